//! Edits to axioms on which the compiled form of others depends: the property hierarchy, and
//! datatype definitions.

use owl_lsp_terms::Term;

use super::KnowledgeBase;
use super::datatype_definitions::{DatatypeDefinitions, definition};

impl KnowledgeBase {
    /// Makes the program follow a change to the axioms. Returns false if it must be built afresh.
    pub(super) fn edit_program(&mut self, added: &[Term], removed: &[Term]) -> bool {
        removed.iter().for_each(|&axiom| self.remove(axiom));
        let mut recompiled = self.edit_definitions(added, removed);
        let left_out_chains = self.role_caveats.clone();
        if self.edit_role_clauses(added, removed) {
            let Some(mut edit) = self.program.prepare_roles(self.role_clauses.values().flatten())
            else {
                return false;
            };
            edit.axioms_to_recompile.iter().for_each(|&axiom| self.remove(axiom));
            recompiled.append(&mut edit.axioms_to_recompile);
            self.role_caveats = self.program.adopt_roles(edit);
        }
        // Even a removal makes the program say more, if it brings back what was left out.
        if !recompiled.is_empty() || self.role_caveats != left_out_chains {
            self.abox.forget_model();
        }
        recompiled.iter().chain(added).for_each(|&axiom| self.add(axiom));
        true
    }

    /// Returns whether any came or went.
    fn edit_role_clauses(&mut self, added: &[Term], removed: &[Term]) -> bool {
        let mut is_edited = false;
        for axiom in removed {
            is_edited |= self.role_clauses.remove(axiom).is_some();
        }
        for &axiom in added {
            is_edited |= self.note_role_clauses(axiom);
        }
        is_edited
    }

    /// Takes out the other definitions that gain or lose a fault, and returns them.
    fn edit_definitions(&mut self, added: &[Term], removed: &[Term]) -> Vec<Term> {
        if added.iter().chain(removed).all(|&axiom| definition(&self.terms, axiom).is_none()) {
            return Vec::new();
        }
        let mut kept: Vec<Term> = self.definitions.axioms().to_vec();
        kept.retain(|axiom| !removed.contains(axiom));
        let edited = DatatypeDefinitions::among(&self.terms, &[&kept, added].concat());
        kept.retain(|&it| edited.fault(&self.terms, it) != self.definitions.fault(&self.terms, it));
        kept.iter().for_each(|&axiom| self.remove(axiom));
        self.definitions = edited;
        kept
    }
}
