//! A graph with the word of each IRI, and with quick access to the triples about a node.

use owl_lsp_terms::{Term, TermMap};
use rustc_hash::FxHashMap;

use super::sorts::{Sort, SortSign};
use super::spelling::Spelling;
use super::vocabulary::{Word, WordUse};
use crate::rdf::{BlankNode, Graph, RdfNode, Triple};
use crate::reading::{CompactSpan, ReadContext};

/// A node as it is written in one place.
#[derive(Clone, Copy)]
pub(super) struct PlacedNode {
    pub node: RdfNode,
    pub span: CompactSpan,
}

impl Triple {
    pub(super) fn placed_subject(&self) -> PlacedNode {
        PlacedNode { node: self.subject, span: self.subject_span }
    }

    pub(super) fn placed_predicate(&self) -> PlacedNode {
        PlacedNode { node: RdfNode::Iri(self.predicate), span: self.predicate_span }
    }

    pub(super) fn placed_object(&self) -> PlacedNode {
        PlacedNode { node: self.object, span: self.object_span }
    }
}

/// One of the triples about a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    /// Of the predicate, or of the type if that is part of the syntax.
    pub word: Word,
    pub triple: u32,
}

/// A node that stands for an axiom, so that its other triples are the axiom's annotations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AxiomNodeKind {
    /// `owl:Axiom` or `owl:Annotation`.
    Reification,
    Members,
    NegativeAssertion,
    Rule,
}

/// Of the IRIs that were met so far.
#[derive(Default)]
pub(super) struct Spellings {
    words: TermMap<Option<Word>>,
    /// Of those that are not spelt as a standard has them.
    pub odd: FxHashMap<Term, Spelling>,
}

pub(super) struct IndexedGraph {
    pub graph: Graph,
    /// For each triple, as [`Edge::word`].
    pub words: Vec<Word>,
    /// The triples about an indexed node that repeat an earlier one.
    pub duplicates: Vec<u32>,
    pub spellings: Spellings,
    /// All blank nodes are indexed, and after them these names, which have a structure too.
    named: FxHashMap<Term, usize>,
    /// Where each node's edges start. They are sorted by word, then by place.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    axiom_nodes: Vec<Option<AxiomNodeKind>>,
}

impl IndexedGraph {
    pub fn new(graph: Graph, spellings: Spellings, context: &ReadContext) -> IndexedGraph {
        let mut indexed = IndexedGraph {
            words: Vec::with_capacity(graph.triples.len()),
            graph,
            duplicates: Vec::new(),
            spellings,
            named: FxHashMap::default(),
            starts: Vec::new(),
            edges: Vec::new(),
            axiom_nodes: Vec::new(),
        };
        indexed.find_words(context);
        indexed.narrow_spans_of_siblings();
        indexed.group_by_subject();
        indexed
    }

    fn find_words(&mut self, context: &ReadContext) {
        let mut word_of = |node| {
            let RdfNode::Iri(iri) = node else { return Word::Ordinary };
            *self.spellings.words.entry(iri).get_or_insert_with(|| {
                let spelling = Spelling::of(context.terms.iri_of(iri).unwrap_or_default());
                if !matches!(spelling, Spelling::Standard(_)) {
                    self.spellings.odd.insert(iri, spelling);
                }
                spelling.word()
            })
        };
        for triple in &self.graph.triples {
            if context.poll().is_err() {
                break;
            }
            word_of(triple.subject);
            let word = edge_word(word_of(RdfNode::Iri(triple.predicate)), word_of(triple.object));
            self.words.push(word);
            if let RdfNode::Iri(subject) = triple.subject
                && (word.is_structural() || axiom_node_kind(word).is_some())
            {
                let next = self.graph.blank_node_count() + self.named.len();
                self.named.entry(subject).or_insert(next);
            }
        }
        self.graph.triples.truncate(self.words.len());
    }

    /// In `:age 5, -3` the second triple is placed on its object, so that it leaves out the first.
    fn narrow_spans_of_siblings(&mut self) {
        const BITS: usize = u64::BITS as usize;
        let triples = &mut self.graph.triples;
        let end = triples.iter().map(|triple| triple.predicate_span.start).max().unwrap_or(0);
        let mut seen_predicates = vec![0u64; end as usize / BITS + 1];
        for (triple, word) in triples.iter_mut().zip(&self.words) {
            let start = triple.predicate_span.start as usize;
            let (seen, bit) = (&mut seen_predicates[start / BITS], 1 << (start % BITS));
            // The triples of a list have no predicate of their own in the text.
            if !matches!(word, Word::First | Word::Rest)
                && triple.predicate_span.end <= triple.object_span.start
            {
                if *seen & bit != 0 {
                    triple.span = triple.object_span;
                }
                *seen |= bit;
            }
        }
    }

