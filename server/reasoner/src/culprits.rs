//! A wrong domain or range empties many classes, each by a proof of its own. That is one mistake.

use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

use crate::{Derived, Goal, Report};

/// Fewer classes that break one such axiom may well be mistakes of their own.
const MANY: usize = 5;

/// Keeps the first of many conflicts that cite one property's axiom, and puts the rest down to it.
pub(crate) fn merge_conflicts(terms: &Terms, report: &mut Report) {
    let mut citing: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
    for (at, conflict) in report.conflicts.iter().enumerate() {
        if matches!(conflict.goal, Goal::Unsatisfiable(_)) {
            let shared = conflict.axioms.iter().filter(|&&axiom| constrains_property(terms, axiom));
            shared.for_each(|&axiom| citing.entry(axiom).or_default().push(at));
        }
    }
    let mut citing: Vec<_> = citing.into_iter().collect();
    citing.sort_unstable_by_key(|(axiom, conflicts)| std::cmp::Reverse((conflicts.len(), *axiom)));
    let mut leaders: Vec<Option<(usize, Term)>> = vec![None; report.conflicts.len()];
    for (axiom, mut conflicts) in citing {
        conflicts.retain(|&at| leaders[at].is_none());
        if conflicts.len() >= MANY {
            conflicts.iter().for_each(|&at| leaders[at] = Some((conflicts[0], axiom)));
        }
    }

    let (mut numbers, mut merged) = (Vec::new(), Vec::new());
    for (at, conflict) in std::mem::take(&mut report.conflicts).into_iter().enumerate() {
        if let (Some((leader, _)), Goal::Unsatisfiable(class)) = (leaders[at], conflict.goal)
            && leader != at
        {
            numbers.push(numbers[leader]);
            merged.push(Derived { class, root: numbers[leader] });
        } else {
            numbers.push(report.conflicts.len());
            report.culprits.extend(leaders[at].map(|(_, axiom)| (numbers[at], axiom)));
            report.conflicts.push(conflict);
        }
    }
    report.derived.iter_mut().for_each(|derived| derived.root = numbers[derived.root]);
    report.derived.extend(merged);
}

fn constrains_property(terms: &Terms, axiom: Term) -> bool {
    use Keyword::*;
    matches!(
        terms.node(axiom),
        Node::Apply(
            ObjectPropertyDomain
                | ObjectPropertyRange
                | DataPropertyDomain
                | DataPropertyRange
                | FunctionalObjectProperty
                | InverseFunctionalObjectProperty
                | FunctionalDataProperty
                | DisjointObjectProperties
                | AsymmetricObjectProperty,
            _
        )
    )
}
