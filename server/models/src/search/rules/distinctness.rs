//! Nodes that differ because a disjointness says so. Knowing that spares a merge which must fail.

use owl_lsp_matrix::Theory;
use rustc_hash::FxHashMap;

use super::tableau::{RuleResult, Tableau};
use crate::program::DisjointnessId;
use crate::search::graph::{CompletionGraph, NodeEdge};
use crate::search::ground::{GroundFact, NodeId, RuleInstance};
use crate::search::sat::{AtomId, Lits};

/// Adds to a clause that some two of the nodes are equal.
pub(super) fn add_equalities(
    tableau: &mut Tableau,
    nodes: &[NodeId],
    literals: &mut Lits,
) -> RuleResult {
    for (at, &first) in nodes.iter().enumerate() {
        for &second in &nodes[at + 1..] {
            tableau.steps.tick(&tableau.atoms)?;
            literals.push(tableau.graph.equal_atom(&mut tableau.atoms, first, second).positive());
            if !tableau.program.is_verbatim {
                deny_if_disjoint(tableau, [first, second])?;
            }
        }
    }
    Ok(())
}

/// Makes two nodes unequal, if they are in different members of a disjointness.
pub(crate) fn deny_if_disjoint(tableau: &mut Tableau, [a, b]: [NodeId; 2]) -> RuleResult {
    let Tableau { program, atoms, graph, .. } = tableau;
    let concept = |atom: AtomId| match atoms[atom].fact {
        GroundFact::Concept(concept, _) => Some(concept),
        _ => None,
    };
    let found = graph[a].disjoint.iter().find_map(|own| {
        let other = graph[b].disjoint.iter().find(|other| {
            other.disjointness == own.disjointness && concept(other.atom) != concept(own.atom)
        })?;
        Some((own.disjointness, own.atom, other.atom, concept(other.atom)?))
    });
    let Some((disjointness, own, other, member)) = found else { return Ok(()) };
    let unequal = graph.equal_atom(atoms, a, b).negative();
    if !program.is_verbatim {
        let rule = RuleInstance::Distinct { disjointness, atoms: [own, other] };
        return Ok(atoms.assign(unequal, rule.into())?);
    }
    // In a proof this takes two instances.
    let shared = graph.concept_atom(atoms, member, a);
    atoms.assign(shared.negative(), RuleInstance::Disjoint { disjointness, other: own }.into())?;
    tableau.enforce_theory(
        Theory::Substitution,
        &[other.negative(), unequal, shared.positive()],
        2,
        a,
    )
}

/// So many of the counted neighbours, which are at least as many. If they can all be from one
/// disjointness they are, since merging others would not help.
pub(super) fn likely_distinct(
    graph: &CompletionGraph,
    counted: &[NodeEdge],
    wanted: usize,
) -> Vec<NodeEdge> {
    let mut groups: FxHashMap<DisjointnessId, Vec<NodeEdge>> = FxHashMap::default();
    for &edge in counted.iter().filter(|_| wanted < counted.len() && wanted > 2) {
        for entry in &graph[edge.to].disjoint {
            let group = groups.entry(entry.disjointness).or_default();
            group.extend(group.last().is_none_or(|last| last.to != edge.to).then_some(edge));
            if group.len() == wanted {
                return std::mem::take(group);
            }
        }
    }
    counted[..wanted].to_vec()
}
