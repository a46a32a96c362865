//! Items to interned axioms and entities; files and their imports closure; labels.

pub mod catalog;
mod changes;
mod discovery;
mod disk;
mod file;
mod importers;
mod imports;
mod index;
mod load;
mod names;
mod project;
mod workspace;

pub use changes::{AxiomSet, ChangeTracker};
pub use disk::{LoadError, MAX_FILE_BYTES};
pub use file::{File, FileId, FileSource};
pub use imports::{Import, MAX_IMPORTS};
pub use index::MentionKind;
pub use names::{MatchPosition, NameMatch};
pub use project::Project;
pub use workspace::Workspace;
