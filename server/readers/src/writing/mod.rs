//! A whole ontology to text. No text is given out before it was read back with the same axioms.

pub(crate) mod declarations;
mod document;
pub(crate) mod fingerprints;
pub(crate) mod functional;
mod horned;
pub(crate) mod normal_form;
pub(crate) mod order;
mod read_back;

use owl_lsp_terms::Terms;

pub use self::document::{
    DocumentStatement, ImportedEntities, NoImports, OntologyDocument, Origin, OutputSyntax, Refusal,
};
use self::horned::{DefaultPrefix, RdfLayout};
use self::order::OwlApiOrder;

/// Equal documents give equal texts. Entities that nothing declares get a declaration.
///
/// It recurses over nested expressions, and needs a stack of [`STACK_BYTES`](crate::reading::STACK_BYTES).
pub fn write(
    mut document: OntologyDocument,
    syntax: OutputSyntax,
    terms: &Terms,
    imported: &dyn ImportedEntities,
) -> Result<String, Refusal> {
    let order = OwlApiOrder::new(terms, &document.statements);
    document.prefixes = functional::usable_prefixes(&document);
    normal_form::normalize(&mut document, &order);
    let signature = declarations::signature(&document.statements, &order);
    declarations::add_missing(&mut document.statements, &signature, terms, imported);
    if matches!(syntax, OutputSyntax::RdfXml | OutputSyntax::Turtle) {
        horned::restate_for_rdf(&mut document, terms);
    }
    order.sort_statements(&mut document.statements);

    let checked = |text: Result<String, Refusal>| {
        let text = text?;
        read_back::compare(&text, &document, syntax, terms, imported).map(|()| text)
    };
    let as_rdf = |layout| checked(horned::rdf(&document, layout, terms));
    let as_frames = |prefix| checked(horned::manchester(&document, prefix, terms));
    match syntax {
        OutputSyntax::Functional => {
            checked(Ok(functional::lay_out(&document, &signature, terms, imported)))
        }
        OutputSyntax::OwlXml => checked(horned::owl_xml(&document, terms)),
        OutputSyntax::Manchester => {
            as_frames(DefaultPrefix::Used).or_else(|_| as_frames(DefaultPrefix::Unused))
        }
        OutputSyntax::Turtle => as_rdf(RdfLayout::Turtle),
        // The nested layout is the usual one, but it mangles some graphs.
        OutputSyntax::RdfXml => {
            as_rdf(RdfLayout::NestedXml).or_else(|_| as_rdf(RdfLayout::FlatXml))
        }
    }
}
