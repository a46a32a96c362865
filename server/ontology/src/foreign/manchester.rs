//! The statements and the header of Manchester syntax.

use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{MAX_NESTING, Problem, Span};

use super::{Places, too_deep};

const FRAMES: [&str; 6] =
    ["Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual", "Datatype"];

/// A statement is one entry of a section's list, which commas separate.
pub(super) fn outline(text: &str, places: &mut Places) -> Result<(), Problem> {
    // Facets such as `< 5` and commas are not functional syntax, but the rest lexes alike.
    let mut lexer = Lexer::new(text, 0);
    let (mut subject, mut section, mut depth) = ("", "", 0usize);
    let (mut names, mut span) = (Vec::new(), Span::default());
    loop {
        let token = lexer.token();
        let written = lexer.text(token);
        let heading = written.strip_suffix(':').filter(|word| word.starts_with(char::is_uppercase));
        let is_comma = written.ends_with(',') && depth == 0;
        if heading.is_none() && token.kind != TokenKind::End {
            span = Span::new(
                if names.is_empty() { token.span.start } else { span.start },
                token.span.end,
            );
            span.end -= usize::from(is_comma);
            let name = written.trim_matches(['<', '>', ',', '{', '}']);
            names.push(name);
            if FRAMES.contains(&section) {
                subject = name;
            }
        }
        if (heading.is_some() || is_comma || token.kind == TokenKind::End) && !names.is_empty() {
            places.add(span, [subject, section].into_iter().chain(names.drain(..)));
        }
        section = heading.unwrap_or(section);
        match token.kind {
            TokenKind::Open if depth >= MAX_NESTING => return Err(too_deep(token.span)),
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            TokenKind::End => return Ok(()),
            _ => {}
        }
    }
}

/// The reader keeps the `f` of `1.5f` as part of the number.
pub(super) fn repair_floats(axiom: &mut String) {
    const FLOAT: &str = "\"^^<http://www.w3.org/2001/XMLSchema#float>";
    let ends: Vec<usize> = axiom.match_indices(FLOAT).map(|(end, _)| end).collect();
    for end in ends.into_iter().rev() {
        if matches!(axiom.as_bytes()[..end], [.., b'0'..=b'9' | b'.', b'f' | b'F']) {
            axiom.remove(end - 1);
        }
    }
}

pub(super) fn header_iris(head: &str) -> Vec<String> {
    let mut lexer = Lexer::new(head, 0);
    let tokens =
        std::iter::from_fn(|| Some(lexer.token()).filter(|token| token.kind != TokenKind::End));
    let written = tokens.map(|token| &head[token.span.range()]);
    let after = written.skip_while(|&word| word != "Ontology:").skip(1);
    after.map_while(|word| Some(word.strip_prefix('<')?.strip_suffix('>')?.to_owned())).collect()
}
