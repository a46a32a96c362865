//! Merging: of two equal nodes one stays, and takes over what is known of the other.

use owl_lsp_matrix::Sort;

use super::CompletionGraph;
use super::node::NodeState;
use crate::search::ground::{GroundAtoms, GroundConflict, GroundFact, NodeId, RuleInstance};
use crate::search::sat::{AtomId, Lit};

/// Of two equal nodes, the one with the smaller rank stays.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct MergeRank {
    has_no_value: bool,
    is_not_constant: bool,
    is_not_pinned: bool,
    depth: u32,
    is_not_expanded: bool,
    node: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeMerge {
    pub removed: NodeId,
    pub into: NodeId,
    pub equal: AtomId,
}

impl NodeMerge {
    /// Decides which of two live nodes stays.
    pub fn new(graph: &CompletionGraph, equal: AtomId, a: NodeId, b: NodeId) -> NodeMerge {
        debug_assert!(a != b && graph.is_live(a) && graph.is_live(b));
        let rank = |node: NodeId| MergeRank {
            has_no_value: graph.data_value(node).is_none(),
            is_not_constant: !graph[node].is_constant(),
            is_not_pinned: !graph.program().is_verbatim && !graph[node].is_pinned,
            depth: graph[node].depth,
            is_not_expanded: !graph[node].is_expanded,
            node,
        };
        let (into, removed) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        NodeMerge { removed, into, equal }
    }

    /// The merge that took this node out of the graph.
    pub fn of_removed(graph: &CompletionGraph, removed: NodeId) -> Option<NodeMerge> {
        let NodeState::Merged { into, equal } = graph[removed].state else { return None };
        Some(NodeMerge { removed, into, equal })
    }

    /// Whether the graph stays a tree there: the node goes into its parent, a sibling, or the
    /// parent of its unpinned parent.
    pub fn is_local(self, graph: &CompletionGraph) -> bool {
        graph[self.removed].parent().is_some_and(|parent| {
            self.into == parent
                || graph[self.into].parent() == Some(parent)
                || !graph[parent].is_pinned && graph[parent].parent() == Some(self.into)
        })
    }

    /// How many of the witnesses that the two nodes stand for are paired off.
    pub fn shared_weight(self, graph: &CompletionGraph) -> u64 {
        let [a, b] = [self.into, self.removed].map(|node| &graph[node]);
        let are_alike =
            a.parent() == b.parent() && a.sort == Sort::Object && !graph.program().is_verbatim;
        if are_alike { a.weight.min(b.weight) } else { 1 }
    }

    /// Takes the removed node out of the graph.
    pub fn apply(self, graph: &mut CompletionGraph) {
        graph.set_state(self.removed, NodeState::Merged { into: self.into, equal: self.equal });
    }

    /// Takes the tree below the removed node out of the graph, but for its pinned parts. `visit`
    /// gets each node that has left.
    pub fn prune(
        self,
        graph: &mut CompletionGraph,
        mut visit: impl FnMut(&CompletionGraph, NodeId),
    ) {
        let mut pending = vec![self.removed];
        while let Some(node) = pending.pop() {
            visit(graph, node);
            for at in 0..graph[node].children.len() {
                let child = graph[node].children[at];
                if graph.is_live(child) && !graph[child].is_pinned {
                    graph.set_state(child, NodeState::Pruned);
                    pending.push(child);
                }
            }
        }
    }

    /// Says of the node that stays what the true literal says of the removed one.
    pub fn substitute(
        self,
        graph: &mut CompletionGraph,
        atoms: &mut GroundAtoms,
        lit: Lit,
    ) -> Result<(), GroundConflict> {
        let moved = |node: NodeId| if node == self.removed { self.into } else { node };
        let atom = match atoms[lit.atom()].fact {
            GroundFact::Concept(concept, _) => graph.concept_atom(atoms, concept, self.into),
            GroundFact::Edge(_, a, b) | GroundFact::Equal(a, b)
                if [a, b].iter().any(|&node| graph[node].state == NodeState::Pruned) =>
            {
                return Ok(());
            }
            GroundFact::Edge(role, from, to) => {
                graph.edge_atom(atoms, role, moved(from), moved(to))
            }
            GroundFact::Equal(a, b) => graph.equal_atom(atoms, moved(a), moved(b)),
            GroundFact::Assumption => return Ok(()),
        };
        let rule = RuleInstance::Substitution { from: lit, equal: self.equal };
        atoms.assign(atom.is(lit.is_positive()), rule.into())
    }
}
