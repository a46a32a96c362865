//! Helper concepts, each with the rules and propagations that define it.

use owl_lsp_matrix::{Caveat, Function, Sort};
use smallvec::smallvec;

use super::Program;
use super::changes::ProgramPart;
use super::concepts::{ConceptKey, ConceptKind, Restriction};
use super::ids::{ConceptId, ConceptList, top_concept};
use super::paths::{self, PathPropagation, PathPurpose};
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

pub(super) fn has_self(program: &mut Program, role: RoleId) -> ConceptId {
    let role = role.forward();
    let concept = program.concepts.intern(ConceptKey::HasSelf(role), ConceptKind::HasSelf(role));
    if concept.is_new {
        program.self_restrictions.push(SelfRestriction { role, concept: concept.id });
        program.changes.added.push(ProgramPart::EdgeTest(role));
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
        let path =
            PathPropagation { source: filler, end: concept.id, purpose: PathPurpose::Existential };
        paths::add(program, role.inverse(), path)?;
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
        let path =
            PathPropagation { source: concept.id, end: filler, purpose: PathPurpose::Universal };
        paths::add(program, role, path)?;
    }
    Ok(concept.id)
}
