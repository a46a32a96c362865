//! From the axioms that closed a search to a minimal set of them, and a checked proof.

use std::sync::Arc;
use std::time::Duration;

use owl_lsp_checker::CheckedProof;
use owl_lsp_matrix::{Budget, Clause, Interrupted, normalize};
use owl_lsp_models::{Core, Outcome, Program, Question, Search, ground};
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::compile;
use crate::naming::cite_names;
use crate::necessity::necessary;
use crate::{Explanation, Goal, Refutation};

/// Showing that an axiom is needed takes a model, which may be harder to find than the conflict.
const TIME_FOR_ONE_AXIOM: Duration = Duration::from_secs(5);
/// Each of very many axioms takes a search, so one that drops none for this long ends the shrinking.
const PATIENCE_WITH_MANY: Duration = Duration::from_secs(2);
const MANY_AXIOMS: usize = 200;
/// Larger conflicts are not searched for smaller ones inside them.
const MOST_AXIOMS_TO_COMPARE: usize = 300;

pub(crate) struct Explainer {
    terms: Arc<Terms>,
    budget: Budget,
    clauses: FxHashMap<Term, Vec<Clause>>,
    muted: Vec<Term>,
}

impl Explainer {
    pub fn new(terms: Arc<Terms>, budget: &Budget) -> Explainer {
        Explainer {
            terms,
            budget: budget.clone(),
            clauses: FxHashMap::default(),
            muted: Vec::new(),
        }
    }

    /// Lets an axiom name its individuals, and say nothing about them.
    pub fn mute(&mut self, axiom: Term) {
        self.clauses.insert(axiom, Vec::new());
        self.muted.push(axiom);
    }

    /// The axioms of `core` contradict each of the suppositions.
    pub fn explain(&mut self, goal: Goal, suppositions: Vec<Vec<Term>>, core: Core) -> Explanation {
        self.normalize(&core.axioms, &suppositions);
        let (mut axioms, mut minimal) = self.shrink(core.axioms, &suppositions);
        if minimal && self.muted.iter().any(|axiom| axioms.contains(axiom)) {
            // What a muted axiom says may make others needless.
            let mut unmuted = Explainer::new(self.terms.clone(), &self.budget);
            unmuted.normalize(&axioms, &suppositions);
            let (needed, is_sure) = unmuted.shrink(axioms.clone(), &suppositions);
            minimal = is_sure && needed.len() == axioms.len();
        }
        axioms.sort_unstable();
        let refutations = suppositions.into_iter().map(|supposed| {
            let matrix: Vec<Clause> = self.matrix(&supposed, &axioms).cloned().collect();
            let proof = self.prove(&supposed, &axioms, &matrix).ok().flatten();
            Refutation { supposed, matrix, proof }
        });
        Explanation { goal, refutations: refutations.collect(), axioms, minimal }
    }

    fn normalize(&mut self, axioms: &[Term], suppositions: &[Vec<Term>]) {
        for &axiom in axioms.iter().chain(suppositions.iter().flatten()) {
            self.clauses.entry(axiom).or_insert_with(|| normalize(&self.terms, axiom).clauses);
        }
    }

