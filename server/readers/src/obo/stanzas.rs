//! Splits a text into stanzas, and each of their lines into a tag and a value.

use owl_lsp_syntax::Span;

use super::spelling::nearest_heading;
use super::tags::{OboTag, StanzaKind};
use crate::reading::ReadContext;
use crate::reading::rereading::PartEnd;

#[derive(Clone, Copy, Debug)]
pub struct TaggedLine {
    pub tag: OboTag,
    /// For a line without a tag, its first word.
    pub tag_span: Span,
    /// All that follows the colon, with qualifiers and comment.
    pub value: Span,
}

impl TaggedLine {
    pub fn span(&self) -> Span {
        Span::new(self.tag_span.start, self.value.end)
    }
}

pub struct Stanza {
    pub kind: StanzaKind,
    pub heading: Span,
    pub lines: Vec<TaggedLine>,
}

impl Stanza {
    pub fn lines_with(&self, tag: OboTag) -> impl Iterator<Item = &TaggedLine> {
        self.lines.iter().filter(move |line| line.tag == tag)
    }

    /// Those before another `id`, which shows that a heading is missing.
    pub fn own_lines(&self, text: &str) -> &[TaggedLine] {
        let mut ids = self.lines.iter().enumerate().filter(|(_, line)| line.tag == OboTag::Id);
        let id = |line: &TaggedLine| text[line.value.range()].split_ascii_whitespace().next();
        let own_id = ids.next().and_then(|(_, line)| id(line));
        let other = ids.find(|(_, line)| id(line) != own_id);
        &self.lines[..other.map_or(self.lines.len(), |(index, _)| index)]
    }
}

/// Gives the header first, even if it is empty.
pub struct StanzaReader<'a> {
    text: &'a str,
    context: &'a ReadContext<'a>,
    position: usize,
    /// Its lines are reused.
    current: Stanza,
    upcoming: Option<StanzaHeading>,
}

struct StanzaHeading {
    kind: StanzaKind,
    span: Span,
}

impl<'a> StanzaReader<'a> {
    pub fn new(text: &'a str, context: &'a ReadContext<'a>) -> StanzaReader<'a> {
        let (kind, span) = (StanzaKind::Header, Span::default());
        let current = Stanza { kind, heading: span, lines: Vec::new() };
        let upcoming = Some(StanzaHeading { kind, span });
        StanzaReader { text, context, position: 0, current, upcoming }
    }

    /// For the stanzas in `span`, which starts with a heading.
    pub fn within(text: &'a str, span: Span, context: &'a ReadContext<'a>) -> StanzaReader<'a> {
        let mut reader = StanzaReader::new(&text[..span.end], context);
        reader.position = span.start;
        reader.next_stanza();
        reader
    }

    /// That of the last stanza, which ends because of the next heading.
    pub fn part_end(&self) -> PartEnd {
        let bytes = self.text.as_bytes();
        let Some(heading) = &self.upcoming else {
            return PartEnd { end: bytes.len(), reach: bytes.len() };
        };
        let reach = match bytes[..self.position].ends_with(b"\\") {
            true => line_end(bytes, bytes.len().min(self.position + "\r\n".len())),
            false => self.position,
        };
        PartEnd { end: heading.span.start, reach }
    }

    /// `None` at the end of the text, and once reading is stopped.
    pub fn next_stanza(&mut self) -> Option<&Stanza> {
        let heading = self.upcoming.take()?;
        (self.current.kind, self.current.heading) = (heading.kind, heading.span);
        self.current.lines.clear();
        while let Some(line) = self.next_line() {
            self.context.poll().ok()?;
            if let Some(kind) = heading_kind(&self.text[line.range()]) {
                self.upcoming = Some(StanzaHeading { kind, span: line });
                break;
            }
            self.current.lines.push(split_at_tag(self.text, line));
        }
        Some(&self.current)
    }

    /// The next line that is not blank or a comment, with the lines that continue it.
    fn next_line(&mut self) -> Option<Span> {
        let bytes = self.text.as_bytes();
        loop {
            let blank = bytes[self.position..].iter().position(|it| !it.is_ascii_whitespace())?;
            let start = self.position + blank;
            self.position = line_end(bytes, start);
            if bytes[start] != b'!' {
                while let Some(end) = self.continuation(start) {
                    self.position = end;
                }
                let length = bytes[start..self.position].trim_ascii_end().len();
                return Some(Span::new(start, start + length));
            }
        }
    }

    /// The end of the next line, if a backslash joins it to this one. A line that looks like a
    /// clause or a heading is never joined, so that a stray backslash cannot swallow it.
    fn continuation(&self, start: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let backslashes = bytes[start..self.position].iter().rev().take_while(|&&it| it == b'\\');
        if backslashes.count() % 2 == 0 || self.position == bytes.len() {
            return None;
        }
        let next = self.position + if bytes[self.position..].starts_with(b"\r\n") { 2 } else { 1 };
        let end = line_end(bytes, next);
        let line = self.text[next..end].trim_ascii();
        let is_clause = line.split_once(':').is_some_and(|(tag, value)| {
            OboTag::from_word(tag.trim_ascii_end()) != OboTag::Unknown
                || (value.starts_with(' ') && !tag.contains(' '))
        });
        (!is_clause && !line.is_empty() && heading_kind(line).is_none()).then_some(end)
    }
}

fn line_end(bytes: &[u8], from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}

/// The name in a heading's brackets.
pub fn heading_name(line: &str) -> &str {
    let name = line.trim_start_matches(['[', ' ', '\t']);
    &name[..name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len())]
}

#[inline]
fn heading_kind(line: &str) -> Option<StanzaKind> {
    let inside = line.strip_prefix('[')?;
    if let Some((name, rest)) = inside.split_once(']')
        && let Some(&(_, kind)) = StanzaKind::WITH_HEADING.iter().find(|it| it.0 == name.trim())
        && matches!(rest.trim_start().bytes().next(), None | Some(b'!'))
    {
        return Some(kind);
    }
    // A list of xrefs that has slipped to a line of its own does not end the stanza.
    let name = heading_name(line);
    let is_heading = (!name.is_empty() && !line.contains(':')) || nearest_heading(name).is_some();
    is_heading.then_some(StanzaKind::Unknown)
}

#[inline]
fn split_at_tag(text: &str, line: Span) -> TaggedLine {
    let bytes = &text.as_bytes()[line.range()];
    let length = bytes.iter().position(|&it| it == b':' || it.is_ascii_whitespace());
    let tag_span = Span::new(line.start, line.start + length.unwrap_or(bytes.len()));
    let (tag, rest) = bytes.split_at(tag_span.len());
    match rest.trim_ascii_start().strip_prefix(b":") {
        Some(value) if !matches!(bytes[0], b':' | b'#') && !tag.contains(&b'(') => TaggedLine {
            tag: OboTag::from_word(&text[tag_span.range()]),
            tag_span,
            value: Span::new(line.end - value.len(), line.end),
        },
        _ => {
            TaggedLine { tag: OboTag::Missing, tag_span, value: Span::new(tag_span.end, line.end) }
        }
    }
}
