//! One pass over a text, from tokens straight to statements.

mod annotations;
mod class_expressions;
pub(super) mod data_ranges;
mod frames;
mod functional_axioms;
mod header;
pub(super) mod literals;
mod names;
pub(super) mod properties;
mod recovery;
pub(super) mod rules;
pub(super) mod sections;

use owl_lsp_syntax::{MAX_NESTING, Prefixes, Problem, ProblemKind, Span};
use owl_lsp_terms::{Keyword, Term};
use smallvec::SmallVec;

use self::frames::FrameInProgress;
use self::names::ManchesterNames;
use super::keywords::{OPERATORS, Operator};
use super::kinds::{FileKinds, KindQuestion, OtherKinds};
use super::lexer::{ManchesterLexer, ManchesterToken, ManchesterTokenKind as Kind};
use crate::reading::{Occurrence, Preamble, ReadContext, Reading, Stopped};

pub(super) struct ManchesterPass {
    pub preamble: Preamble,
    pub kinds: FileKinds,
    pub reading: Reading,
    /// Those that were first declared after a name had been read.
    pub late_prefixes: Option<Prefixes>,
}

/// The `late_prefixes` of an earlier pass hold from the start.
pub(super) fn read_pass(
    text: &str,
    context: &ReadContext,
    late_prefixes: Option<Prefixes>,
    kinds: FileKinds,
    other_kinds: OtherKinds,
) -> ManchesterPass {
    let mut lexer = ManchesterLexer::new(text);
    let mut parser = ManchesterParser {
        text,
        context,
        token: lexer.token_from(0),
        lexer,
        previous_end: 0,
        names: ManchesterNames::new(late_prefixes),
        kinds,
        other_kinds,
        frame: FrameInProgress::None,
        entry: EntryInProgress::default(),
        repeated_parts_left: 2_000_000 + 4 * text.len(),
        preamble: Preamble::default(),
        reading: Reading::default(),
    };
    parser.frames();
    parser.finish()
}

struct ManchesterParser<'a> {
    text: &'a str,
    context: &'a ReadContext<'a>,
    lexer: ManchesterLexer<'a>,
    /// The next one to be used.
    token: ManchesterToken,
    previous_end: usize,
    names: ManchesterNames<'a>,
    kinds: FileKinds,
    other_kinds: OtherKinds<'a>,
    frame: FrameInProgress,
    entry: EntryInProgress,
    /// Each entry of a frame holds its subject again, which could take quadratic time.
    repeated_parts_left: usize,
    preamble: Preamble,
    reading: Reading,
}

/// One member of a section's list, which is what a fault costs.
#[derive(Default)]
struct EntryInProgress {
    first_token: ManchesterToken,
    annotations: Vec<Term>,
    occurrences: Vec<Occurrence>,
    further_names: Vec<Occurrence>,
    /// How many expressions and lists of annotations are open.
    depth: usize,
    only_some_depth: usize,
    /// A name in a filler may yet turn out to be a datatype.
    open_fillers: usize,
    is_in_annotations: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum FaultCost {
    /// An entry of `Annotations:`.
    Annotation,
    Entry,
    /// All up to the next heading, since the list is one axiom.
    Section,
}

/// A term, and how many levels it nests.
#[derive(Clone, Copy)]
struct NestedTerm {
    term: Term,
    height: usize,
}

impl From<Term> for NestedTerm {
    fn from(term: Term) -> NestedTerm {
        NestedTerm { term, height: 0 }
    }
}

type NestedTerms = SmallVec<[NestedTerm; 4]>;

enum ManchesterFault {
    Problem(Box<Problem>),
    /// The name has been passed over.
    UndeclaredPrefix(Span),
    Stopped,
}

impl ManchesterFault {
    fn new(kind: ProblemKind, span: Span, message: impl Into<String>) -> ManchesterFault {
        Problem::error(kind, span, message).into()
    }

    fn syntax(span: Span, message: impl Into<String>) -> ManchesterFault {
        ManchesterFault::new(ProblemKind::Syntax, span, message)
    }

    fn unmapped(span: Span, message: impl Into<String>) -> ManchesterFault {
        Problem::unmapped(span, message).into()
    }

