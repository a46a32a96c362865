//! At-most restrictions: a node with too many neighbours has some of them merged.

use std::cmp::Reverse;

use owl_lsp_matrix::{Concept, Name, Theory};

use super::arithmetic::{self, NumberRestriction};
use super::tableau::{RuleResult, Tableau};
use super::{branching, distinctness, existentials, pinning, products};
use crate::program::{ConceptId, ConceptKind};
use crate::search::agenda::NodeTask;
use crate::search::graph::{CompletionGraph, NodeEdge};
use crate::search::ground::NodeId;
use crate::search::sat::Lits;

/// A smaller bound is settled by merging, whose proofs read better.
const LEAST_FOR_ARITHMETIC: u64 = 3;
/// The clause of a bound is quadratic in its number, so from here on other merges come first.
const LEAST_POSTPONED: u64 = 8;
/// More are merged all at once, and not counted again after each merge.
const MANY_NEIGHBOURS: usize = 8;

/// What to do about a large bound that is exceeded, and that arithmetic does not refute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LargeBounds {
    Postpone,
    /// For the bounds with this number, everything else that could end the branch has been tried.
    Merge(u64),
}

pub(super) fn check_bounds(tableau: &mut Tableau, node: NodeId, large: LargeBounds) -> RuleResult {
    for at in 0..tableau.graph[node].bounds.len() {
        let entry = tableau.graph[node].bounds[at];
        let ConceptKind::AtMost(restriction, count) = *tableau.graph.kind(entry.concept) else {
            continue;
        };
        if matches!(large, LargeBounds::Merge(number) if number != restriction.number) {
            continue;
        }
        let bound = NumberRestriction { restriction, count, atom: entry.atom };
        let counted = counted_neighbours(tableau, node, bound)?;
        products::compare(tableau, node, bound, &counted)?;
        // Pinning a long run splits it bit by bit. A product may refute it first, or a merge that
        // the bound needs anyway, and after which it is checked again, may place its first witness.
        let graph = &tableau.graph;
        let can_wait = large == LargeBounds::Postpone || is_exceeded(graph, node, bound, &counted);
        let (waiting, due): (Vec<NodeEdge>, Vec<NodeEdge>) = (counted.iter())
            .filter(|edge| pinning::is_pinned_by_bound(graph, node, edge.to))
            .partition(|edge| can_wait && pinning::is_long_near_run(graph, node, edge.to));
        for edge in due {
            pinning::pin_counted(tableau, node, entry, restriction, edge)?;
        }
        if large == LargeBounds::Postpone && !waiting.is_empty() {
            tableau.agenda.schedule_merge(node, restriction.number);
        } else {
            meet_bound(tableau, node, bound, &counted, large)?;
        }
    }
    Ok(())
}

fn is_exceeded(
    graph: &CompletionGraph,
    node: NodeId,
    bound: NumberRestriction,
    counted: &[NodeEdge],
) -> bool {
    let weights = counted.iter().map(|edge| graph.weight_from(node, edge.to));
    weights.fold(0, u64::saturating_add) > bound.restriction.number
}

/// An edge to each neighbour that the bound counts.
fn counted_neighbours(
    tableau: &mut Tableau,
    node: NodeId,
    NumberRestriction { restriction, .. }: NumberRestriction,
) -> RuleResult<Vec<NodeEdge>> {
    let has_role = |edge: &NodeEdge| tableau.program.roles.implies(edge.role, restriction.role);
    let mut counted: Vec<NodeEdge> = tableau.graph.live_edges(node).filter(has_role).collect();
    counted.sort_by_key(|edge| edge.to);
    counted.dedup_by_key(|edge| edge.to);
    if let Some(filler) = restriction.filler {
        for edge in &counted {
            settle_filler(tableau, edge.to, filler)?;
        }
        counted.retain(|edge| tableau.graph.has(&tableau.atoms, edge.to, filler));
    }
    Ok(counted)
}

