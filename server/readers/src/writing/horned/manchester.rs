//! Manchester syntax.

use horned_owl::curie::PrefixMapping;
use horned_owl::io::omn;
use horned_owl::model::MutableOntology;
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use owl_lsp_terms::{Node, Terms};

use super::expressions::HornedBuilder;
use super::guard::{for_each_statement, guarded};
use crate::writing::document::{OntologyDocument, Refusal};

/// Below this line horned-owl goes on in functional syntax, which other tools do not read there.
const APPENDIX: &str = "\n# General axioms\n";

/// Its names are written bare, so they may be taken for keywords.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DefaultPrefix {
    Used,
    Unused,
}

pub fn manchester(
    document: &OntologyDocument,
    default_prefix: DefaultPrefix,
    terms: &Terms,
) -> Result<String, Refusal> {
    let (builder, mut ontology) = (HornedBuilder::new(terms), RcComponentMappedOntology::new_rc());
    for_each_statement(document, |statement| {
        ontology.insert(builder.statement(statement)?);
        Ok(())
    })?;
    let mut mapping = PrefixMapping::default();
    for (name, namespace) in document.prefixes.iter() {
        if !name.is_empty() || default_prefix == DefaultPrefix::Used {
            // It only rejects the name `_`, which is not among the usable ones.
            _ = mapping.add_prefix(name, namespace);
        }
    }
    let bytes = guarded(|| omn::write(Vec::new(), &ontology, Some(&mapping)));
    let text = String::from_utf8_lossy(&bytes.map_err(Refusal::of_document)?).into_owned();
    let frames = text.splitn(mapping.mappings().count() + 1, '\n').last().unwrap_or_default();
    let frames = frames.strip_prefix("\nOntology:\n").unwrap_or(frames);
    Ok(header(document) + without_appendix(frames, document, terms))
}

/// horned-owl would abbreviate these IRIs, which the OWL API does not read.
fn header(document: &OntologyDocument) -> String {
    let mut text = String::new();
    for (name, namespace) in document.prefixes.iter() {
        text.extend(["Prefix: ", name, ": <", namespace, ">\n"]);
    }
    text.push_str("\nOntology:");
    for iri in document.iri.iter().chain(&document.version) {
        text.extend([" <", iri, ">"]);
    }
    for iri in &document.imports {
        text.extend(["\n    Import: <", iri, ">"]);
    }
    text + "\n"
}

/// What stood there is then found missing when the text is read back.
fn without_appendix<'a>(frames: &'a str, document: &OntologyDocument, terms: &Terms) -> &'a str {
    let mut in_literals = 0;
    for statement in &document.statements {
        statement.for_each_leaf(terms, |leaf| {
            if let Node::Literal { lexical, .. } = terms.node(leaf) {
                in_literals += lexical.matches(APPENDIX).count();
            }
        });
    }
    frames.match_indices(APPENDIX).nth(in_literals).map_or(frames, |(at, _)| &frames[..at])
}
