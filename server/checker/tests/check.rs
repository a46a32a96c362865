//! The public function: a proof counts only for its own axioms and its own goal.

use owl_lsp_checker::{Violation, check};
use owl_lsp_matrix::reduction::{Goal, fresh, suppositions};
use owl_lsp_matrix::{
    Argument, Closure, Instance, InstanceSource, Lemma, Literal, Premise, Proof, TableauClause,
    matrix_of,
};
use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Node, Scope, Term, Terms, vocabulary};

/// Builds terms, and proofs about one individual.
#[derive(Default)]
struct Fixture {
    terms: Terms,
}

impl Fixture {
    /// Such as `SubClassOf` with `"A B"`.
    fn axiom(&self, keyword: Keyword, names: &str) -> Term {
        let names: Vec<Term> = names.split(' ').map(|name| self.terms.iri(name)).collect();
        self.terms.apply(keyword, &names)
    }

    fn member(&self, class: &str, individual: Term) -> Term {
        self.terms.apply(ClassAssertion, &[self.terms.iri(class), individual])
    }

    /// The individual that a supposition makes up first.
    fn it(&self) -> Term {
        self.terms.intern(Node::Anonymous { label: "it", scope: Scope::SUPPOSED })
    }

    /// `_:it`, as a question writes it.
    fn asked(&self) -> Term {
        self.terms.intern(Node::Anonymous { label: "it", scope: Scope::QUESTION })
    }

    /// A refutation of the clauses of `axioms`, with every argument bound to `subject`. It starts
    /// with the first clause of `chain`, and extends the last literal of each by the next.
    fn proof(&self, axioms: &[Term], subject: Term, chain: &[usize]) -> Proof {
        let matrix = matrix_of(&self.terms, axioms);
        let mut proof = Proof { terms: vec![Argument::Constant(subject)], ..Proof::default() };
        let mut tableau = Vec::new();
        for (step, &index) in chain.iter().enumerate() {
            let clause = &matrix[index];
            let ground = |it: &Literal| Literal { positive: it.positive, atom: it.atom.map(|_| 0) };
            proof.instances.push(Instance {
                source: InstanceSource::Clause { index, binding: vec![0; clause.arguments.len()] },
                literals: clause.literals.iter().map(ground).collect(),
            });
            let mut closures = vec![Closure::Reduction; clause.literals.len()];
            if step + 1 < chain.len() {
                *closures.last_mut().unwrap() = Closure::Extension(step + 1);
            }
            tableau.push(TableauClause { clause: Premise::Instance(step), closures });
        }
        Proof { lemmas: vec![Lemma { claim: Vec::new(), tableau }], ..proof }
    }

    /// One proof for each supposition of the goal, about its made-up individual.
    fn proofs(&self, axioms: &[Term], goal: Goal, chains: &[&[usize]]) -> Vec<Proof> {
        let proof = |(supposed, chain): (&Vec<Term>, &&[usize])| {
            self.proof(&[supposed, axioms].concat(), self.it(), chain)
        };
        suppositions(&self.terms, goal).unwrap().iter().zip(chains).map(proof).collect()
    }

    fn verdict(&self, axioms: &[Term], goal: Goal, proofs: &[Proof]) -> Result<(), Violation> {
        check(&self.terms, axioms, goal, proofs.to_vec()).map(drop).map_err(|it| it.violation)
    }
}

struct Entailment {
    axioms: [Term; 2],
    goal: Goal,
    proofs: Vec<Proof>,
}

/// `A ⊑ C`, from `A ⊑ B` and `B ⊑ C`.
fn subsumption(fixture: &Fixture) -> Entailment {
    let axioms = ["A B", "B C"].map(|names| fixture.axiom(SubClassOf, names));
    let goal = Goal::Entailed(fixture.axiom(SubClassOf, "A C"));
    Entailment { axioms, goal, proofs: fixture.proofs(&axioms, goal, &[&[0, 2, 3, 1]]) }
}

/// `A ≡ B`, from `A ⊑ B` and `B ⊑ A`.
fn equivalence(fixture: &Fixture) -> Entailment {
    let axioms = ["A B", "B A"].map(|names| fixture.axiom(SubClassOf, names));
    let goal = Goal::Entailed(fixture.axiom(EquivalentClasses, "A B"));
    Entailment { axioms, goal, proofs: fixture.proofs(&axioms, goal, &[&[0, 2, 1], &[0, 3, 1]]) }
}

