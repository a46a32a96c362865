//! Edits of functional syntax, also where another syntax holds some of it.

mod by_hand;
mod in_place;
mod layout;
mod order;
mod passage;
mod protege;

use owl_lsp_syntax::{Scanner, Span};

pub use self::by_hand::removal;
pub use self::in_place::only_operand;
use self::layout::Layout;
pub use self::passage::statement_of;
pub(super) use self::passage::{Passage, names};
use super::change::{AnnotatedAxiom, SourceText};
use super::replacement::Replacement;
use super::request::{Action, Proposal, Request, Target};
use crate::functional::Lowering;
use crate::reading::Reading;

pub(super) fn propose(request: &Request) -> Result<Proposal, String> {
    let SourceText { parsed, prefixes, text, .. } = *request.source;
    let passage = Passage::new(request, parsed, prefixes, prefixes);
    let edits = edit(&passage, &request.targets, &request.additions)?;
    let with_neighbours = |edit: &Replacement| {
        let previous = parsed.items_before(edit.span.start).next();
        let mut later = parsed.items_in(Span::new(edit.span.end, text.len()));
        let next = later.find(|&item| parsed.span(item).start >= edit.span.end);
        Span::new(
            previous.map_or(0, |item| parsed.span(item).start),
            next.map_or(text.len(), |item| parsed.span(item).end),
        )
    };
    Ok(Proposal { excerpt: Some(edits.iter().map(with_neighbours).collect()), edits })
}

/// The targets' items and spans are those of the passage.
pub(super) fn edit(
    passage: &Passage,
    targets: &[Target],
    additions: &[AnnotatedAxiom],
) -> Result<Vec<Replacement>, String> {
    let stays =
        |it: &Target| matches!(it.action, Action::CommentOut | Action::Replace { stays: true, .. });
    let text = passage.parsed.text();
    if !additions.is_empty() || !targets.iter().all(stays) {
        let whole = text.slice(Span::new(0, text.len()));
        if let Some(layout) = Layout::of(passage, &whole) {
            return protege::edit(passage, &layout, targets, additions);
        }
    }
    by_hand::edit(passage, targets, additions)
}

/// The statements of some items, without the places of their parts.
pub(super) fn read(source: &SourceText, text: &str) -> Reading {
    let mut lowering = Lowering::new(source.terms, source.prefixes, source.scope);
    let (mut scanner, mut reading) = (Scanner::new(text, 0, 0), Reading::default());
    while let Some(item) = scanner.next_item() {
        item.problems.into_iter().for_each(|problem| reading.problems.add(problem));
        let statement = scanner.root().and_then(|it| statement_of(it, &mut lowering, source.terms));
        if let Some(AnnotatedAxiom { axiom, annotations }) = statement {
            reading.statements.push(axiom, &annotations, item.span);
        }
    }
    reading
}
