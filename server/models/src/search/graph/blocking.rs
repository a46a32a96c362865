//! Blocking: a new node need not be expanded if a copy of an expanded one can stand in its place.
//!
//! The blocker must have all that the node has, and the node's parent all that the blocker asks of
//! its own. What the parent lacks is not derived but decided, so a wrong guess is one more
//! conflict, and the node is then expanded after all. The conditions B1 to B6 are those of
//! "Blocking" in docs/search.md, which shows why they are enough.

use owl_lsp_matrix::Interrupted;

use super::CompletionGraph;
use super::blocker_index::LabelHash;
use super::changes::GraphChange;
use super::node::{LabelEntry, NodeEdge};
use crate::program::{ConceptId, ConceptKind};
use crate::search::ground::{GroundAtoms, NodeId};
use crate::search::sat::Lits;
use crate::search::steps::StepCounter;

/// The children of pinned nodes are finite in number, so missing a blocker for one is harmless.
const TRIES_BELOW_PINNED: usize = 4;
/// Only a larger graph is searched for blockers that started with other concepts.
const FEW_NODES: usize = 200;
const TRIES_BY_CONCEPT: usize = 32;
/// The index also holds nodes of other branches, which are skipped.
const ENTRIES_READ_BY_CONCEPT: usize = 8 * TRIES_BY_CONCEPT;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum BlockStatus {
    /// It stays blocked until it changes, or is among the dependants of a node that does.
    Blocked,
    /// It could be blocked if these open literals were true.
    BlockedIf(Lits),
    /// The caller must expand it.
    NotBlocked,
}

/// A node that may be blocked: it is not pinned, and all its edges lead to its parent.
struct BlockableLeaf<'a> {
    node: NodeId,
    parent: NodeId,
    edges: &'a [NodeEdge],
}

/// What must become true for a blocker to fit.
struct BlockerFit {
    missing: Lits,
    /// It depends on what the parent does not have, too.
    watches_parent: bool,
}

/// A concept that a node must have for a blocker to fit.
struct NeededConcept {
    concept: ConceptId,
    at: NodeId,
}

/// Looks for a blocker of a live node that is not expanded.
pub(crate) fn try_block(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    steps: &mut StepCounter,
    node: NodeId,
) -> Result<BlockStatus, Interrupted> {
    debug_assert!(graph.is_live(node) && !graph[node].is_expanded);
    let edges: Vec<NodeEdge> = graph.live_edges(node).collect();
    let is_leaf =
        |&parent: &NodeId| !graph[node].is_pinned && edges.iter().all(|it| it.to == parent);
    let Some(parent) = graph[node].parent().filter(is_leaf) else {
        return Ok(BlockStatus::NotBlocked);
    };
    let leaf = BlockableLeaf { node, parent, edges: &edges };
    let is_below_pinned = graph[parent].is_pinned;
    let hash = LabelHash::new(&graph[node].label, &edges, is_below_pinned);

    // Its last blocker comes first, then those that started alike, then any that fit as they are.
    let previous = graph[node].blocker;
    let alike = graph.blockers.with_initial_label(hash).len();
    let tries = if is_below_pinned { alike.min(TRIES_BELOW_PINNED) } else { alike };
    let mut others = None;
    for attempt in 0.. {
        let blocker = match attempt {
            0 => previous,
            _ if attempt <= tries => Some(graph.blockers.with_initial_label(hash)[alike - attempt]),
            _ => {
                let others = others.get_or_insert_with(|| candidates_by_concept(graph, node));
                let Some(&other) = others.get(attempt - tries - 1) else { break };
                Some(other)
            }
        };
        let Some(blocker) = blocker else { continue };
        steps.tick(atoms)?;
        let Some(fit) = fit(graph, atoms, &leaf, blocker) else { continue };
        if attempt > tries && !fit.missing.is_empty() {
            continue;
        }
        graph.nodes[node.index()].blocker = Some(blocker);
        if !fit.missing.is_empty() {
            return Ok(BlockStatus::BlockedIf(fit.missing));
        }
        graph.nodes[blocker.index()].dependants.push(node);
        if fit.watches_parent {
            graph.nodes[parent.index()].dependants.push(node);
        }
        return Ok(BlockStatus::Blocked);
    }
    graph.blockers.insert(hash, node);
    graph.changes.record(GraphChange::Blocker(hash));
    Ok(BlockStatus::NotBlocked)
}

/// The nodes whose blocking rested on this one as it was. The caller must block them again.
pub(crate) fn take_dependants(graph: &mut CompletionGraph, node: NodeId) -> Vec<NodeId> {
    std::mem::take(&mut graph.nodes[node.index()].dependants)
}

/// Offers an expanded node as a blocker for nodes with this concept.
#[inline]
pub(crate) fn index_concept(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    node: NodeId,
    entry: LabelEntry,
) {
    if graph.node_count() > FEW_NODES
        && !graph[node].is_pinned
        && !std::mem::replace(&mut atoms[entry.atom].is_indexed, true)
    {
        graph.blockers.insert_under_concept(entry.concept, node);
    }
}

