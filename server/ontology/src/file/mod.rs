//! One file: its text, its items, and what they mention.

mod content;
mod history;
mod identity;
mod load;
mod original;
mod problems;
mod source_map;

use std::path::Path;
use std::sync::Arc;

use owl_lsp_readers::functional::Header;
use owl_lsp_readers::{ExternalKinds, HEAD_BYTES, Syntax};
use owl_lsp_syntax::{
    ItemId, ItemKind, ParsedText, Prefixes, Problem, ProblemKind, Span, SyntaxNode, SyntaxTree,
    Text,
};
use owl_lsp_terms::{EntityKind, Keyword, Scope, Term, Terms};

use self::content::IndexedText;
use self::history::History;
pub(crate) use self::history::{ChangeLog, LogPosition};
pub use self::identity::{FileId, FileSource};
use self::original::Original;
use self::source_map::SourceMap;
use crate::disk::{FileStamp, MAX_FILE_BYTES};
use crate::index::{MentionKind, NameMatch, NameSearch};

/// What a file that could not be read is taken to hold.
pub(crate) const EMPTY_ONTOLOGY: &str = "Ontology()";

pub struct File {
    pub(crate) id: FileId,
    source: FileSource,
    syntax: Syntax,
    content: IndexedText,
    /// Only for a file in another syntax.
    original: Option<Original>,
    /// Problems of the file as a whole, such as its encoding.
    reading_problems: Vec<Problem>,
    history: History,
    /// The state on disk that the text came from; `None` for a buffer, or before it is read.
    pub(crate) stamp: Option<FileStamp>,
}

impl File {
    pub fn id(&self) -> FileId {
        self.id
    }

    pub fn terms(&self) -> &Terms {
        &self.content.terms
    }

    pub fn source(&self) -> &FileSource {
        &self.source
    }

    pub fn path(&self) -> Option<&Path> {
        self.source.path()
    }

    /// The file's name without its folder.
    pub fn name(&self) -> String {
        self.source.name()
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn is_functional(&self) -> bool {
        self.syntax == Syntax::Functional
    }

    /// The text as the user has it. Spans refer to it, except those of `parsed` and `tree`.
    pub fn text(&self) -> &Text {
        self.source_map().text()
    }

    /// The functional syntax: the user's text, or else its translation.
    pub fn parsed(&self) -> &ParsedText {
        &self.content.parsed
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.content.prefixes
    }

    pub fn ontology_iri(&self) -> Option<&str> {
        self.content.header.iris.first().map(String::as_str)
    }

    /// Grows with every change of the text.
    pub fn revision(&self) -> u64 {
        self.history.revision
    }

    /// The items with this keyword, which is not that of an axiom, in order.
    pub fn outline(&self, keyword: Keyword) -> Vec<ItemId> {
        self.content.outline(keyword)
    }

    /// A place for messages about the whole ontology.
    pub fn header_span(&self) -> Span {
        self.source_map().header_span()
    }

    /// The imports' IRIs with their items.
    pub fn imports(&self) -> impl Iterator<Item = (&str, ItemId)> {
        self.content
            .header
            .imports
            .iter()
            .map(String::as_str)
            .zip(self.content.import_items.iter().copied())
    }

    pub fn problems(&self) -> Vec<Problem> {
        problems::gather(self.source_map(), &self.reading_problems)
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemId> {
        self.content.parsed.item_at(offset).filter(|_| self.is_functional())
    }

    pub fn span(&self, item: ItemId) -> Span {
        self.source_map().span(item)
    }

    /// A broken item has no tree.
    pub fn tree(&self, item: ItemId) -> Option<SyntaxTree> {
        self.content.parsed.tree(item)
    }

    /// The item's logical axiom or declaration.
    pub fn axiom(&self, item: ItemId) -> Option<Term> {
        self.content.axiom(item)
    }

    /// The axioms for the reasoner, in the file's order, with any duplicates.
    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        let values = self.content.parsed.items().filter_map(|item| self.content.index.value(item));
        values.filter(|&value| self.content.terms.is_for_reasoner(value))
    }

    /// The items that state `axiom`, in order.
    pub fn items_of(&self, axiom: Term) -> impl Iterator<Item = ItemId> + use<> {
        self.in_order(self.mentions(axiom, MentionKind::Axiom)).into_iter()
    }

    /// The items that mention `term` in this way, in no particular order.
    pub fn mentions(
        &self,
        term: Term,
        kind: MentionKind,
    ) -> impl ExactSizeIterator<Item = ItemId> + use<'_> {
        self.content.index.items(term, kind)
    }

