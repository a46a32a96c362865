//! Finds the file that a project's root was before it was renamed or moved.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use owl_lsp_readers::HEAD_BYTES;
use owl_lsp_syntax::{Span, Text};
use rustc_hash::FxHashSet;

use crate::disk::Disk;
use crate::imports::{has_ontology_extension, header_of};
use crate::revision::Revision;

/// Each costs a run of git.
const MOST_CANDIDATES: usize = 200;
/// Git's own threshold for a rename.
const LEAST_SHARED_PERCENT: usize = 50;
/// Unrelated ontologies share the lines that start so.
const BOILERPLATE: [&str; 6] = ["Prefix", "PREFIX", "@prefix", "xmlns", "<Prefix", "<?xml"];

/// Of the commit's files that have vanished since: the one with the root's ontology IRI, or else
/// with its name, or else with the start most like the root's.
pub(super) fn former_path(
    disk: &Disk,
    revision: &Revision,
    (root, text): &(PathBuf, Text),
    iri: Option<&str>,
) -> Option<PathBuf> {
    let is_namesake = |path: &Path| path.file_name() == root.file_name();
    let has_vanished = |path: &Path| !path.symlink_metadata().is_ok_and(|it| it.is_file());
    let mut candidates = Vec::from_iter(revision.files().filter(|&path| {
        let is_alike = has_ontology_extension(path) || path.extension() == root.extension();
        is_alike && !revision.is_link(path) && has_vanished(path)
    }));
    candidates.sort_by_key(|&path| (!is_namesake(path), path.extension() != root.extension()));
    let head = text.slice(text.clamp(Span::new(0, HEAD_BYTES)));
    let lines = telling_lines(&head);
    let scored = candidates.into_iter().take(MOST_CANDIDATES).map(|path| {
        // One in Git LFS has left no text to compare with.
        let old = disk.read_head(path).unwrap_or_default();
        let header = header_of(&old, path);
        let old_iri = header.iris.first().or(header.derived_iris.first());
        let has_iri = iri.is_some() && old_iri.map(String::as_str) == iri;
        ((has_iri, is_namesake(path), shared_percent(&telling_lines(&old), &lines)), path)
    });
    let (score, path) = scored.min_by_key(|&(score, _)| Reverse(score))?;
    (score >= (false, false, LEAST_SHARED_PERCENT)).then(|| path.to_owned())
}

fn telling_lines(text: &str) -> FxHashSet<&str> {
    let is_telling = |line: &&str| {
        line.contains(char::is_alphanumeric) && !BOILERPLATE.iter().any(|it| line.starts_with(it))
    };
    text.lines().map(str::trim).filter(is_telling).collect()
}

fn shared_percent(old: &FxHashSet<&str>, new: &FxHashSet<&str>) -> usize {
    100 * old.intersection(new).count() / old.len().max(new.len()).max(1)
}
