//! Has a file's syntax propose edits, until some are read back as asked.

use std::cell::OnceCell;

use owl_lsp_syntax::{ItemId, Span};

use super::change::{Change, EditedFile, SourceText};
use super::read_back::{self, Findings};
use super::replacement::{Replacement, merged};
use super::request::{Proposal, Request};
use super::{comments, functional, manchester, obo, turtle};
use crate::Syntax;

pub fn is_editable(syntax: Syntax) -> bool {
    matches!(syntax, Syntax::Functional | Syntax::Turtle | Syntax::Obo | Syntax::Manchester)
}

/// It outlines the text once, so it should serve all lists of changes to one version of a file.
///
/// It recurses over nested expressions, and needs a stack of
/// [`STACK_BYTES`](crate::reading::STACK_BYTES).
pub struct Editor<'a> {
    source: SourceText<'a>,
    file: Box<dyn EditedFile + 'a>,
    outline: Outline,
    unedited: OnceCell<Findings>,
}

enum Outline {
    Functional,
    Turtle(Box<turtle::Outline>),
    Obo(Box<obo::Outline>),
    Manchester(Box<manchester::Outline>),
}

impl<'a> Editor<'a> {
    /// Here and below, an error is a sentence without its full stop.
    pub fn new(source: SourceText<'a>, file: Box<dyn EditedFile + 'a>) -> Result<Self, String> {
        let outline = match source.syntax {
            Syntax::Functional => Outline::Functional,
            Syntax::Turtle => Outline::Turtle(turtle::Outline::of(&source).into()),
            Syntax::Obo => Outline::Obo(obo::Outline::of(&source).into()),
            Syntax::Manchester => Outline::Manchester(manchester::Outline::of(&source).into()),
            other => return Err(format!("files in {} are not edited", other.name())),
        };
        Ok(Editor { source, file, outline, unedited: OnceCell::new() })
    }

    /// Whether the item has no text of its own, as the declaration that a use implies in OBO. It
    /// cannot be changed, but goes with what implies it.
    pub fn is_implied(&self, item: ItemId) -> bool {
        let Some(statement) = self.file.statement(item) else { return false };
        let place = self.source.text.slice(self.file.span(item));
        match self.outline {
            Outline::Obo(_) => obo::is_implied(&self.source, statement.axiom, &place),
            Outline::Turtle(_) => turtle::is_implied(&self.source, statement.axiom, &place),
            _ => false,
        }
    }

    /// The edits are in order, and do not touch each other.
    pub fn edits(&self, changes: &[Change]) -> Result<Vec<Replacement>, String> {
        let request = Request::new(&self.source, &*self.file, changes)?;
        let mut tried = Vec::new();
        self.attempt(&request, &mut tried).or_else(|reason| {
            // What is shared with another axiom cannot change in place, but may be written anew.
            let mut request = request.without_replacements();
            let anew = self.attempt(&request, &mut tried);
            request.writes_full_iris = true;
            anew.or_else(|_| self.attempt(&request, &mut tried)).map_err(|_| reason)
        })
    }

    /// The comments that these edits take away, other than those that tools write.
    pub fn comments_removed_by(&self, edits: &[Replacement]) -> Result<Vec<Span>, String> {
        let has_mark = |edit: &Replacement| self.source.text.slice(edit.span).contains(['#', '!']);
        if !edits.iter().any(has_mark) {
            return Ok(Vec::new());
        }
        let text = self.source.whole();
        let found = match &self.outline {
            Outline::Obo(outline) => {
                obo::comments_near(&Request::new(&self.source, &*self.file, &[])?, outline, edits)
            }
            _ => comments::hash_comments(&text),
        };
        Ok(comments::removed(&text, found, edits))
    }

    fn attempt(
        &self,
        request: &Request,
        tried: &mut Vec<Vec<Replacement>>,
    ) -> Result<Vec<Replacement>, String> {
        let Proposal { edits, excerpt } = match &self.outline {
            Outline::Functional => functional::propose(request),
            Outline::Turtle(outline) => turtle::propose(request, outline),
            Outline::Obo(outline) => obo::propose(request, outline),
            Outline::Manchester(outline) => manchester::propose(request, outline),
        }?;
        let edits = merged(edits);
        if tried.contains(&edits) {
            return Err("these edits have failed before".to_owned());
        }
        tried.push(edits.clone());
        read_back::check(request, &edits, excerpt, &self.unedited).map(|()| edits)
    }
}
