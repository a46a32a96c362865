//! The same questions, put to the connection prover alone.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::reduction::{Goal, Reduction, suppositions};
use owl_lsp_matrix::{
    Budget, Clause, InstanceSource, Proof, add_naming_clauses, matrix_of, normalize,
};
use owl_lsp_prover::ProverOutcome;
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

use crate::diagnose::{DerivedClass, Report, Verdict};
use crate::justify::Justification;
use crate::knowledge_base::KnowledgeBase;
use crate::{Answer, Undecided};

/// What each question gets in the first round. Each later round gives four times as much.
const FIRST_SLICE: Duration = Duration::from_millis(20);
const TIME_FOR_ONE_AXIOM: Duration = Duration::from_millis(200);

/// Axioms with their clauses, other than the naming clauses.
struct Premises {
    axioms: Vec<Term>,
    clauses: Vec<Clause>,
}

impl Premises {
    fn new(terms: &Terms, axioms: &[Term]) -> Premises {
        let clauses = axioms.iter().flat_map(|&axiom| normalize(terms, axiom).clauses).collect();
        Premises { axioms: axioms.to_vec(), clauses }
    }

    fn with(&self, terms: &Terms, supposed: &[Term]) -> Premises {
        let mut all = Premises::new(terms, supposed);
        all.axioms.extend(&self.axioms);
        all.clauses.extend_from_slice(&self.clauses);
        all
    }

    fn into_matrix(mut self, terms: &Terms) -> Vec<Clause> {
        add_naming_clauses(terms, &mut self.clauses, &self.axioms);
        self.clauses
    }
}

