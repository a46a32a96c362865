//! Reads the parts of a clause's value: ids, strings, xrefs and qualifiers.

use std::borrow::Cow;

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};

use super::stanzas::TaggedLine;

/// An id or a string, without its quotes and escapes.
#[derive(Clone, Debug)]
pub struct OboToken<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl OboToken<'_> {
    pub fn span_within_quotes(&self, file: &str) -> Span {
        let is_quoted = self.span.len() > 1 && file.as_bytes()[self.span.start] == b'"';
        if is_quoted { Span::new(self.span.start + 1, self.span.end - 1) } else { self.span }
    }
}

pub struct Qualifier<'a> {
    pub name: OboToken<'a>,
    pub value: OboToken<'a>,
}

pub struct Xref<'a> {
    pub id: OboToken<'a>,
    pub description: Option<OboToken<'a>>,
}

#[derive(Clone, Copy)]
pub struct ValueCursor<'a> {
    /// The file up to the end of the line, so that offsets are the file's.
    text: &'a str,
    clause_start: usize,
    value_start: usize,
    position: usize,
    /// The end of what was read, without the spaces after it.
    read_end: usize,
}

impl<'a> ValueCursor<'a> {
    pub fn new(text: &'a str, line: &TaggedLine) -> ValueCursor<'a> {
        let (text, position) = (&text[..line.value.end], line.value.start);
        let clause_start = line.tag_span.start;
        let mut cursor =
            ValueCursor { text, clause_start, value_start: position, position, read_end: position };
        cursor.advance_to(position);
        cursor
    }

    /// The clause as far as it was read.
    pub fn clause_span(&self) -> Span {
        Span::new(self.clause_start, self.read_end)
    }

    /// All that follows the tag.
    pub fn value_span(&self) -> Span {
        Span::new(self.value_start, self.text.len())
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn rest_span(&self) -> Span {
        Span::new(self.position, self.text.len())
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    /// Whether only qualifiers and a comment can follow.
    pub fn is_at_trailer(&self) -> bool {
        matches!(self.peek(), None | Some(b'!' | b'{'))
    }

    /// Also passes the spaces and escaped line breaks after `end`.
    #[inline]
    fn advance_to(&mut self, end: usize) {
        (self.read_end, self.position) = (end, end);
        loop {
            match self.text.as_bytes()[self.position..] {
                [b'\\', b'\n' | b'\r', ..] => self.position += 2,
                [byte, ..] if byte.is_ascii_whitespace() => self.position += 1,
                _ => return,
            }
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        if is_next {
            self.advance_to(self.position + 1);
        }
        is_next
    }

    /// The first offset from `from` on that is not escaped and where the rest satisfies `is_end`.
    #[inline]
    fn find(&self, mut from: usize, is_end: impl Fn(&[u8]) -> bool) -> usize {
        let bytes = self.text.as_bytes();
        while from < bytes.len() {
            from += match &bytes[from..] {
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'\\', ..] => 2,
                rest if is_end(rest) => return from,
                _ => 1,
            };
        }
        bytes.len()
    }

    /// As `find`, and faster over prose.
    #[inline]
    fn find_either(&self, mut from: usize, one: u8, other: u8) -> usize {
        let bytes = self.text.as_bytes();
        while let Some(at) = bytes.get(from..).and_then(|it| memchr::memchr3(one, other, b'\\', it))
        {
            if bytes[from + at] != b'\\' {
                return from + at;
            }
            from += at + 2;
        }
        bytes.len()
    }

    #[inline]
    fn take_to(&mut self, end: usize) -> OboToken<'a> {
        let mut written = &self.text[self.position..end];
        loop {
            written = written.trim_end_matches([' ', '\t', '\u{c}']);
            if !written.ends_with(['\n', '\r']) {
                break;
            }
            // A line break inside a clause always follows a backslash.
            let line = written.trim_end_matches(['\n', '\r']);
            written = line.strip_suffix('\\').unwrap_or(line);
        }
        let span = Span::new(self.position, self.position + written.len());
        if !span.is_empty() {
            self.advance_to(span.end);
        }
        OboToken { text: unescape(written), span }
    }

    /// Up to a space, qualifiers or a comment.
    pub fn word(&mut self) -> Option<OboToken<'a>> {
        let is_end = |rest: &[u8]| rest[0].is_ascii_whitespace() || matches!(rest[0], b'!' | b'{');
        Some(self.take_to(self.find(self.position, is_end))).filter(|word| !word.text.is_empty())
    }

    pub fn word_before_xrefs(&mut self) -> Option<OboToken<'a>> {
        let is_end = |it: &[u8]| it[0].is_ascii_whitespace() || matches!(it[0], b'!' | b'{' | b'[');
        Some(self.take_to(self.find(self.position, is_end))).filter(|word| !word.text.is_empty())
    }

