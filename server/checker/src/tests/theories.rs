//! The rules for equality, counting and data values.

use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Concept, Count, Enumeration, Function, Instance, InstanceSource, Literal, Name,
    Neighbours, Proof, Role, SecondNeighbours, Signed, Slot, Sort, Surplus, Theory,
};
use owl_lsp_terms::{Keyword, Node, Scope, Terms};

use super::{class, no, yes};
use crate::Violation;
use crate::refutation::check;

const A: Slot = 0;
const B: Slot = 1;
const BLANK: Slot = 2;
const TRUE: Slot = 3;
const FALSE: Slot = 4;

struct TheoryFixture {
    terms: Terms,
    ground: Vec<Argument>,
}

impl TheoryFixture {
    fn new() -> TheoryFixture {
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
        TheoryFixture {
            ground: nodes.map(|node| Argument::Constant(terms.intern(node))).into(),
            terms,
        }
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

    fn among(&self, keyword: Keyword, names: &[&str]) -> Concept {
        let constants: Vec<_> = names.iter().map(|name| self.terms.iri(name)).collect();
        let expression = self.terms.apply(keyword, &constants);
        Concept::Among(Enumeration { expression, sort: Sort::Object })
    }

    fn accepts(&self, rule: Theory, literals: &[Literal]) -> bool {
        let instances =
            vec![Instance { source: InstanceSource::Theory(rule), literals: literals.to_vec() }];
        let proof = Proof { terms: self.ground.clone(), instances, lemmas: Vec::new() };
        let violation = check(&self.terms, &[], &proof).unwrap_err().violation;
        assert!(
            violation == Violation::NoContradiction
                || violation == Violation::NotAnInstanceOf(rule),
            "{violation:?}"
        );
        violation == Violation::NoContradiction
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

fn surplus(inside: &[Neighbours], outside: &[Neighbours]) -> Arc<Surplus> {
    Arc::new(Surplus { inside: inside.to_vec(), outside: outside.to_vec(), beyond: None })
}

#[test]
fn reflexivity_needs_one_term() {
    let fixture = TheoryFixture::new();
    fixture.assert_tight(Theory::Reflexivity, &[no(Atom::Equal(A, A))]);
    assert!(!fixture.accepts(Theory::Reflexivity, &[no(Atom::Equal(A, B))]));
}

#[test]
fn substitution_exchanges_only_the_equal_terms() {
    let fixture = TheoryFixture::new();
    let (equal, is) = (yes(Atom::Equal(A, B)), |name, slot| class(&fixture.terms, name, slot));
    fixture.assert_tight(Theory::Substitution, &[yes(is("C", B)), equal.clone(), no(is("C", A))]);
    fixture.assert_tight(
        Theory::Substitution,
        &[yes(Atom::Equal(A, BLANK)), equal.clone(), no(Atom::Equal(B, BLANK))],
    );
    assert!(
        !fixture
            .accepts(Theory::Substitution, &[yes(is("C", A)), equal.clone(), no(is("C", BLANK))])
    );
    assert!(!fixture.accepts(Theory::Substitution, &[yes(is("C", A)), equal, no(is("D", B))]));
}

#[test]
fn a_count_promises_only_its_own_witnesses() {
    let mut fixture = TheoryFixture::new();
    let of = fixture.set("r", "C");
    let [first, second, third] =
        [0, 1, 2].map(|index| fixture.apply(Function::Witness(Count { number: 2, of }, index), A));
    fixture.assert_tight(Theory::Witness, &[at_least(2, of, A), no(of.role.atom(A, second))]);
    fixture.assert_tight(
        Theory::Witness,
        &[at_least(2, of, A), no(class(&fixture.terms, "C", first))],
    );
    assert!(!fixture.accepts(Theory::Witness, &[at_least(2, of, A), no(of.role.atom(A, third))]));
    assert!(!fixture.accepts(Theory::Witness, &[at_least(2, of, B), no(of.role.atom(B, first))]));
    assert!(!fixture.accepts(Theory::Witness, &[at_least(1, of, A), no(of.role.atom(A, first))]));
    fixture.assert_tight(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, second))]);
    assert!(
        !fixture.accepts(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, first))])
    );
    assert!(
        !fixture.accepts(Theory::Distinct, &[at_least(2, of, A), yes(Atom::Equal(first, third))])
    );
}

