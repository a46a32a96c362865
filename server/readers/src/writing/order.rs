//! The order in which the OWL API, and so Protégé and ROBOT, sort what they write.

use std::cmp::Ordering;

use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::DocumentStatement;

/// Only keywords that may stand at the same place are ever compared. Those before
/// [`FIRST_AFTER_NAMES`] even come before a name.
#[rustfmt::skip]
const KEYWORDS: &[Keyword] = {
    use Keyword::*;
    &[
        DataUnionOf, Variable,
        Class, ObjectProperty, DataProperty, NamedIndividual, AnnotationProperty, Datatype,
        ObjectIntersectionOf, ObjectUnionOf, ObjectComplementOf, ObjectOneOf, ObjectSomeValuesFrom,
        ObjectAllValuesFrom, ObjectHasValue, ObjectMinCardinality, ObjectExactCardinality,
        ObjectMaxCardinality, ObjectHasSelf, DataSomeValuesFrom, DataAllValuesFrom, DataHasValue,
        DataMinCardinality, DataExactCardinality, DataMaxCardinality,
        DataComplementOf, DataOneOf, DataIntersectionOf, DatatypeRestriction,
        ClassAtom, DataRangeAtom, ObjectPropertyAtom, DataPropertyAtom, BuiltInAtom,
        SameIndividualAtom, DifferentIndividualsAtom,
        Annotation, Declaration, EquivalentClasses, SubClassOf, DisjointClasses, DisjointUnion,
        ClassAssertion, SameIndividual, DifferentIndividuals, ObjectPropertyAssertion,
        NegativeObjectPropertyAssertion, DataPropertyAssertion, NegativeDataPropertyAssertion,
        EquivalentObjectProperties, SubObjectPropertyOf, InverseObjectProperties,
        FunctionalObjectProperty, InverseFunctionalObjectProperty, SymmetricObjectProperty,
        AsymmetricObjectProperty, TransitiveObjectProperty, ReflexiveObjectProperty,
        IrreflexiveObjectProperty, ObjectPropertyDomain, ObjectPropertyRange,
        DisjointObjectProperties, ObjectPropertyChain, EquivalentDataProperties, SubDataPropertyOf,
        FunctionalDataProperty, DataPropertyDomain, DataPropertyRange, DisjointDataProperties,
        HasKey, DLSafeRule, AnnotationAssertion, SubAnnotationPropertyOf, AnnotationPropertyRange,
        AnnotationPropertyDomain, DatatypeDefinition,
        ObjectInverseOf, Body, Head, List,
    ]
};
const FIRST_AFTER_NAMES: usize = 2;

#[rustfmt::skip]
const FACETS: [&str; 11] = [
    "length", "minLength", "maxLength", "pattern", "minInclusive", "minExclusive", "maxInclusive",
    "maxExclusive", "totalDigits", "fractionDigits", "langRange",
];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum TermRank {
    KeywordBeforeNames(usize),
    Iri(usize),
    Anonymous,
    Keyword(usize),
    Literal,
    Number(u64),
}

pub(crate) struct OwlApiOrder<'a> {
    pub terms: &'a Terms,
    iri_ranks: FxHashMap<Term, usize>,
    /// By the keyword's number.
    keyword_ranks: Vec<usize>,
}

impl<'a> OwlApiOrder<'a> {
    /// It orders the terms that are made of the IRIs in `statements`.
    pub fn new(terms: &'a Terms, statements: &[DocumentStatement]) -> OwlApiOrder<'a> {
        let mut iris = FxHashSet::from_iter([vocabulary::THING, vocabulary::LITERAL]);
        for statement in statements {
            statement.for_each_leaf(terms, |leaf| match terms.node(leaf) {
                Node::Iri(_) => iris.extend([leaf]),
                Node::Literal { datatype, .. } => iris.extend([datatype]),
                _ => {}
            });
        }
        let mut iris = Vec::from_iter(iris);
        iris.sort_by_cached_key(|&iri| iri_key(terms.iri_of(iri).unwrap_or_default()));
        let mut keyword_ranks = vec![0; Keyword::List as usize + 1];
        KEYWORDS
            .iter()
            .zip(0..)
            .for_each(|(&keyword, rank)| keyword_ranks[keyword as usize] = rank);
        OwlApiOrder { terms, iri_ranks: iris.into_iter().zip(0..).collect(), keyword_ranks }
    }

    /// Also keeps only the first of equal ones.
    pub fn sort_statements(&self, statements: &mut Vec<DocumentStatement>) {
        statements.sort_by(|a, b| {
            let by_annotations = || self.compare_lists(&a.annotations, &b.annotations);
            self.compare(a.axiom, b.axiom).then_with(by_annotations)
        });
        statements.dedup_by(|a, b| a.axiom == b.axiom && a.annotations == b.annotations);
    }

    pub fn sort(&self, terms: &mut [Term]) {
        terms.sort_by(|&a, &b| self.compare(a, b));
    }

    /// The operands of sets must be sorted already.
    pub fn compare(&self, a: Term, b: Term) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        self.rank(a).cmp(&self.rank(b)).then_with(|| {
            match (self.terms.node(a), self.terms.node(b)) {
                (Node::Anonymous { label, .. }, Node::Anonymous { label: other, .. }) => {
                    label.cmp(other)
                }
                (
                    Node::Literal { lexical, datatype, language },
                    Node::Literal { lexical: text, datatype: other, language: tag },
                ) => self.compare(datatype, other).then((lexical, language).cmp(&(text, tag))),
                (Node::Apply(keyword, left), Node::Apply(_, right)) => {
                    self.compare_arguments(keyword, left, right)
                }
                _ => Ordering::Equal,
            }
        })
    }

