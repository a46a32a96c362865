//! The ontology files around a given one, whether or not anything imports them.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::discovery::ontology_files;
use super::importers::nearest_catalog;
use crate::disk::{self, Disk, LoadError};

/// Those below the file's folder, below its catalog's and below `folders`, in this order.
pub fn ontology_files_around(file: &Path, folders: &[PathBuf]) -> Vec<PathBuf> {
    let catalog = nearest_catalog(file);
    let near = [file.parent(), catalog.as_deref().and_then(Path::parent)].into_iter().flatten();
    let mut searched: Vec<&Path> = near.chain(folders.iter().map(PathBuf::as_path)).collect();
    searched.dedup();
    let mut seen = FxHashSet::default();
    let paths = searched.into_iter().flat_map(ontology_files).map(|path| disk::normalize(&path));
    paths.filter(|path| seen.insert(path.clone())).collect()
}

/// Unpacked and decoded, but not parsed.
pub fn read_text(path: &Path) -> Result<String, LoadError> {
    Ok(Disk::default().read(path)?.text)
}
