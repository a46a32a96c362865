//! A step neither says nor assumes what has not been shown.

use std::sync::Arc;

use owl_lsp_render::{RenderedProof, RenderedStep};

use crate::fixture::{justify, with_notation, words};

const CLASSES: [&str; 5] = ["Cat", "Dog", "Fox", "Hen", "Pig"];

/// Of the kinds whose clauses a proof often uses backwards.
fn random_axiom(random: &mut fastrand::Rng) -> String {
    let [a, b, c] = [(); 3].map(|()| format!(":{}", CLASSES[random.usize(..CLASSES.len())]));
    match random.usize(..8) {
        0 => format!("SubClassOf({a} {b})"),
        1 => format!("SubClassOf({a} ObjectComplementOf({b}))"),
        2 => format!("SubClassOf({a} ObjectUnionOf({b} {c}))"),
        3 => format!("SubClassOf(ObjectComplementOf({a}) {b})"),
        4 => format!("SubClassOf({a} ObjectAllValuesFrom(:eats {b}))"),
        5 => format!("SubClassOf({a} ObjectSomeValuesFrom(:eats ObjectComplementOf({b})))"),
        _ => format!("EquivalentClasses({a} ObjectIntersectionOf({b} ObjectComplementOf({c})))"),
    }
}

/// The steps before the last that are not inside a case that has ended.
fn in_force(steps: &[RenderedStep]) -> Vec<&str> {
    let mut depth = usize::MAX;
    let mut found = Vec::new();
    for step in steps.iter().rev() {
        let is_ended_case = step.text.ends_with(':') && step.depth >= depth;
        if step.depth <= depth && !is_ended_case {
            found.push(&*step.text);
        }
        depth = depth.min(step.depth);
    }
    found.split_off(1)
}

/// "as a Cat, ann …" is about the `Cat` and `ann`.
fn assumed_memberships(text: &str) -> Vec<String> {
    let pairs = CLASSES.iter().flat_map(|class| ["ann", "bob"].map(|name| (class, name)));
    let assumed = pairs.filter(|(class, name)| text.contains(&format!("as a {class}, {name} ")));
    assumed.map(|(class, name)| format!("{name} is a {class}")).collect()
}

#[test]
fn a_membership_is_assumed_only_after_it_is_established() {
    let mut random = fastrand::Rng::with_seed(14);
    let (mut assumptions, mut denials) = (0, 0);
    for _ in 0..900 {
        let mut axioms = "ClassAssertion(:Cat :ann) ClassAssertion(:Dog :ann)
            ObjectPropertyAssertion(:eats :bob :ann) ClassAssertion(:Hen :bob)\n"
            .to_owned();
        axioms.extend((0..5).map(|_| random_axiom(&mut random) + "\n"));
        let terms = Arc::default();
        let Some(found) = justify(&terms, &axioms, "follows ClassAssertion(:Pig :ann)") else {
            continue;
        };
        let proof = with_notation(&terms, |notation| RenderedProof::new(notation, &found));
        for (at, step) in proof.steps.iter().enumerate() {
            denials += usize::from(step.text.contains("so ann is not a"));
            for membership in assumed_memberships(&step.text) {
                let states = |text: &&str| {
                    let (name, predicate) = membership.split_at("ann".len());
                    let text = text.trim_end_matches(':');
                    text.ends_with(&membership)
                        || text.starts_with(name) && text.ends_with(&format!("and so{predicate}"))
                };
                let is_established = in_force(&proof.steps[..=at]).iter().any(states);
                assert!(is_established, "{membership}?\n{axioms}{}", words(&proof));
                assumptions += 1;
            }
        }
    }
    assert!(assumptions > 10 && denials > 10, "{assumptions} assumptions, {denials} denials");
}
