//! Edits that move nothing. An addition goes beside its subject's other axioms, else at the end.

use owl_lsp_syntax::{ItemId, ItemKind, Span, Text};
use owl_lsp_terms::{Keyword, Term};

use super::in_place;
use super::passage::Passage;
use crate::editing::axioms::{declared, subject_of};
use crate::editing::change::AnnotatedAxiom;
use crate::editing::lines;
use crate::editing::replacement::Replacement;
use crate::editing::request::{Action, Target};

pub(super) fn edit(
    passage: &Passage,
    targets: &[Target],
    additions: &[AnnotatedAxiom],
) -> Result<Vec<Replacement>, String> {
    let (text, mut edits) = (passage.parsed.text(), Vec::new());
    for target in targets {
        edits.extend(change(passage, target)?);
    }
    for addition in additions {
        let line = passage.statement_text(addition);
        edits.push(match predecessor(passage, addition.axiom) {
            Some(item) => insertion(text, passage.parsed.span(item), &line),
            None => Replacement::insert(0, line + text.line_break()),
        });
    }
    Ok(edits)
}

pub(super) fn change(passage: &Passage, target: &Target) -> Result<Vec<Replacement>, String> {
    let text = passage.parsed.text();
    Ok(match target.action {
        Action::Remove => vec![removal(text, target.span)],
        Action::Replace { axiom, .. } => in_place::replace(passage, target, axiom)?,
        Action::CommentOut => vec![within_lines(text, target.span, |part, span| {
            lines::comment_out(part, span, text.line_break())
        })],
    })
}

/// Takes the item's line with it, if nothing else stands there.
pub fn removal(text: &Text, span: Span) -> Replacement {
    within_lines(text, span, lines::deletion)
}

/// Shows `edit` only the lines of `span`, which spares a copy of the whole text.
fn within_lines(text: &Text, span: Span, edit: impl Fn(&str, Span) -> Replacement) -> Replacement {
    let (first, last) = (text.line_of(span.start), text.line_of(span.end));
    let lines = Span::new(text.line_span(first).start, text.line_span(last + 1).start);
    let own = Span::new(span.start - lines.start, span.end - lines.start);
    let Replacement { span, text } = edit(&text.slice(lines), own);
    Replacement { span: span.shifted(lines.start), text }
}

/// It starts a line where it can, so that it does not depend on the fate of the item above.
fn insertion(text: &Text, above: Span, line: &str) -> Replacement {
    within_lines(text, above, |part, above| {
        let (indent, line_break) = (lines::indentation(part, above.start), text.line_break());
        let end = lines::after_comment(part, above.end);
        match lines::ends_line(part, end) && lines::has_break(&part[end..]) {
            true => Replacement::insert(part.len(), format!("{indent}{line}{line_break}")),
            false => Replacement::insert(end, format!("{line_break}{indent}{line}")),
        }
    })
}

/// The item after which `axiom` goes.
fn predecessor(passage: &Passage, axiom: Term) -> Option<ItemId> {
    let (parsed, terms) = (passage.parsed, passage.terms());
    let beside = match declared(axiom, terms) {
        Some(_) => among_declarations(passage, axiom),
        None => subject_of(axiom, terms).filter(|_| passage.is_whole_file()).and_then(|subject| {
            let items = passage.request.file.items_mentioning(subject).into_iter();
            items.rev().filter(|&item| !is_declaration(passage, item)).find(|&item| {
                passage.axiom(item).is_some_and(|other| subject_of(other, terms) == Some(subject))
            })
        }),
    };
    let mut from_the_end = parsed.items_before(parsed.text().len() + 1);
    beside.or_else(|| from_the_end.find(|&item| parsed.kind(item) != ItemKind::Close))
}

fn is_declaration(passage: &Passage, item: ItemId) -> bool {
    passage.parsed.kind(item) == ItemKind::Parsed(Keyword::Declaration)
}

/// The last declaration of the same kind, else of any, if the file keeps them together.
fn among_declarations(passage: &Passage, axiom: Term) -> Option<ItemId> {
    let mut items = passage.parsed.items().skip_while(|&item| !is_declaration(passage, item));
    let run: Vec<ItemId> =
        items.by_ref().take_while(|&item| is_declaration(passage, item)).collect();
    if items.any(|item| is_declaration(passage, item)) {
        return None;
    }
    let kind = |axiom| declared(axiom, passage.terms()).map(|(_, kind)| kind);
    let alike = run.iter().rfind(|&&item| passage.axiom(item).and_then(kind) == kind(axiom));
    alike.or(run.last()).copied()
}
