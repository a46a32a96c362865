//! What all questions share: an answer, the reasons for having none, and progress.

use owl_lsp_checker::Rejection;
use owl_lsp_matrix::Interrupted;

#[derive(Clone, Debug)]
#[must_use]
pub enum Answer<T> {
    Yes(T),
    No,
    Unknown(Undecided),
}

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecided {
    Interrupted(Interrupted),
    /// The question is outside OWL 2 DL, or its answer would be no but an axiom is left out.
    Unsupported,
    /// The axioms are still inconsistent after as many conflicts as possible were set aside.
    TooManyInconsistencies,
    Bug(Bug),
}

/// What cannot happen if the reasoner is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bug {
    SearchesDisagree,
    ProofRejected,
}

impl Undecided {
    /// Also logs it.
    pub(crate) fn searches_disagree(how: &str) -> Undecided {
        tracing::error!("bug in owl-lsp: two searches disagree: {how}");
        Undecided::Bug(Bug::SearchesDisagree)
    }

    /// Also logs it.
    pub(crate) fn proof_rejected(rejection: Rejection) -> Undecided {
        tracing::error!("bug in owl-lsp: the checker rejected a proof: {rejection}");
        Undecided::Bug(Bug::ProofRejected)
    }

    /// Whether asking again with more time may help.
    pub fn is_cut_short(self) -> bool {
        matches!(self, Undecided::Interrupted(Interrupted::OutOfTime | Interrupted::Cancelled))
    }

    /// The cause to report of two: one that more time may remove comes first.
    pub(crate) fn or_earlier(self, earlier: Option<Undecided>) -> Undecided {
        earlier.filter(|earlier| earlier.is_cut_short() || !self.is_cut_short()).unwrap_or(self)
    }
}

impl From<Interrupted> for Undecided {
    fn from(cause: Interrupted) -> Undecided {
        Undecided::Interrupted(cause)
    }
}

/// Told how many steps of how many are done. It is called often, so it should be cheap.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize);