#[test]
fn a_checked_proof_gives_back_what_was_checked() {
    let fixture = Fixture::default();
    let Entailment { axioms, goal, proofs } = equivalence(&fixture);
    let checked = check(&fixture.terms, &axioms, goal, proofs.clone()).unwrap();
    assert_eq!((checked.axioms(), checked.goal()), (&axioms[..], goal));
    assert_eq!(checked.refutations().len(), 2);
    for (number, supposed) in suppositions(&fixture.terms, goal).unwrap().iter().enumerate() {
        let refutation = &checked.refutations()[number];
        assert_eq!(refutation.supposed(), supposed);
        assert_eq!(
            refutation.matrix(),
            matrix_of(&fixture.terms, &[supposed, &axioms[..]].concat())
        );
        assert_eq!(refutation.proof(), &proofs[number]);
        let cited: Vec<Term> = refutation.used_clauses().map(|it| it.axiom).collect();
        assert_eq!(cited, [supposed[0], axioms[number], supposed[1]]);
    }
}

#[test]
fn a_proof_does_not_count_for_other_axioms() {
    let fixture = Fixture::default();
    let Entailment { axioms: [first, second], goal, proofs } = subsumption(&fixture);
    let verdict = |axioms: &[Term]| fixture.verdict(axioms, goal, &proofs);
    assert_eq!(verdict(&[first, second]), Ok(()));
    assert_eq!(verdict(&[first, fixture.axiom(SubClassOf, "C B")]), Err(Violation::NotACopy));
    assert_eq!(verdict(&[second, first]), Err(Violation::NotACopy));
    assert_eq!(verdict(&[first]), Err(Violation::UnknownClause));
}

#[test]
fn an_axiom_that_is_left_out_lends_no_clause() {
    let fixture = Fixture::default();
    let terms = &fixture.terms;
    let Entailment { axioms: [first, _], goal, proofs } = subsumption(&fixture);
    let with_values_of = |property| {
        let part = terms.apply(DataAllValuesFrom, &[property, vocabulary::STRING]);
        let part = terms
            .apply(ObjectMinCardinality, &[terms.intern(Node::Number(2)), terms.iri("r"), part]);
        let both = terms.apply(ObjectIntersectionOf, &[terms.iri("C"), part]);
        fixture.verdict(&[first, terms.apply(SubClassOf, &[terms.iri("B"), both])], goal, &proofs)
    };
    assert_eq!(with_values_of(terms.iri("p")), Ok(()));
    assert_eq!(with_values_of(vocabulary::TOP_DATA_PROPERTY), Err(Violation::UnknownClause));
}

#[test]
fn a_proof_does_not_count_for_another_goal() {
    let fixture = Fixture::default();
    let Entailment { axioms, proofs, .. } = subsumption(&fixture);
    let verdict = |goal| fixture.verdict(&axioms, goal, &proofs);
    let entailed = |names| verdict(Goal::Entailed(fixture.axiom(SubClassOf, names)));
    assert_eq!(entailed("A C"), Ok(()));
    assert_eq!(entailed("C A"), Err(Violation::NotACopy));
    assert_eq!(entailed("A D"), Err(Violation::NotACopy));
    assert_eq!(verdict(Goal::Unsatisfiable(fixture.terms.iri("A"))), Err(Violation::NotACopy));
    assert_eq!(verdict(Goal::Inconsistent), Err(Violation::NotACopy));
}

#[test]
fn each_supposition_needs_its_own_refutation() {
    let fixture = Fixture::default();
    let Entailment { axioms, goal, proofs } = equivalence(&fixture);
    let verdict = |numbers: &[usize]| {
        let chosen: Vec<Proof> = numbers.iter().map(|&number| proofs[number].clone()).collect();
        fixture.verdict(&axioms, goal, &chosen)
    };
    assert_eq!(verdict(&[0, 1]), Ok(()));
    assert_eq!(verdict(&[]), Err(Violation::WrongNumberOfRefutations));
    assert_eq!(verdict(&[0]), Err(Violation::WrongNumberOfRefutations));
    assert_eq!(verdict(&[0, 1, 1]), Err(Violation::WrongNumberOfRefutations));
    assert_eq!(verdict(&[0, 0]), Err(Violation::NotACopy));
    assert_eq!(verdict(&[1, 0]), Err(Violation::NotACopy));
}

#[test]
fn only_a_goal_that_cannot_fail_needs_no_refutation() {
    let fixture = Fixture::default();
    let verdict = |axiom| fixture.verdict(&[], Goal::Entailed(axiom), &[]);
    assert_eq!(verdict(fixture.axiom(SameIndividual, "a a")), Ok(()));
    let cycle = [fixture.terms.iri("r"), fixture.asked(), fixture.asked()];
    let cycle = fixture.terms.apply(ObjectPropertyAssertion, &cycle);
    assert_eq!(verdict(cycle), Err(Violation::IrreducibleGoal));
    assert_eq!(
        fixture.verdict(&[], Goal::Inconsistent, &[]),
        Err(Violation::WrongNumberOfRefutations)
    );
}

