//! Ways to weaken the axioms of a conflict, each tried on the reasoner.

use std::time::Duration;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, InstanceSource};
use owl_lsp_reasoner::{Justification, Reasoner, Report, Undecided, Verdict};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::inferred::empty_classes;
use crate::axioms::StatedAxioms;

/// Each costs a check of the whole ontology.
const MOST_DROPS_PER_AXIOM: usize = 4;
/// Where the check itself ran out of time, so would every trial. Each then gets this much.
const SHORT_TRIAL: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weakening {
    Remove,
    /// Takes the argument at `index` out of `list`, which is the axiom or an intersection in it.
    Drop {
        list: Term,
        index: usize,
    },
}

impl Weakening {
    /// What is left of the axiom, if anything.
    pub fn applied_to(self, axiom: Term, terms: &Terms) -> Option<Term> {
        let Weakening::Drop { list, index } = self else { return None };
        Some(without(terms, axiom, list, index))
    }
}

/// What a check says after the change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairEffect {
    /// The class is satisfiable again, and so are `classes - 1` more.
    MendsClasses {
        classes: usize,
        conflicts_left: usize,
    },
    MendsInconsistency {
        conflicts_left: usize,
    },
    /// The ontology is still inconsistent, or the class still empty, or the change does new harm.
    AnotherRemains,
    Undecided(Undecided),
}

#[derive(Clone, Copy, Debug)]
pub struct Repair {
    pub axiom: Term,
    /// The axiom with its two operands swapped, which is removed along with it.
    pub mirror_image: Option<Term>,
    pub weakening: Weakening,
    pub effect: RepairEffect,
}

/// From the best to the worst.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum RepairRank {
    Mends { conflicts_left: usize },
    AnotherRemains,
    Undecided,
}

impl RepairEffect {
    fn rank(self) -> RepairRank {
        match self {
            RepairEffect::MendsClasses { conflicts_left, .. }
            | RepairEffect::MendsInconsistency { conflicts_left } => {
                RepairRank::Mends { conflicts_left }
            }
            RepairEffect::AnotherRemains => RepairRank::AnotherRemains,
            RepairEffect::Undecided(_) => RepairRank::Undecided,
        }
    }

    pub fn mends(self) -> bool {
        matches!(self.rank(), RepairRank::Mends { .. })
    }
}

/// Tries changes on a reasoner, which keeps its axioms.
pub struct RepairSearch<'a> {
    pub reasoner: &'a mut Reasoner,
    pub axioms: &'a StatedAxioms,
    /// The findings without any change.
    pub before: &'a Report,
    pub budget: &'a Budget,
}

impl RepairSearch<'_> {
    /// Those that leave the fewest conflicts come first, then in the order of `suspects`, and the
    /// gentler change before the removal. A suspect that is not cited is another's mirror image.
    pub fn repairs(&mut self, conflict: &Justification, suspects: &[Term]) -> Vec<Repair> {
        let mut repairs = Vec::new();
        let (cited, images): (Vec<Term>, Vec<Term>) =
            suspects.iter().partition(|it| conflict.axioms().contains(it));
        for axiom in cited {
            let image =
                images.iter().copied().find(|&it| are_mirrored(self.axioms.terms(), axiom, it));
            let removal = self.attempt(conflict.goal(), axiom, image, Weakening::Remove);
            let drops = drops(self.axioms.terms(), conflict, axiom);
            for weakening in drops.into_iter().take(MOST_DROPS_PER_AXIOM) {
                let repair = self.attempt(conflict.goal(), axiom, None, weakening);
                if repair.effect.mends() {
                    repairs.push(repair);
                }
            }
            repairs.push(removal);
        }
        repairs.sort_by_key(|repair| repair.effect.rank());
        repairs
    }

    fn attempt(
        &mut self,
        goal: Goal,
        axiom: Term,
        mirror_image: Option<Term>,
        weakening: Weakening,
    ) -> Repair {
        if let Err(cause) = self.budget.check() {
            return Repair {
                axiom,
                mirror_image,
                weakening,
                effect: RepairEffect::Undecided(cause.into()),
            };
        }
        let weaker = weakening.applied_to(axiom, self.axioms.terms());
        // What is set aside could shift with the change, so a class is judged on the same ground.
        let aside = if goal == Goal::Inconsistent { &[][..] } else { &self.before.set_aside };
        let removed = [aside, &[axiom], mirror_image.as_slice()].concat();
        let added = weaker.filter(|&weaker| !self.axioms.contains(weaker));
        let time = if self.before.is_cut_short() { SHORT_TRIAL } else { Duration::MAX };
        let budget = self.budget.within(time);
        let after = self.reasoner.check_change(added.as_slice(), &removed, &budget);
        Repair { axiom, mirror_image, weakening, effect: effect(goal, self.before, &after) }
    }
}

fn are_mirrored(terms: &Terms, axiom: Term, other: Term) -> bool {
    let both = terms.applied(axiom).zip(terms.applied(other));
    both.is_some_and(|(own, other)| own.0 == other.0 && own.1.iter().rev().eq(other.1))
}