    /// `wanted` follows "expected".
    pub fn id(&mut self, wanted: &str) -> Result<OboToken<'a>, Problem> {
        self.word().ok_or_else(|| self.expected(wanted)).and_then(checked_id)
    }

    pub fn boolean(&mut self) -> Result<bool, Problem> {
        let before = *self;
        let value = self.word().and_then(|word| boolean(&word.text));
        value.ok_or_else(|| before.expected("`true` or `false`"))
    }

    pub fn quoted(&mut self) -> Result<OboToken<'a>, Problem> {
        if self.peek() != Some(b'"') {
            return Err(self.expected("a text in quotes"));
        }
        let (open, close) = (self.position, self.find_either(self.position + 1, b'"', b'"'));
        if close == self.text.len() {
            return Err(syntax_error(self.rest_span(), "this text has no closing quote"));
        }
        self.advance_to(close + 1);
        Ok(OboToken {
            text: unescape(&self.text[open + 1..close]),
            span: Span::new(open, close + 1),
        })
    }

    pub fn optional_quoted(&mut self) -> Result<Option<OboToken<'a>>, Problem> {
        (self.peek() == Some(b'"')).then(|| self.quoted()).transpose()
    }

    /// All up to the qualifiers or the comment. Braces that hold no qualifiers, as in the name of
    /// a chemical, are part of the text.
    pub fn unquoted(&mut self) -> OboToken<'a> {
        let first = self.find_either(self.position, b'!', b'{');
        if self.text.as_bytes().get(first) != Some(&b'{') {
            return self.take_to(first);
        }
        let comment = self.find_either(first, b'!', b'!');
        let last = self.text[first..comment].rfind(" {").map(|at| first + at + 1);
        let starts_trailer = |&position: &usize| {
            let mut qualifiers = Vec::new();
            ValueCursor { position, ..*self }.trailer(&mut qualifiers).is_ok()
        };
        self.take_to([first].into_iter().chain(last).find(starts_trailer).unwrap_or(comment))
    }

    /// The value of an `xref` clause, up to its description.
    pub fn lone_xref_id(&mut self) -> OboToken<'a> {
        self.take_to(self.find(self.position, |it| matches!(it[0], b'"' | b'!' | b'{')))
    }

    /// Nothing, unless a `[` is next. The qualifiers of an xref count as the clause's.
    pub fn xref_list(
        &mut self,
        qualifiers: &mut Vec<Qualifier<'a>>,
        mut visit: impl FnMut(Xref<'a>),
    ) -> Result<(), Problem> {
        if !self.eat(b'[') {
            return Ok(());
        }
        // URLs hold commas, so only one before a space separates.
        let is_end = |rest: &[u8]| matches!(rest, [b'"' | b']' | b'{', ..] | [b',', b' ', ..]);
        loop {
            let id = self.take_to(self.find(self.position, is_end));
            let description = self.optional_quoted()?;
            if !id.text.is_empty() || description.is_some() {
                visit(Xref { id, description });
            }
            self.qualifier_blocks(qualifiers)?;
            if self.eat(b']') {
                return Ok(());
            } else if !self.eat(b',') {
                return Err(self.expected("`,` or `]`"));
            }
        }
    }

    /// Reads the qualifiers, after which only a comment may follow.
    #[inline]
    pub fn trailer(&mut self, qualifiers: &mut Vec<Qualifier<'a>>) -> Result<(), Problem> {
        self.qualifier_blocks(qualifiers)?;
        match self.peek() {
            None | Some(b'!') => Ok(()),
            Some(_) => Err(self.expected("the end of the line, or `!` before a comment")),
        }
    }

    #[inline]
    fn qualifier_blocks(&mut self, qualifiers: &mut Vec<Qualifier<'a>>) -> Result<(), Problem> {
        while self.eat(b'{') {
            while !self.eat(b'}') {
                qualifiers.push(self.qualifier()?);
                self.eat(b',');
            }
        }
        Ok(())
    }

    fn qualifier(&mut self) -> Result<Qualifier<'a>, Problem> {
        let before = *self;
        let ends_value = |it: &[u8]| it[0].is_ascii_whitespace() || matches!(it[0], b',' | b'}');
        let ends_name = |it: &[u8]| ends_value(it) || matches!(it[0], b'=' | b'"' | b'{');
        let name = self.take_to(self.find(self.position, ends_name));
        if name.text.is_empty() || !self.eat(b'=') {
            return Err(before.expected("`name=\"value\"` or `}`"));
        }
        let quoted = self.optional_quoted()?;
        let value = quoted.unwrap_or_else(|| self.take_to(self.find(self.position, ends_value)));
        Ok(Qualifier { name, value })
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> Problem {
        if matches!(self.peek(), None | Some(b'!')) {
            return syntax_error(self.clause_span(), format!("expected {wanted} after this"));
        }
        let found = self.rest().split_ascii_whitespace().next().unwrap_or_default();
        let span = Span::new(self.position, self.position + found.len());
        syntax_error(span, format!("expected {wanted}, found `{}`", excerpt(found)))
    }
}

