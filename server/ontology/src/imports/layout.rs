//! What the usual layout of a project, that of the Ontology Development Kit, tells of a file.

use std::path::{Component, Path, PathBuf};

use super::discovery::has_ontology_extension;
use super::importers::nearest_catalog;

const COPY_FOLDERS: [&str; 6] = ["imports", "import", "mirror", "external", "extern", "vendor"];
const COMPONENT_FOLDERS: [&str; 2] = ["components", "modules"];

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
        let is_in = |names: &[&str]| {
            let is_named = |folder: Component| {
                names.iter().any(|name| folder.as_os_str().eq_ignore_ascii_case(name))
            };
            own_part.is_some_and(|folders| folders.components().any(is_named))
        };
        // The kit keeps generated definitions in `../patterns`.
        let top = crate::revision::repository_of(root).or_else(|| root.ancestors().nth(2));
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
    crate::revision::repository_of(file).or(above).or(Some(folder))
}
