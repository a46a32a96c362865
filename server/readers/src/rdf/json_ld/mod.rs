//! JSON-LD with inline contexts to triples.
