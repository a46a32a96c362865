//! From a finished completion graph to the graph that is kept.

use owl_lsp_matrix::Sort;

use super::folded_graph::{ABOX, FoldedGraph, FoldedKind, Link};
use crate::search::graph::{CompletionGraph, NodeEdge, NodeOrigin};
use crate::search::ground::NodeId;

pub(super) fn fold(graph: &CompletionGraph, has_abox: bool) -> FoldedGraph {
    let mut folded = FoldedGraph::new(has_abox);
    let mut positions = vec![ABOX; graph.node_count()];
    let expanded = || graph.live_nodes().filter(|&node| graph[node].is_expanded);
    for node in expanded() {
        let mut label: Vec<_> = graph.program_label(node).collect();
        label.sort_unstable();
        positions[node.index()] = folded.add_node(kind(graph, node), label);
    }
    let position = |node: NodeId| {
        let blocker = graph[node].blocker.filter(|_| !graph[node].is_expanded);
        positions[blocker.unwrap_or(node).index()]
    };
    let is_child =
        |node: NodeId, of: NodeId| !graph[node].is_pinned && graph[node].parent() == Some(of);
    let mut edges: Vec<NodeEdge> = Vec::new();
    for node in expanded() {
        let own = position(node);
        // An edge is taken from its parent's end, or else from that of the earlier node.
        let starts_here =
            |it: &NodeEdge| is_child(it.to, node) || node <= it.to && !is_child(node, it.to);
        edges.clear();
        edges.extend(graph.live_edges(node).filter(starts_here));
        edges.sort_unstable_by_key(|edge| edge.to);
        for run in edges.chunk_by(|a, b| a.to == b.to) {
            let (to, roles) = (run[0].to, run.iter().map(|edge| edge.role).collect());
            let children = is_child(to, node).then_some(graph[to].weight);
            folded.add_link(Link { from: own, to: position(to), roles, children });
        }
        witnesses(graph, node).for_each(|witness| folded.add_need(own, position(witness)));
        if graph.depends_on_abox(node) {
            folded.add_need(own, ABOX);
            folded.add_need(ABOX, own);
        }
        folded.take_changes();
    }
    folded.take_changes();
    folded
}

fn kind(graph: &CompletionGraph, node: NodeId) -> FoldedKind {
    let own = &graph[node];
    match own.origin {
        NodeOrigin::Constant(literal) if own.sort == Sort::Data => FoldedKind::Data(Some(literal)),
        _ if own.sort == Sort::Data => FoldedKind::Data(None),
        _ if own.is_pinned => FoldedKind::Pinned,
        _ if witnesses(graph, node).any(|it| Some(it) == own.parent()) => FoldedKind::NeedsParent,
        _ => FoldedKind::Tree,
    }
}

fn witnesses(graph: &CompletionGraph, node: NodeId) -> impl Iterator<Item = NodeId> {
    let children = graph[node].children.iter().map(|&child| graph.representative(child));
    // The head of a rule may ask for a value, too.
    let neighbours = graph.live_edges(node).map(|edge| edge.to);
    let values = neighbours.filter(|&it| graph[it].sort == Sort::Data);
    children.chain(graph.has_value_targets(node)).chain(values).filter(|&it| graph.is_live(it))
}
