//! Fires what was added to a program wherever it applies.

use rustc_hash::FxHashMap;

use super::contexts::{ContextGraph, ContextId};
use super::rules;
use crate::program::{ConceptId, Program, ProgramPart};
use crate::roles::RoleSet;

/// Each trigger takes a scan of the fingerprints. For more, one scan of the labels is quicker.
const FEW_TRIGGERS: usize = 24;

pub(super) fn apply_additions(
    program: &Program,
    contexts: &mut ContextGraph,
    added: &[ProgramPart],
) {
    let mut by_trigger: FxHashMap<ConceptId, Vec<ProgramPart>> = FxHashMap::default();
    for &part in added {
        let Some(trigger) = part.trigger(program) else { continue };
        let parts = by_trigger.entry(trigger).or_default();
        // One visit carries all the propagations of a source.
        let is_propagation = |part: &ProgramPart| matches!(part, ProgramPart::Propagation(_));
        if !is_propagation(&part) || !parts.iter().any(is_propagation) {
            parts.push(part);
        }
    }
    let triggers: Vec<ConceptId> = by_trigger.keys().copied().collect();
    for (id, trigger) in occurrences(program, contexts, &triggers) {
        by_trigger[&trigger].iter().for_each(|&part| apply(program, contexts, id, part));
    }
    renew_edges(program, contexts, &ProgramPart::edge_roles(program, added.iter().copied()));
}

/// Each of the concepts, with each context that has it.
fn occurrences(
    program: &Program,
    contexts: &ContextGraph,
    concepts: &[ConceptId],
) -> Vec<(ContextId, ConceptId)> {
    if concepts.len() <= FEW_TRIGGERS {
        let of = |&concept| contexts.having(&[concept]).into_iter().map(move |id| (id, concept));
        return concepts.iter().flat_map(of).collect();
    }
    let (mut is_wanted, mut found) = (vec![false; program.concept_count()], Vec::new());
    concepts.iter().for_each(|concept| is_wanted[concept.index()] = true);
    for id in (0..contexts.len()).map(ContextId::new) {
        let wanted = contexts[id].label.iter().filter(|it| is_wanted[it.index()]);
        found.extend(wanted.map(|&concept| (id, concept)));
    }
    found
}

/// The context has the part's trigger.
fn apply(program: &Program, contexts: &mut ContextGraph, id: ContextId, part: ProgramPart) {
    match part {
        ProgramPart::Rule(rule) => {
            let context = &contexts[id];
            if program.rules[rule].body.iter().all(|it| context.label.contains(it)) {
                if context.disjunctions.contains(&rule) {
                    contexts.note_change(id);
                } else {
                    rules::fire(program, contexts, id, rule);
                }
            }
        }
        ProgramPart::Disjoint(disjointness, member) => {
            contexts.add_disjoint(id, disjointness, member)
        }
        ProgramPart::Propagation(propagation) => {
            if !contexts[id].propagators.contains(&propagation.source) {
                contexts.add_propagator(id, propagation.source);
            }
            rules::propagate(program, contexts, id, propagation.source);
        }
        _ => {}
    }
}

/// Carries everything over the edges of these roles again, and has them tested again.
pub(super) fn renew_edges(program: &Program, contexts: &mut ContextGraph, roles: &RoleSet) {
    if !roles.is_empty() {
        (0..contexts.len())
            .for_each(|at| renew_edges_of(program, contexts, ContextId::new(at), roles));
    }
}

fn renew_edges_of(program: &Program, contexts: &mut ContextGraph, id: ContextId, roles: &RoleSet) {
    for at in 0..contexts[id].links.len() {
        let link = contexts[id].links[at];
        if let (true, Some(target)) = (roles.contains(link.required.role), link.target) {
            let propagated = contexts[target].propagated(program, link.required.role.inverse());
            propagated.into_iter().for_each(|concept| contexts.add(id, concept));
            contexts.relink_later(id);
        }
    }
    for role in contexts[id].loops(program).into_iter().filter(|&role| roles.contains(role)) {
        rules::add_loop(program, contexts, id, role);
        contexts.note_change(id);
    }
}
