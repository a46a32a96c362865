//! The user's questions: reading them, and making the reasoner's answers fit to show.

pub mod class_tree;
pub mod parse;
pub mod remarks;
