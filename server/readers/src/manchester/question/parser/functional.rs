//! Functional syntax. Quoted labels and OBO ids give way to IRIs, and its own parser does the rest.

use owl_lsp_syntax::lexer::{Lexer, Token, TokenKind};
use owl_lsp_syntax::{Problem, Span};
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, Keyword, Term};

use super::{Expected, QuestionParser, Step, Stop, is_keyword};
use crate::functional::{parse_axioms_with, parse_class_expression};
use crate::manchester::question::tokens::is_quote_mark;
use crate::manchester::question::{QuestionError, QuestionFault, QuestionForm, TypedName};

/// A pair of parentheses that is open.
struct Call {
    keyword: Keyword,
    parameters: Parameters,
    arguments: usize,
}

impl QuestionParser<'_> {
    /// Whether it starts with a keyword of functional syntax, or with what looks like a mistyped one.
    pub(super) fn is_functional(&self) -> bool {
        let mut lexer = Lexer::new(self.question.text, 0);
        let (first, next) = (lexer.token(), lexer.token());
        let (word, opens) = (lexer.text(first), next.kind == TokenKind::Open);
        match Keyword::from_word(word) {
            Some(it) if opens && (it.never_nests() || Category::ClassExpression.takes(it)) => true,
            _ if first.kind != TokenKind::Word || self.knows_word(word) => false,
            Some(it) => opens || !lists_members(it),
            None => {
                opens
                    && next.span.start == first.span.end
                    && word.bytes().all(|it| it.is_ascii_alphabetic())
                    && !is_keyword(word)
                    && !["Disjoint", "Different"].contains(&word)
                    && !self.question.text.contains('→')
            }
        }
    }

    pub(super) fn functional(mut self) -> Result<Vec<Term>, QuestionError> {
        let question = self.question;
        let parse = |text: &str| match question.form {
            QuestionForm::Axioms => parse_axioms_with(question.terms, text, question.prefixes),
            QuestionForm::ClassExpression => {
                parse_class_expression(question.terms, text, question.prefixes).map(|it| vec![it])
            }
        };
        if let Ok(read) = parse(question.text) {
            return Ok(read);
        }
        let labels = self.labels_in_functional();
        let labels = self.conclude(labels).map_err(|it| QuestionError { phrase: None, ..it })?;
        let (mut text, mut done) = (String::new(), 0);
        // Where each stretch of the user's text starts in the new one, and in their own.
        let mut stretches = vec![(0, 0)];
        for (span, entity) in labels {
            let iri = question.terms.iri_of(entity).unwrap_or_default();
            text.extend([&question.text[done..span.start], "<", iri, ">"]);
            done = span.end;
            stretches.push((text.len(), done));
        }
        parse(&(text + &question.text[done..])).map_err(|Problem { span, message, .. }| {
            let (new, own) = stretches[stretches.partition_point(|it| it.0 <= span.start) - 1];
            let start = own + span.start - new;
            QuestionError {
                span: Span::new(start, start),
                cause: QuestionFault::Syntax(message),
                phrase: None,
                similar_keyword: None,
            }
        })
    }

    /// The entity of each quoted label and OBO id. Mistakes of grammar are passed over.
    pub(super) fn labels_in_functional(&mut self) -> Step<Vec<(Span, Term)>> {
        let (mut labels, mut calls) = (Vec::new(), Vec::<Call>::new());
        let mut follows_carets = false;
        loop {
            let category = match calls.last() {
                _ if follows_carets => Some(Category::Datatype),
                Some(call) => call.parameters.argument(call.arguments),
                None if self.question.form == QuestionForm::Axioms => Some(Category::Item),
                None => Some(Category::ClassExpression).filter(|_| self.progress.keywords == 0),
            };
            let mut lexer = Lexer::new(self.question.text, self.progress.position);
            let token = lexer.token();
            self.progress.position = token.span.start;
            let keyword = match token.kind {
                TokenKind::End => break category.into_iter().for_each(|it| self.expect_a(it)),
                TokenKind::Open => Some(Keyword::List),
                _ => Keyword::from_word(lexer.text(token))
                    .filter(|_| lexer.token().kind == TokenKind::Open),
            };
            let mut ends_argument =
                !follows_carets && !matches!(token.kind, TokenKind::Language | TokenKind::Carets);
            follows_carets = token.kind == TokenKind::Carets;
            if let Some(keyword) = keyword {
                let parameters = Parameters::of(keyword, category.unwrap_or(Category::Item));
                calls.push(Call { keyword, parameters, arguments: 0 });
                self.pass_keyword(lexer.position() - token.span.start);
                continue;
            } else if let Some(kind) = category.and_then(Category::entity_kind)
                && self.is_at_label_or_id(token)
            {
                let entity = self.name(kind)?;
                labels.push((self.read_names.last().ok_or(Stop::Unexpected)?.span, entity));
            } else {
                if token.kind == TokenKind::Close {
                    ends_argument = calls.pop().is_some_and(|it| it.keyword != Keyword::Annotation);
                }
                self.advance(token.span.len());
            }
            if let Some(call) = calls.last_mut() {
                call.arguments += usize::from(ends_argument);
            }
        }
        Ok(labels)
    }

    fn expect_a(&mut self, category: Category) {
        category.entity_kind().into_iter().for_each(|kind| self.expect(Expected::Name(kind)));
        for &keyword in Keyword::ALL {
            if category.takes(keyword) && (category != Category::Item || keyword.is_logical_axiom())
            {
                self.expect(Expected::Opening(keyword.as_str(), '('));
            }
        }
    }

    /// An unknown text in double quotes is more likely a misplaced literal.
    fn is_at_label_or_id(&mut self, token: Token) -> bool {
        let (written, names) = (&self.question.text[token.span.range()], self.question.names);
        if written.starts_with('"') {
            return self.peek_name(false).is_some_and(|it| names.knows(&it.name));
        }
        let name = TypedName { text: written.into(), is_quoted: false };
        let is_id = written.split_once(':').is_some_and(|(prefix, local)| {
            let is_number = !local.is_empty() && local.bytes().all(|it| it.is_ascii_digit());
            !matches!(prefix, "" | "_")
                && names.iri(&name).is_none()
                && (is_number || names.knows(&name))
        });
        written.starts_with(is_quote_mark) || token.kind == TokenKind::Name && is_id
    }
}

/// Manchester syntax has these keywords too.
fn lists_members(keyword: Keyword) -> bool {
    use Keyword::*;
    matches!(keyword, EquivalentClasses | DisjointClasses | SameIndividual | DifferentIndividuals)
}
