//! The requests about the text, which never wait for the reasoner.

pub mod navigation;
mod refresh;
pub mod structure;
pub mod typing;

pub use self::refresh::Refresher;
