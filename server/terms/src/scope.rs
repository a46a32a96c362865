//! What keeps apart anonymous individuals that have the same label.

/// Where an anonymous individual comes from. A label means one individual within one scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scope(u32);

impl Scope {
    /// A text that is read by itself, as in a test.
    pub const STANDALONE: Scope = Scope(0);
    /// What a search makes up for its own use.
    pub const INTERNAL: Scope = Scope(u32::MAX - 1);
    /// What a supposition makes up in order to refute a goal. No text can write these.
    pub const SUPPOSED: Scope = Scope(u32::MAX - 2);
    /// What is written in a question.
    pub const QUESTION: Scope = Scope(u32::MAX);

    /// The scope of the file with this number, counted from 0.
    pub const fn of_file(number: u32) -> Scope {
        Scope(number + 1)
    }
}
