//! The axiom under the cursor: in Manchester syntax, in DL notation, in English and as clauses.

use owl_lsp_matrix::normalize;
use owl_lsp_render::ClauseWriter;
use owl_lsp_terms::Term;

use super::{HoverFormat, MOST_LINES};
use crate::questions::writing::ManchesterWriter;
use crate::view::View;
use crate::words::shorten;

const MOST_CHARACTERS: usize = 1000;

pub fn section(view: View<'_>, axiom: Term, format: HoverFormat) -> String {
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
            format.code_block(&lines.join("\n"))
        };
        let mut parts = vec![
            block(&[ManchesterWriter::new(view).write(axiom)]),
            block(&[notation.dl(axiom)]),
            format.text(&shorten(&notation.sentence(axiom), MOST_CHARACTERS)),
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
