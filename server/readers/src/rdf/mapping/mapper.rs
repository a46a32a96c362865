//! The state of the mapping: which triples are used, the places of the axiom at hand, the limits
//! on its size, and the problems so far.

use std::hash::BuildHasher;

use owl_lsp_syntax::{MAX_NESTING, Problem, ProblemKind, excerpt};
use owl_lsp_terms::{Keyword, Node, Term, TermMap, vocabulary};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::anonymous::AnonymousIndividuals;
use super::indexed::{Edge, IndexedGraph, PlacedNode};
use super::kinds::Kinds;
use super::spelling::prefixed_name;
use super::vocabulary::Word;
use crate::rdf::{DamagedValue, RdfNode, Triple};
use crate::reading::rereading::{PartKey, Placed};
use crate::reading::{CompactSpan, Occurrence, Problems, ReadContext, Reading};

/// Shared nodes are unfolded again at each use. Their triples may be read again this often, on
/// average over the file, and a small file may do so a fixed number of times.
const REREADS_PER_TRIPLE: usize = 32;
pub(super) const FREE_REREADS: usize = 2_000_000;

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
    pub further_names: Box<[Occurrence]>,
}

pub(super) struct Mapper<'a, 'others> {
    pub graph: &'a IndexedGraph,
    pub kinds: Kinds<'a, 'others>,
    pub context: &'a ReadContext<'a>,
    /// The parser lost some text, which explains why a node lacks a part.
    pub is_text_damaged: bool,
    /// Empty unless the text is going to be edited.
    pub keys: Placed<PartKey>,
    /// Something was read that no excerpt would give in the same way.
    pub depends_on_whole_graph: bool,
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
    /// Of the axiom at hand.
    pub further_names: Vec<Occurrence>,
    pub is_datatype_checked: TermMap<bool>,
    is_stated: TermMap<bool>,
    is_being_unfolded: Vec<bool>,
    is_abandoned: Vec<bool>,
    depth: usize,
    pub rereads: usize,
    pub anonymous: AnonymousIndividuals<'a>,
    /// The start of each problem, with the hash of its cause.
    reported: FxHashSet<(u32, u64)>,
    reading: Reading,
}

impl<'a, 'others> Mapper<'a, 'others> {
    pub fn new(
        graph: &'a IndexedGraph,
        kinds: Kinds<'a, 'others>,
        context: &'a ReadContext<'a>,
        problems: Problems,
    ) -> Self {
        let mut is_used = vec![false; graph.words.len()];
        graph.duplicates.iter().for_each(|&triple| is_used[triple as usize] = true);
        Mapper {
            graph,
            kinds,
            context,
            is_text_damaged: false,
            keys: Vec::new(),
            depends_on_whole_graph: false,
            is_used,
            is_visited: vec![false; graph.node_count()],
            annotation_nodes: FxHashMap::default(),
            annotated_axioms: Vec::new(),
            unstated: FxHashMap::default(),
            occurrences: Vec::new(),
            further_names: Vec::new(),
            is_datatype_checked: TermMap::default(),
            is_stated: TermMap::default(),
            is_being_unfolded: vec![false; graph.node_count()],
            is_abandoned: vec![false; graph.node_count()],
            depth: 1,
            rereads: 0,
            anonymous: AnonymousIndividuals::default(),
            reported: FxHashSet::default(),
            reading: Reading { problems, ..Reading::default() },
        }
    }

    /// Settles what the parser's faults have cost.
    pub fn report_damage(&mut self, damaged_values: Vec<DamagedValue>) {
        for value in damaged_values {
            self.add_key(value.problem.span.into(), PartKey::HasDamagedValue);
            let is_annotation = self.kinds.has_no_logical_use(value.predicate, self.context);
            value.report(is_annotation, &mut self.reading.problems);
        }
        let problems = &self.reading.problems;
        self.is_text_damaged = problems.any_incomplete();
        self.keys.extend(problems.incomplete_offsets().map(|offset| (offset, PartKey::IsDamaged)));
    }

    pub fn map_graph(&mut self) {
        self.collect_axiom_annotations();
        self.map_main_triples();
        self.report_leftovers();
        self.report_predicates_in_a_wrong_namespace();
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

    pub fn add_key(&mut self, span: CompactSpan, key: PartKey) {
        if self.context.expects_edits() {
            self.keys.push((span.start, key));
        }
    }

    /// For what is being read at `span`.
    pub fn is_damaged(&mut self, span: CompactSpan) -> bool {
        self.add_key(span, PartKey::DependsOnDamage);
        self.is_text_damaged
    }

    /// A graph is a set, so an axiom without annotations is stated only once.
    pub fn state(&mut self, axiom: Term, annotations: &[Term], span: CompactSpan) {
        self.add_key(span, PartKey::Shares(axiom));
        if std::mem::replace(self.is_stated.entry(axiom), true) && annotations.is_empty() {
            return self.further_names.clear();
        }
        let statements = &mut self.reading.statements;
        for occurrence in &self.occurrences {
            statements.note(occurrence.term, occurrence.span);
        }
        statements.note_further_names(self.further_names.drain(..));
        statements.push(axiom, annotations, span);
    }

    /// Marks the triple as used.
    pub fn take(&mut self, edge: Edge) -> Mapped<&'a Triple> {
        self.context.poll().map_err(|_| Unmapped)?;
        let triple = self.graph.triple(edge);
        if std::mem::replace(&mut self.is_used[edge.triple as usize], true) {
            if self.rereads == REREADS_PER_TRIPLE * self.is_used.len() + FREE_REREADS {
                let message =
                    "shared blank nodes make expressions too large for a file of this size";
                return Err(self.past_limit(triple.span, message));
            }
            self.rereads += 1;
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
        if self.is_damaged(node.span) || self.graph.has(node.node, Word::NearMiss) {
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
