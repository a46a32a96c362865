//! Reads a whole functional-syntax text, on several cores when it is large.

use owl_lsp_readers::functional::Lowering;
use owl_lsp_syntax::{
    ItemId, ItemKind, ParsedText, Prefixes, Scanner, Segment, Span, Text, next_item_line,
};
use owl_lsp_terms::{Keyword, Scope, Terms};

use crate::index::{Entry, Index};

/// Below this, a stretch is not worth a thread.
const LEAST_STRETCH_BYTES: usize = 256 << 10;
const MOST_THREADS: usize = 8;
/// For reserving room. Too much costs nothing, since untouched memory is never mapped.
const SHORT_ITEM_BYTES: usize = 64;

/// Where a file's terms go, and what is kept of it.
#[derive(Clone, Copy)]
pub(crate) struct Loader<'a> {
    pub terms: &'a Terms,
    /// Keeps the file's anonymous individuals apart from those of others.
    pub scope: Scope,
    pub skips_names: bool,
}

#[derive(Default)]
pub(crate) struct Loaded {
    pub document: ParsedText,
    pub prefixes: Prefixes,
    pub index: Index,
}

/// How many threads work on something that has this many parts worth one.
pub(crate) fn threads_for(parts: usize) -> usize {
    match parts.min(MOST_THREADS) {
        0 | 1 => 1,
        most => std::thread::available_parallelism().map_or(1, usize::from).min(most),
    }
}

pub(crate) fn load(text: String, loader: Loader) -> Loaded {
    let threads = threads_for(text.len() / LEAST_STRETCH_BYTES);
    let text = Text::from(text);
    let loaded = load_with(&text, None, loader, threads);
    match declared_prefixes(&loaded.document) {
        all if all == loaded.prefixes => loaded,
        all => load_with(&text, Some(all), loader, threads),
    }
}

fn leading_prefixes(text: &str) -> Prefixes {
    let (mut prefixes, mut scanner) = (Prefixes::default(), Scanner::new(text, 0, 0));
    while let Some(root) = scanner.next_item().and(scanner.root()) {
        let Some((name, iri)) = Prefixes::declared_by(root) else {
            if root.keyword() == Some(Keyword::Ontology) {
                prefixes.assume_from(root);
            }
            break;
        };
        prefixes.insert(name, iri);
    }
    prefixes
}

/// Where a name is declared twice, the later declaration holds.
pub(crate) fn declared_prefixes(document: &ParsedText) -> Prefixes {
    let mut prefixes = Prefixes::default();
    let items = document.outline(|kind| kind == ItemKind::Parsed(Keyword::Prefix));
    for tree in items.into_iter().filter_map(|item| document.tree(item)) {
        if let Some((name, iri)) = Prefixes::declared_by(tree.root()) {
            prefixes.insert(name, iri);
        }
    }
    let headers = document.outline(|kind| kind == ItemKind::Parsed(Keyword::Ontology));
    if let Some(header) = headers.first().and_then(|&item| document.tree(item)) {
        prefixes.assume_from(header.root());
    }
    prefixes
}

struct Stretch {
    segment: Segment,
    index: Index,
    item_count: usize,
}

fn read_stretch(text: &str, span: Span, prefixes: &Prefixes, loader: Loader) -> Stretch {
    let mut lowering = Lowering::new(loader.terms, prefixes, loader.scope).for_many_items();
    // The first stretch takes in the others.
    let expected_items = if span.start == 0 { text.len() } else { span.len() } / SHORT_ITEM_BYTES;
    let mut index = Index::new(expected_items, loader.skips_names);
    let (mut entry, mut item_count) = (Entry::default(), 0);
    let segment = Segment::scan(text, span, expected_items, |number, root| {
        item_count = number + 1;
        if let Some(root) = root {
            entry.read(root, &mut lowering);
            index.push(ItemId::from_index(number), root, &entry);
        }
    });
    Stretch { segment, index, item_count }
}

/// Each later stretch interns into a store of its own, and these are absorbed in order. So the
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
                (read_stretch(text, span, prefixes, Loader { terms: &own, ..loader }), own)
            })
        };
        let running: Vec<_> = cuts.windows(2).map(spawn).collect();
        let first = read_stretch(text, Span::new(0, cuts[0]), &prefixes, loader);
        let joined = running.into_iter().map(|thread| thread.join());
        let later =
            joined.map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (first, later.collect::<Vec<_>>())
    });

    let Stretch { segment, mut index, mut item_count } = first;
    let mut segments = vec![segment];
    for (stretch, own_terms) in later {
        if !segments[segments.len() - 1].meets(&stretch.segment) {
            return load_with(whole, Some(prefixes), loader, 1);
        }
        index.append(stretch.index, item_count, &loader.terms.absorb(own_terms));
        item_count += stretch.item_count;
        segments.push(stretch.segment);
    }
    index.sort();
    Loaded { document: ParsedText::from_segments(whole.clone(), segments), prefixes, index }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MentionKind;
    use owl_lsp_readers::functional;

    /// Every item with its place, its term's number and the items that share that term.
    fn summary(text: &str, threads: usize) -> Vec<String> {
        let terms = Terms::default();
        let Loaded { document, index, .. } = load_with(
            &Text::new(text),
            None,
            Loader { terms: &terms, scope: Scope::STANDALONE, skips_names: false },
            threads,
        );
        assert_eq!(document.text().to_string(), text);
        let describe = |item| {
            let value = index.value(item);
            let same: Vec<_> =
                value.iter().flat_map(|&term| index.items(term, MentionKind::Axiom)).collect();
            format!(
                "{:?} {:?} {same:?}",
                document.span(item),
                value.map(|term| functional::with_full_iris(&terms, term))
            )
        };
        document.items().map(describe).collect()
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