pub fn syntax_error(span: Span, message: impl Into<String>) -> Problem {
    Problem::error(ProblemKind::Syntax, span, message)
}

pub fn boolean(word: &str) -> Option<bool> {
    let is = |value| word.eq_ignore_ascii_case(value);
    (is("true") || is("false")).then(|| is("true"))
}

/// Refuses what would name another entity than the one that the author sees.
pub fn checked_id(id: OboToken) -> Result<OboToken, Problem> {
    let is_invisible = |c: char| {
        (c.is_whitespace() && c != ' ')
            || c.is_control()
            || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    let has_escapes = matches!(id.text, Cow::Owned(_));
    let fault = match id.text.as_bytes() {
        [] => "the id is missing".to_owned(),
        [b'"' | b'<', ..] => "an id is written without quotes or angle brackets".to_owned(),
        [.., last @ (b':' | b',' | b';' | b'\\' | b'"' | b'}')]
            if *last == b'\\' || !has_escapes =>
        {
            format!("an id cannot end in `{}`", char::from(*last))
        }
        [.., b'0'..=b'9', b'.'] if is_numbered(&id.text[..id.text.len() - 1]) => {
            "an id cannot end in `.`".to_owned()
        }
        bytes if bytes.iter().all(|it| it.is_ascii_graphic() && !b",;|".contains(it)) => {
            return Ok(id);
        }
        _ if !has_escapes && is_list_of_ids(&id.text) => "a clause takes one id here".to_owned(),
        _ => match id.text.chars().find(|&c| is_invisible(c)) {
            Some(found) => format!("this id holds the invisible character U+{:04X}", found as u32),
            None => return Ok(id),
        },
    };
    Err(syntax_error(id.span, fault))
}

/// As `GO:0005634`.
fn is_numbered(id: &str) -> bool {
    id.split_once(':').is_some_and(|(_, local)| local.bytes().all(|it| it.is_ascii_digit()))
}

fn is_list_of_ids(text: &str) -> bool {
    let mut parts = text.split([',', ';', '|']);
    parts.next().is_some_and(is_numbered) && parts.next().is_some_and(|it| it.contains(':'))
}

/// What a backslash and `character` stand for. An escaped line break stands for nothing.
pub fn escaped(character: char) -> Option<char> {
    match character {
        'n' => Some('\n'),
        't' => Some('\t'),
        'W' => Some(' '),
        '\n' | '\r' => None,
        other => Some(other),
    }
}

#[inline]
fn unescape(written: &str) -> Cow<'_, str> {
    if !written.as_bytes().contains(&b'\\') {
        return Cow::Borrowed(written);
    }
    let (mut text, mut characters) = (String::with_capacity(written.len()), written.chars());
    while let Some(character) = characters.next() {
        match character {
            '\\' => text.extend(characters.next().map_or(Some('\\'), escaped)),
            // The second half of an escaped CRLF.
            '\n' => {}
            plain => text.push(plain),
        }
    }
    Cow::Owned(text)
}
