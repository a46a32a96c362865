//! At-most restrictions.
//!
//! Before a large bound is met by merging, plain arithmetic gets the chance to refute it.

use std::sync::Arc;

use owl_lsp_matrix::{Concept, Count, Name, Sort, Spare, Theory};

use super::assignment::{AtomId, Basis, Fact, Lit, Lits, Reason};
use super::graph::{Edge, NodeId, Origin};
use super::{Search, Step, Task};
use crate::program::{ConceptId, Key, Kind, Quantity};
use crate::roles::RoleId;

/// A smaller bound is settled by merging, whose proofs read better.
const LEAST_FOR_ARITHMETIC: u64 = 3;

const MOST_LEFT_OUT: usize = 4;
/// More are merged all at once, and not counted again after each merge.
const MANY_NEIGHBOURS: usize = 8;

/// A concept that the program does not have.
pub(super) struct Extra {
    pub concept: Concept,
    pub kind: Kind,
    /// For a spare neighbour, the sets that it is in and those that it is not in.
    pub sets: [Vec<Quantity>; 2],
}

impl Search<'_> {
    pub(super) fn extra(
        &mut self,
        concept: Concept,
        kind: Kind,
        sets: [Vec<Quantity>; 2],
    ) -> ConceptId {
        if let Some(known) = self.program.find(&Key::Matrix(concept.clone())) {
            return known;
        }
        let at =
            self.extras.iter().position(|extra| extra.concept == concept).unwrap_or_else(|| {
                self.extras.push(Extra { concept, kind, sets });
                self.extras.len() - 1
            });
        ConceptId((self.program.concepts.len() + at) as u32)
    }

    pub(super) fn find_extra(&self, concept: ConceptId) -> Option<&Extra> {
        self.extras.get(concept.index().checked_sub(self.program.concepts.len())?)
    }

    pub(super) fn successor_role(&self, concept: ConceptId) -> RoleId {
        let spare = || self.find_extra(concept)?.sets[0].first().copied();
        let bound =
            if let Kind::AtMost(bound, _) = self.kind(concept) { Some(*bound) } else { None };
        self.kind(concept)
            .successors()
            .or(bound)
            .or_else(spare)
            .map_or(RoleId(0), |wanted| wanted.role)
    }

    pub(super) fn theory(
        &mut self,
        theory: Theory,
        literals: &[Lit],
        conditions: usize,
        home: NodeId,
    ) -> Step {
        self.enforce(literals, conditions, Some(home), || Basis::Theory(theory))
    }

    /// With `is_last_resort`, everything else that could end the branch has been tried.
    pub(super) fn check_bounds(&mut self, node: NodeId, is_last_resort: bool) -> Step {
        for at in 0..self.nodes[node.index()].bounds.len() {
            let (concept, atom) = self.nodes[node.index()].bounds[at];
            if let Kind::AtMost(bound, count) = *self.kind(concept) {
                self.check_bound(node, atom, (bound, count), is_last_resort)?;
            }
        }
        Ok(())
    }

    fn check_bound(
        &mut self,
        node: NodeId,
        atom: AtomId,
        (bound, count): (Quantity, Count),
        is_last_resort: bool,
    ) -> Step {
        let mut counted: Vec<Edge> = self
            .live_edges(node)
            .filter(|edge| self.program.roles.implies(edge.role, bound.role))
            .collect();
        counted.sort_by_key(|edge| edge.to);
        counted.dedup_by_key(|edge| edge.to);
        if let Some(filler) = bound.filler {
            for edge in &counted {
                self.settle_membership(edge.to, filler)?;
            }
            counted.retain(|edge| self.has(edge.to, filler));
        }
        let is_child = |search: &Self, to: NodeId| search.nodes[to.index()].parent() == Some(node);
        if self.nodes[node.index()].is_pinned && count.of.role.sort == Sort::Object {
            for edge in &counted {
                if !is_child(self, edge.to) {
                    self.pin_counted(node, atom, bound, *edge)?;
                }
            }
        }
        let weight = |edge: &Edge| {
            if is_child(self, edge.to) { self.nodes[edge.to.index()].weight } else { 1 }
        };
        if counted.iter().map(weight).fold(0, u64::saturating_add) <= bound.number {
            return Ok(());
        }
        let heavy = counted.iter().find(|edge| weight(edge) > 1).map(|edge| edge.to);
        if bound.number >= LEAST_FOR_ARITHMETIC && heavy.is_some() {
            if self.count_out(node, atom, (bound, count), &counted)? {
                return Ok(());
            }
            if !is_last_resort {
                self.schedule(Task::Crowd(node));
                return Ok(());
            }
            let nodes: Vec<NodeId> = counted.iter().map(|edge| edge.to).collect();
            if self.overlap_runs(node, &nodes)? {
                return Ok(());
            }
        }
        if counted.len() as u64 <= bound.number {
            return heavy.map_or(Ok(()), |heavy| self.split(heavy, 1));
        }
        if bound.number == 1 && counted.len() > MANY_NEIGHBOURS {
            let merge = |&other| self.merge_some(node, atom, bound, &[counted[0], other]);
            return counted[1..].iter().try_for_each(merge);
        }
        self.merge_some(node, atom, bound, &counted[..=bound.number as usize])
    }

    /// Of one neighbour too many, two are equal.
    fn merge_some(
        &mut self,
        node: NodeId,
        atom: AtomId,
        bound: Quantity,
        counted: &[Edge],
    ) -> Step {
        let mut literals: Lits = [atom.negative()].into_iter().collect();
        for edge in counted {
            literals.push(edge.atom.negative());
            literals
                .extend(bound.filler.map(|filler| self.concept_atom(filler, edge.to).negative()));
        }
        let conditions = literals.len();
        for (at, first) in counted.iter().enumerate() {
            for second in &counted[at + 1..] {
                self.tick()?;
                let equal = self.equal_atom(first.to, second.to);
                literals.push(equal.positive());
                if let Some(reason) = self.apart(first.to, second.to) {
                    self.assign(equal.negative(), reason)?;
                }
            }
        }
        self.theory(Theory::AtMost, &literals, conditions, node)
    }

    /// Why two nodes differ, if a disjointness says so. That spares a merge which must fail.
    fn apart(&self, a: NodeId, b: NodeId) -> Option<Reason> {
        let [own, others] = [a, b].map(|node| &self.nodes[node.index()].groups);
        let concept = |atom: AtomId| match self.atoms[atom.index()].fact {
            Fact::Is(concept, _) => Some(concept),
            _ => None,
        };
        own.iter().filter(|_| !self.program.verbatim).find_map(|&(group, atom)| {
            let other = others.iter().find(|it| it.0 == group && concept(it.1) != concept(atom))?;
            Some(Reason::Apart { group, atoms: [atom, other.1] })
        })
    }

    /// Makes sure that a neighbour shows whether it has what a bound counts.
    fn settle_membership(&mut self, neighbour: NodeId, filler: ConceptId) -> Step {
        if let Kind::Values(signed, _) = *self.kind(filler) {
            let other =
                self.program.find(&Key::Matrix(Concept::Name(Name::Values(signed.complement()))));
            let literals: Lits = other
                .into_iter()
                .chain([filler])
                .map(|it| self.concept_atom(it, neighbour).positive())
                .collect();
            return self.theory(Theory::Values, &literals, 0, neighbour);
        }
        let state = &self.nodes[neighbour.index()];
        if !state.is_expanded
            && !self.has(neighbour, filler)
            && state.blocker.is_some_and(|it| self.has(it, filler))
        {
            self.schedule(Task::Block(neighbour));
        }
        Ok(())
    }

    /// If the at-least restrictions behind the counted nodes ask for more than the bound allows,
    /// one of their members is not counted, or two of them overlap. Returns whether that is news.
    fn count_out(
        &mut self,
        node: NodeId,
        atom: AtomId,
        bound: (Quantity, Count),
        counted: &[Edge],
    ) -> Step<bool> {
        let mut demands: Vec<(Quantity, Count, AtomId)> = Vec::new();
        for edge in counted {
            if let Origin::Successor { parent, concept, .. } = self.nodes[edge.to.index()].origin
                && let (Kind::AtLeast(wanted, count), true) = (self.kind(concept), parent == node)
                && demands.iter().all(|known| known.1 != *count)
            {
                demands.push((*wanted, *count, self.nodes[node.index()].concepts[&concept]));
            }
        }
        demands.sort_by_key(|demand| std::cmp::Reverse(demand.0.number));
        // Each of the largest few is left out in turn, since it may be free to overlap the others.
        let optional = demands.len().min(MOST_LEFT_OUT);
        for left_out in 0..1u32 << optional {
            let is_kept = |at: &usize| *at >= optional || left_out >> at & 1 == 0;
            let kept = (0..demands.len()).filter(is_kept).map(|at| demands[at]).collect();
            if self.count_out_among(node, atom, bound, kept)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn count_out_among(
        &mut self,
        node: NodeId,
        atom: AtomId,
        bound: (Quantity, Count),
        mut demands: Vec<(Quantity, Count, AtomId)>,
    ) -> Step<bool> {
        let mut demanded = 0u64;
        let is_enough = |demand: &(Quantity, Count, AtomId)| {
            demanded = demanded.saturating_add(demand.0.number);
            demanded > bound.0.number
        };
        let Some(last) = demands.iter().position(is_enough) else { return Ok(false) };
        demands.truncate(last + 1);

        let (mut bounds, mut allowed) = (vec![(bound.0, bound.1, atom)], bound.0.number);
        for &(concept, other) in &self.nodes[node.index()].bounds {
            if let Kind::AtMost(quantity, count) = *self.kind(concept)
                && other != atom
                && quantity.role == bound.0.role
                && allowed + quantity.number < demanded
            {
                allowed += quantity.number;
                bounds.push((quantity, count, other));
            }
        }
        self.apply_counting(node, &demands, &bounds)
    }

    pub(super) fn apply_counting(
        &mut self,
        node: NodeId,
        demands: &[(Quantity, Count, AtomId)],
        bounds: &[(Quantity, Count, AtomId)],
    ) -> Step<bool> {
        let mut literals: Lits = demands.iter().chain(bounds).map(|it| it.2.negative()).collect();
        let conditions = literals.len();
        let singles = demands.iter().map(|&demand| (vec![demand], bounds));
        let pairs = demands.iter().enumerate().flat_map(|(at, &first)| {
            demands[at + 1..].iter().map(move |&second| (vec![first, second], &[][..]))
        });
        for (inside, outside) in singles.chain(pairs) {
            let sides = [&inside[..], outside];
            let [inside, outside] = sides.map(|side| side.iter().map(|it| it.1.of).collect());
            let sets = sides.map(|side| side.iter().map(|it| it.0).collect());
            let spare =
                self.extra(Concept::Spare(Arc::new(Spare { inside, outside })), Kind::Helper, sets);
            literals.push(self.concept_atom(spare, node).positive());
        }
        if literals.iter().any(|&lit| self.value(lit) == Some(true)) {
            return Ok(false);
        }
        self.theory(Theory::Counting, &literals, conditions, node)?;
        Ok(true)
    }

    pub(super) fn apply_extra(&mut self, concept: ConceptId, node: NodeId) -> Step {
        let Some([inside, outside]) = self.find_extra(concept).map(|extra| extra.sets.clone())
        else {
            return Ok(());
        };
        self.review_bounds(node);
        self.review_data(node);
        if inside.is_empty() {
            return Ok(());
        }
        let child = self.successor(node, concept, 0);
        inside.iter().try_for_each(|&set| self.witness(node, concept, child, set))?;
        for set in outside {
            let mut literals: Lits =
                [self.concept_atom(concept, node).negative()].into_iter().collect();
            // The hierarchy is compiled away, so the edge of a wider role is never asserted.
            if self.program.verbatim || !self.program.roles.implies(inside[0].role, set.role) {
                literals.push(self.edge_atom(set.role, node, child).negative());
            }
            literals.extend(set.filler.map(|filler| self.concept_atom(filler, child).negative()));
            self.theory(Theory::Witness, &literals, 1, node)?;
        }
        Ok(())
    }
}
