//! Tests on the nodes of a folded graph. Each passes only if it holds of every copy.

use std::cell::LazyCell;

use owl_lsp_datatypes::ValueSet;
use owl_lsp_matrix::values;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::folded_graph::{FoldedGraph, FoldedId, FoldedKind, FoldedNode, Kinship, Neighbour};
use crate::program::{ConceptId, ConceptKind, Program, Restriction, RuleId, overlaps};
use crate::roles::RoleId;

/// A debug build checks a model after each edit, up to this size.
const MOST_CHECKED_NODES: usize = 300;

pub(super) fn applicable_rules(
    program: &Program,
    node: &FoldedNode,
    trigger: ConceptId,
    found: &mut Vec<RuleId>,
) {
    let has = |concept| concept == trigger || node.has(concept);
    program.rules.find_applicable(
        &program.concepts[trigger],
        node.label.iter().copied(),
        has,
        found,
    );
}

pub(super) fn breaks_disjointness(
    program: &Program,
    node: &FoldedNode,
    concept: ConceptId,
) -> bool {
    program.concepts[concept].disjointness.iter().any(|position| {
        let (id, members) =
            (position.disjointness, &program.disjointness(position.disjointness).members);
        if members.len() < node.label.len() {
            return members.iter().any(|&it| it != concept && node.has(it));
        }
        node.label.iter().any(|&it| it != concept && program.concepts[it].position_in(id).is_some())
    })
}

/// Whether the node cannot have the concept, for a reason that takes one step to see.
pub(super) fn rules_out(
    program: &Program,
    graph: &FoldedGraph,
    node: FoldedId,
    concept: ConceptId,
) -> bool {
    let mut rules = Vec::new();
    applicable_rules(program, &graph[node], concept, &mut rules);
    rules.iter().any(|&rule| program.rules[rule].head.is_empty())
        || breaks_disjointness(program, &graph[node], concept)
        || match program.concepts[concept].kind {
            ConceptKind::Nominal(_) => true,
            ConceptKind::AtMost(bound, _) => exceeds(program, graph, node, bound),
            _ => false,
        }
}

pub(super) fn bounds<'a>(
    program: &'a Program,
    node: &'a FoldedNode,
) -> impl Iterator<Item = Restriction> {
    node.label.iter().filter_map(|&concept| match program.concepts[concept].kind {
        ConceptKind::AtMost(bound, _) => Some(bound),
        _ => None,
    })
}

/// Whether the bound may count the neighbour. Any data value may be in any range.
pub(super) fn counts(
    program: &Program,
    graph: &FoldedGraph,
    bound: Restriction,
    neighbour: &Neighbour,
) -> bool {
    let other = &graph[neighbour.node];
    neighbour.roles().any(|role| program.roles.implies(role, bound.role))
        && (other.is_data() || bound.filler.is_none_or(|filler| other.has(filler)))
}

pub(super) fn exceeds(
    program: &Program,
    graph: &FoldedGraph,
    node: FoldedId,
    bound: Restriction,
) -> bool {
    let (mut count, mut counts_parent) = (0u64, false);
    for neighbour in graph.neighbours(node).filter(|it| counts(program, graph, bound, it)) {
        match neighbour.kinship(graph) {
            Kinship::Certain(number) => count = count.saturating_add(number),
            Kinship::Parent => counts_parent = true,
            Kinship::Copies => return true,
        }
    }
    count.saturating_add(counts_parent.into()) > bound.number
}

/// A set that holds the data node's value. The search may have ruled out more.
pub(super) fn possible_values(program: &Program, node: &FoldedNode) -> ValueSet {
    if let FoldedKind::Data(Some(literal)) = node.kind
        && let Ok(Some(value)) = values::value(&program.terms, literal)
    {
        return ValueSet::singleton(&value);
    }
    node.label.iter().fold(ValueSet::all(), |all, &concept| match &program.concepts[concept].kind {
        ConceptKind::Values(_, set) => all.intersection(set),
        _ => all,
    })
}

/// Whether the ranges of a data node hold a value for each child that it stands for.
pub(super) fn has_values(program: &Program, graph: &FoldedGraph, node: FoldedId) -> bool {
    let values = possible_values(program, &graph[node]);
    let numbers = graph.neighbours(node).filter_map(|parent| graph[parent.id].children);
    values.is_exact() && values.size() >= numbers.max().unwrap_or(1)
}

/// A range that some rule asks about, that may hold the node's value, and that its label lacks.
pub(super) fn unshown_range(
    program: &Program,
    graph: &FoldedGraph,
    id: FoldedId,
) -> Option<ConceptId> {
    let is_tested = |tested: RoleId| {
        let is_its =
            |it: Neighbour| it.roles().any(|role| program.roles.implies(role.inverse(), tested));
        graph.neighbours(id).any(is_its)
    };
    let unshown =
        program.range_tests.iter().filter(|it| !graph[id].has(it.inside) && is_tested(it.role));
    let values = LazyCell::new(|| possible_values(program, &graph[id]));
    unshown.map(|test| test.inside).find(|&range| overlaps(&program.concepts, range, &values))
}

/// The valid node of each individual.
pub(super) fn individuals(program: &Program, graph: &FoldedGraph) -> FxHashMap<Term, FoldedId> {
    let mut individuals = FxHashMap::default();
    for node in graph.valid_nodes().filter(|&node| graph[node].kind == FoldedKind::Pinned) {
        for &concept in &graph[node].label {
            if let ConceptKind::Nominal(individual) = program.concepts[concept].kind {
                individuals.insert(individual, node);
            }
        }
    }
    individuals
}

/// Checks that no rule, disjointness or propagation is broken, and that witnesses are there.
pub(super) fn assert_closed(program: &Program, graph: &FoldedGraph) {
    for id in graph.valid_nodes().filter(|_| graph.node_count() <= MOST_CHECKED_NODES) {
        let (node, mut rules) = (&graph[id], Vec::new());
        for &concept in &node.label {
            applicable_rules(program, node, concept, &mut rules);
            assert!(!breaks_disjointness(program, node, concept), "M1");
            if let Some(required) = program.concepts[concept].kind.required_neighbours() {
                let is_witness = |it: Neighbour| {
                    it.roles().any(|role| role == required.role)
                        && required.filler.is_none_or(|filler| graph[it.node].has(filler))
                };
                assert!(graph.neighbours(id).any(is_witness), "M3");
            }
        }
        assert!(
            rules.iter().all(|&it| program.rules[it].head.iter().any(|&it| node.has(it))),
            "M1"
        );
        for neighbour in graph.neighbours(id) {
            let mut sent = neighbour.roles().flat_map(|role| propagated(program, node, role));
            assert!(sent.all(|concept| graph[neighbour.node].has(concept)), "M2");
        }
    }
}

/// Everything that the node puts on a neighbour by `role`.
pub(super) fn propagated<'a>(
    program: &'a Program,
    node: &'a FoldedNode,
    role: RoleId,
) -> impl Iterator<Item = ConceptId> {
    let by_label = node.label.iter().flat_map(move |&source| program.propagated(source, role));
    by_label.chain(program.propagated_by_edge(role).iter().copied())
}
