//! Which saturated contexts are models as they stand.

use owl_lsp_matrix::Sort;
use owl_lsp_matrix::values::ValueSet;

use super::{ContextId, Link, Saturation};
use crate::program::{Kind, Program, Quantity};
use crate::roles::RoleId;

impl Saturation {
    /// For each context, by index, whether it or one that it leads to leaves something open: a
    /// disjunction, a bound that needs a merge, or a nominal. Call it at the fixed point.
    pub fn doubts(&mut self, program: &Program) -> Vec<bool> {
        let changed = std::mem::take(&mut self.unreviewed);
        changed.iter().for_each(|id| self.contexts[id.index()].needs_review = false);
        // A bound counts what successors have, and what they count in turn.
        let mut affected = changed.clone();
        if program.has_counting {
            for _ in 0..2 {
                let before: Vec<ContextId> =
                    affected.iter().flat_map(|&id| self.predecessors(id)).collect();
                affected.extend(before);
                affected.sort_unstable_by_key(|id| id.0);
                affected.dedup();
            }
        }
        for id in affected {
            self.doubted[id.index()] = self.is_doubtful(program, id);
        }
        let mut doubts = self.doubted.clone();
        let mut pending: Vec<ContextId> =
            (0..).map(ContextId).zip(&doubts).filter(|it| *it.1).map(|it| it.0).collect();
        while let Some(id) = pending.pop() {
            pending.extend(
                self.predecessors(id)
                    .filter(|it| !std::mem::replace(&mut doubts[it.index()], true)),
            );
        }
        doubts
    }

    fn is_doubtful(&self, program: &Program, id: ContextId) -> bool {
        let context = &self.contexts[id.index()];
        let is_open = |&rule: &u32| {
            !program.rules[rule as usize].head.iter().any(|it| context.label.contains(it))
        };
        let is_unsettled = |kind: &Kind| match kind {
            Kind::Nominal(_) => true,
            Kind::AtMost(bound, _) => self.count(program, id, bound) > bound.number,
            Kind::Loop(role) => [*role, role.inverse()]
                .iter()
                .any(|&role| unguarded_joins(program, role).next().is_some()),
            _ => false,
        };
        context.is_cut_short
            || context.disjunctions.iter().any(is_open)
            || self.special(program, id).any(is_unsettled)
            || context.links.iter().any(|link| self.is_doubtful_link(program, id, link))
    }

    fn is_doubtful_link(&self, program: &Program, id: ContextId, link: &Link) -> bool {
        let (Some(target), role) = (link.target, link.wanted.role) else { return true };
        // Both edges of a disjointness may be this one.
        let clashes = [role, role.inverse()].iter().any(|&role| {
            unguarded_joins(program, role).any(|edges| {
                edges.iter().all(|&(other, from, _)| {
                    program
                        .roles
                        .implies(if from == edges[0].1 { role } else { role.inverse() }, other)
                })
            })
        });
        if program.roles.target_sort(role) == Sort::Data {
            let values = self.values(program, target);
            let (size, tests) = (values.size(), program.tests_for(&[role], &values));
            return clashes
                || !values.is_exact()
                || tests.iter().any(|test| !self.label(target).contains(&test.inside))
                || size < link.wanted.number
                || program.compares_values && size < u64::MAX;
        }
        let counts_this_one = |kind: &Kind| match kind {
            Kind::AtMost(bound, _) => {
                program.roles.implies(role.inverse(), bound.role)
                    && bound.filler.is_none_or(|filler| self.label(id).contains(&filler))
                    && self.count(program, target, bound) >= bound.number
            }
            _ => false,
        };
        clashes || self.special(program, target).any(counts_this_one)
    }

    /// How many successors the bound may count, if none is merged with another.
    fn count(&self, program: &Program, id: ContextId, bound: &Quantity) -> u64 {
        let is_data = program.roles.target_sort(bound.role) == Sort::Data;
        let counts = |role: RoleId, target: ContextId| {
            program.roles.implies(role, bound.role)
                && (is_data
                    || bound.filler.is_none_or(|filler| self.label(target).contains(&filler)))
        };
        let links = self.contexts[id.index()].links.iter();
        let counted =
            links.filter(|link| link.target.is_some_and(|target| counts(link.wanted.role, target)));
        let itself = self.loops(program, id).into_iter().any(|role| counts(role, id));
        counted.fold(u64::from(itself), |sum, link| sum.saturating_add(link.wanted.number))
    }

    fn special<'a>(
        &'a self,
        program: &'a Program,
        id: ContextId,
    ) -> impl Iterator<Item = &'a Kind> {
        self.contexts[id.index()]
            .special
            .iter()
            .map(|concept| &program.concepts[concept.index()].kind)
    }

    pub(super) fn values(&self, program: &Program, id: ContextId) -> ValueSet {
        self.special(program, id).fold(ValueSet::all(), |all, kind| match kind {
            Kind::Values(_, set) => all.intersection(set),
            _ => all,
        })
    }
}

/// The edges of each join on unnamed things that an edge of `role` takes part in.
fn unguarded_joins(program: &Program, role: RoleId) -> impl Iterator<Item = &[(RoleId, u32, u32)]> {
    let joins = program.edge_joins(role).iter().map(|entry| &program.joins[entry.0 as usize]);
    joins.filter(|join| join.is_live && !join.is_guarded).map(|join| &join.edges[..])
}
