//! Proofs that are built from ground instances.

use owl_lsp_checker::check;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{
    Argument, Atom, Budget, Concept, Grounding, Hint, Instance, InstanceSource, Literal, Name,
    Premise, Proof,
};
use owl_lsp_prover::prove_grounded;
use owl_lsp_terms::{Keyword, Term, Terms, vocabulary};

/// Proves and checks a propositional problem whose literals are signed numbers.
fn proof(clauses: &[Vec<i32>], hints: &[(&[i32], &[Premise])]) -> Option<Proof> {
    let terms = Terms::default();
    let literals = |numbers: &[i32], slot| -> Vec<Literal> {
        let concept =
            |number: i32| Concept::Name(Name::Class(terms.iri(&number.abs().to_string())));
        numbers
            .iter()
            .map(|&n| Literal { positive: n > 0, atom: Atom::Is(concept(n), slot) })
            .collect()
    };
    // Each of these axioms has exactly one clause, with its literals in this order.
    let axiom = |numbers: &Vec<i32>| {
        let operand = |&number: &i32| {
            let class = terms.iri(&number.abs().to_string());
            if number > 0 { class } else { terms.apply(Keyword::ObjectComplementOf, &[class]) }
        };
        let operands: Vec<Term> = numbers.iter().map(operand).collect();
        let all = terms.apply(Keyword::ObjectIntersectionOf, &operands);
        terms.apply(Keyword::SubClassOf, &[all, vocabulary::NOTHING])
    };
    let instance = |index: usize| Instance {
        source: InstanceSource::Clause { index, binding: vec![1] },
        literals: literals(&clauses[index], 1),
    };
    let grounding = Grounding {
        terms: vec![Argument::Anything, Argument::Constant(terms.iri("a"))],
        instances: (0..clauses.len()).map(instance).collect(),
        hints: hints
            .iter()
            .map(|(claim, from)| Hint { claim: literals(claim, 1), from: from.to_vec() })
            .collect(),
    };
    let proof = prove_grounded(grounding, &Budget::default()).unwrap()?;
    let axioms: Vec<Term> = clauses.iter().map(axiom).collect();
    check(&terms, &axioms, Goal::Inconsistent, vec![proof.clone()]).unwrap();
    Some(proof)
}

#[test]
fn a_deep_ladder_of_shared_steps_stays_linear() {
    let mut clauses = vec![vec![-1], vec![-2, -2], vec![99_999, 1]];
    clauses.extend((1..=50_000).map(|n| vec![n, n + 1, n, -(n + 2)]));
    clauses.push(vec![50_002]);
    let proof = proof(&clauses, &[]).unwrap();
    assert_eq!(proof.lemmas.len(), 1);
    assert_eq!(proof.lemmas[0].tableau.len(), clauses.len() - 1);
    assert_eq!((proof.instances.len(), proof.terms.len()), (clauses.len() - 1, 1));
}

#[test]
fn only_needed_hints_become_lemmas() {
    let clauses = [vec![1, 2], vec![1, -2], vec![-1, 2], vec![-1, -2]];
    let [a, b, c, d] = [0, 1, 2, 3].map(Premise::Instance);
    let last = [c, d, Premise::Lemma(1)];
    let found = proof(&clauses, &[(&[2], &[a, c]), (&[1], &[b, a]), (&[], &last)]).unwrap();
    assert_eq!(found.lemmas.len(), 2);
    assert_eq!(proof(&clauses, &[(&[2], &[a, c]), (&[1], &[a]), (&[], &last)]), None);
    assert_eq!(proof(&clauses, &[]), None);
}