fn effect(goal: Goal, before: &Report, after: &Report) -> RepairEffect {
    let conflicts_left = after.conflicts.len();
    let Goal::Unsatisfiable(class) = goal else {
        return match (after.verdict, after.stopped) {
            (Verdict::Inconsistent, _) => RepairEffect::AnotherRemains,
            (Verdict::Unknown, Some(cause)) => RepairEffect::Undecided(cause),
            _ => RepairEffect::MendsInconsistency { conflicts_left },
        };
    };
    let was_empty: FxHashSet<_> = empty_classes(before).collect();
    let is_empty: FxHashSet<_> = empty_classes(after).collect();
    let open: FxHashSet<_> = after.open.iter().copied().collect();
    // Dropping a conjunct from a definition also strengthens it.
    let does_harm = after.verdict == Verdict::Inconsistent || !is_empty.is_subset(&was_empty);
    if is_empty.contains(&class) || does_harm {
        RepairEffect::AnotherRemains
    } else if let Some(cause) = after.stopped
        && (open.contains(&class) || !before.is_cut_short())
    {
        RepairEffect::Undecided(cause)
    } else if open.contains(&class) {
        RepairEffect::Undecided(Undecided::Unsupported)
    } else {
        let classes = was_empty.difference(&is_empty).filter(|it| !open.contains(it)).count();
        RepairEffect::MendsClasses { classes, conflicts_left }
    }
}

/// The conjuncts and disjoint members of the axiom that the proof used.
fn drops(terms: &Terms, conflict: &Justification, axiom: Term) -> Vec<Weakening> {
    use Keyword::*;
    let mut lists = Vec::new();
    match terms.applied(axiom) {
        Some((
            DisjointClasses
            | DisjointObjectProperties
            | DisjointDataProperties
            | DifferentIndividuals,
            members,
        )) if members.len() > 2 => lists.push(axiom),
        Some((
            SubClassOf | ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain,
            &[_, class],
        ))
        | Some((ClassAssertion, &[class, _])) => intersections(terms, class, &mut lists),
        Some((EquivalentClasses, classes)) => {
            classes.iter().for_each(|&class| intersections(terms, class, &mut lists));
        }
        _ => {}
    }
    let used = used_parts(conflict, axiom);
    let mut drops = Vec::new();
    for list in lists {
        let parts = terms.applied(list).map_or(&[][..], |(_, parts)| parts);
        let needed = (0..parts.len()).filter(|&index| holds_any(terms, parts[index], &used));
        drops.extend(needed.map(|index| Weakening::Drop { list, index }));
    }
    drops
}

/// The intersections whose shortening weakens the class, innermost first.
fn intersections(terms: &Terms, class: Term, found: &mut Vec<Term>) {
    match terms.applied(class) {
        Some((Keyword::ObjectIntersectionOf, conjuncts)) if conjuncts.len() > 1 => {
            conjuncts.iter().for_each(|&conjunct| intersections(terms, conjunct, found));
            found.push(class);
        }
        Some((Keyword::ObjectSomeValuesFrom | Keyword::ObjectAllValuesFrom, &[_, filler])) => {
            intersections(terms, filler, found);
        }
        _ => {}
    }
}

fn used_parts(conflict: &Justification, axiom: Term) -> FxHashSet<Term> {
    let mut used = FxHashSet::default();
    for refutation in conflict.proof().iter().flat_map(|proof| proof.refutations()) {
        let clause =
            |index: usize| Some(&refutation.matrix()[index]).filter(|it| it.axiom == axiom);
        for instance in &refutation.proof().instances {
            match instance.source {
                InstanceSource::Clause { index, .. } => {
                    used.extend(clause(index).into_iter().flat_map(|clause| &clause.origins));
                }
                InstanceSource::Pair { index, positions, .. } => {
                    used.extend(
                        clause(index).into_iter().flat_map(|it| positions.map(|at| it.origins[at])),
                    );
                }
                InstanceSource::Theory(_) => {}
            }
        }
    }
    used
}

fn holds_any(terms: &Terms, term: Term, parts: &FxHashSet<Term>) -> bool {
    parts.contains(&term)
        || terms
            .applied(term)
            .is_some_and(|(_, inner)| inner.iter().any(|&it| holds_any(terms, it, parts)))
}

/// The term with one argument taken out of `list`, wherever that occurs in it.
fn without(terms: &Terms, term: Term, list: Term, index: usize) -> Term {
    let Some((keyword, arguments)) = terms.applied(term) else { return term };
    let mut arguments = arguments.to_vec();
    if term == list {
        arguments.remove(index);
        if let [only] = arguments[..] {
            return only;
        }
    } else {
        arguments
            .iter_mut()
            .for_each(|argument| *argument = without(terms, *argument, list, index));
    }
    terms.apply(keyword, &arguments)
}

#[cfg(test)]
mod tests {
    use owl_lsp_matrix::{Interrupted, Limit};

    use super::*;

    #[test]
    fn an_undecided_trial_keeps_its_cause() {
        let class = Terms::default().iri("urn:class");
        for interruption in [Interrupted::OutOfTime, Interrupted::AtLimit(Limit::Facts)] {
            let cause = Undecided::from(interruption);
            let after = Report { open: vec![class], stopped: Some(cause), ..Report::default() };
            for goal in [Goal::Inconsistent, Goal::Unsatisfiable(class)] {
                assert_eq!(
                    effect(goal, &Report::default(), &after),
                    RepairEffect::Undecided(cause)
                );
            }
        }
    }
}
