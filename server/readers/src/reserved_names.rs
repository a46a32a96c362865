//! Finds OWL's own vocabulary where a syntax without triples takes it for a name of the user's.

use owl_lsp_syntax::Problem;
use owl_lsp_terms::{Keyword, Term, TermMap, Terms};

use crate::Syntax;
use crate::rdf::mapping::{axiom_predicate_name, describe_near_miss, is_declaring_type};
use crate::reading::{KindLookup, Parsed, ParsedBody, ReadContext, Reading, Statement};

/// Adds the check to the second step of reading.
pub fn with_check(parsed: Parsed, syntax: Syntax) -> Parsed {
    Parsed { body: Box::new(CheckedBody { body: parsed.body, syntax }), ..parsed }
}

struct CheckedBody {
    body: Box<dyn ParsedBody>,
    syntax: Syntax,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum NameClass {
    #[default]
    Unseen,
    Ordinary,
    NearMiss,
    /// Such as `rdf:type`.
    AxiomPredicate,
}

impl ParsedBody for CheckedBody {
    fn finish(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Reading {
        let Reading { statements, mut problems } = self.body.finish(text, context, others);
        let mut classes = TermMap::<NameClass>::default();
        for statement in statements.iter().take_while(|_| context.poll().is_ok()) {
            for occurrence in statement.occurrences {
                let class = classes.entry(occurrence.term);
                if *class == NameClass::Unseen {
                    *class = classify(occurrence.term, context.terms);
                }
                if *class != NameClass::Ordinary
                    && let Some(message) = self.syntax.misuse(occurrence.term, statement, context)
                {
                    let problem = Problem::unmapped(occurrence.span.into(), &message);
                    problems.add_once(&message, problem);
                }
            }
        }
        Reading { statements, problems }
    }
}

fn classify(term: Term, terms: &Terms) -> NameClass {
    match terms.iri_of(term) {
        Some(iri) if describe_near_miss(iri).is_some() => NameClass::NearMiss,
        Some(iri) if axiom_predicate_name(iri).is_some() => NameClass::AxiomPredicate,
        _ => NameClass::Ordinary,
    }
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
