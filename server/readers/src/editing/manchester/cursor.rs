//! What Manchester syntax expects at the cursor. It reads tokens, since the entry is half typed.

use owl_lsp_syntax::Span;
use owl_lsp_terms::EntityKind;

use super::outline::Tokens;
use super::words::{CHARACTERISTICS, FRAMES, sections_of};
use crate::editing::change::SourceText;
use crate::editing::expectation::*;
use crate::editing::lines::{line_start, starts_line};
use crate::manchester::keywords::{Heading, Operator};
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

/// A restriction starts with its property.
const CLASS_EXPRESSION: &[EntityKind] =
    &[EntityKind::Class, EntityKind::ObjectProperty, EntityKind::DataProperty];
const RESTRICTIONS: &[&str] = &["some", "only", "value", "min", "max", "exactly", "Self"];
const FACETS: &[&str] = &["length", "minLength", "maxLength", "pattern", "langRange"];

/// What may come next.
#[derive(Clone, Copy)]
struct Next {
    kinds: &'static [EntityKind],
    words: &'static [&'static str],
    may_end: bool,
}

const END: Next = Next { kinds: &[], words: &[], may_end: true };

fn name_of(kinds: &'static [EntityKind]) -> Next {
    Next { kinds, words: &[], may_end: false }
}

