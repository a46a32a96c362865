//! One statement: a subject with its predicates and objects, and all that is nested in them.

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

use super::lexer::{TurtleToken, TurtleTokenKind as Kind};
use super::names::{UnreadName, describe, is_never_in_name, is_valid_label};
use super::{TurtleFault, TurtleParser};
use crate::rdf::{RdfNode, Triple};
use crate::reading::rereading::PartKey;

/// What the parser is about to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TurtleStep {
    Subject,
    Predicate,
    /// After a `;`, or after a subject in brackets.
    PredicateOrEnd,
    Object,
    AfterObject,
    Member,
    Done,
}

/// The subject and the predicate that the next object belongs to. Each is `None` if unreadable.
#[derive(Clone, Copy, Default)]
pub(super) struct TripleStart {
    pub subject: Option<RdfNode>,
    pub subject_span: Span,
    pub predicate: Option<Term>,
    pub predicate_token: TurtleToken,
    /// Where the span of the next triple starts.
    pub offset: usize,
    pub has_object: bool,
}

#[derive(Default)]
pub(super) struct TurtleStatement {
    /// Within the innermost bracket.
    pub current: TripleStart,
    /// The number of triples before the subject or the object that is being read outside all
    /// brackets. It is kept or dropped as a whole, since a part of it could say more than all of it.
    pub triples_before_part: usize,
    pub is_part_damaged: bool,
    pub triples_before_first_fault: Option<usize>,
    pub is_subject_read: bool,
    pub has_fault: bool,
}

pub(super) struct OpenBracket {
    pub token: TurtleToken,
    pub outer: TripleStart,
    node: RdfNode,
    /// The triple whose object it is.
    triple: Option<usize>,
    awaiting_before: usize,
}

type NextStep = Result<TurtleStep, TurtleFault>;

