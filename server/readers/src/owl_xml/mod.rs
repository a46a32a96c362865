//! OWL/XML.