#[test]
fn a_spare_neighbour_is_inside_and_not_outside() {
    let mut fixture = TheoryFixture::new();
    let (inside, outside) = (fixture.set("r", "C"), fixture.set("s", "D"));
    let w = fixture.apply(Function::Surplus(surplus(&[inside], &[outside])), A);
    let promise = yes(Atom::Is(Concept::Surplus(surplus(&[inside], &[outside])), A));
    fixture.assert_tight(Theory::Witness, &[promise.clone(), no(inside.role.atom(A, w))]);
    fixture.assert_tight(
        Theory::Witness,
        &[promise.clone(), yes(outside.role.atom(A, w)), yes(class(&fixture.terms, "D", w))],
    );
    assert!(!fixture.accepts(Theory::Witness, &[promise, no(outside.role.atom(A, w))]));
}

#[test]
fn a_limit_needs_one_neighbour_too_many() {
    let fixture = TheoryFixture::new();
    let mut of = fixture.set("r", "C");
    of.role = of.role.inverted();
    let member = |slot| [yes(of.role.atom(A, slot)), yes(class(&fixture.terms, "C", slot))];
    let with_limit = |n| {
        [&[at_most(n, of, A)][..], &member(BLANK), &member(B), &[no(Atom::Equal(B, BLANK))]]
            .concat()
    };
    fixture.assert_tight(Theory::AtMost, &with_limit(1));
    assert!(!fixture.accepts(Theory::AtMost, &with_limit(2)));
    assert!(!fixture.accepts(Theory::AtMost, &with_limit(u64::MAX)));
}

#[test]
fn counting_needs_more_promised_than_allowed() {
    let fixture = TheoryFixture::new();
    let (c, d, all) = (fixture.set("r", "C"), fixture.set("r", "D"), fixture.set("r", "E"));
    let none =
        |inside: &[_], outside: &[_]| no(Atom::Is(Concept::Surplus(surplus(inside, outside)), A));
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
    fixture.assert_tight(Theory::Counting, &with_limit(999, A));
    assert!(!fixture.accepts(Theory::Counting, &with_limit(1000, A)));
    assert!(!fixture.accepts(Theory::Counting, &with_limit(999, B)));
}

#[test]
fn few_values_counts_the_range() {
    let fixture = TheoryFixture::new();
    let limit = |n, datatype| [at_most(n, fixture.values(datatype), A).complement()];
    fixture.assert_tight(Theory::FewValues, &limit(2, "boolean"));
    assert!(!fixture.accepts(Theory::FewValues, &limit(1, "boolean")));
    assert!(!fixture.accepts(Theory::FewValues, &limit(u64::MAX, "integer")));
}

#[test]
fn a_value_clash_leaves_no_candidate() {
    let mut fixture = TheoryFixture::new();
    let of = fixture.values("boolean");
    let v = fixture.apply(Function::Witness(Count { number: 1, of }, 0), A);
    let is = |datatype, slot| {
        yes(Atom::Is(Concept::Name(fixture.values(datatype).filler.unwrap()), slot))
    };
    fixture.assert_tight(Theory::Values, &[yes(Atom::Equal(TRUE, FALSE))]);
    fixture.assert_tight(Theory::Values, &[is("integer", TRUE)]);
    fixture.assert_tight(Theory::Values, &[is("boolean", v), is("integer", v)]);
    assert!(fixture.accepts(
        Theory::Values,
        &[no(Atom::Equal(TRUE, v)), no(Atom::Equal(FALSE, v)), is("boolean", v)]
    ));
    assert!(!fixture.accepts(Theory::Values, &[no(Atom::Equal(TRUE, v)), is("boolean", v)]));
    assert!(!fixture.accepts(Theory::Values, &[is("integer", v), is("boolean", TRUE)]));
    assert!(!fixture.accepts(Theory::Values, &[is("date", TRUE)]));
    assert!(!fixture.accepts(Theory::Values, &[yes(Atom::Equal(A, B))]));
}