/// `axioms` are those of `kb` and those that are set aside.
pub(crate) fn check(kb: &KnowledgeBase, axioms: &[Term], budget: &Budget) -> Report {
    let (terms, premises) = (&kb.terms, Premises::new(&kb.terms, axioms));
    let mut report = Report { caveats: kb.caveats(), ..Report::default() };
    let classes = kb.signature.classes.iter().map(|class| Goal::Unsatisfiable(class.term));
    let goals = [Goal::Inconsistent].into_iter().chain(classes).collect();
    let mut found: Vec<Justification> = Vec::new();
    let unanswered = in_rounds(goals, budget, |&goal, slice| {
        if let Some(proof) = prove(terms, goal, &premises, slice)? {
            found.push(shrink(terms, proof, budget));
            if goal == Goal::Inconsistent {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    });
    if let Some(inconsistency) = found.pop_if(|last| last.goal() == Goal::Inconsistent) {
        let conflicts = vec![Arc::new(inconsistency)];
        return Report { verdict: Verdict::Inconsistent, conflicts, ..report };
    }
    found.sort_by_key(|justification| justification.axioms().len());
    for justification in found {
        let root = report.conflicts.iter().position(|it| it.is_subset_of(justification.axioms()));
        match (justification.goal(), root) {
            (Goal::Unsatisfiable(class), Some(root)) => {
                report.derived.push(DerivedClass { class, root })
            }
            _ => report.conflicts.push(Arc::new(justification)),
        }
    }
    if !unanswered.questions.contains(&Goal::Inconsistent) && kb.uses_every_axiom() {
        report.verdict = Verdict::Consistent;
    }
    report.stopped = unanswered.cause;
    for goal in unanswered.questions {
        if let Goal::Unsatisfiable(class) = goal {
            report.open.push(class);
        }
    }
    report
}

pub(crate) fn entails(
    kb: &KnowledgeBase,
    axioms: &[Term],
    conclusion: &[Term],
    budget: &Budget,
) -> Answer<()> {
    let (terms, premises) = (&kb.terms, Premises::new(&kb.terms, axioms));
    let reduction = Reduction::of_conclusion(terms, conclusion);
    let is_conclusive = reduction.is_conclusive(terms, axioms.iter().copied(), conclusion);
    let is_used = |&axiom: &Term| normalize(terms, axiom).caveats.iter().all(|it| !it.leaves_out());
    let mut has_counterexample = false;
    let unanswered = in_rounds(reduction.suppositions, budget, |supposed, slice| {
        match prove(terms, Goal::Inconsistent, &premises.with(terms, supposed), slice)? {
            Some(_) => Ok(ControlFlow::Continue(())),
            None if kb.uses_every_axiom() && supposed.iter().all(is_used) => {
                has_counterexample = true;
                Ok(ControlFlow::Break(()))
            }
            None => Err(Undecided::Unsupported),
        }
    });
    match unanswered.cause {
        _ if has_counterexample => Answer::No,
        Some(cause) => Answer::Unknown(cause),
        None if is_conclusive => Answer::Yes(()),
        None => Answer::Unknown(Undecided::Unsupported),
    }
}

/// A proof of a conflict from the axioms that it needs, or nothing if there is a model.
fn prove(
    terms: &Terms,
    conflict: Goal,
    premises: &Premises,
    budget: &Budget,
) -> Result<Option<CheckedProof>, Undecided> {
    let supposed = suppositions(terms, conflict).ok_or(Undecided::Unsupported)?.concat();
    let matrix = premises.with(terms, &supposed).into_matrix(terms);
    let proof = match owl_lsp_prover::prove(terms, &matrix, budget)? {
        ProverOutcome::Proved(proof) => proof,
        ProverOutcome::Open => return Ok(None),
        ProverOutcome::NoTableau => {
            return Err(Undecided::searches_disagree("the instances leave a path open"));
        }
    };
    let cited = proof.clauses(&matrix).map(|clause| clause.axiom);
    let mut axioms: Vec<Term> = cited.filter(|it| !supposed.contains(it)).collect();
    axioms.sort_unstable();
    axioms.dedup();
    let proof =
        renumber_clauses(proof, &matrix, &matrix_of(terms, &[&supposed[..], &axioms].concat()));
    let checked = owl_lsp_checker::check(terms, &axioms, conflict, vec![proof]);
    checked.map(Some).map_err(Undecided::proof_rejected)
}

/// What a clause stands for. Any axiom that names an individual may supply its naming clause.
#[derive(PartialEq, Eq, Hash)]
enum ClauseOwner {
    Axiom(Term),
    Individual(Term),
}

impl ClauseOwner {
    fn of(clause: &Clause) -> ClauseOwner {
        clause.named_individual().map_or(ClauseOwner::Axiom(clause.axiom), ClauseOwner::Individual)
    }
}

/// Turns a proof over `old` into one over `new`, which lacks only axioms that it does not cite.
fn renumber_clauses(mut proof: Proof, old: &[Clause], new: &[Clause]) -> Proof {
    let (old_positions, new_positions) = (positions_by_owner(old), positions_by_owner(new));
    for instance in &mut proof.instances {
        if let InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } =
            &mut instance.source
        {
            let owner = ClauseOwner::of(&old[*index]);
            let rank = old_positions[&owner].partition_point(|position| position < index);
            // A supposition may repeat an axiom, whose clauses then stand twice in `old`. The
            // checker rejects an index past the end.
            *index = new_positions.get(&owner).map_or(new.len(), |it| it[rank % it.len()]);
        }
    }
    proof
}

fn positions_by_owner(matrix: &[Clause]) -> FxHashMap<ClauseOwner, Vec<usize>> {
    let mut positions: FxHashMap<ClauseOwner, Vec<usize>> = FxHashMap::default();
    for (position, clause) in matrix.iter().enumerate() {
        positions.entry(ClauseOwner::of(clause)).or_default().push(position);
    }
    positions
}

/// Tries to do without each axiom in turn.
fn shrink(terms: &Terms, mut best: CheckedProof, budget: &Budget) -> Justification {
    let goal = best.goal();
    let prove_from = |axioms: &[Term]| {
        prove(terms, goal, &Premises::new(terms, axioms), &budget.within(TIME_FOR_ONE_AXIOM))
    };
    let (candidates, mut is_minimal) = (best.axioms().to_vec(), true);
    for axiom in candidates {
        let rest: Vec<Term> = best.axioms().iter().copied().filter(|&it| it != axiom).collect();
        if rest.len() < best.axioms().len() {
            match prove_from(&rest) {
                Ok(Some(smaller)) => best = smaller,
                Ok(None) => {}
                Err(_) => is_minimal = false,
            }
        }
    }
    // A proof from these axioms alone does not depend on what else the ontology holds.
    let exact = prove_from(best.axioms());
    if matches!(exact, Ok(None)) {
        // The checked proof stands.
        Undecided::searches_disagree("the axioms of a checked proof have a model");
    }
    Justification::proved(exact.ok().flatten().unwrap_or(best), is_minimal)
}

struct Unanswered<T> {
    questions: Vec<T>,
    cause: Option<Undecided>,
}

impl<T> Unanswered<T> {
    /// A bug outranks the time limit, and that any other cause.
    fn note(&mut self, cause: Undecided) {
        let rank = |it: Undecided| (matches!(it, Undecided::Bug(_)), it.is_cut_short());
        if self.cause.is_none_or(|earlier| rank(cause) > rank(earlier)) {
            self.cause = Some(cause);
        }
    }
}

/// Asks each question in rounds of growing length, so that a hard one holds up no other, until
/// `ask` breaks off.
fn in_rounds<T>(
    mut open: Vec<T>,
    budget: &Budget,
    mut ask: impl FnMut(&T, &Budget) -> Result<ControlFlow<()>, Undecided>,
) -> Unanswered<T> {
    let mut unanswered = Unanswered { questions: Vec::new(), cause: None };
    let mut slice = FIRST_SLICE;
    while !open.is_empty() {
        if let Err(cause) = budget.check() {
            unanswered.questions.extend(open);
            unanswered.note(cause.into());
            break;
        }
        for question in std::mem::take(&mut open) {
            let slice = budget.within(slice);
            match budget.check().map_err(Undecided::from).and_then(|()| ask(&question, &slice)) {
                Ok(ControlFlow::Break(())) => return unanswered,
                Ok(ControlFlow::Continue(())) => {}
                Err(cause) if cause.is_cut_short() => open.push(question),
                Err(cause) => {
                    unanswered.questions.push(question);
                    unanswered.note(cause);
                }
            }
        }
        slice = slice.saturating_mul(4);
    }
    unanswered
}
