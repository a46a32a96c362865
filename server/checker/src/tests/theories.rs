use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Function, Instance, InstanceSource, Literal, Name, Neighbours,
    Proof, Role, Signed, Slot, Sort, Spare, Theory,
};
use owl_lsp_terms::{Node, Scope, Terms};

use super::{class, no, yes};
use crate::Fault;
use crate::refutation::check;

const A: Slot = 0;
const B: Slot = 1;
const BLANK: Slot = 2;
const TRUE: Slot = 3;
const FALSE: Slot = 4;

struct World {
    terms: Terms,
    ground: Vec<Argument>,
}

impl World {
    fn new() -> World {
        let terms = Terms::default();
        let datatype = terms.iri("http://www.w3.org/2001/XMLSchema#boolean");
        let truth = |lexical| Node::Literal { lexical, datatype, language: "" };
        let nodes = [
            Node::Iri("a"),
            Node::Iri("b"),
            Node::Anonymous { label: "c", scope: Scope::STANDALONE },
            truth("true"),
            truth("false"),
        ];
        World { ground: nodes.map(|node| Argument::Constant(terms.intern(node))).into(), terms }
    }

    fn apply(&mut self, function: Function, argument: Slot) -> Slot {
        self.ground.push(Argument::Apply(function, argument));
        self.ground.len() as Slot - 1
    }

    fn set(&self, property: &str, filler: &str) -> Neighbours {
        let role = Role { property: self.terms.iri(property), inverse: false, sort: Sort::Object };
        Neighbours { role, filler: Some(Name::Class(self.terms.iri(filler))) }
    }

    fn values(&self, datatype: &str) -> Neighbours {
        let expression = self.terms.iri(&format!("http://www.w3.org/2001/XMLSchema#{datatype}"));
        let role = Role { property: self.terms.iri("p"), inverse: false, sort: Sort::Data };
        Neighbours {
            role,
            filler: Some(Name::Values(Signed { expression, negated: false, sort: Sort::Data })),
        }
    }

    fn accepts(&self, rule: Theory, literals: &[Literal]) -> bool {
        let instances =
            vec![Instance { source: InstanceSource::Theory(rule), literals: literals.to_vec() }];
        let proof = Proof { terms: self.ground.clone(), instances, lemmas: Vec::new() };
        let fault = check(&self.terms, &[], &proof).unwrap_err().fault;
        assert!(
            fault == Fault::NoContradiction || fault == Fault::NotAnInstanceOf(rule),
            "{fault:?}"
        );
        fault == Fault::NoContradiction
    }

    /// The instance passes, and fails with any one literal dropped or negated.
    #[track_caller]
    fn assert_tight(&self, rule: Theory, literals: &[Literal]) {
        assert!(self.accepts(rule, literals));
        for position in 0..literals.len() {
            let mut damaged = literals.to_vec();
            damaged[position] = damaged[position].complement();
            assert!(!self.accepts(rule, &damaged), "negating {position}");
            damaged.remove(position);
            assert!(!self.accepts(rule, &damaged), "dropping {position}");
        }
    }
}

fn at_least(number: u64, of: Neighbours, slot: Slot) -> Literal {
    yes(Atom::Is(Concept::AtLeast(Count { number, of }), slot))
}

fn at_most(number: u64, of: Neighbours, slot: Slot) -> Literal {
    yes(Atom::Is(Concept::AtMost(Count { number, of }), slot))
}

fn spare(inside: &[Neighbours], outside: &[Neighbours]) -> Arc<Spare> {
    Arc::new(Spare { inside: inside.to_vec(), outside: outside.to_vec() })
}

#[test]
fn reflexivity_needs_one_term() {
    let world = World::new();
    world.assert_tight(Theory::Reflexivity, &[no(Atom::Equal(A, A))]);
    assert!(!world.accepts(Theory::Reflexivity, &[no(Atom::Equal(A, B))]));
}

#[test]
fn substitution_exchanges_only_the_equal_terms() {
    let world = World::new();
    let (equal, is) = (yes(Atom::Equal(A, B)), |name, slot| class(&world.terms, name, slot));
    world.assert_tight(Theory::Substitution, &[yes(is("C", B)), equal.clone(), no(is("C", A))]);
    world.assert_tight(
        Theory::Substitution,
        &[yes(Atom::Equal(A, BLANK)), equal.clone(), no(Atom::Equal(B, BLANK))],
    );
    assert!(
        !world.accepts(Theory::Substitution, &[yes(is("C", A)), equal.clone(), no(is("C", BLANK))])
    );
    assert!(!world.accepts(Theory::Substitution, &[yes(is("C", A)), equal, no(is("D", B))]));
}

#[test]
fn an_anonymous_individual_is_not_named() {
    let world = World::new();
    world.assert_tight(Theory::Named, &[no(Atom::Is(Concept::Named, A))]);
    assert!(!world.accepts(Theory::Named, &[no(Atom::Is(Concept::Named, BLANK))]));
}

