//! The headline and the steps of a proof.

use std::sync::Arc;

use owl_lsp_matrix::{Interrupted, Limit};
use owl_lsp_reasoner::Justification;
use owl_lsp_render::{RenderedProof, RenderedStep, StepPurpose};

use crate::fixture::{
    EXAMPLES, Example, PENGUIN, chain, examples, justify, overfull_loft, render, with_notation,
    words,
};

/// With `UPDATE_EXPECT=1` the examples' file is rewritten, to be read as a diff.
#[test]
fn proofs_read_as_expected() {
    let (mut paragraphs, mut wrong) = (Vec::new(), Vec::new());
    for Example { axioms, question, words: expected } in examples() {
        let actual = words(&render(&axioms, &question));
        let paragraph = format!("{axioms}\n? {question}\n{actual}");
        wrong.extend((actual != expected).then(|| paragraph.clone()));
        paragraphs.push(paragraph);
    }
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        std::fs::write(EXAMPLES, paragraphs.join("\n\n") + "\n").unwrap();
    }
    assert!(wrong.is_empty(), "these read otherwise:\n\n{}\n", wrong.join("\n\n"));
}

#[test]
fn each_step_has_its_connection_and_its_subexpression() {
    let terms = Arc::default();
    let justification = justify(&terms, PENGUIN, "empty Penguin").unwrap();
    let steps: Vec<String> = with_notation(&terms, |notation| {
        let steps = RenderedProof::new(notation, &justification).steps.into_iter();
        let describe = |step: RenderedStep| {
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
    let proved = justify(&terms, PENGUIN, "empty Penguin").unwrap();
    let cause = Interrupted::AtLimit(Limit::Instances).into();
    let unproved = Justification::unproved(proved.goal(), proved.axioms().to_vec(), false, cause);
    let proof = with_notation(&terms, |notation| RenderedProof::new(notation, &unproved));
    assert_eq!(
        proof.why_unproved.as_deref(),
        Some("No checked proof could be made (it met the limit on the copies of clauses).")
    );
    let mut steps: Vec<&str> = proof.steps.iter().map(|step| &*step.text).collect();
    assert!(proof.steps.iter().all(|step| step.purpose == StepPurpose::ListsAxiom));
    steps.sort_unstable();
    assert_eq!(
        steps,
        ["every Bird is a Flier", "every Penguin is a Bird", "no Penguin is a Flier"]
    );
}

#[test]
fn a_long_chain_is_summarized() {
    let proof = render(&chain(20_000), "empty C0");
    let summary: Vec<String> = proof.summary(5).into_iter().map(|step| step.text).collect();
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
    assert!(proof.matrix_text(100).contains("these are the first 100 of 20,002 clauses"));
}

#[test]
fn a_proof_with_too_many_cases_lists_its_axioms() {
    let proof = render(&overfull_loft(), "empty Loft");
    assert_eq!(
        proof.headline,
        "nothing can be a Loft: every way to satisfy 13 axioms ends in a contradiction"
    );
    assert_eq!(proof.steps.len(), 14);
    assert_eq!(proof.steps[0].purpose, StepPurpose::Remarks);
    assert!(proof.steps[1..].iter().all(|step| step.purpose == StepPurpose::ListsAxiom));
    assert!(
        proof.steps[1].text.starts_with("every Loft is either a P0H0, a P0H1"),
        "{}",
        words(&proof)
    );
}

#[test]
fn a_proof_that_is_told_in_part_says_so() {
    let axioms = overfull_loft() + "SubClassOf(:Attic :Room) SubClassOf(:Room :Loft)";
    for classes in [":Attic :Loft", ":Loft :Attic"] {
        let proof = render(&axioms, &format!("follows EquivalentClasses({classes})"));
        let told = proof.steps.iter().take_while(|step| step.purpose == StepPurpose::Narrates);
        let (told, rest) = proof.steps.split_at(told.count());
        assert!(told.iter().any(|step| step.text.contains("Room")), "{}", words(&proof));
        assert_eq!(
            rest[0].text,
            "the rest of the proof has too many cases to tell; it also rests on these axioms"
        );
        assert_eq!(rest.len(), 14, "{}", words(&proof));
    }
}
