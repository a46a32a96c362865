//! A new class, as the completion of a label that is not found.

use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::Naming;
use owl_lsp_syntax::Span;

use super::items::{CompletionKind, Completions};
use crate::edits::Replacement;
use crate::refactoring::{IdRegistry, NewIri, NewTerm, Urgency, new_term, next_iri};
use crate::view::View;
use crate::words::LONGEST_NAME;

const SHORTEST_LABEL: usize = 3;
/// Outside functional syntax, planning an edit reads the whole file.
const MOST_BYTES_TO_PLAN: usize = 256 << 10;

pub struct NewClass {
    pub label: String,
    pub iri: String,
    /// As the file would write it.
    pub written: String,
    /// Those that add the class elsewhere in the file, so that one step undoes all. Without them,
    /// it is to be added once the name is written.
    pub edits: Option<Vec<Replacement>>,
    /// About its IRI.
    pub warnings: Vec<String>,
}

pub fn new_class(view: View<'_>, found: &Completions, ids: &IdRegistry) -> Option<NewClass> {
    let file = view.file();
    let typed = file.text().slice(found.typed);
    let label = typed.trim().trim_matches(['\'', '"']).trim();
    let is_label = (SHORTEST_LABEL..LONGEST_NAME).contains(&label.len())
        && label.contains(char::is_alphabetic)
        && !label.contains([':', '<', '\n', '\r']);
    let is_found = found.items.iter().any(|item| match item.kind {
        CompletionKind::Entity(_) => true,
        _ => item.label.starts_with(label),
    });
    if !found.takes_class || !is_label || is_found {
        return None;
    }
    let NewIri { iri, warnings } = next_iri(view, ids, label, None, Urgency::Typing).ok()?;
    let class = view.terms().iri(&iri);
    let mut written = match file.syntax() {
        Syntax::Functional => view.written(class),
        _ => Naming::new(&file.source_text(), Vec::new())?.written(class)?,
    };
    // The label may stand right after an OBO tag.
    if file.text().slice(Span::new(found.typed.start.saturating_sub(1), found.typed.start)) == ":" {
        written.insert(0, ' ');
    }
    let plan =
        || new_term(view, &NewTerm { iri: &iri, label, parent: None, definition: None }).ok();
    let is_quick = file.is_functional() || file.text().len() <= MOST_BYTES_TO_PLAN;
    let edits =
        is_quick.then(plan).flatten().and_then(|mut it| it.edits.pop()).map(|it| it.replacements);
    let is_apart =
        |edit: &Replacement| edit.span.end < found.typed.start || found.typed.end < edit.span.start;
    let edits = edits.filter(|edits| edits.iter().all(is_apart));
    Some(NewClass { label: label.to_owned(), iri, written, edits, warnings })
}
