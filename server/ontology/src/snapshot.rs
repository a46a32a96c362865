//! A project as it is now, to be compared with a commit on any thread.

use std::path::PathBuf;
use std::sync::Arc;

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashSet;

use crate::disk::Disk;
use crate::file::File;
use crate::fingerprint::Fingerprint;
use crate::revision::Revision;
use crate::workspace::Workspace;

pub struct ProjectSnapshot {
    terms: Arc<Terms>,
    folders: Vec<PathBuf>,
    /// The root first.
    texts: Vec<(PathBuf, Text)>,
    axioms: Vec<Term>,
}

impl ProjectSnapshot {
    /// Nothing for a root that was never saved.
    pub fn of(workspace: &Workspace, root: &File) -> Option<ProjectSnapshot> {
        root.path()?;
        let project = workspace.project(root.id());
        let with_text = |file: &File| Some((file.path()?.to_owned(), file.text().clone()));
        Some(ProjectSnapshot {
            terms: workspace.terms().clone(),
            folders: workspace.folders().to_vec(),
            texts: project.each_file().filter_map(with_text).collect(),
            axioms: project.each_file().flat_map(File::axioms).collect(),
        })
    }

    /// The axioms that the project did not have then, in whichever file or order. A root that the
    /// commit lacks has no history, and so none.
    pub fn added_since(&self, revision: Arc<Revision>) -> Result<FxHashSet<Term>, String> {
        let (root, _) = &self.texts[0];
        let disk = Disk::at(revision.clone());
        let is_unchanged = |(path, text): &(PathBuf, Text)| {
            let is_same = |old: &str| text.slice(Span::new(0, text.len())) == old;
            revision.has(path) && disk.read(path).is_ok_and(|old| is_same(&old.text))
        };
        if !revision.has(root) || self.texts.iter().all(is_unchanged) {
            return Ok(FxHashSet::default());
        }
        let mut workspace = Workspace::at_revision(self.terms.clone(), revision.clone());
        workspace.set_folders(self.folders.clone());
        let old_root = workspace.load(root).map_err(|error| error.to_string())?;
        let hash = |axiom| Fingerprint::of(&self.terms, axiom).hash;
        let old_axioms = workspace.project(old_root).each_file().flat_map(File::axioms);
        let old: FxHashSet<u64> = old_axioms.map(hash).collect();
        Ok(self.axioms.iter().copied().filter(|&axiom| !old.contains(&hash(axiom))).collect())
    }
}
