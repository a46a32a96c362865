//! Takes the steps out of a derivation that are the calculus's business, not the reader's.

use owl_lsp_matrix::{Atom, Concept, Theory};
use owl_lsp_terms::Keyword;

use super::referents::Referents;
use crate::derivation::{DerivedFact, ForwardDerivation, ProofBranch, ProofCase, RuleApplication};
use crate::proof_view::ProofView;

pub(crate) fn simplify(referents: &Referents, derivation: &mut ForwardDerivation) {
    let ForwardDerivation { facts, root } = derivation;
    let mut pending: Vec<&mut ProofBranch> = vec![root];
    while let Some(branch) = pending.pop() {
        while drop_evident_cases(referents.proof, facts, branch) {}
        if branch.cases.is_empty()
            && let Some(earlier) = earlier_clash(referents, facts, &branch.end)
        {
            branch.deductions.retain(|fact| !branch.end.premises.contains(fact));
            branch.end = earlier;
        }
        pending.extend(branch.cases.iter_mut().map(|case| &mut case.branch));
    }
}

/// Counting offers cases such as "a Cow that it keeps is not among the things that it keeps". Says
/// whether only one other was left, which then goes on the branch.
fn drop_evident_cases(
    proof: ProofView,
    facts: &mut [DerivedFact],
    branch: &mut ProofBranch,
) -> bool {
    if proof.theory(branch.end.instance) != Some(Theory::Counting) {
        return false;
    }
    branch.cases.retain(|ProofCase { assumed, branch }| {
        !(branch.end.premises.first() == Some(assumed) && refutes_itself(proof, facts, &branch.end))
    });
    let is_alone = branch.cases.len() == 1;
    let Some(case) = branch.cases.pop_if(|_| is_alone) else { return false };
    facts[case.assumed].cause = Some(std::mem::replace(&mut branch.end, case.branch.end));
    branch.deductions.push(case.assumed);
    branch.deductions.extend(case.branch.deductions);
    branch.cases = case.branch.cases;
    branch.untold_cases = case.branch.untold_cases;
    true
}

/// Whether the clash is that a neighbour is, by its very promise, among those it should be outside.
fn refutes_itself(proof: ProofView, facts: &[DerivedFact], clash: &RuleApplication) -> bool {
    let Some((&first, others)) = clash.premises.split_first() else { return false };
    let is_witness = |rule: &RuleApplication| proof.theory(rule.instance) == Some(Theory::Witness);
    is_witness(clash)
        && matches!(facts[first].literal.atom, Atom::Is(Concept::Surplus(_), _))
        && others.iter().all(|&other| facts[other].cause.as_ref().is_some_and(is_witness))
}

/// The cause of the clash's first premise, if a reader sees the contradiction there already.
fn earlier_clash(
    referents: &Referents,
    facts: &[DerivedFact],
    clash: &RuleApplication,
) -> Option<RuleApplication> {
    let proof = referents.proof;
    let DerivedFact { literal, cause } = &facts[*clash.premises.first()?];
    let cause = cause.as_ref()?;
    let is_evident = match proof.theory(clash.instance)? {
        // "Meg does not have the age 5, so 5 is not 5, but it is".
        Theory::Values => {
            let keyword = proof.keyword(cause.instance)?;
            clash.premises.len() == 1
                && (keyword == Keyword::NegativeDataPropertyAssertion
                    || referents.is_trivial(&literal.complement()))
        }
        _ => {
            proof.theory(cause.instance) == Some(Theory::Counting)
                && refutes_itself(proof, facts, clash)
        }
    };
    is_evident.then(|| cause.clone())
}
