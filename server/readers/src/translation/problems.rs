//! The problems that the readers of the other syntaxes report, and their spans.

use horned_owl::error::{HornedError, Location};
use owl_lsp_syntax::lexer::line_end;
use owl_lsp_syntax::{MAX_NESTING, Problem, ProblemKind, Span, excerpt};

use super::patch::Patch;
use crate::Syntax;

/// `patch` made what the reader was given.
pub(crate) fn refusal(text: &str, syntax: Syntax, patch: &Patch, error: &HornedError) -> Problem {
    let (reason, location) = match error {
        HornedError::ParserError(cause, location) => (cause.to_string(), location),
        HornedError::ValidityError(reason, location) => (reason.clone(), location),
        other => (other.to_string(), &Location::Unknown),
    };
    let offset = match location {
        Location::BytePosition(offset) => *offset,
        Location::ByteSpan(span) => span.start,
        Location::Unknown => 0,
    };
    // A grammar error comes as a drawing, whose last line says what was expected.
    let last_line = reason.trim().lines().last().unwrap_or_default();
    let words = last_line.trim_start_matches([' ', '=']).split(' ').map(in_plain_words);
    failure(text, syntax, patch.origin(offset as usize), &words.collect::<Vec<_>>().join(" "))
}

/// The grammars' names for keywords and for the end mean nothing to a user.
fn in_plain_words(word: &str) -> String {
    match word.split_once("Kw") {
        Some((keyword, rest @ ("" | ","))) => format!("`{}`{rest}", keyword.to_lowercase()),
        _ if word.trim_end_matches(',') == "EOI" => word.replace("EOI", "the end"),
        _ => word.to_owned(),
    }
}

pub(crate) fn failure(text: &str, syntax: Syntax, offset: usize, reason: &str) -> Problem {
    let message = format!("cannot read this as {}: {}", syntax.name(), excerpt(reason));
    Problem::error(ProblemKind::Syntax, rest_of_line(text, offset), message)
}

pub(crate) fn too_deep(span: Span) -> Problem {
    let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
    Problem::error(ProblemKind::Limit, span, message)
}

pub(crate) fn unmapped(span: Span, what: &str) -> Problem {
    let message = format!("{what} could not be read as OWL, and is left out");
    Problem { incomplete: true, ..Problem::warning(ProblemKind::UnmappedContent, span, message) }
}

pub(crate) fn rest_of_line(text: &str, offset: usize) -> Span {
    let start = text.floor_char_boundary(offset);
    Span::new(start, line_end(text, start))
}

/// `span` without the white space at its ends.
pub(crate) fn trimmed(text: &str, span: Span) -> Span {
    let span = Span::new(text.floor_char_boundary(span.start), text.floor_char_boundary(span.end));
    let start = span.end - text[span.range()].trim_start().len();
    Span::new(start, start + text[span.range()].trim().len())
}
