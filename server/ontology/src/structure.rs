//! Walking a term's structure: its entities, and its text in functional syntax.

use owl_lsp_syntax::grammar::{Shape, takes_several_data_properties};
use owl_lsp_syntax::{EntityKind, Keyword, Prefixes, Sort, quote};

use crate::{Node, Term, Terms, vocabulary};

impl Terms {
    /// Visits each named entity of an axiom or a class expression, in the written order.
    pub fn for_each_entity(&self, term: Term, visit: &mut impl FnMut(Term, EntityKind)) {
        self.visit_entities(term, Sort::ClassExpression, visit);
    }

    fn visit_entities(&self, term: Term, sort: Sort, visit: &mut impl FnMut(Term, EntityKind)) {
        match self.node(term) {
            Node::Iri(_) => {
                if let Some(kind) = sort.entity_kind() {
                    visit(term, kind);
                }
            }
            Node::Literal { datatype, .. } => visit(datatype, EntityKind::Datatype),
            Node::Anonymous { .. } | Node::Number(_) => {}
            Node::Apply(keyword, arguments) => {
                let shape = Shape::of(keyword, sort);
                for (index, &argument) in arguments.iter().enumerate() {
                    let place = match takes_several_data_properties(keyword) {
                        true => usize::from(index + 1 == arguments.len()),
                        false => index,
                    };
                    if let Some(sort) = shape.argument(place) {
                        self.visit_entities(argument, sort, visit);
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

    /// Functional syntax with full IRIs.
    pub fn functional(&self, term: Term) -> String {
        self.written_with(term, &|iri| format!("<{iri}>"))
    }

    /// Functional syntax with prefixed names where they fit.
    pub fn abbreviated(&self, term: Term, prefixes: &Prefixes) -> String {
        self.written_with(term, &|iri| prefixes.abbreviate(iri))
    }

    /// Functional syntax in which `name` says how to write each IRI.
    pub fn written_with(&self, term: Term, name: &dyn Fn(&str) -> String) -> String {
        let mut text = String::new();
        self.write(term, name, &mut text);
        text
    }

    fn write(&self, term: Term, name: &dyn Fn(&str) -> String, text: &mut String) {
        match self.node(term) {
            Node::Iri(iri) => text.push_str(&name(iri)),
            Node::Anonymous { label, .. } => text.extend(["_:", label]),
            Node::Number(number) => text.push_str(&number.to_string()),
            Node::Literal { lexical, datatype, language } => {
                text.push_str(&quote(lexical));
                if !language.is_empty() {
                    text.extend(["@", language]);
                } else if datatype != vocabulary::STRING {
                    text.push_str("^^");
                    self.write(datatype, name, text);
                }
            }
            Node::Apply(keyword, arguments) => {
                text.extend([keyword.as_str(), "("]);
                for (index, &argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        text.push(' ');
                    }
                    self.write(argument, name, text);
                }
                text.push(')');
            }
        }
    }
}
