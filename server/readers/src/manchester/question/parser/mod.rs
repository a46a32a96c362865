//! Recursive descent straight over the text, which notes what may stand at one watched place.
//!
//! An unknown or ambiguous name does not stop it. So a reading can be judged as a whole, and an
//! error blames the name and not the keyword after it.

mod axioms;
mod class_expressions;
mod data_ranges;
mod errors;
mod frames;
mod functional;
mod readings;
mod rules;

use owl_lsp_syntax::{MAX_NESTING, Span};
use owl_lsp_terms::{EntityKind, Keyword, Node, Scope, Term, vocabulary};
use rustc_hash::FxHashMap;

use super::tokens::{self, NameToken, ends_word, is_quote_mark};
use super::{Continuations, Meaning, Question, QuestionError, QuestionForm, TypedName};
use crate::manchester::keywords::{Heading, Operator};
use crate::reading::ReadContext;

/// The ways to write one keyword or symbol. The first is the one that is offered.
type Spellings = &'static [&'static str];

const AND: Spellings = &["and", "that", "⊓"];
const OR: Spellings = &["or", "⊔"];
const NOT: Spellings = &["not", "¬"];
const TYPE: Spellings = &["Type", "Types", "InstanceOf"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expected {
    Name(EntityKind),
    Token(&'static str),
    /// A keyword, and what has to follow it at once.
    Opening(&'static str, char),
    /// The words that follow "expected".
    Other(&'static str),
}

/// Why a reading ends at the parser's position.
enum Stop {
    Unexpected,
    Because(String),
}

type Step<T = Term> = Result<T, Stop>;

struct ReadName {
    span: Span,
    name: TypedName,
    kind: EntityKind,
    meaning: Option<Meaning>,
}

/// How far a reading has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// At the next token.
    position: usize,
    keywords: usize,
    unknown_names: usize,
    doubt: usize,
}

pub(super) struct QuestionParser<'a> {
    question: Question<'a>,
    progress: Progress,
    read_names: Vec<ReadName>,
    depth: usize,
    watched: usize,
    /// What may stand at the watched offset, after the fewest unknown names, and how few those are.
    expected: Option<(Vec<Expected>, usize)>,
    /// By offset, and whether a dot may follow.
    name_tokens: FxHashMap<(usize, bool), Option<NameToken>>,
    heights: FxHashMap<Term, usize>,
}

impl<'a> QuestionParser<'a> {
    fn new(question: Question<'a>, watched: usize) -> QuestionParser<'a> {
        let mut parser = QuestionParser {
            question,
            progress: Progress::default(),
            read_names: Vec::new(),
            depth: 0,
            watched,
            expected: None,
            name_tokens: FxHashMap::default(),
            heights: FxHashMap::default(),
        };
        parser.advance(0);
        parser
    }

    pub(super) fn read(question: Question<'a>) -> Result<Vec<Term>, QuestionError> {
        let mut parser = QuestionParser::new(question, usize::MAX);
        if parser.is_functional() {
            return parser.functional();
        }
        let result = parser.manchester();
        parser.conclude(result)
    }

    pub(super) fn continuations(question: Question<'a>) -> Continuations {
        let is_functional = QuestionParser::new(question, usize::MAX).is_functional();
        let (expected, unknown_names) = QuestionParser::expected_at(question, question.text.len());
        let has_unknown_names = unknown_names > 0;
        let mut found = Continuations { is_functional, has_unknown_names, ..Default::default() };
        for expected in expected {
            match expected {
                Expected::Name(kind) => found.kinds.push(kind),
                Expected::Token(word) if is_word(word) => found.keywords.push(word.into()),
                Expected::Opening(word, mark) => found.keywords.push(format!("{word}{mark}")),
                Expected::Token(_) | Expected::Other(_) => {}
            }
        }
        found
    }

    fn expected_at(question: Question<'a>, offset: usize) -> (Vec<Expected>, usize) {
        let mut parser = QuestionParser::new(question, offset);
        match parser.is_functional() {
            true => drop(parser.labels_in_functional()),
            false => drop(parser.manchester()),
        }
        parser.expected.unwrap_or_default()
    }

    fn manchester(&mut self) -> Step<Vec<Term>> {
        let terms = match self.question.form {
            QuestionForm::ClassExpression => vec![self.class_expression()?],
            QuestionForm::Axioms => self.axioms()?,
        };
        if self.rest().is_empty() { Ok(terms) } else { Err(Stop::Unexpected) }
    }

    fn rest(&self) -> &'a str {
        &self.question.text[self.progress.position..]
    }

    /// Passes over so many bytes, and then over white space and comments.
    fn advance(&mut self, length: usize) {
        let mut rest = self.rest()[length..].trim_start();
        while rest.starts_with("# ") {
            rest = rest.trim_start_matches(|it| it != '\n' && it != '\r').trim_start();
        }
        self.progress.position = self.question.text.len() - rest.len();
    }

    fn expect(&mut self, expected: Expected) {
        let Progress { position, unknown_names, .. } = self.progress;
        match &mut self.expected {
            _ if position != self.watched => {}
            Some((_, fewest)) if *fewest < unknown_names => {}
            Some((all, fewest)) if *fewest == unknown_names => {
                all.extend((!all.contains(&expected)).then_some(expected));
            }
            _ => self.expected = Some((vec![expected], unknown_names)),
        }
    }

    /// Keywords are read in any case, as Protégé does.
    fn is_at(&self, token: &str) -> bool {
        let Some((start, after)) = self.rest().split_at_checked(token.len()) else { return false };
        let goes_on = || after.starts_with(|it| !ends_word(it) && !is_quote_mark(it) && it != '?');
        start.eq_ignore_ascii_case(token) && !(is_word(token) && goes_on())
    }

    /// As `eat`, for what is accepted but not offered.
    fn accept(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|token| self.is_at(token));
        found.inspect(|token| self.pass_keyword(token.len())).is_some()
    }

    fn pass_keyword(&mut self, length: usize) {
        self.progress.keywords += 1;
        self.advance(length);
    }

    fn eat(&mut self, spellings: Spellings) -> bool {
        self.expect(Expected::Token(spellings[0]));
        self.accept(spellings)
    }

    fn need(&mut self, spellings: Spellings) -> Step<()> {
        if self.eat(spellings) { Ok(()) } else { Err(Stop::Unexpected) }
    }

    /// For a keyword that stands where a name could. In another case it yields to a name.
    fn eat_prefix(&mut self, spellings: Spellings) -> bool {
        self.expect(Expected::Token(spellings[0]));
        let word = tokens::word(self.rest());
        let is_name = |parser: &Self| word != spellings[0] && parser.knows_word(word);
        spellings.iter().any(|it| self.is_at(it)) && !is_name(self) && self.accept(spellings)
    }

    fn knows_word(&self, word: &str) -> bool {
        self.question.names.knows(&TypedName { text: word.into(), is_quoted: false })
    }

    /// Whether `keyword` and a colon are next, and are not the start of a prefixed name.
    fn is_at_heading(&self, keyword: &str) -> bool {
        let word = tokens::word(self.rest());
        word.split_once(':').is_some_and(|(before, after)| {
            before.eq_ignore_ascii_case(keyword) && (after.is_empty() || !self.knows_word(word))
        })
    }

    fn accept_heading(&mut self, keyword: &str, needs_colon: bool) -> bool {
        if !self.is_at_heading(keyword) {
            return !needs_colon && self.accept(&[keyword]);
        }
        self.pass_keyword(keyword.len() + ":".len());
        true
    }

    fn peek_name(&mut self, before_dot: bool) -> Option<NameToken> {
        let (rest, names) = (self.rest(), self.question.names);
        let entry = self.name_tokens.entry((self.progress.position, before_dot));
        entry.or_insert_with(|| tokens::name(rest, before_dot, names)).clone()
    }

    fn name(&mut self, kind: EntityKind) -> Step {
        self.name_before(kind, false)
    }

    fn name_before(&mut self, kind: EntityKind, before_dot: bool) -> Step {
        self.expect(Expected::Name(kind));
        let NameToken { name, length } = self.peek_name(before_dot).ok_or(Stop::Unexpected)?;
        let meaning = self.question.names.meaning(&name, kind);
        if meaning.is_none() && !name.is_quoted && is_keyword(&name.text) {
            return Err(Stop::Unexpected);
        }
        let entity = meaning.as_ref().map_or(vocabulary::THING, |it| it.entities[0]);
        self.progress.unknown_names += usize::from(meaning.is_none());
        self.progress.doubt += meaning.as_ref().map_or(0, |it| it.doubt);
        let span = Span::new(0, length).shifted(self.progress.position);
        self.read_names.push(ReadName { span, name, kind, meaning });
        self.advance(length);
        Ok(entity)
    }

    fn individual(&mut self) -> Step {
        let word = tokens::word(self.rest());
        let Some(label) = word.strip_prefix("_:").filter(|it| !it.is_empty()) else {
            return self.name(EntityKind::Individual);
        };
        self.advance(word.len());
        Ok(self.question.terms.intern(Node::Anonymous { label, scope: Scope::QUESTION }))
    }

    fn context(&self) -> ReadContext<'a> {
        ReadContext::new(self.question.terms, Scope::QUESTION, "", &|| false)
    }

    fn apply(&mut self, keyword: Keyword, arguments: &[Term]) -> Step {
        let below = arguments.iter().filter_map(|it| self.heights.get(it)).max();
        let height = below.map_or(1, |below| below + 1);
        if height > MAX_NESTING {
            return Err(too_deep());
        }
        let term = self.question.terms.apply(keyword, arguments);
        self.heights.insert(term, height);
        Ok(term)
    }

    /// Bounds the recursion. A level of a term may take two levels here, as in `r some (`.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if self.depth > 2 * MAX_NESTING {
            return Err(too_deep());
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn separated<T>(
        &mut self,
        separator: Spellings,
        mut read: impl FnMut(&mut Self) -> Step<T>,
    ) -> Step<Vec<T>> {
        let mut members = vec![read(self)?];
        while self.eat(separator) {
            members.push(read(self)?);
        }
        Ok(members)
    }

    /// Two or more, with commas.
    fn several(&mut self, mut read: impl FnMut(&mut Self) -> Step) -> Step<Vec<Term>> {
        let first = read(self)?;
        self.need(&[","])?;
        Ok([vec![first], self.separated(&[","], read)?].concat())
    }

    /// One operand, or several under `keyword`.
    fn joined(
        &mut self,
        keyword: Keyword,
        connective: Spellings,
        operand: impl FnMut(&mut Self) -> Step,
    ) -> Step {
        match self.separated(connective, operand)?[..] {
            [only] => Ok(only),
            ref operands => self.apply(keyword, operands),
        }
    }

    /// What `read` reads, and then the closing bracket.
    fn closed_by<T>(
        &mut self,
        bracket: Spellings,
        read: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let inside = read(self)?;
        self.need(bracket)?;
        Ok(inside)
    }
}

fn too_deep() -> Stop {
    Stop::Because(format!("expressions nest deeper than the limit of {MAX_NESTING} levels"))
}

fn is_word(token: &str) -> bool {
    token.starts_with(|it: char| it.is_ascii_alphabetic())
}

fn is_keyword(word: &str) -> bool {
    let heading = word.split(':').next().unwrap_or(word);
    Operator::from_word_in_any_case(word).is_some()
        || Heading::ALL
            .iter()
            .map(|it| it.as_str())
            .chain(TYPE.iter().copied())
            .any(|it| it == heading)
}
