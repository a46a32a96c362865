//! Files, catalogs and imports to a project, its index of names, and its changes. It knows no
//! clauses.

mod difference;
mod disk;
mod file;
mod fingerprint;
mod imports;
mod index;
mod project;
mod revision;
mod runner;
mod snapshot;
mod store;
mod threads;
mod workspace;

pub use difference::{PlacedStatement, StatedChange, StatedChanges, StatedDifference};
pub use disk::{FileStamp, LoadError, MAX_FILE_BYTES, head_stamps, normalize as normalize_path};
pub use file::{File, FileId, FileSource, WrittenName};
pub use fingerprint::Fingerprint;
pub use imports::{
    Ambiguity, FileRole, Import, MAX_IMPORTS, ONTOLOGY_EXTENSIONS, catalog, is_edit_file,
    local_copy, ontology_files_around, read_text, workspace_folder_for,
};
pub use index::{MatchPosition, MentionKind, NameMatch};
pub use project::{AxiomSet, ChangeTracker, NameFit, PlacedProblem, Project, is_opaque};
pub use revision::{Revision, git_user_name, repository_of};
pub use runner::{IsOutOfTime, Notify};
pub use snapshot::{AddedAxioms, HistoryGaps, LoadedProject, ProjectSnapshot, RootHistory};
pub use workspace::{ProjectRoot, WhyAlone, Workspace};
