//! Blocking: a new node need not be expanded if an expanded one can stand in for it.
//!
//! The blocker must have all that the node has, and the node's parent all that the blocker asks of
//! its own. What the parent lacks is not derived but chosen, so a wrong guess is one more conflict,
//! and the node is then expanded after all.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::assignment::{AtomId, Lits};
use super::graph::{Edge, NodeId, Origin, Undo};
use super::{Search, Step, Task};
use crate::program::{ConceptId, Kind};

/// The children of pinned nodes are finite in number, so missing a blocker for one is harmless.
const TRIES_BELOW_PINNED: usize = 4;

/// Only a larger graph is searched for blockers that were born with other concepts.
const FEW_NODES: usize = 200;
const HOLDERS_TO_TRY: usize = 32;

/// What must become true for a blocker to fit.
#[derive(Default)]
struct Fit {
    missing: Lits,
    /// It depends on what the parent does not have, too.
    watches_parent: bool,
}

impl Search<'_> {
    pub(super) fn block_or_expand(&mut self, node: NodeId) -> Step {
        let state = &self.nodes[node.index()];
        let edges: Vec<Edge> = self.live_edges(node).collect();
        let parent = state
            .parent()
            .filter(|&parent| !state.is_pinned && edges.iter().all(|edge| edge.to == parent));
        let Some(parent) = parent else { return self.expand(node) };
        let is_below_pinned = self.nodes[parent.index()].is_pinned;
        let concepts = state.label.iter().map(|concept| FxBuildHasher.hash_one(concept.0 * 2));
        let roles = edges.iter().map(|edge| FxBuildHasher.hash_one(edge.role.0 * 2 + 1));
        let key = concepts
            .chain(roles)
            .map(|hash| FxBuildHasher.hash_one(hash ^ hash >> 29))
            .fold(u64::from(is_below_pinned), u64::wrapping_add);

        let previous = state.blocker;
        let known = self.blockers.get(&key).map_or(0, Vec::len);
        let tries = if is_below_pinned { known.min(TRIES_BELOW_PINNED) } else { known };
        let holders = self.likely_holders(node);
        for attempt in 0..=tries + holders.len() {
            let blocker = match attempt {
                0 => previous,
                _ if attempt <= tries => Some(self.blockers[&key][known - attempt]),
                _ => Some(holders[attempt - tries - 1]),
            };
            let Some(blocker) = blocker else { continue };
            self.tick()?;
            let Some(fit) = self.fit(node, parent, &edges, blocker) else { continue };
            if attempt > tries && !fit.missing.is_empty() {
                continue;
            }
            self.nodes[node.index()].blocker = Some(blocker);
            if fit.missing.is_empty() {
                self.nodes[blocker.index()].dependants.push(node);
                if fit.watches_parent {
                    self.nodes[parent.index()].dependants.push(node);
                }
            } else {
                self.wishes.extend(fit.missing);
                self.schedule(Task::Block(node));
            }
            return Ok(());
        }
        self.blockers.entry(key).or_default().push(node);
        self.log(Undo::Blocker(key));
        self.expand(node)
    }

    pub(super) fn note_holder(&mut self, atom: AtomId, concept: ConceptId, node: NodeId) {
        if self.nodes.len() > FEW_NODES
            && !self.nodes[node.index()].is_pinned
            && !std::mem::replace(&mut self.atoms[atom.index()].is_listed, true)
        {
            self.holders.entry(concept).or_default().push(node);
        }
    }

    /// The latest expanded nodes with the rarest of this one's concepts.
    fn likely_holders(&self, node: NodeId) -> Vec<NodeId> {
        let label = self.nodes[node.index()].label.iter();
        let lists = label.map(|concept| self.holders.get(concept).map_or(&[][..], Vec::as_slice));
        let latest = lists.min_by_key(|list| list.len()).unwrap_or_default().iter().rev();
        let is_expanded = |holder: &NodeId| self.nodes[holder.index()].is_expanded;
        latest.take(8 * HOLDERS_TO_TRY).copied().filter(is_expanded).take(HOLDERS_TO_TRY).collect()
    }

    /// `edges` lead from the node to its parent.
    fn fit(
        &mut self,
        node: NodeId,
        parent: NodeId,
        edges: &[Edge],
        blocker: NodeId,
    ) -> Option<Fit> {
        let (program, model) = (self.program, &self.nodes[blocker.index()]);
        if !self.is_live(blocker)
            || !model.is_expanded
            || model.is_pinned
            || !self.nodes[node.index()].label.iter().all(|&it| self.has(blocker, it))
        {
            return None;
        }
        let model_parent = model.parent()?;
        let mut fit = Fit::default();
        let mut wanted: Vec<(ConceptId, NodeId)> = Vec::new();
        for &(source, _) in &model.pushers {
            for edge in edges {
                wanted.extend(
                    program
                        .pushed(source, edge.role)
                        .filter(|&it| !self.has(parent, it))
                        .map(|it| (it, parent)),
                );
            }
        }
        for &(concept, _) in &self.nodes[parent.index()].bounds {
            if let Kind::AtMost(bound, _) = self.kind(concept)
                && let Some(filler) = bound.filler.filter(|&filler| self.has(blocker, filler))
                && edges.iter().any(|edge| program.roles.implies(edge.role.inverse(), bound.role))
            {
                wanted.push((filler, node));
            }
        }

        let is_shared = self.nodes[model_parent.index()].is_pinned && model_parent != parent;
        if self.nodes[parent.index()].is_pinned
            && model_parent != parent
            && self.live_edges(blocker).any(|edge| edge.to == parent)
        {
            return None;
        }
        let leaned = self.leaned_fillers(blocker, model_parent);
        let needs_upward = !model.bounds.is_empty() || !leaned.is_empty();
        let upward: Vec<Edge> = if needs_upward {
            self.live_edges(blocker).filter(|edge| edge.to == model_parent).collect()
        } else {
            Vec::new()
        };
        // The parent takes the place of the blocker's own in every count.
        for &(concept, _) in &model.bounds {
            let Kind::AtMost(bound, _) = self.kind(concept) else { continue };
            let counts = |edges: &[Edge]| {
                edges.iter().any(|edge| program.roles.implies(edge.role, bound.role))
            };
            let qualifies = |node: NodeId| bound.filler.is_none_or(|filler| self.has(node, filler));
            if counts(edges) {
                fit.watches_parent = true;
                if qualifies(parent) && !(counts(&upward) && qualifies(model_parent)) {
                    return None;
                }
            }
        }
        if !leaned.is_empty() && is_shared {
            return None;
        }
        wanted.extend(leaned.iter().flatten().map(|&filler| (filler, parent)));
        if !leaned.is_empty() {
            fit.missing.extend(
                upward.iter().map(|edge| self.edge_atom(edge.role, node, parent).positive()),
            );
        }
        fit.missing.extend(
            wanted.into_iter().map(|(concept, at)| self.concept_atom(concept, at).positive()),
        );
        fit.missing.retain(|lit| self.value(*lit) != Some(true));
        fit.missing.iter().all(|&lit| self.value(lit).is_none()).then_some(fit)
    }

    /// The fillers of the node's restrictions for which its parent is the witness.
    fn leaned_fillers(&self, node: NodeId, parent: NodeId) -> Vec<Option<ConceptId>> {
        let state = &self.nodes[node.index()];
        let mut fillers = Vec::new();
        for &child in state.children.iter().filter(|&&child| self.representative(child) == parent) {
            if let Origin::Successor { concept, .. } = self.nodes[child.index()].origin {
                fillers.push(self.kind(concept).successors().and_then(|wanted| wanted.filler));
            }
        }
        if self.nodes[parent.index()].is_pinned {
            let links = self.linked_constants(node).filter(|&constant| constant == parent);
            fillers.extend(links.map(|_| None));
        }
        fillers
    }

    /// The nodes that a node's has-value restrictions lead to.
    pub(super) fn linked_constants(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.nodes[node.index()].label.iter().filter_map(|&concept| match self.kind(concept) {
            Kind::Link(_, constant) => Some(self.representative(*self.constants.get(constant)?)),
            _ => None,
        })
    }
}
