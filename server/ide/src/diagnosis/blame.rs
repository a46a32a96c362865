//! Which of a proof's axioms gets the blame.

use std::cmp::Reverse;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::{Keyword, Term, Terms};

use crate::view::{Location, View};

/// When an axiom came into the project. The later is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum AxiomAge {
    Old,
    SinceTheCommit,
    /// By the workspace's clock.
    TypedAt(u64),
}

/// A cited axiom in the place where the user would change it.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub axiom: Term,
    pub location: Location,
    pub age: AxiomAge,
}

/// How much an axiom is about a finding's class, or about individuals if it has none.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Specificity {
    Unrelated,
    Mentions,
    /// The class is one of its own arguments.
    Constrains,
    Defines,
}

/// The cited axioms that the user has changed or owns, the likeliest culprit first. That is the
/// `blamed` one, if the caller knows which carries the error.
pub fn suspects(view: View<'_>, justification: &Justification, blamed: Option<Term>) -> Vec<Term> {
    let mut axioms: Vec<Term> = ranked(view, justification).iter().map(|it| it.axiom).collect();
    axioms.sort_by_key(|&axiom| Some(axiom) != blamed);
    axioms
}

/// The one changed last comes first, else the most specific to the finding, else one in an open
/// file, else the last in the project.
pub(super) fn ranked(view: View<'_>, justification: &Justification) -> Vec<Suspect> {
    let cited = justification.axioms().iter();
    let mut ranked: Vec<_> = cited.filter_map(|&axiom| suspect(view, axiom)).collect();
    ranked.sort_by_cached_key(|&Suspect { axiom, location, age }| {
        let specificity = specificity(view.terms(), axiom, justification.goal());
        let is_open = view.authorship.is_open(location.file);
        let file = view.project.files().iter().position(|&file| file == location.file);
        Reverse((age, specificity, is_open, file, location.span.start))
    });
    ranked
}

/// `edited_at` is of one of its places. To touch an axiom is not yet to change it.
fn age(view: View<'_>, axiom: Term, edited_at: u64) -> AxiomAge {
    let View { project, authorship, .. } = view;
    if authorship.is_committed(project, axiom) == Some(true) {
        return AxiomAge::Old;
    }
    match if edited_at == 0 { Some(axiom) } else { project.original_of(axiom) } {
        Some(original) if authorship.was_added(project, original) => AxiomAge::SinceTheCommit,
        Some(_) => AxiomAge::Old,
        None => AxiomAge::TypedAt(edited_at),
    }
}

fn suspect(view: View<'_>, axiom: Term) -> Option<Suspect> {
    let places = view.project.occurrences(axiom).map(|(id, item)| {
        let file = view.project.file(id);
        let age = age(view, axiom, file.edited_at(item));
        Suspect { axiom, location: Location { file: id, span: file.span(item) }, age }
    });
    let places = places.filter(|it| it.age != AxiomAge::Old || view.is_own(it.location.file));
    places.max_by_key(|it| (it.age, view.is_own(it.location.file), view.shows(it.location.file)))
}

/// Where a finding is shown, and the axiom that stands there or that the `Import` there brings in.
#[derive(Clone, Copy)]
pub(super) struct Blame {
    pub location: Location,
    pub axiom: Option<Term>,
}

impl From<Suspect> for Blame {
    fn from(suspect: Suspect) -> Blame {
        Blame { location: suspect.location, axiom: Some(suspect.axiom) }
    }
}

/// False once one of its axioms has left the project.
pub(super) fn still_holds(view: View<'_>, justification: &Justification) -> bool {
    justification.axioms().iter().all(|&axiom| view.project.locate(axiom).is_some())
}

/// For a finding by itself, with its suspects as `ranked` gives them.
pub(super) fn place(view: View<'_>, justification: &Justification, suspects: &[Suspect]) -> Blame {
    let is_visible = |it: &&Suspect| it.age != AxiomAge::Old || view.shows(it.location.file);
    if let Some(&suspect) = suspects.iter().find(is_visible) {
        return suspect.into();
    }
    let axiom = (justification.axioms().iter().copied())
        .max_by_key(|&axiom| specificity(view.terms(), axiom, justification.goal()));
    let imported = axiom.and_then(|axiom| view.locate_axiom(axiom));
    Blame { location: imported.map_or_else(|| view.header(), |it| view.shown_at(it)), axiom }
}

pub(super) fn specificity(terms: &Terms, axiom: Term, goal: Goal) -> Specificity {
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
