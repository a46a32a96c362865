//! Intersections and unions as predicates: "is a Cat and a Pet", "either is a Cat or eats a Bone".

use owl_lsp_terms::vocabulary;

use super::expression::English;
use super::grammar::VerbForm::{self, Plural};
use super::grammar::VerbPolarity::{Affirmative, Negative};
use super::grammar::{all_of, all_predicates, any_of, any_predicate, conjugate, indefinite, list};
use crate::description::{Description, Junction};

/// In English nothing shows where a list of predicates ends that is nested more deeply.
const DEEPEST_LIST: usize = 1;
/// A longer list of predicates repeats their verb.
const MOST_SHARING_A_VERB: usize = 3;

impl English<'_> {
    /// An intersection or a union, or the complement of one.
    pub(super) fn junction(self, description: Description, form: VerbForm) -> String {
        let Some(Junction { needs_all, members }) = Junction::of(self.terms, description) else {
            return self.of_type(description, form);
        };
        if let [only] = members[..] {
            return self.predicate(only, form);
        }
        if self.are_names(&members) {
            return self.junction_of_names(needs_all, &members, form);
        }
        if self.depth > DEEPEST_LIST {
            return self.of_type(description, form);
        }
        let said = members.iter().map(|&member| match Junction::of(self.terms, member) {
            Some(_) => self.deeper().deeper().predicate(member, form),
            None => self.deeper().predicate(member, form),
        });
        match (needs_all, members.len() <= MOST_SHARING_A_VERB) {
            (true, true) => all_predicates(said.collect()),
            (false, true) => any_predicate(said.collect()),
            (true, false) => list(said, "and"),
            (false, false) => any_of(said),
        }
    }

    /// Whether they are all named classes or datatypes, or all complements of such.
    pub(super) fn are_names(self, members: &[Description]) -> bool {
        members.iter().all(|member| {
            self.is_iri(member.term)
                && !vocabulary::is_top_or_bottom(member.term)
                && member.negated == members[0].negated
        })
    }

    pub(super) fn junction_of_names(
        self,
        needs_all: bool,
        members: &[Description],
        form: VerbForm,
    ) -> String {
        let be = conjugate("is", form, Affirmative);
        let names = members.iter().map(|member| self.name(member.term));
        let nouns = names.clone().map(|name| indefinite(&name));
        match (needs_all, members.iter().any(|member| member.negated)) {
            (true, true) => format!("{be} neither {}", list(nouns, "nor")),
            (false, true) => format!("{} {}", conjugate("is", form, Negative), all_of(nouns)),
            (true, false) if form == Plural => format!("{be} of type {}", list(names, "and")),
            (true, false) if self.depth > 0 && members.len() == 2 => {
                format!("{be} {}", all_of(nouns))
            }
            (true, false) => format!("{be} {}", list(nouns, "and")),
            (false, false) if form == Plural => {
                let types = if members.len() > 2 { "one of the types" } else { "type" };
                format!("{be} of {types} {}", list(names, "or"))
            }
            (false, false) => format!("{be} {}", any_of(nouns)),
        }
    }
}
