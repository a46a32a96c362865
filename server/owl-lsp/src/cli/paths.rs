//! The paths of files as the output gives them.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use owl_lsp_ontology::{normalize_path, repository_of, workspace_folder_for};

// A project knows its files by their real paths, so these must have their links resolved too.
static WORKING_DIRECTORY: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| std::env::current_dir().ok().map(|folder| normalize_path(&folder)));
static GITHUB_WORKSPACE: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let folder = std::env::var_os("GITHUB_WORKSPACE").filter(|it| !it.is_empty())?;
    Some(normalize_path(folder.as_ref()))
});

/// As GitHub knows the file: from the top of the checkout, which an Actions job names, or else from
/// the working directory.
pub fn path_in_checkout(path: &Path) -> Option<&Path> {
    let mut tops = GITHUB_WORKSPACE.iter().chain(&*WORKING_DIRECTORY);
    tops.find_map(|top| path.strip_prefix(top).ok())
}

/// Relative to the working directory if it lies below it.
pub fn shown_path(path: &Path) -> String {
    let relative = WORKING_DIRECTORY.as_ref().and_then(|here| path.strip_prefix(here).ok());
    relative.unwrap_or(path).display().to_string()
}

/// What stands for an editor's workspace: the file's repository, or else its surroundings and the
/// working directory, if it lies below that.
pub fn workspace_folders(file: &Path) -> Vec<PathBuf> {
    let is_used = |here: &&Path| file.starts_with(here) && repository_of(file).is_none();
    let folders = workspace_folder_for(file).into_iter();
    folders.chain(WORKING_DIRECTORY.as_deref().filter(is_used)).map(Path::to_owned).collect()
}
