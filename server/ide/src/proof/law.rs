//! The part of an axiom that one of its clauses stands for.

use owl_lsp_matrix::vocabulary::NOTHING;
use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Keyword, Literal, Name, Slot, Source, Term};
use rustc_hash::FxHashSet;

use super::cast::Cast;
use crate::notation::english::{Form, Kind};

pub(super) enum Law<'a> {
    /// One thing must be of a kind, because it is in the class `guard` or by assertion.
    Demand { subject: Slot, guard: Option<&'a Literal>, kind: Kind },
    /// Nothing is of both kinds.
    Disjoint(Kind, Kind),
    /// A statement about everything.
    General(String),
}

impl<'a> Cast<'a> {
    /// None for a theory step, and for a clause that only recognizes an expression.
    pub fn law(&self, instance: usize) -> Option<Law<'a>> {
        use Keyword::*;
        let (english, clause) = (self.english, self.clause(instance)?);
        let literals = &self.proof.instances[instance].literals;
        let (keyword, arguments) = english.notation.applied(clause.axiom)?;
        let general = || Some(Law::General(english.claim(clause.axiom)));
        let Source::Clause { binding, .. } = &self.proof.instances[instance].source else {
            let (first, second) = (self.origin(instance, 0)?, self.origin(instance, 1)?);
            return Some(match keyword {
                DifferentIndividuals => {
                    let (first, second) = (english.individual(first), english.individual(second));
                    Law::General(format!("{first} and {second} are different"))
                }
                _ => Law::Disjoint(Kind::of(first), Kind::of(second)),
            });
        };
        let Some(&subject) = binding.first() else { return general() };
        let guard = literals.first().filter(|literal| {
            literal.positive
                && matches!(literal.atom, Atom::Is(Concept::Name(_), at) if at == subject)
        });
        let demand = |guard: Option<&'a Literal>, kind: Kind| {
            let kind = self.conjunct_used(kind, &clause.origins[usize::from(guard.is_some())..]);
            Some(Law::Demand { subject, guard, kind })
        };
        let is_guard = |class: Term| {
            guard.is_some() && english.notation.is_iri(class) && clause.origins[0] == class
        };
        match (clause.defines, keyword, arguments) {
            (Some(Name::Below(signed)), ..) => {
                let kind = self.conjunct_used(signed.into(), clause.origins.get(1..)?);
                Some(Law::Demand { subject, guard: None, kind })
            }
            (Some(_), ..) => None,
            (_, SubClassOf | EquivalentClasses, &[class, NOTHING]) if is_guard(class) => Some(
                Law::General(format!("{} is stated to be empty", english.notation.name(class))),
            ),
            (_, SubClassOf, &[sub, sup]) if is_guard(sub) => demand(guard, Kind::of(sup)),
            (_, SubClassOf, &[sub, sup]) => {
                let sup = self.conjunct_used(
                    Kind::of(sup),
                    &clause.origins[clause.origins.len().max(1) - 1..],
                );
                Some(Law::General(english.inclusion(sub, sup)))
            }
            (_, ClassAssertion, &[class, _]) => demand(None, Kind::of(class)),
            (_, EquivalentClasses | DatatypeDefinition, &[first, second]) => match () {
                _ if is_guard(first) => demand(guard, Kind::of(second)),
                _ if is_guard(second) => demand(guard, Kind::of(first)),
                _ => general(),
            },
            (_, DisjointUnion, &[whole, ref parts @ ..]) if is_guard(whole) => {
                demand(guard, Kind::of(english.notation.terms.apply(ObjectUnionOf, parts)))
            }
            (_, DisjointClasses, members) | (_, DisjointUnion, [_, members @ ..]) => {
                match self.members_used(members, clause)[..] {
                    [first, second] => Some(Law::Disjoint(Kind::of(first), Kind::of(second))),
                    _ => general(),
                }
            }
            _ => general(),
        }
    }

    /// A law in words that hold by themselves: "a Penguin is not a Flier".
    pub fn law_text(&self, law: &Law, subject_text: impl Fn(Slot) -> String) -> String {
        match law {
            Law::Demand { subject, guard, kind } => {
                let subject = guard
                    .and_then(|guard| self.class_of(guard))
                    .unwrap_or_else(|| subject_text(*subject));
                format!("{subject} {}", self.english.predicate(*kind, Form::One))
            }
            Law::Disjoint(first, second) => self.english.exclusion(&[*first, *second]),
            Law::General(text) => text.clone(),
        }
    }

    /// "a Penguin", if the literal says that something is one.
    pub fn class_of(&self, literal: &Literal) -> Option<String> {
        let noun = self.english.noun(kind_of(literal)?.1)?;
        Some(crate::notation::english::grammar::indefinite(&noun))
    }

    /// The made-up neighbour that a clause brings in, or says something of.
    pub fn witness(&self, instance: usize) -> Option<Slot> {
        let Source::Clause { binding, .. } = &self.proof.instances[instance].source else {
            return None;
        };
        let arguments = &self.clause(instance)?.arguments;
        let at = arguments.iter().rposition(|argument| matches!(argument, Argument::Apply(..)))?;
        binding.get(at).copied()
    }

    /// The things that a kind asks for, all of which hold.
    pub fn conjuncts(&self, kind: Kind) -> Vec<Kind> {
        use Keyword::*;
        let (mut found, mut pending) = (Vec::new(), vec![kind]);
        while let Some(kind) = pending.pop() {
            let kind = self.english.plain(kind);
            match (self.english.notation.applied(kind.term), kind.negated) {
                (Some((ObjectIntersectionOf, members)), false)
                | (Some((ObjectUnionOf, members)), true) => {
                    pending.extend(members.iter().rev().map(|&term| Kind { term, ..kind }));
                }
                _ => found.push(kind),
            }
        }
        found
    }

    /// The one conjunct that holds all the origins, else the whole kind.
    fn conjunct_used(&self, kind: Kind, origins: &[Term]) -> Kind {
        let origins: Vec<Term> =
            origins.iter().map(|&term| self.english.plain(Kind::of(term)).term).collect();
        let conjuncts = self.conjuncts(kind);
        let is_origin = |conjunct: &&Kind| origins.first() == Some(&conjunct.term);
        let holds_all = |conjunct: &&Kind| {
            let parts = self.parts(conjunct.term);
            origins.iter().all(|origin| parts.contains(origin))
        };
        let exact = conjuncts.iter().filter(is_origin).find(holds_all);
        let used = exact.or_else(|| conjuncts.iter().find(holds_all));
        used.copied().filter(|_| !origins.is_empty()).unwrap_or(kind)
    }

    fn members_used(&self, members: &[Term], clause: &Clause) -> Vec<Term> {
        let stated: Vec<Term> =
            members.iter().copied().filter(|m| clause.origins.contains(m)).collect();
        match (members, &stated[..]) {
            (_, [_, _]) => stated,
            ([_, _], _) if clause.literals.iter().all(|literal| literal.positive) => {
                members.to_vec()
            }
            _ => Vec::new(),
        }
    }

    /// An expression with all its subexpressions.
    fn parts(&self, term: Term) -> FxHashSet<Term> {
        let (mut parts, mut pending) = (FxHashSet::default(), vec![term]);
        while let Some(term) = pending.pop() {
            if parts.insert(term) {
                pending.extend(
                    self.english.notation.applied(term).map_or(&[][..], |applied| applied.1),
                );
            }
        }
        parts
    }
}

/// The subject of a literal about a name, and the kind that it is said to be.
pub(super) fn kind_of(literal: &Literal) -> Option<(Slot, Kind)> {
    match literal.atom {
        Atom::Is(Concept::Name(name), slot) => {
            Some((slot, Kind::from(name).negated_if(!literal.positive)))
        }
        _ => None,
    }
}

/// Whether a fact goes without saying.
pub(super) fn is_trivial(literal: &Literal) -> bool {
    match literal.atom {
        Atom::Is(Concept::Named, _) => true,
        Atom::Equal(first, second) => first == second,
        _ => false,
    }
}
