//! What two versions of a file do not share, found without reading what they do.

use std::hash::Hash;

use owl_lsp_readers::functional::read_statements;
use owl_lsp_readers::writing::DocumentStatement;
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::{Keyword, Node, Term};
use rustc_hash::FxHashMap;

use super::File;
use super::content::FileContent::{Functional, Statements};

impl File {
    /// The items that are axioms or annotations of the ontology.
    pub(crate) fn stating_items(&self) -> impl Iterator<Item = ItemId> {
        self.items().filter(|&item| self.is_stating(item))
    }

    fn is_stating(&self, item: ItemId) -> bool {
        let is_statement = |keyword: Keyword| keyword.is_axiom() || keyword == Keyword::Annotation;
        self.content.functional().is_none_or(
            |it| matches!(it.parsed.kind(item), ItemKind::Parsed(word) if is_statement(word)),
        )
    }

    /// Those of each file's stating items that may say something else than all of the other's.
    /// If there are any, all that have an anonymous individual are among them.
    pub(crate) fn unshared_items(files: [&File; 2]) -> [Vec<ItemId>; 2] {
        let texts = files.map(|it| if it.is_functional() { it.whole_text() } else { "".into() });
        let mut unshared = match files.map(|file| &file.content) {
            [Functional(_), Functional(_)] if files[0].reads_names_as(files[1]) => {
                unshared([0, 1].map(|side| {
                    let (file, text) = (files[side], &texts[side]);
                    file.stating_items().map(move |item| (item, &text[file.span(item).range()]))
                }))
            }
            [Statements(old), Statements(new)] => unshared([old, new].map(|it| {
                let statements = &it.indexed.statements;
                statements.items().map(|item| {
                    let statement = statements.get(item);
                    (item, (statement.axiom, statement.annotations))
                })
            })),
            _ => return files.map(|file| file.stating_items().collect()),
        };
        if unshared.iter().any(|items| !items.is_empty()) {
            for ((items, file), text) in unshared.iter_mut().zip(files).zip(&texts) {
                items.extend(file.items_with_anonymous_individuals(text));
                items.sort_unstable();
                items.dedup();
            }
        }
        unshared
    }

    fn whole_text(&self) -> std::borrow::Cow<'_, str> {
        self.text().slice(Span::new(0, self.text().len()))
    }

    /// Whether a text that is in both files means the same in both.
    fn reads_names_as(&self, other: &File) -> bool {
        let agrees = |(name, iri)| other.prefixes().get(name).is_none_or(|it| it == iri);
        let lacks_none = |file: &File| file.content.index().problems.is_empty();
        self.prefixes() == other.prefixes()
            || self.prefixes().iter().all(agrees) && lacks_none(self) && lacks_none(other)
    }

    /// In functional syntax, whose `text` this is, also some that have none.
    fn items_with_anonymous_individuals(&self, text: &str) -> Vec<ItemId> {
        let Some(statements) = self.content.statements() else {
            let marks = memchr::memmem::find_iter(text.as_bytes(), "_:");
            let items = marks.filter_map(|offset| self.item_at(offset));
            return items.filter(|&item| self.is_stating(item)).collect();
        };
        let terms = self.terms();
        let is_anonymous = |leaf| matches!(terms.node(leaf), Node::Anonymous { .. });
        let has_one = |&item: &ItemId| {
            let statement = statements.indexed.statements.get(item);
            let mut parts = statement.annotations.iter().chain([&statement.axiom]);
            parts.any(|&part| terms.any_leaf(part, is_anonymous))
        };
        self.items().filter(has_one).collect()
    }

    /// What these items state, with its annotations. Those that cannot be read are left out.
    pub(crate) fn statements_of(&self, items: &[ItemId]) -> Vec<(ItemId, DocumentStatement)> {
        if let Some(it) = self.content.statements() {
            return items
                .iter()
                .map(|&item| (item, it.indexed.statements.get(item).into()))
                .collect();
        }
        let (mut text, mut starts) = (String::new(), Vec::new());
        for &item in items.iter().filter(|&&item| self.is_stating(item)) {
            starts.push((text.len(), item));
            text.extend([&self.text().slice(self.span(item)), "\n"]);
        }
        let reading = read_statements(&text, self.prefixes(), self.terms(), self.target.scope);
        let item_at = |offset| starts[starts.partition_point(|it| it.0 <= offset) - 1].1;
        reading.statements.iter().map(|it| (item_at(it.span.start), it.into())).collect()
    }

    /// The ontology's IRIs and its imports, as the items of functional syntax.
    pub(crate) fn header_statements(&self) -> Vec<(Term, Span)> {
        let terms = self.terms();
        let own: Vec<&String> = match &self.content {
            Functional(it) => it.header.iris.iter().collect(),
            Statements(it) => {
                let first = it.preamble.ontologies.iter().take(1);
                first.flat_map(|id| id.iri.iter().chain(&id.version)).collect()
            }
        };
        let own: Vec<Term> = own.into_iter().map(|iri| terms.iri(iri)).collect();
        let id = (!own.is_empty()).then(|| terms.apply(Keyword::Ontology, &own));
        let import = |(iri, span)| (terms.apply(Keyword::Import, &[terms.iri(iri)]), span);
        id.map(|id| (id, self.header_span()))
            .into_iter()
            .chain(self.imports().map(import))
            .collect()
    }
}

/// The items of each sequence that are left once equal ones are paired off. Where the sequences run
/// alike, nothing is hashed.
fn unshared<K: Copy + Eq + Hash>(
    sequences: [impl Iterator<Item = (ItemId, K)>; 2],
) -> [Vec<ItemId>; 2] {
    let mut sequences = sequences.map(Iterator::peekable);
    let mut waiting: [FxHashMap<K, ItemId>; 2] = Default::default();
    let mut left: [Vec<ItemId>; 2] = Default::default();
    loop {
        let next = sequences.each_mut().map(|sequence| sequence.peek().copied());
        match next {
            [None, None] => break,
            [Some((_, old)), Some((_, new))] if old == new => {
                sequences.iter_mut().for_each(|sequence| _ = sequence.next());
                continue;
            }
            _ => {}
        }
        let is_awaited =
            |side: &usize| next[*side].is_some_and(|it| waiting[1 - side].remove(&it.1).is_some());
        if let Some(side) = (0..2).find(is_awaited) {
            sequences[side].next();
            continue;
        }
        for ((sequence, waiting), left) in sequences.iter_mut().zip(&mut waiting).zip(&mut left) {
            if let Some((item, key)) = sequence.next() {
                left.extend(waiting.insert(key, item));
            }
        }
    }
    left.iter_mut().zip(waiting).for_each(|(left, waiting)| left.extend(waiting.into_values()));
    left
}
