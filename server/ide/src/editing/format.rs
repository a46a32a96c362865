//! Formatting, in the layout that Protégé and ROBOT write, so that it leaves their files alone.
//!
//! Only white space changes. Comments, blank lines, the line breaks inside an axiom, and items
//! that do not parse all stay.

use owl_lsp_ontology::File;
use owl_lsp_syntax::lexer::{Lexer, Token, TokenKind};
use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::Keyword;

use crate::edits::Replacement;

/// Deeper lines are indented no further, which keeps the result in proportion to the text.
const DEEPEST_INDENT: usize = 40;

struct ItemFormatter<'a> {
    file: &'a File,
    indent: &'a str,
    edits: Vec<Replacement>,
}

/// The edits for the items that touch `span`, in order. `indent` is one level of indentation.
pub fn format(file: &File, span: Span, indent: &str) -> Vec<Replacement> {
    let document = file.parsed();
    let mut formatter = ItemFormatter { file, indent, edits: Vec::new() };
    let mut previous = document.items_before(span.start).next();
    for item in document.items_in(span) {
        formatter.between(previous, Some(item));
        formatter.within(item);
        previous = Some(item);
    }
    if span.end >= file.text().len() {
        formatter.between(previous, None);
    }
    formatter.edits
}

impl ItemFormatter<'_> {
    fn set(&mut self, start: usize, old: &str, new: &str) {
        if old != new {
            self.edits.push(Replacement::new(Span::new(start, start + old.len()), new));
        }
    }

    /// Each item and each comment between items starts its line, unless the comment ends another.
    fn between(&mut self, previous: Option<ItemId>, next: Option<ItemId>) {
        let document = self.file.parsed();
        let [before, after] = [previous, next].map(|item| item.map(|item| document.kind(item)));
        // What follows an open quote may be part of the string.
        if matches!(before, Some(ItemKind::Broken(_))) {
            return;
        }
        let start = previous.map_or(0, |item| document.span(item).end);
        let end = next.map_or(document.text().len(), |item| document.span(item).start);
        let gap = document.text().slice(Span::new(start, end));
        let (mut lexer, mut position) = (Lexer::new(&gap, 0), 0);
        loop {
            let token = lexer.token_or_comment();
            let space = &gap[position..token.span.start];
            let breaks = line_breaks(space);
            let wanted = match (token.kind, before, after) {
                _ if !breaks.is_empty() || (before.is_none() && position == 0) => &breaks,
                (TokenKind::Comment, ..) => space,
                (
                    TokenKind::End,
                    Some(ItemKind::Parsed(Keyword::Ontology)),
                    Some(ItemKind::Close),
                )
                | (TokenKind::End, _, None)
                | (TokenKind::End, None, _) => "",
                (TokenKind::End, _, Some(ItemKind::Parsed(_) | ItemKind::Close)) => {
                    document.text().line_break()
                }
                _ => space,
            };
            self.set(start + position, space, wanted);
            if token.kind == TokenKind::End {
                return;
            }
            position = token.span.end;
        }
    }

    fn within(&mut self, item: ItemId) {
        let document = self.file.parsed();
        let ItemKind::Parsed(keyword) = document.kind(item) else { return };
        let span = document.span(item);
        let text = document.text().slice(span);
        let mut lexer = Lexer::new(&text, 0);
        let (mut previous, mut depth, edit_count) =
            (lexer.token_or_comment(), 0usize, self.edits.len());
        let mut annotation_depth = (keyword == Keyword::Annotation).then_some(0);
        loop {
            let token = lexer.token_or_comment();
            let space = &text[previous.span.end..token.span.start];
            match token.kind {
                TokenKind::End => return,
                // It may be part of the name, as in `obo:go#part_of`, and then all is in doubt.
                TokenKind::Comment if space.is_empty() && previous.kind == TokenKind::Name => {
                    return self.edits.truncate(edit_count);
                }
                TokenKind::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            let start = span.start + previous.span.end;
            if space.contains(['\n', '\r']) {
                let levels =
                    if keyword == Keyword::Ontology { 0 } else { depth.min(DEEPEST_INDENT) };
                self.set(start, space, &(line_breaks(space) + &self.indent.repeat(levels)));
            } else {
                self.set(
                    start,
                    space,
                    spacing(keyword, annotation_depth.is_some(), previous, space, token),
                );
            }
            match token.kind {
                TokenKind::Open => depth += 1,
                TokenKind::Close if annotation_depth == Some(depth) => annotation_depth = None,
                TokenKind::Word if lexer.text(token) == "Annotation" => {
                    annotation_depth.get_or_insert(depth);
                }
                _ => {}
            }
            previous = token;
        }
    }
}

/// The white space between two tokens on one line.
fn spacing(item: Keyword, in_annotation: bool, previous: Token, space: &str, next: Token) -> &str {
    use TokenKind::*;
    match (previous.kind, next.kind) {
        (_, Comment) => space,
        _ if item == Keyword::Prefix => "",
        (Open | Carets, _) | (_, Close | Language | Carets) | (Word, Open) => "",
        // The OWL API leaves out some spaces in rules and after an annotation's own annotations.
        _ if space.is_empty()
            && (item == Keyword::DLSafeRule || (in_annotation && previous.kind == Close)) =>
        {
            ""
        }
        _ => " ",
    }
}

/// The same line breaks. A space between CR and LF stays, or the two would become one.
fn line_breaks(space: &str) -> String {
    let mut breaks = String::new();
    let mut previous = ' ';
    for character in space.chars() {
        if character == '\n' && previous != '\r' && breaks.ends_with('\r') {
            breaks.push(' ');
        }
        if matches!(character, '\n' | '\r') {
            breaks.push(character);
        }
        previous = character;
    }
    breaks
}
