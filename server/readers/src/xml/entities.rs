//! References to characters and entities, the limit on their expansion, and attribute values.

use std::borrow::Cow;
use std::cell::Cell;

use owl_lsp_syntax::{Span, excerpt};
use rustc_hash::FxHashMap;

use super::cursor::XmlCursor;
use super::events::XmlFault;

/// Entities and attribute defaults may add this many times the document's size, plus the allowance.
const EXPANSION_FACTOR: usize = 10;
const EXPANSION_ALLOWANCE: usize = 1 << 20;
pub(super) const MAX_ENTITY_DEPTH: usize = 64;

pub(super) enum Reference<'a> {
    Character(char),
    Entity(&'a str),
}

impl<'a> Reference<'a> {
    /// At `&`, which is passed even if no reference starts there.
    pub fn read(cursor: &mut XmlCursor<'a>) -> Result<Reference<'a>, XmlFault> {
        let start = cursor.at;
        cursor.at += 1;
        if cursor.eat("#") {
            let radix = if cursor.eat("x") { 16 } else { 10 };
            let length = cursor.rest().iter().take_while(|it| it.is_ascii_alphanumeric()).count();
            let code = u32::from_str_radix(cursor.take(Some(length)), radix).ok();
            let character = code.and_then(char::from_u32).filter(|&c| c != '\0');
            return match (cursor.eat(";"), character) {
                (true, Some(character)) => Ok(Reference::Character(character)),
                _ => {
                    let written = excerpt(&cursor.text[start..cursor.at]);
                    let message = format!("`{written}` is not a character reference like `&#228;`");
                    Err(XmlFault::error(cursor.span_from(start), message))
                }
            };
        }
        let name = cursor.name();
        if name.is_empty() || !cursor.eat(";") {
            let message = "this `&` must be written `&amp;`, or its reference must end in `;`";
            return Err(XmlFault::error(cursor.span_from(start), message));
        }
        Ok(match name {
            "amp" => Reference::Character('&'),
            "lt" => Reference::Character('<'),
            "gt" => Reference::Character('>'),
            "quot" => Reference::Character('"'),
            "apos" => Reference::Character('\''),
            _ => Reference::Entity(name),
        })
    }
}

/// How many more bytes may come from the DTD.
#[derive(Clone, Copy)]
pub(super) struct ExpansionBudget(usize);

impl ExpansionBudget {
    pub fn for_document(text: &str) -> ExpansionBudget {
        ExpansionBudget(text.len().saturating_mul(EXPANSION_FACTOR) + EXPANSION_ALLOWANCE)
    }

    pub fn spend(&mut self, bytes: usize, span: Span) -> Result<(), XmlFault> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            let limit = format!("{EXPANSION_FACTOR} times the file's size plus 1 MiB");
            XmlFault::limit(span, format!("what the DTD adds is past the limit of {limit}"))
        })?;
        Ok(())
    }
}

/// What expanding an entity takes. Knowing it beforehand lets a huge one cost only its own uses.
#[derive(Clone, Copy)]
enum Expansion {
    Unmeasured,
    /// Also while it is being measured.
    Circular,
    TooDeep,
    Finite {
        bytes: usize,
        depth: usize,
    },
}

struct XmlEntity {
    /// `None` if it is external.
    replacement: Option<String>,
    expansion: Cell<Expansion>,
}

/// The general entities.
#[derive(Default)]
pub(super) struct Entities {
    by_name: FxHashMap<Box<str>, XmlEntity>,
    /// The DTD has an external part, which might declare more.
    pub may_lack_some: bool,
}

impl Entities {
    /// The first declaration of a name counts.
    pub fn declare(&mut self, name: &str, replacement: Option<String>) {
        let entity = XmlEntity { replacement, expansion: Cell::new(Expansion::Unmeasured) };
        self.by_name.entry(name.into()).or_insert(entity);
    }

