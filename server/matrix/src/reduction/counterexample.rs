//! The ways in which an axiom can fail. It follows exactly when each of them is inconsistent.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use super::Supposition;
use super::fresh::{self, member_of, someone};
use crate::{members, pairs};

struct Denier<'a>(&'a Terms);

/// None if the axiom is of a kind that cannot be denied.
pub(super) fn counterexamples(terms: &Terms, axiom: Term) -> Option<Vec<Supposition>> {
    Denier(terms).axiom(axiom)
}

fn both_ways(members: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    members.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])])
}

impl Denier<'_> {
    fn make<const N: usize>(&self, keyword: Keyword, arguments: [Term; N]) -> Term {
        self.0.apply(keyword, &arguments)
    }

    fn named(&self, name: &str) -> Term {
        fresh::iri(self.0, name)
    }

    /// A literal of an opaque datatype, which may be any value.
    fn some_value(&self, lexical: &str) -> Term {
        self.0.intern(Node::Literal { lexical, datatype: self.named("value"), language: "" })
    }

    fn outside(&self, class: Term, individual: Term) -> Term {
        self.make(ClassAssertion, [self.make(ObjectComplementOf, [class]), individual])
    }

    fn inclusion(&self, (sub, sup): (Term, Term)) -> Vec<Term> {
        let member = member_of(self.0, sub);
        if sup == vocabulary::NOTHING {
            vec![member]
        } else {
            vec![member, self.outside(sup, someone(self.0, 0))]
        }
    }

    fn disjoint(&self, classes: &[Term]) -> Vec<Supposition> {
        pairs(&members(classes))
            .map(|(a, b)| vec![member_of(self.0, a), member_of(self.0, b)])
            .collect()
    }

    fn chain(&self, chain: &[Term], sup: Term) -> Vec<Term> {
        let at = |number| someone(self.0, number);
        let links = chain
            .iter()
            .zip(0..)
            .map(|(&link, i)| self.make(ObjectPropertyAssertion, [link, at(i), at(i + 1)]));
        links
            .chain([self.make(NegativeObjectPropertyAssertion, [sup, at(0), at(chain.len())])])
            .collect()
    }

    fn data_inclusion(&self, (sub, sup): (Term, Term)) -> Option<Vec<Term>> {
        let (it, value) = (someone(self.0, 0), self.some_value("some value"));
        let both = [
            self.make(DataPropertyAssertion, [sub, it, value]),
            self.make(NegativeDataPropertyAssertion, [sup, it, value]),
        ];
        (sup != vocabulary::TOP_DATA_PROPERTY).then(|| both.to_vec())
    }

    fn axiom(&self, axiom: Term) -> Option<Vec<Supposition>> {
        let Node::Apply(keyword, arguments) = self.0.node(axiom) else { return None };
        let [x, y, z] = [0, 1, 2].map(|number| someone(self.0, number));
        let edge = |property, from, to| self.make(ObjectPropertyAssertion, [property, from, to]);
        let inverse = |property| self.make(ObjectInverseOf, [property]);
        let has_value_in =
            |property, range| member_of(self.0, self.make(DataSomeValuesFrom, [property, range]));
        let only = match (keyword, arguments) {
            (
                Declaration
                | AnnotationAssertion
                | SubAnnotationPropertyOf
                | AnnotationPropertyDomain
                | AnnotationPropertyRange,
                _,
            ) => {
                return Some(Vec::new());
            }
            (SubClassOf, &[sub, sup]) => self.inclusion((sub, sup)),
            (EquivalentClasses, _) => {
                return Some(both_ways(arguments).map(|pair| self.inclusion(pair)).collect());
            }
            (DisjointClasses, _) => return Some(self.disjoint(arguments)),
            (DisjointUnion, &[whole, ref parts @ ..]) => {
                let equal = [whole, self.0.apply(ObjectUnionOf, parts)];
                return Some(
                    both_ways(&equal)
                        .map(|pair| self.inclusion(pair))
                        .chain(self.disjoint(parts))
                        .collect(),
                );
            }
            (SubObjectPropertyOf, &[sub, sup]) => match self.0.node(sub) {
                Node::Apply(ObjectPropertyChain, chain) => self.chain(chain, sup),
                _ => self.chain(&[sub], sup),
            },
            (EquivalentObjectProperties, _) => {
                return Some(both_ways(arguments).map(|(a, b)| self.chain(&[a], b)).collect());
            }
            (InverseObjectProperties, &[a, b]) => {
                return Some(vec![self.chain(&[a], inverse(b)), self.chain(&[b], inverse(a))]);
            }
            (DisjointObjectProperties, _) => {
                return Some(
                    pairs(&members(arguments))
                        .map(|(a, b)| vec![edge(a, x, y), edge(b, x, y)])
                        .collect(),
                );
            }
            (ObjectPropertyDomain, &[property, class]) => {
                vec![edge(property, x, y), self.outside(class, x)]
            }
            (ObjectPropertyRange, &[property, class]) => {
                vec![edge(property, x, y), self.outside(class, y)]
            }
            (FunctionalObjectProperty, &[it]) => {
                vec![edge(it, x, y), edge(it, x, z), self.make(DifferentIndividuals, [y, z])]
            }
            (InverseFunctionalObjectProperty, &[it]) => {
                vec![edge(it, y, x), edge(it, z, x), self.make(DifferentIndividuals, [y, z])]
            }
            (ReflexiveObjectProperty, &[property]) => {
                vec![self.make(NegativeObjectPropertyAssertion, [property, x, x])]
            }
            (IrreflexiveObjectProperty, &[property]) => vec![edge(property, x, x)],
            (SymmetricObjectProperty, &[it]) => {
                vec![edge(it, x, y), self.make(NegativeObjectPropertyAssertion, [it, y, x])]
            }
            (AsymmetricObjectProperty, &[property]) => {
                vec![edge(property, x, y), edge(property, y, x)]
            }
            (TransitiveObjectProperty, &[property]) => self.chain(&[property; 2], property),
            (SubDataPropertyOf, &[sub, sup]) => {
                return Some(self.data_inclusion((sub, sup)).into_iter().collect());
            }
            (EquivalentDataProperties, _) => {
                return Some(
                    both_ways(arguments).filter_map(|pair| self.data_inclusion(pair)).collect(),
                );
            }
            (DisjointDataProperties, _) => {
                let has = |property| {
                    self.make(DataPropertyAssertion, [property, x, self.some_value("some value")])
                };
                return Some(
                    pairs(&members(arguments)).map(|(a, b)| vec![has(a), has(b)]).collect(),
                );
            }
            (DataPropertyDomain, &[property, class]) => {
                vec![has_value_in(property, vocabulary::LITERAL), self.outside(class, x)]
            }
            (DataPropertyRange, &[property, range]) => {
                vec![has_value_in(property, self.make(DataComplementOf, [range]))]
            }
            (FunctionalDataProperty, &[property]) => {
                vec![member_of(
                    self.0,
                    self.make(DataMinCardinality, [self.0.intern(Node::Number(2)), property]),
                )]
            }
            (DatatypeDefinition, _) => {
                let between =
                    |(a, b)| self.make(DataIntersectionOf, [a, self.make(DataComplementOf, [b])]);
                return Some(
                    both_ways(arguments)
                        .map(|pair| vec![has_value_in(self.named("has"), between(pair))])
                        .collect(),
                );
            }
            (HasKey, &[class, objects, data]) => self.key(class, objects, data)?,
            (DLSafeRule, &[body, head]) => return self.rule(body, head),
            (SameIndividual, _) => {
                let steps = arguments.windows(2).filter(|pair| pair[0] != pair[1]);
                return Some(
                    steps.map(|pair| vec![self.0.apply(DifferentIndividuals, pair)]).collect(),
                );
            }
            (DifferentIndividuals, _) => {
                return Some(
                    pairs(&members(arguments))
                        .map(|(a, b)| vec![self.make(SameIndividual, [a, b])])
                        .collect(),
                );
            }
            (ClassAssertion, &[class, individual]) => vec![self.outside(class, individual)],
            (ObjectPropertyAssertion, _) => {
                vec![self.0.apply(NegativeObjectPropertyAssertion, arguments)]
            }
            (NegativeObjectPropertyAssertion, _) => {
                vec![self.0.apply(ObjectPropertyAssertion, arguments)]
            }
            (DataPropertyAssertion, &[vocabulary::TOP_DATA_PROPERTY, ..]) => {
                return Some(Vec::new());
            }
            (DataPropertyAssertion, _) => {
                vec![self.0.apply(NegativeDataPropertyAssertion, arguments)]
            }
            (NegativeDataPropertyAssertion, _) => {
                vec![self.0.apply(DataPropertyAssertion, arguments)]
            }
            _ => return None,
        };
        Some(vec![only])
    }

    fn list(&self, list: Term) -> Option<&[Term]> {
        if let Node::Apply(_, members) = self.0.node(list) { Some(members) } else { None }
    }

    /// Keys hold of named individuals only, so these get names.
    fn key(&self, class: Term, objects: Term, data: Term) -> Option<Vec<Term>> {
        let owners = [self.named("first"), self.named("second")];
        let mut supposed = vec![self.make(DifferentIndividuals, owners)];
        for owner in owners {
            supposed.push(self.make(ClassAssertion, [class, owner]));
            for (number, &property) in self.list(objects)?.iter().enumerate() {
                supposed.push(self.make(
                    ObjectPropertyAssertion,
                    [property, owner, self.named(&format!("key{number}"))],
                ));
            }
            for (number, &property) in self.list(data)?.iter().enumerate() {
                supposed.push(self.make(
                    DataPropertyAssertion,
                    [property, owner, self.some_value(&format!("key{number}"))],
                ));
            }
        }
        Some(supposed)
    }

    fn rule(&self, body: Term, head: Term) -> Option<Vec<Supposition>> {
        let body: Vec<Term> =
            self.list(body)?.iter().map(|&atom| self.assertion(atom)).collect::<Option<_>>()?;
        if self.list(head)?.is_empty() {
            return Some(vec![body]);
        }
        let mut all = Vec::new();
        for &atom in self.list(head)? {
            if let Node::Apply(DataRangeAtom, &[range, value]) = self.0.node(atom) {
                let outside =
                    self.make(DataRangeAtom, [self.make(DataComplementOf, [range]), value]);
                all.push([&body[..], &[self.assertion(outside)?]].concat());
                continue;
            }
            all.extend(
                self.axiom(self.assertion(atom)?)?
                    .into_iter()
                    .map(|denied| [&body[..], &denied].concat()),
            );
        }
        Some(all)
    }

    /// A rule's atom, with made-up names for its variables.
    fn assertion(&self, atom: Term) -> Option<Term> {
        let Node::Apply(keyword, arguments) = self.0.node(atom) else { return None };
        let fill = |term: Term, is_data: bool| match self.0.node(term) {
            Node::Apply(Variable, _) if is_data => {
                self.some_value(&format!("value{}", term.index()))
            }
            Node::Apply(Variable, _) => self.named(&format!("someone{}", term.index())),
            _ => term,
        };
        Some(match (keyword, arguments) {
            (ClassAtom, &[class, it]) => self.make(ClassAssertion, [class, fill(it, false)]),
            (ObjectPropertyAtom, &[property, a, b]) => {
                self.make(ObjectPropertyAssertion, [property, fill(a, false), fill(b, false)])
            }
            (DataPropertyAtom, &[property, a, b]) => {
                self.make(DataPropertyAssertion, [property, fill(a, false), fill(b, true)])
            }
            (SameIndividualAtom, &[a, b]) => {
                self.make(SameIndividual, [fill(a, false), fill(b, false)])
            }
            (DifferentIndividualsAtom, &[a, b]) => {
                self.make(DifferentIndividuals, [fill(a, false), fill(b, false)])
            }
            (DataRangeAtom, &[range, value]) => {
                let both = self
                    .make(DataIntersectionOf, [range, self.make(DataOneOf, [fill(value, true)])]);
                member_of(self.0, self.make(DataSomeValuesFrom, [self.named("has"), both]))
            }
            _ => return None,
        })
    }
}
