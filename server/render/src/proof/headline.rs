//! Names a derivation's clash in words that need no steps.

use owl_lsp_matrix::{Atom, Concept, Count, Literal, Neighbours, Role, Slot, Theory};
use owl_lsp_terms::Keyword;

use super::cast::Cast;
use super::cast::Reference::{self, Alone};
use super::derivation::{Branch, Derivation, Inference};
use super::law::{Law, kind_of};
use crate::notation::english::grammar::{all_of, conjugate, has_word, list, predicates};
use crate::notation::english::{Form, Kind, Quantity};

/// A headline about cases names the first one's clash too, unless it would grow past this.
const LONGEST_WITH_EXAMPLE: usize = 300;

pub(super) fn clash(cast: &Cast, derivation: &Derivation) -> String {
    let root = &derivation.root;
    let text = of_branch(cast, derivation, root);
    let mut causes = derivation.facts.iter().flat_map(|fact| &fact.from);
    // A count that forces an overlap is the heart of the matter, though the clash comes later.
    match causes.find(|cause| cast.theory(cause.instance) == Some(Theory::Counting)) {
        Some(counting)
            if root.cases.is_empty() && too_many(cast, derivation, &root.end).is_none() =>
        {
            format!("{}, so {text}", excess(&derivation.premises(counting)))
        }
        _ => text,
    }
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
    let mut leaf = branch;
    while let Some((_, case)) = leaf.cases.first() {
        leaf = case;
    }
    let heads = branch.cases.iter().map(|(id, _)| &derivation.facts[*id].literal);
    let said = heads.map(|head| {
        let new = head.atom.slots().max().filter(|_| cast.is_promised(head));
        let introduction = new.and_then(|slot| cast.promise(slot, Form::Would));
        introduction.unwrap_or_else(|| cast.predicate(head, Form::Would, Alone))
    });
    let (subjects, said): (Vec<Slot>, Vec<String>) = said.unzip();
    let cases = if subjects.iter().all(|&subject| subject == subjects[0]) {
        format!("{} {}", cast.call(subjects[0], Alone), predicates(said, "or"))
    } else {
        let said = subjects
            .iter()
            .zip(said)
            .map(|(&slot, text)| format!("{} {text}", cast.call(slot, Alone)));
        predicates(said.collect(), "or")
    };
    let example = of_clash(cast, derivation, &leaf.end);
    match cases.len() + example.len() <= LONGEST_WITH_EXAMPLE {
        true => format!("{cases}, and every case fails; in one, {example}"),
        false => format!("{cases}, and every case ends in a contradiction"),
    }
}

fn of_clash(cast: &Cast, derivation: &Derivation, end: &Inference) -> String {
    use Keyword::{NegativeDataPropertyAssertion, NegativeObjectPropertyAssertion};
    let mut premises = derivation.premises(end);
    premises.retain(|premise| !cast.is_trivial(premise));
    if let Some(subject) = empty_class(cast, end) {
        return format!("{} would be in owl:Nothing, which is empty", cast.call(subject, Alone));
    }
    if let (Some(NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion), [link]) =
        (cast.keyword(end.instance), &premises[..])
    {
        return format!("{}, but is stated not to", cast.state(&[link], Form::Would, Alone));
    }
    if let Some(text) =
        of_equality(cast, derivation, end).or_else(|| too_many(cast, derivation, end))
    {
        return text;
    }
    if cast.theory(end.instance) == Some(Theory::Values) {
        return of_values(cast, derivation, &premises);
    }
    let law = cast.law(end.instance);
    if let Some(law) = &law
        && premises.is_empty()
        && cast.keyword(end.instance) == Some(Keyword::DifferentIndividuals)
    {
        return format!("{}, but nothing differs from itself", cast.law_text(law, Alone));
    }
    let last = premises.last().copied();
    let denies_last = match (&law, last.and_then(kind_of)) {
        (Some(Law::Demand { subject, kind, .. }), Some((slot, said))) => {
            *subject == slot && cast.english.plain(said.negated_if(true)) == *kind
        }
        _ => false,
    };
    let is_outright = denies_last || law.is_none() || cast.witness(end.instance).is_some();
    match (last.filter(|_| is_outright), law) {
        (Some(last), _) => both_and_not(cast, last),
        (None, None) => "an axiom can never hold".into(),
        (None, Some(law)) => {
            let is_unfolded =
                cast.clause(end.instance).is_some_and(|clause| clause.defines.is_some());
            let facts = premises.split_off(usize::from(is_unfolded).min(premises.len()));
            of_disjoint_classes(cast, &law, &facts)
                .unwrap_or_else(|| of_broken_law(cast, &law, facts))
        }
    }
}

/// The thing that a clash puts in `owl:Nothing`, other than by naming a class as empty.
pub(super) fn empty_class(cast: &Cast, end: &Inference) -> Option<Slot> {
    match cast.law(end.instance)? {
        Law::Demand { subject, kind, .. } if kind.negated_if(true).is_anything() => Some(subject),
        _ => None,
    }
}

