//! The hierarchy after an edit, and how it differs from the one before.

use owl_lsp_matrix::{Caveat, Clause};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::{RoleHierarchy, RoleId};

/// `sub ⊑ sup`.
#[derive(Clone, Copy)]
pub(crate) struct SubRole {
    pub sub: RoleId,
    pub sup: RoleId,
}

pub(crate) struct RevisedHierarchy {
    /// Each role has its old number.
    pub roles: RoleHierarchy,
    pub caveats: Vec<(Term, Caveat)>,
    /// What is stated now and was not before, and the other way round.
    pub gained: Vec<SubRole>,
    pub lost: Vec<SubRole>,
}

/// Properties, each with its inverse.
pub(crate) struct RoleSet(Vec<bool>);

impl RoleSet {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn contains(&self, role: RoleId) -> bool {
        self.0.get(role.forward().index()).is_some_and(|&it| it)
    }
}

type StatedInclusion<'a> = (&'a [RoleId], RoleId);

impl RoleHierarchy {
    /// Gives nothing if an automaton was too large, or if the top property comes or goes.
    pub fn revised<'a>(
        &self,
        clauses: impl Iterator<Item = &'a Clause>,
    ) -> Option<RevisedHierarchy> {
        let mut roles = RoleHierarchy::default();
        for &property in &self.properties {
            roles.id(property);
        }
        let caveats = roles.state(clauses);
        if self.has_oversized_automaton || roles.top_property_axiom != self.top_property_axiom {
            return None;
        }
        let (before, after) = (self.stated(), roles.stated());
        let mut outdated = FxHashSet::default();
        // On the way up from a lost inclusion, the last one that is lost too is listed itself.
        for &(_, role) in before.symmetric_difference(&after) {
            if !outdated.contains(&role) {
                outdated.extend(roles.dependent_roles(role));
            }
        }
        let (gained, lost) =
            (sub_roles(after.difference(&before)), sub_roles(before.difference(&after)));
        let kept = self.automata.iter().filter(|(role, _)| !outdated.contains(role));
        roles.automata = kept.map(|(&role, automaton)| (role, automaton.clone())).collect();
        Some(RevisedHierarchy { roles, caveats, gained, lost })
    }

    fn stated(&self) -> FxHashSet<StatedInclusion<'_>> {
        self.inclusions.iter().map(|it| (&it.word[..], it.role)).collect()
    }

    /// The properties that imply one of these roles, in either direction.
    pub fn properties_below(&self, mut pending: Vec<RoleId>) -> RoleSet {
        let mut is_below = vec![false; if pending.is_empty() { 0 } else { self.len() }];
        while let Some(role) = pending.pop() {
            if !std::mem::replace(&mut is_below[role.forward().index()], true) {
                pending.extend(&self.below[role.index()]);
            }
        }
        RoleSet(is_below)
    }
}

fn sub_roles<'a>(inclusions: impl Iterator<Item = &'a StatedInclusion<'a>>) -> Vec<SubRole> {
    let simple = inclusions.filter(|(word, _)| word.len() == 1);
    simple.map(|&(word, sup)| SubRole { sub: word[0], sup }).collect()
}