impl TurtleParser<'_> {
    pub(super) fn triples(&mut self) {
        self.statement = TurtleStatement::default();
        let mut step = TurtleStep::Subject;
        while step != TurtleStep::Done {
            if self.context.poll().is_err() {
                return self.drop_part();
            }
            let next = match step {
                TurtleStep::Subject => self.subject(),
                TurtleStep::Predicate => self.predicate(),
                TurtleStep::PredicateOrEnd => self.predicate_or_end(),
                TurtleStep::Object => self.object(),
                TurtleStep::AfterObject => self.after_object(),
                TurtleStep::Member => self.member(),
                TurtleStep::Done => Ok(step),
            };
            step = next.unwrap_or_else(|fault| self.recover(step, fault));
        }
    }

    fn start_part(&mut self) {
        if self.brackets.is_empty() {
            self.statement.triples_before_part = self.graph.triples.len();
            self.statement.is_part_damaged = false;
        }
    }

    pub(super) fn drop_part(&mut self) {
        self.graph.triples.truncate(self.statement.triples_before_part);
    }

    fn subject(&mut self) -> NextStep {
        self.start_part();
        let span = self.token.span;
        let subject = match self.token.kind {
            Kind::Iri | Kind::PrefixedName => self.name(true)?.map(RdfNode::Iri),
            Kind::BlankNodeLabel => Some(self.labelled_blank_node()?),
            Kind::OpenBracket | Kind::OpenParenthesis => return Ok(self.open_bracket()),
            _ => return Err(self.expected("a subject")),
        };
        self.set_subject(subject, span);
        Ok(TurtleStep::Predicate)
    }

    fn set_subject(&mut self, subject: Option<RdfNode>, subject_span: Span) {
        let offset = subject_span.start;
        self.statement.current =
            TripleStart { subject, subject_span, offset, ..Default::default() };
        self.statement.is_subject_read = true;
    }

    fn predicate(&mut self) -> NextStep {
        self.start_part();
        let token = self.token;
        self.statement.current.predicate = None;
        self.statement.current.predicate_token = token;
        self.statement.current.predicate = match token.kind {
            Kind::Iri | Kind::PrefixedName => self.name(true)?,
            Kind::Word if self.written(token) == "a" => {
                self.advance();
                Some(self.vocabulary.rdf_type)
            }
            _ => return Err(self.expected("a property")),
        };
        if self.statement.current.has_object || !self.brackets.is_empty() {
            self.statement.current.offset = token.span.start;
        }
        Ok(TurtleStep::Object)
    }

    fn predicate_or_end(&mut self) -> NextStep {
        self.start_part();
        match self.token.kind {
            Kind::Semicolon if self.statement.current.has_object => self.after_object(),
            Kind::Dot | Kind::CloseBracket | Kind::End => self.after_object(),
            _ => self.predicate(),
        }
    }

    fn object(&mut self) -> NextStep {
        self.start_part();
        let start = self.token.span.start;
        let object = match self.token.kind {
            Kind::Iri | Kind::PrefixedName => self.name(!self.is_in_remark())?.map(RdfNode::Iri),
            Kind::BlankNodeLabel => Some(self.labelled_blank_node()?),
            Kind::OpenBracket | Kind::OpenParenthesis => return Ok(self.open_bracket()),
            kind if kind.is_string() => self.string_literal()?.map(RdfNode::Literal),
            kind if kind.is_number() || matches!(self.written(self.token), "true" | "false") => {
                Some(RdfNode::Literal(self.number_or_boolean()))
            }
            _ if self.is_in_collection() => return Err(self.expected("a member or `)`")),
            _ => return Err(self.expected("a value")),
        };
        self.push_triple(object, Span::new(start, self.previous_end));
        Ok(self.step_after_object())
    }

    fn step_after_object(&self) -> TurtleStep {
        if self.is_in_collection() { TurtleStep::Member } else { TurtleStep::AfterObject }
    }

    fn after_object(&mut self) -> NextStep {
        let is_nested = !self.brackets.is_empty();
        let step = match self.token.kind {
            Kind::Comma => TurtleStep::Object,
            Kind::Semicolon => TurtleStep::PredicateOrEnd,
            Kind::Dot if !is_nested => TurtleStep::Done,
            Kind::CloseBracket if is_nested => return Ok(self.close_bracket()),
            _ if is_nested => return Err(self.expected("`,`, `;` or `]`")),
            _ => return Err(self.expected("`,`, `;` or `.`")),
        };
        self.advance();
        if step == TurtleStep::Object {
            self.statement.current.offset = self.statement.current.predicate_token.span.start;
        }
        Ok(step)
    }

    /// A collection is a chain of cells, each the subject of `rdf:first` and `rdf:rest`. Since
    /// these are not written, the place of a member stands in for theirs.
    fn member(&mut self) -> NextStep {
        let is_last = self.token.kind == Kind::CloseParenthesis;
        self.statement.current.predicate_token = self.token;
        self.statement.current.offset = self.token.span.start;
        if self.statement.current.has_object {
            let rest = match is_last {
                true => RdfNode::Iri(self.vocabulary.nil),
                false => RdfNode::Blank(self.graph.new_blank_node()),
            };
            self.statement.current.predicate = Some(self.vocabulary.rest);
            self.push_triple(Some(rest), self.token.span);
            self.statement.current.subject = Some(rest);
        }
        self.statement.current.predicate = Some(self.vocabulary.first);
        if is_last { Ok(self.close_bracket()) } else { self.object() }
    }

    fn open_bracket(&mut self) -> TurtleStep {
        let token = self.advance();
        let is_collection = token.kind == Kind::OpenParenthesis;
        let node = if is_collection && self.token.kind == Kind::CloseParenthesis {
            RdfNode::Iri(self.vocabulary.nil)
        } else {
            RdfNode::Blank(self.graph.new_blank_node())
        };
        let is_object = self.statement.is_subject_read || !self.brackets.is_empty();
        let triple = if is_object { self.push_triple(Some(node), token.span) } else { None };
        let inner = TripleStart { subject: Some(node), ..Default::default() };
        let outer = std::mem::replace(&mut self.statement.current, inner);
        let awaiting_before = self.awaiting_subject_span.len();
        self.brackets.push(OpenBracket { token, outer, node, triple, awaiting_before });
        if is_collection { TurtleStep::Member } else { TurtleStep::PredicateOrEnd }
    }

    fn close_bracket(&mut self) -> TurtleStep {
        let end = self.advance().span.end;
        let Some(bracket) = self.brackets.pop() else { return TurtleStep::Done };
        let span = Span::new(bracket.token.span.start, end);
        for index in self.awaiting_subject_span.drain(bracket.awaiting_before..) {
            self.graph.triples[index].subject_span = span.into();
        }
        if let Some(index) = bracket.triple {
            let triple = &mut self.graph.triples[index];
            triple.object_span = span.into();
            triple.span.end = triple.object_span.end;
        }
        let inner = std::mem::replace(&mut self.statement.current, bracket.outer);
        if !self.brackets.is_empty() {
            return self.step_after_object();
        }
        let is_damaged = self.statement.is_part_damaged;
        if is_damaged {
            self.drop_part();
        }
        if self.statement.is_subject_read {
            return TurtleStep::AfterObject;
        }
        self.set_subject((!is_damaged).then_some(bracket.node), span);
        let may_stand_alone = bracket.token.kind == Kind::OpenBracket && inner.has_object;
        if may_stand_alone { TurtleStep::PredicateOrEnd } else { TurtleStep::Predicate }
    }

    /// Returns its index, unless a part of it is unreadable.
    #[inline]
    fn push_triple(&mut self, object: Option<RdfNode>, object_span: Span) -> Option<usize> {
        self.statement.current.has_object = true;
        let start = &self.statement.current;
        let (Some(subject), Some(predicate), Some(object)) =
            (start.subject, start.predicate, object)
        else {
            self.statement.is_part_damaged |= object.is_some() || !self.is_in_remark();
            return None;
        };
        let index = self.graph.triples.len();
        self.graph.triples.push(Triple {
            subject,
            predicate,
            object,
            span: Span::new(start.offset, object_span.end).into(),
            subject_span: start.subject_span.into(),
            predicate_span: start.predicate_token.span.into(),
            object_span: object_span.into(),
        });
        if !self.brackets.is_empty() {
            self.awaiting_subject_span.push(index);
        }
        Some(index)
    }

    /// `None` if its prefix is not declared.
    #[inline]
    pub(super) fn name(&mut self, may_cost_logic: bool) -> Result<Option<Term>, TurtleFault> {
        let (written, span) = (self.written(self.token), self.token.span);
        let term = match self.names.term(written, span, &mut self.graph.problems) {
            Ok(term) => Some(term),
            Err(UnreadName::UndeclaredPrefix) => {
                self.undeclared_prefixes.note(written, span, may_cost_logic);
                self.add_key(span, PartKey::UsesUndeclaredPrefix);
                None
            }
            Err(UnreadName::ForbiddenCharacter(character)) => {
                return Err(forbidden_character(span, character));
            }
        };
        self.advance();
        Ok(term)
    }

    fn labelled_blank_node(&mut self) -> Result<RdfNode, TurtleFault> {
        let (label, span) = (&self.written(self.token)["_:".len()..], self.token.span);
        if label.is_empty() {
            return Err(TurtleFault { span, message: "expected a label after `_:`".into() });
        }
        if !is_valid_label(label) {
            if let Some(character) = label.chars().find(|&it| is_never_in_name(it)) {
                return Err(forbidden_character(span, character));
            }
            let message = "Turtle does not allow this label for a blank node; it is kept";
            self.warn_of_nonstandard(span, message);
        }
        if self.context.expects_edits() {
            self.add_key(span, PartKey::Shares(self.context.anonymous(label)));
        }
        self.advance();
        Ok(RdfNode::Blank(self.graph.labelled_blank_node(label)))
    }

    pub(super) fn is_in_collection(&self) -> bool {
        self.brackets.last().is_some_and(|it| it.token.kind == Kind::OpenParenthesis)
    }

    /// Whether the object that is being read is a label, a comment or the like.
    pub(super) fn is_in_remark(&self) -> bool {
        self.statement.current.predicate.is_some_and(|it| self.vocabulary.is_remark(it))
    }
}

fn forbidden_character(span: Span, character: char) -> TurtleFault {
    TurtleFault { span, message: format!("a name may not hold {}", describe(character)) }
}
