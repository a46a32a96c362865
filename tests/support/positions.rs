//! LSP positions, worked out apart from the server's own code.

use std::ops::Range;

use serde_json::{Value, json};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Utf8,
    Utf16,
}

impl Unit {
    fn width(self, character: char) -> usize {
        if self == Unit::Utf8 { character.len_utf8() } else { character.len_utf16() }
    }

    pub fn position(self, text: &str, offset: usize) -> Value {
        let before = &text[..offset];
        let line = before.rsplit('\n').next().unwrap();
        let character: usize = line.chars().map(|it| self.width(it)).sum();
        json!({"line": before.matches('\n').count(), "character": character})
    }

    pub fn range(self, text: &str, span: Range<usize>) -> Value {
        json!({"start": self.position(text, span.start), "end": self.position(text, span.end)})
    }

    fn offset(self, text: &str, position: &Value) -> usize {
        let number = |key: &str| position[key].as_u64().unwrap() as usize;
        let mut offset = text.split_inclusive('\n').take(number("line")).map(str::len).sum();
        let mut column = 0;
        while column < number("character") {
            let character = text[offset..].chars().next().expect("a column past the text's end");
            assert_ne!(character, '\n', "{position} is past its line's end");
            column += self.width(character);
            offset += character.len_utf8();
        }
        offset
    }

    pub fn span(self, text: &str, range: &Value) -> Range<usize> {
        self.offset(text, &range["start"])..self.offset(text, &range["end"])
    }
}
