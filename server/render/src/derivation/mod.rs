//! A reading order for a proof.
//!
//! A connection tableau runs backwards from its start clause. People read forwards, so the proof's
//! ground instances are chained as rules, from what is given to the clash, with a split into cases
//! at each disjunction that matters.

mod chaining;
mod folding;
mod propagation;

use std::collections::VecDeque;

use owl_lsp_matrix::{Literal, Proof};
use rustc_hash::FxHashSet;

use self::folding::Folding;
use self::propagation::Unconditional;
use crate::proof_view::InstanceIndex;

/// An index into [`ForwardDerivation::facts`].
pub(crate) type FactIndex = usize;

#[derive(Debug)]
pub(crate) struct ForwardDerivation {
    pub facts: Vec<DerivedFact>,
    pub root: ProofBranch,
}

#[derive(Debug)]
pub(crate) struct DerivedFact {
    pub literal: Literal,
    /// None for what a case assumes, or knows because an earlier case failed.
    pub cause: Option<RuleApplication>,
}

#[derive(Debug)]
pub(crate) struct ProofBranch {
    /// Only those that the end needs, each after its premises.
    pub deductions: Vec<FactIndex>,
    /// Without cases this is the clash. With them it is the disjunction that they come from.
    pub end: RuleApplication,
    pub cases: Vec<ProofCase>,
    /// How many more cases there are, which fail as well.
    pub untold_cases: usize,
}

#[derive(Debug)]
pub(crate) struct ProofCase {
    pub assumed: FactIndex,
    pub branch: ProofBranch,
}

/// An instance of the proof, with the facts that make some of its literals true.
#[derive(Clone, Debug)]
pub(crate) struct RuleApplication {
    pub instance: InstanceIndex,
    pub premises: Vec<FactIndex>,
    /// The fact that introduced the Skolem term which an unconditional rule is applied to.
    pub introduction: Option<FactIndex>,
}

impl RuleApplication {
    pub fn needs(&self) -> impl DoubleEndedIterator<Item = FactIndex> {
        self.introduction.into_iter().chain(self.premises.iter().copied())
    }
}

impl ForwardDerivation {
    /// None if the cases are too many to read.
    pub fn new(proof: &Proof) -> Option<ForwardDerivation> {
        // A proof may apply a rule to a Skolem term that it never introduces.
        let derive = |folding: &Folding| {
            [Unconditional::AwaitSkolemTerms, Unconditional::FireAtOnce]
                .into_iter()
                .find_map(|unconditional| chaining::derive(proof, folding, unconditional).ok())
        };
        // It may also need the alternatives one by one.
        let folding = Some(Folding::new(proof)).filter(|it| !it.is_empty());
        folding.and_then(|it| derive(&it)).or_else(|| derive(&Folding::default()))
    }

    /// The instances that it uses, each once, in reading order.
    pub fn instances(&self) -> Vec<InstanceIndex> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![&self.root];
        while let Some(branch) = pending.pop() {
            let deductions = branch.deductions.iter().filter_map(|&fact| self.cause(fact));
            let used = deductions.chain([&branch.end]).map(|application| application.instance);
            order.extend(used.filter(|&instance| seen.insert(instance)));
            pending.extend(branch.cases.iter().rev().map(|case| &case.branch));
        }
        order
    }

    pub fn literal(&self, fact: FactIndex) -> &Literal {
        &self.facts[fact].literal
    }

    pub fn cause(&self, fact: FactIndex) -> Option<&RuleApplication> {
        self.facts[fact].cause.as_ref()
    }

    pub fn premises(&self, application: &RuleApplication) -> Vec<&Literal> {
        application.premises.iter().map(|&fact| self.literal(fact)).collect()
    }

    /// All the facts that it rests on, each once, and the nearer ones first.
    pub fn support(&self, application: &RuleApplication) -> impl Iterator<Item = &Literal> {
        let mut pending: VecDeque<FactIndex> = application.needs().collect();
        let mut seen: FxHashSet<FactIndex> = pending.iter().copied().collect();
        std::iter::from_fn(move || {
            let fact = pending.pop_front()?;
            let earlier = self.cause(fact).into_iter().flat_map(RuleApplication::needs);
            pending.extend(earlier.filter(|&it| seen.insert(it)));
            Some(self.literal(fact))
        })
    }

    /// What each of the branch's cases assumes.
    pub fn assumptions<'d>(&'d self, branch: &ProofBranch) -> impl Iterator<Item = &'d Literal> {
        branch.cases.iter().map(|case| self.literal(case.assumed))
    }
}
