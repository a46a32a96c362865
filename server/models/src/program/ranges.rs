//! Data ranges that stand in the bodies of rules.
//!
//! No rule derives them. A known value is simply tested, so an ontology that sorts its individuals
//! by their values needs no choice.

use owl_lsp_matrix::values::{self, Value, ValueSet};
use owl_lsp_matrix::{Caveat, Name};
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ConceptId, Kind, Program};
use crate::roles::RoleId;

#[derive(Clone, Copy)]
pub(crate) struct Tested {
    pub role: RoleId,
    pub inside: ConceptId,
    pub outside: ConceptId,
}

#[derive(Default)]
pub(crate) struct Ranges {
    pub all: Vec<Tested>,
    known: FxHashSet<(RoleId, ConceptId)>,
    /// Those with one value, by its canonical literal, and the rest.
    single: FxHashMap<Term, Vec<ConceptId>>,
    wide: Vec<ConceptId>,
    /// For each role, the values in none of its wide ranges.
    untested: Vec<(RoleId, ValueSet)>,
}

impl Program {
    /// The complement of a data range, which is from now on tested on the role's values.
    pub(super) fn tested_complement(
        &mut self,
        role: RoleId,
        outside: ConceptId,
    ) -> Result<Option<ConceptId>, Caveat> {
        let Kind::Values(signed, set) = self.concepts[outside.index()].kind.clone() else {
            return Ok(None);
        };
        let inside = self.name(Name::Values(signed.complement()))?;
        let ranges = &mut self.ranges;
        if ranges.known.insert((role, inside)) {
            ranges.all.push(Tested { role, inside, outside });
            let known = ranges.untested.iter().position(|entry| entry.0 == role);
            ranges.untested.extend(known.is_none().then(|| (role, ValueSet::all())));
            let last = ranges.untested.len() - 1;
            match self.terms.node(signed.expression) {
                Node::Apply(Keyword::DataOneOf, &[literal])
                    if signed.negated && is_canonical(&self.terms, literal) =>
                {
                    ranges.single.entry(literal).or_default().push(inside)
                }
                _ => {
                    ranges.wide.push(inside);
                    let rest = &mut ranges.untested[known.unwrap_or(last)].1;
                    *rest = rest.intersection(&set);
                }
            }
            self.changes.sweeping = true;
        }
        Ok(Some(inside))
    }

    fn meets(&self, range: ConceptId, values: &ValueSet) -> bool {
        matches!(&self.concepts[range.index()].kind, Kind::Values(_, set) if !set.intersection(values).is_empty())
    }

    /// The tested ranges that hold the value of this canonical literal.
    pub(crate) fn ranges_holding(&self, literal: Term, value: &Value) -> Vec<ConceptId> {
        let single = self.ranges.single.get(&literal).into_iter().flatten().copied();
        let value = ValueSet::singleton(value);
        single
            .chain(self.ranges.wide.iter().copied().filter(|&it| self.meets(it, &value)))
            .collect()
    }

    /// The tests that an unknown one of `values` must face as a value of `roles`. There are none
    /// if it can fail them all, and still differ from any number of other values.
    pub(crate) fn tests_for(&self, roles: &[RoleId], values: &ValueSet) -> Vec<Tested> {
        let applies = |tested: RoleId| roles.iter().any(|&role| self.roles.implies(role, tested));
        let mut untested = self.ranges.untested.iter().filter(|it| applies(it.0)).peekable();
        if untested.peek().is_none() {
            return Vec::new();
        }
        let rest = untested.fold(values.clone(), |rest, entry| rest.intersection(&entry.1));
        if rest.is_exact() && rest.size() == u64::MAX {
            return Vec::new();
        }
        let tests = self.ranges.all.iter().copied();
        tests.filter(|test| applies(test.role) && self.meets(test.inside, values)).collect()
    }
}

fn is_canonical(terms: &Terms, literal: Term) -> bool {
    matches!(values::value(terms, literal), Ok(Some(it)) if values::literal(terms, &it) == literal)
}