    /// The text for a reference at `span`. The budget pays for the references within it too, so
    /// those come without one.
    pub fn replacement(
        &self,
        name: &str,
        span: Span,
        budget: Option<&mut ExpansionBudget>,
    ) -> Result<&str, XmlFault> {
        let fault = |what: &str| {
            XmlFault::error(span, format!("the entity `&{};` {what}", excerpt(name))).counted()
        };
        let entity = self.by_name.get(name).ok_or_else(|| match self.may_lack_some {
            true => {
                fault("is not declared here, and an external DTD is never read").hiding_markup()
            }
            false => fault("is not declared"),
        })?;
        let external = || fault("is external, and so is never read").hiding_markup();
        let replacement = entity.replacement.as_deref().ok_or_else(external)?;
        match (self.measure(entity, 0), budget) {
            (Expansion::Finite { bytes, .. }, Some(budget)) => budget.spend(bytes, span)?,
            (Expansion::Finite { .. }, None) => {}
            (Expansion::TooDeep, _) => return Err(too_deep(span)),
            _ => return Err(fault("expands without end").hiding_markup()),
        }
        Ok(replacement)
    }

    fn measure(&self, entity: &XmlEntity, level: usize) -> Expansion {
        if !matches!(entity.expansion.get(), Expansion::Unmeasured) {
            return entity.expansion.get();
        }
        if level > MAX_ENTITY_DEPTH {
            return Expansion::TooDeep;
        }
        entity.expansion.set(Expansion::Circular);
        let expansion = self.measure_text(entity.replacement.as_deref().unwrap_or(""), level);
        entity.expansion.set(expansion);
        expansion
    }

    fn measure_text(&self, text: &str, level: usize) -> Expansion {
        let (mut total, mut deepest) = (text.len(), 0);
        for at in memchr::memchr_iter(b'&', text.as_bytes()) {
            let mut cursor = XmlCursor { text, at: at + 1, reference: None };
            let Some(inner) = self.by_name.get(cursor.name()).filter(|_| cursor.eat(";")) else {
                continue;
            };
            match self.measure(inner, level + 1) {
                Expansion::Finite { depth: MAX_ENTITY_DEPTH.., .. } => return Expansion::TooDeep,
                Expansion::Finite { bytes, depth } => {
                    (total, deepest) = (total.saturating_add(bytes), deepest.max(depth));
                }
                endless => return endless,
            }
        }
        Expansion::Finite { bytes: total, depth: deepest + 1 }
    }

    /// Normalizes the value that runs from the cursor to the end of its text.
    #[inline]
    pub fn attribute_value<'a>(
        &self,
        cursor: XmlCursor<'a>,
        budget: Option<&mut ExpansionBudget>,
    ) -> Result<Cow<'a, str>, XmlFault> {
        let is_special = |&byte: &u8| (byte < b' ') | (byte == b'&') | (byte == b'<');
        if !cursor.rest().iter().fold(false, |any, byte| any | is_special(byte)) {
            return Ok(Cow::Borrowed(&cursor.text[cursor.at..]));
        }
        const USUAL_NAMESPACE_BYTES: usize = 64;
        let mut value = String::with_capacity(cursor.rest().len() + USUAL_NAMESPACE_BYTES);
        self.normalize(cursor, budget, &mut value)?;
        Ok(Cow::Owned(value))
    }

    fn normalize(
        &self,
        mut cursor: XmlCursor,
        mut budget: Option<&mut ExpansionBudget>,
        value: &mut String,
    ) -> Result<(), XmlFault> {
        loop {
            let is_special = |byte: &u8| matches!(byte, b'&' | b'<' | b'\n' | b'\r' | b'\t');
            *value += cursor.take(cursor.rest().iter().position(is_special));
            let start = cursor.at;
            match cursor.peek() {
                None => return Ok(()),
                Some(b'<') => return Err(bare_less_than(cursor.next_span())),
                Some(b'&') => match Reference::read(&mut cursor)? {
                    Reference::Character(character) => value.push(character),
                    Reference::Entity(name) => {
                        let span = cursor.span_from(start);
                        let text = self.replacement(name, span, budget.as_deref_mut())?;
                        self.normalize(XmlCursor::new(text, Some(span)), None, value)?;
                    }
                },
                Some(_) => {
                    // An entity's line ends were normalized where it was declared.
                    if !(cursor.reference.is_none() && cursor.eat("\r\n")) {
                        cursor.at += 1;
                    }
                    value.push(' ');
                }
            }
        }
    }
}

pub(super) fn too_deep(span: Span) -> XmlFault {
    XmlFault::limit(
        span,
        format!("entities nest deeper than the limit of {MAX_ENTITY_DEPTH} levels"),
    )
}

pub(super) fn bare_less_than(span: Span) -> XmlFault {
    XmlFault::error(span, "this `<` must be written `&lt;`")
}
