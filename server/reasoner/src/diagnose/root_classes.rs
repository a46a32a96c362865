//! Tells the root unsatisfiable classes, which have a fault of their own, from the derived ones.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_models::{ConceptId, ModelQuery, ModelSearch, SearchOutcome};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::dependencies::{UnsatisfiableClass, dependency_graph};
use super::report::{DerivedClass, Report};
use crate::Undecided;
use crate::justify::{Justification, Justifier, cite_individuals};
use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::{ClassStatuses, UnsatCores};

/// How long the test for a second, separate fault may take.
const SECOND_FAULT_TIME: Duration = Duration::from_millis(200);

/// A class's justification, with the other classes that its axioms make unsatisfiable too.
#[derive(Clone)]
pub(super) struct RootCause {
    pub justification: Arc<Justification>,
    also_unsatisfiable: Vec<Term>,
}

/// By class.
pub(super) type RootCauses = FxHashMap<Term, RootCause>;

pub(super) struct RootFinder<'a> {
    pub kb: &'a KnowledgeBase,
    pub cores: &'a UnsatCores,
    pub causes: &'a mut RootCauses,
    pub budget: &'a Budget,
}

/// Which class with a cause of its own each vertex of the dependency graph is put down to.
struct Attribution {
    roots: Vec<Option<usize>>,
    /// The concepts of the vertices that have a root.
    explained: FxHashSet<ConceptId>,
    causes: Vec<VertexCause>,
    /// By vertex. A cause that is in doubt explains nothing.
    disputed: BTreeMap<usize, Arc<Justification>>,
    /// Why some class got no cause, if one did not.
    failure: Option<Undecided>,
}

struct VertexCause {
    at: usize,
    cause: RootCause,
}

/// The classes that get a cause of their own, in the order in which they are taken.
#[derive(Clone, Copy)]
enum RootCandidates {
    Independent,
    WithOwnClash,
    /// What a cycle of dependencies leaves over.
    Unexplained,
}

