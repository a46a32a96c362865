//! The proof's terms, and which of them are objects and which data values.

use owl_lsp_matrix::{Argument, Atom, Concept, Literal, Name, Slot, Sort};
use owl_lsp_terms::{Node, Terms};
use rustc_hash::FxHashSet;

use crate::{ProofPart, Rejection, Violation};

pub(crate) struct GroundTerms<'a> {
    pub terms: &'a Terms,
    list: &'a [Argument],
    sorts: Vec<Sort>,
}

impl<'a> GroundTerms<'a> {
    pub fn new(terms: &'a Terms, list: &'a [Argument]) -> Result<Self, Rejection> {
        let mut ground = GroundTerms { terms, list, sorts: Vec::with_capacity(list.len()) };
        let mut seen = FxHashSet::default();
        for (index, term) in list.iter().enumerate() {
            let sort = Violation::DuplicateTerm
                .unless(seen.insert(term))
                .and_then(|()| ground.infer(term));
            ground.sorts.push(sort.map_err(|violation| violation.at(ProofPart::Term(index)))?);
        }
        Ok(ground)
    }

    fn infer(&self, term: &Argument) -> Result<Sort, Violation> {
        match term {
            Argument::Variable(_) => Err(Violation::NotGround),
            Argument::Anything => Ok(Sort::Object),
            Argument::Constant(constant) if constant.index() >= self.terms.len() => {
                Err(Violation::UnknownTerm)
            }
            Argument::Constant(constant) => match self.terms.node(*constant) {
                Node::Iri(_) | Node::Anonymous { .. } => Ok(Sort::Object),
                Node::Literal { .. } => Ok(Sort::Data),
                Node::Number(_) | Node::Apply(..) => Err(Violation::WrongSort),
            },
            Argument::Apply(function, argument) => {
                self.expect(*argument, Sort::Object)?;
                function.role().map(|role| role.sort).ok_or(Violation::WrongSort)
            }
        }
    }

    pub fn term(&self, slot: Slot) -> Option<&'a Argument> {
        self.list.get(slot as usize)
    }

    pub fn sort(&self, slot: Slot) -> Result<Sort, Violation> {
        self.sorts.get(slot as usize).copied().ok_or(Violation::UnknownTerm)
    }

    fn expect(&self, slot: Slot, sort: Sort) -> Result<(), Violation> {
        Violation::WrongSort.unless(self.sort(slot)? == sort)
    }

    pub fn check_literals(&self, literals: &[Literal]) -> Result<(), Violation> {
        literals.iter().try_for_each(|literal| match literal.atom {
            Atom::Is(ref concept, slot) => self.expect(slot, sort_of(concept)),
            Atom::Related(_, sort, subject, value) => {
                self.expect(subject, Sort::Object).and(self.expect(value, sort))
            }
            Atom::Equal(a, b) => {
                self.expect(b, self.sort(a)?).and(Violation::UnorderedEquality.unless(a <= b))
            }
        })
    }
}

fn sort_of(concept: &Concept) -> Sort {
    match concept {
        Concept::Name(Name::Datatype(_) | Name::Values(_)) => Sort::Data,
        Concept::Name(Name::Below(signed) | Name::Above(signed)) => signed.sort,
        Concept::Among(list) => list.sort,
        _ => Sort::Object,
    }
}
