//! The values of a term's annotations: space around a text, cross-references, and synonyms in
//! several scopes.

use owl_lsp_terms::vocabulary::{
    ALTERNATIVE_TERM, BROAD_SYNONYM, EXACT_SYNONYM, LABEL, NARROW_SYNONYM, RELATED_SYNONYM,
};
use rustc_hash::FxHashMap;

use super::description::Description;
use super::finding::{Check, Counterpart, Findings, Mark};
use super::vocabulary::XREF;
use crate::codes::DiagnosticCode;
use crate::diagnostic::Severity;

static WHITESPACE: Check = Check {
    code: DiagnosticCode::AnnotationWhitespace,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| format!("this annotation of {} starts or ends with white space", it.name()),
};

static INVALID_XREF: Check = Check {
    code: DiagnosticCode::InvalidXref,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| format!("the xref {} is not an id with a prefix, such as PMID:123", it.text()),
};

static SCOPED_SYNONYM: Check = Check {
    code: DiagnosticCode::DuplicateScopedSynonym,
    severity: Severity::Warning,
    mark: Mark::Value,
    message: |it| format!("{} already has {} as another kind of synonym", it.name(), it.text()),
};

pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    let (entity, mut synonyms) = (term.entity, FxHashMap::default());
    for &(place, ref annotation) in &term.annotations {
        let (property, Some(mut text)) = (annotation.property, annotation.text()) else { continue };
        let is_left_to_labels =
            property == LABEL && found.scope.runs(DiagnosticCode::LabelWhitespace);
        if is_padded(text) && !is_left_to_labels && found.scope.runs(WHITESPACE.code) {
            found.add(&WHITESPACE, entity, place);
            text = trimmed(text);
        }
        if term.iri(property) == XREF && !is_prefixed_id(text) {
            found.add(&INVALID_XREF, entity, place);
        }
        if let EXACT_SYNONYM | BROAD_SYNONYM | NARROW_SYNONYM | RELATED_SYNONYM | ALTERNATIVE_TERM =
            property
        {
            let (scope, first) = *synonyms.entry(&annotation.value).or_insert((property, place));
            if scope != property {
                found.add_clash(
                    &SCOPED_SYNONYM,
                    entity,
                    place,
                    Counterpart { entity, place: first },
                );
            }
        }
    }
}

/// As in ROBOT's regular expressions, a no-break space is none.
fn is_space(character: char) -> bool {
    character.is_ascii_whitespace() || character == '\u{b}'
}

pub fn trimmed(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub fn is_padded(text: &str) -> bool {
    trimmed(text).len() < text.len()
}

pub fn is_prefixed_id(text: &str) -> bool {
    let Some((prefix, local)) = text.split_once(':') else { return false };
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let [first, middle @ .., last] = prefix.as_bytes() else { return false };
    is_word(first)
        && !first.is_ascii_digit()
        && middle.iter().all(|byte| is_word(byte) || b".-".contains(byte))
        && is_word(last)
        && !local.is_empty()
        && !local.contains(is_space)
}
