//! The contexts, the links between them, and the work that waits on them.
//!
//! Invariants:
//! - A context's label is empty until it is started, and then holds its core. Its fingerprint has the bit of each concept.
//! - Each concept in a label has had its rules run there, or is pending.
//! - A link with a target has an entry with its stamp among the target's predecessors. Entries
//!   with other stamps are stale, and are skipped.
//! - A context is unsatisfiable if it has a clash, or links to an unsatisfiable one.

mod context;
mod starting;

use std::ops::{Index, Range};

pub use self::context::ContextId;
use self::context::{DisjointConcept, LabelFingerprint, PredecessorEntry};
pub(super) use self::context::{LabelClash, SaturationContext, SuccessorLink};
use self::starting::ContextStage;
pub(super) use self::starting::{ContextDraft, Workbench};
use crate::numbering::Numbering;
use crate::program::{ConceptId, ConceptList, DisjointnessId, Program, Restriction, RuleId};
use crate::roles::RoleId;

/// A concept that is in a label, but whose rules have not run there.
pub(super) struct PendingConcept {
    pub context: ContextId,
    pub concept: ConceptId,
}

#[derive(Default)]
pub(super) struct ContextGraph {
    contexts: Vec<SaturationContext>,
    fingerprints: Vec<LabelFingerprint>,
    stages: Vec<ContextStage>,
    by_core: Numbering,
    /// The contexts to start next.
    waiting: Vec<ContextId>,
    pending: Vec<PendingConcept>,
    unlinked: Vec<ContextId>,
    changed: Vec<ContextId>,
    last_stamp: u32,
    /// While it is there, it gets each context and target whose link is led elsewhere.
    pub former_links: Option<Vec<(ContextId, ContextId)>>,
}

impl ContextGraph {
    pub fn with_capacity(contexts: usize) -> ContextGraph {
        ContextGraph {
            contexts: Vec::with_capacity(contexts),
            fingerprints: Vec::with_capacity(contexts),
            ..ContextGraph::default()
        }
    }

    pub fn len(&self) -> usize {
        self.contexts.len()
    }

    pub fn is_short_of_stamps(&self) -> bool {
        self.last_stamp > u32::MAX / 2
    }

    pub fn find(&self, core: &[ConceptId]) -> Option<ContextId> {
        self.by_core.find(core, |at| &self.contexts[at].core[..]).map(ContextId::new)
    }

    /// The context with this sorted core, which is active from now on.
    pub fn with_core(&mut self, core: ConceptList) -> ContextId {
        let at = self.by_core.number_of(&core[..], |at| &self.contexts[at].core[..]);
        if at == self.contexts.len() {
            self.contexts.push(SaturationContext { core, ..SaturationContext::default() });
            self.fingerprints.push(LabelFingerprint::default());
            self.stages.push(ContextStage::Idle);
        }
        self.activate(ContextId::new(at));
        ContextId::new(at)
    }

    /// The contexts whose labels hold all of `concepts`.
    pub fn having(&self, concepts: &[ConceptId]) -> Vec<ContextId> {
        let mut wanted = LabelFingerprint::default();
        concepts.iter().for_each(|&concept| wanted.insert(concept));
        let all = (0..).map(ContextId::new).zip(&self.fingerprints);
        let likely = all.filter(|(_, own)| own.may_include(&wanted)).map(|(id, _)| id);
        likely.filter(|&id| concepts.iter().all(|it| self[id].label.contains(it))).collect()
    }

    pub fn predecessors(&self, id: ContextId) -> impl Iterator<Item = ContextId> {
        let entries = self[id].predecessors.iter();
        entries.filter(|&&entry| self.role_from(entry).is_some()).map(|entry| entry.context)
    }

    /// The role of the entry's link, unless the entry is stale.
    fn role_from(&self, entry: PredecessorEntry) -> Option<RoleId> {
        let link = self[entry.context].links.get(entry.link as usize)?;
        (link.stamp == entry.stamp).then_some(link.required.role)
    }

    #[inline]
    pub fn add(&mut self, id: ContextId, concept: ConceptId) {
        let context = &mut self.contexts[id.index()];
        if context.label.insert(concept) {
            self.fingerprints[id.index()].insert(concept);
            self.pending.push(PendingConcept { context: id, concept });
            if !std::mem::replace(&mut context.is_changed, true) {
                self.changed.push(id);
            }
        }
    }

    /// Gives each predecessor what `source` propagates back over its link.
    pub fn propagate_to_predecessors(
        &mut self,
        program: &Program,
        id: ContextId,
        source: ConceptId,
    ) {
        for at in 0..self[id].predecessors.len() {
            let entry = self[id].predecessors[at];
            if let Some(role) = self.role_from(entry) {
                program
                    .propagated(source, role.inverse())
                    .for_each(|it| self.add(entry.context, it));
            }
        }
    }

    pub fn add_propagator(&mut self, id: ContextId, concept: ConceptId) {
        self.contexts[id.index()].propagators.push(concept);
    }

    pub fn add_constraint(&mut self, id: ContextId, concept: ConceptId) {
        self.contexts[id.index()].constraints.push(concept);
    }

