//! The closing of tableaux, on propositional clauses.

use owl_lsp_matrix::Closure::{self, Assumption, Extension, Reduction, Repeat};
use owl_lsp_matrix::{
    Argument, Clause, Instance, InstanceSource, Lemma, Literal, Premise, Proof, TableauClause,
};
use owl_lsp_terms::Terms;

use super::class;
use crate::Violation;
use crate::refutation::check;

/// A claim, and the number and closures of each clause. Numbers past the instances are lemmas.
type LemmaSketch<'a> = (&'a str, &'a [(usize, &'a [Closure])]);

/// Checks a propositional proof. A clause is written like `a -b`.
fn verdict(clauses: &[&str], lemmas: &[LemmaSketch]) -> Result<(), Violation> {
    let terms = Terms::default();
    let literals = |text: &str| -> Vec<Literal> {
        let literal = |word: &str| Literal {
            positive: !word.starts_with('-'),
            atom: class(&terms, word.trim_start_matches('-'), 0),
        };
        text.split_whitespace().map(literal).collect()
    };
    let clause = |text: &&str| Clause {
        axiom: terms.iri("axiom"),
        arguments: vec![Argument::Anything],
        literals: literals(text),
        origins: Vec::new(),
        any_two: false,
        defines: None,
    };
    let matrix: Vec<Clause> = clauses.iter().map(clause).collect();
    let instance = |index: usize| Instance {
        source: InstanceSource::Clause { index, binding: vec![0] },
        literals: literals(clauses[index]),
    };
    let branching = |&(index, closures): &(usize, &[Closure])| TableauClause {
        clause: index.checked_sub(clauses.len()).map_or(Premise::Instance(index), Premise::Lemma),
        closures: closures.to_vec(),
    };
    let lemma = |(claim, tableau): &LemmaSketch| Lemma {
        claim: literals(claim),
        tableau: tableau.iter().map(branching).collect(),
    };
    let proof = Proof {
        terms: vec![Argument::Anything],
        instances: (0..clauses.len()).map(instance).collect(),
        lemmas: lemmas.iter().map(lemma).collect(),
    };
    check(&terms, &matrix, &proof).map_err(|rejection| rejection.violation)
}

#[test]
fn a_case_split_closes_by_reduction() {
    let tableau: &[(usize, &[Closure])] = &[
        (0, &[Extension(1), Extension(3)]),
        (1, &[Reduction, Extension(2)]),
        (2, &[Reduction, Reduction]),
        (3, &[Repeat, Reduction]),
    ];
    assert_eq!(verdict(&["a b", "-a b", "-a -b", "a -b"], &[("", tableau)]), Ok(()));
}

#[test]
fn a_lemma_serves_as_a_clause() {
    let first: LemmaSketch =
        ("a", &[(0, &[Assumption, Extension(1)]), (1, &[Assumption, Reduction])]);
    let last: LemmaSketch = ("", &[(3, &[Extension(1)]), (2, &[Reduction])]);
    assert_eq!(verdict(&["a b", "a -b", "-a"], &[first, last]), Ok(()));
    assert_eq!(verdict(&["a b", "a -b", "-a"], &[first]), Err(Violation::NoContradiction));
}

#[test]
fn a_proof_needs_a_lemma() {
    assert_eq!(verdict(&["a"], &[]), Err(Violation::NoContradiction));
}

#[test]
fn no_branch_may_be_missing() {
    let clauses = ["a b", "-a"];
    assert_eq!(
        verdict(&clauses, &[("", &[(0, &[Extension(1)]), (1, &[Reduction])])]),
        Err(Violation::MissingBranch)
    );
    assert_eq!(verdict(&clauses, &[("", &[(1, &[Extension(1)])])]), Err(Violation::MissingBranch));
    assert_eq!(verdict(&clauses, &[("", &[])]), Err(Violation::MissingBranch));
}

#[test]
fn a_tableau_has_no_cycle_and_no_stray_clause() {
    assert_eq!(
        verdict(&["a -a"], &[("", &[(0, &[Extension(0), Reduction])])]),
        Err(Violation::NotATree)
    );
    assert_eq!(verdict(&["", "a"], &[("", &[(0, &[]), (1, &[Repeat])])]), Err(Violation::NotATree));
}

#[test]
fn an_extension_needs_a_connection() {
    let lemma: LemmaSketch = ("", &[(0, &[Extension(1)]), (1, &[Reduction])]);
    assert_eq!(verdict(&["a", "-b"], &[lemma]), Err(Violation::ExtensionWithoutConnection));
}

#[test]
fn a_reduction_cannot_use_a_finished_branch() {
    let lemma: LemmaSketch = ("", &[(0, &[Extension(1), Reduction]), (1, &[Reduction])]);
    assert_eq!(verdict(&["a -a", "-a"], &[lemma]), Err(Violation::ReductionWithoutConnection));
}

#[test]
fn only_the_claim_is_assumed() {
    assert_eq!(verdict(&["a"], &[("-a", &[(0, &[Assumption])])]), Err(Violation::NotAssumed));
}

#[test]
fn a_lemma_cannot_cite_itself() {
    assert_eq!(verdict(&["a"], &[("", &[(1, &[])])]), Err(Violation::UnknownPremise));
}

#[test]
fn a_literal_that_is_still_open_cannot_be_repeated() {
    let lemma: LemmaSketch = ("", &[(0, &[Extension(1)]), (1, &[Reduction, Repeat])]);
    assert_eq!(verdict(&["a", "-a a"], &[lemma]), Err(Violation::NotClosedBefore));
}

#[test]
fn a_closing_that_used_the_path_ends_with_its_clause() {
    let start: [(usize, &[Closure]); 2] =
        [(0, &[Extension(1), Repeat]), (1, &[Reduction, Extension(2)])];
    let free = [start[0], start[1], (2, &[Reduction])];
    assert_eq!(verdict(&["a b", "-a b", "-b"], &[("", &free)]), Ok(()));
    let dependent = [start[0], start[1], (2, &[Reduction, Reduction])];
    assert_eq!(
        verdict(&["a b", "-a b", "-b -a"], &[("", &dependent)]),
        Err(Violation::NotClosedBefore)
    );
}

#[test]
fn a_repeat_passes_on_what_it_depends_on() {
    let tableau: &[(usize, &[Closure])] = &[
        (0, &[Extension(1), Repeat]),
        (1, &[Reduction, Extension(2), Extension(3)]),
        (2, &[Reduction, Reduction]),
        (3, &[Reduction, Repeat]),
    ];
    assert_eq!(
        verdict(&["a c", "-a b c", "-b -a", "-c b"], &[("", tableau)]),
        Err(Violation::NotClosedBefore)
    );
}

#[test]
fn a_closing_does_not_outlive_its_lemma() {
    let first: LemmaSketch = ("b", &[(0, &[Extension(1)]), (1, &[Reduction, Assumption])]);
    assert_eq!(
        verdict(&["a", "-a b"], &[first, ("", &[(0, &[Repeat])])]),
        Err(Violation::NotClosedBefore)
    );
}
