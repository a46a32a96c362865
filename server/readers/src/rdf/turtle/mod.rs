//! Turtle, and N-Triples as a part of it, to triples with their places.
//!
//! The crates that parse Turtle give no place for the parts of a triple, and cannot tell what a
//! fault has cost. Open brackets are kept on a stack of our own, so any depth can be read.

mod directives;
mod lexer;
mod literals;
mod names;
mod parts;
mod recovery;
mod triples;

use owl_lsp_syntax::{Problem, ProblemKind, Span};

use self::lexer::{TurtleLexer, TurtleToken};
use self::names::TurtleNames;
use self::triples::{OpenBracket, TurtleStatement};
use super::Graph;
use super::shorthands::ShorthandVocabulary;
use crate::reading::rereading::PartKey;
use crate::reading::{Problems, ReadContext, UndeclaredPrefixes};

pub fn parse(text: &str, context: &ReadContext) -> Graph {
    let mut parser = TurtleParser::new(text, TurtleNames::new(context), context);
    if context.expects_edits() {
        parser.read_in_parts();
    } else {
        parser.statements_before(text.len());
    }
    parser.into_graph()
}

struct TurtleParser<'a> {
    text: &'a str,
    context: &'a ReadContext<'a>,
    lexer: TurtleLexer<'a>,
    /// The next one to be used.
    token: TurtleToken,
    previous_end: usize,
    names: TurtleNames<'a>,
    undeclared_prefixes: UndeclaredPrefixes<'a>,
    vocabulary: ShorthandVocabulary,
    statement: TurtleStatement,
    brackets: Vec<OpenBracket>,
    /// Indices of the triples whose subject is a bracket that is still open.
    awaiting_subject_span: Vec<usize>,
    /// The furthest that the place of a fault has reached.
    faults_end: usize,
    graph: Graph,
}

impl<'a> TurtleParser<'a> {
    fn new(text: &'a str, names: TurtleNames<'a>, context: &'a ReadContext<'a>) -> Self {
        let (mut lexer, mut graph) = (TurtleLexer::starting_at(text, 0), Graph::default());
        graph.problems = Problems::for_reading(context);
        TurtleParser {
            text,
            context,
            token: lexer.next_token(),
            lexer,
            previous_end: 0,
            names,
            undeclared_prefixes: UndeclaredPrefixes::default(),
            vocabulary: ShorthandVocabulary::new(context.terms),
            statement: TurtleStatement::default(),
            brackets: Vec::new(),
            awaiting_subject_span: Vec::new(),
            faults_end: 0,
            graph,
        }
    }

    fn statements_before(&mut self, end: usize) {
        while self.token.span.start < end && self.context.poll().is_ok() {
            self.directive_or_triples();
        }
    }

    fn directive_or_triples(&mut self) {
        let start = self.token.span;
        let is_directive = self.is_at_directive();
        if is_directive {
            self.directive();
        } else {
            self.triples();
        }
        // An assumed prefix is as if declared where it is first used.
        if std::mem::take(&mut self.names.has_assumed_prefix) || is_directive {
            self.add_key(start, PartKey::Fixed);
        }
    }

    fn into_graph(mut self) -> Graph {
        self.undeclared_prefixes.report(&self.graph.prefixes, &mut self.graph.problems);
        self.graph
    }

    fn add_key(&mut self, span: Span, key: PartKey) {
        if self.context.expects_edits() {
            self.graph.keys.push((span.start as u32, key));
        }
    }

    #[inline]
    fn advance(&mut self) -> TurtleToken {
        self.previous_end = self.token.span.end;
        std::mem::replace(&mut self.token, self.lexer.next_token())
    }

    fn go_back_to(&mut self, token: TurtleToken) {
        self.lexer.continue_after(token);
        self.token = token;
    }

    #[inline]
    fn written(&self, token: TurtleToken) -> &'a str {
        &self.text[token.span.range()]
    }

    fn warn_of_nonstandard(&mut self, span: Span, message: &str) {
        let problem = Problem::warning(ProblemKind::NonstandardSyntax, span, message);
        self.graph.problems.add_once(message, problem);
    }
}

/// A mistake that the parser cannot read past.
struct TurtleFault {
    span: Span,
    message: String,
}
