//! A class expression or axioms that a user types, with labels for names.
//!
//! The text is in Manchester syntax, DL notation or a mix of both, or in functional syntax. Unlike
//! a file it declares nothing: its names are looked up as it is read, and their kinds decide
//! between its readings.

mod parser;
mod tokens;

use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::{EntityKind, Term, Terms};

use self::parser::QuestionParser;
pub use self::tokens::is_quote_mark;

/// A name as it was typed, without its quote marks but with any escapes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypedName {
    pub text: String,
    pub is_quoted: bool,
}

/// What a name stands for, among the entities of one kind.
#[derive(Clone, Debug)]
pub struct Meaning {
    /// Those that fit best. There is at least one.
    pub entities: Vec<Term>,
    /// The higher, the less likely that the user meant these.
    pub doubt: usize,
}

impl Meaning {
    /// The doubt about an IRI that the ontology does not have, which is above any other.
    pub const NEW: usize = 100;
}

/// The names of the ontology that is asked.
pub trait QuestionNames {
    /// Whether an entity of any kind has this name.
    fn knows(&self, name: &TypedName) -> bool;

    fn meaning(&self, name: &TypedName, kind: EntityKind) -> Option<Meaning>;

    /// What a full IRI or a prefixed name stands for, whether the ontology has it or not.
    fn iri(&self, name: &TypedName) -> Option<Term>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuestionForm {
    ClassExpression,
    Axioms,
}

#[derive(Debug)]
pub struct QuestionError {
    pub span: Span,
    pub cause: QuestionFault,
    /// Several words around the place, which may be a label without its quote marks.
    pub phrase: Option<String>,
    /// A keyword that may stand at the place, and is spelt much like what does.
    pub similar_keyword: Option<&'static str>,
}

#[derive(Debug)]
pub enum QuestionFault {
    Syntax(String),
    /// Nothing of this kind has the name.
    Unknown(TypedName, EntityKind),
    Ambiguous(TypedName, Vec<Term>),
}

/// What may follow a text.
#[derive(Debug, Default)]
pub struct Continuations {
    pub kinds: Vec<EntityKind>,
    pub keywords: Vec<String>,
    /// They may follow only once a name in the text is mended.
    pub has_unknown_names: bool,
    /// The text is in functional syntax, where a label of one word needs quote marks too.
    pub is_functional: bool,
}

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub text: &'a str,
    pub form: QuestionForm,
    pub terms: &'a Terms,
    pub prefixes: &'a Prefixes,
    pub names: &'a dyn QuestionNames,
}

impl Question<'_> {
    /// The one class expression, or the axioms. It recurses over nested expressions, and needs a
    /// stack of [`STACK_BYTES`](crate::reading::STACK_BYTES).
    pub fn read(self) -> Result<Vec<Term>, QuestionError> {
        QuestionParser::read(self)
    }

    pub fn continuations(self) -> Continuations {
        QuestionParser::continuations(self)
    }
}
