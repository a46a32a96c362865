//! The second level: a complete search for an open path.
//!
//! This is a hypertableau whose nodes are Skolem terms. A term means the same on every branch, so
//! the facts about it are ordinary propositions, and a conflict teaches a clause that stays true.
//! The model is kept from one question to the next, and later nodes are blocked by earlier ones.

mod assignment;
mod blocking;
mod counting;
mod data;
mod export;
mod graph;
mod joining;
mod learning;
mod lifting;
mod members;
mod merging;
mod rules;
mod snapshot;
mod tasks;
mod trace;

use std::collections::VecDeque;

use owl_lsp_matrix::{Budget, Interrupted, Limit};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use self::assignment::{AtomId, AtomState, Basis, Conflict, Fact, Ground, Late, Lit, Watcher};
use self::counting::Extra;
pub use self::export::ground;
use self::graph::{Node, NodeId, Origin, Undo};
use self::joining::Binding;
use self::learning::Experience;
use self::lifting::Lifted;
pub use self::snapshot::Snapshot;
use self::tasks::{Agenda, Task};
pub use self::trace::Core;
use self::trace::Guide;
use crate::program::{ConceptId, Program};

/// What a search is asked to find an example of.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    /// An individual, or else anything.
    pub subject: Option<Term>,
    pub inside: &'a [ConceptId],
    pub outside: &'a [ConceptId],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is a model, and it is the search's current state.
    Open,
    Closed,
}

/// Why propagation or a task stopped.
enum Stop {
    Conflict(Conflict),
    Interrupted(Interrupted),
}

impl From<Interrupted> for Stop {
    fn from(cause: Interrupted) -> Stop {
        Stop::Interrupted(cause)
    }
}

type Step<T = ()> = Result<T, Stop>;

pub struct Search<'p> {
    program: &'p Program,
    budget: Budget,
    steps: u64,

    atoms: Vec<AtomState>,
    pair_atoms: FxHashMap<Fact, AtomId>,
    clauses: Vec<Ground>,
    clause_ids: FxHashMap<Box<[Lit]>, u32>,
    watches: Vec<[Vec<Watcher>; 2]>,
    trail: Vec<Lit>,
    propagated: usize,
    /// For each decision, the lengths of the trail and of the undo log before it.
    levels: Vec<(usize, usize)>,
    undo: Vec<Undo>,
    /// In the order of their levels, and then those that a jump has undone though they still apply.
    late: Vec<Late>,
    undone_late: Vec<Late>,

    nodes: Vec<Node>,
    constants: FxHashMap<Term, NodeId>,
    successors: FxHashMap<(NodeId, ConceptId, u64), NodeId>,
    /// Concepts that counting made up, numbered after the program's.
    extras: Vec<Extra>,
    /// The expanded nodes, by what they had when they were expanded.
    blockers: FxHashMap<u64, Vec<NodeId>>,
    /// The nodes that have had each concept, once there are enough to be worth a look.
    holders: FxHashMap<ConceptId, Vec<NodeId>>,
    /// Data nodes with few values, which a join may force apart.
    scarce: Vec<NodeId>,

    agenda: Agenda,
    /// Matches of joins that wait until nothing better is left.
    postponed: Vec<(u32, Binding)>,
    /// Literals that would let a node be blocked.
    wishes: VecDeque<Lit>,
    /// How often choosing a concept has led to a conflict.
    failures: FxHashMap<ConceptId, u32>,
    experience: Experience,
    lifted: Lifted,
    lifts: bool,
    has_individuals: bool,
    needs_individuals: bool,
    subject: Option<NodeId>,
    /// The clause that ended the last closed search.
    refutation: Option<u32>,
    is_refuted: bool,

    traces: bool,
    guide: Option<&'p Guide>,
    muted: Option<(&'p FxHashSet<ConceptId>, ConceptId)>,
    candidates: Vec<u32>,
}

