//! `@prefix` and `@base`, and their spellings from SPARQL.

use owl_lsp_syntax::{Problem, ProblemKind, Span};

use super::lexer::TurtleTokenKind as Kind;
use super::names::is_valid_prefix;
use super::{TurtleFault, TurtleParser};
use crate::rdf::shorthands::LONGEST_NAMESPACE;

impl TurtleParser<'_> {
    #[inline]
    pub(super) fn is_at_directive(&self) -> bool {
        matches!(self.token.kind, Kind::AtWord | Kind::Word) && {
            let word = self.written(self.token).trim_start_matches('@');
            word.eq_ignore_ascii_case("prefix") || word.eq_ignore_ascii_case("base")
        }
    }

    pub(super) fn directive(&mut self) {
        self.statement.has_fault = false;
        if let Err(TurtleFault { span, message }) = self.read_directive() {
            self.statement.has_fault = true;
            self.faults_end = self.faults_end.max(span.end);
            self.graph.problems.add(Problem::error(ProblemKind::Syntax, span, message));
            while !self.token.starts_line && self.token.kind != Kind::End {
                if self.advance().kind == Kind::Dot {
                    break;
                }
            }
        }
    }

    fn read_directive(&mut self) -> Result<(), TurtleFault> {
        let keyword = self.advance();
        let word = self.written(keyword);
        let is_prefix = word.trim_start_matches('@').eq_ignore_ascii_case("prefix");
        let mut prefix = None;
        if is_prefix {
            let name = self.written(self.token).strip_suffix(':').filter(|it| !it.contains(':'));
            let name = name.filter(|_| self.token.kind == Kind::PrefixedName);
            let name = name.ok_or_else(|| self.expected("a prefix that ends in `:`"))?;
            if !is_valid_prefix(name) {
                let message = "Turtle does not allow this name for a prefix; it is kept";
                self.warn_of_nonstandard(self.token.span, message);
            }
            prefix = Some(name);
            self.advance();
        }
        if self.token.kind != Kind::Iri {
            return Err(self.expected("an IRI in angle brackets"));
        }
        let token = self.advance();
        let written = self.written(token);
        let iri = self.names.resolve(written, token.span, &mut self.graph.problems).to_owned();
        if iri.len() > LONGEST_NAMESPACE {
            let message = format!("a prefix or a base may have at most {LONGEST_NAMESPACE} bytes");
            self.graph.problems.add(Problem::error(ProblemKind::Limit, token.span, message));
        } else if let Some(prefix) = prefix {
            self.graph.prefixes.insert(prefix, &iri);
            self.names.set_prefix(prefix, iri);
        } else {
            self.names.set_base(iri);
        }

        let has_dot = self.token.kind == Kind::Dot;
        if has_dot {
            self.advance();
        }
        let flaw = match keyword.kind {
            Kind::Word if has_dot => "a directive without `@` takes no `.` at its end",
            Kind::AtWord if !has_dot => "a directive with `@` needs a `.` at its end",
            Kind::AtWord if word.contains(char::is_uppercase) => {
                "a directive with `@` is written in lower case"
            }
            _ => return Ok(()),
        };
        self.warn_of_nonstandard(Span::new(keyword.span.start, self.previous_end), flaw);
        Ok(())
    }
}
