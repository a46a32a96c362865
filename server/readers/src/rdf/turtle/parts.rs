//! Divides a text into parts that can be parsed alone: mostly a statement with the comments before
//! it, and else several that share a line or a fault.

use owl_lsp_syntax::{Prefixes, Span};

use super::TurtleParser;
use super::lexer::{TurtleLexer, TurtleTokenKind as Kind};
use super::names::{NameScope, TurtleNames};
use crate::rdf::{Division, Graph, PartParser};
use crate::reading::ReadContext;
use crate::reading::rereading::{Excerpt, PartEnd, PartKey};

/// What holds after the last directive.
struct TurtlePartParser {
    scope: NameScope,
    prefixes: Prefixes,
}

impl PartParser for TurtlePartParser {
    fn divide(
        &self,
        text: &str,
        may_stop: &dyn Fn(usize) -> bool,
        context: &ReadContext,
    ) -> Option<Vec<PartEnd>> {
        let names = TurtleNames::in_scope(&self.scope, context);
        TurtleParser::new(text, names, context).parts(may_stop)
    }

    fn parse(&self, excerpt: &Excerpt, context: &ReadContext) -> Graph {
        let names = TurtleNames::in_scope(&self.scope, context);
        let mut parser = TurtleParser::new(&excerpt.text, names, context);
        parser.graph.prefixes = self.prefixes.clone();
        excerpt.part_spans.iter().for_each(|&span| parser.part(span));
        parser.into_graph()
    }
}

impl TurtleParser<'_> {
    /// Reads the whole text, and gives the graph its division.
    pub(super) fn read_in_parts(&mut self) {
        let Some(ends) = self.parts(&|_| false) else { return };
        let last_directive = self.graph.keys.iter().rfind(|(_, key)| *key == PartKey::Fixed);
        let last_directive = last_directive.map_or(0, |&(offset, _)| offset);
        let starts = [0].into_iter().chain(ends.iter().map(|it| it.end as u32));
        let fixed = starts.take(ends.len()).take_while(|&start| start <= last_directive);
        self.graph.keys.extend(fixed.map(|start| (start, PartKey::Fixed)));
        let (scope, prefixes) = (self.names.scope(), self.graph.prefixes.clone());
        let parser = Box::new(TurtlePartParser { scope, prefixes });
        self.graph.division = Some(Division { ends, parser });
    }

    fn part(&mut self, span: Span) {
        self.lexer = TurtleLexer::starting_at(self.text, span.start);
        (self.token, self.previous_end) = (self.lexer.next_token(), span.start);
        self.statements_before(span.end);
    }

    /// Reads statements until a part ends where it may stop. `None` if the parts depend on each
    /// other.
    fn parts(&mut self, may_stop: &dyn Fn(usize) -> bool) -> Option<Vec<PartEnd>> {
        let mut ends: Vec<PartEnd> = Vec::new();
        loop {
            self.context.poll().ok()?;
            if self.token.kind == Kind::End {
                ends.push(PartEnd { end: self.text.len(), reach: self.text.len() });
                break;
            }
            self.directive_or_triples();
            if self.is_between_parts() {
                let reach = self.reach(ends.last().map_or(0, |last| last.reach));
                ends.push(PartEnd { end: self.previous_end, reach });
                if may_stop(self.previous_end) {
                    break;
                }
            }
        }
        (!self.lexer.has_doubtful_quote).then_some(ends)
    }

    /// A fault's place must be in its own part, and recovery may have gone back.
    fn is_between_parts(&self) -> bool {
        self.token.starts_line
            && self.token.kind != Kind::End
            && (self.faults_end..=self.token.span.start).contains(&self.previous_end)
    }

    /// What a token is can depend on all the rest of its line.
    fn reach(&self, reach_before: usize) -> usize {
        let has_ended_itself =
            !self.statement.has_fault && self.text[..self.previous_end].ends_with('.');
        let used = if has_ended_itself { self.previous_end } else { self.token.span.end };
        let seen = used.max(self.lexer.lookahead_end);
        if seen <= reach_before { reach_before } else { self.lexer.line_end(seen) }
    }
}
