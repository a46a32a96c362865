//! Named classes that turn out to be equivalent although no axiom says so.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Answer, Justification, Progress, Undecided};
use owl_lsp_terms::vocabulary::THING;
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Inference, Session};

/// Each warning costs a proof.
const MOST_EQUIVALENCES: usize = 100;

#[derive(Clone, Debug)]
pub struct Equivalence {
    /// No two of them are stated to be equivalent, directly or through others.
    pub classes: Vec<Term>,
    /// For the first two.
    pub explanation: Arc<Justification>,
}

impl Session {
    pub fn equivalences(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Vec<Equivalence>, Undecided> {
        let groups = self.reasoner.equivalents(budget, progress)?;
        if groups.is_empty() {
            return Ok(Vec::new());
        }
        let stated = self.stated_equivalents();
        let mut unstated: Vec<_> = (groups.into_iter())
            .map(|mut classes| {
                classes.sort_unstable_by_key(|&class| (class == THING, self.terms.iri_of(class)));
                one_of_each_component(&classes, &stated)
            })
            .filter(|classes| classes.len() > 1)
            .collect();
        unstated.sort_unstable_by_key(|classes| self.terms.iri_of(classes[0]));

        let mut found = Vec::new();
        for classes in unstated.into_iter().take(MOST_EQUIVALENCES) {
            let goal = Inference::Equivalent(classes[0], classes[1]).goal(&self.terms);
            match self.reasoner.justify(goal, &[], 1, budget) {
                Answer::Yes(mut explanations) => {
                    found.extend(
                        explanations.pop().map(|explanation| Equivalence { classes, explanation }),
                    );
                }
                Answer::Unknown(cause) if cause.is_cut_short() => return Err(cause),
                Answer::No | Answer::Unknown(_) => {}
            }
        }
        Ok(found)
    }

    /// Links between named classes that stand in one `EquivalentClasses`, in both directions.
    fn stated_equivalents(&self) -> FxHashMap<Term, Vec<Term>> {
        let mut links: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for &axiom in &self.axioms {
            let classes = match self.terms.applied(axiom) {
                Some((Keyword::EquivalentClasses, classes)) => classes,
                Some((Keyword::SubClassOf, classes @ [THING, _])) => classes,
                _ => continue,
            };
            let mut named = classes.iter().copied().filter(|&it| self.terms.iri_of(it).is_some());
            let Some(first) = named.next() else { continue };
            for other in named {
                links.entry(first).or_default().push(other);
                links.entry(other).or_default().push(first);
            }
        }
        links
    }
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
