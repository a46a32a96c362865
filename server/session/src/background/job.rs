//! The kinds of work that a worker is given.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::Term;

use crate::questions::equivalences::UnstatedEquivalence;
use crate::questions::hierarchy::ClassHierarchy;
use crate::questions::repairs::Repair;
use crate::questions::types::IndividualTypes;
use crate::session::ReasoningSession;

pub enum Job {
    /// Consistency, and the satisfiability of every class.
    Check,
    Question(QuestionJob),
    Idle(IdleJob),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuestionId(pub u64);

/// Work that a caller waits for.
pub struct QuestionJob {
    pub id: QuestionId,
    pub answer: Answerer,
}

/// Delivers its answer unless the budget was cancelled, and says whether it did.
pub type Answerer = Box<dyn FnMut(&mut ReasoningSession, &Budget) -> bool + Send>;

/// Work that is done while there is no question, and whose result is kept.
#[derive(Clone)]
pub enum IdleJob {
    Repairs { conflict: Arc<Justification>, suspects: Vec<Term>, urgency: Urgency },
    Hierarchy,
    Equivalences,
    Types,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    /// Nobody has asked yet.
    Speculative,
    /// Somebody waits for it, so it cancels speculative work.
    Awaited,
}

/// A hierarchy or types that could not be decided are `None`.
pub enum IdleResult {
    Repairs { conflict: Arc<Justification>, suspects: Vec<Term>, repairs: Arc<[Repair]> },
    Hierarchy(Option<Arc<ClassHierarchy>>),
    Equivalences(Arc<[UnstatedEquivalence]>),
    Types(Option<Arc<IndividualTypes>>),
}

impl IdleJob {
    pub fn urgency(&self) -> Urgency {
        match self {
            IdleJob::Repairs { urgency, .. } => *urgency,
            _ => Urgency::Speculative,
        }
    }

    /// Whether doing one makes the other needless.
    pub fn is_same(&self, other: &IdleJob) -> bool {
        match (self, other) {
            (
                IdleJob::Repairs { conflict, suspects, .. },
                IdleJob::Repairs { conflict: other, suspects: others, .. },
            ) => Arc::ptr_eq(conflict, other) && suspects == others,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub fn run(&self, session: &mut ReasoningSession, budget: &Budget) -> IdleResult {
        let unwatched = &mut |_, _| {};
        match self {
            IdleJob::Repairs { conflict, suspects, .. } => IdleResult::Repairs {
                repairs: session.repairs(conflict, suspects, budget).into(),
                conflict: conflict.clone(),
                suspects: suspects.clone(),
            },
            IdleJob::Hierarchy => IdleResult::Hierarchy(session.hierarchy(budget, unwatched).ok()),
            IdleJob::Equivalences => {
                let found = session.equivalences(budget, unwatched).unwrap_or_default();
                IdleResult::Equivalences(found.into())
            }
            IdleJob::Types => IdleResult::Types(session.types(budget, unwatched).ok()),
        }
    }
}
