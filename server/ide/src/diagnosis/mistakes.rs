//! Sorts conflicts into mistakes, each of which gets one error.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::{Keyword, Term};

use super::blame::{self, AxiomAge, Blame, Suspect};
use crate::view::View;

/// Fewer conflicts that cite one axiom may well be mistakes of their own.
const MANY: usize = 5;

pub(super) struct Mistake {
    /// Of the error.
    pub blame: Blame,
    /// The index of the conflict whose proof the error shows.
    pub leader: usize,
    /// The other conflicts that cite the blamed axiom, each with the place of its hint.
    pub followers: Vec<(usize, Blame)>,
}

/// In the order of their leaders. A conflict that has lost an axiom is in none.
pub(super) fn find(view: View<'_>, conflicts: &[Arc<Justification>]) -> Vec<Mistake> {
    let holding = conflicts.iter().enumerate().filter(|(_, it)| blame::still_holds(view, it));
    let unsorted =
        holding.map(|(index, conflict)| (index, blame::ranked(view, conflict))).collect();
    let mut sorter = MistakeSorter { view, conflicts, unsorted, mistakes: Vec::new() };
    sorter.group_by_the_changed_axiom();
    sorter.group_by_shared_axioms();
    sorter.group_by_axioms_changed_together();
    let MistakeSorter { unsorted, mut mistakes, .. } = sorter;
    mistakes.extend(unsorted.into_iter().map(|(leader, suspects)| Mistake {
        blame: blame::place(view, &conflicts[leader], &suspects),
        leader,
        followers: Vec::new(),
    }));
    mistakes.sort_by_key(|mistake| mistake.leader);
    mistakes
}

struct MistakeSorter<'a> {
    view: View<'a>,
    conflicts: &'a [Arc<Justification>],
    /// The conflicts that are in no mistake yet, with their suspects.
    unsorted: BTreeMap<usize, Vec<Suspect>>,
    mistakes: Vec<Mistake>,
}

/// For each axiom, the conflicts that may be put down to it.
type Citations = BTreeMap<Term, Vec<usize>>;

/// The suspects that were changed last, and none if none was changed.
fn latest(suspects: &[Suspect]) -> &[Suspect] {
    let age = suspects.first().map(|it| it.age).filter(|&age| age != AxiomAge::Old);
    &suspects[..suspects.partition_point(|it| Some(it.age) == age)]
}

/// Where several axioms would do, the likelier mistake is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Restrictiveness {
    Other,
    /// A disjointness, or a characteristic of a property.
    Exclusion,
    /// Its conflicts mostly cite a disjointness too, which has stood the test of more uses.
    DomainOrRange,
}

