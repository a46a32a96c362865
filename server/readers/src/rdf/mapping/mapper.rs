//! The state of the mapping: which triples are used, the places of the axiom at hand, the limits
//! on its size, and the problems so far.

use std::hash::BuildHasher;

use owl_lsp_syntax::{MAX_NESTING, Problem, ProblemKind, excerpt};
use owl_lsp_terms::{Keyword, Node, Term, TermMap, vocabulary};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::header::Headers;
use super::indexed::{Edge, IndexedGraph, PlacedNode};
use super::kinds::Kinds;
use super::spelling::prefixed_name;
use super::vocabulary::Word;
use crate::rdf::{BlankNode, RdfNode, Triple};
use crate::reading::{CompactSpan, Occurrence, Problems, ReadContext, Reading};

/// Shared nodes are unfolded again at each use. Their triples may be read again this often, on
/// average over the file, and a small file may do so a fixed number of times.
const REREADS_PER_TRIPLE: usize = 32;
const FREE_REREADS: usize = 2_000_000;

/// The statement at hand is given up, and the reason has been reported.
pub(super) struct Unmapped;

pub(super) type Mapped<T> = Result<T, Unmapped>;

/// Those of one triple. A punned property can give it two.
pub(super) type Axioms = SmallVec<[Term; 2]>;

pub(super) type Annotations = SmallVec<[Term; 4]>;

/// What an `owl:Axiom` node says about an axiom.
pub(super) struct AnnotatedAxiom {
    pub triple: Triple,
    pub axiom: Term,
    pub annotations: Annotations,
}

pub(super) struct Mapper<'a, 'others> {
    pub graph: &'a IndexedGraph,
    pub headers: &'a Headers,
    pub kinds: Kinds<'a, 'others>,
    pub context: &'a ReadContext<'a>,
    /// The parser lost some text, which explains why a node lacks a part.
    pub is_damaged: bool,
    /// For each triple.
    pub is_used: Vec<bool>,
    /// For each indexed node, whether an axiom or a problem accounts for it.
    pub is_visited: Vec<bool>,
    /// The nodes that annotate an annotation, by the node, predicate and value of that annotation.
    pub annotation_nodes: FxHashMap<(RdfNode, Term, RdfNode), SmallVec<[RdfNode; 1]>>,
    pub annotated_axioms: Vec<AnnotatedAxiom>,
    /// The positions in `annotated_axioms` of those that are not stated yet.
    pub unstated: FxHashMap<Term, SmallVec<[u32; 2]>>,
    /// Of the parts of the axiom at hand.
    pub occurrences: Vec<Occurrence>,
    pub is_datatype_checked: TermMap<bool>,
    is_stated: TermMap<bool>,
    is_being_unfolded: Vec<bool>,
    is_abandoned: Vec<bool>,
    depth: usize,
    rereads_left: usize,
    anonymous: FxHashMap<BlankNode, Term>,
    written_labels: Option<WrittenLabels<'a>>,
    /// The start of each problem, with the hash of its cause.
    reported: FxHashSet<(u32, u64)>,
    reading: Reading,
}

struct WrittenLabels<'a> {
    by_node: FxHashMap<BlankNode, &'a str>,
    all: FxHashSet<&'a str>,
    made_up_count: usize,
}

impl<'a, 'others> Mapper<'a, 'others> {
    pub fn new(
        graph: &'a IndexedGraph,
        headers: &'a Headers,
        kinds: Kinds<'a, 'others>,
        context: &'a ReadContext<'a>,
        problems: Problems,
    ) -> Self {
        let mut is_used = vec![false; graph.words.len()];
        graph.duplicates.iter().for_each(|&triple| is_used[triple as usize] = true);
        Mapper {
            graph,
            headers,
            kinds,
            context,
            is_damaged: problems.any_incomplete(),
            is_used,
            is_visited: vec![false; graph.node_count()],
            annotation_nodes: FxHashMap::default(),
            annotated_axioms: Vec::new(),
            unstated: FxHashMap::default(),
            occurrences: Vec::new(),
            is_datatype_checked: TermMap::default(),
            is_stated: TermMap::default(),
            is_being_unfolded: vec![false; graph.node_count()],
            is_abandoned: vec![false; graph.node_count()],
            depth: 1,
            rereads_left: REREADS_PER_TRIPLE * graph.words.len() + FREE_REREADS,
            anonymous: FxHashMap::default(),
            written_labels: None,
            reported: FxHashSet::default(),
            reading: Reading { problems, ..Reading::default() },
        }
    }

