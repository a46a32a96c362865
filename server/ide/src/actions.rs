//! What the user can do at a place in the text: quick fixes, proofs, downloads, questions and
//! refactorings.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_session::InferredFact;
use owl_lsp_syntax::Span;

use crate::diagnostic::Diagnostic;
use crate::edits::{FileEdits, QuickFix};
use crate::fixes::conflicts::imported_axioms;
use crate::fixes::quick_fixes;
use crate::host::{ConflictFixes, OpenDocument};
use crate::imports;
use crate::refactoring::offers::{self, Offer};
use crate::view::View;

/// A selection of the whole file must not start a trial for every error in it.
const MOST_DIAGNOSTICS: usize = 5;
const MOST_QUESTIONS: usize = 5;

pub struct OfferedAction<'a> {
    pub title: String,
    pub effect: ActionEffect,
    /// The diagnostic that it answers.
    pub diagnostic: Option<&'a Diagnostic>,
}

#[derive(PartialEq)]
pub enum ActionEffect {
    Edit {
        edits: Vec<FileEdits>,
        preferred: bool,
    },
    /// A fix that is only named.
    Unavailable {
        reason: &'static str,
    },
    /// The offset is that of the finding, if the goal is one's.
    ShowProof {
        goal: Goal,
        offset: Option<usize>,
    },
    /// Asks whether the other axioms entail the one at the offset.
    CheckRedundancy {
        offset: usize,
    },
    Download {
        iri: String,
    },
    Refactor(Offer),
}

#[derive(Clone, Copy)]
pub struct WantedActions {
    /// Those that answer a diagnostic, which may set the reasoner to work.
    pub on_diagnostics: bool,
    pub unavailable: bool,
    /// The editor can ask the user for a label or a term.
    pub can_ask: bool,
}

#[derive(Default)]
pub struct ActionMenu<'a> {
    pub actions: Vec<OfferedAction<'a>>,
    /// Some repairs are still being tried.
    pub pending: bool,
}

pub fn menu<'a>(
    view: View<'_>,
    document: OpenDocument<'a>,
    span: Span,
    wanted: WantedActions,
) -> ActionMenu<'a> {
    let mut menu = ActionMenu::default();
    let diagnostics = document.diagnostics_at(span).take(MOST_DIAGNOSTICS);
    for diagnostic in diagnostics.filter(|_| wanted.on_diagnostics) {
        let is_conflict = diagnostic.is_conflict() || diagnostic.follows.is_some();
        if let Some(conflict) = diagnostic.justification.as_ref().filter(|_| is_conflict) {
            match document.fixes(view, diagnostic) {
                ConflictFixes::Ready(fixes) => menu.actions.extend(edits(view, fixes, diagnostic)),
                ConflictFixes::Pending => menu.pending = true,
            }
            if wanted.unavailable {
                menu.actions.extend(imported_axioms(view, conflict).into_iter().map(in_an_import));
            }
        }
        menu.actions.extend(edits(view, quick_fixes(view, diagnostic), diagnostic));
        menu.actions.extend(show_proof(view, document, diagnostic));
        menu.actions.extend(downloads(view, diagnostic));
    }
    // Two diagnostics on one import offer the same download.
    menu.actions.dedup_by(|later, first| {
        matches!(later.effect, ActionEffect::Download { .. } | ActionEffect::ShowProof { .. })
            && (&later.title, &later.effect) == (&first.title, &first.effect)
    });
    menu.actions.extend(questions(view, document, span.start));
    menu.actions.extend(check_redundancy(view, span.start));
    menu.actions.extend(offers::at(view, span.start, wanted.can_ask).into_iter().map(|offer| {
        let effect = ActionEffect::Refactor(offer);
        OfferedAction { title: offer.title(view), effect, diagnostic: None }
    }));
    menu
}

fn edits<'a>(
    view: View<'_>,
    fixes: Vec<QuickFix>,
    diagnostic: &'a Diagnostic,
) -> impl Iterator<Item = OfferedAction<'a>> + use<'a> {
    let file = view.file().id();
    fixes.into_iter().map(move |fix| OfferedAction {
        title: fix.title.clone(),
        effect: ActionEffect::Edit { preferred: fix.preferred, edits: fix.by_file(file) },
        diagnostic: Some(diagnostic),
    })
}

fn in_an_import<'a>(title: String) -> OfferedAction<'a> {
    let reason = "Imports are not edited: change the axiom where it is maintained.";
    OfferedAction { title, effect: ActionEffect::Unavailable { reason }, diagnostic: None }
}

fn show_proof<'a>(
    view: View<'_>,
    document: OpenDocument<'_>,
    diagnostic: &'a Diagnostic,
) -> Option<OfferedAction<'a>> {
    let offset = Some(diagnostic.location.span.start);
    let effect = ActionEffect::ShowProof { goal: diagnostic.goal()?, offset };
    let mut title = "Show proof".to_owned();
    let mut neighbours = document.diagnostics_at(diagnostic.location.span);
    if let Some(class) = diagnostic.entity
        && neighbours.any(|other| other.entity.is_some_and(|entity| entity != class))
    {
        title += &format!(" for {}", view.mention(class));
    }
    Some(OfferedAction { title, effect, diagnostic: Some(diagnostic) })
}

/// A file that was never saved has no folder for a catalog.
fn downloads<'a>(view: View<'_>, diagnostic: &'a Diagnostic) -> Vec<OfferedAction<'a>> {
    if view.file().path().is_none() || diagnostic.justification.is_some() {
        return Vec::new();
    }
    let missing = imports::downloadable_at(view, diagnostic.location.span);
    let actions = missing.map(|import| OfferedAction {
        title: format!(
            "Download <{}> and add it to the catalog",
            import.mirror.as_ref().unwrap_or(&import.iri)
        ),
        effect: ActionEffect::Download { iri: import.iri.clone() },
        diagnostic: Some(diagnostic),
    });
    actions.collect()
}

/// What hover shows as inferred, for editors that cannot follow its links.
fn questions<'a>(
    view: View<'_>,
    document: OpenDocument<'_>,
    offset: usize,
) -> Vec<OfferedAction<'a>> {
    let Some((entity, _)) = view.file().entity_at(offset) else { return Vec::new() };
    let name = |entity| view.mention(entity);
    let inferences =
        document.session().results().inferences(entity).into_iter().take(MOST_QUESTIONS);
    let question = |inference: InferredFact| {
        let predicate = match inference {
            InferredFact::Empty(_) => "unsatisfiable".to_owned(),
            InferredFact::Equivalent(_, other) => format!("equivalent to {}", name(other)),
            InferredFact::Subclass(_, parent) => format!("a subclass of {}", name(parent)),
            InferredFact::Instance(_, class) => format!("an instance of {}", name(class)),
        };
        OfferedAction {
            title: format!("Why is {} {predicate}?", name(entity)),
            effect: ActionEffect::ShowProof { goal: inference.goal(view.terms()), offset: None },
            diagnostic: None,
        }
    };
    inferences.map(question).collect()
}

fn check_redundancy<'a>(view: View<'_>, offset: usize) -> Option<OfferedAction<'a>> {
    view.axiom_at(offset).map(|_| OfferedAction {
        title: "Do the other axioms entail this one?".into(),
        effect: ActionEffect::CheckRedundancy { offset },
        diagnostic: None,
    })
}
