//! Edits of Manchester syntax.

mod cursor;
mod draft;
mod grammar;
mod in_place;
mod names;
mod new_frames;
mod outline;
mod style;
mod words;
mod writer;

use owl_lsp_syntax::{ParsedText, Span};

pub(super) use self::cursor::{expectation, is_boundary};
use self::draft::Draft;
pub(super) use self::names::{name_at, rename};
pub(super) use self::outline::Outline;
pub(super) use self::words::{ManchesterNames, name};
use self::writer::ManchesterWriter;
use super::functional::{self, Passage};
use super::replacement::Replacement;
use super::request::{Action, Proposal, Request, Target};
use crate::manchester::keywords::Heading;

pub(super) fn propose(request: &Request, outline: &Outline) -> Result<Proposal, String> {
    let writer = ManchesterWriter::new(request, outline);
    let (mut draft, mut edits, mut moved) = (Draft::new(&writer), Vec::new(), Vec::new());
    let (in_frames, at_the_end): (Vec<&Target>, _) =
        request.targets.iter().partition(|it| it.span.start < outline.end);
    for target in in_frames {
        let place = outline
            .entry_at(target.span)
            .ok_or_else(|| request.cannot_separate(target.old.axiom))?;
        match target.successor().map(|new| (in_place::replace(&writer, target, new.axiom), new)) {
            Some((Some(own), _)) => edits.extend(own),
            other => {
                draft.remove(place, target.old.axiom, target.action == Action::CommentOut);
                moved.extend(other.map(|(_, new)| new));
            }
        }
    }
    for addition in moved.iter().chain(&request.additions) {
        draft.add(addition).ok_or_else(|| request.cannot_state(addition))?;
    }
    edits.extend(draft.into_edits()?);
    edits.extend(edit_functional_axioms(request, outline, &at_the_end)?);
    Ok(Proposal { excerpt: excerpt(request, outline, &edits), edits })
}

fn edit_functional_axioms(
    request: &Request,
    outline: &Outline,
    targets: &[&Target],
) -> Result<Vec<Replacement>, String> {
    if targets.is_empty() {
        return Ok(Vec::new());
    }
    let (parsed, prefixes) =
        (ParsedText::parse(&outline.text[outline.end..]), request.source.prefixes);
    let passage = Passage::new(request, &parsed, prefixes, prefixes);
    let targets = passage.own_targets(targets, |span| span.shifted(outline.end))?;
    let edits = functional::edit(&passage, &targets, &[])?.into_iter();
    Ok(edits.map(|edit| Replacement { span: edit.span.shifted(outline.end), ..edit }).collect())
}

/// The header, and the edited frames with their neighbours.
fn excerpt(request: &Request, outline: &Outline, edits: &[Replacement]) -> Option<Vec<Span>> {
    if outline.has_quoted_names && request.relabelled().next().is_some() {
        return None;
    }
    let frames = &outline.frames;
    let start =
        |index: usize| frames.get(index).map_or(outline.text.len(), |it| it.heading_span.start);
    let is_header = |&it: &usize| {
        matches!(frames[it].heading, Heading::Prefix | Heading::Ontology | Heading::Import)
    };
    let mut parts: Vec<Span> =
        (0..frames.len()).filter(is_header).map(|it| Span::new(start(it), start(it + 1))).collect();
    parts.extend(edits.iter().map(|edit| {
        let first =
            frames.partition_point(|it| it.heading_span.start < edit.span.start).checked_sub(2);
        let last = frames.partition_point(|it| it.heading_span.start <= edit.span.end);
        Span::new(first.map_or(0, start), start(last + 1))
    }));
    Some(parts)
}
