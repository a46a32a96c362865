//! On random ontologies, each way to an answer agrees with the others.

use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Answer, Undecided, Verdict};
use owl_lsp_terms::Term;

use crate::random::{Generator, LOGICS, Logic, any_logic};
use crate::{Loaded, empty_classes, parse_axioms, patience, seeds};

#[test]
fn the_two_engines_never_disagree() {
    let (mut decided, mut conflicts) = (0, 0);
    for seed in seeds(900) {
        let text = Generator::new(any_logic(seed), seed).ontology();
        let models = Loaded::new(&text).check();
        let budget = Budget::default().within(Duration::from_millis(300));
        let connections = Loaded::new(&text).reasoner.check_by_connections(&budget);
        assert!(models.complete(), "seed {seed}:\n{text}");
        assert!(connections.conflicts.iter().all(|it| it.is_proved()), "seed {seed}:\n{text}");
        assert!(!matches!(connections.stopped, Some(Undecided::Bug(_))), "seed {seed}:\n{text}");
        if connections.verdict != Verdict::Unknown {
            assert_eq!(models.verdict, connections.verdict, "seed {seed}:\n{text}");
        }
        if models.verdict == Verdict::Consistent {
            let mut empty = empty_classes(&models);
            empty.retain(|class| !connections.open.contains(class));
            assert_eq!(empty, empty_classes(&connections), "seed {seed}:\n{text}");
        }
        decided += usize::from(connections.complete());
        conflicts += connections.conflicts.len();
    }
    assert!(decided > seeds(900).count() * 9 / 10 && conflicts > 20, "{decided}, {conflicts}");
}

#[test]
fn the_two_engines_agree_on_rules_about_data_and_on_entailments() {
    let (mut verdicts, mut answers) = ([0; 2], [0; 2]);
    for seed in seeds(400) {
        let mut generator = Generator::new(Logic::Full, seed);
        let about_data: String = (0..4).map(|_| generator.axiom_about_data() + "\n").collect();
        let (text, question) = (generator.ontology() + &about_data, generator.axiom());
        let case = format!("seed {seed}:\n{text}? {question}");
        let budget = || Budget::default().within(Duration::from_millis(200));
        let mut loaded = Loaded::new(&text);
        let connections = loaded.reasoner.check_by_connections(&budget());
        assert!(!matches!(connections.stopped, Some(Undecided::Bug(_))), "{case}");
        let verdict = loaded.check().verdict;
        if ![verdict, connections.verdict].contains(&Verdict::Unknown) {
            assert_eq!(verdict, connections.verdict, "{case}");
            verdicts[usize::from(verdict == Verdict::Consistent)] += 1;
        }
        if verdict == Verdict::Consistent {
            let question = parse_axioms(&loaded.terms, &question).unwrap();
            let by_connections = loaded.reasoner.entails_by_connections(&question, &budget());
            match (loaded.reasoner.entails(&question, &patience()), by_connections) {
                (Answer::Yes(()), Answer::Yes(())) => answers[0] += 1,
                (Answer::No, Answer::No) => answers[1] += 1,
                (Answer::Unknown(cause), _) | (_, Answer::Unknown(cause)) => {
                    assert!(!matches!(cause, Undecided::Bug(_)), "{case}")
                }
                _ => panic!("{case}"),
            }
        }
    }
    assert!(verdicts.iter().chain(&answers).all(|&count| count >= 5), "{verdicts:?} {answers:?}");
}

/// Returns the number of conflicts.
fn assert_proved_and_minimal(text: &str, seed: u64) -> usize {
    let mut loaded = Loaded::new(text);
    let report = loaded.check();
    assert!(report.complete(), "seed {seed}:\n{text}");
    for conflict in &report.conflicts {
        assert!(conflict.is_proved() && conflict.is_minimal(), "seed {seed}:\n{text}");
        let shows = |axioms: &[Term]| {
            let part = Loaded::with(&loaded.terms, axioms).check();
            part.verdict == Verdict::Inconsistent
                || matches!(conflict.goal(), Goal::Unsatisfiable(it) if empty_classes(&part).contains(&it))
        };
        assert!(shows(conflict.axioms()), "seed {seed}:\n{text}");
        for at in 0..conflict.axioms().len() {
            let rest = [&conflict.axioms()[..at], &conflict.axioms()[at + 1..]].concat();
            assert!(!shows(&rest), "seed {seed}:\n{text}");
        }
    }
    report.conflicts.len()
}

#[test]
fn every_conflict_is_proved_and_minimal() {
    let conflicts = seeds(900).map(|seed| {
        let text = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed).ontology();
        assert_proved_and_minimal(&text, seed)
    });
    assert!(conflicts.sum::<usize>() > 100);
}

#[test]
fn every_conflict_among_all_constructs_is_proved_and_minimal() {
    let conflicts = seeds(400)
        .map(|seed| assert_proved_and_minimal(&Generator::new(Logic::Full, seed).ontology(), seed));
    assert!(conflicts.sum::<usize>() > 50);
}

#[test]
fn an_axiom_that_is_set_aside_lends_no_name_to_the_next_conflict() {
    let seed = 55690;
    let text = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed).ontology();
    assert!(assert_proved_and_minimal(&text, seed) > 0);
}

const RULE_THAT_FORBIDS_NAMES: &str = "SubClassOf(:B owl:Nothing)
    DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x))) Head(ClassAtom(:B Variable(:x))))";

#[test]
fn both_engines_cite_the_axiom_that_names_an_individual_for_a_rule() {
    for naming in [
        "Declaration(NamedIndividual(:a))",
        "ClassAssertion(:C :a)",
        "ClassAssertion(owl:Thing :a)",
        "SameIndividual(:a :a)",
        "SubClassOf(:C ObjectHasValue(:r :a))",
        "SubClassOf(ObjectOneOf(:a) owl:Thing)",
    ] {
        let mut loaded = Loaded::new(&format!("{RULE_THAT_FORBIDS_NAMES} {naming}"));
        loaded.axioms.sort_unstable();
        for report in [loaded.reasoner.check_by_connections(&patience()), loaded.check()] {
            assert_eq!(report.verdict, Verdict::Inconsistent, "{naming}");
            assert_eq!(report.conflicts[0].proof().unwrap().axioms(), loaded.axioms, "{naming}");
        }
    }
}

#[test]
fn neither_engine_applies_a_rule_to_an_anonymous_individual() {
    let mut loaded = Loaded::new(&format!("{RULE_THAT_FORBIDS_NAMES} ClassAssertion(:C _:a)"));
    for report in [loaded.reasoner.check_by_connections(&patience()), loaded.check()] {
        assert_eq!(report.verdict, Verdict::Consistent);
    }
}

#[test]
fn the_hierarchy_agrees_with_single_entailments() {
    for seed in seeds(600) {
        let text = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed).ontology();
        let mut loaded = Loaded::new(&text);
        if loaded.check().verdict == Verdict::Consistent {
            loaded.compare_inferences(&format!("seed {seed}:\n{text}"));
        }
    }
}
