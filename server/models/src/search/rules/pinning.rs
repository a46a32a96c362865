//! Pinning: a node that something outside its own tree counts on becomes a nominal node.
//!
//! The model is built by copying nodes, which a pinned node never is. "Pinning" in docs/search.md
//! shows why these are the nodes that must not be.

use owl_lsp_matrix::{Sort, Theory};

use super::tableau::{RuleResult, Tableau};
use super::{branching, existentials};
use crate::program::Restriction;
use crate::search::agenda::NodeTask;
use crate::search::graph::{CompletionGraph, LabelEntry, NodeEdge, SuccessorTerm};
use crate::search::ground::NodeId;
use crate::search::sat::Lits;

/// How far below a pinned node a neighbour that it counts may be pinned where it stands.
const MOST_DEPTH_IN_PLACE: u32 = 3;
/// Of a larger bound's nominals, only so many are tried.
const MOST_NOMINALS: u64 = 32;
/// A shorter run is split at once, since proofs by merging read better than those by products.
pub(super) const LONG_RUN: u64 = 6;

/// Whether a neighbour must be pinned if a bound of `node` counts it.
pub(super) fn is_pinned_by_bound(graph: &CompletionGraph, node: NodeId, neighbour: NodeId) -> bool {
    graph[node].is_pinned
        && graph[neighbour].sort == Sort::Object
        && graph[neighbour].parent() != Some(node)
}

pub(super) fn is_long_near_run(graph: &CompletionGraph, node: NodeId, neighbour: NodeId) -> bool {
    graph[neighbour].weight >= LONG_RUN && !is_far(graph, node, neighbour)
}

fn is_far(graph: &CompletionGraph, node: NodeId, neighbour: NodeId) -> bool {
    graph[neighbour].depth > graph[node].depth + MOST_DEPTH_IN_PLACE
}

/// Pins a node, and each ancestor that is a witness for the node below it.
pub(super) fn pin(tableau: &mut Tableau, first: NodeId) -> RuleResult {
    let mut next = Some(first);
    while let Some(node) = next.filter(|&node| !tableau.graph[node].is_pinned) {
        let Tableau { graph, agenda, .. } = tableau;
        graph.mark_pinned(node);
        agenda.recheck_blocking(graph, node);
        // The blocker of a child may have an edge to this node, which its copy now keeps.
        for &child in graph[node].children.iter().filter(|&&child| !graph[child].is_expanded) {
            agenda.recheck_blocking(graph, child);
        }
        agenda.recheck_bounds(graph, node);
        existentials::split(tableau, node, 1)?;
        let graph = &tableau.graph;
        let is_witness = |parent: NodeId| {
            graph[node].children.iter().any(|&child| graph.representative(child) == parent)
        };
        next =
            graph[node].parent().filter(|&it| graph[node].sort == Sort::Object && is_witness(it));
    }
    Ok(())
}

/// Pins the neighbour over `edge`, which a bound of the pinned `node` counts.
///
/// A far one must instead equal one of the bound's numbered nominals, or else ever deeper nodes
/// could replace those merged away. This is the nominal-introduction rule.
pub(super) fn pin_counted(
    tableau: &mut Tableau,
    node: NodeId,
    entry: LabelEntry,
    bound: Restriction,
    edge: NodeEdge,
) -> RuleResult {
    if !is_far(&tableau.graph, node, edge.to) || tableau.program.is_verbatim {
        return pin(tableau, edge.to);
    }
    let nominal = |index| SuccessorTerm { parent: node, concept: entry.concept, index };
    if bound.number > MOST_NOMINALS {
        let guess = |index| {
            let nominal = tableau.graph.successor(&mut tableau.atoms, nominal(index));
            branching::guess_equal(tableau, [edge.to, nominal], NodeTask::CheckBounds, node)
        };
        return if (0..MOST_NOMINALS).any(guess) { Ok(()) } else { pin(tableau, edge.to) };
    }
    existentials::split(tableau, edge.to, 1)?;
    let Tableau { atoms, graph, .. } = tableau;
    let mut literals: Lits = [entry.atom.negative(), edge.atom.negative()].into_iter().collect();
    literals.extend(bound.filler.map(|it| graph.concept_atom(atoms, it, edge.to).negative()));
    let conditions = literals.len();
    for index in 0..bound.number {
        let nominal = graph.successor(atoms, nominal(index));
        literals.push(graph.equal_atom(atoms, edge.to, nominal).positive());
    }
    tableau.enforce_theory(Theory::Witness, &literals, conditions, node)
}
