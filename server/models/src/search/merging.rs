//! Equality: one node takes over what is known of another.

use owl_lsp_matrix::{Sort, Theory};

use super::assignment::{AtomId, Fact, Lit, Lits, Reason};
use super::graph::{Edge, NodeId, Origin, State, Undo};
use super::{Search, Step, Task};
use crate::program::Quantity;

/// How far below a pinned node a neighbour that it counts may be pinned where it stands.
const NEAR: u32 = 3;
/// Of a larger bound, only so many places are tried.
const MOST_PLACES: u64 = 32;

impl Search<'_> {
    pub(super) fn merge(&mut self, equal: AtomId, a: NodeId, b: NodeId) -> Step {
        self.reject_different_values(equal, a, b)?;
        let verbatim = self.program.verbatim;
        let rank = |id: NodeId| {
            let node = &self.nodes[id.index()];
            let is_constant = matches!(node.origin, Origin::Constant(_));
            (
                self.value_of(id).is_none(),
                !is_constant,
                !verbatim && !node.is_pinned,
                node.depth,
                !node.is_expanded,
                id,
            )
        };
        let (into, gone) = if rank(a) < rank(b) { (a, b) } else { (b, a) };

        // Whatever `gone` was a witness for must be able to count on `into`.
        let parent = self.nodes[gone.index()].parent();
        let is_near = parent.is_some_and(|parent| {
            let above = &self.nodes[parent.index()];
            into == parent
                || self.nodes[into.index()].parent() == Some(parent)
                || !above.is_pinned && above.parent() == Some(into)
        });
        if verbatim || !is_near {
            self.pin(into)?;
        }
        let shared = self.shared_weight(into, gone);
        self.split(into, shared)?;
        self.split(gone, shared)?;

        self.set_state(gone, State::Merged { into, equal });
        // A clause of the matrix may name a Skolem term below `gone`, which `into` would not make.
        if !verbatim {
            self.prune_below(gone);
        }
        parent.into_iter().chain([into]).for_each(|node| self.touch(node));
        // A bound that asked for this merge may need another.
        let counters: Vec<NodeId> =
            self.live_edges(gone).map(|edge| edge.to).chain([into]).collect();
        counters.into_iter().for_each(|counter| self.review_bounds(counter));
        self.review_data(into);
        for atom in self.assigned_atoms(gone) {
            self.forward(atom.is(self.holds(atom)), gone, into, equal)?;
        }
        Ok(())
    }

    /// Tries two nodes as one, unless that is settled, and comes back to the task.
    pub(super) fn guess_equal(&mut self, a: NodeId, b: NodeId, task: Task) -> bool {
        let equal = self.equal_atom(a, b).positive();
        let is_open = self.value(equal).is_none();
        if is_open {
            // A decision must wait until all before it has had its effect.
            if self.propagated == self.trail.len() {
                self.decide(equal);
            }
            self.schedule(task);
        }
        is_open
    }

    fn prune_below(&mut self, top: NodeId) {
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            self.schedule(Task::Notify(node));
            for at in 0..self.nodes[node.index()].children.len() {
                let child = self.nodes[node.index()].children[at];
                if self.is_live(child) && !self.nodes[child.index()].is_pinned {
                    self.set_state(child, State::Pruned);
                    pending.push(child);
                }
            }
        }
    }

    /// Says of `into` what `lit` says of `gone`.
    pub(super) fn forward(&mut self, lit: Lit, gone: NodeId, into: NodeId, equal: AtomId) -> Step {
        let moved = |node: NodeId| if node == gone { into } else { node };
        let atom = match self.atoms[lit.atom().index()].fact {
            Fact::Is(concept, _) => self.concept_atom(concept, into),
            Fact::Edge(_, a, b) | Fact::Equal(a, b)
                if [a, b].iter().any(|it| self.nodes[it.index()].state == State::Pruned) =>
            {
                return Ok(());
            }
            Fact::Edge(role, from, to) => self.edge_atom(role, moved(from), moved(to)),
            Fact::Equal(a, b) => self.equal_atom(moved(a), moved(b)),
            Fact::Supposition => return Ok(()),
        };
        self.assign(atom.is(lit.is_positive()), Reason::Forwarded { from: lit, equal })
    }

    /// A neighbour that a pinned node counts cannot be copied. A far one must also take one of the
    /// bound's numbered places, or else ever deeper nodes could replace those merged away. This is
    /// the nominal-introduction rule.
    pub(super) fn pin_counted(
        &mut self,
        node: NodeId,
        atom: AtomId,
        bound: Quantity,
        edge: Edge,
    ) -> Step {
        let state = &self.nodes[edge.to.index()];
        let is_far = state.depth > self.nodes[node.index()].depth + NEAR;
        let (Fact::Is(concept, _), true) =
            (self.atoms[atom.index()].fact, is_far && !self.program.verbatim)
        else {
            return self.pin(edge.to);
        };
        if bound.number > MOST_PLACES {
            let guess = |index| {
                let place = self.successor(node, concept, index);
                self.guess_equal(edge.to, place, Task::Count(node))
            };
            return if (0..MOST_PLACES).any(guess) { Ok(()) } else { self.pin(edge.to) };
        }
        self.split(edge.to, 1)?;
        let mut literals: Lits = [atom.negative(), edge.atom.negative()].into_iter().collect();
        literals.extend(bound.filler.map(|filler| self.concept_atom(filler, edge.to).negative()));
        let conditions = literals.len();
        for index in 0..bound.number {
            let place = self.successor(node, concept, index);
            literals.push(self.equal_atom(edge.to, place).positive());
        }
        self.theory(Theory::Witness, &literals, conditions, node)
    }

    /// Makes a node one of a kind, since something outside its own tree counts on it.
    pub(super) fn pin(&mut self, first: NodeId) -> Step {
        let mut next = Some(first);
        while let Some(node) = next.filter(|node| !self.nodes[node.index()].is_pinned) {
            self.nodes[node.index()].is_pinned = true;
            self.log(Undo::Pinned(node));
            self.touch(node);
            self.review_bounds(node);
            self.split(node, 1)?;
            let state = &self.nodes[node.index()];
            let is_needed = |&parent: &NodeId| {
                state.children.iter().any(|&child| self.representative(child) == parent)
            };
            next = state.parent().filter(|parent| state.sort == Sort::Object && is_needed(parent));
        }
        Ok(())
    }
}
