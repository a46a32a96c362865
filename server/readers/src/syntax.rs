//! The syntaxes that can be read.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Functional,
    RdfXml,
    OwlXml,
    /// Also N-Triples.
    Turtle,
    JsonLd,
    Manchester,
    Obo,
}

impl Syntax {
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Functional => "functional syntax",
            Syntax::RdfXml => "RDF/XML",
            Syntax::OwlXml => "OWL/XML",
            Syntax::Turtle => "Turtle",
            Syntax::JsonLd => "JSON-LD",
            Syntax::Manchester => "Manchester syntax",
            Syntax::Obo => "OBO",
        }
    }
}
