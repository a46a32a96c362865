//! Which assertions are kept in the ABox, and which are compiled.
//!
//! Invariant: no individual is in both. So what ties a compiled axiom to the ABox brings that whole
//! component into the program.

use owl_lsp_models::is_plain_assertion;
use owl_lsp_terms::{Delta, Term};

use super::KnowledgeBase;

/// Fewer are quicker compiled, since a kept model of them outlasts most edits to other axioms.
pub(crate) const MANY_ASSERTIONS: usize = 2000;

impl KnowledgeBase {
    /// Returns the axioms that were really added and removed, so that the change can be undone.
    pub fn change(&mut self, added: &[Term], removed: &[Term]) -> Delta {
        let mut plain = added.iter().filter(|&&axiom| is_plain_assertion(&self.terms, axiom));
        if self.abox.is_empty() && plain.nth(self.many_assertions - 1).is_none() {
            self.abox.forget_model();
            return self.change_compiled(added, removed);
        }
        let mut made = Delta { added: Vec::new(), removed: self.abox.remove(&self.terms, removed) };
        let mut compiled = Vec::new();
        for &axiom in added {
            if self.abox.holds(axiom) {
                continue;
            }
            let is_kept = !self.axioms.contains(&axiom) && self.abox.add(&self.program, axiom);
            if is_kept { made.added.push(axiom) } else { compiled.push(axiom) }
        }
        let mut tied = Vec::new();
        for &axiom in &compiled {
            self.terms.for_each_leaf(axiom, &mut |it| tied.extend(self.abox.take_component(it)));
        }
        tied.sort_unstable();
        compiled.extend(&tied);

        let mut in_program = self.change_compiled(&compiled, removed);
        let is_general = |&axiom: &Term| !is_plain_assertion(&self.terms, axiom);
        if in_program.added.iter().chain(&in_program.removed).any(is_general) {
            self.abox.forget_model();
        }
        in_program.added.retain(|axiom| tied.binary_search(axiom).is_err());
        made.added.extend(in_program.added);
        made.removed.extend(in_program.removed);
        made
    }

    /// Leaves these individuals, and all that are tied to them, to the search.
    pub fn compile_components(&mut self, individuals: impl Iterator<Item = Term>) {
        let mut axioms: Vec<Term> =
            individuals.flat_map(|it| self.abox.take_component(it)).collect();
        axioms.sort_unstable();
        self.change_compiled(&axioms, &[]);
    }

    /// Runs `ask` while the program also has these assertions of the ABox. Their individuals lack
    /// their other assertions there, so only a refutation shows anything.
    pub fn with_compiled<T>(
        &mut self,
        assertions: &[Term],
        ask: impl FnOnce(&KnowledgeBase) -> T,
    ) -> T {
        let made = self.change_compiled(assertions, &[]);
        let answer = ask(self);
        self.change_compiled(&[], &made.added);
        answer
    }
}
