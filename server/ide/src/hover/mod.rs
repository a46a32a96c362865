//! Hover: the entity under the cursor, what is inferred about it, the axiom around it, and the
//! proof of a finding there.

mod axiom;
pub(crate) mod entity;
mod format;
mod inferred;
mod proof;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_session::SessionResults;
use owl_lsp_syntax::Span;

pub use self::format::HoverFormat;
use crate::diagnostic::Diagnostic;
use crate::view::View;

const MOST_LINES: usize = 30;
const MOST_PROOFS: usize = 3;

pub struct Hover {
    pub text: String,
    pub span: Span,
}

/// Gives the target of a link that shows a goal's proof, if the editor can follow one.
pub type ProofLink<'a> = &'a dyn Fn(Goal) -> Option<String>;

pub fn hover(
    view: View<'_>,
    results: &SessionResults,
    diagnostics: &[Diagnostic],
    offset: usize,
    format: HoverFormat,
    link: ProofLink<'_>,
) -> Option<Hover> {
    let file = view.file();
    let entity = file.entity_at(offset);
    let sections = [
        entity.and_then(|(entity, _)| entity::section(view, entity, format)),
        entity.and_then(|(entity, _)| inferred::section(view, results, entity, format, link)),
        view.axiom_at(offset).map(|axiom| axiom::section(view, axiom, format)),
    ];
    let mut sections: Vec<_> = sections.into_iter().flatten().collect();
    let is_here = |it: &&Diagnostic| it.justification.is_some() && it.location.span.touches(offset);
    let findings: Vec<_> = diagnostics.iter().filter(is_here).take(MOST_PROOFS).collect();
    // An editor that follows links to proofs also lists a diagnostic's steps by itself.
    let place = if link(Goal::Inconsistent).is_some() { sections.len() } else { 0 };
    sections.splice(place..place, findings.iter().map(|it| proof::section(view, it, format)));
    let span = (entity.map(|(_, span)| span))
        .or_else(|| Some(file.span(file.item_at(offset)?)))
        .or_else(|| Some(findings.first()?.location.span))?;
    (!sections.is_empty()).then(|| Hover { text: sections.join("\n\n---\n\n"), span })
}
