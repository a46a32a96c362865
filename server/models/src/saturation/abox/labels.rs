//! Gives each individual a shape, and carries concepts over the edges until nothing changes.

use std::collections::VecDeque;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_terms::Node;
use thin_vec::ThinVec;

use super::graph::{AssertionGraph, FactKind, IndividualId, Neighbour};
use super::shapes::Shapes;
use crate::program::{ConceptId, ConceptList, NAMED, Program, THING};
use crate::roles::RoleId;
use crate::saturation::ContextId;

const INDIVIDUALS_BETWEEN_CHECKS: usize = 2048;
/// Each shape is saturated whole and kept, so the search is quicker for a label that grows in many
/// small steps, as along a chain.
const MOST_STEPS_PER_UPDATE: u8 = 16;

/// The assertions, with what their names mean.
#[derive(Clone, Copy)]
pub(super) struct AboxView<'a> {
    pub program: &'a Program,
    pub graph: &'a AssertionGraph,
    pub budget: &'a Budget,
}

impl<'a> AboxView<'a> {
    /// An edge whose role the program lacks has no effect, and is left out.
    pub fn edges(self, id: IndividualId) -> impl Iterator<Item = (RoleId, Neighbour)> + 'a {
        self.graph.facts(id).iter().filter_map(move |fact| {
            let (role, neighbour) = fact.edge()?;
            Some((self.program.roles.find(role)?, neighbour))
        })
    }

    /// What the individual has whatever its neighbours are.
    fn told(self, id: IndividualId) -> ConceptList {
        let mut told = ConceptList::from_slice(&[THING]);
        if matches!(self.program.terms.node(self.graph.term(id)), Node::Iri(_)) {
            told.push(NAMED);
        }
        told.extend(self.graph.facts(id).iter().filter_map(|fact| match fact.kind {
            FactKind::Class(class) => self.program.find_class(class),
            _ => None,
        }));
        let mut last_role = None;
        for (role, _) in self.edges(id) {
            if last_role.replace(role) != Some(role) {
                told.extend_from_slice(self.program.propagated_by_edge(role.inverse()));
            }
        }
        told
    }
}

#[derive(Clone, Default)]
struct IndividualLabel {
    shape: Option<ContextId>,
    /// What neighbours have sent since it got its shape.
    received: ThinVec<ConceptId>,
    is_queued: bool,
    /// How often the current update has taken it up.
    steps: u8,
}

#[derive(Default)]
pub(super) struct Labels {
    pub shapes: Shapes,
    individuals: Vec<IndividualLabel>,
}

impl Labels {
    pub fn shape(&self, id: IndividualId) -> Option<ContextId> {
        self.individuals.get(id.index())?.shape
    }

    pub fn has(&self, id: IndividualId, concept: ConceptId) -> bool {
        self.shape(id).is_some_and(|shape| self.shapes.get(shape).label.contains(&concept))
    }

    /// False if an update gave up on it, so that it lacks what it was sent.
    pub fn is_finished(&self, id: IndividualId) -> bool {
        self.individuals[id.index()].received.is_empty()
    }

    pub fn forget(&mut self, id: IndividualId) {
        if let Some(label) = self.individuals.get_mut(id.index()) {
            *label = IndividualLabel::default();
        }
    }

    /// Reaches the fixed point after the facts of `edited` have changed, and returns the
    /// individuals that it visited. After an interruption the labels are of no use.
    pub fn update(
        &mut self,
        view: AboxView<'_>,
        edited: &[IndividualId],
    ) -> Result<Vec<IndividualId>, Interrupted> {
        self.individuals.resize(view.graph.id_count(), IndividualLabel::default());
        // All get a shape before any sends, so that what it has anyway stays out of its core.
        for (done, &id) in edited.iter().enumerate() {
            check_budget(view.budget, done)?;
            self.extend(view, id, view.told(id))?;
            self.individuals[id.index()].is_queued = true;
        }
        let (mut queue, mut visited) = (VecDeque::from(edited.to_vec()), Vec::new());
        while let Some(id) = queue.pop_front() {
            check_budget(view.budget, visited.len())?;
            visited.push(id);
            let label = &mut self.individuals[id.index()];
            label.is_queued = false;
            label.steps = label.steps.saturating_add(1);
            if label.steps > MOST_STEPS_PER_UPDATE {
                continue;
            }
            let received = std::mem::take(&mut label.received);
            let shape = self.extend(view, id, ConceptList::from_slice(&received))?;
            let shape = self.extend_by_values(view, id, shape)?;
            if !self.shapes.get(shape).is_unsatisfiable {
                self.send(view, id, shape, &mut queue);
            }
        }
        visited.iter().for_each(|id| self.individuals[id.index()].steps = 0);
        Ok(visited)
    }

    /// Gives the individual a shape that has these concepts too.
    fn extend(
        &mut self,
        view: AboxView<'_>,
        id: IndividualId,
        mut concepts: ConceptList,
    ) -> Result<ContextId, Interrupted> {
        if let Some(shape) = self.shape(id) {
            let old = self.shapes.get(shape);
            concepts.retain(|concept| !old.label.contains(concept));
            if concepts.is_empty() {
                return Ok(shape);
            }
            concepts.extend_from_slice(&old.core);
        }
        let shape = self.shapes.with_core(view.program, concepts, view.budget)?;
        self.individuals[id.index()].shape = Some(shape);
        Ok(shape)
    }

    fn extend_by_values(
        &mut self,
        view: AboxView<'_>,
        id: IndividualId,
        mut shape: ContextId,
    ) -> Result<ContextId, Interrupted> {
        loop {
            let mut returned = ConceptList::new();
            for (role, neighbour) in view.edges(id) {
                if let Neighbour::Literal(literal) = neighbour {
                    let value =
                        self.shapes.of_value(view.program, shape, role, literal, view.budget)?;
                    let sent_back = self.shapes.propagated(view.program, value, role.inverse());
                    returned.extend_from_slice(sent_back);
                }
            }
            let extended = self.extend(view, id, returned)?;
            if extended == shape {
                return Ok(shape);
            }
            shape = extended;
        }
    }

    fn send(
        &mut self,
        view: AboxView<'_>,
        id: IndividualId,
        shape: ContextId,
        queue: &mut VecDeque<IndividualId>,
    ) {
        let mut sent = ConceptList::new();
        for (role, neighbour) in view.edges(id) {
            let Neighbour::Individual(to) = neighbour else { continue };
            sent.extend_from_slice(self.shapes.propagated(view.program, shape, role));
            for concept in sent.drain(..) {
                if self.has(to, concept) {
                    continue;
                }
                let label = &mut self.individuals[to.index()];
                if !label.received.contains(&concept) {
                    label.received.push(concept);
                }
                if !std::mem::replace(&mut label.is_queued, true) {
                    queue.push_back(to);
                }
            }
        }
    }
}

/// A small update is never interrupted, since that would cost all the labels.
pub(super) fn check_budget(budget: &Budget, done: usize) -> Result<(), Interrupted> {
    if (done + 1).is_multiple_of(INDIVIDUALS_BETWEEN_CHECKS) { budget.check() } else { Ok(()) }
}
