//! Active contexts and what they hold. Each is a layer over the one that it changes, so that none
//! is ever copied.

use std::borrow::Cow;
use std::rc::Rc;

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;
use oxiri::Iri;
use rustc_hash::FxHashMap;

use super::json::JsonValue;
use super::keywords::JsonLdKeyword;
use crate::rdf::BlankNode;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ActiveContext(pub usize);

impl ActiveContext {
    pub const INITIAL: ActiveContext = ActiveContext(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ContextScope {
    /// It also holds for nested nodes.
    Inherited,
    /// As that of a type does, it holds for one node.
    OneNode,
}

#[derive(Clone, Default)]
pub(super) struct ContextDefaults {
    pub base: Option<Rc<Iri<String>>>,
    pub vocabulary: Option<Rc<str>>,
    pub language: Option<Rc<str>>,
    pub is_version_1_1: bool,
}

#[derive(Default)]
pub(super) struct ContextLayer<'a> {
    pub defaults: ContextDefaults,
    pub terms: FxHashMap<Cow<'a, str>, Rc<TermDefinition<'a>>>,
    /// What holds again in a nested node.
    pub previous: Option<ActiveContext>,
    pub below: Option<ActiveContext>,
    pub height: usize,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct ContextApplication<'a> {
    pub active: ActiveContext,
    pub local: LocalContextKey<'a>,
    pub scope: ContextScope,
}

/// Some writers repeat one context in every node. Others use one large one for many nodes.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum LocalContextKey<'a> {
    Text(&'a str),
    Place(Span),
}

pub(super) struct ContextStore<'a> {
    pub layers: Vec<ContextLayer<'a>>,
    pub applied: FxHashMap<ContextApplication<'a>, ActiveContext>,
    /// Scoped contexts are read anew for each context below them, which could take quadratic time.
    pub values_left_to_read: usize,
}

impl<'a> ContextStore<'a> {
    pub fn new(base: &str, document_size: usize) -> ContextStore<'a> {
        let base = Some(Rc::new(Iri::parse_unchecked(base.to_owned())));
        let defaults = ContextDefaults { base, ..ContextDefaults::default() };
        ContextStore {
            layers: vec![ContextLayer { defaults, ..ContextLayer::default() }],
            applied: FxHashMap::default(),
            values_left_to_read: 1_000_000 + 4 * document_size,
        }
    }

    pub fn layer(&self, active: ActiveContext) -> &ContextLayer<'a> {
        &self.layers[active.0]
    }

    pub fn layer_mut(&mut self, active: ActiveContext) -> &mut ContextLayer<'a> {
        &mut self.layers[active.0]
    }

    pub fn definition(&self, active: ActiveContext, term: &str) -> Option<&Rc<TermDefinition<'a>>> {
        let mut layers = std::iter::successors(Some(active), |&it| self.layer(it).below);
        layers.find_map(|it| self.layer(it).terms.get(term))
    }
}

#[derive(Default)]
pub(super) struct TermDefinition<'a> {
    pub name: ExpandedName,
    pub is_reverse: bool,
    /// `None` where only JSON-LD 1.0 lets it be one.
    pub is_prefix: Option<bool>,
    pub coercion: ValueCoercion,
    /// Empty for none, where the context's default is not to apply.
    pub language: Option<Cow<'a, str>>,
    pub is_list: bool,
    pub is_graph: bool,
    pub map: Option<MapContainer>,
    /// The property whose values are the keys of an index map.
    pub index: Option<JsonValue<'a>>,
    pub context: Option<JsonValue<'a>>,
}

/// What a plain string means as a value of the term.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum ValueCoercion {
    #[default]
    None,
    Name(NamePosition),
    Json,
    Datatype(Term),
}

/// What the keys are, if the term's value is an object that is no node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MapContainer {
    Language,
    Index,
    Id,
    Type,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum ExpandedName {
    Keyword(JsonLdKeyword),
    Iri(Term),
    Blank(BlankNode),
    /// A context maps it to `null`.
    Null,
    #[default]
    Unmapped,
    /// The fault in its definition has been reported.
    Unreadable,
}

/// Decides what a name is relative to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NamePosition {
    /// To the vocabulary.
    Key,
    /// To the vocabulary, or else to the base.
    Type,
    /// To the base.
    Id,
}
