//! A clause under construction, read as a rule.

use owl_lsp_terms::Term;

use crate::{Argument, Atom, Concept, Literal, Name, Slot, Sort};

/// Looking this far back finds a repeated constant in a short clause, and keeps a long one linear.
const RECENT_ARGUMENTS: usize = 8;

/// Where an atom stands in a rule: if all of the body holds, then some of the head does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    /// A positive literal of the clause.
    Body,
    /// A negative literal of the clause.
    Head,
}

impl Side {
    pub fn of(literal: &Literal) -> Side {
        if literal.positive { Side::Body } else { Side::Head }
    }

    pub fn opposite(self) -> Side {
        match self {
            Side::Body => Side::Head,
            Side::Head => Side::Body,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct ClauseBuilder {
    pub arguments: Vec<Argument>,
    pub literals: Vec<Literal>,
    pub origins: Vec<Term>,
    /// Its head always holds, so it says nothing.
    pub is_tautology: bool,
}

impl ClauseBuilder {
    /// A clause without literals, and the slot of its one argument.
    pub fn about(argument: Argument) -> (ClauseBuilder, Slot) {
        (ClauseBuilder { arguments: vec![argument], ..ClauseBuilder::default() }, 0)
    }

    pub fn about_variable(sort: Sort) -> (ClauseBuilder, Slot) {
        ClauseBuilder::about(Argument::Variable(sort))
    }

    pub fn about_constant(term: Term) -> (ClauseBuilder, Slot) {
        ClauseBuilder::about(Argument::Constant(term))
    }

    pub fn argument(&mut self, argument: Argument) -> Slot {
        self.arguments.push(argument);
        self.arguments.len() as Slot - 1
    }

    pub fn variable(&mut self, sort: Sort) -> Slot {
        self.argument(Argument::Variable(sort))
    }

    pub fn constant(&mut self, term: Term) -> Slot {
        let constant = Argument::Constant(term);
        let mut recent = self.arguments.iter().rev().take(RECENT_ARGUMENTS);
        match recent.position(|known| *known == constant) {
            Some(back) => (self.arguments.len() - 1 - back) as Slot,
            None => self.argument(constant),
        }
    }

    pub fn add(&mut self, side: Side, atom: Atom, origin: Term) {
        self.literals.push(Literal { positive: side == Side::Body, atom });
        self.origins.push(origin);
    }

    pub fn add_name(&mut self, side: Side, name: Name, at: Slot, origin: Term) {
        self.add(side, Atom::Is(Concept::Name(name), at), origin);
    }

    pub fn has(&self, side: Side) -> bool {
        self.literals.iter().any(|literal| Side::of(literal) == side)
    }

    /// Whether it applies to everything: it is about a variable, and has no body.
    pub fn is_unconditional(&self) -> bool {
        !self.has(Side::Body) && matches!(self.arguments[0], Argument::Variable(_))
    }
}
