//! A project as it is now, to be compared with a commit on any thread.

mod gaps;
mod old_root;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::gaps::{HistoryGaps, RootHistory};
use crate::disk::{self, Disk};
use crate::file::{EMPTY_ONTOLOGY, File, FileId, FileSource};
use crate::fingerprint::Fingerprint;
use crate::project::Project;
use crate::revision::Revision;
use crate::runner::IsOutOfTime;
use crate::workspace::Workspace;

/// With more catalogs and links than this, reading the old project is quicker than comparing each.
const MOST_CATALOGS_AND_LINKS: usize = 32;

pub struct ProjectSnapshot {
    terms: Arc<Terms>,
    folders: Vec<PathBuf>,
    /// The root first.
    texts: Arc<[(PathBuf, Text)]>,
    /// The root's path as the user gave it, which may lead through links.
    named_root: PathBuf,
    ontology_iri: Option<String>,
    /// The files whose text comes from the editor.
    buffers: Vec<(FileSource, Text)>,
    /// Those of each file.
    axioms: Vec<(Option<PathBuf>, Vec<Term>)>,
}

/// What a project has gained since a commit.
#[derive(Default)]
pub struct AddedAxioms {
    pub axioms: FxHashSet<Term>,
    /// Of all axioms that count as old, also those that are gone. Nothing without a history.
    pub old_fingerprints: Option<FxHashSet<u64>>,
    pub gaps: HistoryGaps,
}

/// A project in a workspace of its own.
pub struct LoadedProject {
    workspace: Workspace,
    root: FileId,
    /// Today's version has none.
    pub gaps: HistoryGaps,
}

impl LoadedProject {
    pub fn project(&self) -> Project<'_> {
        self.workspace.project(self.root)
    }
}

impl ProjectSnapshot {
    /// Nothing for a root that was never saved.
    pub fn of(workspace: &Workspace, root: &File) -> Option<ProjectSnapshot> {
        let named_root = root.path()?.to_owned();
        let with_axioms = |file: &File| (file.path().map(Path::to_owned), file.axioms().collect());
        let project = workspace.project(root.id());
        let with_text = |file: &File| Some((file.path()?.to_owned(), file.text().clone()));
        let open = project.each_file().filter(|it| workspace.open_files().any(|id| id == it.id()));
        Some(ProjectSnapshot {
            terms: workspace.terms().clone(),
            folders: workspace.folders().to_vec(),
            texts: project.each_file().filter_map(with_text).collect(),
            buffers: open.map(|file| (file.source().clone(), file.text().clone())).collect(),
            axioms: project.each_file().map(with_axioms).collect(),
            named_root,
            ontology_iri: root.ontology_iri().map(str::to_owned),
        })
    }

    /// The old root is then the file that `path` led to at the commit.
    pub fn with_root_named(self, path: &Path) -> ProjectSnapshot {
        ProjectSnapshot { named_root: path.to_owned(), ..self }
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
        Ok(LoadedProject { workspace, root, gaps: HistoryGaps::default() })
    }

    /// Reads the project as it was then. If the commit lacks the root, that is empty.
    pub fn load_at(
        &self,
        revision: Arc<Revision>,
        terms: Arc<Terms>,
        is_out_of_time: IsOutOfTime,
    ) -> Result<LoadedProject, String> {
        let disk = Disk::at(revision.clone(), self.texts.clone());
        let old_root = self.old_root(&disk, &revision);
        let mut workspace = self.prepared(Workspace::at_revision(terms, disk), is_out_of_time);
        let new = revision.name_of(self.root());
        let Some(path) = old_root else {
            let root = workspace.open(FileSource::Path(self.root().into()), EMPTY_ONTOLOGY.into());
            // It may have been one of those that cannot be read.
            let (history, unfetched) = (RootHistory::Absent(new), revision.unfetched());
            let gaps = HistoryGaps { root: history, unfetched, ..HistoryGaps::default() };
            return Ok(LoadedProject { workspace, root, gaps });
        };
        let root = workspace.load(&path).map_err(|error| error.to_string())?;
        let history = match path == self.root() {
            true => RootHistory::SamePath,
            false => RootHistory::Moved { old: revision.name_of(&path), new },
        };
        let project = workspace.project(root);
        let mut gaps =
            HistoryGaps::of(&revision, history, project.each_file().filter_map(File::path));
        // The search for an import also looks at files that are no part of the project.
        if project.imports().iter().any(|it| it.target.is_err() || it.ambiguity.is_some()) {
            gaps.unfetched = revision.unfetched();
        }
        Ok(LoadedProject { workspace, root, gaps })
    }

