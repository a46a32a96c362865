use std::sync::Arc;

use owl_lsp_reasoner::Justification;

use super::{PENGUIN, account, chain, explain, with_notation};
use crate::proof::RenderedProof;

fn told(account: &RenderedProof) -> String {
    let steps =
        account.steps.iter().map(|step| format!("\n{}{}", "  ".repeat(step.depth + 1), step.text));
    account.headline.clone() + &steps.collect::<String>()
}

/// Each paragraph has axioms, a question, and then the headline and the steps. With
/// `UPDATE_EXPECT=1` the file is rewritten instead, to be read as a diff.
#[test]
fn proofs_read_as_expected() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/proof/tests/stories.txt");
    let (mut stories, mut wrong) = (Vec::new(), Vec::new());
    for paragraph in std::fs::read_to_string(path).unwrap().replace('\r', "").split("\n\n") {
        let (axioms, rest) = paragraph.trim().split_once("\n? ").expect("a question");
        let question = rest.lines().next().unwrap_or_default();
        let story = format!("{axioms}\n? {question}\n{}", told(&account(axioms, question)));
        wrong.extend((story != paragraph.trim()).then(|| story.clone()));
        stories.push(story);
    }
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        std::fs::write(path, stories.join("\n\n") + "\n").unwrap();
    }
    assert!(wrong.is_empty(), "these read otherwise:\n\n{}\n", wrong.join("\n\n"));
}

#[test]
fn each_step_has_its_connection_and_its_subexpression() {
    let terms = Arc::default();
    let explanation = explain(&terms, PENGUIN, "empty Penguin").unwrap();
    let steps: Vec<String> = with_notation(&terms, |notation| {
        let steps = RenderedProof::new(notation, &explanation).steps.into_iter();
        let describe = |step: crate::proof::RenderedStep| {
            let place = step.place.unwrap();
            format!(
                "{} in {}: {}",
                notation.dl(place.part),
                notation.dl(place.axiom),
                step.connection.unwrap()
            )
        };
        steps.map(describe).collect()
    });
    assert_eq!(
        steps,
        [
            "Bird in Penguin ⊑ Bird: ¬Bird(x) ⌢ Bird(x)",
            "Flier in Bird ⊑ Flier: ¬Flier(x) ⌢ Flier(x)",
            "¬Flier in Penguin ⊑ ¬Flier: ¬Penguin(x) ⌢ Penguin(x)",
        ]
    );
}

#[test]
fn without_a_proof_the_axioms_are_the_steps() {
    let terms = Arc::default();
    let proved = explain(&terms, PENGUIN, "empty Penguin").unwrap();
    let unproved = Justification::unproved(proved.goal(), proved.axioms().to_vec(), false);
    let account = with_notation(&terms, |notation| RenderedProof::new(notation, &unproved));
    let mut steps: Vec<&str> = account.steps.iter().map(|step| &*step.text).collect();
    steps.sort_unstable();
    assert_eq!(
        steps,
        ["every Bird is a Flier", "every Penguin is a Bird", "no Penguin is a Flier"]
    );
}

#[test]
fn a_long_chain_is_summarized() {
    let account = account(&chain(20_000), "empty C0");
    let summary: Vec<String> = account.summary(5).into_iter().map(|step| step.text).collect();
    assert_eq!(
        summary,
        [
            "a C0 is a C1",
            "so it is a C2",
            "… 19,997 more steps …",
            "so it is a C20000",
            "but nothing is both a C0 and a C20000",
        ]
    );
    assert!(account.matrix_text(100).contains("these are the first 100 of 20,002 clauses"));
}

#[test]
fn a_proof_with_too_many_cases_lists_its_axioms() {
    let (pigeons, holes) = (0..7, 0..6);
    let mut axioms = String::new();
    for pigeon in pigeons.clone() {
        let places: String = holes.clone().map(|hole| format!(" :P{pigeon}H{hole}")).collect();
        axioms += &format!("SubClassOf(:Loft ObjectUnionOf({places}))");
    }
    for hole in holes {
        let rivals: String = pigeons.clone().map(|pigeon| format!(" :P{pigeon}H{hole}")).collect();
        axioms += &format!("DisjointClasses({rivals})");
    }
    let account = account(&axioms, "empty Loft");
    assert_eq!(
        account.headline,
        "nothing can be a Loft: every way to satisfy 13 axioms ends in a contradiction"
    );
    assert_eq!(account.steps.len(), 14);
    assert!(
        account.steps[1].text.starts_with("every Loft is a P0H0, a P0H1"),
        "{}",
        told(&account)
    );
}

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
        let Some(explanation) = explain(&terms, &axioms, "empty A") else { continue };
        let account = with_notation(&terms, |notation| RenderedProof::new(notation, &explanation));
        let words = told(&account);
        let cited: Vec<_> =
            account.steps.iter().filter_map(|step| Some(step.place?.axiom)).collect();
        assert!(cited.iter().all(|axiom| explanation.axioms().contains(axiom)), "{axioms}{words}");
        assert!(explanation.axioms().iter().all(|axiom| cited.contains(axiom)), "{axioms}{words}");
        let symbols = ["N₁", "S₁", "f(", "_:", "⊓", "⊔", "∃", "∀", "¬"];
        assert!(!symbols.iter().any(|symbol| words.contains(symbol)), "{axioms}{words}");
        let mut connections = account.steps.iter().filter_map(|step| step.connection.as_ref());
        assert!(!connections.any(|text| text.contains("N₁")), "{axioms}{words}");
        proofs += 1;
    }
    assert!(proofs > 30, "only {proofs} ontologies had a conflict");
}
