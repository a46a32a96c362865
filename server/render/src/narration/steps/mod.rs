//! Narrates a derivation step by step.
//!
//! A branch is told as its `deduction`s, and then its `cases` or its `clash`. `reasons` words why
//! a step follows, and `transcript` keeps the steps and what the reader knows by now.

mod cases;
mod clash;
mod deduction;
mod reasons;
mod transcript;

use owl_lsp_matrix::{Argument, Atom, Concept, Literal, Slot};
use rustc_hash::FxHashMap;

use self::transcript::Transcript;
use super::referents::{Referents, Setting};
use super::statement::{FactWriter, Predication};
use crate::clauses::ClauseWriter;
use crate::derivation::{ForwardDerivation, ProofBranch, RuleApplication};
use crate::description::{Description, Membership};
use crate::english::grammar::VerbForm;
use crate::proof_view::{InstanceIndex, ProofView};
use crate::rendered_step::{AxiomPart, RenderedStep};

/// For each instance that is narrated, the index of the first step that tells it.
pub(crate) type StepOfInstance = FxHashMap<InstanceIndex, usize>;

/// Adds to `steps`, which may hold those of an earlier refutation.
pub(crate) fn narrate<'a>(
    referents: &Referents<'a>,
    derivation: &ForwardDerivation,
    clause_writer: &mut ClauseWriter<'a>,
    steps: &mut Vec<RenderedStep>,
) -> StepOfInstance {
    let mut narrator = Narrator {
        referents,
        proof: referents.proof,
        derivation,
        words: FactWriter::new(referents, VerbForm::Singular, Setting::InSteps),
        clause_writer,
        transcript: Transcript::new(steps),
        has_supposed: referents.supposed_membership.is_some(),
    };
    if narrator.speaks_of_anything() {
        narrator.transcript.push("something exists: take any one thing".into(), None, None);
    }
    if let Some(class) = referents.supposed_class().filter(|_| !narrator.opens_with_its_class()) {
        narrator.transcript.push(format!("take {class}"), None, None);
    }
    narrator.branch(&derivation.root);
    narrator.transcript.into_step_of_instance()
}

struct Narrator<'n, 'a> {
    referents: &'n Referents<'a>,
    proof: ProofView<'a>,
    derivation: &'n ForwardDerivation,
    words: FactWriter<'n, 'a>,
    clause_writer: &'n mut ClauseWriter<'a>,
    transcript: Transcript<'n>,
    /// Whether the reader has met a supposition.
    has_supposed: bool,
}

impl Narrator<'_, '_> {
    /// Whether the root branch rests on the domain not being empty.
    fn speaks_of_anything(&self) -> bool {
        let root = &self.derivation.root;
        let deductions = root.deductions.iter().map(|&fact| self.derivation.literal(fact));
        let literals = deductions.chain(&self.proof.instance(root.end.instance).literals);
        let mut slots = literals.flat_map(|literal| literal.atom.slots());
        slots.any(|slot| *self.proof.ground_term(slot) == Argument::Anything)
    }

    /// Whether the first step about the supposed individual says what it is, as "it" needs.
    fn opens_with_its_class(&self) -> bool {
        let Narrator { referents, proof, derivation, .. } = *self;
        let root = &derivation.root;
        let is_supposed = |fact: &Literal| referents.is_supposed_membership(fact);
        let deductions = root.deductions.iter().filter(|&&it| !is_supposed(derivation.literal(it)));
        let mut steps = deductions.filter_map(|&fact| derivation.cause(fact)).chain([&root.end]);
        let first = steps.find(|step| {
            let mut slots =
                proof.instance(step.instance).literals.iter().flat_map(|it| it.atom.slots());
            slots.any(|slot| referents.supposed_individual == Some(slot))
        });
        first.is_some_and(|step| derivation.premises(step).into_iter().any(is_supposed))
    }

    fn branch(&mut self, branch: &ProofBranch) {
        for &fact in &branch.deductions {
            if let Some(cause) = self.derivation.cause(fact) {
                deduction::name_counted_neighbours(self, cause);
                deduction::narrate(self, fact, cause);
            }
        }
        deduction::name_counted_neighbours(self, &branch.end);
        if branch.cases.is_empty() {
            clash::narrate(self, &branch.end);
        } else {
            cases::narrate(self, branch);
        }
    }

    /// Gives the words that introduce a Skolem term, unless it is known.
    fn introduce(&mut self, slot: Slot) -> Option<Predication> {
        let neighbour = self.proof.neighbour(slot).filter(|_| self.transcript.introduce(slot))?;
        self.note_conjuncts(slot, neighbour.filler);
        self.words.numbered_promise(slot)
    }

    /// Gives the words for a new fact. A Skolem term that is new is introduced.
    fn conclude(&mut self, fact: &Literal) -> Predication {
        let neighbour = self.proof.promised_neighbour(fact);
        neighbour.and_then(|slot| self.introduce(slot)).unwrap_or_else(|| {
            self.note_membership(fact);
            self.words.predication(fact)
        })
    }

    fn note_membership(&mut self, fact: &Literal) {
        if let Some(Membership { subject, description }) = Membership::of(fact) {
            self.note_conjuncts(subject, description);
        }
    }

    fn note_conjuncts(&mut self, subject: Slot, whole: Description) {
        for description in whole.conjuncts(self.proof.terms) {
            self.transcript.note_membership(Membership { subject, description });
        }
    }

    /// The place of the literal that is the complement of `fact`.
    fn place_of(&self, cause: &RuleApplication, fact: &Literal) -> Option<AxiomPart> {
        let literals = &self.proof.instance(cause.instance).literals;
        let position =
            literals.iter().position(|it| it.atom == fact.atom && it.positive != fact.positive);
        // A fact that stands for several alternatives has no literal of its own.
        let is_folded = matches!(fact.atom, Atom::Is(Concept::Among(_), _));
        let position = position.or(literals.len().checked_sub(1).filter(|_| is_folded))?;
        self.place_at(cause, position)
    }

    /// A step of pure logic points where its latest premise came from.
    fn place_at(&self, cause: &RuleApplication, position: usize) -> Option<AxiomPart> {
        match self.proof.theory(cause.instance) {
            Some(_) => self.transcript.place_of_latest(&cause.premises),
            None => self.proof.cited_part(cause.instance, position),
        }
    }

    /// `¬Bird(x) ⌢ Bird(x)`.
    fn connection(&mut self, fact: &Literal) -> String {
        let [denied, affirmed] = [false, true].map(|positive| {
            let literal = Literal { positive, atom: fact.atom.clone() };
            self.clause_writer.spelled_out(&literal, &self.referents.symbols)
        });
        format!("{denied} ⌢ {affirmed}")
    }
}
