//! Inlay hints: the label beside each id that does not already say it.

use owl_lsp_ontology::MentionKind;
use owl_lsp_syntax::{ItemKind, Span};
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
    let mut known: FxHashMap<String, Option<(Term, String)>> = FxHashMap::default();
    for item in file.parsed().items_in(span) {
        if matches!(file.parsed().kind(item), ItemKind::Parsed(Keyword::Prefix | Keyword::Ontology))
        {
            continue;
        }
        for (name, written) in
            file.names_in(item).into_iter().filter(|(name, _)| span.touches(name.end))
        {
            let found = known.entry(written).or_insert_with_key(|written| {
                file.resolve(written).and_then(|entity| Some((entity, hint(view, entity)?)))
            });
            let Some((entity, text)) = found else { continue };
            if !file.mentions(*entity, MentionKind::Labelled).any(|label| label == item) {
                hints.push(LabelHint { offset: name.end, label: text.clone() });
            }
        }
    }
    hints
}

fn hint(view: View<'_>, entity: Term) -> Option<String> {
    let name = local_name(view.iri(entity));
    let label = view.label(entity).filter(|label| !says_the_same(name, label))?;
    // These stand on every other line, so a readable name is enough.
    let is_plain_annotation = !name.contains(|c: char| c.is_ascii_digit())
        && view.project.is_of_kind(entity, EntityKind::AnnotationProperty);
    (!is_plain_annotation).then(|| shorten(&label, LONGEST_HINT))
}
