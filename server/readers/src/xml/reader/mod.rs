//! The stream of a document's events.

mod children;
mod end_tags;
mod start_tags;

use std::collections::VecDeque;
use std::rc::Rc;

use owl_lsp_syntax::{Span, excerpt};

pub(crate) use self::children::NextTag;
use super::base::BaseIri;
use super::cursor::{XmlCursor, find_control_character, with_line_feeds};
use super::dtd::Prolog;
use super::entities::{ExpansionBudget, Reference};
use super::events::{XmlDamage, XmlElement, XmlEvent, XmlFault};
use super::scope::InheritedScope;

/// Each level of an expression takes two in RDF/XML, and so does each member of a list that is
/// written with `rdf:rest`.
pub const MAX_ELEMENT_DEPTH: usize = 10_000;

/// Whether an element is one that usually stands right below the root.
pub(crate) type StartsStatement = fn(&XmlElement) -> bool;

/// Lets `read` take the events of `text`.
///
/// A child of the root that lacks its end tag takes in all that follows, which shows only at the
/// root's end. Then `read` is run once more, with that child ending where a statement starts.
pub(crate) fn read_document<T>(
    text: &str,
    base: &str,
    starts_statement: Option<StartsStatement>,
    mut read: impl FnMut(&mut XmlReader) -> T,
) -> T {
    let prolog = Prolog::read(text);
    let mut reader = XmlReader::new(text, &prolog, base);
    let result = read(&mut reader);
    let Some(starts_statement) = starts_statement.filter(|_| !reader.unclosed.is_empty()) else {
        return result;
    };
    drop(result);
    let resumption = Some(Resumption { unclosed: reader.unclosed, starts_statement });
    read(&mut XmlReader { resumption, ..XmlReader::new(text, &prolog, base) })
}

/// What a second reading knows from the first.
struct Resumption {
    /// Where the elements start that have no end tag, in order.
    unclosed: Vec<usize>,
    starts_statement: StartsStatement,
}

struct OpenElement<'a> {
    name: &'a str,
    name_span: Span,
    scope_mark: usize,
    has_children: bool,
    /// A fault was reported that would explain a missing end tag.
    is_broken: bool,
    has_stray_end_tag: bool,
}

pub(crate) struct XmlReader<'a> {
    prolog: &'a Prolog,
    cursor: XmlCursor<'a>,
    /// Where to go on after each entity that is being read.
    suspended: Vec<XmlCursor<'a>>,
    budget: ExpansionBudget,
    scope: InheritedScope<'a>,
    element: XmlElement<'a>,
    /// An element stays here until its `End` is given out.
    open: Vec<OpenElement<'a>>,
    queued: VecDeque<XmlEvent<'a>>,
    has_root: bool,
    /// A fault has run into the end of the text, which so needs no fault of its own.
    has_fault_at_end: bool,
    lost_parents: usize,
    /// Where the elements start that were still open at the root's end tag.
    unclosed: Vec<usize>,
    resumption: Option<Resumption>,
}

