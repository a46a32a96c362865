//! A model in which each blocked node is folded into its blocker. It records and undoes; the repair
//! decides what to add.
//!
//! Each element of the model is a copy of a node, and each edge a copy of a link.

use std::ops::Index;

use owl_lsp_terms::Term;
use smallvec::SmallVec;

use crate::id::define_id;
use crate::program::ConceptId;
use crate::roles::RoleId;

define_id!(pub(super) struct FoldedId);
define_id!(pub(super) struct LinkId);

/// Stands for the individuals as a whole. It is invalid from the start in a model without them.
pub(super) const ABOX: FoldedId = FoldedId::new(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FoldedKind {
    /// An object that can be copied below any parent.
    Tree,
    /// One whose copies need a parent like its own, as a witness.
    NeedsParent,
    Pinned,
    /// With its literal, if it is a constant.
    Data(Option<Term>),
}

pub(super) struct FoldedNode {
    pub kind: FoldedKind,
    /// Sorted.
    pub label: Vec<ConceptId>,
    pub is_valid: bool,
    /// Each link, and whether it ends here rather than starts.
    links: Vec<(LinkId, bool)>,
    /// The nodes that are no part of a model without this one.
    needed_by: Vec<FoldedId>,
}

impl FoldedNode {
    #[inline]
    pub fn has(&self, concept: ConceptId) -> bool {
        self.label.binary_search(&concept).is_ok()
    }

    pub fn is_data(&self) -> bool {
        matches!(self.kind, FoldedKind::Data(_))
    }
}

/// All the edges between two elements.
pub(super) struct Link {
    pub from: FoldedId,
    pub to: FoldedId,
    pub roles: SmallVec<[RoleId; 2]>,
    /// How many copies of `to` each copy of `from` has as children. Without a number the link is
    /// a loop, or has a pinned or a data end.
    pub children: Option<u64>,
}

/// What the other end of a link is to each copy of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kinship {
    /// Every copy has this many such neighbours.
    Certain(u64),
    /// Some copies have this parent, and none has two.
    Parent,
    /// The node is pinned, and any number of the other's copies lead to it.
    Copies,
}

/// A link as one of its ends sees it.
#[derive(Clone, Copy)]
pub(super) struct Neighbour<'g> {
    pub id: LinkId,
    pub node: FoldedId,
    link: &'g Link,
    is_reversed: bool,
}

impl Neighbour<'_> {
    pub fn roles(&self) -> impl Iterator<Item = RoleId> {
        self.link.roles.iter().map(|&role| self.turned(role))
    }

    /// The role as the link's start sees it, or the other way round.
    pub fn turned(&self, role: RoleId) -> RoleId {
        if self.is_reversed { role.inverse() } else { role }
    }

    pub fn is_loop(&self) -> bool {
        self.link.children.is_none() && self.link.from == self.link.to
    }

    pub fn is_in_tree(&self) -> bool {
        self.link.children.is_some()
    }

    pub fn kinship(&self, graph: &FoldedGraph) -> Kinship {
        match (self.link.children, graph[self.node].kind) {
            (Some(_), _) if self.is_reversed => Kinship::Parent,
            (Some(number), _) => Kinship::Certain(number),
            (None, FoldedKind::Tree | FoldedKind::NeedsParent) if !self.is_loop() => {
                Kinship::Copies
            }
            (None, _) => Kinship::Certain(1),
        }
    }
}

pub(super) enum FoldedChange {
    Node,
    Link,
    Role(LinkId),
    Concept(FoldedId, ConceptId),
    NeededBy(FoldedId),
    Dropped(FoldedId),
}

pub(super) struct FoldedGraph {
    nodes: Vec<FoldedNode>,
    links: Vec<Link>,
    changes: Vec<FoldedChange>,
}

