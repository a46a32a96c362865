//! The core as a plain SAT solver, with no rules of its owner.

use std::convert::Infallible;

use super::*;

enum NoPayloads {}

impl Payloads for NoPayloads {
    type OfAtom = ();
    type OfClause = ();
    type OfRule = Infallible;
}

struct NoRules;

impl RuleExplainer<NoPayloads> for NoRules {
    fn premises(&self, rule: Infallible) -> Lits {
        match rule {}
    }

    fn rule_floor(&self, _: &Assignment<NoPayloads>, rule: Infallible) -> u32 {
        match rule {}
    }

    fn clause_floor(&self, (): &()) -> u32 {
        NO_FLOOR
    }

    fn depth(&self, (): &()) -> u32 {
        0
    }

    fn excludes_deeper(&self, (): &()) -> bool {
        false
    }
}

/// As in DIMACS: atom `n` is `n`, and its negation `-n`.
fn lit(number: i32) -> Lit {
    AtomId::new(number.unsigned_abs() as usize).is(number > 0)
}

struct PlainSolver {
    atoms: Assignment<NoPayloads>,
    clauses: ClauseStore<NoPayloads>,
    learner: Learner,
}

impl PlainSolver {
    /// Atom 0 is the assumption. No clause may be unit.
    fn new(atom_count: usize, longest_jump: usize, formula: &[Vec<i32>]) -> PlainSolver {
        let (mut atoms, mut clauses) = (Assignment::new(), ClauseStore::new());
        for _ in 0..=atom_count {
            atoms.new_atom(());
        }
        for clause in formula {
            let literals: Lits = clause.iter().copied().map(lit).collect();
            clauses.store(&mut atoms, &literals, 0, ClauseOrigin::Added(()));
        }
        PlainSolver { atoms, clauses, learner: Learner::new(longest_jump) }
    }

    fn propagate(&mut self) -> Result<(), SatConflict<Infallible>> {
        self.clauses.reassert_late(&mut self.atoms)?;
        while let Some(lit) = self.atoms.next_to_propagate() {
            self.clauses.propagate_literal(&mut self.atoms, lit)?;
        }
        Ok(())
    }

    fn decide(&mut self, number: i32) -> Result<(), SatConflict<Infallible>> {
        self.atoms.decide(lit(number));
        self.propagate()
    }

    fn backtrack(&mut self, level: usize) {
        self.atoms.backtrack(level);
        self.clauses.backtrack(level);
    }

    /// Learns and jumps back. Returns the clause, unless it is empty.
    fn learn(&mut self, conflict: SatConflict<Infallible>) -> Option<Vec<Lit>> {
        let PlainSolver { atoms, clauses, learner } = self;
        let assumption = AtomId::new(0).positive();
        let Learned::Asserting(jump) =
            learner.learn(atoms, clauses, &NoRules, conflict, assumption)
        else {
            return None;
        };
        let literals = clauses[jump.clause].literals().to_vec();
        self.backtrack(jump.level);
        jump.finish(&mut self.atoms, &mut self.clauses);
        Some(literals)
    }

    fn is_satisfiable(&mut self) -> bool {
        loop {
            if let Err(conflict) = self.propagate() {
                if self.learn(conflict).is_none() {
                    return false;
                }
                continue;
            }
            self.atoms.assert_invariants();
            self.clauses.assert_invariants(&self.atoms);
            let mut all = (1..self.atoms.atom_count() as i32).map(lit);
            let Some(open) = all.find(|&lit| self.atoms.is_open(lit)) else { return true };
            self.atoms.decide(open);
        }
    }
}

#[test]
fn propagation_follows_unit_clauses_and_a_backjump_saves_the_phases() {
    let mut solver = PlainSolver::new(4, 3, &[vec![-1, 2], vec![-1, -2, -3], vec![3, 4, 1]]);
    solver.decide(1).unwrap();
    assert!(solver.atoms.is_true(lit(2)) && solver.atoms.is_true(lit(-3)));
    assert!(solver.atoms.is_open(lit(4)));
    let because = premises(&solver.clauses, &NoRules, solver.atoms.inference(lit(-3)));
    assert_eq!(because[..], [lit(1), lit(2)]);

    solver.backtrack(0);
    assert!(solver.atoms.is_open(lit(3)));
    let phases = [2, 3, 4].map(|number| solver.atoms.saved_phase(lit(number)));
    assert_eq!(phases, [Some(true), Some(false), None]);
}

