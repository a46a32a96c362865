//! What Manchester syntax expects at the cursor. It reads tokens, since the entry is half typed.

use owl_lsp_syntax::Span;

use super::grammar::Context;
use super::outline::Tokens;
use super::words::{FRAMES, sections_of};
use crate::editing::change::SourceText;
use crate::editing::expectation::{Expectation, Surroundings, SyntaxWord};
use crate::editing::lines::{line_start, starts_line};
use crate::manchester::keywords::Heading;
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

pub(in crate::editing) fn is_boundary(_: &str, line: &str) -> bool {
    line.split_once(": ").is_some_and(|(word, _)| FRAMES.iter().any(|it| it.0.as_str() == word))
}

pub(in crate::editing) fn expectation<'a>(
    around: &'a Surroundings<'a>,
    source: &SourceText<'a>,
) -> Option<Expectation> {
    let (text, cursor) = (around.text, around.cursor);
    let mut context =
        Context { around, frame: None, section: None, tokens: Vec::new(), annotation_depth: 0 };
    let (mut tokens, mut previous_end, mut typed) =
        (Tokens::new(text, source), 0, Span::new(cursor, cursor));
    loop {
        let token = tokens.advance();
        if token.span.start >= cursor {
            let gap = &text[previous_end..cursor];
            (!gap[line_start(gap, gap.len())..].contains(['#', '*'])).then_some(())?;
            break;
        }
        let is_label = text[token.span.range()].starts_with('\'');
        let is_unclosed =
            token.kind == Kind::UnclosedString && line_start(text, cursor) <= token.span.start;
        let is_at = cursor == token.span.end
            && matches!(token.kind, Kind::Word | Kind::UnknownHeading | Kind::UnclosedIri);
        if cursor < token.span.end || is_at || is_unclosed {
            let is_name = matches!(
                token.kind,
                Kind::Word | Kind::Iri | Kind::UnclosedIri | Kind::UnknownHeading
            );
            (is_label || is_name).then_some(())?;
            typed = Span::new(
                token.span.start,
                if token.kind == Kind::QuotedName { token.span.end } else { cursor },
            );
            break;
        }
        // Right after a heading's colon, a list would catch the Enter key.
        if cursor == token.span.end
            && matches!(token.kind, Kind::Heading(_) | Kind::String | Kind::LanguageTag)
        {
            return None;
        }
        context.pass(token);
        previous_end = token.span.end;
    }
    typed.start = context.take_label_words(typed);
    let next = context.next();
    let mut words: Vec<SyntaxWord> = next.words.iter().copied().map(SyntaxWord::plain).collect();
    if next.may_end && (starts_line(text, typed.start) || !typed.is_empty()) {
        let sections = context.frame.map_or(&[][..], sections_of).iter().copied();
        let frames = Heading::ALL
            .iter()
            .copied()
            .filter(|&it| !it.is_section() && it != Heading::ValuePartition);
        words.extend(
            sections.chain(frames).map(|it| SyntaxWord::plain(format!("{}:", it.as_str()))),
        );
    }
    Some(Expectation { typed, kinds: next.kinds, words, ..Expectation::default() })
}

impl Context<'_> {
    /// Ends the innermost list of annotations, once one is whole and no comma follows.
    fn close_annotation(&mut self) {
        let is_whole = self.tokens.len() >= 2
            && self.tokens.last().is_some_and(|it| it.kind != Kind::DatatypeMark);
        if self.annotation_depth > 0 && is_whole {
            self.annotation_depth -= 1;
            self.tokens.clear();
        }
    }

    fn pass(&mut self, token: ManchesterToken) {
        let is_in_header = matches!(self.frame, None | Some(Heading::Ontology | Heading::Import))
            && self.section.is_none();
        match token.kind {
            Kind::Heading(Heading::Annotations) if self.tokens.is_empty() && !is_in_header => {
                self.annotation_depth += 1
            }
            Kind::Heading(heading) => {
                self.section = Some(heading).filter(|it| it.is_section());
                self.frame = if heading.is_section() { self.frame } else { Some(heading) };
                (self.tokens, self.annotation_depth) = (Vec::new(), 0);
            }
            Kind::Comma if self.open_brackets().is_empty() => self.tokens.clear(),
            Kind::LanguageTag | Kind::DatatypeMark => self.tokens.push(token),
            _ => {
                self.close_annotation();
                self.tokens.push(token);
            }
        }
    }

    /// Bare words before `typed` on its line are the start of a label, unless the first is a name
    /// and what follows may be a keyword or a further name. Gives the start of all that is typed.
    fn take_label_words(&mut self, typed: Span) -> usize {
        let line = line_start(self.around.text, typed.start);
        let partial = &self.around.text[typed.start..self.around.cursor];
        let is_bare = |it: &&ManchesterToken| {
            it.kind == Kind::Word
                && it.operator.is_none()
                && it.span.start >= line
                && !self.written(it).contains(':')
                && (self.section != Some(Heading::SubPropertyChain) || self.written(it) != "o")
        };
        let mut first = self.tokens.len() - self.tokens.iter().rev().take_while(is_bare).count();
        let is_cardinality = |it: &ManchesterToken| self.written(it).parse::<u64>().is_ok();
        first += self.tokens[first..].iter().take_while(|it| is_cardinality(it)).count();
        if self
            .tokens
            .get(first)
            .is_some_and(|it| !self.around.kinds_of(self.written(it)).is_empty())
        {
            let later = self.tokens.split_off(first + 1);
            let next = self.next();
            let is_keyword = later.is_empty()
                && (partial.is_empty() || next.words.iter().any(|it| it.starts_with(partial)));
            self.tokens.extend(later);
            first += usize::from(is_keyword || !next.kinds.is_empty());
        }
        let may_be_label = !partial.starts_with(['\'', '<']) && !partial.contains(':');
        let start = match self
            .tokens
            .get(first)
            .filter(|_| may_be_label && self.section != Some(Heading::Characteristics))
        {
            Some(word) => word.span.start,
            None => typed.start,
        };
        self.tokens.retain(|it| it.span.start < start);
        self.close_annotation();
        start
    }
}
