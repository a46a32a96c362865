//! What would follow after a change, beside what follows now.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Justification, Reasoner, Report, Undecided};
use owl_lsp_terms::Delta;
use rustc_hash::FxHashSet;

use super::hierarchy::{ClassHierarchy, HierarchyKind};
use super::inferred::empty_classes;
use crate::axioms::StatedAxioms;

pub struct Trial {
    pub report_before: Arc<Report>,
    /// A new inconsistency, or the roots among the classes that are newly empty.
    pub new_conflicts: Vec<Arc<Justification>>,
    /// Before and after. There are none if the change makes the ontology inconsistent.
    pub hierarchies: Option<[Arc<ClassHierarchy>; 2]>,
}

/// The reasoner gets its own axioms back.
pub fn try_change(
    reasoner: &mut Reasoner,
    axioms: &StatedAxioms,
    (report_before, before): (Arc<Report>, Arc<ClassHierarchy>),
    delta: &Delta,
    budget: &Budget,
) -> Result<Trial, Undecided> {
    // The axioms may have changed since the caller planned this.
    let (mut added, mut removed) = (delta.added.clone(), delta.removed.clone());
    added.retain(|&axiom| !axioms.contains(axiom));
    removed.retain(|&axiom| axioms.contains(axiom));
    reasoner.update(&added, &removed);
    let report = reasoner.check(budget, &mut |_, _| {});
    let taxonomy = reasoner.classify(budget, &mut |_, _| {});
    reasoner.update(&removed, &added);

    let was_empty: FxHashSet<_> = empty_classes(&report_before).collect();
    let mut new_conflicts = report.conflicts;
    new_conflicts.retain(|conflict| match conflict.goal() {
        Goal::Unsatisfiable(class) => !was_empty.contains(&class),
        _ => report_before.set_aside.is_empty(),
    });
    if new_conflicts.iter().any(|conflict| conflict.goal() == Goal::Inconsistent) {
        return Ok(Trial { report_before, new_conflicts, hierarchies: None });
    }
    let after = ClassHierarchy::new(HierarchyKind::Classes, taxonomy?, axioms, budget)?;
    Ok(Trial { report_before, new_conflicts, hierarchies: Some([before, Arc::new(after)]) })
}
