//! OWL/XML, by the W3C's recommendation, with the OWL API's rules and the names of older drafts.
//!
//! An element's children are read first, and then matched with what the grammar table says that it
//! takes. A fault costs the child of the root in which it stands, or only an annotation of that.

mod arguments;
mod attributes;
mod elements;
mod header;
mod iris;
mod leaves;
mod vocabulary;

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword, Term, TermMap};

use self::iris::OwlXmlIris;
use self::vocabulary::ElementKind;
use crate::Syntax;
use crate::reading::{
    EntityKinds, Occurrence, Parsed, Preamble, ReadContext, Reading, Statements, Stopped,
};
use crate::reserved_names::with_misuses_reported;
use crate::xml::{ElementEnd, HeldFaults, NextTag, XmlFault, XmlReader, read_document};

pub fn parse(text: &str, context: &ReadContext) -> Parsed {
    read_document(text, context.base, Some(vocabulary::starts_statement), |xml| {
        let mut parser = OwlXmlParser::new(text, context);
        // The caller asks the context whether reading was stopped.
        let _ = parser.document(xml);
        parser.preamble.prefixes = parser.iris.into_prefixes();
        let reading =
            Reading { statements: parser.statements, problems: parser.faults.into_problems() };
        let reading = with_misuses_reported(reading, Syntax::OwlXml, context);
        Parsed { preamble: parser.preamble, kinds: parser.kinds, body: Box::new(reading) }
    })
}

/// An element that was read, and waits for the end of its parent.
#[derive(Clone, Copy)]
struct ElementOperand {
    kind: ElementKind,
    term: Term,
    /// The name in its start tag.
    name_span: Span,
    span: Span,
}

/// An element with children, as far as its start tag tells.
struct OpenConstruct {
    kind: ElementKind,
    name_span: Span,
    /// The first argument, where an attribute or the element's name gives it.
    leading: Option<Term>,
    /// Where its children start among the parser's operands.
    first_operand: usize,
}

struct OwlXmlParser<'c> {
    context: &'c ReadContext<'c>,
    iris: OwlXmlIris<'c>,
    faults: HeldFaults,
    preamble: Preamble,
    statements: Statements,
    kinds: Vec<(Term, EntityKind)>,
    known_kinds: TermMap<EntityKinds>,
    /// The children of the open elements.
    operands: Vec<ElementOperand>,
    /// The annotations of the open elements.
    annotations: Vec<Term>,
    is_in_annotation: bool,
    /// Counts the elements that no annotation holds. A broken one without any has cost no logic.
    logical_elements: usize,
    unknown_elements: usize,
    has_warned_of_namespace: bool,
    text_buffer: String,
}

impl<'c> OwlXmlParser<'c> {
    fn new(text: &'c str, context: &'c ReadContext<'c>) -> OwlXmlParser<'c> {
        OwlXmlParser {
            context,
            iris: OwlXmlIris::new(text, context),
            faults: HeldFaults::default(),
            preamble: Preamble::default(),
            statements: Statements::default(),
            kinds: Vec::new(),
            known_kinds: TermMap::default(),
            operands: Vec::new(),
            annotations: Vec::new(),
            is_in_annotation: false,
            logical_elements: 0,
            unknown_elements: 0,
            has_warned_of_namespace: false,
            text_buffer: String::new(),
        }
    }

    fn document(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        if let NextTag::End(_) = self.next_tag(xml, "`<Ontology>`")? {
            return Ok(());
        }
        match self.ontology_tag(xml) {
            Ok(()) => {
                while let NextTag::Child = self.next_tag(xml, "an axiom")? {
                    self.faults.release();
                    self.ontology_child(xml)?;
                    self.statements.discard_notes();
                    self.annotations.clear();
                }
            }
            Err(fault) => drop(self.give_up(fault, xml)?),
        }
        self.next_tag(xml, "the end").map(drop)
    }

    fn ontology_child(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        let Some(kind) = self.element_kind(xml)? else { return Ok(()) };
        match kind {
            ElementKind::Construct(Keyword::Prefix) => self.prefix(xml),
            ElementKind::Construct(Keyword::Import) => self.import(xml),
            ElementKind::EntityAnnotation => self.entity_annotation(xml),
            ElementKind::Construct(Keyword::Ontology) => {
                let message = "a file holds one ontology; this second one is left out".to_owned();
                self.give_up(header::unmapped(xml.element().name.span, message), xml).map(drop)
            }
            _ if kind.is_statement() => self.statement(kind, xml),
            _ => {
                let fault = arguments::misplaced(kind, xml.element().name.span, "an axiom");
                self.give_up(fault, xml).map(drop)
            }
        }
    }

    #[inline]
    fn next_tag(&mut self, xml: &mut XmlReader, expected: &str) -> Result<NextTag, Stopped> {
        xml.next_tag(expected, &mut self.faults, self.context)
    }

    /// Reports a fault of the innermost open element, and passes the rest of that.
    #[cold]
    fn give_up(&mut self, fault: XmlFault, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        self.faults.add(fault);
        self.skip_element(xml)
    }

    fn skip_element(&mut self, xml: &mut XmlReader) -> Result<ElementEnd, Stopped> {
        xml.skip_element(&mut self.faults, self.context, |element| {
            let kind = ElementKind::of(element.name.local);
            self.logical_elements += usize::from(kind.is_some_and(ElementKind::is_logical));
        })
    }

    /// Returns `term`.
    #[inline]
    fn note(&mut self, term: Term, span: Span) -> Term {
        if !self.is_in_annotation {
            return self.statements.note(term, span);
        }
        if self.context.is_further_name(term) {
            self.statements.note_further_names([Occurrence { term, span: span.into() }]);
        }
        term
    }
}
