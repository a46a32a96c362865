//! The steps that state a disjunction and open each of its cases.

use owl_lsp_matrix::{Atom, Literal, Name, Slot, Theory};

use super::{Narrator, reasons};
use crate::derivation::ProofBranch;
use crate::english::grammar::VerbPolarity::Affirmative;
use crate::english::grammar::list;
use crate::narration::clause_reading::ClauseReading;
use crate::narration::statement::Predication;
use crate::rendered_step::AxiomPart;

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
}

/// Gives its place.
fn state_disjunction(narrator: &mut Narrator, branch: &ProofBranch) -> Option<AxiomPart> {
    let Narrator { referents, proof, derivation, .. } = *narrator;
    let disjunction = &branch.end;
    let heads: Vec<&Literal> = derivation.assumptions(branch).collect();
    let place = narrator.place_of(disjunction, heads[0]).map(|place| {
        match ClauseReading::of(referents, disjunction.instance) {
            Some(ClauseReading::Requirement { description, .. }) => {
                AxiomPart { part: description.term, ..place }
            }
            _ => place,
        }
    });
    let defined = proof.clause(disjunction.instance).and_then(|clause| clause.defines);
    let is_repeat = matches!(defined, Some(Name::Below(_)))
        && matches!(disjunction.premises[..], [only] if narrator.transcript.was_just_said(only));
    if !is_repeat {
        let alternatives: Vec<_> = heads.iter().map(|head| alternative(narrator, head)).collect();
        let text = match Predication::any_of(&alternatives) {
            Some(about_one) => reasons::inference(narrator, disjunction, &about_one, Affirmative),
            None => {
                let premises = match proof.theory(disjunction.instance) {
                    Some(Theory::AtMost) => {
                        derivation.premises(disjunction).into_iter().take(1).collect()
                    }
                    _ => reasons::premises_to_repeat(narrator, disjunction, None),
                };
                let conclusion = two_are_the_same(narrator, &heads).unwrap_or_else(|| {
                    list(alternatives.iter().map(|it| narrator.words.with_subject(it)), "or")
                });
                reasons::after_premises(narrator, &premises, &format!("so {conclusion}"))
            }
        };
        narrator.transcript.push(text, place, None);
    }
    narrator.transcript.note_instance(disjunction.instance);
    place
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
