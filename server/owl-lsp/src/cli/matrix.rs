//! `matrix`: the clauses.

use std::path::Path;

use owl_lsp_ide::questions::parse::is_logical;
use owl_lsp_matrix::normalize;
use owl_lsp_render::ClauseWriter;
use rustc_hash::FxHashSet;

use super::arguments::TimeoutOption;
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult};
use super::terminal::{StandardOutput, remark};

pub fn run(file: &Path, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(file, TimeoutOption::default())?;
    let view = input.view();
    for problem in view.project.problems().iter().filter(|problem| problem.incomplete) {
        remark(&format!(
            "warning: {}: {}",
            input.label(view.in_root(problem.span)),
            problem.message
        ));
    }
    let mut seen = FxHashSet::default();
    let axioms = view.project.files().iter().flat_map(|&file| view.project.file(file).axioms());
    view.with_notation(|notation| {
        let mut writer = ClauseWriter::new(notation);
        for axiom in axioms.filter(|&axiom| is_logical(view, axiom) && seen.insert(axiom)) {
            let normalized = normalize(view.terms(), axiom);
            out.line(&notation.dl(axiom));
            for line in normalized.clauses.iter().flat_map(|clause| writer.clause(clause)) {
                out.line(&format!("  {line}"));
            }
            for definition in writer.take_definitions() {
                out.line(&format!("    where {definition}"));
            }
            if normalized.caveats.iter().any(|caveat| caveat.leaves_out()) {
                out.line("  not used in full; `owl-lsp check` says why");
            }
        }
    });
    Ok(CommandOutcome::Good)
}
