//! Names, literals and expressions in horned-owl's model.

use std::collections::BTreeSet;

use horned_owl::model::*;
use horned_owl::vocab::Facet;
use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use super::guard::Written;

pub(super) struct HornedBuilder<'a> {
    pub terms: &'a Terms,
    pub build: Build<RcStr>,
}

/// For what our grammar allows and horned-owl's model does not.
pub(super) fn unsupported<T>(what: &str) -> Written<T> {
    Err(format!("horned-owl has no form for {what}"))
}

pub(super) fn each<T>(terms: &[Term], convert: impl Fn(Term) -> Written<T>) -> Written<Vec<T>> {
    terms.iter().map(|&term| convert(term)).collect()
}

impl<'a> HornedBuilder<'a> {
    pub fn new(terms: &'a Terms) -> HornedBuilder<'a> {
        HornedBuilder { terms, build: Build::new() }
    }

    /// An IRI, or any kind of entity.
    pub fn named<T: From<IRI<RcStr>>>(&self, term: Term) -> Written<T> {
        match self.terms.iri_of(term) {
            Some(iri) => Ok(self.build.iri(iri).into()),
            None => unsupported("an expression in place of a name here"),
        }
    }

    /// An individual, or the subject or the value of an annotation.
    pub fn named_or_anonymous<T>(&self, term: Term) -> Written<T>
    where
        T: From<IRI<RcStr>> + From<AnonymousIndividual<RcStr>>,
    {
        match self.terms.node(term) {
            Node::Anonymous { label, .. } => Ok(self.build.anon(label).into()),
            _ => self.named(term),
        }
    }

    pub fn literal(&self, term: Term) -> Written<Literal<RcStr>> {
        let Node::Literal { lexical, datatype, language } = self.terms.node(term) else {
            return unsupported("a name in place of a literal");
        };
        let literal = lexical.to_owned();
        Ok(match datatype {
            _ if !language.is_empty() => Literal::Language { literal, lang: language.to_owned() },
            vocabulary::STRING => Literal::Simple { literal },
            _ => Literal::Datatype { literal, datatype_iri: self.named(datatype)? },
        })
    }

    pub fn annotations(&self, terms: &[Term]) -> Written<BTreeSet<Annotation<RcStr>>> {
        let annotation = |&term: &Term| match self.terms.applied(term) {
            Some((Keyword::Annotation, [inner @ .., property, value])) => {
                self.annotation(inner, *property, *value)
            }
            _ => unsupported("this annotation"),
        };
        terms.iter().map(annotation).collect()
    }

    pub fn annotation(
        &self,
        inner: &[Term],
        property: Term,
        value: Term,
    ) -> Written<Annotation<RcStr>> {
        let av = match self.terms.node(value) {
            Node::Literal { .. } => self.literal(value)?.into(),
            _ => self.named_or_anonymous(value)?,
        };
        Ok(Annotation { ap: self.named(property)?, av, ann: self.annotations(inner)? })
    }

    pub fn role(&self, term: Term) -> Written<ObjectPropertyExpression<RcStr>> {
        match self.terms.applied(term) {
            Some((Keyword::ObjectInverseOf, &[property])) => {
                Ok(ObjectPropertyExpression::InverseObjectProperty(self.named(property)?))
            }
            _ => self.named(term),
        }
    }

    pub fn class(&self, term: Term) -> Written<ClassExpression<RcStr>> {
        use {ClassExpression as C, Keyword as K};
        let Some((keyword, arguments)) = self.terms.applied(term) else { return self.named(term) };
        let boxed = |term| self.class(term).map(Box::new);
        Ok(match (keyword, arguments) {
            (K::ObjectIntersectionOf, _) => C::ObjectIntersectionOf(self.classes(arguments)?),
            (K::ObjectUnionOf, _) => C::ObjectUnionOf(self.classes(arguments)?),
            (K::ObjectComplementOf, &[class]) => C::ObjectComplementOf(boxed(class)?),
            (K::ObjectOneOf, _) => {
                C::ObjectOneOf(each(arguments, |it| self.named_or_anonymous(it))?)
            }
            (K::ObjectSomeValuesFrom, &[role, class]) => {
                C::ObjectSomeValuesFrom { ope: self.role(role)?, bce: boxed(class)? }
            }
            (K::ObjectAllValuesFrom, &[role, class]) => {
                C::ObjectAllValuesFrom { ope: self.role(role)?, bce: boxed(class)? }
            }
            (K::ObjectHasValue, &[role, value]) => {
                C::ObjectHasValue { ope: self.role(role)?, i: self.named_or_anonymous(value)? }
            }
            (K::ObjectHasSelf, &[role]) => C::ObjectHasSelf(self.role(role)?),
            (K::DataSomeValuesFrom, &[property, range]) => {
                C::DataSomeValuesFrom { dp: self.named(property)?, dr: self.data_range(range)? }
            }
            (K::DataAllValuesFrom, &[property, range]) => {
                C::DataAllValuesFrom { dp: self.named(property)?, dr: self.data_range(range)? }
            }
            (K::DataSomeValuesFrom | K::DataAllValuesFrom, _) => {
                return unsupported("a restriction on several data properties");
            }
            (K::DataHasValue, &[property, value]) => {
                C::DataHasValue { dp: self.named(property)?, l: self.literal(value)? }
            }
            (
                K::ObjectMinCardinality | K::ObjectMaxCardinality | K::ObjectExactCardinality,
                [count, role, filler @ ..],
            ) => {
                let (n, ope) = (self.cardinality(*count)?, self.role(*role)?);
                let bce = boxed(*filler.first().unwrap_or(&vocabulary::THING))?;
                match keyword {
                    K::ObjectMinCardinality => C::ObjectMinCardinality { n, ope, bce },
                    K::ObjectMaxCardinality => C::ObjectMaxCardinality { n, ope, bce },
                    _ => C::ObjectExactCardinality { n, ope, bce },
                }
            }
            (
                K::DataMinCardinality | K::DataMaxCardinality | K::DataExactCardinality,
                [count, property, filler @ ..],
            ) => {
                let (n, dp) = (self.cardinality(*count)?, self.named(*property)?);
                let dr = self.data_range(*filler.first().unwrap_or(&vocabulary::LITERAL))?;
                match keyword {
                    K::DataMinCardinality => C::DataMinCardinality { n, dp, dr },
                    K::DataMaxCardinality => C::DataMaxCardinality { n, dp, dr },
                    _ => C::DataExactCardinality { n, dp, dr },
                }
            }
            _ => return unsupported("this class expression"),
        })
    }

    pub fn classes(&self, terms: &[Term]) -> Written<Vec<ClassExpression<RcStr>>> {
        each(terms, |term| self.class(term))
    }

    fn cardinality(&self, term: Term) -> Written<u32> {
        match self.terms.node(term) {
            Node::Number(number) if number <= u32::MAX.into() => Ok(number as u32),
            _ => unsupported(&format!("a cardinality above {}", u32::MAX)),
        }
    }

    pub fn data_range(&self, term: Term) -> Written<DataRange<RcStr>> {
        let Some((keyword, arguments)) = self.terms.applied(term) else {
            return self.named(term).map(DataRange::Datatype);
        };
        let ranges = || each(arguments, |it| self.data_range(it));
        Ok(match (keyword, arguments) {
            (Keyword::DataIntersectionOf, _) => DataRange::DataIntersectionOf(ranges()?),
            (Keyword::DataUnionOf, _) => DataRange::DataUnionOf(ranges()?),
            (Keyword::DataComplementOf, &[range]) => {
                DataRange::DataComplementOf(Box::new(self.data_range(range)?))
            }
            (Keyword::DataOneOf, _) => {
                DataRange::DataOneOf(each(arguments, |it| self.literal(it))?)
            }
            (Keyword::DatatypeRestriction, [datatype, facets @ ..]) => {
                let facets =
                    facets.as_chunks().0.iter().map(|&[facet, value]| self.facet(facet, value));
                DataRange::DatatypeRestriction(
                    self.named(*datatype)?,
                    facets.collect::<Written<_>>()?,
                )
            }
            _ => return unsupported("this data range"),
        })
    }

    fn facet(&self, facet: Term, value: Term) -> Written<FacetRestriction<RcStr>> {
        let iri = self.terms.iri_of(facet).unwrap_or_default();
        let f = Facet::try_from(iri).or_else(|_| unsupported(&format!("the facet <{iri}>")))?;
        Ok(FacetRestriction { f, l: self.literal(value)? })
    }
}
