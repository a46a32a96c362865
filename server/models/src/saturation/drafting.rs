//! Saturates new contexts side by side, each as far as the finished ones allow.
//!
//! A draft starts as a copy of a context that it is known to lie under, so only what is new to it
//! is derived. It reads the graph and changes nothing there, so it is the same on any thread.

use super::contexts::{ContextDraft, ContextGraph, ContextId, Workbench};
use super::rules::{self, OutdatedLink};
use crate::program::{ConceptId, Program, RuleId, THING};

/// Small in a debug build, so that small tests reach several threads.
const DRAFTS_PER_JOB: usize = if cfg!(debug_assertions) { 3 } else { 96 };
/// The graph does the rest, where the budget is watched.
const MOST_STEPS: usize = 4096;

/// No work may wait on the started contexts.
pub(super) fn draft_all(
    program: &Program,
    contexts: &ContextGraph,
    waiting: &[ContextId],
) -> Vec<Vec<ContextDraft>> {
    owl_lsp_threads::map(waiting.chunks(DRAFTS_PER_JOB), |job| {
        let mut drafter = Drafter { program, contexts, bench: Workbench::new(), rules: Vec::new() };
        job.iter().map(|&id| drafter.draft(id)).collect()
    })
}

struct Drafter<'a> {
    program: &'a Program,
    contexts: &'a ContextGraph,
    bench: Workbench,
    /// A buffer, empty between steps.
    rules: Vec<RuleId>,
}

impl Drafter<'_> {
    fn draft(&mut self, id: ContextId) -> ContextDraft {
        let Drafter { program, contexts, .. } = *self;
        if !contexts.may_have_stale()
            && let Some(donor) = self.largest_donor(&contexts[id].core)
        {
            self.bench.inherit(contexts, donor);
        }
        contexts[id].core.iter().for_each(|&it| self.bench.graph.add(Workbench::DRAFT, it));
        let mut first_unsettled = usize::MAX;
        for _ in 0..MOST_STEPS {
            let own = &mut self.bench.graph;
            if let Some(next) = own.next_pending() {
                rules::apply_concept(program, own, &mut self.rules, next.context, next.concept);
            } else if let Some((draft, links)) = own.next_unlinked() {
                for outdated in rules::outdated_links(program, contexts, &own[draft], links) {
                    if contexts.may_have_stale() || !self.link_to_known(&outdated) {
                        first_unsettled = first_unsettled.min(outdated.link);
                    }
                }
            } else {
                break;
            }
        }
        self.bench.finish(id, first_unsettled)
    }

    /// Fails if the graph has no such target.
    fn link_to_known(&mut self, &OutdatedLink { link, ref core, .. }: &OutdatedLink) -> bool {
        let Drafter { program, contexts, bench, .. } = self;
        let Some(target) = contexts.find(core).filter(|&it| !contexts.is_idle(it)) else {
            return false;
        };
        bench.point(link, target);
        let role = bench.graph[Workbench::DRAFT].links[link].required.role;
        for concept in contexts[target].propagated(program, role.inverse()) {
            bench.graph.add(Workbench::DRAFT, concept);
        }
        true
    }

    /// Of the started contexts of the core's concepts, or else of their told superclasses.
    fn largest_donor(&self, core: &[ConceptId]) -> Option<ContextId> {
        let Drafter { program, contexts, .. } = *self;
        let [THING, concepts @ ..] = core else { return None };
        let started =
            |concept| contexts.find(&[THING, concept]).filter(|&it| contexts.is_started(it));
        let size = |&id: &ContextId| contexts[id].label.len();
        let best_for = |&concept: &ConceptId| {
            let above = || program.told_superclasses(concept).filter_map(started).max_by_key(size);
            (concepts.len() > 1).then(|| started(concept)).flatten().or_else(above)
        };
        concepts.iter().filter_map(best_for).max_by_key(size)
    }
}