    fn too_deep(span: Span) -> ManchesterFault {
        let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
        ManchesterFault::new(ProblemKind::Limit, span, message)
    }
}

impl From<Problem> for ManchesterFault {
    fn from(problem: Problem) -> ManchesterFault {
        ManchesterFault::Problem(Box::new(problem))
    }
}

impl From<Stopped> for ManchesterFault {
    fn from(_: Stopped) -> ManchesterFault {
        ManchesterFault::Stopped
    }
}

type OrFault<T = NestedTerm> = Result<T, ManchesterFault>;

impl<'a> ManchesterParser<'a> {
    fn finish(mut self) -> ManchesterPass {
        if let Some(span) = self.lexer.star_comment {
            self.warn_of_nonstandard(span, "a line that starts with `*` is read as a comment");
        }
        self.kinds.confirm_guesses();
        self.note_labels();
        let ManchesterParser { names, mut preamble, kinds, mut reading, .. } = self;
        names.undeclared.report(&names.prefixes, &mut reading.problems);
        preamble.prefixes = names.prefixes;
        ManchesterPass { preamble, kinds, reading, late_prefixes: names.late_prefixes }
    }

    #[inline]
    fn advance(&mut self) -> ManchesterToken {
        self.previous_end = self.token.span.end;
        std::mem::replace(&mut self.token, self.lexer.token_from(self.previous_end))
    }

    #[inline]
    fn after(&mut self, token: ManchesterToken) -> ManchesterToken {
        self.lexer.token_from(token.span.end)
    }

    #[inline]
    fn eat(&mut self, kind: Kind) -> bool {
        let is_found = self.token.kind == kind;
        if is_found {
            self.advance();
        }
        is_found
    }

    fn eat_operator(&mut self, operator: Operator) -> bool {
        if self.token.operator != Some(operator) {
            return false;
        }
        let token = self.advance();
        let written = self.written(token);
        if written == "inv" {
            self.warn_of_nonstandard(token.span, "`inv` is read as `inverse`");
        } else if !is_spelt_as_operator(written) {
            let message =
                "keywords are case-sensitive; this one is read as if it were in the right case";
            self.warn_of_nonstandard(token.span, message);
        }
        true
    }

    #[inline]
    fn written(&self, token: ManchesterToken) -> &'a str {
        &self.text[token.span.range()]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.previous_end.max(start))
    }

    fn ask(&mut self, name: Term, question: KindQuestion) -> bool {
        self.kinds.ask(name, question, self.other_kinds)
    }

    fn warn_of_nonstandard(&mut self, span: Span, message: &str) {
        let problem = Problem::warning(ProblemKind::NonstandardSyntax, span, message);
        self.reading.problems.add_once(message, problem);
    }

    /// Notes that `term` is written from `start` to the last token used.
    #[inline]
    fn note(&mut self, term: Term, start: usize) -> NestedTerm {
        self.entry.occurrences.push(Occurrence { term, span: self.span_from(start).into() });
        term.into()
    }

    /// For a term that has no place of its own.
    fn apply(&self, keyword: Keyword, arguments: &[NestedTerm]) -> OrFault {
        let height = arguments.iter().map(|it| it.height).max().unwrap_or(0) + 1;
        if height > MAX_NESTING {
            return Err(ManchesterFault::too_deep(self.entry.first_token.span));
        }
        let arguments: SmallVec<[Term; 6]> = arguments.iter().map(|it| it.term).collect();
        Ok(NestedTerm { term: self.context.terms.apply(keyword, &arguments), height })
    }

    /// For a term that is written from `start` to the last token used.
    fn expression(&mut self, keyword: Keyword, arguments: &[NestedTerm], start: usize) -> OrFault {
        let expression = self.apply(keyword, arguments)?;
        self.note(expression.term, start);
        Ok(expression)
    }

    /// Bounds the recursion. A level of a term may take two levels here, as in `r some (`.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> OrFault<T>) -> OrFault<T> {
        self.context.poll()?;
        if self.entry.depth > 2 * MAX_NESTING {
            return Err(ManchesterFault::too_deep(self.token.span));
        }
        self.entry.depth += 1;
        let result = read(self);
        self.entry.depth -= 1;
        result
    }

    fn comma_separated(
        &mut self,
        mut read: impl FnMut(&mut Self) -> OrFault,
    ) -> OrFault<NestedTerms> {
        let mut members = NestedTerms::new();
        loop {
            self.context.poll()?;
            members.push(read(self)?);
            if !self.eat(Kind::Comma) {
                return Ok(members);
            }
        }
    }

    fn start_entry(&mut self) {
        self.entry.first_token = self.token;
        self.entry.annotations.clear();
        self.entry.occurrences.clear();
        self.entry.further_names.clear();
        self.entry.is_in_annotations = false;
    }

    fn push_statement(&mut self, axiom: NestedTerm, span: Span) {
        for occurrence in &self.entry.occurrences {
            self.reading.statements.note(occurrence.term, occurrence.span);
        }
        self.reading.statements.note_further_names(self.entry.further_names.drain(..));
        self.reading.statements.push(axiom.term, &self.entry.annotations, span);
    }
}

fn is_spelt_as_operator(word: &str) -> bool {
    OPERATORS.iter().any(|it| it.0 == word)
}
