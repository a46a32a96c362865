//! What may come next in a question that is being typed.

pub use owl_lsp_readers::manchester::question::QuestionForm;
use owl_lsp_readers::manchester::question::{Continuations, is_quote_mark};
use owl_lsp_render::text::printable;
use owl_lsp_terms::{Category, Keyword, Term};

use super::names::Names;
use super::parse;
use super::writing::entity_among;
use crate::entities::search::search;
use crate::view::View;
use crate::words::LONGEST_NAME;

const MOST_ENTITIES: usize = 50;
/// How many words back the name that is being typed may start.
const MOST_WORDS: usize = 30;

#[derive(Debug)]
pub struct QuestionCompletions<'t> {
    /// The end of the text, which an item replaces.
    pub typed: &'t str,
    /// The best first.
    pub items: Vec<QuestionCompletion>,
    /// Why the text cannot be read as it stands.
    pub problem: Option<String>,
}

#[derive(Debug)]
pub struct QuestionCompletion {
    pub label: String,
    pub insert: String,
    pub detail: Option<String>,
}

/// Without a `form`, the text may become a class expression or an axiom.
pub fn complete<'t>(
    view: View<'_>,
    text: &'t str,
    form: Option<QuestionForm>,
) -> QuestionCompletions<'t> {
    let names = &Names::new(view);
    // In functional syntax no axiom starts with a class expression.
    let keyword = text.split('(').next().and_then(|it| Keyword::from_word(it.trim()));
    let is_expression = keyword.is_some_and(|it| Category::ClassExpression.takes(it));
    let form = form.or(is_expression.then_some(QuestionForm::ClassExpression));
    let problem = match form {
        Some(QuestionForm::ClassExpression) => parse::expression(view, text).err(),
        Some(QuestionForm::Axioms) => parse::axioms(view, text).err(),
        None => parse::expression(view, text).err().and_then(|_| parse::axioms(view, text).err()),
    };
    let after = |start| names.question(&text[..start], form.unwrap_or(QuestionForm::Axioms));
    let mut places: Vec<_> = starts(text).map(|it| (it, after(it).continuations())).collect();
    places.sort_by_key(|(_, next)| next.has_unknown_names);
    let mut offers =
        places.iter().map(|(start, next)| (*start, items(names, next, text.split_at(*start))));
    let last_word = || (starts(text).next().unwrap_or(0), Vec::new());
    let (start, items) = offers.find(|(_, items)| !items.is_empty()).unwrap_or_else(last_word);
    QuestionCompletions { typed: &text[start..], items, problem }
}

/// Where what is being typed may start, the nearest first.
fn starts(text: &str) -> impl Iterator<Item = usize> {
    let has_dl_restriction = text.contains(['∃', '∀', '≥', '≤', '=']);
    let ends = text.char_indices().rev().filter_map(move |(at, character)| {
        let end = at + character.len_utf8();
        let closes = end == text.len() && (is_quote_mark(character) || ")]}>".contains(character));
        let parts = character.is_whitespace()
            || ",([{^¬⊓⊔⊑≡∃∀∘".contains(character)
            || character == '.' && has_dl_restriction;
        (closes || parts && !text[end..].starts_with(char::is_whitespace)).then_some(end)
    });
    ends.chain([0]).take(MOST_WORDS)
}

fn items(
    names: &Names<'_>,
    next: &Continuations,
    (before, typed): (&str, &str),
) -> Vec<QuestionCompletion> {
    let fits = |keyword: &&String| {
        keyword.get(..typed.len()).is_some_and(|it| it.eq_ignore_ascii_case(typed))
    };
    let keyword =
        |it: &String| QuestionCompletion { label: it.clone(), insert: it.clone(), detail: None };
    let (leading, trailing): (Vec<_>, Vec<_>) = next
        .keywords
        .iter()
        .filter(fits)
        .map(keyword)
        .partition(|it| !typed.is_empty() && it.label.starts_with(typed));
    let mut items = leading;
    items.extend(entities(names, next, typed));
    items.extend(trailing);
    if before.ends_with(|it| is_quote_mark(it) || ",)]}>".contains(it)) {
        items.iter_mut().for_each(|it| it.insert.insert(0, ' '));
    }
    items
}

fn entities(names: &Names<'_>, next: &Continuations, typed: &str) -> Vec<QuestionCompletion> {
    if next.kinds.is_empty() {
        return Vec::new();
    }
    let (view, project) = (names.view, names.view.project);
    let query = typed.trim_matches(is_quote_mark).replace("\\'", "'").replace(r"\\", r"\");
    let is_built_in = |entity| names.built_ins.iter().any(|it| it.0 == entity);
    let accepts = |entity| {
        let may_be = |kind| project.each_file().any(|file| file.may_be(entity, kind));
        next.kinds.iter().any(|&kind| may_be(kind) && project.is_of_kind(entity, kind))
            && !is_built_in(entity)
    };
    let found = search(project, &query, MOST_ENTITIES, &accepts);
    let mut items: Vec<_> =
        found.iter().map(|it| entity(names, next, it.entity, it.text(project))).collect();
    let starts_so = |name: String| name.to_lowercase().starts_with(&query.to_lowercase());
    let built_ins = names.built_ins.iter().filter(|&&(entity, kind)| {
        next.kinds.contains(&kind) && (starts_so(view.name(entity)) || starts_so(view.id(entity)))
    });
    // Few names start as these do, but many hold the same letters.
    let place = if query.is_empty() {
        items.len()
    } else {
        items.iter().take_while(|it| starts_so(it.label.clone())).count()
    };
    items.splice(place..place, built_ins.map(|it| entity(names, next, it.0, None)));
    items
}

/// `matched` is the label or synonym by which it was found.
fn entity(
    names: &Names<'_>,
    next: &Continuations,
    entity: Term,
    matched: Option<String>,
) -> QuestionCompletion {
    let view = names.view;
    let label = printable(view.name(entity).trim(), LONGEST_NAME);
    let id = view.id(entity);
    let insert = match entity_among(names, entity, &next.kinds) {
        quoted if quoted.starts_with('\'') || !next.is_functional => quoted,
        word if view.label(entity).is_some() => format!("'{word}'"),
        _ => id.clone(),
    };
    let details = [
        Some(printable(&id, LONGEST_NAME)),
        matched.filter(|it| *it != label).map(|it| format!("“{it}”")),
        view.project.is_deprecated(entity).then(|| "(deprecated)".to_owned()),
    ];
    let detail = details.into_iter().flatten().collect::<Vec<_>>().join(" ");
    QuestionCompletion { label, insert, detail: Some(detail) }
}
