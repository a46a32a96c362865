//! One file: its text, its items, and what they mention.

mod update;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use owl_lsp_readers::Syntax;
use owl_lsp_readers::foreign::{Borrowed, Places};
use owl_lsp_readers::functional::Lowering;
use owl_lsp_syntax::{
    ItemId, ItemKind, ParsedText, Prefixes, Problem, ProblemSeverity, Span, SyntaxNode, SyntaxTree,
    Text,
};
use owl_lsp_terms::{Category, EntityKind, Keyword, Scope, Term, Terms};
use rustc_hash::FxHashMap;

use crate::NameMatch;
use crate::changes::Journal;
use crate::disk::Stamp;
use crate::index::{Index, MentionKind};
use crate::names::Directory;

/// More problems than this would bury the first, which is the one to mend.
const MOST_PROBLEMS: usize = 200;
/// How many of the axioms that one unknown prefix makes unreadable are marked.
const MOST_LOSSES: usize = 10;

/// A source keeps its id for as long as the workspace lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub(crate) u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FileSource {
    Path(PathBuf),
    /// A buffer that was never saved, with the editor's name for it.
    Untitled(String),
}

/// What a file says about its place among other files.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Header {
    /// The ontology IRI, then the version IRI.
    pub iris: Vec<String>,
    pub imports: Vec<String>,
}

/// What a file in another syntax keeps beside its translation.
struct Original {
    text: Text,
    places: Places,
    problems: Vec<Problem>,
    borrowed: Borrowed,
}

pub struct File {
    pub(crate) id: FileId,
    source: FileSource,
    terms: Arc<Terms>,
    is_batch: bool,
    syntax: Syntax,
    document: ParsedText,
    original: Option<Original>,
    prefixes: Prefixes,
    index: Index,
    /// Made on first use, since only an editor needs it.
    directory: OnceLock<Directory>,
    /// Problems of the file as a whole, found while reading it.
    notes: Vec<Problem>,
    revision: u64,
    last_edit: usize,
    edited_at: FxHashMap<Term, u64>,
    pub(crate) header: Header,
    import_items: Vec<ItemId>,
    pub(crate) journal: Journal,
    /// The state on disk that the text came from; `None` for a buffer, or before it is read.
    pub(crate) stamp: Option<Stamp>,
}

