//! One test for each way in which a proof can be wrong.

mod instances;
mod tableaux;
mod theories;

use owl_lsp_matrix::{Atom, Concept, Literal, Name, Slot};
use owl_lsp_terms::Terms;

fn yes(atom: Atom) -> Literal {
    Literal { positive: true, atom }
}

fn no(atom: Atom) -> Literal {
    Literal { positive: false, atom }
}

fn class(terms: &Terms, name: &str, slot: Slot) -> Atom {
    Atom::Is(Concept::Name(Name::Class(terms.iri(name))), slot)
}
