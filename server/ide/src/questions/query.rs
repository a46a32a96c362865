//! What a class expression is related to.

use owl_lsp_reasoner::Relatives;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::NOTHING;

use crate::view::View;

/// A name that the ontology does not have is not one of its classes. `owl:Nothing` is, for an
/// unsatisfiable expression.
pub fn equivalent_classes(view: View<'_>, relatives: &Relatives) -> Vec<Term> {
    let classes = relatives.equivalents.iter().copied();
    let known = classes.filter(|&class| class != NOTHING && view.is_known(class));
    known.chain((!relatives.satisfiable).then_some(NOTHING)).collect()
}
