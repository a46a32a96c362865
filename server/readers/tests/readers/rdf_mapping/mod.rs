//! Triples to axioms.
