//! What the instances and ground terms of a checked refutation stand for.
//!
//! Every axiom that a step or a picture cites is read here, from the checker's own matrix.

use owl_lsp_checker::Refutation;
use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Function, Instance, InstanceSource, Literal, Premise, Proof,
    Role, Slot, Theory,
};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};
use rustc_hash::FxHashSet;

use crate::description::{Description, Membership};
use crate::rendered_step::AxiomPart;

/// An index into [`Proof::instances`].
pub(crate) type InstanceIndex = usize;

/// What a Skolem term stands for: a neighbour that a restriction promises to its `owner`.
#[derive(Clone, Copy)]
pub(crate) struct SkolemNeighbour {
    pub role: Role,
    pub filler: Description,
    pub owner: Slot,
}

#[derive(Clone, Copy)]
pub(crate) struct ProofView<'a> {
    pub terms: &'a Terms,
    refutation: &'a Refutation,
}

impl<'a> ProofView<'a> {
    pub fn new(terms: &'a Terms, refutation: &'a Refutation) -> ProofView<'a> {
        ProofView { terms, refutation }
    }

    pub fn raw(self) -> &'a Proof {
        self.refutation.proof()
    }

    pub fn instance(self, instance: InstanceIndex) -> &'a Instance {
        &self.raw().instances[instance]
    }

    /// The instances in the order in which the lemmas first use them.
    pub fn tableau_order(self) -> Vec<InstanceIndex> {
        let mut seen = FxHashSet::default();
        let branchings = self.raw().lemmas.iter().flat_map(|lemma| &lemma.tableau);
        branchings
            .filter_map(|branching| match branching.clause {
                Premise::Instance(index) if seen.insert(index) => Some(index),
                _ => None,
            })
            .collect()
    }

    /// None for a theory rule, and for a naming clause: neither says anything worth a step.
    pub fn clause(self, instance: InstanceIndex) -> Option<&'a Clause> {
        self.source(instance).filter(|clause| clause.named_individual().is_none())
    }

    /// Where an axiom names the individual, if this is an instance of a naming clause.
    pub fn naming(self, instance: InstanceIndex) -> Option<AxiomPart> {
        let clause = self.source(instance)?;
        let part = clause.named_individual()?;
        let axiom = clause.axiom;
        (!self.refutation.supposed().contains(&axiom)).then_some(AxiomPart { axiom, part })
    }

    fn source(self, instance: InstanceIndex) -> Option<&'a Clause> {
        match self.instance(instance).source {
            InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } => {
                self.refutation.matrix().get(index)
            }
            InstanceSource::Theory(_) => None,
        }
    }

    pub fn theory(self, instance: InstanceIndex) -> Option<Theory> {
        match self.instance(instance).source {
            InstanceSource::Theory(theory) => Some(theory),
            _ => None,
        }
    }

    /// Of the instance's axiom.
    pub fn keyword(self, instance: InstanceIndex) -> Option<Keyword> {
        self.terms.applied(self.clause(instance)?.axiom).map(|(keyword, _)| keyword)
    }

    pub fn is_supposition(self, instance: InstanceIndex) -> bool {
        self.clause(instance)
            .is_some_and(|clause| self.refutation.supposed().contains(&clause.axiom))
    }

    /// Whether it says what is supposed, rather than what a fresh name in that means.
    pub fn states_supposition(self, instance: InstanceIndex) -> bool {
        self.is_supposition(instance)
            && self.clause(instance).is_some_and(|it| it.defines.is_none())
    }

    /// Whether it comes from the last supposition, which denies what is to be shown.
    pub fn denies_goal(self, instance: InstanceIndex) -> bool {
        self.clause(instance)
            .is_some_and(|clause| self.refutation.supposed().last() == Some(&clause.axiom))
    }

    /// The subexpression that an instance's literal came from.
    pub fn origin(self, instance: InstanceIndex, position: usize) -> Option<Term> {
        let position = match self.instance(instance).source {
            InstanceSource::Pair { positions, .. } => *positions.get(position)?,
            _ => position,
        };
        self.clause(instance)?.origins.get(position).copied()
    }

    /// None for a supposition or a theory rule.
    pub fn cited_axiom(self, instance: InstanceIndex) -> Option<Term> {
        Some(self.clause(instance).filter(|_| !self.is_supposition(instance))?.axiom)
    }

    pub fn cited_part(self, instance: InstanceIndex, position: usize) -> Option<AxiomPart> {
        let axiom = self.cited_axiom(instance)?;
        Some(AxiomPart { axiom, part: self.origin(instance, position).unwrap_or(axiom) })
    }

    /// The Skolem term that an instance introduces, or says something of.
    pub fn witness(self, instance: InstanceIndex) -> Option<Slot> {
        let Instance { source, literals } = self.instance(instance);
        match source {
            InstanceSource::Clause { binding, .. } => {
                let arguments = &self.clause(instance)?.arguments;
                let at = arguments.iter().rposition(|each| matches!(each, Argument::Apply(..)))?;
                binding.get(at).copied()
            }
            InstanceSource::Theory(Theory::Witness) => literals.last()?.atom.slots().max(),
            _ => None,
        }
    }

    pub fn ground_term(self, slot: Slot) -> &'a Argument {
        &self.raw().terms[slot as usize]
    }

    /// The terms that these instances speak of, each once, and after its owner.
    pub fn ground_terms_of(self, instances: &[InstanceIndex]) -> Vec<Slot> {
        let (mut slots, mut seen) = (Vec::new(), FxHashSet::default());
        let owner = |&slot: &Slot| match *self.ground_term(slot) {
            Argument::Apply(_, owner) => Some(owner),
            _ => None,
        };
        let literals = instances.iter().flat_map(|&index| &self.instance(index).literals);
        let said = literals.filter(|literal| match literal.atom {
            Atom::Is(Concept::Named, _) => false,
            Atom::Equal(one, other) => one != other,
            _ => true,
        });
        for slot in said.flat_map(|literal| literal.atom.slots()) {
            let start = slots.len();
            let with_owners = std::iter::successors(Some(slot), owner);
            slots.extend(with_owners.take_while(|&slot| seen.insert(slot)));
            slots[start..].reverse();
        }
        slots
    }

    /// The individuals that the suppositions made up.
    pub fn supposed_individuals(self) -> Vec<Slot> {
        let is_supposed = |&slot: &Slot| {
            matches!(self.constant(slot), Some(Node::Anonymous { scope: Scope::SUPPOSED, .. }))
        };
        (0..self.raw().terms.len() as Slot).filter(is_supposed).collect()
    }

    pub fn is_data_literal(self, slot: Slot) -> bool {
        matches!(self.constant(slot), Some(Node::Literal { .. }))
    }

    fn constant(self, slot: Slot) -> Option<Node<'a>> {
        match *self.ground_term(slot) {
            Argument::Constant(term) => Some(self.terms.node(term)),
            _ => None,
        }
    }

    pub fn function(self, slot: Slot) -> Option<&'a Function> {
        match self.ground_term(slot) {
            Argument::Apply(function, _) => Some(function),
            _ => None,
        }
    }

    pub fn is_skolem_term(self, slot: Slot) -> bool {
        self.function(slot).is_some()
    }

    pub fn neighbour(self, slot: Slot) -> Option<SkolemNeighbour> {
        let Argument::Apply(function, owner) = self.ground_term(slot) else { return None };
        let filler = match function {
            Function::Skolem { filler, .. } => (*filler).into(),
            Function::Witness(count, _) => Description::filler_of(&count.of),
            Function::Surplus(surplus) => Description::filler_of(surplus.inside.first()?),
        };
        Some(SkolemNeighbour { role: function.role()?, filler, owner: *owner })
    }

    /// The owner of a Skolem term, then that one's owner, and so on.
    pub fn owners(self, slot: Slot) -> impl Iterator<Item = Slot> {
        let owner = move |&slot: &Slot| Some(self.neighbour(slot)?.owner);
        std::iter::successors(owner(&slot), owner)
    }

    /// Whether a fact is a part of what a Skolem term stands for.
    pub fn is_promised(self, fact: &Literal) -> bool {
        self.is_promised_edge(fact) || self.is_promised_filler(fact)
    }

    pub fn is_promised_edge(self, fact: &Literal) -> bool {
        let is_edge_to = |slot| {
            self.neighbour(slot)
                .is_some_and(|neighbour| neighbour.role.atom(neighbour.owner, slot) == fact.atom)
        };
        fact.positive && fact.atom.slots().any(is_edge_to)
    }

    pub fn is_promised_filler(self, fact: &Literal) -> bool {
        let Some(Membership { subject, description }) = Membership::of(fact) else { return false };
        self.neighbour(subject).is_some_and(|neighbour| {
            neighbour.filler.conjuncts(self.terms).contains(&description.normalized(self.terms))
        })
    }

    /// The Skolem term that a fact is a promised part of.
    pub fn promised_neighbour(self, fact: &Literal) -> Option<Slot> {
        fact.atom.slots().max().filter(|_| self.is_promised(fact))
    }
}
