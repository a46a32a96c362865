//! Takes the search back to where no rival pigeon is placed, and brings them all into view.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use crate::search::agenda::AgendaTask;
use crate::search::graph::SuccessorTerm;
use crate::search::ground::NodeId;
use crate::search::placements::Placement;
use crate::search::probing::{ProbeResult, ProbeStop, Prober};
use crate::search::rules::{self, Tableau};
use crate::search::sat::ClauseId;

/// A pigeon may be a cousin of another, whose parent has not been expanded either.
const ROUNDS_OF_EXPANSION: usize = 2;

/// The placements that wait, one for each pigeon. The first is `failed`, or else a rival of it.
pub(super) fn pigeons(prober: &mut Prober, failed: ClauseId) -> ProbeResult<Vec<Placement>> {
    let Tableau { atoms, clauses, graph, placements, .. } = prober.tableau();
    let placement = |clause| Placement::of(graph, atoms, clauses, clause);
    let holes_of = |clause| -> Vec<Term> {
        placement(clause).into_iter().flat_map(|it| it.holes).map(|it| it.constant).collect()
    };
    let Placement { pigeon, holes, .. } = placement(failed).ok_or(ProbeStop::Overtaken)?;
    let (depth, sort) = (graph[pigeon].depth, graph[pigeon].sort);
    let constants: FxHashSet<Term> = holes.iter().map(|hole| hole.constant).collect();
    let rival = placements.first_rival(prober.query_level(), constants, holes_of);
    let rival = rival.ok_or(ProbeStop::Overtaken)?;
    let rival_pigeon = placement(rival.clause).map_or(pigeon, |it| it.pigeon);
    prober.go_back_to(rival.level - 1)?;

    expand_within(prober, depth)?;
    if split_runs(prober, pigeon, holes.len())? {
        expand_within(prober, depth)?;
    }
    if sort == Sort::Data {
        prober.apply(|tableau| rules::separate_scarce(tableau).map(drop))?;
    }
    let mut found = waiting(prober.tableau());
    let first = [pigeon, rival_pigeon]
        .into_iter()
        .find_map(|node| found.iter().position(|it| it.pigeon == node));
    found[..=first.ok_or(ProbeStop::Overtaken)?].rotate_right(1);
    Ok(found)
}

/// For each pigeon in turn, the placement that leaves it the fewest holes.
fn waiting(Tableau { atoms, clauses, graph, agenda, .. }: &Tableau) -> Vec<Placement> {
    let is_due = |&id: &ClauseId| {
        clauses[id].conditions().iter().all(|&lit| atoms.is_false(lit))
            && !clauses[id].alternatives().iter().any(|&lit| atoms.is_true(lit))
    };
    let due = agenda.waiting_branches().filter(is_due);
    let mut found: Vec<Placement> =
        due.filter_map(|id| Placement::of(graph, atoms, clauses, id)).collect();
    found.retain(|it| graph.is_live(it.pigeon));
    found.sort_by_cached_key(|it| (it.pigeon, it.possible(atoms).count(), it.clause));
    found.dedup_by_key(|it| it.pigeon);
    found
}

/// Expands ahead of their turn the nodes that are no deeper than `depth`.
fn expand_within(prober: &mut Prober, depth: u32) -> ProbeResult {
    for _ in 0..ROUNDS_OF_EXPANSION {
        let Tableau { graph, agenda, .. } = prober.tableau();
        // What hangs below a pigeon goes when that is placed.
        let lasts = |node: NodeId| {
            graph[node]
                .parent()
                .is_none_or(|it| !graph[it].is_enumerated || graph[it].is_constant())
        };
        let near =
            agenda.waiting_expansions().filter(|it| graph[it.1].depth <= depth && lasts(it.1));
        for (task, node) in near.collect::<Vec<_>>() {
            prober.run_task(AgendaTask::Node(task, node))?;
        }
    }
    Ok(())
}

/// Makes single nodes of the witnesses that may be pigeons, the siblings of `pigeon` first, as far
/// as it takes to fill so many holes. Returns whether there were any.
fn split_runs(prober: &mut Prober, pigeon: NodeId, holes: usize) -> ProbeResult<bool> {
    let graph = &prober.tableau().graph;
    let known: FxHashSet<NodeId> = waiting(prober.tableau()).iter().map(|it| it.pigeon).collect();
    let parents: FxHashSet<NodeId> = known.iter().filter_map(|&it| graph[it].parent()).collect();
    // A run of data values gets no placement until it is split.
    let is_value_beside = |node: NodeId| {
        [node, pigeon].iter().all(|&it| graph[it].sort == Sort::Data)
            && graph[node].parent().is_some_and(|parent| parents.contains(&parent))
    };
    let may_compete =
        |&it: &NodeId| graph[it].weight > 1 && (known.contains(&it) || is_value_beside(it));
    let mut runs: Vec<NodeId> = graph.live_nodes().filter(may_compete).collect();
    runs.sort_by_key(|&run| graph[run].parent() != graph[pigeon].parent());
    let mut splits_left = 2 * holes;
    for mut run in runs.iter().copied() {
        for _ in 0..holes.min(splits_left) {
            let graph = &prober.tableau().graph;
            // In a verbatim search a new witness is absent at first.
            let can_split = graph[run].weight > 1 && (graph.is_live(run) || graph[run].is_absent());
            let Some(term) = graph[run].as_successor().filter(|_| can_split) else { break };
            prober.apply(|tableau| rules::split(tableau, run, 1))?;
            let Tableau { atoms, graph, .. } = prober.tableau_mut();
            run = graph.successor(atoms, SuccessorTerm { index: term.index + 1, ..term });
            splits_left -= 1;
        }
    }
    Ok(!runs.is_empty())
}
