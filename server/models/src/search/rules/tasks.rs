//! Hands each task of the agenda to its rule.

use super::branching::{self, BranchHeuristic};
use super::counting::{self, LargeBounds};
use super::tableau::{RuleResult, Tableau};
use super::{activate, concepts, data_values, existentials, joins};
use crate::search::agenda::{AgendaTask, NodeTask};
use crate::search::graph::blocking::{self, BlockStatus};
use crate::search::ground::NodeId;

/// Takes one step on a propagated trail. Returns false if none is left, so that the graph is a
/// model.
pub(crate) fn run_next_task(
    tableau: &mut Tableau,
    heuristic: &BranchHeuristic,
) -> RuleResult<bool> {
    debug_assert!(tableau.atoms.is_propagated());
    tableau.steps.tick(&tableau.atoms)?;
    if let Some(lit) = tableau.agenda.next_decision(&tableau.atoms) {
        tableau.decide(lit);
        return Ok(true);
    }
    let Some(task) = tableau.agenda.next_task() else {
        return Ok(data_values::separate_scarce(tableau)? || existentials::split_all_runs(tableau)?);
    };
    run_task(tableau, heuristic, task).map(|()| true)
}

/// The trail must be propagated. It does no harm if the task also stays on the agenda.
pub(crate) fn run_task(
    tableau: &mut Tableau,
    heuristic: &BranchHeuristic,
    task: AgendaTask,
) -> RuleResult {
    if is_due(tableau, task) {
        tableau.agenda.start(task);
        match task {
            AgendaTask::Node(task, node) => run_on_node(tableau, task, node)?,
            AgendaTask::Branch(clause) => branching::branch(tableau, heuristic, clause)?,
            AgendaTask::CloseChain(postponed) => joins::resume(tableau, postponed)?,
            AgendaTask::MergeForBound(node, bound) if tableau.graph.is_live(node) => {
                counting::check_bounds(tableau, node, LargeBounds::Merge(bound))?
            }
            // The task comes back if the merge or the pruning is undone.
            AgendaTask::MergeForBound(..) => {}
        }
    }
    Ok(())
}

/// Whether what called for the task has not been undone. If it has, it will call again.
fn is_due(tableau: &Tableau, task: AgendaTask) -> bool {
    let Tableau { atoms, clauses, graph, .. } = tableau;
    match task {
        AgendaTask::Branch(id) => clauses[id].conditions().iter().all(|&lit| atoms.is_false(lit)),
        AgendaTask::CloseChain(postponed) => joins::still_matches(tableau, postponed),
        AgendaTask::Node(NodeTask::RecheckDependants, _) => true,
        AgendaTask::Node(NodeTask::Generate, node) => {
            graph[node].is_absent() && graph[node].pair_atoms.iter().any(|&atom| atoms.holds(atom))
        }
        AgendaTask::Node(NodeTask::BlockOrExpand, node) => {
            !graph[node].is_absent() && !graph[node].is_expanded
        }
        AgendaTask::Node(_, node) | AgendaTask::MergeForBound(node, _) => !graph[node].is_absent(),
    }
}

fn run_on_node(tableau: &mut Tableau, task: NodeTask, node: NodeId) -> RuleResult {
    let Tableau { graph, agenda, .. } = tableau;
    match task {
        NodeTask::RecheckDependants => {
            for dependant in blocking::take_dependants(graph, node) {
                agenda.schedule(graph, NodeTask::BlockOrExpand, dependant);
            }
            Ok(())
        }
        NodeTask::Generate => match graph[node].parent() {
            Some(parent) if graph.is_live(graph.representative(parent)) => activate(tableau, node),
            _ => Ok(()),
        },
        // The task comes back if the merge or the pruning is undone.
        _ if !graph.is_live(node) => Ok(()),
        NodeTask::CheckBounds => counting::check_bounds(tableau, node, LargeBounds::Postpone),
        NodeTask::CheckValues => data_values::check(tableau, node),
        NodeTask::BlockOrExpand => block_or_expand(tableau, node),
    }
}

fn block_or_expand(tableau: &mut Tableau, node: NodeId) -> RuleResult {
    let Tableau { atoms, graph, agenda, steps, .. } = tableau;
    match blocking::try_block(graph, atoms, steps, node)? {
        BlockStatus::Blocked => {}
        BlockStatus::BlockedIf(missing) => {
            agenda.add_pending_decisions(missing);
            agenda.schedule(graph, NodeTask::BlockOrExpand, node);
        }
        BlockStatus::NotBlocked => concepts::expand(tableau, node)?,
    }
    Ok(())
}
