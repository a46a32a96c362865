//! Which classes each compiled individual is an instance of.
//!
//! One model shows the candidates. Those that hold there without a choice are certain. Further
//! models avoid all others at once, and what that leaves is tested singly.

use std::time::{Duration, Instant};

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ConceptId, IndividualLabels, Membership, ModelQuery, SearchOutcome};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::SlicedSearch;
use crate::{Progress, Undecided};

/// Avoiding all can be far harder than each alone, so it gets only this many times as long as the
/// first model took.
const SLICES_FOR_AVOIDING: u32 = 20;
const LEAST_SLICE: Duration = Duration::from_millis(50);

/// Named individuals that have the same classes.
pub(crate) struct EntailedTypes {
    pub individuals: Vec<Term>,
    pub classes: Vec<ConceptId>,
}

#[derive(Default)]
struct Candidates {
    entailed: FxHashMap<Term, Vec<ConceptId>>,
    /// They held in every model so far.
    open: Vec<Membership>,
}

impl Candidates {
    fn observe(&mut self, model: &IndividualLabels<'_>) {
        for candidate in std::mem::take(&mut self.open) {
            if model.is_certain(candidate) {
                self.accept(candidate);
            } else if model.holds(candidate) {
                self.open.push(candidate);
            }
        }
    }

    fn accept(&mut self, Membership { individual, concept }: Membership) {
        self.entailed.entry(individual).or_default().push(concept);
    }
}

/// The types of the individuals in the program, among `wanted`.
pub(super) fn by_search(
    kb: &KnowledgeBase,
    wanted: &FxHashSet<ConceptId>,
    budget: &Budget,
    progress: Progress,
) -> Result<Vec<EntailedTypes>, Undecided> {
    let individuals = kb.individuals.sorted();
    if individuals.is_empty() {
        return Ok(Vec::new());
    }
    let no_model = || Undecided::searches_disagree("consistent axioms have no model");
    let (mut sliced, start) =
        (SlicedSearch::new(&kb.program, budget, Duration::MAX), Instant::now());
    if sliced.consistency(Duration::MAX)? == SearchOutcome::Closed {
        return Err(no_model());
    }
    let slice = start.elapsed().saturating_mul(SLICES_FOR_AVOIDING).max(LEAST_SLICE);
    let (model, mut candidates) = (sliced.search.individual_labels(), Candidates::default());
    let memberships = individuals.iter().flat_map(|&it| model.of(it));
    candidates.open.extend(memberships.filter(|it| wanted.contains(&it.concept)));
    candidates.observe(&model);

    let total = candidates.open.len();
    let mut before = usize::MAX;
    while (2..=before / 2).contains(&candidates.open.len()) {
        before = candidates.open.len();
        progress(total - before, total);
        match sliced.consistency_avoiding(&candidates.open, slice) {
            Ok(SearchOutcome::Open) => candidates.observe(&sliced.search.individual_labels()),
            Ok(SearchOutcome::Closed) => return Err(no_model()),
            Err(Interrupted::Cancelled) => return Err(Interrupted::Cancelled.into()),
            Err(Interrupted::OutOfTime | Interrupted::AtLimit(_)) => {}
        }
    }
    while let Some(candidate) = candidates.open.pop() {
        progress(total - candidates.open.len(), total);
        let (subject, outside) = (Some(candidate.individual), &[candidate.concept]);
        match sliced.ask(ModelQuery { subject, inside: &[], outside })? {
            SearchOutcome::Closed => candidates.accept(candidate),
            SearchOutcome::Open => candidates.observe(&sliced.search.individual_labels()),
        }
    }
    let types = individuals.into_iter().map(|individual| EntailedTypes {
        individuals: vec![individual],
        classes: candidates.entailed.remove(&individual).unwrap_or_default(),
    });
    Ok(types.collect())
}
