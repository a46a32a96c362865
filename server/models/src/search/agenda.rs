//! The work that waits until propagation is done, and the order in which it is taken up.
//!
//! Invariants:
//! - A task waits at most once at a time.
//! - A task that was started on some level comes back when the search jumps to below that level.
//!   So the agenda may hold tasks whose cause is gone, but lacks none whose effect is.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use owl_lsp_matrix::Sort;

use super::graph::CompletionGraph;
use super::ground::{GroundAtoms, GroundClauses, NodeId};
use super::guide::TermGuide;
use super::sat::{ClauseId, Lit, Lits};
use super::undo::UndoLog;
use crate::id::define_id;

/// A wider clause may come back once for each of its literals, so only so many are compared.
pub(crate) const MOST_ALTERNATIVES_COMPARED: usize = 200;

define_id!(
    /// A match of a join that was put off.
    pub(crate) struct PostponedId
);

#[derive(Clone, Copy)]
pub(crate) enum NodeTask {
    /// Compare its neighbours with its bounds.
    CheckBounds,
    /// See that a data node has a value.
    CheckValues,
    /// Block it, or else expand it.
    BlockOrExpand,
    /// Have the nodes whose blocking rests on it blocked again.
    RecheckDependants,
    /// Bring a Skolem term of a verbatim program into the graph.
    Generate,
}

impl NodeTask {
    fn bit(self) -> u8 {
        1 << self as u8
    }
}

#[derive(Clone, Copy)]
pub(crate) enum AgendaTask {
    Node(NodeTask, NodeId),
    /// Make a literal of this clause true.
    Branch(ClauseId),
    /// Draw the edge of this match of a chain, which the guide has no use for.
    CloseChain(PostponedId),
    /// Meet the node's bounds with this number by merging, which can take very long to fail.
    MergeForBound(NodeId, u64),
}

/// The greatest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct WaitingClause {
    /// The bits of the highest activity among its alternatives, which order as the number does.
    activity: u32,
    arrival: Reverse<u64>,
    clause: ClauseId,
}

/// The greatest comes first: those that the guide names, then the shallowest, so that none waits
/// for ever.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct WaitingTerm {
    is_guided: bool,
    depth: Reverse<u32>,
    node: Reverse<NodeId>,
}

/// The queues stand in the order in which they are served, but for guided terms.
#[derive(Default)]
pub(crate) struct Agenda<'p> {
    /// The checks of bounds and values.
    urgent: VecDeque<(NodeTask, NodeId)>,
    /// Literals that would let a node be blocked.
    pending_decisions: VecDeque<Lit>,
    /// Successors of an individual or of a query's subject. What they force spares it bad choices.
    root_successors: Vec<NodeId>,
    clauses: BinaryHeap<WaitingClause>,
    /// Newest first, so that a node is finished before others are blocked by it.
    deeper_nodes: VecDeque<NodeId>,
    /// Has the deeper nodes served oldest first instead.
    pub is_breadth_first: bool,
    changed_blockers: Vec<NodeId>,
    chains: VecDeque<PostponedId>,
    /// The smallest first, since its merges may settle a larger one.
    exceeded_bounds: BTreeSet<(u64, Reverse<NodeId>)>,
    terms: BinaryHeap<WaitingTerm>,

    /// For each node, a bit for each task that waits.
    waiting_nodes: Vec<u8>,
    waiting_clauses: Vec<bool>,
    arrivals: u64,
    started: UndoLog<AgendaTask>,
    guide: Option<&'p TermGuide>,
}

impl<'p> Agenda<'p> {
    pub fn set_guide(&mut self, guide: &'p TermGuide) {
        self.guide = Some(guide);
    }

