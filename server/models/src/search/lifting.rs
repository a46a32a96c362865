//! Learned clauses that hold of everything, and so spare other nodes the same conflict.
//!
//! A clause about one node holds of any other, unless its derivation used the restriction that
//! made the node.

use owl_lsp_matrix::{Sort, Theory};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::{Basis, Fact, Lit, Lits, Reason};
use super::graph::{NodeId, Origin};
use super::{Search, Step};
use crate::program::{ConceptId, THING};

/// Every node with a concept is compared with these, so the oldest make room.
const MOST_FOR_ONE_CONCEPT: usize = 128;
const LONGEST: usize = 24;

/// Everything has one of these concepts, or with `false` lacks it.
type Disjunction = Box<[(ConceptId, bool)]>;

#[derive(Default)]
pub(super) struct Lifted {
    /// Each with the learned clause that it came from, and that clause's node.
    all: Vec<(Disjunction, u32, NodeId)>,
    known: FxHashSet<Disjunction>,
    by_concept: FxHashMap<ConceptId, Vec<u32>>,
}

impl Search<'_> {
    /// The depth of the shallowest Skolem term whose definition the inference rests on.
    pub(super) fn floor(&self, reason: Reason) -> u32 {
        let below = |node: NodeId| self.nodes[node.index()].depth + 1;
        match reason {
            Reason::Implied(atom) => match self.atoms[atom.index()].fact {
                Fact::Is(_, node) => below(node),
                _ => u32::MAX,
            },
            Reason::Clause(id) => {
                match (&self.clauses[id as usize].basis, self.clauses[id as usize].home) {
                    (Basis::Learned(derivation), _) => derivation.floor,
                    (Basis::Theory(Theory::Witness | Theory::Distinct), Some(home)) => below(home),
                    (Basis::Supposed, _) => 0,
                    _ => u32::MAX,
                }
            }
            _ => u32::MAX,
        }
    }

    pub(super) fn lift(&mut self, learned: u32) {
        let literals = &self.clauses[learned as usize].literals;
        let Some(Fact::Is(_, node)) = literals.first().map(|it| self.atoms[it.atom().index()].fact)
        else {
            return;
        };
        let state = &self.nodes[node.index()];
        if !self.lifts
            || literals.len() > LONGEST
            || state.sort == Sort::Data
            || matches!(state.origin, Origin::Constant(_))
            || self.floor(Reason::Clause(learned)) <= state.depth
        {
            return;
        }
        let general = |lit: &Lit| match self.atoms[lit.atom().index()].fact {
            Fact::Is(concept, at) if at == node => Some((concept, lit.is_positive())),
            _ => None,
        };
        let Some(mut disjunction) = literals.iter().map(general).collect::<Option<Disjunction>>()
        else {
            return;
        };
        disjunction.sort_unstable();
        let Lifted { all, known, by_concept } = &mut self.lifted;
        if !known.insert(disjunction.clone()) {
            return;
        }
        let conditions = disjunction.iter().filter(|it| !it.1).map(|it| it.0);
        let is_short = conditions.clone().nth(1).is_none();
        for concept in conditions.chain(is_short.then_some(THING)) {
            let list = by_concept.entry(concept).or_default();
            if list.len() == MOST_FOR_ONE_CONCEPT {
                list.drain(..MOST_FOR_ONE_CONCEPT / 4);
            }
            list.push(all.len() as u32);
        }
        all.push((disjunction, learned, node));
    }

    /// Draws what the lifted clauses leave no choice about, now that the node has the concept.
    pub(super) fn apply_lifted(&mut self, concept: ConceptId, node: NodeId) -> Step {
        let Some(list) = self.lifted.by_concept.get(&concept) else { return Ok(()) };
        let atoms = &self.nodes[node.index()].concepts;
        let is_forced = |&&id: &&u32| {
            let (disjunction, _, source) = &self.lifted.all[id as usize];
            let mut open = 0;
            *source != node
                && disjunction.iter().all(|&(concept, wanted)| {
                    let value = atoms.get(&concept).and_then(|&it| self.value(it.is(wanted)));
                    open += usize::from(value.is_none());
                    value != Some(true) && open < 2
                })
        };
        for id in list.iter().filter(is_forced).copied().collect::<Vec<_>>() {
            let (disjunction, learned, _) = self.lifted.all[id as usize].clone();
            let literals: Lits =
                disjunction.iter().map(|it| self.concept_atom(it.0, node).is(it.1)).collect();
            self.enforce(&literals, 0, Some(node), || Basis::Lifted(learned))?;
        }
        Ok(())
    }
}
