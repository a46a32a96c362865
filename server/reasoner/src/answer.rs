//! What the reasoner reports.

use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::{Caveat, Clause};
use owl_lsp_terms::{Scope, Term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// A search finished, and it used every axiom.
    Consistent,
    Inconsistent,
    #[default]
    Unknown,
}

/// What an explanation shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Inconsistent,
    /// This class is empty.
    Unsatisfiable(Term),
    /// This axiom follows.
    Entailed(Term),
}

/// A minimal set of axioms, with the proofs that they lead to the goal.
#[derive(Debug)]
pub struct Explanation {
    pub goal: Goal,
    pub axioms: Vec<Term>,
    /// False if time ran out while the set was being shrunk.
    pub minimal: bool,
    /// One for a conflict. An entailed axiom has one for each way to deny it: an equivalence has
    /// two, and a tautology may have none.
    pub refutations: Vec<Refutation>,
}

/// Shows that the axioms contradict a supposition.
#[derive(Debug)]
pub struct Refutation {
    /// Assertions that deny the goal, such as `ClassAssertion(:Penguin _:it)`. Their made-up
    /// individuals are anonymous, with the scope [`SUPPOSED`]. Empty for an inconsistency.
    pub supposed: Vec<Term>,
    /// The clauses of the supposition and of the axioms.
    pub matrix: Vec<Clause>,
    /// Absent if time ran out before the proof was made.
    pub proof: Option<CheckedProof>,
}

/// The scope of the anonymous individuals that a supposition makes up.
pub const SUPPOSED: Scope = Scope::QUESTION;

impl Explanation {
    pub fn proved(&self) -> bool {
        self.refutations.iter().all(|refutation| refutation.proof.is_some())
    }
}

/// A class that is empty only because of a conflict that is reported elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Derived {
    pub class: Term,
    /// An index into `Report::conflicts`.
    pub root: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub verdict: Verdict,
    /// The inconsistencies, then the root unsatisfiable classes.
    pub conflicts: Vec<Arc<Explanation>>,
    pub derived: Vec<Derived>,
    /// The conflicts that stand for many, by index, each with the axiom that those all cite.
    pub culprits: BTreeMap<usize, Term>,
    /// The classes left undecided when time ran out.
    pub open: Vec<Term>,
    /// Time ran out, or the run was cancelled.
    pub interrupted: bool,
    /// Axioms that were not used in full, or that use an opaque datatype.
    pub caveats: Vec<(Term, Caveat)>,
    /// While the ontology is inconsistent, the axioms of its conflicts that every other answer
    /// leaves out.
    pub set_aside: Vec<Term>,
    /// There are more inconsistencies than are listed, so classes were not looked at.
    pub truncated: bool,
}

impl Report {
    /// Whether every class was decided.
    pub fn complete(&self) -> bool {
        self.verdict != Verdict::Unknown && !self.interrupted && self.open.is_empty()
    }
}

#[derive(Clone, Debug)]
#[must_use]
pub enum Answer<T> {
    Yes(T),
    No,
    /// Time ran out, or the answer would be no but an axiom could not be used.
    Unknown,
}

/// Equivalent satisfiable classes, with their place in the hierarchy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    pub classes: Vec<Term>,
    /// Indices of the direct parent groups.
    pub parents: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Taxonomy {
    /// The first holds `owl:Thing` and its equivalents, and is the only one without parents.
    pub groups: Vec<Group>,
    pub unsatisfiable: Vec<Term>,
}

/// What a class expression is related to. Each list is transitive and holds named entities only.
#[derive(Clone, Debug, Default)]
pub struct Relatives {
    pub satisfiable: bool,
    pub equivalents: Vec<Term>,
    /// Strict, without `owl:Thing`.
    pub superclasses: Vec<Term>,
    /// Strict, without unsatisfiable classes.
    pub subclasses: Vec<Term>,
    pub instances: Vec<Term>,
}
