//! The concepts that a label may hold: the program's, and those that counting makes up.

use owl_lsp_matrix::{Concept, Function};

use crate::program::{ConceptId, ConceptKind, Program, Restriction};
use crate::roles::RoleId;

/// A concept that the program does not have.
pub(crate) struct AuxiliaryConcept {
    pub concept: Concept,
    pub kind: ConceptKind,
    /// If it asks for a surplus neighbour, the sets that this is in, and those that it is not in.
    pub inside: Vec<Restriction>,
    pub outside: Vec<Restriction>,
}

impl AuxiliaryConcept {
    /// One that asks for no neighbour.
    pub fn new(concept: Concept, kind: ConceptKind) -> AuxiliaryConcept {
        AuxiliaryConcept { concept, kind, inside: Vec::new(), outside: Vec::new() }
    }
}

pub(crate) struct LabelVocabulary<'p> {
    program: &'p Program,
    /// Numbered after the program's.
    auxiliary: Vec<AuxiliaryConcept>,
}

impl<'p> LabelVocabulary<'p> {
    pub(super) fn new(program: &'p Program) -> LabelVocabulary<'p> {
        LabelVocabulary { program, auxiliary: Vec::new() }
    }

    #[inline]
    pub(super) fn program(&self) -> &'p Program {
        self.program
    }

    /// The program's own concept is used if it has one.
    pub(super) fn intern(&mut self, new: AuxiliaryConcept) -> ConceptId {
        if let Some(known) = self.program.concepts.find(new.concept.clone()) {
            return known;
        }
        let known = self.auxiliary.iter().position(|it| it.concept == new.concept);
        let at = known.unwrap_or_else(|| {
            self.auxiliary.push(new);
            self.auxiliary.len() - 1
        });
        ConceptId::new(self.program.concepts.len() + at)
    }

    pub fn auxiliary(&self, concept: ConceptId) -> Option<&AuxiliaryConcept> {
        self.auxiliary.get(concept.index().checked_sub(self.program.concepts.len())?)
    }

    #[inline]
    pub(super) fn kind(&self, concept: ConceptId) -> &ConceptKind {
        match self.program.concepts.get(concept) {
            Some(info) => &info.kind,
            None => &self.auxiliary[concept.index() - self.program.concepts.len()].kind,
        }
    }

    /// The role that leads to the concept's successors.
    pub(super) fn successor_role(&self, concept: ConceptId) -> RoleId {
        let restriction = match self.kind(concept) {
            ConceptKind::AtMost(bound, _) => Some(*bound),
            kind => kind.required_neighbours(),
        };
        let surplus = || self.auxiliary(concept)?.inside.first().copied();
        restriction.or_else(surplus).map_or(RoleId::FIRST, |it| it.role)
    }

    /// The matrix's function for the concept's successor with this index.
    pub fn skolem_function(&self, concept: ConceptId, index: u64) -> Option<Function> {
        match (self.kind(concept), self.auxiliary(concept).map(|it| &it.concept)) {
            (_, Some(Concept::Surplus(surplus))) => Some(Function::Surplus(surplus.clone())),
            (ConceptKind::Existential(required, filler), _) => {
                let role = self.program.roles.role(required.role);
                Some(Function::Skolem { role, filler: *filler })
            }
            (ConceptKind::AtLeast(_, count), _) => Some(Function::Witness(*count, index)),
            _ => None,
        }
    }
}
