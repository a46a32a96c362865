//! What the writers take and give.

use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::{Keyword, Term, Terms};

use crate::Syntax;
use crate::reading::{EntityKinds, Statement};

/// All that one file states.
#[derive(Clone, Default)]
pub struct OntologyDocument {
    pub iri: Option<String>,
    pub version: Option<String>,
    pub imports: Vec<String>,
    pub prefixes: Prefixes,
    pub statements: Vec<DocumentStatement>,
}

/// An axiom or an annotation of the ontology, as in a [`Statement`].
#[derive(Clone, Debug)]
pub struct DocumentStatement {
    pub axiom: Term,
    pub annotations: Vec<Term>,
    /// Its place in the source. An added declaration has none.
    pub span: Option<Span>,
}

impl From<Statement<'_>> for DocumentStatement {
    fn from(statement: Statement) -> DocumentStatement {
        let Statement { axiom, annotations, span, .. } = statement;
        DocumentStatement { axiom, annotations: annotations.to_vec(), span: Some(span) }
    }
}

impl DocumentStatement {
    pub(super) fn parts<'t>(&self, terms: &'t Terms) -> (Keyword, &'t [Term]) {
        terms.applied(self.axiom).expect("a statement starts with a keyword")
    }

    /// Also visits those of its annotations.
    pub(super) fn for_each_leaf(&self, terms: &Terms, mut visit: impl FnMut(Term)) {
        for &term in std::iter::once(&self.axiom).chain(&self.annotations) {
            terms.for_each_leaf(term, &mut visit);
        }
    }
}

/// What the document's imports say about an IRI.
pub trait ImportedEntities {
    fn declared_kinds(&self, iri: Term) -> EntityKinds;
    fn label(&self, iri: Term) -> Option<&str>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputSyntax {
    Functional,
    OwlXml,
    RdfXml,
    Turtle,
    Manchester,
}

impl From<OutputSyntax> for Syntax {
    fn from(syntax: OutputSyntax) -> Syntax {
        match syntax {
            OutputSyntax::Functional => Syntax::Functional,
            OutputSyntax::OwlXml => Syntax::OwlXml,
            OutputSyntax::RdfXml => Syntax::RdfXml,
            OutputSyntax::Turtle => Syntax::Turtle,
            OutputSyntax::Manchester => Syntax::Manchester,
        }
    }
}

/// Why there is no text.
#[derive(Debug)]
pub struct Refusal {
    /// The first statement that would be lost, unless the cause lies elsewhere.
    pub statement: Option<DocumentStatement>,
    /// A sentence without its full stop.
    pub cause: String,
}

impl Refusal {
    pub(super) fn of(statement: &DocumentStatement, cause: impl Into<String>) -> Refusal {
        Refusal { statement: Some(statement.clone()), cause: cause.into() }
    }

    pub(super) fn of_document(cause: impl Into<String>) -> Refusal {
        Refusal { statement: None, cause: cause.into() }
    }
}
