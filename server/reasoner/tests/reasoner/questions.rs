//! Questions change the knowledge base for a while. They must leave no trace in later answers,
//! even when they are cancelled.

use std::collections::BTreeSet;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_readers::functional::{parse_axioms, parse_axioms_with};
use owl_lsp_reasoner::{Answer, Undecided, Verdict};
use owl_lsp_terms::Term;

use crate::random::{Generator, LOGICS};
use crate::{Loaded, empty_classes, patience, seeds};

impl Loaded {
    fn random_axiom(&self, generator: &mut Generator) -> Term {
        parse_axioms(&self.terms, &generator.axiom()).unwrap()[0]
    }

    /// Asks one question, and compares the answer with that of a fresh reasoner.
    fn ask_at_random(&mut self, generator: &mut Generator, place: &str) {
        let axiom = self.random_axiom(generator);
        let without = Vec::from_iter(generator.rng.choice(&self.axioms).copied());
        let rest = self.axioms.iter().copied().filter(|it| !without.contains(it));
        let rest = Vec::from_iter(rest);
        let mut fresh = Loaded::with(&self.terms, &self.axioms);
        // Which axioms are set aside may depend on the order of the edits.
        let is_consistent = fresh.check().verdict == Verdict::Consistent;
        match generator.rng.u8(..5) {
            0 => {
                let added = Vec::from_iter(Some(axiom).filter(|it| !without.contains(it)));
                let tried = self.reasoner.check_change(&added, &without, &patience());
                let changed = Loaded::with(&self.terms, &[rest, added].concat()).check();
                assert_eq!(tried.verdict, changed.verdict, "{place}");
                if changed.verdict != Verdict::Inconsistent {
                    assert_eq!(empty_classes(&tried), empty_classes(&changed), "{place}");
                }
            }
            1 => {
                let goal = Goal::Entailed(axiom);
                let answer = self.reasoner.justify(goal, &without, 3, &patience());
                if is_consistent {
                    let follows = Loaded::with(&self.terms, &rest).entails(&[axiom]);
                    assert_eq!(matches!(answer, Answer::Yes(_)), follows, "{place}");
                }
            }
            2 => {
                let text = format!("SubClassOf({} :A)", generator.class(2));
                let inclusion = parse_axioms(&self.terms, &text).unwrap()[0];
                let expression = self.terms.applied(inclusion).unwrap().1[0];
                let [kept, new] = [&mut *self, &mut fresh].map(|it| {
                    let found = it.reasoner.query(expression, &patience()).unwrap();
                    [found.equivalents, found.superclasses, found.subclasses, found.instances]
                        .map(BTreeSet::from_iter)
                });
                assert!(kept == new || !is_consistent, "{place}");
            }
            3 => {
                let follows = self.entails(&[axiom]);
                assert!(!is_consistent || follows == fresh.entails(&[axiom]), "{place}");
            }
            _ => {
                let budget = Budget::default();
                drop(self.reasoner.realize(&budget, &mut |_, _| budget.cancel()));
                self.reasoner.check_change(&[axiom], &without, &budget);
            }
        }
    }
}

#[test]
fn random_questions_between_edits_get_the_fresh_answers() {
    for seed in seeds(90) {
        let mut generator = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed);
        let mut edited = Loaded::new("");
        for step in 0..16 {
            if generator.rng.usize(..14) < edited.axioms.len() {
                edited.remove(edited.axioms[generator.rng.usize(..edited.axioms.len())]);
            } else {
                edited.add(edited.random_axiom(&mut generator));
            }
            let place = format!("seed {seed}, step {step}:\n{}", edited.text());
            edited.ask_at_random(&mut generator, &place);
            if generator.rng.bool() {
                edited.compare_with_fresh(step % 2 == 0, &|_| place.clone());
            }
        }
    }
}

#[test]
fn trying_a_change_that_changes_nothing_keeps_the_inconsistency() {
    let mut loaded = Loaded::new("ClassAssertion(:A :a) SubClassOf(:A owl:Nothing)");
    let tried = loaded.reasoner.check_change(&loaded.axioms[..1], &[], &patience());
    assert_eq!(tried.verdict, Verdict::Inconsistent);
    assert_eq!(loaded.check().verdict, Verdict::Inconsistent);
}

#[test]
fn a_stopped_check_says_why_and_is_never_consistent() {
    let cancelled = Budget::default();
    cancelled.cancel();
    let expired = Budget::default().within(std::time::Duration::ZERO);
    for (budget, cause) in [(cancelled, Interrupted::Cancelled), (expired, Interrupted::OutOfTime)]
    {
        let mut loaded = Loaded::new("SubClassOf(:A ObjectUnionOf(:B :C))");
        let cause = Undecided::Interrupted(cause);
        let report = loaded.reasoner.check(&budget, &mut |_, _| {});
        assert_eq!((report.verdict, report.stopped), (Verdict::Unknown, Some(cause)));
        assert_eq!(loaded.reasoner.classify(&budget, &mut |_, _| {}).err(), Some(cause));
        assert!(loaded.check().complete());
    }
}

#[test]
fn a_question_may_use_the_label_of_a_made_up_individual() {
    let mut loaded = Loaded::new("ClassAssertion(:A :a) HasKey(:B () (:p)) SubClassOf(:C :B)");
    let text = "ClassAssertion(<http://example.org/test#A> _:it)";
    let mut question = parse_axioms_with(&loaded.terms, text, &Default::default()).unwrap();
    question.extend(parse_axioms(&loaded.terms, "HasKey(:C () (:p))").unwrap());
    assert!(loaded.entails(&question));
}
