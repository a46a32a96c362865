//! Reads a whole functional-syntax text, on several cores when it is large.

use std::borrow::Cow;

use owl_lsp_readers::functional::{Lowering, declared_prefixes, leading_prefixes};
use owl_lsp_syntax::{
    ItemId, ParsedText, Prefixes, Segment, Span, SyntaxNode, Text, next_item_line,
};
use owl_lsp_terms::{Scope, Terms};

use crate::index::{ItemMentions, MentionIndex, NameSearch};
use crate::threads::threads_for;

/// Below this, a segment is not worth a thread.
const LEAST_SEGMENT_BYTES: usize = 256 << 10;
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
    let threads = threads_for(text.len() / LEAST_SEGMENT_BYTES);
    let loaded = load_with(&text, None, loader, threads);
    match declared_prefixes(&loaded.parsed) {
        all if all == loaded.prefixes => loaded,
        all => load_with(&text, Some(all), loader, threads),
    }
}

struct IndexedSegment {
    segment: Segment,
    index: MentionIndex,
    item_count: usize,
}

fn read_segment(text: &str, span: Span, prefixes: &Prefixes, loader: Loader) -> IndexedSegment {
    let mut lowering = Lowering::new(loader.terms, prefixes, loader.scope).for_many_items();
    // The first segment takes in the others.
    let expected_items = if span.start == 0 { text.len() } else { span.len() } / SHORT_ITEM_BYTES;
    let mut index = MentionIndex::new(expected_items, loader.name_search);
    let (mut mentions, mut item_count) = (ItemMentions::default(), 0);
    let segment = Segment::scan(text, span, expected_items, |number, root| {
        item_count = number + 1;
        if let Some(root) = root {
            mentions.read(root, &mut lowering);
            index.push(ItemId::from_index(number), &mentions, || value_text(root));
        }
    });
    IndexedSegment { segment, index, item_count }
}

/// Each later segment interns into a store of its own, and these are absorbed in order. So the
/// terms get the same numbers, and the user the same answers, however the threads run.
fn load_with(whole: &Text, prefixes: Option<Prefixes>, loader: Loader, threads: usize) -> Loaded {
    let text = &*whole.slice(Span::new(0, whole.len()));
    let prefixes = prefixes.unwrap_or_else(|| leading_prefixes(text));
    let cut = |part| next_item_line(text, text.len() / threads * part).unwrap_or(text.len());
    let cuts: Vec<usize> = (1..threads).map(cut).chain([text.len()]).collect();
    let (first, later) = std::thread::scope(|threads| {
        let spawn = |pair: &[usize]| {
            let (span, prefixes) = (Span::new(pair[0], pair[1]), &prefixes);
            threads.spawn(move || {
                let own = Terms::default();
                (read_segment(text, span, prefixes, Loader { terms: &own, ..loader }), own)
            })
        };
        let running: Vec<_> = cuts.windows(2).map(spawn).collect();
        let first = read_segment(text, Span::new(0, cuts[0]), &prefixes, loader);
        let joined = running.into_iter().map(|thread| thread.join());
        let later =
            joined.map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (first, later.collect::<Vec<_>>())
    });

    let IndexedSegment { segment, mut index, mut item_count } = first;
    let mut segments = vec![segment];
    for (next, own_terms) in later {
        if !segments[segments.len() - 1].meets(&next.segment) {
            return load_with(whole, Some(prefixes), loader, 1);
        }
        index.append(next.index, item_count, &loader.terms.absorb(own_terms));
        item_count += next.item_count;
        segments.push(next.segment);
    }
    index.sort();
    Loaded { parsed: ParsedText::from_segments(whole.clone(), segments), prefixes, index }
}

#[cfg(test)]
mod tests {
    use owl_lsp_readers::functional;

    use super::*;
    use crate::MentionKind;

    /// Every item with its place, its term's number and the items that share that term.
    fn summary(text: &str, threads: usize) -> Vec<String> {
        let terms = Terms::default();
        let Loaded { parsed, index, .. } = load_with(
            &Text::new(text),
            None,
            Loader { terms: &terms, scope: Scope::STANDALONE, name_search: NameSearch::Enabled },
            threads,
        );
        assert_eq!(parsed.text().to_string(), text);
        let describe = |item| {
            let value = index.value(item);
            let same: Vec<_> =
                value.iter().flat_map(|&term| index.items(term, MentionKind::Axiom)).collect();
            format!(
                "{:?} {:?} {same:?}",
                parsed.span(item),
                value.map(|term| functional::with_full_iris(&terms, term))
            )
        };
        parsed.items().map(describe).collect()
    }

    #[test]
    fn the_number_of_threads_changes_nothing_even_when_a_cut_falls_inside_a_string() {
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
            for threads in 2..6 {
                assert_eq!(summary(&text, threads), summary(&text, 1));
            }
        }
    }
}
