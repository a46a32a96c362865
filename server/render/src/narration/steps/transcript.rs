//! The steps so far, and what the reader knows from them.

use owl_lsp_matrix::Slot;
use rustc_hash::{FxHashMap, FxHashSet};

use super::StepOfInstance;
use crate::derivation::FactIndex;
use crate::description::Membership;
use crate::proof_view::InstanceIndex;
use crate::rendered_step::{AxiomPart, RenderedStep, StepPurpose};

/// What the reader knows of things. A case's share of it is forgotten after the case.
#[derive(Clone, Default)]
pub(super) struct ReaderKnowledge {
    /// Said by a step, though perhaps only as a part of an expression.
    memberships: FxHashSet<Membership>,
    skolem_terms: FxHashSet<Slot>,
}

/// A step such as "red, green and blue are all different".
pub(super) struct DifferenceStep {
    pub individuals: Vec<Slot>,
    pub connection: Option<String>,
}

pub(super) struct Transcript<'s> {
    steps: &'s mut Vec<RenderedStep>,
    step_of_instance: StepOfInstance,
    /// Where each fact came from, for the steps of pure logic that follow from it.
    places: FxHashMap<FactIndex, AxiomPart>,
    /// How many steps there were when each fact was last said.
    said_at: FxHashMap<FactIndex, usize>,
    knowledge: ReaderKnowledge,
    /// The individuals that the last step says are different, if it says so.
    different: Vec<Slot>,
    /// How many steps there were when this refutation, or the latest case, began.
    start: usize,
    /// How many case splits the next step is inside.
    depth: usize,
}

impl<'s> Transcript<'s> {
    pub fn new(steps: &'s mut Vec<RenderedStep>) -> Self {
        Transcript {
            start: steps.len(),
            steps,
            step_of_instance: StepOfInstance::default(),
            places: FxHashMap::default(),
            said_at: FxHashMap::default(),
            knowledge: ReaderKnowledge::default(),
            different: Vec::new(),
            depth: 0,
        }
    }

    pub fn into_step_of_instance(self) -> StepOfInstance {
        self.step_of_instance
    }

    pub fn push(&mut self, text: String, place: Option<AxiomPart>, connection: Option<String>) {
        self.different.clear();
        let text = match text.split_once(' ') {
            Some(("so", rest)) if self.is_at_start() && self.is_in_case() => format!("then {rest}"),
            Some(("but", rest)) if self.is_at_first_step() => rest.to_owned(),
            _ => text,
        };
        let purpose = StepPurpose::Narrates;
        self.steps.push(RenderedStep { text, depth: self.depth, place, connection, purpose });
    }

    pub fn push_difference(
        &mut self,
        text: String,
        place: Option<AxiomPart>,
        step: DifferenceStep,
    ) {
        self.push(text, place, step.connection);
        self.different = step.individuals;
    }

    /// Whether the last step says by the same axiom that these two are different.
    pub fn says_different(&self, pair: [Slot; 2], place: Option<AxiomPart>) -> bool {
        pair.iter().all(|slot| self.different.contains(slot)) && self.last_step_shares_axiom(place)
    }

    /// Takes the last step back, if it says by the same axiom that individuals are different.
    pub fn pop_difference(&mut self, place: Option<AxiomPart>) -> Option<DifferenceStep> {
        let individuals = std::mem::take(&mut self.different);
        let is_shared = !individuals.is_empty() && self.last_step_shares_axiom(place);
        let connection = self.steps.pop_if(|_| is_shared)?.connection;
        Some(DifferenceStep { individuals, connection })
    }

    pub fn last_step_mut(&mut self) -> Option<&mut RenderedStep> {
        self.steps.last_mut()
    }

    pub fn last_step_shares_axiom(&self, place: Option<AxiomPart>) -> bool {
        let axiom = |place: Option<AxiomPart>| place.map(|place| place.axiom);
        self.steps.last().is_some_and(|last| axiom(last.place) == axiom(place))
    }

    /// Notes that the last step tells the instance, unless an earlier one does.
    pub fn note_instance(&mut self, instance: InstanceIndex) {
        self.step_of_instance.entry(instance).or_insert(self.steps.len().saturating_sub(1));
    }

    /// Notes that the last step says the fact.
    pub fn note_said(&mut self, fact: FactIndex) {
        self.said_at.insert(fact, self.steps.len());
    }

    pub fn was_said(&self, fact: FactIndex) -> bool {
        self.said_at.contains_key(&fact)
    }

    pub fn was_said_within(&self, fact: FactIndex, steps: usize) -> bool {
        self.said_at.get(&fact).is_some_and(|at| self.steps.len() - at < steps)
    }

    pub fn was_just_said(&self, fact: FactIndex) -> bool {
        self.was_said_within(fact, 1)
    }

    pub fn note_place(&mut self, fact: FactIndex, place: Option<AxiomPart>) {
        self.places.extend(place.map(|place| (fact, place)));
    }

    /// Of the latest of these facts that has one.
    pub fn place_of_latest(&self, facts: &[FactIndex]) -> Option<AxiomPart> {
        let latest = facts.iter().filter(|fact| self.places.contains_key(fact)).max()?;
        self.places.get(latest).copied()
    }

    pub fn note_membership(&mut self, membership: Membership) {
        self.knowledge.memberships.insert(membership);
    }

    pub fn knows_membership(&self, membership: Membership) -> bool {
        self.knowledge.memberships.contains(&membership)
    }

    /// Says whether the Skolem term is new.
    pub fn introduce(&mut self, slot: Slot) -> bool {
        self.knowledge.skolem_terms.insert(slot)
    }

    pub fn is_introduced(&self, slot: Slot) -> bool {
        self.knowledge.skolem_terms.contains(&slot)
    }

    pub fn knowledge(&self) -> ReaderKnowledge {
        self.knowledge.clone()
    }

    pub fn enter_case(&mut self) {
        self.start = self.steps.len();
        self.depth += 1;
    }

    pub fn leave_case(&mut self, known_before: ReaderKnowledge) {
        self.depth -= 1;
        self.knowledge = known_before;
    }

    pub fn is_in_case(&self) -> bool {
        self.depth > 0
    }

    /// Whether the next step is the first of its refutation.
    pub fn is_at_first_step(&self) -> bool {
        self.is_at_start() && !self.is_in_case()
    }

    /// Whether the next step is the first of its refutation or case.
    pub fn is_at_start(&self) -> bool {
        self.steps.len() == self.start
    }
}
