//! Reads a whole functional-syntax text, in segments side by side when it is large.

use std::borrow::Cow;

use owl_lsp_readers::functional::{Lowering, declared_prefixes, leading_prefixes};
use owl_lsp_syntax::{
    ItemId, ParsedText, Prefixes, Segment, Span, SyntaxNode, Text, next_item_line,
};
use owl_lsp_terms::{Scope, Terms};

use crate::index::{ItemMentions, MentionIndex, NameSearch};

/// The terms of a segment of this size stay in a core's cache.
const LONGEST_SEGMENT_BYTES: usize = 1 << 20;
/// A shorter one is not worth a store of its own.
const SHORTEST_SEGMENT_BYTES: usize = 256 << 10;
/// With this many, threads end at about the same time.
const ENOUGH_SEGMENTS: usize = 16;
/// For reserving room. Too much costs nothing, since untouched memory is never mapped.
const SHORT_ITEM_BYTES: usize = 64;

/// Where a file's terms go, and what is kept of it.
#[derive(Clone, Copy)]
pub(super) struct Loader<'a> {
    pub terms: &'a Terms,
    /// Keeps the file's anonymous individuals apart from those of others.
    pub scope: Scope,
    pub name_search: NameSearch,
}

pub(super) struct Loaded {
    pub parsed: ParsedText,
    pub prefixes: Prefixes,
    pub index: MentionIndex,
}

/// The text of an annotation assertion's literal.
pub(super) fn value_text(root: SyntaxNode<'_>) -> Option<Cow<'_, str>> {
    root.children().last()?.lexical_form()
}

pub(super) fn load(text: Text, loader: Loader) -> Loaded {
    let bytes = (text.len() / ENOUGH_SEGMENTS).clamp(SHORTEST_SEGMENT_BYTES, LONGEST_SEGMENT_BYTES);
    let loaded = load_with(&text, None, loader, bytes);
    match declared_prefixes(&loaded.parsed) {
        all if all == loaded.prefixes => loaded,
        all => load_with(&text, Some(all), loader, bytes),
    }
}

struct IndexedSegment {
    segment: Segment,
    index: MentionIndex,
    /// The store of the index's terms, unless that is the loader's.
    own_terms: Option<Terms>,
}

/// All but the first segment intern into a store of their own, and these are absorbed in order. So
/// the terms get the same numbers, and the user the same answers, however the threads run.
fn read_segment(text: &str, span: Span, prefixes: &Prefixes, loader: Loader) -> IndexedSegment {
    // The first segment takes in the others.
    let expected_items = if span.start == 0 { text.len() } else { span.len() } / SHORT_ITEM_BYTES;
    let own_terms = (span.start > 0).then(|| Terms::with_capacity(expected_items));
    let terms = own_terms.as_ref().unwrap_or(loader.terms);
    let mut lowering = Lowering::new(terms, prefixes, loader.scope).for_many_items();
    let mut index = MentionIndex::new(expected_items, loader.name_search);
    let mut mentions = ItemMentions::default();
    let segment = Segment::scan(text, span, expected_items, |number, root| {
        if let Some(root) = root {
            mentions.read(root, &mut lowering);
            index.push(ItemId::from_index(number), &mentions, || value_text(root));
        }
    });
    IndexedSegment { segment, index, own_terms }
}

/// Spans of at least `bytes` that cover the text, each from a line that begins like an item.
fn divide(text: &str, bytes: usize) -> Vec<Span> {
    let from = |start: usize| {
        let cut = Some(start + bytes).filter(|&it| it + bytes / 2 < text.len());
        Span::new(start, cut.and_then(|it| next_item_line(text, it)).unwrap_or(text.len()))
    };
    let next = |last: &Span| (last.end < text.len()).then(|| from(last.end));
    std::iter::successors(Some(from(0)), next).collect()
}

fn load_with(whole: &Text, prefixes: Option<Prefixes>, loader: Loader, bytes: usize) -> Loaded {
    let text = &*whole.slice(Span::new(0, whole.len()));
    let prefixes = prefixes.unwrap_or_else(|| leading_prefixes(text));
    let read = |span| read_segment(text, span, &prefixes, loader);
    let mut so_far: Option<IndexedSegment> = None;
    let take = |(span, mut next): (Span, IndexedSegment)| {
        let Some(IndexedSegment { segment, index, .. }) = &mut so_far else {
            so_far = Some(next);
            return;
        };
        match segment.next_start() {
            start if start >= span.end => return,
            start if start != next.segment.first_start() => next = read(Span::new(start, span.end)),
            _ => {}
        }
        let translation = next.own_terms.map(|it| loader.terms.absorb(it)).unwrap_or_default();
        index.append(next.index, segment.item_count(), &translation);
        segment.append(next.segment);
    };
    owl_lsp_threads::in_order(divide(text, bytes).into_iter(), |span| (span, read(span)), take);
    let IndexedSegment { segment, mut index, .. } = so_far.expect("every text has a segment");
    index.sort();
    Loaded { parsed: ParsedText::from_segment(whole.clone(), segment), prefixes, index }
}

#[cfg(test)]
mod tests {
    use owl_lsp_readers::functional;

    use super::*;
    use crate::MentionKind;

    /// Every item with its place, its term's number and the items that share that term.
    fn summary(text: &str, segment_bytes: usize) -> Vec<String> {
        let terms = Terms::default();
        let Loaded { parsed, index, .. } = load_with(
            &Text::new(text),
            None,
            Loader { terms: &terms, scope: Scope::STANDALONE, name_search: NameSearch::Enabled },
            segment_bytes,
        );
        assert_eq!(parsed.text().to_string(), text);
        let describe = |item| {
            let value = index.value(item);
            let same: Vec<_> =
                value.iter().flat_map(|&term| index.items(term, MentionKind::Axiom)).collect();
            format!(
                "{:?} {value:?} {:?} {same:?}",
                parsed.span(item),
                value.map(|term| functional::with_full_iris(&terms, term))
            )
        };
        parsed.items().map(describe).collect()
    }

    #[test]
    fn segments_and_threads_change_nothing_even_when_a_cut_falls_inside_a_string() {
        let axioms: String = (0..40)
            .map(|n| {
                format!(
                    "SubClassOf(:C{} :C{})\nAnnotationAssertion(rdfs:label :C{n} \"c\")\n",
                    n % 7,
                    n % 3
                )
            })
            .collect();
        let quoting = format!(
            "AnnotationAssertion(rdfs:comment :A \"\n{}\")\n",
            "SubClassOf(:X :Y)\n".repeat(300)
        );
        for middle in ["", &quoting] {
            let text = format!("Prefix(:=<urn:x:>)\nOntology(\n{axioms}{middle}{axioms})");
            let whole = summary(&text, text.len());
            for (threads, bytes) in [(1, 1), (1, 700), (2, 90), (3, 1), (5, 2500)] {
                assert_eq!(owl_lsp_threads::with_count(threads, || summary(&text, bytes)), whole);
            }
        }
    }
}
