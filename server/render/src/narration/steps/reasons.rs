//! Why a step follows, in as few words as the steps before it allow.

use owl_lsp_matrix::{Argument, Atom, Concept, Literal, Slot, Theory};
use owl_lsp_terms::Keyword;

use super::Narrator;
use crate::derivation::RuleApplication;
use crate::description::{Description, Membership};
use crate::english::grammar::VerbForm::Singular;
use crate::english::grammar::VerbPolarity::{self, Affirmative, Negative};
use crate::narration::clause_reading::ClauseReading;
use crate::narration::pigeonhole::Crowd;
use crate::narration::referents::Setting::InSteps;
use crate::narration::statement::Predication;
use crate::narration::theories::{excess, few_values, product_excess};

/// A reader is trusted to remember this many steps, if a clause then says which of them matter.
const REMEMBERED: usize = 4;
/// More are said as the class expression that they add up to.
const MOST_PREMISES_IN_ENGLISH: usize = 6;
/// Opens a supposition that no earlier step need have made.
const IN_A_COUNTEREXAMPLE: &str = "in a counterexample ";

/// "…, so it is a Bird". `polarity` is that of the literal behind the conclusion.
pub(super) fn inference(
    narrator: &mut Narrator,
    cause: &RuleApplication,
    conclusion: &Predication,
    polarity: VerbPolarity,
) -> String {
    let Narrator { referents, proof, derivation, words, .. } = *narrator;
    let premises = derivation.premises(cause);
    let is_about_supposed = referents.supposed_individual == Some(conclusion.subject);
    if proof.is_supposition(cause.instance) && premises.is_empty() {
        let is_first = !std::mem::replace(&mut narrator.has_supposed, true);
        let supposed = words.with_subject(conclusion);
        return match () {
            // What is supposed inside a case would seem to hold only there.
            _ if narrator.transcript.is_in_case() => format!("{IN_A_COUNTEREXAMPLE}{supposed}"),
            _ if is_first && is_about_supposed => {
                format!("take anything that {}", conclusion.predicate)
            }
            _ => format!("suppose that {supposed}"),
        };
    }
    if let &[only] = &premises[..]
        && is_about_supposed
        && !proof.states_supposition(cause.instance)
        && referents.is_supposed_membership(only)
        && let Some(class) = referents.class_of(only)
    {
        return format!("{class} {}", conclusion.predicate);
    }
    let theory_reason = match proof.theory(cause.instance) {
        Some(Theory::AtMost) => premises.first().map(|count| words.state(&[count])),
        Some(Theory::Counting) => Some(excess(&premises)),
        Some(Theory::Product) => product_excess(&proof.instance(cause.instance).literals),
        Some(Theory::Pigeonhole) => {
            Crowd::of(referents, cause.instance).map(|it| format!("there are {}", it.holes()))
        }
        Some(Theory::FewValues) => few_values(referents, cause.instance),
        _ => None,
    };
    if let Some(reason) = theory_reason {
        return format!("{reason}, so {}", words.with_subject(conclusion));
    }
    let stated = words.with_subject(conclusion);
    match ClauseReading::of(referents, derivation, cause) {
        Some(ClauseReading::Inclusion { subject, sub, sup })
            if premises.len() > MOST_PREMISES_IN_ENGLISH
                && polarity == Affirmative
                && premises.iter().all(|premise| premise.positive)
                && (referents.english.noun(sup).is_some()
                    || proof.witness(cause.instance).is_some()) =>
        {
            let fits = referents.english.of_type(Description::of(sub), Singular);
            format!("{} {fits}, so {stated}", words.name(subject))
        }
        Some(reading) if needs_clause(narrator, cause, conclusion.subject, polarity) => {
            by_clause(narrator, cause, &reading, &stated)
        }
        _ => from_premises_alone(narrator, cause, conclusion),
    }
}

/// "no Vegan is a MeatEater, so bob is not a Vegan".
pub(super) fn by_clause(
    narrator: &Narrator,
    cause: &RuleApplication,
    reading: &ClauseReading,
    conclusion: &str,
) -> String {
    let clause = clause_text(narrator, cause, reading);
    match &premises_to_repeat(narrator, cause, Some(reading))[..] {
        [] => format!("{clause}, so {conclusion}"),
        repeated => format!("{}, and {clause}, so {conclusion}", narrator.words.state(repeated)),
    }
}

