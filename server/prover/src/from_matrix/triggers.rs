//! The matrix as triggers, which find the copies that a path does not cross.

use std::collections::BTreeSet;

use owl_lsp_datatypes::ValueSet;
use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Function, Name, Signed, Slot, Sort, values};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground_matrix::{FlatAtom, FlatLiteral, FlatPredicate, GroundMatrix, PredicateNumber};
use super::pure_literals::useful_clauses;

pub(super) const UNBOUND: Slot = Slot::MAX;

/// Of the values that stand for all others.
const MOST_SAMPLES: usize = 64;

pub(super) enum TriggerAction {
    Copy {
        clause: usize,
        literals: Vec<FlatLiteral>,
    },
    /// The clause cannot be copied before this function has been applied to this argument.
    Skolemize {
        function: Function,
        argument: Slot,
    },
    /// One literal of an `any_two` clause holds. The subject, if any, is first in the binding.
    NoteMember {
        clause: usize,
        position: usize,
    },
}

/// Acts wherever the whole `body` holds and none of the `heads`. Slots index the `binding`.
pub(super) struct CopyTrigger {
    /// Constants are bound from the start.
    pub binding: Vec<Slot>,
    pub body: Vec<FlatAtom>,
    pub heads: Vec<FlatAtom>,
    pub action: TriggerAction,
}

#[derive(Clone, Copy)]
pub(super) struct BodyAtom {
    pub trigger: usize,
    pub position: usize,
}

#[derive(Default)]
pub(super) struct CopyTriggers {
    pub all: Vec<CopyTrigger>,
    /// By predicate, and by a constant of the atom or else `UNBOUND`.
    body_atoms: FxHashMap<(PredicateNumber, Slot), Vec<BodyAtom>>,
    pub constants: Vec<Slot>,
    /// The data ranges that some clause asks about, so that each value must be in them or not.
    pub tested_ranges: Vec<Signed>,
    /// The data ranges in clauses that speak of all values.
    universal_ranges: BTreeSet<Term>,
    has_universal_data: bool,
    /// Whether a finite model of the triggers shows that the matrix has a model.
    pub is_exact: bool,
}

impl CopyTriggers {
    pub fn new(matrix: &[Clause], ground: &mut GroundMatrix) -> CopyTriggers {
        let mut triggers = CopyTriggers { is_exact: true, ..CopyTriggers::default() };
        for ((index, clause), useful) in matrix.iter().enumerate().zip(useful_clauses(matrix)) {
            if useful {
                triggers.note_theories(clause);
                if clause.any_two {
                    triggers.add_members(index, clause, ground)
                } else {
                    triggers.add_clause(index, clause, ground)
                }
            }
        }
        if triggers.has_universal_data {
            triggers.is_exact &= triggers.sample_values(ground).is_some();
        }
        triggers.tested_ranges.sort();
        triggers.tested_ranges.dedup();
        if (0..ground.terms.items.len() as Slot).all(|term| ground.sort(term) == Sort::Data) {
            ground.terms.number(Argument::Anything);
        }
        triggers.constants = (0..ground.terms.items.len() as Slot).collect();
        triggers
    }

    /// With `UNBOUND` for the constant, the body atoms that have none.
    pub fn waiting_for(&self, predicate: PredicateNumber, constant: Slot) -> &[BodyAtom] {
        self.body_atoms.get(&(predicate, constant)).map_or(&[], Vec::as_slice)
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
                | (Atom::Is(Concept::Surplus(_) | Concept::Among(_), _), _) => {
                    self.is_exact = false;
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
            self.is_exact &= clause.arguments.len() == 1;
            for literal in &clause.literals {
                if let Atom::Is(Concept::Name(Name::Values(range)), _) = literal.atom {
                    self.universal_ranges.insert(range.expression);
                }
            }
            self.has_universal_data = true;
        }
    }

