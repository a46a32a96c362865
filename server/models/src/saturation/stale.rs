//! The contexts that may hold what only a removed part of the program gave.
//!
//! Such a label is still closed under the program, so a context that is a model stays one. A
//! removal is therefore only noted, and a context is cleared once its exact label is needed.

use rustc_hash::FxHashMap;

use super::contexts::{ContextGraph, ContextId, LabelClash, SaturationContext};
use crate::program::{ConceptId, Program, ProgramPart};
use crate::roles::RoleSet;

/// Counts the edits that removed something, and the clearings.
type Time = u32;

struct Removal {
    time: Time,
    parts: Vec<ProgramPart>,
}

#[derive(Clone, Copy)]
struct ContextTimes {
    /// Nothing that was removed until then is behind its label, unless through its successors.
    exact_at: Time,
    cleared_at: Time,
    /// A removal found work waiting on it. A link that is still to be renewed hides where its
    /// context's facts came from.
    was_unfinished: bool,
}

#[derive(Default)]
pub(super) struct StaleContexts {
    now: Time,
    /// The oldest first. Without any, every context is exact.
    removals: Vec<Removal>,
    /// By context.
    times: Vec<ContextTimes>,
    /// What a context linked to before, since it keeps what it got from there.
    former_targets: FxHashMap<ContextId, Vec<ContextId>>,
}

impl StaleContexts {
    /// How many edits have removed something that is not back.
    pub fn edit_count(&self) -> usize {
        self.removals.len()
    }

    pub fn note(
        &mut self,
        program: &Program,
        contexts: &mut ContextGraph,
        removed: &[ProgramPart],
    ) {
        for removal in &mut self.removals {
            removal.parts.retain(|part| !part.is_in_force(program));
        }
        self.removals.retain(|removal| !removal.parts.is_empty());
        if self.removals.is_empty() {
            self.forget(contexts);
        }
        // Joins and individuals put nothing into a label.
        let derives =
            |it: &ProgramPart| !matches!(it, ProgramPart::Join(_) | ProgramPart::Individual(_));
        let parts: Vec<ProgramPart> = removed.iter().copied().filter(derives).collect();
        if !parts.is_empty() {
            self.advance(contexts);
            self.removals.push(Removal { time: self.now, parts });
            contexts.unfinished().for_each(|id| self.times[id.index()].was_unfinished = true);
        }
    }

    fn forget(&mut self, contexts: &mut ContextGraph) {
        *self = StaleContexts::default();
        contexts.former_links = None;
    }

    /// Catches up with the contexts, and starts the next moment.
    fn advance(&mut self, contexts: &mut ContextGraph) {
        let new = ContextTimes { exact_at: self.now, cleared_at: 0, was_unfinished: false };
        self.times.resize(contexts.len(), new);
        for (id, target) in contexts.former_links.get_or_insert_default().drain(..) {
            self.former_targets.entry(id).or_default().push(target);
        }
        self.now += 1;
    }

    /// Clears every stale context, and returns them.
    pub fn clear_all(&mut self, program: &Program, contexts: &mut ContextGraph) -> Vec<ContextId> {
        let count = contexts.len();
        let cleared = self.clear_below(program, contexts, (0..count).map(ContextId::new));
        self.forget(contexts);
        cleared
    }