    pub fn into_reading(self) -> Reading {
        self.reading
    }

    pub fn apply(&self, keyword: Keyword, arguments: &[Term]) -> Term {
        self.context.terms.apply(keyword, arguments)
    }

    pub fn axiom(&self, keyword: Keyword, arguments: &[Term]) -> Mapped<Axioms> {
        Ok(Axioms::from_slice(&[self.apply(keyword, arguments)]))
    }

    /// Returns `term`.
    pub fn note(&mut self, term: Term, span: CompactSpan) -> Term {
        self.occurrences.push(Occurrence { term, span });
        term
    }

    /// A graph is a set, so an axiom without annotations is stated only once.
    pub fn state(&mut self, axiom: Term, annotations: &[Term], span: CompactSpan) {
        if std::mem::replace(self.is_stated.entry(axiom), true) && annotations.is_empty() {
            return;
        }
        let statements = &mut self.reading.statements;
        for occurrence in &self.occurrences {
            statements.note(occurrence.term, occurrence.span);
        }
        statements.push(axiom, annotations, span);
    }

    /// Marks the triple as used.
    pub fn take(&mut self, edge: Edge) -> Mapped<&'a Triple> {
        self.context.poll().map_err(|_| Unmapped)?;
        let triple = self.graph.triple(edge);
        if std::mem::replace(&mut self.is_used[edge.triple as usize], true) {
            if self.rereads_left == 0 {
                let message =
                    "shared blank nodes make expressions too large for a file of this size";
                return Err(self.past_limit(triple.span, message));
            }
            self.rereads_left -= 1;
        }
        Ok(triple)
    }

    /// The one value of `word`, if there is any.
    pub fn optional_part(&mut self, node: PlacedNode, word: Word) -> Mapped<Option<PlacedNode>> {
        match *self.graph.edges_with(node.node, word) {
            [] => Ok(None),
            [edge] => Ok(Some(self.take(edge)?.placed_object())),
            [_, second, ..] => {
                let message = format!("`{}` is given more than once for one node", word.name());
                Err(self.fault(self.graph.triple(second).span, message))
            }
        }
    }

    /// `whole` names the node, as "this restriction".
    pub fn part(&mut self, node: PlacedNode, word: Word, whole: &str) -> Mapped<PlacedNode> {
        let part = self.optional_part(node, word)?;
        part.ok_or_else(|| self.incomplete(node, format!("{whole} lacks `{}`", word.name())))
    }

    /// Reads what a node is made of, unless it is being read already or has a misspelt part.
    pub fn unfold<T>(
        &mut self,
        node: PlacedNode,
        read: impl FnOnce(&mut Self) -> Mapped<T>,
    ) -> Mapped<T> {
        let Some(number) = self.graph.number(node.node) else { return read(self) };
        if matches!(node.node, RdfNode::Blank(_)) && self.graph.has(node.node, Word::NearMiss) {
            return Err(Unmapped);
        }
        if std::mem::replace(&mut self.is_being_unfolded[number], true) {
            return Err(self.fault(node.span, "this expression is a part of itself"));
        }
        self.is_visited[number] = true;
        let result = self.nested(node.span, read);
        self.is_being_unfolded[number] = false;
        result
    }

    /// Reads a term that stands one level further in.
    pub fn nested<T>(
        &mut self,
        span: CompactSpan,
        read: impl FnOnce(&mut Self) -> Mapped<T>,
    ) -> Mapped<T> {
        if self.depth >= MAX_NESTING {
            let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
            return Err(self.past_limit(span, &message));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn visit(&mut self, node: RdfNode) {
        if let Some(number) = self.graph.number(node) {
            self.is_visited[number] = true;
        }
    }

    /// Keeps the blank nodes below `node` from being reported as leftovers too.
    pub fn abandon(&mut self, node: RdfNode) {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            let Some(number) = self.graph.number(node) else { continue };
            if !std::mem::replace(&mut self.is_abandoned[number], true) {
                self.is_visited[number] = true;
                let parts = self.graph.edges(node).iter().filter(|it| it.word.is_structural());
                let parts = parts.map(|&edge| self.graph.triple(edge).object);
                pending.extend(parts.filter(|&it| {
                    matches!(it, RdfNode::Blank(_)) || self.graph.has(it, Word::First)
                }));
            }
        }
    }

    pub fn is_abandoned(&self, node: RdfNode) -> bool {
        self.graph.number(node).is_some_and(|number| self.is_abandoned[number])
    }

    /// It keeps its written label, or gets one that the file does not use.
    pub fn anonymous(&mut self, node: BlankNode) -> Term {
        *self.anonymous.entry(node).or_insert_with(|| {
            let labels = self.written_labels.get_or_insert_with(|| {
                let by_node: FxHashMap<_, _> = self.graph.graph.blank_node_labels().collect();
                WrittenLabels {
                    all: by_node.values().copied().collect(),
                    by_node,
                    made_up_count: 0,
                }
            });
            if let Some(label) = labels.by_node.get(&node) {
                return self.context.anonymous(label);
            }
            loop {
                labels.made_up_count += 1;
                let label = format!("genid{}", labels.made_up_count);
                if !labels.all.contains(&*label) {
                    return self.context.anonymous(&label);
                }
            }
        })
    }

    /// For a message, with its quotes.
    pub fn shown(&self, node: RdfNode) -> String {
        const LONGEST_NAME: usize = 200;
        let (RdfNode::Iri(term) | RdfNode::Literal(term)) = node else {
            return "a blank node".to_owned();
        };
        match self.context.terms.node(term) {
            Node::Iri(iri) => {
                let end = &iri[iri.ceil_char_boundary(iri.len().saturating_sub(LONGEST_NAME))..];
                let name =
                    prefixed_name(iri).unwrap_or_else(|| excerpt(vocabulary::local_name(end)));
                format!("`{name}`")
            }
            Node::Literal { lexical, .. } => format!("the literal \"{}\"", excerpt(lexical)),
            _ => String::new(),
        }
    }

    pub fn expected(&mut self, what: &str, found: PlacedNode) -> Unmapped {
        let message = format!("expected {what}, found {}", self.shown(found.node));
        let cause = format!("expected {what}");
        self.report(ProblemKind::UnmappedContent, true, &cause, found.span, message);
        Unmapped
    }

    /// Something with a logical meaning cannot be read.
    pub fn fault(&mut self, span: CompactSpan, message: impl Into<String>) -> Unmapped {
        let message = message.into();
        self.report(ProblemKind::UnmappedContent, true, &message.clone(), span, message);
        Unmapped
    }

    /// A node lacks a part. That is no news after a syntax error or a misspelt predicate.
    pub fn incomplete(&mut self, node: PlacedNode, message: impl Into<String>) -> Unmapped {
        if self.is_damaged || self.graph.has(node.node, Word::NearMiss) {
            return Unmapped;
        }
        self.fault(node.span, message)
    }

    /// An axiom needs individuals where there are literals, or the reverse.
    pub fn mixes_sorts(&mut self, span: CompactSpan, message: String) -> Unmapped {
        self.report(ProblemKind::UnmappedContent, true, "mixed sorts", span, message);
        Unmapped
    }

    /// Something without a logical meaning is left out.
    pub fn left_out(&mut self, span: CompactSpan, message: &str) {
        self.report(ProblemKind::UnmappedContent, false, message, span, message.to_owned());
    }

    /// Something states nothing, so nothing is lost with it.
    pub fn unused(&mut self, span: CompactSpan, message: &str) {
        let problem = Problem::warning(ProblemKind::UnmappedContent, span.into(), message);
        self.reading.problems.add_once(message, problem.lossless());
    }

    /// Something outside the standard is read as it was meant.
    pub fn lenient(&mut self, span: CompactSpan, message: &str) {
        self.report(ProblemKind::NonstandardSyntax, false, message, span, message.to_owned());
    }

    pub fn past_limit(&mut self, span: CompactSpan, message: &str) -> Unmapped {
        self.reading
            .problems
            .add_once(message, Problem::error(ProblemKind::Limit, span.into(), message));
        Unmapped
    }

    /// A node that several axioms share is counted once.
    pub fn report(
        &mut self,
        kind: ProblemKind,
        incomplete: bool,
        cause: &str,
        span: CompactSpan,
        message: String,
    ) {
        if self.reported.insert((span.start, FxBuildHasher.hash_one((cause, incomplete)))) {
            let problem = Problem { incomplete, ..Problem::warning(kind, span.into(), message) };
            self.reading.problems.add_once(cause, problem);
        }
    }
}
