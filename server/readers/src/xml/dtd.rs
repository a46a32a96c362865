//! All that stands before the root element: above all the internal DTD, with its entities and
//! attribute defaults.

use std::rc::Rc;

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};
use rustc_hash::FxHashMap;

use super::cursor::{XmlCursor, is_white_space};
use super::entities::{Entities, ExpansionBudget, MAX_ENTITY_DEPTH, Reference, too_deep};
use super::events::XmlFault;

/// Past it a prolog's faults say nothing new, and only the worst is kept.
const MOST_FAULTS: usize = 100;

pub(super) struct Prolog {
    pub entities: Entities,
    /// By the name of the element, as written.
    pub attribute_lists: FxHashMap<Box<str>, AttributeList>,
    pub faults: Vec<XmlFault>,
    pub budget: ExpansionBudget,
    /// Where the root element starts, or else the text ends.
    pub end: usize,
    /// `None` for an external one.
    parameter_entities: FxHashMap<Box<str>, Option<Rc<str>>>,
}

#[derive(Default)]
pub(super) struct AttributeList {
    /// For each declared name, whether its type is one whose spaces are collapsed.
    pub is_tokenized: FxHashMap<Box<str>, bool>,
    pub defaults: Vec<AttributeDefault>,
}

pub(super) struct AttributeDefault {
    pub name: String,
    /// With its references still in it.
    pub value: String,
}

impl Prolog {
    pub fn read(text: &str) -> Prolog {
        let mut prolog = Prolog {
            entities: Entities::default(),
            attribute_lists: FxHashMap::default(),
            faults: Vec::new(),
            budget: ExpansionBudget::for_document(text),
            end: 0,
            parameter_entities: FxHashMap::default(),
        };
        let mut cursor = XmlCursor::new(text, None);
        cursor.eat("\u{feff}");
        prolog.declarations(&mut cursor, 0);
        prolog.end = cursor.at;
        prolog
    }

