//! The work that waits until propagation is done, and the order in which it is taken up.
//!
//! A finished task is logged, so that it comes back when the search jumps to before it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::assignment::{Fact, Lit, Reason};
use super::graph::{NodeId, Origin, State, Undo};
use super::{Search, Step};

/// A wider choice may come back once for each of its literals, so only so many are compared.
const MOST_WEIGHED: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Compare a node's neighbours with its bounds.
    Count(NodeId),
    /// Meet a large bound by merging, which can take very long to fail.
    Crowd(NodeId),
    /// See that a data node has a value.
    Values(NodeId),
    /// Make a literal of this clause true.
    Choose(u32),
    /// Block a node, or else expand it.
    Block(NodeId),
    /// Have the nodes that rely on this one blocked again.
    Notify(NodeId),
    /// Bring a Skolem term of a verbatim program into the graph.
    Generate(NodeId),
    /// Draw the edge of this match of a chain, which the guide has no use for.
    Chain(u32),
}

impl Task {
    fn mark(self) -> Option<(NodeId, u8)> {
        match self {
            Task::Count(node) => Some((node, 1)),
            Task::Values(node) => Some((node, 2)),
            Task::Block(node) => Some((node, 4)),
            Task::Notify(node) => Some((node, 8)),
            Task::Generate(node) => Some((node, 16)),
            Task::Crowd(node) => Some((node, 32)),
            Task::Choose(_) | Task::Chain(_) => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Agenda {
    urgent: VecDeque<Task>,
    /// Successors of an individual or of a question's subject. What they force spares it bad choices.
    near: Vec<NodeId>,
    /// By the activity of their busiest atoms, and then in the order in which they came.
    choices: BinaryHeap<(u32, Reverse<u64>, u32)>,
    arrivals: u64,
    /// Newest first, so that a node is finished before others are blocked by it.
    unblocked: Vec<NodeId>,
    changed: Vec<NodeId>,
    crowded: Vec<NodeId>,
    chains: VecDeque<u32>,
    /// Those that the guide names, then the shallowest, so that none waits for ever.
    generated: BinaryHeap<Reverse<(bool, u32, NodeId)>>,
    pub expanded: Vec<NodeId>,
}

impl Agenda {
    pub fn has_urgent(&self) -> bool {
        !self.urgent.is_empty()
    }
}

impl Search<'_> {
    #[inline]
    pub(super) fn schedule(&mut self, task: Task) {
        if let Some((node, bit)) = task.mark() {
            let scheduled = &mut self.nodes[node.index()].scheduled;
            if *scheduled & bit != 0 {
                return;
            }
            *scheduled |= bit;
        }
        match task {
            Task::Count(_) | Task::Values(_) => self.agenda.urgent.push_back(task),
            Task::Choose(id) => {
                let clause = &mut self.clauses[id as usize];
                if std::mem::replace(&mut clause.is_scheduled, true) {
                    return;
                }
                let choices =
                    clause.literals[clause.conditions as usize..].iter().take(MOST_WEIGHED);
                let activity = choices.map(|lit| self.atoms[lit.atom().index()].activity.to_bits());
                self.agenda.arrivals += 1;
                let arrival = Reverse(self.agenda.arrivals);
                self.agenda.choices.push((activity.max().unwrap_or(0), arrival, id));
            }
            Task::Block(node) if self.nodes[node.index()].depth == 1 => self.agenda.near.push(node),
            Task::Block(node) => self.agenda.unblocked.push(node),
            Task::Notify(node) => self.agenda.changed.push(node),
            Task::Crowd(node) => self.agenda.crowded.push(node),
            Task::Chain(id) => self.agenda.chains.push_back(id),
            Task::Generate(node) => {
                let state = &self.nodes[node.index()];
                let is_guided = self.guide.is_some_and(|guide| guide.contains(state.path));
                self.agenda.generated.push(Reverse((!is_guided, state.depth, node)));
            }
        }
    }

    fn next_task(&mut self) -> Option<Task> {
        let agenda = &mut self.agenda;
        // Guided terms come before any choice, so that a proof without cases gets none.
        let is_guided = agenda.generated.peek().is_some_and(|next| !next.0.0);
        let generate =
            |agenda: &mut Agenda| agenda.generated.pop().map(|next| Task::Generate(next.0.2));
        let task = agenda
            .urgent
            .pop_front()
            .or_else(|| if is_guided { generate(agenda) } else { None })
            .or_else(|| agenda.near.pop().map(Task::Block))
            .or_else(|| agenda.choices.pop().map(|choice| Task::Choose(choice.2)))
            .or_else(|| agenda.unblocked.pop().map(Task::Block))
            .or_else(|| agenda.changed.pop().map(Task::Notify))
            .or_else(|| agenda.chains.pop_front().map(Task::Chain))
            .or_else(|| agenda.crowded.pop().map(Task::Crowd))
            .or_else(|| generate(agenda))?;
        if let Some((node, bit)) = task.mark() {
            self.nodes[node.index()].scheduled &= !bit;
        } else if let Task::Choose(id) = task {
            self.clauses[id as usize].is_scheduled = false;
        }
        Some(task)
    }

    /// Takes one step. Returns false if the graph is a model.
    pub(super) fn run_task(&mut self) -> Step<bool> {
        self.tick()?;
        while !self.agenda.has_urgent()
            && let Some(wish) = self.wishes.pop_front()
        {
            match self.value(wish) {
                None => {
                    self.decide(wish);
                    return Ok(true);
                }
                Some(false) => self.wishes.clear(),
                Some(true) => {}
            }
        }
        let Some(task) = self.next_task() else {
            return Ok(self.separate_scarce_values()? || self.split_all_runs()?);
        };
        if !self.is_due(task) {
            return Ok(true);
        }
        self.log(Undo::Done(task));
        match task {
            Task::Count(node) if self.is_live(node) => self.check_bounds(node, false)?,
            Task::Crowd(node) if self.is_live(node) => self.check_bounds(node, true)?,
            Task::Values(node) if self.is_live(node) => self.check_values(node)?,
            Task::Block(node) if self.is_live(node) => self.block_or_expand(node)?,
            Task::Choose(clause) => self.choose(clause)?,
            Task::Chain(id) => self.resume_chain(id)?,
            Task::Notify(node) => {
                let dependants = std::mem::take(&mut self.nodes[node.index()].dependants);
                dependants.into_iter().for_each(|dependant| self.schedule(Task::Block(dependant)));
            }
            Task::Generate(node)
                if self.nodes[node.index()]
                    .parent()
                    .is_some_and(|it| self.is_live(self.representative(it))) =>
            {
                self.activate(node)?
            }
            _ => {}
        }
        Ok(true)
    }

    /// Whether what called for the task has not been undone. If it has, it will call again.
    fn is_due(&self, task: Task) -> bool {
        match task {
            Task::Count(node) | Task::Crowd(node) | Task::Values(node) => {
                self.nodes[node.index()].state != State::Absent
            }
            Task::Block(node) => {
                self.nodes[node.index()].state != State::Absent
                    && !self.nodes[node.index()].is_expanded
            }
            Task::Notify(_) => true,
            Task::Chain(id) => self.is_still_matched(id),
            Task::Generate(node) => {
                let node = &self.nodes[node.index()];
                node.state == State::Absent && node.pair_atoms.iter().any(|&atom| self.holds(atom))
            }
            Task::Choose(id) => {
                let clause = &self.clauses[id as usize];
                clause.literals[..clause.conditions as usize]
                    .iter()
                    .all(|&lit| self.value(lit) == Some(false))
            }
        }
    }

    fn choose(&mut self, id: u32) -> Step {
        if self.clauses[id as usize].literals.len() > MOST_WEIGHED && self.rule_out_disjoint(id) {
            self.schedule(Task::Choose(id));
            return Ok(());
        }
        if self.clauses[id as usize].home.is_some_and(|home| !self.is_live(home))
            || self.settle(id)?
        {
            return Ok(());
        }
        let open = self.clauses[id as usize]
            .literals
            .iter()
            .copied()
            .filter(|&lit| self.value(lit).is_none());
        if let Some(best) = open.take(MOST_WEIGHED).min_by_key(|&lit| self.reluctance(lit)) {
            // The task is done on the decision's level, so that it returns with the decision.
            if !self.levels.is_empty() {
                self.undo.pop();
            }
            self.decide(best);
            self.log(Undo::Done(Task::Choose(id)));
        }
        Ok(())
    }

    /// Denies the alternatives that a disjointness forbids. Returns whether there were any.
    fn rule_out_disjoint(&mut self, id: u32) -> bool {
        let before = self.trail.len();
        for at in 0..self.clauses[id as usize].literals.len() {
            let lit = self.clauses[id as usize].literals[at];
            if let Fact::Is(concept, node) = self.atoms[lit.atom().index()].fact
                && lit.is_positive()
                && self.value(lit).is_none()
                && let Some(info) = self.program.concepts.get(concept.index())
                && let mut known = self.nodes[node.index()].groups.iter()
                && let Some(&(group, other)) =
                    known.find(|it| info.groups.iter().any(|own| own.0 == it.0))
            {
                self.set(!lit, Reason::Group { group, other });
            }
        }
        self.trail.len() > before
    }

    fn reluctance(&self, lit: Lit) -> (bool, u8, u32) {
        let state = &self.atoms[lit.atom().index()];
        let is_absent = |node: NodeId| {
            let node = &self.nodes[node.index()];
            node.state == State::Absent && matches!(node.origin, Origin::Successor { .. })
        };
        let (needs_node, cost) = match state.fact {
            Fact::Is(concept, node) if lit.is_positive() => {
                let cost = self
                    .program
                    .concepts
                    .get(concept.index())
                    .map_or(0, |info| u32::from(info.cost));
                (is_absent(node), cost + 1 + 2 * self.failures.get(&concept).copied().unwrap_or(0))
            }
            Fact::Is(_, node) => (is_absent(node), 0),
            Fact::Edge(_, a, b) | Fact::Equal(a, b) => {
                (is_absent(a) || is_absent(b), u32::from(lit.is_positive()))
            }
            Fact::Supposition => (false, 0),
        };
        let habit = state.phase.map_or(1, |phase| if phase == lit.is_positive() { 0 } else { 2 });
        (needs_node, habit, cost)
    }
}
