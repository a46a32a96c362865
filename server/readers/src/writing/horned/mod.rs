//! The syntaxes that horned-owl writes: OWL/XML, Manchester syntax, RDF/XML and Turtle.

mod axioms;
mod expressions;
mod guard;
mod rdf;
mod triples;

use horned_owl::curie::PrefixMapping;
use horned_owl::io::{omn, owx};
use horned_owl::model::{Import, MutableOntology, OntologyID};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use owl_lsp_terms::Terms;

use self::expressions::HornedBuilder;
use self::guard::{guarded, xml_text};
pub(super) use self::rdf::{RdfLayout, rdf, restate_for_rdf};
use super::document::{OntologyDocument, Refusal};

/// Below this line horned-owl goes on in functional syntax, which other tools do not read there.
const MANCHESTER_APPENDIX: &str = "\n# General axioms\n";

pub(super) fn owl_xml(document: &OntologyDocument, terms: &Terms) -> Result<String, Refusal> {
    let (ontology, prefixes) = (ontology(document, terms)?, prefix_mapping(document));
    let bytes = guarded(|| owx::writer::write(Vec::new(), &ontology, Some(&prefixes)));
    xml_text(&bytes.map_err(Refusal::of_document)?, document, terms)
}

pub(super) fn manchester(document: &OntologyDocument, terms: &Terms) -> Result<String, Refusal> {
    let (ontology, prefixes) = (ontology(document, terms)?, prefix_mapping(document));
    let bytes = guarded(|| omn::write(Vec::new(), &ontology, Some(&prefixes)));
    let mut text = String::from_utf8_lossy(&bytes.map_err(Refusal::of_document)?).into_owned();
    // What stood there is then found missing when the text is read back.
    text.truncate(text.rfind(MANCHESTER_APPENDIX).unwrap_or(text.len()));
    Ok(text)
}

fn ontology(
    document: &OntologyDocument,
    terms: &Terms,
) -> Result<RcComponentMappedOntology, Refusal> {
    let builder = HornedBuilder::new(terms);
    let iri = |iri: &String| builder.build.iri(iri.as_str());
    let mut ontology = RcComponentMappedOntology::new_rc();
    ontology.insert(OntologyID {
        iri: document.iri.as_ref().map(iri),
        viri: document.version.as_ref().map(iri),
    });
    ontology.extend(document.imports.iter().map(|import| Import(iri(import)).into()));
    guard::for_each_statement(document, |statement| {
        ontology.insert(builder.statement(statement)?);
        Ok(())
    })?;
    Ok(ontology)
}

fn prefix_mapping(document: &OntologyDocument) -> PrefixMapping {
    let mut mapping = PrefixMapping::default();
    for (name, namespace) in document.prefixes.iter() {
        // It only rejects the name `_`, which is not among the usable ones.
        _ = mapping.add_prefix(name, namespace);
    }
    mapping
}
