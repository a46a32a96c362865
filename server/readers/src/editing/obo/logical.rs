//! A logical axiom to its clauses, with the qualifiers that shape them.

use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

use super::clause::Clause;
use super::writer::ClauseWriter;
use crate::obo::tags::{LogicalQualifier, OboTag};

impl ClauseWriter<'_> {
    /// With their subject and its kind.
    pub fn logical(
        &self,
        keyword: Keyword,
        arguments: &[Term],
    ) -> Option<(Term, EntityKind, Vec<Clause>)> {
        use Keyword::*;
        let of = |kind, subject, tag, named: &[Term]| {
            Some((subject, kind, vec![self.naming(tag, named)?]))
        };
        let relation =
            |subject, tag, named: &[Term]| of(EntityKind::ObjectProperty, subject, tag, named);
        match (keyword, arguments) {
            (SubClassOf | EquivalentClasses | DisjointClasses, &[class, other]) => {
                let (class, condition) = self.conditioned(class)?;
                let mut clauses = self.about_class(keyword, other)?;
                clauses.iter_mut().for_each(|it| it.qualifiers.extend(condition.iter().cloned()));
                Some((class, EntityKind::Class, clauses))
            }
            (SubObjectPropertyOf, &[sub, sup]) => match self.terms().applied(sub) {
                Some((ObjectPropertyChain, &[first, second])) if first == sup => {
                    relation(sup, OboTag::TransitiveOver, &[second])
                }
                Some((ObjectPropertyChain, links @ [_, _])) => {
                    relation(sup, OboTag::HoldsOverChain, links)
                }
                _ => relation(sub, OboTag::IsA, &[sup]),
            },
            (ObjectPropertyDomain, &[own, other]) => relation(own, OboTag::Domain, &[other]),
            (ObjectPropertyRange, &[own, other]) => relation(own, OboTag::Range, &[other]),
            (InverseObjectProperties, &[own, other]) => relation(own, OboTag::InverseOf, &[other]),
            (EquivalentObjectProperties, &[own, other]) => {
                relation(own, OboTag::EquivalentTo, &[other])
            }
            (DisjointObjectProperties, &[own, other]) => {
                relation(own, OboTag::DisjointFrom, &[other])
            }
            (SubAnnotationPropertyOf, &[own, other]) => {
                of(EntityKind::AnnotationProperty, own, OboTag::IsA, &[other])
            }
            (ClassAssertion, &[class, own]) => {
                of(EntityKind::Individual, own, OboTag::InstanceOf, &[class])
            }
            (ObjectPropertyAssertion, &[property, own, other]) => {
                of(EntityKind::Individual, own, OboTag::Relationship, &[property, other])
            }
            (_, &[own]) => {
                let tag = match keyword {
                    ReflexiveObjectProperty => OboTag::IsReflexive,
                    SymmetricObjectProperty => OboTag::IsSymmetric,
                    AsymmetricObjectProperty => OboTag::IsAsymmetric,
                    TransitiveObjectProperty => OboTag::IsTransitive,
                    FunctionalObjectProperty => OboTag::IsFunctional,
                    InverseFunctionalObjectProperty => OboTag::IsInverseFunctional,
                    _ => return None,
                };
                Some((
                    own,
                    EntityKind::ObjectProperty,
                    vec![Clause::new(tag, vec!["true".to_owned()])],
                ))
            }
            _ => None,
        }
    }

    /// A named class, with the qualifiers that narrow it.
    fn conditioned(&self, class: Term) -> Option<(Term, Vec<String>)> {
        let terms = self.terms();
        let Some((keyword, operands)) = terms.applied(class) else {
            return Some((class, Vec::new()));
        };
        let (Keyword::ObjectIntersectionOf, &[class, condition]) = (keyword, operands) else {
            return None;
        };
        let (Keyword::ObjectSomeValuesFrom, &[relation, filler]) = terms.applied(condition)? else {
            return None;
        };
        let qualifier = |name: LogicalQualifier, term| {
            Some(format!("{}=\"{}\"", name.as_str(), self.id(term)?))
        };
        Some((
            class,
            vec![
                qualifier(LogicalQualifier::GciFiller, filler)?,
                qualifier(LogicalQualifier::GciRelation, relation)?,
            ],
        ))
    }

    fn about_class(&self, keyword: Keyword, other: Term) -> Option<Vec<Clause>> {
        use Keyword::*;
        let clause = match (keyword, self.terms().applied(other)) {
            (SubClassOf, None) => self.naming(OboTag::IsA, &[other]),
            (SubClassOf, _) => self.restriction(OboTag::Relationship, other),
            (DisjointClasses, _) => self.naming(OboTag::DisjointFrom, &[other]),
            (_, Some((ObjectIntersectionOf, operands @ [_, _, ..]))) => {
                let tag = OboTag::IntersectionOf;
                return operands
                    .iter()
                    .map(|&it| self.naming(tag, &[it]).or_else(|| self.restriction(tag, it)))
                    .collect();
            }
            (_, Some((ObjectUnionOf, operands @ [_, _, ..]))) => {
                return operands.iter().map(|&it| self.naming(OboTag::UnionOf, &[it])).collect();
            }
            _ => self.naming(OboTag::EquivalentTo, &[other]),
        };
        Some(vec![clause?])
    }

    fn restriction(&self, tag: OboTag, restriction: Term) -> Option<Clause> {
        use {Keyword::*, LogicalQualifier::*};
        let terms = self.terms();
        let qualified = |named: [Term; 2], name: LogicalQualifier, value: &str| {
            Some(Clause {
                qualifiers: vec![format!("{}=\"{value}\"", name.as_str())],
                ..self.naming(tag, &named)?
            })
        };
        match terms.applied(restriction)? {
            (keyword @ (ObjectSomeValuesFrom | ObjectHasValue), named @ [_, _]) => {
                let clause = self.naming(tag, named)?;
                (self.outline.ids.is_class_level(&clause.words[0]) == (keyword == ObjectHasValue))
                    .then_some(clause)
            }
            (ObjectAllValuesFrom, &[relation, filler]) => match terms.applied(filler) {
                Some((ObjectComplementOf, &[excluded])) => {
                    qualified([relation, excluded], Cardinality, "0")
                }
                _ => qualified([relation, filler], AllOnly, "true"),
            },
            (ObjectIntersectionOf, &[first, second]) => {
                let keywords = [first, second].map(|it| terms.applied(it).map(|it| it.0));
                let [mut first, second] =
                    [self.restriction(tag, first)?, self.restriction(tag, second)?];
                match keywords {
                    [Some(ObjectMinCardinality), Some(ObjectMaxCardinality)] => {}
                    [Some(ObjectSomeValuesFrom), Some(ObjectAllValuesFrom)] => {
                        first.qualifiers.push(format!("{}=\"true\"", AllSome.as_str()));
                    }
                    _ => return None,
                }
                first.qualifiers.extend(second.qualifiers);
                (first.words == second.words).then_some(first)
            }
            (keyword, &[number, relation, filler]) => match (keyword, terms.node(number)) {
                (ObjectMinCardinality, Node::Number(it)) => {
                    qualified([relation, filler], MinCardinality, &it.to_string())
                }
                (ObjectMaxCardinality, Node::Number(it @ 1..)) => {
                    qualified([relation, filler], MaxCardinality, &it.to_string())
                }
                (ObjectExactCardinality, Node::Number(it @ 1..)) => {
                    qualified([relation, filler], Cardinality, &it.to_string())
                }
                _ => None,
            },
            _ => None,
        }
    }
}