impl<'a> XmlReader<'a> {
    fn new(text: &'a str, prolog: &'a Prolog, base: &str) -> XmlReader<'a> {
        let control_character = find_control_character(text).map(|at| {
            let code = text.as_bytes()[at];
            let message = format!("XML does not allow the control character U+{code:04X}");
            XmlFault::tolerated(Span::new(at, at + 1), message)
        });
        let faults = prolog.faults.iter().cloned().chain(control_character);
        XmlReader {
            prolog,
            cursor: XmlCursor { text, at: prolog.end, reference: None },
            suspended: Vec::new(),
            budget: prolog.budget,
            scope: InheritedScope::new(base),
            element: XmlElement::default(),
            open: Vec::new(),
            queued: faults.map(|fault| XmlEvent::Fault(Box::new(fault))).collect(),
            has_root: false,
            has_fault_at_end: false,
            lost_parents: 0,
            unclosed: Vec::new(),
            resumption: None,
        }
    }

    /// The start tag of the latest `Start`, until the next event is taken.
    #[inline]
    pub fn element(&self) -> &XmlElement<'a> {
        &self.element
    }

    /// The prefixes that the innermost open element declares, with their namespaces.
    pub fn declared_prefixes(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.scope.declared_since(self.open.last().map_or(self.scope.mark(), |it| it.scope_mark))
    }

    /// Of the innermost open element.
    #[inline]
    pub fn base(&self) -> &Rc<BaseIri> {
        &self.scope.base
    }

    /// Of the innermost open element. It may be empty.
    #[inline]
    pub fn language(&self) -> &Rc<str> {
        &self.scope.language
    }

    /// How many end tags without a start tag have followed another tag. The elements before such a
    /// one were given out as children of the wrong parent.
    pub fn lost_parents(&self) -> usize {
        self.lost_parents
    }

    /// Right after a `Start`: whether the element holds text, other than white space, or elements.
    #[inline]
    pub fn has_content(&self) -> bool {
        self.content_ahead().is_some()
    }

    /// Right after a `Start`: whether the element's content starts with text.
    pub fn next_is_text(&self) -> bool {
        self.content_ahead().is_some_and(|content| !content.starts_with(b"<"))
    }

    #[inline]
    fn content_ahead(&self) -> Option<&'a [u8]> {
        if matches!(self.queued.back(), Some(XmlEvent::End(_))) {
            return None;
        }
        let mut ahead = self.cursor;
        loop {
            ahead.skip_white_space();
            match ahead.rest() {
                [b'<', b'!', b'-', b'-', ..] => drop(ahead.comment()),
                [b'<', b'?', ..] => drop(ahead.processing_instruction()),
                [b'<', b'/', ..] => return None,
                content => return Some(content),
            }
        }
    }

    /// As `next_event`, but white space may be left out.
    #[inline]
    pub fn next_markup(&mut self) -> XmlEvent<'a> {
        if self.queued.is_empty() {
            self.cursor.skip_indentation();
        }
        self.next_event()
    }

    pub fn next_event(&mut self) -> XmlEvent<'a> {
        loop {
            let event = self.queued.pop_front().or_else(|| self.scan());
            let Some(event) = event else { continue };
            if let XmlEvent::Fault(fault) = &event {
                self.has_fault_at_end |= fault.damage == XmlDamage::Unknown
                    && self.cursor.peek().is_none()
                    && self.suspended.is_empty();
            }
            let depth = self.open.len();
            if let XmlEvent::End(_) = event
                && let Some(closed) = self.open.pop()
            {
                self.scope.restore(closed.scope_mark);
            }
            match event {
                XmlEvent::Start if depth == MAX_ELEMENT_DEPTH + 1 => {
                    let limit = format!("the limit of {MAX_ELEMENT_DEPTH} levels");
                    let message = format!("elements nest deeper than {limit}");
                    return fault_event(XmlFault::limit(self.element.name.span, message));
                }
                _ if depth > MAX_ELEMENT_DEPTH => {}
                _ => return event,
            }
        }
    }

    fn queue_fault(&mut self, fault: XmlFault) {
        self.queued.push_back(fault_event(fault));
    }

    /// Reads on, which may give an event or queue some.
    #[inline]
    fn scan(&mut self) -> Option<XmlEvent<'a>> {
        if self.open.is_empty() && (self.has_root || self.cursor.peek().is_none()) {
            return self.after_root();
        }
        let start = self.cursor.at;
        match self.cursor.rest() {
            [b'<', b'/', ..] => self.end_tag(),
            [b'<', b'!' | b'?', ..] => self.other_markup(),
            [b'<', ..] => self.start_tag(),
            [b'&', ..] => self.reference().unwrap_or_else(|fault| Some(fault_event(fault))),
            [b'\r', ..] if self.cursor.reference.is_none() => {
                self.cursor.at += 1;
                self.cursor.eat("\n");
                Some(XmlEvent::Text("\n".into(), self.cursor.span_from(start)))
            }
            [_, rest @ ..] => {
                let length = memchr::memchr3(b'<', b'&', b'\r', rest).map(|at| at + 1);
                let text = self.cursor.take(length);
                Some(XmlEvent::Text(text.into(), self.cursor.span_from(start)))
            }
            [] => {
                match self.suspended.pop() {
                    Some(outer) => self.cursor = outer,
                    None => self.end_of_text(),
                }
                None
            }
        }
    }

    fn reference(&mut self) -> Result<Option<XmlEvent<'a>>, XmlFault> {
        let start = self.cursor.at;
        let reference = Reference::read(&mut self.cursor)?;
        let span = self.cursor.span_from(start);
        match reference {
            Reference::Character(character) => {
                Ok(Some(XmlEvent::Text(character.to_string().into(), span)))
            }
            Reference::Entity(name) => {
                let budget = self.suspended.is_empty().then_some(&mut self.budget);
                let text = self.prolog.entities.replacement(name, span, budget)?;
                let outer = std::mem::replace(&mut self.cursor, XmlCursor::new(text, Some(span)));
                self.suspended.push(outer);
                Ok(None)
            }
        }
    }

    /// At `<!` or `<?`.
    fn other_markup(&mut self) -> Option<XmlEvent<'a>> {
        let start = self.cursor.at;
        if self.cursor.rest().starts_with(b"<!--") {
            let (text, fault) = self.cursor.comment();
            self.queued.extend(fault.map(fault_event));
            return Some(XmlEvent::Comment(text));
        }
        if self.cursor.rest().starts_with(b"<?") {
            let instruction = self.cursor.processing_instruction();
            return Some(instruction.map_or_else(fault_event, XmlEvent::ProcessingInstruction));
        }
        if !self.cursor.eat("<![CDATA[") {
            self.cursor.at += "<!".len();
            let span = self.cursor.span_from(start);
            self.cursor.take(memchr::memchr(b'<', self.cursor.rest()));
            return Some(fault_event(XmlFault::error(span, "expected `<!--` or `<![CDATA[`")));
        }
        let opening = self.cursor.span_from(start);
        let Some(text) = self.cursor.take_until("]]>") else {
            let fault = XmlFault::error(opening, "this `<![CDATA[` has no `]]>`");
            return Some(fault_event(fault.hiding_markup()));
        };
        let text =
            if self.cursor.reference.is_none() { with_line_feeds(text) } else { text.into() };
        Some(XmlEvent::Text(text, self.cursor.span_from(start)))
    }

    /// Only comments and processing instructions may follow the root.
    fn after_root(&mut self) -> Option<XmlEvent<'a>> {
        if !std::mem::replace(&mut self.has_root, true) {
            let fault = XmlFault::error(self.cursor.next_span(), "the file has no XML element");
            return Some(fault_event(fault));
        }
        self.cursor.skip_white_space();
        match self.cursor.rest() {
            [] => {
                let Some(outer) = self.suspended.pop() else { return Some(XmlEvent::Finished) };
                self.cursor = outer;
                None
            }
            [b'<', b'!', b'-', b'-', ..] | [b'<', b'?', ..] => self.other_markup(),
            _ => {
                let start = self.cursor.at;
                let rest = self.cursor.take(None);
                let line = rest.split(['\n', '\r']).next().unwrap_or_default();
                let shown = line.split_inclusive('>').next().unwrap_or_default();
                let span = self.cursor.span(start, start + shown.len());
                let message = format!("`{}` stands after the root element's end", excerpt(shown));
                Some(fault_event(match rest.contains(['<', '>', '&']) {
                    true => XmlFault::error(span, message + ", where nothing is read"),
                    false => XmlFault::tolerated(span, message),
                }))
            }
        }
    }
}

#[cold]
fn fault_event<'a>(fault: XmlFault) -> XmlEvent<'a> {
    XmlEvent::Fault(Box::new(fault))
}
