//! Decides for every class whether it can have members, with as little search as possible.

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ConceptId, Core, Outcome, Program, Question, Search, Snapshot};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Progress;
use crate::knowledge::Knowledge;

/// Saturating every class of a chain is quadratic, so past this depth a few speak for the rest.
const DEEP: u32 = 400;
/// For the same reason, a label of this size speaks for the classes in it.
const HUGE: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Open,
    Satisfiable,
    Empty,
    /// The search ran into a limit that more time would not lift.
    TooHard,
}

/// The status of each concept that is a class.
pub(crate) struct Statuses {
    by_concept: Vec<Status>,
    /// By context: saturation gives only a lower bound there.
    pub doubts: Vec<bool>,
}

impl Statuses {
    pub fn of(&self, concept: ConceptId) -> Status {
        self.by_concept[concept.index()]
    }

    fn set(&mut self, concept: ConceptId, status: Status) {
        self.by_concept[concept.index()] = status;
    }

    fn witness(&mut self, label: impl Iterator<Item = ConceptId>) {
        label.for_each(|concept| self.set(concept, Status::Satisfiable));
    }
}

/// The classes that the search found empty, each with axioms that are enough for that.
pub(crate) type Refuted = FxHashMap<Term, Core>;

/// The told hierarchy around the classes that are deep in it.
#[derive(Default)]
pub(crate) struct Depths {
    classes: Vec<usize>,
    below: FxHashMap<ConceptId, Vec<ConceptId>>,
}

impl Depths {
    fn mark_empty(&self, statuses: &mut Statuses, top: ConceptId) {
        let mut pending = vec![top];
        statuses.set(top, Status::Empty);
        while let Some(concept) = pending.pop() {
            for &sub in self.below.get(&concept).into_iter().flatten() {
                if statuses.of(sub) != Status::Empty {
                    statuses.set(sub, Status::Empty);
                    pending.push(sub);
                }
            }
        }
    }
}

/// The length of a long path of told superclasses from `start`. A cycle counts in full.
fn depth(program: &Program, start: ConceptId, depths: &mut [u32]) -> u32 {
    let mut path = vec![(start, false)];
    while let Some((concept, is_done)) = path.pop() {
        if is_done {
            depths[concept.index()] = program
                .told_superclasses(concept)
                .map(|it| depths[it.index()] + 1)
                .max()
                .unwrap_or(1);
        } else if depths[concept.index()] == 0 {
            depths[concept.index()] = 1;
            path.push((concept, true));
            path.extend(program.told_superclasses(concept).map(|it| (it, false)));
        }
    }
    depths[start.index()]
}

impl Knowledge {
    /// Settles what saturation, the kept models and the kept refutations can.
    pub fn settle_without_search(
        &mut self,
        refuted: &Refuted,
        budget: &Budget,
    ) -> Result<(Statuses, Depths), Interrupted> {
        self.follow_changes();
        let (mut deep, mut depths) = (Depths::default(), Vec::new());
        let mut covered = FxHashSet::default();
        for (at, class) in self.classes.iter_mut().enumerate() {
            let context = match class.context {
                Some(context) => context,
                None => {
                    depths.resize(self.program.concept_count(), 0);
                    if covered.contains(&class.concept)
                        || depth(&self.program, class.concept, &mut depths) > DEEP
                    {
                        deep.classes.push(at);
                        self.program
                            .told_superclasses(class.concept)
                            .for_each(|sup| deep.below.entry(sup).or_default().push(class.concept));
                        continue;
                    }
                    *class.context.insert(self.saturation.context(class.concept))
                }
            };
            self.saturation.wake(context);
            // Finishing each context before the next keeps its label in the cache.
            self.saturation.run(&self.program, budget)?;
            if self.saturation.label(context).len() > HUGE {
                covered.extend(self.saturation.label(context).iter().copied());
            }
        }
        self.saturation.run(&self.program, budget)?;
        let by_concept = vec![Status::Open; self.program.concept_count()];
        let mut statuses = Statuses { by_concept, doubts: self.saturation.doubts(&self.program) };
        let mut is_any_open = false;
        for class in &self.classes {
            match class.context {
                Some(context) if self.saturation.is_empty(context) => {
                    deep.mark_empty(&mut statuses, class.concept)
                }
                Some(context) if !statuses.doubts[context.index()] => {
                    statuses.set(class.concept, Status::Satisfiable)
                }
                _ => is_any_open = true,
            }
        }
        if is_any_open {
            self.snapshots
                .iter()
                .flat_map(|snapshot| snapshot.labels())
                .for_each(|label| statuses.witness(label.iter().copied()));
            let known =
                refuted.iter().filter(|(_, core)| core.axioms.iter().all(|&axiom| self.has(axiom)));
            known
                .filter_map(|(&class, _)| self.program.find_class(class))
                .for_each(|it| deep.mark_empty(&mut statuses, it));
        }
        // A class at random settles either all above it or all below, so few need a look.
        deep.classes.sort_by_key(|&at| (at as u32).reverse_bits());
        Ok((statuses, deep))
    }