#[test]
fn only_a_listed_constant_makes_a_member() {
    let fixture = TheoryFixture::new();
    let member = |keyword, equal, subject| {
        [yes(equal), no(Atom::Is(fixture.among(keyword, &["a"]), subject))]
    };
    let accepts =
        |keyword, equal, subject| fixture.accepts(Theory::Member, &member(keyword, equal, subject));
    fixture.assert_tight(Theory::Member, &member(Keyword::ObjectOneOf, Atom::Equal(A, B), B));
    assert!(accepts(Keyword::ObjectOneOf, Atom::Equal(A, A), A));
    assert!(!accepts(Keyword::ObjectOneOf, Atom::Equal(B, BLANK), BLANK));
    assert!(!accepts(Keyword::ObjectOneOf, Atom::Equal(A, B), BLANK));
    assert!(!accepts(Keyword::ObjectUnionOf, Atom::Equal(A, B), B));
}

#[test]
fn the_pigeonhole_rule_needs_one_member_too_many() {
    let fixture = TheoryFixture::new();
    let among = |names, slot| yes(Atom::Is(fixture.among(Keyword::ObjectOneOf, names), slot));
    let unequal = [(A, B), (A, BLANK), (B, BLANK)].map(|(a, b)| no(Atom::Equal(a, b)));
    let crowd = |first, others| {
        [&[among(first, A), among(others, B), among(others, BLANK)], &unequal[..]].concat()
    };
    let (two, three) = (&["m", "n"][..], &["m", "n", "o"][..]);
    fixture.assert_tight(Theory::Pigeonhole, &crowd(two, two));
    assert!(!fixture.accepts(Theory::Pigeonhole, &crowd(three, three)));
    assert!(!fixture.accepts(Theory::Pigeonhole, &crowd(two, three)));
    assert!(!fixture.accepts(Theory::Pigeonhole, &crowd(two, &["m", "o"])));
    let mut repeated = crowd(two, two);
    repeated[2] = among(two, B);
    assert!(!fixture.accepts(Theory::Pigeonhole, &repeated));
    repeated = crowd(two, two);
    repeated[5] = no(Atom::Equal(A, B));
    assert!(!fixture.accepts(Theory::Pigeonhole, &repeated));
}

#[test]
fn a_product_needs_more_promised_than_two_steps_allow() {
    let mut fixture = TheoryFixture::new();
    let (all, via, of) = (fixture.set("r", "C"), fixture.set("p", "D"), fixture.set("q", "E"));
    let beyond = |number, outside: &[_]| {
        let beyond = Some(SecondNeighbours { via, each: Count { number, of } });
        Arc::new(Surplus { inside: vec![all], outside: outside.to_vec(), beyond })
    };
    let has = |surplus| Atom::Is(Concept::Surplus(surplus), A);
    let product = |least, limit, surplus| [least, limit, no(has(surplus))];
    let (least, limit) = (at_least(601, all, A), at_most(20, via, A));
    fixture.assert_tight(Theory::Product, &product(least.clone(), limit.clone(), beyond(30, &[])));
    for wrong in [
        product(at_least(600, all, A), limit.clone(), beyond(30, &[])),
        product(at_least(601, of, A), limit.clone(), beyond(30, &[])),
        product(at_least(601, all, B), limit.clone(), beyond(30, &[])),
        product(least.clone(), at_most(20, via, B), beyond(30, &[])),
        product(least.clone(), at_most(20, of, A), beyond(30, &[])),
        product(least.clone(), at_most(1 << 32, via, A), beyond(1 << 32, &[])),
        product(least.clone(), limit.clone(), beyond(30, &[of])),
        product(least.clone(), limit.clone(), surplus(&[all], &[])),
    ] {
        assert!(!fixture.accepts(Theory::Product, &wrong), "{wrong:?}");
    }
    assert!(!fixture.accepts(Theory::Counting, &product(least, limit, beyond(31, &[via]))));

    let w = fixture.apply(Function::Surplus(beyond(30, &[])), A);
    let other = fixture.apply(Function::Surplus(beyond(29, &[])), A);
    let is = |name, slot| yes(class(&fixture.terms, name, slot));
    let path = |bound, w| {
        let first = [yes(has(beyond(30, &[]))), yes(via.role.atom(A, B)), is("D", B)];
        [first, [bound, yes(of.role.atom(B, w)), is("E", w)]].concat()
    };
    fixture.assert_tight(Theory::Beyond, &path(at_most(30, of, B), w));
    assert!(!fixture.accepts(Theory::Beyond, &path(at_most(31, of, B), w)));
    assert!(!fixture.accepts(Theory::Beyond, &path(at_most(30, of, A), w)));
    assert!(!fixture.accepts(Theory::Beyond, &path(at_most(30, of, B), other)));
}
