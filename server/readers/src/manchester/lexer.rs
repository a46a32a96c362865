//! The tokens of Manchester syntax. A string or an IRI that is not closed ends within its line.

use memchr::{memchr2, memchr3};
use owl_lsp_syntax::Span;
use owl_lsp_terms::Keyword;
use rustc_hash::FxHashSet;

use super::keywords::{Heading, Operator};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ManchesterTokenKind {
    Heading(Heading),
    UnknownHeading,
    /// A name, a number or an operator.
    Word,
    Iri,
    QuotedName,
    String,
    LanguageTag,
    DatatypeMark,
    Comparison,
    QuestionMark,
    Arrow,
    Comma,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// The rest of the text, where horned-owl puts what it cannot write in Manchester syntax.
    FunctionalAxioms,
    UnclosedIri,
    UnclosedString,
    Stray,
    #[default]
    End,
}

use ManchesterTokenKind as Kind;

impl ManchesterTokenKind {
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Word | Kind::Iri | Kind::QuotedName)
    }

    pub fn ends_section(self) -> bool {
        matches!(self, Kind::Heading(_) | Kind::UnknownHeading | Kind::FunctionalAxioms | Kind::End)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ManchesterToken {
    pub kind: ManchesterTokenKind,
    /// What a word is if it is no name.
    pub operator: Option<Operator>,
    pub span: Span,
    pub starts_line: bool,
}

pub(crate) struct ManchesterLexer<'a> {
    text: &'a str,
    /// These are not taken for headings.
    pub declared_prefixes: FxHashSet<&'a str>,
    /// The first `*` that started a comment.
    pub star_comment: Option<Span>,
    /// The last stretch in which the end of a string was sought in vain.
    unclosed: Span,
}

const FUNCTIONAL_AXIOMS_MARK: &str = "# General axioms";

static ENDS_WORD: [bool; 256] = {
    let (mut set, members) = ([false; 256], b" \t\r\n<>\"()[]{},#^@?=\\");
    let mut index = 0;
    while index < members.len() {
        set[members[index] as usize] = true;
        index += 1;
    }
    set
};

impl<'a> ManchesterLexer<'a> {
    pub fn new(text: &'a str) -> ManchesterLexer<'a> {
        let declared_prefixes = FxHashSet::default();
        ManchesterLexer { text, declared_prefixes, star_comment: None, unclosed: Span::default() }
    }

    /// The first token at or after `start`.
    pub fn token_from(&mut self, mut start: usize) -> ManchesterToken {
        let (mut starts_line, mut follows_mark) = (start == 0, false);
        loop {
            match self.byte(start) {
                b' ' | b'\t' => start += 1,
                b'\n' | b'\r' => (start, starts_line) = (start + 1, true),
                b'#' => {
                    follows_mark |= self.text[start..].starts_with(FUNCTIONAL_AXIOMS_MARK);
                    start = self.line_end(start);
                }
                b'*' if starts_line => {
                    self.star_comment.get_or_insert(Span::new(start, start + 1));
                    start = self.line_end(start);
                }
                _ => break,
            }
        }
        let single = |kind| (kind, start + 1);
        let (kind, end) = match (self.byte(start), self.byte(start + 1)) {
            _ if start == self.text.len() => (Kind::End, start),
            _ if follows_mark && self.is_functional(start) => {
                (Kind::FunctionalAxioms, self.text.len())
            }
            (b'<' | b'>', b'=') => (Kind::Comparison, start + 2),
            (b'>', _) | (b'<', 0..=b' ' | b'0'..=b'9' | b'+' | b'-' | b'"') => {
                single(Kind::Comparison)
            }
            (b'<', b'.') if self.byte(start + 2).is_ascii_digit() => single(Kind::Comparison),
            (b'<', _) => self.iri(start),
            (b'"', _) => self.string(start),
            (b'\'', _) => self.quoted_name(start),
            (b',', _) => single(Kind::Comma),
            (b'(', _) => single(Kind::OpenParenthesis),
            (b')', _) => single(Kind::CloseParenthesis),
            (b'[', _) => single(Kind::OpenBracket),
            (b']', _) => single(Kind::CloseBracket),
            (b'{', _) => single(Kind::OpenBrace),
            (b'}', _) => single(Kind::CloseBrace),
            (b'?', _) => single(Kind::QuestionMark),
            (b'-', b'>') => (Kind::Arrow, start + 2),
            (b'^', b'^') => (Kind::DatatypeMark, start + 2),
            (b'@', _) => (Kind::LanguageTag, self.word_end(start + 1)),
            (b'^' | b'=' | b'\\', _) => single(Kind::Stray),
            _ => self.word(start),
        };
        let word = (kind == Kind::Word).then(|| &self.text[start..end]);
        let operator = word.and_then(Operator::from_word_in_any_case);
        ManchesterToken { kind, operator, span: Span::new(start, end), starts_line }
    }

    /// Zero past the end.
    #[inline]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    fn line_end(&self, from: usize) -> usize {
        memchr2(b'\n', b'\r', &self.text.as_bytes()[from..]).map_or(self.text.len(), |it| from + it)
    }