    /// Searches for a member of each open class, giving each at most `slice`.
    pub fn settle_by_search(
        &self,
        search: &mut Searcher,
        (statuses, deep): (&mut Statuses, &Depths),
        refuted: &mut Refuted,
        progress: Progress,
    ) {
        let size = |at: usize| {
            self.classes[at].context.map_or(usize::MAX, |it| self.saturation.label(it).len())
        };
        let is_open =
            |statuses: &Statuses, at: usize| statuses.of(self.classes[at].concept) == Status::Open;
        let mut pending: Vec<usize> = (0..self.classes.len())
            .filter(|&at| is_open(statuses, at) && size(at) < usize::MAX)
            .collect();
        // The most specific go first, since their models hold the most other classes.
        pending.sort_by_key(|&at| size(at));
        pending.extend(deep.classes.iter().rev());
        let total = pending.len();
        while let Some(at) = pending.pop() {
            let class = &self.classes[at];
            if !is_open(statuses, at) || search.budget.check().is_err() {
                continue;
            }
            progress(total.saturating_sub(pending.len()), total);
            let above = || {
                class
                    .context
                    .into_iter()
                    .flat_map(|context| self.saturation.label(context))
                    .copied()
            };
            if above().any(|it| statuses.of(it) == Status::Empty) {
                deep.mark_empty(statuses, class.concept);
                continue;
            }
            match search.ask(Question { subject: None, inside: &[class.concept], outside: &[] }) {
                Ok(Outcome::Open) => {
                    statuses.witness(search.search.subject_label());
                    search.search.visit_new_labels(|label| statuses.witness(label));
                }
                Ok(Outcome::Closed) => {
                    deep.mark_empty(statuses, class.concept);
                    let mut core = search.search.core();
                    self.cite_individuals(&mut core, &[]);
                    refuted.insert(class.term, core);
                    // If a superclass is to blame, finding it settles all its subclasses at once.
                    let mut above: Vec<usize> = above()
                        .filter_map(|it| self.class_position(self.program.class_term(it)?))
                        .collect();
                    above.retain(|&at| is_open(statuses, at));
                    above.sort_by_key(|&at| std::cmp::Reverse((size(at), at)));
                    pending.extend(above);
                }
                Err(Failure::TooHard) => statuses.set(class.concept, Status::TooHard),
                Err(Failure::TooSlow) => {}
            }
        }
    }
}

pub(crate) enum Failure {
    TooSlow,
    TooHard,
}

impl From<Failure> for Interrupted {
    fn from(_: Failure) -> Interrupted {
        Interrupted
    }
}

/// A search that gives each question a slice of time, and starts afresh when it must.
pub(crate) struct Searcher<'p> {
    program: &'p Program,
    pub search: Search<'p>,
    budget: &'p Budget,
    slice: Duration,
    /// The search has answered something, so its model is worth keeping.
    is_used: bool,
    snapshots: Vec<Snapshot>,
}

impl<'p> Searcher<'p> {
    pub fn new(program: &'p Program, budget: &'p Budget, slice: Duration) -> Searcher<'p> {
        Searcher {
            program,
            search: Search::tracing(program),
            budget,
            slice,
            is_used: false,
            snapshots: Vec::new(),
        }
    }

    pub fn consistency(&mut self, slice: Duration) -> Result<Outcome, Failure> {
        self.run(slice, |search, budget| search.consistency(budget))
    }

    pub fn ask(&mut self, question: Question) -> Result<Outcome, Failure> {
        if self.search.is_large() && question.subject.is_none() {
            let model = self.model();
            self.snapshots.extend(model);
            self.search = Search::tracing(self.program);
        }
        self.run(self.slice, |search, budget| search.ask(question, budget))
    }

    fn run(
        &mut self,
        slice: Duration,
        ask: impl FnOnce(&mut Search, &Budget) -> Result<Outcome, Interrupted>,
    ) -> Result<Outcome, Failure> {
        let budget = self.budget.within(slice);
        let outcome = ask(&mut self.search, &budget);
        self.is_used = outcome.is_ok();
        outcome.map_err(|Interrupted| {
            self.search = Search::tracing(self.program);
            if budget.check().is_ok() { Failure::TooHard } else { Failure::TooSlow }
        })
    }

    /// The current model, if anything was asked.
    pub fn model(&mut self) -> Option<Snapshot> {
        // A closed question may have left the model half undone.
        let anything = Question { subject: None, inside: &[], outside: &[] };
        let is_open = self.is_used
            && matches!(
                self.run(self.slice, |search, budget| search.ask(anything, budget)),
                Ok(Outcome::Open)
            );
        is_open.then(|| self.search.snapshot())
    }

    /// The models that it found.
    pub fn finish(mut self) -> Vec<Snapshot> {
        let last = self.model();
        self.snapshots.into_iter().chain(last).collect()
    }
}
