//! `matrix`: the clauses.

use std::path::Path;

use owl_lsp_ide::View;
use owl_lsp_ide::questions::parse::is_logical;
use owl_lsp_matrix::{Clause, matrix_of, normalize};
use owl_lsp_render::ClauseWriter;
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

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
            input.label(view.in_file(problem.span)),
            problem.message
        ));
    }
    let mut seen = FxHashSet::default();
    let axioms = view.project.files().iter().flat_map(|&file| view.project.file(file).axioms());
    let axioms: Vec<Term> = axioms.filter(|&axiom| seen.insert(axiom)).collect();
    let mut naming = naming_clauses(view, &axioms);
    view.with_notation(|notation| {
        let mut writer = ClauseWriter::new(notation);
        for &axiom in &axioms {
            let names = naming.remove(&axiom).unwrap_or_default();
            if names.is_empty() && !is_logical(view, axiom) {
                continue;
            }
            let normalized = normalize(view.terms(), axiom);
            out.line(&notation.dl(axiom));
            let clauses = normalized.clauses.iter().chain(&names);
            for line in clauses.flat_map(|clause| writer.clause(clause)) {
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

/// By the axiom that supplies them.
fn naming_clauses(view: View<'_>, axioms: &[Term]) -> FxHashMap<Term, Vec<Clause>> {
    let mut naming: FxHashMap<Term, Vec<Clause>> = FxHashMap::default();
    for clause in matrix_of(view.terms(), axioms) {
        if clause.named_individual().is_some() {
            naming.entry(clause.axiom).or_default().push(clause);
        }
    }
    naming
}
