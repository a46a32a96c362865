//! The parts that the rules work on, and the few steps that must keep all of them in line.
//!
//! Invariant: the assignment, the graph and the agenda are on the same decision level. So levels
//! are opened and left only here.

use owl_lsp_matrix::{Interrupted, Theory};
use rustc_hash::FxHashSet;

use super::lifting::LiftedClauses;
use super::matching::PostponedMatches;
use crate::program::{ConceptId, Program, RuleId};
use crate::search::agenda::Agenda;
use crate::search::graph::CompletionGraph;
use crate::search::ground::{
    ClauseBasis, GroundAtoms, GroundClause, GroundClauses, GroundConflict, NodeId,
};
use crate::search::placements::Placements;
use crate::search::sat::{ClauseStatus, Lit};
use crate::search::steps::StepCounter;

/// Why a rule did not run to its end.
pub(crate) enum RuleStop {
    Conflict(GroundConflict),
    Interrupted(Interrupted),
}

impl From<GroundConflict> for RuleStop {
    #[inline]
    fn from(conflict: GroundConflict) -> RuleStop {
        RuleStop::Conflict(conflict)
    }
}

impl From<Interrupted> for RuleStop {
    fn from(cause: Interrupted) -> RuleStop {
        RuleStop::Interrupted(cause)
    }
}

pub(crate) type RuleResult<T = ()> = Result<T, RuleStop>;

/// The individuals join the graph all together, and only once the search has met one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AboxState {
    Unneeded,
    Needed,
    Loaded,
}

impl AboxState {
    pub fn require(&mut self) {
        if *self == AboxState::Unneeded {
            *self = AboxState::Needed;
        }
    }
}

/// The concepts whose rules do not run.
#[derive(Clone, Copy)]
pub(crate) struct IgnoredConcepts<'p> {
    pub concepts: &'p FxHashSet<ConceptId>,
    pub except: ConceptId,
}

pub(crate) struct Tableau<'p> {
    pub program: &'p Program,
    pub atoms: GroundAtoms,
    pub clauses: GroundClauses,
    pub graph: CompletionGraph<'p>,
    pub agenda: Agenda<'p>,
    pub steps: StepCounter,
    pub lifted: LiftedClauses,
    pub placements: Placements,
    pub abox: AboxState,
    pub ignored: Option<IgnoredConcepts<'p>>,
    pub(super) postponed: PostponedMatches,
    /// A buffer, empty between uses.
    pub(super) applicable_rules: Vec<RuleId>,
}

impl<'p> Tableau<'p> {
    pub fn new(program: &'p Program) -> Tableau<'p> {
        Tableau {
            program,
            atoms: GroundAtoms::new(),
            clauses: GroundClauses::new(),
            graph: CompletionGraph::new(program),
            agenda: Agenda::default(),
            steps: StepCounter::default(),
            lifted: LiftedClauses::new(program),
            placements: Placements::default(),
            abox: AboxState::Unneeded,
            ignored: None,
            postponed: PostponedMatches::default(),
            applicable_rules: Vec::new(),
        }
    }

    #[inline]
    pub fn ignores(&self, concept: ConceptId) -> bool {
        self.ignored.is_some_and(|it| concept != it.except && it.concepts.contains(&concept))
    }

    pub fn decide(&mut self, lit: Lit) {
        debug_assert_eq!(self.graph.current_level(), self.atoms.current_level());
        debug_assert_eq!(self.agenda.current_level(), self.atoms.current_level());
        self.atoms.decide(lit);
        self.graph.open_level();
        self.agenda.open_level();
    }

    /// Takes back the levels above `level`, if there are any.
    pub fn backtrack(&mut self, level: usize) {
        if level < self.atoms.current_level() {
            self.graph.backtrack(&mut self.atoms, level);
            self.agenda.backtrack(&self.graph, &self.atoms, &self.clauses, level);
            self.atoms.backtrack(level);
            self.clauses.backtrack(level);
            self.placements.backtrack(level);
        }
    }

    /// Makes a clause hold: at once if one literal is left, else by a later decision. The first
    /// `conditions` literals are the negations of what called for it.
    pub(super) fn enforce(
        &mut self,
        literals: &[Lit],
        conditions: usize,
        clause: impl FnOnce() -> GroundClause,
    ) -> RuleResult {
        let status = self.clauses.enforce(&mut self.atoms, literals, conditions, clause)?;
        if let ClauseStatus::NeedsDecision(id) = status {
            self.agenda.schedule_branch(&self.atoms, &self.clauses, id);
        }
        Ok(())
    }

    /// Enforces a clause that holds in every interpretation.
    pub(super) fn enforce_theory(
        &mut self,
        theory: Theory,
        literals: &[Lit],
        conditions: usize,
        home: NodeId,
    ) -> RuleResult {
        let clause = || GroundClause { basis: ClauseBasis::Theory(theory), home: Some(home) };
        self.enforce(literals, conditions, clause)
    }
}