    pub fn has(&self, term: Term, kind: MentionKind) -> bool {
        self.content.index.has(term, kind)
    }

    /// The items that mention `term` in any way, in no particular order and perhaps repeatedly.
    pub fn all_mentions(&self, term: Term) -> impl Iterator<Item = ItemId> + use<'_> {
        self.content.index.all_items(term)
    }

    /// The item among these that comes first in the text.
    pub fn first(&self, items: impl Iterator<Item = ItemId>) -> Option<ItemId> {
        items.min_by_key(|&item| self.content.parsed.span(item).start)
    }

    pub fn in_order(&self, items: impl Iterator<Item = ItemId>) -> Vec<ItemId> {
        let mut items: Vec<ItemId> = items.collect();
        items.sort_by_key(|&item| self.content.parsed.span(item).start);
        items.dedup();
        items
    }

    /// The IRIs that are declared or used as an entity, in no particular order.
    pub fn entities(&self) -> impl Iterator<Item = Term> {
        self.content.index.entities()
    }

    /// Every IRI, axiom and label literal that some item mentions, in no particular order.
    pub fn mentioned(&self) -> impl Iterator<Item = Term> {
        self.content.index.terms()
    }

    /// The terms that are repeated, undeclared, of several kinds, or used though deprecated, as
    /// far as this file alone shows.
    pub fn irregular_terms(&self) -> impl Iterator<Item = Term> {
        self.content.index.irregular_terms()
    }

    /// The annotation assertions about `subject` whose text is probably that of another.
    pub fn lookalike_assertions(&self, subject: Term) -> Vec<ItemId> {
        self.content.index.lookalike_assertions(subject)
    }

    /// The literals of all labels.
    pub fn label_texts(&self) -> impl Iterator<Item = Term> {
        self.content.index.label_texts()
    }

    pub fn declaration_count(&self, kind: EntityKind) -> usize {
        self.content.index.declaration_counts[kind as usize]
    }

    /// The literals that label `entity`.
    pub fn labels(&self, entity: Term) -> impl Iterator<Item = Term> + use<'_> {
        self.mentions(entity, MentionKind::Labelled)
            .filter_map(|item| self.content.index.value(item))
    }

    /// Visits the labels that hold all of `words`, which are in lower case.
    pub fn search_labels(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.index.labels.search(words, visit);
    }

    pub fn search_synonyms(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.index.synonyms.search(words, visit);
    }

    /// Visits the entities whose local name holds all of `words`, and some that no longer exist.
    pub fn search_local_names(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.local_names().search(words, visit);
    }

    /// The entities with their local names in lower case, and some that no longer exist.
    pub fn local_names(&self) -> impl ExactSizeIterator<Item = (Term, &str)> {
        self.content.local_names().iter()
    }

    /// A quick test for a search. It is also true of what the entity was before an edit.
    pub fn may_be(&self, entity: Term, kind: EntityKind) -> bool {
        self.content.local_names().may_be(entity, kind)
    }

    /// The offset at which the text was changed last.
    pub fn last_edit(&self) -> usize {
        self.history.last_edit
    }

    /// The property, the subject and the value of an annotation assertion.
    pub fn assertion(&self, item: ItemId) -> Option<[Term; 3]> {
        let tree = self
            .tree(item)
            .filter(|tree| tree.root().keyword() == Some(Keyword::AnnotationAssertion))?;
        let mut parts = tree.root().arguments().map(|node| self.term(node));
        Some([parts.next()??, parts.next()??, parts.next()??])
    }

    /// The term of a node of one of this file's trees, unless a prefix in it is unknown.
    pub fn term(&self, node: SyntaxNode) -> Option<Term> {
        self.content.lowering().term(node)
    }

    /// The term of an IRI as this file writes it, if anything ever mentioned it.
    pub fn resolve(&self, written: &str) -> Option<Term> {
        self.content.terms.find_iri(&self.content.prefixes.expand(written)?)
    }

    /// The IRI under the cursor, also in an item that does not parse.
    pub fn entity_at(&self, offset: usize) -> Option<(Term, Span)> {
        let item = self.item_at(offset)?;
        if self.content.parsed.kind(item) == ItemKind::Parsed(Keyword::Prefix) {
            return None;
        }
        let (span, written) =
            self.names_in(item).into_iter().rfind(|(span, _)| span.touches(offset))?;
        Some((self.resolve(&written)?, span))
    }

    /// The IRIs in an item of `parsed` as they are written, also if it does not parse.
    pub fn names_in(&self, item: ItemId) -> Vec<(Span, String)> {
        self.content.parsed.names_in(item)
    }

    /// The first place of `subexpression` in the item, outside annotations; else the whole item.
    pub fn span_of(&self, item: ItemId, subexpression: Term) -> Span {
        self.spans_of(item, subexpression).first().copied().unwrap_or_else(|| self.span(item))
    }

    pub fn spans_of(&self, item: ItemId, subexpression: Term) -> Vec<Span> {
        self.source_map().spans_of(item, subexpression)
    }

    /// The places of the arguments of the first occurrence of `subexpression`, in order.
    pub fn argument_spans(&self, item: ItemId, subexpression: Term) -> Vec<Span> {
        self.source_map().argument_spans(item, subexpression)
    }

    /// The workspace's clock at the edit that made this item's axiom; 0 if it came with the file.
    pub fn edited_at(&self, item: ItemId) -> u64 {
        self.axiom(item).and_then(|axiom| self.history.edited_at(axiom)).unwrap_or(0)
    }

    fn source_map(&self) -> SourceMap<'_> {
        SourceMap { content: &self.content, original: self.original.as_ref() }
    }

    pub(crate) fn header(&self) -> &Header {
        &self.content.header
    }

    pub(crate) fn change_log(&self) -> &ChangeLog {
        self.history.log()
    }

    /// The IRIs whose kind this file leaves to others, with the kinds that it was read with.
    pub(crate) fn external_kinds(&self) -> Option<&ExternalKinds> {
        self.original.as_ref().map(|original| &original.external_kinds)
    }
}

