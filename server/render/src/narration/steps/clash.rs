//! The step that ends a branch: "but no Penguin is a Flier".

use owl_lsp_matrix::{Atom, Concept, Literal, Theory};

use super::{Narrator, reasons};
use crate::derivation::{FactIndex, RuleApplication};
use crate::english::grammar::VerbPolarity::Affirmative;
use crate::narration::clause_reading::ClauseReading;
use crate::narration::pigeonhole::Crowd;
use crate::narration::referents::Setting::InSteps;
use crate::narration::statement::neighbour_sets;
use crate::narration::theories::{
    at_most, data_ranges, excess, product_excess, same_and_different,
};

pub(super) fn narrate(narrator: &mut Narrator, clash: &RuleApplication) {
    let Narrator { referents, proof, derivation, ref transcript, .. } = *narrator;
    // A step that contradicts the denial of the goal has said the goal.
    let has_said_goal = proof.denies_goal(clash.instance)
        && matches!(clash.premises[..], [only] if transcript.was_just_said(only))
        && !transcript.is_at_start();
    if has_said_goal || refer_to_earlier_case(narrator, clash) {
        return;
    }
    let text = clash_text(narrator, clash);
    let last_literal = proof.instance(clash.instance).literals.len().saturating_sub(1);
    let place = narrator.place_at(clash, last_literal);
    let premises = derivation.premises(clash);
    // No other step shows the connection to the supposed membership.
    let supposed = premises.iter().find(|premise| referents.is_supposed_membership(premise));
    let connection = supposed.or(premises.last()).map(|fact| narrator.connection(fact));
    narrator.transcript.push(text, place, connection);
    narrator.transcript.note_instance(clash.instance);
}

fn clash_text(narrator: &Narrator, clash: &RuleApplication) -> String {
    let Narrator { referents, proof, derivation, .. } = *narrator;
    let premises = derivation.premises(clash);
    let reading = ClauseReading::of(referents, derivation, clash);
    let denies_witness = proof.witness(clash.instance).is_some()
        && premises.last().is_some_and(|last| last.positive);
    let mut repeated = Vec::new();
    let objection = if proof.clause(clash.instance).is_none() {
        theory_objection(narrator, clash)
    } else if denies_witness {
        deny_last(narrator, &premises)
    } else {
        let names_premises =
            matches!(reading, Some(ClauseReading::Disjoint(_))) && premises.len() == 2;
        if !names_premises {
            repeated = reasons::premises_to_repeat(narrator, clash, reading.as_ref());
        }
        match &reading {
            Some(reading) => reasons::clause_text(narrator, clash, reading),
            None => deny_last(narrator, &premises),
        }
    };
    match (reading.as_ref().and_then(ClauseReading::subject_in_nothing), clash.premises.first()) {
        (Some(subject), None) => {
            format!("{} is in owl:Nothing, which is empty", narrator.words.name(subject))
        }
        (Some(_), Some(&first))
            if !referents.is_supposed_membership(derivation.literal(first))
                && narrator.transcript.was_just_said(first) =>
        {
            format!("but {objection}, which is empty")
        }
        _ => reasons::after_premises(narrator, &repeated, &format!("but {objection}")),
    }
}

/// Ends a case that leads to one which has been told. Says whether this is such a case.
fn refer_to_earlier_case(narrator: &mut Narrator, clash: &RuleApplication) -> bool {
    let derivation = narrator.derivation;
    let denies_earlier_case =
        |&fact: &FactIndex| derivation.cause(fact).is_none() && !narrator.transcript.was_said(fact);
    let (denials, premises): (Vec<FactIndex>, _) =
        clash.premises.iter().copied().partition(denies_earlier_case);
    let [denial] = denials[..] else { return false };
    let earlier = derivation.literal(denial).complement();
    let conclusion = narrator.words.predication(&earlier);
    let cause = RuleApplication { premises, ..*clash };
    let text = reasons::inference(narrator, &cause, &conclusion, Affirmative);
    let (place, connection) = (narrator.place_of(clash, &earlier), narrator.connection(&earlier));
    narrator.transcript.push(format!("{text}, which is an earlier case"), place, Some(connection));
    narrator.transcript.note_instance(clash.instance);
    true
}

fn theory_objection(narrator: &Narrator, clash: &RuleApplication) -> String {
    let Narrator { referents, proof, derivation, words, .. } = *narrator;
    if let Some(crowd) = Crowd::of(referents, clash.instance) {
        return format!("that makes {}, and there are {}", crowd.pigeons(), crowd.holes());
    }
    if let Some(excess) = product_excess(&proof.instance(clash.instance).literals) {
        return excess;
    }
    if let Some([first, second]) = same_and_different(referents, derivation, clash) {
        return format!("{} and {} differ", words.name(first), words.name(second));
    }
    let premises = derivation.premises(clash);
    let Some(first) = premises.first() else { return deny_last(narrator, &premises) };
    let subject = words.subject(first);
    match (proof.theory(clash.instance), &first.atom) {
        (Some(Theory::Values), _) if proof.is_skolem_term(subject) || premises.len() > 1 => {
            format!("no value is {}", data_ranges(referents, &premises, InSteps))
        }
        (Some(Theory::AtMost), Atom::Is(Concept::AtMost(count), _)) => {
            let limit = words.with_subject(&words.predication(first));
            format!("that makes {}, and {limit}", count.number + 1)
        }
        (Some(Theory::Counting), _) => excess(&premises),
        (Some(Theory::Beyond), _) => {
            let bound = premises.iter().find(|it| at_most(it).is_some()).unwrap_or(first);
            format!("{} takes the one that is left over", words.name(words.subject(bound)))
        }
        (Some(Theory::Witness), Atom::Is(Concept::Surplus(surplus), _))
            if premises.iter().all(|premise| premise.positive) =>
        {
            let witness = words.name(proof.witness(clash.instance).unwrap_or(subject));
            format!(
                "{witness} is not among {}",
                neighbour_sets(referents.english, &surplus.outside)
            )
        }
        _ => deny_last(narrator, &premises),
    }
}

fn deny_last(narrator: &Narrator, premises: &[&Literal]) -> String {
    match premises.last() {
        Some(last) => narrator.words.state(&[&last.complement()]),
        None => "that cannot be".into(),
    }
}