impl MistakeSorter<'_> {
    /// An axiom that is the only latest change in some conflict takes all in which it is a latest.
    fn group_by_the_changed_axiom(&mut self) {
        let mut citations = Citations::new();
        for (&conflict, suspects) in &self.unsorted {
            if let [only] = latest(suspects) {
                citations.entry(only.axiom).or_default().push(conflict);
            }
        }
        for (&conflict, suspects) in self.unsorted.iter().filter(|it| latest(it.1).len() > 1) {
            let known = latest(suspects).iter().find(|it| citations.contains_key(&it.axiom));
            if let Some(conflicts) = known.and_then(|it| citations.get_mut(&it.axiom)) {
                conflicts.push(conflict);
            }
        }
        citations.into_iter().for_each(|(axiom, conflicts)| self.group(axiom, &conflicts));
    }

    fn group_by_shared_axioms(&mut self) {
        let mut citations = Citations::new();
        for (&conflict, suspects) in &self.unsorted {
            let candidates: Vec<Term> = match (latest(suspects), &suspects[..]) {
                // None of the user's axioms would get an error of its own.
                (_, []) => self.conflicts[conflict].axioms().to_vec(),
                ([], candidates) | (candidates, _) => {
                    candidates.iter().map(|it| it.axiom).collect()
                }
            };
            for axiom in candidates {
                citations.entry(axiom).or_default().push(conflict);
            }
        }
        loop {
            citations.retain(|_, conflicts| {
                conflicts.retain(|conflict| self.unsorted.contains_key(conflict));
                conflicts.len() >= MANY
            });
            let Some(axiom) = self.most_shared(&citations) else { return };
            self.group(axiom, &citations[&axiom]);
        }
    }

    /// Two wrong ranges may break one disjointness, and are two mistakes. So an axiom gives way if
    /// domains and ranges account for most of its conflicts, and leave only a few.
    fn most_shared(&self, citations: &Citations) -> Option<Term> {
        let rank = |&(&axiom, conflicts): &(&Term, &Vec<usize>)| {
            (conflicts.len(), self.restrictiveness(axiom), axiom)
        };
        let (&axiom, conflicts) = citations.iter().max_by_key(rank)?;
        let is_constraint =
            |axiom: Term| self.restrictiveness(axiom) == Restrictiveness::DomainOrRange;
        let is_accounted_for = |&&conflict: &&usize| {
            let mut cited = self.conflicts[conflict].axioms().iter();
            cited.any(|&it| is_constraint(it) && citations.contains_key(&it))
        };
        let constraint = citations.iter().filter(|it| is_constraint(*it.0)).max_by_key(rank);
        let left = conflicts.len() - conflicts.iter().filter(is_accounted_for).count();
        let gives_way = left < MANY && 2 * left < conflicts.len();
        Some(constraint.filter(|_| gives_way).map_or(axiom, |it| *it.0))
    }

    fn restrictiveness(&self, axiom: Term) -> Restrictiveness {
        use Keyword::*;
        match self.view.terms().applied(axiom).map(|(keyword, _)| keyword) {
            Some(
                ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain | DataPropertyRange,
            ) => Restrictiveness::DomainOrRange,
            Some(
                DisjointClasses
                | DisjointUnion
                | DifferentIndividuals
                | FunctionalObjectProperty
                | InverseFunctionalObjectProperty
                | FunctionalDataProperty
                | DisjointObjectProperties
                | DisjointDataProperties
                | AsymmetricObjectProperty
                | IrreflexiveObjectProperty,
            ) => Restrictiveness::Exclusion,
            _ => Restrictiveness::Other,
        }
    }

    fn group_by_axioms_changed_together(&mut self) {
        let mut groups: BTreeMap<Vec<Term>, Vec<usize>> = BTreeMap::new();
        for (&conflict, suspects) in self.unsorted.iter().filter(|it| !latest(it.1).is_empty()) {
            let mut changed: Vec<Term> = latest(suspects).iter().map(|it| it.axiom).collect();
            changed.sort_unstable();
            groups.entry(changed).or_default().push(conflict);
        }
        for conflicts in groups.into_values() {
            self.group(self.unsorted[&conflicts[0]][0].axiom, &conflicts);
        }
    }

    /// An inconsistency leads, else the conflict that the axiom is most about.
    fn group(&mut self, axiom: Term, conflicts: &[usize]) {
        let view = self.view;
        let Some(&leader) = conflicts.iter().max_by_key(|&&conflict| {
            let goal = self.conflicts[conflict].goal();
            let specificity = blame::specificity(view.terms(), axiom, goal);
            (goal == Goal::Inconsistent, specificity, Reverse(conflict))
        }) else {
            return;
        };
        let suspect = self.unsorted[&leader].iter().find(|it| it.axiom == axiom);
        let imported = || {
            let location = view.locate_axiom(axiom).map_or(view.header(), |it| view.shown_at(it));
            Blame { location, axiom: Some(axiom) }
        };
        let blame = suspect.map_or_else(imported, |&it| it.into());
        let mut followers = Vec::new();
        for &conflict in conflicts {
            let suspects = self.unsorted.remove(&conflict).unwrap_or_default();
            let other =
                suspects.iter().find(|it| it.axiom != axiom && view.shows(it.location.file));
            if conflict != leader {
                followers.push((conflict, other.map_or(blame, |&it| it.into())));
            }
        }
        self.mistakes.push(Mistake { blame, leader, followers });
    }
}
