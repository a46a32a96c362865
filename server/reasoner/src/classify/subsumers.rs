//! The known and the possible subsumers of each class.
//!
//! Saturation gives a lower bound on a class's subsumers, and any model an upper one. Only what
//! lies between needs a test.

use owl_lsp_models::{ConceptId, ModelQuery, SearchOutcome};

use crate::Undecided;
use crate::satisfiability::SlicedSearch;

#[derive(Clone, Default)]
struct SubsumerBounds {
    /// Sorted, and with the class itself.
    known: Vec<ConceptId>,
    /// Those still to be tested. None until a model has been seen.
    possible: Option<Vec<ConceptId>>,
}

/// By concept index. Only satisfiable classes take part.
pub(super) struct Subsumers {
    bounds: Vec<SubsumerBounds>,
    is_class: Vec<bool>,
}

impl Subsumers {
    pub fn new(concept_count: usize, classes: impl Iterator<Item = ConceptId>) -> Subsumers {
        let mut is_class = vec![false; concept_count];
        classes.for_each(|class| is_class[class.index()] = true);
        Subsumers { bounds: vec![SubsumerBounds::default(); concept_count], is_class }
    }

    /// Takes the class's saturated label, which holds all its subsumers if `is_complete`.
    pub fn start_from(
        &mut self,
        class: ConceptId,
        label: impl Iterator<Item = ConceptId>,
        is_complete: bool,
    ) {
        let mut known: Vec<_> = label.filter(|it| self.is_class[it.index()]).collect();
        known.sort_unstable();
        self.bounds[class.index()] = SubsumerBounds { known, possible: is_complete.then(Vec::new) };
    }

    pub fn known(&self, class: ConceptId) -> &[ConceptId] {
        &self.bounds[class.index()].known
    }

    pub fn lacks_an_upper_bound(&self) -> bool {
        self.bounds.iter().any(|bounds| bounds.possible.is_none() && !bounds.known.is_empty())
    }

    /// Takes the label of a node in a model: none of its classes is under one that it lacks.
    pub fn observe(&mut self, label: impl Iterator<Item = ConceptId>) {
        let mut classes: Vec<ConceptId> = label.filter(|it| self.is_class[it.index()]).collect();
        classes.sort_unstable();
        for class in &classes {
            let SubsumerBounds { known, possible } = &mut self.bounds[class.index()];
            let unknown =
                || classes.iter().copied().filter(|it| known.binary_search(it).is_err()).collect();
            possible.get_or_insert_with(unknown).retain(|it| classes.binary_search(it).is_ok());
        }
    }

    /// Takes over what is known of the class's known superclasses.
    fn inherit(&mut self, class: ConceptId) {
        let SubsumerBounds { known, possible } = &self.bounds[class.index()];
        let follows = |it: &ConceptId| {
            known.iter().any(|sup| self.bounds[sup.index()].known.binary_search(it).is_ok())
        };
        let (sure, unsure): (Vec<_>, Vec<_>) =
            possible.iter().flatten().copied().partition(follows);
        let SubsumerBounds { known, possible } = &mut self.bounds[class.index()];
        known.extend(sure);
        known.sort_unstable();
        possible.iter_mut().for_each(|possible| possible.clone_from(&unsure));
    }

    /// Tests the possible subsumers of `class` until none is left.
    pub fn test_possible(
        &mut self,
        class: ConceptId,
        sliced: &mut SlicedSearch,
    ) -> Result<(), Undecided> {
        // Most guesses are wrong, so all are denied at once before any is tested alone.
        let mut at_once = true;
        loop {
            if self.bounds[class.index()].possible.as_ref().is_some_and(Vec::is_empty) {
                return Ok(());
            }
            self.inherit(class);
            let outside: Vec<ConceptId> = match &self.bounds[class.index()].possible {
                Some(possible) if possible.is_empty() => return Ok(()),
                Some(possible) if at_once => possible.clone(),
                // The most specific one brings the most with it.
                Some(possible) => possible
                    .iter()
                    .copied()
                    .max_by_key(|it| self.bounds[it.index()].known.len())
                    .into_iter()
                    .collect(),
                None => Vec::new(),
            };
            match (
                sliced.ask(ModelQuery { subject: None, inside: &[class], outside: &outside })?,
                &outside[..],
            ) {
                (SearchOutcome::Open, _) => {
                    self.observe(sliced.search.subject_label());
                    sliced.search.visit_new_labels(|label| self.observe(label));
                }
                (SearchOutcome::Closed, &[sup]) => {
                    let SubsumerBounds { known, possible } = &mut self.bounds[class.index()];
                    known.insert(known.partition_point(|&it| it < sup), sup);
                    possible.iter_mut().for_each(|possible| possible.retain(|&it| it != sup));
                    at_once = true;
                }
                (SearchOutcome::Closed, []) => {
                    return Err(Undecided::searches_disagree("a satisfiable class has no member"));
                }
                (SearchOutcome::Closed, _) => at_once = false,
            }
        }
    }
}
