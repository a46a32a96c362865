//! The connection calculus on its own.
//!
//! Two steps take turns. `search` tries to close every path through the ground copies made so far,
//! by start, extension and reduction. If a path stays open, `copying` makes the copies that this
//! path does not cross yet, as far as `blocking` allows. If the path crosses those too, it is
//! folded into a finite model and checked against the whole matrix. So `Open` never rests on a
//! blocking condition: one that was too eager only sends the search a level deeper.

mod blocking;
mod copying;
mod facts;
mod ground;
mod purity;
mod rules;
mod search;
mod theories;

use owl_lsp_matrix::{Budget, Clause, Interrupted, Limit, Proof};
use owl_lsp_terms::Terms;

use self::copying::{Copying, Guide};
use self::ground::Ground;
use self::rules::Rules;
use self::search::Search;
use crate::prove_grounded;

/// How many copies, facts or lemmata a search may hold before it gives up.
const CAPACITY: usize = 3_000_000;

#[derive(Debug)]
pub enum Outcome {
    Proved(Proof),
    /// Some path has no connection, however many copies are made: the axioms have a model.
    Open,
    /// Every path was closed, but no tableau could be built from that. It is a bug.
    NoTableau,
}

/// Searches for a connection proof of the matrix.
pub fn prove(terms: &Terms, matrix: &[Clause], budget: &Budget) -> Result<Outcome, Interrupted> {
    let mut ground = Ground::new(terms);
    let rules = Rules::new(matrix, &mut ground);
    let mut search = Search::default();
    let mut level = 0;
    loop {
        budget.check()?;
        let path = match search.run(&ground, budget)? {
            search::Ending::Open(path) => path,
            search::Ending::Closed(hints) => {
                let proof = prove_grounded(ground.into_grounding(hints), budget)?;
                return Ok(proof.map_or(Outcome::NoTableau, Outcome::Proved));
            }
        };
        let guide = Guide::Path { path: &path, level };
        let Some(tree) = Copying::new(&rules, &mut ground, guide, budget).run()? else { continue };
        let model = if tree.blocking.is_empty() {
            Some(tree)
        } else {
            Copying::new(&rules, &mut ground, Guide::Fold(&tree), budget).run()?
        };
        match model {
            Some(model) if rules.is_whole && model.is_whole => return Ok(Outcome::Open),
            Some(_) => return Err(Interrupted::AtLimit(Limit::Counting)),
            None => level += 1,
        }
    }
}

/// Reads the clock now and then.
struct Meter<'a> {
    budget: &'a Budget,
    steps: u32,
}

impl Meter<'_> {
    fn step(&mut self, held: usize) -> Result<(), Interrupted> {
        self.steps = self.steps.wrapping_add(1);
        match held > CAPACITY {
            true => Err(Interrupted::AtLimit(Limit::Instances)),
            false if self.steps.is_multiple_of(256) => self.budget.check(),
            false => Ok(()),
        }
    }
}
