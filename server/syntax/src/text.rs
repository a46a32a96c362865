//! A file's text as a rope, addressed by byte offsets or by the editor's positions.

use std::borrow::Cow;

use ropey::Rope;

/// A range of byte offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub const fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Whether a cursor at `offset` is in this span or at either end of it.
    pub fn touches(self, offset: usize) -> bool {
        self.start <= offset && offset <= self.end
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }

    pub fn shifted(self, by: usize) -> Span {
        Span::new(self.start + by, self.end + by)
    }
}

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

/// Cheap to clone. Offsets past the end or inside a character are rounded down.
#[derive(Clone, Debug, Default)]
pub struct Text(Rope);

impl Text {
    pub fn new(text: &str) -> Text {
        Text(Rope::from_str(text))
    }

    pub fn len(&self) -> usize {
        self.0.len_bytes()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn character_index(&self, offset: usize) -> usize {
        self.0.byte_to_char(offset.min(self.len()))
    }

    /// The nearest span that lies in the text and splits no character.
    pub fn clamp(&self, span: Span) -> Span {
        let floor = |offset| self.0.char_to_byte(self.character_index(offset));
        Span::new(floor(span.start.min(span.end)), floor(span.end))
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        let start = self.character_index(span.start.min(span.end));
        self.0.slice(start..self.character_index(span.end)).into()
    }

    pub fn chunks(&self) -> impl Iterator<Item = &str> {
        self.0.chunks()
    }

    pub fn replace(&mut self, span: Span, replacement: &str) {
        let start = self.character_index(span.start.min(span.end));
        self.0.remove(start..self.character_index(span.end));
        self.0.insert(start, replacement);
    }

    pub fn append(&mut self, text: Text) {
        self.0.append(text.0);
    }

    pub fn line_count(&self) -> usize {
        self.0.len_lines()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.0.byte_to_line(offset.min(self.len()))
    }

    /// A line without its line break. A line past the last is empty, at the end of the text.
    pub fn line_span(&self, line: usize) -> Span {
        if line >= self.line_count() {
            return Span::new(self.len(), self.len());
        }
        let start = self.0.line_to_byte(line);
        let mut end = self.0.line_to_byte(line + 1);
        while end > start && matches!(self.0.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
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
        let index = self.character_index(offset);
        let line = self.0.char_to_line(index);
        let character =
            self.units(index, encoding) - self.units(self.0.line_to_char(line), encoding);
        Position { line: line as u32, character: character as u32 }
    }

    /// A column past the end of its line means the end of that line.
    pub fn offset(&self, position: Position, encoding: Encoding) -> usize {
        let line = self.line_span(position.line as usize);
        let units = |offset| self.units(self.character_index(offset), encoding);
        let wanted = (units(line.start) + position.character as usize).min(units(line.end));
        self.0.char_to_byte(match encoding {
            Encoding::Utf8 => self.0.byte_to_char(wanted),
            Encoding::Utf16 => self.0.utf16_cu_to_char(wanted),
            Encoding::Utf32 => wanted,
        })
    }

    /// How many code units stand before the character with this index.
    fn units(&self, index: usize, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => self.0.char_to_byte(index),
            Encoding::Utf16 => self.0.char_to_utf16_cu(index),
            Encoding::Utf32 => index,
        }
    }

    /// The span to replace, and its replacement, that turn this text into `new`.
    pub fn difference<'a>(&self, new: &'a str) -> (Span, &'a str) {
        let mut start = 0;
        for chunk in self.chunks() {
            let rest = &new.as_bytes()[start..];
            if !rest.starts_with(chunk.as_bytes()) {
                start += chunk.bytes().zip(rest).take_while(|(old, new)| old == *new).count();
                break;
            }
            start += chunk.len();
        }
        let start = new.floor_char_boundary(start);
        let mut end = new.len();
        for chunk in self.0.chunks_at_byte(self.len()).0.reversed() {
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
        self.0.fmt(formatter)
    }
}
