//! One context: its label, its links, and what it keeps for the rarer rules.

use owl_lsp_datatypes::ValueSet;
use rustc_hash::FxHashSet;
use thin_vec::ThinVec;

use crate::id::define_id;
use crate::program::{
    ConceptId, ConceptKind, ConceptList, DisjointnessId, Program, Restriction, RuleId,
};
use crate::roles::RoleId;

define_id!(pub struct ContextId);

/// Why a label cannot hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::saturation) enum LabelClash {
    /// It has the body of this rule, whose head is empty.
    Rule(RuleId),
    /// It has two members of this disjointness.
    Disjointness(DisjointnessId),
    /// Its data ranges share no value.
    NoValue,
}

/// Leads to the context of the successors that a restriction asks for.
#[derive(Clone, Copy)]
pub(in crate::saturation) struct SuccessorLink {
    pub required: Restriction,
    pub target: Option<ContextId>,
    pub(super) stamp: u32,
}

#[derive(Clone, Copy)]
pub(super) struct PredecessorEntry {
    pub(super) context: ContextId,
    pub(super) link: u32,
    pub(super) stamp: u32,
}

/// The first concept of a disjointness that a label got.
#[derive(Clone)]
pub(super) struct DisjointConcept {
    pub(super) disjointness: DisjointnessId,
    pub(super) concept: ConceptId,
}

/// Stands for all things that have its core. Lists that are empty in most contexts take one word.
#[derive(Default)]
pub(in crate::saturation) struct SaturationContext {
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
    /// So many of its first links are up to date all the same.
    pub settled_links: usize,
    /// A link leads to a context with less than the edge propagates.
    pub is_approximate: bool,
    pub(super) predecessors: Vec<PredecessorEntry>,
    /// What only rare steps look at: bounds, self restrictions, nominals and data ranges.
    pub(super) constraints: ThinVec<ConceptId>,
    pub(super) disjoint: ThinVec<DisjointConcept>,
    pub(super) is_changed: bool,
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
pub(super) struct LabelFingerprint([u64; 4]);

impl LabelFingerprint {
    #[inline]
    pub(super) fn insert(&mut self, concept: ConceptId) {
        let hash = (concept.index() as u32).wrapping_mul(0x9E37_79B1) >> 24;
        self.0[(hash / 64) as usize] |= 1 << (hash % 64);
    }

    pub(super) fn may_include(&self, other: &LabelFingerprint) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| own & other == *other)
    }
}
