//! Inlay hints: the label beside each id that does not already say it.

use owl_lsp_ontology::{File, MentionKind, WrittenName};
use owl_lsp_readers::Syntax;
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::FxHashMap;

use crate::view::View;
use crate::words::{says_the_same, shorten};

/// Some editors ask for the whole file after each keystroke. Past this size they get a window.
const WIDEST_REQUEST: usize = 3 << 20;
const WINDOW: usize = 128 << 10;
const LONGEST_HINT: usize = 100;

pub struct LabelHint {
    /// The end of the id.
    pub offset: usize,
    pub label: String,
}

/// In the order of the text.
pub fn hints(view: View<'_>, mut span: Span) -> Vec<LabelHint> {
    let (file, mut hints) = (view.file(), Vec::new());
    if !view.settings.inlay_hints {
        return hints;
    }
    if span.len() > WIDEST_REQUEST {
        let start =
            file.last_edit().saturating_sub(WINDOW / 2).clamp(span.start, span.end - WINDOW);
        span = Span::new(start, start + WINDOW);
    }
    let mut labels: FxHashMap<Term, Option<String>> = FxHashMap::default();
    let mut last_subject: Option<WrittenName> = None;
    for name in file.names_within(span).into_iter().filter(|name| span.touches(name.span.end)) {
        let is_subject = file.is_about(name.item, name.entity)
            && last_subject.is_none_or(|last| last.item != name.item);
        let is_needless = match file.syntax() {
            Syntax::Functional if is_subject => is_labelled_here_or_above(file, name),
            Syntax::Functional => is_in_header(file, name.item),
            _ => is_subject && last_subject.is_some_and(|last| last.entity == name.entity),
        };
        last_subject = is_subject.then_some(name).or(last_subject);
        let label = labels.entry(name.entity).or_insert_with(|| hint(view, name.entity));
        if let Some(label) = label.as_ref().filter(|_| !is_needless)
            && !(file.syntax() == Syntax::Obo && is_readable_in_obo(file, name.span, label))
        {
            hints.push(LabelHint { offset: name.span.end, label: label.clone() });
        }
    }
    hints
}

fn is_in_header(file: &File, item: ItemId) -> bool {
    file.parsed().kind(item) == ItemKind::Parsed(Keyword::Ontology)
}

/// Of a run of axioms about one term, only the first that is not its label names it.
fn is_labelled_here_or_above(file: &File, WrittenName { entity, item, .. }: WrittenName) -> bool {
    let is_label = |item| file.mentions(entity, MentionKind::Labelled).any(|it| it == item);
    let above = file.parsed().items_before(file.span(item).start + 1).find(|&it| !is_label(it));
    is_label(item) || above.is_some_and(|above| file.is_about(above, entity))
}

/// A tag, a stanza's own id, a shorthand, or an id whose label is in the line's comment.
fn is_readable_in_obo(file: &File, name: Span, label: &str) -> bool {
    let text = file.text();
    let line = text.line_span(text.line_of(name.start));
    let before = text.slice(Span::new(line.start, name.start));
    let after = text.slice(Span::new(name.end, line.end.max(name.end)));
    matches!(before.trim(), "" | "id:")
        || says_the_same(&text.slice(name), label)
        || after
            .split_once('!')
            .is_some_and(|(_, comment)| comment.contains(label.trim_end_matches('…')))
}

fn hint(view: View<'_>, entity: Term) -> Option<String> {
    let name = local_name(view.iri(entity));
    let label = view.label(entity).filter(|label| !says_the_same(name, label))?;
    // These stand on every other line, so a readable name is enough.
    let is_plain_annotation = !name.contains(|c: char| c.is_ascii_digit())
        && view.project.is_of_kind(entity, EntityKind::AnnotationProperty);
    (!is_plain_annotation).then(|| shorten(&label, LONGEST_HINT))
}
