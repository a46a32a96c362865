//! Completion: whatever the grammar allows at the cursor.

use owl_lsp_render::text::printable;
use owl_lsp_syntax::Span;
use owl_lsp_terms::{Category, EntityKind, Keyword, Term};
use rustc_hash::FxHashSet;

use super::cursor::Cursor;
use super::keywords::{meaning, snippet};
use super::signature::CallSignature;
use crate::entities::annotations;
use crate::entities::search::search;
use crate::view::View;
use crate::words::{LONGEST_NAME, says_the_same};

const MOST_ENTITIES: usize = 100;
const NEARBY: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    Prefix,
    /// An IRI, with its kind unless it is a facet or is only annotated.
    Entity(Option<EntityKind>),
}

#[derive(Clone, Debug)]
pub struct Completion {
    pub kind: CompletionKind,
    pub label: String,
    /// An entity's id, with the synonym that matched; a keyword's arguments; a prefix's IRI.
    pub detail: String,
    /// What it was found by.
    pub matched: String,
    /// Plain text.
    pub documentation: Option<String>,
    pub insert: String,
    /// To insert instead, in an editor that knows snippets. It holds nothing of the user's.
    pub snippet: Option<String>,
    pub deprecated: bool,
}

/// The best first. A longer query may find more, so an editor has to ask again as the user types.
#[derive(Default)]
pub struct Completions {
    /// The text that a choice replaces.
    pub typed: Span,
    pub items: Vec<Completion>,
}

pub fn complete(view: View<'_>, offset: usize) -> Completions {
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
    Completions { typed: cursor.typed, items }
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

/// How a name fits what was typed, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Start,
    Inside,
    /// As `osvf` fits `ObjectSomeValuesFrom`.
    Capitals,
}

fn closeness(typed: &str, name: &str) -> Option<Closeness> {
    let typed = typed.to_lowercase();
    let capitals = || name.chars().filter(char::is_ascii_uppercase).collect::<String>();
    match name.to_lowercase().find(&typed) {
        Some(0) => Some(Closeness::Start),
        Some(_) => Some(Closeness::Inside),
        None => capitals().to_lowercase().starts_with(&typed).then_some(Closeness::Capitals),
    }
}

fn prefixes<'a>(view: View<'a>, typed: &'a str) -> impl Iterator<Item = Completion> + 'a {
    let fitting = view.project.prefixes().iter().filter(move |(name, _)| name.starts_with(typed));
    fitting.take(MOST_ENTITIES).map(|(name, namespace)| Completion {
        detail: printable(namespace, LONGEST_NAME),
        ..Completion::plain(CompletionKind::Prefix, format!("{name}:"))
    })
}

fn entities(view: View<'_>, category: Category, typed: &str, span: Span) -> Vec<Completion> {
    let (project, kind) = (view.project, category.entity_kind());
    // A half-typed name is an entity too, for as long as it stands there.
    let half_typed = view.file().entity_at(span.end).map(|(entity, _)| entity).filter(|&entity| {
        project.each_file().flat_map(|file| file.all_mentions(entity)).nth(1).is_none()
    });
    let accepts = |entity| {
        Some(entity) != half_typed
            && match kind {
                Some(kind) => {
                    project.each_file().any(|file| file.may_be(entity, kind))
                        && project.is_of_kind(entity, kind)
                }
                None => project.each_file().any(|file| file.all_mentions(entity).next().is_some()),
            }
    };
    let found = match category {
        Category::Facet => Vec::new(),
        _ => search(project, typed, MOST_ENTITIES, &accepts),
    };
    let is_unspecific = category != Category::Facet
        && typed.split_once(':').map_or(typed, |(_, local)| local).is_empty();
    let mut near = if is_unspecific { nearby(view, span.start) } else { Vec::new() };
    near.retain(|&entity| accepts(entity) && view.written(entity).starts_with(typed));
    let others = found.into_iter().filter(|found| !near.contains(&found.entity));
    let mut items: Vec<_> = near.iter().map(|&it| entity(view, it, None, kind)).collect();
    items.extend(others.map(|found| entity(view, found.entity, found.text(project), kind)));
    for name in
        built_ins(category).split_whitespace().filter(|name| closeness(typed, name).is_some())
    {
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

/// `matched` is the label or synonym by which it was found.
fn entity(
    view: View<'_>,
    entity: Term,
    matched: Option<String>,
    kind: Option<EntityKind>,
) -> Completion {
    let insert = view.written(entity);
    let id = printable(&insert, LONGEST_NAME);
    let (label, mut detail) = match view.label(entity) {
        Some(label) if !says_the_same(&id, &label) => (label, id.clone()),
        _ => (id.clone(), String::new()),
    };
    let matched = matched.unwrap_or(id);
    if matched != label && matched != detail && !says_the_same(&label, &matched) {
        detail = format!("{detail} “{matched}”").trim_start().to_owned();
    }
    Completion {
        kind: CompletionKind::Entity(kind.or_else(|| view.project.kinds(entity).next())),
        label,
        detail,
        matched,
        documentation: annotations::definition(view, entity),
        insert,
        snippet: None,
        deprecated: view.project.is_deprecated(entity),
    }
}

impl Completion {
    fn plain(kind: CompletionKind, text: String) -> Completion {
        Completion {
            kind,
            label: text.clone(),
            detail: String::new(),
            matched: text.clone(),
            documentation: None,
            insert: text,
            snippet: None,
            deprecated: false,
        }
    }
}

pub(crate) fn built_ins(category: Category) -> &'static str {
    match category.entity_kind() {
        Some(EntityKind::Class) => "owl:Thing owl:Nothing",
        Some(EntityKind::ObjectProperty) => "owl:topObjectProperty owl:bottomObjectProperty",
        Some(EntityKind::DataProperty) => "owl:topDataProperty owl:bottomDataProperty",
        Some(EntityKind::AnnotationProperty) => {
            "rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy owl:deprecated owl:versionInfo \
             owl:priorVersion owl:backwardCompatibleWith owl:incompatibleWith"
        }
        Some(EntityKind::Datatype) => {
            "xsd:string xsd:integer xsd:decimal xsd:boolean xsd:double xsd:float xsd:dateTime \
             xsd:dateTimeStamp xsd:anyURI xsd:nonNegativeInteger xsd:positiveInteger \
             xsd:nonPositiveInteger xsd:negativeInteger xsd:long xsd:int xsd:short xsd:byte \
             xsd:unsignedLong xsd:unsignedInt xsd:unsignedShort xsd:unsignedByte \
             xsd:normalizedString xsd:token xsd:language xsd:Name xsd:NCName xsd:NMTOKEN \
             xsd:hexBinary xsd:base64Binary owl:real owl:rational rdfs:Literal rdf:PlainLiteral \
             rdf:langString rdf:XMLLiteral"
        }
        _ if category == Category::Facet => {
            "xsd:minInclusive xsd:maxInclusive xsd:minExclusive xsd:maxExclusive xsd:length \
             xsd:minLength xsd:maxLength xsd:pattern rdf:langRange"
        }
        _ => "",
    }
}
