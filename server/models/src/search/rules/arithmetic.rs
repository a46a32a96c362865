//! Refutes sums that cannot fit, without making a node for each neighbour.
//!
//! If at-least restrictions ask for more neighbours than some bounds allow, there is a surplus
//! neighbour: one that no bound counts, or one that serves two of the restrictions.

use std::cmp::Reverse;
use std::sync::Arc;

use owl_lsp_matrix::{Concept, Count, Surplus, Theory};

use super::existentials;
use super::tableau::{RuleResult, Tableau};
use crate::program::{ConceptId, ConceptKind, Restriction};
use crate::search::graph::{AuxiliaryConcept, CompletionGraph, NodeEdge, SuccessorTerm};
use crate::search::ground::NodeId;
use crate::search::sat::{AtomId, Lits};

/// Every subset of so many of the largest at-least restrictions is left out in turn.
const MOST_LEFT_OUT: usize = 4;

/// An at-least or at-most restriction of a node, as the program and as the matrix have it.
#[derive(Clone, Copy)]
pub(super) struct NumberRestriction {
    pub restriction: Restriction,
    pub count: Count,
    pub atom: AtomId,
}

/// Asks for a surplus neighbour if the at-least restrictions behind the counted nodes ask for more
/// than the bound allows. Returns whether that is news.
pub(super) fn compare_with_bound(
    tableau: &mut Tableau,
    node: NodeId,
    bound: NumberRestriction,
    counted: &[NodeEdge],
) -> RuleResult<bool> {
    let at_least = restrictions_behind(&tableau.graph, node, counted);
    // One of the largest may be free to overlap the others.
    let optional = at_least.len().min(MOST_LEFT_OUT);
    for left_out in 0..1u32 << optional {
        let is_kept = |at: &usize| *at >= optional || left_out >> at & 1 == 0;
        let mut kept: Vec<_> = (0..at_least.len()).filter(is_kept).map(|at| at_least[at]).collect();
        let mut required = 0u64;
        let is_too_many = |it: &NumberRestriction| {
            required = required.saturating_add(it.restriction.number);
            required > bound.restriction.number
        };
        let Some(last) = kept.iter().position(is_too_many) else { continue };
        kept.truncate(last + 1);
        let at_most = bounds_allowing_fewer(&tableau.graph, node, bound, required);
        if require_surplus(tableau, node, &kept, &at_most)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The node's at-least restrictions that have a counted witness, the largest first.
fn restrictions_behind(
    graph: &CompletionGraph,
    node: NodeId,
    counted: &[NodeEdge],
) -> Vec<NumberRestriction> {
    let mut found: Vec<NumberRestriction> = Vec::new();
    for edge in counted {
        if let Some(SuccessorTerm { parent, concept, .. }) = graph[edge.to].as_successor()
            && let ConceptKind::AtLeast(restriction, count) = *graph.kind(concept)
            && parent == node
            && found.iter().all(|known| known.count != count)
        {
            let atom = graph[node].concept_atoms[&concept];
            found.push(NumberRestriction { restriction, count, atom });
        }
    }
    found.sort_by_key(|it| Reverse(it.restriction.number));
    found
}

/// `first` and more of the node's bounds on its role, which together allow fewer than `required`.
fn bounds_allowing_fewer(
    graph: &CompletionGraph,
    node: NodeId,
    first: NumberRestriction,
    required: u64,
) -> Vec<NumberRestriction> {
    let (mut bounds, mut allowed) = (vec![first], first.restriction.number);
    for entry in &graph[node].bounds {
        if let ConceptKind::AtMost(restriction, count) = *graph.kind(entry.concept)
            && entry.atom != first.atom
            && restriction.role == first.restriction.role
            && allowed + restriction.number < required
        {
            allowed += restriction.number;
            bounds.push(NumberRestriction { restriction, count, atom: entry.atom });
        }
    }
    bounds
}

/// Enforces that one of the surplus neighbours exists. Returns whether that is news.
pub(super) fn require_surplus(
    tableau: &mut Tableau,
    node: NodeId,
    at_least: &[NumberRestriction],
    at_most: &[NumberRestriction],
) -> RuleResult<bool> {
    let Tableau { atoms, graph, .. } = tableau;
    let mut literals: Lits = at_least.iter().chain(at_most).map(|it| it.atom.negative()).collect();
    let conditions = literals.len();
    let uncounted = at_least.iter().map(|&only| surplus_concept(&[only], at_most));
    let shared = at_least.iter().enumerate().flat_map(|(at, &first)| {
        at_least[at + 1..].iter().map(move |&second| surplus_concept(&[first, second], &[]))
    });
    for surplus in uncounted.chain(shared) {
        let surplus = graph.auxiliary_concept(surplus);
        literals.push(graph.concept_atom(atoms, surplus, node).positive());
    }
    if literals.iter().any(|&lit| atoms.is_true(lit)) {
        return Ok(false);
    }
    tableau.enforce_theory(Theory::Counting, &literals, conditions, node)?;
    Ok(true)
}

/// Having a neighbour that all of `inside` count, and none of `outside`.
fn surplus_concept(
    inside: &[NumberRestriction],
    outside: &[NumberRestriction],
) -> AuxiliaryConcept {
    let sets = |side: &[NumberRestriction]| side.iter().map(|it| it.count.of).collect();
    let restrictions = |side: &[NumberRestriction]| side.iter().map(|it| it.restriction).collect();
    AuxiliaryConcept {
        concept: Concept::Surplus(Arc::new(Surplus {
            inside: sets(inside),
            outside: sets(outside),
            beyond: None,
        })),
        kind: ConceptKind::Helper,
        inside: restrictions(inside),
        outside: restrictions(outside),
    }
}

/// Makes the surplus neighbour that an auxiliary concept asks for, if it asks for one.
pub(super) fn apply_auxiliary(
    tableau: &mut Tableau,
    node: NodeId,
    concept: ConceptId,
) -> RuleResult {
    let Tableau { atoms, graph, agenda, .. } = tableau;
    let Some(auxiliary) = graph.vocabulary().auxiliary(concept) else { return Ok(()) };
    let (inside, outside) = (auxiliary.inside.clone(), auxiliary.outside.clone());
    agenda.recheck_bounds(graph, node);
    agenda.recheck_values(graph, node);
    let Some(first) = inside.first() else { return Ok(()) };
    let child = graph.successor(atoms, SuccessorTerm { parent: node, concept, index: 0 });
    for &set in &inside {
        existentials::add_witness(tableau, node, concept, child, set)?;
    }
    for set in outside {
        let Tableau { program, atoms, graph, .. } = tableau;
        let cause = graph.concept_atom(atoms, concept, node).negative();
        let mut literals: Lits = [cause].into_iter().collect();
        // The hierarchy is compiled away, so the edge of a wider role is never asserted.
        if program.is_verbatim || !program.roles.implies(first.role, set.role) {
            literals.push(graph.edge_atom(atoms, set.role, node, child).negative());
        }
        literals.extend(set.filler.map(|it| graph.concept_atom(atoms, it, child).negative()));
        tableau.enforce_theory(Theory::Witness, &literals, 1, node)?;
    }
    Ok(())
}
