//! Refutes counts that must be multiplied: `m` neighbours cannot be shared out among `n` others
//! that take `k` each, if `m > n · k`.
//!
//! One of the `m` is then a surplus neighbour, which none of the `n` counts. Only an edge back to
//! a nominal node can make both kinds its neighbours, so only pinned nodes are looked at.

use std::sync::Arc;

use owl_lsp_matrix::{Concept, SecondNeighbours, Sort, Surplus, Theory};

use super::arithmetic::NumberRestriction;
use super::matching::find_edge;
use super::pinning;
use super::tableau::{RuleResult, Tableau};
use crate::program::{ConceptKind, Restriction};
use crate::search::graph::{AuxiliaryConcept, NodeEdge, SuccessorTerm};
use crate::search::ground::NodeId;
use crate::search::sat::Lits;

/// The node `middle` with its bound `each`, as a bound `via` of `owner` counts it.
struct TwoSteps {
    owner: NodeId,
    via: NumberRestriction,
    to_middle: NodeEdge,
    each: NumberRestriction,
}

/// Applies the rule wherever the bound `each` of `middle` counts a witness of a node that in turn
/// counts `middle`.
pub(super) fn compare(
    tableau: &mut Tableau,
    middle: NodeId,
    each: NumberRestriction,
    counted: &[NodeEdge],
) -> RuleResult {
    for &edge in counted {
        let graph = &tableau.graph;
        let Some(SuccessorTerm { parent, concept, .. }) = graph[edge.to].as_successor() else {
            continue;
        };
        let may_be_left_over = match graph.kind(concept) {
            ConceptKind::AtLeast(_, count) => {
                count.number >= pinning::LONG_RUN && count.number > each.count.number
            }
            _ => graph.vocabulary().auxiliary(concept).is_some(),
        };
        let owner = graph.representative(parent);
        if !may_be_left_over
            || owner == middle
            || graph[edge.to].sort == Sort::Data
            || !graph[owner].is_pinned
            || !graph.has(&tableau.atoms, owner, concept)
        {
            continue;
        }
        for steps in ways_to(tableau, owner, middle, each) {
            let allowed = steps.via.restriction.number.saturating_mul(each.restriction.number);
            match *tableau.graph.kind(concept) {
                ConceptKind::AtLeast(restriction, count) if count.number > allowed => {
                    let atom = tableau.graph[owner].concept_atoms[&concept];
                    require_surplus(
                        tableau,
                        &steps,
                        NumberRestriction { restriction, count, atom },
                    )?;
                }
                _ if parent == owner => keep_uncounted(tableau, &steps, edge)?,
                _ => {}
            }
        }
    }
    Ok(())
}

/// Each bound of `owner` that counts `middle`.
fn ways_to(
    tableau: &Tableau,
    owner: NodeId,
    middle: NodeId,
    each: NumberRestriction,
) -> Vec<TwoSteps> {
    let Tableau { atoms, graph, .. } = tableau;
    let ways = graph[owner].bounds.iter().filter_map(|entry| {
        let ConceptKind::AtMost(restriction, count) = *graph.kind(entry.concept) else {
            return None;
        };
        let atom = find_edge(graph, restriction.role, owner, middle)?;
        let via = NumberRestriction { restriction, count, atom: entry.atom };
        let to_middle = NodeEdge { role: restriction.role, to: middle, atom };
        let is_counted = restriction.filler.is_none_or(|filler| graph.has(atoms, middle, filler));
        is_counted.then_some(TwoSteps { owner, via, to_middle, each })
    });
    ways.collect()
}

impl TwoSteps {
    fn reach(&self) -> SecondNeighbours {
        SecondNeighbours { via: self.via.count.of, each: self.each.count }
    }
}

fn require_surplus(
    tableau: &mut Tableau,
    steps: &TwoSteps,
    at_least: NumberRestriction,
) -> RuleResult {
    let Tableau { atoms, graph, .. } = tableau;
    let (inside, beyond) = (vec![at_least.count.of], Some(steps.reach()));
    let surplus = Concept::Surplus(Arc::new(Surplus { inside, outside: Vec::new(), beyond }));
    let concept = graph.auxiliary_concept(AuxiliaryConcept {
        inside: vec![at_least.restriction],
        ..AuxiliaryConcept::new(surplus, ConceptKind::Helper)
    });
    let has_surplus = graph.concept_atom(atoms, concept, steps.owner).positive();
    let literals = [at_least.atom.negative(), steps.via.atom.negative(), has_surplus];
    tableau.enforce_theory(Theory::Product, &literals, 2, steps.owner)?;
    // Blocked by another witness, it would never meet a middle node of its own.
    let term = SuccessorTerm { parent: steps.owner, concept, index: 0 };
    let witness = tableau.graph.successor(&mut tableau.atoms, term);
    if tableau.graph.representative(witness) == witness {
        pinning::pin(tableau, witness)
    } else {
        Ok(())
    }
}

/// If the edge from the middle node leads to the surplus neighbour of these steps, it is forbidden.
fn keep_uncounted(tableau: &mut Tableau, steps: &TwoSteps, edge: NodeEdge) -> RuleResult {
    let Tableau { atoms, graph, .. } = tableau;
    let Some(SuccessorTerm { concept, .. }) = graph[edge.to].as_successor() else { return Ok(()) };
    match graph.vocabulary().auxiliary(concept).map(|it| &it.concept) {
        Some(Concept::Surplus(surplus)) if surplus.beyond == Some(steps.reach()) => {}
        _ => return Ok(()),
    }
    let mut literals: Lits =
        [graph[steps.owner].concept_atoms[&concept].negative()].into_iter().collect();
    let mut deny = |literals: &mut Lits, edge: NodeEdge, set: Restriction| {
        literals.push(edge.atom.negative());
        literals.extend(set.filler.map(|it| graph.concept_atom(atoms, it, edge.to).negative()));
    };
    deny(&mut literals, steps.to_middle, steps.via.restriction);
    literals.push(steps.each.atom.negative());
    deny(&mut literals, edge, steps.each.restriction);
    tableau.enforce_theory(Theory::Beyond, &literals, literals.len(), steps.owner)
}
