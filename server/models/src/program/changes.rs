//! What an edit did to a program, for those who keep results across edits.

use owl_lsp_terms::Term;

use super::Program;
use super::ids::{ConceptId, DisjointnessId, JoinId, RuleId};
use super::propagations::Propagation;
use crate::roles::{RoleId, RoleSet, SubRole};

/// What changed since the changes were last taken.
#[derive(Default)]
pub struct ProgramChanges {
    pub(crate) added: Vec<ProgramPart>,
    pub(crate) removed: Vec<ProgramPart>,
    /// The first test of an opaque datatype came, which bears on every data value.
    pub(crate) is_global: bool,
}

/// Something that an edit can put in force, or take out of it.
#[derive(Clone, Copy)]
pub(crate) enum ProgramPart {
    Rule(RuleId),
    Propagation(Propagation),
    /// One member of a disjointness.
    Disjoint(DisjointnessId, ConceptId),
    Join(JoinId),
    SubRole(SubRole),
    /// A self restriction on the role, or a test of its values. These stay for good.
    EdgeTest(RoleId),
    Individual(Term),
}

impl ProgramPart {
    pub fn is_in_force(self, program: &Program) -> bool {
        match self {
            ProgramPart::Rule(rule) => program.rules[rule].is_in_force,
            ProgramPart::Propagation(propagation) => program.has_propagation(propagation),
            ProgramPart::Disjoint(id, _) => !program.disjointness(id).members.is_empty(),
            ProgramPart::Join(join) => program.joins[join].is_in_force,
            ProgramPart::SubRole(SubRole { sub, sup }) => program.roles.implies(sub, sup),
            ProgramPart::EdgeTest(_) => true,
            ProgramPart::Individual(individual) => program.individuals.contains_key(&individual),
        }
    }

    /// A concept that a node must have for this part to apply to it.
    pub fn trigger(self, program: &Program) -> Option<ConceptId> {
        match self {
            ProgramPart::Rule(rule) => program.rules[rule].body.last().copied(),
            ProgramPart::Propagation(it) => (!it.is_universal()).then_some(it.source),
            ProgramPart::Disjoint(_, member) => Some(member),
            _ => None,
        }
    }

    /// The roles whose edges these parts bear on, whatever the labels of their ends.
    pub fn edge_roles(program: &Program, parts: impl Iterator<Item = ProgramPart>) -> RoleSet {
        let mut roles = Vec::new();
        for part in parts {
            match part {
                ProgramPart::Propagation(it) if it.is_universal() => roles.push(it.role),
                ProgramPart::Join(id) => {
                    roles.extend(program.joins[id].edges.iter().map(|it| it.role))
                }
                ProgramPart::SubRole(SubRole { sub: role, .. }) | ProgramPart::EdgeTest(role) => {
                    roles.push(role)
                }
                _ => {}
            }
        }
        program.roles.properties_below(roles)
    }
}

impl ProgramChanges {
    /// Drops what a later change took back.
    pub(super) fn net(mut self, program: &Program) -> ProgramChanges {
        if !self.removed.is_empty() {
            self.added.retain(|part| part.is_in_force(program));
            self.removed.retain(|part| !part.is_in_force(program));
        }
        self
    }
}
