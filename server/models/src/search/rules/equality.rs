//! What an equality does once it is true.

use owl_lsp_matrix::Theory;

use super::tableau::{RuleResult, Tableau};
use super::{existentials, pinning};
use crate::search::agenda::NodeTask;
use crate::search::graph::merging::NodeMerge;
use crate::search::ground::NodeId;
use crate::search::sat::AtomId;

pub(super) fn merge(tableau: &mut Tableau, equal: AtomId, a: NodeId, b: NodeId) -> RuleResult {
    // Constants are canonical, so two with known values differ.
    if tableau.graph.data_value(a).is_some() && tableau.graph.data_value(b).is_some() {
        tableau.enforce_theory(Theory::Values, &[equal.negative()], 1, a)?;
    }
    let is_verbatim = tableau.program.is_verbatim;
    let merge = NodeMerge::new(&tableau.graph, equal, a, b);
    let NodeMerge { removed, into, .. } = merge;
    // Whatever `removed` was a witness for must be able to count on `into`.
    if is_verbatim || !merge.is_local(&tableau.graph) {
        pinning::pin(tableau, into)?;
    }
    let shared = merge.shared_weight(&tableau.graph);
    existentials::split(tableau, into, shared)?;
    existentials::split(tableau, removed, shared)?;

    let Tableau { atoms, graph, agenda, .. } = tableau;
    merge.apply(graph);
    // A clause of the matrix may name a Skolem term below `removed`, which `into` would not make.
    if !is_verbatim {
        merge.prune(graph, |graph, node| agenda.schedule(graph, NodeTask::RecheckDependants, node));
    }
    for node in graph[removed].parent().into_iter().chain([into]) {
        agenda.recheck_blocking(graph, node);
    }
    // A child of `into` that had `removed` as a witness now has its parent as one.
    for edge in graph.live_edges(removed).filter(|_| graph[removed].is_pinned) {
        if graph[edge.to].parent() == Some(into) {
            agenda.recheck_blocking(graph, edge.to);
        }
    }
    // A bound that asked for this merge may need another.
    for node in graph.live_edges(removed).map(|edge| edge.to).chain([into]) {
        agenda.recheck_bounds(graph, node);
    }
    agenda.recheck_values(graph, into);
    for atom in graph.assigned_atoms(atoms, removed) {
        merge.substitute(graph, atoms, atom.is(atoms.holds(atom)))?;
    }
    Ok(())
}
