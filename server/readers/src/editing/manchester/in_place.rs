//! Turns an entry into another by editing only the parts that differ.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{Keyword, Term};

use super::style::own_indent;
use super::writer::ManchesterWriter;
use crate::editing::axioms::{distinct, first_argument, oriented};
use crate::editing::lines::{space_after, space_before};
use crate::editing::lists::{Difference, WrittenList, differences};
use crate::editing::replacement::Replacement;
use crate::editing::request::Target;

/// `None` if the new axiom belongs in another frame or section.
pub(super) fn replace(
    writer: &ManchesterWriter,
    target: &Target,
    new: Term,
) -> Option<Vec<Replacement>> {
    let (terms, old, span) = (writer.terms(), target.old.axiom, target.span);
    let new = oriented(new, terms, |operand| Some(operand) == first_argument(old, terms));
    let mut patch = Patch { writer, target, edits: Vec::new() };
    terms.applied(old).filter(|it| it.0 != Keyword::Declaration)?;
    if patch.arguments(span, old, new).is_some() {
        return Some(patch.edits);
    }
    let (home, entry) = writer.entry(new, own_indent(&writer.outline.text, span))?;
    let place = writer.outline.entry_at(span)?;
    let frame = &writer.outline.frames[place.frame];
    let section = place.entry.and_then(|(section, _)| frame.sections[section].heading);
    let is_same = home == writer.entry(old, None)?.0 && home.section == section;
    is_same.then(|| vec![Replacement::new(span, entry)])
}

struct Patch<'a> {
    writer: &'a ManchesterWriter<'a>,
    target: &'a Target,
    edits: Vec<Replacement>,
}

impl Patch<'_> {
    /// The place of each argument of what stands at `span`. A frame's subject has none there.
    fn places(&self, span: Span, arguments: &[Term]) -> Vec<Option<Span>> {
        let within = |term| {
            let spans = self.writer.request.file.spans_of(self.target.item, term).into_iter();
            spans
                .filter(|it| span.start <= it.start && it.end <= span.end)
                .map(move |it| (it, term))
        };
        let mut found: Vec<(Span, Term)> =
            distinct(arguments).into_iter().flat_map(within).collect();
        found.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        found.dedup_by(|inner, outer| inner.0.end <= outer.0.end);
        let mut take =
            |&argument: &Term| Some(found.remove(found.iter().rposition(|it| it.1 == argument)?).0);
        let mut places: Vec<_> = arguments.iter().rev().map(&mut take).collect();
        places.reverse();
        places
    }

    fn arguments(&mut self, span: Span, old: Term, new: Term) -> Option<()> {
        use Keyword::*;
        let (writer, text) = (self.writer, &*self.writer.outline.text);
        let ((keyword, old), (other, new)) =
            (writer.terms().applied(old)?, writer.terms().applied(new)?);
        (keyword == other && !matches!(keyword, DatatypeRestriction | Variable)).then_some(())?;
        let places = self.places(span, old);
        let (mark, separator) = match keyword {
            _ if old.len() == new.len() => ("", ""),
            ObjectIntersectionOf | DataIntersectionOf => ("and", " and "),
            ObjectUnionOf | DataUnionOf => ("or", " or "),
            ObjectPropertyChain => ("o", " o "),
            _ if keyword.is_axiom() || matches!(keyword, ObjectOneOf | DataOneOf | Body | Head) => {
                (",", ", ")
            }
            _ => return None,
        };
        let elements = places.iter().map(|it| it.map(|it| self.with_parentheses(it, span)));
        let elements: Option<Vec<Span>> = elements.collect();
        let is_list = old.len() != new.len();
        let elements = elements.filter(|it| !it.is_empty() && !new.is_empty() && it.is_sorted());
        let mut list = if is_list { Some(WrittenList::new(text, elements?, mark)) } else { None };
        let is_operand = !keyword.is_axiom();
        for difference in differences(old, new) {
            match difference {
                Difference::Changed { old: at, new: to } => {
                    self.term(places[at]?, span, old[at], new[to], is_operand)?
                }
                Difference::Removed { old: at } => list.as_mut()?.remove(at),
                Difference::Inserted { before, new: to } => {
                    let element =
                        if is_operand { writer.operand(new[to]) } else { writer.term(new[to]) };
                    list.as_mut()?.insert(before, element?);
                }
            }
        }
        if let Some(list) = list {
            let separator = list.separator().unwrap_or(separator);
            list.edit(separator, &mut self.edits);
        }
        Some(())
    }

    /// With all the parentheses around it that lie within `outer`.
    fn with_parentheses(&self, mut span: Span, outer: Span) -> Span {
        let text = &*self.writer.outline.text;
        loop {
            let (before, after) = (space_before(text, span.start), space_after(text, span.end));
            if before <= outer.start
                || after >= outer.end
                || !text[..before].ends_with('(')
                || !text[after..].starts_with(')')
            {
                return span;
            }
            span = Span::new(before - 1, after + 1);
        }
    }

    fn term(
        &mut self,
        span: Span,
        outer: Span,
        old: Term,
        new: Term,
        is_operand: bool,
    ) -> Option<()> {
        let (writer, text, done) = (self.writer, &*self.writer.outline.text, self.edits.len());
        let operands = writer.terms().applied(old).map_or(&[][..], |it| it.1);
        let kept = operands.iter().position(|&it| it == new).filter(|_| operands.len() == 2);
        if kept.is_none() && self.arguments(span, old, new).is_some() {
            return Some(());
        }
        self.edits.truncate(done);
        let kept = kept
            .and_then(|it| self.places(span, operands)[it])
            .map(|it| text[it.range()].to_owned());
        let written = kept.or_else(|| writer.term(new))?;
        // Those of an atom's arguments and of `inverse` are not the term's own.
        let whole =
            if writer.needs_parentheses(old) { self.with_parentheses(span, outer) } else { span };
        self.edits.push(match (is_operand && writer.needs_parentheses(new), whole == span) {
            (true, true) => Replacement::new(span, format!("({written})")),
            (true, false) => Replacement::new(span, written),
            (false, _) => {
                let space = |is_touching| if is_touching { " " } else { "" };
                let before = space(text[..whole.start].ends_with(char::is_alphanumeric));
                let after = space(text[whole.end..].starts_with(char::is_alphanumeric));
                Replacement::new(whole, format!("{before}{written}{after}"))
            }
        });
        Some(())
    }
}
