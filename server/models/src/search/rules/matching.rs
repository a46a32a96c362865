//! Matches a join's conditions against the graph, which it only reads.

use std::ops::Index;

use owl_lsp_matrix::Slot;
use smallvec::SmallVec;

use crate::program::{EdgePattern, Join, JoinArgument, JoinId};
use crate::roles::RoleId;
use crate::search::agenda::PostponedId;
use crate::search::graph::CompletionGraph;
use crate::search::ground::{GroundAtoms, NodeId};
use crate::search::sat::AtomId;

/// The node of each of a join's variables, as far as they are bound.
pub(super) type JoinBinding = SmallVec<[Option<NodeId>; 6]>;

#[derive(Clone)]
pub(super) struct JoinMatch {
    pub join: JoinId,
    pub binding: JoinBinding,
}

/// Matches that wait until nothing better is left.
#[derive(Default)]
pub(super) struct PostponedMatches(Vec<JoinMatch>);

impl PostponedMatches {
    pub fn insert(&mut self, postponed: JoinMatch) -> PostponedId {
        self.0.push(postponed);
        PostponedId::new(self.0.len() - 1)
    }
}

impl Index<PostponedId> for PostponedMatches {
    type Output = JoinMatch;

    fn index(&self, id: PostponedId) -> &JoinMatch {
        &self.0[id.index()]
    }
}

pub(super) struct JoinMatcher<'a> {
    pub graph: &'a CompletionGraph<'a>,
    pub atoms: &'a GroundAtoms,
    pub join: &'a Join,
}

impl JoinMatcher<'_> {
    /// The binding of just these variables, if they meet their conditions.
    #[inline]
    pub fn start(&self, bound: &[(Slot, NodeId)]) -> Option<JoinBinding> {
        let mut binding = JoinBinding::from_elem(None, self.join.arguments.len());
        for &(slot, node) in bound {
            if *binding[slot as usize].get_or_insert(node) != node {
                return None;
            }
        }
        bound.iter().all(|&(slot, _)| self.holds_at(&binding, slot)).then_some(binding)
    }

    /// Adds to `found` each way to bind one more variable. Returns false if all are bound.
    #[inline]
    pub fn extend(&self, binding: &JoinBinding, found: &mut Vec<JoinBinding>) -> bool {
        let Some((slot, candidates)) = self.next_variable(binding) else { return false };
        // A variable that only has to exist needs one match.
        let most = if self.is_leaf(binding, slot) { 1 } else { usize::MAX };
        let extended = candidates.into_iter().map(|node| {
            let mut binding = binding.clone();
            binding[slot as usize] = Some(node);
            binding
        });
        found.extend(extended.filter(|binding| self.holds_at(binding, slot)).take(most));
        true
    }

    pub fn holds(&self, binding: &JoinBinding) -> bool {
        (0..binding.len() as Slot).all(|slot| self.holds_at(binding, slot))
    }

    /// An unbound variable, by preference one next to a bound one, and the nodes that it may be.
    fn next_variable(&self, binding: &JoinBinding) -> Option<(Slot, Vec<NodeId>)> {
        let JoinMatcher { graph, join, .. } = *self;
        let directed = join.edges.iter().flat_map(|&edge| [edge, edge.inverse()]);
        let to_unbound = directed.filter(|edge| binding[edge.to as usize].is_none());
        let from_bound = to_unbound.filter_map(|edge| Some((binding[edge.from as usize]?, edge)));
        if let Some((from, pattern)) = from_bound.min_by_key(|&(from, _)| graph[from].edges.len()) {
            let roles = &graph.program().roles;
            let edges = graph.live_edges(from).filter(|it| roles.implies(it.role, pattern.role));
            return Some((pattern.to, edges.map(|edge| edge.to).collect()));
        }
        let slot = (0..binding.len()).find(|&slot| {
            binding[slot].is_none() && matches!(join.arguments[slot], JoinArgument::Variable)
        })?;
        Some((slot as Slot, graph.live_nodes().collect()))
    }

    /// Whether the conditions on `slot` hold, as far as they are bound.
    fn holds_at(&self, binding: &JoinBinding, slot: Slot) -> bool {
        let JoinMatcher { graph, atoms, join } = *self;
        let Some(node) = binding[slot as usize] else { return true };
        let has_edge =
            |edge: &EdgePattern| match (binding[edge.from as usize], binding[edge.to as usize]) {
                (Some(from), Some(to)) => find_edge(graph, edge.role, from, to).is_some(),
                _ => true,
            };
        join.concepts.iter().all(|it| it.slot != slot || graph.has(atoms, node, it.concept))
            && join.edges.iter().filter(|edge| edge.mentions(slot)).all(has_edge)
    }

    /// Whether the variable hangs on one edge from a bound one, and nothing follows about it.
    fn is_leaf(&self, binding: &JoinBinding, slot: Slot) -> bool {
        let is_bound = |slot: Slot| binding[slot as usize].is_some();
        let is_its_successor =
            |it: &JoinArgument| matches!(it, JoinArgument::Successor(_, of) if *of == slot);
        let mut edges = self.join.edges.iter().filter(|edge| edge.mentions(slot));
        edges.next().is_some_and(|edge| is_bound(edge.from) || is_bound(edge.to))
            && edges.next().is_none()
            && !self.join.head.iter().any(|literal| literal.atom.mentions(slot))
            && !self.join.arguments.iter().any(is_its_successor)
    }
}

/// The atom of an edge between two nodes that implies `role`.
pub(super) fn find_edge(
    graph: &CompletionGraph,
    role: RoleId,
    from: NodeId,
    to: NodeId,
) -> Option<AtomId> {
    let is_shorter = graph[to].edges.len() < graph[from].edges.len();
    let (role, from, to) = if is_shorter { (role.inverse(), to, from) } else { (role, from, to) };
    let (roles, mut edges) = (&graph.program().roles, graph[from].edges.iter());
    edges.find(|edge| edge.to == to && roles.implies(edge.role, role)).map(|edge| edge.atom)
}
