//! A headline fits its room, and names the part of the axiom that it is shown on.

use std::sync::Arc;

use owl_lsp_matrix::Interrupted;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::Justification;
use owl_lsp_render::{HeadlineOptions, Notation, RenderedProof, short_name};
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};

use crate::fixture::{justify, overfull_loft, with_notation};
use crate::random::random_axiom;

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/render/headlines.txt");

fn headline(notation: Notation, justification: &Justification, axiom: Term, room: usize) -> String {
    let options = HeadlineOptions { axiom: Some(axiom), room };
    RenderedProof::with_headline(notation, justification, options).headline
}

fn unproved(found: &Justification) -> Justification {
    let cause = Interrupted::OutOfTime.into();
    Justification::unproved(found.goal(), found.axioms().to_vec(), true, cause)
}

/// A paragraph has a question, and then axioms. Below each are its headlines in 160 characters
/// and, if it differs, in 100. With `UPDATE_EXPECT=1` the file is rewritten.
#[test]
fn headlines_read_as_expected() {
    let expected = std::fs::read_to_string(CASES).unwrap().replace('\r', "");
    let mut paragraphs = Vec::new();
    for paragraph in expected.split("\n\n") {
        let (opening, rest) = paragraph.split_once("\n? ").expect("a question");
        let (question, rest) = rest.split_once('\n').expect("axioms");
        let axioms: Vec<&str> = rest.lines().filter(|line| !line.starts_with(' ')).collect();
        let terms: Arc<Terms> = Arc::default();
        let found = justify(&terms, &axioms.join("\n"), question).expect("a conflict");
        let label = |term| short_name(terms.iri_of(term).unwrap_or_default()).replace('_', " ");
        let mut text = format!("{opening}\n? {question}\n");
        for line in axioms {
            let axiom = parse_axioms(&terms, line).unwrap()[0];
            let notation = Notation::new(&terms, &label);
            let mut headlines =
                [160, 100].map(|room| headline(notation, &found, axiom, room)).to_vec();
            headlines.dedup();
            text += &format!("{line}\n  {}\n", headlines.join("\n  "));
        }
        paragraphs.push(text);
    }
    let actual = paragraphs.join("\n");
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        std::fs::write(CASES, &actual).unwrap();
    }
    for (actual, expected) in actual.lines().zip(expected.lines()) {
        assert_eq!(actual, expected);
    }
}

#[test]
fn a_proof_that_is_not_told_still_names_the_axioms_part() {
    let terms: Arc<Terms> = Arc::default();
    let found = justify(&terms, &overfull_loft(), "empty Loft").unwrap();
    let hole = *found.axioms().last().unwrap();
    let text = with_notation(&terms, |notation| headline(notation, &found, hole, 160));
    assert!(text.starts_with("nothing can be a Loft: P"), "{text}");
    assert!(text.contains("H5 is disjoint with P"), "{text}");
    assert!(text.ends_with("H5, which clashes with 12 other axioms"), "{text}");
}

#[test]
fn without_a_proof_the_members_that_other_axioms_name_are_the_part() {
    let disjoint = "DisjointClasses(:Ant :Bee :Cat :Dog :Eel)";
    let axioms = format!("{disjoint} SubClassOf(:Bee :Dog) ClassAssertion(:Bee :maya)");
    let terms: Arc<Terms> = Arc::default();
    let found = unproved(&justify(&terms, &axioms, "inconsistent").unwrap());
    let axiom = parse_axioms(&terms, disjoint).unwrap()[0];
    assert_eq!(
        with_notation(&terms, |notation| headline(notation, &found, axiom, 160)),
        "the ontology is inconsistent at maya: Bee is disjoint with Dog, which clashes with 2 other axioms"
    );
}

#[test]
fn no_room_is_too_small_and_the_default_is_160() {
    let [long, longer] = ["Ä".repeat(300), "Ä".repeat(301)];
    let axioms = format!("SubClassOf(:{long} :{longer}) DisjointClasses(:{long} :{longer})");
    let terms: Arc<Terms> = Arc::default();
    for question in [format!("empty {long}"), format!("follows SubClassOf(:{long} :{longer})")] {
        let found = justify(&terms, &axioms, &question).unwrap();
        with_notation(&terms, |notation| {
            let default = RenderedProof::new(notation, &found).headline;
            assert!(default.chars().count() <= 160, "{default}");
            for room in 0..100 {
                let text = headline(notation, &found, found.axioms()[0], room);
                assert!(text.chars().count() <= room, "{text}");
            }
        });
    }
}

/// An entity's mark starts its label, so that it is still there when the label is shortened.
fn mark(entity: Term) -> String {
    format!("Q{}Z", entity.index())
}

#[test]
fn every_cited_axiom_gets_a_headline_that_fits_and_names_it() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut headlines = 0;
    for round in 0..500 {
        let axioms: String = (0..9).map(|_| random_axiom(&mut random) + "\n").collect();
        let terms: Arc<Terms> = Arc::default();
        let found = ["inconsistent", "empty A"].iter().find_map(|it| justify(&terms, &axioms, it));
        let Some(found) = found else { continue };
        let found = if round % 5 == 0 { Arc::new(unproved(&found)) } else { found };
        let filler = " with a long label".repeat(round % 4);
        let label = |entity| mark(entity) + &filler;
        let marks = |axioms: &[Term], is_wanted: &dyn Fn(Term, EntityKind) -> bool| {
            let mut marks = Vec::new();
            for &axiom in axioms {
                terms.for_each_entity(axiom, &mut |entity, kind| {
                    let is_own = !vocabulary::is_built_in(terms.iri_of(entity).unwrap());
                    marks.extend((is_own && is_wanted(entity, kind)).then(|| mark(entity)));
                });
            }
            marks
        };
        let subjects = marks(found.axioms(), &|entity, kind| match found.goal() {
            Goal::Unsatisfiable(class) => entity == class,
            _ => kind == EntityKind::Individual,
        });
        for &axiom in found.axioms() {
            let room = random.usize(100..=160);
            let text = headline(Notation::new(&terms, &label), &found, axiom, room);
            let names_any = |marks: &[String]| marks.iter().any(|mark| text.contains(mark));
            let context = format!("{axioms}{text}");
            assert!(text.chars().count() <= room && !text.ends_with('…'), "{context}");
            assert!(names_any(&marks(&[axiom], &|_, _| true)), "{context}");
            assert!(subjects.is_empty() || names_any(&subjects), "{context}");
            headlines += 1;
        }
    }
    assert!(headlines > 300, "only {headlines} headlines");
}
