//! From the IRI of an import to a file, and from a root file to its imports closure.

pub mod catalog;
mod closure;
mod discovery;
mod file_url;
mod importers;
mod kinds;
mod layout;
mod local_copy;
mod neighbours;
mod resolver;
mod tops;
mod whole_files;

pub use self::closure::{Import, MAX_IMPORTS};
pub(crate) use self::closure::{ImportsClosure, ImportsClosures};
pub use self::discovery::ONTOLOGY_EXTENSIONS;
pub(crate) use self::discovery::{has_ontology_extension, header_of};
pub(crate) use self::importers::ImporterSearch;
pub(crate) use self::kinds::{KindLenders, read_edit, share_kinds};
pub use self::layout::{FileRole, is_edit_file, workspace_folder_for};
pub(crate) use self::layout::{edit_files_for, is_in_trial_folder, superproject_of};
pub use self::local_copy::local_copy;
pub use self::resolver::Ambiguity;
pub(crate) use self::resolver::ImportResolver;
pub(crate) use self::tops::tops;
pub use neighbours::{ontology_files_around, read_text};