#[test]
fn a_count_promises_only_its_own_witnesses() {
    let mut world = World::new();
    let of = world.set("r", "C");
    let [first, second, third] =
        [0, 1, 2].map(|index| world.apply(Function::Nth(Count { number: 2, of }, index), A));
    world.assert_tight(Theory::Witness, &[at_least(2, of, A), no(of.role.atom(A, second))]);
    world.assert_tight(Theory::Witness, &[at_least(2, of, A), no(class(&world.terms, "C", first))]);
    assert!(!world.accepts(Theory::Witness, &[at_least(2, of, A), no(of.role.atom(A, third))]));
    assert!(!world.accepts(Theory::Witness, &[at_least(2, of, B), no(of.role.atom(B, first))]));
    assert!(!world.accepts(Theory::Witness, &[at_least(1, of, A), no(of.role.atom(A, first))]));
    world.assert_tight(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, second))]);
    assert!(
        !world.accepts(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, first))])
    );
    assert!(
        !world.accepts(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, third))])
    );
}

#[test]
fn a_spare_neighbour_is_inside_and_not_outside() {
    let mut world = World::new();
    let (inside, outside) = (world.set("r", "C"), world.set("s", "D"));
    let w = world.apply(Function::Spare(spare(&[inside], &[outside])), A);
    let promise = yes(Atom::Is(Concept::Spare(spare(&[inside], &[outside])), A));
    world.assert_tight(Theory::Witness, &[promise.clone(), no(inside.role.atom(A, w))]);
    world.assert_tight(
        Theory::Witness,
        &[promise.clone(), yes(outside.role.atom(A, w)), yes(class(&world.terms, "D", w))],
    );
    assert!(!world.accepts(Theory::Witness, &[promise, no(outside.role.atom(A, w))]));
}

#[test]
fn a_limit_needs_one_neighbour_too_many() {
    let world = World::new();
    let mut of = world.set("r", "C");
    of.role = of.role.inverted();
    let member = |slot| [yes(of.role.atom(A, slot)), yes(class(&world.terms, "C", slot))];
    let with_limit = |n| {
        [&[at_most(n, of, A)][..], &member(BLANK), &member(B), &[no(Atom::Equal(B, BLANK))]]
            .concat()
    };
    world.assert_tight(Theory::AtMost, &with_limit(1));
    assert!(!world.accepts(Theory::AtMost, &with_limit(2)));
    assert!(!world.accepts(Theory::AtMost, &with_limit(u64::MAX)));
}

#[test]
fn counting_needs_more_promised_than_allowed() {
    let world = World::new();
    let (c, d, all) = (world.set("r", "C"), world.set("r", "D"), world.set("r", "E"));
    let none =
        |inside: &[_], outside: &[_]| no(Atom::Is(Concept::Spare(spare(inside, outside)), A));
    let with_limit = |n, subject| {
        [
            at_least(600, c, A),
            at_least(400, d, A),
            at_most(n, all, subject),
            none(&[c], &[all]),
            none(&[d], &[all]),
            none(&[c, d], &[]),
        ]
    };
    world.assert_tight(Theory::Counting, &with_limit(999, A));
    assert!(!world.accepts(Theory::Counting, &with_limit(1000, A)));
    assert!(!world.accepts(Theory::Counting, &with_limit(999, B)));
}

#[test]
fn few_values_counts_the_range() {
    let world = World::new();
    let limit = |n, datatype| [at_most(n, world.values(datatype), A).complement()];
    world.assert_tight(Theory::FewValues, &limit(2, "boolean"));
    assert!(!world.accepts(Theory::FewValues, &limit(1, "boolean")));
    assert!(!world.accepts(Theory::FewValues, &limit(u64::MAX, "integer")));
}

#[test]
fn a_value_clash_leaves_no_candidate() {
    let mut world = World::new();
    let of = world.values("boolean");
    let v = world.apply(Function::Nth(Count { number: 1, of }, 0), A);
    let is =
        |datatype, slot| yes(Atom::Is(Concept::Name(world.values(datatype).filler.unwrap()), slot));
    world.assert_tight(Theory::Values, &[yes(Atom::Equal(TRUE, FALSE))]);
    world.assert_tight(Theory::Values, &[is("integer", TRUE)]);
    world.assert_tight(Theory::Values, &[is("boolean", v), is("integer", v)]);
    assert!(world.accepts(
        Theory::Values,
        &[no(Atom::Equal(TRUE, v)), no(Atom::Equal(FALSE, v)), is("boolean", v)]
    ));
    assert!(!world.accepts(Theory::Values, &[no(Atom::Equal(TRUE, v)), is("boolean", v)]));
    assert!(!world.accepts(Theory::Values, &[is("integer", v), is("boolean", TRUE)]));
    assert!(!world.accepts(Theory::Values, &[is("date", TRUE)]));
    assert!(!world.accepts(Theory::Values, &[yes(Atom::Equal(A, B))]));
}
