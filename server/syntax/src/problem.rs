//! What is wrong with a file's text.

use crate::Span;

/// The diagnostic codes of problems.
pub mod code {
    pub const SYNTAX: &str = "syntax";
    pub const NONSTANDARD_SYNTAX: &str = "nonstandard-syntax";
    pub const UNKNOWN_PREFIX: &str = "unknown-prefix";
    pub const MISSING_IMPORT: &str = "missing-import";
    pub const AMBIGUOUS_IMPORT: &str = "ambiguous-import";
    pub const UNMAPPED_CONTENT: &str = "unmapped-content";
    pub const ENCODING: &str = "encoding";
    pub const LIMIT: &str = "limit";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub span: Span,
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    /// Axioms may have been lost, so the ontology cannot be called consistent.
    pub incomplete: bool,
}

impl Problem {
    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        Problem { span, code, severity: Severity::Error, message: message.into(), incomplete: true }
    }

    pub fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        let message = message.into();
        Problem { span, code, severity: Severity::Warning, message, incomplete: false }
    }

    /// The same problem, for text that starts at `to` instead of `from`.
    pub fn moved(&self, from: usize, to: usize) -> Problem {
        let span = Span::new(self.span.start + to - from, self.span.end + to - from);
        Problem { span, ..self.clone() }
    }
}

impl std::fmt::Display for Problem {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

/// The start of `text`, on one line and short enough for a message.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 80;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut shown: String = characters.by_ref().take(MOST_CHARACTERS).collect();
    if characters.next().is_some() {
        shown.push('…');
    }
    shown
}
