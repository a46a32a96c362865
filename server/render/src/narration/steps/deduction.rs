//! The step that deduces a fact, unless the fact goes without saying.

use owl_lsp_matrix::{Argument, Atom, Concept, Function, Literal, Name, Slot, Theory};
use owl_lsp_terms::Keyword;

use super::transcript::DifferenceStep;
use super::{Narrator, reasons};
use crate::derivation::{FactIndex, RuleApplication};
use crate::description::{Description, Membership};
use crate::english::grammar::VerbPolarity::{Affirmative, Negative};
use crate::english::grammar::list;
use crate::rendered_step::AxiomPart;

const MOST_CONNECTIONS_IN_A_STEP: usize = 2;

pub(super) fn narrate(narrator: &mut Narrator, fact: FactIndex, cause: &RuleApplication) {
    let Narrator { referents, proof, derivation, .. } = *narrator;
    let literal = derivation.literal(fact);
    let place = narrator.place_of(cause, literal);
    narrator.transcript.note_place(fact, place);
    let witness = proof.witness(cause.instance).filter(|_| literal.positive);
    if let Some(witness) = witness {
        introduce_owners(narrator, cause, witness);
    }
    if goes_without_saying(narrator, cause, literal, witness) {
        witness.and_then(|witness| narrator.introduce(witness));
        narrator.note_membership(literal);
        return join_last_step(narrator, fact, cause, place);
    }
    if witness.is_some_and(|witness| introduce_in_last_step(narrator, cause, witness)) {
        return join_last_step(narrator, fact, cause, place);
    }
    if let Atom::Equal(one, other) = literal.atom
        && proof.keyword(cause.instance) == Some(Keyword::DifferentIndividuals)
        && derivation.premises(cause).iter().all(|premise| referents.is_trivial(premise))
        && !proof.is_supposition(cause.instance)
    {
        say_different(narrator, referents.in_order(one, other), literal, place);
    } else {
        let introduction = witness.and_then(|witness| narrator.introduce(witness));
        let text = match (witness, proof.theory(cause.instance)) {
            (Some(witness), Some(Theory::Witness)) => name_witness(narrator, witness),
            _ => {
                let conclusion = introduction.unwrap_or_else(|| narrator.conclude(literal));
                let polarity = if literal.positive { Affirmative } else { Negative };
                reasons::inference(narrator, cause, &conclusion, polarity)
            }
        };
        let connection = narrator.connection(literal);
        narrator.transcript.push(text, place, Some(connection));
    }
    narrator.transcript.note_instance(cause.instance);
    narrator.transcript.note_said(fact);
}

/// One axiom can promise a neighbour of a neighbour. The nearer ones come first.
fn introduce_owners(narrator: &mut Narrator, cause: &RuleApplication, witness: Slot) {
    let proof = narrator.proof;
    // The clause's other two arguments are its subject and the witness.
    let arguments = proof.clause(cause.instance).map_or(0, |clause| clause.arguments.len());
    let is_new =
        |&slot: &Slot| proof.is_skolem_term(slot) && !narrator.transcript.is_introduced(slot);
    let mut owners: Vec<Slot> =
        proof.owners(witness).take_while(is_new).take(arguments.saturating_sub(2)).collect();
    while let Some(owner) = owners.pop() {
        if !introduce_in_last_step(narrator, cause, owner)
            && let Some(introduction) = narrator.introduce(owner)
        {
            let text = reasons::inference(narrator, cause, &introduction, Affirmative);
            let place = proof.cited_axiom(cause.instance).map(AxiomPart::whole);
            narrator.transcript.push(text, place, None);
        }
        cause.premises.iter().for_each(|&premise| narrator.transcript.note_said(premise));
    }
}

fn goes_without_saying(
    narrator: &Narrator,
    cause: &RuleApplication,
    fact: &Literal,
    witness: Option<Slot>,
) -> bool {
    let Narrator { referents, proof, ref transcript, .. } = *narrator;
    if referents.is_supposed_membership(fact) || referents.is_trivial(fact) {
        return true;
    }
    let was_said = Membership::of(fact)
        .is_some_and(|membership| transcript.knows_membership(membership.normalized(proof.terms)));
    let is_known = witness.is_some_and(|witness| transcript.is_introduced(witness));
    let is_unnumbered = witness.is_some_and(|witness| referents.number(witness).is_none());
    let Some(clause) = proof.clause(cause.instance) else {
        return match proof.theory(cause.instance) {
            Some(Theory::Values) => cause.premises.is_empty(),
            Some(Theory::Distinct) => true,
            Some(Theory::Witness) => {
                let function = witness.and_then(|witness| proof.function(witness));
                is_known || is_unnumbered && !matches!(function, Some(Function::Witness(..)))
            }
            _ => false,
        };
    };
    let Some(witness) = witness else {
        let unfolds = matches!(clause.defines, Some(Name::Below(_)));
        let is_promised = proof.witness(cause.instance).is_some() && proof.is_promised(fact);
        return was_said && (is_promised || unfolds && cause.premises.len() == 1);
    };
    if is_known {
        return was_said || proof.is_promised_edge(fact);
    }
    // An earlier step has said a whole expression, and with it that there is such a neighbour.
    let skolem_terms = clause.arguments.iter().filter(|it| matches!(it, Argument::Apply(..)));
    let is_nested = skolem_terms.count() > 1;
    let was_promised = match (proof.neighbour(witness), clause.defines) {
        (Some(neighbour), _) if is_nested => transcript.is_introduced(neighbour.owner),
        (_, Some(Name::Below(expression))) => {
            Description::from(expression).conjuncts(proof.terms).len() == 1
        }
        _ => false,
    };
    was_promised && is_unnumbered && proof.is_promised(fact)
}

