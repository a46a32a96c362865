//! RDF/XML, and through it the XML below it.

mod suite;
