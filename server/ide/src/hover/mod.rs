//! Hover: the entity under the cursor, what is inferred about it, and the axiom around it.

mod axiom;
pub(crate) mod entity;
mod format;
mod inferred;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_session::SessionResults;
use owl_lsp_syntax::Span;

pub use self::format::HoverFormat;
use crate::view::View;

const MOST_LINES: usize = 30;

pub struct Hover {
    pub text: String,
    pub span: Span,
}

/// Gives the target of a link that shows a goal's proof, if the editor can follow one.
pub type ProofLink<'a> = &'a dyn Fn(Goal) -> Option<String>;

pub fn hover(
    view: View<'_>,
    results: &SessionResults,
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
    let sections: Vec<_> = sections.into_iter().flatten().collect();
    let span = entity.map(|(_, span)| span).or_else(|| Some(file.span(file.item_at(offset)?)))?;
    (!sections.is_empty()).then(|| Hover { text: sections.join("\n\n---\n\n"), span })
}
