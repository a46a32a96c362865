//! Edits of files, and a few that keep the comments and the layout of functional syntax.

use owl_lsp_ontology::{File, FileId};
pub use owl_lsp_readers::editing::{Replacement, only_operand};
use owl_lsp_syntax::{ItemId, Span};

/// They do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileEdits {
    pub file: FileId,
    pub replacements: Vec<Replacement>,
}

#[derive(Clone, Debug)]
pub struct QuickFix {
    pub title: String,
    /// Of the view's file. They do not overlap.
    pub edits: Vec<Replacement>,
    pub other_files: Vec<FileEdits>,
    pub preferred: bool,
}

impl QuickFix {
    pub fn new(title: impl Into<String>, edits: Vec<Replacement>) -> QuickFix {
        QuickFix { title: title.into(), edits, other_files: Vec::new(), preferred: false }
    }

    /// `file` is the view's.
    pub fn by_file(self, file: FileId) -> Vec<FileEdits> {
        let own = Some(FileEdits { file, replacements: self.edits });
        own.filter(|it| !it.replacements.is_empty()).into_iter().chain(self.other_files).collect()
    }
}

/// Takes the item's line with it, if nothing else stands there.
pub fn removal(file: &File, item: ItemId) -> Replacement {
    owl_lsp_readers::editing::removal(file.text(), file.span(item))
}

/// Inserts `line` below the item, indented alike.
pub fn line_after(file: &File, item: ItemId, line: &str) -> Replacement {
    let (text, span) = (file.text(), file.span(item));
    let before = text.slice(Span::new(text.line_span(text.line_of(span.start)).start, span.start));
    let indent = &before[..before.len() - before.trim_start_matches([' ', '\t']).len()];
    let line_end = text.line_span(text.line_of(span.end)).end;
    let rest = text.slice(Span::new(span.end, line_end));
    let end = if rest.trim_start().starts_with('#') { line_end } else { span.end };
    Replacement::insert(end, format!("{}{indent}{line}", text.line_break()))
}
