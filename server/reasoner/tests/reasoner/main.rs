//! The reasoner through its public questions.

mod assertions;
mod cases;
mod counting;
mod edits;
mod engines;
mod findings;
mod opaque_datatypes;
mod questions;
mod random;
mod sizes;
mod threads;

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::{Reasoner, Report};
use owl_lsp_terms::{Term, Terms};
use owl_lsp_test_support::{corpus, seeds};

/// A reasoner with the axioms that it was given.
struct Loaded {
    terms: Arc<Terms>,
    axioms: Vec<Term>,
    reasoner: Reasoner,
}

impl Loaded {
    fn new(text: &str) -> Loaded {
        let terms = Arc::new(Terms::default());
        let axioms = parse_axioms(&terms, text).unwrap_or_else(|it| panic!("{it:?} in {text}"));
        Loaded::with(&terms, &axioms)
    }

    fn with(terms: &Arc<Terms>, axioms: &[Term]) -> Loaded {
        let mut reasoner = Reasoner::new(terms.clone());
        reasoner.update(axioms, &[]);
        Loaded { terms: terms.clone(), axioms: axioms.to_vec(), reasoner }
    }

    fn check(&mut self) -> Report {
        self.reasoner.check(&patience(), &mut |_, _| {})
    }

    fn class(&self, name: &str) -> Term {
        self.terms.iri(&format!("http://example.org/test#{name}"))
    }

    fn text(&self) -> String {
        let lines = self
            .axioms
            .iter()
            .map(|&axiom| format!("{}\n", functional::with_full_iris(&self.terms, axiom)));
        lines.collect::<String>().replace("http://example.org/test#", "")
    }
}

/// A search that never ends should fail its test, and not hold up the others.
fn patience() -> Budget {
    Budget::default().within(Duration::from_secs(120))
}

fn roots(report: &Report) -> BTreeSet<Term> {
    let class = |goal| if let Goal::Unsatisfiable(class) = goal { Some(class) } else { None };
    report.conflicts.iter().filter_map(|conflict| class(conflict.goal())).collect()
}

fn empty_classes(report: &Report) -> BTreeSet<Term> {
    roots(report).into_iter().chain(report.derived.iter().map(|derived| derived.class)).collect()
}
