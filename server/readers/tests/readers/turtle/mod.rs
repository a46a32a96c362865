//! Turtle and N-Triples.
