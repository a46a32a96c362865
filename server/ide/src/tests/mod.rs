//! The editing features on small texts in which `$` marks the cursor, and what all tests share.

mod annotated;
mod changes;
mod completion;
mod completion_elsewhere;
mod disputes;
mod fixture;
mod formatting;
mod id_ranges;
mod navigation;
mod profile_edits;
mod questions;
mod random;
mod reading;
mod renaming;

pub use self::annotated::check;
pub use self::fixture::Fixture;
pub use self::id_ranges::id_ranges;
