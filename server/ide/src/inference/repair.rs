//! Ways to weaken the axioms of a conflict, each tried on the reasoner.

use std::time::Duration;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, InstanceSource};
use owl_lsp_reasoner::{Justification, Report, Verdict};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::Session;

/// Each costs a check of the whole ontology.
const MOST_DROPS_PER_AXIOM: usize = 4;
/// Where the check itself ran out of time, so would every trial. Each then gets this much.
const SHORT_TRIAL: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Remove,
    /// Takes the argument at `index` out of `list`, which is the axiom or an intersection in it.
    Drop {
        list: Term,
        index: usize,
    },
}

/// What a check says after the change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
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
    Undecided,
}

#[derive(Clone, Copy, Debug)]
pub struct Repair {
    pub axiom: Term,
    pub change: Change,
    pub effect: Effect,
}

impl Effect {
    /// Smaller is better.
    fn rank(self) -> (u8, usize) {
        match self {
            Effect::MendsClasses { conflicts_left, .. }
            | Effect::MendsInconsistency { conflicts_left } => (0, conflicts_left),
            Effect::AnotherRemains => (1, 0),
            Effect::Undecided => (2, 0),
        }
    }

    pub fn mends(self) -> bool {
        self.rank().0 == 0
    }
}

impl Session {
    /// Those that leave the fewest conflicts come first, then in the order of `suspects`, and the
    /// gentler change before the removal.
    pub fn repairs(
        &mut self,
        conflict: &Justification,
        suspects: &[Term],
        budget: &Budget,
    ) -> Vec<Repair> {
        let before = self.findings(budget);
        let mut repairs = Vec::new();
        for &axiom in suspects {
            let effect = self.attempt(conflict.goal(), &before, axiom, Change::Remove, budget);
            let removal = Repair { axiom, change: Change::Remove, effect };
            let drops = drops(&self.terms, conflict, axiom);
            for change in drops.into_iter().take(MOST_DROPS_PER_AXIOM) {
                let effect = self.attempt(conflict.goal(), &before, axiom, change, budget);
                if effect.mends() {
                    repairs.push(Repair { axiom, change, effect });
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
        before: &Report,
        axiom: Term,
        change: Change,
        budget: &Budget,
    ) -> Effect {
        if budget.check().is_err() {
            return Effect::Undecided;
        }
        let weaker = match change {
            Change::Remove => None,
            Change::Drop { list, index } => Some(without(&self.terms, axiom, list, index)),
        };
        // What is set aside could shift with the change, so a class is judged on the same ground.
        let aside = if goal == Goal::Inconsistent { &[][..] } else { &before.set_aside };
        let removed = [aside, &[axiom]].concat();
        let added = weaker.filter(|weaker| !self.axioms.contains(weaker));
        let budget = budget.within(if before.is_cut_short() { SHORT_TRIAL } else { Duration::MAX });
        let after = self.reasoner.check_change(added.as_slice(), &removed, &budget);
        effect(goal, before, &after)
    }
}

fn effect(goal: Goal, before: &Report, after: &Report) -> Effect {
    let conflicts_left = after.conflicts.len();
    let Goal::Unsatisfiable(class) = goal else {
        return match after.verdict {
            Verdict::Inconsistent => Effect::AnotherRemains,
            Verdict::Unknown if after.stopped.is_some() => Effect::Undecided,
            _ => Effect::MendsInconsistency { conflicts_left },
        };
    };
    let was_empty: FxHashSet<_> = empty_classes(before).collect();
    let is_empty: FxHashSet<_> = empty_classes(after).collect();
    let open: FxHashSet<_> = after.open.iter().copied().collect();
    // Dropping a conjunct from a definition also strengthens it.
    let does_harm = after.verdict == Verdict::Inconsistent || !is_empty.is_subset(&was_empty);
    if is_empty.contains(&class) || does_harm {
        Effect::AnotherRemains
    } else if open.contains(&class) || after.stopped.is_some() && !before.is_cut_short() {
        Effect::Undecided
    } else {
        let classes = was_empty.difference(&is_empty).filter(|it| !open.contains(it)).count();
        Effect::MendsClasses { classes, conflicts_left }
    }
}

/// Roots and derived classes alike.
pub fn empty_classes(report: &Report) -> impl Iterator<Item = Term> {
    let roots = report.conflicts.iter().filter_map(|conflict| match conflict.goal() {
        Goal::Unsatisfiable(class) => Some(class),
        _ => None,
    });
    roots.chain(report.derived.iter().map(|derived| derived.class))
}

/// The conjuncts and disjoint members of the axiom that the proof used.
fn drops(terms: &Terms, conflict: &Justification, axiom: Term) -> Vec<Change> {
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
        drops.extend(needed.map(|index| Change::Drop { list, index }));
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
