//! What the files say of an entity, and how to find one. Several features ask the same here.

pub mod annotations;
pub mod assertions;
pub mod built_ins;
pub mod occurrences;
pub mod own_terms;
pub mod search;
pub mod spelling;
pub mod successors;
