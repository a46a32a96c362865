//! A hash of an axiom that ignores the order of operands where OWL does.

use std::hash::BuildHasher;

use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy)]
pub struct Fingerprint {
    pub hash: u64,
    /// Whether the axiom has any operands whose order does not matter.
    pub has_set: bool,
}

impl Fingerprint {
    /// An anonymous individual counts by its label, whichever file it is in.
    pub fn of(terms: &Terms, axiom: Term) -> Fingerprint {
        Fingerprint::masking(terms, axiom, &|_| false)
    }

    /// All the masked names count as one and the same.
    pub(crate) fn masking(
        terms: &Terms,
        axiom: Term,
        is_masked: &impl Fn(Term) -> bool,
    ) -> Fingerprint {
        let mut has_set = false;
        let hash = hash_ignoring_order(terms, axiom, is_masked, &mut has_set);
        Fingerprint { hash, has_set }
    }
}

fn hash_ignoring_order(
    terms: &Terms,
    term: Term,
    is_masked: &impl Fn(Term) -> bool,
    has_set: &mut bool,
) -> u64 {
    let (keyword, arguments) = match terms.node(term) {
        Node::Apply(keyword, arguments) => (keyword, arguments),
        Node::Anonymous { label, .. } => return mix(FxBuildHasher.hash_one(label)),
        _ if is_masked(term) => return mix(u64::MAX),
        _ => return mix(term.index() as u64),
    };
    let is_set = takes_a_set(keyword);
    *has_set |= is_set;
    let hashes =
        arguments.iter().map(|&argument| hash_ignoring_order(terms, argument, is_masked, has_set));
    let step = |sum: u64, hash| if is_set { sum } else { mix(sum) }.wrapping_add(hash);
    mix(hashes.fold(mix(!(keyword as u64)), step))
}

pub(crate) fn takes_a_set(keyword: Keyword) -> bool {
    use Keyword::*;
    matches!(
        keyword,
        ObjectIntersectionOf
            | ObjectUnionOf
            | ObjectOneOf
            | DataIntersectionOf
            | DataUnionOf
            | DataOneOf
            | EquivalentClasses
            | DisjointClasses
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | EquivalentDataProperties
            | DisjointDataProperties
            | SameIndividual
            | DifferentIndividuals
            | List
            | Body
            | Head
    )
}

/// The finalizer of SplitMix64. Sums of its results collide no more than chance has it.
pub(crate) fn mix(number: u64) -> u64 {
    let number = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let number = (number ^ (number >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let number = (number ^ (number >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ (number >> 31)
}
