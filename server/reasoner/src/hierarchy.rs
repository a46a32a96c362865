//! What follows: the class hierarchy, and the classes of each individual.
//!
//! Saturation gives a lower bound on a class's superclasses, and any model an upper one. Only what
//! lies between needs a test.

use std::time::Duration;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{ConceptId, ContextId, Outcome, Question};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::FxHashSet;

use crate::knowledge::Knowledge;
use crate::satisfiability::{Refuted, Searcher, Status};
use crate::{Group, Progress, Taxonomy};

/// A class's or an individual's classes, as far as they are known.
#[derive(Clone, Default)]
struct Bounds {
    known: Vec<ConceptId>,
    /// Those still to be tested. None until a model has been seen.
    possible: Option<Vec<ConceptId>>,
}

/// The bounds of each class, by its concept's index. Those of an empty class know nothing.
struct Subsumers {
    bounds: Vec<Bounds>,
    is_class: Vec<bool>,
}

impl Subsumers {
    fn observe(&mut self, label: impl Iterator<Item = ConceptId>) {
        let mut classes: Vec<ConceptId> = label.filter(|it| self.is_class[it.index()]).collect();
        classes.sort_unstable();
        for class in &classes {
            let Bounds { known, possible } = &mut self.bounds[class.index()];
            let unknown =
                || classes.iter().copied().filter(|it| known.binary_search(it).is_err()).collect();
            possible.get_or_insert_with(unknown).retain(|it| classes.binary_search(it).is_ok());
        }
    }

    /// Takes over what is known of the class's known superclasses.
    fn inherit(&mut self, class: ConceptId) {
        let Bounds { known, possible } = &self.bounds[class.index()];
        let follows = |it: &ConceptId| {
            known.iter().any(|sup| self.bounds[sup.index()].known.binary_search(it).is_ok())
        };
        let (sure, unsure): (Vec<_>, Vec<_>) =
            possible.iter().flatten().copied().partition(follows);
        let Bounds { known, possible } = &mut self.bounds[class.index()];
        known.extend(sure);
        known.sort_unstable();
        possible.iter_mut().for_each(|possible| possible.clone_from(&unsure));
    }
}

impl Knowledge {
    /// Gives every class a finished context, and returns that of `owl:Thing`.
    pub fn saturate_classes(&mut self, budget: &Budget) -> Result<ContextId, Interrupted> {
        self.follow_changes();
        for class in &mut self.classes {
            let context = class.context.unwrap_or_else(|| self.saturation.context(class.concept));
            self.saturation.wake(*class.context.insert(context));
            self.saturation.run(&self.program, budget)?;
        }
        let top = self.saturation.context(ConceptId::THING);
        self.saturation.run(&self.program, budget).map(|()| top)
    }

