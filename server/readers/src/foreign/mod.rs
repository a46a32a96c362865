//! Other syntaxes. horned-owl reads them, and their axioms are written as functional syntax, so
//! that they enter by the same door as any file.

mod graph;
mod implicit;
mod manchester;
mod obo;
mod patch;
mod places;
mod ranges;
mod rdf;
mod repair;
mod xml;

use std::borrow::Cow;

use horned_owl::error::{HornedError, Location};
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotatedComponent, Component, RcStr};
use horned_owl::ontology::set::SetOntology;
use owl_lsp_syntax::lexer::line_end;
use owl_lsp_syntax::{MAX_NESTING, Problem, ProblemKind, Scanner, Span, excerpt};
use owl_lsp_terms::EntityKind;

pub use places::Places;

use crate::Syntax;

/// horned-owl recurses over expressions and over RDF lists.
const READER_STACK_BYTES: usize = 256 << 20;

/// The kinds that other files give to IRIs which an RDF or Manchester file uses without declaring them.
pub type Borrowed = std::collections::BTreeMap<String, Option<EntityKind>>;

#[derive(Default)]
pub struct Translation {
    prefixes: Vec<(String, String)>,
    iris: Vec<String>,
    imports: Vec<String>,
    axioms: Vec<String>,
    pub places: Places,
    pub problems: Vec<Problem>,
    pub borrowed: Borrowed,
}

/// `base` resolves relative IRIs.
pub fn translate(text: &str, syntax: Syntax, base: &str, known: &Borrowed) -> Translation {
    let mut translation = Translation::default();
    let outcome = std::thread::scope(|scope| {
        let reader = std::thread::Builder::new().stack_size(READER_STACK_BYTES);
        let running =
            reader.spawn_scoped(scope, || read(text, syntax, base, known, &mut translation));
        let gave_up = || Err(failure(text, syntax, 0, "the reader failed on its content"));
        running.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(gave_up)
    });
    translation.problems.extend(outcome.err());
    translation
}

fn read(
    text: &str,
    syntax: Syntax,
    base: &str,
    known: &Borrowed,
    translation: &mut Translation,
) -> Result<(), Problem> {
    // Not every reader knows a lone CR. Swapping it keeps every offset.
    let text =
        &*if text.contains('\n') { Cow::from(text) } else { text.replace('\r', "\n").into() };
    match syntax {
        Syntax::OwlXml => xml::read(text, translation),
        Syntax::Manchester => manchester::read(text, known, translation),
        Syntax::Obo => obo::read(text, translation),
        _ => rdf::read(text, syntax, base, known, translation),
    }
}

/// `patch` made what the reader was given.
fn refusal(text: &str, syntax: Syntax, patch: &patch::Patch, error: &HornedError) -> Problem {
    let (reason, location) = match error {
        HornedError::ParserError(cause, location) => (cause.to_string(), location),
        HornedError::ValidityError(reason, location) => (reason.clone(), location),
        other => (other.to_string(), &Location::Unknown),
    };
    let offset = match location {
        Location::BytePosition(offset) => *offset,
        Location::ByteSpan(span) => span.start,
        Location::Unknown => 0,
    };
    // A grammar error comes as a drawing, whose last line says what was expected.
    let last_line = reason.trim().lines().last().unwrap_or_default();
    let words = last_line.trim_start_matches([' ', '=']).split(' ').map(in_plain_words);
    failure(text, syntax, patch.origin(offset as usize), &words.collect::<Vec<_>>().join(" "))
}

/// The grammars' names for keywords and for the end mean nothing to a user.
fn in_plain_words(word: &str) -> String {
    match word.split_once("Kw") {
        Some((keyword, rest @ ("" | ","))) => format!("`{}`{rest}", keyword.to_lowercase()),
        _ if word.trim_end_matches(',') == "EOI" => word.replace("EOI", "the end"),
        _ => word.to_owned(),
    }
}

fn failure(text: &str, syntax: Syntax, offset: usize, reason: &str) -> Problem {
    let message = format!("cannot read this as {}: {}", syntax.name(), excerpt(reason));
    Problem::error(ProblemKind::Syntax, rest_of_line(text, offset), message)
}

fn too_deep(span: Span) -> Problem {
    let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
    Problem::error(ProblemKind::Limit, span, message)
}

fn unmapped(span: Span, what: &str) -> Problem {
    let message = format!("{what} could not be read as OWL, and is left out");
    Problem { incomplete: true, ..Problem::warning(ProblemKind::UnmappedContent, span, message) }
}

fn rest_of_line(text: &str, offset: usize) -> Span {
    let start = text.floor_char_boundary(offset);
    Span::new(start, line_end(text, start))
}

/// `span` without the white space at its ends.
fn trimmed(text: &str, span: Span) -> Span {
    let span = Span::new(text.floor_char_boundary(span.start), text.floor_char_boundary(span.end));
    let start = span.end - text[span.range()].trim_start().len();
    Span::new(start, start + text[span.range()].trim().len())
}

impl Translation {
    fn add_all<'a>(
        &mut self,
        ontology: SetOntology<RcStr>,
        prefixes: impl Iterator<Item = (&'a String, &'a String)>,
    ) {
        self.prefixes.extend(prefixes.map(|(name, iri)| (name.clone(), iri.clone())));
        ontology.into_iter().for_each(|component| self.add(component));
    }

    /// Annotations on axioms are left out: nothing shows them for a file that is not edited here.
    fn add(&mut self, annotated: AnnotatedComponent<RcStr>) {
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
    fn refuse(&mut self, text: &str, axiom: &str, what: &str) {
        let mut scanner = Scanner::new(axiom, 0, 0);
        let root = scanner.next_item().and(scanner.root());
        let span = root.and_then(|root| self.places.of_item(root));
        self.problems.push(unmapped(span.unwrap_or_else(|| rest_of_line(text, 0)), what));
    }

    /// The ontology in functional syntax. Sorting makes it the same on every run.
    pub fn functional(&mut self) -> String {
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

fn bracketed(iri: &str) -> String {
    let mut written = String::from("<");
    for character in iri.chars() {
        match character {
            '<' | '>' | '"' | '\0'..' ' => written.push_str(&format!("%{:02X}", character as u32)),
            _ => written.push(character),
        }
    }
    written + ">"
}

/// The ontology and version IRIs in the first part of a file.
pub fn header_iris(head: &str, syntax: Syntax) -> Vec<String> {
    match syntax {
        Syntax::RdfXml | Syntax::Turtle => {
            graph::Graph::read(head, syntax, "file:///").header_iris()
        }
        Syntax::OwlXml => xml::header_iris(head),
        Syntax::Manchester => manchester::header_iris(head),
        Syntax::Obo => obo::header_iris(head),
        Syntax::Functional => Vec::new(),
    }
}
