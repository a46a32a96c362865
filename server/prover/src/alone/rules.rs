//! The matrix, prepared for finding the copies that a path does not cross.

use std::collections::BTreeSet;

use owl_lsp_matrix::values::{self, ValueSet};
use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Function, Name, Signed, Slot, Sort};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground::{self, Fact, Ground, Predicate};
use super::purity::useful_clauses;

pub(super) const UNBOUND: Slot = Slot::MAX;

const MOST_SAMPLES: usize = 64;

pub(super) enum Action {
    /// Copy the clause with this index and these literals.
    Copy(usize, Vec<ground::Signed>),
    /// The clause cannot be copied before this function has been applied to this argument.
    Apply(Function, Slot),
    /// One literal of an `any_two` clause holds. The subject, if any, is the rule's first argument.
    Member { index: usize, position: usize },
}

/// Acts wherever the whole `body` holds and none of the `heads`. Slots index the `binding`.
pub(super) struct Rule {
    /// Constants are bound from the start.
    pub binding: Vec<Slot>,
    pub body: Vec<Fact>,
    pub heads: Vec<Fact>,
    pub action: Action,
}

#[derive(Default)]
pub(super) struct Rules {
    pub rules: Vec<Rule>,
    /// The literal index: by predicate, and by a constant if the atom has one, the rules and the
    /// positions in their bodies.
    pub index: FxHashMap<(u32, Slot), Vec<(usize, usize)>>,
    pub constants: Vec<Slot>,
    /// The data ranges that some clause asks about, so that each value must be in them or not.
    pub tested_ranges: Vec<Signed>,
    /// The data ranges in clauses that speak of all values.
    universal_ranges: BTreeSet<Term>,
    has_universal_data: bool,
    /// Whether a finite model of the rules shows that the matrix has a model.
    pub is_whole: bool,
}

impl Rules {
    pub fn new(matrix: &[Clause], ground: &mut Ground) -> Rules {
        let mut rules = Rules { is_whole: true, ..Rules::default() };
        for ((index, clause), useful) in matrix.iter().enumerate().zip(useful_clauses(matrix)) {
            if useful {
                rules.note_theories(clause);
                if clause.any_two {
                    rules.add_members(index, clause, ground)
                } else {
                    rules.add_clause(index, clause, ground)
                }
            }
        }
        if rules.has_universal_data {
            rules.is_whole &= rules.sample_values(ground).is_some();
        }
        rules.tested_ranges.sort();
        rules.tested_ranges.dedup();
        if (0..ground.terms.items.len() as Slot).all(|term| ground.sort(term) == Sort::Data) {
            ground.terms.number(Argument::Anything);
        }
        rules.constants = (0..ground.terms.items.len() as Slot).collect();
        rules
    }

    fn note_theories(&mut self, clause: &Clause) {
        let mut values = FxHashSet::default();
        for literal in &clause.literals {
            match (&literal.atom, literal.positive) {
                (Atom::Is(Concept::Name(Name::Values(range)), _), true) => {
                    self.tested_ranges.push(*range)
                }
                (Atom::Is(Concept::AtMost(count), _), false) => {
                    if let Some(Name::Values(range)) = count.of.filler {
                        self.tested_ranges.push(range);
                    }
                }
                (Atom::Is(Concept::AtLeast(_) | Concept::AtMost(_), _), true)
                | (Atom::Is(Concept::Spare(_), _), _) => {
                    self.is_whole = false;
                }
                (Atom::Related(_, _, _, value), true) => drop(values.insert(*value)),
                _ => {}
            }
        }
        // Any other data variable ranges over all values, as in the definition of a datatype.
        let is_free = |(argument, slot)| {
            argument == &Argument::Variable(Sort::Data) && !values.contains(&slot)
        };
        if clause.arguments.iter().zip(0..).any(is_free) {
            self.is_whole &= clause.arguments.len() == 1;
            for literal in &clause.literals {
                if let Atom::Is(Concept::Name(Name::Values(range)), _) = literal.atom {
                    self.universal_ranges.insert(range.expression);
                }
            }
            self.has_universal_data = true;
        }
    }

