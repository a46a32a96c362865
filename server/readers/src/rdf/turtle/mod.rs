//! Turtle, and N-Triples as a part of it, to triples with their places.
//!
//! The crates that parse Turtle give no place for the parts of a triple, and cannot tell what a
//! fault has cost. Open brackets are kept on a stack of our own, so any depth can be read.

mod directives;
pub(crate) mod lexer;
mod literals;
pub(crate) mod names;
mod recovery;
mod triples;

use owl_lsp_syntax::{Problem, ProblemKind, Span};

use self::lexer::{TurtleLexer, TurtleToken, TurtleTokenKind};
use self::names::TurtleNames;
use self::triples::{OpenBracket, TurtleStatement};
use super::Graph;
use super::shorthands::ShorthandVocabulary;
use crate::reading::{ReadContext, UndeclaredPrefixes};

pub fn parse(text: &str, context: &ReadContext) -> Graph {
    let mut lexer = TurtleLexer::new(text);
    let mut parser = TurtleParser {
        text,
        context,
        token: lexer.next_token(),
        lexer,
        previous_end: 0,
        names: TurtleNames::new(context),
        undeclared_prefixes: UndeclaredPrefixes::default(),
        vocabulary: ShorthandVocabulary::new(context.terms),
        statement: TurtleStatement::default(),
        brackets: Vec::new(),
        awaiting_subject_span: Vec::new(),
        graph: Graph::default(),
    };
    while parser.token.kind != TurtleTokenKind::End && context.poll().is_ok() {
        if parser.is_at_directive() {
            parser.directive();
        } else {
            parser.triples();
        }
    }
    parser.undeclared_prefixes.report(&parser.graph.prefixes, &mut parser.graph.problems);
    parser.graph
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
    graph: Graph,
}

impl<'a> TurtleParser<'a> {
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
