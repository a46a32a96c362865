//! What a fault is called, what it costs, and where reading goes on.
//!
//! Losing a triple only leaves the verdict open, while giving one to the wrong subject could make up
//! a conflict. So reading goes on within a statement only where its subject is beyond doubt.

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::Term;

use super::lexer::{TurtleToken, TurtleTokenKind as Kind};
use super::names::{describe, is_invisible};
use super::triples::TurtleStep;
use super::{TurtleFault, TurtleParser};
use crate::rdf::DamagedValue;
use crate::rdf::mapping::is_ordinary_name;

const FOURTH_TERM: &str = "expected `,` or `.`; a fourth term, as in N-Quads, cannot be read";

impl TurtleParser<'_> {
    /// The fault of finding the next token where `wanted` belongs.
    pub(super) fn expected(&self, wanted: &str) -> TurtleFault {
        let (mut span, written) = (self.token.span, self.written(self.token));
        let rest = &self.text[span.start..];
        let message = match (self.token.kind, self.brackets.last()) {
            _ if rest.starts_with("<<") || rest.starts_with("{|") => {
                "a triple about a triple (RDF 1.2) cannot be read".to_owned()
            }
            (Kind::UnclosedString, _) => "this string is not closed".to_owned(),
            (Kind::UnclosedIri, _) => "this IRI is not closed with `>`".to_owned(),
            (Kind::Dot | Kind::End, Some(bracket)) | (Kind::CloseBracket, Some(bracket))
                if self.token.kind != Kind::CloseBracket || self.is_in_collection() =>
            {
                span = bracket.token.span;
                format!("this `{}` is not closed", self.written(bracket.token))
            }
            (Kind::Iri, None) if self.is_at_graph_name() => FOURTH_TERM.to_owned(),
            (Kind::End, _) => {
                span = self.last_character_read();
                format!("expected {wanted} before the end of the file")
            }
            _ => {
                let invisible = written.chars().next().filter(|&it| is_invisible(it));
                let found = invisible.map_or_else(|| format!("`{}`", excerpt(written)), describe);
                format!("expected {wanted}, found {found}")
            }
        };
        TurtleFault { span, message }
    }

    fn is_at_graph_name(&self) -> bool {
        let rest = self.text[self.token.span.end..].trim_start_matches([' ', '\t']);
        let current = &self.statement.current;
        let is_written_out = self.text[current.subject_span.start..].starts_with(['<', '_']);
        is_written_out && current.has_object && !self.token.starts_line && rest.starts_with('.')
    }

    fn last_character_read(&self) -> Span {
        let start = self.text.floor_char_boundary(self.previous_end.saturating_sub(1));
        Span::new(start, self.previous_end)
    }

    fn report(&mut self, fault: TurtleFault, may_cost_logic: bool) {
        let new = if may_cost_logic { Problem::error } else { Problem::warning };
        let problem = new(ProblemKind::Syntax, fault.span, &fault.message);
        match may_cost_logic && fault.message != FOURTH_TERM {
            true => self.graph.problems.add(problem),
            false => self.graph.problems.add_once(&fault.message, problem),
        }
    }

    pub(super) fn recover(&mut self, step: TurtleStep, fault: TurtleFault) -> TurtleStep {
        self.statement.has_fault = true;
        self.faults_end = self.faults_end.max(fault.span.end);
        if step == TurtleStep::AfterObject
            && let Some(next) = self.supply_punctuation()
        {
            return next;
        }
        if matches!(step, TurtleStep::Object | TurtleStep::AfterObject)
            && let Some(predicate) = self.statement.current.predicate
            && self.may_annotate(predicate, step)
            && self.skip_prose()
        {
            self.report_damaged_value(predicate, fault);
            self.statement.current.has_object = true;
            return TurtleStep::AfterObject;
        }
        let was_nested = !self.brackets.is_empty();
        // The last name of a file that was cut off may be cut off too.
        let is_whole = self.token.kind == Kind::End && self.previous_end < self.text.len();
        if was_nested || !is_whole {
            self.drop_part();
        }
        let predicate = self.statement.current.predicate_token;
        let follows_semicolon = self.statement.current.offset == predicate.span.start
            && matches!(step, TurtleStep::Object | TurtleStep::AfterObject);
        if !was_nested && follows_semicolon && self.starts_statement(predicate) {
            let message = "the statement before this one must end with `.`, not with `;`".into();
            self.report(TurtleFault { span: predicate.span, message }, true);
            self.go_back_to(predicate);
            return TurtleStep::Done;
        }
        let is_first_fault = self.statement.triples_before_first_fault.is_none();
        if is_first_fault || self.token.kind != Kind::CloseBracket {
            self.report(fault, true);
        }
        self.statement.triples_before_first_fault.get_or_insert(self.graph.triples.len());
        self.skip_to_next_part(step)
    }

    /// Goes on as if the line before had ended in `.` or `;`, where the next line shows which.
    fn supply_punctuation(&mut self) -> Option<TurtleStep> {
        let is_at_statement = self.is_at_directive() || self.starts_statement(self.token);
        let (mark, step) = if is_at_statement && self.brackets.is_empty() {
            ('.', TurtleStep::Done)
        } else if !is_at_statement && self.token.starts_line && self.starts_predicate(self.token) {
            (';', TurtleStep::Predicate)
        } else {
            return None;
        };
        let is_between_remarks = step == TurtleStep::Predicate && self.is_in_remark() && {
            let (written, span) = (self.written(self.token), self.token.span);
            let next = self.token.kind.is_name();
            let next = next.then(|| self.names.term(written, span, &mut self.graph.problems));
            matches!(next, Some(Ok(next)) if self.vocabulary.is_remark(next))
        };
        let message = format!("a `{mark}` is missing after this");
        self.report(TurtleFault { span: self.last_character_read(), message }, !is_between_remarks);
        Some(step)
    }

    fn starts_predicate(&mut self, token: TurtleToken) -> bool {
        (token.kind.is_name() || self.written(token) == "a") && {
            let next = self.lexer.peek_after(token);
            let opens = [Kind::OpenBracket, Kind::OpenParenthesis, Kind::UnclosedString];
            next.kind.is_name()
                || next.kind.is_string()
                || next.kind.is_number()
                || next.kind == Kind::BlankNodeLabel
                || opens.contains(&next.kind)
                || matches!(self.written(next), "true" | "false")
        }
    }

    fn starts_triple(&mut self, token: TurtleToken) -> bool {
        (token.kind.is_name() || token.kind == Kind::BlankNodeLabel) && {
            let next = self.lexer.peek_after(token);
            self.starts_predicate(next)
        }
    }

    /// Three names in a row may also be a predicate and two objects, so the layout must agree.
    fn starts_statement(&mut self, token: TurtleToken) -> bool {
        token.starts_line
            && (self.is_unindented(token) || {
                let next = self.lexer.peek_after(token);
                self.written(next) == "a"
            })
            && self.starts_triple(token)
    }

    fn is_unindented(&self, token: TurtleToken) -> bool {
        self.text[..token.span.start].ends_with(['\n', '\r'])
    }

    fn may_annotate(&mut self, predicate: Term, step: TurtleStep) -> bool {
        let iri = self.context.terms.iri_of(predicate).unwrap_or_default();
        self.is_in_remark()
            || (is_ordinary_name(iri) && self.brackets.is_empty() && self.is_subject_certain(step))
    }

    /// Unless the predicate is that of a remark, its kind will tell what the fault has cost.
    fn report_damaged_value(&mut self, predicate: Term, fault: TurtleFault) {
        if self.is_in_remark() {
            return self.report(fault, false);
        }
        // The value before the fault may be only the start of what was meant.
        self.drop_part();
        let problem = Problem::error(ProblemKind::Syntax, fault.span, fault.message);
        self.graph.damaged_values.push(DamagedValue { predicate, problem, cause: None });
    }

    /// Skips the rest of a value, if no name stands in it.
    fn skip_prose(&mut self) -> bool {
        let (mut token, mut previous) = (self.token, Kind::End);
        loop {
            let written = self.written(token);
            let is_prose = match token.kind {
                Kind::Semicolon => break,
                Kind::Dot if self.brackets.is_empty() && self.ends_line(token) => break,
                Kind::CloseBracket if !self.brackets.is_empty() => break,
                // It may be the next predicate, after a missing `;`.
                Kind::Word if token.starts_line && (written == "a" || !self.is_in_remark()) => {
                    false
                }
                Kind::Iri | Kind::PrefixedName => previous == Kind::DatatypeMark,
                Kind::Word | Kind::AtWord | Kind::DatatypeMark | Kind::Comma | Kind::Dot => true,
                kind if kind.is_string() || kind == Kind::UnclosedString => !may_hold_name(written),
                kind => kind.is_number(),
            };
            if !is_prose || self.may_hide_name_in_comment(token) {
                return false;
            }
            previous = token.kind;
            token = self.lexer.peek_after(token);
        }
        self.go_back_to(token);
        true
    }

    fn ends_line(&mut self, token: TurtleToken) -> bool {
        let next = self.lexer.peek_after(token);
        next.starts_line || next.kind == Kind::End
    }

    /// With a quote mark missing, a `#` of the prose makes a comment of the rest of its line.
    fn may_hide_name_in_comment(&mut self, token: TurtleToken) -> bool {
        let next = self.lexer.peek_after(token);
        may_hold_name(&self.text[token.span.end..next.span.start])
    }

    /// Skips to the statement's next predicate, or else to the next statement.
    fn skip_to_next_part(&mut self, step: TurtleStep) -> TurtleStep {
        let count = |kind| self.brackets.iter().filter(|it| it.token.kind == kind).count();
        let (mut brackets, mut parentheses) =
            (count(Kind::OpenBracket), count(Kind::OpenParenthesis));
        let mut is_subject_certain = self.is_subject_certain(step);
        if let Some(outermost) = self.brackets.first() {
            self.statement.current = outermost.outer;
        }
        self.brackets.clear();
        self.awaiting_subject_span.clear();
        self.statement.current.has_object = true;
        if step == TurtleStep::Subject && self.advance().kind == Kind::Dot {
            return TurtleStep::Done;
        }
        while self.token.kind != Kind::End && self.context.poll().is_ok() {
            let token = self.token;
            let is_at_directive = token.starts_line && self.is_at_directive();
            if is_at_directive || (parentheses == 0 && self.starts_statement(token)) {
                break;
            }
            match token.kind {
                Kind::Dot if self.ends_statement(token) => {
                    self.advance();
                    break;
                }
                Kind::Semicolon if brackets == 0 && is_subject_certain => {
                    return TurtleStep::AfterObject;
                }
                Kind::OpenBracket => brackets += 1,
                Kind::OpenParenthesis => parentheses += 1,
                Kind::CloseParenthesis => parentheses = parentheses.saturating_sub(1),
                Kind::CloseBracket if brackets > 0 => brackets -= 1,
                // The earlier fault was a missing `[`, so what followed had another subject.
                Kind::CloseBracket => {
                    let sound = self.statement.triples_before_first_fault;
                    self.graph.triples.truncate(sound.unwrap_or(usize::MAX));
                    is_subject_certain = false;
                }
                Kind::UnclosedString => is_subject_certain &= !may_hold_name(self.written(token)),
                _ if brackets + parentheses == 0 => {
                    is_subject_certain &= !self.starts_triple(token)
                }
                _ => {}
            }
            self.advance();
        }
        TurtleStep::Done
    }

    /// Unlike a dot in prose that has lost its quote marks.
    fn ends_statement(&mut self, dot: TurtleToken) -> bool {
        let next = self.lexer.peek_after(dot);
        next.starts_line || next.kind == Kind::OpenBracket || self.starts_triple(next)
    }

    /// Whether what was taken for the subject is one, and no other statement has begun since.
    fn is_subject_certain(&mut self, step: TurtleStep) -> bool {
        let current = self.statement.current;
        if !self.brackets.is_empty() || !self.statement.is_subject_read {
            return self.statement.is_subject_read;
        }
        match step {
            TurtleStep::Object | TurtleStep::AfterObject => {
                let lacks_object = !current.has_object && self.token.kind == Kind::Semicolon;
                !lacks_object && !self.has_triple_since(current.predicate_token)
            }
            _ => current.has_object,
        }
    }

    /// Whether three terms in a row start between `token` and the next token to be used.
    fn has_triple_since(&mut self, mut token: TurtleToken) -> bool {
        let mut depth = 0_usize;
        while token.span.start < self.token.span.start {
            match token.kind {
                Kind::OpenBracket | Kind::OpenParenthesis => depth += 1,
                Kind::CloseBracket | Kind::CloseParenthesis => depth = depth.saturating_sub(1),
                _ if depth == 0 && self.starts_triple(token) => return true,
                _ => {}
            }
            token = self.lexer.peek_after(token);
        }
        false
    }
}

/// Whether a triple could hide in `prose`. The colons of `note: ` and `http://` start no name.
fn may_hold_name(prose: &str) -> bool {
    let starts_local_name = |rest: &str| !rest.starts_with(' ') && !rest.starts_with("//");
    prose.contains('<') || prose.split(':').skip(1).any(starts_local_name)
}
