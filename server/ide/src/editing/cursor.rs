//! What the grammar expects at the cursor. It reads tokens, since the item is usually half typed.

use owl_lsp_syntax::lexer::{Lexer, Token, TokenKind};
use owl_lsp_syntax::{ItemKind, ParsedText, Span};
use owl_lsp_terms::grammar::{Parameters, takes_annotations};
use owl_lsp_terms::{Category, Keyword};

use super::keywords::parameter_name;

/// Enough to see the rest of a word, and whether a parenthesis follows it.
const LOOKAHEAD: usize = 256;

/// An open parenthesis before the cursor.
#[derive(Clone, Copy)]
pub(super) struct OpenCall {
    /// `None` after a word that is no keyword.
    pub keyword: Option<Keyword>,
    /// What the call itself stands as.
    pub category: Category,
    /// How many arguments are finished, not counting annotations.
    pub count: usize,
}

#[derive(Default)]
pub(super) struct Cursor {
    /// The innermost last.
    pub calls: Vec<OpenCall>,
    /// The name, or the words of a label, up to the cursor.
    pub typed: Span,
    pub in_string_or_comment: bool,
    pub before_parenthesis: bool,
    after_carets: bool,
    words: Option<BareWords>,
}

/// They may be the start of a label.
#[derive(Clone, Copy)]
struct BareWords {
    start: usize,
    count: usize,
}

impl Cursor {
    pub fn at(document: &ParsedText, offset: usize) -> Cursor {
        let span = surroundings(document, offset);
        let text = document.text().slice(span);
        let mut cursor = Cursor::read(&text, offset - span.start);
        cursor.typed = cursor.typed.shifted(span.start);
        cursor
    }

    fn read(text: &str, offset: usize) -> Cursor {
        let (mut cursor, mut lexer) = (Cursor::default(), Lexer::new(text, 0));
        let (mut start, mut previous_end) = (offset, 0);
        loop {
            let mut token = lexer.token_or_comment();
            if text[previous_end..token.span.start.min(offset)].contains(['\n', '\r']) {
                cursor.finish_words();
            }
            if token.span.start >= offset {
                break;
            }
            let opens = text[token.span.end..].trim_start_matches([' ', '\t']).starts_with('(');
            let is_closed = matches!(
                token.kind,
                TokenKind::Open
                    | TokenKind::Close
                    | TokenKind::FullIri
                    | TokenKind::Quoted
                    | TokenKind::Carets
            );
            if offset < token.span.end || (offset == token.span.end && !is_closed) {
                use TokenKind::*;
                cursor.in_string_or_comment =
                    !matches!(token.kind, Word | Name | FullIri | UnclosedIri);
                cursor.before_parenthesis = opens;
                if token.kind != Word {
                    cursor.finish_words();
                }
                start = token.span.start;
                break;
            }
            let keyword = Keyword::from_word(lexer.text(token));
            let open = lexer.source()[token.span.end..offset].find('(').filter(|_| opens);
            match open.filter(|_| token.kind == TokenKind::Word) {
                Some(open) => {
                    token.span.end += open + 1;
                    lexer.seek(token.span.end);
                    cursor.open(keyword);
                }
                None => cursor.pass(token, lexer.text(token)),
            }
            previous_end = token.span.end;
        }
        cursor.typed = Span::new(cursor.words.map_or(start, |words| words.start), offset);
        cursor
    }

    fn open(&mut self, keyword: Option<Keyword>) {
        self.finish_words();
        if keyword.is_some_and(Keyword::never_nests) {
            self.calls.clear();
        }
        if keyword != Some(Keyword::Ontology) {
            let category = self.expected().unwrap_or(Category::Item);
            self.calls.push(OpenCall { keyword, category, count: 0 });
        }
    }

    fn pass(&mut self, token: Token, text: &str) {
        if token.kind == TokenKind::Word && !self.fills_its_place(text) {
            self.words.get_or_insert(BareWords { start: token.span.start, count: 0 }).count += 1;
            return;
        }
        self.finish_words();
        match token.kind {
            TokenKind::Open => self.open(Some(Keyword::List)),
            TokenKind::Close => {
                let closed = self.calls.pop().and_then(|call| call.keyword);
                self.advance(usize::from(closed != Some(Keyword::Annotation)));
            }
            TokenKind::Carets => self.after_carets = true,
            TokenKind::Comment | TokenKind::Language | TokenKind::Stray => {}
            _ => self.advance(usize::from(!self.after_carets)),
        }
    }

    /// A cardinality, or the placeholder that a snippet left.
    fn fills_its_place(&self, word: &str) -> bool {
        let is_placeholder = |call: &OpenCall| {
            call.keyword
                .is_some_and(|keyword| parameter_name(keyword, call.category, call.count) == word)
        };
        self.words.is_none()
            && (self.expected() == Some(Category::Cardinality)
                || self.calls.last().is_some_and(is_placeholder))
    }

    fn finish_words(&mut self) {
        if let Some(words) = self.words.take() {
            self.advance(words.count);
        }
    }

    fn advance(&mut self, arguments: usize) {
        self.after_carets = false;
        if let Some(call) = self.calls.last_mut() {
            call.count += arguments;
        }
    }

    /// `None` where only a `)` may follow.
    pub fn expected(&self) -> Option<Category> {
        match self.calls.last() {
            _ if self.after_carets => Some(Category::Datatype),
            None => Some(Category::Item),
            Some(call) => Parameters::of(call.keyword?, call.category).argument(call.count),
        }
    }

    pub fn takes_annotation(&self) -> bool {
        self.calls
            .last()
            .is_some_and(|call| call.count == 0 && call.keyword.is_some_and(takes_annotations))
    }
}

/// From the last place before `offset` that is certainly outside any item, to a little after it.
fn surroundings(document: &ParsedText, offset: usize) -> Span {
    let touching = document.items_in(Span::new(offset, offset));
    let item = touching.filter(|&item| document.span(item).start < offset).last();
    let (start, end) = match item.or_else(|| document.items_before(offset).next()) {
        None => (0, 0),
        Some(item) => match (document.span(item), document.kind(item)) {
            (span, ItemKind::Broken(_)) => (span.start, span.end),
            (span, _) if offset < span.end => (span.start, span.end),
            (span, _) => (span.end, span.end),
        },
    };
    document.text().clamp(Span::new(start, end.max(offset + LOOKAHEAD)))
}
