//! What a concept does once a node has it.

use super::tableau::{RuleResult, Tableau};
use super::{arithmetic, edges, existentials, joins, require_constant};
use crate::program::{ConceptId, ConceptInfo, ConceptKind, LITERAL, RuleId};
use crate::search::graph::{DisjointEntry, LabelEntry, blocking};
use crate::search::ground::{ClauseBasis, GroundClause, GroundConflict, NodeId, RuleInstance};
use crate::search::sat::Lits;

/// Puts the concept in the label. Until the node is expanded, only its neighbours are affected.
#[inline]
pub(super) fn add(tableau: &mut Tableau, node: NodeId, entry: LabelEntry) -> RuleResult {
    let Tableau { program, atoms, graph, agenda, .. } = tableau;
    graph.add_concept(atoms, node, entry);
    agenda.recheck_blocking(graph, node);
    if let Some(info) = program.concepts.get(entry.concept) {
        if !info.propagations.is_empty() {
            edges::propagate_to_neighbours(graph, atoms, node, entry)?;
        }
        if info.is_counted {
            graph.live_edges(node).for_each(|edge| agenda.recheck_bounds(graph, edge.to));
        }
        if let (&ConceptKind::Nominal(constant), false) = (&info.kind, program.is_verbatim) {
            let constant = require_constant(tableau, constant)?;
            let equal = tableau.graph.equal_atom(&mut tableau.atoms, node, constant);
            tableau.atoms.assign(equal.positive(), RuleInstance::Definition(entry.atom).into())?;
        }
    }
    if tableau.graph[node].is_expanded { apply(tableau, node, entry) } else { Ok(()) }
}

/// Starts a node's rules.
pub(super) fn expand(tableau: &mut Tableau, node: NodeId) -> RuleResult {
    tableau.graph.mark_expanded(node);
    for at in 0..tableau.graph[node].label.len() {
        let concept = tableau.graph[node].label[at];
        let atom = tableau.graph[node].concept_atoms[&concept];
        apply(tableau, node, LabelEntry { concept, atom })?;
    }
    Ok(())
}

/// Runs everything that a concept of an expanded node triggers.
fn apply(tableau: &mut Tableau, node: NodeId, entry: LabelEntry) -> RuleResult {
    let (program, LabelEntry { concept, atom }) = (tableau.program, entry);
    let Some(info) = program.concepts.get(concept) else {
        return arithmetic::apply_auxiliary(tableau, node, concept);
    };
    if tableau.ignores(concept) {
        return Ok(());
    }
    let Tableau { atoms, graph, agenda, .. } = tableau;
    if concept == LITERAL && !program.range_tests.is_empty() {
        agenda.recheck_values(graph, node);
    }
    blocking::index_concept(graph, atoms, node, entry);
    for position in &info.disjointness {
        let disjointness = position.disjointness;
        if let Some(other) = graph.add_disjoint(node, DisjointEntry { disjointness, atom }) {
            atoms.assign(atom.negative(), RuleInstance::Disjoint { disjointness, other }.into())?;
        }
    }
    fire_rules(tableau, node, info)?;
    let Tableau { atoms, clauses, graph, lifted, .. } = tableau;
    lifted.apply(graph, atoms, clauses, node, concept)?;
    for variable in &info.joins {
        joins::apply(tableau, variable.join, &[(variable.slot, node)])?;
    }
    apply_kind(tableau, node, entry, &info.kind)
}

#[inline]
fn fire_rules(tableau: &mut Tableau, node: NodeId, trigger: &ConceptInfo) -> RuleResult {
    let mut rules = std::mem::take(&mut tableau.applicable_rules);
    let Tableau { program, atoms, graph, .. } = &*tableau;
    let label = graph[node].label.iter().copied();
    program.rules.find_applicable(trigger, label, |it| graph.has(atoms, node, it), &mut rules);
    let result = rules.drain(..).try_for_each(|rule| fire(tableau, node, rule));
    tableau.applicable_rules = rules;
    result
}

#[inline]
fn fire(tableau: &mut Tableau, node: NodeId, id: RuleId) -> RuleResult {
    let Tableau { program, atoms, graph, .. } = tableau;
    let (rule, reason) = (&program.rules[id], RuleInstance::NodeRule(id, node).into());
    debug_assert!(rule.body.iter().all(|&concept| graph.has(atoms, node, concept)));
    match rule.head[..] {
        [] => Err(GroundConflict::contradiction(reason).into()),
        [only] => {
            let head = graph.concept_atom(atoms, only, node);
            Ok(atoms.assign(head.positive(), reason)?)
        }
        _ if rule.head.iter().any(|&concept| graph.has(atoms, node, concept)) => Ok(()),
        _ => {
            if rule.head.iter().all(|&it| matches!(graph.kind(it), ConceptKind::Nominal(_))) {
                graph.mark_enumerated(node);
            }
            let mut atom = |&concept: &ConceptId| graph.concept_atom(atoms, concept, node);
            let mut literals: Lits = rule.body.iter().map(|it| atom(it).negative()).collect();
            literals.extend(rule.head.iter().map(|it| atom(it).positive()));
            let conditions = rule.body.len();
            let clause = || GroundClause { basis: ClauseBasis::NodeRule(id), home: Some(node) };
            tableau.enforce(&literals, conditions, clause)
        }
    }
}

/// Gives the concept the meaning that its rules do not spell out.
#[inline]
fn apply_kind(
    tableau: &mut Tableau,
    node: NodeId,
    entry: LabelEntry,
    kind: &ConceptKind,
) -> RuleResult {
    let Tableau { graph, agenda, .. } = tableau;
    match *kind {
        ConceptKind::Helper | ConceptKind::Named | ConceptKind::Name(_) => {}
        ConceptKind::Nominal(_) => {}
        ConceptKind::Values(..) => agenda.recheck_values(graph, node),
        ConceptKind::HasSelf(role) => {
            edges::assert_edge(graph, &mut tableau.atoms, entry.atom, role, node, node)?
        }
        ConceptKind::HasValue(required, constant) => {
            let target = require_constant(tableau, constant)?;
            let Tableau { atoms, graph, .. } = tableau;
            edges::assert_edge(graph, atoms, entry.atom, required.role, node, target)?
        }
        ConceptKind::Existential(required, _) => {
            existentials::add_successor(tableau, node, entry, required)?
        }
        ConceptKind::AtLeast(required, _) => {
            existentials::add_at_least_witnesses(tableau, node, entry.concept, required)?
        }
        ConceptKind::AtMost(..) => {
            graph.add_bound(node, entry);
            agenda.recheck_bounds(graph, node);
        }
    }
    Ok(())
}
