//! Where to look for a blocker. It only proposes: each candidate is tested in full.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::node::NodeEdge;
use crate::program::ConceptId;
use crate::search::ground::NodeId;

/// A hash of the label and the edges that a node had before it was expanded, in any order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LabelHash(u64);

impl LabelHash {
    pub fn new(label: &[ConceptId], edges: &[NodeEdge], is_below_pinned: bool) -> LabelHash {
        let concepts = label.iter().map(|concept| concept.index() as u32 * 2);
        let roles = edges.iter().map(|edge| edge.role.index() as u32 * 2 + 1);
        let hashes = concepts.chain(roles).map(|number| {
            let hash = FxBuildHasher.hash_one(number);
            FxBuildHasher.hash_one(hash ^ hash >> 29)
        });
        LabelHash(hashes.fold(u64::from(is_below_pinned), u64::wrapping_add))
    }
}

#[derive(Default)]
pub(super) struct BlockerIndex {
    /// The expanded nodes, the latest last.
    by_initial_label: FxHashMap<LabelHash, Vec<NodeId>>,
    /// The nodes that have had each concept on some branch.
    by_concept: FxHashMap<ConceptId, Vec<NodeId>>,
}

impl BlockerIndex {
    pub fn insert(&mut self, hash: LabelHash, node: NodeId) {
        self.by_initial_label.entry(hash).or_default().push(node);
    }

    pub fn remove_latest(&mut self, hash: LabelHash) {
        self.by_initial_label.get_mut(&hash).map(Vec::pop);
    }

    pub fn with_initial_label(&self, hash: LabelHash) -> &[NodeId] {
        self.by_initial_label.get(&hash).map_or(&[], Vec::as_slice)
    }

    pub fn insert_under_concept(&mut self, concept: ConceptId, node: NodeId) {
        self.by_concept.entry(concept).or_default().push(node);
    }

    /// The nodes that have had the rarest of these concepts.
    pub fn with_rarest_concept(&self, label: &[ConceptId]) -> &[NodeId] {
        let lists = label.iter().map(|it| self.by_concept.get(it).map_or(&[][..], Vec::as_slice));
        lists.min_by_key(|list| list.len()).unwrap_or_default()
    }
}
