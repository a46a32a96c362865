//! A term has one label, on one line and with no space around it.

use owl_lsp_terms::vocabulary::LABEL;

use super::description::Description;
use super::finding::{Check, Findings, Mark};
use super::multiple;
use super::values::{is_padded, trimmed};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;

static MISSING_LABEL: Check = Check {
    code: DiagnosticCode::MissingLabel,
    severity: Severity::Error,
    mark: Mark::Name,
    message: |it| format!("{} has no `rdfs:label`", it.id(it.entity)),
};

static WHITESPACE: Check = Check {
    code: DiagnosticCode::LabelWhitespace,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("the label {} starts or ends with white space", it.text()),
};

static FORMATTING: Check = Check {
    code: DiagnosticCode::LabelFormatting,
    severity: Severity::Error,
    mark: Mark::Value,
    message: |it| format!("the label {} holds a tab or a line break", it.text()),
};

pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    for (place, label) in term.with_property(LABEL) {
        let mut text = label.text().unwrap_or_default();
        if is_padded(text) && found.scope.runs(WHITESPACE.code) {
            found.add(&WHITESPACE, term.entity, place);
            text = trimmed(text);
        }
        if text.contains(['\n', '\t']) {
            found.add(&FORMATTING, term.entity, place);
        }
    }
    multiple::LABELS.find(term, LABEL, found);
    if !term.is_deprecated
        && !term.has_anywhere(|it| it.property == LABEL && it.text() != Some(""))
        && let Some(home) = term.home()
    {
        found.add(&MISSING_LABEL, term.entity, home);
    }
}
