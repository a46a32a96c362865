//! Functional syntax in the layout of Protégé and ROBOT: declarations, then the axioms under a
//! heading for each entity, then the rest.

pub(crate) mod names;
pub(crate) mod sections;

use owl_lsp_terms::{Keyword, Terms};

pub(super) use self::names::usable_prefixes;
use self::names::{Abbreviations, in_written_order};
use self::sections::{Placement, SECTIONS, Section};
use super::declarations::SignatureEntity;
use super::document::{DocumentStatement, ImportedEntities, OntologyDocument};
use crate::functional::write_term;

/// The document is in normal form, and its statements are sorted.
pub(super) fn lay_out(
    document: &OntologyDocument,
    signature: &[SignatureEntity],
    terms: &Terms,
    imported: &dyn ImportedEntities,
) -> String {
    let placement = Placement::new(&document.statements, signature, terms);
    let names = Abbreviations::new(&document.prefixes);
    let mut page = FunctionalPage { terms, imported, names, text: String::new() };
    page.header(document);
    page.statements(&placement.ontology_annotations);
    page.text.push('\n');
    page.statements(&placement.declarations);
    for section in &SECTIONS {
        page.section(section, signature, &placement);
    }
    page.statements(&placement.rest);
    page.text + ")"
}

struct FunctionalPage<'a> {
    terms: &'a Terms,
    imported: &'a dyn ImportedEntities,
    names: Abbreviations<'a>,
    text: String,
}

impl FunctionalPage<'_> {
    fn header(&mut self, document: &OntologyDocument) {
        for (name, namespace) in in_written_order(&document.prefixes) {
            self.text.extend(["Prefix(", name, ":=<", namespace, ">)\n"]);
        }
        self.text.push_str("\n\nOntology(");
        for iri in document.iri.iter().chain(&document.version) {
            self.text.extend(["<", iri, ">\n"]);
        }
        for iri in &document.imports {
            self.text.extend(["Import(<", iri, ">)\n"]);
        }
    }

    fn section(&mut self, section: &Section, signature: &[SignatureEntity], placement: &Placement) {
        let entities = || signature.iter().filter(|entity| entity.kind == section.kind);
        let blocks = entities().filter_map(|it| Some((it.iri, placement.blocks.get(it)?)));
        for (position, (iri, block)) in blocks.enumerate() {
            if position == 0 {
                self.text.extend([&section.banner("\n"), "\n\n"]);
            }
            let name = self.names.of(self.terms.iri_of(iri).unwrap_or_default()).to_owned();
            let label = placement.labels.get(&iri).copied().or_else(|| self.imported.label(iri));
            self.text.extend([&section.heading_of(&name, label, "\n"), "\n\n"]);
            self.statements(&block.annotation_assertions);
            self.statements(&block.axioms);
            self.text.push('\n');
        }
        if entities().next().is_some() {
            self.text.push('\n');
        }
    }

    fn statements(&mut self, statements: &[&DocumentStatement]) {
        let mut write_iri = |iri, text: &mut String| text.push_str(self.names.of(iri));
        for statement in statements {
            write_statement(self.terms, statement, &mut write_iri, &mut self.text);
            self.text.push('\n');
        }
    }
}

pub(crate) fn write_statement<'t>(
    terms: &'t Terms,
    statement: &DocumentStatement,
    write_iri: &mut dyn FnMut(&'t str, &mut String),
    text: &mut String,
) {
    let (keyword, arguments) = statement.parts(terms);
    let parts = [&statement.annotations, arguments].concat();
    text.extend([keyword.as_str(), "("]);
    for (position, &part) in parts.iter().enumerate() {
        let is_head = keyword == Keyword::DLSafeRule && position + 1 == parts.len();
        if position > 0 && !is_head {
            text.push(' ');
        }
        write_term(terms, part, write_iri, text);
    }
    text.push(')');
}