/// Counts a fact as said by the last step, if that cites the same axiom.
fn join_last_step(
    narrator: &mut Narrator,
    fact: FactIndex,
    cause: &RuleApplication,
    place: Option<AxiomPart>,
) {
    if place.is_none() || !narrator.transcript.last_step_shares_axiom(place) {
        return;
    }
    narrator.transcript.note_said(fact);
    narrator.transcript.note_instance(cause.instance);
    let connection = narrator.connection(narrator.derivation.literal(fact));
    let shown = narrator.transcript.last_step_mut().and_then(|step| step.connection.as_mut());
    if let Some(shown) = shown.filter(|it| it.matches('⌢').count() < MOST_CONNECTIONS_IN_A_STEP) {
        *shown = format!("{shown}, {connection}");
    }
}

/// Introduces a neighbour, with any number, in the step that has just promised it. Says
/// whether there is such a step.
fn introduce_in_last_step(
    narrator: &mut Narrator,
    cause: &RuleApplication,
    neighbour: Slot,
) -> bool {
    let words = narrator.words;
    let defines = narrator.proof.clause(cause.instance).and_then(|clause| clause.defines);
    if !narrator.transcript.is_introduced(neighbour)
        && matches!(defines, Some(Name::Below(_)))
        && let Some(plain) = words.promise(neighbour).map(|it| words.with_subject(&it))
        && let Some(numbered) = words.numbered_promise(neighbour).map(|it| words.with_subject(&it))
        && let Some(step) = narrator.transcript.last_step_mut()
        && let Some((start, end @ ("" | ":"))) = step.text.rsplit_once(&format!(" {plain}"))
    {
        step.text = format!("{start} {numbered}{end}");
        return narrator.introduce(neighbour).is_some();
    }
    false
}

/// Pairs from one axiom share a step: "red, green and blue are all different".
fn say_different(
    narrator: &mut Narrator,
    pair: [Slot; 2],
    fact: &Literal,
    place: Option<AxiomPart>,
) {
    if narrator.transcript.says_different(pair, place) {
        return;
    }
    let mut step = narrator.transcript.pop_difference(place).unwrap_or_else(|| DifferenceStep {
        individuals: Vec::new(),
        connection: Some(narrator.connection(fact)),
    });
    for slot in pair {
        if !step.individuals.contains(&slot) {
            step.individuals.push(slot);
        }
    }
    let names = list(step.individuals.iter().map(|&slot| narrator.words.name(slot)), "and");
    let (verb, place) = match step.individuals[..] {
        [_, _] => ("are", place),
        _ => ("are all", place.map(|place| AxiomPart::whole(place.axiom))),
    };
    narrator.transcript.push_difference(format!("{names} {verb} different"), place, step);
}

/// A proof may use of a count's neighbours only that they differ, so that no fact introduces them.
pub(super) fn name_counted_neighbours(narrator: &mut Narrator, step: &RuleApplication) {
    let Narrator { proof, derivation, .. } = *narrator;
    if proof.theory(step.instance) == Some(Theory::Witness) {
        return;
    }
    for slot in proof.instance(step.instance).literals.iter().flat_map(|it| it.atom.slots()) {
        if let Argument::Apply(Function::Witness(count, _), owner) = *proof.ground_term(slot)
            && !narrator.transcript.is_introduced(slot)
        {
            let promise =
                Literal { positive: true, atom: Atom::Is(Concept::AtLeast(count), owner) };
            let is_told = |&fact: &FactIndex| {
                *derivation.literal(fact) == promise && narrator.transcript.was_said(fact)
            };
            if let Some(told) = (0..derivation.facts.len()).find(is_told) {
                let place = narrator.transcript.place_of_latest(&[told]);
                narrator.introduce(slot);
                narrator.transcript.push(name_witness(narrator, slot), place, None);
            }
        }
    }
}

/// Names one of the neighbours that a count promises.
fn name_witness(narrator: &Narrator, witness: Slot) -> String {
    let (english, name) = (narrator.referents.english, narrator.words.name(witness));
    match narrator.proof.function(witness) {
        Some(Function::Witness(count, _)) if count.number > 1 => {
            let filler = Description::filler_of(&count.of);
            let all = english.plural(english.role(count.of.role).noun(), filler);
            match name.starts_with("the ") {
                true => format!("take one of those {} {all}, and call it {name}", count.number),
                false => format!("let {name} be one of those {} {all}", count.number),
            }
        }
        _ => format!("let {name} be that one"),
    }
}
