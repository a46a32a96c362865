//! Copies of the theory rules: equality, counting and data values.

use owl_lsp_datatypes::{Value, ValueSet};
use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Function, InstanceSource, Interrupted, Name, Neighbours,
    Signed, Slot, Sort, Theory, values,
};
use rustc_hash::FxHashMap;

use super::ground_matrix::{EQUAL, FlatAtom, FlatLiteral, FlatPredicate};
use super::limits::LimitCheck;
use super::path::{GrowingPath, SkolemRequest};
use super::triggers::UNBOUND;

/// Neighbours are counted one by one, so a greater number is followed only in part.
const MOST_WITNESSES: u64 = 64;

/// A true atom that counts the neighbours of its term.
#[derive(Clone, Copy)]
struct TrueCount {
    atom: FlatAtom,
    count: Count,
}

pub(super) struct TheoryRules<'a> {
    tested_ranges: &'a [Signed],
    at_least: Vec<TrueCount>,
    at_most: Vec<TrueCount>,
    data_terms: Vec<Slot>,
    /// Of the data terms that are literals of a known datatype.
    values: FxHashMap<Slot, Value>,
    /// None for a range whose values are not known.
    value_sets: FxHashMap<Signed, Option<ValueSet>>,
    is_exact: bool,
}

impl<'a> TheoryRules<'a> {
    pub fn new(tested_ranges: &'a [Signed]) -> Self {
        TheoryRules {
            tested_ranges,
            at_least: Vec::new(),
            at_most: Vec::new(),
            data_terms: Vec::new(),
            values: FxHashMap::default(),
            value_sets: FxHashMap::default(),
            is_exact: true,
        }
    }

    /// Whether every count and data range was followed in full.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Makes the copies that a newly true atom calls for.
    pub fn follow(&mut self, path: &mut GrowingPath, atom: FlatAtom) {
        let [first, second] = atom.terms;
        match *path.ground.predicates.get(atom.predicate) {
            FlatPredicate::Exists(sort) => return self.follow_new_term(path, first, sort),
            FlatPredicate::Is(Concept::AtLeast(count)) => {
                self.at_least.push(TrueCount { atom, count });
                self.is_exact &= count.number <= MOST_WITNESSES;
                for function in witness_functions(count) {
                    path.request(SkolemRequest { function, argument: first, unless: Vec::new() });
                }
            }
            FlatPredicate::Is(Concept::AtMost(count)) => {
                self.at_most.push(TrueCount { atom, count })
            }
            FlatPredicate::Equal if first != second => {
                for [from, to] in atom.orientations() {
                    for known in path.atoms().about(from).to_vec() {
                        substitute(path, known, from, to);
                    }
                }
            }
            _ => {}
        }
        for term in atom.terms {
            for [from, to] in path.atoms().matching(EQUAL, [term, UNBOUND]).to_vec() {
                substitute(path, atom, from, to);
            }
        }
    }

    /// What holds of a term from the start.
    fn follow_new_term(&mut self, path: &mut GrowingPath, term: Slot, sort: Sort) {
        copy(path, Theory::Reflexivity, [FlatAtom::equal(term, term).negative()]);
        if sort == Sort::Data {
            self.data_terms.push(term);
            if let Argument::Constant(literal) = *path.ground.terms.get(term)
                && let Ok(Some(value)) = values::value(path.ground.store, literal)
            {
                self.values.insert(term, value);
            }
            for &range in self.tested_ranges {
                let sides = [range.complement(), range]
                    .map(|side| membership(path, Name::Values(side), term).negative());
                copy(path, Theory::Values, sides);
            }
        }
    }

    /// The rules that look at several terms at once. They wait until all else is done.
    pub fn check(
        &mut self,
        path: &mut GrowingPath,
        limits: &mut LimitCheck,
    ) -> Result<(), Interrupted> {
        for &at_least in &self.at_least {
            limits.step()?;
            check_at_least(path, at_least);
        }
        for &at_most in &self.at_most {
            limits.step()?;
            check_at_most(path, at_most);
        }
        for index in 0..self.data_terms.len() {
            limits.step()?;
            self.check_value(path, self.data_terms[index]);
        }
        Ok(())
    }

