//! Hands a text to the reader of its syntax.

use owl_lsp_terms::{Scope, Terms};

use crate::rdf::{json_ld, mapping, rdf_xml, turtle};
use crate::reading::{Header, Parsed, ReadContext};
use crate::{Syntax, functional, manchester, obo, owl_xml};

/// The first step of reading. It gives nothing for functional syntax, which is read item by item.
///
/// Both steps recurse over nested expressions, and need a stack of
/// [`STACK_BYTES`](crate::reading::STACK_BYTES).
pub fn parse(text: &str, syntax: Syntax, context: &ReadContext) -> Option<Parsed> {
    Some(match syntax {
        Syntax::Functional => return None,
        Syntax::RdfXml => mapping::parse(rdf_xml::parse(text, context), context),
        Syntax::Turtle => mapping::parse(turtle::parse(text, context), context),
        Syntax::JsonLd => mapping::parse(json_ld::parse(text, context), context),
        Syntax::OwlXml => owl_xml::parse(text, context),
        Syntax::Manchester => manchester::parse(text, context),
        Syntax::Obo => obo::parse(text, context),
    })
}

/// The header as far as the first part of a file shows it, in any syntax.
pub fn leading_header(head: &str, base: &str) -> Header {
    let terms = Terms::default();
    let context = ReadContext::new(&terms, Scope::STANDALONE, base, &|| false);
    match parse(head, Syntax::of(head), &context) {
        Some(parsed) => parsed.preamble.header(),
        None => functional::leading_header(head),
    }
}
