//! Which Skolem terms get no further copies, because an earlier term can stand in for them.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher};

use owl_lsp_matrix::{Argument, Function, Slot, Sort};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground_matrix::{FlatPredicate, GroundMatrix};
use super::true_atoms::TrueAtoms;

#[derive(Default)]
pub(super) struct BlockedTerms {
    stand_ins: FxHashMap<Slot, Slot>,
    /// The terms with a stand-in, and all terms made from them.
    blocked: FxHashSet<Slot>,
    first_results: FxHashMap<Function, Slot>,
}

impl BlockedTerms {
    /// A term stands in for a later result of the same function if both have the same concepts, and
    /// so do their arguments, `depth` terms deep. `terms` has arguments before their results.
    pub fn new(
        terms: &[Slot],
        atoms: &TrueAtoms,
        ground: &GroundMatrix,
        depth: usize,
    ) -> BlockedTerms {
        let mut blocking = BlockedTerms::default();
        let mut concepts: FxHashMap<Slot, u64> = FxHashMap::default();
        let mut seen: FxHashMap<(&Function, u64), Slot> = FxHashMap::default();
        for &term in terms {
            let Argument::Apply(function, argument) = ground.terms.get(term) else { continue };
            if blocking.blocked.contains(argument) {
                blocking.blocked.insert(term);
                continue;
            }
            if ground.sort(term) == Sort::Data {
                continue;
            }
            concepts.insert(term, digest_concepts(term, atoms, ground));
            // A collision of digests makes a poor stand-in, which the folded model then refutes.
            let mut hasher = DefaultHasher::new();
            let mut at = term;
            for _ in 0..depth {
                let Argument::Apply(function, argument) = ground.terms.get(at) else {
                    at.hash(&mut hasher);
                    break;
                };
                (function, concepts[&at]).hash(&mut hasher);
                at = *argument;
            }
            let stand_in = *seen.entry((function, hasher.finish())).or_insert(term);
            if stand_in == term {
                blocking.first_results.entry(function.clone()).or_insert(term);
            } else {
                blocking.stand_ins.insert(term, stand_in);
                blocking.blocked.insert(term);
            }
        }
        blocking
    }

    pub fn is_empty(&self) -> bool {
        self.blocked.is_empty()
    }

    pub fn contains(&self, term: Slot) -> bool {
        self.blocked.contains(&term)
    }

    pub fn stand_in(&self, term: Slot) -> Slot {
        self.stand_ins.get(&term).copied().unwrap_or(term)
    }

    pub fn first_result(&self, function: &Function) -> Option<Slot> {
        self.first_results.get(function).copied()
    }
}

/// The same for the same concepts in any order.
fn digest_concepts(term: Slot, atoms: &TrueAtoms, ground: &GroundMatrix) -> u64 {
    let hasher = std::hash::BuildHasherDefault::<DefaultHasher>::default();
    let predicates = atoms.about(term).iter().map(|atom| atom.predicate);
    let concepts = predicates
        .filter(|&predicate| matches!(ground.predicates.get(predicate), FlatPredicate::Is(_)));
    concepts.map(|predicate| hasher.hash_one(predicate)).fold(0, u64::wrapping_add)
}
