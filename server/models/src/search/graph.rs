//! Nodes, the atoms about them, and how their changes are undone.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::{Node as Syntax, Term};
use rustc_hash::FxHashMap;

use super::assignment::{AtomId, Fact};
use super::{Search, Step, Task};
use crate::program::{ConceptId, Key, Kind, NAMED, everything};
use crate::roles::RoleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Constant(Term),
    /// The subject of a question.
    Probe,
    Successor {
        parent: NodeId,
        concept: ConceptId,
        index: u64,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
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

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub role: RoleId,
    pub to: NodeId,
    pub atom: AtomId,
}

pub(super) struct Node {
    pub origin: Origin,
    pub sort: Sort,
    pub depth: u32,
    /// Names the term in a way that other searches share.
    pub path: u64,
    pub concepts: FxHashMap<ConceptId, AtomId>,
    /// Its edge and equality atoms, whatever their values.
    pub pair_atoms: Vec<AtomId>,

    pub state: State,
    /// Its rules run. Until then it only gathers what its parent pushes, and may be blocked.
    pub is_expanded: bool,
    /// It is one of a kind in the model: never copied, pruned or used to block.
    pub is_pinned: bool,
    pub blocker: Option<NodeId>,
    /// How many successors it stands for, of those that an at-least restriction asks for.
    pub weight: u64,
    pub label: Vec<ConceptId>,
    pub pushers: Vec<(ConceptId, AtomId)>,
    pub bounds: Vec<(ConceptId, AtomId)>,
    pub groups: Vec<(u32, AtomId)>,
    pub edges: Vec<Edge>,
    pub children: Vec<NodeId>,
    /// The nodes whose blocking must be looked at again when this one changes.
    pub dependants: Vec<NodeId>,
    /// One bit for each kind of task that it is on the agenda for.
    pub scheduled: u8,
}

impl Node {
    pub fn parent(&self) -> Option<NodeId> {
        if let Origin::Successor { parent, .. } = self.origin { Some(parent) } else { None }
    }
}

pub(super) enum Undo {
    Noticed(AtomId),
    Label(NodeId, AtomId),
    Bound(NodeId),
    Group(NodeId),
    Edge(NodeId),
    Child(NodeId),
    State(NodeId, State),
    Expanded(NodeId),
    Blocker(u64),
    Pinned(NodeId),
    Weight(NodeId, u64),
    Scarce,
    Done(Task),
}

impl<'p> Search<'p> {
    pub(super) fn revert(&mut self, entry: Undo) {
        match entry {
            Undo::Noticed(atom) => self.atoms[atom.index()].is_noticed = false,
            Undo::Label(node, atom) => {
                self.atoms[atom.index()].is_noticed = false;
                let node = &mut self.nodes[node.index()];
                node.label.pop();
                node.pushers.pop_if(|pusher| pusher.1 == atom);
            }
            Undo::Bound(node) => drop(self.nodes[node.index()].bounds.pop()),
            Undo::Group(node) => drop(self.nodes[node.index()].groups.pop()),
            Undo::Edge(node) => drop(self.nodes[node.index()].edges.pop()),
            Undo::Child(node) => drop(self.nodes[node.index()].children.pop()),
            Undo::State(node, state) => self.nodes[node.index()].state = state,
            Undo::Expanded(node) => self.nodes[node.index()].is_expanded = false,
            Undo::Blocker(key) => drop(self.blockers.get_mut(&key).map(Vec::pop)),
            Undo::Pinned(node) => self.nodes[node.index()].is_pinned = false,
            Undo::Weight(node, weight) => self.nodes[node.index()].weight = weight,
            Undo::Scarce => drop(self.scarce.pop()),
            Undo::Done(task) => self.schedule(task),
        }
    }

    /// Nothing is undone below the first decision, so nothing is logged there.
    #[inline]
    pub(super) fn log(&mut self, entry: Undo) {
        if !self.levels.is_empty() {
            self.undo.push(entry);
        }
    }

