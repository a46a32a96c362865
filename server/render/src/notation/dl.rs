//! Description logic notation.

use owl_lsp_matrix::Signed;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::{Notation, with_commas};

/// Longer lists of operands are cut, with a count of the rest.
const LONGEST_LIST: usize = 50;

impl Notation<'_> {
    /// An axiom or an expression, such as `Penguin ⊑ Bird ⊓ ¬Flier`.
    pub fn dl(self, term: Term) -> String {
        let Some((keyword, arguments)) = self.applied(term) else {
            return match term {
                vocabulary::THING => "⊤".into(),
                vocabulary::NOTHING => "⊥".into(),
                _ => self.name(term),
            };
        };
        self.dl_expression(keyword, arguments)
            .or_else(|| self.dl_axiom(keyword, arguments))
            .unwrap_or_else(|| format!("{}({})", keyword.as_str(), self.dl_list(arguments, ", ")))
    }

    pub(crate) fn dl_signed(self, signed: Signed) -> String {
        let plain = self.english().plain(signed.into());
        match plain.negated {
            true => format!("¬{}", self.operand(plain.term)),
            false => self.dl(plain.term),
        }
    }

    fn dl_expression(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let restriction = |sign: &str, properties: &[Term], filler: Term| {
            format!("{sign}{}.{}", self.dl_list(properties, ","), self.operand(filler))
        };
        let count = |sign: &str, number: Term, property: Term, filler: &[Term]| {
            let filler = filler.first().map(|&filler| format!(".{}", self.operand(filler)));
            let (number, property) = (self.name(number), self.dl(property));
            format!("{sign}{number} {property}{}", filler.unwrap_or_default())
        };
        Some(match (keyword, arguments) {
            (ObjectInverseOf, &[property]) => format!("{}⁻", self.dl(property)),
            (ObjectPropertyChain, _) => self.dl_list(arguments, " ∘ "),
            (ObjectIntersectionOf | DataIntersectionOf, _) => self.operands(arguments, " ⊓ "),
            (ObjectUnionOf | DataUnionOf, _) => self.operands(arguments, " ⊔ "),
            (ObjectComplementOf | DataComplementOf, &[inner]) => {
                format!("¬{}", self.operand(inner))
            }
            (ObjectOneOf | DataOneOf, _) => format!("{{{}}}", self.dl_list(arguments, ", ")),
            (DatatypeRestriction, &[datatype, ref facets @ ..]) => {
                let facets = facets.chunks_exact(2).map(|pair| self.facet(pair[0], pair[1]));
                format!("{}[{}]", self.name(datatype), facets.collect::<Vec<_>>().join(", "))
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[ref properties @ .., filler]) => {
                restriction("∃", properties, filler)
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[ref properties @ .., filler]) => {
                restriction("∀", properties, filler)
            }
            (ObjectHasValue | DataHasValue, &[property, value]) => {
                format!("∃{}.{{{}}}", self.dl(property), self.name(value))
            }
            (ObjectHasSelf, &[property]) => format!("∃{}.Self", self.dl(property)),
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

    fn dl_axiom(self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let disjoint = |members: &[Term]| match members {
            [_, _] => format!("{} ⊑ ⊥", self.operands(members, " ⊓ ")),
            _ => format!("Disjoint({})", self.dl_list(members, ", ")),
        };
        Some(match (keyword, arguments) {
            (SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf, _) => {
                self.dl_list(arguments, " ⊑ ")
            }
            (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties, _)
            | (DatatypeDefinition, _) => self.dl_list(arguments, " ≡ "),
            (DisjointClasses, _) => disjoint(arguments),
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                format!("Disjoint({})", self.dl_list(arguments, ", "))
            }
            (DisjointUnion, &[class, ref parts @ ..]) => {
                format!("{} ≡ {}, {}", self.dl(class), self.operands(parts, " ⊔ "), disjoint(parts))
            }
            (InverseObjectProperties, &[first, second]) => {
                format!("{} ≡ {}", self.dl(first), self.dl_inverse(second))
            }
            (ObjectPropertyDomain | DataPropertyDomain, &[property, class]) => {
                format!("∃{}.⊤ ⊑ {}", self.dl(property), self.dl(class))
            }
            (ObjectPropertyRange | DataPropertyRange, &[property, range]) => {
                format!("⊤ ⊑ ∀{}.{}", self.dl(property), self.operand(range))
            }
            (FunctionalObjectProperty | FunctionalDataProperty, &[property]) => {
                format!("⊤ ⊑ ≤1 {}", self.dl(property))
            }
            (InverseFunctionalObjectProperty, &[property]) => {
                format!("⊤ ⊑ ≤1 {}", self.dl_inverse(property))
            }
            (ReflexiveObjectProperty, &[property]) => format!("⊤ ⊑ ∃{}.Self", self.dl(property)),
            (IrreflexiveObjectProperty, &[property]) => format!("⊤ ⊑ ¬∃{}.Self", self.dl(property)),
            (SymmetricObjectProperty, &[property]) => {
                format!("{} ⊑ {}", self.dl(property), self.dl_inverse(property))
            }
            (AsymmetricObjectProperty, &[property]) => {
                format!("Disjoint({}, {})", self.dl(property), self.dl_inverse(property))
            }
            (TransitiveObjectProperty, &[property]) => {
                format!("{0} ∘ {0} ⊑ {0}", self.dl(property))
            }
            (HasKey, &[class, ref lists @ ..]) => {
                let properties = self.dl_list(&self.key_properties(lists), ", ");
                format!("{} hasKey ({properties})", self.operand(class))
            }
            (SameIndividual | SameIndividualAtom, _) => self.dl_list(arguments, " = "),
            (DifferentIndividuals | DifferentIndividualsAtom, [_, _]) => {
                self.dl_list(arguments, " ≠ ")
            }
            (DifferentIndividuals, _) => format!("Different({})", self.dl_list(arguments, ", ")),
            (ClassAssertion | ClassAtom | DataRangeAtom, &[class, individual])
                if self.applied(class).is_some() =>
            {
                format!("({})({})", self.dl(class), self.dl(individual))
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
            ) => format!("{}({})", self.dl(predicate), self.dl_list(rest, ", ")),
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, ref rest @ ..],
            ) => format!("¬{}({})", self.dl(property), self.dl_list(rest, ", ")),
            (DLSafeRule, _) => self.dl_list(arguments, " → "),
            (Body, []) => "⊤".into(),
            (Head, []) => "⊥".into(),
            (Body | Head, _) => self.dl_list(arguments, " ∧ "),
            (Declaration, &[entity]) => self.dl(entity),
            _ => return None,
        })
    }

    /// The properties of both lists of a `HasKey`.
    pub(crate) fn key_properties(self, lists: &[Term]) -> Vec<Term> {
        lists
            .iter()
            .filter_map(|&list| self.applied(list))
            .flat_map(|list| list.1)
            .copied()
            .collect()
    }

    fn dl_inverse(self, property: Term) -> String {
        match self.applied(property) {
            Some((Keyword::ObjectInverseOf, &[inner])) => self.dl(inner),
            _ => format!("{}⁻", self.dl(property)),
        }
    }

    /// In parentheses if it would not bind more tightly than the operator around it.
    fn operand(self, term: Term) -> String {
        use Keyword::*;
        match self.applied(term) {
            Some((ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf, _)) => {
                format!("({})", self.dl(term))
            }
            _ => self.dl(term),
        }
    }

    fn operands(self, terms: &[Term], separator: &str) -> String {
        join(terms, separator, |term| self.operand(term))
    }

    fn dl_list(self, terms: &[Term], separator: &str) -> String {
        join(terms, separator, |term| self.dl(term))
    }
}

fn join(terms: &[Term], separator: &str, write: impl Fn(Term) -> String) -> String {
    let mut parts: Vec<String> = terms.iter().take(LONGEST_LIST).map(|&term| write(term)).collect();
    if terms.len() > LONGEST_LIST {
        parts.push(format!("… {} more", with_commas(terms.len() - LONGEST_LIST)));
    }
    parts.join(separator)
}
