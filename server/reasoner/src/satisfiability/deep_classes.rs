//! The classes that are not saturated. Saturating every class of a long chain is quadratic, so
//! a search decides a few of them, and those decide the rest.

use owl_lsp_models::{ConceptId, Program};
use rustc_hash::FxHashMap;

use super::status::{ClassStatus, ClassStatuses};

#[derive(Default)]
pub(super) struct DeepClasses {
    /// In the signature.
    positions: Vec<usize>,
    told_subclasses: FxHashMap<ConceptId, Vec<ConceptId>>,
}

impl DeepClasses {
    pub fn add(&mut self, program: &Program, position: usize, class: ConceptId) {
        self.positions.push(position);
        for superclass in program.told_superclasses(class) {
            self.told_subclasses.entry(superclass).or_default().push(class);
        }
    }

    /// A class at random decides either all above it or all below, so few need a search.
    pub fn in_scattered_order(&self) -> Vec<usize> {
        let mut positions = self.positions.clone();
        positions.sort_by_key(|&at| (at as u32).reverse_bits());
        positions
    }

    /// Marks `top`, and the deep classes below it.
    pub fn mark_unsatisfiable(&self, statuses: &mut ClassStatuses, top: ConceptId) {
        let mut pending = vec![top];
        statuses.set(top, ClassStatus::Unsatisfiable);
        while let Some(concept) = pending.pop() {
            for &subclass in self.told_subclasses.get(&concept).into_iter().flatten() {
                if !statuses.is_unsatisfiable(subclass) {
                    statuses.set(subclass, ClassStatus::Unsatisfiable);
                    pending.push(subclass);
                }
            }
        }
    }
}

/// The length of a long path of told superclasses from `start`. A cycle counts in full.
pub(super) fn told_depth(program: &Program, start: ConceptId, depths: &mut [u32]) -> u32 {
    let mut path = vec![(start, false)];
    while let Some((concept, is_done)) = path.pop() {
        if is_done {
            depths[concept.index()] = program
                .told_superclasses(concept)
                .map(|it| depths[it.index()] + 1)
                .max()
                .unwrap_or(1);
        } else if depths[concept.index()] == 0 {
            depths[concept.index()] = 1;
            path.push((concept, true));
            path.extend(program.told_superclasses(concept).map(|it| (it, false)));
        }
    }
    depths[start.index()]
}
