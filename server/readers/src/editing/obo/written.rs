//! The parts of a clause as it is written, as far as it can be read.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{Keyword, Term};

use crate::editing::axioms::{declared, first_argument};
use crate::editing::change::SourceText;
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::OboTag;
use crate::obo::values::{OboToken, Qualifier, ValueCursor};

pub(super) struct WrittenClause<'a> {
    /// The ids and strings before any xrefs and qualifiers. Prose is one word.
    pub words: Vec<OboToken<'a>>,
    pub qualifiers: Vec<Qualifier<'a>>,
    /// Of all but the comment.
    pub end: usize,
    /// With its `!`.
    pub comment: Option<Span>,
}

impl<'a> WrittenClause<'a> {
    pub fn of(text: &'a str, line: &TaggedLine) -> WrittenClause<'a> {
        use OboTag::*;
        let (mut cursor, mut words, mut qualifiers) =
            (ValueCursor::new(text, line), Vec::new(), Vec::new());
        match line.tag {
            Xref => {
                words.push(cursor.lone_xref_id());
                words.extend(cursor.optional_quoted().ok().flatten());
            }
            Name | Namespace | Comment | Remark | CreatedBy | CreationDate | Unknown | Missing => {
                words.push(cursor.unquoted());
            }
            _ => {
                while let Ok(quoted) = cursor.optional_quoted() {
                    let has_xrefs = words
                        .first()
                        .is_some_and(|it: &OboToken| text[it.span.range()].starts_with('"'));
                    match quoted.or_else(|| {
                        if has_xrefs { cursor.word_before_xrefs() } else { cursor.word() }
                    }) {
                        Some(word) => words.push(word),
                        None => break,
                    }
                }
            }
        }
        let is_whole = cursor
            .xref_list(&mut qualifiers, |_| {})
            .and_then(|()| cursor.trailer(&mut qualifiers))
            .is_ok();
        let comment = (is_whole && cursor.peek().is_some()).then(|| cursor.rest_span());
        let end = if is_whole { cursor.clause_span().end } else { line.value.end };
        WrittenClause { words, qualifiers, end, comment }
    }
}

/// Whether a statement has no clause of its own. `place` is the text that it is read from.
pub(in crate::editing) fn is_implied(source: &SourceText, axiom: Term, place: &str) -> bool {
    let tag = place
        .split_once(':')
        .filter(|it| it.1.starts_with([' ', '\t']) || OboTag::from_word(it.0) != OboTag::Unknown);
    let is_declaration = declared(axiom, source.terms).is_some();
    let property = || first_argument(axiom, source.terms).map_or("", |it| source.iri(it));
    let word = place.split(['(', ':']).next().unwrap_or_default();
    match tag.map(|it| OboTag::from_word(it.0.trim_ascii_end())) {
        // It stands in `owl-axioms`.
        _ if place[word.len()..].starts_with('(')
            && Keyword::from_word(word.trim_ascii_end()).is_some() =>
        {
            false
        }
        Some(OboTag::Id) => !is_declaration,
        Some(OboTag::AltId) => !property().ends_with("#hasAlternativeId"),
        Some(OboTag::IsMetadataTag) => true,
        Some(_) => is_declaration,
        // An id or a tag by itself. A clause without a space after an unknown tag looks alike.
        None => !place.contains(' ') || is_declaration,
    }
}
