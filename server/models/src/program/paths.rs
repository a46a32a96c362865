//! Propagations along whole paths of a role, through the states of its automaton.
//!
//! A state's concept belongs to one automaton, and keeps its propagations for good. So when a role
//! gets another automaton, only those that start from a path's source or end are exchanged.

use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_matrix::Caveat;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;
use smallvec::smallvec;

use super::Program;
use super::changes::ProgramPart;
use super::concepts::ConceptKey;
use super::ids::{ConceptId, NAMED};
use super::propagations::Propagation;
use super::rules::RuleEdit;
use crate::roles::{RoleAutomaton, RoleId};

/// What has `source` puts `end` at the end of every path of some role.
#[derive(Clone, Copy)]
pub(super) struct PathPropagation {
    pub source: ConceptId,
    pub end: ConceptId,
    pub purpose: PathPurpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PathPurpose {
    /// It defines its source. Other rules may derive its end, so that is no state.
    Universal,
    /// It defines its end.
    Existential,
    /// It finds the individuals that need a real edge from its source.
    Materialized,
}

#[derive(Default)]
struct RolePaths {
    /// Each that the role has had, so that an edit and its undoing lead back to the same states.
    automata: Vec<Arc<RoleAutomaton>>,
    current: usize,
    paths: Vec<PathPropagation>,
}

#[derive(Default)]
pub(super) struct PathTable {
    by_role: BTreeMap<RoleId, RolePaths>,
    /// The composite roles whose edges between named individuals a join needs.
    materialized_roles: Vec<RoleId>,
    /// The ends of the paths that draw those edges.
    materialized_ends: FxHashSet<ConceptId>,
}

impl PathTable {
    pub fn roles(&self) -> impl Iterator<Item = RoleId> {
        self.by_role.keys().copied()
    }
}

#[derive(Clone, Copy)]
enum PathEdit {
    Add,
    Remove,
}

pub(super) fn add(
    program: &mut Program,
    role: RoleId,
    path: PathPropagation,
) -> Result<(), Caveat> {
    let automaton = program.roles.automaton(role)?;
    let own = program.paths.by_role.entry(role).or_default();
    if own.automata.is_empty() {
        own.automata.push(automaton);
    }
    own.paths.push(path);
    edit_path(program, role, path, PathEdit::Add);
    Ok(())
}

/// Leads the role's paths through this automaton from now on.
pub(super) fn set_automaton(program: &mut Program, role: RoleId, automaton: Arc<RoleAutomaton>) {
    let own = &program.paths.by_role[&role];
    if own.automata[own.current] == automaton {
        return;
    }
    let paths = own.paths.clone();
    paths.iter().for_each(|&path| edit_path(program, role, path, PathEdit::Remove));
    let own = program.paths.by_role.entry(role).or_default();
    own.current = own.automata.iter().position(|it| *it == automaton).unwrap_or_else(|| {
        own.automata.push(automaton);
        own.automata.len() - 1
    });
    paths.iter().for_each(|&path| edit_path(program, role, path, PathEdit::Add));
}

/// Draws a real edge between any two named individuals that a path of `role` joins.
pub(super) fn materialize(program: &mut Program, role: RoleId) -> Result<(), Caveat> {
    if !program.paths.materialized_roles.contains(&role) {
        program.roles.automaton(role)?;
        program.paths.materialized_roles.push(role);
        program.individuals().into_iter().for_each(|it| materialize_role_from(program, role, it));
    }
    Ok(())
}

/// Includes a new individual in what is materialized.
pub(super) fn materialize_from(program: &mut Program, individual: Term) {
    for role in program.paths.materialized_roles.clone() {
        materialize_role_from(program, role, individual);
    }
}

fn materialize_role_from(program: &mut Program, role: RoleId, individual: Term) {
    let end = program.concepts.helper(ConceptKey::ReachedFrom(role, individual)).id;
    let source = program.concepts.nominal(individual);
    let path = PathPropagation { source, end, purpose: PathPurpose::Materialized };
    if program.paths.materialized_ends.insert(end) && add(program, role, path).is_ok() {
        let edge = program.concepts.has_value(role.inverse(), individual);
        program.edit_rule(smallvec![end, NAMED], smallvec![edge], RuleEdit::Define);
    }
}

/// Stops drawing the edges that no join needs any more.
pub(super) fn release_materialized(program: &mut Program) {
    let Program { paths, joins, .. } = program;
    let is_needed = |role: RoleId| {
        joins.in_force().any(|(_, join)| join.edges.iter().any(|edge| edge.role == role))
    };
    let unneeded = paths.materialized_roles.extract_if(.., |role| !is_needed(*role));
    for role in unneeded.collect::<Vec<_>>() {
        let Some(own) = program.paths.by_role.get_mut(&role) else { continue };
        let released = own.paths.extract_if(.., |it| it.purpose == PathPurpose::Materialized);
        for path in released.collect::<Vec<_>>() {
            program.paths.materialized_ends.remove(&path.end);
            edit_path(program, role, path, PathEdit::Remove);
        }
    }
}

fn edit_path(program: &mut Program, role: RoleId, path: PathPropagation, edit: PathEdit) {
    let PathPropagation { source, end, purpose } = path;
    let own = &program.paths.by_role[&role];
    let (version, automaton) = (own.current as u32, own.automata[own.current].clone());
    let is_end_a_state = purpose != PathPurpose::Universal
        && automaton.accepts.iter().filter(|&&accepts| accepts).count() == 1;
    let (first_new, mut states) = (program.concepts.len(), Vec::new());
    for (state, transitions) in automaton.transitions.iter().enumerate() {
        let is_reentered = || automaton.transitions.iter().flatten().any(|it| it.to == 0);
        states.push(if automaton.accepts[state] && (is_end_a_state || transitions.is_empty()) {
            end
        } else if state == 0 && !is_reentered() {
            source
        } else {
            let key = ConceptKey::AutomatonState { role, version, state: state as u32, end };
            program.concepts.helper(key).id
        });
    }
    for (state, transitions) in automaton.transitions.iter().enumerate() {
        let (from, is_new) = (states[state], states[state].index() >= first_new);
        for transition in transitions {
            let step =
                Propagation { source: from, role: transition.role, target: states[transition.to] };
            if from == source || from == end {
                edit_propagation(program, step, edit);
            } else if is_new {
                edit_propagation(program, step, PathEdit::Add);
            }
            if state == 0 && from != source {
                edit_propagation(program, Propagation { source, ..step }, edit);
            }
        }
        if automaton.accepts[state] && is_new {
            program.edit_rule(smallvec![from], smallvec![end], RuleEdit::Define);
        }
    }
    let spans_paths = program.roles.is_composite(role);
    match purpose {
        PathPurpose::Universal => program.concepts[source].spans_paths = spans_paths,
        PathPurpose::Existential => program.concepts[end].spans_paths = spans_paths,
        PathPurpose::Materialized => {}
    }
}

fn edit_propagation(program: &mut Program, propagation: Propagation, edit: PathEdit) {
    let Program { propagations, concepts, roles, changes, .. } = program;
    match edit {
        PathEdit::Add => {
            propagations.insert(concepts, roles, propagation);
            changes.added.push(ProgramPart::Propagation(propagation));
        }
        PathEdit::Remove => {
            propagations.remove(concepts, propagation);
            changes.removed.push(ProgramPart::Propagation(propagation));
        }
    }
}
