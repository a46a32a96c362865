//! What an edge does once it is true, and the propagation of concepts over edges.

use owl_lsp_matrix::Sort;

use super::tableau::{RuleResult, Tableau};
use super::{existentials, joins};
use crate::roles::RoleId;
use crate::search::graph::{CompletionGraph, LabelEntry, NodeEdge};
use crate::search::ground::{GroundAtoms, GroundConflict, NodeId, RuleInstance};
use crate::search::sat::AtomId;

pub(super) fn add(tableau: &mut Tableau, from: NodeId, edge: NodeEdge) -> RuleResult {
    let (program, target) = (tableau.program, &tableau.graph[edge.to]);
    // A rule gave the value to another individual, whose bounds know nothing of weights.
    if target.sort == Sort::Data && target.parent() != Some(from) {
        existentials::split(tableau, edge.to, 1)?;
    }
    let Tableau { atoms, graph, agenda, .. } = tableau;
    graph.add_edge(atoms, from, edge);
    let both_ends = [(from, edge), (edge.to, edge.reversed(from))];
    for (node, edge) in both_ends {
        // A new child does not change what its parent asks of its own parent.
        if graph[edge.to].parent() != Some(node) || graph[edge.to].is_pinned {
            agenda.recheck_blocking(graph, node);
        }
        agenda.recheck_bounds(graph, node);
        if !program.range_tests.is_empty() {
            agenda.recheck_values(graph, node);
        }
    }
    for (node, edge) in both_ends {
        propagate_label(&mut tableau.graph, &mut tableau.atoms, node, edge)?;
        for matching in program.joins.edges_matching(edge.role) {
            let pattern = program.joins[matching.join].edges[matching.position];
            joins::apply(tableau, matching.join, &[(pattern.from, node), (pattern.to, edge.to)])?;
        }
    }
    Ok(())
}

/// Makes the edge true that the concept atom `cause` stands for.
pub(super) fn assert_edge(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    cause: AtomId,
    role: RoleId,
    from: NodeId,
    to: NodeId,
) -> Result<(), GroundConflict> {
    let edge = graph.edge_atom(atoms, role, from, to);
    atoms.assign(edge.positive(), RuleInstance::Definition(cause).into())
}

/// Carries a node's new concept over all its edges.
#[inline]
pub(super) fn propagate_to_neighbours(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    node: NodeId,
    source: LabelEntry,
) -> Result<(), GroundConflict> {
    for at in 0..graph[node].edges.len() {
        let edge = graph[node].edges[at];
        if graph.is_live(edge.to) {
            propagate(graph, atoms, source, edge)?;
        }
    }
    Ok(())
}

/// Carries all of a node's concepts over its new edge.
fn propagate_label(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    node: NodeId,
    edge: NodeEdge,
) -> Result<(), GroundConflict> {
    let program = graph.program();
    for &concept in program.propagated_by_edge(edge.role) {
        let target = graph.concept_atom(atoms, concept, edge.to);
        let rule = RuleInstance::Propagation { source: None, edge: edge.atom };
        atoms.assign(target.positive(), rule.into())?;
    }
    for at in 0..graph[node].propagators.len() {
        propagate(graph, atoms, graph[node].propagators[at], edge)?;
    }
    if edge.to == node {
        for concept in program.implied_by_loop(edge.role) {
            let has_self = graph.concept_atom(atoms, concept, node);
            atoms.assign(has_self.positive(), RuleInstance::Definition(edge.atom).into())?;
        }
    }
    Ok(())
}

#[inline(always)]
fn propagate(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    source: LabelEntry,
    edge: NodeEdge,
) -> Result<(), GroundConflict> {
    for concept in graph.program().propagated(source.concept, edge.role) {
        let target = graph.concept_atom(atoms, concept, edge.to);
        let rule = RuleInstance::Propagation { source: Some(source.atom), edge: edge.atom };
        atoms.assign(target.positive(), rule.into())?;
    }
    Ok(())
}
