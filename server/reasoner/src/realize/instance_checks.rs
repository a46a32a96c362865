//! Which classes each compiled individual is an instance of.
//!
//! One model shows the candidates. Those that hold without a choice are certain, each other takes
//! a test, and each model that a test finds rules out more.

use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{ConceptId, IndividualConcept, ModelQuery, SearchOutcome};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::SlicedSearch;
use crate::{Progress, Undecided};

/// Named individuals that have the same classes.
pub(crate) struct EntailedTypes {
    pub individuals: Vec<Term>,
    pub classes: Vec<ConceptId>,
}

/// The types of the individuals in the program, among `wanted`.
pub(super) fn by_search(
    kb: &KnowledgeBase,
    wanted: &FxHashSet<ConceptId>,
    budget: &Budget,
    progress: Progress,
) -> Result<Vec<EntailedTypes>, Undecided> {
    let mut sliced = SlicedSearch::new(&kb.program, budget, Duration::MAX);
    let individuals = kb.individuals.sorted();
    if !individuals.is_empty() && sliced.consistency(Duration::MAX)? == SearchOutcome::Closed {
        return Err(Undecided::searches_disagree("consistent axioms have no model"));
    }
    let (mut known, mut possible) = (Vec::new(), Vec::new());
    for &individual in &individuals {
        let (mut certain, mut uncertain) = (Vec::new(), Vec::new());
        for IndividualConcept { concept: class, is_certain } in
            sliced.search.individual_label(individual)
        {
            if wanted.contains(&class) {
                if is_certain { certain.push(class) } else { uncertain.push(class) }
            }
        }
        known.push(EntailedTypes { individuals: vec![individual], classes: certain });
        possible.push(uncertain);
    }
    for (at, &individual) in individuals.iter().enumerate() {
        progress(at, individuals.len());
        while let Some(class) = possible[at].pop() {
            let question = ModelQuery { subject: Some(individual), inside: &[], outside: &[class] };
            if sliced.ask(question)? == SearchOutcome::Closed {
                known[at].classes.push(class);
                continue;
            }
            for (&other, classes) in individuals.iter().zip(&mut possible).skip(at) {
                classes.retain(|&class| sliced.search.individual_has(other, class));
            }
        }
    }
    Ok(known)
}
