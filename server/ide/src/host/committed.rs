//! The axioms of a project that git's HEAD has, worked out on a thread of their own.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use owl_lsp_ontology::{
    FileId, FileStamp, Project, ProjectSnapshot, Revision, Workspace, head_stamps,
};
use owl_lsp_session::{STACK_SIZE, WakeCallback};
use rustc_hash::FxHashSet;

/// The first verdict after HEAD has moved, or at all, waits this long at most.
const PATIENCE: Duration = Duration::from_secs(5);

/// By their fingerprints. Nothing if the project has no history.
type Axioms = Option<Arc<FxHashSet<u64>>>;

pub(super) struct CommittedAxioms {
    wake: WakeCallback,
    /// Each file that they are, or are being, worked out for, with its revision unless it is open.
    files: Vec<(FileId, Option<u64>)>,
    head: Option<[FileStamp; 2]>,
    running: Option<Arc<OnceLock<Axioms>>>,
    first_began: Option<Instant>,
    known: Option<Axioms>,
}

impl CommittedAxioms {
    pub fn new(wake: WakeCallback) -> CommittedAxioms {
        CommittedAxioms {
            wake,
            files: Vec::new(),
            head: None,
            running: None,
            first_began: None,
            known: None,
        }
    }

    /// Starts anew if a file was opened, closed, imported or changed on the disk, or HEAD moved.
    pub fn follow(&mut self, workspace: &Workspace, project: Project<'_>, open: &[FileId]) {
        let state = |&id: &FileId| (id, (!open.contains(&id)).then(|| project.file(id).revision()));
        let head = project.root_file().path().and_then(head_stamps);
        if head == self.head && project.files().iter().map(state).eq(self.files.iter().copied()) {
            return;
        }
        if head != self.head {
            (self.known, self.running, self.first_began) = (None, None, None);
        }
        (self.files, self.head) = (project.files().iter().map(state).collect(), head);
        let root = project.root_file().path().filter(|_| head.is_some());
        let Some(root) = root.map(ToOwned::to_owned) else { return };
        let Some(snapshot) = ProjectSnapshot::of(workspace, project.root_file()) else { return };
        let (result, wake) = (Arc::<OnceLock<Axioms>>::default(), self.wake.clone());
        let for_thread = result.clone();
        let compare = move || {
            let head = Revision::find(&root, "HEAD");
            let old = head.and_then(|head| snapshot.added_since(Arc::new(head)));
            // Without git or a commit, the errors are placed as if there were no history.
            let old = old.inspect_err(|why| tracing::info!("no history: {why}"));
            _ = for_thread.set(old.unwrap_or_default().old_fingerprints.map(Arc::new));
            wake();
        };
        let thread = std::thread::Builder::new().name("history".into()).stack_size(STACK_SIZE);
        self.running = thread.spawn(compare).ok().map(|_| result);
        self.first_began.get_or_insert_with(Instant::now);
    }

    /// Says whether there are new ones.
    pub fn receive(&mut self) -> bool {
        let finished = self.running.take_if(|result| result.get().is_some());
        let Some(axioms) = finished.and_then(|result| result.get().cloned()) else { return false };
        let is_new = axioms != self.axioms();
        self.known = Some(axioms);
        is_new
    }

    pub fn is_awaited(&self) -> bool {
        self.known.is_none()
            && self.running.is_some()
            && self.first_began.is_some_and(|began| began.elapsed() < PATIENCE)
    }

    pub fn axioms(&self) -> Axioms {
        self.known.clone().unwrap_or_default()
    }
}