    #[inline]
    pub fn word_end(&self, mut at: usize) -> usize {
        loop {
            let rest = &self.text.as_bytes()[at..];
            at += rest.iter().position(|&it| ENDS_WORD[usize::from(it)]).unwrap_or(rest.len());
            if self.byte(at) != b'\\' || !self.byte(at + 1).is_ascii_graphic() {
                return at;
            }
            at += 2;
        }
    }

    fn is_functional(&self, start: usize) -> bool {
        let end = self.word_end(start);
        self.byte(end) == b'(' && Keyword::from_word(&self.text[start..end]).is_some()
    }

    fn word(&self, start: usize) -> (Kind, usize) {
        let end = self.word_end(start);
        let Some(colon) = self.text.as_bytes()[start..end].iter().position(|&it| it == b':') else {
            return (Kind::Word, end);
        };
        let (before, after_colon) = (&self.text[start..start + colon], start + colon + 1);
        let is_prefix = || self.declared_prefixes.contains(before);
        match Heading::from_word(before) {
            Some(heading) if after_colon == end || !is_prefix() => {
                (Kind::Heading(heading), after_colon)
            }
            _ if after_colon < end || matches!(before, "" | "_") || is_prefix() => {
                (Kind::Word, end)
            }
            _ => {
                let heading = Heading::from_word_in_any_case(before);
                (heading.map_or(Kind::UnknownHeading, Kind::Heading), end)
            }
        }
    }

    fn iri(&self, start: usize) -> (Kind, usize) {
        let rest = &self.text[start + 1..];
        let length = memchr2(b'>', b'<', rest.as_bytes()).unwrap_or(rest.len());
        let inside = &rest[..length];
        let runs_into_other_tokens = memchr3(b' ', b'\n', b'\r', inside.as_bytes()).is_some()
            && (inside.contains(['\n', '\r', '"', '[']) || inside.contains(": "));
        if self.byte(start + 1 + length) == b'>' && !runs_into_other_tokens {
            return (Kind::Iri, start + length + 2);
        }
        let word = inside.split([' ', '\t', '\n', '\r']).next().unwrap_or_default();
        (Kind::UnclosedIri, start + 1 + word.trim_end_matches(',').len())
    }

    fn quoted_name(&self, start: usize) -> (Kind, usize) {
        let mut at = start + 1;
        while let Some(found) = memchr3(b'\'', b'\n', b'\r', &self.text.as_bytes()[at..]) {
            at += found + 1;
            if self.byte(at - 1) != b'\'' {
                break;
            } else if self.byte(at - 2) != b'\\' {
                return (Kind::QuotedName, at);
            }
        }
        (Kind::UnclosedString, self.line_end(start))
    }

    fn string(&mut self, start: usize) -> (Kind, usize) {
        if !self.unclosed.range().contains(&start) {
            let close = self.closing_quote(start + 1);
            if let Some(close) = close {
                // A string may have several lines. But a quote mark with a word right after it
                // more likely opens the next string.
                let may_follow = b"\0 \t\r\n,@^)]}#".contains(&self.byte(close + 1));
                let inside = &self.text.as_bytes()[start..close];
                if may_follow || memchr2(b'\n', b'\r', inside).is_none() {
                    return (Kind::String, close + 1);
                }
            }
            self.unclosed = Span::new(start, close.unwrap_or(self.text.len()));
        }
        let line = self.text[start..self.line_end(start)].trim_end();
        (Kind::UnclosedString, start + line.strip_suffix(',').unwrap_or(line).len())
    }

    fn closing_quote(&self, mut at: usize) -> Option<usize> {
        loop {
            at += memchr2(b'"', b'\\', self.text.as_bytes().get(at..)?)?;
            if self.byte(at) == b'"' {
                return Some(at);
            }
            at += 2;
        }
    }
}
