//! Names a derivation's clash in words that need no steps.

use owl_lsp_matrix::{Atom, Concept, Literal, Slot, Theory};

use super::cast::Cast;
use super::cast::Reference::Alone;
use super::derivation::{Branch, Derivation, Inference};
use super::law::{Law, is_trivial, kind_of};
use crate::notation::english::Form;
use crate::notation::english::grammar::{all_of, predicates};

pub(super) fn clash(cast: &Cast, derivation: &Derivation) -> String {
    of_branch(cast, derivation, &derivation.root)
}

fn of_branch(cast: &Cast, derivation: &Derivation, branch: &Branch) -> String {
    let mut ends = branch.cases.iter().map(|(_, case)| of_branch(cast, derivation, case));
    let Some(first) = ends.next() else { return of_clash(cast, derivation, &branch.end) };
    if ends.all(|other| other == first) {
        return first;
    }
    if let Some(counts) = too_many(cast, derivation, &branch.end) {
        return counts;
    }
    let heads = branch.cases.iter().map(|(id, _)| &derivation.facts[*id].literal);
    let said = heads.map(|head| {
        let new = head.atom.slots().max().filter(|_| cast.is_own_link(head));
        let introduction = new.and_then(|slot| cast.introduce(slot, Form::Would));
        introduction.unwrap_or_else(|| cast.predicate(head, Form::Would, Alone))
    });
    let (subjects, said): (Vec<Slot>, Vec<String>) = said.unzip();
    let each = if said.len() == 2 { "both lead" } else { "each leads" };
    let cases = if subjects.iter().all(|&subject| subject == subjects[0]) {
        format!("{} {}", cast.call(subjects[0], Alone), predicates(said, "or"))
    } else {
        let said = subjects
            .iter()
            .zip(said)
            .map(|(&slot, text)| format!("{} {text}", cast.call(slot, Alone)));
        predicates(said.collect(), "or")
    };
    format!("{cases}, and {each} to a contradiction")
}

fn of_clash(cast: &Cast, derivation: &Derivation, end: &Inference) -> String {
    let mut premises = derivation.premises(end);
    premises.retain(|premise| !is_trivial(premise));
    if let Some(text) =
        of_equality(cast, derivation, end).or_else(|| too_many(cast, derivation, end))
    {
        return text;
    }
    if cast.theory(end.instance) == Some(Theory::Values) {
        return of_values(cast, derivation, &premises);
    }
    let law = cast.law(end.instance);
    let last = premises.last().copied();
    let denies_last = match (&law, last.and_then(kind_of)) {
        (Some(Law::Demand { subject, kind, .. }), Some((slot, said))) => {
            *subject == slot && cast.english.plain(said.negated_if(true)) == *kind
        }
        _ => false,
    };
    if let Some(last) =
        last.filter(|_| denies_last || law.is_none() || cast.witness(end.instance).is_some())
    {
        return both_and_not(cast, last);
    }
    let Some(law) = law else { return "an axiom can never hold".into() };
    if let (Law::Disjoint(..), &[first, second]) = (&law, &premises[..])
        && let (Some(one), Some(other)) = (cast.class_of(first), cast.class_of(second))
    {
        let subject = cast.call(cast.predicate(first, Form::One, Alone).0, Alone);
        return match () {
            _ if cast.is_anchor(first) => {
                format!("{subject} would also be {other}, and the two are disjoint")
            }
            _ if cast.is_anchor(second) => {
                format!("{subject} would also be {one}, and the two are disjoint")
            }
            _ => format!("{subject} would be both {one} and {other}, which are disjoint"),
        };
    }
    let is_unfolded = cast.clause(end.instance).is_some_and(|clause| clause.defines.is_some());
    let mut facts = premises.split_off(usize::from(is_unfolded).min(premises.len()));
    facts.retain(|fact| !cast.is_anchor(fact));
    if let Law::Demand { subject, guard, kind } = &law
        && !facts.is_empty()
        && facts.iter().all(|fact| !fact.positive || Some(*fact) == *guard)
        && facts.iter().any(|fact| !fact.positive)
    {
        let must = cast.english.predicate(*kind, Form::Would);
        let ruled_out = facts.iter().filter(|fact| !fact.positive).count();
        let none = match ruled_out {
            1 => "that is",
            2 => "both are",
            _ => "each is",
        };
        let about_it = facts.iter().all(|fact| fact.atom.slots().any(|slot| slot == *subject));
        if about_it && facts.iter().all(|fact| !matches!(fact.atom, Atom::Related(..))) {
            return format!("{} {must}, but {none} ruled out", cast.call(*subject, Alone));
        }
    }
    let law = cast.law_text(&law, |slot| cast.call(slot, Alone));
    if facts.is_empty() {
        law
    } else {
        format!("{}, but {law}", cast.state(&facts, Form::Would, Alone))
    }
}

