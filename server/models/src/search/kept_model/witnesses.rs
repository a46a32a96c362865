//! Chooses the witness for a restriction that a node of a folded graph has newly got.

use rustc_hash::FxHashMap;

use super::conditions::{bounds, counts, propagated};
use super::folded_graph::{FoldedGraph, FoldedId, FoldedKind, Kinship, Neighbour};
use crate::program::{ConceptId, Program, Restriction, THING};

/// Trying more takes longer than making a new node.
const MOST_CANDIDATES: usize = 16;

/// A neighbour that every copy of the node has, and that has the filler or must get it.
pub(super) fn present_witness<'g>(
    program: &Program,
    graph: &'g FoldedGraph,
    node: FoldedId,
    required: Restriction,
) -> Option<Neighbour<'g>> {
    let certain = || {
        let is_enough = |it: &Neighbour| matches!(it.kinship(graph), Kinship::Certain(n) if n >= required.number);
        graph.neighbours(node).filter(is_enough)
    };
    let fits = |it: &Neighbour| {
        it.roles().any(|role| program.roles.implies(role, required.role))
            && required.filler.is_none_or(|filler| graph[it.node].has(filler))
    };
    certain().find(fits).or_else(|| {
        let is_functional = |bound: &Restriction| {
            bound.number == 1 && program.roles.implies(required.role, bound.role)
        };
        let bound = bounds(program, &graph[node]).find(is_functional)?;
        certain().find(|it| counts(program, graph, bound, it))
    })
}

/// The nodes that may be copied below a new parent, as a blocker is.
#[derive(Default)]
pub(super) struct Blockers {
    /// Those with the smallest labels first, since they bring the least that nothing asks for.
    by_filler: FxHashMap<ConceptId, Vec<FoldedId>>,
}

impl Blockers {
    /// One that has all that the parent asks of its child, and that does not count its parent.
    pub fn find(
        &mut self,
        program: &Program,
        graph: &FoldedGraph,
        parent: FoldedId,
        required: Restriction,
        steps_left: &mut usize,
    ) -> Option<FoldedId> {
        let filler = required.filler.unwrap_or(THING);
        let candidates = self.by_filler.entry(filler).or_insert_with(|| {
            *steps_left = steps_left.saturating_sub(graph.node_count() / 8);
            let is_candidate =
                |&it: &FoldedId| graph[it].kind == FoldedKind::Tree && graph[it].has(filler);
            let mut candidates: Vec<FoldedId> = graph.valid_nodes().filter(is_candidate).collect();
            candidates.sort_by_key(|&it| graph[it].label.len());
            candidates.truncate(MOST_CANDIDATES);
            candidates
        });
        let asked: Vec<ConceptId> = propagated(program, &graph[parent], required.role).collect();
        let counts_parent =
            |bound: Restriction| program.roles.implies(required.role.inverse(), bound.role);
        *steps_left = steps_left.saturating_sub(candidates.len());
        candidates.iter().copied().find(|&it| {
            graph[it].is_valid
                && asked.iter().all(|&concept| graph[it].has(concept))
                && !bounds(program, &graph[it]).any(counts_parent)
        })
    }

    /// Takes a new child for which [`Blockers::find`] found nothing.
    pub fn insert(&mut self, required: Restriction, child: FoldedId) {
        self.by_filler.entry(required.filler.unwrap_or(THING)).or_default().push(child);
    }
}
