//! Random interpretations of a fixed set of names, on one to three objects.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;
use owl_lsp_terms::{Node, Scope, Term, Terms};

use super::data;
use crate::text::{TEST, write};

/// Objects or data values, by their numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Set(pub u8);

impl Set {
    pub const EMPTY: Set = Set(0);

    /// The numbers below `size` that pass the test.
    pub fn of(size: usize, mut is_member: impl FnMut(usize) -> bool) -> Set {
        Set((0..size).filter(|&it| is_member(it)).map(|it| 1 << it).sum())
    }

    pub fn has(self, element: usize) -> bool {
        self.0 >> element & 1 == 1
    }

    pub fn and(self, other: Set) -> Set {
        Set(self.0 & other.0)
    }

    pub fn or(self, other: Set) -> Set {
        Set(self.0 | other.0)
    }

    pub fn is_subset_of(self, other: Set) -> bool {
        self.and(other) == self
    }

    pub fn count(self) -> u64 {
        self.0.count_ones().into()
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..u8::BITS as usize).filter(move |&element| self.has(element))
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

/// The names that random axioms use and random interpretations give a meaning.
#[derive(Clone)]
pub struct Names {
    pub classes: Vec<Term>,
    /// Nearly empty, so that a long list of them is often disjoint.
    pub sparse_classes: Vec<Term>,
    /// Nearly everything, so that a long intersection of them often has a member.
    pub dense_classes: Vec<Term>,
    pub object_properties: Vec<Term>,
    pub data_properties: Vec<Term>,
    pub individuals: Vec<Term>,
    pub opaque_datatypes: Vec<Term>,
    pub opaque_literals: Vec<Term>,
}

impl Names {
    pub fn new(terms: &Terms) -> Names {
        let iri = |name: &str| terms.iri(&format!("{TEST}{name}"));
        let iris = |names: &str| names.split(' ').map(iri).collect();
        let numbered = |stem: &str| (0..80).map(|at| iri(&format!("{stem}{at}"))).collect();
        let anonymous = terms.intern(Node::Anonymous { label: "c", scope: Scope::STANDALONE });
        let opaque =
            |lexical| terms.intern(Node::Literal { lexical, datatype: iri("O"), language: "" });
        Names {
            classes: iris("A B C"),
            sparse_classes: numbered("Sparse"),
            dense_classes: numbered("Dense"),
            object_properties: iris("r s t"),
            data_properties: iris("p q"),
            individuals: vec![iri("a"), iri("b"), anonymous],
            opaque_datatypes: iris("D E"),
            opaque_literals: vec![opaque("u"), opaque("v")],
        }
    }
}

pub struct Interpretation<'a> {
    pub terms: &'a Terms,
    /// The number of objects.
    pub size: usize,
    /// The objects to which keys and rules apply. It holds the named individuals, and maybe more.
    pub named: Set,
    /// Of classes and opaque datatypes.
    pub extensions: BTreeMap<Term, Set>,
    /// Each property's values, for each object.
    pub relations: BTreeMap<Term, Vec<Set>>,
    /// Of individuals and opaque literals.
    pub elements: BTreeMap<Term, usize>,
}

impl<'a> Interpretation<'a> {
    pub fn random(terms: &'a Terms, names: &Names, random: &mut Rng) -> Self {
        let size = random.choice([1, 2, 2, 3, 3]).unwrap();
        let mut elements = BTreeMap::new();
        elements.extend(names.individuals.iter().map(|&it| (it, random.usize(..size))));
        let is_named = |object| {
            elements.iter().any(|(&name, &it)| it == object && terms.iri_of(name).is_some())
        };
        let named = Set::of(size, |object| is_named(object) || random.f32() < 0.3);
        elements.extend(names.opaque_literals.iter().map(|&it| (it, random.usize(..data::SIZE))));

        // Each name has a density of its own. Very low and very high ones make axioms hold.
        const MIXED: &[f32] = &[0.0, 0.15, 0.3, 0.5, 0.5, 0.8, 1.0];
        let mut sets = |count, size, densities: &[f32]| {
            let density = *random.choice(densities).unwrap();
            (0..count).map(|_| Set::of(size, |_| random.f32() < density)).collect::<Vec<_>>()
        };
        let mut extensions = BTreeMap::new();
        for (names, size, densities) in [
            (&names.classes, size, MIXED),
            (&names.opaque_datatypes, data::SIZE, MIXED),
            (&names.sparse_classes, size, &[0.0, 0.1]),
            (&names.dense_classes, size, &[0.98, 1.0]),
        ] {
            extensions.extend(names.iter().map(|&name| (name, sets(1, size, densities)[0])));
        }
        let mut relations = BTreeMap::new();
        for (names, values) in
            [(&names.object_properties, size), (&names.data_properties, data::SIZE)]
        {
            relations.extend(names.iter().map(|&name| (name, sets(size, values, MIXED))));
        }
        Interpretation { terms, size, named, extensions, relations, elements }
    }

    /// What a failed test prints: the axioms, and the meaning of their names.
    pub fn describe(&self, axioms: &[Term]) -> String {
        let mut lines: Vec<String> = axioms.iter().map(|&it| write(self.terms, it)).collect();
        lines.push(format!("{} objects, of which {:?} are named", self.size, self.named));
        let mut add = |name, meaning: &dyn fmt::Debug| {
            if axioms.iter().any(|&axiom| self.terms.mentions(axiom, name)) {
                lines.push(format!("{} = {meaning:?}", write(self.terms, name)));
            }
        };
        self.extensions.iter().for_each(|(&name, meaning)| add(name, meaning));
        self.relations.iter().for_each(|(&name, meaning)| add(name, meaning));
        self.elements.iter().for_each(|(&name, meaning)| add(name, meaning));
        lines.join("\n")
    }
}
