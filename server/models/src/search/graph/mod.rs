//! The completion graph: the terms that are part of the model on this branch, with their labels
//! and edges. It records and undoes; the rules decide what to add.
//!
//! Invariants, which [`assert_invariants`] checks once the trail is propagated:
//! - A term has one node and a fact one atom, for good. Only what is true of them is undone.
//! - A live node's label holds exactly its true concept atoms.
//! - A true edge atom between live nodes is in both their lists, once from each side.
//! - A merged node's equality is true, and following `into` ends at a node that is not merged.
//! - An absent node has no label, edges or children, and is not expanded.
//! - A pinned node is never pruned.

mod blocker_index;
pub(crate) mod blocking;
mod changes;
mod invariants;
pub(crate) mod merging;
mod node;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::ops::Index;

use owl_lsp_datatypes::Value;
use owl_lsp_matrix::{Sort, values};
use owl_lsp_terms::{Node, Term};
use rustc_hash::FxHashMap;

use self::blocker_index::BlockerIndex;
use self::changes::GraphChange;
pub(crate) use self::invariants::assert_invariants;
use self::node::GraphNode;
pub(crate) use self::node::{
    DisjointEntry, LabelEntry, NodeEdge, NodeOrigin, NodeState, SuccessorTerm,
};
pub(crate) use self::vocabulary::AuxiliaryConcept;
use self::vocabulary::LabelVocabulary;
use super::ground::{GroundAtoms, GroundFact, NodeId};
use super::guide::TermHash;
use super::sat::AtomId;
use super::undo::UndoLog;
use crate::program::{ConceptId, ConceptKind, NAMED, Program, top_concept};
use crate::roles::RoleId;

pub(crate) struct CompletionGraph<'p> {
    vocabulary: LabelVocabulary<'p>,
    nodes: Vec<GraphNode>,
    constants: FxHashMap<Term, NodeId>,
    successors: FxHashMap<SuccessorTerm, NodeId>,
    pair_atoms: FxHashMap<GroundFact, AtomId>,
    blockers: BlockerIndex,
    /// Data nodes with few values, which a join may force apart.
    scarce_values: Vec<NodeId>,
    newly_expanded: Vec<NodeId>,
    changes: UndoLog<GraphChange>,
    hashes_terms: bool,
}

impl<'p> CompletionGraph<'p> {
    pub fn new(program: &'p Program) -> CompletionGraph<'p> {
        CompletionGraph {
            vocabulary: LabelVocabulary::new(program),
            nodes: Vec::new(),
            constants: FxHashMap::default(),
            successors: FxHashMap::default(),
            pair_atoms: FxHashMap::default(),
            blockers: BlockerIndex::default(),
            scarce_values: Vec::new(),
            newly_expanded: Vec::new(),
            changes: UndoLog::default(),
            hashes_terms: false,
        }
    }

    /// Gives each node its `hash`. Call it before the first is made.
    pub fn hash_terms(&mut self) {
        debug_assert!(self.nodes.is_empty());
        self.hashes_terms = true;
    }

    // Concepts, terms and atoms. These are made once, and a new node is absent.

    pub fn auxiliary_concept(&mut self, concept: AuxiliaryConcept) -> ConceptId {
        self.vocabulary.intern(concept)
    }

    pub fn fresh_node(&mut self, atoms: &mut GroundAtoms) -> NodeId {
        self.new_node(atoms, NodeOrigin::Fresh)
    }

    pub fn constant(&mut self, atoms: &mut GroundAtoms, term: Term) -> NodeId {
        if let Some(node) = self.find_constant(term) {
            return node;
        }
        let (program, node) = (self.program(), self.new_node(atoms, NodeOrigin::Constant(term)));
        self.constants.insert(term, node);
        let named = matches!(program.terms.node(term), Node::Iri(_)).then_some(NAMED);
        for concept in program.concepts.find_nominal(term).into_iter().chain(named) {
            let atom = self.concept_atom(atoms, concept, node);
            atoms.give(atom);
        }
        node
    }

    pub fn successor(&mut self, atoms: &mut GroundAtoms, term: SuccessorTerm) -> NodeId {
        if let Some(&node) = self.successors.get(&term) {
            return node;
        }
        let node = self.new_node(atoms, NodeOrigin::Successor(term));
        self.successors.insert(term, node);
        node
    }

    fn new_node(&mut self, atoms: &mut GroundAtoms, origin: NodeOrigin) -> NodeId {
        let (sort, depth) = match origin {
            NodeOrigin::Constant(term) => (self.program().sort_of(term), 0),
            NodeOrigin::Fresh => (Sort::Object, 0),
            NodeOrigin::Successor(SuccessorTerm { parent, concept, .. }) => {
                let role = self.vocabulary.successor_role(concept);
                (self.program().roles.target_sort(role), self[parent].depth + 1)
            }
        };
        let hash = match origin {
            NodeOrigin::Constant(term) if self.hashes_terms => TermHash::of_constant(term),
            NodeOrigin::Successor(SuccessorTerm { parent, concept, index })
                if self.hashes_terms =>
            {
                self[parent].hash.applying(self.vocabulary.skolem_function(concept, index))
            }
            _ => TermHash::default(),
        };
        let node = NodeId::new(self.nodes.len());
        self.nodes.push(GraphNode::new(origin, sort, depth, hash));
        let top = self.concept_atom(atoms, top_concept(sort), node);
        atoms.give(top);
        node
    }

    #[inline]
    pub fn concept_atom(
        &mut self,
        atoms: &mut GroundAtoms,
        concept: ConceptId,
        node: NodeId,
    ) -> AtomId {
        let known = self.nodes[node.index()].concept_atoms.entry(concept);
        *known.or_insert_with(|| atoms.new_atom(GroundFact::Concept(concept, node).into()))
    }

    pub fn edge_atom(
        &mut self,
        atoms: &mut GroundAtoms,
        role: RoleId,
        from: NodeId,
        to: NodeId,
    ) -> AtomId {
        let (from, to) = if role.is_inverse() { (to, from) } else { (from, to) };
        self.pair_atom(atoms, GroundFact::Edge(role.forward(), from, to), from, to)
    }

    pub fn equal_atom(&mut self, atoms: &mut GroundAtoms, a: NodeId, b: NodeId) -> AtomId {
        let atom = self.pair_atom(atoms, GroundFact::Equal(a.min(b), a.max(b)), a, b);
        if a == b {
            atoms.give(atom);
        }
        atom
    }

    fn pair_atom(
        &mut self,
        atoms: &mut GroundAtoms,
        fact: GroundFact,
        a: NodeId,
        b: NodeId,
    ) -> AtomId {
        *self.pair_atoms.entry(fact).or_insert_with(|| {
            let atom = atoms.new_atom(fact.into());
            self.nodes[a.index()].pair_atoms.push(atom);
            if a != b {
                self.nodes[b.index()].pair_atoms.push(atom);
            }
            atom
        })
    }

    // Questions about the current branch.

    #[inline]
    pub fn program(&self) -> &'p Program {
        self.vocabulary.program()
    }

