//! The changes to the graph that a backjump takes back.

use super::blocker_index::{BlockerIndex, LabelHash};
use super::node::{GraphNode, NodeState};
use crate::search::ground::{GroundAtoms, NodeId};
use crate::search::sat::AtomId;

pub(super) enum GraphChange {
    Concept(NodeId, AtomId),
    Edge { from: NodeId, to: NodeId, atom: AtomId },
    Bound(NodeId),
    Disjoint(NodeId),
    Child(NodeId),
    State { node: NodeId, old: NodeState },
    Expanded(NodeId),
    Pinned(NodeId),
    Enumerated(NodeId),
    Weight { node: NodeId, old: u64 },
    Blocker(LabelHash),
    ScarceValue,
}

impl GraphChange {
    /// All later changes must have been reverted.
    #[inline]
    pub fn revert(
        self,
        nodes: &mut [GraphNode],
        blockers: &mut BlockerIndex,
        scarce_values: &mut Vec<NodeId>,
        atoms: &mut GroundAtoms,
    ) {
        match self {
            GraphChange::Concept(node, atom) => {
                atoms[atom].is_in_graph = false;
                let node = &mut nodes[node.index()];
                node.label.pop();
                node.propagators.pop_if(|entry| entry.atom == atom);
            }
            GraphChange::Edge { from, to, atom } => {
                atoms[atom].is_in_graph = false;
                for node in [from, to] {
                    let edge = nodes[node.index()].edges.pop();
                    debug_assert!(edge.is_some_and(|edge| edge.atom == atom));
                }
            }
            GraphChange::Bound(node) => drop(nodes[node.index()].bounds.pop()),
            GraphChange::Disjoint(node) => drop(nodes[node.index()].disjoint.pop()),
            GraphChange::Child(node) => drop(nodes[node.index()].children.pop()),
            GraphChange::State { node, old } => nodes[node.index()].state = old,
            GraphChange::Expanded(node) => nodes[node.index()].is_expanded = false,
            GraphChange::Pinned(node) => nodes[node.index()].is_pinned = false,
            GraphChange::Enumerated(node) => nodes[node.index()].is_enumerated = false,
            GraphChange::Weight { node, old } => nodes[node.index()].weight = old,
            GraphChange::Blocker(hash) => blockers.remove_latest(hash),
            GraphChange::ScarceValue => drop(scarce_values.pop()),
        }
    }
}