    fn matrix<'a>(
        &'a self,
        supposed: &'a [Term],
        axioms: &'a [Term],
    ) -> impl Iterator<Item = &'a Clause> + Clone {
        supposed.iter().chain(axioms).flat_map(|axiom| &self.clauses[axiom])
    }

    fn program(&self, supposed: &[Term], axioms: &[Term]) -> Program {
        let mut program = compile(&self.terms, self.matrix(supposed, axioms)).0;
        if program.has_guarded_joins() {
            for &axiom in supposed.iter().chain(axioms) {
                self.terms.for_each_entity(axiom, &mut |entity, kind| {
                    if kind == EntityKind::Individual {
                        program.add_individual(entity);
                    }
                });
            }
        }
        program
    }

    fn refute(
        &self,
        supposed: &[Term],
        axioms: &[Term],
        budget: &Budget,
    ) -> Result<Option<Core>, Interrupted> {
        let program = self.program(supposed, axioms);
        let mut search = Search::tracing(&program);
        if search.consistency(budget)? == Outcome::Open {
            return Ok(None);
        }
        let mut core = search.core();
        if program.has_guarded_joins() {
            let unnamed = core.individuals.iter().copied().collect();
            let candidates = supposed.iter().chain(axioms).copied();
            cite_names(&self.terms, &mut core.axioms, unnamed, candidates);
        }
        Ok(Some(core))
    }

    /// The axioms that refute every supposition, if `axioms` do.
    fn used(
        &self,
        suppositions: &[Vec<Term>],
        axioms: &[Term],
        budget: &Budget,
    ) -> Result<Option<FxHashSet<Term>>, Interrupted> {
        let mut used = FxHashSet::default();
        for supposed in suppositions {
            let Some(core) = self.refute(supposed, axioms, &budget.within(TIME_FOR_ONE_AXIOM))?
            else {
                return Ok(None);
            };
            used.extend(core.axioms);
        }
        Ok(Some(used))
    }

    /// Drops axioms while the rest still do. Also says whether each that is left is known to be needed.
    fn shrink(&self, mut untried: Vec<Term>, suppositions: &[Vec<Term>]) -> (Vec<Term>, bool) {
        // The result should not depend on the path that a search happened to take.
        untried.sort_unstable();
        untried.dedup();
        let (mut kept, mut minimal, mut is_fresh) = (Vec::new(), true, true);
        // The proof matters more, so half of the time is left for it.
        let budget = self.budget.half();
        let (mut batch, mut patience) = (1, budget.within(PATIENCE_WITH_MANY));
        while !untried.is_empty() {
            if (if untried.len() > MANY_AXIOMS { &patience } else { &budget }).check().is_err() {
                return ([kept, untried].concat(), false);
            }
            if std::mem::take(&mut is_fresh) {
                let all = [&kept[..], &untried].concat();
                let needed: FxHashSet<Term> = suppositions
                    .iter()
                    .flat_map(|supposed| necessary(self.matrix(supposed, &[]), &all, &self.clauses))
                    .collect();
                kept.extend(untried.extract_if(.., |axiom| needed.contains(axiom)));
                continue;
            }
            batch = batch.min(untried.len());
            let rest = &untried[..untried.len() - batch];
            match self.used(suppositions, &[&kept[..], rest].concat(), &budget) {
                Ok(Some(used)) => {
                    untried = rest.iter().copied().filter(|axiom| used.contains(axiom)).collect();
                    (batch, is_fresh) = (batch * 2, true);
                    patience = budget.within(PATIENCE_WITH_MANY);
                }
                _ if batch > 1 => batch /= 2,
                outcome => {
                    minimal &= outcome.is_ok();
                    kept.extend(untried.pop());
                }
            }
        }
        (kept, minimal)
    }

    fn prove(
        &self,
        supposed: &[Term],
        axioms: &[Term],
        matrix: &[Clause],
    ) -> Result<Option<CheckedProof>, Interrupted> {
        let program = self.program(supposed, axioms);
        let mut search = Search::tracing(&program).without_lifting();
        if search.consistency(&self.budget)? == Outcome::Open {
            return Ok(None);
        }
        let core = search.core();
        let Some(grounding) = ground(self.terms.clone(), matrix, &core, &self.budget)? else {
            return Ok(None);
        };
        let proof = owl_lsp_prover::prove_grounded(grounding, &self.budget)?;
        Ok(proof.and_then(|proof| owl_lsp_checker::check(&self.terms, matrix, proof).ok()))
    }

    /// The classes that some of the last explanation's axioms make empty, each with those used.
    pub fn empty_classes(&self, axioms: &[Term], except: Option<Term>) -> Vec<(Term, Vec<Term>)> {
        let mut classes = Vec::new();
        for &axiom in axioms.iter().filter(|_| axioms.len() <= MOST_AXIOMS_TO_COMPARE) {
            self.terms.for_each_entity(axiom, &mut |entity, kind| {
                classes.extend((kind == EntityKind::Class).then_some(entity))
            });
        }
        classes.sort_unstable();
        classes.dedup();
        classes.retain(|&class| class != vocabulary::NOTHING && Some(class) != except);
        if classes.is_empty() {
            return Vec::new();
        }
        let program = self.program(&[], axioms);
        let budget = self.budget.within(TIME_FOR_ONE_AXIOM);
        let mut search = Search::tracing(&program);
        let cause = |class: Term| {
            let inside = &[program.find_class(class)?];
            let outcome = search.ask(Question { subject: None, inside, outside: &[] }, &budget);
            if outcome.is_err() {
                search = Search::tracing(&program);
            }
            (outcome == Ok(Outcome::Closed)).then(|| (class, search.core().axioms))
        };
        classes.into_iter().filter_map(cause).collect()
    }
}