fn of_disjoint_classes(cast: &Cast, law: &Law, facts: &[&Literal]) -> Option<String> {
    let (Law::Disjoint(..), &[first, second]) = (law, facts) else { return None };
    let (one, other) = (cast.class_of(first)?, cast.class_of(second)?);
    let subject = cast.call(kind_of(first)?.0, Alone);
    let is_evident =
        |fact, class: &str| cast.is_anchor(fact) || subject.starts_with(&format!("{class} "));
    let name = |fact| cast.english.noun(kind_of(fact)?.1);
    let (a, b) = (name(first)?, name(second)?);
    Some(match (is_evident(first, &one), is_evident(second, &other)) {
        (true, _) => format!("{subject} would also be {other}, which is disjoint with {a}"),
        (_, true) => format!("{subject} would also be {one}, which is disjoint with {b}"),
        _ => format!("{subject} would be both {one} and {other}, which are disjoint"),
    })
}

/// "it would eat a Sheep, but a Vegan eats no Animal".
fn of_broken_law(cast: &Cast, law: &Law, mut facts: Vec<&Literal>) -> String {
    facts.retain(|fact| !cast.is_anchor(fact));
    let is_difference = |fact: &&Literal| !fact.positive && matches!(fact.atom, Atom::Equal(..));
    if facts.iter().any(|fact| matches!(fact.atom, Atom::Related(..))) {
        facts.retain(|fact| !is_difference(fact));
    }
    let neighbour = facts.iter().filter_map(|fact| fact.atom.slots().max()).max();
    let promise = neighbour.filter(|_| facts.iter().all(|fact| cast.is_promised(fact)));
    if let Some((owner, predicate)) = promise.and_then(|slot| cast.promise(slot, Form::Would)) {
        return but(cast, &format!("{} {predicate}", cast.call(owner, Alone)), law);
    }
    if let Law::Demand { subject, guard, kind } = law {
        facts.retain(|fact| Some(*fact) != *guard);
        let is_ruled_out = |fact: &&Literal| {
            !fact.positive
                && !matches!(fact.atom, Atom::Related(..))
                && fact.atom.slots().any(|slot| slot == *subject)
        };
        if facts.len() > 1 && facts.iter().all(is_ruled_out) {
            let none = if facts.len() == 2 { "both are" } else { "each is" };
            let must = cast.english.predicate(*kind, Form::Would);
            return format!("{} {must}, but {none} ruled out", cast.call(*subject, Alone));
        }
    }
    match facts.is_empty() {
        true => cast.law_text(law, Alone),
        false => but(cast, &cast.state(&facts, Form::Would, Alone), law),
    }
}

/// Sets a law against a statement, without naming the same subject twice.
fn but(cast: &Cast, statement: &str, law: &Law) -> String {
    if let Law::Demand { subject, guard: Some(guard), kind } = law
        && let Some(class) = cast.class_of(guard).filter(|_| !cast.is_anchor(guard))
        && statement.starts_with(&format!("{} would ", cast.call(*subject, Alone)))
    {
        return format!(
            "{statement}, but as {class} it {}",
            cast.english.predicate(*kind, Form::One)
        );
    }
    format!("{statement}, but {}", cast.law_text(law, Alone))
}

/// "it would be both a Flier and not a Flier".
fn both_and_not(cast: &Cast, fact: &Literal) -> String {
    let affirmed = Literal { positive: true, atom: fact.atom.clone() };
    let (subject, predicate) = cast.predicate(&affirmed, Form::Would, Alone);
    let subject = cast.call(subject, Alone);
    match cast.class_of(&affirmed) {
        Some(class) => format!("{subject} would be both {class} and not {class}"),
        None => {
            let rest = predicate.strip_prefix("would not ").or(predicate.strip_prefix("would "));
            match rest {
                Some(rest) => format!("{subject} both would and would not {rest}"),
                None => format!("it would be both true and false that {subject} {predicate}"),
            }
        }
    }
}

/// The two terms, if the clash is that they are the same and also differ.
pub(super) fn unequal(
    cast: &Cast,
    derivation: &Derivation,
    end: &Inference,
) -> Option<(Slot, Slot)> {
    let mut premises = derivation.premises(end);
    premises.retain(|premise| !cast.is_trivial(premise));
    let pair = |literal: &Literal| match literal.atom {
        Atom::Equal(first, second) if literal.positive => Some(cast.in_order(first, second)),
        _ => None,
    };
    match (cast.theory(end.instance), &premises[..]) {
        (Some(Theory::Distinct), &[_, equal]) => pair(equal),
        (_, &[equal]) => pair(equal),
        (None | Some(Theory::Values), &[first, second]) => {
            let ((a, b), (c, d)) = (pair(first)?, pair(second)?);
            let shared = [a, b].into_iter().find(|&slot| slot == c || slot == d)?;
            Some(cast.in_order(a + b - shared, c + d - shared))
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
        matches!(literal.atom, Atom::Equal(..)) && literal.positive && !cast.is_trivial(literal)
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
                "{}, but two of them would be the same",
                cast.state(&[many], Form::Would, Alone)
            )
        }
        (Some((subject, limit)), None) => {
            format!("{} {limit}, but {first} and {second} differ", cast.call(subject, Alone))
        }
        (None, None) => {
            let key = key_of(cast, cause).map(|key| format!(" by their key {key}"));
            let key = key.unwrap_or_default();
            format!("{first} and {second} would be the same{key}, but they differ")
        }
    })
}

