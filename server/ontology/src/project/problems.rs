//! The problems of a project. Those of a file that is not shown go on the `Import` that brings it in.

use std::hash::Hash;
use std::path::{Path, PathBuf};

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use rustc_hash::FxHashMap;

use super::Project;
use crate::file::{File, FileId};
use crate::imports::{Ambiguity, Import, MAX_IMPORTS, catalog};

pub struct PlacedProblem {
    pub file: FileId,
    pub problem: Problem,
}

type IsShown<'a> = &'a dyn Fn(FileId) -> bool;

pub(super) fn gather(project: Project, is_shown: IsShown) -> Vec<PlacedProblem> {
    let (shown, hidden): (Vec<&File>, _) = project.each_file().partition(|it| is_shown(it.id()));
    let mut problems = Vec::new();
    for file in shown {
        let own = file.problems().into_iter();
        problems.extend(own.map(|problem| PlacedProblem { file: file.id(), problem }));
    }
    let doubtful =
        project.imports().iter().filter(|it| it.target.is_err() || it.ambiguity.is_some());
    let shown_in = |import: &Import| place_of(project, import, is_shown).0;
    for imports in grouped(doubtful, |it| (&it.iri, it.target.as_ref().ok(), shown_in(it))) {
        problems.extend(of_imports(project, &imports, is_shown));
    }
    if project.closure.is_some_and(|closure| closure.is_past_limit) {
        let message = format!("this ontology imports more files than the limit of {MAX_IMPORTS}");
        let problem = Problem::error(ProblemKind::Limit, project.root.header_span(), message);
        problems.push(PlacedProblem { file: project.root(), problem });
    }
    let imported: Vec<ImportedProblem> =
        hidden.into_iter().filter_map(ImportedProblem::gravest).collect();
    for alike in grouped(imported.iter(), |it| (&it.problem.message, it.problem.incomplete)) {
        problems.push(alike[0].on_its_import(project, alike.len() - 1, is_shown));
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

fn place_of(project: Project, import: &Import, is_shown: IsShown) -> (FileId, Span) {
    match is_shown(import.file) {
        true => (import.file, project.import_span(import)),
        false => project.import_leading_to(import.file, is_shown),
    }
}

/// The imports of one IRI that is missing or ambiguous, the nearest to the root first.
fn of_imports(project: Project, imports: &[&Import], is_shown: IsShown) -> Option<PlacedProblem> {
    let import = imports.first()?;
    let (file, span) = place_of(project, import, is_shown);
    let importer = match import.file == file {
        true => String::new(),
        false => format!(" of {}", project.file(import.file).name()),
    };
    let mut importers: Vec<FileId> = imports.iter().map(|import| import.file).collect();
    importers.dedup();
    let others = match importers.len() - 1 {
        0 => String::new(),
        1 => " (1 more file imports it too)".to_owned(),
        more => format!(" ({more} more files import it too)"),
    };
    let subject = format!("the import <{}>{importer}", import.iri);
    let problem = match &import.target {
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
    };
    Some(PlacedProblem { file, problem })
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

    fn on_its_import(
        &self,
        project: Project,
        other_files: usize,
        is_shown: IsShown,
    ) -> PlacedProblem {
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
        let (file, span) = project.import_leading_to(file.id(), is_shown);
        PlacedProblem { file, problem: Problem { span, message, ..problem.clone() } }
    }
}
