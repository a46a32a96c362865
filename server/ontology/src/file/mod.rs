//! One file: its text, its items, and what they mention.

mod changing;
mod comparison;
mod content;
mod functional;
mod history;
mod identity;
mod indexed;
mod job;
mod places;
mod problems;
mod rereading;
mod source_text;
mod statements;
mod target;

use std::path::Path;

use owl_lsp_readers::Syntax;
use owl_lsp_readers::reading::{EntityKinds, Header, PropertyInclusion, ReadingPurpose};
use owl_lsp_readers::writing::OntologyDocument;
use owl_lsp_syntax::{
    ItemId, ItemKind, ParsedText, Prefixes, Problem, Span, SyntaxNode, SyntaxTree, Text,
};
use owl_lsp_terms::{EntityKind, Keyword, Term, Terms};

use self::content::FileContent;
pub use self::content::WrittenName;
use self::history::History;
pub(crate) use self::history::{ChangeLog, DepartedAxioms, LogPosition};
pub use self::identity::{FileId, FileSource};
pub(crate) use self::indexed::KindTable;
pub(crate) use self::job::{JobResult, ReadingJob};
use self::statements::StatementText;
use self::target::IndexTarget;
use crate::disk::FileStamp;
use crate::index::{MentionIndex, MentionKind, NameMatch};

/// What a file that could not be read is taken to hold.
pub(crate) const EMPTY_ONTOLOGY: &str = "Ontology()";

pub struct File {
    pub(crate) id: FileId,
    source: FileSource,
    syntax: Syntax,
    target: IndexTarget,
    purpose: ReadingPurpose,
    content: FileContent,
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
        &self.target.terms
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

    pub fn text(&self) -> &Text {
        self.content.text()
    }

    /// The items of functional syntax. A file in another syntax has none here.
    pub fn parsed(&self) -> &ParsedText {
        self.content.parsed()
    }

    pub fn prefixes(&self) -> &Prefixes {
        self.content.prefixes()
    }

    pub fn ontology_iri(&self) -> Option<&str> {
        let header = self.header();
        header.iris.first().or(header.derived_iris.first()).map(String::as_str)
    }

    /// Whether its items are still those of an earlier text, or missing.
    pub fn is_being_read(&self) -> bool {
        self.content.statements().is_some_and(|it| !it.is_finished())
    }

    /// Grows with every change of the text.
    pub fn revision(&self) -> u64 {
        self.history.revision
    }

    /// The items with this keyword, which is not that of an axiom, in order.
    pub fn header_items(&self, keyword: Keyword) -> Vec<ItemId> {
        self.parsed().non_axioms(|kind| kind == ItemKind::Parsed(keyword))
    }

    /// A place for messages about the whole ontology.
    pub fn header_span(&self) -> Span {
        self.content.header_span()
    }

    /// The imports' IRIs with their places.
    pub fn imports(&self) -> impl Iterator<Item = (&str, Span)> {
        let imports = self.header().imports.iter().enumerate();
        imports.map(|(position, iri)| (iri.as_str(), self.content.import_span(position)))
    }

    pub fn problems(&self) -> Vec<Problem> {
        problems::most_important([self.content.problems(), self.reading_problems.clone()].concat())
    }

    /// In the order of the text, or in that of the reader.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.content.items()
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemId> {
        match self.content.statements() {
            Some(statements) => statements.item_at(offset, self.terms()),
            None => self.parsed().item_at(offset),
        }
    }

    pub fn span(&self, item: ItemId) -> Span {
        self.content.span(item)
    }

    /// A broken item has no tree, nor has one in another syntax.
    pub fn tree(&self, item: ItemId) -> Option<SyntaxTree> {
        self.content.functional()?.parsed.tree(item)
    }

    /// The item's logical axiom or declaration.
    pub fn axiom(&self, item: ItemId) -> Option<Term> {
        // A label's value is a literal.
        self.content.index().value(item).filter(|&value| self.terms().applied(value).is_some())
    }

