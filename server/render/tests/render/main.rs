//! What `render` writes for axioms and proofs.

mod axioms;
mod citations;
mod fixture;
mod headlines;
mod manchester;
mod narration;
mod pictures;
mod random;
mod truth;
