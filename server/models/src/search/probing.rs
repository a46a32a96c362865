//! Failed-literal probing: decide a literal, and either learn from its conflict or take it back.
//!
//! It adds nothing but learned clauses, so whatever is probed, the answer stays the same.

use owl_lsp_matrix::Interrupted;

use super::ModelSearch;
use super::agenda::AgendaTask;
use super::rules::{self, AboxState, RuleResult, RuleStop, Tableau};
use super::sat::Lit;

pub(super) enum ProbeStop {
    /// The search has left the level of the probes, or must do so, and goes on by itself.
    Overtaken,
    Interrupted(Interrupted),
}

pub(super) type ProbeResult<T = ()> = Result<T, ProbeStop>;

/// A search that stays on one level, and is propagated there between calls.
pub(super) struct Prober<'s, 'p> {
    search: &'s mut ModelSearch<'p>,
    assumption: Lit,
    level: usize,
}

impl<'s, 'p> Prober<'s, 'p> {
    pub fn new(search: &'s mut ModelSearch<'p>, assumption: Lit) -> Self {
        Prober { level: search.tableau.atoms.current_level(), search, assumption }
    }

    pub fn tableau(&self) -> &Tableau<'p> {
        &self.search.tableau
    }

    pub fn tableau_mut(&mut self) -> &mut Tableau<'p> {
        &mut self.search.tableau
    }

    pub fn query_level(&self) -> usize {
        self.tableau().atoms.level(self.assumption)
    }

    pub fn go_back_to(&mut self, level: usize) -> ProbeResult {
        self.search.tableau.backtrack(level);
        self.level = level;
        self.apply(|_| Ok(()))
    }

    /// Runs a rule, and draws its consequences.
    pub fn apply(&mut self, rule: impl FnOnce(&mut Tableau<'p>) -> RuleResult) -> ProbeResult {
        let result = rule(&mut self.search.tableau);
        self.settle(result)?;
        // A check of a bound may have made a guess.
        (self.depth() == 0).then_some(()).ok_or(ProbeStop::Overtaken)
    }

    pub fn run_task(&mut self, task: AgendaTask) -> ProbeResult {
        let result = rules::run_task(&mut self.search.tableau, &self.search.heuristic, task);
        self.apply(|_| result)
    }

    /// Whether the literal is false, or fails at once, or fails with each of `cases` in turn.
    pub fn refutes(&mut self, lit: Lit, cases: &[Lit]) -> ProbeResult<bool> {
        let mut cases_left = cases;
        loop {
            let atoms = &self.tableau().atoms;
            let next = match (self.depth(), atoms.value(lit)) {
                (0, Some(value)) => return Ok(!value),
                (0, None) => {
                    cases_left = cases;
                    Some(lit)
                }
                (1, _) => {
                    let settled = cases_left.iter().take_while(|&&it| atoms.is_false(it)).count();
                    cases_left = &cases_left[settled..];
                    cases_left.first().copied().filter(|&it| atoms.is_open(it))
                }
                _ => None,
            };
            let Some(next) = next else {
                self.go_back_to(self.level)?;
                return Ok(false);
            };
            self.search.tableau.decide(next);
            self.settle(Ok(()))?;
        }
    }

    /// How many decisions stand above the level of the probes.
    fn depth(&self) -> usize {
        self.tableau().atoms.current_level() - self.level
    }

    /// Learns from conflicts, propagates, and checks bounds and values, until nothing changes.
    fn settle(&mut self, mut last: RuleResult) -> ProbeResult {
        loop {
            match last {
                Ok(()) => {}
                Err(RuleStop::Interrupted(cause)) => return Err(ProbeStop::Interrupted(cause)),
                Err(RuleStop::Conflict(conflict)) => {
                    let jump = self.search.analyse(conflict, self.assumption);
                    let mut jump = jump.ok_or(ProbeStop::Overtaken)?;
                    jump.level = self.tableau().atoms.level(jump.asserted) - 1;
                    self.search.jump_back(jump);
                }
            }
            let ModelSearch { tableau, heuristic, .. } = &mut *self.search;
            if tableau.atoms.current_level() < self.level || tableau.abox == AboxState::Needed {
                return Err(ProbeStop::Overtaken);
            }
            last = rules::propagate(tableau);
            if last.is_ok() {
                if !tableau.agenda.has_urgent() {
                    return Ok(());
                }
                last = rules::run_next_task(tableau, heuristic).map(drop);
            }
        }
    }
}