    /// A term with more candidates than there are data terms can always differ from all others.
    /// Any other must be one of its candidates.
    fn check_value(&mut self, path: &mut GrowingPath, term: Slot) {
        let store = path.ground.store;
        let mut equals = path.atoms().matching(EQUAL, [term, UNBOUND]).iter().map(|&[_, it]| it);
        let equal_literal = equals.find(|other| *other != term && self.values.contains_key(other));
        let mut candidates = match (self.values.get(&term), equal_literal) {
            (Some(_), Some(other)) => {
                return copy(path, Theory::Values, [FlatAtom::equal(term, other).positive()]);
            }
            (None, Some(_)) => return,
            (Some(own), None) => ValueSet::singleton(own),
            (None, None) => ValueSet::all(),
        };
        let mut literals = Vec::new();
        for &atom in path.atoms().about(term) {
            let predicate = path.ground.predicates.get(atom.predicate);
            let FlatPredicate::Is(Concept::Name(Name::Values(range))) = *predicate else {
                continue;
            };
            let set = self.value_sets.entry(range).or_insert_with(|| {
                let set = values::set(store, range.expression).ok()?;
                Some(if range.negated { set.complement() } else { set })
            });
            let Some(set) = set else {
                self.is_exact = false;
                continue;
            };
            candidates = candidates.intersection(set);
            literals.push(atom.positive());
            if candidates.is_empty() {
                return copy(path, Theory::Values, literals);
            }
        }
        self.is_exact &= candidates.is_exact();
        let data_terms = self.data_terms.len();
        if !self.values.contains_key(&term) && candidates.size() <= data_terms as u64 {
            for value in candidates.members(data_terms) {
                let literal = Argument::Constant(values::literal(store, &value));
                let constant = path.ground.terms.number(literal);
                path.introduce(constant);
                literals.push(FlatAtom::equal(term, constant).negative());
            }
            copy(path, Theory::Values, literals);
        }
    }
}

fn copy(path: &mut GrowingPath, rule: Theory, literals: impl Into<Vec<FlatLiteral>>) {
    path.add_copy(InstanceSource::Theory(rule), literals.into());
}

fn membership(path: &mut GrowingPath, name: Name, term: Slot) -> FlatAtom {
    path.ground.flatten(&Atom::Is(Concept::Name(name), term))
}

/// The atoms which say that `neighbour` is in this set of `owner`'s neighbours.
fn neighbourhood(
    path: &mut GrowingPath,
    set: Neighbours,
    owner: Slot,
    neighbour: Slot,
) -> Vec<FlatAtom> {
    let edge = path.ground.flatten(&set.role.atom(owner, neighbour));
    std::iter::once(edge).chain(set.filler.map(|name| membership(path, name, neighbour))).collect()
}

fn witness_functions(count: Count) -> impl Iterator<Item = Function> {
    (0..count.number.min(MOST_WITNESSES)).map(move |index| Function::Witness(count, index))
}

fn substitute(path: &mut GrowingPath, atom: FlatAtom, from: Slot, to: Slot) {
    let [first, second] = atom.terms;
    let results = match path.ground.predicates.get(atom.predicate) {
        _ if from == to => return,
        FlatPredicate::Exists(_) | FlatPredicate::Image(_) => return,
        FlatPredicate::Is(_) => [(first == from).then_some([to, to]), None],
        _ => [(first == from).then_some([to, second]), (second == from).then_some([first, to])],
    };
    for [first, second] in results.into_iter().flatten() {
        let (equal, result) =
            (FlatAtom::equal(from, to), FlatAtom::new(atom.predicate, first, second));
        copy(path, Theory::Substitution, [atom.positive(), equal.positive(), result.negative()]);
    }
}

/// The witnesses are neighbours, and differ.
fn check_at_least(path: &mut GrowingPath, TrueCount { atom, count }: TrueCount) {
    let [owner, _] = atom.terms;
    let mut witnesses = Vec::new();
    for function in witness_functions(count) {
        let image = path.ground.predicates.number(FlatPredicate::Image(function));
        let Some(&[_, witness]) = path.atoms().matching(image, [owner, UNBOUND]).first() else {
            return;
        };
        for part in neighbourhood(path, count.of, owner, witness) {
            copy(path, Theory::Witness, [atom.positive(), part.negative()]);
        }
        for equal in witnesses.iter().map(|&earlier| FlatAtom::equal(earlier, witness)) {
            if path.atoms().holds(equal) {
                copy(path, Theory::Distinct, [atom.positive(), equal.positive()]);
            }
        }
        witnesses.push(witness);
    }
}

/// Of one neighbour too many, two are equal.
fn check_at_most(path: &mut GrowingPath, TrueCount { atom, count }: TrueCount) {
    let ([owner, _], role) = (atom.terms, count.of.role);
    let property = path.ground.predicates.number(FlatPredicate::Related(role.property, role.sort));
    let known = if role.inverse { [UNBOUND, owner] } else { [owner, UNBOUND] };
    let mut literals = vec![atom.positive()];
    let mut distinct: Vec<Slot> = Vec::new();
    for [from, to] in path.atoms().matching(property, known).to_vec() {
        let neighbour = if role.inverse { from } else { to };
        let parts = neighbourhood(path, count.of, owner, neighbour);
        if !parts.iter().all(|&part| path.atoms().holds(part))
            || distinct.iter().any(|&other| path.atoms().holds(FlatAtom::equal(other, neighbour)))
        {
            continue;
        }
        literals.extend(parts.into_iter().map(FlatAtom::positive));
        distinct.push(neighbour);
        if distinct.len() as u64 > count.number {
            for (position, &first) in distinct.iter().enumerate() {
                let later = distinct[position + 1..].iter();
                literals.extend(later.map(|&second| FlatAtom::equal(first, second).negative()));
            }
            return copy(path, Theory::AtMost, literals);
        }
    }
}
