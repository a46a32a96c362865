//! Several justifications of one goal, by Reiter's hitting set tree: every other justification
//! lacks an axiom of each one found so far.

use std::collections::VecDeque;
use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::{Goal, Supposition};
use owl_lsp_models::UnsatCore;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::justification::Justification;
use super::justifier::Justifier;
use super::named_individuals::cite_individuals;
use crate::Answer;
use crate::entailment::refute_goal;
use crate::knowledge_base::KnowledgeBase;

/// Up to `most` justifications. A node of the tree is the sorted list of the axioms left out.
pub(crate) fn enumerate(
    kb: &mut KnowledgeBase,
    goal: Goal,
    suppositions: &[Supposition],
    most: usize,
    budget: &Budget,
) -> Answer<Vec<Arc<Justification>>> {
    let mut justifier = Justifier::new(kb.terms.clone(), budget);
    let mut found: Vec<Arc<Justification>> = Vec::new();
    let (mut pending, mut seen) = (VecDeque::from([Vec::new()]), FxHashSet::default());
    let mut closed_paths: Vec<Vec<Term>> = Vec::new();
    while let Some(left_out) = pending.pop_front() {
        if closed_paths.iter().any(|path| path.iter().all(|axiom| left_out.contains(axiom))) {
            continue;
        }
        let is_reusable =
            |it: &&Arc<Justification>| it.axioms().iter().all(|axiom| !left_out.contains(axiom));
        let justification = match found.iter().find(is_reusable) {
            Some(known) => known.clone(),
            None => match core_without(kb, goal, suppositions, &left_out, budget) {
                Answer::Yes(core) => {
                    let new = Arc::new(justifier.justify(goal, core));
                    match new.dispute() {
                        Some(bug) if found.is_empty() => return Answer::Unknown(bug),
                        Some(_) => continue,
                        None => found.push(new.clone()),
                    }
                    new
                }
                Answer::No if found.is_empty() => return Answer::No,
                Answer::Unknown(cause) if found.is_empty() => return Answer::Unknown(cause),
                Answer::No | Answer::Unknown(_) => {
                    closed_paths.push(left_out);
                    continue;
                }
            },
        };
        if budget.check().is_err() || found.len() >= most {
            break;
        }
        for &axiom in justification.axioms() {
            let mut child = [&left_out[..], &[axiom]].concat();
            child.sort_unstable();
            pending.extend(seen.insert(child.clone()).then_some(child));
        }
    }
    Answer::Yes(found)
}

fn core_without(
    kb: &mut KnowledgeBase,
    goal: Goal,
    suppositions: &[Supposition],
    left_out: &[Term],
    budget: &Budget,
) -> Answer<UnsatCore> {
    kb.with_change(&[], left_out, |rest| match refute_goal(rest, goal, suppositions, budget) {
        Answer::Yes(mut core) => {
            cite_individuals(rest, &mut core);
            Answer::Yes(core)
        }
        other => other,
    })
}
