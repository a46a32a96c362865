//! Named classes that turn out to be equivalent although no axiom says so.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Answer, Justification, Progress, Reasoner, Undecided};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::axioms::StatedAxioms;

/// Each warning costs a proof.
const MOST_EQUIVALENCES: usize = 100;

#[derive(Clone, Debug)]
pub struct UnstatedEquivalence {
    /// No two of them are stated to be equivalent, directly or through others.
    pub classes: Vec<Term>,
    /// For the first two.
    pub justification: Arc<Justification>,
}

pub fn unstated(
    reasoner: &mut Reasoner,
    axioms: &StatedAxioms,
    budget: &Budget,
    progress: Progress<'_>,
) -> Result<Vec<UnstatedEquivalence>, Undecided> {
    let groups = reasoner.equivalents(budget, progress)?;
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let stated = axioms.equivalents();
    let terms = axioms.terms();
    let mut unstated: Vec<_> = (groups.into_iter())
        .map(|mut classes| {
            classes.sort_unstable_by_key(|&class| (class == THING, terms.iri_of(class)));
            one_of_each_component(&classes, &stated)
        })
        .filter(|classes| classes.len() > 1)
        .collect();
    unstated.sort_unstable_by_key(|classes| terms.iri_of(classes[0]));
    unstated.truncate(MOST_EQUIVALENCES);

    let pairs: Vec<[Term; 2]> = unstated.iter().map(|classes| [classes[0], classes[1]]).collect();
    let answers = reasoner.justify_equivalences(&pairs, budget)?;
    let mut found = Vec::new();
    for (classes, answer) in unstated.into_iter().zip(answers) {
        match answer {
            Answer::Yes(justification) => {
                found.push(UnstatedEquivalence { classes, justification })
            }
            Answer::No => tracing::error!("bug in owl-lsp: an inferred equivalence has no proof"),
            Answer::Unknown(_) => {}
        }
    }
    Ok(found)
}

fn one_of_each_component(classes: &[Term], links: &FxHashMap<Term, Vec<Term>>) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    let mut chosen = Vec::new();
    for &class in classes {
        if !seen.insert(class) {
            continue;
        }
        chosen.push(class);
        let mut pending = vec![class];
        while let Some(next) = pending.pop() {
            pending.extend(links.get(&next).into_iter().flatten().filter(|&&it| seen.insert(it)));
        }
    }
    chosen
}
