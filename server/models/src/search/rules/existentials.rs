//! The witnesses of existential and at-least restrictions.
//!
//! One node stands for a whole run of an at-least restriction's witnesses until something tells
//! them apart. Its index is that of the first, and its weight their number. The runs of one
//! restriction always cover its indices exactly: see "Weights" in docs/search.md.

use owl_lsp_matrix::{Interrupted, Limit, Theory};

use super::activate;
use super::tableau::{RuleResult, Tableau};
use crate::program::{ConceptId, Restriction};
use crate::search::agenda::NodeTask;
use crate::search::graph::{LabelEntry, SuccessorTerm};
use crate::search::ground::{NodeId, RuleInstance};

/// Merging among more takes a clause of millions of equalities.
const MOST_DISTINCT_WITNESSES: usize = 2000;

/// Makes the Skolem successor of an existential restriction.
pub(super) fn add_successor(
    tableau: &mut Tableau,
    parent: NodeId,
    LabelEntry { concept, atom }: LabelEntry,
    required: Restriction,
) -> RuleResult {
    let Tableau { atoms, graph, .. } = tableau;
    let child = graph.successor(atoms, SuccessorTerm { parent, concept, index: 0 });
    let edge = graph.edge_atom(atoms, required.role, parent, child);
    let filler = required.filler.map(|filler| graph.concept_atom(atoms, filler, child));
    activate(tableau, child)?;
    for fact in [edge].into_iter().chain(filler) {
        tableau.atoms.assign(fact.positive(), RuleInstance::Definition(atom).into())?;
    }
    Ok(())
}

/// Makes one node for all the witnesses of an at-least restriction.
pub(super) fn add_at_least_witnesses(
    tableau: &mut Tableau,
    parent: NodeId,
    concept: ConceptId,
    required: Restriction,
) -> RuleResult {
    add_run(tableau, SuccessorTerm { parent, concept, index: 0 }, required.number)
}

/// Puts `child` in the graph, and among the neighbours `set`, because `parent` has `concept`.
pub(super) fn add_witness(
    tableau: &mut Tableau,
    parent: NodeId,
    concept: ConceptId,
    child: NodeId,
    set: Restriction,
) -> RuleResult {
    let Tableau { program, atoms, graph, agenda, .. } = tableau;
    let cause = graph.concept_atom(atoms, concept, parent).negative();
    let edge = graph.edge_atom(atoms, set.role, parent, child);
    let filler = set.filler.map(|filler| graph.concept_atom(atoms, filler, child));
    if program.is_verbatim {
        agenda.schedule(graph, NodeTask::Generate, child);
    } else {
        activate(tableau, child)?;
    }
    for fact in [edge].into_iter().chain(filler) {
        tableau.enforce_theory(Theory::Witness, &[cause, fact.positive()], 1, parent)?;
    }
    Ok(())
}

/// Makes the witness `first`, which stands for `weight` of them from there on.
fn add_run(tableau: &mut Tableau, first: SuccessorTerm, weight: u64) -> RuleResult {
    let SuccessorTerm { parent, concept, index } = first;
    let (is_verbatim, Tableau { atoms, graph, .. }) = (tableau.program.is_verbatim, &mut *tableau);
    let Some(required) = graph.kind(concept).required_neighbours() else { return Ok(()) };
    let child = graph.successor(atoms, first);
    let other_runs: Vec<NodeId> = if is_verbatim {
        // There a witness may not have joined the graph yet.
        (0..index).map(|index| graph.successor(atoms, SuccessorTerm { index, ..first })).collect()
    } else {
        let is_other_run = |&other: &NodeId| {
            other != child && graph[other].as_successor().is_some_and(|it| it.concept == concept)
        };
        graph[parent].children.iter().copied().filter(is_other_run).collect()
    };
    if other_runs.len() > MOST_DISTINCT_WITNESSES {
        return Err(Interrupted::AtLimit(Limit::DistinctSuccessors).into());
    }
    set_weight(tableau, child, weight);
    add_witness(tableau, parent, concept, child, required)?;
    let cause = tableau.graph.concept_atom(&mut tableau.atoms, concept, parent).negative();
    for other in other_runs {
        tableau.steps.tick(&tableau.atoms)?;
        let equal = tableau.graph.equal_atom(&mut tableau.atoms, other, child);
        tableau.enforce_theory(Theory::Distinct, &[cause, equal.negative()], 1, parent)?;
    }
    // Equality clauses see single nodes only, so a verbatim search starts with two.
    if is_verbatim && index == 0 { split(tableau, child, 1) } else { Ok(()) }
}

fn set_weight(Tableau { graph, agenda, .. }: &mut Tableau, node: NodeId, weight: u64) {
    graph.set_weight(node, weight);
    agenda.recheck_values(graph, node);
}

/// Lets a node stand for `kept` witnesses at most, and new siblings for the rest. The runs that
/// were merged into it are split with it.
pub(crate) fn split(tableau: &mut Tableau, node: NodeId, kept: u64) -> RuleResult {
    debug_assert!(kept > 0);
    let (graph, weight) = (&tableau.graph, tableau.graph[node].weight);
    let Some(parent) = graph[node].parent().filter(|_| weight > kept) else { return Ok(()) };
    let siblings = graph[parent].children.iter().copied();
    let merged = siblings.filter(|&it| it != node && graph.representative(it) == node);
    for run in [node].into_iter().chain(merged).collect::<Vec<_>>() {
        set_weight(tableau, run, kept);
        if let Some(first) = tableau.graph[run].as_successor()
            && tableau.graph.is_live(parent)
        {
            let rest = SuccessorTerm { parent, index: first.index + kept, ..first };
            add_run(tableau, rest, weight - kept)?;
        }
    }
    Ok(())
}

/// A verbatim search cannot tell whether copies of a node would do, so in the end it makes them.
/// Returns whether there were any.
pub(super) fn split_all_runs(tableau: &mut Tableau) -> RuleResult<bool> {
    if !tableau.program.is_verbatim {
        return Ok(false);
    }
    let graph = &tableau.graph;
    let runs: Vec<NodeId> = graph.live_nodes().filter(|&node| graph[node].weight > 1).collect();
    runs.iter().try_for_each(|&run| split(tableau, run, 1))?;
    Ok(!runs.is_empty())
}
