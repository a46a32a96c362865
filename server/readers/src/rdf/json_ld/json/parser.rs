//! Tokens to values.
//!
//! Once brackets do not match, only the layout still shows what belongs where. So such a fault
//! costs the element that it is in, and reading goes on at the next line that is indented alike.

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};

use super::lexer::{JsonLexer, JsonLine, JsonToken, JsonTokenKind as Token, warn};
use super::{JsonDocument, JsonKind, JsonRecord};
use crate::reading::{Problems, ReadContext};

#[derive(Clone, Copy, PartialEq, Eq)]
enum JsonStep {
    /// After `[` or `{`.
    First,
    AfterComma,
    Colon,
    MemberValue,
    AfterValue,
}

struct OpenContainer {
    index: usize,
    kind: JsonKind,
    last_child: Option<JsonChild>,
}

/// An element, or a member from its key on.
#[derive(Clone, Copy)]
struct JsonChild {
    index: usize,
    line: JsonLine,
}

struct JsonParser<'a, 'p> {
    text: &'a str,
    lexer: JsonLexer<'a>,
    records: Vec<JsonRecord>,
    open: Vec<OpenContainer>,
    previous: Span,
    problems: &'p mut Problems,
}

pub(in crate::rdf::json_ld) fn parse_json<'a>(
    text: &'a str,
    context: &ReadContext,
    problems: &mut Problems,
) -> JsonDocument<'a> {
    let mut parser = JsonParser {
        text,
        lexer: JsonLexer::new(text),
        records: Vec::new(),
        open: Vec::new(),
        previous: Span::default(),
        problems,
    };
    let mut step = Some(JsonStep::First);
    while let Some(current) = step.filter(|_| context.poll().is_ok()) {
        let token = parser.lexer.next_token(parser.problems);
        step = match token.kind {
            Token::End => parser.end_of_text(current),
            _ => parser.take(current, token).map_or_else(|it| parser.recover(token, it), Some),
        };
        parser.previous = token.span;
    }
    while !parser.open.is_empty() {
        parser.abandon_container(text.len());
    }
    JsonDocument { text, records: parser.records }
}

