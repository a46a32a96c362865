//! Pure-literal elimination: a clause with a literal that nothing can connect to is in no proof.

use owl_lsp_matrix::{Atom, Clause, Concept, Literal, Name};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

/// A predicate whose meaning no theory fixes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum FreePredicate {
    Name(Name),
    Property(Term),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SignedPredicate {
    predicate: FreePredicate,
    positive: bool,
}

impl SignedPredicate {
    fn of(literal: &Literal) -> Option<SignedPredicate> {
        let predicate = match literal.atom {
            Atom::Is(Concept::Name(Name::Values(_)), _) => return None,
            Atom::Is(Concept::Name(name), _) => FreePredicate::Name(name),
            Atom::Related(property, ..) => FreePredicate::Property(property),
            _ => return None,
        };
        Some(SignedPredicate { predicate, positive: literal.positive })
    }

    fn complement(self) -> SignedPredicate {
        SignedPredicate { positive: !self.positive, ..self }
    }
}

#[derive(Default)]
struct PredicateUses {
    /// Once for each use.
    clauses: Vec<usize>,
    /// How many uses are in clauses that have not been dropped.
    left: usize,
}

/// For each clause, whether it stays.
pub(super) fn useful_clauses(matrix: &[Clause]) -> Vec<bool> {
    let mut uses: FxHashMap<SignedPredicate, PredicateUses> = FxHashMap::default();
    // The rules for counting may connect to these with either sign.
    let mut counted = FxHashSet::default();
    for (index, clause) in matrix.iter().enumerate() {
        for literal in &clause.literals {
            if let Atom::Is(Concept::AtLeast(count) | Concept::AtMost(count), _) = literal.atom {
                counted.insert(FreePredicate::Property(count.of.role.property));
                counted.extend(count.of.filler.map(FreePredicate::Name));
            } else if let Some(signed) = SignedPredicate::of(literal) {
                let PredicateUses { clauses, left } = uses.entry(signed).or_default();
                clauses.push(index);
                *left += 1;
            }
        }
    }
    let mut useful = vec![true; matrix.len()];
    let is_pure = |signed: &SignedPredicate| !uses.contains_key(&signed.complement());
    let mut pure: Vec<SignedPredicate> = uses.keys().copied().filter(is_pure).collect();
    while let Some(signed) = pure.pop() {
        let is_counted = counted.contains(&signed.predicate);
        let Some(pure_uses) = uses.get_mut(&signed).filter(|_| !is_counted) else { continue };
        for index in std::mem::take(&mut pure_uses.clauses) {
            if matrix[index].any_two || !std::mem::replace(&mut useful[index], false) {
                continue;
            }
            for dropped in matrix[index].literals.iter().filter_map(SignedPredicate::of) {
                let left = &mut uses.entry(dropped).or_default().left;
                *left -= 1;
                if *left == 0 {
                    pure.push(dropped.complement());
                }
            }
        }
    }
    useful
}
