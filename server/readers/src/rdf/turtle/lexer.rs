//! Turtle's tokens. A string or an IRI that is not closed ends within its line.

use memchr::{memchr2, memchr3, memmem};
use owl_lsp_syntax::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum TurtleTokenKind {
    Iri,
    PrefixedName,
    BlankNodeLabel,
    /// Without a colon: `a`, `true`, `PREFIX`, or a mistake.
    Word,
    /// A language tag or a directive.
    AtWord,
    String,
    LongString,
    /// In single quote marks, which may not hold a line break.
    StringOverLines,
    Integer,
    Decimal,
    Double,
    DatatypeMark,
    Dot,
    Semicolon,
    Comma,
    OpenBracket,
    CloseBracket,
    OpenParenthesis,
    CloseParenthesis,
    UnclosedIri,
    UnclosedString,
    Stray,
    #[default]
    End,
}

use TurtleTokenKind as Kind;

impl TurtleTokenKind {
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Iri | Kind::PrefixedName)
    }

    pub fn is_string(self) -> bool {
        matches!(self, Kind::String | Kind::LongString | Kind::StringOverLines)
    }

    pub fn is_number(self) -> bool {
        matches!(self, Kind::Integer | Kind::Decimal | Kind::Double)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TurtleToken {
    pub kind: TurtleTokenKind,
    pub span: Span,
    pub starts_line: bool,
}

pub(super) struct TurtleLexer<'a> {
    text: &'a str,
    at: usize,
    /// Where the last line that was looked at for a `#` in a name lies, and what was found.
    line_after_hash: Span,
    is_hash_in_name: bool,
    /// For `"` and `'`: the stretch in which a string over several lines was sought in vain.
    unclosed_short: [Span; 2],
    unclosed_long: [Span; 2],
    /// How far it has looked beyond the tokens that were used.
    pub lookahead_end: usize,
    /// What some token is may depend on an unclosed string in an earlier statement.
    pub has_doubtful_quote: bool,
}

const fn byte_set(members: &[u8]) -> [bool; 256] {
    let mut set = [false; 256];
    let mut index = 0;
    while index < members.len() {
        set[members[index] as usize] = true;
        index += 1;
    }
    set
}

static ENDS_WORD: [bool; 256] = byte_set(b" \t\r\n<>\"'()[]{},;#^@|\\");