impl JsonParser<'_, '_> {
    /// The error is what was expected instead.
    #[inline]
    fn take(&mut self, step: JsonStep, token: JsonToken) -> Result<JsonStep, &'static str> {
        let container = self.open.last().map(|it| it.kind);
        let is_in_object = container == Some(JsonKind::Object);
        match (step, token.kind) {
            (JsonStep::Colon, Token::Colon) => Ok(JsonStep::MemberValue),
            (JsonStep::Colon, _) => Err("`:`"),
            (JsonStep::MemberValue, _) => self.value(token),
            (_, Token::Close(kind)) if Some(kind) == container => {
                if step == JsonStep::AfterComma {
                    warn(self.problems, self.previous, "JSON allows no comma after the last entry");
                }
                self.close(token.span.end);
                Ok(JsonStep::AfterValue)
            }
            (JsonStep::AfterValue, Token::Comma) if container.is_some() => Ok(JsonStep::AfterComma),
            (JsonStep::AfterValue, _) => self.supply_comma(container, token),
            (_, Token::Scalar(JsonKind::String)) if is_in_object => {
                self.start_child(token);
                self.push(JsonKind::String, token.span);
                Ok(JsonStep::Colon)
            }
            _ if is_in_object => Err("a key in quote marks"),
            (_, Token::Scalar(JsonKind::String)) if self.lexer.is_before_colon() => Err("a value"),
            (_, Token::Open(_) | Token::Scalar(_) | Token::Word) => {
                self.start_child(token);
                self.value(token)
            }
            _ => Err("a value"),
        }
    }

    fn supply_comma(
        &mut self,
        container: Option<JsonKind>,
        token: JsonToken,
    ) -> Result<JsonStep, &'static str> {
        let is_string = token.kind == Token::Scalar(JsonKind::String);
        let is_key = is_string && self.lexer.is_before_colon();
        let starts_line = token.line.start >= self.previous.end;
        let is_open = matches!(token.kind, Token::Open(_));
        match container {
            Some(JsonKind::Object) if is_key => {}
            Some(JsonKind::Object) => return Err("`,` or `}`"),
            Some(_) if is_open || (is_string && !is_key && starts_line) => {}
            Some(_) => return Err("`,` or `]`"),
            None if is_open => {
                warn(
                    self.problems,
                    token.span,
                    "a file holds one JSON value; this one is read too",
                );
                return self.value(token);
            }
            None => return Err("the end of the file"),
        }
        self.error(self.previous, "a `,` is missing after this".to_owned());
        self.take(JsonStep::AfterComma, token)
    }

    fn start_child(&mut self, token: JsonToken) {
        if let Some(container) = self.open.last_mut() {
            container.last_child = Some(JsonChild { index: self.records.len(), line: token.line });
        }
    }

    #[inline]
    fn value(&mut self, token: JsonToken) -> Result<JsonStep, &'static str> {
        match token.kind {
            Token::Open(kind) => {
                self.open.push(OpenContainer { index: self.records.len(), kind, last_child: None });
                self.push(kind, token.span);
                return Ok(JsonStep::First);
            }
            Token::Scalar(kind) => self.push(kind, token.span),
            _ => return Err("a value"),
        }
        Ok(JsonStep::AfterValue)
    }

    #[inline]
    fn push(&mut self, kind: JsonKind, span: Span) {
        self.records.push(JsonRecord {
            kind,
            span: span.into(),
            end: self.records.len() as u32 + 1,
        });
    }

    fn close(&mut self, end: usize) {
        let Some(container) = self.open.pop() else { return };
        let after = self.records.len() as u32;
        let record = &mut self.records[container.index];
        (record.span.end, record.end) = (end as u32, after);
    }

    fn error(&mut self, span: Span, message: String) {
        self.problems.add(Problem::error(ProblemKind::Syntax, span, message));
    }

    fn end_of_text(&mut self, step: JsonStep) -> Option<JsonStep> {
        let container = self.open.last()?;
        let span = Span::from(self.records[container.index].span);
        let is_after_unclosed = self.records.last()?.kind == JsonKind::UnclosedString;
        if is_after_unclosed || step != JsonStep::AfterValue || self.previous.end == self.text.len()
        {
            self.drop_unfinished_child();
        }
        self.error(span, format!("this `{}` is not closed", &self.text[span.range()]));
        None
    }

    /// A number may have been cut short, and a key may lack its value.
    fn drop_unfinished_child(&mut self) {
        let is_scalar = |it: &JsonRecord| !matches!(it.kind, JsonKind::Object | JsonKind::Array);
        if let Some(child) = self.open.last().and_then(|it| it.last_child)
            && self.records[child.index..].iter().all(is_scalar)
        {
            self.records.truncate(child.index);
        }
    }

    /// Marks the innermost container as lacking something.
    fn push_lost(&mut self, at: usize) {
        let Some(container) = self.open.last_mut() else { return };
        let is_object = container.kind == JsonKind::Object;
        if let Some(child) = container.last_child.filter(|_| is_object)
            && child.index + 1 == self.records.len()
        {
            self.records.pop();
        }
        for _ in 0..=usize::from(is_object) {
            self.push(JsonKind::Lost, Span::new(at, at));
        }
    }

    fn abandon_container(&mut self, at: usize) {
        self.push_lost(at);
        self.close(at);
    }

    /// `None` if nothing more can be read.
    fn recover(&mut self, token: JsonToken, wanted: &str) -> Option<JsonStep> {
        let message = match token.kind {
            Token::Scalar(JsonKind::UnclosedString) => "this string is not closed".to_owned(),
            _ => format!("expected {wanted}, found `{}`", excerpt(&self.text[token.span.range()])),
        };
        self.error(token.span, message);
        let starts_line = token.line.start >= self.previous.end;
        let mut line = Some(token.line).filter(|it| starts_line && it.start > 0);
        line = line.or_else(|| self.lexer.line_after(token.line));
        loop {
            let child = self.drop_faulty_child()?;
            self.push_lost(token.span.start);
            while let Some(current) = line {
                let is_blank =
                    self.text[current.start + current.indent..].starts_with(['\n', '\r']);
                // Going on at the faulty token itself is sure to get past it only if it opens an object.
                let is_retry = current.start + current.indent == token.span.start
                    && token.kind == Token::Open(JsonKind::Object);
                let is_stuck = current.start <= token.span.start && !is_retry;
                if !is_stuck && let Some(step) = self.resume_at(current, child) {
                    return Some(step);
                } else if !is_blank && current.indent < child.line.indent {
                    break;
                }
                line = self.lexer.line_after(current);
            }
            if line.is_none() && self.open.len() > 1 {
                return None;
            }
            self.close(token.span.start);
        }
    }

    /// Drops the innermost object that is an element, or else a member of the root.
    fn drop_faulty_child(&mut self) -> Option<JsonChild> {
        loop {
            let container = self.open.last()?;
            let is_root = self.open.len() == 1;
            let is_droppable = |child: &JsonChild| {
                let kind = self.records.get(child.index).map(|it| it.kind);
                is_root
                    || container.kind == JsonKind::Array
                        && matches!(kind, Some(JsonKind::Object | JsonKind::Lost))
            };
            match container.last_child.filter(is_droppable) {
                Some(child) => {
                    self.records.truncate(child.index);
                    return Some(child);
                }
                None if is_root => return None,
                None => self.open.pop(),
            };
        }
    }

    /// Goes on in `line` if it starts a sibling of `child`, or ends their array.
    fn resume_at(&mut self, line: JsonLine, child: JsonChild) -> Option<JsonStep> {
        let content = &self.text[line.start + line.indent..];
        let is_aligned = line.indent == child.line.indent;
        let (rest, step) = if self.open.last()?.kind == JsonKind::Object {
            (Some(content).filter(|it| is_aligned && it.starts_with('"'))?, JsonStep::First)
        } else {
            let rest = content.strip_prefix('}').unwrap_or(content).trim_start_matches([' ', ',']);
            match rest.as_bytes().first()? {
                b'{' if is_aligned => (rest, JsonStep::First),
                b']' if line.indent <= child.line.indent => (rest, JsonStep::AfterValue),
                _ => return None,
            }
        };
        self.lexer.continue_at(self.text.len() - rest.len(), line);
        Some(step)
    }
}