impl<'p> Search<'p> {
    pub fn new(program: &'p Program) -> Search<'p> {
        Search {
            program,
            budget: Budget::default(),
            steps: 0,
            atoms: Vec::new(),
            pair_atoms: FxHashMap::default(),
            clauses: Vec::new(),
            clause_ids: FxHashMap::default(),
            watches: vec![Default::default()],
            trail: Vec::new(),
            propagated: 0,
            levels: Vec::new(),
            undo: Vec::new(),
            late: Vec::new(),
            undone_late: Vec::new(),
            nodes: Vec::new(),
            constants: FxHashMap::default(),
            successors: FxHashMap::default(),
            extras: Vec::new(),
            blockers: FxHashMap::default(),
            holders: FxHashMap::default(),
            scarce: Vec::new(),
            agenda: Agenda::default(),
            postponed: Vec::new(),
            wishes: VecDeque::new(),
            failures: FxHashMap::default(),
            experience: Experience::default(),
            lifted: Lifted::default(),
            lifts: !program.verbatim,
            has_individuals: false,
            needs_individuals: false,
            subject: None,
            refutation: None,
            is_refuted: false,
            traces: false,
            guide: None,
            muted: None,
            candidates: Vec::new(),
        }
    }

    /// A search that can say which axioms closed it.
    pub fn tracing(program: &'p Program) -> Search<'p> {
        let mut search = Search::new(program);
        search.traces = true;
        search
    }

    /// Closes each node by itself, so that the core's guide names every term of a proof.
    pub fn without_lifting(mut self) -> Search<'p> {
        self.lifts = false;
        self
    }

    /// Ignores the rules that start from any of `concepts` but `except`.
    pub fn muting(mut self, concepts: &'p FxHashSet<ConceptId>, except: ConceptId) -> Search<'p> {
        self.muted = Some((concepts, except));
        self
    }

    /// Whether the program has a model. After an interruption a search must not be used again.
    pub fn consistency(&mut self, budget: &Budget) -> Result<Outcome, Interrupted> {
        self.needs_individuals = true;
        self.ask(Question { subject: None, inside: &[], outside: &[] }, budget)
    }

    /// Whether the question has an example. The individuals are brought in only if the search
    /// meets one, so `Open` holds provided that the program is consistent.
    pub fn ask(&mut self, question: Question, budget: &Budget) -> Result<Outcome, Interrupted> {
        self.budget = budget.clone();
        budget.check()?;
        let subject = match question.subject {
            Some(individual) => self.constant(individual),
            None => self.new_node(Origin::Probe),
        };
        self.needs_individuals |= question.subject.is_some();
        self.subject = Some(subject);
        let supposition = self.new_atom(Fact::Supposition).positive();
        for (concepts, value) in [(question.inside, true), (question.outside, false)] {
            for &concept in concepts {
                let wanted = self.concept_atom(concept, subject).is(value);
                self.store(&[!supposition, wanted], 1, None, Basis::Supposed);
            }
        }
        self.solve(supposition, subject)
    }

    fn solve(&mut self, supposition: Lit, subject: NodeId) -> Result<Outcome, Interrupted> {
        while !self.is_refuted {
            match self.advance(supposition, subject) {
                Ok(Some(outcome)) => return Ok(outcome),
                Ok(None) => {}
                Err(Stop::Interrupted(cause)) => return Err(cause),
                Err(Stop::Conflict(conflict)) => self.learn(conflict, supposition),
            }
        }
        Ok(Outcome::Closed)
    }

    fn advance(&mut self, supposition: Lit, subject: NodeId) -> Step<Option<Outcome>> {
        self.propagate()?;
        if self.needs_individuals && !self.has_individuals {
            self.backtrack(0);
            self.has_individuals = true;
            self.load_individuals()?;
            return Ok(None);
        }
        match self.value(supposition) {
            Some(true) if self.restart_if_stuck(supposition) => return Ok(None),
            Some(true) => {}
            // What needs no choice comes first, so that it outlasts every question.
            None if self.levels.is_empty() && self.agenda.has_urgent() => {
                return self.run_task().map(|_| None);
            }
            None => {
                self.decide(supposition);
                self.activate(subject)?;
                return Ok(None);
            }
            Some(false) => return Ok(self.retract_for(supposition).then_some(Outcome::Closed)),
        }
        Ok((!self.run_task()?).then_some(Outcome::Open))
    }

    #[inline]
    fn tick(&mut self) -> Step {
        self.steps += 1;
        if self.steps.is_multiple_of(512) {
            self.budget.check()?;
            if self.atoms.len() > MOST_ATOMS {
                return Err(Interrupted::AtLimit(Limit::Facts).into());
            }
        }
        Ok(())
    }

    /// Whether the model has grown so that a new search would serve further questions better.
    pub fn is_large(&self) -> bool {
        self.atoms.len() > MOST_ATOMS / 12
    }

    /// The concepts of the last question's subject in the model.
    pub fn subject_label(&self) -> impl Iterator<Item = ConceptId> {
        self.subject.into_iter().flat_map(|node| self.label_of(self.representative(node)))
    }

    /// An individual's concepts in the model, each with whether it was derived without a choice.
    pub fn individual_label(&self, individual: Term) -> Vec<(ConceptId, bool)> {
        let Some(&node) = self.constants.get(&individual) else { return Vec::new() };
        let is_sure = |concept| {
            self.nodes[node.index()].concepts.get(&concept).is_some_and(|&atom| self.is_fixed(atom))
        };
        self.label_of(self.representative(node))
            .map(|concept| (concept, is_sure(concept)))
            .collect()
    }

    pub fn individual_has(&self, individual: Term, concept: ConceptId) -> bool {
        self.constants
            .get(&individual)
            .is_some_and(|&node| self.has(self.representative(node), concept))
    }

    /// Calls `visit` with the label of each node that was expanded since the last call.
    pub fn visit_new_labels(&mut self, mut visit: impl FnMut(&mut dyn Iterator<Item = ConceptId>)) {
        for node in std::mem::take(&mut self.agenda.expanded) {
            if self.is_live(node) && self.nodes[node.index()].is_expanded {
                visit(&mut self.label_of(node));
            }
        }
    }

    fn label_of(&self, node: NodeId) -> impl Iterator<Item = ConceptId> {
        self.nodes[node.index()]
            .label
            .iter()
            .copied()
            .filter(|it| it.index() < self.program.concepts.len())
    }
}

/// About 3 GB. A search that needs more gives up rather than take the machine's memory.
const MOST_ATOMS: usize = 36_000_000;
