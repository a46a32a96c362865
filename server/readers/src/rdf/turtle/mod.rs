//! Turtle and N-Triples to triples.