    /// The axioms for the reasoner, with any duplicates.
    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        let values = self.content.items().filter_map(|item| self.content.index().value(item));
        values.filter(|&value| self.terms().is_for_reasoner(value))
    }

    /// Its header and all its statements with their annotations, for writing. Of several ontologies
    /// in one file, the header is that of the first.
    pub fn document(&self) -> OntologyDocument {
        self.content.document(&self.target)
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
        self.content.index().items(term, kind)
    }

    pub fn has(&self, term: Term, kind: MentionKind) -> bool {
        self.content.index().has(term, kind)
    }

    /// The items that mention `term` in any way, in no particular order and perhaps repeatedly.
    pub fn all_mentions(&self, term: Term) -> impl Iterator<Item = ItemId> + use<'_> {
        self.content.index().all_items(term)
    }

    /// The item among these that comes first in the text.
    pub fn first(&self, items: impl Iterator<Item = ItemId>) -> Option<ItemId> {
        items.min_by_key(|&item| (self.span(item).start, item))
    }

    pub fn in_order(&self, items: impl Iterator<Item = ItemId>) -> Vec<ItemId> {
        let mut items: Vec<ItemId> = items.collect();
        items.sort_by_key(|&item| (self.span(item).start, item));
        items.dedup();
        items
    }

    /// The IRIs that are declared or used as an entity, in no particular order.
    pub fn entities(&self) -> impl Iterator<Item = Term> {
        self.content.index().entities()
    }

    /// The entities, and any other IRIs that are annotated, in no particular order.
    pub fn subjects(&self) -> impl Iterator<Item = Term> {
        self.content.index().subjects()
    }

    /// The subjects that several items mention in this way.
    pub fn with_several(&self, kind: MentionKind) -> Vec<Term> {
        self.content.index().with_several(kind)
    }

    /// Every IRI, axiom and label literal that some item mentions, in no particular order.
    pub fn mentioned(&self) -> impl Iterator<Item = Term> {
        self.content.index().terms()
    }

    /// The terms that are repeated, undeclared, of several kinds, or used though deprecated, as
    /// far as this file alone shows.
    pub fn irregular_terms(&self) -> impl Iterator<Item = Term> {
        self.content.index().irregular_terms()
    }

    /// The annotation assertions about `subject` whose text is probably that of another.
    pub fn lookalike_assertions(&self, subject: Term) -> Vec<ItemId> {
        self.content.index().lookalike_assertions(subject)
    }

    /// The literals of all labels.
    pub fn label_texts(&self) -> impl Iterator<Item = Term> {
        self.content.index().label_texts()
    }

    pub fn declaration_count(&self, kind: EntityKind) -> usize {
        self.content.index().declaration_counts[kind as usize]
    }

    /// The literals that label `entity`.
    pub fn labels(&self, entity: Term) -> impl Iterator<Item = Term> + use<'_> {
        self.mentions(entity, MentionKind::Labelled)
            .filter_map(|item| self.content.index().value(item))
    }

    /// Visits the labels that hold all of `words`, which are in lower case.
    pub fn search_labels(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.index().labels.search(words, visit);
    }

    pub fn search_synonyms(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.index().synonyms.search(words, visit);
    }

    /// Visits the entities whose local name holds all of `words`, and some that no longer exist.
    pub fn search_local_names(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.content.local_names(self.terms()).search(words, visit);
    }

    /// The entities with their local names in lower case, and some that no longer exist.
    pub fn local_names(&self) -> impl ExactSizeIterator<Item = (Term, &str)> {
        self.content.local_names(self.terms()).iter()
    }

    /// A quick test for a search. It is also true of what the entity was before an edit.
    pub fn may_be(&self, entity: Term, kind: EntityKind) -> bool {
        self.content.local_names(self.terms()).may_be(entity, kind)
    }

    /// The offset at which the text was changed last.
    pub fn last_edit(&self) -> usize {
        self.history.last_edit
    }

    /// The property, the subject and the value of an annotation assertion.
    pub fn assertion(&self, item: ItemId) -> Option<[Term; 3]> {
        self.content.assertion(item, self.terms())
    }

    /// Whatever the item states, with its annotations. Functional syntax has only a tree for that.
    pub fn interned_statement(&self, item: ItemId) -> Option<(Term, &[Term])> {
        let statement = self.content.statements()?.indexed.statements.get(item);
        Some((statement.axiom, statement.annotations))
    }

    /// The term of a node of one of this file's trees, unless a prefix in it is unknown.
    pub fn term(&self, node: SyntaxNode) -> Option<Term> {
        self.content.functional()?.lowering().term(node)
    }

    /// The term of an IRI as this file writes it, if anything ever mentioned it.
    pub fn resolve(&self, written: &str) -> Option<Term> {
        self.terms().find_iri(&self.prefixes().expand(written)?)
    }

    /// The IRI under the cursor, also in an item that does not parse.
    pub fn entity_at(&self, offset: usize) -> Option<(Term, Span)> {
        let names = self.names_within(Span::new(offset, offset));
        names.last().map(|name| (name.entity, name.span))
    }

    /// The IRIs that touch `span`, in order. Outside functional syntax, a workspace for the command
    /// line lacks those in the annotations of an axiom.
    pub fn names_within(&self, span: Span) -> Vec<WrittenName> {
        self.content.names_within(span, self.terms())
    }

    /// Every place where the item names `entity`, in order. Unlike `spans_of`, it has those in the
    /// item's annotations and in its `owl:Axiom` nodes too.
    pub fn name_spans(&self, item: ItemId, entity: Term) -> Vec<Span> {
        self.content.name_spans(item, entity, self.terms())
    }

    /// Whether the place of a name is an OBO tag, such as the `def` that stands for `IAO:0000115`.
    pub fn is_tag(&self, name: Span) -> bool {
        let line = || self.text().line_span(self.text().line_of(name.start));
        self.syntax == Syntax::Obo
            && self.text().slice(Span::new(line().start, name.start)).trim().is_empty()
            && self.text().slice(Span::new(name.end, line().end)).trim_start().starts_with(':')
    }

    /// The IRIs in an item of `parsed` as they are written, also if it does not parse.
    pub fn names_in(&self, item: ItemId) -> Vec<(Span, String)> {
        self.content.functional().map_or_else(Vec::new, |it| it.parsed.names_in(item))
    }

    /// The first place of `subexpression` in the item, outside annotations; else the whole item.
    pub fn span_of(&self, item: ItemId, subexpression: Term) -> Span {
        self.spans_of(item, subexpression).first().copied().unwrap_or_else(|| self.span(item))
    }

    pub fn spans_of(&self, item: ItemId, subexpression: Term) -> Vec<Span> {
        self.content.spans_of(item, subexpression)
    }

    /// The workspace's clock at the edit that made this item's axiom; 0 if it came with the file.
    pub fn edited_at(&self, item: ItemId) -> u64 {
        self.axiom(item).and_then(|axiom| self.history.edited_at(axiom)).unwrap_or(0)
    }

    pub(crate) fn departed_axioms(&self) -> &DepartedAxioms {
        &self.history.departed
    }

    pub(crate) fn index(&self) -> &MentionIndex {
        self.content.index()
    }

    pub(crate) fn header(&self) -> &Header {
        self.content.header()
    }

    pub(crate) fn change_log(&self) -> &ChangeLog {
        self.history.log()
    }

    /// RDF and Manchester syntax may hold several.
    pub fn has_further_headers(&self) -> bool {
        !self.header().further_iris.is_empty()
    }

    /// The kinds and hints that other files are read with.
    pub fn kinds_shown(&self, iri: Term) -> EntityKinds {
        self.content.kinds_shown(iri)
    }

    /// The inclusions whose superproperty it does not declare.
    pub fn open_links(&self) -> &[PropertyInclusion] {
        self.content.statements().map_or(&[], |it| &it.open_links)
    }

    pub(crate) fn add_kinds_shown(&self, table: &mut KindTable) {
        self.content.add_kinds_shown(table);
    }

    /// Whether its header and the kinds that it shows are those of its text.
    pub(crate) fn is_parsed(&self) -> bool {
        self.content.statements().is_none_or(StatementText::is_parsed)
    }

    pub(crate) fn awaits_kinds(&self) -> bool {
        self.content.statements().is_some_and(StatementText::awaits_kinds)
    }

    /// The kinds that its finished reading took from its projects.
    pub(crate) fn assumed_kinds(&self) -> Option<&KindTable> {
        self.content.statements().filter(|it| it.is_finished()).map(|it| &it.indexed.assumed_kinds)
    }
}
