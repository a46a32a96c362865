//! The same questions, put to the connection prover alone.

use std::sync::Arc;
use std::time::Duration;

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::{Budget, Clause, normalize};
use owl_lsp_prover::{Outcome, prove};
use owl_lsp_terms::{Term, Terms};

use crate::denial::{conclusion_denials, member_of};
use crate::roots::is_subset;
use crate::{Answer, Derived, Explanation, Goal, Reasoner, Refutation, Report, Verdict};

/// What each question gets in the first round. Each later round gives four times as much.
const FIRST_SLICE: Duration = Duration::from_millis(20);
const TIME_FOR_ONE_AXIOM: Duration = Duration::from_millis(200);

fn matrix(terms: &Terms, axioms: &[Term]) -> Vec<Clause> {
    axioms.iter().flat_map(|&axiom| normalize(terms, axiom).clauses).collect()
}

/// A checked proof that `supposed` contradicts the clauses, with the matrix that it is about.
fn refute(
    terms: &Terms,
    supposed: &[Term],
    clauses: &[Clause],
    budget: &Budget,
) -> Answer<(Vec<Clause>, CheckedProof)> {
    let matrix = [&matrix(terms, supposed)[..], clauses].concat();
    match prove(terms, &matrix, budget) {
        Outcome::Proved(proof) => owl_lsp_checker::check(terms, &matrix, proof)
            .map_or(Answer::Unknown, |proof| Answer::Yes((matrix, proof))),
        Outcome::Open => Answer::No,
        Outcome::Unknown => Answer::Unknown,
    }
}

fn explain(
    terms: &Terms,
    goal: Goal,
    supposed: Vec<Term>,
    mut best: (Vec<Clause>, CheckedProof),
    budget: &Budget,
) -> Explanation {
    let cited = |(matrix, proof): &(Vec<Clause>, CheckedProof)| {
        let mut axioms: Vec<Term> =
            proof.proof().cited(matrix).filter(|it| !supposed.contains(it)).collect();
        axioms.sort_unstable();
        axioms.dedup();
        axioms
    };
    let (mut axioms, mut minimal) = (cited(&best), true);
    for axiom in axioms.clone() {
        let rest: Vec<Term> = axioms.iter().copied().filter(|&other| other != axiom).collect();
        if rest.len() < axioms.len() {
            match refute(
                terms,
                &supposed,
                &matrix(terms, &rest),
                &budget.within(TIME_FOR_ONE_AXIOM),
            ) {
                Answer::Yes(smaller) => (axioms, best) = (cited(&smaller), smaller),
                Answer::No => {}
                Answer::Unknown => minimal = false,
            }
        }
    }
    if let Answer::Yes(exact) =
        refute(terms, &supposed, &matrix(terms, &axioms), &budget.within(TIME_FOR_ONE_AXIOM))
    {
        best = exact;
    }
    Explanation {
        goal,
        axioms,
        minimal,
        refutations: vec![Refutation { supposed, matrix: best.0, proof: Some(best.1) }],
    }
}

/// Asks each question in rounds of growing length, so that a hard one holds up no other. `ask`
/// says whether to stop altogether, or nothing if it is undecided. Returns the undecided ones.
fn in_rounds<T>(
    mut open: Vec<T>,
    budget: &Budget,
    mut ask: impl FnMut(&T, &Budget) -> Option<bool>,
) -> Vec<T> {
    let (mut slice, mut given_up, mut stop) = (FIRST_SLICE, Vec::new(), false);
    while !open.is_empty() && !stop && budget.check().is_ok() {
        for question in std::mem::take(&mut open) {
            let limit = budget.within(slice);
            match if stop || budget.check().is_err() { None } else { ask(&question, &limit) } {
                Some(is_final) => stop = is_final,
                None if limit.check().is_ok() => given_up.push(question),
                None => open.push(question),
            }
        }
        slice = slice.saturating_mul(4);
    }
    given_up.extend(open);
    given_up
}

impl Reasoner {
    fn whole_matrix(&mut self) -> Vec<Clause> {
        self.apply_updates();
        matrix(&self.knowledge.terms, &[self.knowledge.axioms(), self.set_aside.clone()].concat())
    }

    /// As [`Reasoner::check`], with the connection prover alone. It stops at one inconsistency.
    pub fn check_by_connections(&mut self, budget: &Budget) -> Report {
        let (clauses, terms) = (self.whole_matrix(), &self.knowledge.terms);
        let mut report = Report { caveats: self.knowledge.caveats(), ..Report::default() };
        let classes = self.knowledge.classes.iter().map(|class| Goal::Unsatisfiable(class.term));
        let mut found: Vec<Explanation> = Vec::new();
        let open = in_rounds(
            [Goal::Inconsistent].into_iter().chain(classes).collect(),
            budget,
            |&goal, limit| {
                let supposed = if let Goal::Unsatisfiable(class) = goal {
                    vec![member_of(terms, class)]
                } else {
                    Vec::new()
                };
                match refute(terms, &supposed, &clauses, limit) {
                    Answer::Yes(proof) => found.push(explain(terms, goal, supposed, proof, budget)),
                    Answer::No => return Some(false),
                    Answer::Unknown => return None,
                }
                Some(goal == Goal::Inconsistent)
            },
        );
        if let Some(inconsistency) = found.pop_if(|last| last.goal == Goal::Inconsistent) {
            return Report {
                verdict: Verdict::Inconsistent,
                conflicts: vec![Arc::new(inconsistency)],
                ..report
            };
        }
        found.sort_by_key(|explanation| explanation.axioms.len());
        for explanation in found {
            match (
                explanation.goal,
                report
                    .conflicts
                    .iter()
                    .position(|root| is_subset(&root.axioms, &explanation.axioms)),
            ) {
                (Goal::Unsatisfiable(class), Some(root)) => {
                    report.derived.push(Derived { class, root })
                }
                _ => report.conflicts.push(Arc::new(explanation)),
            }
        }
        if !open.contains(&Goal::Inconsistent) && self.knowledge.is_whole() {
            report.verdict = Verdict::Consistent;
        }
        report.interrupted = !open.is_empty();
        report.open = open
            .into_iter()
            .filter_map(
                |goal| if let Goal::Unsatisfiable(class) = goal { Some(class) } else { None },
            )
            .collect();
        report
    }

    /// As [`Reasoner::entails`] but with nothing set aside, and with the connection prover alone.
    pub fn entails_by_connections(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        let (clauses, terms) = (self.whole_matrix(), &self.knowledge.terms);
        let (denials, is_whole) = conclusion_denials(terms, axioms);
        let is_used = |supposed: &[Term]| {
            supposed
                .iter()
                .all(|&it| normalize(terms, it).caveats.iter().all(|caveat| !caveat.leaves_out()))
        };
        let mut is_denied = false;
        let open = in_rounds(denials, budget, |supposed, limit| {
            match refute(terms, supposed, &clauses, limit) {
                Answer::Yes(_) => Some(false),
                Answer::No if self.knowledge.is_whole() && is_used(supposed) => {
                    is_denied = true;
                    Some(true)
                }
                Answer::No | Answer::Unknown => None,
            }
        });
        match (is_denied, open.is_empty() && is_whole) {
            (true, _) => Answer::No,
            (false, true) => Answer::Yes(()),
            (false, false) => Answer::Unknown,
        }
    }
}