impl RootFinder<'_> {
    /// Adds the unsatisfiable classes to a report that holds the inconsistencies.
    pub fn report(mut self, statuses: &ClassStatuses, report: &mut Report) {
        let graph = dependency_graph(self.kb, statuses);
        let positions: FxHashMap<Term, usize> =
            graph.iter().zip(0..).map(|(class, at)| (class.term, at)).collect();
        let Attribution { roots, mut causes, disputed, failure, .. } = self.attribute(&graph);
        causes.sort_by_key(|VertexCause { at, cause }| {
            (cause.justification.axioms().len(), graph[*at].label_size, graph[*at].term)
        });

        disputed.into_values().for_each(|finding| report.add(finding));

        let inconsistency_count = report.conflicts.len();
        // For each class with a cause, the number of the conflict that reports it.
        let mut numbers: FxHashMap<usize, usize> = FxHashMap::default();
        let mut reported = FxHashSet::default();
        for VertexCause { at, cause: RootCause { justification, also_unsatisfiable } } in causes {
            // A conflict that holds an earlier one whole is that one's consequence.
            let inner = also_unsatisfiable
                .iter()
                .find_map(|class| numbers.get(&roots[*positions.get(class)?]?).copied());
            let enclosing = || {
                let mut inconsistencies = report.conflicts[..inconsistency_count].iter();
                inconsistencies.position(|it| justification.is_subset_of(it.axioms()))
            };
            let number = inner.or_else(enclosing).unwrap_or_else(|| {
                reported.insert(at);
                report.conflicts.push(justification.clone());
                report.conflicts.len() - 1
            });
            numbers.insert(at, number);
        }
        for (at, class) in graph.iter().enumerate().filter(|(at, _)| !reported.contains(at)) {
            match roots[at].and_then(|root| numbers.get(&root)) {
                Some(&root) => report.derived.push(DerivedClass { class: class.term, root }),
                None => {
                    report.open.push(class.term);
                    failure.into_iter().for_each(|cause| report.stop(cause));
                }
            }
        }
    }

    fn attribute(&mut self, graph: &[UnsatisfiableClass]) -> Attribution {
        use RootCandidates::*;
        let mut attribution = Attribution {
            roots: vec![None; graph.len()],
            explained: FxHashSet::default(),
            causes: Vec::new(),
            disputed: BTreeMap::new(),
            failure: None,
        };
        let mut order: Vec<usize> = (0..graph.len()).collect();
        order.sort_by_key(|&at| (graph[at].label_size, graph[at].term));
        for candidates in [Independent, WithOwnClash, Unexplained] {
            for &at in &order {
                let (class, has_root) = (&graph[at], attribution.roots[at].is_some());
                let is_candidate = match candidates {
                    Independent => class.dependencies.is_empty(),
                    WithOwnClash => class.has_own_clash && !class.dependencies.is_empty(),
                    Unexplained => !has_root,
                };
                if !is_candidate || self.budget.is_cancelled() {
                    continue;
                }
                match self.cause(class, has_root.then_some(&attribution.explained)) {
                    Ok(Some(cause)) if cause.justification.dispute().is_some() => {
                        attribution.disputed.insert(at, cause.justification);
                    }
                    Ok(Some(cause)) => attribution.add_root(graph, at, cause),
                    // It has no second fault, or none that is quick to find.
                    Ok(None) => {}
                    Err(_) if has_root => {}
                    Err(cause) => attribution.failure = Some(cause.or_earlier(attribution.failure)),
                }
            }
        }
        attribution
    }

    /// Why the class is unsatisfiable, by a way that leads through none of the `avoided` classes.
    fn cause(
        &mut self,
        class: &UnsatisfiableClass,
        avoided: Option<&FxHashSet<ConceptId>>,
    ) -> Result<Option<RootCause>, Undecided> {
        let (kb, budget) = (self.kb, self.budget);
        let known = self.causes.get(&class.term).filter(|it| kb.has_all(it.justification.axioms()));
        if let (Some(known), None) = (known, avoided) {
            return Ok(Some(known.clone()));
        }
        let kept_core =
            self.cores.get(&class.term).filter(|it| avoided.is_none() && kb.has_all(&it.axioms));
        let mut core = match kept_core {
            Some(core) => core.clone(),
            None => {
                let (mut search, mut budget) = (ModelSearch::tracing(&kb.program), budget.clone());
                if let Some(avoided) = avoided {
                    search = search.ignoring(avoided, class.concept);
                    budget = budget.within(SECOND_FAULT_TIME);
                }
                let question = ModelQuery { subject: None, inside: &[class.concept], outside: &[] };
                match search.ask(question, &budget)? {
                    SearchOutcome::Closed => search.unsat_core(),
                    // The way through the avoided classes was the only one.
                    SearchOutcome::Open if avoided.is_some() => return Ok(None),
                    SearchOutcome::Open => {
                        return Err(Undecided::searches_disagree("an empty class has a member"));
                    }
                }
            }
        };
        cite_individuals(kb, &mut core);
        if let Some(known) = known.filter(|known| known.justification.is_subset_of(&core.axioms)) {
            return Ok(Some(known.clone()));
        }
        let mut justifier = Justifier::new(kb.terms.clone(), budget);
        let justification = Arc::new(justifier.justify(Goal::Unsatisfiable(class.term), core));
        let others = justifier.unsatisfiable_classes(justification.axioms(), Some(class.term));
        let also_unsatisfiable = others.into_iter().map(|it| it.class).collect();
        let cause = RootCause { justification, also_unsatisfiable };
        if budget.check().is_ok() {
            self.causes.insert(class.term, cause.clone());
        }
        Ok(Some(cause))
    }
}

impl Attribution {
    /// Puts down to `root` all that depend on it and have no root yet.
    fn add_root(&mut self, graph: &[UnsatisfiableClass], root: usize, cause: RootCause) {
        self.roots[root] = None;
        let mut pending = vec![root];
        while let Some(at) = pending.pop() {
            if self.roots[at].is_none() {
                self.roots[at] = Some(root);
                self.explained.insert(graph[at].concept);
                pending.extend(&graph[at].dependents);
            }
        }
        self.causes.push(VertexCause { at: root, cause });
    }
}
