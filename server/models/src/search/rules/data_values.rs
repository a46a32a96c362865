//! Data nodes: each needs a value, and some need values that differ.

use std::cmp::Reverse;

use owl_lsp_datatypes::{Value, ValueSet};
use owl_lsp_matrix::{
    Concept, Count, Interrupted, Limit, Name, Neighbours, Signed, Sort, Theory, values,
};
use owl_lsp_terms::Keyword;

use super::arithmetic::{self, NumberRestriction};
use super::existentials;
use super::tableau::{RuleResult, Tableau};
use crate::program::{ConceptKind, Restriction};
use crate::search::graph::{
    AuxiliaryConcept, CompletionGraph, NodeEdge, NodeOrigin, SuccessorTerm,
};
use crate::search::ground::{GroundAtoms, GroundFact, NodeId};
use crate::search::sat::{Lit, Lits};

/// Values are tried one by one only up to this many.
const MOST_LISTED: u64 = 100_000;
/// Shrinking a clash takes quadratic time, so it stops with this many constraints kept.
const MOST_SHRUNK: usize = 64;

/// A true literal about a data node, with the values that it leaves.
struct ValueConstraint {
    lit: Lit,
    allowed: ValueSet,
}

/// The data ranges that a node is in or not in.
fn range_constraints(
    graph: &CompletionGraph,
    atoms: &GroundAtoms,
    node: NodeId,
) -> Vec<ValueConstraint> {
    let mut constraints = Vec::new();
    for (&concept, &atom) in &graph[node].concept_atoms {
        if let (ConceptKind::Values(_, set), Some(lit)) =
            (graph.kind(concept), atoms.true_literal(atom))
        {
            let allowed = if lit.is_positive() { ValueSet::clone(set) } else { set.complement() };
            constraints.push(ValueConstraint { lit, allowed });
        }
    }
    constraints
}

/// All that is known of a data node's value.
struct ValueConstraints {
    /// Those with the newest atoms first.
    list: Vec<ValueConstraint>,
    /// How many other unknown values it must differ from.
    distinct_unknowns: u64,
}

impl ValueConstraints {
    /// For a literal of a known datatype, whose inequalities hold anyway.
    fn on_known(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId) -> ValueConstraints {
        ValueConstraints::sorted(range_constraints(graph, atoms, node), 0)
    }

    fn on_unknown(graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId) -> ValueConstraints {
        let mut list = range_constraints(graph, atoms, node);
        let mut distinct_unknowns = graph[node].weight - 1;
        for &atom in &graph[node].pair_atoms {
            if let (GroundFact::Equal(a, b), true) =
                (atoms[atom].fact, atoms.is_true(atom.negative()))
            {
                match graph.data_value(if a == node { b } else { a }) {
                    Some(value) => list.push(ValueConstraint {
                        lit: atom.negative(),
                        allowed: ValueSet::singleton(&value).complement(),
                    }),
                    None => distinct_unknowns += 1,
                }
            }
        }
        ValueConstraints::sorted(list, distinct_unknowns)
    }

    fn sorted(mut list: Vec<ValueConstraint>, distinct_unknowns: u64) -> ValueConstraints {
        list.sort_by_key(|constraint| Reverse(constraint.lit));
        ValueConstraints { list, distinct_unknowns }
    }

    fn allowed(&self, start: &ValueSet) -> ValueSet {
        intersection(start, self.list.iter())
    }

    /// Drops constraints as long as the rest leave none of `start`.
    fn shrink_clash(&mut self, start: &ValueSet) {
        let mut at = 0;
        while at < self.list.len().min(MOST_SHRUNK) {
            let without = intersection(start, self.list[..at].iter().chain(&self.list[at + 1..]));
            if without.is_empty() && without.is_exact() {
                self.list.remove(at);
            } else {
                at += 1;
            }
        }
    }

    fn negations(&self) -> Lits {
        self.list.iter().map(|constraint| !constraint.lit).collect()
    }
}

fn intersection<'a>(
    start: &ValueSet,
    constraints: impl Iterator<Item = &'a ValueConstraint>,
) -> ValueSet {
    constraints.fold(start.clone(), |all, constraint| all.intersection(&constraint.allowed))
}

pub(super) fn check(tableau: &mut Tableau, node: NodeId) -> RuleResult {
    let Tableau { atoms, graph, .. } = &*tableau;
    let own = graph.data_value(node);
    let (mut constraints, start) = match &own {
        Some(value) => (ValueConstraints::on_known(graph, atoms, node), ValueSet::singleton(value)),
        None => (ValueConstraints::on_unknown(graph, atoms, node), ValueSet::all()),
    };
    let left = constraints.allowed(&start);
    if !left.is_exact() {
        return Err(Interrupted::AtLimit(Limit::PatternStates).into());
    }
    if left.is_empty() {
        constraints.shrink_clash(&start);
        let literals = constraints.negations();
        return tableau.enforce_theory(Theory::Values, &literals, literals.len(), node);
    }
    test_ranges(tableau, node, own.as_ref(), &left)?;
    if own.is_some() || left.size() == u64::MAX {
        return Ok(());
    }
    if left.size() <= constraints.distinct_unknowns {
        return pick_value(tableau, node);
    }
    if tableau.program.compares_values {
        tableau.graph.mark_scarce(node);
    }
    Ok(())
}

