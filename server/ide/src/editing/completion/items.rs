//! What is offered, in any syntax.

use owl_lsp_ontology::Project;
use owl_lsp_render::text::printable;
use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use crate::entities::annotations;
use crate::view::View;
use crate::words::{LONGEST_NAME, says_the_same};

pub(super) const MOST_ENTITIES: usize = 100;
pub(super) const NEARBY: usize = 30;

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
    /// Whether a class may stand there.
    pub takes_class: bool,
}

/// How a name fits what was typed, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Closeness {
    Start,
    Inside,
    /// As `osvf` fits `ObjectSomeValuesFrom`.
    Capitals,
}

pub(super) fn closeness(typed: &str, name: &str) -> Option<Closeness> {
    let typed = typed.to_lowercase();
    let capitals = || name.chars().filter(char::is_ascii_uppercase).collect::<String>();
    match name.to_lowercase().find(&typed) {
        Some(0) => Some(Closeness::Start),
        Some(_) => Some(Closeness::Inside),
        None => capitals().to_lowercase().starts_with(&typed).then_some(Closeness::Capitals),
    }
}

pub(super) fn prefixes<'a>(
    view: View<'a>,
    typed: &'a str,
) -> impl Iterator<Item = Completion> + 'a {
    let fitting = view.project.prefixes().iter().filter(move |(name, _)| name.starts_with(typed));
    fitting.take(MOST_ENTITIES).map(|(name, namespace)| Completion {
        detail: printable(namespace, LONGEST_NAME),
        ..Completion::plain(CompletionKind::Prefix, format!("{name}:"))
    })
}

/// Without a kind, anything that is mentioned will do.
pub(super) fn is_offered_as(project: Project<'_>, entity: Term, kind: Option<EntityKind>) -> bool {
    match kind {
        Some(kind) => {
            project.each_file().any(|file| file.may_be(entity, kind))
                && project.is_of_kind(entity, kind)
        }
        None => project.each_file().any(|file| file.all_mentions(entity).next().is_some()),
    }
}

/// `insert` is its name in the file, and `matched` the label or synonym by which it was found.
pub(super) fn entity(
    view: View<'_>,
    entity: Term,
    insert: String,
    matched: Option<String>,
    kind: Option<EntityKind>,
) -> Completion {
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
    pub(super) fn plain(kind: CompletionKind, text: String) -> Completion {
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
