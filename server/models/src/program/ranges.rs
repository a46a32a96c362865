//! Data ranges that stand in the bodies of rules.
//!
//! No rule derives them. A known value is simply tested, so an ontology that sorts its individuals
//! by their values needs no choice.

use owl_lsp_datatypes::{Value, ValueSet};
use owl_lsp_matrix::values;
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::concepts::{ConceptKind, ConceptTable};
use super::ids::ConceptId;
use crate::roles::{RoleHierarchy, RoleId};

/// Each value of `role` must show whether it is in a data range or in its complement.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct RangeTest {
    pub role: RoleId,
    pub inside: ConceptId,
    pub outside: ConceptId,
}

/// The values that are in none of a role's wide ranges.
struct UntestedValues {
    role: RoleId,
    values: ValueSet,
}

#[derive(Default)]
pub(crate) struct RangeTests {
    tests: Vec<RangeTest>,
    known: FxHashSet<RangeTest>,
    /// The ranges with one value, by its canonical literal.
    singletons: FxHashMap<Term, Vec<ConceptId>>,
    /// The other ranges.
    wide: Vec<ConceptId>,
    untested: Vec<UntestedValues>,
}

impl RangeTests {
    pub fn is_empty(&self) -> bool {
        self.tests.is_empty()
    }

    pub fn roles(&self) -> impl Iterator<Item = RoleId> {
        self.untested.iter().map(|it| it.role)
    }

    /// Returns whether the test is new.
    pub(super) fn insert(
        &mut self,
        terms: &Terms,
        concepts: &ConceptTable,
        test: RangeTest,
    ) -> bool {
        let ConceptKind::Values(outside, outside_values) = &concepts[test.outside].kind else {
            return false;
        };
        if !self.known.insert(test) {
            return false;
        }
        self.tests.push(test);
        let at = self.untested.iter().position(|it| it.role == test.role).unwrap_or_else(|| {
            self.untested.push(UntestedValues { role: test.role, values: ValueSet::all() });
            self.untested.len() - 1
        });
        match terms.node(outside.expression) {
            Node::Apply(Keyword::DataOneOf, &[literal])
                if outside.negated && is_canonical(terms, literal) =>
            {
                self.singletons.entry(literal).or_default().push(test.inside)
            }
            _ => {
                self.wide.push(test.inside);
                self.untested[at].values = self.untested[at].values.intersection(outside_values);
            }
        }
        true
    }

    pub fn iter(&self) -> impl Iterator<Item = RangeTest> {
        self.tests.iter().copied()
    }

    /// The tested ranges that hold the value of this canonical literal.
    pub fn holding(&self, concepts: &ConceptTable, literal: Term, value: &Value) -> Vec<ConceptId> {
        let singletons = self.singletons.get(&literal).into_iter().flatten().copied();
        let value = ValueSet::singleton(value);
        let wide = self.wide.iter().copied().filter(|&range| overlaps(concepts, range, &value));
        singletons.chain(wide).collect()
    }

    /// The tests that an unknown one of `values` must face as a value of `roles`. There are none
    /// if it can fail them all, and still differ from any number of other values.
    pub fn for_unknown(
        &self,
        concepts: &ConceptTable,
        hierarchy: &RoleHierarchy,
        roles: &[RoleId],
        values: &ValueSet,
    ) -> Vec<RangeTest> {
        let applies = |tested: RoleId| roles.iter().any(|&role| hierarchy.implies(role, tested));
        let mut untested = self.untested.iter().filter(|it| applies(it.role)).peekable();
        if untested.peek().is_none() {
            return Vec::new();
        }
        let rest = untested.fold(values.clone(), |rest, it| rest.intersection(&it.values));
        if rest.is_exact() && rest.size() == u64::MAX {
            return Vec::new();
        }
        let tests = self.tests.iter().copied();
        tests.filter(|test| applies(test.role) && overlaps(concepts, test.inside, values)).collect()
    }
}

pub(crate) fn overlaps(concepts: &ConceptTable, range: ConceptId, values: &ValueSet) -> bool {
    let ConceptKind::Values(_, set) = &concepts[range].kind else { return false };
    !set.intersection(values).is_empty()
}

/// It interns nothing, since another thread may be normalizing.
fn is_canonical(terms: &Terms, literal: Term) -> bool {
    let Ok(Some(value)) = values::value(terms, literal) else { return false };
    let parts = value.lexical();
    terms.find_iri(&parts.datatype).is_some_and(|datatype| {
        terms.node(literal)
            == Node::Literal { lexical: &parts.text, datatype, language: &parts.language }
    })
}
