//! Edits of the OBO format, which leave a file as the OWL API would write it.

mod clause;
mod cursor;
mod draft;
mod embedded;
mod ids;
mod insertions;
mod logical;
mod names;
mod outline;
mod tag_order;
mod writer;
mod written;

use std::collections::BTreeSet;

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword};

pub(super) use self::cursor::expectation;
use self::draft::Draft;
pub(super) use self::ids::{OboIds, is_opaque, label_comment};
pub(super) use self::names::{name_at, rename, rename_shorthand};
pub(super) use self::outline::Outline;
use self::writer::ClauseWriter;
use self::written::WrittenClause;
pub(super) use self::written::is_implied;
use super::axioms::subject_of;
use super::replacement::Replacement;
use super::request::{Proposal, Request};
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::{OboTag, StanzaKind};

pub(super) fn propose(request: &Request, outline: &Outline) -> Result<Proposal, String> {
    let writer = ClauseWriter { request, outline };
    let (mut draft, mut in_owl_axioms, mut moved) = (Draft::new(&writer), Vec::new(), Vec::new());
    for target in &request.targets {
        let line = outline
            .line_at(target.span.start)
            .ok_or_else(|| request.cannot_separate(target.old.axiom))?;
        if outline.line(line).tag == OboTag::OwlAxioms {
            in_owl_axioms.push(target);
        } else {
            moved.extend(draft.change(target, line));
        }
    }
    let mut unstatable = Vec::new();
    for addition in moved.into_iter().chain(request.additions.iter().cloned()) {
        if draft.add(&addition).is_none() {
            unstatable.push(addition);
        }
    }
    let mut edits = draft.into_edits()?;
    edits.extend(embedded::edit(request, outline, &in_owl_axioms, &unstatable)?);
    Ok(Proposal { excerpt: excerpt(request, outline, &edits), edits })
}

/// The comments after the clauses of the edited stanzas that say more than their ids' labels.
pub(super) fn comments_near(
    request: &Request,
    outline: &Outline,
    edits: &[Replacement],
) -> Vec<Span> {
    let edited =
        |it: &Replacement| outline.stanza_at(it.span.start)..=outline.stanza_at(it.span.end);
    let stanzas = BTreeSet::from_iter(edits.iter().flat_map(edited));
    let remark = |line: &TaggedLine| {
        let written = WrittenClause::of(&outline.text, line);
        let comment = written.comment?;
        let shown = outline.text[comment.start + 1..comment.end].trim();
        let label = |id: &str| request.old_label(outline.ids.resolve(request.source.terms, id));
        let ids = written.words.iter().filter(|_| tag_order::has_label_comment(line.tag));
        let labels: Vec<&str> = ids.filter_map(|id| label(&id.text)).collect();
        // Tools differ in whether they show a relation's label too.
        let is_generated =
            (0..=labels.len()).any(|first| label_comment(labels[first..].iter().copied()) == shown);
        (!is_generated).then_some(comment)
    };
    stanzas.into_iter().flat_map(|it| &outline.stanzas[it].lines).filter_map(remark).collect()
}

/// The header, the Typedefs, and all stanzas of the entities that change.
fn excerpt(request: &Request, outline: &Outline, edits: &[Replacement]) -> Option<Vec<Span>> {
    let (terms, stanzas) = (request.source.terms, &outline.stanzas);
    // These may change what an id or a clause means in any stanza.
    let reaches_far = |axiom| match terms.applied(axiom) {
        Some((Keyword::Annotation, _)) => true,
        Some((Keyword::Declaration | Keyword::AnnotationAssertion, _)) => {
            subject_of(axiom, terms).is_none_or(|it| !request.kinds(it).contains(EntityKind::Class))
        }
        _ => false,
    };
    if request.changed_axioms().any(reaches_far) {
        return None;
    }
    let is_common =
        |&it: &usize| matches!(stanzas[it].kind, StanzaKind::Header | StanzaKind::Typedef);
    let mut wanted: Vec<usize> = (0..stanzas.len()).filter(is_common).collect();
    for edit in edits {
        let (first, last) = (outline.stanza_at(edit.span.start), outline.stanza_at(edit.span.end));
        for (index, stanza) in
            stanzas.iter().enumerate().take(last + 1).skip(first.saturating_sub(1))
        {
            wanted.push(index);
            wanted.extend(stanza.iri.map_or(&[][..], |iri| outline.stanzas_of(iri)));
        }
    }
    Some(wanted.into_iter().map(|index| outline.extent(index)).collect())
}
