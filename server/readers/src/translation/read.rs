//! The one interface of the readers: hands a text to the reader of its syntax.

use std::borrow::Cow;

use owl_lsp_syntax::Problem;

use super::{manchester, obo, owl_xml, rdf};
use crate::translation::TranslationBuilder;
use crate::translation::problems::failure;
use crate::{ExternalKinds, Syntax, Translation, functional};

/// horned-owl recurses over expressions and over RDF lists.
const READER_STACK_BYTES: usize = 256 << 20;

/// Reads a text in any syntax but the functional one. `base` resolves relative IRIs.
pub fn translate(text: &str, syntax: Syntax, base: &str, known: &ExternalKinds) -> Translation {
    let mut translation = TranslationBuilder::default();
    let outcome = std::thread::scope(|scope| {
        let reader = std::thread::Builder::new().stack_size(READER_STACK_BYTES);
        let running =
            reader.spawn_scoped(scope, || read(text, syntax, base, known, &mut translation));
        let gave_up = || Err(failure(text, syntax, 0, "the reader failed on its content"));
        running.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(gave_up)
    });
    translation.problems.extend(outcome.err());
    translation.finish()
}

fn read(
    text: &str,
    syntax: Syntax,
    base: &str,
    known: &ExternalKinds,
    translation: &mut TranslationBuilder,
) -> Result<(), Problem> {
    // Not every reader knows a lone CR. Swapping it keeps every offset.
    let text =
        &*if text.contains('\n') { Cow::from(text) } else { text.replace('\r', "\n").into() };
    match syntax {
        Syntax::OwlXml => owl_xml::read(text, translation),
        Syntax::Manchester => manchester::read(text, known, translation),
        Syntax::Obo => obo::read(text, translation),
        _ => rdf::read(text, syntax, base, known, translation),
    }
}

/// The ontology IRI and the version IRI in the first part of a file.
pub fn header_iris(head: &str) -> Vec<String> {
    match Syntax::of(head) {
        Syntax::Functional => functional::leading_header(head).iris,
        syntax @ (Syntax::RdfXml | Syntax::Turtle) => rdf::header_iris(head, syntax),
        Syntax::OwlXml => owl_xml::header_iris(head),
        Syntax::Manchester => manchester::header_iris(head),
        Syntax::Obo => obo::header_iris(head),
    }
}