    pub fn add_disjunction(&mut self, id: ContextId, rule: RuleId) {
        self.contexts[id.index()].disjunctions.push(rule);
        self.note_change(id);
    }

    pub fn add_disjoint(
        &mut self,
        id: ContextId,
        disjointness: DisjointnessId,
        concept: ConceptId,
    ) {
        let known = &mut self.contexts[id.index()].disjoint;
        match known.iter().find(|it| it.disjointness == disjointness) {
            Some(first) if first.concept == concept => {}
            Some(_) => self.add_clash(id, LabelClash::Disjointness(disjointness)),
            None => known.push(DisjointConcept { disjointness, concept }),
        }
    }

    pub fn add_clash(&mut self, id: ContextId, clash: LabelClash) {
        let clashes = &mut self.contexts[id.index()].clashes;
        if !clashes.contains(&clash) {
            clashes.push(clash);
        }
        self.mark_unsatisfiable(id);
    }

    fn mark_unsatisfiable(&mut self, id: ContextId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut self.contexts[id.index()].is_unsatisfiable, true) {
                pending.extend(self.predecessors(id));
            }
        }
    }

    pub fn mark_approximate(&mut self, id: ContextId) {
        self.contexts[id.index()].is_approximate = true;
    }

    pub fn add_link(&mut self, id: ContextId, required: Restriction) {
        self.contexts[id.index()].links.push(SuccessorLink { required, target: None, stamp: 0 });
        self.link_later(id);
    }

    pub fn relink_later(&mut self, id: ContextId) {
        self.contexts[id.index()].settled_links = 0;
        self.link_later(id);
    }

    fn link_later(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].needs_links, true) {
            self.unlinked.push(id);
        }
    }

    /// Points a context's link at `target`, and takes over what follows from that.
    pub fn connect(&mut self, program: &Program, id: ContextId, link: usize, target: ContextId) {
        self.enter_as_predecessor(id, link, target);
        let role = self[id].links[link].required.role;
        for concept in self[target].propagated(program, role.inverse()) {
            self.add(id, concept);
        }
    }

    fn enter_as_predecessor(&mut self, id: ContextId, link: usize, target: ContextId) {
        self.last_stamp += 1;
        let entry = PredecessorEntry { context: id, link: link as u32, stamp: self.last_stamp };
        let link = &mut self.contexts[id.index()].links[link];
        if let (Some(former), Some(old)) = (&mut self.former_links, link.target) {
            former.push((id, old));
        }
        (link.target, link.stamp) = (Some(target), entry.stamp);
        let mut predecessors = std::mem::take(&mut self.contexts[target.index()].predecessors);
        if predecessors.len() == predecessors.capacity() {
            predecessors.retain(|&entry| self.role_from(entry).is_some());
            predecessors.reserve(predecessors.len() / 2);
        }
        predecessors.push(entry);
        self.contexts[target.index()].predecessors = predecessors;
        if self[target].is_unsatisfiable {
            self.mark_unsatisfiable(id);
        }
    }

    #[inline]
    pub fn next_pending(&mut self) -> Option<PendingConcept> {
        self.pending.pop()
    }

    /// A context, and those of its links that the caller must bring up to date.
    pub fn next_unlinked(&mut self) -> Option<(ContextId, Range<usize>)> {
        let id = self.unlinked.pop()?;
        self.note_change(id);
        let context = &mut self.contexts[id.index()];
        let links = context.settled_links..context.links.len();
        (context.needs_links, context.settled_links) = (false, links.end);
        Some((id, links))
    }

    /// The contexts on which work waits.
    pub fn unfinished(&self) -> impl Iterator<Item = ContextId> {
        let queued = self.unlinked.iter().chain(&self.waiting).copied();
        queued.chain(self.pending.iter().map(|it| it.context))
    }

    pub fn note_change(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].is_changed, true) {
            self.changed.push(id);
        }
    }

    /// The contexts that have changed since the last call.
    pub fn take_changed(&mut self) -> Vec<ContextId> {
        let changed = std::mem::take(&mut self.changed);
        changed.iter().for_each(|id| self.contexts[id.index()].is_changed = false);
        changed
    }

    /// Empties these contexts. Those that others still link to start again at once.
    pub fn clear(&mut self, stale: &[ContextId]) {
        for id in stale {
            let SaturationContext { core, predecessors, .. } =
                std::mem::take(&mut self.contexts[id.index()]);
            self.contexts[id.index()] =
                SaturationContext { core, predecessors, ..SaturationContext::default() };
            self.stages[id.index()] = ContextStage::Idle;
            self.fingerprints[id.index()] = LabelFingerprint::default();
        }
        self.pending.retain(|it| !self.contexts[it.context.index()].label.is_empty());
        self.waiting.retain(|it| self.stages[it.index()] == ContextStage::Waiting);
        for &id in stale {
            if self.predecessors(id).next().is_some() {
                self.activate(id);
            }
        }
    }
}

impl Index<ContextId> for ContextGraph {
    type Output = SaturationContext;

    #[inline]
    fn index(&self, id: ContextId) -> &SaturationContext {
        &self.contexts[id.index()]
    }
}
