//! Triples to axioms, by OWL 2's mapping from RDF graphs.
