//! What a concept adds to its context, and which context a successor gets.

use std::ops::Range;

use smallvec::SmallVec;

use super::contexts::{ContextGraph, ContextId, LabelClash, SaturationContext, SuccessorLink};
use crate::program::{
    ConceptId, ConceptKind, ConceptList, Program, Restriction, RuleId, top_concept,
};
use crate::roles::RoleId;

/// Cores can multiply along paths. With this many more such contexts than the program has
/// concepts, the search does better.
const MOST_SPECIALIZED_CONTEXTS: usize = 2000;

/// `applicable` is an empty buffer.
pub(super) fn apply_concept(
    program: &Program,
    contexts: &mut ContextGraph,
    applicable: &mut Vec<RuleId>,
    id: ContextId,
    concept: ConceptId,
) {
    let (info, label) = (&program.concepts[concept], &contexts[id].label);
    program.rules.find_applicable(
        info,
        label.iter().copied(),
        |it| label.contains(&it),
        applicable,
    );
    applicable.drain(..).for_each(|rule| fire(program, contexts, id, rule));
    for position in &info.disjointness {
        contexts.add_disjoint(id, position.disjointness, concept);
    }
    if !info.propagations.is_empty() {
        contexts.add_propagator(id, concept);
        propagate(program, contexts, id, concept);
    }
    match &info.kind {
        ConceptKind::Helper | ConceptKind::Name(_) | ConceptKind::Named => {}
        ConceptKind::HasValue(required, _)
        | ConceptKind::Existential(required, _)
        | ConceptKind::AtLeast(required, _) => contexts.add_link(id, *required),
        ConceptKind::HasSelf(role) => {
            contexts.add_constraint(id, concept);
            add_loop(program, contexts, id, *role);
        }
        ConceptKind::Values(..) => {
            contexts.add_constraint(id, concept);
            if contexts[id].values(program).is_empty() {
                contexts.add_clash(id, LabelClash::NoValue);
            }
        }
        ConceptKind::Nominal(_) | ConceptKind::AtMost(..) => contexts.add_constraint(id, concept),
    }
}

pub(super) fn fire(program: &Program, contexts: &mut ContextGraph, id: ContextId, rule: RuleId) {
    match program.rules[rule].head[..] {
        [] => contexts.add_clash(id, LabelClash::Rule(rule)),
        [only] => contexts.add(id, only),
        _ => contexts.add_disjunction(id, rule),
    }
}

/// Carries a concept's propagations over the context's edges.
pub(super) fn propagate(
    program: &Program,
    contexts: &mut ContextGraph,
    id: ContextId,
    source: ConceptId,
) {
    contexts.propagate_to_predecessors(program, id, source);
    for role in contexts[id].loops(program) {
        program.propagated(source, role).for_each(|it| contexts.add(id, it));
    }
    let is_affected =
        |link: &SuccessorLink| program.propagated(source, link.required.role).next().is_some();
    if contexts[id].links[..contexts[id].settled_links].iter().any(is_affected) {
        contexts.relink_later(id);
    }
}

pub(super) fn add_loop(
    program: &Program,
    contexts: &mut ContextGraph,
    id: ContextId,
    role: RoleId,
) {
    for role in [role, role.inverse()] {
        let propagated = contexts[id].propagated(program, role);
        program.implied_by_loop(role).chain(propagated).for_each(|it| contexts.add(id, it));
    }
}

/// A link whose target does not have the core that it should.
pub(super) struct OutdatedLink {
    pub link: usize,
    /// Its filler, and what its edge propagates.
    pub core: ConceptList,
    /// Some of that comes from this particular label.
    is_specialized: bool,
}

/// The targets of the `links` of `context` are among `contexts`.
pub(super) fn outdated_links(
    program: &Program,
    contexts: &ContextGraph,
    context: &SaturationContext,
    links: Range<usize>,
) -> SmallVec<[OutdatedLink; 4]> {
    let mut by_role = SmallVec::<[(RoleId, ConceptList); 4]>::new();
    let outdated = |link: usize| {
        let SuccessorLink { required, target, .. } = context.links[link];
        let known = by_role.iter().position(|(role, _)| *role == required.role);
        let known = known.unwrap_or_else(|| {
            by_role.push((required.role, context.propagated(program, required.role)));
            by_role.len() - 1
        });
        let (_, propagated) = &by_role[known];
        let core = successor_core(program, required, propagated);
        let is_specialized = propagated.len() > program.propagated_by_edge(required.role).len();
        let is_outdated = target.is_none_or(|old| contexts[old].core != core);
        is_outdated.then_some(OutdatedLink { link, core, is_specialized })
    };
    links.filter_map(outdated).collect()
}

/// Points each of the links at the context with the right core. `specialized` counts the contexts
/// that exist only because of what a particular label propagates.
pub(super) fn link(
    program: &Program,
    contexts: &mut ContextGraph,
    specialized: &mut usize,
    id: ContextId,
    links: Range<usize>,
) {
    for outdated in outdated_links(program, contexts, &contexts[id], links) {
        let OutdatedLink { link, mut core, is_specialized } = outdated;
        let SuccessorLink { required, target: old, .. } = contexts[id].links[link];
        if is_specialized && contexts.find(&core).is_none() {
            if *specialized > MOST_SPECIALIZED_CONTEXTS + program.concepts.len() {
                contexts.mark_approximate(id);
                if old.is_some() {
                    continue;
                }
                core = successor_core(program, required, program.propagated_by_edge(required.role));
            } else {
                *specialized += 1;
            }
        }
        let target = contexts.with_core(core);
        contexts.connect(program, id, link, target);
    }
}

fn successor_core(
    program: &Program,
    required: Restriction,
    propagated: &[ConceptId],
) -> ConceptList {
    let mut core: ConceptList = propagated.into();
    core.push(top_concept(program.roles.target_sort(required.role)));
    core.extend(required.filler);
    core.sort_unstable();
    core.dedup();
    core
}
