//! Which files of a project are the user's own, and which axioms they have changed.

use std::sync::Arc;

use owl_lsp_ontology::{FileId, FileRole, Fingerprint, Project, is_edit_file};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use crate::settings::Settings;

/// By default the root is the user's only file, and has no history.
#[derive(Clone, Default, PartialEq)]
pub struct Authorship {
    own: FxHashSet<FileId>,
    /// These get diagnostics of their own. Those of other files go on an `Import`.
    shown: FxHashSet<FileId>,
    open: FxHashSet<FileId>,
    /// The axioms that an earlier commit lacks.
    added: Arc<FxHashSet<Term>>,
    /// The fingerprints of all that the commit has. They also tell of axioms that are typed later.
    committed: Option<Arc<FxHashSet<u64>>>,
}

impl Authorship {
    /// For a file that is checked as the root: all is shown in it.
    pub fn of_root(project: Project<'_>, settings: &Settings) -> Authorship {
        Authorship { shown: FxHashSet::default(), ..Authorship::of(project, settings, &[]) }
    }

    /// An import that nothing marks may be a copy of somebody else's. It counts as the user's if
    /// they have it `open`, or if the root is known to be that of a curated project.
    pub fn of(project: Project<'_>, settings: &Settings, open: &[FileId]) -> Authorship {
        let root = project.root_file().path();
        let is_curated =
            root.is_some_and(|it| is_edit_file(it) || settings.root.as_deref() == Some(it));
        let is_own = |&file: &FileId| {
            let role = project.file(file).path().zip(root).map(|(it, root)| FileRole::of(it, root));
            match role.unwrap_or(FileRole::Unmarked) {
                FileRole::Component => true,
                FileRole::Unmarked => is_curated || open.contains(&file),
                FileRole::Foreign => false,
            }
        };
        let own: FxHashSet<FileId> = project.files().iter().copied().filter(is_own).collect();
        let shown = own.iter().chain(open).copied().collect();
        Authorship { own, shown, open: open.iter().copied().collect(), ..Authorship::default() }
    }

    pub fn with_added(self, added: Arc<FxHashSet<Term>>) -> Authorship {
        Authorship { added, ..self }
    }

    pub(crate) fn with_committed(self, committed: Option<Arc<FxHashSet<u64>>>) -> Authorship {
        Authorship { committed, ..self }
    }

    pub(crate) fn is_own(&self, project: Project<'_>, file: FileId) -> bool {
        file == project.root() || self.own.contains(&file)
    }

    pub(crate) fn is_shown(&self, project: Project<'_>, file: FileId) -> bool {
        file == project.root() || self.shown.contains(&file)
    }

    pub(crate) fn is_open(&self, file: FileId) -> bool {
        self.open.contains(&file)
    }

    /// Nothing if the commit is not known in full.
    pub(crate) fn is_committed(&self, project: Project<'_>, axiom: Term) -> Option<bool> {
        let committed = self.committed.as_ref()?;
        Some(committed.contains(&Fingerprint::of(project.terms(), axiom).hash))
    }

    pub(crate) fn was_added(&self, project: Project<'_>, axiom: Term) -> bool {
        self.added.contains(&axiom) || self.is_committed(project, axiom) == Some(false)
    }
}
