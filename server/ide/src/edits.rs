//! Changes to a text in functional syntax, which keep its comments and its layout.

use owl_lsp_ontology::File;
use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{ItemId, Span, Text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub span: Span,
    pub text: String,
}

impl Replacement {
    pub fn new(span: Span, text: impl Into<String>) -> Replacement {
        Replacement { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: String) -> Replacement {
        Replacement { span: Span::new(offset, offset), text }
    }
}

/// Edits to the root file. They do not overlap.
#[derive(Clone, Debug)]
pub struct QuickFix {
    pub title: String,
    pub edits: Vec<Replacement>,
    pub preferred: bool,
}

impl QuickFix {
    pub fn new(title: impl Into<String>, edits: Vec<Replacement>) -> QuickFix {
        QuickFix { title: title.into(), edits, preferred: false }
    }
}

/// Takes the item's line with it, if nothing else stands there.
pub fn removal(file: &File, item: ItemId) -> Replacement {
    let (text, span) = (file.text(), file.span(item));
    let (first, last) = (text.line_of(span.start), text.line_of(span.end));
    let lines = Span::new(text.line_span(first).start, text.line_span(last + 1).start);
    let is_blank = |start, end| text.slice(Span::new(start, end)).trim().is_empty();
    let is_alone = is_blank(lines.start, span.start) && is_blank(span.end, lines.end);
    Replacement::new(if is_alone { lines } else { span }, "")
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

pub fn comment_out(text: &Text, span: Span) -> Replacement {
    let mut commented = String::from("# ");
    let written = text.slice(span);
    let mut characters = written.chars().peekable();
    while let Some(character) = characters.next() {
        commented.push(character);
        if character == '\n' || character == '\r' && characters.peek() != Some(&'\n') {
            commented.push_str("# ");
        }
    }
    let line_end = text.line_span(text.line_of(span.end)).end.max(span.end);
    let rest = text.slice(Span { start: span.end, end: line_end });
    if !rest.trim().is_empty() && !rest.trim_start().starts_with('#') {
        commented.push_str(text.line_break());
    }
    Replacement::new(span, commented)
}

/// What is left of `whole` when only `operand` and the comments around it are kept.
pub fn only_operand(text: &Text, whole: Span, operand: Span) -> String {
    let comments = |start, end| {
        let stretch = text.slice(Span::new(start, end));
        let (mut lexer, mut kept, mut gap_start) = (Lexer::new(&stretch, 0), String::new(), 0);
        loop {
            let token = lexer.token();
            let gap = &stretch[gap_start..token.span.start];
            if gap.contains('#') {
                kept.extend([if gap.starts_with('#') { " " } else { "" }, gap]);
            }
            if token.kind == TokenKind::End {
                return kept;
            }
            gap_start = token.span.end;
        }
    };
    let (before, after) = (comments(whole.start, operand.start), comments(operand.end, whole.end));
    format!("{before}{}{after}", text.slice(operand))
}
