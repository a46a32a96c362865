//! Leaves out the steps that are the calculus's business, not the reader's.

use owl_lsp_matrix::{Atom, Concept, Theory};
use owl_lsp_terms::Keyword;

use super::cast::Cast;
use super::derivation::{Branch, Derivation, Fact, Inference};

pub(super) fn take(cast: &Cast, derivation: &mut Derivation) {
    let Derivation { facts, root } = derivation;
    let mut pending: Vec<&mut Branch> = vec![root];
    while let Some(branch) = pending.pop() {
        while drop_evident_cases(cast, facts, branch) {}
        if branch.cases.is_empty()
            && let Some(earlier) = earlier_end(cast, facts, &branch.end)
        {
            branch.deductions.retain(|id| !branch.end.premises.contains(id));
            branch.end = earlier;
        }
        pending.extend(branch.cases.iter_mut().map(|(_, case)| case));
    }
}

/// Counting offers cases such as "a Cow that it keeps is not among the things that it keeps". Says
/// whether only one other was left, which then goes on the branch.
fn drop_evident_cases(cast: &Cast, facts: &mut [Fact], branch: &mut Branch) -> bool {
    if cast.theory(branch.end.instance) != Some(Theory::Counting) {
        return false;
    }
    branch.cases.retain(|(assumed, case)| {
        !(case.end.premises.first() == Some(assumed) && refutes_itself(cast, facts, &case.end))
    });
    let is_alone = branch.cases.len() == 1;
    let Some((assumed, case)) = branch.cases.pop_if(|_| is_alone) else { return false };
    facts[assumed].from = Some(std::mem::replace(&mut branch.end, case.end));
    branch.deductions.push(assumed);
    branch.deductions.extend(case.deductions);
    branch.cases = case.cases;
    true
}

/// Whether the clash is that a neighbour is, by its very promise, among those it should be outside.
fn refutes_itself(cast: &Cast, facts: &[Fact], end: &Inference) -> bool {
    let Some((&first, others)) = end.premises.split_first() else { return false };
    let is_witness = |from: &Inference| cast.theory(from.instance) == Some(Theory::Witness);
    is_witness(end)
        && matches!(facts[first].literal.atom, Atom::Is(Concept::Spare(_), _))
        && others.iter().all(|&id| facts[id].from.as_ref().is_some_and(is_witness))
}

fn earlier_end(cast: &Cast, facts: &[Fact], end: &Inference) -> Option<Inference> {
    let Fact { literal, from } = &facts[*end.premises.first()?];
    let from = from.as_ref()?;
    let is_plain = match cast.theory(end.instance)? {
        // "Meg does not have the age 5, so 5 is not 5, but it is".
        Theory::Values => {
            let keyword = cast.keyword(from.instance)?;
            end.premises.len() == 1
                && (keyword == Keyword::NegativeDataPropertyAssertion
                    || cast.is_trivial(&literal.complement()))
        }
        _ => {
            cast.theory(from.instance) == Some(Theory::Counting) && refutes_itself(cast, facts, end)
        }
    };
    is_plain.then(|| from.clone())
}
