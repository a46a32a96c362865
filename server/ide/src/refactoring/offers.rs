//! The refactorings that are offered on a term.

use owl_lsp_ontology::MentionKind;
use owl_lsp_readers::editing::is_editable;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use owl_lsp_terms::{EntityKind, Term};

use super::retirement::home_of;
use crate::view::View;

const MOST_TARGETS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Offer {
    NewSubclass(Term),
    Obsolete(Term),
    /// Without a target, the editor has to ask for one.
    Merge {
        source: Term,
        target: Option<Term>,
    },
}

impl Offer {
    pub fn title(self, view: View<'_>) -> String {
        match self {
            Offer::NewSubclass(parent) => format!("New subclass of {}", view.mention(parent)),
            Offer::Obsolete(term) => format!("Obsolete {}", view.mention(term)),
            Offer::Merge { source, target: None } => {
                format!("Merge {} into…", view.mention(source))
            }
            Offer::Merge { source, target: Some(target) } => {
                format!("Merge {} into {}", view.mention(source), target_name(view, source, target))
            }
        }
    }
}

/// `can_ask` says whether the editor can ask the user for a term.
pub fn at(view: View<'_>, offset: usize, can_ask: bool) -> Vec<Offer> {
    let project = view.project;
    let Some((term, _)) = view.file().entity_at(offset) else { return Vec::new() };
    if project.is_deprecated(term) || project.kinds(term).next().is_none() {
        return Vec::new();
    }
    let is_parent = term == THING || term != NOTHING && project.is_of_kind(term, EntityKind::Class);
    let mut offers = Vec::new();
    offers.extend(
        (is_parent && is_editable(view.file().syntax())).then_some(Offer::NewSubclass(term)),
    );
    if home_of(view, term).is_some_and(|home| is_editable(home.syntax())) {
        let targets = if can_ask { vec![None] } else { likely_targets(view, term, offset) };
        offers.push(Offer::Obsolete(term));
        offers.extend(targets.into_iter().map(|target| Offer::Merge { source: term, target }));
    }
    offers
}

/// The terms with the same label, and those beside it in the axiom at `offset`.
fn likely_targets(view: View<'_>, source: Term, offset: usize) -> Vec<Option<Term>> {
    let project = view.project;
    let labels: Vec<Term> = project.each_file().flat_map(|file| file.labels(source)).collect();
    let namesakes = project.each_file().flat_map(|file| {
        let items = labels.iter().flat_map(|&label| file.mentions(label, MentionKind::LabelText));
        items.filter_map(|item| Some(file.assertion(item)?[1]))
    });
    let beside = view.axiom_at(offset).and_then(|axiom| view.terms().applied(axiom));
    let beside =
        beside.map(|(_, operands)| operands).filter(|it| it.len() == 2 && it.contains(&source));
    let mut targets = Vec::new();
    for target in beside.into_iter().flatten().copied().chain(namesakes) {
        let fits = target != source
            && target != THING
            && !project.is_deprecated(target)
            && project.kinds(source).all(|kind| project.is_of_kind(target, kind));
        if fits && !targets.contains(&Some(target)) && targets.len() < MOST_TARGETS {
            targets.push(Some(target));
        }
    }
    targets
}

fn target_name(view: View<'_>, source: Term, target: Term) -> String {
    match view.name(source) == view.name(target) {
        true => view.id(target),
        false => view.mention(target),
    }
}
