//! What a check is, and what it finds. Places and words are worked out only for what is listed.

use owl_lsp_ontology::File;
use owl_lsp_render::text::printable;
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::Term;

use super::scope::ProfileScope;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::entities::assertions::{quotation, value_span};
use crate::entities::occurrences::place_of_use;
use crate::lints::lint::ProjectItem;
use crate::view::{Location, View};
use crate::words::LONGEST_NAME;

pub struct Check {
    pub code: DiagnosticCode,
    pub severity: Severity,
    pub mark: Mark,
    pub message: fn(Wording<'_>) -> String,
}

/// The part of its item that a finding is put on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// The term's name, though it be the heading of a stanza.
    Name,
    /// The term's name where the item itself has it, else the item.
    Use,
    Value,
    Item,
}

impl Mark {
    pub fn span(self, file: &File, item: ItemId, entity: Term) -> Span {
        match self {
            Mark::Name => file.span_of(item, entity),
            Mark::Use => place_of_use(file, item, entity),
            Mark::Value => value_span(file, item),
            Mark::Item => file.span(item),
        }
    }
}

impl Check {
    /// Whether a file that is still being read may prove it wrong.
    pub fn finds_an_absence(&self) -> bool {
        use DiagnosticCode::*;
        matches!(
            self.code,
            MissingLabel
                | MissingDefinition
                | MissingSuperclass
                | MissingSubsetDeclaration
                | MissingSynonymtypeDeclaration
        )
    }
}

#[derive(Clone, Copy)]
pub struct Finding {
    pub check: &'static Check,
    pub entity: Term,
    pub place: ProjectItem,
    pub other: Option<Counterpart>,
}

/// The statement that a finding's clashes with, and the term that it is about.
#[derive(Clone, Copy)]
pub struct Counterpart {
    pub entity: Term,
    pub place: ProjectItem,
}

impl Finding {
    pub fn diagnostic(self, view: View<'_>) -> Diagnostic {
        let Finding { check, entity, place, other } = self;
        let locate = |ProjectItem { file, item }, entity| Location {
            file,
            span: check.mark.span(view.project.file(file), item, entity),
        };
        let view = view.seen_from(place.file);
        let message = (check.message)(Wording { view, entity, item: place.item, other });
        let found = Diagnostic::new(check.code, check.severity, locate(place, entity), message);
        let found = Diagnostic { entity: Some(entity), ..found };
        match other {
            Some(it) => found.with_related(locate(it.place, it.entity), "the other one".into()),
            None => found,
        }
    }
}

/// Collects the findings that a scope covers.
pub struct Findings<'a> {
    pub scope: &'a ProfileScope,
    found: Vec<Finding>,
}

impl<'a> Findings<'a> {
    pub fn new(scope: &'a ProfileScope) -> Findings<'a> {
        Findings { scope, found: Vec::new() }
    }

    pub fn add(&mut self, check: &'static Check, entity: Term, place: ProjectItem) {
        self.push(Finding { check, entity, place, other: None });
    }

    pub fn add_clash(
        &mut self,
        check: &'static Check,
        entity: Term,
        place: ProjectItem,
        other: Counterpart,
    ) {
        self.push(Finding { check, entity, place, other: Some(other) });
    }

    fn push(&mut self, finding: Finding) {
        if self.scope.runs(finding.check.code) && self.scope.reports_in(finding.place.file) {
            self.found.push(finding);
        }
    }

    pub fn into_vec(self) -> Vec<Finding> {
        self.found
    }
}

/// A finding, seen from its file.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub view: View<'a>,
    pub entity: Term,
    pub item: ItemId,
    pub other: Option<Counterpart>,
}

impl Wording<'_> {
    /// With its label.
    pub fn name(self) -> String {
        self.view.written_with_label(self.entity)
    }

    /// Without its label, for a message that quotes one.
    pub fn id(self, entity: Term) -> String {
        format!("`{}`", printable(&self.view.id(entity), LONGEST_NAME))
    }

    pub fn text(self) -> String {
        quotation(self.view.file(), self.item)
    }

    pub fn other_entity(self) -> Term {
        self.other.map_or(self.entity, |other| other.entity)
    }

    pub fn other_text(self) -> String {
        let quote =
            |it: Counterpart| quotation(self.view.project.file(it.place.file), it.place.item);
        self.other.map(quote).unwrap_or_default()
    }
}
