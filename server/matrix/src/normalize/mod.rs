//! One axiom to its clauses.
//!
//! A fresh name is its expression and polarity, and a Skolem function its restriction, so the
//! result depends on nothing but the axiom. Axioms that share a subexpression share its name, and
//! each carries the name's definition.

mod axiom;
mod draft;
mod inclusion;
mod rule;
mod shape;

use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashSet;

pub use self::axiom::{members, pairs};
use self::draft::Draft;
use self::shape::Reader;
use crate::{Caveat, Clause, Name};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Normalized {
    /// None if a caveat leaves the axiom out.
    pub clauses: Vec<Clause>,
    /// What the axiom alone shows. `OpaqueDatatype` names every datatype outside the OWL 2 map,
    /// or the restriction or literal of one, even if another axiom defines it.
    pub caveats: Vec<Caveat>,
}

/// Recurses over nested expressions.
pub fn normalize(terms: &Terms, axiom: Term) -> Normalized {
    let mut normalizer = Normalizer {
        reader: Reader { terms, opaque: Vec::new() },
        axiom,
        clauses: Vec::new(),
        names: Vec::new(),
        known_names: FxHashSet::default(),
        defining: None,
    };
    match normalizer.run() {
        Ok(()) => Normalized {
            clauses: normalizer.clauses,
            caveats: normalizer.reader.opaque.into_iter().map(Caveat::OpaqueDatatype).collect(),
        },
        Err(caveat) => Normalized { clauses: Vec::new(), caveats: vec![caveat] },
    }
}

/// The clauses of the axioms, in their order. A proof cites a clause by its index here.
pub fn matrix_of(terms: &Terms, axioms: &[Term]) -> Vec<Clause> {
    axioms.iter().flat_map(|&axiom| normalize(terms, axiom).clauses).collect()
}

struct Normalizer<'a> {
    reader: Reader<'a>,
    axiom: Term,
    clauses: Vec<Clause>,
    /// The fresh names, in order of first use.
    names: Vec<Name>,
    known_names: FxHashSet<Name>,
    defining: Option<Name>,
}

impl Normalizer<'_> {
    fn run(&mut self) -> Result<(), Caveat> {
        self.axiom()?;
        let mut defined = 0;
        while let Some(&name) = self.names.get(defined) {
            self.defining = Some(name);
            self.define(name)?;
            defined += 1;
        }
        self.defining = None;
        self.define_built_in_properties();
        Ok(())
    }

    fn fresh(&mut self, name: Name) -> Name {
        if self.known_names.insert(name) {
            self.names.push(name);
        }
        name
    }

    fn emit(&mut self, draft: Draft) {
        if !draft.vacuous {
            self.push(draft, false);
        }
    }

    fn emit_any_two(&mut self, draft: Draft) {
        self.push(draft, true);
    }

    fn push(&mut self, Draft { arguments, literals, origins, .. }: Draft, any_two: bool) {
        let (axiom, defines) = (self.axiom, self.defining);
        self.clauses.push(Clause { axiom, arguments, literals, origins, any_two, defines });
    }
}
