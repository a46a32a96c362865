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

impl OntologyDocument {
    /// Takes in the axioms of an import, whose annotations are about that ontology and stay out.
    pub fn merge(&mut self, import: OntologyDocument, file: usize, terms: &Terms) {
        for mut statement in import.statements {
            if let Origin::Stated { span, .. } = statement.origin
                && statement.parts(terms).0 != Keyword::Annotation
            {
                statement.origin = Origin::Stated { file, span };
                self.statements.push(statement);
            }
        }
    }
}

/// An axiom or an annotation of the ontology, as in a [`Statement`].
#[derive(Clone, Debug)]
pub struct DocumentStatement {
    pub axiom: Term,
    pub annotations: Vec<Term>,
    pub origin: Origin,
}

/// Ordered as a user meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// `file` counts the files that were merged into the document, from 0 for its own.
    Stated { file: usize, span: Span },
    /// A declaration that was missing.
    Added,
}

impl From<Statement<'_>> for DocumentStatement {
    fn from(statement: Statement) -> DocumentStatement {
        let Statement { axiom, annotations, span, .. } = statement;
        let origin = Origin::Stated { file: 0, span };
        DocumentStatement { axiom, annotations: annotations.to_vec(), origin }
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

pub struct NoImports;

impl ImportedEntities for NoImports {
    fn declared_kinds(&self, _: Term) -> EntityKinds {
        EntityKinds::default()
    }

    fn label(&self, _: Term) -> Option<&str> {
        None
    }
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