    /// Clears the stale contexts that `roots` lead to, and returns them.
    pub fn clear_below(
        &mut self,
        program: &Program,
        contexts: &mut ContextGraph,
        roots: impl Iterator<Item = ContextId>,
    ) -> Vec<ContextId> {
        if self.removals.is_empty() {
            return Vec::new();
        }
        self.advance(contexts);
        let (mut is_below, mut below) = (vec![false; contexts.len()], Vec::new());
        let mut pending: Vec<ContextId> = roots.collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_below[id.index()], true) {
                below.push(id);
                pending.extend(self.sources(contexts, id));
            }
        }
        let stale = self.stale_among(program, contexts, &below, is_below);
        // The rest is exact. What it got from former targets it gets from the present ones too.
        for id in below {
            let times = &mut self.times[id.index()];
            (times.exact_at, times.was_unfinished) = (self.now, false);
            self.former_targets.remove(&id);
        }
        stale.iter().for_each(|id| self.times[id.index()].cleared_at = self.now);
        contexts.clear(&stale);
        stale
    }

    /// The contexts from which this one has got anything.
    fn sources<'a>(
        &'a self,
        contexts: &'a ContextGraph,
        id: ContextId,
    ) -> impl Iterator<Item = ContextId> {
        let former = self.former_targets.get(&id).into_iter().flatten().copied();
        contexts[id].links.iter().filter_map(|link| link.target).chain(former)
    }

    /// `is_listed` marks the `listed`, which hold their own sources.
    fn stale_among(
        &self,
        program: &Program,
        contexts: &ContextGraph,
        listed: &[ContextId],
        mut is_listed: Vec<bool>,
    ) -> Vec<ContextId> {
        let oldest = listed.iter().map(|id| self.times[id.index()].exact_at).min();
        let since =
            self.removals.partition_point(|it| oldest.is_none_or(|oldest| it.time <= oldest));
        let removed = RemovedParts::new(program, &self.removals[since..]);
        let is_stale = |&id: &ContextId| {
            let ContextTimes { exact_at, was_unfinished, .. } = self.times[id.index()];
            was_unfinished
                || self.sources(contexts, id).any(|it| self.times[it.index()].cleared_at > exact_at)
                || removed.may_have_applied(program, &contexts[id], exact_at)
        };
        let mut pending: Vec<ContextId> = listed.iter().copied().filter(is_stale).collect();
        let mut former_predecessors: FxHashMap<ContextId, Vec<ContextId>> = FxHashMap::default();
        for &id in listed.iter().filter(|_| !pending.is_empty()) {
            for &target in self.former_targets.get(&id).into_iter().flatten() {
                former_predecessors.entry(target).or_default().push(id);
            }
        }
        let mut stale = Vec::new();
        while let Some(id) = pending.pop() {
            if std::mem::take(&mut is_listed[id.index()]) {
                stale.push(id);
                pending.extend(contexts.predecessors(id));
                pending.extend(former_predecessors.get(&id).into_iter().flatten());
            }
        }
        stale
    }
}

/// Removals by what they need of a context, each with its time.
struct RemovedParts {
    by_trigger: FxHashMap<ConceptId, Vec<(Time, ProgramPart)>>,
    by_edges: Vec<(Time, RoleSet)>,
}

impl RemovedParts {
    fn new(program: &Program, removals: &[Removal]) -> RemovedParts {
        let mut index = RemovedParts { by_trigger: FxHashMap::default(), by_edges: Vec::new() };
        for Removal { time, parts } in removals {
            for &part in parts {
                if let Some(trigger) = part.trigger(program) {
                    index.by_trigger.entry(trigger).or_default().push((*time, part));
                }
            }
            let roles = ProgramPart::edge_roles(program, parts.iter().copied());
            index.by_edges.extend((!roles.is_empty()).then_some((*time, roles)));
        }
        index
    }

    fn may_have_applied(
        &self,
        program: &Program,
        context: &SaturationContext,
        since: Time,
    ) -> bool {
        let has = |concept: &ConceptId| context.label.contains(concept);
        let applies = |&(time, part): &(Time, ProgramPart)| {
            time > since
                && match part {
                    ProgramPart::Rule(rule) => program.rules[rule].body.iter().all(has),
                    ProgramPart::Disjoint(id, _) => {
                        context.clashes.contains(&LabelClash::Disjointness(id))
                    }
                    _ => true,
                }
        };
        let by_label = if self.by_trigger.len() < context.label.len() {
            self.by_trigger.iter().any(|(trigger, parts)| has(trigger) && parts.iter().any(applies))
        } else {
            context.label.iter().filter_map(|it| self.by_trigger.get(it)).flatten().any(applies)
        };
        let has_edge = |roles: &RoleSet| {
            let linked = context.links.iter().map(|link| link.required.role);
            linked.chain(context.loops(program)).any(|role| roles.contains(role))
        };
        by_label || self.by_edges.iter().any(|(time, roles)| *time > since && has_edge(roles))
    }
}