    fn group_by_subject(&mut self) {
        let count = self.graph.blank_node_count() + self.named.len();
        let triples = &self.graph.triples;
        let mut ends = vec![0u32; count + 1];
        triples.iter().filter_map(|it| self.number(it.subject)).for_each(|it| ends[it + 1] += 1);
        (0..count).for_each(|number| ends[number + 1] += ends[number]);
        let mut edges = vec![Edge::default(); ends[count] as usize];
        for (index, triple) in triples.iter().enumerate() {
            if let Some(number) = self.number(triple.subject) {
                edges[ends[number] as usize] =
                    Edge { word: self.words[index], triple: index as u32 };
                ends[number] += 1;
            }
        }
        let content = |edge: &Edge| {
            let triple = &triples[edge.triple as usize];
            let predicate = edge.word.is_property().then_some(triple.predicate);
            (edge.word, predicate, triple.object)
        };
        let mut start = 0;
        for &end in &ends[..count] {
            let (own, kept_from) = (&mut edges[start..end as usize], self.edges.len());
            own.sort_unstable_by_key(|edge| (content(edge), edge.triple));
            for alike in own.chunk_by(|a, b| content(a) == content(b)) {
                self.edges.push(alike[0]);
                self.duplicates.extend(alike[1..].iter().map(|edge| edge.triple));
            }
            let kept = &mut self.edges[kept_from..];
            kept.sort_unstable_by_key(|edge| (edge.word, edge.triple));
            self.axiom_nodes.push(kind_of_axiom_node(kept));
            self.starts.push(kept_from as u32);
            start = end as usize;
        }
        self.starts.push(self.edges.len() as u32);
    }

    /// The node's place among the indexed ones.
    pub fn number(&self, node: RdfNode) -> Option<usize> {
        match node {
            RdfNode::Blank(BlankNode(number)) => Some(number as usize),
            RdfNode::Iri(iri) => self.named.get(&iri).copied(),
            RdfNode::Literal(_) => None,
        }
    }

    pub fn node_count(&self) -> usize {
        self.axiom_nodes.len()
    }

    /// Each with its edge, in the order of the text.
    pub fn triples(&self) -> impl Iterator<Item = (Edge, &Triple)> {
        let edges = (0..).zip(&self.words).map(|(triple, &word)| Edge { word, triple });
        edges.zip(&self.graph.triples)
    }

    pub fn triple(&self, edge: Edge) -> &Triple {
        &self.graph.triples[edge.triple as usize]
    }

    pub fn word(&self, node: RdfNode) -> Word {
        let RdfNode::Iri(iri) = node else { return Word::Ordinary };
        self.spellings.words.get(iri).copied().flatten().unwrap_or_default()
    }

    pub fn word_of_triple(&self, triple: &Triple) -> Word {
        edge_word(self.word(RdfNode::Iri(triple.predicate)), self.word(triple.object))
    }

    /// Empty for a name that is not indexed.
    pub fn edges(&self, node: RdfNode) -> &[Edge] {
        let range = |it: usize| self.starts[it] as usize..self.starts[it + 1] as usize;
        self.number(node).map_or(&[], |number| &self.edges[range(number)])
    }

    /// The edges with the words from `first` to `last`.
    pub fn edges_between(&self, node: RdfNode, first: Word, last: Word) -> &[Edge] {
        let edges = self.edges(node);
        let edges = &edges[edges.partition_point(|edge| edge.word < first)..];
        &edges[..edges.partition_point(|edge| edge.word <= last)]
    }

    pub fn edges_with(&self, node: RdfNode, word: Word) -> &[Edge] {
        self.edges_between(node, word, word)
    }

    pub fn has(&self, node: RdfNode, word: Word) -> bool {
        !self.edges_with(node, word).is_empty()
    }

    /// The first, if there are several.
    pub fn value(&self, node: RdfNode, word: Word) -> Option<RdfNode> {
        self.edges_with(node, word).first().map(|&edge| self.triple(edge).object)
    }

    /// The edge that makes a blank node the expression that it is.
    pub fn constructor(&self, node: RdfNode) -> Option<Edge> {
        self.edges_between(node, Word::OnProperty, Word::OnDatatype).first().copied()
    }