/// The entry at the cursor.
struct Context<'a> {
    around: &'a Surroundings<'a>,
    frame: Option<Heading>,
    section: Option<Heading>,
    /// Without its annotations.
    tokens: Vec<ManchesterToken>,
    /// How many lists of annotations are open before the entry.
    annotation_depth: usize,
}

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
    fn written(&self, token: &ManchesterToken) -> &str {
        &self.around.text[token.span.range()]
    }

    /// The brackets of the entry that are still open, by their positions in it.
    fn open_brackets(&self) -> Vec<usize> {
        let mut open = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            match token.kind {
                Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace => open.push(position),
                Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace => _ = open.pop(),
                _ => {}
            }
        }
        open
    }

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
        };
        let mut first = self.tokens.len() - self.tokens.iter().rev().take_while(is_bare).count();
        let is_word_of_syntax = |it: &ManchesterToken| {
            self.written(it) == "o" || self.written(it).parse::<u64>().is_ok()
        };
        first += self.tokens[first..].iter().take_while(|it| is_word_of_syntax(it)).count();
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
            first += self.tokens[first..].iter().take_while(|it| self.written(it) == "o").count();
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

    fn next(&self) -> Next {
        use Heading::*;
        let last = self.tokens.last();
        let one = |kinds| {
            if last.is_none_or(|it| it.kind == Kind::OpenParenthesis || it.operator.is_some()) {
                name_of(kinds)
            } else {
                END
            }
        };
        let own = match self.frame {
            Some(ObjectProperty) => OBJECT_PROPERTY,
            Some(DataProperty) => DATA_PROPERTY,
            Some(AnnotationProperty) => ANNOTATION_PROPERTY,
            Some(Datatype) => DATATYPE,
            Some(Individual) => INDIVIDUAL,
            _ => CLASS,
        };
        if last.is_some_and(|it| it.kind == Kind::DatatypeMark) {
            return name_of(DATATYPE);
        }
        match self
            .section
            .filter(|_| self.annotation_depth == 0)
            .or((self.annotation_depth > 0).then_some(Annotations))
            .or(self.frame)
        {
            Some(Annotations) => [name_of(ANNOTATION_PROPERTY), name_of(ANY)]
                .get(self.tokens.len())
                .copied()
                .unwrap_or(END),
            Some(Class) if self.tokens.len() == 1 && !self.is_property(&self.tokens[0]) => END,
            Some(Class) if last.is_none() => name_of(CLASS),
            Some(Range) if own == DATA_PROPERTY => self.in_expression(true),
            Some(EquivalentTo) if own == DATATYPE => self.in_expression(true),
            Some(Range | Domain) if own == ANNOTATION_PROPERTY => one(ANY),
            Some(EquivalentTo | DisjointWith) if own != CLASS => one(own),
            Some(
                Class | SubClassOf | SuperClassOf | EquivalentTo | DisjointWith | DisjointUnionOf
                | Domain | Range | Types | EquivalentClasses | DisjointClasses,
            ) => self.in_expression(false),
            Some(ObjectProperty | DataProperty | AnnotationProperty | Datatype | Individual) => {
                one(own)
            }
            Some(SubPropertyOf | SuperPropertyOf | InverseOf) => one(own),
            Some(SubPropertyChain) if last.is_some_and(|it| self.written(it) == "o") => {
                name_of(OBJECT_PROPERTY)
            }
            Some(SubPropertyChain) if last.is_some_and(|it| it.operator.is_none()) => {
                Next { words: &["o"], ..END }
            }
            Some(SubPropertyChain) => one(OBJECT_PROPERTY),
            Some(Characteristics) if last.is_none() => Next {
                words: if own == DATA_PROPERTY { &CHARACTERISTICS[..1] } else { &CHARACTERISTICS },
                ..name_of(&[])
            },
            Some(HasKey | EquivalentProperties | DisjointProperties) => one(LOGICAL_PROPERTY),
            Some(
                SameAs | DifferentFrom | SameIndividual | DifferentIndividuals | Individuals
                | Instances,
            ) => one(INDIVIDUAL),
            Some(Facts) => {
                match Vec::from_iter(self.tokens.iter().filter(|it| it.operator.is_none()))[..] {
                    [] => Next {
                        words: if last.is_none() { &["not"] } else { &[] },
                        ..name_of(LOGICAL_PROPERTY)
                    },
                    [property] => self.value_of(property),
                    _ => END,
                }
            }
            Some(Rule) if self.open_brackets().is_empty() => {
                if last.is_none_or(|it| it.kind == Kind::Arrow) {
                    name_of(CLASS_EXPRESSION)
                } else {
                    END
                }
            }
            _ => END,
        }
    }

    fn is_property(&self, token: &ManchesterToken) -> bool {
        LOGICAL_PROPERTY
            .iter()
            .any(|&kind| self.around.kinds_of(self.written(token)).contains(kind))
    }

    fn value_of(&self, property: &ManchesterToken) -> Next {
        name_of(if self.around.is_data_property(self.written(property)) { &[] } else { INDIVIDUAL })
    }

    /// Whether the operand at this position is the filler of a data property.
    fn is_data_filler(&self, position: usize) -> bool {
        let before = &self.tokens[position.saturating_sub(3)..position];
        let quantifier =
            before.iter().rposition(|it| it.operator.is_some_and(Operator::starts_restriction));
        let property = quantifier.and_then(|it| before.get(it.checked_sub(1)?));
        property.is_some_and(|it| self.around.is_data_property(self.written(it)))
    }

    fn in_expression(&self, is_data: bool) -> Next {
        let (open, end) = (self.open_brackets(), self.tokens.len());
        let is_data = is_data || open.iter().any(|&it| self.is_data_filler(it));
        let operand = match is_data {
            true => Next { words: &["not"], ..name_of(DATATYPE) },
            false => Next { words: &["not", "inverse"], ..name_of(CLASS_EXPRESSION) },
        };
        let filler = Next {
            words: &["not"],
            ..name_of(if self.is_data_filler(end) { DATATYPE } else { CLASS })
        };
        let Some((last, before)) = self.tokens.split_last() else { return operand };
        let operator_before =
            |distance: usize| before.len().checked_sub(distance).and_then(|it| before[it].operator);
        let starts_member = matches!(last.kind, Kind::Comma | Kind::OpenBrace | Kind::OpenBracket);
        match (open.last().map(|&it| self.tokens[it].kind), last.operator) {
            (Some(Kind::OpenBrace), _) => {
                name_of(if starts_member && !is_data { INDIVIDUAL } else { &[] })
            }
            (Some(Kind::OpenBracket), _) => {
                Next { words: if starts_member { FACETS } else { &[] }, ..name_of(&[]) }
            }
            (_, Some(Operator::Inverse)) => name_of(OBJECT_PROPERTY),
            _ if last.kind == Kind::OpenParenthesis
                && operator_before(1) == Some(Operator::Inverse) =>
            {
                name_of(OBJECT_PROPERTY)
            }
            (_, Some(Operator::Not))
                if operator_before(1).is_some_and(Operator::starts_restriction) =>
            {
                filler
            }
            (_, Some(Operator::And | Operator::Or | Operator::Not)) => operand,
            _ if last.kind == Kind::OpenParenthesis => operand,
            (_, Some(Operator::Some | Operator::Only | Operator::OnlySome)) => filler,
            (_, Some(Operator::Value)) => {
                before.last().map_or(name_of(INDIVIDUAL), |it| self.value_of(it))
            }
            (_, Some(Operator::Min | Operator::Max | Operator::Exactly)) => name_of(&[]),
            _ if matches!(
                operator_before(1),
                Some(Operator::Min | Operator::Max | Operator::Exactly)
            ) =>
            {
                Next { may_end: open.is_empty(), ..filler }
            }
            _ if self.is_property(last)
                || operator_before(3) == Some(Operator::Inverse)
                    && last.kind == Kind::CloseParenthesis =>
            {
                Next { words: RESTRICTIONS, ..name_of(&[]) }
            }
            // An unknown name may be of either kind.
            _ if last.kind.is_name() && self.around.kinds_of(self.written(last)).is_empty() => {
                let words =
                    &["and", "or", "some", "only", "value", "min", "max", "exactly", "Self"];
                Next { words, kinds: &[], may_end: open.is_empty() }
            }
            _ => Next { words: &["and", "or"], kinds: &[], may_end: open.is_empty() },
        }
    }
}