    pub fn classify(
        &mut self,
        refuted: &mut Refuted,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Taxonomy, Interrupted> {
        let top = self.saturate_classes(budget)?;
        let (mut statuses, deep) = self.settle_without_search(refuted, budget)?;
        let mut searcher = Searcher::new(&self.program, budget, Duration::MAX);
        self.settle_by_search(&mut searcher, (&mut statuses, &deep), refuted, progress);
        if self
            .classes
            .iter()
            .any(|class| matches!(statuses.of(class.concept), Status::Open | Status::TooHard))
        {
            return Err(Interrupted);
        }
        let (empty, filled): (Vec<_>, Vec<_>) =
            self.classes.iter().partition(|class| statuses.of(class.concept) == Status::Empty);
        let mut filled: Vec<_> = filled
            .iter()
            .filter_map(|class| Some((class.concept, class.context?)))
            .chain([(ConceptId::THING, top)])
            .collect();

        let count = self.program.concept_count();
        let mut subsumers =
            Subsumers { bounds: vec![Bounds::default(); count], is_class: vec![false; count] };
        filled.iter().for_each(|class| subsumers.is_class[class.0.index()] = true);
        for &(class, context) in &filled {
            let mut known: Vec<_> = self
                .saturation
                .label(context)
                .iter()
                .copied()
                .filter(|it| subsumers.is_class[it.index()])
                .collect();
            known.sort_unstable();
            subsumers.bounds[class.index()] =
                Bounds { known, possible: (!statuses.doubts[context.index()]).then(Vec::new) };
        }
        if subsumers
            .bounds
            .iter()
            .any(|bounds| bounds.possible.is_none() && !bounds.known.is_empty())
        {
            let current = searcher.model();
            let snapshots = self.snapshots.iter().chain(&current);
            snapshots
                .flat_map(|it| it.labels())
                .for_each(|label| subsumers.observe(label.iter().copied()));
        }

        filled.sort_by_key(|class| (subsumers.bounds[class.0.index()].known.len(), class.0));
        for (done, &(class, _)) in filled.iter().enumerate() {
            progress(done, filled.len());
            test_superclasses(class, &mut subsumers, &mut searcher)?;
        }
        let classes: Vec<ConceptId> = filled.iter().map(|class| class.0).collect();
        let groups = self.groups(classes, &subsumers);
        let (unsatisfiable, snapshots) =
            (empty.iter().map(|class| class.term).collect(), searcher.finish());
        self.snapshots.extend(snapshots);
        Ok(Taxonomy { groups, unsatisfiable })
    }

    fn groups(&self, mut classes: Vec<ConceptId>, subsumers: &Subsumers) -> Vec<Group> {
        let above = |class: ConceptId| &subsumers.bounds[class.index()].known;
        classes.sort_by_key(|&class| (above(class).len(), class));
        let mut groups: Vec<Group> = Vec::new();
        let (mut group_of, mut covered) =
            (vec![usize::MAX; subsumers.bounds.len()], vec![usize::MAX; subsumers.bounds.len()]);
        for class in classes {
            if group_of[class.index()] != usize::MAX {
                continue;
            }
            let (number, mut group) = (groups.len(), Group::default());
            let mut sups = above(class).clone();
            sups.sort_by_key(|&sup| std::cmp::Reverse(above(sup).len()));
            for sup in sups {
                if above(sup).len() == above(class).len() {
                    group_of[sup.index()] = number;
                    group.classes.push(self.program.class_term(sup).unwrap_or(vocabulary::THING));
                } else if covered[sup.index()] != number {
                    group.parents.push(group_of[sup.index()]);
                    above(sup).iter().for_each(|higher| covered[higher.index()] = number);
                }
            }
            groups.push(group);
        }
        groups
    }

    /// Each named individual with all of its classes among `wanted`.
    pub fn types(
        &self,
        wanted: &FxHashSet<ConceptId>,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Vec<(Term, Vec<ConceptId>)>, Interrupted> {
        let mut searcher = Searcher::new(&self.program, budget, Duration::MAX);
        let individuals = self.individuals();
        if !individuals.is_empty() && searcher.consistency(Duration::MAX)? == Outcome::Closed {
            return Err(Interrupted);
        }
        let (mut known, mut possible) = (Vec::new(), Vec::new());
        for &individual in &individuals {
            let label = searcher
                .search
                .individual_label(individual)
                .into_iter()
                .filter(|it| wanted.contains(&it.0));
            let (sure, unsure): (Vec<_>, Vec<_>) = label.partition(|it| it.1);
            known.push((individual, sure.into_iter().map(|it| it.0).collect::<Vec<_>>()));
            possible.push(unsure.into_iter().map(|it| it.0).collect::<Vec<_>>());
        }
        for (at, &individual) in individuals.iter().enumerate() {
            progress(at, individuals.len());
            while let Some(class) = possible[at].pop() {
                if searcher.ask(Question {
                    subject: Some(individual),
                    inside: &[],
                    outside: &[class],
                })? == Outcome::Closed
                {
                    known[at].1.push(class);
                    continue;
                }
                for (&other, classes) in individuals.iter().zip(&mut possible).skip(at) {
                    classes.retain(|&class| searcher.search.individual_has(other, class));
                }
            }
        }
        Ok(known)
    }
}

fn test_superclasses(
    class: ConceptId,
    subsumers: &mut Subsumers,
    searcher: &mut Searcher,
) -> Result<(), Interrupted> {
    // Most guesses are wrong, so all are denied at once before any is tested alone.
    let mut at_once = true;
    loop {
        if subsumers.bounds[class.index()].possible.as_ref().is_some_and(Vec::is_empty) {
            return Ok(());
        }
        subsumers.inherit(class);
        let outside: Vec<ConceptId> = match &subsumers.bounds[class.index()].possible {
            Some(possible) if possible.is_empty() => return Ok(()),
            Some(possible) if at_once => possible.clone(),
            // The most specific one brings the most with it.
            Some(possible) => possible
                .iter()
                .copied()
                .max_by_key(|it| subsumers.bounds[it.index()].known.len())
                .into_iter()
                .collect(),
            None => Vec::new(),
        };
        match (
            searcher.ask(Question { subject: None, inside: &[class], outside: &outside })?,
            &outside[..],
        ) {
            (Outcome::Open, _) => {
                subsumers.observe(searcher.search.subject_label());
                searcher.search.visit_new_labels(|label| subsumers.observe(label));
            }
            (Outcome::Closed, &[sup]) => {
                let Bounds { known, possible } = &mut subsumers.bounds[class.index()];
                known.insert(known.partition_point(|&it| it < sup), sup);
                possible.iter_mut().for_each(|possible| possible.retain(|&it| it != sup));
                at_once = true;
            }
            (Outcome::Closed, []) => return Err(Interrupted),
            (Outcome::Closed, _) => at_once = false,
        }
    }
}
