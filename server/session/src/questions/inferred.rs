//! Single facts that the reasoner derived, and the goals that prove them.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Report;
use owl_lsp_terms::{Keyword, Term, Terms};

/// Something that follows about an entity, and that no axiom says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InferredFact {
    Empty(Term),
    Equivalent(Term, Term),
    /// A class and its parent.
    Subclass(Term, Term),
    /// An individual and its class.
    Instance(Term, Term),
}

impl InferredFact {
    pub fn goal(self, terms: &Terms) -> Goal {
        let entailed =
            |keyword, first, second| Goal::Entailed(terms.apply(keyword, &[first, second]));
        match self {
            InferredFact::Empty(class) => Goal::Unsatisfiable(class),
            InferredFact::Equivalent(class, other) => {
                entailed(Keyword::EquivalentClasses, class, other)
            }
            InferredFact::Subclass(class, parent) => entailed(Keyword::SubClassOf, class, parent),
            InferredFact::Instance(individual, class) => {
                entailed(Keyword::ClassAssertion, class, individual)
            }
        }
    }
}

/// Roots and derived classes alike.
pub fn empty_classes(report: &Report) -> impl Iterator<Item = Term> {
    let roots = report.conflicts.iter().filter_map(|conflict| match conflict.goal() {
        Goal::Unsatisfiable(class) => Some(class),
        _ => None,
    });
    roots.chain(report.derived.iter().map(|derived| derived.class))
}
