//! Decides for every class whether it can have members, with as little search as possible.

mod deep_classes;
mod sliced_search;
mod status;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ModelQuery, Program, SearchOutcome, UnsatCore};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use self::deep_classes::{DeepClasses, told_depth};
pub(crate) use self::sliced_search::SlicedSearch;
pub(crate) use self::status::{ClassStatus, ClassStatuses};
use crate::Progress;
use crate::justify::cite_individuals;
use crate::knowledge_base::KnowledgeBase;

/// A class with a longer path of told superclasses is not saturated.
const GREATEST_SATURATED_DEPTH: u32 = 400;
/// Nor are the classes in a label that is larger than this.
const HUGE_LABEL: usize = 4000;
/// After this many clearings of just the stale contexts that matter, all are cleared.
const MOST_PARTIAL_CLEARINGS: usize = 3;

/// The classes that the search found unsatisfiable, each with axioms that are enough for that.
pub(crate) type UnsatCores = FxHashMap<Term, UnsatCore>;

pub(crate) struct Satisfiability {
    pub statuses: ClassStatuses,
    /// For each kept model, whether it is the first to have a member of some open class.
    pub witnessing_models: Vec<bool>,
    deep: DeepClasses,
}

impl Satisfiability {
    /// Decides what saturation, the kept models and the kept cores can. The context of each class
    /// that is not found satisfiable is exact afterwards.
    pub fn without_search(
        kb: &mut KnowledgeBase,
        cores: &UnsatCores,
        budget: &Budget,
    ) -> Result<Satisfiability, Interrupted> {
        for _ in 0..MOST_PARTIAL_CLEARINGS {
            let found = Satisfiability::by_present_labels(kb, cores, budget)?;
            let classes = kb.signature.classes.iter();
            let doubtful =
                classes.filter(|it| found.statuses.of(it.concept) != ClassStatus::Satisfiable);
            if !kb.saturation.clear_stale(&kb.program, doubtful.filter_map(|it| it.context)) {
                return Ok(found);
            }
        }
        kb.saturation.clear_all_stale(&kb.program);
        Satisfiability::by_present_labels(kb, cores, budget)
    }

    fn by_present_labels(
        kb: &mut KnowledgeBase,
        cores: &UnsatCores,
        budget: &Budget,
    ) -> Result<Satisfiability, Interrupted> {
        let deep = saturate_shallow_classes(kb, budget)?;
        let mut statuses =
            ClassStatuses::new(kb.program.concept_count(), kb.saturation.inconclusive(&kb.program));
        let mut open = Vec::new();
        for class in &kb.signature.classes {
            match class.context {
                Some(context) if kb.saturation.is_unsatisfiable(context) => {
                    deep.mark_unsatisfiable(&mut statuses, class.concept)
                }
                Some(context) if statuses.is_complete(context) => {
                    statuses.set(class.concept, ClassStatus::Satisfiable)
                }
                _ => open.push(class.concept),
            }
        }
        let mut witnessing_models = vec![false; kb.kept_models.len()];
        for (model, is_witness) in kb.kept_models.iter().zip(&mut witnessing_models) {
            let open_before = open.len();
            if open_before > 0 {
                model.labels().for_each(|label| statuses.witness(label.iter().copied()));
                open.retain(|&class| statuses.of(class) != ClassStatus::Satisfiable);
                *is_witness = open.len() < open_before;
            }
        }
        if !open.is_empty() {
            let current = cores.iter().filter(|(_, core)| kb.has_all(&core.axioms));
            for class in current.filter_map(|(&class, _)| kb.program.find_class(class)) {
                deep.mark_unsatisfiable(&mut statuses, class);
            }
        }
        Ok(Satisfiability { statuses, witnessing_models, deep })
    }

