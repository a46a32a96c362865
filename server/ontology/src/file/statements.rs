//! A text in a syntax other than the functional one, which is read whole after each change.
//!
//! Until a reading is finished, questions are answered from the one before it.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use owl_lsp_readers::reading::{Header, ParsedBody, Preamble, PropertyInclusion, Statement};
use owl_lsp_syntax::{ItemId, Problem, Span, Text};
use owl_lsp_terms::Terms;

use super::job::{
    IndexedStatements, JobProduct, JobResult, KindTable, Outdated, ReadingStep, unread,
};

#[derive(Default)]
pub(super) struct StatementText {
    pub text: Text,
    pub preamble: Preamble,
    pub header: Header,
    /// The kinds that this file shows.
    pub kinds: KindTable,
    pub open_links: Vec<PropertyInclusion>,
    pub indexed: IndexedStatements,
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
}

impl StatementText {
    /// Also stops a reading of the text that it had.
    pub fn start_again(&mut self) {
        std::mem::take(&mut self.outdated).store(true, Ordering::Relaxed);
        self.stage = ReadingStage::Unparsed;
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
                self.stage = ReadingStage::Finished;
                Some(std::mem::replace(&mut self.indexed, *indexed))
            }
        }
    }

    pub fn statement(&self, item: ItemId) -> Statement<'_> {
        self.indexed.statements.get(item.index())
    }

    /// The innermost logical axiom there, else the innermost statement.
    pub fn item_at(&self, offset: usize, terms: &Terms) -> Option<ItemId> {
        let statements = self.indexed.statements.iter().enumerate();
        let here = statements.filter(|(_, it)| self.is_finished() && it.span.touches(offset));
        let is_logical = |axiom| terms.applied(axiom).is_some_and(|it| it.0.is_logical_axiom());
        let innermost = here.min_by_key(|(_, it)| (!is_logical(it.axiom), it.span.len()));
        innermost.map(|(position, _)| ItemId::from_index(position))
    }

    /// A span of an earlier reading may no longer fit the text.
    pub fn within_text(&self, span: Span) -> Span {
        if self.is_finished() { span } else { self.text.clamp(span) }
    }

    pub fn problems(&self) -> Vec<Problem> {
        match self.stage {
            ReadingStage::Finished => self.indexed.problems.clone(),
            _ => vec![unread("this file is still being read")],
        }
    }
}

impl Drop for StatementText {
    fn drop(&mut self) {
        self.outdated.store(true, Ordering::Relaxed);
    }
}
