//! Text to tokens, without allocation. Every byte sequence lexes; the parser judges it.

use memchr::{memchr2, memchr3};

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Open,
    Close,
    /// A run without a colon: a keyword, a number, or a mistake.
    Word,
    /// A run with a colon: `obo:GO_1`, `:A`, `_:node`.
    Name,
    FullIri,
    /// A `<` with no `>` on its line.
    UnclosedIri,
    Quoted,
    /// A `"` with no partner. The token runs to the end of its line.
    UnclosedQuote,
    /// `@en`
    Language,
    /// `^^`
    Carets,
    Comment,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// It holds a character or an escape that needs a closer look.
    pub unusual: bool,
}

impl Token {
    #[inline]
    fn plain(kind: TokenKind, start: usize, end: usize) -> Token {
        Token { kind, span: Span::new(start, end), unusual: false }
    }
}

const SPACE: u8 = 1;
const ENDS_RUN: u8 = 2;
const COLON: u8 = 4;
const UNUSUAL: u8 = 8;

static BYTE_CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            b' ' | b'\t' | b'\n' | b'\r' => SPACE | ENDS_RUN,
            b'(' | b')' | b'<' | b'>' | b'"' | b'#' | b'^' | b'\\' => ENDS_RUN,
            b':' => COLON,
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'-' | b'.' => 0,
            _ => UNUSUAL,
        };
        byte += 1;
    }
    classes
};

pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// The furthest offset looked at before stepping back.
    furthest: usize,
    /// Read a `#` that touches a name as part of it, where the grammar sees a comment.
    pub(crate) hash_joins_names: bool,
    pub(crate) saw_hash_after_name: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize) -> Lexer<'a> {
        Lexer { text, position, furthest: 0, hash_joins_names: false, saw_hash_after_name: false }
    }

    pub fn source(&self) -> &'a str {
        self.text
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.text[token.span.range()]
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn seek(&mut self, position: usize) {
        self.look_to(self.position);
        self.position = position;
    }

    pub(crate) fn look_to(&mut self, offset: usize) {
        self.furthest = self.furthest.max(offset);
    }

    /// The last offset whose byte may have influenced a token, since the previous call.
    pub(crate) fn take_lookahead(&mut self) -> usize {
        std::mem::take(&mut self.furthest).max(self.position)
    }

    #[inline]
    pub(crate) fn peek_byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    #[inline]
    pub(crate) fn skip_spaces(&mut self) {
        while self.peek_byte().is_some_and(|byte| BYTE_CLASSES[byte as usize] & SPACE != 0) {
            self.position += 1;
        }
    }

    #[inline]
    pub(crate) fn skip_trivia(&mut self) {
        self.skip_spaces();
        while self.peek_byte() == Some(b'#') {
            self.position = line_end(self.text, self.position);
            self.skip_spaces();
        }
    }

    /// Consumes `byte` if it is the next thing besides spaces and comments.
    #[inline]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        self.skip_trivia();
        let found = self.peek_byte() == Some(byte);
        self.position += usize::from(found);
        found
    }

    /// The next token that is not a comment.
    #[inline]
    pub fn token(&mut self) -> Token {
        self.skip_trivia();
        self.token_here()
    }

    pub fn token_or_comment(&mut self) -> Token {
        self.skip_spaces();
        self.token_here()
    }

    #[inline]
    fn token_here(&mut self) -> Token {
        let start = self.position;
        let plain = |kind, end| Token::plain(kind, start, end);
        let token = match self.peek_byte() {
            None => plain(TokenKind::End, start),
            Some(b'(') => plain(TokenKind::Open, start + 1),
            Some(b')') => plain(TokenKind::Close, start + 1),
            Some(b'"') => self.quoted(start),
            Some(b'<') => self.full_iri(start),
            Some(b'#') => plain(TokenKind::Comment, line_end(self.text, start)),
            Some(b'^') if self.text[start..].starts_with("^^") => {
                plain(TokenKind::Carets, start + 2)
            }
            Some(b'^' | b'>') => plain(TokenKind::Stray, start + 1),
            Some(b'@') => plain(TokenKind::Language, self.run(start).span.end),
            Some(_) => self.run(start),
        };
        self.position = token.span.end;
        token
    }

    #[inline]
    fn run(&mut self, start: usize) -> Token {
        let bytes = self.text.as_bytes();
        let (mut end, mut seen) = (start, 0);
        loop {
            for &byte in &bytes[end..] {
                let class = BYTE_CLASSES[byte as usize];
                if class & ENDS_RUN != 0 {
                    break;
                }
                seen |= class;
                end += 1;
            }
            match bytes.get(end) {
                Some(b'\\') => {
                    end +=
                        1 + usize::from(bytes.get(end + 1).is_some_and(u8::is_ascii_punctuation));
                }
                Some(b'#') if seen & COLON != 0 && self.hash_joins_names => end += 1,
                next => {
                    self.saw_hash_after_name |= next == Some(&b'#');
                    let kind = if seen & COLON == 0 { TokenKind::Word } else { TokenKind::Name };
                    return Token {
                        kind,
                        span: Span::new(start, end),
                        unusual: seen & UNUSUAL != 0,
                    };
                }
            }
            seen |= UNUSUAL;
        }
    }

    fn quoted(&mut self, start: usize) -> Token {
        let bytes = self.text.as_bytes();
        let (mut end, mut unknown_escape) = (start + 1, false);
        while let Some(found) = bytes.get(end..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
            end += found;
            if bytes[end] == b'"' {
                let span = Span::new(start, end + 1);
                return Token { kind: TokenKind::Quoted, span, unusual: unknown_escape };
            }
            unknown_escape |= !matches!(bytes.get(end + 1), Some(b'"' | b'\\'));
            end += 2;
        }
        self.look_to(bytes.len());
        Token::plain(TokenKind::UnclosedQuote, start, line_end(self.text, start))
    }

    fn full_iri(&mut self, start: usize) -> Token {
        let rest = &self.text.as_bytes()[start + 1..];
        let stop = memchr3(b'>', b'<', b'\n', rest).unwrap_or(rest.len());
        let inside = &rest[..stop];
        let plain = inside.iter().fold(true, |plain, &byte| plain & (byte > b'"'));
        if rest.get(stop) == Some(&b'>') && (plain || memchr2(b'"', b'\r', inside).is_none()) {
            let span = Span::new(start, start + stop + 2);
            return Token { kind: TokenKind::FullIri, span, unusual: !plain };
        }
        self.look_to(start + 1 + stop);
        let length = inside.iter().take_while(|&&byte| byte > b'"' && byte != b')').count();
        Token::plain(TokenKind::UnclosedIri, start, start + 1 + length)
    }
}

/// The offset of the first line break at or after `offset`, or the end of the text.
pub fn line_end(text: &str, offset: usize) -> usize {
    memchr2(b'\n', b'\r', &text.as_bytes()[offset..]).map_or(text.len(), |found| offset + found)
}
