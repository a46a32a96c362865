//! Checks the graph's invariants as a whole, for debug builds and tests.

use super::CompletionGraph;
use super::node::NodeState;
use crate::search::ground::{GroundAtoms, GroundFact, NodeId};

/// Panics unless the graph agrees with the assignment, whose trail must be propagated.
pub(crate) fn assert_invariants(graph: &CompletionGraph, atoms: &GroundAtoms) {
    for id in (0..graph.node_count()).map(NodeId::new) {
        let node = &graph[id];
        match node.state {
            NodeState::Absent => {
                assert!(node.label.is_empty() && node.edges.is_empty() && node.children.is_empty());
                assert!(!node.is_expanded);
            }
            NodeState::Live => assert_live_node(graph, atoms, id),
            NodeState::Merged { into, equal } => {
                assert!(atoms.holds(equal) && !graph[into].is_absent());
                assert_eq!(atoms[equal].fact, GroundFact::Equal(id.min(into), id.max(into)));
            }
            NodeState::Pruned => assert!(!node.is_pinned),
        }
    }
}

fn assert_live_node(graph: &CompletionGraph, atoms: &GroundAtoms, id: NodeId) {
    let node = &graph[id];
    assert!(node.label.iter().all(|&concept| graph.has(atoms, id, concept)));
    let true_concepts = node.concept_atoms.values().filter(|&&atom| atoms.holds(atom));
    assert_eq!(true_concepts.count(), node.label.len());

    let mut edge_ends = 0;
    for &atom in node.pair_atoms.iter().filter(|&&atom| atoms.holds(atom)) {
        match atoms[atom].fact {
            GroundFact::Edge(_, a, b) if graph.is_live(a) && graph.is_live(b) => {
                assert!(atoms[atom].is_in_graph);
                edge_ends += if a == b { 2 } else { 1 };
            }
            GroundFact::Equal(a, b) => assert!(a == b || !graph.is_live(a) || !graph.is_live(b)),
            _ => {}
        }
    }
    assert!(node.edges.iter().all(|edge| atoms.holds(edge.atom)));
    assert_eq!(graph.live_edges(id).count(), edge_ends);
}
