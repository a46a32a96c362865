//! In debug builds, checks that a finished graph has what docs/search.md builds a model from.
//!
//! The conditions M1 to M6 and B1 to B6 are those of that page.

use owl_lsp_matrix::Sort;

use super::graph::{self, CompletionGraph, NodeEdge};
use super::ground::{GroundAtoms, NodeId};
use super::rules::Tableau;
use crate::program::{ConceptId, ConceptKind, Restriction};

/// A smaller model is checked every time.
const SMALL: usize = 400;
/// A larger one is checked once the search has taken this many steps for each atom and clause.
const STEPS_PER_ITEM: u64 = 4;

/// Spaces the checks out, so that they take a small share of the search's time.
#[derive(Default)]
pub(super) struct ModelCheck {
    steps_at_last: u64,
}

impl ModelCheck {
    pub fn run_if_due(&mut self, tableau: &Tableau) {
        let Tableau { atoms, clauses, graph, steps, .. } = tableau;
        let size = atoms.atom_count() + clauses.clause_count();
        if size > SMALL && steps.count() - self.steps_at_last < STEPS_PER_ITEM * size as u64 {
            return;
        }
        self.steps_at_last = steps.count();
        atoms.assert_invariants();
        clauses.assert_invariants(atoms);
        graph::assert_invariants(graph, atoms);
        if tableau.program.is_verbatim || tableau.ignored.is_some() {
            return;
        }
        for node in graph.live_nodes() {
            assert_edges(graph, atoms, node);
            if graph[node].is_expanded {
                graph.program_label(node).for_each(|it| assert_concept(graph, atoms, node, it));
            } else {
                assert_blocked(graph, atoms, node);
            }
        }
    }
}

fn assert_edges(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId) {
    let (program, own) = (graph.program(), &graph[node]);
    for edge in graph.live_edges(node) {
        let by_label =
            own.propagators.iter().flat_map(|it| program.propagated(it.concept, edge.role));
        let mut propagated = by_label.chain(program.propagated_by_edge(edge.role).iter().copied());
        assert!(propagated.all(|concept| graph.has(atoms, edge.to, concept)), "M2");
        let other = &graph[edge.to];
        let is_tree_edge =
            edge.to == node || own.parent() == Some(edge.to) || other.parent() == Some(node);
        let has_data_end = own.sort == Sort::Data || other.sort == Sort::Data;
        assert!(is_tree_edge || own.is_pinned || other.is_pinned || has_data_end, "M5");
    }
    assert!(!own.is_pinned || own.weight == 1, "M6");
}

fn assert_concept(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId, concept: ConceptId) {
    let (program, has) = (graph.program(), |it| graph.has(atoms, node, it));
    let (info, mut rules) = (&program.concepts[concept], Vec::new());
    program.rules.find_applicable(info, graph[node].label.iter().copied(), has, &mut rules);
    assert!(rules.iter().all(|&id| program.rules[id].head.iter().any(|&it| has(it))), "M1");
    for position in &info.disjointness {
        let mut known = graph[node].disjoint.iter();
        let first = known.find(|it| it.disjointness == position.disjointness);
        assert_eq!(first.map(|it| it.atom), Some(graph[node].concept_atoms[&concept]), "M1");
    }
    match info.kind {
        ConceptKind::Nominal(term) => {
            assert_eq!(
                graph.find_constant(term).map(|it| graph.representative(it)),
                Some(node),
                "M1"
            )
        }
        ConceptKind::Existential(required, _)
        | ConceptKind::HasValue(required, _)
        | ConceptKind::AtLeast(required, _) => {
            let found = count(graph, node, &neighbours(graph, atoms, node, required));
            assert!(found >= required.number, "M3");
        }
        ConceptKind::AtMost(bound, _) => {
            let counted = neighbours(graph, atoms, node, bound);
            assert!(count(graph, node, &counted) <= bound.number, "M4");
            let is_unique = |&it: &NodeId| {
                graph[it].is_pinned
                    || graph[it].parent() == Some(node)
                    || graph[it].sort == Sort::Data
            };
            assert!(!graph[node].is_pinned || counted.iter().all(is_unique), "M6");
        }
        _ => {}
    }
}

/// The live neighbours of which the restriction speaks.
fn neighbours(
    graph: &CompletionGraph,
    atoms: &GroundAtoms,
    node: NodeId,
    of: Restriction,
) -> Vec<NodeId> {
    let qualifies = |edge: &NodeEdge| {
        graph.program().roles.implies(edge.role, of.role)
            && of.filler.is_none_or(|filler| graph.has(atoms, edge.to, filler))
    };
    let mut found: Vec<NodeId> = graph.live_edges(node).filter(qualifies).map(|it| it.to).collect();
    found.sort_unstable();
    found.dedup();
    found
}

fn count(graph: &CompletionGraph, node: NodeId, neighbours: &[NodeId]) -> u64 {
    neighbours.iter().map(|&it| graph.weight_from(node, it)).fold(0, u64::saturating_add)
}

fn assert_blocked(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId) {
    let (Some(blocker), Some(parent)) = (graph[node].blocker, graph[node].parent()) else {
        panic!("a live node is expanded or blocked");
    };
    assert!(!graph[node].is_pinned && graph.live_edges(node).all(|edge| edge.to == parent));
    assert!(
        graph.is_live(blocker) && graph[blocker].is_expanded && !graph[blocker].is_pinned,
        "B1"
    );
    assert!(graph[node].label.iter().all(|&concept| graph.has(atoms, blocker, concept)), "B1");
    let program = graph.program();
    for edge in graph.live_edges(node) {
        let sources = graph[blocker].propagators.iter();
        let mut propagated = sources.flat_map(|it| program.propagated(it.concept, edge.role));
        assert!(propagated.all(|concept| graph.has(atoms, parent, concept)), "B2");
        for entry in &graph[parent].bounds {
            if let ConceptKind::AtMost(bound, _) = graph.kind(entry.concept)
                && let Some(filler) = bound.filler
                && program.roles.implies(edge.role.inverse(), bound.role)
            {
                assert_eq!(graph.has(atoms, node, filler), graph.has(atoms, blocker, filler), "B3");
            }
        }
    }
    assert_copy_fits(graph, atoms, node, blocker);
}

/// A copy of the blocker, which has the node's parent in place of its own, has as many neighbours
/// as its restrictions ask.
fn assert_copy_fits(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId, blocker: NodeId) {
    let [parent, own_parent] = [node, blocker].map(|it| graph[it].parent());
    let keeps_an_edge = graph.live_edges(blocker).any(|edge| Some(edge.to) == parent);
    let is_pinned = parent.is_some_and(|it| graph[it].is_pinned);
    assert!(!is_pinned || parent == own_parent || !keeps_an_edge, "B4");
    let count_for_copy = |of: Restriction| {
        let mut kept = neighbours(graph, atoms, blocker, of);
        kept.retain(|&it| Some(it) != own_parent);
        let has_parent = !neighbours(graph, atoms, node, of).is_empty();
        count(graph, blocker, &kept).saturating_add(has_parent.into())
    };
    for concept in graph.program_label(blocker) {
        let kind = graph.kind(concept);
        if let &ConceptKind::AtMost(bound, _) = kind {
            assert!(count_for_copy(bound) <= bound.number, "B5");
        } else if let Some(required) = kind.required_neighbours() {
            assert!(count_for_copy(required) >= required.number, "B6");
        }
    }
}
