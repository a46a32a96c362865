//! What every reader takes and gives.
//!
//! Reading has two steps, since RDF and Manchester syntax mean nothing until each property's kind
//! is known, and another file may declare it. The first gives a [`Parsed`], which names the imports
//! and the kinds that the file itself shows. The second, once that is known of all files, gives
//! the [`Reading`].

mod context;
mod kinds;
mod namespaces;
mod problems;
mod recent_names;
pub(crate) mod rereading;
mod statements;
mod undeclared_prefixes;

use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::{EntityKind, Term};

pub use self::context::{ReadContext, ReadingPurpose, Stopped};
pub use self::kinds::{EntityKinds, KindLookup, PropertyInclusion, UsageHint};
pub use self::namespaces::check_namespace_length;
pub use self::problems::Problems;
pub use self::recent_names::RecentNames;
pub use self::rereading::{Change, Rereader, Revision, TextEdit};
pub use self::statements::{CompactSpan, Occurrence, Statement, Statements};
pub use self::undeclared_prefixes::UndeclaredPrefixes;

/// The stack that a reader needs for the deepest nesting that it allows.
pub const STACK_BYTES: usize = 64 << 20;

/// What a file says about its place among other files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preamble {
    /// RDF may have several. The file's own comes first.
    pub ontologies: Vec<OntologyId>,
    pub imports: Vec<ImportDeclaration>,
    pub prefixes: Prefixes,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OntologyId {
    pub iri: Option<String>,
    pub version: Option<String>,
    /// The IRIs are not written in the file but made from an OBO header's id.
    pub is_derived: bool,
    /// A short place for messages about the whole ontology.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportDeclaration {
    pub iri: String,
    pub span: Span,
}

/// The IRIs by which a file is found, and those that it looks for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// The ontology IRI and the version IRI.
    pub iris: Vec<String>,
    /// Those of any further ontology in the file.
    pub further_iris: Vec<String>,
    /// The IRIs that an OBO header's id stands for. Other files may have a better claim to them.
    pub derived_iris: Vec<String>,
    pub imports: Vec<String>,
}

impl Preamble {
    pub fn header(&self) -> Header {
        let imports = self.imports.iter().map(|import| import.iri.clone()).collect();
        let mut header = Header { imports, ..Header::default() };
        for (position, id) in self.ontologies.iter().enumerate() {
            let iris = id.iri.iter().chain(&id.version).cloned();
            if id.is_derived {
                // The OBO Foundry publishes each ontology in both forms.
                let as_obo = iris
                    .clone()
                    .filter_map(|iri| Some(format!("{}.obo", iri.strip_suffix(".owl")?)));
                header.derived_iris.extend(iris.chain(as_obo));
            } else if position == 0 || self.ontologies[0].is_derived {
                header.iris.extend(iris);
            } else {
                header.further_iris.extend(iris);
            }
        }
        header
    }
}

/// A file after the first step.
pub struct Parsed {
    pub preamble: Preamble,
    /// The kinds that the file declares, or shows beyond doubt by their use.
    pub kinds: Vec<(Term, EntityKind)>,
    pub body: Box<dyn ParsedBody>,
}

/// What a reader keeps for its second step.
pub trait ParsedBody: Send + Sync {
    /// They go into the [`KindLookup`] of other files, along with [`Parsed::kinds`].
    fn usage_hints(&self) -> Vec<(Term, UsageHint)> {
        Vec::new()
    }

    /// Those along which another file's property may get its kind.
    fn open_links(&self) -> Vec<PropertyInclusion> {
        Vec::new()
    }

    /// `text` and `context` are those of the first step.
    fn finish(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Reading;

    /// As `finish`, for a text that is read for [`ReadingPurpose::Editing`].
    fn finish_for_edits(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> (Reading, Option<Box<dyn Rereader>>) {
        (self.finish(text, context, others), None)
    }
}

/// All that a file states, and all that is wrong with it.
#[derive(Default)]
pub struct Reading {
    pub statements: Statements,
    pub problems: Problems,
}

/// For a syntax that needs no second step.
impl ParsedBody for Reading {
    fn finish(self: Box<Self>, _: &str, _: &ReadContext, _: &mut KindLookup) -> Reading {
        *self
    }
}
