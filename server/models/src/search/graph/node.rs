//! A node of the completion graph. Outside the graph's own modules it can only be read.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::program::{ConceptId, DisjointnessId};
use crate::roles::RoleId;
use crate::search::ground::NodeId;
use crate::search::guide::TermHash;
use crate::search::sat::AtomId;

/// The neighbour of `parent` with this index among those that `concept` speaks of: a witness of
/// an existential or at-least restriction, or one of the numbered nominals of an at-most one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SuccessorTerm {
    pub parent: NodeId,
    pub concept: ConceptId,
    pub index: u64,
}

#[derive(Clone, Copy)]
pub(crate) enum NodeOrigin {
    Constant(Term),
    /// The subject of a query, about which nothing else is known.
    Fresh,
    Successor(SuccessorTerm),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeState {
    /// Not part of the graph on this branch. Its atoms may have values, but have no effect.
    Absent,
    Live,
    Merged {
        into: NodeId,
        equal: AtomId,
    },
    /// An ancestor was merged into a node that has successors of its own.
    Pruned,
}

/// An edge as one of its ends sees it.
#[derive(Clone, Copy)]
pub(crate) struct NodeEdge {
    pub role: RoleId,
    pub to: NodeId,
    pub atom: AtomId,
}

impl NodeEdge {
    /// The edge of `from`, as its other end sees it.
    pub fn reversed(self, from: NodeId) -> NodeEdge {
        NodeEdge { role: self.role.inverse(), to: from, atom: self.atom }
    }
}

/// A concept of a label, with the atom that says so.
#[derive(Clone, Copy)]
pub(crate) struct LabelEntry {
    pub concept: ConceptId,
    pub atom: AtomId,
}

/// The atom that gives a node a member of a disjointness.
#[derive(Clone, Copy)]
pub(crate) struct DisjointEntry {
    pub disjointness: DisjointnessId,
    pub atom: AtomId,
}

pub(crate) struct GraphNode {
    // These hold on every branch.
    pub origin: NodeOrigin,
    pub sort: Sort,
    pub depth: u32,
    /// Only a graph that hashes its terms sets it.
    pub hash: TermHash,
    /// Its concept atoms, whatever their values.
    pub concept_atoms: FxHashMap<ConceptId, AtomId>,
    /// Its edge and equality atoms, whatever their values.
    pub pair_atoms: Vec<AtomId>,

    // These are taken back with the decisions.
    pub state: NodeState,
    /// Its rules run. Until then it only gathers what its neighbours propagate, and may be blocked.
    pub is_expanded: bool,
    /// It is a nominal node, one of a kind in the model: never copied, pruned or used to block.
    pub is_pinned: bool,
    /// It must equal one of some individuals, so it will leave the graph and is no use as a blocker.
    pub is_enumerated: bool,
    /// How many witnesses of an at-least restriction it stands for.
    pub weight: u64,
    pub label: Vec<ConceptId>,
    /// The concepts of the label that have propagations.
    pub propagators: Vec<LabelEntry>,
    /// The at-most restrictions of the label, once it is expanded.
    pub bounds: Vec<LabelEntry>,
    pub disjoint: Vec<DisjointEntry>,
    pub edges: Vec<NodeEdge>,
    pub children: Vec<NodeId>,

    // These outlast a backjump, and may be out of date until the agenda is empty.
    pub blocker: Option<NodeId>,
    /// The nodes whose blocking must be looked at again when this one changes.
    pub dependants: Vec<NodeId>,
}

impl GraphNode {
    pub(super) fn new(origin: NodeOrigin, sort: Sort, depth: u32, hash: TermHash) -> GraphNode {
        GraphNode {
            origin,
            sort,
            depth,
            hash,
            concept_atoms: FxHashMap::default(),
            pair_atoms: Vec::new(),
            state: NodeState::Absent,
            is_expanded: false,
            is_pinned: matches!(origin, NodeOrigin::Constant(_)),
            is_enumerated: false,
            weight: 1,
            label: Vec::new(),
            propagators: Vec::new(),
            bounds: Vec::new(),
            disjoint: Vec::new(),
            edges: Vec::new(),
            children: Vec::new(),
            blocker: None,
            dependants: Vec::new(),
        }
    }

    #[inline]
    pub fn as_successor(&self) -> Option<SuccessorTerm> {
        if let NodeOrigin::Successor(term) = self.origin { Some(term) } else { None }
    }

    #[inline]
    pub fn parent(&self) -> Option<NodeId> {
        self.as_successor().map(|term| term.parent)
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.origin, NodeOrigin::Constant(_))
    }

    #[inline]
    pub fn is_absent(&self) -> bool {
        self.state == NodeState::Absent
    }
}
