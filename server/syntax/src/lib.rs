//! OWL 2 functional syntax: text to items with ranges.

mod keyword;

pub use keyword::Keyword;
