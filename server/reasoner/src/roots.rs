//! Tells the classes that are empty by their own fault from those that only follow them.

use std::sync::Arc;
use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{ConceptId, ContextId, Outcome, Question, Search};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::culprits::merge_conflicts;
use crate::denial::member_of;
use crate::knowledge::Knowledge;
use crate::satisfiability::{Status, Statuses};
use crate::{Derived, Explanation, Goal, Reasoner, Report};

/// A class's explanation, with the other classes that those axioms make empty too.
#[derive(Clone)]
pub(crate) struct Cause {
    pub explanation: Arc<Explanation>,
    pub also_empty: Vec<Term>,
}

/// An empty class, as a vertex of the graph of "needs a member of".
struct Empty {
    term: Term,
    concept: ConceptId,
    size: usize,
    /// The empty classes that it needs a member of, and those that need one of it.
    needs: Vec<usize>,
    needed_by: Vec<usize>,
    /// Its label breaks a constraint that no empty superclass breaks.
    has_own_clash: bool,
    /// The class with a cause of its own that it is put down to.
    root: Option<usize>,
}

/// How long the test for a second, separate fault may take.
const SECOND_FAULT_TIME: Duration = Duration::from_millis(200);

impl Reasoner {
    pub(crate) fn report_classes(
        &mut self,
        statuses: &Statuses,
        report: &mut Report,
        budget: &Budget,
    ) {
        let is_open = |status| matches!(status, Status::Open | Status::TooHard);
        report.open = self
            .knowledge
            .classes
            .iter()
            .filter(|it| is_open(statuses.of(it.concept)))
            .map(|it| it.term)
            .collect();
        let mut empties = empties(&self.knowledge, statuses);
        let positions: FxHashMap<Term, usize> =
            empties.iter().zip(0..).map(|(empty, at)| (empty.term, at)).collect();
        let mut muted = FxHashSet::default();
        let mut causes: Vec<(usize, Cause)> = Vec::new();

        // Those that need no other come first. What a cycle leaves over is taken in the last pass.
        let mut order: Vec<usize> = (0..empties.len()).collect();
        order.sort_by_key(|&at| (empties[at].size, empties[at].term));
        let passes: [fn(&Empty) -> bool; 3] =
            [|it| it.needs.is_empty(), |it| it.has_own_clash, |it| it.root.is_none()];
        for (pass, is_candidate) in passes.into_iter().enumerate() {
            for &at in &order {
                let empty = &empties[at];
                if !is_candidate(empty)
                    || pass == 1 && empty.needs.is_empty()
                    || budget.is_cancelled()
                {
                    continue;
                }
                let muting = empty.root.is_some().then_some(&muted);
                if let Some(cause) = self.cause(empty, muting, budget) {
                    attribute(&mut empties, at, &mut muted);
                    causes.push((at, cause));
                }
            }
        }

        // For each class with a cause, the number of the conflict that reports it.
        let mut numbers: FxHashMap<usize, usize> = FxHashMap::default();
        let mut roots = FxHashSet::default();
        causes.sort_by_key(|(at, cause)| {
            (cause.explanation.axioms.len(), empties[*at].size, empties[*at].term)
        });
        for (at, Cause { explanation, also_empty }) in causes {
            // A conflict that holds an earlier one whole is that one's consequence.
            let inner = also_empty
                .iter()
                .find_map(|class| numbers.get(&empties[*positions.get(class)?].root?))
                .copied();
            let within = || {
                self.inconsistencies
                    .iter()
                    .position(|it| is_subset(&explanation.axioms, &it.explanation.axioms))
            };
            let number = inner.or_else(within).unwrap_or_else(|| {
                roots.insert(at);
                report.conflicts.push(explanation.clone());
                report.conflicts.len() - 1
            });
            numbers.insert(at, number);
        }
        for (_, empty) in empties.iter().enumerate().filter(|(at, _)| !roots.contains(at)) {
            match empty.root.and_then(|root| numbers.get(&root)) {
                Some(&root) => report.derived.push(Derived { class: empty.term, root }),
                None => report.open.push(empty.term),
            }
        }
        merge_conflicts(&self.knowledge.terms, report);
    }

