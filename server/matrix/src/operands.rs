//! The operands of an axiom that speaks of every two of them.

use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

/// The operands of a disjointness, which are a set. One that is only set against itself stays
/// doubled, since that is how tools write "this is empty".
pub fn members(written: &[Term]) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    let distinct: Vec<Term> = written.iter().copied().filter(|&term| seen.insert(term)).collect();
    if distinct.len() == 1 && written.len() > 1 { vec![distinct[0]; 2] } else { distinct }
}

/// Each item with each later one.
pub fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().enumerate().flat_map(|(i, &a)| items[i + 1..].iter().map(move |&b| (a, b)))
}
