//! The individuals that the compiled axioms name. Keys and rules apply to these, so an axiom that is set
//! aside takes its names with it.

use owl_lsp_models::Program;
use owl_lsp_terms::{EntityKind, Term, Terms};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Individuals {
    mentions: FxHashMap<Term, u32>,
}

impl Individuals {
    pub fn sorted(&self) -> Vec<Term> {
        let mut individuals: Vec<Term> = self.mentions.keys().copied().collect();
        individuals.sort_unstable();
        individuals
    }

    pub fn contains(&self, individual: Term) -> bool {
        self.mentions.contains_key(&individual)
    }

    pub(super) fn add(&mut self, terms: &Terms, program: &mut Program, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| {
            if kind == EntityKind::Individual {
                let mentions = self.mentions.entry(term).or_default();
                *mentions += 1;
                if *mentions == 1 {
                    program.add_individual(term);
                }
            }
        });
    }

    pub(super) fn remove(&mut self, terms: &Terms, program: &mut Program, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| {
            if kind == EntityKind::Individual
                && let Some(mentions) = self.mentions.get_mut(&term)
            {
                *mentions -= 1;
                if *mentions == 0 {
                    self.mentions.remove(&term);
                    program.remove_individual(term);
                }
            }
        });
    }

    /// Tells a new program of the individuals.
    pub(super) fn declare_in(&self, program: &mut Program) {
        self.sorted().into_iter().for_each(|individual| program.add_individual(individual));
    }
}
