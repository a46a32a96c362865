//! Pure-literal elimination: a clause with a literal that nothing can connect to is in no proof.

use owl_lsp_matrix::{Atom, Clause, Concept, Literal, Name};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

/// A predicate whose meaning no theory fixes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Name(Name),
    Property(Term),
}

fn symbol(literal: &Literal) -> Option<(Symbol, bool)> {
    match literal.atom {
        Atom::Is(Concept::Name(Name::Values(_)), _) => None,
        Atom::Is(Concept::Name(name), _) => Some((Symbol::Name(name), literal.positive)),
        Atom::Related(property, ..) => Some((Symbol::Property(property), literal.positive)),
        _ => None,
    }
}

/// For each clause, whether it stays.
pub(super) fn useful_clauses(matrix: &[Clause]) -> Vec<bool> {
    // The clauses with each literal, and how many of those occurrences are left.
    let mut index: FxHashMap<(Symbol, bool), (Vec<usize>, usize)> = FxHashMap::default();
    let mut counted = FxHashSet::default();
    for (number, clause) in matrix.iter().enumerate() {
        for literal in &clause.literals {
            if let Atom::Is(Concept::AtLeast(count) | Concept::AtMost(count), _) = literal.atom {
                counted.insert(Symbol::Property(count.of.role.property));
                counted.extend(count.of.filler.map(Symbol::Name));
            } else if let Some(key) = symbol(literal) {
                let (clauses, left) = index.entry(key).or_default();
                clauses.push(number);
                *left += 1;
            }
        }
    }
    let mut useful = vec![true; matrix.len()];
    let unmatched = |&(symbol, sign): &(Symbol, bool)| !index.contains_key(&(symbol, !sign));
    let mut pure: Vec<(Symbol, bool)> = index.keys().copied().filter(unmatched).collect();
    while let Some(key) = pure.pop() {
        let Some((clauses, _)) = index.get_mut(&key).filter(|_| !counted.contains(&key.0)) else {
            continue;
        };
        for number in std::mem::take(clauses) {
            if matrix[number].any_two || !std::mem::replace(&mut useful[number], false) {
                continue;
            }
            for (symbol, sign) in matrix[number].literals.iter().filter_map(symbol) {
                let (_, left) = index.entry((symbol, sign)).or_default();
                *left -= 1;
                if *left == 0 {
                    pure.push((symbol, !sign));
                }
            }
        }
    }
    useful
}
