//! Finds the subexpressions of an axiom that a clause's literals came from.

use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Literal, Name, Slot};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use crate::description::Description;

/// The slot of a clause's first argument, which is what its axiom speaks of.
const SUBJECT: Slot = 0;

/// Whether the clause starts with the condition that its subject is in this named class.
pub(super) fn is_guard(terms: &Terms, clause: &Clause, class: Term) -> bool {
    let is_membership = |literal: &Literal| {
        literal.positive && matches!(literal.atom, Atom::Is(Concept::Name(_), SUBJECT))
    };
    terms.iri_of(class).is_some()
        && clause.literals.first().is_some_and(is_membership)
        && clause.origins[0] == class
}

/// Whether the clause can put its subject in this named class.
pub(super) fn concludes(terms: &Terms, clause: &Clause, class: Term) -> bool {
    let mut literals = clause.literals.iter().zip(&clause.origins);
    terms.iri_of(class).is_some()
        && literals.any(|(literal, &origin)| {
            !literal.positive && origin == class && literal.atom.slots().eq([SUBJECT])
        })
}

/// The two members of an equivalence that a clause relates. One is always the first named member.
pub(super) fn equated_pair(terms: &Terms, members: &[Term], clause: &Clause) -> Option<[Term; 2]> {
    if let &[first, second] = members {
        return Some([first, second]);
    }
    let named = *members.iter().find(|&&member| terms.iri_of(member).is_some())?;
    let mut origins = origins(terms, clause, 0);
    origins.retain(|origin| origin.term != named);
    let fitting = members.iter().filter(|&&member| member != named).filter_map(|&member| {
        let mut parts = Description::of(member).subexpressions(terms);
        parts.extend(Description::of(member).complement().subexpressions(terms));
        origins.iter().all(|origin| origin.is_among(&parts)).then_some((parts.len(), member))
    });
    Some([named, fitting.min()?.1])
}

/// The subexpression that a literal came from.
struct LiteralOrigin {
    term: Term,
    /// Whether the axiom has it negated, if the literal tells.
    negated: Option<bool>,
}

impl LiteralOrigin {
    fn new(terms: &Terms, literal: &Literal, origin: Term) -> LiteralOrigin {
        use Keyword::*;
        let term = Description::of(origin).normalized(terms).term;
        let has_its_sign = match (&literal.atom, terms.applied(term)) {
            (Atom::Is(Concept::Name(Name::Class(class)), _), _) => *class == term,
            (Atom::Related(..), Some((ObjectSomeValuesFrom | DataSomeValuesFrom, _)))
            | (Atom::Related(..), Some((ObjectHasValue | DataHasValue | ObjectHasSelf, _))) => true,
            _ => false,
        };
        LiteralOrigin { term, negated: has_its_sign.then_some(literal.positive) }
    }

    fn is_among(&self, parts: &FxHashSet<Description>) -> bool {
        let part = Description::of(self.term);
        match self.negated {
            Some(negated) => parts.contains(&Description { negated, ..part }),
            None => parts.contains(&part) || parts.contains(&part.complement()),
        }
    }
}

fn origins(terms: &Terms, clause: &Clause, skipped: usize) -> Vec<LiteralOrigin> {
    let literals = clause.literals.iter().zip(&clause.origins).skip(skipped);
    literals.map(|(literal, &origin)| LiteralOrigin::new(terms, literal, origin)).collect()
}

/// The conjunct that the clause's literals after the `skipped` came from, else the whole.
pub(super) fn conjunct_used(
    terms: &Terms,
    whole: Description,
    clause: &Clause,
    skipped: usize,
) -> Description {
    let origins = origins(terms, clause, skipped);
    let fitting = whole.conjuncts(terms).into_iter().filter_map(|conjunct| {
        let parts = conjunct.subexpressions(terms);
        origins.iter().all(|origin| origin.is_among(&parts)).then_some((parts.len(), conjunct))
    });
    let smallest = fitting.min_by_key(|&(size, _)| size).filter(|_| !origins.is_empty());
    smallest.map_or(whole, |(_, conjunct)| conjunct)
}

/// The subclass and superclass in the half of an equivalence that a clause stands for, if its
/// signs tell.
pub(super) fn direction_used(
    terms: &Terms,
    [left, right]: [Term; 2],
    clause: &Clause,
) -> Option<[Term; 2]> {
    let origins = origins(terms, clause, 0);
    let mut fitting = [[left, right], [right, left]].into_iter().filter(|&[sub, sup]| {
        let mut parts = Description::of(sub).complement().subexpressions(terms);
        parts.extend(Description::of(sup).subexpressions(terms));
        origins.iter().all(|origin| origin.is_among(&parts))
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The two members of a list that a clause relates.
pub(super) fn pair_used(members: &[Term], clause: &Clause) -> Option<[Term; 2]> {
    let used: Vec<Term> =
        members.iter().copied().filter(|member| clause.origins.contains(member)).collect();
    let is_all_positive = || clause.literals.iter().all(|literal| literal.positive);
    used.try_into().ok().or_else(|| members.try_into().ok().filter(|_| is_all_positive()))
}

/// The two disjoint classes that best account for the literals. One member may be inside another.
pub(super) fn disjoint_pair(terms: &Terms, members: &[Term], clause: &Clause) -> Option<[Term; 2]> {
    let origins = origins(terms, clause, 0);
    let opened = owl_lsp_matrix::members(members).into_iter().filter_map(|member| {
        let parts = Description::of(member).complement().subexpressions(terms);
        // An enumerated individual leaves no literal: the clause is about it.
        let is_used = origins.iter().any(|origin| origin.is_among(&parts))
            || matches!(clause.arguments[0], Argument::Constant(it) if terms.mentions(member, it));
        is_used.then_some((member, parts))
    });
    let opened: Vec<_> = opened.collect();
    let pairs = opened
        .iter()
        .enumerate()
        .flat_map(|(at, first)| opened[at + 1..].iter().map(move |second| [first, second]));
    let best = pairs.min_by_key(|[(_, first), (_, second)]| {
        let left_out = origins.iter().filter(|it| !it.is_among(first) && !it.is_among(second));
        (left_out.count(), first.len() + second.len())
    });
    Some(best?.map(|(member, _)| *member))
}
