//! A complete search for an open path: a hypertableau that learns from conflicts.
//!
//! Its nodes are Skolem terms. A term means the same on every branch, so the facts about it are
//! ordinary propositions, and a conflict teaches a clause that stays true. The model is kept from
//! one query to the next, and later nodes are blocked by earlier ones.
//!
//! This file drives the parts: `sat` assigns and learns, `graph` holds the nodes, `rules` expands
//! them, and `agenda` orders the work. docs/search.md says why the answers are right.

mod agenda;
mod explainer;
mod graph;
mod ground;
mod guide;
mod instances;
mod kept_model;
mod model_check;
mod pigeonhole;
mod placements;
mod probing;
mod refutation;
mod rules;
mod sat;
mod steps;
mod undo;

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Clause, Grounding, Interrupted};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashSet;

use self::explainer::GraphExplainer;
use self::ground::{ClauseBasis, GroundClause, GroundConflict, GroundFact, NodeId};
use self::instances::Preferences;
pub use self::instances::{IndividualLabels, Membership};
pub use self::kept_model::KeptModel;
use self::model_check::ModelCheck;
use self::probing::Prober;
pub use self::refutation::UnsatCore;
use self::refutation::{RefutationTrace, export_grounding};
use self::rules::{AboxState, BranchHeuristic, IgnoredConcepts, RuleResult, RuleStop, Tableau};
use self::sat::{Backjump, ClauseId, ClauseOrigin, FailedAssumption, Learned, Learner, Lit};
use self::steps::MOST_ATOMS;
use crate::program::{ConceptId, Program};

/// A longer backjump would undo much that has nothing to do with the conflict.
const LONGEST_JUMP: usize = 3;
/// Without blocking the graph only grows, unless jumps clear it.
const LONGEST_VERBATIM_JUMP: usize = 40;
/// Well below the limit, so that the next query has room.
const ATOMS_OF_A_LARGE_MODEL: usize = MOST_ATOMS / 12;

/// What a search is asked to find an example of.
#[derive(Clone, Copy)]
pub struct ModelQuery<'a> {
    /// An individual, or else anything.
    pub subject: Option<Term>,
    pub inside: &'a [ConceptId],
    pub outside: &'a [ConceptId],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchOutcome {
    /// There is a model, and it is the search's current state.
    Open,
    Closed,
}

pub struct ModelSearch<'p> {
    tableau: Tableau<'p>,
    learner: Learner,
    heuristic: BranchHeuristic,
    preferences: Preferences,
    model_check: ModelCheck,
    /// The subject of the last query.
    subject: Option<NodeId>,
    /// The learned clause that closed the last closed query.
    refutation: Option<ClauseId>,
    /// That clause is empty, so every query is closed.
    is_inconsistent: bool,
}

impl<'p> ModelSearch<'p> {
    pub fn new(program: &'p Program) -> ModelSearch<'p> {
        let longest_jump = if program.is_verbatim { LONGEST_VERBATIM_JUMP } else { LONGEST_JUMP };
        ModelSearch {
            tableau: Tableau::new(program),
            learner: Learner::new(longest_jump),
            heuristic: BranchHeuristic::default(),
            preferences: Preferences::default(),
            model_check: ModelCheck::default(),
            subject: None,
            refutation: None,
            is_inconsistent: false,
        }
    }

    /// A search that can say which axioms closed it.
    pub fn tracing(program: &'p Program) -> ModelSearch<'p> {
        let mut search = ModelSearch::new(program);
        search.learner.keep_derivations();
        search.tableau.graph.hash_terms();
        search
    }

    /// Closes each node by itself, so that the core's guide names every term of a proof.
    pub fn without_lifting(mut self) -> ModelSearch<'p> {
        self.tableau.lifted.disable();
        self
    }

    /// For a query that is known to close: most close near their subject, with few axioms.
    pub fn breadth_first(mut self) -> ModelSearch<'p> {
        self.tableau.agenda.is_breadth_first = true;
        self
    }