    fn add_fault(&mut self, fault: XmlFault) {
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(fault);
        } else if fault.damage > self.faults[MOST_FAULTS - 1].damage {
            self.faults[MOST_FAULTS - 1] = fault;
        }
    }

    /// Reads up to the first start tag. Declarations count wherever they stand before it, so a
    /// lost `[` or `]>` costs nothing.
    fn declarations(&mut self, cursor: &mut XmlCursor, level: usize) {
        let (first, mut open_subset) = (cursor.at, None);
        loop {
            cursor.skip_white_space();
            let start = cursor.at;
            let result = match cursor.rest() {
                [] => break,
                [b'<', b'!', b'-', b'-', ..] => cursor.comment().1.map_or(Ok(()), Err),
                [b'<', b'?', ..] => processing_instruction(cursor, start == first),
                [b'<', b'!', ..] if cursor.eat("<!DOCTYPE") => {
                    let span = cursor.span_from(start);
                    self.doctype(cursor).map(|has_subset| open_subset = has_subset.then_some(span))
                }
                [b'<', b'!', ..] => self.declaration(cursor, level),
                [b'<', ..]
                    if level == 0 && !XmlCursor { at: start + 1, ..*cursor }.name().is_empty() =>
                {
                    break;
                }
                [b'%', ..] => self.parameter_entity(cursor, start).and_then(|text| {
                    let span = cursor.span_from(start);
                    if level >= MAX_ENTITY_DEPTH {
                        return Err(too_deep(span));
                    }
                    self.declarations(&mut XmlCursor::new(&text, Some(span)), level + 1);
                    Ok(())
                }),
                [b']', ..] if open_subset.is_some() => {
                    cursor.at += 1;
                    cursor.skip_white_space();
                    open_subset.take_if(|_| cursor.eat(">"));
                    Ok(())
                }
                [_, rest @ ..] => {
                    let text = cursor.take(memchr::memchr(b'<', rest).map(|at| at + 1)).trim_end();
                    let message =
                        format!("`{}` cannot stand before the root element", excerpt(text));
                    Err(XmlFault::error(cursor.span(start, start + text.len()), message))
                }
            };
            if let Err(fault) = result {
                let is_too_deep = level > 0 && fault.problem.kind == ProblemKind::Limit;
                self.add_fault(fault);
                if is_too_deep {
                    return;
                }
            }
        }
        if let Some(span) = open_subset {
            self.add_fault(XmlFault::tolerated(span, "this `<!DOCTYPE` has no `]>`"));
        }
    }

    /// After `<!DOCTYPE`. Returns whether an internal subset follows.
    fn doctype(&mut self, cursor: &mut XmlCursor) -> Result<bool, XmlFault> {
        cursor.skip_white_space();
        cursor.name();
        cursor.skip_white_space();
        let start = cursor.at;
        if external_id(cursor)? {
            self.entities.may_lack_some = true;
            let message = "an external DTD is never read";
            let problem =
                Problem::warning(ProblemKind::UnmappedContent, cursor.span_from(start), message);
            self.add_fault(XmlFault::harmless(problem));
            cursor.skip_white_space();
        }
        if cursor.eat("[") {
            return Ok(true);
        }
        expect(cursor, ">").map(|()| false)
    }

    /// At `<!`.
    fn declaration(&mut self, cursor: &mut XmlCursor, level: usize) -> Result<(), XmlFault> {
        let start = cursor.at;
        cursor.at += "<!".len();
        let result = match cursor.name() {
            "ENTITY" => self.entity(cursor, level),
            "ATTLIST" => self.attribute_list(cursor),
            "ELEMENT" | "NOTATION" => skip_declaration(cursor),
            _ => Err(XmlFault::error(
                cursor.span_from(start),
                "expected a declaration such as `<!ENTITY …>`",
            )),
        };
        if result.is_err() {
            cursor.take(memchr::memchr3(b'<', b'>', b']', cursor.rest()));
            cursor.eat(">");
        }
        result
    }

    fn entity(&mut self, cursor: &mut XmlCursor, level: usize) -> Result<(), XmlFault> {
        cursor.skip_white_space();
        let is_parameter = cursor.eat("%");
        cursor.skip_white_space();
        let name = expect_name(cursor)?;
        cursor.skip_white_space();
        let replacement = if external_id(cursor)? {
            skip_declaration(cursor)?;
            None
        } else {
            let value = quoted(cursor)?;
            cursor.skip_white_space();
            expect(cursor, ">")?;
            Some(self.entity_value(value, level)?)
        };
        if is_parameter {
            self.parameter_entities.entry(name.into()).or_insert(replacement.map(Rc::from));
        } else {
            self.entities.declare(name, replacement);
        }
        Ok(())
    }

    /// References to general entities stay, to be expanded where this one is used.
    fn entity_value(&mut self, mut cursor: XmlCursor, level: usize) -> Result<String, XmlFault> {
        let mut value = String::new();
        loop {
            value += cursor.take(memchr::memchr3(b'&', b'%', b'\r', cursor.rest()));
            let start = cursor.at;
            let mut after = XmlCursor { at: start + 1, ..cursor };
            match cursor.rest() {
                [] => return Ok(value),
                [b'&', b'#', ..] => {
                    if let Reference::Character(character) = Reference::read(&mut cursor)? {
                        value.push(character);
                    }
                }
                [b'%', ..] if !after.name().is_empty() && after.eat(";") => {
                    value += &self.parameter_entity(&mut cursor, start)?;
                }
                [b'\r', ..] if level == 0 => {
                    cursor.at += 1;
                    cursor.eat("\n");
                    value.push('\n');
                }
                _ => value += cursor.take(Some(1)),
            }
        }
    }

    /// At the `%` of a reference.
    fn parameter_entity(
        &mut self,
        cursor: &mut XmlCursor,
        start: usize,
    ) -> Result<Rc<str>, XmlFault> {
        cursor.at += 1;
        let name = expect_name(cursor)?;
        expect(cursor, ";")?;
        let span = cursor.span_from(start);
        let what = match self.parameter_entities.get(name) {
            Some(Some(text)) => return self.budget.spend(text.len(), span).map(|()| text.clone()),
            Some(None) => "is external, and so is never read",
            None => "is not declared",
        };
        self.entities.may_lack_some = true;
        Err(XmlFault::error(span, format!("the entity `%{};` {what}", excerpt(name))).counted())
    }

    fn attribute_list(&mut self, cursor: &mut XmlCursor) -> Result<(), XmlFault> {
        cursor.skip_white_space();
        let list = self.attribute_lists.entry(expect_name(cursor)?.into()).or_default();
        loop {
            cursor.skip_white_space();
            if cursor.eat(">") {
                return Ok(());
            }
            let name = expect_name(cursor)?;
            cursor.skip_white_space();
            let is_tokenized = cursor.name() != "CDATA";
            cursor.skip_white_space();
            if cursor.eat("(") {
                cursor.take(memchr::memchr2(b')', b'>', cursor.rest()));
                expect(cursor, ")")?;
                cursor.skip_white_space();
            }
            let mut default = None;
            if !cursor.eat("#REQUIRED") && !cursor.eat("#IMPLIED") {
                cursor.eat("#FIXED");
                cursor.skip_white_space();
                let value = quoted(cursor)?.take(None).replace("\r\n", "\n");
                default = Some(AttributeDefault { name: name.to_owned(), value });
            }
            if !list.is_tokenized.contains_key(name) {
                list.is_tokenized.insert(name.into(), is_tokenized);
                list.defaults.extend(default);
            }
        }
    }
}

