//! The successors that at-least restrictions ask for.
//!
//! One node stands for a whole run of them, its weight, until something tells them apart.

use std::cmp::Reverse;

use owl_lsp_matrix::{Interrupted, Limit, Sort, Theory};

use super::graph::{NodeId, Origin, Undo};
use super::{Search, Step, Task};
use crate::program::{ConceptId, Quantity};

/// Merging among more takes a clause of millions of equalities.
const MOST_MEMBERS: usize = 2000;

impl Search<'_> {
    /// Puts `child` in the set, and in the graph, because `parent` has `concept`.
    pub(super) fn witness(
        &mut self,
        parent: NodeId,
        concept: ConceptId,
        child: NodeId,
        set: Quantity,
    ) -> Step {
        let cause = self.concept_atom(concept, parent).negative();
        let edge = self.edge_atom(set.role, parent, child);
        let filler = set.filler.map(|filler| self.concept_atom(filler, child));
        if self.program.verbatim {
            self.schedule(Task::Generate(child));
        } else {
            self.activate(child)?;
        }
        [edge]
            .into_iter()
            .chain(filler)
            .try_for_each(|fact| self.theory(Theory::Witness, &[cause, fact.positive()], 1, parent))
    }

    /// Makes the successor with this index, which stands for `weight` of them from there on.
    pub(super) fn add_member(
        &mut self,
        parent: NodeId,
        concept: ConceptId,
        index: u64,
        weight: u64,
    ) -> Step {
        let Some(wanted) = self.kind(concept).successors() else { return Ok(()) };
        let child = self.successor(parent, concept, index);
        let is_fellow = |other: &NodeId| {
            *other != child
                && matches!(self.nodes[other.index()].origin, Origin::Successor { concept: of, .. } if of == concept)
        };
        let mut fellows: Vec<NodeId> =
            self.nodes[parent.index()].children.iter().copied().filter(is_fellow).collect();
        if self.program.verbatim {
            // There a member may not have joined the graph yet.
            fellows = (0..index).map(|earlier| self.successor(parent, concept, earlier)).collect();
        }
        if fellows.len() > MOST_MEMBERS {
            return Err(Interrupted::AtLimit(Limit::DistinctSuccessors).into());
        }
        self.set_weight(child, weight);
        self.witness(parent, concept, child, wanted)?;
        let cause = self.concept_atom(concept, parent).negative();
        for fellow in fellows {
            self.tick()?;
            let equal = self.equal_atom(fellow, child);
            self.theory(Theory::Distinct, &[cause, equal.negative()], 1, parent)?;
        }
        // Equality clauses see single nodes only, so a verbatim search starts with two.
        if self.program.verbatim && index == 0 { self.split(child, 1) } else { Ok(()) }
    }

    fn set_weight(&mut self, node: NodeId, weight: u64) {
        let old = std::mem::replace(&mut self.nodes[node.index()].weight, weight);
        self.log(Undo::Weight(node, old));
        self.review_data(node);
    }

    /// Lets a node stand for `kept` successors at most, and new siblings for the rest.
    pub(super) fn split(&mut self, node: NodeId, kept: u64) -> Step {
        let (weight, parent) = (self.nodes[node.index()].weight, self.nodes[node.index()].parent());
        let Some(parent) = parent.filter(|_| weight > kept) else { return Ok(()) };
        let siblings = self.nodes[parent.index()].children.iter().copied();
        let merged = siblings.filter(|&it| it != node && self.representative(it) == node);
        for run in [node].into_iter().chain(merged).collect::<Vec<_>>() {
            self.set_weight(run, kept);
            if let Origin::Successor { concept, index, .. } = self.nodes[run.index()].origin
                && self.is_live(parent)
            {
                self.add_member(parent, concept, index + kept, weight - kept)?;
            }
        }
        Ok(())
    }

    /// A verbatim search cannot tell whether copies of a node would do, so in the end it makes
    /// them. Returns whether there were any.
    pub(super) fn split_all_runs(&mut self) -> Step<bool> {
        let nodes = (0..self.nodes.len() as u32).filter(|_| self.program.verbatim).map(NodeId);
        let runs: Vec<NodeId> =
            nodes.filter(|&it| self.is_live(it) && self.nodes[it.index()].weight > 1).collect();
        runs.iter().try_for_each(|&run| self.split(run, 1))?;
        Ok(!runs.is_empty())
    }

    /// How many of the successors that two nodes stand for are paired off when they are merged.
    pub(super) fn shared_weight(&self, a: NodeId, b: NodeId) -> u64 {
        let [a, b] = [a, b].map(|node| &self.nodes[node.index()]);
        let is_alike = a.parent() == b.parent() && a.sort == Sort::Object && !self.program.verbatim;
        if is_alike { a.weight.min(b.weight) } else { 1 }
    }

    /// Guesses that a run overlaps another counted node, if any still may. Returns whether it did.
    pub(super) fn overlap_runs(&mut self, parent: NodeId, counted: &[NodeId]) -> Step<bool> {
        let weight = |node: &NodeId| {
            let state = &self.nodes[node.index()];
            if state.parent() == Some(parent) && !self.program.verbatim { state.weight } else { 1 }
        };
        let mut counted = counted.to_vec();
        counted.sort_by_key(|node| Reverse(weight(node)));
        for at in 0..counted.partition_point(|node| weight(node) > 1) {
            for &other in &counted[at + 1..] {
                self.tick()?;
                if self.guess_equal(counted[at], other, Task::Crowd(parent)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