    /// Why the class is empty. With `muting`, only if that does not go through one of those classes.
    fn cause(
        &mut self,
        empty: &Empty,
        muting: Option<&FxHashSet<ConceptId>>,
        budget: &Budget,
    ) -> Option<Cause> {
        let is_current = |cause: &&Cause| {
            cause.explanation.axioms.iter().all(|&axiom| self.knowledge.has(axiom))
        };
        let known = self.causes.get(&empty.term).filter(is_current).cloned();
        if known.is_some() && muting.is_none() {
            return known;
        }
        let mut search = Search::tracing(&self.knowledge.program);
        let mut limit = budget.clone();
        if let Some(muted) = muting {
            (search, limit) =
                (search.muting(muted, empty.concept), budget.within(SECOND_FAULT_TIME));
        }
        let refuted = self.refuted.get(&empty.term).filter(|core| {
            muting.is_none() && core.axioms.iter().all(|&it| self.knowledge.has(it))
        });
        let mut core = match refuted {
            Some(core) => core.clone(),
            None => {
                let question = Question { subject: None, inside: &[empty.concept], outside: &[] };
                (search.ask(question, &limit) == Ok(Outcome::Closed)).then(|| search.core())?
            }
        };
        let mut explainer = self.explainer_with_names(&mut core, budget);
        if let Some(known) =
            known.filter(|known| is_subset(&known.explanation.axioms, &core.axioms))
        {
            return Some(known);
        }
        let supposed = vec![vec![member_of(&self.knowledge.terms, empty.term)]];
        let explanation =
            Arc::new(explainer.explain(Goal::Unsatisfiable(empty.term), supposed, core));
        let classes = explainer.empty_classes(&explanation.axioms, Some(empty.term));
        let cause = Cause { also_empty: classes.into_iter().map(|it| it.0).collect(), explanation };
        if budget.check().is_ok() {
            self.causes.insert(empty.term, cause.clone());
        }
        Some(cause)
    }
}

pub(crate) fn is_subset(part: &[Term], whole: &[Term]) -> bool {
    let whole: FxHashSet<&Term> =
        if part.len() <= whole.len() { whole.iter().collect() } else { return false };
    part.iter().all(|axiom| whole.contains(axiom))
}

/// Makes a class a root, and puts down to it all that need it and have no root yet.
fn attribute(empties: &mut [Empty], root: usize, muted: &mut FxHashSet<ConceptId>) {
    empties[root].root = None;
    let mut pending = vec![root];
    while let Some(at) = pending.pop() {
        if empties[at].root.is_none() {
            empties[at].root = Some(root);
            muted.insert(empties[at].concept);
            pending.extend(&empties[at].needed_by);
        }
    }
}

fn empties(knowledge: &Knowledge, statuses: &Statuses) -> Vec<Empty> {
    let classes: Vec<_> = knowledge
        .classes
        .iter()
        .filter(|class| statuses.of(class.concept) == Status::Empty)
        .collect();
    let positions: FxHashMap<ConceptId, usize> =
        classes.iter().zip(0..).map(|(class, at)| (class.concept, at)).collect();
    let saturation = &knowledge.saturation;
    let empty_in = |context: ContextId| {
        let label =
            saturation.label(context).iter().filter(|&&it| statuses.of(it) == Status::Empty);
        label.filter_map(|concept| positions.get(concept).copied())
    };
    let mut empties: Vec<Empty> = Vec::new();
    for (at, class) in classes.iter().enumerate() {
        let (mut needs, mut has_own_clash, mut size) = (Vec::new(), false, usize::MAX);
        if let Some(context) = class.context {
            size = saturation.label(context).len();
            needs.extend(empty_in(context).filter(|&other| other != at));
            let inherited = needs
                .iter()
                .filter_map(|&other| classes[other].context)
                .filter(|&it| saturation.label(it).len() < size);
            has_own_clash = saturation.clashes(context)
                > inherited.map(|it| saturation.clashes(it)).max().unwrap_or(0);
            let (mut pending, mut seen) = (vec![context], FxHashSet::default());
            while let Some(from) = pending.pop().filter(|_| needs.is_empty()) {
                for next in saturation.successors(from).filter(|&next| seen.insert(next)) {
                    needs.extend(empty_in(next).filter(|&other| other != at));
                    pending.extend(saturation.is_empty(next).then_some(next));
                }
            }
        } else {
            needs.extend(
                knowledge
                    .program
                    .told_superclasses(class.concept)
                    .filter_map(|it| positions.get(&it)),
            );
        }
        empties.push(Empty {
            term: class.term,
            concept: class.concept,
            size,
            needs,
            needed_by: Vec::new(),
            has_own_clash,
            root: None,
        });
    }
    for at in 0..empties.len() {
        for needed in 0..empties[at].needs.len() {
            let needed = empties[at].needs[needed];
            empties[needed].needed_by.push(at);
        }
    }
    empties
}