/// "it would be both a Flier and not a Flier".
fn both_and_not(cast: &Cast, fact: &Literal) -> String {
    let affirmed = Literal { positive: true, atom: fact.atom.clone() };
    let (subject, predicate) = cast.predicate(&affirmed, Form::Would, Alone);
    let subject = cast.call(subject, Alone);
    match cast.class_of(&affirmed) {
        Some(class) => format!("{subject} would be both {class} and not {class}"),
        None => format!("{subject} {predicate}, and yet would not"),
    }
}

/// The two terms, if the clash is that they are the same and also differ.
pub(super) fn unequal(
    cast: &Cast,
    derivation: &Derivation,
    end: &Inference,
) -> Option<(Slot, Slot)> {
    let mut premises = derivation.premises(end);
    premises.retain(|premise| !is_trivial(premise));
    let pair = |literal: &Literal| match literal.atom {
        Atom::Equal(first, second) if literal.positive => Some((first, second)),
        _ => None,
    };
    match (cast.theory(end.instance), &premises[..]) {
        (Some(Theory::Distinct), &[_, equal]) => pair(equal),
        (_, &[equal]) => pair(equal),
        (None | Some(Theory::Values), &[first, second]) => {
            let ((a, b), (c, d)) = (pair(first)?, pair(second)?);
            let shared = [a, b].into_iter().find(|&slot| slot == c || slot == d)?;
            Some((a + b - shared, c + d - shared))
        }
        _ => None,
    }
}

/// "mill has at most one year, but 1901 and 1910 differ".
fn of_equality(cast: &Cast, derivation: &Derivation, end: &Inference) -> Option<String> {
    let (first, second) = unequal(cast, derivation, end)?;
    let mut cause = end;
    let is_equality = |id: &&usize| {
        let literal = &derivation.facts[**id].literal;
        matches!(literal.atom, Atom::Equal(..)) && literal.positive && !is_trivial(literal)
    };
    let limit = loop {
        let Some(from) = cause
            .premises
            .iter()
            .filter(is_equality)
            .max()
            .and_then(|&id| derivation.facts[id].from.as_ref())
        else {
            break None;
        };
        cause = from;
        if cast.theory(cause.instance) != Some(Theory::Substitution) {
            break at_most(cast, derivation, cause);
        }
    };
    let (first, second) = (cast.call(first, Alone), cast.call(second, Alone));
    let promised = derivation.premises(end).first().copied();
    Some(match (limit, promised.filter(|_| cast.theory(end.instance) == Some(Theory::Distinct))) {
        (Some((subject, limit)), Some(many)) => {
            let (owner, many) = cast.predicate(many, Form::Would, Alone);
            let again = if owner == subject {
                String::new()
            } else {
                format!("{} ", cast.call(subject, Alone))
            };
            format!("{} {many}, but {again}{limit}", cast.call(owner, Alone))
        }
        (None, Some(many)) => {
            format!(
                "{}, but there are too few to choose from",
                cast.state(&[many], Form::Would, Alone)
            )
        }
        (Some((subject, limit)), None) => {
            format!("{} {limit}, but {first} and {second} differ", cast.call(subject, Alone))
        }
        (None, None) => format!("{first} and {second} would be the same, but they differ"),
    })
}