    pub(super) fn new_node(&mut self, origin: Origin) -> NodeId {
        let (sort, depth) = match origin {
            Origin::Constant(term) => (self.program.sort_of(term), 0),
            Origin::Probe => (Sort::Object, 0),
            Origin::Successor { parent, concept, .. } => {
                let role = self.successor_role(concept);
                (self.program.roles.target_sort(role), self.nodes[parent.index()].depth + 1)
            }
        };
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node {
            origin,
            sort,
            depth,
            path: if self.traces { self.path(origin) } else { 0 },
            concepts: FxHashMap::default(),
            pair_atoms: Vec::new(),
            state: State::Absent,
            is_expanded: false,
            is_pinned: matches!(origin, Origin::Constant(_)),
            blocker: None,
            weight: 1,
            label: Vec::new(),
            pushers: Vec::new(),
            bounds: Vec::new(),
            groups: Vec::new(),
            edges: Vec::new(),
            children: Vec::new(),
            dependants: Vec::new(),
            scheduled: 0,
        });
        self.give_concept(everything(sort), id);
        id
    }

    fn give_concept(&mut self, concept: ConceptId, node: NodeId) {
        let atom = self.concept_atom(concept, node);
        self.give(atom);
    }

    pub(super) fn constant(&mut self, term: Term) -> NodeId {
        if let Some(&node) = self.constants.get(&term) {
            return node;
        }
        let node = self.new_node(Origin::Constant(term));
        self.constants.insert(term, node);
        if let Some(nominal) = self.program.find(&Key::Nominal(term)) {
            self.give_concept(nominal, node);
        }
        if matches!(self.program.terms.node(term), Syntax::Iri(_)) {
            self.give_concept(NAMED, node);
        }
        node
    }

    pub(super) fn successor(&mut self, parent: NodeId, concept: ConceptId, index: u64) -> NodeId {
        if let Some(&node) = self.successors.get(&(parent, concept, index)) {
            return node;
        }
        let node = self.new_node(Origin::Successor { parent, concept, index });
        self.successors.insert((parent, concept, index), node);
        node
    }

    #[inline]
    pub(super) fn concept_atom(&mut self, concept: ConceptId, node: NodeId) -> AtomId {
        let next = AtomId(self.atoms.len() as u32);
        let atom = *self.nodes[node.index()].concepts.entry(concept).or_insert(next);
        if atom == next {
            self.new_atom(Fact::Is(concept, node));
        }
        atom
    }

    pub(super) fn edge_atom(&mut self, role: RoleId, from: NodeId, to: NodeId) -> AtomId {
        let (from, to) = if role.is_inverse() { (to, from) } else { (from, to) };
        self.pair_atom(Fact::Edge(role.forward(), from, to), from, to)
    }

    pub(super) fn equal_atom(&mut self, a: NodeId, b: NodeId) -> AtomId {
        let atom = self.pair_atom(Fact::Equal(a.min(b), a.max(b)), a, b);
        if a == b {
            self.give(atom);
        }
        atom
    }

    fn pair_atom(&mut self, fact: Fact, a: NodeId, b: NodeId) -> AtomId {
        let next = AtomId(self.atoms.len() as u32);
        let atom = *self.pair_atoms.entry(fact).or_insert(next);
        if atom == next {
            self.new_atom(fact);
            self.nodes[a.index()].pair_atoms.push(atom);
            if a != b {
                self.nodes[b.index()].pair_atoms.push(atom);
            }
        }
        atom
    }

    #[inline]
    pub(super) fn has(&self, node: NodeId, concept: ConceptId) -> bool {
        self.nodes[node.index()].concepts.get(&concept).is_some_and(|&atom| self.holds(atom))
    }

    #[inline]
    pub(super) fn is_live(&self, node: NodeId) -> bool {
        self.nodes[node.index()].state == State::Live
    }

    pub(super) fn representative(&self, mut node: NodeId) -> NodeId {
        while let State::Merged { into, .. } = self.nodes[node.index()].state {
            node = into;
        }
        node
    }

    pub(super) fn live_edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self.nodes[node.index()].edges.iter().copied().filter(|edge| self.is_live(edge.to))
    }

    pub(super) fn kind(&self, concept: ConceptId) -> &Kind {
        match self.program.concepts.get(concept.index()) {
            Some(info) => &info.kind,
            None => &self.extras[concept.index() - self.program.concepts.len()].kind,
        }
    }

    pub(super) fn set_state(&mut self, node: NodeId, state: State) {
        let old = std::mem::replace(&mut self.nodes[node.index()].state, state);
        self.log(Undo::State(node, old));
    }

    /// The atoms about a node that have a value, in a fixed order.
    pub(super) fn assigned_atoms(&self, node: NodeId) -> Vec<AtomId> {
        let node = &self.nodes[node.index()];
        let atoms = node.concepts.values().chain(&node.pair_atoms).copied();
        let mut atoms: Vec<AtomId> =
            atoms.filter(|atom| self.atoms[atom.index()].value.is_some()).collect();
        atoms.sort_unstable();
        atoms
    }

    /// Makes an absent node part of the graph, with what is already known of it.
    pub(super) fn activate(&mut self, node: NodeId) -> Step {
        if self.nodes[node.index()].state != State::Absent {
            return Ok(());
        }
        self.set_state(node, State::Live);
        let parent = self.nodes[node.index()].parent();
        if let Some(parent) = parent {
            self.nodes[parent.index()].children.push(node);
            self.log(Undo::Child(parent));
        }
        if parent.is_none() || self.program.verbatim || self.nodes[node.index()].sort == Sort::Data
        {
            self.expand(node)?;
        } else {
            self.schedule(Task::Block(node));
        }
        for atom in self.assigned_atoms(node) {
            self.notice(atom.is(self.holds(atom)))?;
        }
        Ok(())
    }

    /// A data value joins the graph when it is met. The individuals come all together.
    pub(super) fn meet(&mut self, constant: Term) -> Step<NodeId> {
        let node = self.constant(constant);
        if self.nodes[node.index()].sort == Sort::Data {
            // What is asserted of an opaque literal holds wherever it stands.
            self.needs_individuals |= self.value_of(node).is_none();
            self.activate(node)?;
        } else {
            self.needs_individuals = true;
        }
        Ok(node)
    }

    pub(super) fn load_individuals(&mut self) -> Step {
        let individuals = self.program.individuals().into_iter().map(|term| self.constant(term));
        for node in individuals.collect::<Vec<_>>() {
            self.activate(node)?;
        }
        self.match_ground_joins()
    }
}
