//! What is wrong with a question, in words, and what the user may have meant.

use owl_lsp_readers::manchester::question::{QuestionError, QuestionFault, TypedName};
use owl_lsp_syntax::excerpt;
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Term};

use super::names::Names;
use super::writing::entity_among;
use crate::entities::spelling::{have_the_same_numbers, is_within};

const MOST_CANDIDATES: usize = 8;
const MOST_SLIPS: usize = 2;
const MOST_SUGGESTIONS: usize = 3;

pub(super) fn describe(names: &Names<'_>, error: &QuestionError) -> String {
    let phrase = error.phrase.as_deref();
    let keyword = || Some(format!("; did you mean `{}`?", error.similar_keyword?));
    let unquoted = || {
        let name = TypedName { text: phrase?.to_owned(), is_quoted: false };
        let whole = names.best(&name, &EntityKind::ALL)?.entities;
        let quoted = listed(names, &whole, MOST_SUGGESTIONS);
        Some(format!("; a label of several words needs quote marks: {quoted}"))
    };
    let like_phrase = || suggestion(names, phrase?, &EntityKind::ALL);
    match &error.cause {
        QuestionFault::Syntax(message) => {
            let advice = unquoted().or_else(keyword).or_else(like_phrase);
            format!("{message}{}", advice.unwrap_or_default())
        }
        QuestionFault::Ambiguous(name, entities) => ambiguous(names, name, entities),
        QuestionFault::Unknown(name, kind) => {
            let like_name = || suggestion(names, &name.text, &confusable(*kind));
            let advice = || unquoted().or_else(like_phrase).or_else(like_name).or_else(keyword);
            unknown(names, name, *kind) + &advice().unwrap_or_default()
        }
    }
}

/// For a text that is taken as one name.
pub(super) fn no_such_class(names: &Names<'_>, name: &TypedName) -> String {
    let advice = suggestion(names, &name.text, &[EntityKind::Class]);
    unknown(names, name, EntityKind::Class) + &advice.unwrap_or_default()
}

pub(super) fn no_such_term(names: &Names<'_>, name: &TypedName) -> String {
    let advice = suggestion(names, &name.text, &EntityKind::ALL).unwrap_or_default();
    format!("{} has no term called `{}`{advice}", names.view.file().name(), excerpt(&name.text))
}

pub(super) fn ambiguous(names: &Names<'_>, name: &TypedName, entities: &[Term]) -> String {
    format!("`{}` could be {}", excerpt(&name.text), listed(names, entities, MOST_CANDIDATES))
}

fn unknown(names: &Names<'_>, name: &TypedName, kind: EntityKind) -> String {
    let (view, text) = (names.view, excerpt(&name.text));
    let other =
        names.best(name, &EntityKind::ALL).and_then(|it| names.kinds(it.entities[0]).next());
    let noun = if confusable(kind).len() > 1 && other.is_none() { "property" } else { kind.noun() };
    let missing = format!("{} has no {noun} called `{text}`", view.file().name());
    match (other, name.text.split_once(':')) {
        (Some(other), _) => format!("{missing}, only {}", other.with_article()),
        (None, Some((prefix, local)))
            if !name.is_quoted
                && view.project.prefixes().expand(&name.text).is_none()
                && !local.starts_with(|it: char| it.is_ascii_digit() || it == '/' || it == ' ') =>
        {
            format!("{missing}, and the prefix `{}:` is not declared", excerpt(prefix))
        }
        _ => missing,
    }
}

/// Until a property is known, nothing says which kind it is.
fn confusable(kind: EntityKind) -> Vec<EntityKind> {
    let properties = [EntityKind::ObjectProperty, EntityKind::DataProperty];
    if properties.contains(&kind) { properties.into() } else { vec![kind] }
}

/// The entities with this synonym, else those with the nearest name.
fn suggestion(names: &Names<'_>, text: &str, kinds: &[EntityKind]) -> Option<String> {
    let project = names.view.project;
    let fits = |entity| kinds.iter().any(|&kind| names.is_of_kind(entity, kind));
    let is_id =
        text.split_once(':').is_some_and(|it| it.1.starts_with(|it: char| it.is_ascii_digit()));
    let name = if is_id { &text.replacen(':', "_", 1) } else { text };
    let mut near: Vec<_> = project.with_synonym(text).into_iter().map(|it| (0, it)).collect();
    // The keys have lost the capitals that set a numeral apart.
    let has_another_numeral = |entity| {
        let local = local_name(names.view.iri(entity));
        is_within(name.to_lowercase().as_bytes(), local.to_lowercase().as_bytes(), MOST_SLIPS)
            && !have_the_same_numbers(name, local)
    };
    let alike = project.called_much_like(name, &distance).into_iter();
    near.extend(alike.filter(|it| !has_another_numeral(it.1)));
    near.retain(|it| fits(it.1));
    near.sort_by_key(|&(distance, entity)| (project.is_deprecated(entity), distance, entity));
    near.dedup();
    let nearest: Vec<_> = near.chunk_by(|a, b| a.0 == b.0).next()?.iter().map(|it| it.1).collect();
    Some(format!("; did you mean {}?", listed(names, &nearest, MOST_SUGGESTIONS)))
}

/// A few slips, or else further words. Another number is another thing.
fn distance(typed: &str, known: &str) -> Option<usize> {
    let allowed = match typed.len() {
        0..3 => 0,
        3..8 => 1,
        _ => MOST_SLIPS,
    };
    let is_near = |slips| is_within(typed.as_bytes(), known.as_bytes(), slips);
    if is_near(allowed) && have_the_same_numbers(typed, known) {
        return (0..=allowed).find(|&slips| is_near(slips));
    }
    let further = known.strip_prefix(typed)?.strip_prefix(' ')?;
    further.starts_with(char::is_alphabetic).then_some(MOST_SLIPS + known.len())
}

/// "`a`, `b` or `c`", each as it can be typed.
fn listed(names: &Names<'_>, entities: &[Term], most: usize) -> String {
    let mut entities = entities.to_vec();
    entities.sort_unstable_by_key(|&entity| names.view.iri(entity));
    let kinds: Vec<_> = EntityKind::ALL
        .into_iter()
        .filter(|&kind| entities.iter().any(|&it| names.is_of_kind(it, kind)))
        .collect();
    let spelt = |&entity: &Term| format!("`{}`", entity_among(names, entity, &kinds));
    let mut all: Vec<_> = entities.iter().take(most).map(spelt).collect();
    all.extend((entities.len() > most).then(|| format!("{} more", entities.len() - most)));
    match all.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => all.concat(),
    }
}
