//! The steps that state a disjunction and open each of its cases.

use owl_lsp_matrix::{Atom, Literal, Name, Slot, Theory};

use super::{Narrator, reasons};
use crate::derivation::{ProofBranch, RuleApplication};
use crate::english::grammar::VerbPolarity::Affirmative;
use crate::english::grammar::{any_predicate, list};
use crate::narration::clause_reading::ClauseReading;
use crate::narration::pigeonhole::Crowd;
use crate::narration::referents::Setting::InSteps;
use crate::narration::statement::Predication;
use crate::rendered_step::AxiomPart;
use crate::text::with_commas;

pub(super) fn narrate(narrator: &mut Narrator, branch: &ProofBranch) {
    let disjunction_place = state_disjunction(narrator, branch);
    for (index, case) in branch.cases.iter().enumerate() {
        let known_before = narrator.transcript.knowledge();
        let assumed = narrator.derivation.literal(case.assumed);
        let assumption = narrator.conclude(assumed);
        let place = narrator.place_of(&branch.end, assumed).or(disjunction_place);
        let connection = narrator.connection(assumed);
        let opening = if index == 0 { "if" } else { "if instead" };
        let text = format!("{opening} {}:", narrator.words.with_subject(&assumption));
        narrator.transcript.push(text, place, Some(connection));
        narrator.transcript.note_said(case.assumed);
        narrator.transcript.note_place(case.assumed, place);
        narrator.transcript.enter_case();
        narrator.branch(&case.branch);
        narrator.transcript.leave_case(known_before);
    }
    if branch.untold_cases > 0 {
        let text =
            format!("each of the {} other pairs fails too", with_commas(branch.untold_cases));
        narrator.transcript.push(text, disjunction_place, None);
    }
}

/// Gives its place.
fn state_disjunction(narrator: &mut Narrator, branch: &ProofBranch) -> Option<AxiomPart> {
    let Narrator { referents, proof, derivation, .. } = *narrator;
    let disjunction = &branch.end;
    let heads: Vec<&Literal> = derivation.assumptions(branch).collect();
    let reading = ClauseReading::of(referents, derivation, disjunction);
    let place = narrator.place_of(disjunction, heads[0]).map(|place| match reading {
        Some(ClauseReading::Requirement { description, .. }) => {
            AxiomPart { part: description.term, ..place }
        }
        _ => place,
    });
    let defined = proof.clause(disjunction.instance).and_then(|clause| clause.defines);
    let text = match (defined, &disjunction.premises[..], &reading) {
        // Its one premise lists the alternatives already.
        (Some(Name::Below(_)), &[only], Some(reading)) => {
            (!narrator.transcript.was_just_said(only)).then(|| reading.text(referents, InSteps))
        }
        _ => Some(alternatives_text(narrator, disjunction, &heads, reading.as_ref())),
    };
    if let Some(text) = text {
        narrator.transcript.push(text, place, None);
    }
    narrator.transcript.note_instance(disjunction.instance);
    place
}

fn alternatives_text(
    narrator: &mut Narrator,
    disjunction: &RuleApplication,
    heads: &[&Literal],
    reading: Option<&ClauseReading>,
) -> String {
    if let Some(crowd) = Crowd::of(narrator.referents, disjunction.instance) {
        return format!("there are {}, so two of them are the same", crowd.holes());
    }
    let alternatives: Vec<_> = heads.iter().map(|head| alternative(narrator, head)).collect();
    if let Some(about_one) = Predication::any_of(&alternatives) {
        return reasons::inference(narrator, disjunction, &about_one, Affirmative);
    }
    let conclusion = two_are_the_same(narrator, heads).unwrap_or_else(|| {
        any_predicate(alternatives.iter().map(|it| narrator.words.with_subject(it)).collect())
    });
    let premises = match (reading, narrator.proof.theory(disjunction.instance)) {
        (Some(reading), _) => {
            return reasons::by_clause(narrator, disjunction, reading, &conclusion);
        }
        (None, Some(Theory::AtMost)) => {
            let limit = disjunction.premises.iter().take(1);
            let unsaid = limit.filter(|&&fact| !narrator.transcript.was_just_said(fact));
            unsaid.map(|&fact| narrator.derivation.literal(fact)).collect()
        }
        _ => reasons::premises_to_repeat(narrator, disjunction, None),
    };
    reasons::after_premises(narrator, &premises, &format!("so {conclusion}"))
}

fn alternative(narrator: &Narrator, head: &Literal) -> Predication {
    let neighbour = narrator.proof.promised_neighbour(head);
    let new = neighbour.filter(|&slot| !narrator.transcript.is_introduced(slot));
    let introduction = new.and_then(|slot| narrator.words.numbered_promise(slot));
    introduction.unwrap_or_else(|| narrator.words.predication(head))
}

/// If the heads equate each pair of some things.
fn two_are_the_same(narrator: &Narrator, heads: &[&Literal]) -> Option<String> {
    let is_equation = |head: &&Literal| head.positive && matches!(head.atom, Atom::Equal(..));
    let mut things: Vec<Slot> = heads.iter().flat_map(|head| head.atom.slots()).collect();
    things.sort_unstable_by_key(|&slot| narrator.referents.rank(slot));
    things.dedup();
    let pairs = things.len() * (things.len() - 1) / 2;
    (heads.iter().all(is_equation) && heads.len() == pairs).then(|| {
        let names = list(things.iter().map(|&slot| narrator.words.name(slot)), "and");
        format!("two of {names} are the same")
    })
}
