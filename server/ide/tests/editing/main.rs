//! The editing features and the lints, on small texts in which `$` marks the cursor.

mod completion;
mod fixture;
mod formatting;
mod lints;
mod navigation;
mod random;
mod reading;
