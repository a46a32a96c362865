//! Terms, and copies of the clauses of a matrix.

use owl_lsp_matrix::{
    Argument, Atom, Clause, Function, Instance, InstanceSource, Proof, Role, Signed, Sort,
};
use owl_lsp_terms::{Node, Term, Terms, vocabulary};

use super::{class, no, yes};
use crate::Violation;
use crate::refutation::check;

/// Damages sound instances of `A ⊑ ∃r.B` and of three disjoint classes, and gives the first violation.
fn violation(damage: impl FnOnce(&mut Proof)) -> Violation {
    let terms = Terms::default();
    let role = Role { property: terms.iri("r"), inverse: false, sort: Sort::Object };
    let filler = Signed { expression: terms.iri("B"), negated: false, sort: Sort::Object };
    let function = Function::Skolem { role, filler };
    let clause = |arguments, literals, any_two| Clause {
        axiom: terms.iri("axiom"),
        arguments,
        literals,
        origins: Vec::new(),
        any_two,
        defines: None,
    };
    let x = Argument::Variable(Sort::Object);
    let is = |name, slot| yes(class(&terms, name, slot));
    let matrix = [
        clause(
            vec![x.clone(), Argument::Apply(function.clone(), 0)],
            vec![is("A", 0), no(role.atom(0, 1))],
            false,
        ),
        clause(vec![x], vec![is("A", 0), is("B", 0), is("C", 0)], true),
    ];
    let text =
        terms.intern(Node::Literal { lexical: "", datatype: vocabulary::STRING, language: "" });
    let mut proof = Proof {
        terms: vec![
            Argument::Anything,
            Argument::Constant(terms.iri("a")),
            Argument::Apply(function, 1),
            Argument::Constant(text),
        ],
        instances: vec![
            Instance {
                source: InstanceSource::Clause { index: 0, binding: vec![1, 2] },
                literals: vec![is("A", 1), no(role.atom(1, 2))],
            },
            Instance {
                source: InstanceSource::Pair { index: 1, positions: [2, 0], subject: 2 },
                literals: vec![is("C", 2), is("A", 2)],
            },
        ],
        lemmas: Vec::new(),
    };
    damage(&mut proof);
    check(&terms, &matrix, &proof).unwrap_err().violation
}

fn copy_from(index: usize, binding: &[u32]) -> Violation {
    violation(|proof| {
        proof.instances[0].source = InstanceSource::Clause { index, binding: binding.to_vec() }
    })
}

fn pair_from(index: usize, positions: [usize; 2], subject: u32) -> Violation {
    violation(|proof| {
        proof.instances[1].source = InstanceSource::Pair { index, positions, subject }
    })
}

#[test]
fn sound_instances_pass() {
    assert_eq!(violation(|_| {}), Violation::NoContradiction);
}

#[test]
fn terms_are_ground_distinct_and_ordered() {
    assert_eq!(
        violation(|proof| proof.terms[0] = Argument::Variable(Sort::Object)),
        Violation::NotGround
    );
    assert_eq!(violation(|proof| proof.terms.push(Argument::Anything)), Violation::DuplicateTerm);
    assert_eq!(violation(|proof| proof.terms.swap(1, 2)), Violation::UnknownTerm);
    let stranger = Argument::Constant(Term::from_index(1 << 30));
    assert_eq!(violation(|proof| proof.terms.push(stranger)), Violation::UnknownTerm);
}

#[test]
fn a_data_value_is_no_object() {
    assert_eq!(violation(|proof| proof.terms.swap(1, 3)), Violation::WrongSort);
    let replace = |atom| violation(|proof| proof.instances[0].literals[0].atom = atom);
    assert_eq!(replace(Atom::Equal(1, 3)), Violation::WrongSort);
    assert_eq!(replace(Atom::Related(vocabulary::THING, Sort::Data, 1, 2)), Violation::WrongSort);
    assert_eq!(copy_from(0, &[3, 2]), Violation::WrongBinding);
}

#[test]
fn literals_use_listed_terms_in_order() {
    let replace = |atom| violation(|proof| proof.instances[0].literals[0].atom = atom);
    assert_eq!(replace(Atom::Equal(1, 9)), Violation::UnknownTerm);
    assert_eq!(replace(Atom::Equal(2, 1)), Violation::UnorderedEquality);
}

#[test]
fn an_instance_cites_a_clause_of_its_kind() {
    assert_eq!(copy_from(2, &[1, 2]), Violation::UnknownClause);
    assert_eq!(copy_from(1, &[1]), Violation::WrongKindOfClause);
    assert_eq!(pair_from(0, [0, 1], 2), Violation::WrongKindOfClause);
}

#[test]
fn a_binding_respects_functions() {
    assert_eq!(copy_from(0, &[1]), Violation::WrongBinding);
    assert_eq!(copy_from(0, &[1, 1]), Violation::WrongBinding);
    assert_eq!(copy_from(0, &[0, 2]), Violation::WrongBinding);
}

#[test]
fn a_copy_keeps_every_literal_sign_and_term() {
    assert_eq!(violation(|proof| proof.instances[0].literals.truncate(1)), Violation::NotACopy);
    assert_eq!(
        violation(|proof| proof.instances[0].literals[1].positive = true),
        Violation::NotACopy
    );
    let moved = violation(|proof| {
        let atom = &mut proof.instances[0].literals[0].atom;
        *atom = atom.map(|_| 0);
    });
    assert_eq!(moved, Violation::NotACopy);
}

#[test]
fn a_pair_is_two_positions_on_one_subject() {
    assert_eq!(pair_from(1, [2, 2], 2), Violation::NotAPair);
    assert_eq!(pair_from(1, [2, 3], 2), Violation::NotAPair);
    assert_eq!(pair_from(1, [2, 1], 2), Violation::NotACopy);
    assert_eq!(pair_from(1, [2, 0], 1), Violation::NotACopy);
}
