//! Finds OWL's own vocabulary where a syntax without triples takes it for a name of the user's.

use owl_lsp_syntax::Problem;
use owl_lsp_terms::{Keyword, Term, TermMap, Terms};

use crate::Syntax;
use crate::rdf::mapping::{axiom_predicate_name, describe_near_miss, is_declaring_type};
use crate::reading::{Occurrence, ReadContext, Reading, Statement};

pub fn with_misuses_reported(reading: Reading, syntax: Syntax, context: &ReadContext) -> Reading {
    let Reading { statements, mut problems } = reading;
    let mut suspects = TermMap::<Option<bool>>::default();
    for statement in statements.iter().take_while(|_| context.poll().is_ok()) {
        for &Occurrence { term, span } in statement.occurrences {
            if *suspects.entry(term).get_or_insert_with(|| is_suspect(term, context.terms))
                && let Some(message) = syntax.misuse(term, statement, context)
            {
                problems.add_once(&message, Problem::unmapped(span.into(), &message));
            }
        }
    }
    Reading { statements, problems }
}

fn is_suspect(term: Term, terms: &Terms) -> bool {
    let is_reserved =
        |iri| describe_near_miss(iri).is_some() || axiom_predicate_name(iri).is_some();
    terms.iri_of(term).is_some_and(is_reserved)
}

impl Syntax {
    fn misuse(self, name: Term, statement: Statement, context: &ReadContext) -> Option<String> {
        let iri = context.terms.iri_of(name)?;
        let (keyword, arguments) = context.terms.applied(statement.axiom)?;
        let is_predicate = match (keyword, arguments) {
            (
                Keyword::AnnotationAssertion | Keyword::ObjectPropertyAssertion,
                &[property, _, value],
            ) => property == name && !context.terms.iri_of(value).is_some_and(is_declaring_type),
            // OBO's `relationship`.
            (Keyword::SubClassOf, &[_, parent]) if self == Syntax::Obo => {
                context.terms.applied(parent).is_some_and(|(_, it)| it.first() == Some(&name))
            }
            _ => false,
        };
        let near_miss =
            describe_near_miss(iri).filter(|_| is_predicate || keyword.is_logical_axiom());
        // OWL/XML spells out what each name is.
        let predicate =
            axiom_predicate_name(iri).filter(|_| is_predicate && self != Syntax::OwlXml);
        near_miss.or_else(|| {
            Some(format!(
                "`{}` has its meaning only in RDF, and none in {}",
                predicate?,
                self.name()
            ))
        })
    }
}