impl<'a> TurtleLexer<'a> {
    pub fn starting_at(text: &'a str, at: usize) -> TurtleLexer<'a> {
        TurtleLexer {
            text,
            at,
            line_after_hash: Span::default(),
            is_hash_in_name: false,
            unclosed_short: Default::default(),
            unclosed_long: Default::default(),
            lookahead_end: 0,
            has_doubtful_quote: false,
        }
    }

    pub fn continue_after(&mut self, token: TurtleToken) {
        self.note_lookahead(self.at);
        self.at = token.span.end;
    }

    fn note_lookahead(&mut self, end: usize) {
        self.lookahead_end = self.lookahead_end.max(end);
    }

    /// For a string whose end was sought in vain in `span`, past any `escaped` quote marks.
    fn unclosed(&mut self, span: Span, escaped: &[u8]) -> Span {
        self.note_lookahead(span.end);
        self.has_doubtful_quote |=
            memmem::find(self.text[span.range()].as_bytes(), escaped).is_some();
        span
    }

    /// The token after `token`, without moving on.
    pub fn peek_after(&mut self, token: TurtleToken) -> TurtleToken {
        let at = std::mem::replace(&mut self.at, token.span.end);
        let next = self.next_token();
        self.note_lookahead(next.span.end);
        self.at = at;
        next
    }

    pub fn next_token(&mut self) -> TurtleToken {
        let (start, starts_line) = self.skip_space(self.at);
        let single = |kind| (kind, start + 1);
        let (kind, end) = match self.byte(start) {
            _ if start == self.text.len() => (Kind::End, start),
            b'<' => self.iri(start),
            b'"' | b'\'' => self.string(start),
            b';' => single(Kind::Semicolon),
            b',' => single(Kind::Comma),
            b'[' => single(Kind::OpenBracket),
            b']' => single(Kind::CloseBracket),
            b'(' => single(Kind::OpenParenthesis),
            b')' => single(Kind::CloseParenthesis),
            b'.' if !self.byte(start + 1).is_ascii_digit() => single(Kind::Dot),
            b'0'..=b'9' | b'+' | b'-' | b'.' => self.number(start),
            b'^' if self.byte(start + 1) == b'^' => (Kind::DatatypeMark, start + 2),
            b'@' => {
                let is_in_tag = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
                (Kind::AtWord, self.end_of_run(start + 1, is_in_tag))
            }
            b'>' | b'{' | b'}' | b'^' | b'|' | b'\\' => single(Kind::Stray),
            _ => self.word(start),
        };
        self.at = end;
        TurtleToken { kind, span: Span::new(start, end), starts_line }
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

    pub fn line_end(&self, from: usize) -> usize {
        memchr2(b'\n', b'\r', &self.text.as_bytes()[from..]).map_or(self.text.len(), |it| from + it)
    }

    /// The start of the next token, and whether it is the first of its line.
    #[inline]
    fn skip_space(&self, mut at: usize) -> (usize, bool) {
        let mut starts_line = at == 0;
        loop {
            match self.byte(at) {
                b' ' | b'\t' => at += 1,
                b'\n' | b'\r' => (at, starts_line) = (at + 1, true),
                b'#' => at = self.line_end(at),
                _ => return (at, starts_line),
            }
        }
    }

    fn iri(&self, start: usize) -> (Kind, usize) {
        let rest = &self.text[start + 1..];
        let length = memchr2(b'>', b'<', rest.as_bytes()).unwrap_or(rest.len());
        let inside = &rest[..length];
        let has_space = memchr3(b' ', b'\n', b'\r', inside.as_bytes()).is_some();
        let runs_into_other_tokens = has_space
            && (inside.contains(['\n', '\r', '"'])
                || [" ;", " ,", " . ", " #"].iter().any(|it| inside.contains(it)));
        if self.byte(start + 1 + length) == b'>' && !runs_into_other_tokens {
            return (Kind::Iri, start + length + 2);
        }
        let word = inside.split([' ', '\t', '\n', '\r']).next().unwrap_or_default();
        (Kind::UnclosedIri, start + 1 + word.trim_end_matches(['.', ';', ',']).len())
    }

    fn number(&self, start: usize) -> (Kind, usize) {
        let after_sign = |at: usize| at + usize::from(matches!(self.byte(at), b'+' | b'-'));
        let after_digits = |at: usize| self.end_of_run(at, |byte| byte.is_ascii_digit());
        let after_exponent = |at: usize| {
            let digits = matches!(self.byte(at), b'e' | b'E').then(|| after_sign(at + 1))?;
            self.byte(digits).is_ascii_digit().then(|| after_digits(digits))
        };
        let (mut kind, mut end) = (Kind::Integer, after_digits(after_sign(start)));
        let has_digits = end > after_sign(start);
        let continues = self.byte(end + 1).is_ascii_digit()
            || (has_digits && after_exponent(end + 1).is_some());
        if self.byte(end) == b'.' && continues {
            (kind, end) = (Kind::Decimal, after_digits(end + 1));
        } else if !has_digits {
            return (Kind::Stray, start + 1);
        }
        after_exponent(end).map_or((kind, end), |end| (Kind::Double, end))
    }

    fn word(&mut self, start: usize) -> (Kind, usize) {
        let mut end = start;
        loop {
            end = self.end_of_run(end, |byte| !ENDS_WORD[usize::from(byte)]);
            match self.byte(end) {
                b'\\' if self.byte(end + 1).is_ascii_graphic() => end += 2,
                b'#' if self.byte(end - 1) != b'.' && self.hash_continues_name(end) => end += 1,
                _ => break,
            }
        }
        while self.byte(end - 1) == b'.' && self.byte(end - 2) != b'\\' {
            end -= 1;
        }
        let word = &self.text.as_bytes()[start..end];
        let kind = match word {
            [b'_', b':', ..] => Kind::BlankNodeLabel,
            _ if word.contains(&b':') => Kind::PrefixedName,
            _ => Kind::Word,
        };
        (kind, end)
    }

    /// A `#` starts a comment even right after a name. But in `obo:go#part_of ;` that comment would
    /// take the punctuation that the next line needs.
    fn hash_continues_name(&mut self, hash: usize) -> bool {
        if !self.line_after_hash.range().contains(&hash) {
            let end = self.line_end(hash);
            self.line_after_hash = Span::new(hash, end);
            self.is_hash_in_name = self.text[hash..end].trim_end().ends_with(['.', ';', ','])
                && !is_prose(&self.text[hash..end])
                && {
                    let next = self.skip_space(end).0;
                    self.note_lookahead(next);
                    !b".;,])".contains(&self.byte(next))
                };
        }
        self.is_hash_in_name && self.byte(hash + 1).is_ascii_alphanumeric()
    }

    fn string(&mut self, start: usize) -> (Kind, usize) {
        let quote = self.byte(start);
        let found = if self.byte(start + 1) == quote && self.byte(start + 2) == quote {
            self.long_string_end(start).map(|end| (Kind::LongString, end))
        } else {
            self.short_string(start)
        };
        found.unwrap_or_else(|| {
            let line = self.text[start..self.line_end(start)].trim_end();
            let mut inside = line.strip_suffix([';', ',']).unwrap_or(line);
            inside = inside.strip_suffix(" .").unwrap_or(inside).trim_end();
            inside = inside.strip_suffix(" ]").unwrap_or(inside);
            (Kind::UnclosedString, start + inside.len())
        })
    }

    /// The next `quote` that is not escaped.
    #[inline]
    fn next_quote(&self, quote: u8, mut at: usize) -> Option<usize> {
        loop {
            at += memchr2(quote, b'\\', self.text.as_bytes().get(at..)?)?;
            if self.byte(at) == quote {
                return Some(at);
            }
            at += 2;
        }
    }

    fn short_string(&mut self, start: usize) -> Option<(Kind, usize)> {
        let quote = self.byte(start);
        let which = usize::from(quote == b'\'');
        if self.unclosed_short[which].range().contains(&start) {
            return None;
        }
        let close = self.next_quote(quote, start + 1);
        if let Some(close) = close {
            let inside = &self.text[start + 1..close];
            if memchr2(b'\n', b'\r', inside.as_bytes()).is_none() {
                return Some((Kind::String, close + 1));
            }
            if self.may_follow_string(close + 1) && !has_line_of_turtle(inside) {
                return Some((Kind::StringOverLines, close + 1));
            }
        }
        let searched = Span::new(start, close.unwrap_or(self.text.len()));
        self.unclosed_short[which] = self.unclosed(searched, &[b'\\', quote]);
        None
    }

    fn long_string_end(&mut self, start: usize) -> Option<usize> {
        let quote = self.byte(start);
        let which = usize::from(quote == b'\'');
        if self.unclosed_long[which].range().contains(&start) {
            return None;
        }
        let (mut at, escaped) = (start + 3, [b'\\', quote, quote, quote]);
        while let Some(close) = self.next_quote(quote, at) {
            at = self.end_of_run(close, |byte| byte == quote);
            if at - close < 3 {
                continue;
            }
            // Quote marks with a word right after them open the next string.
            let opens_another = self.byte(close + 3).is_ascii_alphabetic()
                && self.byte(close - 1) == b' '
                && self.line_end(start) < close;
            if opens_another {
                self.unclosed_long[which] = self.unclosed(Span::new(start, close), &escaped);
                return None;
            }
            // One more quote mark is a slip. Two more are the next string of a collection.
            return Some(if at - close == 4 && self.may_follow_string(at) {
                at
            } else {
                close + 3
            });
        }
        self.unclosed_long[which] = self.unclosed(Span::new(start, self.text.len()), &escaped);
        None
    }

    fn may_follow_string(&self, at: usize) -> bool {
        let next = self.end_of_run(at, |byte| byte == b' ' || byte == b'\t');
        b"@^".contains(&self.byte(at)) || b".;,]".contains(&self.byte(next))
    }
}

/// Whether what lies between two quote marks looks like triples rather than like prose.
fn has_line_of_turtle(inside: &str) -> bool {
    inside.split(['\n', '\r']).any(|line| {
        let line = line.trim();
        let first_word = line.split([' ', '\t']).next().unwrap_or_default();
        let starts_with_name = first_word.starts_with('<')
            || first_word.split_once(':').is_some_and(|(_, local)| {
                local.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            });
        starts_with_name || line.ends_with(';') || line.ends_with(" .") || line.contains(" ; ")
    })
}

/// Whether a word after the first, and before any string, is no term.
fn is_prose(line: &str) -> bool {
    let before_strings = line.split(['"', '\'']).next().unwrap_or_default();
    before_strings.split_ascii_whitespace().skip(1).any(|word| {
        let word = word.trim_end_matches(['.', ';', ',']);
        word.starts_with(char::is_alphabetic)
            && !word.contains(':')
            && !matches!(word, "a" | "true" | "false")
    })
}
