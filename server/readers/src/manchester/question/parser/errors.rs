//! The first thing that is wrong with the reading that was chosen.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::EntityKind;

use super::{Expected, QuestionParser, Step, Stop, is_keyword, is_word};
use crate::manchester::keywords::most_similar;
use crate::manchester::question::tokens::{self, ends_word, is_quote_mark};
use crate::manchester::question::{QuestionError, QuestionFault};

/// To either side of an error.
const MOST_WORDS: usize = 12;

impl QuestionParser<'_> {
    pub(super) fn conclude<T>(mut self, result: Step<T>) -> Result<T, QuestionError> {
        let names = std::mem::take(&mut self.read_names).into_iter();
        let mut faults = names.filter_map(|read| match read.meaning {
            None => Some((read.span, QuestionFault::Unknown(read.name, read.kind))),
            Some(meaning) if meaning.entities.len() == 1 => None,
            Some(meaning) => {
                Some((read.span, QuestionFault::Ambiguous(read.name, meaning.entities)))
            }
        });
        let (span, cause) = match (faults.next(), result) {
            (Some((span, cause)), _) => (span, Some(cause)),
            (None, Ok(read)) => return Ok(read),
            (None, Err(Stop::Because(why))) => (self.next_span(), Some(QuestionFault::Syntax(why))),
            (None, Err(Stop::Unexpected)) => (self.next_span(), None),
        };
        let (expected, _) = QuestionParser::expected_at(self.question, span.start);
        let found = &self.question.text[span.range()];
        let keywords = expected.iter().filter_map(|it| match *it {
            Expected::Token(word) | Expected::Opening(word, _) => Some((word, word)),
            Expected::Name(_) | Expected::Other(_) => None,
        });
        let word = found.trim_end_matches(':');
        Err(QuestionError {
            span,
            cause: cause.unwrap_or_else(|| QuestionFault::Syntax(self.mismatch(&expected, found))),
            phrase: phrase_around(self.question.text, span.start),
            similar_keyword: most_similar(word, keywords).filter(|&it| it != word),
        })
    }

    fn next_span(&mut self) -> Span {
        let symbol = self.rest().chars().next().map_or(0, char::len_utf8);
        let length = self.peek_name(false).map_or(symbol, |token| token.length);
        Span::new(0, length).shifted(self.progress.position)
    }

    fn mismatch(&mut self, expected: &[Expected], found: &str) -> String {
        let is_unclosed = self.peek_name(false).is_none();
        let takes_name = expected.iter().any(|it| matches!(it, Expected::Name(_)));
        match (found, alternatives(expected)) {
            ("<", _) if takes_name => "this IRI has no closing `>`".into(),
            _ if is_unclosed && found.starts_with(is_quote_mark) => {
                "this quote mark is not closed".into()
            }
            ("", wanted) => format!("expected {wanted} at the end"),
            (found, wanted) => format!("expected {wanted}, found `{}`", excerpt(found)),
        }
    }
}

/// "a class or a property". What else may start a class expression goes without saying.
fn alternatives(expected: &[Expected]) -> String {
    use EntityKind::{Class, DataProperty, Datatype, ObjectProperty};
    let takes = |kind| expected.contains(&Expected::Name(kind));
    let in_words = |&it: &Expected| match it {
        Expected::Name(Class) if takes(ObjectProperty) => Some("a class expression".into()),
        Expected::Name(ObjectProperty | DataProperty) if takes(Class) => None,
        Expected::Name(DataProperty) if takes(ObjectProperty) => None,
        Expected::Name(ObjectProperty) if takes(DataProperty) => Some("a property".into()),
        Expected::Name(kind) => Some(kind.with_article().into()),
        Expected::Other(words) => Some(words.into()),
        Expected::Token("(" | "{" | "not" | "inverse") if takes(Class) || takes(Datatype) => None,
        Expected::Token(token) if token == "inverse" || is_word(token) && takes(Class) => None,
        Expected::Token(token) => Some(format!("`{token}`")),
        Expected::Opening(word, mark) => Some(format!("`{word}{mark}`")),
    };
    let all: Vec<String> = expected.iter().filter_map(in_words).collect();
    match all.split_last() {
        _ if takes(Class) && takes(EntityKind::Individual) => "an axiom".into(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
        None => "nothing more".into(),
    }
}

/// The run of plain words that has the one at `offset`, if there are several.
fn phrase_around(text: &str, offset: usize) -> Option<String> {
    let is_plain = |word: &&str| {
        !word.is_empty()
            && !word.starts_with(is_quote_mark)
            && !word.ends_with(is_quote_mark)
            && !is_keyword(word)
    };
    let mut words = Vec::new();
    let (mut before, mut after) = (text[..offset].trim_end(), &text[offset..]);
    while let Some(word) = before.rsplit(ends_word).next().filter(is_plain)
        && words.len() < MOST_WORDS
    {
        words.insert(0, word);
        before = before[..before.len() - word.len()].trim_end();
    }
    let earlier = words.len();
    while let Some(word) = Some(tokens::word(after)).filter(is_plain)
        && words.len() < earlier + MOST_WORDS
    {
        words.push(word);
        after = after[word.len()..].trim_start();
    }
    (words.len() > earlier.max(1)).then(|| words.join(" "))
}