    /// Clauses about all values cannot tell two values apart that lie in the same ranges, so one
    /// literal of each such kind stands for the others. Fails if there are too many kinds.
    fn sample_values(&self, ground: &mut Ground) -> Option<()> {
        let mut kinds = vec![ValueSet::all()];
        for &range in &self.universal_ranges {
            let inside = values::set(ground.store, range).ok()?;
            let outside = inside.complement();
            let halves = kinds
                .iter()
                .flat_map(|kind| [kind.intersection(&inside), kind.intersection(&outside)]);
            kinds = halves.filter(|kind| !kind.is_empty()).collect();
            (kinds.len() <= MOST_SAMPLES && kinds.iter().all(ValueSet::is_exact)).then_some(())?;
        }
        for kind in kinds {
            let sample = values::literal(ground.store, kind.members(1).first()?);
            ground.terms.number(Argument::Constant(sample));
        }
        Some(())
    }

    fn add_clause(&mut self, index: usize, clause: &Clause, ground: &mut Ground) {
        let literals: Vec<ground::Signed> = clause
            .literals
            .iter()
            .map(|literal| (literal.positive, ground.fact(&literal.atom)))
            .collect();
        let mut images = Vec::new();
        let mut unmade: Vec<Slot> = (0..)
            .zip(&clause.arguments)
            .filter(|pair| matches!(pair.1, Argument::Apply(..)))
            .map(|pair| pair.0)
            .collect();
        for (slot, argument) in (0..).zip(&clause.arguments) {
            if let Argument::Apply(function, inner) = argument {
                let ready = |literal: &&ground::Signed| {
                    !literal.1.slots.iter().any(|slot| unmade.contains(slot))
                };
                let known = literals.iter().filter(ready).chain(&images).copied().collect();
                self.add(&clause.arguments, known, Action::Apply(function.clone(), *inner), ground);
                images
                    .push((true, ground.fact_of(Predicate::Image(function.clone()), *inner, slot)));
                unmade.retain(|&other| other != slot);
            }
        }
        let all = literals.iter().chain(&images).copied().collect();
        self.add(&clause.arguments, all, Action::Copy(index, literals), ground);
    }

    fn add_members(&mut self, index: usize, clause: &Clause, ground: &mut Ground) {
        let subject =
            clause.arguments.iter().find(|argument| matches!(argument, Argument::Variable(_)));
        for (position, literal) in clause.literals.iter().enumerate() {
            let mut arguments = vec![subject.cloned().unwrap_or(Argument::Anything)];
            let fact =
                ground.fact(&literal.atom).map(|slot| match &clause.arguments[slot as usize] {
                    Argument::Variable(_) => 0,
                    other => {
                        arguments.push(other.clone());
                        arguments.len() as Slot - 1
                    }
                });
            if literal.positive
                && !arguments.iter().any(|argument| matches!(argument, Argument::Apply(..)))
            {
                self.add(
                    &arguments,
                    vec![(true, fact)],
                    Action::Member { index, position },
                    ground,
                );
            } else {
                self.is_whole = false;
            }
        }
    }

    fn add(
        &mut self,
        arguments: &[Argument],
        literals: Vec<ground::Signed>,
        action: Action,
        ground: &mut Ground,
    ) {
        let with_sign = |sign| {
            literals.iter().filter(move |literal| literal.0 == sign).map(|literal| literal.1)
        };
        let mut body: Vec<Fact> = with_sign(true).collect();
        let mut binding = vec![UNBOUND; arguments.len()];
        for (slot, argument) in (0..).zip(arguments) {
            match argument {
                Argument::Variable(sort) if !body.iter().any(|fact| fact.slots.contains(&slot)) => {
                    body.push(ground.fact_of(Predicate::Exists(*sort), slot, slot));
                }
                Argument::Variable(_) | Argument::Apply(..) => {}
                constant => binding[slot as usize] = ground.terms.number(constant.clone()),
            }
        }
        for (position, fact) in body.iter().enumerate() {
            let constant = binding[fact.slots[0] as usize].min(binding[fact.slots[1] as usize]);
            self.index
                .entry((fact.predicate, constant))
                .or_default()
                .push((self.rules.len(), position));
        }
        self.rules.push(Rule { binding, body, heads: with_sign(false).collect(), action });
    }
}