    fn old_root(&self, disk: &Disk, revision: &Revision) -> Option<PathBuf> {
        let was_there = |path: &PathBuf| {
            revision.has(path) || path != self.root() && path.is_file() && disk.is_file(path)
        };
        let paths = [&self.named_root, self.root()].map(|path| disk.normalize(path));
        paths.into_iter().find(was_there).or_else(|| {
            old_root::former_path(disk, revision, &self.texts[0], self.ontology_iri.as_deref())
        })
    }

    fn prepared(&self, mut workspace: Workspace, is_out_of_time: IsOutOfTime) -> Workspace {
        workspace.stop_reading_when(is_out_of_time);
        workspace.set_folders(self.folders.clone());
        workspace
    }

    /// The axioms that the project did not have then, in whichever file or order. A root that the
    /// commit lacks has no history, and so none. Nor has a file whose old text cannot be seen.
    pub fn added_since(&self, revision: Arc<Revision>) -> Result<AddedAxioms, String> {
        let present = || self.axioms.iter().flat_map(|(_, axioms)| axioms.iter().copied());
        if self.is_unchanged_since(&revision) {
            let old_fingerprints = Some(present().map(|it| self.hash(it)).collect());
            return Ok(AddedAxioms { old_fingerprints, ..AddedAxioms::default() });
        }
        let loaded = self.load_at(revision, self.terms.clone(), Box::new(|| false))?;
        let (old, mut axioms, mut old_fingerprints) =
            (loaded.project(), FxHashSet::default(), None);
        if !matches!(loaded.gaps.root, RootHistory::Absent(_)) {
            let mut hashes: FxHashSet<u64> =
                old.each_file().flat_map(File::axioms).map(|axiom| self.hash(axiom)).collect();
            // Any file that the old version lacks may be an unfetched one, or imported by one.
            let is_seen = |path: Option<&Path>| {
                loaded.gaps.unfetched.is_empty()
                    || path == Some(self.root())
                    || old.each_file().any(|file| file.path() == path)
            };
            let seen = self.axioms.iter().filter(|(path, _)| is_seen(path.as_deref()));
            let seen = seen.flat_map(|(_, axioms)| axioms.iter().copied());
            axioms.extend(seen.filter(|&axiom| !hashes.contains(&self.hash(axiom))));
            if !loaded.gaps.unfetched.is_empty() {
                hashes.extend(present().filter(|it| !axioms.contains(it)).map(|it| self.hash(it)));
            }
            old_fingerprints = Some(hashes);
        }
        Ok(AddedAxioms { axioms, old_fingerprints, gaps: loaded.gaps })
    }

    /// A quick test, which may say no in error.
    fn is_unchanged_since(&self, revision: &Arc<Revision>) -> bool {
        let disk = Disk::at(revision.clone(), self.texts.clone());
        let has_same_text = |(path, text): &(PathBuf, Text)| {
            let is_same = |old: &str| text.slice(Span::new(0, text.len())) == old;
            revision.has(path)
                && disk.read(path).is_ok_and(|old| is_same(&old.text))
                && !revision.only_points_to(path)
        };
        disk.normalize(&self.named_root) == self.root()
            && self.texts.iter().all(has_same_text)
            && (self.texts.len() == 1 || has_same_catalogs_and_links(&disk, revision))
    }

    /// The axioms of an `old` project with the same store of terms. Each that still stands has its
    /// operands in today's order, so that it can be found in today's text.
    pub fn respelt_axioms(&self, old: Project<'_>) -> Vec<Term> {
        let present: FxHashMap<u64, Term> =
            self.axioms.iter().flat_map(|(_, all)| all).map(|&it| (self.hash(it), it)).collect();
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

/// Otherwise an import may have led to another file, though no ontology has changed.
fn has_same_catalogs_and_links(disk: &Disk, revision: &Revision) -> bool {
    let is_catalog = |path: &Path| path.extension().is_some_and(|it| it == "xml");
    let old = revision.files().filter(|&it| is_catalog(it) || revision.is_link(it));
    let later = revision.later_files().filter(|&it| is_catalog(it) || it.is_symlink());
    let paths = Vec::from_iter(old.chain(later).take(MOST_CATALOGS_AND_LINKS + 1));
    let has_same_lines = |path: &Path| match (disk.read(path), disk::read(path)) {
        (Ok(old), Ok(new)) => old.text.lines().eq(new.text.lines()),
        _ => false,
    };
    let is_same = |&path: &&Path| {
        disk.normalize(path) == disk::normalize(path)
            && (!is_catalog(path) || path.is_file() && has_same_lines(path))
    };
    paths.len() <= MOST_CATALOGS_AND_LINKS && paths.iter().all(is_same)
}
