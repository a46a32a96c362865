//! How a context is started: it is drafted apart from the graph, and then put in.

use super::{ContextGraph, ContextId, LabelFingerprint, PendingConcept, SaturationContext};
use crate::program::{ConceptId, Program};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ContextStage {
    /// It is new or has been cleared, and no link leads to it.
    Idle,
    /// Links may lead to it, but its label is still empty.
    Waiting,
    Started,
}

/// A context whose links have targets that do not know of them yet.
pub(in crate::saturation) struct ContextDraft {
    id: ContextId,
    context: SaturationContext,
    fingerprint: LabelFingerprint,
    pending: Vec<ConceptId>,
}

impl ContextDraft {
    pub fn is_finished_within(&self, most_concepts: usize) -> bool {
        self.pending.is_empty() && self.context.label.len() <= most_concepts
    }
}

/// A graph of just the context that is being drafted, so that the ordinary rules run on it.
pub(in crate::saturation) struct Workbench {
    pub graph: ContextGraph,
}

impl Workbench {
    pub const DRAFT: ContextId = ContextId::new(0);

    pub fn new() -> Workbench {
        let (contexts, fingerprints) = (vec![Default::default()], vec![Default::default()]);
        Workbench { graph: ContextGraph { contexts, fingerprints, ..ContextGraph::default() } }
    }

    /// Takes over all that holds of `donor`. No work may wait on it, and it must hold nothing that
    /// only a removed axiom gave.
    pub fn inherit(&mut self, contexts: &ContextGraph, donor: ContextId) {
        let original = &contexts[donor];
        debug_assert!(!original.needs_links && contexts.pending.is_empty());
        self.graph.fingerprints[0] = contexts.fingerprints[donor.index()];
        self.graph.contexts[0] = SaturationContext {
            label: original.label.clone(),
            propagators: with_room(&original.propagators),
            links: with_room(&original.links),
            settled_links: original.settled_links,
            disjunctions: original.disjunctions.clone(),
            clashes: original.clashes.clone(),
            is_unsatisfiable: original.is_unsatisfiable,
            is_approximate: original.is_approximate,
            constraints: original.constraints.clone(),
            disjoint: original.disjoint.clone(),
            ..SaturationContext::default()
        };
    }

    /// `target` is a context of the real graph.
    pub fn point(&mut self, link: usize, target: ContextId) {
        self.graph.contexts[0].links[link].target = Some(target);
    }

    /// Empties the bench. The links from `first_unsettled` on are left to the real graph.
    pub fn finish(&mut self, id: ContextId, first_unsettled: usize) -> ContextDraft {
        let graph = &mut self.graph;
        let mut context = std::mem::take(&mut graph.contexts[0]);
        context.settled_links = context.settled_links.min(first_unsettled);
        graph.unlinked.clear();
        graph.changed.clear();
        let pending = graph.pending.drain(..).map(|it| it.concept).collect();
        ContextDraft {
            id,
            context,
            fingerprint: std::mem::take(&mut graph.fingerprints[0]),
            pending,
        }
    }
}

/// A copy that takes a few more items without being copied again.
fn with_room<T: Copy>(items: &[T]) -> Vec<T> {
    let mut copy = Vec::with_capacity(if items.is_empty() { 0 } else { items.len() + 2 });
    copy.extend_from_slice(items);
    copy
}

impl ContextGraph {
    /// Has a context started, if it is new or has been cleared.
    pub fn activate(&mut self, id: ContextId) {
        if self.is_idle(id) {
            self.stages[id.index()] = ContextStage::Waiting;
            self.waiting.push(id);
        }
    }

    /// While it does, a draft must take nothing from another context, since nothing would record
    /// where that came from.
    pub fn may_have_stale(&self) -> bool {
        self.former_links.is_some()
    }

    pub fn is_idle(&self, id: ContextId) -> bool {
        self.stages[id.index()] == ContextStage::Idle
    }

    pub fn is_started(&self, id: ContextId) -> bool {
        self.stages[id.index()] == ContextStage::Started
    }

    /// The caller must start them, or give them back.
    pub fn take_waiting(&mut self, most: usize) -> Vec<ContextId> {
        self.waiting.split_off(self.waiting.len().saturating_sub(most))
    }

    /// Of those that were taken and not started, the ones that no link needs become idle again.
    pub fn give_back(&mut self, mut taken: Vec<ContextId>) {
        taken.retain(|&id| !self.is_started(id));
        for id in taken {
            self.stages[id.index()] = ContextStage::Idle;
            if !self[id].predecessors.is_empty() {
                self.activate(id);
            }
        }
    }

    /// Puts in drafts that were all made from the graph as it is now.
    pub fn start(&mut self, program: &Program, drafts: impl Iterator<Item = ContextDraft>) {
        let started: Vec<(ContextId, bool)> = drafts.map(|draft| self.put_in(draft)).collect();
        for &(id, _) in &started {
            for link in 0..self[id].links.len() {
                if let Some(target) = self[id].links[link].target {
                    self.enter_as_predecessor(id, link, target);
                }
            }
        }
        // Whatever links to them has seen only an empty label.
        for (id, is_unsatisfiable) in started {
            if !self[id].predecessors.is_empty() {
                for at in 0..self[id].propagators.len() {
                    self.propagate_to_predecessors(program, id, self[id].propagators[at]);
                }
            }
            if is_unsatisfiable {
                self.mark_unsatisfiable(id);
            }
        }
    }

    /// Says whether it is still to be marked as unsatisfiable.
    fn put_in(&mut self, draft: ContextDraft) -> (ContextId, bool) {
        let ContextDraft { id, context, fingerprint, pending } = draft;
        let (old, is_unsatisfiable) = (&mut self.contexts[id.index()], context.is_unsatisfiable);
        *old = SaturationContext {
            core: std::mem::take(&mut old.core),
            predecessors: std::mem::take(&mut old.predecessors),
            is_changed: old.is_changed,
            is_unsatisfiable: false,
            needs_links: false,
            ..context
        };
        self.fingerprints[id.index()] = fingerprint;
        self.stages[id.index()] = ContextStage::Started;
        self.note_change(id);
        self.pending
            .extend(pending.into_iter().map(|concept| PendingConcept { context: id, concept }));
        if self[id].settled_links < self[id].links.len() {
            self.link_later(id);
        }
        (id, is_unsatisfiable)
    }
}
