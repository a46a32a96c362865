//! Which saturated contexts are not models as they stand, and so need a search.

use owl_lsp_matrix::Sort;

use super::contexts::{ContextGraph, ContextId, SaturationContext, SuccessorLink};
use crate::program::{ConceptKind, EdgePattern, Program, Restriction, RuleId};
use crate::roles::RoleId;

/// For each context, whether it leaves something open itself, whatever its successors do.
#[derive(Default)]
pub(super) struct InconclusiveContexts(Vec<bool>);

impl InconclusiveContexts {
    pub fn forget(&mut self, id: ContextId) {
        if let Some(is_inconclusive) = self.0.get_mut(id.index()) {
            *is_inconclusive = false;
        }
    }

    /// Looks again at the contexts that a change to these may affect.
    pub fn update(&mut self, program: &Program, contexts: &ContextGraph, changed: Vec<ContextId>) {
        self.0.resize(contexts.len(), false);
        let mut affected = changed;
        // A bound counts what successors have, and what they count in turn.
        if program.concepts.has_counting() {
            for _ in 0..2 {
                let before: Vec<ContextId> =
                    affected.iter().flat_map(|&id| contexts.predecessors(id)).collect();
                affected.extend(before);
                affected.sort_unstable();
                affected.dedup();
            }
        }
        for id in affected {
            self.0[id.index()] = is_inconclusive(program, contexts, &contexts[id]);
        }
    }

    /// For each context, whether it is inconclusive or leads to one that is.
    pub fn with_predecessors(&self, contexts: &ContextGraph) -> Vec<bool> {
        let mut all = self.0.clone();
        let mut pending: Vec<ContextId> =
            (0..all.len()).filter(|&at| all[at]).map(ContextId::new).collect();
        while let Some(id) = pending.pop() {
            let predecessors = contexts.predecessors(id);
            pending
                .extend(predecessors.filter(|it| !std::mem::replace(&mut all[it.index()], true)));
        }
        all
    }
}

fn is_inconclusive(
    program: &Program,
    contexts: &ContextGraph,
    context: &SaturationContext,
) -> bool {
    let is_open =
        |&rule: &RuleId| !program.rules[rule].head.iter().any(|it| context.label.contains(it));
    let is_unsettled = |kind: &ConceptKind| match kind {
        ConceptKind::Nominal(_) => true,
        ConceptKind::AtMost(bound, _) => count(program, contexts, context, bound) > bound.number,
        ConceptKind::HasSelf(role) => [*role, role.inverse()]
            .iter()
            .any(|&role| unguarded_joins(program, role).next().is_some()),
        _ => false,
    };
    context.is_approximate
        || context.disjunctions.iter().any(is_open)
        || context.constraints(program).any(is_unsettled)
        || context.links.iter().any(|link| is_inconclusive_link(program, contexts, context, link))
}

fn is_inconclusive_link(
    program: &Program,
    contexts: &ContextGraph,
    context: &SaturationContext,
    link: &SuccessorLink,
) -> bool {
    let (Some(target), role) = (link.target, link.required.role) else { return true };
    let target = &contexts[target];
    // Both edges of a disjointness of properties may be this one.
    let matches_join = [role, role.inverse()].iter().any(|&role| {
        unguarded_joins(program, role).any(|edges| matches_pair(program, edges, &[role]))
    });
    if program.roles.target_sort(role) == Sort::Data {
        let values = target.values(program);
        let (size, tests) = (values.size(), program.range_tests_for(&[role], &values));
        return matches_join
            || !values.is_exact()
            || tests.iter().any(|test| !target.label.contains(&test.inside))
            || size < link.required.number
            || program.compares_values && size < u64::MAX;
    }
    let has_no_room_for_predecessor = |kind: &ConceptKind| match kind {
        ConceptKind::AtMost(bound, _) => {
            program.roles.implies(role.inverse(), bound.role)
                && bound.filler.is_none_or(|filler| context.label.contains(&filler))
                && count(program, contexts, target, bound) >= bound.number
        }
        _ => false,
    };
    matches_join || target.constraints(program).any(has_no_room_for_predecessor)
}

/// Whether edges of these roles, all from one thing to one other, match all of a join's edges.
pub(super) fn matches_pair(program: &Program, join: &[EdgePattern], roles: &[RoleId]) -> bool {
    join.iter().all(|edge| {
        let turned = |role: &RoleId| if edge.from == join[0].from { *role } else { role.inverse() };
        roles.iter().map(turned).any(|own| program.roles.implies(own, edge.role))
    })
}

/// How many successors the bound may count, if none is merged with another.
fn count(
    program: &Program,
    contexts: &ContextGraph,
    context: &SaturationContext,
    bound: &Restriction,
) -> u64 {
    let itself = u64::from(counts_itself(program, context, bound));
    let counted = counted_links(program, contexts, context, bound);
    counted.fold(itself, |sum, link| sum.saturating_add(link.required.number))
}

pub(super) fn counted_links<'a>(
    program: &'a Program,
    contexts: &'a ContextGraph,
    context: &'a SaturationContext,
    bound: &'a Restriction,
) -> impl Iterator<Item = SuccessorLink> {
    context.links.iter().copied().filter(|link| {
        link.target.is_some_and(|it| counts(program, bound, link.required.role, &contexts[it]))
    })
}

pub(super) fn counts_itself(
    program: &Program,
    context: &SaturationContext,
    bound: &Restriction,
) -> bool {
    context.loops(program).into_iter().any(|role| counts(program, bound, role, context))
}

fn counts(program: &Program, bound: &Restriction, role: RoleId, other: &SaturationContext) -> bool {
    let is_data = program.roles.target_sort(bound.role) == Sort::Data;
    program.roles.implies(role, bound.role)
        && (is_data || bound.filler.is_none_or(|filler| other.label.contains(&filler)))
}

/// The edges of each join on unnamed things that an edge of `role` takes part in.
pub(super) fn unguarded_joins(
    program: &Program,
    role: RoleId,
) -> impl Iterator<Item = &[EdgePattern]> {
    let joins = program.joins.edges_matching(role).iter().map(|edge| &program.joins[edge.join]);
    joins.filter(|join| join.is_in_force && !join.is_guarded).map(|join| &join.edges[..])
}
