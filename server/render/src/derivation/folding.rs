//! Reads "it is a, or b, or c" as the one fact "it is among a, b and c", where a proof counts those.

use owl_lsp_matrix::{Atom, InstanceSource, Literal, Proof, Theory};
use rustc_hash::FxHashMap;

/// For each equation, the heads that it gives by the member rule.
#[derive(Default)]
pub(super) struct Folding<'p>(FxHashMap<&'p Atom, Vec<&'p Literal>>);

impl<'p> Folding<'p> {
    pub fn new(proof: &'p Proof) -> Folding<'p> {
        let mut folding = Folding::default();
        for instance in &proof.instances {
            if let (InstanceSource::Theory(Theory::Member), [equal, among]) =
                (&instance.source, &instance.literals[..])
            {
                folding.0.entry(&equal.atom).or_default().push(among);
            }
        }
        folding
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The literals, with one head in place of all those that give it, if several do.
    pub fn apply(&self, literals: &'p [Literal]) -> impl Iterator<Item = &'p Literal> {
        let given = |literal: &Literal| {
            self.0.get(&literal.atom).filter(|_| !literal.positive).map_or(&[][..], Vec::as_slice)
        };
        let mut counts: FxHashMap<&Literal, usize> = FxHashMap::default();
        for &head in literals.iter().flat_map(given) {
            *counts.entry(head).or_default() += 1;
        }
        let shared = counts.into_iter().filter(|&(_, count)| count > 1);
        let head = shared.max_by_key(|&(head, count)| (count, head)).map(|(head, _)| head);
        literals.iter().map(move |it| head.filter(|head| given(it).contains(head)).unwrap_or(it))
    }
}
