//! Brings the contexts up to date with a changed program.

use rustc_hash::FxHashSet;

use super::contexts::{ContextGraph, ContextId};
use super::rules;
use crate::program::{ConceptId, LITERAL, Program, ProgramChanges, THING};
use crate::roles::RoleId;

/// Each change scans all contexts, so past this many a fresh start is quicker.
const MOST_CHANGES: usize = 2000;

pub(super) fn are_too_many(program: &Program, changes: &ProgramChanges) -> bool {
    let added_disjointness = changes.added_disjointness.iter();
    let members: usize = added_disjointness.map(|&id| program.disjointness(id).members.len()).sum();
    let count = changes.added_rules.len()
        + changes.added_propagations.len()
        + changes.removed_bodies.len()
        + members;
    count > MOST_CHANGES
}

/// Clears the contexts that a removed rule fired in and those that lead to them, and returns them.
pub(super) fn apply_removals(
    contexts: &mut ContextGraph,
    changes: &ProgramChanges,
) -> FxHashSet<ContextId> {
    let mut stale: Vec<ContextId> =
        changes.removed_bodies.iter().flat_map(|body| contexts.having(body)).collect();
    if !stale.is_empty() {
        // A link that is still to be renewed hides where its context's facts came from.
        stale.extend(contexts.unfinished());
    }
    contexts.clear_with_predecessors(stale)
}

/// Fires what was added wherever it applies.
pub(super) fn apply_additions(
    program: &Program,
    contexts: &mut ContextGraph,
    changes: &ProgramChanges,
) {
    for &rule in &changes.added_rules {
        for id in contexts.having(&program.rules[rule].body) {
            rules::fire(program, contexts, id, rule);
        }
    }
    for &disjointness in &changes.added_disjointness {
        for &member in &program.disjointness(disjointness).members {
            for id in contexts.having(&[member]) {
                contexts.add_disjoint(id, disjointness, member);
            }
        }
    }
    // A propagation from every data value lands on the objects that have one.
    let sources = changes.added_propagations.iter().map(|added| added.source);
    let mut sources: Vec<ConceptId> =
        sources.map(|source| if source == LITERAL { THING } else { source }).collect();
    sources.sort_unstable();
    sources.dedup();
    for source in sources {
        for id in contexts.having(&[source]) {
            if source == THING {
                renew_edge_propagations(program, contexts, id);
                continue;
            }
            if !contexts[id].propagators.contains(&source) {
                contexts.add_propagator(id, source);
            }
            rules::propagate(program, contexts, id, source);
        }
    }
}

fn renew_edge_propagations(program: &Program, contexts: &mut ContextGraph, id: ContextId) {
    let mut incoming: Vec<RoleId> =
        contexts[id].links.iter().map(|link| link.required.role.inverse()).collect();
    if !incoming.is_empty() {
        contexts.relink_later(id);
    }
    incoming.extend(contexts[id].loops(program));
    for role in incoming {
        program.propagated_by_edge(role).iter().for_each(|&concept| contexts.add(id, concept));
    }
}
