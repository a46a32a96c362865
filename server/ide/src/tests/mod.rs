//! The editing features on small texts in which `$` marks the cursor, and what all tests share.

mod annotated;
mod completion;
mod disputes;
mod fixture;
mod formatting;
mod navigation;
mod questions;
mod random;
mod reading;

pub use self::annotated::check;
pub use self::fixture::Fixture;