    pub fn vocabulary(&self) -> &LabelVocabulary<'p> {
        &self.vocabulary
    }

    #[inline]
    pub fn kind(&self, concept: ConceptId) -> &ConceptKind {
        self.vocabulary.kind(concept)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn find_constant(&self, term: Term) -> Option<NodeId> {
        self.constants.get(&term).copied()
    }

    #[inline]
    pub fn has(&self, atoms: &GroundAtoms, node: NodeId, concept: ConceptId) -> bool {
        self[node].concept_atoms.get(&concept).is_some_and(|&atom| atoms.holds(atom))
    }

    #[inline]
    pub fn is_live(&self, node: NodeId) -> bool {
        self[node].state == NodeState::Live
    }

    pub fn live_nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len()).map(NodeId::new).filter(|&node| self.is_live(node))
    }

    pub fn live_edges(&self, node: NodeId) -> impl Iterator<Item = NodeEdge> {
        self[node].edges.iter().copied().filter(|edge| self.is_live(edge.to))
    }

    /// The node that this one has been merged into, or else itself.
    pub fn representative(&self, mut node: NodeId) -> NodeId {
        while let NodeState::Merged { into, .. } = self[node].state {
            node = into;
        }
        node
    }

    /// How many neighbours of `node` another node stands for.
    pub fn weight_from(&self, node: NodeId, neighbour: NodeId) -> u64 {
        if self[neighbour].parent() == Some(node) { self[neighbour].weight } else { 1 }
    }

    /// The node's label without auxiliary concepts.
    pub fn program_label(&self, node: NodeId) -> impl Iterator<Item = ConceptId> {
        let count = self.program().concepts.len();
        self[node].label.iter().copied().filter(move |concept| concept.index() < count)
    }

    /// The atoms about a node that have a value, in a fixed order.
    pub fn assigned_atoms(&self, atoms: &GroundAtoms, node: NodeId) -> Vec<AtomId> {
        let all = self[node].concept_atoms.values().chain(&self[node].pair_atoms).copied();
        let mut assigned: Vec<AtomId> = all.filter(|it| !atoms.is_open(it.positive())).collect();
        assigned.sort_unstable();
        assigned
    }

    /// The nodes that a node's has-value restrictions lead to.
    pub fn has_value_targets(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self[node].label.iter().filter_map(|&concept| match *self.kind(concept) {
            ConceptKind::HasValue(_, term) => Some(self.representative(self.find_constant(term)?)),
            _ => None,
        })
    }

    /// The value of a literal of a known datatype.
    pub fn data_value(&self, node: NodeId) -> Option<Value> {
        match (self[node].origin, self[node].sort) {
            (NodeOrigin::Constant(literal), Sort::Data) => {
                values::value(&self.program().terms, literal).ok().flatten()
            }
            _ => None,
        }
    }

    /// Whether assertions may say something of the node: of an individual or an opaque literal, or
    /// of any value, by putting it into an opaque datatype.
    pub fn depends_on_abox(&self, node: NodeId) -> bool {
        self[node].sort == Sort::Data && self.program().has_opaque_tests
            || self[node].is_constant() && self.data_value(node).is_none()
    }

    pub fn scarce_values(&self) -> &[NodeId] {
        &self.scarce_values
    }

    /// The nodes that were expanded since the last call, on whatever branch.
    pub fn take_newly_expanded(&mut self) -> Vec<NodeId> {
        std::mem::take(&mut self.newly_expanded)
    }

    // Changes, which a backjump takes back.

    /// Makes an absent node live, and a child of its parent.
    pub fn insert(&mut self, node: NodeId) {
        debug_assert!(self[node].is_absent());
        self.set_state(node, NodeState::Live);
        if let Some(parent) = self[node].parent() {
            self.nodes[parent.index()].children.push(node);
            self.changes.record(GraphChange::Child(parent));
        }
    }

    fn set_state(&mut self, node: NodeId, state: NodeState) {
        let old = std::mem::replace(&mut self.nodes[node.index()].state, state);
        self.changes.record(GraphChange::State { node, old });
    }

    #[inline]
    pub fn add_concept(&mut self, atoms: &mut GroundAtoms, node: NodeId, entry: LabelEntry) {
        debug_assert!(self.is_live(node) && atoms.holds(entry.atom));
        debug_assert!(!atoms[entry.atom].is_in_graph);
        atoms[entry.atom].is_in_graph = true;
        let info = self.program().concepts.get(entry.concept);
        let state = &mut self.nodes[node.index()];
        if info.is_some_and(|info| !info.propagations.is_empty()) {
            state.propagators.push(entry);
        }
        state.label.push(entry.concept);
        self.changes.record(GraphChange::Concept(node, entry.atom));
    }

    pub fn add_edge(&mut self, atoms: &mut GroundAtoms, from: NodeId, edge: NodeEdge) {
        debug_assert!(!self[from].is_absent() && !self[edge.to].is_absent());
        debug_assert!(atoms.holds(edge.atom) && !atoms[edge.atom].is_in_graph);
        atoms[edge.atom].is_in_graph = true;
        self.nodes[from.index()].edges.push(edge);
        self.nodes[edge.to.index()].edges.push(edge.reversed(from));
        self.changes.record(GraphChange::Edge { from, to: edge.to, atom: edge.atom });
    }

    pub fn add_bound(&mut self, node: NodeId, bound: LabelEntry) {
        debug_assert!(matches!(self.kind(bound.concept), ConceptKind::AtMost(..)));
        self.nodes[node.index()].bounds.push(bound);
        self.changes.record(GraphChange::Bound(node));
    }

    /// Notes a member of a disjointness, or else returns the atom of another that the node has.
    pub fn add_disjoint(&mut self, node: NodeId, entry: DisjointEntry) -> Option<AtomId> {
        let known = &mut self.nodes[node.index()].disjoint;
        match known.iter().find(|it| it.disjointness == entry.disjointness) {
            Some(other) if other.atom != entry.atom => return Some(other.atom),
            _ => known.push(entry),
        }
        self.changes.record(GraphChange::Disjoint(node));
        None
    }

    pub fn mark_expanded(&mut self, node: NodeId) {
        debug_assert!(self.is_live(node) && !self[node].is_expanded);
        self.nodes[node.index()].is_expanded = true;
        self.changes.record(GraphChange::Expanded(node));
        self.newly_expanded.push(node);
    }

    pub fn mark_pinned(&mut self, node: NodeId) {
        debug_assert!(!self[node].is_pinned);
        self.nodes[node.index()].is_pinned = true;
        self.changes.record(GraphChange::Pinned(node));
    }

    pub fn mark_enumerated(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self.nodes[node.index()].is_enumerated, true) {
            self.changes.record(GraphChange::Enumerated(node));
        }
    }

    pub fn mark_scarce(&mut self, node: NodeId) {
        debug_assert_eq!(self[node].sort, Sort::Data);
        self.scarce_values.push(node);
        self.changes.record(GraphChange::ScarceValue);
    }

    pub fn set_weight(&mut self, node: NodeId, weight: u64) {
        let old = std::mem::replace(&mut self.nodes[node.index()].weight, weight);
        self.changes.record(GraphChange::Weight { node, old });
    }

    pub fn current_level(&self) -> usize {
        self.changes.current_level()
    }

    pub fn open_level(&mut self) {
        self.changes.open_level();
    }

    /// Takes back the levels above `level`, which is below the current one.
    pub fn backtrack(&mut self, atoms: &mut GroundAtoms, level: usize) {
        for change in self.changes.backtrack(level) {
            change.revert(&mut self.nodes, &mut self.blockers, &mut self.scarce_values, atoms);
        }
    }
}

impl Index<NodeId> for CompletionGraph<'_> {
    type Output = GraphNode;

    #[inline]
    fn index(&self, node: NodeId) -> &GraphNode {
        &self.nodes[node.index()]
    }
}
