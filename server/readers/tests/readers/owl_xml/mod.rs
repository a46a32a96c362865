//! OWL/XML to axioms.

mod constructs;
mod corpus;
mod lenient;
mod recovery;

use owl_lsp_readers::owl_xml;

use crate::support::{Read, read};

fn document(body: &str) -> String {
    format!(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='http://example.org/t' \
         ontologyIRI='http://example.org/t'>{body}</Ontology>"
    )
}

/// In `body`, `[A]` is a class, `[r]` and `[s]` are object properties, `[p]` and `[q]` data
/// properties, `[n]` an annotation property, `[d]` a datatype, `[x]` a variable, `[1]` a literal,
/// and any other letter an individual.
fn expanded(body: &str) -> String {
    ('0'..='z').filter(char::is_ascii_alphanumeric).fold(body.to_owned(), |body, name| {
        let element = match name {
            '0'..='9' => {
                return body.replace(&format!("[{name}]"), &format!("<Literal>{name}</Literal>"));
            }
            'A'..='Z' => "Class",
            'r' | 's' => "ObjectProperty",
            'p' | 'q' => "DataProperty",
            'n' => "AnnotationProperty",
            'd' => "Datatype",
            'x' => "Variable",
            _ => "NamedIndividual",
        };
        body.replace(&format!("[{name}]"), &format!("<{element} IRI='#{name}'/>"))
    })
}

fn read_body(body: &str) -> Read {
    read(owl_xml::parse, &document(&expanded(body)))
}
