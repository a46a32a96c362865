//! The part of an axiom that one of its clauses stands for.

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, InstanceSource, Literal, Name, Slot, Theory,
};
use owl_lsp_terms::vocabulary::{
    BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, NOTHING, THING, TOP_OBJECT_PROPERTY,
};
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::FxHashSet;

use super::cast::{Cast, Reference};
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
        let InstanceSource::Clause { binding, .. } = &self.proof.instances[instance].source else {
            let (first, second) = (self.origin(instance, 0)?, self.origin(instance, 1)?);
            return Some(match keyword {
                DifferentIndividuals => {
                    let (first, second) = (english.individual(first), english.individual(second));
                    Law::General(format!("{first} and {second} are different"))
                }
                _ => Law::Disjoint(Kind::of(first), Kind::of(second)),
            });
        };
        if let Some(meaning) = built_in_meaning(clause) {
            return Some(Law::General(meaning.into()));
        }
        let Some(&subject) = binding.first() else { return general() };
        let guard = literals.first().filter(|literal| {
            literal.positive
                && matches!(literal.atom, Atom::Is(Concept::Name(_), at) if at == subject)
        });
        let demand = |guard: Option<&'a Literal>, kind: Kind| {
            let kind = self.conjunct_used(kind, clause, usize::from(guard.is_some()));
            Some(Law::Demand { subject, guard, kind })
        };
        let is_guard = |class: Term| {
            guard.is_some() && english.notation.is_iri(class) && clause.origins[0] == class
        };
        let concludes = |class: Term| {
            let mut literals = clause.literals.iter().zip(&clause.origins);
            english.notation.is_iri(class)
                && literals.any(|(literal, &origin)| {
                    !literal.positive && origin == class && literal.atom.slots().eq([0])
                })
        };
        match (clause.defines, keyword, arguments) {
            (Some(Name::Below(signed)), ..) => {
                let kind = self.conjunct_used(signed.into(), clause, 1);
                Some(Law::Demand { subject, guard: None, kind })
            }
            (Some(_), ..) => None,
            (_, SubClassOf | EquivalentClasses, &[class, NOTHING]) if is_guard(class) => Some(
                Law::General(format!("{} is stated to be empty", english.notation.name(class))),
            ),
            (_, SubClassOf | EquivalentClasses, [THING, NOTHING] | [NOTHING, THING]) => Some(
                Law::General("owl:Thing is stated to be empty, but something must exist".into()),
            ),
            (_, SubClassOf, &[sub, sup]) if is_guard(sub) => demand(guard, Kind::of(sup)),
            (_, SubClassOf, &[sub, sup]) => {
                let sup =
                    self.conjunct_used(Kind::of(sup), clause, clause.origins.len().max(1) - 1);
                Some(Law::General(english.inclusion(sub, sup)))
            }
            (_, ObjectPropertyRange, &[property, range])
                if english.notation.is_iri(property) && english.noun(Kind::of(range)).is_some() =>
            {
                let [property, range] = [property, range].map(|it| english.notation.name(it));
                Some(Law::General(format!("the range of {property} is {range}")))
            }
            (_, ClassAssertion, &[class, _]) => demand(None, Kind::of(class)),
            (_, EquivalentClasses | DatatypeDefinition, &[first, second]) => match () {
                _ if is_guard(first) => demand(guard, Kind::of(second)),
                _ if is_guard(second) => demand(guard, Kind::of(first)),
                _ if concludes(first) => {
                    Some(Law::General(english.inclusion(second, Kind::of(first))))
                }
                _ if concludes(second) => {
                    Some(Law::General(english.inclusion(first, Kind::of(second))))
                }
                _ => self.direction_used([first, second], clause).or_else(general),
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

    /// "a Penguin is not a Flier", or of one thing "as a Penguin, Pingu is not a Flier".
    pub fn law_text(&self, law: &Law, reference: Reference) -> String {
        match law {
            Law::Demand { subject, guard, kind } => {
                let predicate = self.english.predicate(*kind, Form::One);
                let is_evident =
                    guard.is_some_and(|guard| self.is_anchor(guard) || self.is_own_kind(guard));
                match guard.and_then(|guard| self.class_of(guard)) {
                    Some(class) if is_evident => format!("{class} {predicate}"),
                    Some(class) => {
                        format!("as {class}, {} {predicate}", self.call(*subject, reference))
                    }
                    None => format!("{} {predicate}", self.call(*subject, reference)),
                }
            }
            Law::Disjoint(first, second) => self.english.exclusion(&[*first, *second]),
            Law::General(text) => text.clone(),
        }
    }

    pub fn keyword(&self, instance: usize) -> Option<Keyword> {
        Some(self.english.notation.applied(self.clause(instance)?.axiom)?.0)
    }

    /// "a Penguin", if the literal says that something is one.
    pub fn class_of(&self, literal: &Literal) -> Option<String> {
        let noun = self.english.noun(kind_of(literal)?.1)?;
        Some(crate::notation::english::grammar::indefinite(&noun))
    }

    /// The made-up neighbour that an instance brings in, or says something of.
    pub fn witness(&self, instance: usize) -> Option<Slot> {
        let ground = &self.proof.instances[instance];
        match &ground.source {
            InstanceSource::Clause { binding, .. } => {
                let arguments = &self.clause(instance)?.arguments;
                let at = arguments.iter().rposition(|each| matches!(each, Argument::Apply(..)))?;
                binding.get(at).copied()
            }
            InstanceSource::Theory(Theory::Witness) => ground.literals.last()?.atom.slots().max(),
            _ => None,
        }
    }

    /// Whether a fact is a part of what a made-up neighbour was brought in as.
    pub fn is_own_kind(&self, literal: &Literal) -> bool {
        kind_of(literal).is_some_and(|(slot, kind)| {
            let promised = self.neighbour(slot).map(|(_, promised, _)| self.conjuncts(promised));
            promised.is_some_and(|promised| promised.contains(&self.english.plain(kind)))
        })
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

    /// The conjunct that the clause's literals from `start` on came from, else the whole kind.
    fn conjunct_used(&self, kind: Kind, clause: &Clause, start: usize) -> Kind {
        let wanted = self.signed_origins(clause, start);
        let fitting = self.conjuncts(kind).into_iter().filter_map(|conjunct| {
            let parts = self.parts(conjunct);
            holds_all(&parts, &wanted).then_some((parts.len(), conjunct))
        });
        let smallest = fitting.min_by_key(|&(size, _)| size).filter(|_| !wanted.is_empty());
        smallest.map_or(kind, |(_, conjunct)| conjunct)
    }

    /// The half of an equivalence that a clause stands for, if its signs tell.
    fn direction_used(&self, sides: [Term; 2], clause: &Clause) -> Option<Law<'a>> {
        let wanted = self.signed_origins(clause, 0);
        let mut fitting = [sides, [sides[1], sides[0]]].into_iter().filter(|&[sub, sup]| {
            let mut parts = self.parts(Kind { term: sub, negated: true });
            parts.extend(self.parts(Kind::of(sup)));
            holds_all(&parts, &wanted)
        });
        let [sub, sup] = fitting.next().filter(|_| fitting.next().is_none())?;
        Some(Law::General(self.english.inclusion(sub, Kind::of(sup))))
    }

    /// Where a clause's literals came from, and whether the axiom has that part negated, if known.
    fn signed_origins(&self, clause: &Clause, start: usize) -> Vec<(Term, Option<bool>)> {
        use Keyword::*;
        let signed = |(literal, &origin): (&Literal, &Term)| {
            let term = self.english.plain(Kind::of(origin)).term;
            let keyword = self.english.notation.applied(term).map(|(keyword, _)| keyword);
            let negated = match (&literal.atom, keyword) {
                (Atom::Is(Concept::Name(Name::Class(class)), _), _) if *class == term => {
                    Some(literal.positive)
                }
                (Atom::Related(..), Some(ObjectSomeValuesFrom | DataSomeValuesFrom))
                | (Atom::Related(..), Some(ObjectHasValue | DataHasValue | ObjectHasSelf)) => {
                    Some(literal.positive)
                }
                _ => None,
            };
            (term, negated)
        };
        clause.literals.iter().zip(&clause.origins).skip(start).map(signed).collect()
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

    /// A kind with all its subexpressions, each with the sign that it has there.
    fn parts(&self, kind: Kind) -> FxHashSet<Kind> {
        use Keyword::*;
        let (mut parts, mut pending) = (FxHashSet::default(), vec![kind]);
        while let Some(kind) = pending.pop() {
            let kind = self.english.plain(kind);
            let applied = self.english.notation.applied(kind.term);
            let Some((keyword, members)) = applied.filter(|_| !parts.contains(&kind)) else {
                parts.insert(kind);
                continue;
            };
            parts.insert(kind);
            let flips: &[bool] = match keyword {
                ObjectMaxCardinality | DataMaxCardinality => &[true],
                ObjectExactCardinality | DataExactCardinality => &[false, true],
                _ => &[false],
            };
            for &flip in flips {
                pending.extend(members.iter().map(|&term| Kind { term, ..kind }.negated_if(flip)));
            }
        }
        parts
    }
}

fn holds_all(parts: &FxHashSet<Kind>, wanted: &[(Term, Option<bool>)]) -> bool {
    let has = |term, negated| parts.contains(&Kind { term, negated });
    wanted.iter().all(|&(term, negated)| match negated {
        Some(negated) => has(term, negated),
        None => has(term, true) || has(term, false),
    })
}

/// What a clause says, if it only gives the top or bottom property its meaning.
fn built_in_meaning(clause: &Clause) -> Option<&'static str> {
    let [Literal { positive, .. }] = clause.literals[..] else { return None };
    match (&clause.origins[..], positive) {
        ([TOP_OBJECT_PROPERTY], false) => Some("owl:topObjectProperty relates any two things"),
        ([BOTTOM_OBJECT_PROPERTY], true) => Some("owl:bottomObjectProperty relates nothing"),
        ([BOTTOM_DATA_PROPERTY], true) => Some("owl:bottomDataProperty relates nothing"),
        _ => None,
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
