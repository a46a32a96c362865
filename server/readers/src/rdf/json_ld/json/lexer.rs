//! JSON's tokens. A string that is not closed ends within its line.

use memchr::memchr2;
use owl_lsp_syntax::{Problem, ProblemKind, Span};

use super::JsonKind;
use crate::rdf::escapes::{AllowedEscapes, EscapeFlaw, unescape};
use crate::reading::Problems;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JsonTokenKind {
    Open(JsonKind),
    Close(JsonKind),
    Scalar(JsonKind),
    Comma,
    Colon,
    Word,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct JsonToken {
    pub kind: JsonTokenKind,
    pub span: Span,
    pub line: JsonLine,
}

#[derive(Clone, Copy, Default)]
pub(super) struct JsonLine {
    pub start: usize,
    pub indent: usize,
}

pub(super) struct JsonLexer<'a> {
    text: &'a str,
    at: usize,
    line: JsonLine,
    /// The last stretch in which the end of a string was sought in vain.
    unclosed: Span,
}

impl<'a> JsonLexer<'a> {
    pub fn new(text: &'a str) -> JsonLexer<'a> {
        let mut lexer =
            JsonLexer { text, at: 0, line: JsonLine::default(), unclosed: Span::default() };
        lexer.line = lexer.line_from(0);
        lexer
    }

    /// Zero past the end.
    #[inline]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    #[inline]
    fn end_of_run(&self, from: usize, belongs: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text.as_bytes()[from..];
        from + rest.iter().position(|&byte| !belongs(byte)).unwrap_or(rest.len())
    }

    #[inline]
    fn line_from(&self, start: usize) -> JsonLine {
        JsonLine { start, indent: self.end_of_run(start, |it| it == b' ' || it == b'\t') - start }
    }

    fn line_end(&self, from: usize) -> usize {
        memchr2(b'\n', b'\r', &self.text.as_bytes()[from..]).map_or(self.text.len(), |it| from + it)
    }

    pub fn line_after(&self, line: JsonLine) -> Option<JsonLine> {
        let end = self.line_end(line.start);
        (end < self.text.len()).then(|| self.line_from(end + 1))
    }

    pub fn continue_at(&mut self, at: usize, line: JsonLine) {
        (self.at, self.line) = (at, line);
    }

    pub fn is_before_colon(&self) -> bool {
        self.byte(self.end_of_run(self.at, |it| it.is_ascii_whitespace())) == b':'
    }

    pub fn next_token(&mut self, problems: &mut Problems) -> JsonToken {
        use JsonTokenKind::*;
        let mut start = self.at;
        loop {
            match self.byte(start) {
                b' ' | b'\t' => start += 1,
                b'\n' | b'\r' => {
                    self.line = self.line_from(start + 1);
                    start = self.line.start + self.line.indent;
                }
                b'/' if self.byte(start + 1) == b'/' => {
                    warn(problems, Span::new(start, start + 2), "JSON has no comments");
                    start = self.line_end(start);
                }
                _ => break,
            }
        }
        let (kind, end) = match self.byte(start) {
            _ if start == self.text.len() => (End, start),
            b'{' => (Open(JsonKind::Object), start + 1),
            b'[' => (Open(JsonKind::Array), start + 1),
            b'}' => (Close(JsonKind::Object), start + 1),
            b']' => (Close(JsonKind::Array), start + 1),
            b',' => (Comma, start + 1),
            b':' => (Colon, start + 1),
            b'"' => self.string(start, problems),
            _ => {
                let end = self.end_of_run(start, |it| !b" \t\r\n{}[],:\"".contains(&it));
                match &self.text[start..end] {
                    "true" | "false" => (Scalar(JsonKind::Boolean), end),
                    "null" => (Scalar(JsonKind::Null), end),
                    word if is_number(word) => (Scalar(JsonKind::Number), end),
                    _ => (Word, end),
                }
            }
        };
        self.at = end;
        JsonToken { kind, span: Span::new(start, end), line: self.line }
    }

    fn string(&mut self, start: usize, problems: &mut Problems) -> (JsonTokenKind, usize) {
        if !self.unclosed.range().contains(&start) {
            let close = self.closing_quote(start + 1);
            if let Some(close) = close
                && self.check_string(Span::new(start, close + 1), problems)
            {
                return (JsonTokenKind::Scalar(JsonKind::String), close + 1);
            }
            self.unclosed = Span::new(start, close.unwrap_or(self.text.len()));
        }
        let line = self.text[start..self.line_end(start)].trim_end();
        let length = line.strip_suffix(',').unwrap_or(line).len();
        (JsonTokenKind::Scalar(JsonKind::UnclosedString), start + length)
    }

    #[inline]
    fn closing_quote(&self, mut at: usize) -> Option<usize> {
        loop {
            at += memchr2(b'"', b'\\', self.text.as_bytes().get(at..)?)?;
            if self.byte(at) == b'"' {
                return Some(at);
            }
            at += 2;
        }
    }

    /// Whether the two quote marks belong together.
    #[inline]
    fn check_string(&self, span: Span, problems: &mut Problems) -> bool {
        let inside = &self.text[span.start + 1..span.end - 1];
        if memchr::memchr3(b'\n', b'\r', b'\\', inside.as_bytes()).is_none() {
            return true;
        }
        if inside.contains(['\n', '\r']) {
            let next = self.byte(self.end_of_run(span.end, |it| it.is_ascii_whitespace()));
            if !b",]}".contains(&next) || inside.trim_end().ends_with([',', '{', '[']) {
                return false;
            }
            warn(problems, span, "a line break in a string is written `\\n`");
        }
        if unescape(inside, AllowedEscapes::Json, &mut String::new()) == Some(EscapeFlaw::Unknown) {
            warn(problems, span, EscapeFlaw::Unknown.message());
        }
        true
    }
}

fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    digits.starts_with(|it: char| it.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}

pub(super) fn warn(problems: &mut Problems, span: Span, message: &str) {
    problems.add_once(message, Problem::warning(ProblemKind::NonstandardSyntax, span, message));
}
