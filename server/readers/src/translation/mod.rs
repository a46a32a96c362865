//! What the readers of the other syntaxes share. horned-owl reads those, and their axioms are
//! written as functional syntax, so that every file is indexed the same way.

mod manchester;
mod obo;
mod owl_xml;
pub(crate) mod patch;
mod places;
pub(crate) mod problems;
mod rdf;
pub mod read;
pub mod xml;

use std::collections::BTreeMap;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotatedComponent, Component, RcStr};
use horned_owl::ontology::set::SetOntology;
use owl_lsp_syntax::{Problem, Scanner};
use owl_lsp_terms::EntityKind;

pub use self::places::Places;
use self::problems::{rest_of_line, unmapped};

/// The IRIs that an RDF or Manchester file uses without declaring them, each with the kind that
/// other files give it.
pub type ExternalKinds = BTreeMap<String, Option<EntityKind>>;

pub struct Translation {
    /// The ontology in functional syntax.
    pub functional: String,
    pub places: Places,
    /// Their spans refer to the original text.
    pub problems: Vec<Problem>,
    /// The kinds that the text was read with. If they change, it must be read again.
    pub external_kinds: ExternalKinds,
}

#[derive(Default)]
pub(crate) struct TranslationBuilder {
    pub prefixes: Vec<(String, String)>,
    pub iris: Vec<String>,
    pub imports: Vec<String>,
    pub axioms: Vec<String>,
    pub places: Places,
    pub problems: Vec<Problem>,
    pub external_kinds: ExternalKinds,
}

impl TranslationBuilder {
    pub fn add_all<'a>(
        &mut self,
        ontology: SetOntology<RcStr>,
        prefixes: impl Iterator<Item = (&'a String, &'a String)>,
    ) {
        self.prefixes.extend(prefixes.map(|(name, iri)| (name.clone(), iri.clone())));
        ontology.into_iter().for_each(|component| self.add(component));
    }

    /// Annotations on axioms are left out: nothing shows them for a file that is not edited here.
    pub fn add(&mut self, annotated: AnnotatedComponent<RcStr>) {
        match annotated.component {
            Component::OntologyID(id) => {
                self.iris =
                    [id.iri, id.viri].into_iter().flatten().map(|iri| iri.to_string()).collect();
            }
            Component::Import(import) => self.imports.push(import.0.to_string()),
            Component::DocIRI(_) | Component::OntologyAnnotation(_) => {}
            axiom => self.axioms.push(axiom.as_functional().to_string()),
        }
    }

    /// Reports an axiom that was misread, at the statement that best matches it.
    pub fn refuse(&mut self, text: &str, axiom: &str, what: &str) {
        let mut scanner = Scanner::new(axiom, 0, 0);
        let root = scanner.next_item().and(scanner.root());
        let span = root.and_then(|root| self.places.of_item(root));
        self.problems.push(unmapped(span.unwrap_or_else(|| rest_of_line(text, 0)), what));
    }

    pub fn finish(mut self) -> Translation {
        let functional = self.functional();
        let TranslationBuilder { places, problems, external_kinds, .. } = self;
        Translation { functional, places, problems, external_kinds }
    }

    /// Sorting makes the text the same on every run.
    fn functional(&mut self) -> String {
        let is_plain =
            |name: &str| name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        let prefixes = self.prefixes.iter().filter(|(name, _)| is_plain(name));
        let mut text: String =
            prefixes.map(|(name, iri)| format!("Prefix({name}:={})\n", bracketed(iri))).collect();
        text.push_str("Ontology(");
        text.extend(self.iris.iter().map(|iri| bracketed(iri) + "\n"));
        self.imports.sort_unstable();
        text.extend(self.imports.iter().map(|iri| format!("Import({})\n", bracketed(iri))));
        self.axioms.sort_unstable();
        self.axioms.dedup();
        text.extend(std::mem::take(&mut self.axioms).into_iter().map(|axiom| axiom + "\n"));
        text + ")"
    }
}

pub(crate) fn bracketed(iri: &str) -> String {
    let mut written = String::from("<");
    for character in iri.chars() {
        match character {
            '<' | '>' | '"' | '\0'..' ' => written.push_str(&format!("%{:02X}", character as u32)),
            _ => written.push(character),
        }
    }
    written + ">"
}
