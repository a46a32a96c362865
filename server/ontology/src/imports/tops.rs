//! Which of the files that import a given one could be its root.

use std::path::{Path, PathBuf};

use super::importers::Importer;
use super::layout::{is_edit_file, is_in_trial_folder, lies_below};

/// Those that no other imports, and one file for each cycle that no other imports. What only builds
/// on a file, as a test does, is passed over.
pub(crate) fn tops(file: &Path, importers: &[Importer]) -> Vec<PathBuf> {
    let path = |at: usize| &*importers[at].path;
    let reaches: Vec<Vec<bool>> = (0..importers.len()).map(|at| reach(importers, at)).collect();
    let builds_on = |importer: &Path, imported: &Path| {
        !is_edit_file(importer)
            && (is_in_trial_folder(importer, imported) || lies_below(importer, imported))
    };
    let is_passed_over = |&one: &usize| {
        let below = (0..importers.len()).filter(|&it| reaches[one][it] && !reaches[it][one]);
        below.map(path).chain([file]).any(|imported| builds_on(path(one), imported))
    };
    let mut left: Vec<usize> = (0..importers.len()).collect();
    left.sort_by_key(|&at| (!is_edit_file(path(at)), path(at).components().count(), path(at)));
    loop {
        let is_top = |&one: &usize| left.iter().all(|&it| !reaches[it][one] || reaches[one][it]);
        let (passed_over, tops): (Vec<_>, Vec<_>) =
            left.iter().copied().filter(is_top).partition(is_passed_over);
        if passed_over.is_empty() {
            let is_first =
                |&(at, &top): &(usize, &usize)| !tops[..at].iter().any(|&it| reaches[it][top]);
            return tops.iter().enumerate().filter(is_first).map(|it| path(*it.1).into()).collect();
        }
        left.retain(|it| !passed_over.contains(it));
    }
}

/// For each importer, whether it is `start` or is imported by that, directly or not.
fn reach(importers: &[Importer], start: usize) -> Vec<bool> {
    let (mut reached, mut pending) = (vec![false; importers.len()], vec![start]);
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut reached[next], true) {
            pending.extend(&importers[next].imports);
        }
    }
    reached
}
