//! For each thing that terms can share, such as a text, the terms of the own files that have it.

use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::description::Description;
use crate::lints::lint::ProjectItem;

/// A text is known by its hash, since functional syntax interns few of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum SharedValue {
    /// As a label or an exact synonym.
    Name(u64),
    Definition(u64),
    /// Without regard to case.
    ExactSynonym(u64),
    Subset(Term),
    SynonymType(Term),
    /// An axiom that equates named classes.
    Equation(ProjectItem),
}

#[derive(Clone, Copy)]
pub struct Holder {
    pub entity: Term,
    pub place: ProjectItem,
    pub is_own: bool,
    pub is_deprecated: bool,
    pub is_label: bool,
}

impl Holder {
    pub fn new(term: &Description<'_>, place: ProjectItem) -> Holder {
        let &Description { entity, is_own, is_deprecated, .. } = term;
        Holder { entity, place, is_own, is_deprecated, is_label: false }
    }
}

#[derive(Default)]
pub struct HolderIndex {
    holders: FxHashMap<SharedValue, Vec<Holder>>,
    values: FxHashMap<Term, Vec<SharedValue>>,
}

impl HolderIndex {
    /// Replaces all that `entity` holds, and adds the old and the new values to `changed`.
    pub fn set(
        &mut self,
        entity: Term,
        held: impl Iterator<Item = (SharedValue, Holder)>,
        changed: &mut FxHashSet<SharedValue>,
    ) {
        let old: FxHashSet<_> = self.values.remove(&entity).into_iter().flatten().collect();
        for value in old {
            let mut holders = self.holders.remove(&value).unwrap_or_default();
            holders.retain(|holder| holder.entity != entity);
            if !holders.is_empty() {
                self.holders.insert(value, holders);
            }
            changed.insert(value);
        }
        for (value, holder) in held {
            self.holders.entry(value).or_insert_with(|| Vec::with_capacity(1)).push(holder);
            self.values.entry(entity).or_default().push(value);
            changed.insert(value);
        }
    }

    pub fn has(&self, value: SharedValue) -> bool {
        self.holders.contains_key(&value)
    }

    /// In no order.
    pub fn of(&self, value: SharedValue) -> &[Holder] {
        self.holders.get(&value).map_or(&[], Vec::as_slice)
    }
}
