//! A clause under construction.

use owl_lsp_terms::Term;

use crate::{Argument, Atom, Concept, Literal, Name, Slot, Sort};

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub arguments: Vec<Argument>,
    pub literals: Vec<Literal>,
    pub origins: Vec<Term>,
    /// Nothing can satisfy it, so it says nothing.
    pub vacuous: bool,
}

impl Draft {
    pub fn on(argument: Argument) -> (Draft, Slot) {
        (Draft { arguments: vec![argument], ..Draft::default() }, 0)
    }

    pub fn push(&mut self, argument: Argument) -> Slot {
        self.arguments.push(argument);
        self.arguments.len() as Slot - 1
    }

    pub fn variable(&mut self, sort: Sort) -> Slot {
        self.push(Argument::Variable(sort))
    }

    pub fn constant(&mut self, term: Term) -> Slot {
        // A look at the last few finds a repeat in a short clause, and keeps a long one linear.
        let constant = Argument::Constant(term);
        match self.arguments.iter().rev().take(8).position(|known| *known == constant) {
            Some(back) => (self.arguments.len() - 1 - back) as Slot,
            None => self.push(constant),
        }
    }

    /// Adds a literal: a condition if `positive`, else a consequence.
    pub fn add(&mut self, positive: bool, atom: Atom, origin: Term) {
        self.literals.push(Literal { positive, atom });
        self.origins.push(origin);
    }

    pub fn add_name(&mut self, positive: bool, name: Name, at: Slot, origin: Term) {
        self.add(positive, Atom::Is(Concept::Name(name), at), origin);
    }

    pub fn with(&self, positive: bool, atom: Atom, origin: Term) -> Draft {
        let mut draft = self.clone();
        draft.add(positive, atom, origin);
        draft
    }

    pub fn has(&self, positive: bool) -> bool {
        self.literals.iter().any(|literal| literal.positive == positive)
    }
}