fn key_of(cast: &Cast, cause: &Inference) -> Option<String> {
    let notation = cast.english.notation;
    let (Keyword::HasKey, [_, lists @ ..]) =
        notation.applied(cast.clause(cause.instance)?.axiom)?
    else {
        return None;
    };
    Some(list(notation.key_properties(lists).into_iter().map(|key| notation.dl(key)), "and"))
}

/// The thing whose count makes two neighbours the same, and "has at most one year".
fn at_most(cast: &Cast, derivation: &Derivation, cause: &Inference) -> Option<(Slot, String)> {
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
        Theory::Counting => {
            let mut causes = counting.premises.iter().flat_map(|&id| &derivation.facts[id].from);
            let limit = causes.find_map(|cause| few_values(cast, cause));
            let limit = limit.unwrap_or_else(|| counts(false, Form::One));
            Some(format!("{subject} {}, but {limit}", counts(true, Form::Would)))
        }
        Theory::AtMost => {
            let (_, more) = cast.predicate(&premises.first()?.complement(), Form::Would, Alone);
            Some(format!("{subject} {more}, but {}", counts(false, Form::One)))
        }
        _ => None,
    }
}

/// "20 + 20 is more than 30", of the counts that a counting step sets against each other.
pub(super) fn excess(counts: &[&Literal]) -> String {
    let sum = |at_least: bool| {
        let numbers = counts.iter().filter_map(|literal| match &literal.atom {
            Atom::Is(Concept::AtLeast(count), _) if at_least => Some(count.number.to_string()),
            Atom::Is(Concept::AtMost(count), _) if !at_least => Some(count.number.to_string()),
            _ => None,
        });
        Some(numbers.collect::<Vec<_>>().join(" + ")).filter(|sum| !sum.is_empty())
    };
    let [more, fewer] = [true, false].map(|at_least| sum(at_least).unwrap_or("0".into()));
    format!("{more} is more than {fewer}")
}

/// "there are at most 2 values of type boolean", if that is the step's reason.
pub(super) fn few_values(cast: &Cast, from: &Inference) -> Option<String> {
    let literal = cast.proof.instances[from.instance].literals.first()?;
    let (Theory::FewValues, Atom::Is(Concept::AtMost(count), _)) =
        (cast.theory(from.instance)?, &literal.atom)
    else {
        return None;
    };
    let kind = count.of.filler.map_or(Kind::ANYTHING, Kind::from);
    let (values, form) = cast.english.things(Some("value"), Quantity::AtMost(count.number), kind);
    Some(format!("there {} {values}", conjugate("is", form, false)))
}

fn of_values(cast: &Cast, derivation: &Derivation, premises: &[&Literal]) -> String {
    let Some(first) = premises.first() else { return "no value fits".into() };
    let value = cast.predicate(first, Form::One, Alone).0;
    let each = all_said(cast, premises, Alone);
    let link = derivation.facts.iter().map(|fact| &fact.literal).find(|literal| {
        literal.positive && matches!(literal.atom, Atom::Related(.., slot) if slot == value)
    });
    match link.filter(|_| cast.function(value).is_none()) {
        Some(link) => {
            let link = cast.state(&[link], Form::Would, Alone);
            match each.strip_prefix("not ") {
                Some(forbidden) => format!("{link}, which must not be {forbidden}"),
                None => format!("{link}, which must be {each} but is not"),
            }
        }
        None => format!("{} would be {each}, but there is no such value", cast.call(value, Alone)),
    }
}

/// What the facts say of one data value: "both an integer < 10 and an integer ≥ 18".
pub(super) fn all_said(cast: &Cast, facts: &[&Literal], reference: Reference) -> String {
    let mut each = Vec::new();
    for fact in facts {
        let kind = kind_of(fact).map(|(_, kind)| cast.english.plain(kind)).filter(|it| !it.negated);
        match kind.and_then(|kind| cast.english.notation.applied(kind.term)) {
            Some((Keyword::DataIntersectionOf, members)) => {
                each.extend(
                    members.iter().map(|&it| cast.english.predicate(Kind::of(it), Form::One)),
                );
            }
            _ => each.push(cast.predicate(fact, Form::One, reference).1),
        }
    }
    all_of(each.iter().map(|text| match text.strip_prefix("is ").unwrap_or(text) {
        kind if each.len() > 1 && has_word(kind, &[" or ", " and "]) => format!("({kind})"),
        kind => kind.to_owned(),
    }))
}
