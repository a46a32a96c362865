//! The way in for writing one axiom or expression.

use owl_lsp_terms::{Term, Terms};

use crate::dl::Dl;
use crate::english::{self, English};
use crate::manchester::{self, Extent};
use crate::names::Namer;
use crate::names::ambiguous::longer_names;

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

    /// An axiom or an expression in full, such as `Penguin SubClassOf Bird and (not Flier)`.
    pub fn manchester(self, term: Term) -> String {
        manchester::write(self.namer, term, Extent::WHOLE)
    }

    /// Each of the axioms in Manchester syntax, with namesakes told apart as in their proof.
    pub fn manchester_each(self, axioms: &[Term]) -> Vec<String> {
        self.telling_apart(axioms, |notation| {
            axioms.iter().map(|&axiom| notation.manchester(axiom)).collect()
        })
    }

    /// Gives `write` a notation in which entities of `axioms` that share a name are marked by their
    /// id or namespace: `'Paper (old)'`.
    pub fn telling_apart<T>(self, axioms: &[Term], write: impl FnOnce(Notation) -> T) -> T {
        let namer = self.namer;
        let longer = longer_names(namer, axioms);
        let name = |term| longer.get(&term).cloned().unwrap_or_else(|| namer.whole_name(term));
        write(Notation::new(namer.terms, &name))
    }

    /// An axiom as one sentence, such as "Every Penguin is a Bird."
    pub fn sentence(self, axiom: Term) -> String {
        english::axiom::sentence(English::new(self.namer), axiom)
    }
}