/// The latest expanded nodes with the rarest of this one's concepts.
fn candidates_by_concept(graph: &CompletionGraph, node: NodeId) -> Vec<NodeId> {
    let latest = graph.blockers.with_rarest_concept(&graph[node].label).iter().rev();
    let expanded =
        latest.take(ENTRIES_READ_BY_CONCEPT).copied().filter(|&it| graph[it].is_expanded);
    expanded.take(TRIES_BY_CONCEPT).collect()
}

fn fit(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    leaf: &BlockableLeaf,
    blocker: NodeId,
) -> Option<BlockerFit> {
    let BlockableLeaf { node, parent, edges } = *leaf;
    // B1: the blocker can be copied, and has all that the node has. The latest are the rarest.
    if !graph.is_live(blocker)
        || !graph[blocker].is_expanded
        || graph[blocker].is_pinned
        || graph[blocker].is_enumerated
        || graph[blocker].label.len() < graph[node].label.len()
        || !graph[node].label.iter().rev().all(|&concept| graph.has(atoms, blocker, concept))
    {
        return None;
    }
    let own_parent = graph[blocker].parent()?;
    let mut needed = needed_concepts(graph, atoms, leaf, blocker);

    // B4: the copy keeps its edges to pinned nodes, so none of those may lead to its new parent.
    if graph[parent].is_pinned
        && own_parent != parent
        && graph.live_edges(blocker).any(|edge| edge.to == parent)
    {
        return None;
    }
    let witnessed = fillers_witnessed_by(graph, blocker, own_parent);
    let upward: Vec<NodeEdge> = if graph[blocker].bounds.is_empty() && witnessed.is_empty() {
        Vec::new()
    } else {
        graph.live_edges(blocker).filter(|edge| edge.to == own_parent).collect()
    };
    // B5: a bound of the blocker counts the new parent only if it counted the old.
    let mut watches_parent = false;
    for entry in &graph[blocker].bounds {
        let ConceptKind::AtMost(bound, _) = graph.kind(entry.concept) else { continue };
        let counts = |edges: &[NodeEdge]| {
            edges.iter().any(|edge| graph.program().roles.implies(edge.role, bound.role))
        };
        let qualifies = |node| bound.filler.is_none_or(|filler| graph.has(atoms, node, filler));
        if counts(edges) {
            watches_parent = true;
            if qualifies(parent) && !(counts(&upward) && qualifies(own_parent)) {
                return None;
            }
        }
    }
    // B6: where the old parent was a witness, the new one is.
    let mut missing = Lits::new();
    if !witnessed.is_empty() {
        if graph[own_parent].is_pinned && own_parent != parent {
            return None;
        }
        needed.extend(
            witnessed.iter().flatten().map(|&concept| NeededConcept { concept, at: parent }),
        );
        missing.extend(
            upward.iter().map(|it| graph.edge_atom(atoms, it.role, node, parent).positive()),
        );
    }
    for NeededConcept { concept, at } in needed {
        missing.push(graph.concept_atom(atoms, concept, at).positive());
    }
    missing.retain(|lit| !atoms.is_true(*lit));
    missing.iter().all(|&lit| atoms.is_open(lit)).then_some(BlockerFit { missing, watches_parent })
}

/// The concepts that the parent or the node itself must have, for the copy to hang there.
fn needed_concepts(
    graph: &CompletionGraph,
    atoms: &GroundAtoms,
    &BlockableLeaf { node, parent, edges }: &BlockableLeaf,
    blocker: NodeId,
) -> Vec<NeededConcept> {
    let (program, mut needed) = (graph.program(), Vec::new());
    // B2: the parent has what the blocker propagates over the node's edges.
    for source in &graph[blocker].propagators {
        for edge in edges {
            let propagated = program.propagated(source.concept, edge.role);
            let lacking = propagated.filter(|&concept| !graph.has(atoms, parent, concept));
            needed.extend(lacking.map(|concept| NeededConcept { concept, at: parent }));
        }
    }
    // B3: a bound of the parent that would count the copy counts the node.
    for entry in &graph[parent].bounds {
        if let ConceptKind::AtMost(bound, _) = graph.kind(entry.concept)
            && let Some(filler) = bound.filler.filter(|&it| graph.has(atoms, blocker, it))
            && edges.iter().any(|edge| program.roles.implies(edge.role.inverse(), bound.role))
        {
            needed.push(NeededConcept { concept: filler, at: node });
        }
    }
    needed
}

/// The fillers of the node's restrictions for which its parent is the witness.
fn fillers_witnessed_by(
    graph: &CompletionGraph,
    node: NodeId,
    parent: NodeId,
) -> Vec<Option<ConceptId>> {
    let mut fillers = Vec::new();
    for &child in graph[node].children.iter().filter(|&&it| graph.representative(it) == parent) {
        if let Some(term) = graph[child].as_successor() {
            fillers.push(graph.kind(term.concept).required_neighbours().and_then(|it| it.filler));
        }
    }
    if graph[parent].is_pinned {
        let has_values = graph.has_value_targets(node).filter(|&target| target == parent);
        fillers.extend(has_values.map(|_| None));
    }
    fillers
}
