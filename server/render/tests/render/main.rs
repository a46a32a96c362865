//! What `render` writes for axioms and proofs.

mod axioms;
mod citations;
mod fixture;
mod manchester;
mod narration;
mod pictures;
