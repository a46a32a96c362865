//! The named classes and individuals that the axioms mention.

use owl_lsp_models::{ConceptId, ContextId, Program};
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};
use rustc_hash::FxHashMap;

/// Neither `owl:Thing` nor `owl:Nothing`.
pub(crate) struct NamedClass {
    pub term: Term,
    pub concept: ConceptId,
    /// Absent until it is saturated.
    pub context: Option<ContextId>,
    mentions: u32,
}

#[derive(Default)]
pub(crate) struct Signature {
    pub classes: Vec<NamedClass>,
    class_positions: FxHashMap<Term, usize>,
    individual_mentions: FxHashMap<Term, u32>,
}

fn is_named_class(class: Term) -> bool {
    class != vocabulary::THING && class != vocabulary::NOTHING
}

impl Signature {
    pub fn class_terms(&self) -> Vec<Term> {
        self.classes.iter().map(|class| class.term).collect()
    }

    pub fn class_position(&self, class: Term) -> Option<usize> {
        self.class_positions.get(&class).copied()
    }

    pub fn individuals(&self) -> Vec<Term> {
        let mut individuals: Vec<Term> = self.individual_mentions.keys().copied().collect();
        individuals.sort_unstable();
        individuals
    }

    pub fn has_individual(&self, individual: Term) -> bool {
        self.individual_mentions.contains_key(&individual)
    }

    pub(super) fn add(&mut self, terms: &Terms, program: &mut Program, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| match kind {
            EntityKind::Class if is_named_class(term) => {
                let at = *self.class_positions.entry(term).or_insert_with(|| {
                    let concept = program.class(term);
                    self.classes.push(NamedClass { term, concept, context: None, mentions: 0 });
                    self.classes.len() - 1
                });
                self.classes[at].mentions += 1;
            }
            EntityKind::Individual => {
                let mentions = self.individual_mentions.entry(term).or_default();
                *mentions += 1;
                if *mentions == 1 {
                    program.add_individual(term);
                }
            }
            _ => {}
        });
    }

    pub(super) fn remove(&mut self, terms: &Terms, program: &mut Program, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| match kind {
            EntityKind::Class => self.remove_class_mention(term),
            EntityKind::Individual => {
                let Some(mentions) = self.individual_mentions.get_mut(&term) else { return };
                *mentions -= 1;
                if *mentions == 0 {
                    self.individual_mentions.remove(&term);
                    program.remove_individual(term);
                }
            }
            _ => {}
        });
    }

    fn remove_class_mention(&mut self, class: Term) {
        let Some(at) = self.class_position(class) else { return };
        self.classes[at].mentions -= 1;
        if self.classes[at].mentions == 0 {
            self.classes.swap_remove(at);
            self.class_positions.remove(&class);
            self.class_positions.extend(self.classes.get(at).map(|moved| (moved.term, at)));
        }
    }

    /// Tells a new program of the classes and individuals.
    pub(super) fn declare_in(&mut self, program: &mut Program) {
        for class in &mut self.classes {
            class.concept = program.class(class.term);
        }
        self.individuals().into_iter().for_each(|individual| program.add_individual(individual));
    }
}
