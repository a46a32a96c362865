//! Which of a proof's axioms gets the blame.

use std::cmp::Reverse;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::{Keyword, Term, Terms};

use crate::view::{Location, View};

/// The cited axioms that stand in the root file, the likeliest culprit first: the one changed last,
/// else the most specific to the finding, else the lowest in the file.
pub(crate) fn suspects(view: View<'_>, explanation: &Justification) -> Vec<(Term, Location)> {
    ranked(view, explanation, None)
}

fn ranked(
    view: View<'_>,
    explanation: &Justification,
    culprit: Option<Term>,
) -> Vec<(Term, Location)> {
    let root = view.root();
    let mut ranked: Vec<_> = (explanation.axioms().iter())
        .filter_map(|&axiom| {
            let item = root.items_of(axiom).max_by_key(|&item| root.edited_at(item))?;
            let span = root.span(item);
            let specificity =
                (Some(axiom) == culprit, specificity(view.terms(), axiom, explanation.goal()));
            Some(((root.edited_at(item), specificity, span.start), axiom, view.in_root(span)))
        })
        .collect();
    ranked.sort_unstable_by_key(|&(rank, ..)| Reverse(rank));
    ranked.into_iter().map(|(_, axiom, location)| (axiom, location)).collect()
}

/// Where the finding is shown, or nothing if one of its axioms has left the project.
/// A `culprit` counts as the most specific axiom.
pub(super) fn place(
    view: View<'_>,
    explanation: &Justification,
    culprit: Option<Term>,
) -> Option<Location> {
    if explanation.axioms().iter().any(|&axiom| view.project.locate(axiom).is_none()) {
        return None;
    }
    if let Some(&(_, location)) = ranked(view, explanation, culprit).first() {
        return Some(location);
    }
    let imported = (explanation.axioms().iter())
        .max_by_key(|&&axiom| specificity(view.terms(), axiom, explanation.goal()))
        .and_then(|&axiom| view.locate_axiom(axiom));
    Some(imported.map_or_else(|| view.header(), |location| view.seen_from_root(location)))
}

fn specificity(terms: &Terms, axiom: Term, goal: Goal) -> u8 {
    use Keyword::*;
    let Some((keyword, arguments)) = terms.applied(axiom) else { return 0 };
    let about = |class: Term| match keyword {
        SubClassOf if arguments.first() == Some(&class) => 3,
        EquivalentClasses if arguments.contains(&class) => 3,
        _ if arguments.contains(&class) => 2,
        _ => {
            let mut mentioned = false;
            terms.for_each_entity(axiom, &mut |entity, _| mentioned |= entity == class);
            u8::from(mentioned)
        }
    };
    match goal {
        Goal::Unsatisfiable(class) => about(class),
        Goal::Entailed(claim) => {
            let classes = terms.applied(claim).map_or(&[][..], |(_, classes)| classes);
            classes.iter().map(|&class| about(class)).max().unwrap_or(0)
        }
        Goal::Inconsistent => u8::from(keyword.is_assertion()),
    }
}
