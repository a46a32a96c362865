//! Which of a proof's axioms gets the blame.

use std::cmp::Reverse;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_syntax::Span;
use owl_lsp_terms::{Keyword, Term, Terms};

use crate::view::{Location, View};

/// The cited axioms that stand in the root file, the likeliest culprit first: the one changed last,
/// else the most specific to the finding, else the lowest in the file.
pub fn suspects(view: View<'_>, justification: &Justification) -> impl Iterator<Item = Term> {
    ranked(view, justification, None).into_iter().map(|suspect| suspect.axiom)
}

struct SuspectAxiom {
    edited_at: u64,
    /// Many conflicts cite it.
    is_shared: bool,
    specificity: Specificity,
    span: Span,
    axiom: Term,
}

/// How much an axiom is about a finding's class, or about individuals if it has none.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Specificity {
    Unrelated,
    Mentions,
    /// The class is one of its own arguments.
    Constrains,
    Defines,
}

fn ranked(
    view: View<'_>,
    justification: &Justification,
    culprit: Option<Term>,
) -> Vec<SuspectAxiom> {
    let root = view.file();
    let suspect = |&axiom: &Term| {
        let item = root.items_of(axiom).max_by_key(|&item| root.edited_at(item))?;
        Some(SuspectAxiom {
            edited_at: root.edited_at(item),
            is_shared: Some(axiom) == culprit,
            specificity: specificity(view.terms(), axiom, justification.goal()),
            span: root.span(item),
            axiom,
        })
    };
    let mut ranked: Vec<_> = justification.axioms().iter().filter_map(suspect).collect();
    ranked.sort_unstable_by_key(|it| {
        Reverse((it.edited_at, it.is_shared, it.specificity, it.span.start))
    });
    ranked
}

/// Where the finding is shown, or nothing if one of its axioms has left the project.
/// A `culprit` counts as the most specific axiom.
pub(super) fn place(
    view: View<'_>,
    justification: &Justification,
    culprit: Option<Term>,
) -> Option<Location> {
    if justification.axioms().iter().any(|&axiom| view.project.locate(axiom).is_none()) {
        return None;
    }
    if let Some(suspect) = ranked(view, justification, culprit).first() {
        return Some(view.in_file(suspect.span));
    }
    let imported = (justification.axioms().iter())
        .max_by_key(|&&axiom| specificity(view.terms(), axiom, justification.goal()))
        .and_then(|&axiom| view.locate_axiom(axiom));
    Some(imported.map_or_else(|| view.header(), |location| view.seen_from_file(location)))
}

fn specificity(terms: &Terms, axiom: Term, goal: Goal) -> Specificity {
    use Keyword::*;
    let Some((keyword, arguments)) = terms.applied(axiom) else { return Specificity::Unrelated };
    let mentions_if = |holds| if holds { Specificity::Mentions } else { Specificity::Unrelated };
    let about = |class: Term| match keyword {
        SubClassOf if arguments.first() == Some(&class) => Specificity::Defines,
        EquivalentClasses if arguments.contains(&class) => Specificity::Defines,
        _ if arguments.contains(&class) => Specificity::Constrains,
        _ => {
            let mut mentioned = false;
            terms.for_each_entity(axiom, &mut |entity, _| mentioned |= entity == class);
            mentions_if(mentioned)
        }
    };
    match goal {
        Goal::Unsatisfiable(class) => about(class),
        Goal::Entailed(claim) => {
            let classes = terms.applied(claim).map_or(&[][..], |(_, classes)| classes);
            classes.iter().map(|&class| about(class)).max().unwrap_or(Specificity::Unrelated)
        }
        Goal::Inconsistent => mentions_if(keyword.is_assertion()),
    }
}
