//! A finished model, kept so that an edit reopens only the answers that it touches.
//!
//! Removing an axiom keeps every model. Adding one invalidates the nodes that break it, and the
//! nodes that need those as witnesses. "Kept models" in docs/search.md shows why the rest is still
//! a model.

use owl_lsp_matrix::Sort;

use super::graph::CompletionGraph;
use super::ground::NodeId;
use super::rules::AboxState;
use crate::program::{
    AddedPropagation, ConceptId, DisjointnessId, LITERAL, Program, ProgramChanges, RuleId, THING,
};
use crate::roles::RoleId;

/// The position of the entry that stands for the individuals as a whole.
const ABOX: u32 = 0;

/// An expanded node, which also stands for the nodes that it blocks.
struct KeptNode {
    /// Sorted.
    label: Box<[ConceptId]>,
    /// The roles of its edges, and of those of the nodes that it blocks.
    roles: Vec<RoleId>,
    /// The nodes that are no part of a model without this one.
    needed_by: Vec<u32>,
    is_valid: bool,
}

impl KeptNode {
    fn new(label: Box<[ConceptId]>) -> KeptNode {
        KeptNode { label, roles: Vec::new(), needed_by: Vec::new(), is_valid: true }
    }

    fn has(&self, concept: ConceptId) -> bool {
        self.label.binary_search(&concept).is_ok()
    }

    fn may_break(&self, program: &Program, changes: &ProgramChanges) -> bool {
        let breaks_rule = |&rule: &RuleId| {
            let rule = &program.rules[rule];
            rule.body.iter().all(|&it| self.has(it)) && !rule.head.iter().any(|&it| self.has(it))
        };
        let propagates = |&AddedPropagation { source, role }: &AddedPropagation| {
            (source == THING || source == LITERAL || self.has(source))
                && self.roles.iter().any(|&own| program.roles.implies(own, role))
        };
        let breaks_disjointness = |&id: &DisjointnessId| {
            let is_member = |&&it: &&ConceptId| program.concepts[it].position_in(id).is_some();
            self.label.iter().filter(is_member).count() > 1
        };
        changes.is_global
            || changes.added_rules.iter().any(breaks_rule)
            || changes.added_propagations.iter().any(propagates)
            || changes.added_disjointness.iter().any(breaks_disjointness)
    }
}

pub struct KeptModel {
    nodes: Vec<KeptNode>,
    has_abox: bool,
}

impl KeptModel {
    /// The graph must be a model.
    pub(super) fn new(graph: &CompletionGraph, abox: AboxState) -> KeptModel {
        let mut nodes = vec![KeptNode::new(Box::default())];
        let mut positions = vec![ABOX; graph.node_count()];
        for node in graph.live_nodes().filter(|&node| graph[node].is_expanded) {
            let mut label: Box<[ConceptId]> = graph.program_label(node).collect();
            label.sort_unstable();
            positions[node.index()] = nodes.len() as u32;
            nodes.push(KeptNode::new(label));
        }
        let position = |node: NodeId| {
            let blocker = graph[node].blocker.filter(|_| !graph[node].is_expanded);
            positions[blocker.unwrap_or(node).index()]
        };
        for node in graph.live_nodes() {
            let own = position(node);
            nodes[own as usize].roles.extend(graph.live_edges(node).map(|edge| edge.role));
            if !graph[node].is_expanded {
                continue;
            }
            let children = graph[node].children.iter().map(|&child| graph.representative(child));
            // The head of a rule may ask for a value, too.
            let neighbours = graph.live_edges(node).map(|edge| edge.to);
            let values = neighbours.filter(|&it| graph[it].sort == Sort::Data);
            let witnesses = children.chain(graph.has_value_targets(node)).chain(values);
            for witness in witnesses.filter(|&it| graph.is_live(it)) {
                nodes[position(witness) as usize].needed_by.push(own);
            }
            if graph.depends_on_abox(node) {
                nodes[ABOX as usize].needed_by.push(own);
                nodes[own as usize].needed_by.push(ABOX);
            }
        }
        for node in &mut nodes {
            node.roles.sort_unstable();
            node.roles.dedup();
            node.roles.shrink_to_fit();
        }
        KeptModel { nodes, has_abox: abox == AboxState::Loaded }
    }

    /// Invalidates what the changes may break.
    pub fn apply_changes(&mut self, program: &Program, changes: &ProgramChanges) {
        let nodes = (0..).zip(&self.nodes);
        let broken = nodes.filter(|(_, node)| node.is_valid && node.may_break(program, changes));
        let mut invalid: Vec<u32> = broken.map(|(position, _)| position).collect();
        invalid.extend(changes.added_individual.then_some(ABOX));
        while let Some(position) = invalid.pop() {
            let node = &mut self.nodes[position as usize];
            (node.is_valid, node.label, node.roles) = (false, Box::default(), Vec::new());
            invalid.extend(std::mem::take(&mut node.needed_by));
        }
    }

    /// Whether it still shows that the program is consistent.
    pub fn is_model(&self) -> bool {
        self.has_abox
            && self.nodes[ABOX as usize].is_valid
            && self.labels().any(|label| label.first() == Some(&THING))
    }

    /// The sorted label of each node that is still part of a model.
    pub fn labels(&self) -> impl Iterator<Item = &[ConceptId]> {
        let nodes = self.nodes[ABOX as usize + 1..].iter();
        nodes.filter(|node| node.is_valid).map(|node| &node.label[..])
    }
}