#[test]
fn an_enforced_clause_is_stored_once_and_propagated_when_unit() {
    let PlainSolver { mut atoms, mut clauses, .. } = PlainSolver::new(2, 3, &[]);
    let clause = [lit(1), lit(2)];
    let open = ClauseStatus::NeedsDecision(ClauseId::new(0));
    assert_eq!(clauses.enforce(&mut atoms, &clause, 0, || ()).unwrap(), open);
    atoms.decide(lit(-1));
    assert_eq!(clauses.enforce(&mut atoms, &clause, 0, || ()).unwrap(), ClauseStatus::Satisfied);
    assert!(atoms.is_true(lit(2)));
    assert_eq!(clauses.clause_count(), 1);
    assert!(clauses.enforce(&mut atoms, &[lit(1), lit(-2)], 0, || ()).is_err());
}

/// Decides 1, 2, 3 and 4, of which the first and the last conflict through 5.
fn after_one_conflict(longest_jump: usize) -> PlainSolver {
    let formula = [vec![-4, 5], vec![-1, -5, 6], vec![-5, -6]];
    let mut solver = PlainSolver::new(6, longest_jump, &formula);
    (1..4).for_each(|number| solver.decide(number).unwrap());
    let conflict = solver.decide(4).unwrap_err();
    assert_eq!(solver.learn(conflict), Some(vec![lit(-5), lit(-1)]));
    solver
}

#[test]
fn a_conflict_jumps_over_the_decisions_that_it_does_not_need() {
    let solver = after_one_conflict(3);
    assert_eq!(solver.atoms.current_level(), 1);
    assert!(solver.atoms.is_true(lit(-5)));
    let is_active = |number| solver.atoms.activity(lit(number).atom()) > 0.0;
    assert!(is_active(1) && is_active(5) && !is_active(2));
}

#[test]
fn a_clause_asserted_late_survives_a_jump_that_keeps_its_premises() {
    let mut solver = after_one_conflict(1);
    assert_eq!(solver.atoms.level(lit(5)), 3);
    solver.backtrack(1);
    solver.propagate().unwrap();
    assert!(solver.atoms.is_true(lit(-5)));
    solver.backtrack(0);
    solver.propagate().unwrap();
    assert!(solver.atoms.is_open(lit(5)));
}

#[test]
fn a_false_assumption_names_the_last_decision_that_it_rests_on() {
    let mut solver = PlainSolver::new(4, 3, &[vec![-2, -4]]);
    (1..4).for_each(|number| solver.decide(number).unwrap());
    let PlainSolver { atoms, clauses, learner } = &mut solver;
    let failed = learner.explain_false_assumption(atoms, clauses, &NoRules, lit(4));
    assert!(matches!(failed, FailedAssumption::AboveLevel(1)));
}

#[test]
fn random_formulas_agree_with_their_truth_tables() {
    const ATOMS: i32 = 8;
    let mut satisfiable = 0;
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut clause = || -> Vec<i32> {
            let atoms = rng.choose_multiple(1..=ATOMS, 3);
            atoms.into_iter().map(|atom| if rng.bool() { atom } else { -atom }).collect()
        };
        let formula: Vec<Vec<i32>> = (0..38).map(|_| clause()).collect();
        let satisfies = |row: u32| {
            let is_true = |&number: &i32| (row >> (number.abs() - 1) & 1 == 1) == (number > 0);
            formula.iter().all(|clause| clause.iter().any(is_true))
        };
        let expected = (0..1 << ATOMS).any(satisfies);
        let mut solver = PlainSolver::new(ATOMS as usize, 1 + seed as usize % 3, &formula);
        assert_eq!(solver.is_satisfiable(), expected, "seed {seed}");
        satisfiable += usize::from(expected);
    }
    assert!((50..250).contains(&satisfiable), "both answers are tested");
}
