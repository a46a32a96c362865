//! On random ontologies, each way to an answer agrees with the others.

use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Verdict;
use owl_lsp_terms::Term;

use crate::random::{Generator, LOGICS, Logic};
use crate::{Loaded, empty_classes, seeds};

#[test]
fn the_two_engines_never_disagree_on_alc() {
    let (mut decided, mut conflicts) = (0, 0);
    for seed in seeds(300) {
        let text = Generator::new(Logic::Alc, seed).ontology();
        let models = Loaded::new(&text).check();
        let budget = Budget::default().within(Duration::from_secs(1));
        let connections = Loaded::new(&text).reasoner.check_by_connections(&budget);
        assert!(models.complete(), "seed {seed}:\n{text}");
        assert!(connections.conflicts.iter().all(|it| it.is_proved()), "seed {seed}:\n{text}");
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
    assert!(decided > seeds(300).count() * 9 / 10 && conflicts > 20, "{decided}, {conflicts}");
}

#[test]
fn every_conflict_is_proved_and_minimal() {
    let mut conflicts = 0;
    for seed in seeds(900) {
        let text = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed).ontology();
        let mut loaded = Loaded::new(&text);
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
            conflicts += 1;
        }
    }
    assert!(conflicts > 100, "{conflicts}");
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
