//! A finished model, kept so that an edit reopens only the answers that it touches.
//!
//! Removing an axiom keeps every model. After an addition the model is extended where that is
//! simple, and elsewhere nodes are dropped, with those that need them as witnesses. "Kept models"
//! in docs/search.md shows why the rest is still a model.

mod conditions;
mod folded_graph;
mod folding;
mod joins;
mod repair;
mod witnesses;

use self::folded_graph::{ABOX, FoldedChange, FoldedGraph};
use super::graph::CompletionGraph;
use super::rules::AboxState;
use crate::program::{ConceptId, Program, ProgramChanges, ProgramPart, THING};

/// What older additions did to the model is not taken back.
const MOST_UNDOABLE: usize = 8;

/// The parts that an edit added, and what the repair for them did.
struct AppliedAddition {
    parts: Vec<ProgramPart>,
    changes: Vec<FoldedChange>,
}

pub struct KeptModel {
    graph: FoldedGraph,
    /// The latest additions, the oldest first.
    undoable: Vec<AppliedAddition>,
}

impl KeptModel {
    /// The graph must be a model.
    pub(super) fn new(graph: &CompletionGraph, abox: AboxState) -> KeptModel {
        KeptModel { graph: folding::fold(graph, abox == AboxState::Loaded), undoable: Vec::new() }
    }

    /// Makes it a model of the changed program. Returns false if nothing is left of it, and no
    /// removal can bring anything back.
    pub fn apply_changes(&mut self, program: &Program, changes: &ProgramChanges) -> bool {
        if changes.is_global {
            return false;
        }
        let mut parts =
            if changes.removed.is_empty() { Vec::new() } else { self.undo_removed(program) };
        parts.extend(&changes.added);
        if !parts.is_empty() {
            self.add(program, parts);
        }
        if cfg!(debug_assertions) {
            conditions::assert_closed(program, &self.graph);
        }
        self.may_grow_back() || self.labels().next().is_some()
    }

    /// Goes back to before the first addition that is gone. Returns what else was added since.
    fn undo_removed(&mut self, program: &Program) -> Vec<ProgramPart> {
        let is_whole = |it: &&AppliedAddition| {
            it.changes.is_empty() || it.parts.iter().all(|part| part.is_in_force(program))
        };
        let whole = self.undoable.iter().take_while(is_whole).count();
        let mut remaining = Vec::new();
        for AppliedAddition { parts, changes } in self.undoable.drain(whole..).rev() {
            self.graph.undo(changes);
            remaining.extend(parts.into_iter().filter(|part| part.is_in_force(program)));
        }
        remaining
    }

    fn add(&mut self, program: &Program, parts: Vec<ProgramPart>) {
        repair::repair(program, &mut self.graph, &parts);
        self.undoable.push(AppliedAddition { parts, changes: self.graph.take_changes() });
        let too_old = self.undoable.len().saturating_sub(MOST_UNDOABLE);
        let idle = self.undoable[too_old..].iter().take_while(|it| it.changes.is_empty()).count();
        self.undoable.drain(..too_old + idle);
    }

    /// Whether undoing a recent addition would bring dropped nodes back.
    pub fn may_grow_back(&self) -> bool {
        let mut changes = self.undoable.iter().flat_map(|it| &it.changes);
        changes.any(|change| matches!(change, FoldedChange::Dropped(_)))
    }

    /// Whether it still shows that the program is consistent.
    pub fn is_model(&self) -> bool {
        self.graph[ABOX].is_valid && self.labels().any(|label| label.first() == Some(&THING))
    }

    /// The sorted label of each node that is still part of a model.
    pub fn labels(&self) -> impl Iterator<Item = &[ConceptId]> {
        self.graph.valid_nodes().map(|node| &self.graph[node].label[..])
    }
}