    pub fn guide(&self) -> Option<&'p TermGuide> {
        self.guide
    }

    #[inline]
    pub fn schedule(&mut self, graph: &CompletionGraph, task: NodeTask, node: NodeId) {
        let is_waiting =
            self.waiting_nodes.get(node.index()).is_some_and(|it| it & task.bit() != 0);
        if !is_waiting {
            self.enqueue(graph, task, node);
        }
    }

    fn enqueue(&mut self, graph: &CompletionGraph, task: NodeTask, node: NodeId) {
        *flags_at(&mut self.waiting_nodes, node.index()) |= task.bit();
        match task {
            NodeTask::CheckBounds | NodeTask::CheckValues => self.urgent.push_back((task, node)),
            NodeTask::BlockOrExpand if graph[node].depth == 1 => self.root_successors.push(node),
            NodeTask::BlockOrExpand if self.is_breadth_first => self.deeper_nodes.push_front(node),
            NodeTask::BlockOrExpand => self.deeper_nodes.push_back(node),
            NodeTask::RecheckDependants => self.changed_blockers.push(node),
            NodeTask::Generate => self.terms.push(WaitingTerm {
                is_guided: self.guide.is_some_and(|guide| guide.contains(graph[node].hash)),
                depth: Reverse(graph[node].depth),
                node: Reverse(node),
            }),
        }
    }

    /// Has the node's bounds checked, if it has any.
    #[inline]
    pub fn recheck_bounds(&mut self, graph: &CompletionGraph, node: NodeId) {
        if !graph[node].bounds.is_empty() {
            self.schedule(graph, NodeTask::CheckBounds, node);
        }
    }

    /// Has the node's values checked, if it is a data node.
    #[inline]
    pub fn recheck_values(&mut self, graph: &CompletionGraph, node: NodeId) {
        if graph[node].sort == Sort::Data {
            self.schedule(graph, NodeTask::CheckValues, node);
        }
    }

    /// Has all blocking checked that rests on the node as it was.
    #[inline]
    pub fn recheck_blocking(&mut self, graph: &CompletionGraph, node: NodeId) {
        if !graph[node].is_expanded {
            self.schedule(graph, NodeTask::BlockOrExpand, node);
        } else if !graph[node].dependants.is_empty() {
            self.schedule(graph, NodeTask::RecheckDependants, node);
        }
    }

    pub fn schedule_branch(
        &mut self,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        clause: ClauseId,
    ) {
        if std::mem::replace(flags_at(&mut self.waiting_clauses, clause.index()), true) {
            return;
        }
        let alternatives = clauses[clause].alternatives().iter().take(MOST_ALTERNATIVES_COMPARED);
        let activity = alternatives.map(|lit| atoms.activity(lit.atom()).to_bits()).max();
        self.arrivals += 1;
        let arrival = Reverse(self.arrivals);
        self.clauses.push(WaitingClause { activity: activity.unwrap_or(0), arrival, clause });
    }

    pub fn schedule_merge(&mut self, node: NodeId, bound: u64) {
        self.exceeded_bounds.insert((bound, Reverse(node)));
    }

    pub fn schedule_chain(&mut self, postponed: PostponedId) {
        self.chains.push_back(postponed);
    }

    /// Has these literals decided next, unless one turns out false or the search jumps back.
    pub fn add_pending_decisions(&mut self, literals: Lits) {
        self.pending_decisions.extend(literals);
    }

    pub fn waiting_branches(&self) -> impl Iterator<Item = ClauseId> {
        self.clauses.iter().map(|waiting| waiting.clause)
    }

    /// The waiting tasks that would bring a node into the graph, or start its rules.
    pub fn waiting_expansions(&self) -> impl Iterator<Item = (NodeTask, NodeId)> {
        let nodes = self.root_successors.iter().chain(&self.deeper_nodes);
        let terms = self.terms.iter().map(|term| (NodeTask::Generate, term.node.0));
        nodes.map(|&node| (NodeTask::BlockOrExpand, node)).chain(terms)
    }

    pub fn has_urgent(&self) -> bool {
        !self.urgent.is_empty()
    }

    #[inline]
    pub fn has_work_before_branching(&self) -> bool {
        self.has_urgent() || !self.pending_decisions.is_empty() || !self.root_successors.is_empty()
    }

    /// An open literal to decide now.
    #[inline]
    pub fn next_decision(&mut self, atoms: &GroundAtoms) -> Option<Lit> {
        while !self.has_urgent() {
            let lit = self.pending_decisions.pop_front()?;
            match atoms.value(lit) {
                None => return Some(lit),
                Some(false) => self.pending_decisions.clear(),
                Some(true) => {}
            }
        }
        None
    }

    /// Takes a task off the agenda. If the caller acts on it, it must call [`Agenda::start`].
    #[inline]
    pub fn next_task(&mut self) -> Option<AgendaTask> {
        let (task, node) = if let Some(urgent) = self.urgent.pop_front() {
            urgent
        } else if self.terms.peek().is_some_and(|next| next.is_guided) {
            // Guided terms come before any choice, so that a proof without cases gets none.
            (NodeTask::Generate, self.terms.pop()?.node.0)
        } else if let Some(node) = self.root_successors.pop() {
            (NodeTask::BlockOrExpand, node)
        } else if let Some(WaitingClause { clause, .. }) = self.clauses.pop() {
            self.waiting_clauses[clause.index()] = false;
            return Some(AgendaTask::Branch(clause));
        } else if let Some(node) = self.deeper_nodes.pop_back() {
            (NodeTask::BlockOrExpand, node)
        } else if let Some(node) = self.changed_blockers.pop() {
            (NodeTask::RecheckDependants, node)
        } else if let Some(postponed) = self.chains.pop_front() {
            return Some(AgendaTask::CloseChain(postponed));
        } else if let Some((bound, Reverse(node))) = self.exceeded_bounds.pop_first() {
            return Some(AgendaTask::MergeForBound(node, bound));
        } else {
            (NodeTask::Generate, self.terms.pop()?.node.0)
        };
        debug_assert!(self.waiting_nodes[node.index()] & task.bit() != 0);
        self.waiting_nodes[node.index()] &= !task.bit();
        Some(AgendaTask::Node(task, node))
    }

    /// Notes that the task has its effect on the current level.
    #[inline]
    pub fn start(&mut self, task: AgendaTask) {
        self.started.record(task);
    }

    /// Takes back the last [`Agenda::start`], for a task that has had no effect on this level.
    pub fn cancel_start(&mut self) {
        self.started.discard_last();
    }

    pub fn current_level(&self) -> usize {
        self.started.current_level()
    }

    pub fn open_level(&mut self) {
        self.started.open_level();
    }

    /// Brings back the tasks that were started above `level`, which is below the current one.
    pub fn backtrack(
        &mut self,
        graph: &CompletionGraph,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        level: usize,
    ) {
        self.pending_decisions.clear();
        let mut started = std::mem::take(&mut self.started);
        for task in started.backtrack(level) {
            match task {
                AgendaTask::Node(task, node) => self.schedule(graph, task, node),
                AgendaTask::Branch(clause) => self.schedule_branch(atoms, clauses, clause),
                AgendaTask::CloseChain(postponed) => self.schedule_chain(postponed),
                AgendaTask::MergeForBound(node, bound) => self.schedule_merge(node, bound),
            }
        }
        self.started = started;
    }
}

/// Grows the list as far as needed.
#[inline]
fn flags_at<T: Clone + Default>(flags: &mut Vec<T>, index: usize) -> &mut T {
    if flags.len() <= index {
        flags.resize((index + 1).next_multiple_of(64), T::default());
    }
    &mut flags[index]
}
