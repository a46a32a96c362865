//! A project as it is now, to be compared with a commit on any thread.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::disk::Disk;
use crate::file::{EMPTY_ONTOLOGY, File, FileId, FileSource};
use crate::fingerprint::Fingerprint;
use crate::project::Project;
use crate::revision::Revision;
use crate::runner::IsOutOfTime;
use crate::workspace::Workspace;

pub struct ProjectSnapshot {
    terms: Arc<Terms>,
    folders: Vec<PathBuf>,
    /// The root first.
    texts: Vec<(PathBuf, Text)>,
    /// The files whose text comes from the editor.
    buffers: Vec<(FileSource, Text)>,
    axioms: Vec<Term>,
}

/// A project in a workspace of its own.
pub struct LoadedProject {
    workspace: Workspace,
    root: FileId,
}

impl LoadedProject {
    pub fn project(&self) -> Project<'_> {
        self.workspace.project(self.root)
    }
}

impl ProjectSnapshot {
    /// Nothing for a root that was never saved.
    pub fn of(workspace: &Workspace, root: &File) -> Option<ProjectSnapshot> {
        root.path()?;
        let project = workspace.project(root.id());
        let with_text = |file: &File| Some((file.path()?.to_owned(), file.text().clone()));
        let open = project.each_file().filter(|it| workspace.open_files().any(|id| id == it.id()));
        Some(ProjectSnapshot {
            terms: workspace.terms().clone(),
            folders: workspace.folders().to_vec(),
            texts: project.each_file().filter_map(with_text).collect(),
            buffers: open.map(|file| (file.source().clone(), file.text().clone())).collect(),
            axioms: project.each_file().flat_map(File::axioms).collect(),
        })
    }

    pub fn root(&self) -> &Path {
        &self.texts[0].0
    }

    pub fn terms(&self) -> &Arc<Terms> {
        &self.terms
    }

    /// Reads the project again, with the buffers as they were.
    pub fn load(
        &self,
        terms: Arc<Terms>,
        is_out_of_time: IsOutOfTime,
    ) -> Result<LoadedProject, String> {
        let mut workspace = self.prepared(Workspace::for_batch(terms), is_out_of_time);
        // The imported ones first, so that they are not read from the disk as well.
        for (source, text) in self.buffers.iter().rev() {
            workspace.open(source.clone(), text.to_string());
        }
        let root = workspace.load(self.root()).map_err(|error| error.to_string())?;
        Ok(LoadedProject { workspace, root })
    }

    /// Reads the project as it was then. If the commit lacks the root, that is empty.
    pub fn load_at(
        &self,
        revision: Arc<Revision>,
        terms: Arc<Terms>,
        is_out_of_time: IsOutOfTime,
    ) -> Result<LoadedProject, String> {
        let has_root = revision.has(self.root());
        let mut workspace = self.prepared(Workspace::at_revision(terms, revision), is_out_of_time);
        let root = match has_root {
            true => workspace.load(self.root()).map_err(|error| error.to_string())?,
            false => workspace.open(FileSource::Path(self.root().into()), EMPTY_ONTOLOGY.into()),
        };
        Ok(LoadedProject { workspace, root })
    }

    fn prepared(&self, mut workspace: Workspace, is_out_of_time: IsOutOfTime) -> Workspace {
        workspace.stop_reading_when(is_out_of_time);
        workspace.set_folders(self.folders.clone());
        workspace
    }

    /// The axioms that the project did not have then, in whichever file or order. A root that the
    /// commit lacks has no history, and so none.
    pub fn added_since(&self, revision: Arc<Revision>) -> Result<FxHashSet<Term>, String> {
        let disk = Disk::at(revision.clone());
        let is_unchanged = |(path, text): &(PathBuf, Text)| {
            let is_same = |old: &str| text.slice(Span::new(0, text.len())) == old;
            revision.has(path) && disk.read(path).is_ok_and(|old| is_same(&old.text))
        };
        if !revision.has(self.root()) || self.texts.iter().all(is_unchanged) {
            return Ok(FxHashSet::default());
        }
        let old = self.load_at(revision, self.terms.clone(), Box::new(|| false))?;
        let old_axioms = old.project().each_file().flat_map(File::axioms);
        let old: FxHashSet<u64> = old_axioms.map(|axiom| self.hash(axiom)).collect();
        Ok(self.axioms.iter().copied().filter(|&axiom| !old.contains(&self.hash(axiom))).collect())
    }

    /// The axioms of an `old` project with the same store of terms. Each that still stands has its
    /// operands in today's order, so that it can be found in today's text.
    pub fn respelt_axioms(&self, old: Project<'_>) -> Vec<Term> {
        let present: FxHashMap<u64, Term> =
            self.axioms.iter().map(|&axiom| (self.hash(axiom), axiom)).collect();
        // The same label may mean another individual there.
        let is_anonymous = |leaf| matches!(self.terms.node(leaf), Node::Anonymous { .. });
        let respelt = |axiom| match present.get(&self.hash(axiom)) {
            Some(&today) if !self.terms.any_leaf(axiom, is_anonymous) => today,
            _ => axiom,
        };
        let mut axioms: Vec<Term> = old.each_file().flat_map(File::axioms).map(respelt).collect();
        axioms.sort_unstable();
        axioms.dedup();
        axioms
    }

    fn hash(&self, axiom: Term) -> u64 {
        Fingerprint::of(&self.terms, axiom).hash
    }
}
