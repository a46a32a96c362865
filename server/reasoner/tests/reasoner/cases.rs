//! Small ontologies that are easy to get wrong. HermiT does so on those named after it.
//!
//! Each file's comments hold its expected answers:
//! `# verdict: consistent`, `# empty: :A`, `# entails: AXIOM` and `# does not entail: AXIOM`.
//! The hierarchy and the types of individuals must also agree with single entailments.

use std::collections::BTreeSet;

use owl_lsp_readers::functional;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::{Answer, DirectTypes, Taxonomy, Verdict};
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use crate::{Loaded, empty_classes, patience};

impl Loaded {
    fn entities(&self, wanted: EntityKind) -> BTreeSet<Term> {
        let mut found = BTreeSet::new();
        for &axiom in &self.axioms {
            self.terms.for_each_entity(axiom, &mut |entity, kind| {
                found.extend((kind == wanted).then_some(entity))
            });
        }
        found.retain(|&entity| entity != vocabulary::THING && entity != vocabulary::NOTHING);
        found
    }

    pub fn entails(&mut self, axioms: &[Term]) -> bool {
        match self.reasoner.entails(axioms, &patience()) {
            Answer::Yes(()) => true,
            Answer::No => false,
            Answer::Unknown(_) => {
                panic!(
                    "{} is undecided:\n{}",
                    functional::with_full_iris(&self.terms, axioms[0]),
                    self.text()
                )
            }
        }
    }

    pub fn compare_inferences(&mut self, place: &str) {
        let taxonomy = self.reasoner.classify(&patience(), &mut |_, _| {}).expect(place);
        let types = self.reasoner.realize(&patience(), &mut |_, _| {}).expect(place);
        let classes = self.entities(EntityKind::Class);
        for &sup in &classes {
            for &sub in &classes {
                let axiom = self.terms.apply(Keyword::SubClassOf, &[sub, sup]);
                assert_eq!(
                    is_below(&taxonomy, sub, sup),
                    self.entails(&[axiom]),
                    "{} of {place}",
                    functional::with_full_iris(&self.terms, axiom)
                );
            }
            for DirectTypes { individual, classes: direct } in types.iter() {
                let axiom = self.terms.apply(Keyword::ClassAssertion, &[sup, *individual]);
                let listed = direct.iter().any(|&class| is_below(&taxonomy, class, sup));
                assert_eq!(
                    listed,
                    self.entails(&[axiom]),
                    "{} of {place}",
                    functional::with_full_iris(&self.terms, axiom)
                );
            }
        }
    }
}

fn is_below(taxonomy: &Taxonomy, sub: Term, sup: Term) -> bool {
    let mut pending: Vec<_> =
        taxonomy.nodes.iter().filter(|group| group.classes.contains(&sub)).collect();
    while let Some(group) = pending.pop() {
        if group.classes.contains(&sup) {
            return true;
        }
        pending.extend(group.parents.iter().map(|&parent| &taxonomy.nodes[parent]));
    }
    taxonomy.unsatisfiable.contains(&sub)
}

fn run(text: &str) {
    let notes = |key: &'static str| text.lines().filter_map(move |line| line.strip_prefix(key));
    let mut case = Loaded::new(text);
    let report = case.check();
    assert_eq!(Some(&*format!("{:?}", report.verdict).to_lowercase()), notes("# verdict: ").next());
    assert!(report.conflicts.iter().all(|conflict| conflict.is_proved()));
    if report.verdict != Verdict::Consistent {
        return;
    }
    assert_eq!(empty_classes(&report), notes("# empty: :").map(|name| case.class(name)).collect());
    for (key, expected) in [("# entails: ", true), ("# does not entail: ", false)] {
        for question in notes(key) {
            let axioms = parse_axioms(&case.terms, question).unwrap();
            assert_eq!(case.entails(&axioms), expected, "{question}");
        }
    }
    case.compare_inferences(text);
}

#[test]
fn every_kept_case_gets_its_answers() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "ofn"));
    assert!(!files.is_empty());
    files.retain(|path| {
        std::panic::catch_unwind(|| run(&std::fs::read_to_string(path).unwrap())).is_err()
    });
    assert!(files.is_empty(), "wrong answers in {files:#?}");
}
