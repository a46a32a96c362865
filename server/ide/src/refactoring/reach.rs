//! The files that can use a term: those of the project, and of all others that have its home.

use owl_lsp_ontology::{File, FileRole, Project};
use rustc_hash::FxHashSet;

use super::plan::is_maintained;
use crate::view::View;

#[derive(Clone, Copy)]
pub(super) struct ReachedFile<'a> {
    /// Its focus is the file, which it shows with the names that the file knows.
    pub view: View<'a>,
    pub is_maintained: bool,
    /// The project's reasoner has its axioms.
    pub is_in_project: bool,
}

/// The project's come first. Of several buffers on one file, only one is among them.
pub(super) fn reached_files<'a>(view: View<'a>, home: &File) -> Vec<ReachedFile<'a>> {
    let is_shared = |file: &File| [view.file().source(), home.source()].contains(&file.source());
    let others = view.project.all_projects().filter(|it| it.each_file().any(is_shared));
    let reached = |project: Project<'a>, file: &File| {
        let paths = file.path().zip(project.root_file().path());
        let is_copy = paths.is_some_and(|(it, root)| FileRole::of(it, root) == FileRole::Foreign);
        let is_in_project = project.root() == view.project.root();
        ReachedFile {
            view: View { project: project.seen_from(file.id()), ..view },
            is_maintained: is_maintained(view, file) && (is_in_project || !is_copy),
            is_in_project,
        }
    };
    let (mut seen, mut files) = (FxHashSet::default(), Vec::new());
    for project in [view.project].into_iter().chain(others) {
        let unseen = project.each_file().filter(|file| seen.insert(file.source()));
        files.extend(unseen.map(|file| reached(project, file)));
    }
    files
}