/// Makes sure that a neighbour shows whether it has what a bound counts.
fn settle_filler(tableau: &mut Tableau, neighbour: NodeId, filler: ConceptId) -> RuleResult {
    let Tableau { program, atoms, graph, agenda, .. } = tableau;
    if let ConceptKind::Values(signed, _) = *graph.kind(filler) {
        let complement = program.concepts.find(Concept::Name(Name::Values(signed.complement())));
        let cases = complement.into_iter().chain([filler]);
        let cases: Lits =
            cases.map(|it| graph.concept_atom(atoms, it, neighbour).positive()).collect();
        return tableau.enforce_theory(Theory::Values, &cases, 0, neighbour);
    }
    if !graph[neighbour].is_expanded
        && !graph.has(atoms, neighbour, filler)
        && graph[neighbour].blocker.is_some_and(|blocker| graph.has(atoms, blocker, filler))
    {
        agenda.schedule(graph, NodeTask::BlockOrExpand, neighbour);
    }
    Ok(())
}

/// Takes one step towards the bound, if it is exceeded.
fn meet_bound(
    tableau: &mut Tableau,
    node: NodeId,
    bound: NumberRestriction,
    counted: &[NodeEdge],
    large: LargeBounds,
) -> RuleResult {
    let most = bound.restriction.number;
    let weight = |edge: &NodeEdge| tableau.graph.weight_from(node, edge.to);
    if !is_exceeded(&tableau.graph, node, bound, counted) {
        return Ok(());
    }
    let run = counted.iter().find(|edge| weight(edge) > 1).map(|edge| edge.to);
    if most >= LEAST_FOR_ARITHMETIC && run.is_some() {
        if arithmetic::compare_with_bound(tableau, node, bound, counted)? {
            return Ok(());
        }
        if large == LargeBounds::Postpone {
            tableau.agenda.schedule_merge(node, most);
            return Ok(());
        }
        if guess_overlap(tableau, node, counted)? {
            return Ok(());
        }
    }
    if most >= LEAST_POSTPONED && large == LargeBounds::Postpone {
        tableau.agenda.schedule_merge(node, most);
        return Ok(());
    }
    if counted.len() as u64 <= most {
        return run.map_or(Ok(()), |run| existentials::split(tableau, run, 1));
    }
    if most == 1 && counted.len() > MANY_NEIGHBOURS {
        let merge = |&other| require_equal_pair(tableau, node, bound, &[counted[0], other]);
        return counted[1..].iter().try_for_each(merge);
    }
    let chosen = distinctness::likely_distinct(&tableau.graph, counted, most as usize + 1);
    require_equal_pair(tableau, node, bound, &chosen)
}

/// Guesses that a run overlaps another counted node, if any still may. Returns whether it did.
fn guess_overlap(tableau: &mut Tableau, node: NodeId, counted: &[NodeEdge]) -> RuleResult<bool> {
    if tableau.program.is_verbatim {
        return Ok(false);
    }
    let weight = |&neighbour: &NodeId| tableau.graph.weight_from(node, neighbour);
    let mut counted: Vec<NodeId> = counted.iter().map(|edge| edge.to).collect();
    counted.sort_by_key(|neighbour| Reverse(weight(neighbour)));
    for at in 0..counted.partition_point(|neighbour| weight(neighbour) > 1) {
        for &other in &counted[at + 1..] {
            tableau.steps.tick(&tableau.atoms)?;
            if branching::guess_equal(tableau, [counted[at], other], NodeTask::CheckBounds, node) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Of one neighbour too many, two are equal.
fn require_equal_pair(
    tableau: &mut Tableau,
    node: NodeId,
    bound: NumberRestriction,
    counted: &[NodeEdge],
) -> RuleResult {
    let Tableau { atoms, graph, .. } = tableau;
    let mut literals: Lits = [bound.atom.negative()].into_iter().collect();
    for edge in counted {
        literals.push(edge.atom.negative());
        let filler = bound.restriction.filler;
        literals.extend(filler.map(|it| graph.concept_atom(atoms, it, edge.to).negative()));
    }
    let conditions = literals.len();
    let nodes: Vec<NodeId> = counted.iter().map(|edge| edge.to).collect();
    distinctness::add_equalities(tableau, &nodes, &mut literals)?;
    tableau.enforce_theory(Theory::AtMost, &literals, conditions, node)
}
