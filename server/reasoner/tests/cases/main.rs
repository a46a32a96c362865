//! Small ontologies on which owl-lsp and HermiT once differed.
//!
//! Each file's comments hold its expected answers:
//! `# verdict: consistent`, `# empty: :A`, `# entails: AXIOM` and `# does not entail: AXIOM`.
//! The hierarchy and the types of individuals must also agree with single entailments.

use std::collections::BTreeSet;
use std::sync::Arc;

use owl_lsp_ontology::{EntityKind, Keyword, Term, Terms, parse_axioms, vocabulary};
use owl_lsp_reasoner::{Answer, Budget, Reasoner, Taxonomy, Verdict};

struct Case {
    terms: Arc<Terms>,
    axioms: Vec<Term>,
    reasoner: Reasoner,
}

impl Case {
    fn entities(&self, wanted: EntityKind) -> BTreeSet<Term> {
        let mut found = BTreeSet::new();
        for &axiom in &self.axioms {
            self.terms.for_each_entity(axiom, &mut |entity, kind| found.extend((kind == wanted).then_some(entity)));
        }
        found.retain(|&entity| entity != vocabulary::THING && entity != vocabulary::NOTHING);
        found
    }

    fn entails(&mut self, axioms: &[Term]) -> bool {
        match self.reasoner.entails(axioms, &Budget::default()) {
            Answer::Yes(()) => true,
            Answer::No => false,
            Answer::Unknown => panic!("an entailment is undecided"),
        }
    }

    fn check_inferences(&mut self) {
        let taxonomy = self.reasoner.classify(&Budget::default(), &mut |_, _| {}).unwrap();
        let types = self.reasoner.realize(&Budget::default(), &mut |_, _| {}).unwrap();
        let classes = self.entities(EntityKind::Class);
        for &sup in &classes {
            for &sub in &classes {
                let axiom = self.terms.apply(Keyword::SubClassOf, &[sub, sup]);
                assert_eq!(is_below(&taxonomy, sub, sup), self.entails(&[axiom]), "{}", self.terms.functional(axiom));
            }
            for (individual, direct) in types.iter() {
                let axiom = self.terms.apply(Keyword::ClassAssertion, &[sup, *individual]);
                let listed = direct.iter().any(|&class| is_below(&taxonomy, class, sup));
                assert_eq!(listed, self.entails(&[axiom]), "{}", self.terms.functional(axiom));
            }
        }
    }
}

fn is_below(taxonomy: &Taxonomy, sub: Term, sup: Term) -> bool {
    let mut pending: Vec<_> = taxonomy.groups.iter().filter(|group| group.classes.contains(&sub)).collect();
    while let Some(group) = pending.pop() {
        if group.classes.contains(&sup) {
            return true;
        }
        pending.extend(group.parents.iter().map(|&parent| &taxonomy.groups[parent]));
    }
    taxonomy.unsatisfiable.contains(&sub)
}

fn run(text: &str) {
    let notes = |key: &'static str| text.lines().filter_map(move |line| line.strip_prefix(key));
    let terms = Arc::new(Terms::default());
    let axioms = parse_axioms(&terms, text).unwrap();
    let mut reasoner = Reasoner::new(terms.clone());
    reasoner.update(&axioms, &[]);
    let report = reasoner.check(&Budget::default(), &mut |_, _| {});
    assert_eq!(Some(&*format!("{:?}", report.verdict).to_lowercase()), notes("# verdict: ").next());
    assert!(report.conflicts.iter().all(|conflict| conflict.proved()));
    if report.verdict == Verdict::Inconsistent {
        return;
    }
    let roots = report.conflicts.iter().filter_map(|conflict| match conflict.goal {
        owl_lsp_reasoner::Goal::Unsatisfiable(class) => Some(class),
        _ => None,
    });
    let empty: BTreeSet<Term> = roots.chain(report.derived.iter().map(|derived| derived.class)).collect();
    assert_eq!(empty, notes("# empty: :").map(|name| terms.iri(&format!("http://example.org/test#{name}"))).collect());
    let mut case = Case { terms: terms.clone(), axioms, reasoner };
    for (key, expected) in [("# entails: ", true), ("# does not entail: ", false)] {
        for question in notes(key) {
            assert_eq!(case.entails(&parse_axioms(&terms, question).unwrap()), expected, "{question}");
        }
    }
    case.check_inferences();
}

#[test]
fn every_kept_case_gets_its_answers() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "ofn"));
    assert!(!files.is_empty());
    files.retain(|path| std::panic::catch_unwind(|| run(&std::fs::read_to_string(path).unwrap())).is_err());
    assert!(files.is_empty(), "wrong answers in {files:#?}");
}
