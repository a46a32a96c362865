//! Ground copies of the matrix's clauses.

use owl_lsp_matrix::{Argument, Atom, Clause, Literal, Slot};

use crate::Violation;
use crate::ground_terms::GroundTerms;

pub(crate) fn check_copy(
    ground: &GroundTerms,
    clause: Option<&Clause>,
    binding: &[Slot],
    literals: &[Literal],
) -> Result<(), Violation> {
    let clause = clause.ok_or(Violation::UnknownClause)?;
    Violation::WrongKindOfClause.unless(!clause.any_two)?;
    Violation::WrongBinding.unless(binding.len() == clause.arguments.len())?;
    let bound = |slot: Slot| binding.get(slot as usize).copied();
    for (argument, &slot) in clause.arguments.iter().zip(binding) {
        Violation::WrongBinding.unless(
            match (argument, ground.term(slot).ok_or(Violation::UnknownTerm)?) {
                (Argument::Variable(sort), _) => ground.sort(slot)? == *sort,
                (Argument::Apply(function, inner), Argument::Apply(given, given_inner)) => {
                    function == given && bound(*inner) == Some(*given_inner)
                }
                (argument, term) => argument == term,
            },
        )?;
    }
    let is_copy =
        |(pattern, literal)| matches(pattern, literal, |from, to| bound(from) == Some(to));
    Violation::NotACopy.unless(
        literals.len() == clause.literals.len()
            && clause.literals.iter().zip(literals).all(is_copy),
    )
}

pub(crate) fn check_pair(
    ground: &GroundTerms,
    clause: Option<&Clause>,
    positions: [usize; 2],
    subject: Slot,
    literals: &[Literal],
) -> Result<(), Violation> {
    let clause = clause.ok_or(Violation::UnknownClause)?;
    Violation::WrongKindOfClause.unless(clause.any_two)?;
    Violation::NotAPair.unless(positions[0] != positions[1] && literals.len() == 2)?;
    let fits = |from: Slot, to: Slot| match clause.arguments.get(from as usize) {
        Some(Argument::Variable(sort)) => to == subject && ground.sort(to) == Ok(*sort),
        constant @ Some(Argument::Constant(_) | Argument::Anything) => ground.term(to) == constant,
        _ => false,
    };
    positions.into_iter().zip(literals).try_for_each(|(position, literal)| {
        let pattern = clause.literals.get(position).ok_or(Violation::NotAPair)?;
        Violation::NotACopy.unless(matches(pattern, literal, fits))
    })
}

/// Whether the literals have the same sign and predicate, and slots that correspond.
pub(crate) fn matches(
    pattern: &Literal,
    literal: &Literal,
    fits: impl Fn(Slot, Slot) -> bool,
) -> bool {
    pattern.positive == literal.positive
        && match (&pattern.atom, &literal.atom) {
            (Atom::Is(concept, a), Atom::Is(other, x)) => concept == other && fits(*a, *x),
            (&Atom::Related(property, sort, a, b), &Atom::Related(other, other_sort, x, y)) => {
                (property, sort) == (other, other_sort) && fits(a, x) && fits(b, y)
            }
            (&Atom::Equal(a, b), &Atom::Equal(x, y)) => {
                (fits(a, x) && fits(b, y)) || (fits(a, y) && fits(b, x))
            }
            _ => false,
        }
}