fn processing_instruction(cursor: &mut XmlCursor, is_first: bool) -> Result<(), XmlFault> {
    let start = cursor.at;
    let text = cursor.processing_instruction()?.as_bytes();
    if !is_first
        && text.strip_prefix(b"xml").and_then(<[u8]>::first).is_some_and(|&it| is_white_space(it))
    {
        let message = "the XML declaration must be the very first thing in the file";
        return Err(XmlFault::tolerated(cursor.span_from(start), message));
    }
    Ok(())
}

/// Passes `SYSTEM "…"` or `PUBLIC "…" "…"`, and returns whether there was one.
fn external_id(cursor: &mut XmlCursor) -> Result<bool, XmlFault> {
    let literals = if cursor.eat("PUBLIC") { 2 } else { usize::from(cursor.eat("SYSTEM")) };
    for _ in 0..literals {
        cursor.skip_white_space();
        quoted(cursor)?;
    }
    Ok(literals > 0)
}

fn skip_declaration(cursor: &mut XmlCursor) -> Result<(), XmlFault> {
    loop {
        cursor.take(cursor.rest().iter().position(|byte| b"<>\"'".contains(byte)));
        match cursor.peek() {
            Some(b'"' | b'\'') => drop(quoted(cursor)?),
            _ => return expect(cursor, ">"),
        }
    }
}

/// Passes a text in quotes, and returns a cursor over it.
fn quoted<'a>(cursor: &mut XmlCursor<'a>) -> Result<XmlCursor<'a>, XmlFault> {
    let [quote @ (b'"' | b'\''), rest @ ..] = cursor.rest() else {
        return Err(expected(cursor.next_span(), "a text in quotes"));
    };
    let unclosed = || XmlFault::error(cursor.next_span(), "this quote is not closed");
    let start = cursor.at + 1;
    let end = start + memchr::memchr(*quote, rest).ok_or_else(unclosed)?;
    // What follows a closing quote shows whether it really opens a later text.
    if cursor
        .text
        .as_bytes()
        .get(end + 1)
        .is_some_and(|&it| !is_white_space(it) && !b">[".contains(&it))
    {
        return Err(unclosed());
    }
    cursor.at = end + 1;
    Ok(XmlCursor { text: &cursor.text[..end], at: start, ..*cursor })
}

fn expect_name<'a>(cursor: &mut XmlCursor<'a>) -> Result<&'a str, XmlFault> {
    Some(cursor.name())
        .filter(|it| !it.is_empty())
        .ok_or_else(|| expected(cursor.next_span(), "a name"))
}

fn expect(cursor: &mut XmlCursor, text: &str) -> Result<(), XmlFault> {
    if cursor.eat(text) { Ok(()) } else { Err(expected(cursor.next_span(), &format!("`{text}`"))) }
}

fn expected(span: Span, what: &str) -> XmlFault {
    XmlFault::error(span, format!("expected {what} in this declaration"))
}
