//! Matches a join's conditions against the graph.

use smallvec::SmallVec;

use super::assignment::{AtomId, Basis, Lits};
use super::graph::NodeId;
use super::{Search, Step, Task};
use crate::program::{Join, Pattern, Place};

pub(super) type Binding = SmallVec<[Option<NodeId>; 6]>;

impl Search<'_> {
    pub(super) fn match_ground_joins(&mut self) -> Step {
        for (id, join) in (0..).zip(&self.program.joins) {
            if join.concepts.is_empty() && join.edges.is_empty() {
                self.match_join(id, &[])?;
            }
        }
        Ok(())
    }

    /// Enforces the join for every match that extends `start`.
    pub(super) fn match_join(&mut self, id: u32, start: &[(u32, NodeId)]) -> Step {
        let join = &self.program.joins[id as usize];
        let is_anonymous = |node: NodeId| {
            self.nodes[node.index()].sort == owl_lsp_matrix::Sort::Object
                && !self.nodes[node.index()].is_pinned
        };
        if !join.is_live
            || join.is_guarded
                && start.iter().any(|bound| is_anonymous(bound.1))
                && !self.program.verbatim
        {
            return Ok(());
        }
        let mut binding = Binding::from_elem(None, join.places.len());
        for &(slot, node) in start {
            if *binding[slot as usize].get_or_insert(node) != node {
                return Ok(());
            }
        }
        if !start.iter().all(|bound| self.meets(join, &binding, bound.0)) {
            return Ok(());
        }
        let mut partial = vec![binding];
        while let Some(binding) = partial.pop() {
            self.tick()?;
            let Some((slot, candidates)) = self.next_variable(join, &binding) else {
                if self.can_wait(join, &binding) {
                    self.schedule(Task::Chain(self.postponed.len() as u32));
                    self.postponed.push((id, binding));
                } else {
                    self.instantiate(id, join, &binding)?;
                }
                continue;
            };
            // A variable that only has to exist needs one match.
            let most = if is_leaf(join, &binding, slot) { 1 } else { usize::MAX };
            let extended = candidates.into_iter().map(|node| {
                let mut binding = binding.clone();
                binding[slot as usize] = Some(node);
                binding
            });
            partial.extend(extended.filter(|binding| self.meets(join, binding, slot)).take(most));
        }
        Ok(())
    }

    /// Closing a long path under its chains takes cubic time, but a proof needs only the edges
    /// that start or end where a restriction looks along the path.
    fn can_wait(&self, join: &Join, binding: &Binding) -> bool {
        let (Some(guide), &[(Pattern::Edge(_, a, b), true)]) = (self.guide, &join.outcomes[..])
        else {
            return false;
        };
        let is_anchor = |slot: u32| {
            binding[slot as usize].is_none_or(|node| guide.is_anchor(self.nodes[node.index()].path))
        };
        join.edges.len() > 1 && guide.is_long() && !is_anchor(a) && !is_anchor(b)
    }

    pub(super) fn is_still_matched(&self, postponed: u32) -> bool {
        let (id, binding) = &self.postponed[postponed as usize];
        (0..binding.len() as u32)
            .all(|slot| self.meets(&self.program.joins[*id as usize], binding, slot))
    }

    pub(super) fn resume_chain(&mut self, postponed: u32) -> Step {
        let (id, binding) = self.postponed[postponed as usize].clone();
        self.instantiate(id, &self.program.joins[id as usize], &binding)
    }

    /// An unbound variable, by preference one next to a bound one, and the nodes that it may be.
    fn next_variable(&self, join: &Join, binding: &Binding) -> Option<(u32, Vec<NodeId>)> {
        let directed =
            join.edges.iter().flat_map(|&(role, a, b)| [(role, a, b), (role.inverse(), b, a)]);
        let frontier = directed.filter(|edge| binding[edge.2 as usize].is_none());
        let bound = frontier.filter_map(|(role, a, b)| Some((role, binding[a as usize]?, b)));
        if let Some((role, from, slot)) =
            bound.min_by_key(|edge| self.nodes[edge.1.index()].edges.len())
        {
            let edges =
                self.live_edges(from).filter(|edge| self.program.roles.implies(edge.role, role));
            return Some((slot, edges.map(|edge| edge.to).collect()));
        }
        let slot = (0..binding.len()).find(|&slot| {
            binding[slot].is_none() && matches!(join.places[slot], Place::Variable)
        })?;
        Some((
            slot as u32,
            (0..self.nodes.len() as u32).map(NodeId).filter(|&node| self.is_live(node)).collect(),
        ))
    }

    /// Whether the conditions on `slot` hold, as far as they are bound.
    fn meets(&self, join: &Join, binding: &Binding, slot: u32) -> bool {
        let Some(node) = binding[slot as usize] else { return true };
        join.concepts.iter().all(|&(concept, at)| at != slot || self.has(node, concept))
            && join.edges.iter().filter(|edge| edge.1 == slot || edge.2 == slot).all(
                |&(role, a, b)| match (binding[a as usize], binding[b as usize]) {
                    (Some(a), Some(b)) => self.find_edge(role, a, b).is_some(),
                    _ => true,
                },
            )
    }

    fn find_edge(&self, role: crate::roles::RoleId, from: NodeId, to: NodeId) -> Option<AtomId> {
        let is_shorter = self.nodes[to.index()].edges.len() < self.nodes[from.index()].edges.len();
        let (role, from, to) =
            if is_shorter { (role.inverse(), to, from) } else { (role, from, to) };
        let mut edges = self.nodes[from.index()].edges.iter();
        edges
            .find(|edge| edge.to == to && self.program.roles.implies(edge.role, role))
            .map(|edge| edge.atom)
    }

    fn instantiate(&mut self, id: u32, join: &Join, binding: &Binding) -> Step {
        let mut nodes: Vec<NodeId> = Vec::new();
        for (place, bound) in join.places.iter().zip(binding) {
            nodes.push(match *place {
                Place::Variable => bound.unwrap_or(NodeId(0)),
                Place::Constant(term) => self.meet(term)?,
                Place::Successor(demand, of) => self.successor(nodes[of as usize], demand, 0),
            });
        }
        let at = |slot: u32| nodes[slot as usize];
        let mut literals: Lits = join
            .concepts
            .iter()
            .map(|&(concept, slot)| self.concept_atom(concept, at(slot)).negative())
            .collect();
        literals.extend(
            join.edges
                .iter()
                .filter_map(|&(role, a, b)| self.find_edge(role, at(a), at(b)))
                .map(AtomId::negative),
        );
        let conditions = literals.len();
        for &(pattern, value) in &join.outcomes {
            let atom = match pattern {
                Pattern::Is(concept, slot) => self.concept_atom(concept, at(slot)),
                Pattern::Edge(role, a, b) => self.edge_atom(role, at(a), at(b)),
                Pattern::Equal(a, b) => self.equal_atom(at(a), at(b)),
            };
            literals.push(atom.is(value));
        }
        // On a node that is merged away the clause is matched again, unless it names the node.
        let home = binding.iter().flatten().next().copied();
        self.enforce(&literals, conditions, home, || Basis::Join(id, nodes.as_slice().into()))
    }
}

/// Whether the variable hangs on one edge from a bound one, and nothing follows about it.
fn is_leaf(join: &Join, binding: &Binding, slot: u32) -> bool {
    let mentions = |pattern: &Pattern| match *pattern {
        Pattern::Is(_, a) => a == slot,
        Pattern::Edge(_, a, b) | Pattern::Equal(a, b) => a == slot || b == slot,
    };
    let mut edges = join.edges.iter().filter(|edge| edge.1 == slot || edge.2 == slot);
    edges.next().is_some_and(|&(_, a, b)| binding[a as usize].or(binding[b as usize]).is_some())
        && edges.next().is_none()
        && !join.outcomes.iter().any(|outcome| mentions(&outcome.0))
        && !join.places.iter().any(|place| matches!(place, Place::Successor(_, of) if *of == slot))
}
