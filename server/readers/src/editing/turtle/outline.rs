//! How the triples of a text are grouped into statements and brackets.

use std::ops::Range;

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::words::Words;
use crate::editing::change::SourceText;
use crate::editing::lines::next_token;
use crate::rdf::{BlankNode, Graph, RdfNode, Triple, turtle};

/// All from a subject to its full stop.
pub(super) struct TurtleStatement {
    pub span: Span,
    pub triples: Range<usize>,
    pub has_stop: bool,
}

/// A subject's list of predicates and objects. Triples are known by their positions in the graph.
pub(super) struct Description {
    pub subject_span: Span,
    /// It stands within the brackets that are its subject, and not after them.
    pub is_inside: bool,
    pub triples: Vec<usize>,
}

type TripleIndex = FxHashMap<RdfNode, SmallVec<[usize; 3]>>;

pub(in crate::editing) struct Outline {
    pub(super) text: String,
    pub(super) words: Words,
    pub(super) statements: Vec<TurtleStatement>,
    /// The stretches between statements that hold more than comments.
    pub(super) directives: Vec<Span>,
    pub(super) labels: FxHashMap<String, BlankNode>,
    graph: Graph,
    by_subject: TripleIndex,
    by_object: TripleIndex,
}

impl Outline {
    pub fn of(source: &SourceText) -> Outline {
        let text = source.whole();
        let graph = turtle::parse(&text, &source.context());
        let (mut by_subject, mut by_object) = (TripleIndex::default(), TripleIndex::default());
        for (index, triple) in graph.triples.iter().enumerate() {
            by_subject.entry(triple.subject).or_default().push(index);
            if !matches!(triple.object, RdfNode::Literal(_)) {
                by_object.entry(triple.object).or_default().push(index);
            }
        }
        let statements = statements(&text, &graph.triples);
        let ends = [0].into_iter().chain(statements.iter().map(|it| it.span.end));
        let starts = statements.iter().map(|it| it.span.start).chain([text.len()]);
        let gaps = ends.zip(starts).map(|(start, end)| Span::new(start, end));
        Outline {
            directives: gaps.filter(|gap| next_token(&text, gap.start) < gap.end).collect(),
            labels: graph
                .blank_node_labels()
                .map(|(node, label)| (label.to_owned(), node))
                .collect(),
            words: Words::new(source.terms),
            text,
            statements,
            graph,
            by_subject,
            by_object,
        }
    }

    pub(super) fn triples(&self) -> &[Triple] {
        &self.graph.triples
    }

    pub(super) fn triple(&self, index: usize) -> &Triple {
        &self.graph.triples[index]
    }

    pub(super) fn about(&self, node: RdfNode) -> &[usize] {
        self.by_subject.get(&node).map_or(&[], |it| it)
    }

    pub(super) fn referring_to(&self, node: RdfNode) -> &[usize] {
        self.by_object.get(&node).map_or(&[], |it| it)
    }

    /// The first triple with this subject and predicate.
    pub(super) fn part(&self, node: RdfNode, predicate: Term) -> Option<&Triple> {
        self.about(node).iter().map(|&it| self.triple(it)).find(|it| it.predicate == predicate)
    }

    pub(super) fn statement_of(&self, triple: usize) -> usize {
        self.statements.partition_point(|it| it.triples.end <= triple)
    }

    pub(super) fn written(&self, span: impl Into<Span>) -> &str {
        &self.text[span.into().range()]
    }

    pub(super) fn is_bracket(&self, span: impl Into<Span>) -> bool {
        self.written(span).starts_with(['[', '('])
    }

    /// The one that holds this triple.
    pub(super) fn description_of(&self, triple: usize) -> Description {
        let place = |it: &Triple| (it.subject_span, it.predicate_span.start < it.subject_span.end);
        let own = self.triple(triple);
        let triples = self.about(own.subject).iter().copied();
        Description {
            subject_span: own.subject_span.into(),
            is_inside: place(own).1,
            triples: triples.filter(|&it| place(self.triple(it)) == place(own)).collect(),
        }
    }

    /// The subject with which a statement starts.
    pub(super) fn subject_of(&self, statement: &TurtleStatement) -> RdfNode {
        self.triple(statement.triples.start).subject
    }

    /// The `rdf:first` triples of a list, if it is one.
    pub(super) fn members(&self, mut cell: RdfNode) -> Option<Vec<&Triple>> {
        let mut members = Vec::new();
        while cell != RdfNode::Iri(self.words.nil) {
            members.push(self.part(cell, self.words.first)?);
            cell = self
                .part(cell, self.words.rest)
                .filter(|_| members.len() < self.triples().len())?
                .object;
        }
        Some(members)
    }

    /// Whether the parser has left out nothing between `start` and `end`.
    pub(super) fn is_only_punctuation(&self, start: usize, end: usize) -> bool {
        let mut at = next_token(&self.text, start);
        while at < end && self.text[at..].starts_with([';', ',', '.', ']']) {
            at = next_token(&self.text, at + 1);
        }
        at >= end
    }
}

fn statements(text: &str, triples: &[Triple]) -> Vec<TurtleStatement> {
    let mut statements: Vec<TurtleStatement> = Vec::new();
    for (index, triple) in triples.iter().enumerate() {
        let start = triple.subject_span.start as usize;
        let end = triple.subject_span.end.max(triple.object_span.end) as usize;
        match statements.last_mut().filter(|last| start < last.span.end) {
            Some(last) => (last.span.end, last.triples.end) = (last.span.end.max(end), index + 1),
            None => {
                let (span, triples) = (Span::new(start, end), index..index + 1);
                statements.push(TurtleStatement { span, triples, has_stop: false });
            }
        }
    }
    for statement in &mut statements {
        let mut at = next_token(text, statement.span.end);
        while text[at..].starts_with(';') {
            at = next_token(text, at + 1);
        }
        if text[at..].starts_with('.') {
            (statement.span.end, statement.has_stop) = (at + 1, true);
        }
    }
    statements
}
