//! The way in for writing one axiom or expression.

use owl_lsp_terms::{Term, Terms};

use crate::dl::Dl;
use crate::english::{self, English};
use crate::names::Namer;

/// Writes terms in the user's own names. Everything returned is plain text on one line.
#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub(crate) namer: Namer<'a>,
}

impl<'a> Notation<'a> {
    /// `names` gives an IRI's label, or else its short name.
    pub fn new(terms: &'a Terms, names: &'a dyn Fn(Term) -> String) -> Notation<'a> {
        Notation { namer: Namer::new(terms, names) }
    }

    /// An axiom or an expression, such as `Penguin ⊑ Bird ⊓ ¬Flier`.
    pub fn dl(self, term: Term) -> String {
        Dl::new(self.namer).term(term)
    }

    /// An axiom as one sentence, such as "Every Penguin is a Bird."
    pub fn sentence(self, axiom: Term) -> String {
        english::axiom::sentence(English::new(self.namer), axiom)
    }
}
