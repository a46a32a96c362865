//! The named classes that the axioms mention.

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

    pub(super) fn add(&mut self, terms: &Terms, program: &mut Program, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| {
            if kind == EntityKind::Class && is_named_class(term) {
                let at = *self.class_positions.entry(term).or_insert_with(|| {
                    let concept = program.class(term);
                    self.classes.push(NamedClass { term, concept, context: None, mentions: 0 });
                    self.classes.len() - 1
                });
                self.classes[at].mentions += 1;
            }
        });
    }

    pub(super) fn remove(&mut self, terms: &Terms, axiom: Term) {
        terms.for_each_entity(axiom, &mut |term, kind| {
            if kind == EntityKind::Class {
                self.remove_class_mention(term);
            }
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

    /// Tells a new program of the classes.
    pub(super) fn declare_in(&mut self, program: &mut Program) {
        for class in &mut self.classes {
            class.concept = program.class(class.term);
        }
    }
}
