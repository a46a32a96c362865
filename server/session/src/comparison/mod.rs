//! What follows from one version of an ontology and not from another.

mod links;

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Report, Undecided, Verdict};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

pub use self::links::{Consequence, Consequences, Link};
use crate::axioms::StatedLinks;
use crate::questions::inferred::InferredFact;
use crate::session::ReasoningSession;

/// Whatever comes in twos has the old version first.
pub struct InferredDifference {
    /// On consistency alone.
    pub reports: [Arc<Report>; 2],
    /// What was lost, and what was gained.
    pub consequences: Result<[Consequences; 2], Undecided>,
}

impl InferredDifference {
    /// `changed` are the logical axioms that only one session has. Where both sessions have work to
    /// do, the old one does it on a thread of its own.
    pub fn between(
        terms: &Terms,
        sessions: &mut [ReasoningSession; 2],
        changed: [Vec<Term>; 2],
        budget: &Budget,
    ) -> InferredDifference {
        if changed.iter().all(Vec::is_empty) {
            let report = sessions[1].consistency(budget);
            let reports = [report.clone(), report];
            return InferredDifference { reports, consequences: Ok(Default::default()) };
        }
        let reports = on_both(sessions, |session| session.consistency(budget));
        let mut found = changed.map(|axioms| stated_outright(terms, axioms));
        let is_inconsistent = reports.each_ref().map(|it| it.verdict == Verdict::Inconsistent);
        let mut open = reports.iter().filter(|it| it.verdict != Verdict::Inconsistent);
        let finished = match (open.find_map(|report| report.stopped), is_inconsistent) {
            (Some(cause), _) => Err(cause),
            (None, [false, false]) => compare(terms, sessions, &mut found, budget),
            (None, [true, true]) => Ok(()),
            (None, [_, is_new]) => {
                found[usize::from(is_new)].add_inconsistency();
                Ok(())
            }
        };
        InferredDifference { reports, consequences: finished.map(|()| found) }
    }
}

fn stated_outright(terms: &Terms, mut axioms: Vec<Term>) -> Consequences {
    axioms.sort_unstable();
    let mut found = Consequences::default();
    for axiom in axioms {
        for (class, parent) in StatedLinks::of_class_axiom(terms, axiom) {
            found.stated.entry(Link { class, parent }).or_insert(axiom);
        }
    }
    found
}

fn compare(
    terms: &Terms,
    sessions: &mut [ReasoningSession; 2],
    found: &mut [Consequences; 2],
    budget: &Budget,
) -> Result<(), Undecided> {
    let [old, new] = on_both(sessions, |it| it.taxonomy(budget, &mut |_, _| {}));
    let (old, new) = (old?, new?);
    found[0].add_links(terms, &old, &new, budget)?;
    found[1].add_links(terms, &new, &old, budget)?;
    for (session, found) in sessions.iter_mut().zip(found) {
        find_roots(session, &mut found.facts, &budget.half());
    }
    Ok(())
}

fn find_roots(session: &mut ReasoningSession, facts: &mut [Consequence], budget: &Budget) {
    if !facts.iter().any(|it| matches!(it.fact, InferredFact::Empty(_))) {
        return;
    }
    let report = session.check(budget, &mut |_, _| {}, &mut |_| {});
    let roots = report.derived.iter().filter_map(|it| match report.conflicts[it.root].goal() {
        Goal::Unsatisfiable(root) => Some((it.class, root)),
        _ => None,
    });
    let roots: FxHashMap<Term, Term> = roots.collect();
    for consequence in facts {
        if let InferredFact::Empty(class) = consequence.fact {
            consequence.root = roots.get(&class).copied();
        }
    }
}

/// Side by side, if a second thread may work.
fn on_both<T: Send>(
    sessions: &mut [ReasoningSession; 2],
    ask: impl Fn(&mut ReasoningSession) -> T + Sync,
) -> [T; 2] {
    let mut answers = owl_lsp_threads::map(sessions.iter_mut(), ask).into_iter();
    [(); 2].map(|()| answers.next().expect("each session answers"))
}
