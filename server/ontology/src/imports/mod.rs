//! From the IRI of an import to a file, and from a root file to its imports closure.

pub mod catalog;
mod closure;
mod discovery;
mod external_kinds;
mod importers;
mod resolver;

pub use self::closure::{Import, MAX_IMPORTS};
pub(crate) use self::closure::{ImportsClosure, ImportsClosures};
pub(crate) use self::external_kinds::share_external_kinds;
pub(crate) use self::importers::find_importers;
pub(crate) use self::resolver::ImportResolver;
