//! Gives a program another property hierarchy, and keeps all that does not depend on the change.

use std::sync::Arc;

use owl_lsp_matrix::{Caveat, Clause};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::changes::ProgramPart;
use super::{Program, paths};
use crate::roles::{RevisedHierarchy, RoleAutomaton, RoleId};

/// The axioms whose compiled form depends on whether some roles are simple.
#[derive(Default)]
pub(super) struct SimplicityUses {
    by_axiom: FxHashMap<Term, SmallVec<[RoleId; 2]>>,
    /// Those of the clause that is being compiled.
    current: Vec<RoleId>,
}

impl SimplicityUses {
    pub fn note(&mut self, role: RoleId) {
        self.current.push(role);
    }

    pub fn finish_adding(&mut self, axiom: Term) {
        if !self.current.is_empty() {
            self.by_axiom.entry(axiom).or_default().extend(self.current.drain(..));
        }
    }

    pub fn finish_removing(&mut self, axiom: Term) {
        self.current.clear();
        self.by_axiom.remove(&axiom);
    }
}

/// A hierarchy that is ready for [`Program::adopt_roles`].
pub struct RoleEdit {
    revised: RevisedHierarchy,
    automata: Vec<(RoleId, Arc<RoleAutomaton>)>,
    /// These must be removed before, and added again after.
    pub axioms_to_recompile: Vec<Term>,
}

impl Program {
    /// Takes all the role clauses. Gives nothing if only a new program will do: for the top
    /// property, and for an automaton past its limit, on which any axiom may depend.
    pub fn prepare_roles<'a>(&self, clauses: impl Iterator<Item = &'a Clause>) -> Option<RoleEdit> {
        let mut revised = self.roles.revised(clauses)?;
        let roles = &mut revised.roles;
        let automata = self.paths.roles().map(|role| Some((role, roles.automaton(role).ok()?)));
        let automata = automata.collect::<Option<_>>()?;
        let differs =
            |&role: &RoleId| roles.require_simple(role) != self.roles.require_simple(role);
        let uses = self.simplicity_uses.by_axiom.iter();
        let mut axioms_to_recompile: Vec<Term> =
            uses.filter(|(_, roles)| roles.iter().any(differs)).map(|(&axiom, _)| axiom).collect();
        axioms_to_recompile.sort_unstable();
        Some(RoleEdit { revised, automata, axioms_to_recompile })
    }

    /// Returns the chains that had to be left out.
    pub fn adopt_roles(&mut self, edit: RoleEdit) -> Vec<(Term, Caveat)> {
        let RevisedHierarchy { roles, caveats, gained, lost } = edit.revised;
        debug_assert!(roles.len() >= self.roles.len(), "a removal meets no new property");
        self.roles = roles;
        self.changes.added.extend(gained.into_iter().map(ProgramPart::SubRole));
        self.changes.removed.extend(lost.into_iter().map(ProgramPart::SubRole));
        for (role, automaton) in edit.automata {
            paths::set_automaton(self, role, automaton);
        }
        self.propagations.reindex(&self.roles);
        self.joins.reindex(&self.roles);
        caveats
    }
}
