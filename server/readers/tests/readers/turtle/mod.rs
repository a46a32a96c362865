//! Turtle and N-Triples.

mod w3c;
