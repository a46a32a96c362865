//! Does it follow, and why?

use std::collections::VecDeque;
use std::sync::Arc;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_models::{Core, Outcome, Question, Search};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::FxHashSet;

use crate::denial::{Denials, conclusion_denials, denials, member_of};
use crate::knowledge::Knowledge;
use crate::{Answer, Explanation, Goal, Reasoner, SUPPOSED};

impl Knowledge {
    /// Runs `ask` on the axioms with a change, which is then undone.
    pub fn supposing<T>(
        &mut self,
        added: &[Term],
        removed: &[Term],
        ask: impl FnOnce(&mut Knowledge) -> T,
    ) -> T {
        let (added, removed) = self.change(added, removed);
        let answer = ask(self);
        self.change(&removed, &added);
        answer
    }

    /// The axioms that contradict every one of the denials.
    fn refute_all(&mut self, denials: &Denials, budget: &Budget) -> Answer<Core> {
        let (mut all, mut is_known) = (Core::default(), true);
        for supposed in denials {
            let answer = self.supposing(supposed, &[], |knowledge| {
                let mut search = Search::tracing(&knowledge.program);
                match search.consistency(budget) {
                    Ok(Outcome::Closed) => Answer::Yes(search.core()),
                    Ok(Outcome::Open) if knowledge.is_whole() => Answer::No,
                    Ok(Outcome::Open) | Err(Interrupted) => Answer::Unknown,
                }
            });
            match answer {
                Answer::Yes(core) => {
                    all.axioms.extend(core.axioms.into_iter().filter(|&axiom| self.has(axiom)));
                    all.individuals.extend(core.individuals);
                }
                Answer::No => return Answer::No,
                Answer::Unknown => is_known = false,
            }
        }
        if is_known { Answer::Yes(all) } else { Answer::Unknown }
    }

    /// As `refute_all`, and for an empty class without touching the program.
    fn refute_goal(&mut self, goal: Goal, denials: &Denials, budget: &Budget) -> Answer<Core> {
        if let Goal::Unsatisfiable(class) = goal
            && let Some(concept) = self.program.find_class(class)
        {
            let mut search = Search::tracing(&self.program);
            if search.ask(Question { subject: None, inside: &[concept], outside: &[] }, budget)
                == Ok(Outcome::Closed)
            {
                return Answer::Yes(search.core());
            }
        }
        self.refute_all(denials, budget)
    }
}

impl Reasoner {
    /// Whether all of `axioms` follow. Their anonymous individuals are read as "there is some".
    pub fn entails(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        if self.prepare(budget).is_err() {
            return Answer::Unknown;
        }
        let stated: Vec<Term> =
            axioms.iter().copied().filter(|&axiom| !self.knowledge.has(axiom)).collect();
        let (denials, is_whole) = conclusion_denials(&self.knowledge.terms, &stated);
        match self.knowledge.refute_all(&denials, budget) {
            Answer::Yes(_) if is_whole => Answer::Yes(()),
            Answer::No => Answer::No,
            Answer::Yes(_) | Answer::Unknown => Answer::Unknown,
        }
    }

    /// Up to `most` explanations with different minimal sets, none of which uses an axiom of `without`.
    pub fn explain(
        &mut self,
        goal: Goal,
        without: &[Term],
        most: usize,
        budget: &Budget,
    ) -> Answer<Vec<Arc<Explanation>>> {
        let terms = self.knowledge.terms.clone();
        let denials = match goal {
            Goal::Inconsistent => Some(vec![Vec::new()]),
            Goal::Unsatisfiable(class) => Some(vec![vec![member_of(&terms, class)]]),
            Goal::Entailed(axiom) if asks_for_some(&terms, axiom) => {
                let (denials, is_whole) = conclusion_denials(&terms, &[axiom]);
                is_whole.then_some(denials)
            }
            Goal::Entailed(axiom) => denials(&terms, axiom),
        };
        let (Some(denials), true) =
            (denials, self.prepare(budget).is_ok() || goal == Goal::Inconsistent)
        else {
            return Answer::Unknown;
        };
        let restored = if goal == Goal::Inconsistent { self.set_aside.clone() } else { Vec::new() };
        let restored: Vec<Term> =
            restored.into_iter().filter(|axiom| !without.contains(axiom)).collect();
        let mut explainer = self.explainer(budget);
        self.knowledge.supposing(&restored, without, |knowledge| {
            // Every other minimal set lacks an axiom of each one found so far.
            let mut found: Vec<Arc<Explanation>> = Vec::new();
            let (mut pending, mut seen) = (VecDeque::from([Vec::new()]), FxHashSet::default());
            let mut dead_ends: Vec<Vec<Term>> = Vec::new();
            while let Some(left_out) = pending.pop_front().filter(|_| found.len() < most.max(1)) {
                if dead_ends.iter().any(|end| end.iter().all(|axiom| left_out.contains(axiom))) {
                    continue;
                }
                let known = found
                    .iter()
                    .position(|it| it.axioms.iter().all(|axiom| !left_out.contains(axiom)));
                let at = match known.ok_or_else(|| {
                    knowledge.supposing(&[], &left_out, |rest| {
                        match rest.refute_goal(goal, &denials, budget) {
                            Answer::Yes(mut core) => {
                                let is_cited = rest.cite_individuals(&mut core, &[]);
                                if is_cited || left_out.is_empty() {
                                    Answer::Yes(core)
                                } else {
                                    Answer::No
                                }
                            }
                            other => other,
                        }
                    })
                }) {
                    Ok(at) => at,
                    Err(Answer::Yes(core)) => {
                        found.push(Arc::new(explainer.explain(goal, denials.clone(), core)));
                        found.len() - 1
                    }
                    Err(Answer::No) if found.is_empty() => return Answer::No,
                    Err(_) => {
                        dead_ends.push(left_out);
                        continue;
                    }
                };
                if budget.check().is_err() || found.len() >= most {
                    break;
                }
                for &axiom in &found[at].axioms {
                    let mut next = [&left_out[..], &[axiom]].concat();
                    next.sort_unstable();
                    pending.extend(seen.insert(next.clone()).then_some(next));
                }
            }
            if found.is_empty() { Answer::Unknown } else { Answer::Yes(found) }
        })
    }
}

/// Whether the axiom has anonymous individuals that belong to no file.
fn asks_for_some(terms: &Terms, axiom: Term) -> bool {
    terms
        .any_leaf(axiom, |leaf| matches!(terms.node(leaf), Node::Anonymous { scope: SUPPOSED, .. }))
}
