//! Reads a text, and shows the result in forms that a test can state at a glance.

use owl_lsp_readers::functional::with_prefixes;
use owl_lsp_readers::reading::{
    EntityKinds, KindLookup, Parsed, Preamble, ReadContext, Statement, Statements,
};
use owl_lsp_syntax::{Prefixes, Problem, Span};
use owl_lsp_terms::{EntityKind, Scope, Term, Terms};

pub type Parse = fn(&str, &ReadContext) -> Parsed;

pub const BASE: &str = "http://example.org/base";
/// Results show this namespace as `:`, and OBO's as `obo:`.
pub const NAMESPACE: &str = "http://example.org/t#";

pub struct Read {
    pub text: String,
    pub terms: Terms,
    pub preamble: Preamble,
    pub statements: Statements,
    pub problems: Vec<Problem>,
}

pub fn read(parse: Parse, text: &str) -> Read {
    read_with_kinds(parse, text, &[])
}

/// `kinds` are those that other files give to names in [`NAMESPACE`].
pub fn read_with_kinds(parse: Parse, text: &str, kinds: &[(&str, EntityKind)]) -> Read {
    let terms = Terms::default();
    let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false);
    let lookup = |iri: Term| {
        let name = terms.iri_of(iri).and_then(|iri| iri.strip_prefix(NAMESPACE));
        let mut found = EntityKinds::default();
        kinds.iter().filter(|it| Some(it.0) == name).for_each(|it| found.insert(it.1));
        found
    };
    let Parsed { preamble, body, .. } = parse(text, &context);
    let reading = body.finish(text, &context, &mut KindLookup::new(&lookup));
    let (statements, problems) = (reading.statements, reading.problems.into_vec());
    let read = Read { text: text.to_owned(), terms, preamble, statements, problems };
    read.assert_places_are_in_the_text();
    read
}

impl Read {
    pub fn show(&self, term: Term) -> String {
        let mut prefixes = Prefixes::default();
        prefixes.insert("", NAMESPACE);
        prefixes.insert("obo", "http://purl.obolibrary.org/obo/");
        prefixes.insert("oboInOwl", "http://www.geneontology.org/formats/oboInOwl#");
        with_prefixes(&self.terms, term, &prefixes)
    }

    /// The axiom, followed by its annotations.
    fn show_statement(&self, statement: Statement) -> String {
        let terms = std::iter::once(&statement.axiom).chain(statement.annotations);
        terms.map(|&term| self.show(term)).collect::<Vec<_>>().join(" ")
    }

    /// Sorted, with their annotations.
    pub fn all(&self) -> Vec<String> {
        sorted(self.statements.iter().map(|it| self.show_statement(it)))
    }

    /// Sorted, without annotations.
    pub fn logical(&self) -> Vec<String> {
        let is_logical = |&axiom: &Term| self.terms.applied(axiom).unwrap().0.is_logical_axiom();
        sorted(self.statements.iter().map(|it| it.axiom).filter(is_logical).map(|it| self.show(it)))
    }

    /// Each as "code `its text`: message", led by "open " if it leaves the verdict open.
    pub fn problems(&self) -> Vec<String> {
        let show = |problem: &Problem| {
            let (open, code) =
                (if problem.incomplete { "open " } else { "" }, problem.kind.as_str());
            format!("{open}{code} `{}`: {}", &self.text[problem.span.range()], problem.message)
        };
        self.problems.iter().map(show).collect()
    }

    fn statement(&self, axiom: &str) -> Statement<'_> {
        let found = self.statements.iter().find(|it| self.show(it.axiom) == axiom);
        found.unwrap_or_else(|| panic!("no {axiom} in {:#?}", self.all()))
    }

    /// The text that states `axiom`.
    pub fn place(&self, axiom: &str) -> &str {
        &self.text[self.statement(axiom).span.range()]
    }

    /// The text of the first occurrence of `part` in `axiom`.
    pub fn place_of_part(&self, axiom: &str, part: &str) -> &str {
        let occurrences = self.statement(axiom).occurrences;
        let found = occurrences.iter().find(|it| self.show(it.term) == part);
        &self.text[Span::from(found.unwrap_or_else(|| panic!("no {part} in {axiom}")).span).range()]
    }

    fn assert_places_are_in_the_text(&self) {
        let parts = self.statements.iter().flat_map(|it| it.occurrences).map(|it| it.span.into());
        let statements = self.statements.iter().map(|it| it.span);
        for span in statements.chain(parts).chain(self.problems.iter().map(|it| it.span)) {
            assert!(self.text.get(span.range()).is_some(), "{span:?} in {:?}", self.text);
        }
    }
}

fn sorted(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = lines.collect();
    lines.sort_unstable();
    lines.dedup();
    lines
}
