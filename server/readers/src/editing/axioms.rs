//! What all syntaxes need to know about an axiom's shape.

use std::cmp::Ordering;

use owl_lsp_terms::{EntityKind, Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::change::AnnotatedAxiom;
use crate::writing::DocumentStatement;
use crate::writing::functional::sections::subjects;
use crate::writing::normal_form::normalize_statement;
use crate::writing::order::OwlApiOrder;

pub(super) const XSD_INTEGER: &str = "http://www.w3.org/2001/XMLSchema#integer";

pub(super) fn is_integer(lexical: &str) -> bool {
    let digits = lexical.strip_prefix('-').unwrap_or(lexical);
    !digits.is_empty() && digits.bytes().all(|it| it.is_ascii_digit())
}

/// The entity that a declaration declares.
pub(super) fn declared(axiom: Term, terms: &Terms) -> Option<(Term, EntityKind)> {
    let (Keyword::Declaration, &[entity]) = terms.applied(axiom)? else { return None };
    let (keyword, named) = terms.applied(entity)?;
    Some((*named.first()?, EntityKind::ALL.into_iter().find(|it| it.keyword() == keyword)?))
}

/// The first named entity that an axiom is about.
pub(super) fn subject_of(axiom: Term, terms: &Terms) -> Option<Term> {
    let is_named = |term: &Term| terms.iri_of(*term).is_some();
    match terms.applied(axiom)? {
        (Keyword::Declaration, _) => declared(axiom, terms).map(|(iri, _)| iri),
        (Keyword::AnnotationAssertion, &[_, subject, _]) => Some(subject).filter(is_named),
        (Keyword::HasKey, &[class, ..]) => Some(class).filter(is_named),
        (Keyword::SubObjectPropertyOf, &[sub, sup]) => [sub, sup].into_iter().find(is_named),
        (keyword, arguments) => subjects(keyword, arguments).map(|it| it.iri).find(is_named),
    }
}

/// The same axiom with its two operands swapped, if their order means nothing.
pub fn mirror_image(axiom: Term, terms: &Terms) -> Option<Term> {
    use Keyword::*;
    let (keyword, &[first, second]) = terms.applied(axiom)? else { return None };
    let is_symmetric = matches!(
        keyword,
        EquivalentClasses
            | DisjointClasses
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | EquivalentDataProperties
            | DisjointDataProperties
            | SameIndividual
            | DifferentIndividuals
    );
    (is_symmetric && first != second).then(|| terms.apply(keyword, &[second, first]))
}

/// The axiom or its mirror image, whichever starts with an operand that `is_preferred`, or else
/// with a name.
pub(super) fn oriented(axiom: Term, terms: &Terms, is_preferred: impl Fn(Term) -> bool) -> Term {
    let Some((_, &[first, second])) = terms.applied(axiom) else { return axiom };
    let merit = |operand| (is_preferred(operand), terms.iri_of(operand).is_some());
    match merit(second) > merit(first) {
        true => mirror_image(axiom, terms).unwrap_or(axiom),
        false => axiom,
    }
}

pub(super) fn first_argument(term: Term, terms: &Terms) -> Option<Term> {
    terms.applied(term)?.1.first().copied()
}

/// The term without the repeated operands that mean nothing, as merging two entities leaves them.
pub(super) fn without_repeats(term: Term, terms: &Terms) -> Term {
    use Keyword::*;
    let Some((keyword, written)) = terms.applied(term) else { return term };
    let all: Vec<Term> = written.iter().map(|&it| without_repeats(it, terms)).collect();
    let arguments = match (keyword, distinct(&all)) {
        (ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf, operands) => {
            if let [only] = operands[..] {
                return only;
            }
            operands
        }
        (ObjectOneOf | DataOneOf | List, members) => members,
        (
            EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual,
            operands,
        ) if operands.len() > 1 => operands,
        _ => all,
    };
    terms.apply(keyword, &arguments)
}

pub(super) fn distinct(terms: &[Term]) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    terms.iter().copied().filter(|&term| seen.insert(term)).collect()
}

/// An annotation's own annotations, its property and its value.
pub(super) fn annotation_parts(annotation: Term, terms: &Terms) -> Option<(&[Term], Term, Term)> {
    match terms.applied(annotation)? {
        (Keyword::Annotation, [own @ .., property, value]) => Some((own, *property, *value)),
        _ => None,
    }
}

/// The order in which the OWL API writes two axioms.
pub(super) fn compare(first: Term, second: Term, terms: &Terms) -> Ordering {
    let mut both =
        [first, second].map(|axiom| DocumentStatement::from(AnnotatedAxiom::from(axiom)));
    let order = OwlApiOrder::new(terms, &both);
    both.iter_mut().for_each(|statement| normalize_statement(statement, &order));
    order.compare(both[0].axiom, both[1].axiom)
}

/// With its operands and annotations in the OWL API's order.
pub(super) fn normalized(statement: AnnotatedAxiom, terms: &Terms) -> DocumentStatement {
    let mut statement = DocumentStatement::from(statement);
    let order = OwlApiOrder::new(terms, std::slice::from_ref(&statement));
    normalize_statement(&mut statement, &order);
    statement
}
