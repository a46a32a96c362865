//! A term with several labels, or several definitions.

use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::description::Description;
use super::finding::{Check, Counterpart, Findings, Mark};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;
use crate::lints::multiple_texts::{Rivals, message, rivals};

/// ROBOT takes a translation for an error too. That would bury the real errors of a project in
/// several languages, so it is a hint, which `--deny` makes an error.
pub struct MultipleChecks {
    in_one_language: Check,
    translated: Check,
}

pub static LABELS: MultipleChecks = MultipleChecks {
    in_one_language: Check {
        code: DiagnosticCode::MultipleLabels,
        severity: Severity::Error,
        mark: Mark::Value,
        message: |it| message(it.view, it.entity, "label", &it.other_text()),
    },
    translated: Check {
        code: DiagnosticCode::MultipleLabels,
        severity: Severity::Hint,
        mark: Mark::Value,
        message: |it| message(it.view, it.entity, "label", &it.other_text()) + ONE_IN_ALL,
    },
};

pub static DEFINITIONS: MultipleChecks = MultipleChecks {
    in_one_language: Check {
        code: DiagnosticCode::MultipleDefinitions,
        severity: Severity::Error,
        mark: Mark::Value,
        message: |it| message(it.view, it.entity, "definition", &it.other_text()),
    },
    translated: Check {
        code: DiagnosticCode::MultipleDefinitions,
        severity: Severity::Hint,
        mark: Mark::Value,
        message: |it| message(it.view, it.entity, "definition", &it.other_text()) + ONE_IN_ALL,
    },
};

const ONE_IN_ALL: &str = ", and ROBOT's report allows only one, whatever the language";

impl MultipleChecks {
    pub fn find(&'static self, term: &Description<'_>, property: Term, found: &mut Findings<'_>) {
        let texts: Vec<_> = term.with_property(property).collect();
        if texts.len() < 2 || term.is_deprecated {
            return;
        }
        let mut add = |check, later: usize, first: usize| {
            let other = Counterpart { entity: term.entity, place: texts[first].0 };
            found.add_clash(check, term.entity, texts[later].0, other);
        };
        let mut seen = FxHashSet::from_iter([&texts[0].1.value]);
        for Rivals { first, later } in rivals(texts.iter().map(|&(_, text)| text)) {
            add(&self.in_one_language, later, first);
            seen.insert(&texts[later].1.value);
        }
        for (later, (_, text)) in texts.iter().enumerate() {
            if seen.insert(&text.value) {
                add(&self.translated, later, 0);
            }
        }
    }
}
