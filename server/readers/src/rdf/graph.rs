//! Triples with their places.

use owl_lsp_syntax::{Prefixes, Problem};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::reading::rereading::{Excerpt, PartEnd, PartKey, Placed};
use crate::reading::{CompactSpan, Problems, ReadContext};

/// Numbered from 0 within one graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlankNode(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum RdfNode {
    Iri(Term),
    Blank(BlankNode),
    Literal(Term),
}

impl RdfNode {
    pub fn iri(self) -> Option<Term> {
        if let RdfNode::Iri(iri) = self { Some(iri) } else { None }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Triple {
    pub subject: RdfNode,
    pub predicate: Term,
    pub object: RdfNode,
    /// What to underline for the whole triple. It holds the predicate and the object, and the
    /// subject too where that stands right before them.
    pub span: CompactSpan,
    /// Of a name or a literal as written, and of all of a nested node or list.
    pub subject_span: CompactSpan,
    pub predicate_span: CompactSpan,
    pub object_span: CompactSpan,
}

/// What a parser makes of a text.
#[derive(Default)]
pub struct Graph {
    /// In the order of the text, with any duplicates.
    pub triples: Vec<Triple>,
    pub prefixes: Prefixes,
    pub problems: Problems,
    pub damaged_values: Vec<DamagedValue>,
    /// Those that only the parser can know. Empty unless the text is going to be edited.
    pub(crate) keys: Placed<PartKey>,
    pub(crate) division: Option<Division>,
    blank_node_count: u32,
    labelled: FxHashMap<Box<str>, BlankNode>,
}

/// The parts of a text that can be parsed one by one.
pub(crate) struct Division {
    pub ends: Vec<PartEnd>,
    pub parser: Box<dyn PartParser>,
}

/// It knows the prefixes and the base that hold for all parts but the fixed ones.
pub(crate) trait PartParser: Send + Sync {
    /// `text` starts with a part. It stops at an end that passes the test.
    fn divide(
        &self,
        text: &str,
        may_stop: &dyn Fn(usize) -> bool,
        context: &ReadContext,
    ) -> Option<Vec<PartEnd>>;

    fn parse(&self, excerpt: &Excerpt, context: &ReadContext) -> Graph;
}

/// A fault in a triple's object. What it costs depends on the predicate's kind.
pub struct DamagedValue {
    pub predicate: Term,
    pub problem: Problem,
    /// Shared by the faults that one edit would mend.
    pub cause: Option<String>,
}

impl DamagedValue {
    pub fn report(self, is_annotation: bool, problems: &mut Problems) {
        match self.cause.as_deref() {
            cause if is_annotation => problems.add_for_annotation(cause, self.problem),
            Some(cause) => problems.add_once(cause, self.problem),
            None => problems.add(self.problem),
        }
    }
}

impl Graph {
    pub fn new_blank_node(&mut self) -> BlankNode {
        self.blank_node_count += 1;
        BlankNode(self.blank_node_count - 1)
    }

    /// `label` has no `_:`.
    pub fn labelled_blank_node(&mut self, label: &str) -> BlankNode {
        if let Some(&known) = self.labelled.get(label) {
            return known;
        }
        let node = self.new_blank_node();
        self.labelled.insert(label.into(), node);
        node
    }

    pub fn blank_node_count(&self) -> usize {
        self.blank_node_count as usize
    }

    /// The blank nodes that the text gives a label, in no particular order.
    pub fn blank_node_labels(&self) -> impl Iterator<Item = (BlankNode, &str)> {
        self.labelled.iter().map(|(label, &node)| (node, &**label))
    }
}
