//! What can be asked of a file, and what must be known about it.

use owl_lsp_syntax::{ItemId, ParsedText, Prefixes, Span, Text};
use owl_lsp_terms::{EntityKind, Scope, Term, Terms};

use crate::Syntax;
use crate::reading::{EntityKinds, ReadContext};
use crate::writing::{DocumentStatement, Origin};

/// An axiom or an annotation of the ontology, as in a [`Statement`](crate::reading::Statement).
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AnnotatedAxiom {
    pub axiom: Term,
    pub annotations: Vec<Term>,
}

impl From<Term> for AnnotatedAxiom {
    fn from(axiom: Term) -> AnnotatedAxiom {
        AnnotatedAxiom { axiom, annotations: Vec::new() }
    }
}

impl From<AnnotatedAxiom> for DocumentStatement {
    fn from(AnnotatedAxiom { axiom, annotations }: AnnotatedAxiom) -> DocumentStatement {
        DocumentStatement { axiom, annotations, origin: Origin::Added }
    }
}

/// A change to an item leaves alone any other item with the same axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Its annotations go with it.
    Remove(ItemId),
    CommentOut(ItemId),
    /// It keeps its annotations. In Protégé's layout it moves to where the new axiom belongs. It
    /// is only removed if the file states the result already.
    Replace(ItemId, Term),
    /// As `Replace`, but it stays, unless the syntax cannot state the new axiom in its place.
    ReplaceInPlace(ItemId, Term),
    /// What the file states already is not added again.
    Add(AnnotatedAxiom),
}

/// A file's text, with what it was read with.
#[derive(Clone)]
pub struct SourceText<'a> {
    pub syntax: Syntax,
    pub text: &'a Text,
    /// Empty in any syntax but the functional one.
    pub parsed: &'a ParsedText,
    pub prefixes: &'a Prefixes,
    pub ontology_iri: Option<&'a str>,
    pub terms: &'a Terms,
    pub scope: Scope,
    pub base: String,
}

impl SourceText<'_> {
    pub(super) fn context(&self) -> ReadContext<'_> {
        ReadContext::new(self.terms, self.scope, &self.base, &|| false)
    }

    /// Spaces stand in for a byte order mark, which keeps every offset.
    pub(super) fn part(&self, span: Span) -> String {
        let text = self.text.slice(span);
        text.strip_prefix('\u{feff}').map_or_else(|| text.to_string(), |rest| format!("   {rest}"))
    }

    pub(super) fn whole(&self) -> String {
        self.part(Span::new(0, self.text.len()))
    }

    /// Empty for a term that is no IRI.
    pub(super) fn iri(&self, term: Term) -> &str {
        self.terms.iri_of(term).unwrap_or_default()
    }
}

/// What the index knows of the file and of the rest of its project.
pub trait EditedFile {
    fn statement(&self, item: ItemId) -> Option<AnnotatedAxiom>;
    fn span(&self, item: ItemId) -> Span;
    /// The places of a part of the item's axiom.
    fn spans_of(&self, item: ItemId, part: Term) -> Vec<Span>;
    /// In the order of the text.
    fn items_mentioning(&self, iri: Term) -> Vec<ItemId>;
    /// The literals that this file gives it by `rdfs:label`.
    fn labels(&self, iri: Term) -> Vec<Term>;
    fn label_elsewhere(&self, iri: Term) -> Option<&str>;
    /// The kinds as which this file declares or uses it.
    fn kinds(&self, iri: Term) -> EntityKinds;
    fn kinds_elsewhere(&self, iri: Term) -> EntityKinds;
    /// In any file.
    fn is_declared(&self, iri: Term, kind: EntityKind) -> bool;
    /// Whether this file declares or uses any entity of this kind.
    fn has_kind(&self, kind: EntityKind) -> bool;
    /// Whether it has a syntax error.
    fn is_damaged(&self) -> bool;
}