#[test]
fn what_holds_of_the_made_up_individual_does_not_hold_of_all() {
    let fixture = Fixture::default();
    let axioms = [fixture.member("B", fixture.it())];
    let goal = Goal::Entailed(fixture.axiom(SubClassOf, "A B"));
    let proofs = fixture.proofs(&axioms, goal, &[&[2, 1]]);
    assert_eq!(fixture.verdict(&axioms, goal, &proofs), Err(Violation::NameNotFresh));

    // The refutation itself is sound, and an inconsistency makes up no name.
    let all = [&suppositions(&fixture.terms, goal).unwrap()[0], &axioms[..]].concat();
    assert_eq!(fixture.verdict(&all, Goal::Inconsistent, &proofs), Ok(()));
}

#[test]
fn no_axiom_may_use_a_made_up_iri_or_literal() {
    let fixture = Fixture::default();
    let terms = &fixture.terms;
    let [class, p, a] = ["A", "p", "a"].map(|name| terms.iri(name));
    let key = terms.apply(HasKey, &[class, terms.apply(List, &[]), terms.apply(List, &[p])]);
    let definition = terms.apply(DatatypeDefinition, &[terms.iri("D"), vocabulary::STRING]);
    let datatype = fresh::iri(terms, "value");
    let value = terms.intern(Node::Literal { lexical: "key0", datatype, language: "" });
    for (goal, axiom) in [
        (key, fixture.member("B", fresh::iri(terms, "first"))),
        (key, terms.apply(NegativeDataPropertyAssertion, &[p, a, value])),
        (definition, terms.apply(DataPropertyDomain, &[fresh::iri(terms, "has"), class])),
    ] {
        let verdict = |goal| fixture.verdict(&[axiom], Goal::Entailed(goal), &[]);
        assert_eq!(verdict(goal), Err(Violation::NameNotFresh));
        // Another goal does not make that name up.
        assert_eq!(verdict(fixture.axiom(SameIndividual, "a a")), Ok(()));
    }
}

#[test]
fn a_goal_may_not_use_a_name_that_is_made_up_for_it() {
    let fixture = Fixture::default();
    let terms = &fixture.terms;
    // Whatever is not `_:it` would be empty, since `_:it` is not in it.
    let others = terms.apply(ObjectComplementOf, &[terms.apply(ObjectOneOf, &[fixture.it()])]);
    assert_eq!(
        fixture.verdict(&[], Goal::Unsatisfiable(others), &[]),
        Err(Violation::NameNotFresh)
    );

    let class = terms.apply(ObjectOneOf, &[fresh::iri(terms, "second")]);
    let key = terms.apply(HasKey, &[class, terms.apply(List, &[]), terms.apply(List, &[])]);
    assert_eq!(fixture.verdict(&[], Goal::Entailed(key), &[]), Err(Violation::NameNotFresh));
}

#[test]
fn an_anonymous_individual_of_a_question_or_a_file_may_have_any_label() {
    let fixture = Fixture::default();
    let of_a_file = fixture.terms.intern(Node::Anonymous { label: "it", scope: Scope::of_file(0) });
    let axioms = [fixture.member("A", of_a_file)];
    let goal = Goal::Entailed(fixture.member("A", fixture.asked()));
    let all = [&suppositions(&fixture.terms, goal).unwrap()[0], &axioms[..]].concat();
    assert_eq!(fixture.verdict(&axioms, goal, &[fixture.proof(&all, of_a_file, &[1, 0])]), Ok(()));

    let Entailment { axioms: [first, second], goal, proofs } = subsumption(&fixture);
    assert_eq!(fixture.verdict(&[first, second, axioms[0]], goal, &proofs), Ok(()));
}

#[test]
fn a_rule_needs_an_axiom_that_names_its_individual() {
    let fixture = Fixture::default();
    let terms = &fixture.terms;
    let x = terms.apply(Variable, &[terms.iri("x")]);
    let body = terms.apply(Body, &[terms.apply(ClassAtom, &[vocabulary::THING, x])]);
    let rule = terms.apply(DLSafeRule, &[body, terms.apply(Head, &[])]);
    let axioms = [rule, fixture.member("C", terms.iri("a"))];
    let proofs = [fixture.proof(&axioms, terms.iri("a"), &[0, 2])];
    let verdict = |axioms: &[Term]| fixture.verdict(axioms, Goal::Inconsistent, &proofs);
    assert_eq!(verdict(&axioms), Ok(()));
    assert_eq!(verdict(&[rule]), Err(Violation::UnknownClause));
    assert!(verdict(&[rule, fixture.member("C", terms.iri("b"))]).is_err());
}
