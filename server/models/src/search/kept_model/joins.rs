//! Where a join may be broken in a folded graph.
//!
//! Each match in the model is a copy of one here. Two data nodes may have one value, so a data
//! variable is not bound: each of its edges need only be there.

use owl_lsp_matrix::{Slot, Sort};
use smallvec::SmallVec;

use super::folded_graph::{FoldedGraph, FoldedId, FoldedKind};
use crate::program::{AtomPattern, ConceptId, EdgePattern, HeadLiteral, Join, Program};
use crate::roles::RoleId;

/// What makes a join hold for one match.
pub(super) enum JoinRemedy {
    Concept(FoldedId, ConceptId),
    /// Between two individuals.
    Edge(FoldedId, RoleId, FoldedId),
    Drop(FoldedId),
    DropAll,
}

type Binding = SmallVec<[Option<FoldedId>; 6]>;

pub(super) struct JoinTest<'a> {
    pub program: &'a Program,
    pub graph: &'a FoldedGraph,
    pub join: &'a Join,
}

impl JoinTest<'_> {
    /// Stops early at one that drops a pinned node, since the other individuals go with it.
    pub fn remedies(&self, steps_left: &mut usize) -> Vec<JoinRemedy> {
        let slots = 0..self.join.arguments.len() as Slot;
        let slots: Vec<Slot> = slots.filter(|&slot| self.is_to_bind(slot)).collect();
        let mut partial = vec![Binding::from_elem(None, self.join.arguments.len())];
        let mut remedies = Vec::new();
        while let Some(binding) = partial.pop() {
            let Some((slot, candidates)) = self.next_variable(&slots, &binding) else {
                remedies.extend(self.remedy(&binding));
                match remedies.last() {
                    Some(&JoinRemedy::Drop(node)) if self.is_pinned(node) => break,
                    _ => continue,
                }
            };
            let Some(left) = steps_left.checked_sub(candidates.len()) else {
                return vec![JoinRemedy::DropAll];
            };
            *steps_left = left;
            for node in candidates {
                let mut binding = binding.clone();
                binding[slot as usize] = Some(node);
                partial.extend(self.holds_at(&binding, slot, node).then_some(binding));
            }
        }
        remedies
    }

    fn is_pinned(&self, node: FoldedId) -> bool {
        self.graph[node].kind == FoldedKind::Pinned
    }

    fn directed_edges(&self) -> impl Iterator<Item = EdgePattern> {
        self.join.edges.iter().flat_map(|&edge| [edge, edge.inverse()])
    }

    fn leads_to_data(&self, edge: &EdgePattern) -> bool {
        self.program.roles.target_sort(edge.role) == Sort::Data
    }

    fn is_to_bind(&self, slot: Slot) -> bool {
        match self.directed_edges().find(|edge| edge.to == slot) {
            Some(edge) => !self.leads_to_data(&edge),
            None => self.join.concepts.iter().any(|it| it.slot == slot),
        }
    }

    /// An unbound variable, by preference one next to a bound one, and the nodes that it may be.
    fn next_variable(&self, slots: &[Slot], binding: &Binding) -> Option<(Slot, Vec<FoldedId>)> {
        let is_unbound = |slot: Slot| binding[slot as usize].is_none();
        let to_unbound =
            self.directed_edges().filter(|it| is_unbound(it.to) && !self.leads_to_data(it));
        match to_unbound.filter_map(|edge| Some((binding[edge.from as usize]?, edge))).next() {
            Some((from, edge)) => Some((edge.to, self.targets(from, edge.role).collect())),
            None => {
                let slot = slots.iter().copied().find(|&slot| is_unbound(slot))?;
                Some((slot, self.graph.valid_nodes().collect()))
            }
        }
    }

    fn targets(&self, from: FoldedId, role: RoleId) -> impl Iterator<Item = FoldedId> {
        let (roles, neighbours) = (&self.program.roles, self.graph.neighbours(from));
        neighbours
            .filter(move |it| it.roles().any(|own| roles.implies(own, role)))
            .map(|it| it.node)
    }

    fn holds_at(&self, binding: &Binding, slot: Slot, node: FoldedId) -> bool {
        let has_edge = |edge: EdgePattern| {
            let other = binding[edge.to as usize];
            self.targets(node, edge.role).any(|it| other.is_none_or(|other| it == other))
        };
        self.join.concepts.iter().all(|it| it.slot != slot || self.graph[node].has(it.concept))
            && self.directed_edges().filter(|edge| edge.from == slot).all(has_edge)
    }

    /// Gives none if the head holds for every copy of the match.
    fn remedy(&self, binding: &Binding) -> Option<JoinRemedy> {
        let object = |slot: Slot| binding[slot as usize].filter(|&it| !self.graph[it].is_data());
        let pinned = |slot: Slot| object(slot).filter(|&it| self.is_pinned(it));
        let mut remedy = None;
        for &HeadLiteral { atom, is_positive } in &self.join.head {
            match (atom, is_positive) {
                (AtomPattern::Concept(pattern), true) => match object(pattern.slot) {
                    Some(node) if self.graph[node].has(pattern.concept) => return None,
                    Some(node) => remedy = Some(JoinRemedy::Concept(node, pattern.concept)),
                    None => {}
                },
                (AtomPattern::Edge(EdgePattern { role, from, to }), true) => {
                    let Some((from, to)) = pinned(from).zip(pinned(to)) else { continue };
                    let mut to_there = self.graph.neighbours(from).filter(|it| it.node == to);
                    if to_there.any(|it| it.roles().any(|own| own == role)) {
                        return None;
                    }
                    remedy = Some(JoinRemedy::Edge(from, role, to));
                }
                (AtomPattern::Equal(a, b), true)
                    if pinned(a).is_some() && pinned(a) == pinned(b) =>
                {
                    return None;
                }
                (AtomPattern::Equal(a, b), false)
                    if object(a).zip(object(b)).is_some_and(|(a, b)| a != b) =>
                {
                    return None;
                }
                _ => {}
            }
        }
        let cheapest = || binding.iter().flatten().copied().min_by_key(|&it| self.is_pinned(it));
        remedy.or_else(|| Some(cheapest().map_or(JoinRemedy::DropAll, JoinRemedy::Drop)))
    }
}
