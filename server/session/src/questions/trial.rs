//! What would follow after a change, beside what follows now.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, Caveat};
use owl_lsp_reasoner::{Justification, Reasoner, Report, Undecided};
use owl_lsp_terms::{Delta, Term};
use rustc_hash::FxHashSet;

use super::hierarchy::{ClassHierarchy, HierarchyKind};
use super::inferred::empty_classes;
use super::properties;
use crate::axioms::StatedAxioms;

/// A change by which one term goes out of use.
#[derive(Clone)]
pub struct TrialQuestion {
    pub delta: Delta,
    pub retired: Option<Term>,
    /// The caller lists them, since their declarations never reach the reasoner.
    pub properties: Vec<(HierarchyKind, Vec<Term>)>,
}

pub struct Trial {
    pub report_before: Arc<Report>,
    /// A new inconsistency, or the roots among the classes that are newly empty.
    pub new_conflicts: Vec<Arc<Justification>>,
    /// Before and after. There are none if the change makes the ontology inconsistent.
    pub hierarchies: Option<[Arc<ClassHierarchy>; 2]>,
    /// Before and after, of each kind that has the retired term, or an empty property afterwards.
    pub property_hierarchies: Result<Vec<[ClassHierarchy; 2]>, Undecided>,
    pub caveats_after: Vec<(Term, Caveat)>,
}

/// The reasoner gets its own axioms back.
pub fn try_change(
    reasoner: &mut Reasoner,
    axioms: &StatedAxioms,
    (report_before, before): (Arc<Report>, Arc<ClassHierarchy>),
    TrialQuestion { delta, retired, properties }: &TrialQuestion,
    budget: &Budget,
) -> Result<Trial, Undecided> {
    // The axioms may have changed since the caller planned this.
    let (mut added, mut removed) = (delta.added.clone(), delta.removed.clone());
    added.retain(|&axiom| !axioms.contains(axiom));
    removed.retain(|&axiom| axioms.contains(axiom));
    reasoner.update(&added, &removed);
    let report = reasoner.check(budget, &mut |_, _| {});
    let taxonomy = reasoner.classify(budget, &mut |_, _| {});
    let classify = |reasoner: &mut Reasoner, kind, listed: &[Term]| -> Result<_, Undecided> {
        let taxonomy = properties::classify(reasoner, axioms.terms(), kind, listed, budget)?;
        Ok(ClassHierarchy::new(kind, Arc::new(taxonomy), axioms, budget)?)
    };
    // First, so that it does not fail for the time that the properties take.
    let after = taxonomy
        .and_then(|it| Ok(ClassHierarchy::new(HierarchyKind::Classes, it, axioms, budget)?));
    let has_retired = |listed: &[Term]| retired.is_some_and(|it| listed.contains(&it));
    // Only an added axiom can empty a property.
    let may_change =
        |listed: &[Term]| has_retired(listed) || !added.is_empty() && !listed.is_empty();
    let properties_after: Result<Vec<_>, Undecided> = (properties.iter())
        .filter(|(_, listed)| may_change(listed))
        .map(|(kind, listed)| Ok((listed, classify(reasoner, *kind, listed)?)))
        .collect();
    reasoner.update(&removed, &added);

    let was_empty: FxHashSet<_> = empty_classes(&report_before).collect();
    let mut new_conflicts = report.conflicts;
    new_conflicts.retain(|conflict| match conflict.goal() {
        Goal::Unsatisfiable(class) => !was_empty.contains(&class),
        _ => report_before.set_aside.is_empty(),
    });
    let mut trial = Trial {
        report_before,
        new_conflicts,
        hierarchies: None,
        property_hierarchies: Ok(Vec::new()),
        caveats_after: report.caveats,
    };
    if trial.new_conflicts.iter().any(|conflict| conflict.goal() == Goal::Inconsistent) {
        return Ok(trial);
    }
    trial.hierarchies = Some([before, Arc::new(after?)]);
    trial.property_hierarchies = properties_after.and_then(|all| {
        (all.into_iter())
            .filter(|(listed, after)| has_retired(listed) || !after.unsatisfiable().is_empty())
            .map(|(listed, after)| Ok([classify(reasoner, after.kind(), listed)?, after]))
            .collect()
    });
    Ok(trial)
}
