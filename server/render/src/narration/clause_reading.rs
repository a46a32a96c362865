//! What a clause says where a step uses it.

use owl_lsp_matrix::{Clause, InstanceSource, Literal, Name, Slot};
use owl_lsp_terms::vocabulary::{
    BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, NOTHING, THING, TOP_OBJECT_PROPERTY,
};
use owl_lsp_terms::{Keyword, Term};

use super::origins::{conjunct_used, is_guard};
use super::referents::{Referents, Setting};
use super::used_part::UsedPart;
use crate::derivation::{ForwardDerivation, RuleApplication};
use crate::description::Description;
use crate::english::English;
use crate::english::axiom::{disjointness, inclusion};
use crate::english::grammar::VerbForm::Singular;

const THING_IS_EMPTY: &str = "owl:Thing is stated to be empty, but something must exist";

pub(super) enum ClauseReading<'a> {
    /// One thing fits a description, by assertion or because of the established membership `guard`.
    Requirement { subject: Slot, guard: Option<&'a Literal>, description: Description },
    /// Everything in `sub` fits `sup`. The step applies this to `subject`.
    Inclusion { subject: Slot, sub: Term, sup: Description },
    /// Nothing is in both classes.
    Disjoint([Term; 2]),
    /// Any other statement about everything.
    General(String),
}

impl<'a> ClauseReading<'a> {
    /// None for a theory rule, and for a clause that only recognizes or rules out an expression.
    pub fn of(
        referents: &Referents<'a>,
        derivation: &ForwardDerivation,
        application: &RuleApplication,
    ) -> Option<Self> {
        let (Referents { english, proof, .. }, instance) = (referents, application.instance);
        let (clause, ground) = (proof.clause(instance)?, proof.instance(instance));
        if let Some(meaning) = built_in_meaning(clause) {
            return Some(Self::General(meaning.into()));
        }
        let subject = match &ground.source {
            InstanceSource::Clause { binding, .. } => binding.first().copied(),
            _ => None,
        };
        // A clause that is used backwards denies its first condition, so it must not assume that.
        let established = ground
            .literals
            .first()
            .filter(|first| derivation.premises(application).contains(first));
        if let Some(Name::Below(expression)) = clause.defines {
            // The first literal is the fresh name.
            let description = conjunct_used(english.terms, expression.into(), clause, 1);
            return established.and(Some(Self::Requirement {
                subject: subject?,
                guard: None,
                description,
            }));
        }
        Some(match (UsedPart::of(*proof, instance)?, subject) {
            (UsedPart::Inclusion { sub, sup }, Some(subject)) => {
                let guard = established.filter(|_| is_guard(english.terms, clause, sub));
                Self::of_inclusion(*english, subject, guard, sub, sup)
            }
            (UsedPart::Assertion { description, .. }, Some(subject)) => {
                Self::Requirement { subject, guard: None, description }
            }
            (part, _) => Self::of_statement(*english, &part),
        })
    }

    fn of_inclusion(
        english: English,
        subject: Slot,
        guard: Option<&'a Literal>,
        sub: Term,
        sup: Description,
    ) -> Self {
        match (sub, sup == Description::of(NOTHING)) {
            (THING, true) => Self::General(THING_IS_EMPTY.into()),
            (_, true) if english.is_iri(sub) => {
                Self::General(format!("{} is stated to be empty", english.name(sub)))
            }
            _ if guard.is_some() => Self::Requirement { subject, guard, description: sup },
            _ => Self::Inclusion { subject, sub, sup },
        }
    }

    fn of_statement(english: English, part: &UsedPart) -> Self {
        use Keyword::*;
        let UsedPart::Axiom(keyword, arguments) = part else {
            return Self::General(part.claim(english));
        };
        match (keyword, &arguments[..]) {
            (DisjointClasses, &[first, second]) => Self::Disjoint([first, second]),
            (EquivalentClasses, [THING, NOTHING] | [NOTHING, THING]) => {
                Self::General(THING_IS_EMPTY.into())
            }
            (ObjectPropertyRange | InverseObjectProperties | SymmetricObjectProperty, _) => {
                Self::General(part.brief_claim(english))
            }
            _ => Self::General(part.claim(english)),
        }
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
            Self::Inclusion { sub, sup, .. } => inclusion(referents.english, *sub, *sup),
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
