//! What may be written at the cursor, in Turtle, OBO or Manchester syntax.

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::{EntityKind, Term};

use super::lines::next_line;
use crate::reading::EntityKinds;

/// How far before and after the cursor the text is looked at.
const LOOKBEHIND: usize = 32 << 10;
const LOOKAHEAD: usize = 4 << 10;

pub(super) const CLASS: &[EntityKind] = &[EntityKind::Class];
pub(super) const DATATYPE: &[EntityKind] = &[EntityKind::Datatype];
pub(super) const INDIVIDUAL: &[EntityKind] = &[EntityKind::Individual];
pub(super) const OBJECT_PROPERTY: &[EntityKind] = &[EntityKind::ObjectProperty];
pub(super) const DATA_PROPERTY: &[EntityKind] = &[EntityKind::DataProperty];
pub(super) const ANNOTATION_PROPERTY: &[EntityKind] = &[EntityKind::AnnotationProperty];
pub(super) const LOGICAL_PROPERTY: &[EntityKind] =
    &[EntityKind::ObjectProperty, EntityKind::DataProperty];
pub(super) const PROPERTY: &[EntityKind] =
    &[EntityKind::ObjectProperty, EntityKind::DataProperty, EntityKind::AnnotationProperty];
pub(super) const ANY: &[EntityKind] = &EntityKind::ALL;

/// The default expects nothing, as within a string or a comment.
#[derive(Default)]
pub struct Expectation {
    /// The text that a choice replaces. Its part before the cursor is what to search for.
    pub typed: Span,
    /// Of the entities that fit, the likeliest first.
    pub kinds: &'static [EntityKind],
    pub words: Vec<SyntaxWord>,
    /// What must be written before a choice.
    pub lead: &'static str,
    pub comment: Option<LabelComment>,
}

/// A tag, a heading, a keyword or a name of the vocabulary.
pub struct SyntaxWord {
    pub label: String,
    pub insert: String,
}

impl SyntaxWord {
    pub(super) fn plain(word: impl Into<String>) -> SyntaxWord {
        let word = word.into();
        SyntaxWord { label: word.clone(), insert: word }
    }
}

/// In OBO, `!` and a label follow the last id of a clause.
#[derive(Clone, Copy)]
pub struct LabelComment {
    /// Its label comes first.
    pub relation: Option<Term>,
    /// Set where an entity of another kind is not the last.
    pub only_after: Option<EntityKind>,
}

/// The text near the cursor, and what its names stand for.
pub(super) struct Surroundings<'a> {
    pub text: &'a str,
    pub cursor: usize,
    pub resolve: &'a dyn Fn(&str) -> Option<Term>,
    pub kinds: &'a dyn Fn(Term) -> EntityKinds,
}

impl Surroundings<'_> {
    pub fn kinds_of(&self, written: &str) -> EntityKinds {
        (self.resolve)(written).map(self.kinds).unwrap_or_default()
    }

    pub fn is_data_property(&self, written: &str) -> bool {
        let kinds = self.kinds_of(written);
        kinds.contains(EntityKind::DataProperty) && !kinds.contains(EntityKind::ObjectProperty)
    }
}

/// The text around `offset`, with its start. That is the start of the whole text, or else of the
/// first line that `is_boundary` accepts, given the text before it and the text from it on.
pub(super) fn window(
    text: &Text,
    offset: usize,
    is_boundary: impl Fn(&str, &str) -> bool,
) -> (usize, String) {
    let span = text.clamp(Span::new(offset.saturating_sub(LOOKBEHIND), offset + LOOKAHEAD));
    let part = text.slice(span);
    if span.start == 0 {
        return (
            0,
            part.strip_prefix('\u{feff}')
                .map_or_else(|| part.to_string(), |rest| format!("   {rest}")),
        );
    }
    let lines =
        std::iter::successors(Some(0), |&at| Some(next_line(&part, at)).filter(|&next| next > at));
    let mut lines = lines.skip(1).take_while(|at| span.start + at <= offset);
    let first = lines.clone().next().unwrap_or(0);
    let start = lines.find(|&at| is_boundary(&part[..at], &part[at..])).unwrap_or(first);
    (span.start + start, part[start..].to_owned())
}