    /// The edges that say what a restriction demands.
    pub fn constraints(&self, node: RdfNode) -> &[Edge] {
        self.edges_between(node, Word::SomeValuesFrom, Word::QualifiedCardinality)
    }

    pub fn axiom_node_kind(&self, node: RdfNode) -> Option<AxiomNodeKind> {
        self.axiom_nodes[self.number(node)?]
    }

    /// The edge on which an axiom node is stated: its type, or else one of its parts.
    pub fn main_edge(&self, axiom_node: RdfNode) -> Edge {
        let first = |from, to| self.edges_between(axiom_node, from, to).first().copied();
        (first(Word::AllDifferent, Word::Annotation))
            .or_else(|| first(Word::Imp, Word::Imp))
            .or_else(|| first(Word::Members, Word::Head))
            .unwrap_or_default()
    }

    /// Whether `node` is a class expression or a data range.
    pub fn sort_sign(&self, mut node: RdfNode) -> SortSign {
        let without_name = |otherwise| SortSign { name: None, otherwise };
        // Operands tell more than types, which tools mix up. The first at each level is enough.
        const MOST_LEVELS: usize = 16;
        let mut by_type = None;
        for _ in 0..MOST_LEVELS {
            match node {
                RdfNode::Iri(iri) => return SortSign { name: Some(iri), otherwise: by_type },
                RdfNode::Literal(_) => return without_name(Some(Sort::Data)),
                RdfNode::Blank(_) => {}
            }
            if self.has(node, Word::Datatype) || self.has(node, Word::DataRange) {
                by_type = by_type.or(Some(Sort::Data));
            } else if self.has(node, Word::Class) {
                by_type = by_type.or(Some(Sort::Object));
            }
            let Some(edge) = self.constructor(node) else { break };
            match self.operand(edge.word, self.triple(edge).object) {
                Some(Operand::Of(sort)) => return without_name(Some(sort)),
                Some(Operand::Like(operand)) => node = operand,
                None => break,
            }
        }
        without_name(by_type)
    }

    /// What the triple of a constructor shows about its subject's sort.
    pub fn operand(&self, constructor: Word, object: RdfNode) -> Option<Operand> {
        Some(match constructor {
            Word::OnProperty | Word::OnProperties => Operand::Of(Sort::Object),
            Word::OnDatatype | Word::DatatypeComplementOf => Operand::Of(Sort::Data),
            Word::ComplementOf => Operand::Like(object),
            Word::OneOf => match self.value(object, Word::First)? {
                RdfNode::Literal(_) => Operand::Of(Sort::Data),
                _ => Operand::Of(Sort::Object),
            },
            _ => Operand::Like(self.value(object, Word::First)?),
        })
    }
}

pub(super) enum Operand {
    Of(Sort),
    /// The expression has the sort of this node.
    Like(RdfNode),
}

fn edge_word(predicate: Word, object: Word) -> Word {
    match predicate {
        Word::Type if object.usage() == WordUse::Type || object == Word::NearMiss => object,
        // A class is no predicate.
        Word::Thing | Word::Nothing | Word::Resource | Word::Nil => Word::NearMiss,
        _ if predicate.usage() == WordUse::Type => Word::NearMiss,
        Word::BuiltInDatatype => Word::Unknown,
        _ => predicate,
    }
}

/// A type alone makes no reification, so that the node's other triples keep their meaning.
fn kind_of_axiom_node(edges: &[Edge]) -> Option<AxiomNodeKind> {
    let last = edges.iter().rfind(|edge| axiom_node_kind(edge.word).is_some())?;
    let has_former_parts = || edges.last().is_some_and(|edge| edge.word >= Word::RdfSubject);
    let is_bare = matches!(last.word, Word::Axiom | Word::Annotation) && !has_former_parts();
    axiom_node_kind(last.word).filter(|_| !is_bare)
}

fn axiom_node_kind(word: Word) -> Option<AxiomNodeKind> {
    use Word::*;
    Some(match word {
        Axiom | Annotation | AnnotatedSource | AnnotatedProperty | AnnotatedTarget => {
            AxiomNodeKind::Reification
        }
        AllDifferent | AllDisjointClasses | AllDisjointProperties | Members | DistinctMembers => {
            AxiomNodeKind::Members
        }
        NegativePropertyAssertion
        | SourceIndividual
        | AssertionProperty
        | TargetIndividual
        | TargetValue => AxiomNodeKind::NegativeAssertion,
        Imp | Body | Head => AxiomNodeKind::Rule,
        _ => return None,
    })
}