impl File {
    pub fn id(&self) -> FileId {
        self.id
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    pub fn source(&self) -> &FileSource {
        &self.source
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.source {
            FileSource::Path(path) => Some(path),
            FileSource::Untitled(_) => None,
        }
    }

    /// The file's name without its folder.
    pub fn name(&self) -> String {
        match &self.source {
            FileSource::Path(path) => path.file_name().unwrap_or_default().to_string_lossy().into(),
            FileSource::Untitled(name) => name.clone(),
        }
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn is_functional(&self) -> bool {
        self.syntax == Syntax::Functional
    }

    /// The text as the user has it. Spans refer to it, except those of `document` and `tree`.
    pub fn text(&self) -> &Text {
        self.original.as_ref().map_or(self.document.text(), |original| &original.text)
    }

    /// The functional syntax: the user's text, or else its translation.
    pub fn parsed(&self) -> &ParsedText {
        &self.document
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    pub fn ontology_iri(&self) -> Option<&str> {
        self.header.iris.first().map(String::as_str)
    }

    /// Grows with every change of the text.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The items with this keyword, which is not that of an axiom, in order.
    pub fn outline(&self, keyword: Keyword) -> Vec<ItemId> {
        self.document.outline(|kind| kind == ItemKind::Parsed(keyword))
    }

    /// A place for messages about the whole ontology.
    pub fn header_span(&self) -> Span {
        let header = self.outline(Keyword::Ontology).first().map(|&item| self.span(item));
        let span = header.unwrap_or_else(|| self.text().line_span(0));
        let line = self.text().line_span(self.text().line_of(span.start));
        Span::new(span.start, span.end.min(line.end).max(span.start))
    }

    /// The imports' IRIs with their items.
    pub fn imports(&self) -> impl Iterator<Item = (&str, ItemId)> {
        self.header.imports.iter().map(String::as_str).zip(self.import_items.iter().copied())
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.document.problems();
        problems.extend(self.prefix_problems());
        if let Some(original) = &self.original {
            problems.retain(|problem| problem.incomplete);
            for problem in &mut problems {
                let item = self.document.item_at(problem.span.start);
                problem.span = item.map_or_else(|| self.header_span(), |item| self.span(item));
            }
            problems.extend(original.problems.iter().cloned());
        }
        problems.extend(self.notes.iter().cloned());
        problems.sort_by_key(|problem| {
            (!problem.incomplete, problem.severity != ProblemSeverity::Error, problem.span)
        });
        if problems.len() > MOST_PROBLEMS {
            let more = problems.drain(MOST_PROBLEMS..).count();
            let last = &mut problems[MOST_PROBLEMS - 1].message;
            last.push_str(&format!(" (and {more} more problems, which are not shown)"));
        }
        problems.sort_by_key(|problem| problem.span);
        problems
    }

    /// One missing prefix may concern every line, so only its first uses are listed.
    fn prefix_problems(&self) -> Vec<Problem> {
        let mut groups: FxHashMap<(&str, bool), Vec<(usize, &Problem)>> = FxHashMap::default();
        for (&item, own) in &self.index.problems {
            let start = self.document.span(item).start;
            for problem in own {
                groups
                    .entry((&problem.message, problem.incomplete))
                    .or_default()
                    .push((start, problem));
            }
        }
        let mut problems = Vec::new();
        for ((_, loses_axiom), mut uses) in groups {
            uses.sort_unstable_by_key(|(start, problem)| start + problem.span.start);
            let more =
                uses.drain(uses.len().min(if loses_axiom { MOST_LOSSES } else { 1 })..).len();
            problems.extend(uses.iter().map(|(start, problem)| problem.moved(0, *start)));
            if let Some(last) = problems.last_mut().filter(|_| more > 0) {
                last.message += &format!(" (and {more} more like this)");
            }
        }
        problems
    }

    pub fn item_at(&self, offset: usize) -> Option<ItemId> {
        self.document.item_at(offset).filter(|_| self.is_functional())
    }

    pub fn span(&self, item: ItemId) -> Span {
        let Some(original) = &self.original else { return self.document.span(item) };
        let place = self.tree(item).and_then(|tree| original.places.of_item(tree.root()));
        place.unwrap_or_else(|| original.text.line_span(0))
    }

    /// A broken item has no tree.
    pub fn tree(&self, item: ItemId) -> Option<SyntaxTree> {
        self.document.tree(item)
    }

    /// The item's logical axiom or declaration.
    pub fn axiom(&self, item: ItemId) -> Option<Term> {
        let is_label = self.document.kind(item) == ItemKind::Parsed(Keyword::AnnotationAssertion);
        self.index.value(item).filter(|_| !is_label)
    }

    /// The axioms for the reasoner, in the file's order, with any duplicates.
    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        let values = self.document.items().filter_map(|item| self.index.value(item));
        values.filter(|&value| self.terms.is_for_reasoner(value))
    }

    /// The items that state `axiom`, in order.
    pub fn items_of(&self, axiom: Term) -> impl Iterator<Item = ItemId> + use<> {
        self.in_order(self.mentions(axiom, MentionKind::Axiom)).into_iter()
    }

    /// The items that mention `term` in this role, in no particular order.
    pub fn mentions(
        &self,
        term: Term,
        role: MentionKind,
    ) -> impl ExactSizeIterator<Item = ItemId> + use<'_> {
        self.index.items(term, role)
    }

    pub fn has(&self, term: Term, role: MentionKind) -> bool {
        self.index.has(term, role)
    }

    /// The items that mention `term` in any role, in no particular order and perhaps repeatedly.
    pub fn all_mentions(&self, term: Term) -> impl Iterator<Item = ItemId> + use<'_> {
        self.index.all_items(term)
    }

    /// The item among these that comes first in the text.
    pub fn first(&self, items: impl Iterator<Item = ItemId>) -> Option<ItemId> {
        items.min_by_key(|&item| self.document.span(item).start)
    }

    pub fn in_order(&self, items: impl Iterator<Item = ItemId>) -> Vec<ItemId> {
        let mut items: Vec<ItemId> = items.collect();
        items.sort_by_key(|&item| self.document.span(item).start);
        items.dedup();
        items
    }

    /// The IRIs that are declared or used as an entity, in no particular order.
    pub fn entities(&self) -> impl Iterator<Item = Term> {
        self.index.entities()
    }

    /// Every IRI, axiom and label literal that some item mentions, in no particular order.
    pub fn mentioned(&self) -> impl Iterator<Item = Term> {
        self.index.terms()
    }

    /// The terms that are repeated, undeclared, of several kinds, or used though deprecated, as
    /// far as this file alone shows.
    pub fn irregular_terms(&self) -> impl Iterator<Item = Term> {
        self.index.irregular_terms()
    }

    /// The annotation assertions about `subject` whose text is probably that of another.
    pub fn lookalike_assertions(&self, subject: Term) -> Vec<ItemId> {
        self.index.lookalike_assertions(subject)
    }

    /// The literals of all labels.
    pub fn label_texts(&self) -> impl Iterator<Item = Term> {
        self.index.label_texts()
    }

    pub fn declaration_count(&self, kind: EntityKind) -> usize {
        self.index.declaration_counts[kind as usize]
    }

