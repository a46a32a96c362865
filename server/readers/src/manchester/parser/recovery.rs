//! What a fault is called, what it costs, and where reading goes on.

use owl_lsp_syntax::{ProblemKind, ProblemSeverity, Span, excerpt};
use owl_lsp_terms::{EntityKind, vocabulary};

use super::frames::FrameInProgress;
use super::{FaultCost, ManchesterFault, ManchesterParser, OrFault};
use crate::manchester::keywords::{Heading, OPERATORS, most_similar};
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

impl ManchesterParser<'_> {
    /// The fault of finding the next token where `wanted` belongs.
    pub(super) fn expected(&self, wanted: &str) -> ManchesterFault {
        self.expected_or_similar(wanted, None)
    }

    pub(super) fn expected_or_similar(
        &self,
        wanted: &str,
        similar: Option<&str>,
    ) -> ManchesterFault {
        let (mut span, found) = (self.token.span, excerpt(self.written(self.token)));
        let mut message = match self.token.kind {
            Kind::UnclosedString => "this quote mark is not closed".to_owned(),
            Kind::UnclosedIri => "this IRI is not closed with `>`".to_owned(),
            kind if kind.ends_section() && self.previous_end > 0 => {
                span = self.last_word_read();
                format!("expected {wanted} after `{}`", excerpt(&self.text[span.range()]))
            }
            _ => format!("expected {wanted}, found `{found}`"),
        };
        if let Some(similar) = similar {
            message += &format!("; did you mean `{similar}`?");
        }
        ManchesterFault::syntax(span, message)
    }

    fn last_word_read(&self) -> Span {
        const LONGEST: usize = 80;
        let earliest = self.text.floor_char_boundary(self.previous_end.saturating_sub(LONGEST));
        let before = &self.text[earliest..self.previous_end];
        let word = before.rsplit(char::is_whitespace).next().unwrap_or_default();
        Span::new(self.previous_end - word.len(), self.previous_end)
    }

    /// For a token after what seemed complete, which is often a misspelt operator.
    pub(super) fn expected_end(&self, wanted: &str) -> ManchesterFault {
        let written = self.written(self.token);
        let others = OPERATORS.iter().filter(|_| self.token.operator.is_none());
        self.expected_or_similar(wanted, most_similar(written, others.map(|it| (it.0, it.0))))
    }

    pub(super) fn close(
        &mut self,
        opening: ManchesterToken,
        closing: Kind,
        wanted: &str,
    ) -> OrFault<()> {
        if self.eat(closing) {
            Ok(())
        } else if self.is_at_end_of_entry() {
            let message = format!("this `{}` is not closed", self.written(opening));
            Err(ManchesterFault::syntax(opening.span, message))
        } else {
            Err(self.expected_end(wanted))
        }
    }

    #[inline]
    pub(super) fn is_at_end_of_entry(&mut self) -> bool {
        self.token.kind == Kind::Comma || self.is_end_of_section(self.token)
    }

    #[inline]
    fn is_end_of_section(&mut self, token: ManchesterToken) -> bool {
        token.kind.ends_section()
            || ((self.heading_without_colon(token).is_some() || self.is_misspelt_frame(token))
                && !self.is_known(token))
    }

    /// As in `Clas Dog`, at the very start of a line.
    fn is_misspelt_frame(&mut self, token: ManchesterToken) -> bool {
        token.kind == Kind::Word
            && self.text[..token.span.start].ends_with(['\n', '\r'])
            && Heading::similar_to(self.written(token)).is_some_and(|it| !it.is_section())
            && {
                let next = self.after(token);
                next.kind.is_name() && next.operator.is_none() && !next.starts_line
            }
    }

    pub(super) fn expect_end_of_section(&mut self) -> OrFault<()> {
        match self.is_end_of_section(self.token) {
            true => Ok(()),
            false => Err(self.expected_end("a keyword such as `Class:`")),
        }
    }

    pub(super) fn is_heading_word(&self, token: ManchesterToken) -> bool {
        token.kind == Kind::Word && Heading::from_word(self.written(token)).is_some()
    }

    /// A heading's word at the start of a line, which no comma or operator follows.
    pub(super) fn heading_without_colon(&mut self, token: ManchesterToken) -> Option<Heading> {
        if !token.starts_line || !self.is_heading_word(token) {
            return None;
        }
        let next = self.after(token);
        let is_in_expression = next.operator.is_some() && self.written(next) != "not";
        let has_entry = next.kind.is_name() && !is_in_expression;
        Heading::from_word(self.written(token)).filter(|_| has_entry)
    }

    pub(super) fn report(&mut self, fault: ManchesterFault, may_cost_logic: bool) {
        match fault {
            ManchesterFault::Problem(mut problem) => {
                if !may_cost_logic && problem.kind != ProblemKind::Limit {
                    (problem.severity, problem.incomplete) = (ProblemSeverity::Warning, false);
                }
                self.reading.problems.add_by_kind(*problem);
            }
            ManchesterFault::UndeclaredPrefix(span) => {
                self.names.undeclared.note(&self.text[span.range()], span, may_cost_logic);
            }
            ManchesterFault::Stopped => {}
        }
    }

    pub(super) fn report_trailing_comma(&mut self, comma: Span) {
        let is_cut_off = self.token.kind == Kind::End;
        self.report(ManchesterFault::syntax(comma, "nothing follows this comma"), is_cut_off);
    }

    pub(super) fn is_at_annotation_without_comma(&mut self) -> bool {
        self.token.starts_line && self.is_annotation_property(self.token)
    }

    pub(super) fn report_missing_comma(&mut self) {
        let fault = ManchesterFault::syntax(self.last_word_read(), "a `,` is missing after this");
        self.report(fault, false);
    }

    fn is_annotation_property(&mut self, token: ManchesterToken) -> bool {
        token.kind.is_name()
            && self.peek_name(token).is_some_and(|name| {
                matches!(name, vocabulary::LABEL | vocabulary::COMMENT)
                    || self.kinds.is_declared(name, EntityKind::AnnotationProperty)
            })
    }

    pub(super) fn recover(&mut self, fault: ManchesterFault, cost: FaultCost) {
        let faulty = self.token;
        self.skip(cost);
        let is_harmless = cost == FaultCost::Annotation && self.was_only_annotation_lost(faulty);
        self.report(fault, !is_harmless);
    }

    /// Skips to the comma or the heading that ends the entry.
    pub(super) fn skip(&mut self, cost: FaultCost) {
        let resume_from = self.token.span.start;
        let (mut token, mut previous) = (self.entry.first_token, Kind::Comma);
        let (mut parentheses, mut lists) = (0_usize, 0_usize);
        while token.kind != Kind::End && self.context.poll().is_ok() {
            let next = self.after(token);
            let annotates_entry = token.kind == Kind::Heading(Heading::Annotations)
                && matches!(previous, Kind::Comma | Kind::Heading(_));
            let ends_entry = token.kind == Kind::Comma
                && cost != FaultCost::Section
                && lists == 0
                && (parentheses == 0 || next.starts_line)
                && !(self.entry.is_in_annotations && self.may_be_annotation(next));
            if token.span.start >= resume_from
                && (ends_entry || (!annotates_entry && self.is_end_of_section(token)))
            {
                break;
            }
            match token.kind {
                Kind::OpenParenthesis => parentheses += 1,
                Kind::CloseParenthesis => parentheses = parentheses.saturating_sub(1),
                Kind::OpenBrace | Kind::OpenBracket => lists += 1,
                Kind::CloseBrace | Kind::CloseBracket => lists = lists.saturating_sub(1),
                _ => {}
            }
            self.previous_end = token.span.end;
            (previous, token) = (token.kind, next);
        }
        self.token = token;
    }

    fn may_be_annotation(&mut self, token: ManchesterToken) -> bool {
        let value = self.after(token);
        token.kind.is_name()
            && value.operator.is_none()
            && (value.kind.is_name() || matches!(value.kind, Kind::String | Kind::UnclosedString))
    }

    /// Whether the entry just skipped was plainly an annotation, and swallowed nothing else.
    fn was_only_annotation_lost(&mut self, faulty: ManchesterToken) -> bool {
        let (first, end) = (self.entry.first_token, self.token.span.start);
        if first.span.start == end {
            return self.token.kind != Kind::End;
        }
        let (mut token, mut has_string) = (first, false);
        while token.span.start < end {
            let written = self.written(token);
            let is_nested = token.kind == Kind::Heading(Heading::Annotations);
            let is_new_line = token.starts_line && token.span.start > first.span.start;
            let is_past_fault = token.span.start >= faulty.span.start;
            if (is_new_line && is_past_fault && token.kind.is_name())
                || (!is_nested && self.may_hold_heading(token))
            {
                return false;
            }
            has_string |= written.starts_with('"');
            token = self.after(token);
        }
        self.token.kind != Kind::End && (has_string || self.is_annotation_property(first))
    }

    fn may_hold_heading(&self, token: ManchesterToken) -> bool {
        let mut words =
            self.written(token).split(|it: char| !it.is_ascii_alphabetic() && it != ':');
        words.any(|word| match word.split_once(':') {
            Some((before, _)) => Heading::from_word_in_any_case(before).is_some(),
            None => token.kind == Kind::Word && Heading::similar_to(word).is_some(),
        })
    }

    /// For what stands where a heading belongs.
    pub(super) fn recover_heading(&mut self) {
        let (token, written) = (self.token, self.written(self.token));
        if let Some(heading) = self.heading_without_colon(token) {
            let message = format!("`{written}` needs a colon");
            self.report(ManchesterFault::syntax(token.span, message), true);
            self.token.kind = Kind::Heading(heading);
            return;
        }
        let similar = Heading::similar_to(written.trim_end_matches(':'));
        let mut fault = self.expected("a keyword such as `Class:`");
        if token.kind == Kind::UnknownHeading || similar.is_some() {
            let mut message = format!("`{}` is not a keyword", excerpt(written));
            if let Some(similar) = similar {
                message += &format!("; did you mean `{}:`?", similar.as_str());
            }
            fault = ManchesterFault::syntax(token.span, message);
        }
        // The sections after a misspelt frame must not be taken for those of the frame before it.
        if !similar.is_some_and(Heading::is_section) {
            self.frame = FrameInProgress::Unreadable;
        }
        self.advance();
        self.start_entry();
        self.recover(fault, FaultCost::Section);
    }
}