    /// Ignores the rules that start from any of `concepts` but `except`.
    pub fn ignoring(
        mut self,
        concepts: &'p FxHashSet<ConceptId>,
        except: ConceptId,
    ) -> ModelSearch<'p> {
        self.tableau.ignored = Some(IgnoredConcepts { concepts, except });
        self
    }

    /// Whether the program has a model. After an interruption a search must not be used again.
    pub fn consistency(&mut self, budget: &Budget) -> Result<SearchOutcome, Interrupted> {
        self.tableau.abox.require();
        self.ask(ModelQuery { subject: None, inside: &[], outside: &[] }, budget)
    }

    /// Whether the query has an example. The individuals are brought in only if the search meets
    /// one, so `Open` holds provided that the program is consistent.
    pub fn ask(
        &mut self,
        query: ModelQuery,
        budget: &Budget,
    ) -> Result<SearchOutcome, Interrupted> {
        let Tableau { atoms, clauses, graph, steps, abox, .. } = &mut self.tableau;
        steps.set_budget(budget)?;
        let subject = match query.subject {
            Some(individual) => {
                abox.require();
                graph.constant(atoms, individual)
            }
            None => graph.fresh_node(atoms),
        };
        self.subject = Some(subject);
        let assumption = atoms.new_atom(GroundFact::Assumption.into()).positive();
        for (concepts, value) in [(query.inside, true), (query.outside, false)] {
            for &concept in concepts {
                let wanted = graph.concept_atom(atoms, concept, subject).is(value);
                let clause = GroundClause { basis: ClauseBasis::Query, home: None };
                clauses.store(atoms, &[!assumption, wanted], 1, ClauseOrigin::Added(clause));
            }
        }
        while !self.is_inconsistent {
            match self.advance(assumption, subject) {
                Ok(Some(outcome)) => return Ok(outcome),
                Ok(None) => {}
                Err(RuleStop::Conflict(conflict)) => self.learn(conflict, assumption),
                Err(RuleStop::Interrupted(cause)) => return Err(cause),
            }
        }
        Ok(SearchOutcome::Closed)
    }

    /// Propagates, and then takes one step.
    fn advance(&mut self, assumption: Lit, subject: NodeId) -> RuleResult<Option<SearchOutcome>> {
        let tableau = &mut self.tableau;
        rules::propagate(tableau)?;
        if tableau.abox == AboxState::Needed {
            return rules::load_abox(tableau).map(|()| None);
        }
        match tableau.atoms.value(assumption) {
            Some(false) => return Ok(self.retract_for(assumption)),
            Some(true) => {
                let level = tableau.atoms.level(assumption);
                if self.learner.take_restart(&tableau.atoms, level, tableau.steps.count()) {
                    tableau.backtrack(level);
                } else if let Some(failed) = tableau.placements.take_due(level) {
                    pigeonhole::count(Prober::new(self, assumption), failed)?;
                } else if !tableau.agenda.has_work_before_branching()
                    && let Some(preferred) = self.preferences.next_decision(&tableau.atoms)
                {
                    tableau.decide(preferred);
                } else if !rules::run_next_task(tableau, &self.heuristic)? {
                    if cfg!(debug_assertions) {
                        self.model_check.run_if_due(tableau);
                    }
                    return Ok(Some(SearchOutcome::Open));
                }
            }
            // What needs no decision comes first, so that it outlasts every query.
            None if tableau.atoms.current_level() == 0 && tableau.agenda.has_urgent() => {
                rules::run_next_task(tableau, &self.heuristic)?;
            }
            None => {
                tableau.decide(assumption);
                rules::activate(tableau, subject)?;
            }
        }
        Ok(None)
    }

    fn learn(&mut self, conflict: GroundConflict, assumption: Lit) {
        let Some(jump) = self.analyse(conflict, assumption) else { return };
        let Tableau { atoms, placements, .. } = &mut self.tableau;
        self.heuristic.note_failure(atoms, jump.decision);
        self.heuristic.note_failure(atoms, !jump.asserted);
        placements.note_conflict(atoms.level(jump.asserted));
        self.jump_back(jump);
    }

    /// Stores the clause that the conflict teaches. There is no jump if that is empty.
    fn analyse(&mut self, conflict: GroundConflict, assumption: Lit) -> Option<Backjump> {
        let Tableau { atoms, clauses, graph, lifted, .. } = &mut self.tableau;
        let explainer = GraphExplainer { graph, is_lifting: lifted.is_enabled() };
        match self.learner.learn(atoms, clauses, &explainer, conflict, assumption) {
            Learned::Empty(clause) => {
                (self.refutation, self.is_inconsistent) = (Some(clause), true);
                None
            }
            Learned::Asserting(jump) => {
                lifted.lift(graph, atoms, clauses, jump.clause);
                Some(jump)
            }
        }
    }

    fn jump_back(&mut self, jump: Backjump) {
        self.tableau.backtrack(jump.level);
        jump.finish(&mut self.tableau.atoms, &mut self.tableau.clauses);
    }

    /// The assumption is false. If that needed no decision, the query is closed. Otherwise this
    /// undoes the last decision that it needed, so that the assumption can come first.
    fn retract_for(&mut self, assumption: Lit) -> Option<SearchOutcome> {
        let Tableau { atoms, clauses, graph, lifted, .. } = &mut self.tableau;
        let explainer = GraphExplainer { graph, is_lifting: lifted.is_enabled() };
        match self.learner.explain_false_assumption(atoms, clauses, &explainer, assumption) {
            FailedAssumption::AboveLevel(level) => {
                self.tableau.backtrack(level);
                None
            }
            FailedAssumption::Refuted(clause) => {
                self.refutation = Some(clause);
                Some(SearchOutcome::Closed)
            }
        }
    }

    /// Whether the model has grown so that a new search would serve further queries better.
    pub fn is_large(&self) -> bool {
        self.tableau.atoms.atom_count() > ATOMS_OF_A_LARGE_MODEL
    }

    /// The concepts of the last query's subject in the model.
    pub fn subject_label(&self) -> impl Iterator<Item = ConceptId> {
        let graph = &self.tableau.graph;
        self.subject.into_iter().flat_map(|node| graph.program_label(graph.representative(node)))
    }

    /// Calls `visit` with the label of each node that was expanded since the last call.
    pub fn visit_new_labels(&mut self, mut visit: impl FnMut(&mut dyn Iterator<Item = ConceptId>)) {
        let graph = &mut self.tableau.graph;
        for node in graph.take_newly_expanded() {
            if graph.is_live(node) && graph[node].is_expanded {
                visit(&mut graph.program_label(node));
            }
        }
    }

    /// The model. The last query must have been open.
    pub fn kept_model(&self) -> KeptModel {
        KeptModel::new(&self.tableau.graph, self.tableau.abox)
    }

    /// Why the last query was closed. The search must be a tracing one.
    pub fn unsat_core(&self) -> UnsatCore {
        self.trace().as_ref().map_or_else(UnsatCore::default, UnsatCore::new)
    }

    fn trace(&self) -> Option<RefutationTrace<'_>> {
        let Tableau { atoms, clauses, graph, .. } = &self.tableau;
        self.refutation.map(|last| RefutationTrace { graph, atoms, clauses, last })
    }
}

/// The instances of `matrix` that close every path, if it has no model. The search does not block,
/// so it may go on until the budget ends if there is one.
pub fn ground(
    terms: Arc<Terms>,
    matrix: &[Clause],
    core: &UnsatCore,
    budget: &Budget,
) -> Result<Option<Grounding>, Interrupted> {
    let mut program = Program::verbatim(terms, matrix);
    core.individuals.iter().for_each(|&individual| program.add_individual(individual));
    let mut search = ModelSearch::tracing(&program);
    search.tableau.agenda.set_guide(&core.guide);
    Ok(match search.consistency(budget)? {
        SearchOutcome::Open => None,
        SearchOutcome::Closed => search.trace().map(|trace| export_grounding(&trace, matrix)),
    })
}
