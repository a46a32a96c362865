//! What the usual layout of a project, that of the Ontology Development Kit, tells of a file.

use std::path::{Component, Path, PathBuf};

use super::discovery::has_ontology_extension;
use super::importers::nearest_catalog;
use crate::revision::repository_of;

const COPY_FOLDERS: [&str; 6] = ["imports", "import", "mirror", "external", "extern", "vendor"];
const COMPONENT_FOLDERS: [&str; 2] = ["components", "modules"];
const TRIAL_FOLDERS: [&str; 9] =
    ["test", "tests", "testing", "example", "examples", "sample", "samples", "demo", "demos"];

fn has_folder(folders: &Path, names: &[&str]) -> bool {
    let is_named =
        |folder: Component| names.iter().any(|name| folder.as_os_str().eq_ignore_ascii_case(name));
    folders.components().any(is_named)
}

/// Whether `importer` is in a folder of tests or examples that does not hold `imported` too.
pub(crate) fn is_in_trial_folder(importer: &Path, imported: &Path) -> bool {
    let shared = imported.ancestors().skip(1).find_map(|it| importer.strip_prefix(it).ok());
    shared.and_then(Path::parent).is_some_and(|own_part| has_folder(own_part, &TRIAL_FOLDERS))
}

/// Whether `file` is in a subfolder of the folder of `other`.
pub(super) fn lies_below(file: &Path, other: &Path) -> bool {
    let folders = file.parent().zip(other.parent());
    folders.is_some_and(|(own, other)| own != other && own.starts_with(other))
}

fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let name = name.trim_end_matches(".gz");
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_owned()
}

/// Whether it is named as the file that curators open, such as `go-edit.obo`.
pub fn is_edit_file(path: &Path) -> bool {
    let stem = stem(path);
    has_ontology_extension(path) && (stem.ends_with("-edit") || stem.ends_with("_edit"))
}

/// The edit files beside the catalog that serves `file`, by name.
pub(crate) fn edit_files_for(file: &Path) -> Vec<PathBuf> {
    let folder = nearest_catalog(file).and_then(|catalog| catalog.parent()?.read_dir().ok());
    let paths = folder.into_iter().flatten().flatten().map(|entry| entry.path());
    let mut paths: Vec<PathBuf> = paths.filter(|it| is_edit_file(it) && it.is_file()).collect();
    paths.sort_unstable();
    paths
}

/// What a file's place says about who maintains it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileRole {
    /// It is in a folder for the parts of a project.
    Component,
    /// It is a copy or an extract of somebody else's ontology, or lies outside the project.
    Foreign,
    Unmarked,
}

impl FileRole {
    pub fn of(file: &Path, root: &Path) -> FileRole {
        let Some(shared) = root.ancestors().skip(1).find(|it| file.starts_with(it)) else {
            return FileRole::Foreign;
        };
        let own_part = file.strip_prefix(shared).ok().and_then(Path::parent);
        let is_in = |names: &[&str]| own_part.is_some_and(|it| has_folder(it, names));
        // The kit keeps generated definitions in `../patterns`.
        let top = repository_of(root).or_else(|| root.ancestors().nth(2));
        let is_outside = top.is_some_and(|top| !shared.starts_with(top));
        if is_outside || is_in(&COPY_FOLDERS) || stem(file).ends_with("_import") {
            FileRole::Foreign
        } else if is_in(&COMPONENT_FOLDERS) {
            FileRole::Component
        } else {
            FileRole::Unmarked
        }
    }
}

/// The folder that stands for the workspace where no editor names one.
pub fn workspace_folder_for(file: &Path) -> Option<&Path> {
    let folder = file.parent()?;
    let is_marked =
        |name: &&str| folder.file_name().is_some_and(|it| it.eq_ignore_ascii_case(name));
    let above =
        folder.parent().filter(|_| COPY_FOLDERS.iter().chain(&COMPONENT_FOLDERS).any(is_marked));
    superproject_of(file).or(repository_of(file)).or(above).or(Some(folder))
}

/// The outermost repository that has the one of `file` as a submodule, or in a folder for parts.
pub(crate) fn superproject_of(file: &Path) -> Option<&Path> {
    fn outer(inner: &Path) -> Option<&Path> {
        let outer = repository_of(inner)?;
        let place = inner.strip_prefix(outer).ok()?;
        let list = Some(outer.join(".gitmodules")).filter(|it| it.is_file());
        let list = list.and_then(|it| std::fs::read_to_string(it).ok()).unwrap_or_default();
        let mut entries = list.lines().filter_map(|line| line.split_once('='));
        let is_part = has_folder(place, &COMPONENT_FOLDERS)
            || has_folder(place, &COPY_FOLDERS)
            || entries.any(|(key, it)| key.trim() == "path" && Path::new(it.trim()) == place);
        is_part.then_some(outer)
    }
    std::iter::successors(repository_of(file).and_then(outer), |&inner| outer(inner)).last()
}
