//! Sets of data values, closed under the Boolean operations.

use std::sync::{Arc, LazyLock};

use crate::operation::{INTERSECTION, SetOperation, UNION};
use crate::regular::dfa::TooComplex;
use crate::symbolic_set::SymbolicSet;
use crate::value::Value;

#[derive(Debug)]
struct CountedSet {
    symbolic: SymbolicSet,
    size: u64,
}

static EVERYTHING: LazyLock<Arc<CountedSet>> =
    LazyLock::new(|| Arc::new(CountedSet { symbolic: SymbolicSet::full(), size: u64::MAX }));
static NOTHING: LazyLock<Arc<CountedSet>> =
    LazyLock::new(|| Arc::new(CountedSet { symbolic: SymbolicSet::empty(), size: 0 }));

/// A symbolic set with finitely many exceptions, so that listed values never touch an automaton.
#[derive(Clone, Debug)]
pub struct ValueSet {
    base: Arc<CountedSet>,
    /// Sorted: the members outside the base.
    added: Vec<Value>,
    /// Sorted: the values of the base that are no members.
    removed: Vec<Value>,
    exact: bool,
}

fn counted(symbolic: SymbolicSet) -> Result<Arc<CountedSet>, TooComplex> {
    let size = symbolic.size()?;
    Ok(if size == 0 { NOTHING.clone() } else { Arc::new(CountedSet { symbolic, size }) })
}

fn combine_bases(
    a: &Arc<CountedSet>,
    b: &Arc<CountedSet>,
    operation: SetOperation,
) -> Result<Arc<CountedSet>, TooComplex> {
    for (constant, other) in [(a, b), (b, a)] {
        let inside = Arc::ptr_eq(constant, &EVERYTHING);
        if inside || constant.size == 0 {
            let is_neutral = operation(inside, true) != operation(inside, false);
            return Ok(if is_neutral { other } else { constant }.clone());
        }
    }
    if Arc::ptr_eq(a, b) {
        Ok(a.clone())
    } else {
        counted(a.symbolic.combine(&b.symbolic, operation)?)
    }
}

impl ValueSet {
    fn whole(base: Arc<CountedSet>) -> ValueSet {
        ValueSet { base, added: Vec::new(), removed: Vec::new(), exact: true }
    }

    pub(crate) fn of_symbolic(symbolic: SymbolicSet) -> Result<ValueSet, TooComplex> {
        counted(symbolic).map(ValueSet::whole)
    }

    pub fn all() -> ValueSet {
        ValueSet::whole(EVERYTHING.clone())
    }

    pub fn singleton(value: &Value) -> ValueSet {
        ValueSet::from_iter([value.clone()])
    }

    /// False once an automaton has outgrown its limit. The set is then a superset of the true one:
    /// what it lacks is surely lacking, but what it holds may not be there.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    pub fn intersection(&self, other: &ValueSet) -> ValueSet {
        self.combine(other, INTERSECTION)
            .unwrap_or_else(|_| ValueSet { exact: false, ..self.clone() })
    }

    pub fn union(&self, other: &ValueSet) -> ValueSet {
        self.combine(other, UNION).unwrap_or_else(|_| ValueSet { exact: false, ..ValueSet::all() })
    }

    pub fn complement(&self) -> ValueSet {
        let base = match &self.base {
            _ if !self.exact => Err(TooComplex),
            base if base.size == 0 => Ok(EVERYTHING.clone()),
            base => base.symbolic.combine(&NOTHING.symbolic, |a, _| !a).and_then(counted),
        };
        match base {
            Ok(base) => ValueSet {
                base,
                added: self.removed.clone(),
                removed: self.added.clone(),
                exact: true,
            },
            Err(TooComplex) => ValueSet { exact: false, ..ValueSet::all() },
        }
    }

    fn combine(&self, other: &ValueSet, operation: SetOperation) -> Result<ValueSet, TooComplex> {
        let mut result = ValueSet::whole(combine_bases(&self.base, &other.base, operation)?);
        let is_list = |set: &&ValueSet| set.base.size == 0 && !operation(false, true);
        let shortest_list =
            [self, other].into_iter().filter(is_list).min_by_key(|set| set.added.len());
        let mut exceptions: Vec<&Value> = match shortest_list {
            Some(list) => list.added.iter().collect(),
            None => {
                [self, other].iter().flat_map(|set| set.added.iter().chain(&set.removed)).collect()
            }
        };
        exceptions.sort();
        exceptions.dedup();
        for value in exceptions {
            match (operation(self.contains(value), other.contains(value)), result.in_base(value)) {
                (true, false) => result.added.push(value.clone()),
                (false, true) => result.removed.push(value.clone()),
                _ => {}
            }
        }
        result.exact = (self.exact && other.exact) || result.is_empty();
        Ok(result)
    }

    fn in_base(&self, value: &Value) -> bool {
        self.base.size > 0 && self.base.symbolic.contains(&value.0)
    }

    pub fn contains(&self, value: &Value) -> bool {
        if self.in_base(value) {
            self.removed.binary_search(value).is_err()
        } else {
            self.added.binary_search(value).is_ok()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.size() == 0
    }

    /// `u64::MAX` stands for that many or more.
    pub fn size(&self) -> u64 {
        match self.base.size {
            u64::MAX => u64::MAX,
            size => (size - self.removed.len() as u64).saturating_add(self.added.len() as u64),
        }
    }

    /// Up to `limit` distinct members. Only an infinite set has members that no literal denotes,
    /// such as irrational numbers, and those are left out.
    pub fn members(&self, limit: usize) -> Vec<Value> {
        let mut members: Vec<Value> = self.added.iter().take(limit).cloned().collect();
        let wanted = limit - members.len();
        if wanted > 0 && self.base.size > 0 {
            let candidates = self.base.symbolic.members(wanted.saturating_add(self.removed.len()));
            let kept = |value: &Value| self.removed.binary_search(value).is_err();
            members.extend(candidates.into_iter().map(Value::from).filter(kept).take(wanted));
        }
        members
    }
}

impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> ValueSet {
        let mut added: Vec<Value> = values.into_iter().collect();
        added.sort();
        added.dedup();
        ValueSet { added, ..ValueSet::whole(NOTHING.clone()) }
    }
}
