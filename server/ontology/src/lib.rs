//! Files, catalogs and imports to a project, its index of names, and its changes. It knows no
//! clauses.

mod disk;
mod file;
mod imports;
mod index;
mod project;
mod runner;
mod store;
mod threads;
mod workspace;

pub use disk::{LoadError, MAX_FILE_BYTES, normalize as normalize_path};
pub use file::{File, FileId, FileSource, WrittenName};
pub use imports::{Ambiguity, Import, MAX_IMPORTS, ONTOLOGY_EXTENSIONS, catalog, local_copy};
pub use index::{MatchPosition, MentionKind, NameMatch};
pub use project::{AxiomSet, ChangeTracker, Project};
pub use runner::{IsOutOfTime, Notify};
pub use workspace::Workspace;
