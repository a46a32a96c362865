//! What the fuzzer does with an input, and what must then hold. A fault is a panic.

pub mod mutation;
pub mod protocol;
pub mod readers;
