//! The clashes of counts, keys and equations.

use owl_lsp_matrix::{Atom, Concept, Count, Literal, Neighbours, Role, Theory};
use owl_lsp_terms::Keyword;

use super::clash::ClashWriter;
use crate::derivation::{FactIndex, RuleApplication};
use crate::dl::key_properties;
use crate::english::English;
use crate::english::grammar::VerbForm::Conditional;
use crate::english::grammar::{all_predicates, list};
use crate::narration::pigeonhole::Crowd;
use crate::narration::referents::Referents;
use crate::narration::referents::Setting::Standalone;
use crate::narration::statement::{FactWriter, Predication};
use crate::narration::theories::{at_least, at_most, few_values, same_and_different, second_bound};
use crate::proof_view::InstanceIndex;

/// "there would be 13 different individuals, but only 12 members of Month".
pub(super) fn overcrowding(referents: &Referents, instance: InstanceIndex) -> Option<String> {
    let crowd = Crowd::of(referents, instance)?;
    Some(match crowd.promise() {
        Some(promise) => {
            let promise = FactWriter::new(referents, Conditional, Standalone).state(&[&promise]);
            format!("{promise}, but there are {}", crowd.holes())
        }
        None => format!("there would be {}, but {}", crowd.pigeons(), crowd.holes()),
    })
}

impl ClashWriter<'_, '_> {
    /// "mill has at most one year, but 1901 and 1910 differ".
    pub fn equality(&self, clash: &RuleApplication) -> Option<String> {
        let pair = same_and_different(self.referents, self.derivation, clash)?;
        let [first, second] = pair.map(|slot| self.is.name(slot));
        let cause = self.cause_of_equation(clash);
        let limit = cause.and_then(|cause| self.limit(cause));
        let is_distinct = self.proof.theory(clash.instance) == Some(Theory::Distinct);
        let at_least = self.derivation.premises(clash).first().copied().filter(|_| is_distinct);
        Some(match (limit, at_least) {
            (Some(limit), Some(at_least)) => {
                let at_least = self.would.predication(at_least);
                let limit = match at_least.subject == limit.subject {
                    true => limit.predicate,
                    false => self.is.with_subject(&limit),
                };
                format!("{}, but {limit}", self.would.with_subject(&at_least))
            }
            (None, Some(at_least)) => {
                format!("{}, but two of them would be the same", self.would.state(&[at_least]))
            }
            (Some(limit), None) => {
                format!("{}, but {first} and {second} differ", self.is.with_subject(&limit))
            }
            (None, None) => {
                let key = self.key(cause.unwrap_or(clash));
                let key = key.map(|key| format!(" by their key {key}")).unwrap_or_default();
                format!("{first} and {second} would be the same{key}, but they differ")
            }
        })
    }

    /// Follows the latest equation among the premises back through substitutions, to the rule that
    /// gave it or else to the last substitution.
    fn cause_of_equation<'d>(&'d self, clash: &'d RuleApplication) -> Option<&'d RuleApplication> {
        let is_equation = |&index: &FactIndex| {
            let fact = self.derivation.literal(index);
            fact.positive
                && matches!(fact.atom, Atom::Equal(..))
                && !self.referents.is_trivial(fact)
        };
        let earlier = |application: &RuleApplication| {
            self.derivation.cause(application.premises.iter().copied().filter(is_equation).max()?)
        };
        let mut cause = earlier(clash)?;
        while self.proof.theory(cause.instance) == Some(Theory::Substitution)
            && let Some(next) = earlier(cause)
        {
            cause = next;
        }
        Some(cause)
    }

    fn key(&self, cause: &RuleApplication) -> Option<String> {
        let English { terms, dl, .. } = self.referents.english;
        let axiom = self.proof.clause(cause.instance)?.axiom;
        let (Keyword::HasKey, [_, lists @ ..]) = terms.applied(axiom)? else { return None };
        Some(list(key_properties(terms, lists).into_iter().map(|key| dl.term(key)), "and"))
    }

    /// Of the thing whose count makes two neighbours the same, that it "has at most one year".
    fn limit(&self, cause: &RuleApplication) -> Option<Predication> {
        let premises = self.derivation.premises(cause);
        if self.proof.theory(cause.instance) == Some(Theory::AtMost) {
            return Some(self.is.predication(premises.first()?));
        }
        let atoms = premises.iter().map(|premise| &premise.atom);
        let edges: Vec<&Atom> =
            atoms.clone().filter(|it| matches!(it, Atom::Related(..))).collect();
        let [
            &Atom::Related(property, sort, from, to),
            &Atom::Related(other, _, other_from, other_to),
        ] = edges[..]
        else {
            return None;
        };
        let is_key = atoms.clone().any(|atom| matches!(atom, Atom::Is(Concept::Named, _)));
        let inverse = from != other_from;
        if property != other || is_key || (inverse && to != other_to) {
            return None;
        }
        let (subject, neighbour) = if inverse { (to, from) } else { (from, to) };
        let filler = atoms.rev().find_map(|atom| match *atom {
            Atom::Is(Concept::Name(name), slot) if slot == neighbour && slot != subject => {
                Some(name)
            }
            _ => None,
        });
        let of = Neighbours { role: Role { property, inverse, sort }, filler };
        let atom = Atom::Is(Concept::AtMost(Count { number: 1, of }), subject);
        Some(self.is.predication(&Literal { positive: true, atom }))
    }

    /// "it would have at least 3 children, but has at most 2 children".
    pub fn too_many(&self, end: &RuleApplication) -> Option<String> {
        let counting = match self.proof.theory(end.instance)? {
            Theory::Pigeonhole => return overcrowding(self.referents, end.instance),
            Theory::Counting | Theory::AtMost | Theory::Product => end,
            Theory::Witness | Theory::Beyond => self.derivation.cause(*end.premises.first()?)?,
            _ => return None,
        };
        let premises = self.derivation.premises(counting);
        let counts = |count: fn(&Literal) -> Option<&Count>, writer: FactWriter| {
            let counts = premises.iter().filter(|premise| count(premise).is_some());
            all_predicates(counts.map(|fact| writer.predication(fact).predicate).collect())
        };
        let first = premises.first()?;
        let subject = self.is.name(first.atom.slots().next()?);
        match self.proof.theory(counting.instance)? {
            Theory::Counting => {
                let mut causes = counting.premises.iter().flat_map(|&it| self.derivation.cause(it));
                let limit = causes.find_map(|cause| few_values(self.referents, cause.instance));
                let limit = limit.unwrap_or_else(|| counts(at_most, self.is));
                Some(format!("{subject} {}, but {limit}", counts(at_least, self.would)))
            }
            Theory::Product => {
                let each = second_bound(self.proof.instance(counting.instance).literals.last()?)?;
                let atom = Atom::Is(Concept::AtMost(each), first.atom.slots().next()?);
                let each = self.is.predication(&Literal { positive: true, atom }).predicate;
                let (least, most) = (counts(at_least, self.would), counts(at_most, self.is));
                Some(format!("{subject} {least}, but {most}, of which each {each}"))
            }
            Theory::AtMost => {
                let more = self.would.predication(&first.complement()).predicate;
                Some(format!("{subject} {more}, but {}", counts(at_most, self.is)))
            }
            _ => None,
        }
    }
}
