//! RDF/XML to triples.
