//! A position in the document or in an entity's text, and XML's classes of characters.

use std::borrow::Cow;

use memchr::memmem;
use owl_lsp_syntax::{Span, excerpt};

use super::events::XmlFault;

#[derive(Clone, Copy)]
pub(super) struct XmlCursor<'a> {
    pub text: &'a str,
    pub at: usize,
    /// The place in the document that stands for all of `text`, if that is an entity's.
    pub reference: Option<Span>,
}

impl<'a> XmlCursor<'a> {
    pub fn new(text: &'a str, reference: Option<Span>) -> XmlCursor<'a> {
        XmlCursor { text, at: 0, reference }
    }

    #[inline]
    pub fn span(&self, start: usize, end: usize) -> Span {
        self.reference.unwrap_or(Span::new(start, end))
    }

    #[inline]
    pub fn span_from(&self, start: usize) -> Span {
        self.span(start, self.at)
    }

    /// Of the next character.
    pub fn next_span(&self) -> Span {
        self.span(self.at, self.text.ceil_char_boundary(self.at + 1))
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected.as_bytes());
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    /// Returns whether there was any.
    #[inline]
    pub fn skip_white_space(&mut self) -> bool {
        let length = self.rest().iter().take_while(|&&byte| is_white_space(byte)).count();
        self.at += length;
        length > 0
    }

    /// As `skip_white_space`, but quicker on long runs of spaces.
    #[inline]
    pub fn skip_indentation(&mut self) {
        let mut rest = self.rest();
        while let [b' ' | b'\n' | b'\r' | b'\t', after @ ..] = rest {
            rest = after;
            while let Some(after) = rest.strip_prefix(b"    ") {
                rest = after;
            }
        }
        self.at = self.text.len() - rest.len();
    }

    /// Takes `length` bytes, or else all that is left.
    #[inline]
    pub fn take(&mut self, length: Option<usize>) -> &'a str {
        let start = self.at;
        self.at = length.map_or(self.text.len(), |length| start + length);
        &self.text[start..self.at]
    }

    /// The text before `end`, which is passed. Without one, all that is left is passed.
    pub fn take_until(&mut self, end: &str) -> Option<&'a str> {
        let taken = self.take(memmem::find(self.rest(), end.as_bytes()));
        self.eat(end).then_some(taken)
    }

    /// Empty if no name starts here.
    #[inline]
    pub fn name(&mut self) -> &'a str {
        let rest = self.rest();
        if rest.first().is_some_and(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.')) {
            return "";
        }
        let length = rest.iter().take_while(|&&byte| IS_ASCII_NAME_BYTE[byte as usize]).count();
        if rest.get(length).is_none_or(u8::is_ascii) {
            return self.take(Some(length));
        }
        let rest = &self.text[self.at..];
        if !rest.starts_with(starts_name) {
            return "";
        }
        self.take(rest.find(|c| !continues_name(c)))
    }

    /// At `<!--`. Returns its text, with any fault.
    pub fn comment(&mut self) -> (&'a str, Option<XmlFault>) {
        let opening = self.span(self.at, self.at + "<!--".len());
        self.at += "<!--".len();
        let unclosed = || XmlFault::error(opening, "this comment has no `-->`").hiding_markup();
        match self.take_until("-->") {
            None => ("", Some(unclosed())),
            Some(text) if !text.contains("--") && !text.ends_with('-') => (text, None),
            // It took the end of a later comment, and with it all that lies between.
            Some(text) if text.contains("<!--") => (text, Some(unclosed())),
            Some(text) => {
                (text, Some(XmlFault::tolerated(opening, "XML allows no `--` within a comment")))
            }
        }
    }

    /// At `<?`. Returns its text. One without `?>` is taken to end before the next tag.
    pub fn processing_instruction(&mut self) -> Result<&'a str, XmlFault> {
        let start = self.at;
        self.at += "<?".len();
        let body = *self;
        let target = self.name();
        let opening = self.span_from(start);
        // Looking no further than the next one keeps the time linear.
        let reach = memmem::find(self.rest(), b"<?").unwrap_or(self.rest().len());
        match memmem::find(&self.rest()[..reach], b"?>") {
            Some(length) if !target.is_empty() => {
                self.at += length + "?>".len();
                Ok(&body.text[body.at..self.at - "?>".len()])
            }
            _ => {
                self.take(memchr::memchr(b'<', self.rest()));
                let message = format!("expected `<?name … ?>`, found `<?{}`", excerpt(target));
                Err(XmlFault::error(opening, message))
            }
        }
    }
}

const IS_ASCII_NAME_BYTE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-' | b'.');
        byte += 1;
    }
    table
};

fn starts_name(c: char) -> bool {
    matches!(c, ':' | 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}'
        | '\u{200c}'..='\u{200d}' | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}'
        | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
        | '\u{10000}'..='\u{effff}')
}

fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}'
            | '\u{203f}'..='\u{2040}')
}

/// Whether this is an XML name without a colon.
pub(crate) fn is_nc_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(|c| c != ':' && continues_name(c))
}

#[inline]
pub(super) fn is_white_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\r' | b'\t')
}

#[inline]
pub(crate) fn is_blank(text: &str) -> bool {
    text.bytes().all(is_white_space)
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches([' ', '\n', '\r', '\t'])
}

/// The offset of the first control character that XML forbids.
pub(super) fn find_control_character(text: &str) -> Option<usize> {
    const CHUNK: usize = 256;
    let is_forbidden =
        |&byte: &u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r') & (byte != b'\t');
    // Without an early exit the compiler can test a chunk with vector instructions.
    let holds_one = |chunk: &[u8]| chunk.iter().fold(false, |any, byte| any | is_forbidden(byte));
    let start = text.as_bytes().chunks(CHUNK).position(holds_one)? * CHUNK;
    Some(start + text.as_bytes()[start..].iter().position(is_forbidden)?)
}

pub(super) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}
