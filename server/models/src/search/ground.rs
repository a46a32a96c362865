//! What the SAT core's atoms, clauses and reasons stand for in this search.

use owl_lsp_matrix::Theory;

use super::sat::{
    Assignment, AtomId, ClauseId, ClauseStore, Lit, Payloads, SatConflict, SatInference, SatReason,
};
use crate::id::define_id;
use crate::program::{ConceptId, DisjointnessId, JoinId, RuleId};
use crate::roles::RoleId;

define_id!(
    /// A ground term: a constant, the subject of a query, or a Skolem function of another term.
    pub(crate) struct NodeId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GroundFact {
    Concept(ConceptId, NodeId),
    /// The role is never an inverse.
    Edge(RoleId, NodeId, NodeId),
    /// The smaller node comes first.
    Equal(NodeId, NodeId),
    /// Switches a query on.
    Assumption,
}

/// The graph keeps the two flags. They stand here since they are read with the atom's value.
pub(crate) struct GroundAtom {
    pub fact: GroundFact,
    /// It is in its node's label, or among its nodes' edges.
    pub is_in_graph: bool,
    /// Its node is listed under its concept as a possible blocker.
    pub is_indexed: bool,
}

impl From<GroundFact> for GroundAtom {
    #[inline]
    fn from(fact: GroundFact) -> GroundAtom {
        GroundAtom { fact, is_in_graph: false, is_indexed: false }
    }
}

/// An inference that leaves no choice, and so needs no stored clause.
#[derive(Clone, Copy, Debug)]
pub(crate) enum RuleInstance {
    NodeRule(RuleId, NodeId),
    /// The concept `source`, or else the edge alone, puts a concept on the edge's other end.
    Propagation {
        source: Option<AtomId>,
        edge: AtomId,
    },
    /// It is part of what this atom means: a nominal, a loop, or a restriction with its witness.
    Definition(AtomId),
    /// Carried over from a node that was merged away.
    Substitution {
        from: Lit,
        equal: AtomId,
    },
    /// The node has this other member of the disjointness.
    Disjoint {
        disjointness: DisjointnessId,
        other: AtomId,
    },
    /// Two nodes differ, since these atoms put them in different members of the disjointness.
    Distinct {
        disjointness: DisjointnessId,
        atoms: [AtomId; 2],
    },
}

/// Why a clause that was not learned holds.
pub(crate) enum ClauseBasis {
    NodeRule(RuleId),
    /// With a node for each of the join's arguments.
    Join(JoinId, Box<[NodeId]>),
    Theory(Theory),
    /// It says what a query's assumption asks of its subject.
    Query,
    /// A copy of this learned clause on another node.
    Lifted(ClauseId),
}

pub(crate) struct GroundClause {
    pub basis: ClauseBasis,
    /// The clause needs no decision once this node has left the graph.
    pub home: Option<NodeId>,
}

pub(crate) enum GroundPayloads {}

impl Payloads for GroundPayloads {
    type OfAtom = GroundAtom;
    type OfClause = GroundClause;
    type OfRule = RuleInstance;
}

pub(crate) type GroundAtoms = Assignment<GroundPayloads>;
pub(crate) type GroundClauses = ClauseStore<GroundPayloads>;
pub(crate) type GroundReason = SatReason<RuleInstance>;
pub(crate) type GroundInference = SatInference<RuleInstance>;
pub(crate) type GroundConflict = SatConflict<RuleInstance>;

impl From<RuleInstance> for GroundReason {
    #[inline]
    fn from(rule: RuleInstance) -> GroundReason {
        SatReason::Rule(rule)
    }
}

// A large model has tens of millions of these.
const _: () = assert!(GroundAtoms::BYTES_PER_ATOM <= 56 && GroundClauses::BYTES_PER_CLAUSE <= 64);
