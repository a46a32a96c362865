//! Completion in functional syntax.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{Category, Keyword, Term};
use rustc_hash::FxHashSet;

use super::items::{
    Closeness, Completion, CompletionKind, Completions, MOST_ENTITIES, NEARBY, closeness, entity,
    is_offered_as, prefixes,
};
use crate::editing::cursor::Cursor;
use crate::editing::keywords::{meaning, snippet};
use crate::editing::signature::CallSignature;
use crate::entities::built_ins::built_ins;
use crate::entities::search::search;
use crate::view::View;

const FACETS: &str = "xsd:minInclusive xsd:maxInclusive xsd:minExclusive xsd:maxExclusive \
    xsd:length xsd:minLength xsd:maxLength xsd:pattern rdf:langRange";

pub(super) fn complete(view: View<'_>, offset: usize) -> Completions {
    let cursor = Cursor::at(view.file().parsed(), offset);
    let is_prefix = cursor.calls.last().is_some_and(|call| call.keyword == Some(Keyword::Prefix));
    let Some(category) = cursor.expected().filter(|_| !cursor.in_string_or_comment && !is_prefix)
    else {
        return Completions::default();
    };
    let typed = view.file().text().slice(cursor.typed);
    let mut items = keywords(view, &cursor, category, &typed);
    if category.takes_iri() {
        // A capital starts a keyword more often than a label.
        let keywords_lead = typed.starts_with(char::is_uppercase);
        let leading = items.iter().take_while(|it| keywords_lead && it.label.starts_with(&*typed));
        let place = leading.count();
        let is_import =
            cursor.calls.last().is_some_and(|call| call.keyword == Some(Keyword::Import));
        if !is_import {
            items.splice(place..place, entities(view, category, &typed, cursor.typed));
        }
        items.extend(prefixes(view, &typed));
    }
    let takes_class = category.entity_kind() == Some(owl_lsp_terms::EntityKind::Class);
    Completions { typed: cursor.typed, items, takes_class }
}

fn keywords(view: View<'_>, cursor: &Cursor, category: Category, typed: &str) -> Vec<Completion> {
    let header =
        view.file().header_items(Keyword::Ontology).first().map(|&item| view.file().span(item));
    let in_ontology = header.is_some_and(|header| header.start < cursor.typed.start);
    let is_allowed = |keyword: Keyword| match keyword {
        Keyword::Annotation if cursor.takes_annotation() => true,
        _ if !category.takes(keyword) => false,
        Keyword::Prefix => !in_ontology,
        Keyword::Ontology => header.is_none_or(|header| header.start == cursor.typed.start),
        _ => category != Category::Item || in_ontology || header.is_none(),
    };
    let allowed = Keyword::ALL.iter().copied().filter(|&keyword| is_allowed(keyword));
    let mut fitting: Vec<_> = allowed
        .filter_map(|keyword| Some((closeness(typed, keyword.as_str())?, keyword)))
        .collect();
    fitting.sort_unstable();
    let completion = |(_, keyword): (Closeness, Keyword)| Completion {
        detail: match keyword {
            Keyword::Prefix | Keyword::Ontology => String::new(),
            _ => CallSignature::of(keyword, category, 0).label,
        },
        documentation: Some(meaning(keyword).to_owned()),
        snippet: (!cursor.before_parenthesis).then(|| snippet(keyword, category)),
        ..Completion::plain(CompletionKind::Keyword, keyword.as_str().to_owned())
    };
    fitting.into_iter().map(completion).collect()
}

fn entities(view: View<'_>, category: Category, typed: &str, span: Span) -> Vec<Completion> {
    let (project, kind) = (view.project, category.entity_kind());
    // A half-typed name is an entity too, for as long as it stands there.
    let half_typed = view.file().entity_at(span.end).map(|(entity, _)| entity).filter(|&entity| {
        project.each_file().flat_map(|file| file.all_mentions(entity)).nth(1).is_none()
    });
    let accepts = |entity| Some(entity) != half_typed && is_offered_as(project, entity, kind);
    let found = match category {
        Category::Facet => Vec::new(),
        _ => search(project, typed, MOST_ENTITIES, &accepts),
    };
    let is_unspecific = category != Category::Facet
        && typed.split_once(':').map_or(typed, |(_, local)| local).is_empty();
    let mut near = if is_unspecific { nearby(view, span.start) } else { Vec::new() };
    near.retain(|&entity| accepts(entity) && view.written(entity).starts_with(typed));
    let others = found.into_iter().filter(|found| !near.contains(&found.entity));
    let mut items: Vec<_> =
        near.iter().map(|&it| entity(view, it, view.written(it), None, kind)).collect();
    items.extend(others.map(|found| {
        entity(view, found.entity, view.written(found.entity), found.text(project), kind)
    }));
    let standard = if category == Category::Facet { FACETS } else { kind.map_or("", built_ins) };
    for name in standard.split_whitespace().filter(|name| closeness(typed, name).is_some()) {
        if !items.iter().any(|item| item.insert == name) {
            items.push(Completion::plain(CompletionKind::Entity(kind), name.to_owned()));
        }
    }
    items
}

/// What the lines above mention, the nearest first. It is the likeliest to be wanted again.
fn nearby(view: View<'_>, offset: usize) -> Vec<Term> {
    let (file, mut seen) = (view.file(), FxHashSet::default());
    let names =
        file.parsed().items_before(offset).take(NEARBY).flat_map(|item| file.names_in(item));
    names
        .filter_map(|(_, name)| file.resolve(&name))
        .filter(|&it| seen.insert(it))
        .take(NEARBY)
        .collect()
}