/// The thing whose count makes two neighbours the same, and "has at most one year".
fn at_most(cast: &Cast, derivation: &Derivation, cause: &Inference) -> Option<(Slot, String)> {
    use owl_lsp_matrix::{Count, Neighbours, Role};
    let premises = derivation.premises(cause);
    if cast.theory(cause.instance) == Some(Theory::AtMost) {
        return Some(cast.predicate(premises.first()?, Form::One, Alone));
    }
    let links: Vec<&Atom> = premises
        .iter()
        .map(|premise| &premise.atom)
        .filter(|atom| matches!(atom, Atom::Related(..)))
        .collect();
    let [&Atom::Related(property, sort, a, b), &Atom::Related(other, _, c, d)] = links[..] else {
        return None;
    };
    let is_key = premises.iter().any(|premise| matches!(premise.atom, Atom::Is(Concept::Named, _)));
    if property != other || is_key || (a != c && b != d) {
        return None;
    }
    let (subject, neighbour) = if a == c { (a, b) } else { (b, a) };
    let filler = premises.iter().rev().find_map(|premise| match premise.atom {
        Atom::Is(Concept::Name(name), slot) if slot == neighbour && slot != subject => Some(name),
        _ => None,
    });
    let of = Neighbours { role: Role { property, inverse: a != c, sort }, filler };
    let atom = Atom::Is(Concept::AtMost(Count { number: 1, of }), subject);
    Some(cast.predicate(&Literal { positive: true, atom }, Form::One, Alone))
}

/// "it would have at least 3 children, but has at most 2 children".
pub(super) fn too_many(cast: &Cast, derivation: &Derivation, end: &Inference) -> Option<String> {
    let counting = match cast.theory(end.instance)? {
        Theory::Counting | Theory::AtMost => end,
        Theory::Witness => derivation.facts[*end.premises.first()?].from.as_ref()?,
        _ => return None,
    };
    let premises = derivation.premises(counting);
    let counts = |at_least: bool, form: Form| {
        let is_wanted = |literal: &&&Literal| match literal.atom {
            Atom::Is(Concept::AtLeast(_), _) => at_least,
            Atom::Is(Concept::AtMost(_), _) => !at_least,
            _ => false,
        };
        let said =
            premises.iter().filter(is_wanted).map(|count| cast.predicate(count, form, Alone).1);
        predicates(said.collect(), "and")
    };
    let subject = cast.call(premises.first()?.atom.slots().next()?, Alone);
    match cast.theory(counting.instance)? {
        Theory::Counting => Some(format!(
            "{subject} {}, but {}",
            counts(true, Form::Would),
            counts(false, Form::One)
        )),
        Theory::AtMost => {
            Some(format!("{subject} {}, but would have more", counts(false, Form::One)))
        }
        _ => None,
    }
}

fn of_values(cast: &Cast, derivation: &Derivation, premises: &[&Literal]) -> String {
    let Some(first) = premises.first() else { return "no value fits".into() };
    let value = cast.predicate(first, Form::One, Alone).0;
    let each = premises.iter().map(|premise| cast.predicate(premise, Form::One, Alone).1);
    let each = all_of(each.map(|text| text.strip_prefix("is ").unwrap_or(&text).to_owned()));
    let link = derivation.facts.iter().map(|fact| &fact.literal).find(|literal| {
        literal.positive && matches!(literal.atom, Atom::Related(.., slot) if slot == value)
    });
    match link.filter(|_| cast.function(value).is_none()) {
        Some(link) => format!("{}, which is not {each}", cast.state(&[link], Form::Would, Alone)),
        None => format!("{} would be {each}, but no value is", cast.call(value, Alone)),
    }
}
