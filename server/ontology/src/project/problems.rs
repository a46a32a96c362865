//! The problems to show on a root file: its own, and those that its imports bring in.

use std::hash::Hash;
use std::path::{Path, PathBuf};

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use rustc_hash::FxHashMap;

use super::Project;
use crate::file::{File, FileId};
use crate::imports::{Ambiguity, Import, MAX_IMPORTS, catalog};

pub(super) fn gather(project: Project) -> Vec<Problem> {
    let mut problems = project.root.problems();
    let doubtful =
        project.imports().iter().filter(|it| it.target.is_err() || it.ambiguity.is_some());
    for imports in grouped(doubtful, |import| (&import.iri, import.target.as_ref().ok())) {
        problems.extend(of_imports(project, &imports));
    }
    if project.closure.is_some_and(|closure| closure.is_past_limit) {
        let message = format!("this ontology imports more files than the limit of {MAX_IMPORTS}");
        problems.push(Problem::error(ProblemKind::Limit, project.root.header_span(), message));
    }
    let imported: Vec<ImportedProblem> =
        project.each_file().skip(1).filter_map(ImportedProblem::gravest).collect();
    for alike in grouped(imported.iter(), |it| (&it.problem.message, it.problem.incomplete)) {
        problems.push(alike[0].shown_in_root(project, alike.len() - 1));
    }
    problems
}

/// In the order of their first members.
fn grouped<'a, T, K: Eq + Hash>(
    members: impl Iterator<Item = &'a T>,
    key: impl Fn(&'a T) -> K,
) -> Vec<Vec<&'a T>> {
    let (mut groups, mut positions) = (Vec::<Vec<&T>>::new(), FxHashMap::default());
    for member in members {
        let position = *positions.entry(key(member)).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(member);
    }
    groups
}

/// Where the root shows what is wrong in `file`.
fn span_in_root(project: Project, file: FileId) -> Span {
    project.import_leading_to(file).unwrap_or_else(|| project.root.header_span())
}

/// The imports of one IRI that is missing or ambiguous. One in the root comes first, if there is one.
fn of_imports(project: Project, imports: &[&Import]) -> Option<Problem> {
    let import = imports.first()?;
    let (span, importer) = match import.file == project.root() {
        true => (project.import_span(import), String::new()),
        false => (
            span_in_root(project, import.file),
            format!(" of {}", project.file(import.file).name()),
        ),
    };
    let mut importers: Vec<FileId> = imports.iter().map(|import| import.file).collect();
    importers.dedup();
    let others = match importers.len() - 1 {
        0 => String::new(),
        1 => " (1 more file imports it too)".to_owned(),
        more => format!(" ({more} more files import it too)"),
    };
    let subject = format!("the import <{}>{importer}", import.iri);
    Some(match &import.target {
        Err(reason) => {
            let message = format!("cannot find {subject}: {reason}{others}");
            Problem {
                incomplete: true,
                ..Problem::warning(ProblemKind::MissingImport, span, message)
            }
        }
        Ok(taken) => {
            let choice = describe_choice(project, *taken, import.ambiguity.as_ref()?);
            Problem::warning(
                ProblemKind::AmbiguousImport,
                span,
                format!("{subject} {choice}{others}"),
            )
        }
    })
}

fn describe_choice(project: Project, taken: FileId, ambiguity: &Ambiguity) -> String {
    const MOST_NAMED: usize = 3;
    let folder = project.root.path().and_then(Path::parent).unwrap_or(Path::new(""));
    let shown = |path: &Path| path.strip_prefix(folder).unwrap_or(path).display().to_string();
    let taken = project.file(taken).path().map(shown).unwrap_or_default();
    let (others, claim, advice): (&[PathBuf], _, _) = match ambiguity {
        Ambiguity::BrokenCatalog(fault) => return format!("is read from {taken}, but {fault}"),
        Ambiguity::SameIri(others) => (others, "is also the IRI of", "choose one in"),
        Ambiguity::CatalogEntries(others) => {
            (others, "another catalog entry maps it to", "keep one entry in")
        }
    };
    let mut named: Vec<String> = others.iter().take(MOST_NAMED).map(|it| shown(it)).collect();
    if others.len() > MOST_NAMED {
        named.push(format!("and {} more", others.len() - MOST_NAMED));
    }
    format!(
        "is read from {taken}, but {claim} {}; {advice} {}",
        named.join(", "),
        catalog::FILE_NAME
    )
}

/// A problem of an imported file that bears on what is read from it.
struct ImportedProblem<'a> {
    file: &'a File,
    problem: Problem,
    /// How many more of those the file has.
    more: usize,
}

impl<'a> ImportedProblem<'a> {
    fn gravest(file: &'a File) -> Option<ImportedProblem<'a>> {
        let mut own = file.problems();
        own.retain(|problem| {
            problem.incomplete
                || matches!(problem.kind, ProblemKind::UnmappedContent | ProblemKind::Encoding)
        });
        let more = own.len().checked_sub(1)?;
        let problem =
            own.into_iter().min_by_key(|it| (it.kind != ProblemKind::Limit, !it.incomplete))?;
        Some(ImportedProblem { file, problem, more })
    }

    fn shown_in_root(&self, project: Project, other_files: usize) -> Problem {
        let ImportedProblem { file, problem, more } = self;
        let line = file.text().line_of(problem.span.start) + 1;
        let mut message =
            format!("in the import {}, line {line}: {}", file.name(), problem.message);
        if *more > 0 {
            message += &format!(" (and {more} more there)");
        }
        match other_files {
            0 => {}
            1 => message += " (likewise in 1 more import)",
            _ => message += &format!(" (likewise in {other_files} more imports)"),
        }
        Problem { span: span_in_root(project, file.id()), message, ..problem.clone() }
    }
}
