//! A proof's narration cites every axiom that the proof instantiates, and no other.
//!
//! Axioms that it does not cite are listed after it. That is right in just three cases: there is
//! no proof, the proof has too many cases to tell (both in `narration.rs`), or an axiom only names
//! an individual, for a key or a rule.

use std::collections::BTreeSet;
use std::sync::Arc;

use owl_lsp_reasoner::Justification;
use owl_lsp_render::{RenderedProof, StepPurpose};
use owl_lsp_terms::{Term, Terms};

use crate::fixture::{examples, justify, with_notation, words};
use crate::random::{random_assertion, random_class};

/// Asserts that the narration cites exactly the instantiated axioms, and that the others are listed.
#[track_caller]
fn check_citations(terms: &Terms, justification: &Justification) -> CitedProof {
    with_notation(terms, |notation| {
        let proof = RenderedProof::new(notation, justification);
        let in_dl = |axioms: &BTreeSet<Term>| -> Vec<String> {
            axioms.iter().map(|&axiom| notation.dl(axiom)).collect()
        };
        let cited_to = |purpose| -> BTreeSet<Term> {
            let steps = proof.steps.iter().filter(|step| step.purpose == purpose);
            steps.filter_map(|step| Some(step.place?.axiom)).collect()
        };
        let (narrated, listed) =
            (cited_to(StepPurpose::Narrates), cited_to(StepPurpose::ListsAxiom));
        let all: BTreeSet<Term> = justification.axioms().iter().copied().collect();
        let instantiated = instantiated(justification);
        assert_eq!(in_dl(&narrated), in_dl(&instantiated), "{}", words(&proof));
        assert_eq!(in_dl(&listed), in_dl(&(&all - &instantiated)), "{}", words(&proof));
        CitedProof { only_listed: in_dl(&listed), proof }
    })
}

struct CitedProof {
    proof: RenderedProof,
    /// In DL notation.
    only_listed: Vec<String>,
}

fn instantiated(justification: &Justification) -> BTreeSet<Term> {
    let refutations = justification.proof().expect("there is time for a proof").refutations();
    let cited = refutations.iter().flat_map(|refutation| {
        let stated = refutation.used_clauses().filter(|it| it.named_individual().is_none());
        stated.map(|it| it.axiom).filter(|axiom| !refutation.supposed().contains(axiom))
    });
    cited.collect()
}

#[test]
fn the_examples_narrate_every_axiom() {
    for example in examples() {
        let terms = Arc::default();
        let justification = justify(&terms, &example.axioms, &example.question).unwrap();
        let only_listed = check_citations(&terms, &justification).only_listed;
        assert_eq!(only_listed, [""; 0], "{}", example.axioms);
    }
}

#[test]
fn an_axiom_that_only_names_an_individual_is_listed() {
    let axioms =
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))
        SubClassOf(owl:Thing :A) ClassAssertion(:B :ann)";
    let terms = Arc::default();
    let justification = justify(&terms, axioms, "inconsistent").unwrap();
    assert_eq!(check_citations(&terms, &justification).only_listed, ["B(ann)"]);
}

#[test]
fn random_proofs_narrate_every_axiom_and_no_made_up_name() {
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
        let CitedProof { proof, only_listed } = check_citations(&terms, &justification);
        let words = words(&proof);
        assert_eq!(only_listed, [""; 0], "{axioms}{words}");
        let symbols = ["N₁", "S₁", "f(", "_:", "⊓", "⊔", "∃", "∀", "¬"];
        assert!(!symbols.iter().any(|symbol| words.contains(symbol)), "{axioms}{words}");
        let mut connections = proof.steps.iter().filter_map(|step| step.connection.as_ref());
        assert!(!connections.any(|text| text.contains("N₁")), "{axioms}{words}");
        proofs += 1;
    }
    assert!(proofs > 30, "only {proofs} ontologies had a conflict");
}

#[test]
fn random_inconsistencies_narrate_every_axiom() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut proofs = 0;
    for _ in 0..300 {
        let mut axioms = "SubObjectPropertyOf(:eats :hasPart)\n".to_owned();
        axioms += &format!("SubClassOf(:A {})\n", random_class(&mut random, 2));
        axioms.extend((0..6).map(|_| random_assertion(&mut random) + "\n"));
        let terms = Arc::default();
        let Some(justification) = justify(&terms, &axioms, "inconsistent") else { continue };
        assert_eq!(check_citations(&terms, &justification).only_listed, [""; 0], "{axioms}");
        proofs += 1;
    }
    assert!(proofs > 30, "only {proofs} ontologies were inconsistent");
}
