//! A proof's narration cites the axioms that the proof uses, and no others.

use std::collections::BTreeSet;
use std::sync::Arc;

use owl_lsp_render::{RenderedProof, StepPurpose};
use owl_lsp_terms::Term;

use crate::fixture::{justify, with_notation, words};

fn random_class(random: &mut fastrand::Rng, depth: usize) -> String {
    let role = [":hasPart", ":eats", "ObjectInverseOf(:eats)"][random.usize(..3)];
    let (choice, number) = (random.usize(..if depth == 0 { 3 } else { 13 }), random.usize(..3));
    let mut inner = || random_class(random, depth - 1);
    match choice {
        0..3 => format!(":{}", ["A", "B", "C"][choice]),
        3 => format!("ObjectIntersectionOf({} {})", inner(), inner()),
        4 => format!("ObjectUnionOf({} {})", inner(), inner()),
        5 | 6 => format!("ObjectComplementOf({})", inner()),
        7 => format!("ObjectSomeValuesFrom({role} {})", inner()),
        8 => format!("ObjectAllValuesFrom({role} {})", inner()),
        9 => format!("ObjectMinCardinality({} {role} {})", number + 1, inner()),
        10 => format!("ObjectMaxCardinality({number} {role} {})", inner()),
        11 => format!("ObjectOneOf(:i{number})"),
        _ => format!("DataHasValue(:size \"{number}\"^^xsd:integer)"),
    }
}

#[test]
fn random_proofs_cite_every_axiom_and_no_made_up_name() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut proofs = 0;
    for _ in 0..700 {
        let mut axioms = "FunctionalDataProperty(:size)\n".to_owned();
        for keyword in
            ["SubClassOf", "SubClassOf", "SubClassOf", "EquivalentClasses", "DisjointClasses"]
        {
            axioms += &format!(
                "{keyword}({} {})\n",
                random_class(&mut random, 1),
                random_class(&mut random, 2)
            );
        }
        let terms = Arc::default();
        let Some(justification) = justify(&terms, &axioms, "empty A") else { continue };
        let proof = with_notation(&terms, |notation| RenderedProof::new(notation, &justification));
        let words = words(&proof);
        let cited: Vec<_> = proof.steps.iter().filter_map(|step| Some(step.place?.axiom)).collect();
        assert!(
            cited.iter().all(|axiom| justification.axioms().contains(axiom)),
            "{axioms}{words}"
        );
        assert!(
            justification.axioms().iter().all(|axiom| cited.contains(axiom)),
            "{axioms}{words}"
        );
        let symbols = ["N₁", "S₁", "f(", "_:", "⊓", "⊔", "∃", "∀", "¬"];
        assert!(!symbols.iter().any(|symbol| words.contains(symbol)), "{axioms}{words}");
        let mut connections = proof.steps.iter().filter_map(|step| step.connection.as_ref());
        assert!(!connections.any(|text| text.contains("N₁")), "{axioms}{words}");
        proofs += 1;
    }
    assert!(proofs > 30, "only {proofs} ontologies had a conflict");
}
