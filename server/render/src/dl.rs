//! Axioms and expressions in description logic notation.

use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use crate::description::Description;
use crate::names::{LONGEST_NAME, Namer, short_name};
use crate::text::{printable, with_commas};

/// Longer lists of operands are cut, with a count of the rest.
const LONGEST_LIST: usize = 50;

#[derive(Clone, Copy)]
pub(crate) struct Dl<'a> {
    namer: Namer<'a>,
}

impl<'a> Dl<'a> {
    pub fn new(namer: Namer<'a>) -> Dl<'a> {
        Dl { namer }
    }

    /// As `term`, but `owl:Thing` and `owl:Nothing` keep their names.
    pub fn name(self, term: Term) -> String {
        self.namer.name(term).unwrap_or_else(|| self.term(term))
    }

    /// An axiom or an expression, such as `Penguin ⊑ Bird ⊓ ¬Flier`.
    pub fn term(self, term: Term) -> String {
        let Some((keyword, arguments)) = self.namer.terms.applied(term) else {
            return match term {
                vocabulary::THING => "⊤".into(),
                vocabulary::NOTHING => "⊥".into(),
                _ => self.name(term),
            };
        };
        self.expression(keyword, arguments)
            .or_else(|| self.axiom(keyword, arguments))
            .unwrap_or_else(|| format!("{}({})", keyword.as_str(), self.list(arguments, ", ")))
    }

    pub fn description(self, description: Description) -> String {
        match description.normalized(self.namer.terms) {
            Description { term, negated: true } => format!("¬{}", self.operand(term)),
            Description { term, negated: false } => self.term(term),
        }
    }

    fn expression(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let restriction = |sign: &str, properties: &[Term], filler: Term| {
            format!("{sign}{}.{}", self.list(properties, ","), self.operand(filler))
        };
        let count = |sign: &str, number: Term, property: Term, filler: &[Term]| {
            let filler = filler.first().map(|&filler| format!(".{}", self.operand(filler)));
            let (number, property) = (self.name(number), self.term(property));
            format!("{sign}{number} {property}{}", filler.unwrap_or_default())
        };
        Some(match (keyword, arguments) {
            (ObjectInverseOf, &[property]) => format!("{}⁻", self.term(property)),
            (ObjectPropertyChain, _) => self.list(arguments, " ∘ "),
            (ObjectIntersectionOf | DataIntersectionOf, _) => self.operands(arguments, " ⊓ "),
            (ObjectUnionOf | DataUnionOf, _) => self.operands(arguments, " ⊔ "),
            (ObjectComplementOf | DataComplementOf, &[inner]) => {
                format!("¬{}", self.operand(inner))
            }
            (ObjectOneOf | DataOneOf, _) => format!("{{{}}}", self.list(arguments, ", ")),
            (DatatypeRestriction, &[datatype, ref facets @ ..]) => {
                let facets: Vec<String> = self.facets(facets).collect();
                format!("{}[{}]", self.name(datatype), facets.join(", "))
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[ref properties @ .., filler]) => {
                restriction("∃", properties, filler)
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[ref properties @ .., filler]) => {
                restriction("∀", properties, filler)
            }
            (ObjectHasValue | DataHasValue, &[property, value]) => {
                format!("∃{}.{{{}}}", self.term(property), self.name(value))
            }
            (ObjectHasSelf, &[property]) => format!("∃{}.Self", self.term(property)),
            (ObjectMinCardinality | DataMinCardinality, &[n, property, ref filler @ ..]) => {
                count("≥", n, property, filler)
            }
            (ObjectMaxCardinality | DataMaxCardinality, &[n, property, ref filler @ ..]) => {
                count("≤", n, property, filler)
            }
            (ObjectExactCardinality | DataExactCardinality, &[n, property, ref filler @ ..]) => {
                count("=", n, property, filler)
            }
            (Variable, &[variable]) => format!("?{}", self.name(variable)),
            _ => return None,
        })
    }

    fn axiom(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let disjoint = |members: &[Term]| match members {
            [_, _] => format!("{} ⊑ ⊥", self.operands(members, " ⊓ ")),
            _ => format!("Disjoint({})", self.list(members, ", ")),
        };
        Some(match (keyword, arguments) {
            (SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf, _) => {
                self.list(arguments, " ⊑ ")
            }
            (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties, _)
            | (DatatypeDefinition, _) => self.list(arguments, " ≡ "),
            (DisjointClasses, _) => disjoint(arguments),
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                format!("Disjoint({})", self.list(arguments, ", "))
            }
            (DisjointUnion, &[class, ref parts @ ..]) => {
                format!(
                    "{} ≡ {}, {}",
                    self.term(class),
                    self.operands(parts, " ⊔ "),
                    disjoint(parts)
                )
            }
            (InverseObjectProperties, &[first, second]) => {
                format!("{} ≡ {}", self.term(first), self.inverse(second))
            }
            (ObjectPropertyDomain | DataPropertyDomain, &[property, class]) => {
                format!("∃{}.⊤ ⊑ {}", self.term(property), self.term(class))
            }
            (ObjectPropertyRange | DataPropertyRange, &[property, range]) => {
                format!("⊤ ⊑ ∀{}.{}", self.term(property), self.operand(range))
            }
            (FunctionalObjectProperty | FunctionalDataProperty, &[property]) => {
                format!("⊤ ⊑ ≤1 {}", self.term(property))
            }
            (InverseFunctionalObjectProperty, &[property]) => {
                format!("⊤ ⊑ ≤1 {}", self.inverse(property))
            }
            (ReflexiveObjectProperty, &[property]) => format!("⊤ ⊑ ∃{}.Self", self.term(property)),
            (IrreflexiveObjectProperty, &[property]) => {
                format!("⊤ ⊑ ¬∃{}.Self", self.term(property))
            }
            (SymmetricObjectProperty, &[property]) => {
                format!("{} ⊑ {}", self.term(property), self.inverse(property))
            }
            (AsymmetricObjectProperty, &[property]) => {
                format!("Disjoint({}, {})", self.term(property), self.inverse(property))
            }
            (TransitiveObjectProperty, &[property]) => {
                format!("{0} ∘ {0} ⊑ {0}", self.term(property))
            }
            (HasKey, &[class, ref lists @ ..]) => {
                let properties = self.list(&key_properties(self.namer.terms, lists), ", ");
                format!("{} hasKey ({properties})", self.operand(class))
            }
            (SameIndividual | SameIndividualAtom, _) => self.list(arguments, " = "),
            (DifferentIndividuals | DifferentIndividualsAtom, [_, _]) => {
                self.list(arguments, " ≠ ")
            }
            (DifferentIndividuals, _) => format!("Different({})", self.list(arguments, ", ")),
            (ClassAssertion | ClassAtom | DataRangeAtom, &[class, individual])
                if self.namer.terms.applied(class).is_some() =>
            {
                format!("({})({})", self.term(class), self.term(individual))
            }
            (
                ClassAssertion
                | ObjectPropertyAssertion
                | DataPropertyAssertion
                | AnnotationAssertion
                | ClassAtom
                | DataRangeAtom
                | ObjectPropertyAtom
                | DataPropertyAtom
                | BuiltInAtom,
                &[predicate, ref rest @ ..],
            ) => format!("{}({})", self.term(predicate), self.list(rest, ", ")),
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, ref rest @ ..],
            ) => format!("¬{}({})", self.term(property), self.list(rest, ", ")),
            (DLSafeRule, _) => self.list(arguments, " → "),
            (Body, []) => "⊤".into(),
            (Head, []) => "⊥".into(),
            (Body | Head, _) => self.list(arguments, " ∧ "),
            (Declaration, &[entity]) => self.term(entity),
            _ => return None,
        })
    }

    /// Each facet of a datatype restriction with its value.
    pub fn facets(self, arguments: &[Term]) -> impl ExactSizeIterator<Item = String> {
        arguments.chunks_exact(2).map(move |pair| self.facet(pair[0], pair[1]))
    }

    /// A facet with its value, such as `≥ 18` or `length ≤ 3`.
    fn facet(self, facet: Term, value: Term) -> String {
        let Node::Iri(iri) = self.namer.terms.node(facet) else { return self.name(value) };
        let relation = match short_name(iri) {
            "minInclusive" => "≥",
            "minExclusive" => ">",
            "maxInclusive" => "≤",
            "maxExclusive" => "<",
            "minLength" => "length ≥",
            "maxLength" => "length ≤",
            "langRange" => "language",
            other => &printable(other, LONGEST_NAME),
        };
        format!("{relation} {}", self.name(value))
    }

    fn inverse(self, property: Term) -> String {
        match self.namer.terms.applied(property) {
            Some((Keyword::ObjectInverseOf, &[inner])) => self.term(inner),
            _ => format!("{}⁻", self.term(property)),
        }
    }

    /// In parentheses if it would not bind more tightly than the operator around it.
    fn operand(self, term: Term) -> String {
        use Keyword::*;
        match self.namer.terms.applied(term) {
            Some((ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf, _)) => {
                format!("({})", self.term(term))
            }
            _ => self.term(term),
        }
    }

    fn operands(self, terms: &[Term], separator: &str) -> String {
        join(terms, separator, |term| self.operand(term))
    }

    fn list(self, terms: &[Term], separator: &str) -> String {
        join(terms, separator, |term| self.term(term))
    }
}

/// The properties of both lists of a `HasKey`.
pub(crate) fn key_properties(terms: &Terms, lists: &[Term]) -> Vec<Term> {
    let lists = lists.iter().filter_map(|&list| terms.applied(list));
    lists.flat_map(|(_, properties)| properties).copied().collect()
}

fn join(terms: &[Term], separator: &str, write: impl Fn(Term) -> String) -> String {
    let mut parts: Vec<String> = terms.iter().take(LONGEST_LIST).map(|&term| write(term)).collect();
    if terms.len() > LONGEST_LIST {
        parts.push(format!("… {} more", with_commas(terms.len() - LONGEST_LIST)));
    }
    parts.join(separator)
}
