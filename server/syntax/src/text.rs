//! A file's text, addressed by byte offsets or by the editor's positions.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use ropey::Rope;

use crate::Span;

/// A line and a column, both from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub character: u32,
}

/// The unit in which columns are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

/// Past this column, counting characters costs more than asking a rope.
const LONG_LINE: usize = 4096;

/// Cheap to clone. Offsets past the end or inside a character are rounded down.
#[derive(Clone, Debug)]
pub struct Text(Storage);

#[derive(Clone, Debug)]
enum Storage {
    /// Most files are never edited, and a rope would be a second copy of them.
    AsRead(Arc<Unedited>),
    Rope(Rope),
}

#[derive(Debug, Default)]
struct Unedited {
    text: String,
    line_starts: OnceLock<Vec<u32>>,
    rope: OnceLock<Rope>,
}

impl Unedited {
    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
            let ends = breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            [0].into_iter().chain(ends.map(|at| at as u32 + 1)).collect()
        })
    }
}

impl Default for Text {
    fn default() -> Text {
        Text::from(String::new())
    }
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text(Storage::AsRead(Arc::new(Unedited { text, ..Unedited::default() })))
    }
}

impl Text {
    pub fn new(text: &str) -> Text {
        Text::from(text.to_owned())
    }

    fn rope(&self) -> &Rope {
        match &self.0 {
            Storage::AsRead(unedited) => {
                unedited.rope.get_or_init(|| Rope::from_str(&unedited.text))
            }
            Storage::Rope(rope) => rope,
        }
    }

    pub(crate) fn expect_edits(&mut self) {
        self.0 = Storage::Rope(self.rope().clone());
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Storage::AsRead(unedited) => unedited.text.len(),
            Storage::Rope(rope) => rope.len_bytes(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn floor(&self, offset: usize) -> usize {
        match &self.0 {
            Storage::AsRead(unedited) => unedited.text.floor_char_boundary(offset),
            Storage::Rope(rope) => {
                let (chunk, start, ..) = rope.chunk_at_byte(offset.min(self.len()));
                start + chunk.floor_char_boundary(offset - start)
            }
        }
    }

    /// The nearest span that lies in the text and splits no character.
    pub fn clamp(&self, span: Span) -> Span {
        Span::new(self.floor(span.start.min(span.end)), self.floor(span.end))
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        let rope = match &self.0 {
            Storage::AsRead(unedited) => return unedited.text[self.clamp(span).range()].into(),
            Storage::Rope(rope) => rope,
        };
        let start = span.start.min(span.end).min(self.len());
        let (chunk, chunk_start, ..) = rope.chunk_at_byte(start);
        let in_chunk =
            span.end.checked_sub(chunk_start).and_then(|end| chunk.get(start - chunk_start..end));
        in_chunk.map_or_else(|| rope.byte_slice(self.clamp(span).range()).into(), Cow::from)
    }

    pub fn replace(&mut self, span: Span, replacement: &str) {
        let (span, mut rope) = (self.clamp(span), self.rope().clone());
        let start = rope.byte_to_char(span.start);
        rope.remove(start..rope.byte_to_char(span.end));
        rope.insert(start, replacement);
        self.0 = Storage::Rope(rope);
    }

    pub fn line_count(&self) -> usize {
        match &self.0 {
            Storage::AsRead(unedited) => unedited.line_starts().len(),
            Storage::Rope(rope) => rope.len_lines(),
        }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        match &self.0 {
            Storage::AsRead(unedited) => {
                unedited.line_starts().partition_point(|&start| start as usize <= offset) - 1
            }
            Storage::Rope(rope) => rope.byte_to_line(offset.min(self.len())),
        }
    }

    fn line_start(&self, line: usize) -> usize {
        match &self.0 {
            _ if line >= self.line_count() => self.len(),
            Storage::AsRead(unedited) => unedited.line_starts()[line] as usize,
            Storage::Rope(rope) => rope.line_to_byte(line),
        }
    }

    /// A line without its line break. A line past the last is empty, at the end of the text.
    pub fn line_span(&self, line: usize) -> Span {
        let (start, end) = (self.line_start(line), self.line_start(line.saturating_add(1)));
        let tail = self.slice(Span::new(end.saturating_sub(2).max(start), end));
        Span::new(start, end - (tail.len() - tail.trim_end_matches(['\n', '\r']).len()))
    }

    /// The line break that the first line ends with.
    pub fn line_break(&self) -> &'static str {
        match &*self.slice(Span::new(self.line_span(0).end, self.line_span(1).start)) {
            "\r\n" => "\r\n",
            "\r" => "\r",
            _ => "\n",
        }
    }

    pub fn position(&self, offset: usize, encoding: Encoding) -> Position {
        let line = self.line_of(offset);
        let before = Span::new(self.line_start(line), self.floor(offset));
        let character = match encoding {
            Encoding::Utf8 => before.len(),
            _ if before.len() > LONG_LINE => {
                self.units(before.end, encoding) - self.units(before.start, encoding)
            }
            Encoding::Utf16 => self.slice(before).encode_utf16().count(),
            Encoding::Utf32 => self.slice(before).chars().count(),
        };
        Position { line: line as u32, character: character as u32 }
    }

    /// A column past the end of its line means the end of that line.
    pub fn offset(&self, position: Position, encoding: Encoding) -> usize {
        let (line, rope) = (self.line_span(position.line as usize), self.rope());
        let units = |offset| self.units(offset, encoding);
        let wanted = (units(line.start) + position.character as usize).min(units(line.end));
        rope.char_to_byte(match encoding {
            Encoding::Utf8 => rope.byte_to_char(wanted),
            Encoding::Utf16 => rope.utf16_cu_to_char(wanted),
            Encoding::Utf32 => wanted,
        })
    }

    /// How many code units stand before this offset.
    fn units(&self, offset: usize, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => offset,
            Encoding::Utf16 => self.rope().char_to_utf16_cu(self.rope().byte_to_char(offset)),
            Encoding::Utf32 => self.rope().byte_to_char(offset),
        }
    }

    /// The span to replace, and its replacement, that turn this text into `new`.
    pub fn difference<'a>(&self, new: &'a str) -> (Span, &'a str) {
        let mut start = 0;
        for chunk in self.rope().chunks() {
            let rest = &new.as_bytes()[start..];
            if !rest.starts_with(chunk.as_bytes()) {
                start += chunk.bytes().zip(rest).take_while(|(old, new)| old == *new).count();
                break;
            }
            start += chunk.len();
        }
        let start = new.floor_char_boundary(start);
        let mut end = new.len();
        for chunk in self.rope().chunks_at_byte(self.len()).0.reversed() {
            let rest = &new.as_bytes()[..end];
            if !rest.ends_with(chunk.as_bytes()) {
                let pairs = chunk.bytes().rev().zip(rest.iter().rev());
                end -= pairs.take_while(|(old, new)| old == *new).count();
                break;
            }
            end -= chunk.len();
        }
        let kept = (new.len() - end).min(self.len().min(new.len()) - start);
        let end = new.ceil_char_boundary(new.len() - kept);
        (Span::new(start, self.len() - (new.len() - end)), &new[start..end])
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match &self.0 {
            Storage::AsRead(unedited) => formatter.write_str(&unedited.text),
            Storage::Rope(rope) => rope.fmt(formatter),
        }
    }
}
