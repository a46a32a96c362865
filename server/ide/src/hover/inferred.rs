//! What the reasoner has inferred about the entity under the cursor.

use owl_lsp_session::{InferredFact, SessionResults};
use owl_lsp_terms::Term;

use super::{HoverFormat, MOST_LINES, ProofLink};
use crate::questions::remarks;
use crate::view::View;

pub fn section(
    view: View<'_>,
    results: &SessionResults,
    entity: Term,
    format: HoverFormat,
    link: ProofLink<'_>,
) -> Option<String> {
    let inferences = results.inferences(entity);
    if inferences.is_empty() {
        return None;
    }
    let mut section = String::from("Inferred:\n");
    for &inference in inferences.iter().take(MOST_LINES) {
        let name = |class| format.text(&view.name(class));
        section += &match inference {
            InferredFact::Empty(_) => format!("\n- {}", format.strong("unsatisfiable")),
            InferredFact::Equivalent(_, other) => format!("\n- equivalent to {}", name(other)),
            InferredFact::Subclass(_, parent) => format!("\n- subclass of {}", name(parent)),
            InferredFact::Instance(_, class) => format!("\n- instance of {}", name(class)),
        };
        if format == HoverFormat::Markdown
            && let Some(target) = link(inference.goal(view.terms()))
        {
            section += &format!(" ([why?]({target}))");
        }
    }
    if inferences.len() > MOST_LINES {
        section += &format!("\n- and {} more", inferences.len() - MOST_LINES);
    }
    if let Some(remark) = results.report.as_deref().and_then(remarks::set_aside) {
        section += &format!("\n\n{}", format.emphasis(&remark));
    }
    Some(section)
}
