//! JSON with the place of each value, as one flat list that takes no recursion to build or drop.

mod lexer;
mod parser;

use std::borrow::Cow;

use owl_lsp_syntax::Span;

pub(super) use self::parser::parse_json;
use crate::rdf::escapes::{AllowedEscapes, unescape};
use crate::reading::CompactSpan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JsonKind {
    Object,
    Array,
    String,
    Number,
    Boolean,
    Null,
    /// Whoever knows what it would have meant reports it.
    UnclosedString,
    /// Stands for what a reported fault has cost.
    Lost,
}

/// Values are in the order of the text. A member of an object is its key followed by its value.
#[derive(Clone, Copy)]
struct JsonRecord {
    kind: JsonKind,
    span: CompactSpan,
    /// The index after all that it holds.
    end: u32,
}

pub(super) struct JsonDocument<'a> {
    text: &'a str,
    records: Vec<JsonRecord>,
}

#[derive(Clone, Copy)]
pub(super) struct JsonValue<'a> {
    document: &'a JsonDocument<'a>,
    index: usize,
}

#[derive(Clone, Copy)]
pub(super) struct JsonMember<'a> {
    pub key: JsonValue<'a>,
    pub value: JsonValue<'a>,
}

impl<'a> JsonDocument<'a> {
    /// Several, if the text is not one value.
    pub fn roots(&'a self) -> impl Iterator<Item = JsonValue<'a>> {
        self.siblings(0, self.records.len())
    }

    pub fn all_values(&'a self) -> impl ExactSizeIterator<Item = JsonValue<'a>> {
        (0..self.records.len()).map(|index| JsonValue { document: self, index })
    }

    fn siblings(&'a self, mut index: usize, end: usize) -> impl Iterator<Item = JsonValue<'a>> {
        std::iter::from_fn(move || {
            let value = (index < end).then_some(JsonValue { document: self, index })?;
            index = value.record().end as usize;
            Some(value)
        })
    }
}

impl<'a> JsonValue<'a> {
    fn record(self) -> JsonRecord {
        self.document.records[self.index]
    }

    pub fn kind(self) -> JsonKind {
        self.record().kind
    }

    pub fn is_lost(self) -> bool {
        matches!(self.kind(), JsonKind::Lost | JsonKind::UnclosedString)
    }

    pub fn span(self) -> Span {
        self.record().span.into()
    }

    /// Of an object or an array only the opening bracket, so that a message has a short place.
    pub fn short_span(self) -> Span {
        let span = self.span();
        let is_nested = matches!(self.kind(), JsonKind::Object | JsonKind::Array);
        if is_nested { Span::new(span.start, span.start + 1) } else { span }
    }

    pub fn written(self) -> &'a str {
        &self.document.text[self.span().range()]
    }

    /// `None` unless it is a string.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let written = (self.kind() == JsonKind::String).then(|| self.written())?;
        let inside = &written[1..written.len() - 1];
        if memchr::memchr(b'\\', inside.as_bytes()).is_none() {
            return Some(Cow::Borrowed(inside));
        }
        let mut value = String::with_capacity(inside.len());
        unescape(inside, AllowedEscapes::Json, &mut value);
        Some(Cow::Owned(value))
    }

    /// Those of an array. Any other value is its own one element.
    pub fn elements(self) -> impl Iterator<Item = JsonValue<'a>> {
        let first = self.index + usize::from(self.kind() == JsonKind::Array);
        self.document.siblings(first, self.record().end as usize)
    }

    /// Of an object. What a fault has cost is a member whose key is lost.
    pub fn members(self) -> impl Iterator<Item = JsonMember<'a>> {
        let end = if self.kind() == JsonKind::Object { self.record().end as usize } else { 0 };
        let mut parts = self.document.siblings(self.index + 1, end);
        std::iter::from_fn(move || Some(JsonMember { key: parts.next()?, value: parts.next()? }))
    }

    pub fn get(self, key: &str) -> Option<JsonValue<'a>> {
        self.members().find(|it| it.key.string().as_deref() == Some(key)).map(|it| it.value)
    }

    /// How many values it is made of, itself included.
    pub fn size(self) -> usize {
        self.record().end as usize - self.index
    }
}
