//! What a proof has to say for its headline.

use owl_lsp_matrix::{Argument, Slot, Theory};
use owl_lsp_terms::{EntityKind, Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::clash::ClashWords;
use super::counting::overcrowding;
use super::ending::Ending;
use super::mentions::entities;
use crate::derivation::ForwardDerivation;
use crate::narration::referents::Referents;
use crate::narration::used_part::UsedPart;
use crate::proof_view::{InstanceIndex, ProofView};

#[derive(Default)]
pub(crate) struct ClashAccount {
    /// There may be none if the proof has too many cases to tell.
    pub(super) words: ClashWords,
    /// Of the axiom that the headline is shown on, or else of the last one before the clash.
    pub(super) part: Option<UsedPart>,
    /// Whether the clash comes straight from that part.
    pub(super) is_near: bool,
    /// Whether the words, if there are any, say that too many things are different.
    pub(super) is_overcrowding: bool,
    /// Of the axiom that the clash goes against.
    pub(super) closing: Option<UsedPart>,
    /// Those that the clash is about, and then those of the part.
    pub(super) individuals: Vec<Term>,
}

impl ClashAccount {
    /// `order` has the instances in reading order, and `axiom` is the one that it is shown on.
    pub fn new(
        referents: &Referents,
        derivation: Option<&ForwardDerivation>,
        order: &[InstanceIndex],
        axiom: Option<Term>,
    ) -> ClashAccount {
        let proof = referents.proof;
        let ending = derivation.map(|derivation| Ending::nearest(proof, derivation, axiom));
        let clash = ending.as_ref().map(|ending| ending.clash.instance);
        let latest_first = || clash.into_iter().chain(order.iter().rev().copied());
        let nearest = ending.as_ref().and_then(|ending| ending.axiom_use).map(|it| it.instance);
        let is_wanted = |&instance: &InstanceIndex| {
            let cited = proof.cited_axiom(instance);
            cited.is_some() && if axiom.is_some() { cited == axiom } else { derivation.is_some() }
        };
        let mut uses = nearest.into_iter().chain(latest_first()).filter(is_wanted);
        let words = |(derivation, ending): (_, &Ending)| {
            ClashWords::new(referents, derivation, ending.clash)
        };
        // Among however many cases, one count is the heart of the matter.
        let only_count = || {
            let counts: Vec<String> =
                order.iter().filter_map(|&it| overcrowding(referents, it)).take(2).collect();
            let whole = if counts.len() == 1 { counts } else { Vec::new() };
            ClashWords { whole, ..ClashWords::default() }
        };
        ClashAccount {
            words: derivation.zip(ending.as_ref()).map_or_else(only_count, words),
            part: uses.find_map(|instance| UsedPart::of(proof, instance)),
            is_overcrowding: (derivation.map(|it| it.root.end.instance))
                .is_none_or(|end| proof.theory(end) == Some(Theory::Pigeonhole)),
            is_near: ending.as_ref().is_some_and(Ending::is_near),
            closing: clash
                .filter(|&clash| proof.cited_axiom(clash).is_some())
                .and_then(|clash| UsedPart::of(proof, clash)),
            individuals: (latest_first().map(|instance| individuals(proof, instance)))
                .find(|found| !found.is_empty())
                .unwrap_or_default(),
        }
    }

    /// Takes from the axioms what no proof has told.
    pub(super) fn completed(
        mut self,
        terms: &Terms,
        class: Option<Term>,
        axioms: &[Term],
        axiom: Option<Term>,
    ) -> ClashAccount {
        let only = axioms.first().copied().filter(|_| axioms.len() == 1);
        self.part = self.part.or_else(|| likely_part(terms, class, axioms, axiom.or(only)?));
        let named = self.part.iter().flat_map(|part| entities(terms, part));
        let is_individual = |&(_, kind): &(Term, EntityKind)| kind == EntityKind::Individual;
        self.individuals.extend(named.filter(is_individual).map(|(individual, _)| individual));
        for &axiom in axioms {
            if self.individuals.is_empty() {
                terms.for_each_entity(axiom, &mut |entity, kind| {
                    self.individuals.extend(is_individual(&(entity, kind)).then_some(entity));
                });
            }
        }
        self
    }
}

/// The named individuals that an instance speaks of, or of whose neighbours it speaks.
fn individuals(proof: ProofView, instance: InstanceIndex) -> Vec<Term> {
    let named = |slot: Slot| match *proof.ground_term(proof.owners(slot).last().unwrap_or(slot)) {
        Argument::Constant(term) => proof.terms.iri_of(term).map(|_| term),
        _ => None,
    };
    let slots = proof.instance(instance).literals.iter().flat_map(|it| it.atom.slots());
    let mut seen = FxHashSet::default();
    slots.filter_map(named).filter(|&individual| seen.insert(individual)).collect()
}

/// A named member of a list can only matter if the goal or another axiom has it too.
fn likely_part(
    terms: &Terms,
    class: Option<Term>,
    axioms: &[Term],
    axiom: Term,
) -> Option<UsedPart> {
    use Keyword::*;
    let whole = UsedPart::whole(terms, axiom)?;
    let UsedPart::Axiom(
        keyword @ (DisjointClasses
        | EquivalentClasses
        | DifferentIndividuals
        | SameIndividual
        | DisjointObjectProperties
        | DisjointDataProperties
        | EquivalentObjectProperties
        | EquivalentDataProperties),
        members,
    ) = &whole
    else {
        return Some(whole);
    };
    let mut elsewhere = FxHashSet::default();
    for &other in axioms.iter().filter(|&&other| other != axiom).chain(&class) {
        terms.for_each_leaf(other, &mut |leaf| _ = elsewhere.insert(leaf));
    }
    let may_matter = |member: &Term| terms.applied(*member).is_some() || elsewhere.contains(member);
    let kept: Vec<Term> = members.iter().copied().filter(may_matter).collect();
    Some(if kept.len() < 2 { whole } else { UsedPart::Axiom(*keyword, kept) })
}