fn from_premises_alone(
    narrator: &Narrator,
    cause: &RuleApplication,
    conclusion: &Predication,
) -> String {
    let Narrator { referents, derivation, words, .. } = *narrator;
    let Predication { subject, ref predicate } = *conclusion;
    let (name, conclusion) = (words.name(subject), words.with_subject(conclusion));
    let repeated = premises_to_repeat(narrator, cause, None);
    if repeated.is_empty() {
        let is_given = derivation.premises(cause).iter().all(|it| referents.is_trivial(it));
        return if is_given { conclusion } else { format!("so {conclusion}") };
    }
    if let [only] = repeated[..]
        && Membership::of(only).is_some_and(|membership| membership.subject == subject)
        && let Some(class) = referents.class_of(only)
    {
        // The subject's name may say the class already: "the Cow", "Cow #2".
        let noun = class.split_once(' ').map(|(_article, noun)| noun);
        return if noun == name.strip_prefix("the ") {
            format!("{class} {predicate}")
        } else if noun == name.rsplit_once(" #").map(|(noun, _number)| noun) {
            conclusion
        } else {
            format!("as {class}, {conclusion}")
        };
    }
    let stated = words.state(&repeated);
    if name != "it" && repeated.iter().all(|fact| fact.atom.slots().next() == Some(subject)) {
        format!("{stated}, and so {predicate}")
    } else {
        format!("{stated}, so {conclusion}")
    }
}

/// Whether the premises alone would leave the reader asking why.
fn needs_clause(
    narrator: &Narrator,
    cause: &RuleApplication,
    subject: Slot,
    polarity: VerbPolarity,
) -> bool {
    use Keyword::*;
    let proof = narrator.proof;
    let Some(clause) = proof.clause(cause.instance) else { return false };
    let heads = clause.literals.iter().filter(|literal| !literal.positive).count();
    if proof.states_supposition(cause.instance) {
        return true;
    }
    if proof.witness(cause.instance).is_some() && heads <= 1 && polarity == Affirmative {
        return false;
    }
    let premises = narrator.derivation.premises(cause);
    let Some(first) = premises.first() else {
        return matches!(clause.arguments.first(), Some(Argument::Variable(_)));
    };
    if polarity == Negative || premises.iter().any(|premise| !premise.positive) {
        return true;
    }
    let keyword = |term| proof.terms.applied(term).map(|(keyword, _)| keyword);
    let is_existential = |origin| {
        matches!(keyword(origin), Some(ObjectSomeValuesFrom | DataSomeValuesFrom))
            || matches!(keyword(origin), Some(ObjectHasValue | DataHasValue | ObjectHasSelf))
    };
    let limits_neighbours =
        clause.literals.iter().zip(&clause.origins).any(|(literal, &origin)| {
            literal.positive && matches!(literal.atom, Atom::Related(..)) && !is_existential(origin)
        });
    match keyword(clause.axiom) {
        Some(SubObjectPropertyOf | SubDataPropertyOf)
        | Some(EquivalentObjectProperties | EquivalentDataProperties)
        | Some(TransitiveObjectProperty | DLSafeRule) => false,
        Some(InverseObjectProperties | SymmetricObjectProperty | HasKey) => true,
        _ if clause.origins.last().and_then(|&last| keyword(last)) == Some(ObjectHasValue) => false,
        _ => limits_neighbours || first.atom.slots().next() != Some(subject),
    }
}

pub(super) fn clause_text(
    narrator: &Narrator,
    cause: &RuleApplication,
    reading: &ClauseReading,
) -> String {
    let opening =
        if narrator.proof.states_supposition(cause.instance) { IN_A_COUNTEREXAMPLE } else { "" };
    format!("{opening}{}", reading.text(narrator.referents, InSteps))
}

/// The premises that need saying again. `reading` is the clause, if the step says it too.
pub(super) fn premises_to_repeat<'n>(
    narrator: &Narrator<'n, '_>,
    cause: &RuleApplication,
    reading: Option<&ClauseReading>,
) -> Vec<&'n Literal> {
    let Narrator { referents, proof, derivation, ref transcript, .. } = *narrator;
    let clause = proof.clause(cause.instance);
    let defined = clause.and_then(|clause| clause.defines);
    let is_first_step = transcript.is_at_first_step();
    let is_implied = |fact: &Literal| match reading {
        Some(&ClauseReading::Requirement { guard, .. }) if guard == Some(fact) => true,
        Some(_) => {
            (referents.is_supposed_membership(fact) && !is_first_step)
                || matches!(fact.atom, Atom::Is(Concept::Name(name), _) if Some(name) == defined)
                || proof.is_promised(fact)
        }
        None => clause.is_none() && proof.is_promised(fact),
    };
    let mut premises = cause.premises.clone();
    premises.retain(|&premise| {
        let fact = derivation.literal(premise);
        !referents.is_trivial(fact) && !is_implied(fact)
    });
    if reading.is_some() || clause.is_none() {
        premises.retain(|&premise| !transcript.was_said_within(premise, REMEMBERED));
    } else if premises.iter().all(|&premise| transcript.was_just_said(premise)) {
        // The premises stand for the clause, so they are said all together or not at all.
        premises.clear();
    }
    premises.into_iter().map(|premise| derivation.literal(premise)).collect()
}

/// "it is a Bird, so …", or without premises just "so …".
pub(super) fn after_premises(narrator: &Narrator, premises: &[&Literal], rest: &str) -> String {
    match premises {
        [] => rest.to_owned(),
        _ => format!("{}, {rest}", narrator.words.state(premises)),
    }
}
