//! Helper concepts, each with the rules and propagations that define it.

use owl_lsp_matrix::{Caveat, Function, Sort};
use owl_lsp_terms::Term;
use smallvec::smallvec;

use super::Program;
use super::concepts::{ConceptKey, ConceptKind, Restriction};
use super::ids::{ConceptId, ConceptList, NAMED, top_concept};
use super::rules::RuleEdit;
use crate::roles::RoleId;

/// Each concept of a body has the rest looked up, so a longer one is named in parts.
const LONGEST_BODY: usize = 32;

/// What has an edge of `role` to itself has `concept`, and the other way round.
#[derive(Clone, Copy)]
pub(super) struct SelfRestriction {
    pub role: RoleId,
    pub concept: ConceptId,
}

/// The concept that a role automaton puts at the end of a path.
#[derive(Clone, Copy)]
enum PathEnd {
    /// Nothing else derives it, so it can double as the accepting state.
    Private(ConceptId),
    Shared(ConceptId),
}

pub(super) fn has_self(program: &mut Program, role: RoleId) -> ConceptId {
    let role = role.forward();
    let concept = program.concepts.intern(ConceptKey::HasSelf(role), ConceptKind::HasSelf(role));
    if concept.is_new {
        program.self_restrictions.push(SelfRestriction { role, concept: concept.id });
        program.changes.is_global = true;
    }
    concept.id
}

/// The concept of what has the successor that a Skolem function picks.
pub(super) fn existential(program: &mut Program, function: &Function) -> Option<ConceptId> {
    let &Function::Skolem { role, filler } = function else { return None };
    let marker = (!program.is_verbatim).then(|| program.concepts.filler(&program.terms, filler));
    let required = Restriction { number: 1, role: program.roles.id(role), filler: marker };
    let kind = ConceptKind::Existential(required, filler);
    Some(program.concepts.intern(ConceptKey::Existential(role, filler), kind).id)
}

/// A body with the same meaning and at most `LONGEST_BODY` concepts.
pub(super) fn shortened(program: &mut Program, body: ConceptList) -> ConceptList {
    if body.len() <= LONGEST_BODY {
        return body;
    }
    let parts = body.chunks(LONGEST_BODY);
    let parts = parts.map(|part| conjunction(program, part.into(), Sort::Object)).collect();
    shortened(program, parts)
}

/// A concept that `body` implies. `sort` matters only if the body is empty.
pub(super) fn conjunction(program: &mut Program, body: ConceptList, sort: Sort) -> ConceptId {
    let mut body = shortened(program, body);
    body.sort_unstable();
    match body[..] {
        [] => top_concept(sort),
        [only] => only,
        _ => {
            let id = program.concepts.helper(ConceptKey::Conjunction(body.clone())).id;
            program.edit_rule(body, smallvec![id], RuleEdit::Define);
            id
        }
    }
}

/// A concept that, with `body`, implies one of `head`.
pub(super) fn implication(
    program: &mut Program,
    mut body: ConceptList,
    head: ConceptList,
) -> ConceptId {
    if let ([], [only]) = (&body[..], &head[..]) {
        return *only;
    }
    let id = program.concepts.helper(ConceptKey::Implication(body.clone(), head.clone())).id;
    body.push(id);
    program.edit_rule(body, head, RuleEdit::Define);
    id
}

/// A concept that `∃role.filler` implies.
pub(super) fn some(
    program: &mut Program,
    role: RoleId,
    filler: ConceptId,
) -> Result<ConceptId, Caveat> {
    program.roles.automaton(role.inverse())?;
    let concept = program.concepts.helper(ConceptKey::Some(role, filler));
    if concept.is_new {
        program.concepts[concept.id].spans_paths = program.roles.is_composite(role);
        propagate_along(program, filler, role.inverse(), PathEnd::Private(concept.id))?;
    }
    Ok(concept.id)
}

/// A concept that implies `∀role.filler`.
pub(super) fn all(
    program: &mut Program,
    role: RoleId,
    filler: ConceptId,
) -> Result<ConceptId, Caveat> {
    program.roles.automaton(role)?;
    let concept = program.concepts.helper(ConceptKey::All(role, filler));
    if concept.is_new {
        program.concepts[concept.id].spans_paths = program.roles.is_composite(role);
        propagate_along(program, concept.id, role, PathEnd::Shared(filler))?;
    }
    Ok(concept.id)
}

/// Gives `individual` a real edge to each named individual that a path of `role` leads to.
pub(super) fn materialize_role_from(program: &mut Program, role: RoleId, individual: Term) {
    let reached = program.concepts.helper(ConceptKey::ReachedFrom(role, individual));
    let source = program.concepts.nominal(individual);
    let end = PathEnd::Private(reached.id);
    if reached.is_new && propagate_along(program, source, role, end).is_ok() {
        let edge = program.concepts.has_value(role.inverse(), individual);
        program.edit_rule(smallvec![reached.id, NAMED], smallvec![edge], RuleEdit::Define);
    }
}

/// Makes `source` put a concept at the end of every path that implies `role`.
fn propagate_along(
    program: &mut Program,
    source: ConceptId,
    role: RoleId,
    end: PathEnd,
) -> Result<(), Caveat> {
    let automaton = program.roles.automaton(role)?;
    let (PathEnd::Private(target) | PathEnd::Shared(target)) = end;
    let is_target_a_state = matches!(end, PathEnd::Private(_))
        && automaton.accepts.iter().filter(|&&accepts| accepts).count() == 1;
    let mut states = Vec::new();
    for (state, transitions) in automaton.transitions.iter().enumerate() {
        let is_reentered = || automaton.transitions.iter().flatten().any(|it| it.to == 0);
        states.push(if automaton.accepts[state] && (is_target_a_state || transitions.is_empty()) {
            target
        } else if state == 0 && !is_reentered() {
            source
        } else {
            program.concepts.helper(ConceptKey::AutomatonState(role, state, target)).id
        });
    }
    for (state, transitions) in automaton.transitions.iter().enumerate() {
        for transition in transitions {
            program.add_propagation(states[state], transition.role, states[transition.to]);
            if state == 0 && states[0] != source {
                program.add_propagation(source, transition.role, states[transition.to]);
            }
        }
        if automaton.accepts[state] {
            program.edit_rule(smallvec![states[state]], smallvec![target], RuleEdit::Define);
        }
    }
    Ok(())
}
