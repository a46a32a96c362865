//! Why an axiom is not used as it stands.

use owl_lsp_terms::Term;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Caveat {
    /// This datatype is neither in the OWL 2 map nor defined. The axiom is used all the same.
    OpaqueDatatype(Term),
    /// This literal is not in its datatype's lexical space.
    IllFormedLiteral { literal: Term, reason: String },
    /// This data range has no meaning in OWL 2, such as a length facet on integers.
    BadDataRange { range: Term, reason: String },
    /// The axiom needs a simple property, but the axiom `because` makes this one composite.
    NonSimpleProperty { property: Term, because: Term },
    /// The chain defines this property in terms of itself in a way that OWL 2 DL forbids.
    IrregularChain { property: Term },
    /// The rule uses this built-in.
    BuiltIn(Term),
    /// Another construct outside OWL 2 DL. `reason` is a sentence without its full stop.
    Unsupported { part: Term, reason: &'static str },
}

impl Caveat {
    pub(crate) fn malformed(part: Term) -> Caveat {
        Caveat::Unsupported { part, reason: "this is not a form that OWL 2 DL allows here" }
    }

    /// Whether the axiom is left out, so that "consistent" cannot be said.
    pub fn leaves_out(&self) -> bool {
        !matches!(self, Caveat::OpaqueDatatype(_))
    }
}