/// Makes a node show whether it is in the ranges that rules ask about.
fn test_ranges(
    tableau: &mut Tableau,
    node: NodeId,
    own: Option<&Value>,
    left: &ValueSet,
) -> RuleResult {
    let program = tableau.program;
    if program.range_tests.is_empty() {
        return Ok(());
    }
    if let (Some(value), NodeOrigin::Constant(literal)) = (own, tableau.graph[node].origin) {
        for range in program.range_tests.holding(&program.concepts, literal, value) {
            let inside = tableau.graph.concept_atom(&mut tableau.atoms, range, node).positive();
            tableau.enforce_theory(Theory::Values, &[inside], 0, node)?;
        }
        return Ok(());
    }
    let roles: Vec<_> = tableau.graph.live_edges(node).map(|edge| edge.role.inverse()).collect();
    for test in program.range_tests_for(&roles, left) {
        let Tableau { atoms, graph, .. } = tableau;
        let cases =
            [test.outside, test.inside].map(|it| graph.concept_atom(atoms, it, node).positive());
        tableau.enforce_theory(Theory::Values, &cases, 0, node)?;
    }
    Ok(())
}

/// Gives a value to each node that may not have enough to keep apart from all others. Returns
/// whether there was one.
pub(crate) fn separate_scarce(tableau: &mut Tableau) -> RuleResult<bool> {
    let scarce = too_scarce(&tableau.graph, &tableau.atoms);
    scarce.iter().try_for_each(|&node| pick_value(tableau, node))?;
    Ok(!scarce.is_empty())
}

/// The nodes with fewer values than there are data nodes that a join may compare.
fn too_scarce(graph: &CompletionGraph, atoms: &GroundAtoms) -> Vec<NodeId> {
    if graph.scarce_values().is_empty() {
        return Vec::new();
    }
    let program = graph.program();
    let is_joined = |edge: NodeEdge| !program.joins.edges_matching(edge.role.inverse()).is_empty();
    let is_compared = |&node: &NodeId| {
        graph[node].sort == Sort::Data
            && graph.is_live(node)
            && (program.has_opaque_tests
                || graph[node].parent().is_none()
                || graph.live_edges(node).any(is_joined))
    };
    let weights = graph.live_nodes().filter(is_compared).map(|node| graph[node].weight);
    let total = weights.fold(0, u64::saturating_add);
    let has_too_few = |&node: &NodeId| {
        ValueConstraints::on_unknown(graph, atoms, node).allowed(&ValueSet::all()).size() < total
    };
    graph.scarce_values().iter().copied().filter(is_compared).filter(has_too_few).collect()
}

/// Requires the node to equal one of the values that are left for it.
fn pick_value(tableau: &mut Tableau, node: NodeId) -> RuleResult {
    let Tableau { program, atoms, graph, steps, .. } = tableau;
    let constraints = ValueConstraints::on_unknown(graph, atoms, node);
    if graph[node].weight > 1 {
        let is_news = count_values(tableau, node, &constraints)?;
        return if is_news { Ok(()) } else { existentials::split(tableau, node, 1) };
    }
    let left = constraints.allowed(&ValueSet::all());
    if left.size() > MOST_LISTED {
        return Err(Interrupted::AtLimit(Limit::DataValues).into());
    }
    let mut literals = constraints.negations();
    for value in left.members(MOST_LISTED as usize) {
        steps.tick(atoms)?;
        let constant = graph.constant(atoms, values::literal(&program.terms, &value));
        literals.push(graph.equal_atom(atoms, node, constant).positive());
    }
    tableau.enforce_theory(Theory::Values, &literals, constraints.list.len(), node)
}

/// If an at-least restriction asks for more values than the node's ranges hold, one of its
/// witnesses is outside them. Returns whether that is news.
fn count_values(
    tableau: &mut Tableau,
    node: NodeId,
    constraints: &ValueConstraints,
) -> RuleResult<bool> {
    let Tableau { program, atoms, graph, .. } = tableau;
    let Some(SuccessorTerm { parent, concept, .. }) = graph[node].as_successor() else {
        return Ok(false);
    };
    let ConceptKind::AtLeast(required, count) = *graph.kind(concept) else { return Ok(false) };
    let (mut ranges, mut set) = (Vec::new(), ValueSet::all());
    for ValueConstraint { lit, allowed } in &constraints.list {
        if let GroundFact::Concept(range, _) = atoms[lit.atom()].fact
            && let ConceptKind::Values(signed, _) = graph.kind(range)
        {
            let is_outside = signed.negated == lit.is_positive();
            ranges.push(if is_outside {
                program.terms.apply(Keyword::DataComplementOf, &[signed.expression])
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
    let expression = match ranges[..] {
        [only] => only,
        _ => program.terms.apply(Keyword::DataIntersectionOf, &ranges),
    };
    let signed = Signed { expression, negated: false, sort: Sort::Data };
    let (name, kind) = (Name::Values(signed), ConceptKind::Values(signed, set.into()));
    let filler = graph.auxiliary_concept(AuxiliaryConcept::new(Concept::Name(name), kind));
    let most = Count { number, of: Neighbours { role: count.of.role, filler: Some(name) } };
    let bound = AuxiliaryConcept::new(Concept::AtMost(most), ConceptKind::Helper);
    let bound = graph.auxiliary_concept(bound);
    let at_most = NumberRestriction {
        restriction: Restriction { number, role: required.role, filler: Some(filler) },
        count: most,
        atom: graph.concept_atom(atoms, bound, parent),
    };
    tableau.enforce_theory(Theory::FewValues, &[at_most.atom.positive()], 0, parent)?;
    let atom = tableau.graph.concept_atom(&mut tableau.atoms, concept, parent);
    let at_least = NumberRestriction { restriction: required, count, atom };
    let is_news = arithmetic::require_surplus(tableau, parent, &[at_least], &[at_most])?;
    if is_news {
        tableau.agenda.recheck_values(&tableau.graph, node);
    }
    Ok(is_news)
}
