//! The problems to show on a root file: its own, and those that its imports bring in.

use std::path::{Path, PathBuf};

use owl_lsp_syntax::{Problem, ProblemKind, Span};

use super::Project;
use crate::file::{File, FileId};
use crate::imports::{Import, MAX_IMPORTS, catalog};

pub(super) fn gather(project: Project) -> Vec<Problem> {
    let mut problems = project.root.problems();
    problems.extend(project.imports().iter().filter_map(|import| of_import(project, import)));
    if project.closure.is_some_and(|closure| closure.is_past_limit) {
        let message = format!("this ontology imports more files than the limit of {MAX_IMPORTS}");
        problems.push(Problem::error(ProblemKind::Limit, project.root.header_span(), message));
    }
    problems.extend(project.each_file().skip(1).filter_map(|file| of_imported_file(project, file)));
    problems
}

/// Where the root shows what is wrong in `file`.
fn span_in_root(project: Project, file: FileId) -> Span {
    project.import_leading_to(file).unwrap_or_else(|| project.root.header_span())
}

/// An import that is missing or ambiguous.
fn of_import(project: Project, import: &Import) -> Option<Problem> {
    if import.target.is_ok() && import.other_candidates.is_empty() {
        return None;
    }
    let (span, importer) = match import.file == project.root() {
        true => (project.import_span(import), String::new()),
        false => (
            span_in_root(project, import.file),
            format!(" of {}", project.file(import.file).name()),
        ),
    };
    let subject = format!("the import <{}>{importer}", import.iri);
    Some(match &import.target {
        Err(reason) => {
            let message = format!("cannot find {subject}: {reason}");
            Problem {
                incomplete: true,
                ..Problem::warning(ProblemKind::MissingImport, span, message)
            }
        }
        Ok(taken) => {
            let choice = describe_choice(project, *taken, &import.other_candidates);
            Problem::warning(ProblemKind::AmbiguousImport, span, format!("{subject} {choice}"))
        }
    })
}

fn describe_choice(project: Project, taken: FileId, others: &[PathBuf]) -> String {
    const MOST_NAMED: usize = 3;
    let folder = project.root.path().and_then(Path::parent).unwrap_or(Path::new(""));
    let shown = |path: &Path| path.strip_prefix(folder).unwrap_or(path).display().to_string();
    let mut named: Vec<String> = others.iter().take(MOST_NAMED).map(|it| shown(it)).collect();
    if others.len() > MOST_NAMED {
        named.push(format!("and {} more", others.len() - MOST_NAMED));
    }
    format!(
        "is read from {}, but is also the IRI of {}; choose one in {}",
        project.file(taken).path().map(shown).unwrap_or_default(),
        named.join(", "),
        catalog::FILE_NAME
    )
}

/// The gravest of the file's problems that bear on what is read from it.
fn of_imported_file(project: Project, file: &File) -> Option<Problem> {
    let mut own = file.problems();
    own.retain(|problem| {
        problem.incomplete
            || matches!(problem.kind, ProblemKind::UnmappedContent | ProblemKind::Encoding)
    });
    let first = own
        .iter()
        .min_by_key(|problem| (problem.kind != ProblemKind::Limit, !problem.incomplete))?;
    let line = file.text().line_of(first.span.start) + 1;
    let more = match own.len() - 1 {
        0 => String::new(),
        others => format!(" (and {others} more there)"),
    };
    let message = format!("in the import {}, line {line}: {}{more}", file.name(), first.message);
    Some(Problem { span: span_in_root(project, file.id()), message, ..first.clone() })
}
