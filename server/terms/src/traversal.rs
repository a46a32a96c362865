//! Walking a term's structure: its entities and its leaves.

use crate::grammar::{Parameters, takes_several_data_properties};
use crate::{Category, EntityKind, Keyword, Node, Term, Terms};

impl Terms {
    /// Visits each named entity of an axiom or a class expression, in the written order.
    pub fn for_each_entity(&self, term: Term, visit: &mut impl FnMut(Term, EntityKind)) {
        self.visit_entities(term, Category::ClassExpression, visit);
    }

    fn visit_entities(
        &self,
        term: Term,
        category: Category,
        visit: &mut impl FnMut(Term, EntityKind),
    ) {
        match self.node(term) {
            Node::Iri(_) => {
                if let Some(kind) = category.entity_kind() {
                    visit(term, kind);
                }
            }
            Node::Literal { datatype, .. } => visit(datatype, EntityKind::Datatype),
            Node::Anonymous { .. } | Node::Number(_) => {}
            Node::Apply(keyword, arguments) => {
                let parameters = Parameters::of(keyword, category);
                for (index, &argument) in arguments.iter().enumerate() {
                    let place = match takes_several_data_properties(keyword) {
                        true => usize::from(index + 1 == arguments.len()),
                        false => index,
                    };
                    if let Some(category) = parameters.argument(place) {
                        self.visit_entities(argument, category, visit);
                    }
                }
            }
        }
    }

    /// Whether the reasoner needs this axiom: it is logical, or declares a class or an individual.
    pub fn is_for_reasoner(&self, axiom: Term) -> bool {
        match self.applied(axiom) {
            Some((Keyword::Declaration, &[entity])) => {
                matches!(self.applied(entity), Some((Keyword::Class | Keyword::NamedIndividual, _)))
            }
            Some((keyword, _)) => keyword.is_logical_axiom(),
            None => false,
        }
    }

    /// Visits the IRIs, anonymous individuals, literals and numbers of a term.
    pub fn for_each_leaf(&self, term: Term, visit: &mut impl FnMut(Term)) {
        match self.node(term) {
            Node::Apply(_, arguments) => {
                arguments.iter().for_each(|&argument| self.for_each_leaf(argument, visit))
            }
            _ => visit(term),
        }
    }

    pub fn any_leaf(&self, term: Term, is_wanted: impl Fn(Term) -> bool) -> bool {
        let mut found = false;
        self.for_each_leaf(term, &mut |leaf| found |= is_wanted(leaf));
        found
    }

    pub fn mentions(&self, term: Term, leaf: Term) -> bool {
        self.any_leaf(term, |it| it == leaf)
    }
}
