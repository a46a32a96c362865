//! A wrong domain or range empties many classes, each by a proof of its own. That is one mistake.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::report::{DerivedClass, Report};

/// Fewer classes that break one such axiom may well be mistakes of their own.
const MANY: usize = 5;

/// The conflict that stands for all that cite `axiom`.
#[derive(Clone, Copy)]
struct Leader {
    conflict: usize,
    axiom: Term,
}

/// Keeps the first of many conflicts that cite one property's axiom, and puts the rest down to it.
pub(super) fn merge_conflicts(terms: &Terms, report: &mut Report) {
    let mut citing: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
    for (at, conflict) in report.conflicts.iter().enumerate() {
        if matches!(conflict.goal(), Goal::Unsatisfiable(_)) {
            let shared =
                conflict.axioms().iter().filter(|&&axiom| constrains_property(terms, axiom));
            shared.for_each(|&axiom| citing.entry(axiom).or_default().push(at));
        }
    }
    let mut citing: Vec<_> = citing.into_iter().collect();
    citing.sort_unstable_by_key(|(axiom, conflicts)| std::cmp::Reverse((conflicts.len(), *axiom)));
    let mut leaders: Vec<Option<Leader>> = vec![None; report.conflicts.len()];
    for (axiom, mut conflicts) in citing {
        conflicts.retain(|&at| leaders[at].is_none());
        if conflicts.len() >= MANY {
            conflicts
                .iter()
                .for_each(|&at| leaders[at] = Some(Leader { conflict: conflicts[0], axiom }));
        }
    }

    let (mut numbers, mut merged) = (Vec::new(), Vec::new());
    for (at, conflict) in std::mem::take(&mut report.conflicts).into_iter().enumerate() {
        if let (Some(Leader { conflict: leader, .. }), Goal::Unsatisfiable(class)) =
            (leaders[at], conflict.goal())
            && leader != at
        {
            numbers.push(numbers[leader]);
            merged.push(DerivedClass { class, root: numbers[leader] });
        } else {
            numbers.push(report.conflicts.len());
            report.shared_axioms.extend(leaders[at].map(|it| (numbers[at], it.axiom)));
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