    pub fn compare_lists(&self, left: &[Term], right: &[Term]) -> Ordering {
        let mut orderings = left.iter().zip(right).map(|(&a, &b)| self.compare(a, b));
        orderings.find(|it| it.is_ne()).unwrap_or(left.len().cmp(&right.len()))
    }

    fn compare_arguments(&self, keyword: Keyword, left: &[Term], right: &[Term]) -> Ordering {
        use Keyword::*;
        let second_first = |filler: Term| {
            let key = |it: &[Term]| [it[1], it[0], it.get(2).copied().unwrap_or(filler)];
            self.compare_lists(&key(left), &key(right))
        };
        match keyword {
            DataMinCardinality | DataMaxCardinality | DataExactCardinality => {
                second_first(vocabulary::LITERAL)
            }
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality => {
                second_first(vocabulary::THING)
            }
            ClassAssertion
            | ObjectPropertyAssertion
            | NegativeObjectPropertyAssertion
            | DataPropertyAssertion
            | NegativeDataPropertyAssertion
            | AnnotationAssertion => second_first(vocabulary::THING),
            Annotation => {
                let [left, right] = [left, right].map(|it| it.split_at(it.len() - 2));
                self.compare_lists(left.1, right.1)
                    .then_with(|| self.compare_lists(left.0, right.0))
            }
            // These are written as they were read, but compared as sets.
            Body | Head | InverseObjectProperties => {
                let [mut left_set, mut right_set] = [left.to_vec(), right.to_vec()];
                self.sort(&mut left_set);
                self.sort(&mut right_set);
                self.compare_lists(&left_set, &right_set)
                    .then_with(|| self.compare_lists(left, right))
            }
            _ => self.compare_lists(left, right),
        }
    }

    fn rank(&self, term: Term) -> TermRank {
        let of_keyword = |keyword: Keyword| match self.keyword_ranks[keyword as usize] {
            rank @ ..FIRST_AFTER_NAMES => TermRank::KeywordBeforeNames(rank),
            rank => TermRank::Keyword(rank),
        };
        match self.terms.node(term) {
            Node::Iri(_) => TermRank::Iri(self.iri_ranks[&term]),
            Node::Anonymous { .. } => TermRank::Anonymous,
            Node::Literal { .. } => TermRank::Literal,
            Node::Number(number) => TermRank::Number(number),
            Node::Apply(Keyword::SubObjectPropertyOf, &[sub, _])
                if matches!(self.terms.applied(sub), Some((Keyword::ObjectPropertyChain, _))) =>
            {
                of_keyword(Keyword::ObjectPropertyChain)
            }
            Node::Apply(keyword, _) => of_keyword(keyword),
        }
    }
}

/// Facets have an order of their own. Other IRIs go by their namespace, then by their local name.
pub(crate) fn iri_key(iri: &str) -> (Option<usize>, &str, &str) {
    let (namespace, local) = split_iri(iri);
    let facet = FACETS.iter().position(|&facet| facet == local && vocabulary::is_built_in(iri));
    (facet, namespace, local)
}

/// The local name is the longest end that is an XML name without a colon.
pub(super) fn split_iri(iri: &str) -> (&str, &str) {
    let tail = &iri[iri.trim_end_matches(is_name_character).len()..];
    iri.split_at(iri.len() - tail.trim_start_matches(|it| !starts_name(it)).len())
}

fn starts_name(character: char) -> bool {
    character != ':' && horned_pretty_rdf::is_name_start_char(character)
}

fn is_name_character(character: char) -> bool {
    character != ':' && horned_pretty_rdf::is_name_char(character)
}
