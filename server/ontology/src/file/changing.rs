//! Changing a file, which only the workspace does. `now` is the workspace's clock.

use std::sync::Arc;

use owl_lsp_readers::reading::{ReadingPurpose, TextEdit};
use owl_lsp_readers::{HEAD_BYTES, Syntax};
use owl_lsp_syntax::{Problem, ProblemKind, Span, Text};
use owl_lsp_terms::{Scope, Terms};

use super::content::FileContent;
use super::functional::FunctionalText;
use super::history::History;
use super::identity::{FileId, FileSource};
use super::indexed::KindTable;
use super::job::{JobResult, ReadingJob};
use super::statements::StatementText;
use super::target::IndexTarget;
use super::{EMPTY_ONTOLOGY, File};
use crate::disk::{self, MAX_FILE_BYTES};
use crate::index::NameSearch;

impl File {
    pub(crate) fn empty(
        id: FileId,
        source: FileSource,
        terms: Arc<Terms>,
        name_search: NameSearch,
    ) -> File {
        let target = IndexTarget { terms, scope: Scope::of_file(id.0), name_search };
        File {
            id,
            source,
            syntax: Syntax::Functional,
            content: FileContent::Functional(Box::new(FunctionalText::empty(target.clone()))),
            target,
            purpose: match name_search {
                NameSearch::Enabled => ReadingPurpose::Browsing,
                NameSearch::Disabled => ReadingPurpose::Batch,
            },
            reading_problems: Vec::new(),
            history: History::default(),
            stamp: None,
        }
    }

    /// Starts afresh with `text`. `problem` came up while decoding it.
    pub(crate) fn set_text(&mut self, text: String, problem: Option<Problem>, now: u64) {
        self.history.forget_edits();
        self.reading_problems = problem.into_iter().collect();
        self.replace_text(Syntax::of(&text), text.into(), now);
    }

    pub(crate) fn expect_edits(&mut self) {
        let is_news = self.purpose != ReadingPurpose::Editing;
        self.purpose = ReadingPurpose::Editing;
        match &mut self.content {
            FileContent::Functional(functional) => functional.parsed.expect_edits(),
            // What was read as an import lacks what it takes to read an edit alone.
            FileContent::Statements(statements) => {
                if is_news && matches!(self.syntax, Syntax::Obo | Syntax::Turtle) {
                    statements.start_again();
                }
            }
        }
    }

    pub(crate) fn edit(&mut self, span: Span, replacement: &str, now: u64) {
        self.expect_edits();
        let mut text = self.text().clone();
        let span = text.clamp(span);
        text.replace(span, replacement);
        self.history.last_edit = span.start;
        self.reading_problems.clear();
        let syntax = match span.start < HEAD_BYTES {
            true => Syntax::of(&text.slice(Span::new(0, HEAD_BYTES))),
            false => self.syntax,
        };
        // Past this, loading on all cores is faster than updating the index item by item.
        let is_small = span.len() + replacement.len() <= (64 << 10).max(text.len() / 32);
        if let FileContent::Functional(functional) = &mut self.content
            && syntax == Syntax::Functional
            && is_small
            && text.len() <= MAX_FILE_BYTES
            && functional.edit(span, replacement, &mut self.history, now).is_ok()
        {
            return;
        }
        if syntax == Syntax::Functional {
            // The syntax may show only after a comment that is longer than the head.
            let text = text.to_string();
            let syntax = Syntax::of(&text);
            let old = (syntax == Syntax::Functional).then(|| self.content.take_index());
            self.replace_text(syntax, text.into(), now);
            if let Some(old) = old {
                return self.history.record_difference(
                    &self.target.terms,
                    &old,
                    self.content.index(),
                    now,
                );
            }
        } else if let Some(statements) = self.content.statements_mut()
            && text.len() <= MAX_FILE_BYTES
        {
            if std::mem::replace(&mut self.syntax, syntax) != syntax {
                statements.start_again();
            }
            statements
                .edit(text, TextEdit { replaced: span, new_end: span.start + replacement.len() });
            self.history.revision = now;
            if self.has_edit_to_reread() {
                return;
            }
        } else {
            self.replace_text(syntax, text, now);
        }
        self.history.has_unread_edit = true;
    }

    fn replace_text(&mut self, syntax: Syntax, text: Text, now: u64) {
        self.syntax = syntax;
        let functional = |text| {
            FileContent::Functional(Box::new(FunctionalText::load(self.target.clone(), text)))
        };
        if text.len() > MAX_FILE_BYTES {
            let message = "this file is larger than the limit of 1 GiB, so it is not read";
            self.reading_problems.push(Problem::error(
                ProblemKind::Limit,
                Span::default(),
                message,
            ));
            self.content = functional(Text::new(EMPTY_ONTOLOGY));
        } else if syntax == Syntax::Functional {
            self.content = functional(text);
        } else if let Some(statements) = self.content.statements_mut() {
            statements.set_text(text);
            self.history.revision = now;
            return;
        } else {
            let mut statements = Box::<StatementText>::default();
            statements.text = text;
            self.content = FileContent::Statements(statements);
        }
        self.history.record_reading(now);
    }

    /// The step of reading that is due. Only the second looks at `kinds`.
    pub(crate) fn take_job(&mut self, kinds: Vec<Arc<KindTable>>) -> Option<ReadingJob> {
        let statements = self.content.statements_mut()?;
        Some(ReadingJob {
            step: statements.take_step(kinds)?,
            file: self.id,
            outdated: statements.outdated.clone(),
            text: statements.text.clone(),
            syntax: self.syntax,
            base: disk::base_iri(self.source.path()),
            target: self.target.clone(),
            purpose: self.purpose,
        })
    }

    pub(crate) fn accept(&mut self, result: JobResult, now: u64) {
        let Some(old) = self.content.statements_mut().and_then(|it| it.accept(result)) else {
            return;
        };
        if std::mem::take(&mut self.history.has_unread_edit) {
            self.history.record_difference(
                &self.target.terms,
                &old.index,
                self.content.index(),
                now,
            );
        }
        self.history.record_reading(now);
    }
}