    /// Clauses about all values cannot tell two values apart that lie in the same ranges, so one
    /// literal of each such class of values stands for the others. Fails if there are too many.
    fn sample_values(&self, ground: &mut GroundMatrix) -> Option<()> {
        let mut classes = vec![ValueSet::all()];
        for &range in &self.universal_ranges {
            let inside = values::set(ground.store, range).ok()?;
            let outside = inside.complement();
            let halves = classes
                .iter()
                .flat_map(|class| [class.intersection(&inside), class.intersection(&outside)]);
            classes = halves.filter(|class| !class.is_empty()).collect();
            (classes.len() <= MOST_SAMPLES && classes.iter().all(ValueSet::is_exact))
                .then_some(())?;
        }
        for class in classes {
            let sample = values::literal(ground.store, class.members(1).first()?);
            ground.terms.number(Argument::Constant(sample));
        }
        Some(())
    }

    /// One trigger for each Skolem term, innermost first, and one for the copy.
    fn add_clause(&mut self, index: usize, clause: &Clause, ground: &mut GroundMatrix) {
        let literals: Vec<FlatLiteral> = clause
            .literals
            .iter()
            .map(|literal| FlatLiteral {
                positive: literal.positive,
                atom: ground.flatten(&literal.atom),
            })
            .collect();
        let mut images = Vec::new();
        let mut unmade: Vec<Slot> = (0..)
            .zip(&clause.arguments)
            .filter(|(_, argument)| matches!(argument, Argument::Apply(..)))
            .map(|(slot, _)| slot)
            .collect();
        for (slot, argument) in (0..).zip(&clause.arguments) {
            if let Argument::Apply(function, inner) = argument {
                let is_made = |literal: &&FlatLiteral| {
                    !literal.atom.terms.iter().any(|slot| unmade.contains(slot))
                };
                let known = literals.iter().filter(is_made).chain(&images).copied().collect();
                let action =
                    TriggerAction::Skolemize { function: function.clone(), argument: *inner };
                self.add(&clause.arguments, known, action, ground);
                let image = ground.atom(FlatPredicate::Image(function.clone()), *inner, slot);
                images.push(image.positive());
                unmade.retain(|&other| other != slot);
            }
        }
        let all = literals.iter().chain(&images).copied().collect();
        self.add(&clause.arguments, all, TriggerAction::Copy { clause: index, literals }, ground);
    }

    fn add_members(&mut self, index: usize, clause: &Clause, ground: &mut GroundMatrix) {
        let subject =
            clause.arguments.iter().find(|argument| matches!(argument, Argument::Variable(_)));
        for (position, literal) in clause.literals.iter().enumerate() {
            let mut arguments = vec![subject.cloned().unwrap_or(Argument::Anything)];
            let atom =
                ground.flatten(&literal.atom).map(|slot| match &clause.arguments[slot as usize] {
                    Argument::Variable(_) => 0,
                    other => {
                        arguments.push(other.clone());
                        arguments.len() as Slot - 1
                    }
                });
            if literal.positive
                && !arguments.iter().any(|argument| matches!(argument, Argument::Apply(..)))
            {
                let action = TriggerAction::NoteMember { clause: index, position };
                self.add(&arguments, vec![atom.positive()], action, ground);
            } else {
                self.is_exact = false;
            }
        }
    }

    fn add(
        &mut self,
        arguments: &[Argument],
        literals: Vec<FlatLiteral>,
        action: TriggerAction,
        ground: &mut GroundMatrix,
    ) {
        let with_sign = |sign| {
            literals
                .iter()
                .filter(move |literal| literal.positive == sign)
                .map(|literal| literal.atom)
        };
        let mut body: Vec<FlatAtom> = with_sign(true).collect();
        let mut binding = vec![UNBOUND; arguments.len()];
        for (slot, argument) in (0..).zip(arguments) {
            match argument {
                Argument::Variable(sort) if !body.iter().any(|atom| atom.terms.contains(&slot)) => {
                    body.push(ground.atom(FlatPredicate::Exists(*sort), slot, slot));
                }
                Argument::Variable(_) | Argument::Apply(..) => {}
                constant => binding[slot as usize] = ground.terms.number(constant.clone()),
            }
        }
        for (position, atom) in body.iter().enumerate() {
            let constant = binding[atom.terms[0] as usize].min(binding[atom.terms[1] as usize]);
            self.body_atoms
                .entry((atom.predicate, constant))
                .or_default()
                .push(BodyAtom { trigger: self.all.len(), position });
        }
        self.all.push(CopyTrigger { binding, body, heads: with_sign(false).collect(), action });
    }
}
