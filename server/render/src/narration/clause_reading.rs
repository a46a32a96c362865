//! The part of an axiom that one of its clauses stands for.

use owl_lsp_matrix::{Atom, Clause, Concept, InstanceSource, Literal, Name, Slot};
use owl_lsp_terms::vocabulary::{
    BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, NOTHING, THING, TOP_OBJECT_PROPERTY,
};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashSet;

use super::referents::{Referents, Setting};
use crate::description::Description;
use crate::english::English;
use crate::english::axiom::{claim, disjointness, inclusion};
use crate::english::grammar::VerbForm::Singular;
use crate::proof_view::InstanceIndex;

/// The slot of a clause's first argument, which is what its axiom speaks of.
const SUBJECT: Slot = 0;

pub(super) enum ClauseReading<'a> {
    /// One thing must fit a description, by assertion or because of the membership `guard`.
    Requirement { subject: Slot, guard: Option<&'a Literal>, description: Description },
    /// Nothing is in both classes.
    Disjoint([Term; 2]),
    /// A statement about everything.
    General(String),
}

impl<'a> ClauseReading<'a> {
    /// None for a theory rule, and for a clause that only recognizes an expression.
    pub fn of(referents: &Referents<'a>, instance: InstanceIndex) -> Option<Self> {
        let Referents { english, proof, .. } = *referents;
        let clause = proof.clause(instance)?;
        let ground = proof.instance(instance);
        let InstanceSource::Clause { binding, .. } = &ground.source else {
            let pair = [proof.origin(instance, 0)?, proof.origin(instance, 1)?];
            return Some(match proof.keyword(instance)? {
                Keyword::DifferentIndividuals => {
                    let [first, second] = pair.map(|individual| english.individual(individual));
                    Self::General(format!("{first} and {second} are different"))
                }
                _ => Self::Disjoint(pair),
            });
        };
        if let Some(meaning) = built_in_meaning(clause) {
            return Some(Self::General(meaning.into()));
        }
        let Some(&subject) = binding.first() else {
            return Some(Self::General(claim(english, clause.axiom)));
        };
        let guard = ground.literals.first().filter(|literal| {
            literal.positive
                && matches!(literal.atom, Atom::Is(Concept::Name(_), at) if at == subject)
        });
        match clause.defines {
            Some(Name::Below(expression)) => {
                // The first literal is the fresh name.
                let description = conjunct_used(english.terms, expression.into(), clause, 1);
                Some(Self::Requirement { subject, guard: None, description })
            }
            Some(_) => None,
            None => Self::of_axiom(english, clause, subject, guard),
        }
    }

    fn of_axiom(
        english: English,
        clause: &Clause,
        subject: Slot,
        guard: Option<&'a Literal>,
    ) -> Option<Self> {
        use Keyword::*;
        let terms = english.terms;
        let whole_axiom = || Self::General(claim(english, clause.axiom));
        let included = |sub, sup| Self::General(inclusion(english, sub, Description::of(sup)));
        let requirement = |guard: Option<&'a Literal>, class: Term| {
            let skipped = usize::from(guard.is_some());
            let description = conjunct_used(terms, Description::of(class), clause, skipped);
            Self::Requirement { subject, guard, description }
        };
        let is_guard =
            |class: Term| guard.is_some() && english.is_iri(class) && clause.origins[0] == class;
        let concludes = |class: Term| {
            let mut literals = clause.literals.iter().zip(&clause.origins);
            english.is_iri(class)
                && literals.any(|(literal, &origin)| {
                    !literal.positive && origin == class && literal.atom.slots().eq([SUBJECT])
                })
        };
        Some(match terms.applied(clause.axiom)? {
            (SubClassOf | EquivalentClasses, &[class, NOTHING]) if is_guard(class) => {
                Self::General(format!("{} is stated to be empty", english.name(class)))
            }
            (SubClassOf | EquivalentClasses, [THING, NOTHING] | [NOTHING, THING]) => {
                Self::General("owl:Thing is stated to be empty, but something must exist".into())
            }
            (SubClassOf, &[sub, sup]) if is_guard(sub) => requirement(guard, sup),
            (SubClassOf, &[sub, sup]) => {
                let all_but_last = clause.origins.len().saturating_sub(1);
                let sup = conjunct_used(terms, Description::of(sup), clause, all_but_last);
                Self::General(inclusion(english, sub, sup))
            }
            (ObjectPropertyRange, &[property, range])
                if english.is_iri(property) && english.noun(Description::of(range)).is_some() =>
            {
                let [property, range] = [property, range].map(|it| english.name(it));
                Self::General(format!("the range of {property} is {range}"))
            }
            (ClassAssertion, &[class, _]) => requirement(None, class),
            (EquivalentClasses | DatatypeDefinition, &[first, second]) => match () {
                _ if is_guard(first) => requirement(guard, second),
                _ if is_guard(second) => requirement(guard, first),
                _ if concludes(first) => included(second, first),
                _ if concludes(second) => included(first, second),
                _ => direction_used(terms, [first, second], clause)
                    .map_or_else(whole_axiom, |[sub, sup]| included(sub, sup)),
            },
            (DisjointUnion, &[whole, ref parts @ ..]) if is_guard(whole) => {
                requirement(guard, terms.apply(ObjectUnionOf, parts))
            }
            (DisjointClasses, members) | (DisjointUnion, [_, members @ ..]) => {
                pair_used(members, clause).map_or_else(whole_axiom, Self::Disjoint)
            }
            _ => whole_axiom(),
        })
    }

    /// "a Penguin is not a Flier", or of one thing "as a Penguin, Pingu is not a Flier".
    pub fn text(&self, referents: &Referents, setting: Setting) -> String {
        match self {
            Self::Requirement { subject, guard, description } => {
                let predicate = referents.english.predicate(*description, Singular);
                let is_evident = guard.is_some_and(|guard| {
                    referents.is_supposed_membership(guard)
                        || referents.proof.is_promised_filler(guard)
                });
                let subject = referents.name(*subject, setting);
                match guard.and_then(|guard| referents.class_of(guard)) {
                    Some(class) if is_evident => format!("{class} {predicate}"),
                    Some(class) => format!("as {class}, {subject} {predicate}"),
                    None => format!("{subject} {predicate}"),
                }
            }
            Self::Disjoint(classes) => disjointness(referents.english, classes),
            Self::General(text) => text.clone(),
        }
    }

    /// The thing that it puts in `owl:Nothing`, other than by naming a class as empty.
    pub fn subject_in_nothing(&self) -> Option<Slot> {
        match self {
            Self::Requirement { subject, description, .. } if description.is_nothing() => {
                Some(*subject)
            }
            _ => None,
        }
    }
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
fn conjunct_used(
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
fn direction_used(terms: &Terms, [left, right]: [Term; 2], clause: &Clause) -> Option<[Term; 2]> {
    let origins = origins(terms, clause, 0);
    let mut fitting = [[left, right], [right, left]].into_iter().filter(|&[sub, sup]| {
        let mut parts = Description::of(sub).complement().subexpressions(terms);
        parts.extend(Description::of(sup).subexpressions(terms));
        origins.iter().all(|origin| origin.is_among(&parts))
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The two members of a disjointness that a clause sets against each other.
fn pair_used(members: &[Term], clause: &Clause) -> Option<[Term; 2]> {
    let used: Vec<Term> =
        members.iter().copied().filter(|member| clause.origins.contains(member)).collect();
    let is_all_positive = || clause.literals.iter().all(|literal| literal.positive);
    used.try_into().ok().or_else(|| members.try_into().ok().filter(|_| is_all_positive()))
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
