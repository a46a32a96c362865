//! What is wrong with a file's text.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ProblemKind {
    Syntax,
    /// Outside the grammar, but with a clear meaning.
    NonstandardSyntax,
    UnknownPrefix,
    MissingImport,
    AmbiguousImport,
    /// Well-formed text in another syntax that could not be read as OWL.
    UnmappedContent,
    Encoding,
    Limit,
}

impl ProblemKind {
    /// The diagnostic code that users see.
    pub const fn as_str(self) -> &'static str {
        match self {
            ProblemKind::Syntax => "syntax",
            ProblemKind::NonstandardSyntax => "nonstandard-syntax",
            ProblemKind::UnknownPrefix => "unknown-prefix",
            ProblemKind::MissingImport => "missing-import",
            ProblemKind::AmbiguousImport => "ambiguous-import",
            ProblemKind::UnmappedContent => "unmapped-content",
            ProblemKind::Encoding => "encoding",
            ProblemKind::Limit => "limit",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemSeverity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub span: Span,
    pub kind: ProblemKind,
    pub severity: ProblemSeverity,
    pub message: String,
    /// Axioms may have been lost, so the ontology cannot be called consistent.
    pub incomplete: bool,
    /// Some of the text was left out or damaged, be it only an annotation.
    pub is_lossy: bool,
}

impl Problem {
    pub fn error(kind: ProblemKind, span: Span, message: impl Into<String>) -> Problem {
        Problem {
            span,
            kind,
            severity: ProblemSeverity::Error,
            message: message.into(),
            incomplete: true,
            is_lossy: true,
        }
    }

    pub fn warning(kind: ProblemKind, span: Span, message: impl Into<String>) -> Problem {
        use ProblemKind::*;
        let is_lossy = matches!(kind, Syntax | UnknownPrefix | UnmappedContent | Limit);
        let severity = ProblemSeverity::Warning;
        Problem { span, kind, severity, message: message.into(), incomplete: false, is_lossy }
    }

    /// For a name whose prefix is not declared, and that is read all the same.
    pub fn assumed_prefix(span: Span, message: impl Into<String>) -> Problem {
        Problem::warning(ProblemKind::UnknownPrefix, span, message).lossless()
    }

    /// The same problem, where it costs neither an axiom nor an annotation.
    pub fn lossless(self) -> Problem {
        Problem { is_lossy: false, ..self }
    }

    /// The same problem, where it turns out to cost only an annotation.
    pub fn costing_an_annotation(self) -> Problem {
        let message = format!("{}; the annotation is left out", self.message);
        Problem { message, severity: ProblemSeverity::Warning, incomplete: false, ..self }
    }

    /// For well-formed text that could not be read as OWL, and may have been logical.
    pub fn unmapped(span: Span, message: impl Into<String>) -> Problem {
        Problem {
            incomplete: true,
            ..Problem::warning(ProblemKind::UnmappedContent, span, message)
        }
    }

    pub fn loses_content(&self) -> bool {
        self.incomplete || self.is_lossy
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