// Changing a file, which only the workspace does. `now` is the workspace's clock.
impl File {
    pub(crate) fn empty(
        id: FileId,
        source: FileSource,
        terms: Arc<Terms>,
        name_search: NameSearch,
    ) -> File {
        File {
            id,
            source,
            syntax: Syntax::Functional,
            content: IndexedText::empty(terms, Scope::of_file(id.0), name_search),
            original: None,
            reading_problems: Vec::new(),
            history: History::default(),
            stamp: None,
        }
    }

    /// Reads `text` afresh. `problem` came up while decoding it.
    pub(crate) fn set_text(&mut self, text: String, problem: Option<Problem>, now: u64) {
        self.history.forget_edits();
        self.read(text, problem, now);
    }

    pub(crate) fn translate_again(&mut self, known: &ExternalKinds, now: u64) {
        self.translate(self.text().to_string(), known);
        self.history.record_reading(now);
    }

    pub(crate) fn expect_edits(&mut self) {
        if self.is_functional() {
            self.content.parsed.expect_edits();
        }
    }

    pub(crate) fn edit(&mut self, span: Span, replacement: &str, now: u64) {
        self.expect_edits();
        let mut text = self.text().clone();
        let span = text.clamp(span);
        text.replace(span, replacement);
        self.history.last_edit = span.start;
        self.reading_problems.clear();
        let is_in_place = self.can_edit_in_place(span, replacement, &text)
            && self.content.edit(span, replacement, &mut self.history, now).is_ok();
        if !is_in_place {
            let old = std::mem::take(&mut self.content.index);
            self.read(text.to_string(), None, now);
            self.history.record_difference(&old, &self.content.index, now);
        }
    }

    fn can_edit_in_place(&self, span: Span, replacement: &str, edited: &Text) -> bool {
        // Past this, loading on all cores is faster than updating the index item by item.
        let most_bytes = (64 << 10).max(edited.len() / 32);
        let changes_syntax = span.start < HEAD_BYTES
            && Syntax::of(&edited.slice(Span::new(0, HEAD_BYTES))) != self.syntax;
        self.is_functional()
            && !changes_syntax
            && span.len() + replacement.len() <= most_bytes
            && edited.len() <= MAX_FILE_BYTES
    }

    fn read(&mut self, text: String, problem: Option<Problem>, now: u64) {
        self.reading_problems = problem.into_iter().collect();
        self.syntax = Syntax::of(&text);
        let known = self.original.take().map(|original| original.external_kinds);
        if text.len() > MAX_FILE_BYTES {
            let message = "this file is larger than the limit of 1 GiB, so it is not read";
            self.reading_problems.push(Problem::error(
                ProblemKind::Limit,
                Span::default(),
                message,
            ));
            self.content.load(EMPTY_ONTOLOGY.into());
        } else if self.is_functional() {
            self.content.load(text);
        } else {
            self.translate(text, &known.unwrap_or_default());
        }
        self.history.record_reading(now);
    }

    fn translate(&mut self, text: String, known: &ExternalKinds) {
        let (original, functional) = Original::read(text, self.syntax, self.path(), known);
        self.original = Some(original);
        self.content.load(functional);
    }
}
