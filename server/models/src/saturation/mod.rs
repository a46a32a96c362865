//! Every consequence that needs no choice, in contexts that classes share.
//!
//! A context stands for all things that have its core. A successor's core is its filler and what
//! the edge propagates, so the result is exact for Horn axioms without counting or nominals.
//! Elsewhere it is a lower bound, and [`Saturation::inconclusive`] says which contexts are not
//! models.
//!
//! New contexts are drafted in waves, on any threads. All else happens on the caller's, in an order
//! that does not depend on theirs.

pub(crate) mod abox;
mod contexts;
mod drafting;
mod edits;
mod inconclusive;
mod levels;
mod rules;
mod stale;

use owl_lsp_matrix::{Budget, Interrupted};
use rustc_hash::FxHashSet;

pub use self::contexts::ContextId;
use self::contexts::{ContextGraph, PendingConcept};
use self::inconclusive::InconclusiveContexts;
use self::stale::StaleContexts;
use crate::program::{ConceptId, ConceptList, Program, ProgramChanges, ProgramPart, RuleId, THING};

const STEPS_BETWEEN_CHECKS: u32 = 1024;
/// After this many removals all stale contexts are cleared, so that labels do not grow for good.
const MOST_DEFERRED_REMOVALS: usize = 100;
const LARGEST_WAVE: usize = 2048;
/// Putting contexts in order takes a walk over the program, which a smaller share is not worth.
const MOST_CONCEPTS_PER_PREPARED: usize = 64;

#[derive(Default)]
pub struct Saturation {
    contexts: ContextGraph,
    inconclusive: InconclusiveContexts,
    stale: StaleContexts,
    /// How many contexts exist only because of what a particular label propagates.
    specialized_contexts: usize,
    /// A buffer, empty between steps.
    applicable_rules: Vec<RuleId>,
}

impl Saturation {
    /// With room for a context for each of the program's concepts.
    pub fn new(program: &Program) -> Saturation {
        let contexts = ContextGraph::with_capacity(program.concept_count());
        Saturation { contexts, ..Saturation::default() }
    }

    /// The context of everything in `concept`. It is complete after [`Saturation::run`].
    pub fn context(&mut self, concept: ConceptId) -> ContextId {
        let mut core: ConceptList = [THING, concept].into_iter().collect();
        core.dedup();
        self.contexts.with_core(core)
    }

    /// Starts a context again, if a removal has cleared it.
    pub fn activate(&mut self, id: ContextId) {
        self.contexts.activate(id);
    }

    /// Reaches the fixed point. An interrupted run can be taken up again.
    pub fn run(&mut self, program: &Program, budget: &Budget) -> Result<(), Interrupted> {
        let Saturation { contexts, specialized_contexts, applicable_rules, .. } = self;
        let mut steps = 0u32;
        loop {
            steps = steps.wrapping_add(1);
            if steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                budget.check()?;
            }
            if let Some(PendingConcept { context, concept }) = contexts.next_pending() {
                rules::apply_concept(program, contexts, applicable_rules, context, concept);
            } else if let Some((context, links)) = contexts.next_unlinked() {
                rules::link(program, contexts, specialized_contexts, context, links);
            } else if contexts.unfinished().next().is_some() {
                budget.check()?;
                let wave = contexts.take_waiting(LARGEST_WAVE);
                let drafts = drafting::draft_all(program, contexts, &wave);
                contexts.start(program, drafts.into_iter().flatten());
            } else {
                return Ok(());
            }
        }
    }

    /// Saturates the contexts of many concepts in the order that spares the most work. It leaves
    /// the rest for later once a label has over `largest_label` concepts.
    pub fn prepare(
        &mut self,
        program: &Program,
        concepts: &[ConceptId],
        largest_label: usize,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        if concepts.len() * MOST_CONCEPTS_PER_PREPARED < program.concept_count() {
            return Ok(());
        }
        self.run(program, budget)?;
        concepts.iter().for_each(|&concept| _ = self.context(concept));
        let levels = levels::take_by_level(program, &mut self.contexts);
        let mut outcome = Ok(());
        for wave in levels.iter().flat_map(|level| level.chunks(LARGEST_WAVE)) {
            let drafts = drafting::draft_all(program, &self.contexts, wave);
            if !drafts.iter().flatten().all(|draft| draft.is_finished_within(largest_label)) {
                break;
            }
            self.contexts.start(program, drafts.into_iter().flatten());
            outcome = budget.check().and_then(|()| self.run(program, budget));
            if outcome.is_err() {
                break;
            }
        }
        self.contexts.give_back(levels.concat());
        outcome
    }

    pub fn is_unsatisfiable(&self, id: ContextId) -> bool {
        self.contexts[id].is_unsatisfiable
    }

    pub fn label(&self, id: ContextId) -> &FxHashSet<ConceptId> {
        &self.contexts[id].label
    }

    /// How many constraints the context's own label breaks.
    pub fn clash_count(&self, id: ContextId) -> usize {
        self.contexts[id].clashes.len()
    }

    pub fn successors(&self, id: ContextId) -> impl Iterator<Item = ContextId> {
        self.contexts[id].links.iter().filter_map(|link| link.target)
    }

    /// For each context, by index, whether it or one that it leads to leaves something open: a
    /// disjunction, a bound that needs a merge, or a nominal. Call it at the fixed point.
    pub fn inconclusive(&mut self, program: &Program) -> Vec<bool> {
        let changed = self.contexts.take_changed();
        self.inconclusive.update(program, &self.contexts, changed);
        self.inconclusive.with_predecessors(&self.contexts)
    }

    /// Whether these changes cannot be applied.
    pub fn should_restart(&self, changes: &ProgramChanges) -> bool {
        changes.is_global || self.contexts.is_short_of_stamps()
    }

    /// Fires what was added wherever it applies. What was removed stays in the labels, so until
    /// the stale contexts are cleared, only a context that is a model shows anything.
    pub fn apply_changes(&mut self, program: &Program, changes: &ProgramChanges) {
        let ProgramChanges { added, removed, .. } = changes;
        if added.is_empty() && removed.is_empty() {
            return;
        }
        self.stale.note(program, &mut self.contexts, removed);
        if self.stale.edit_count() > MOST_DEFERRED_REMOVALS {
            self.clear_all_stale(program);
        }
        edits::apply_additions(program, &mut self.contexts, added);
        // What only a join left open is settled without it.
        let joins = removed.iter().copied().filter(|it| matches!(it, ProgramPart::Join(_)));
        edits::renew_edges(program, &mut self.contexts, &ProgramPart::edge_roles(program, joins));
    }

    /// Every context is exact after this, once it is activated and run.
    pub fn clear_all_stale(&mut self, program: &Program) {
        let cleared = self.stale.clear_all(program, &mut self.contexts);
        cleared.into_iter().for_each(|id| self.inconclusive.forget(id));
    }

    /// Call it at the fixed point. If it returns false, `roots` and all that they lead to are
    /// exact. If not, it has cleared some, whose new links may lead to other stale contexts.
    pub fn clear_stale(
        &mut self,
        program: &Program,
        roots: impl Iterator<Item = ContextId>,
    ) -> bool {
        let cleared = self.stale.clear_below(program, &mut self.contexts, roots);
        cleared.iter().for_each(|&id| self.inconclusive.forget(id));
        !cleared.is_empty()
    }
}
