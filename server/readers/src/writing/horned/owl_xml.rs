//! OWL/XML, with full IRIs. Given prefixes, horned-owl writes a prefixed name where an IRI belongs,
//! and other tools take it for one.

use std::rc::Rc;

use horned_owl::io::StreamComponent;
use horned_owl::io::owx::writer::write_stream;
use horned_owl::model::{AnnotatedComponent, Import, OntologyID};
use owl_lsp_terms::Terms;

use super::expressions::HornedBuilder;
use super::guard::{for_each_statement, guarded, xml_text};
use crate::writing::document::{OntologyDocument, Refusal};

pub fn owl_xml(document: &OntologyDocument, terms: &Terms) -> Result<String, Refusal> {
    let builder = HornedBuilder::new(terms);
    let iri = |iri: &String| builder.build.iri(iri.as_str());
    let id = OntologyID {
        iri: document.iri.as_ref().map(iri),
        viri: document.version.as_ref().map(iri),
    };
    let mut components = vec![AnnotatedComponent::from(id)];
    components.extend(document.imports.iter().map(|import| Import(iri(import)).into()));
    for_each_statement(document, |statement| {
        components.push(builder.statement(statement)?);
        Ok(())
    })?;
    let stream = components.into_iter().map(|it| Ok(StreamComponent::Component(Rc::new(it))));
    let bytes = guarded(|| write_stream(Vec::new(), stream)).map_err(Refusal::of_document)?;
    let text = xml_text(&bytes, document, terms)?;

    // The first two lines hold the XML declaration and the root's start tag.
    let mut lines = text.splitn(3, '\n').map(str::to_owned).collect::<Vec<_>>();
    let prefixes = document.prefixes.iter().map(|(name, namespace)| {
        format!(r#"    <Prefix name="{name}" IRI="{}"/>"#, namespace.replace('&', "&amp;"))
    });
    lines.splice(2..2, prefixes);
    Ok(lines.join("\n"))
}
