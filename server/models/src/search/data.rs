//! Data nodes: each needs a value, and some need values that differ.

use owl_lsp_matrix::values::{self, Value, ValueSet};
use owl_lsp_matrix::{Concept, Count, Interrupted, Limit, Name, Neighbours, Signed, Sort, Theory};
use owl_lsp_terms::Keyword;

use super::assignment::{AtomId, Fact, Lit, Lits};
use super::graph::{Edge, NodeId, Origin, Undo};
use super::{Search, Step};
use crate::program::{Kind, Quantity};

/// Values are tried one by one only up to this many.
const MOST_LISTED: u64 = 100_000;

/// A true literal about a data node, with the values that it leaves.
type Constraint = (Lit, ValueSet);

fn allowed<'a>(start: &ValueSet, constraints: impl Iterator<Item = &'a Constraint>) -> ValueSet {
    constraints.fold(start.clone(), |all, (_, set)| all.intersection(set))
}

impl Search<'_> {
    pub(super) fn value_of(&self, node: NodeId) -> Option<Value> {
        let node = &self.nodes[node.index()];
        match (node.origin, node.sort) {
            (Origin::Constant(literal), Sort::Data) => {
                values::value(&self.program.terms, literal).ok().flatten()
            }
            _ => None,
        }
    }

    /// Constants are canonical, so two with known values differ.
    pub(super) fn reject_different_values(&mut self, equal: AtomId, a: NodeId, b: NodeId) -> Step {
        match (self.value_of(a), self.value_of(b)) {
            (Some(_), Some(_)) => self.theory(Theory::Values, &[equal.negative()], 1, a),
            _ => Ok(()),
        }
    }

    /// The constraints on a node, and how many other unknown values it must differ from.
    fn constraints(&self, node: NodeId, has_value: bool) -> (Vec<Constraint>, u64) {
        let state = &self.nodes[node.index()];
        let (mut constraints, mut rivals) = (Vec::new(), state.weight - 1);
        for (&concept, &atom) in &state.concepts {
            if let (Kind::Values(_, set), Some(value)) =
                (self.kind(concept), self.atoms[atom.index()].value)
            {
                constraints.push((
                    atom.is(value),
                    if value { ValueSet::clone(set) } else { set.complement() },
                ));
            }
        }
        for &atom in state.pair_atoms.iter().filter(|_| !has_value) {
            if let (Fact::Equal(a, b), Some(false)) =
                (self.atoms[atom.index()].fact, self.atoms[atom.index()].value)
            {
                let other = if a == node { b } else { a };
                match self.value_of(other) {
                    Some(value) => constraints
                        .push((atom.negative(), ValueSet::singleton(&value).complement())),
                    None => rivals += 1,
                }
            }
        }
        constraints.sort_by_key(|constraint| std::cmp::Reverse(constraint.0));
        (constraints, rivals)
    }

    pub(super) fn check_values(&mut self, node: NodeId) -> Step {
        let own = self.value_of(node);
        let (mut constraints, rivals) = self.constraints(node, own.is_some());
        let start = own.as_ref().map_or_else(ValueSet::all, ValueSet::singleton);
        let left = allowed(&start, constraints.iter());
        if !left.is_exact() {
            return Err(Interrupted::AtLimit(Limit::PatternStates).into());
        }
        if left.is_empty() {
            let mut at = 0;
            while at < constraints.len().min(64) {
                let without =
                    allowed(&start, constraints[..at].iter().chain(&constraints[at + 1..]));
                if without.is_empty() && without.is_exact() {
                    drop(constraints.remove(at))
                } else {
                    at += 1
                }
            }
            let literals: Lits = constraints.iter().map(|constraint| !constraint.0).collect();
            return self.theory(Theory::Values, &literals, literals.len(), node);
        }
        self.test_ranges(node, own.as_ref(), &left)?;
        if own.is_some() || left.size() == u64::MAX {
            return Ok(());
        }
        if left.size() <= rivals {
            return self.pick_value(node);
        }
        if self.program.compares_values {
            self.scarce.push(node);
            self.log(Undo::Scarce);
        }
        Ok(())
    }

    /// Makes a node show whether it is in the ranges that rules ask about.
    fn test_ranges(&mut self, node: NodeId, own: Option<&Value>, left: &ValueSet) -> Step {
        if self.program.ranges.all.is_empty() {
            return Ok(());
        }
        if let (Some(value), Origin::Constant(literal)) = (own, self.nodes[node.index()].origin) {
            for range in self.program.ranges_holding(literal, value) {
                let inside = self.concept_atom(range, node).positive();
                self.theory(Theory::Values, &[inside], 0, node)?;
            }
            return Ok(());
        }
        let roles: Vec<_> = self.live_edges(node).map(|edge| edge.role.inverse()).collect();
        for test in self.program.tests_for(&roles, left) {
            let cases =
                [test.outside, test.inside].map(|it| self.concept_atom(it, node).positive());
            self.theory(Theory::Values, &cases, 0, node)?;
        }
        Ok(())
    }

    /// Gives a value to a node that may not have enough to keep apart from all others. Returns
    /// whether there was one.
    pub(super) fn separate_scarce_values(&mut self) -> Step<bool> {
        if self.scarce.is_empty() {
            return Ok(false);
        }
        let is_compared = |&node: &NodeId| {
            let is_joined = |edge: Edge| !self.program.edge_joins(edge.role.inverse()).is_empty();
            let state = &self.nodes[node.index()];
            state.sort == Sort::Data
                && self.is_live(node)
                && (self.program.names_values
                    || state.parent().is_none()
                    || self.live_edges(node).any(is_joined))
        };
        let compared = (0..self.nodes.len() as u32).map(NodeId).filter(is_compared);
        let total =
            compared.map(|node| self.nodes[node.index()].weight).fold(0, u64::saturating_add);
        let mut scarce: Vec<NodeId> = self.scarce.iter().copied().filter(is_compared).collect();
        scarce.retain(|&node| {
            allowed(&ValueSet::all(), self.constraints(node, false).0.iter()).size() < total
        });
        for &node in &scarce {
            self.pick_value(node)?;
        }
        Ok(!scarce.is_empty())
    }

    fn pick_value(&mut self, node: NodeId) -> Step {
        let (constraints, _) = self.constraints(node, false);
        if self.nodes[node.index()].weight > 1 {
            return if self.count_values(node, &constraints)? {
                Ok(())
            } else {
                self.split(node, 1)
            };
        }
        let left = allowed(&ValueSet::all(), constraints.iter());
        if left.size() > MOST_LISTED {
            return Err(Interrupted::AtLimit(Limit::DataValues).into());
        }
        let mut literals: Lits = constraints.iter().map(|constraint| !constraint.0).collect();
        for value in left.members(MOST_LISTED as usize) {
            self.tick()?;
            let constant = self.constant(values::literal(&self.program.terms, &value));
            literals.push(self.equal_atom(node, constant).positive());
        }
        self.theory(Theory::Values, &literals, constraints.len(), node)
    }

    /// If an at-least restriction asks for more values than the node's ranges hold, one of its
    /// members is outside them. Returns whether that is news.
    fn count_values(&mut self, node: NodeId, constraints: &[Constraint]) -> Step<bool> {
        let Origin::Successor { parent, concept, .. } = self.nodes[node.index()].origin else {
            return Ok(false);
        };
        let Kind::AtLeast(wanted, count) = *self.kind(concept) else { return Ok(false) };
        let terms = &self.program.terms;
        let (mut ranges, mut set) = (Vec::new(), ValueSet::all());
        for (lit, allowed) in constraints {
            if let Fact::Is(concept, _) = self.atoms[lit.atom().index()].fact
                && let Kind::Values(signed, _) = self.kind(concept)
            {
                let is_outside = signed.negated == lit.is_positive();
                ranges.push(if is_outside {
                    terms.apply(Keyword::DataComplementOf, &[signed.expression])
                } else {
                    signed.expression
                });
                set = set.intersection(allowed);
            }
        }
        let number = set.size();
        if number >= count.number {
            return Ok(false);
        }
        let expression = if let [only] = ranges[..] {
            only
        } else {
            terms.apply(Keyword::DataIntersectionOf, &ranges)
        };
        let signed = Signed { expression, negated: false, sort: Sort::Data };
        let filler = self.extra(
            Concept::Name(Name::Values(signed)),
            Kind::Values(signed, set.into()),
            Default::default(),
        );
        let most = Count {
            number,
            of: Neighbours { role: count.of.role, filler: Some(Name::Values(signed)) },
        };
        let bound = self.extra(Concept::AtMost(most), Kind::Helper, Default::default());
        let bound = self.concept_atom(bound, parent);
        self.theory(Theory::FewValues, &[bound.positive()], 0, parent)?;
        let demand = (wanted, count, self.concept_atom(concept, parent));
        let quantity = Quantity { number, role: wanted.role, filler: Some(filler) };
        let is_news = self.apply_counting(parent, &[demand], &[(quantity, most, bound)])?;
        if is_news {
            self.review_data(node);
        }
        Ok(is_news)
    }
}
