//! Hover: the entity under the cursor, what is inferred about it, and the axiom around it.

use owl_lsp_matrix::normalize;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_render::ClauseWriter;
use owl_lsp_render::markdown::{code_block, escape};
use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

use crate::host::Knowledge;
use crate::inference::{Inference, Proofs};
use crate::view::{View, shorten};

const MOST_LINES: usize = 30;
const MOST_CHARACTERS: usize = 1000;

pub struct Hover {
    pub markdown: String,
    pub span: Span,
}

/// Gives the target of a link that shows a goal's proof, if the editor can follow one.
pub type ProofLink<'a> = &'a dyn Fn(Goal) -> Option<String>;

pub fn hover(
    view: View<'_>,
    known: &Knowledge,
    offset: usize,
    link: ProofLink<'_>,
) -> Option<Hover> {
    let root = view.root();
    let entity = root.entity_at(offset);
    let sections = [
        entity.and_then(|(entity, _)| crate::editing::describe::entity(view, entity)),
        entity.and_then(|(entity, _)| inferred_section(view, known, entity, link)),
        view.axiom_at(offset).map(|axiom| axiom_section(view, axiom)),
    ];
    let sections: Vec<_> = sections.into_iter().flatten().collect();
    let span = entity.map(|(_, span)| span).or_else(|| Some(root.span(root.item_at(offset)?)))?;
    (!sections.is_empty()).then(|| Hover { markdown: sections.join("\n\n---\n\n"), span })
}

fn inferred_section(
    view: View<'_>,
    known: &Knowledge,
    entity: Term,
    link: ProofLink<'_>,
) -> Option<String> {
    let inferences = known.inferences(entity);
    if inferences.is_empty() {
        return None;
    }
    let mut section = String::from("Inferred:\n");
    for &inference in inferences.iter().take(MOST_LINES) {
        let name = |class| escape(&view.name(class));
        section += &match inference {
            Inference::Empty(_) => "\n- **unsatisfiable**".to_owned(),
            Inference::Equivalent(_, other) => format!("\n- equivalent to {}", name(other)),
            Inference::Subclass(_, parent) => format!("\n- subclass of {}", name(parent)),
            Inference::Instance(_, class) => format!("\n- instance of {}", name(class)),
        };
        if let Some(target) = link(inference.goal(view.terms())) {
            section += &format!(" ([why?]({target}))");
        }
    }
    if inferences.len() > MOST_LINES {
        section += &format!("\n- and {} more", inferences.len() - MOST_LINES);
    }
    if let Some(remark) = known.report.as_deref().and_then(Proofs::set_aside_remark) {
        section += &format!("\n\n*{remark}*");
    }
    Some(section)
}

fn axiom_section(view: View<'_>, axiom: Term) -> String {
    view.with_notation(|notation| {
        let normalized = normalize(view.terms(), axiom);
        let mut writer = ClauseWriter::new(notation);
        let mut clauses = normalized.clauses.iter();
        let mut lines = Vec::new();
        while lines.len() < MOST_LINES
            && let Some(clause) = clauses.next()
        {
            lines.extend(writer.clause(clause));
        }
        if clauses.len() > 0 {
            lines.push(format!("… and {} more", clauses.len()));
        }
        let block = |lines: &[String]| {
            let lines: Vec<_> = lines.iter().map(|line| shorten(line, MOST_CHARACTERS)).collect();
            code_block(&lines.join("\n"))
        };
        let mut parts = vec![
            block(&[notation.dl(axiom)]),
            escape(&shorten(&notation.sentence(axiom), MOST_CHARACTERS)),
        ];
        if !lines.is_empty() {
            parts.extend([
                "Clauses, each a combination that cannot hold:".to_owned(),
                block(&lines),
            ]);
        } else if normalized.caveats.is_empty() {
            parts.push("It always holds, so it has no clauses.".to_owned());
        }
        let definitions = writer.take_definitions();
        if !definitions.is_empty() {
            parts.extend(["where".to_owned(), block(&definitions)]);
        }
        parts.join("\n\n")
    })
}