    /// The literals that label `entity`.
    pub fn labels(&self, entity: Term) -> impl Iterator<Item = Term> + use<'_> {
        self.mentions(entity, MentionKind::Labelled).filter_map(|item| self.index.value(item))
    }

    /// Visits the labels that hold all of `words`, which are in lower case.
    pub fn search_labels(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.index.labels.search(words, visit);
    }

    pub fn search_synonyms(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.index.synonyms.search(words, visit);
    }

    /// Visits the entities whose local name holds all of `words`, and some that no longer exist.
    pub fn search_local_names(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.directory().names.search(words, visit);
    }

    /// The entities with their local names in lower case, and some that no longer exist.
    pub fn local_names(&self) -> impl ExactSizeIterator<Item = (Term, &str)> {
        self.directory().iter()
    }

    /// A quick test for a search. It is also true of what the entity was before an edit.
    pub fn may_be(&self, entity: Term, kind: EntityKind) -> bool {
        self.directory().may_be(entity, kind)
    }

    fn directory(&self) -> &Directory {
        self.directory.get_or_init(|| Directory::new(&self.terms, &self.index))
    }

    /// The offset at which the text was changed last.
    pub fn last_edit(&self) -> usize {
        self.last_edit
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
        self.lowering().term(node)
    }

    /// The term of an IRI as this file writes it, if anything ever mentioned it.
    pub fn resolve(&self, written: &str) -> Option<Term> {
        self.terms.find_iri(&self.prefixes.expand(written)?)
    }

    fn lowering(&self) -> Lowering<'_> {
        Lowering::new(&self.terms, &self.prefixes, Scope::of_file(self.id.0))
    }

    /// The IRI under the cursor, also in an item that does not parse.
    pub fn entity_at(&self, offset: usize) -> Option<(Term, Span)> {
        let item = self.item_at(offset)?;
        if self.document.kind(item) == ItemKind::Parsed(Keyword::Prefix) {
            return None;
        }
        let (span, written) =
            self.names_in(item).into_iter().rfind(|(span, _)| span.touches(offset))?;
        Some((self.resolve(&written)?, span))
    }

    /// The IRIs in an item of `document` as they are written, also if it does not parse.
    pub fn names_in(&self, item: ItemId) -> Vec<(Span, String)> {
        use owl_lsp_syntax::lexer::{Lexer, TokenKind};
        if let Some(tree) = self.tree(item) {
            let names = tree.root().descendants().filter(|node| node.is_iri());
            return names.map(|node| (node.span(), node.text().to_owned())).collect();
        }
        let span = self.document.span(item);
        let text = self.document.text().slice(span);
        let mut lexer = Lexer::new(&text, 0);
        let tokens =
            std::iter::from_fn(|| Some(lexer.token()).filter(|token| token.kind != TokenKind::End));
        let names =
            tokens.filter(|token| matches!(token.kind, TokenKind::Name | TokenKind::FullIri));
        names
            .map(|token| (token.span.shifted(span.start), text[token.span.range()].to_owned()))
            .collect()
    }

    /// The first place of `subexpression` in the item, outside annotations; else the whole item.
    pub fn span_of(&self, item: ItemId, subexpression: Term) -> Span {
        self.spans_of(item, subexpression).first().copied().unwrap_or_else(|| self.span(item))
    }

    pub fn spans_of(&self, item: ItemId, subexpression: Term) -> Vec<Span> {
        let mut spans = Vec::new();
        let statement = self.original.as_ref().map(|_| self.span(item));
        self.visit_occurrences(item, subexpression, |node| match statement {
            None => spans.push(node.span()),
            Some(statement) if node.category() == Category::Item => spans.push(statement),
            Some(statement) => spans.extend(Places::of_part(self.text(), statement, node)),
        });
        spans
    }

    /// The places of the arguments of the first occurrence of `subexpression`, in order.
    pub fn argument_spans(&self, item: ItemId, subexpression: Term) -> Vec<Span> {
        let mut spans = Vec::new();
        self.visit_occurrences(item, subexpression, |node| {
            if spans.is_empty() && self.is_functional() {
                spans.extend(node.arguments().map(SyntaxNode::span));
            }
        });
        spans
    }

    fn visit_occurrences(&self, item: ItemId, wanted: Term, mut visit: impl FnMut(SyntaxNode)) {
        let Some(tree) = self.tree(item) else { return };
        let mut lowering = self.lowering();
        if self.axiom(item).is_some() {
            lowering.term_visiting(tree.root(), &mut |node, term| {
                if term == wanted {
                    visit(node);
                }
            });
        } else {
            let names = tree.root().arguments().filter(|node| node.is_iri());
            names.filter(|node| lowering.name(node.text()) == Some(wanted)).for_each(visit);
        }
    }

    /// The workspace's clock at the edit that made this item's axiom; 0 if it came with the file.
    pub fn edited_at(&self, item: ItemId) -> u64 {
        self.axiom(item).and_then(|axiom| self.edited_at.get(&axiom)).copied().unwrap_or(0)
    }
}