impl FoldedGraph {
    pub fn new(has_abox: bool) -> FoldedGraph {
        let mut graph = FoldedGraph { nodes: Vec::new(), links: Vec::new(), changes: Vec::new() };
        graph.add_node(FoldedKind::Pinned, Vec::new());
        graph.nodes[ABOX.index()].is_valid = has_abox;
        graph
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Without `ABOX`.
    pub fn valid_nodes(&self) -> impl Iterator<Item = FoldedId> {
        (1..self.nodes.len()).map(FoldedId::new).filter(|&node| self[node].is_valid)
    }

    pub fn links(&self) -> impl Iterator<Item = (LinkId, &Link)> {
        (0..).map(LinkId::new).zip(&self.links)
    }

    /// Those that are valid.
    pub fn neighbours(&self, node: FoldedId) -> impl Iterator<Item = Neighbour<'_>> {
        let all = self[node].links.iter().map(|&(id, is_reversed)| {
            let link = &self[id];
            Neighbour { id, node: if is_reversed { link.from } else { link.to }, link, is_reversed }
        });
        all.filter(|neighbour| self[neighbour.node].is_valid)
    }

    pub fn add_node(&mut self, kind: FoldedKind, label: Vec<ConceptId>) -> FoldedId {
        let (links, needed_by) = (Vec::new(), Vec::new());
        self.nodes.push(FoldedNode { kind, label, is_valid: true, links, needed_by });
        self.changes.push(FoldedChange::Node);
        FoldedId::new(self.nodes.len() - 1)
    }

    pub fn add_link(&mut self, link: Link) -> LinkId {
        let id = LinkId::new(self.links.len());
        self.nodes[link.from.index()].links.push((id, false));
        self.nodes[link.to.index()].links.push((id, true));
        self.links.push(link);
        self.changes.push(FoldedChange::Link);
        id
    }

    /// Returns whether it is new.
    pub fn add_role(&mut self, link: LinkId, role: RoleId) -> bool {
        let is_new = !self[link].roles.contains(&role);
        if is_new {
            self.links[link.index()].roles.push(role);
            self.changes.push(FoldedChange::Role(link));
        }
        is_new
    }

    pub fn add_concept(&mut self, node: FoldedId, concept: ConceptId) {
        let label = &mut self.nodes[node.index()].label;
        if let Err(at) = label.binary_search(&concept) {
            label.insert(at, concept);
            self.changes.push(FoldedChange::Concept(node, concept));
        }
    }

    pub fn add_need(&mut self, node: FoldedId, witness: FoldedId) {
        self.nodes[witness.index()].needed_by.push(node);
        self.changes.push(FoldedChange::NeededBy(witness));
    }

    /// Takes the node out of the model, with all that need it.
    pub fn drop_node(&mut self, node: FoldedId) {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            if std::mem::take(&mut self.nodes[node.index()].is_valid) {
                self.changes.push(FoldedChange::Dropped(node));
                pending.extend(&self[node].needed_by);
            }
        }
    }

    pub fn drop_all(&mut self) {
        (0..self.nodes.len()).for_each(|at| self.drop_node(FoldedId::new(at)));
    }

    /// The changes since the last call.
    pub fn take_changes(&mut self) -> Vec<FoldedChange> {
        std::mem::take(&mut self.changes)
    }

    /// They must be the latest that are not undone.
    pub fn undo(&mut self, changes: Vec<FoldedChange>) {
        for change in changes.into_iter().rev() {
            match change {
                FoldedChange::Node => drop(self.nodes.pop()),
                FoldedChange::Link => {
                    for end in self.links.pop().into_iter().flat_map(|it| [it.from, it.to]) {
                        self.nodes[end.index()].links.pop();
                    }
                }
                FoldedChange::Role(link) => drop(self.links[link.index()].roles.pop()),
                FoldedChange::Concept(node, concept) => {
                    let label = &mut self.nodes[node.index()].label;
                    label.remove(label.partition_point(|&it| it < concept));
                }
                FoldedChange::NeededBy(node) => drop(self.nodes[node.index()].needed_by.pop()),
                FoldedChange::Dropped(node) => self.nodes[node.index()].is_valid = true,
            }
        }
    }
}

impl Index<FoldedId> for FoldedGraph {
    type Output = FoldedNode;

    #[inline]
    fn index(&self, node: FoldedId) -> &FoldedNode {
        &self.nodes[node.index()]
    }
}

impl Index<LinkId> for FoldedGraph {
    type Output = Link;

    #[inline]
    fn index(&self, link: LinkId) -> &Link {
        &self.links[link.index()]
    }
}
