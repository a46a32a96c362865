//! A text in a syntax other than the functional one, and how far it is read.
//!
//! Until a reading is finished, questions are answered from the one before it.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use owl_lsp_readers::reading::{
    EntityKinds, Header, ParsedBody, Preamble, PropertyInclusion, Revision, TextEdit,
};
use owl_lsp_syntax::{ItemId, Problem, Span, Text};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::history::History;
use super::indexed::{IndexedStatements, KindTable, RevisedAxioms};
use super::job::{JobProduct, JobResult, Outdated, ReadingStep, unread};
use super::places::PlacedEdit;

#[derive(Default)]
pub(super) struct StatementText {
    pub text: Text,
    pub preamble: Preamble,
    pub header: Header,
    /// The kinds that this file shows.
    pub kinds: KindTable,
    pub open_links: Vec<PropertyInclusion>,
    pub indexed: IndexedStatements,
    /// The text was replaced by one that has nothing to do with the places in `indexed`.
    has_lost_places: bool,
    stage: ReadingStage,
    pub outdated: Outdated,
}

#[derive(Default)]
enum ReadingStage {
    #[default]
    Unparsed,
    Parsing,
    Parsed(Box<dyn ParsedBody>),
    Finishing,
    Finished,
    /// It was finished before this edit, which may be read without the rest.
    Edited(TextEdit),
}

impl StatementText {
    /// Also stops a reading of the text that it had.
    pub fn start_again(&mut self) {
        std::mem::take(&mut self.outdated).store(true, Ordering::Relaxed);
        (self.stage, self.indexed.rereader) = (ReadingStage::Unparsed, None);
    }

    pub fn set_text(&mut self, text: Text) {
        (self.text, self.has_lost_places) = (text, true);
        self.start_again();
    }

    /// `text` is that after the edit.
    pub fn edit(&mut self, text: Text, edit: TextEdit) {
        let placed = PlacedEdit::new(edit, &text);
        self.text = text;
        self.indexed.statements.follow(placed);
        self.indexed.problems.retain(|problem| !placed.touches(problem.span));
        let problems = self.indexed.problems.iter_mut().map(|it| &mut it.span);
        let ontologies = self.preamble.ontologies.iter_mut().map(|it| &mut it.span);
        let imports = self.preamble.imports.iter_mut().map(|it| &mut it.span);
        problems.chain(ontologies).chain(imports).for_each(|span| *span = edit.moved(*span));
        if self.is_finished() && self.indexed.rereader.is_some() {
            self.stage = ReadingStage::Edited(edit);
        } else {
            self.start_again();
        }
    }

    pub fn unread_edit(&self) -> Option<TextEdit> {
        if let ReadingStage::Edited(edit) = self.stage { Some(edit) } else { None }
    }

    /// With `None`, the text must be read whole.
    pub fn revise(
        &mut self,
        revision: Revision,
        terms: &Terms,
        history: &mut History,
    ) -> Option<RevisedAxioms> {
        let axioms = self.indexed.revise(&revision, terms, history)?;
        for (iri, kinds) in revision.kinds {
            let old = match kinds == EntityKinds::default() {
                true => self.kinds.remove(&iri),
                false => self.kinds.insert(iri, kinds),
            };
            history.record_touched((old.unwrap_or_default() != kinds).then_some(iri).into_iter());
        }
        if let Some(links) = revision.open_links.filter(|links| *links != self.open_links) {
            let old = std::mem::replace(&mut self.open_links, links);
            let ends = old.iter().chain(&self.open_links).flat_map(|it| [it.sub, it.sup]);
            history.record_touched(ends);
        }
        (self.indexed.problems, self.stage) = (revision.problems, ReadingStage::Finished);
        Some(axioms)
    }

    /// Whether `preamble`, `header` and `kinds` are those of `text`.
    pub fn is_parsed(&self) -> bool {
        !matches!(self.stage, ReadingStage::Unparsed | ReadingStage::Parsing)
    }

    pub fn awaits_kinds(&self) -> bool {
        matches!(self.stage, ReadingStage::Parsed(_))
    }

    pub fn is_finished(&self) -> bool {
        matches!(self.stage, ReadingStage::Finished)
    }

    /// The step that is due, if one is. It counts as started.
    pub fn take_step(&mut self, kinds: Vec<Arc<KindTable>>) -> Option<ReadingStep> {
        let (stage, step) = match std::mem::take(&mut self.stage) {
            ReadingStage::Unparsed => (ReadingStage::Parsing, Some(ReadingStep::Parse)),
            ReadingStage::Parsed(body) => {
                (ReadingStage::Finishing, Some(ReadingStep::Finish(body, kinds)))
            }
            other => (other, None),
        };
        self.stage = stage;
        step
    }

    /// Returns the reading that this result replaces, if it finishes one.
    pub fn accept(&mut self, result: JobResult) -> Option<IndexedStatements> {
        if !Arc::ptr_eq(&result.outdated, &self.outdated) {
            return None;
        }
        match result.product {
            JobProduct::Parsed { preamble, kinds, links, body } => {
                self.open_links = links;
                (self.header, self.preamble, self.kinds) = (preamble.header(), preamble, kinds);
                self.stage = ReadingStage::Parsed(body);
                None
            }
            JobProduct::Finished(indexed) => {
                (self.stage, self.has_lost_places) = (ReadingStage::Finished, false);
                Some(std::mem::replace(&mut self.indexed, *indexed))
            }
        }
    }

    pub fn axiom(&self, item: ItemId) -> Term {
        self.indexed.statements.get(item).axiom
    }

    /// All that have a place which touches `span`, and some others.
    pub fn items_near(&self, span: Span) -> Vec<ItemId> {
        match self.has_lost_places {
            true => Vec::new(),
            false => self.indexed.statements.items_near(&[span]).collect(),
        }
    }

    /// The innermost logical axiom there, else the innermost statement.
    pub fn item_at(&self, offset: usize, terms: &Terms) -> Option<ItemId> {
        let statements = &self.indexed.statements;
        let mut here = self.items_near(Span::new(offset, offset));
        here.retain(|it| {
            statements.span(*it).touches(offset) && !statements.touched().contains(it)
        });
        here.into_iter().min_by_key(|&item| {
            let (axiom, span) = (self.axiom(item), statements.span(item));
            let keyword = terms.applied(axiom).map(|(keyword, _)| keyword);
            let is_logical = keyword.is_some_and(Keyword::is_logical_axiom);
            (!is_logical, span.len(), keyword != Some(Keyword::Declaration), axiom, span)
        })
    }

    /// A span of an earlier reading may no longer fit the text.
    pub fn within_text(&self, span: Span) -> Span {
        if self.is_finished() { span } else { self.text.clamp(span) }
    }

    pub fn problems(&self) -> Vec<Problem> {
        let earlier = self.indexed.problems.iter().filter(|_| !self.has_lost_places).cloned();
        let pending = (!self.is_finished()).then(|| unread("this file is still being read"));
        pending.into_iter().chain(earlier).collect()
    }
}

impl Drop for StatementText {
    fn drop(&mut self) {
        self.outdated.store(true, Ordering::Relaxed);
    }
}
