//! The contexts, the links between them, and the work that waits on them.
//!
//! Invariants:
//! - A context's label is empty, or holds its core. Its fingerprint has the bit of each concept.
//! - Each concept in a label has had its rules run there, or is pending.
//! - A link with a target has an entry with its stamp among the target's predecessors. Entries
//!   with other stamps are stale, and are skipped.
//! - A context is unsatisfiable if it has a clash, or links to an unsatisfiable one.

use std::ops::Index;

use owl_lsp_datatypes::ValueSet;
use rustc_hash::FxHashSet;
use thin_vec::ThinVec;

use crate::id::define_id;
use crate::numbering::Numbering;
use crate::program::{
    ConceptId, ConceptKind, ConceptList, DisjointnessId, Program, Restriction, RuleId,
};
use crate::roles::RoleId;

define_id!(pub struct ContextId);

/// Why a label cannot hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LabelClash {
    /// It has the body of this rule, whose head is empty.
    Rule(RuleId),
    /// It has two members of this disjointness.
    Disjointness(DisjointnessId),
    /// Its data ranges share no value.
    NoValue,
}

/// Leads to the context of the successors that a restriction asks for.
#[derive(Clone, Copy)]
pub(super) struct SuccessorLink {
    pub required: Restriction,
    pub target: Option<ContextId>,
    stamp: u32,
}

#[derive(Clone, Copy)]
struct PredecessorEntry {
    context: ContextId,
    link: u32,
    stamp: u32,
}

/// The first concept of a disjointness that a label got.
struct DisjointConcept {
    disjointness: DisjointnessId,
    concept: ConceptId,
}

/// A concept that is in a label, but whose rules have not run there.
pub(super) struct PendingConcept {
    pub context: ContextId,
    pub concept: ConceptId,
}

/// Stands for all things that have its core. Lists that are empty in most contexts take one word.
#[derive(Default)]
pub(super) struct SaturationContext {
    pub core: ConceptList,
    pub label: FxHashSet<ConceptId>,
    /// The concepts of the label that have propagations.
    pub propagators: Vec<ConceptId>,
    pub links: Vec<SuccessorLink>,
    /// The rules with several heads whose bodies it has.
    pub disjunctions: ThinVec<RuleId>,
    pub clashes: ThinVec<LabelClash>,
    pub is_unsatisfiable: bool,
    /// The targets of its links may be out of date.
    pub needs_links: bool,
    /// A link leads to a context with less than the edge propagates.
    pub is_approximate: bool,
    predecessors: Vec<PredecessorEntry>,
    /// What only rare steps look at: bounds, self restrictions, nominals and data ranges.
    constraints: ThinVec<ConceptId>,
    disjoint: ThinVec<DisjointConcept>,
    is_changed: bool,
}

impl SaturationContext {
    pub fn constraints<'a>(&self, program: &'a Program) -> impl Iterator<Item = &'a ConceptKind> {
        self.constraints.iter().map(|&concept| &program.concepts[concept].kind)
    }

    /// The values that its data ranges leave.
    pub fn values(&self, program: &Program) -> ValueSet {
        self.constraints(program).fold(ValueSet::all(), |all, kind| match kind {
            ConceptKind::Values(_, set) => all.intersection(set),
            _ => all,
        })
    }

    /// The roles, in both directions, that it has to itself.
    pub fn loops(&self, program: &Program) -> Vec<RoleId> {
        let roles = self.constraints(program).filter_map(|kind| match kind {
            ConceptKind::HasSelf(role) => Some(*role),
            _ => None,
        });
        roles.flat_map(|role| [role, role.inverse()]).collect()
    }

    /// Everything that it puts on a neighbour by `role`.
    pub fn propagated(&self, program: &Program, role: RoleId) -> ConceptList {
        let mut propagated: ConceptList = program.propagated_by_edge(role).into();
        for &source in &self.propagators {
            program.propagated(source, role).for_each(|it| propagated.push(it));
        }
        propagated
    }
}

/// A Bloom filter of a label, small enough to scan for every context.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct LabelFingerprint([u64; 4]);

impl LabelFingerprint {
    #[inline]
    fn insert(&mut self, concept: ConceptId) {
        let hash = (concept.index() as u32).wrapping_mul(0x9E37_79B1) >> 24;
        self.0[(hash / 64) as usize] |= 1 << (hash % 64);
    }

    fn may_include(&self, other: &LabelFingerprint) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own & other == *other)
    }
}

#[derive(Default)]
pub(super) struct ContextGraph {
    contexts: Vec<SaturationContext>,
    fingerprints: Vec<LabelFingerprint>,
    by_core: Numbering,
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

    pub fn has_core(&self, core: &ConceptList) -> bool {
        self.by_core.contains(core, |at| &self.contexts[at].core)
    }

    /// The context with this sorted core, which is active from now on.
    pub fn with_core(&mut self, core: ConceptList) -> ContextId {
        let at = self.by_core.number_of(&core, |at| &self.contexts[at].core);
        if at == self.contexts.len() {
            self.contexts.push(SaturationContext { core, ..SaturationContext::default() });
            self.fingerprints.push(LabelFingerprint::default());
        }
        self.activate(ContextId::new(at));
        ContextId::new(at)
    }

    /// Gives a context its core, if it is new or has been cleared.
    pub fn activate(&mut self, id: ContextId) {
        if self.fingerprints[id.index()] == LabelFingerprint::default() {
            for concept in self[id].core.clone() {
                self.add(id, concept);
            }
        }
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
        self.relink_later(id);
    }

    pub fn relink_later(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].needs_links, true) {
            self.unlinked.push(id);
        }
    }

    /// Points a context's link at `target`, and takes over what follows from that.
    pub fn connect(&mut self, program: &Program, id: ContextId, link: usize, target: ContextId) {
        self.last_stamp += 1;
        let entry = PredecessorEntry { context: id, link: link as u32, stamp: self.last_stamp };
        let link = &mut self.contexts[id.index()].links[link];
        if let (Some(former), Some(old)) = (&mut self.former_links, link.target) {
            former.push((id, old));
        }
        (link.target, link.stamp) = (Some(target), entry.stamp);
        let role = link.required.role;
        let mut predecessors = std::mem::take(&mut self.contexts[target.index()].predecessors);
        if predecessors.len() == predecessors.capacity() {
            predecessors.retain(|&entry| self.role_from(entry).is_some());
            predecessors.reserve(predecessors.len() / 2);
        }
        predecessors.push(entry);
        self.contexts[target.index()].predecessors = predecessors;
        for concept in self[target].propagated(program, role.inverse()) {
            self.add(id, concept);
        }
        if self[target].is_unsatisfiable {
            self.mark_unsatisfiable(id);
        }
    }

    #[inline]
    pub fn next_pending(&mut self) -> Option<PendingConcept> {
        self.pending.pop()
    }

    /// A context whose links the caller must bring up to date.
    pub fn next_unlinked(&mut self) -> Option<ContextId> {
        let id = self.unlinked.pop()?;
        self.contexts[id.index()].needs_links = false;
        self.note_change(id);
        Some(id)
    }

    /// The contexts on which work waits.
    pub fn unfinished(&self) -> impl Iterator<Item = ContextId> {
        self.unlinked.iter().copied().chain(self.pending.iter().map(|it| it.context))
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
            self.fingerprints[id.index()] = LabelFingerprint::default();
        }
        self.pending.retain(|it| !self.contexts[it.context.index()].label.is_empty());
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
