//! A finished model, kept so that an edit reopens only the answers that it touches.
//!
//! Removing an axiom keeps every model. Adding one spoils the nodes that break it, and the nodes
//! that need those as witnesses.

use super::Search;
use super::graph::{NodeId, Origin};
use crate::program::{Changes, ConceptId, LITERAL, Program, THING};
use crate::roles::RoleId;

struct Kept {
    /// Sorted.
    label: Box<[ConceptId]>,
    /// The roles of its edges, and of those of the nodes that it blocks.
    roles: Vec<RoleId>,
    /// The nodes that are no part of a model without this one.
    needed_by: Vec<u32>,
    is_valid: bool,
}

impl Kept {
    fn has(&self, concept: ConceptId) -> bool {
        self.label.binary_search(&concept).is_ok()
    }
}

pub struct Snapshot {
    /// The first stands for the individuals as a whole.
    nodes: Vec<Kept>,
    has_individuals: bool,
}

impl Search<'_> {
    /// The model. The last question must have been open.
    pub fn snapshot(&self) -> Snapshot {
        let empty = || Kept {
            label: Box::default(),
            roles: Vec::new(),
            needed_by: Vec::new(),
            is_valid: true,
        };
        let mut nodes = vec![empty()];
        let mut numbers = vec![0; self.nodes.len()];
        let live = || (0..self.nodes.len() as u32).map(NodeId).filter(|&node| self.is_live(node));
        for node in live().filter(|node| self.nodes[node.index()].is_expanded) {
            let mut label: Box<[ConceptId]> = self.label_of(node).collect();
            label.sort_unstable();
            numbers[node.index()] = nodes.len() as u32;
            nodes.push(Kept { label, ..empty() });
        }
        let number = |node: NodeId| {
            let state = &self.nodes[node.index()];
            numbers[state.blocker.filter(|_| !state.is_expanded).unwrap_or(node).index()]
        };
        for node in live() {
            let (state, own) = (&self.nodes[node.index()], number(node));
            nodes[own as usize].roles.extend(self.live_edges(node).map(|edge| edge.role));
            if !state.is_expanded {
                continue;
            }
            let witnesses = state
                .children
                .iter()
                .map(|&child| self.representative(child))
                .chain(self.linked_constants(node));
            witnesses
                .filter(|&it| self.is_live(it))
                .for_each(|witness| nodes[number(witness) as usize].needed_by.push(own));
            if matches!(state.origin, Origin::Constant(_)) && self.value_of(node).is_none() {
                nodes[0].needed_by.push(own);
                nodes[own as usize].needed_by.push(0);
            }
        }
        for node in &mut nodes {
            node.roles.sort_unstable();
            node.roles.dedup();
            node.roles.shrink_to_fit();
        }
        Snapshot { nodes, has_individuals: self.has_individuals }
    }
}

impl Snapshot {
    /// Spoils what the changes break.
    pub fn follow(&mut self, program: &Program, changes: &Changes) {
        let breaks = |node: &Kept| {
            let breaks_rule = |&rule: &u32| {
                let rule = &program.rules[rule as usize];
                rule.body.iter().all(|&it| node.has(it))
                    && !rule.head.iter().any(|&it| node.has(it))
            };
            let takes_push = |&(source, role): &(ConceptId, RoleId)| {
                (source == THING || source == LITERAL || node.has(source))
                    && node.roles.iter().any(|&own| program.roles.implies(own, role))
            };
            let breaks_group = |&group: &u32| {
                let is_member = |concept: &&ConceptId| {
                    program.concepts[concept.index()].groups.iter().any(|it| it.0 == group)
                };
                node.label.iter().filter(is_member).count() > 1
            };
            changes.sweeping
                || changes.added_rules.iter().any(breaks_rule)
                || changes.added_pushes.iter().any(takes_push)
                || changes.added_groups.iter().any(breaks_group)
        };
        let mut spoiled: Vec<u32> = (0..)
            .zip(&self.nodes)
            .filter(|(_, node)| node.is_valid && breaks(node))
            .map(|it| it.0)
            .collect();
        spoiled.extend(changes.added_individual.then_some(0));
        while let Some(node) = spoiled.pop() {
            let node = &mut self.nodes[node as usize];
            (node.is_valid, node.label, node.roles) = Default::default();
            spoiled.extend(std::mem::take(&mut node.needed_by));
        }
    }

    /// Whether it still shows that the program is consistent.
    pub fn is_model(&self) -> bool {
        self.has_individuals
            && self.nodes[0].is_valid
            && self.labels().any(|label| label.first() == Some(&THING))
    }

    /// The sorted label of each node that is still part of a model.
    pub fn labels(&self) -> impl Iterator<Item = &[ConceptId]> {
        self.nodes[1..].iter().filter(|node| node.is_valid).map(|node| &node.label[..])
    }
}