    /// Searches for a member of each open class.
    pub fn search_open_classes(
        &mut self,
        kb: &KnowledgeBase,
        sliced: &mut SlicedSearch,
        cores: &mut UnsatCores,
        progress: Progress,
    ) {
        let Satisfiability { statuses, deep, .. } = self;
        let classes = &kb.signature.classes;
        let label_size =
            |at: usize| classes[at].context.map_or(usize::MAX, |it| kb.saturation.label(it).len());
        let is_open = |statuses: &ClassStatuses, at: usize| {
            statuses.of(classes[at].concept) == ClassStatus::Open
        };
        let mut pending: Vec<usize> = (0..classes.len())
            .filter(|&at| is_open(statuses, at) && classes[at].context.is_some())
            .collect();
        // The most specific go first, since their models hold the most other classes.
        pending.sort_by_key(|&at| label_size(at));
        pending.extend(deep.in_scattered_order().iter().rev());
        let total = pending.len();
        while let Some(at) = pending.pop() {
            let class = &classes[at];
            if !is_open(statuses, at) || sliced.budget.check().is_err() {
                continue;
            }
            progress(total.saturating_sub(pending.len()), total);
            let subsumers =
                || class.context.iter().flat_map(|&it| kb.saturation.label(it)).copied();
            if subsumers().any(|it| statuses.is_unsatisfiable(it)) {
                deep.mark_unsatisfiable(statuses, class.concept);
                continue;
            }
            match sliced.ask(ModelQuery { subject: None, inside: &[class.concept], outside: &[] }) {
                Ok(SearchOutcome::Open) => {
                    statuses.witness(sliced.search.subject_label());
                    sliced.search.visit_new_labels(|label| statuses.witness(label));
                }
                Ok(SearchOutcome::Closed) => {
                    deep.mark_unsatisfiable(statuses, class.concept);
                    let mut core = sliced.search.unsat_core();
                    cite_individuals(kb, &mut core);
                    cores.insert(class.term, core);
                    // If a superclass is to blame, finding it decides all its subclasses at once.
                    let mut superclasses: Vec<usize> = subsumers()
                        .filter_map(|it| kb.signature.class_position(kb.program.class_term(it)?))
                        .filter(|&at| is_open(statuses, at))
                        .collect();
                    superclasses.sort_by_key(|&at| std::cmp::Reverse((label_size(at), at)));
                    pending.extend(superclasses);
                }
                Err(Interrupted::AtLimit(limit)) => {
                    statuses.set(class.concept, ClassStatus::PastLimit(limit))
                }
                Err(Interrupted::OutOfTime | Interrupted::Cancelled) => {}
            }
        }
    }

    /// Why some class is not decided, if one is not.
    pub fn interruption(&self, kb: &KnowledgeBase, budget: &Budget) -> Option<Interrupted> {
        let mut limit_met = None;
        for class in &kb.signature.classes {
            match self.statuses.of(class.concept) {
                ClassStatus::Open if budget.is_cancelled() => return Some(Interrupted::Cancelled),
                ClassStatus::Open => return Some(Interrupted::OutOfTime),
                ClassStatus::PastLimit(limit) => limit_met = limit_met.or(Some(limit)),
                ClassStatus::Satisfiable | ClassStatus::Unsatisfiable => {}
            }
        }
        limit_met.map(Interrupted::AtLimit)
    }
}

/// Returns the classes that it left out.
fn saturate_shallow_classes(
    kb: &mut KnowledgeBase,
    budget: &Budget,
) -> Result<DeepClasses, Interrupted> {
    kb.follow_changes();
    let (mut deep, mut depths) = (DeepClasses::default(), Vec::new());
    let mut is_deep = |program: &Program, class| {
        depths.resize(program.concept_count(), 0);
        told_depth(program, class, &mut depths) > GREATEST_SATURATED_DEPTH
    };
    let new = kb.signature.classes.iter().filter(|it| it.context.is_none()).map(|it| it.concept);
    let shallow: Vec<_> = new.filter(|&class| !is_deep(&kb.program, class)).collect();
    kb.saturation.prepare(&kb.program, &shallow, HUGE_LABEL, budget)?;
    let mut in_huge_label = FxHashSet::default();
    for (at, class) in kb.signature.classes.iter_mut().enumerate() {
        let context = match class.context {
            Some(context) => context,
            None => {
                if in_huge_label.contains(&class.concept) || is_deep(&kb.program, class.concept) {
                    deep.add(&kb.program, at, class.concept);
                    continue;
                }
                *class.context.insert(kb.saturation.context(class.concept))
            }
        };
        kb.saturation.activate(context);
        // Finishing each context before the next keeps its label in the cache.
        kb.saturation.run(&kb.program, budget)?;
        if kb.saturation.label(context).len() > HUGE_LABEL {
            in_huge_label.extend(kb.saturation.label(context).iter().copied());
        }
    }
    kb.saturation.run(&kb.program, budget)?;
    Ok(deep)
}
