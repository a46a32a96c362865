//! Splits a text into items, and recovers from a broken one at the start of the next.
//!
//! Scanning keeps no state between items and never looks back. That is what lets a reparse start
//! at any item's end, and stop as soon as it reaches an old item's end.

use owl_lsp_terms::Keyword;

use crate::lexer::{Lexer, TokenKind, line_end};
use crate::parser::{Parser, UNCLOSED_STRING};
use crate::spelling::nearest_keyword;
use crate::{ItemKind, NodeKind, Problem, ProblemKind, Span, SyntaxNode, SyntaxTree, Text};

/// Offsets are the file's.
#[derive(Debug)]
pub struct ScannedItem {
    pub span: Span,
    pub kind: ItemKind,
    pub problems: Vec<Problem>,
    /// An edit up to this offset may change how the item is read.
    pub lookahead: usize,
}

pub struct Scanner<'a> {
    parser: Parser<'a>,
    base: usize,
}

impl<'a> Scanner<'a> {
    /// Scans `text` from `position` on. `base` is the offset of `text` in its file.
    pub fn new(text: &'a str, position: usize, base: usize) -> Scanner<'a> {
        let marked = base == 0 && position == 0 && text.starts_with('\u{feff}');
        let position = if marked { '\u{feff}'.len_utf8() } else { position };
        Scanner { parser: Parser::new(text, position), base }
    }

    /// The tree of the item scanned last, if it parsed.
    #[inline]
    pub fn root(&self) -> Option<SyntaxNode<'_>> {
        let (text, nodes) = (self.parser.lexer.source(), &self.parser.nodes[..]);
        (!nodes.is_empty()).then_some(SyntaxNode { text, nodes, base: self.base })
    }

    pub fn next_item(&mut self) -> Option<ScannedItem> {
        self.parser.nodes.clear();
        let (start, kind, mut problems) = loop {
            let lexer = &mut self.parser.lexer;
            lexer.skip_spaces();
            let start = lexer.position();
            match lexer.peek_byte()? {
                b'#' => {
                    if let Some(problem) = comment(lexer) {
                        break (start, ItemKind::SpilledComment, vec![problem]);
                    }
                }
                b')' => {
                    lexer.seek(start + 1);
                    break (start, ItemKind::Close, Vec::new());
                }
                _ => {
                    let (kind, problems) = self.parse(start);
                    break (start, kind, problems);
                }
            }
        };
        for problem in &mut problems {
            problem.span = problem.span.shifted(self.base);
        }
        let span = Span::new(start, self.parser.lexer.position()).shifted(self.base);
        let lookahead = self.parser.lexer.take_lookahead() + self.base;
        Some(ScannedItem { span, kind, problems, lookahead })
    }

    fn parse(&mut self, start: usize) -> (ItemKind, Vec<Problem>) {
        self.parser.lexer.saw_hash_after_name = false;
        let mut outcome = self.parser.item(start);
        if self.parser.lexer.saw_hash_after_name {
            // In `obo:go#part_of` the grammar sees a comment. Believe it unless the item reads
            // better, or ends sooner, with the `#` as part of the name.
            let strict_end = outcome.map_or(usize::MAX, |()| self.parser.lexer.position());
            self.parser.lexer.hash_joins_names = true;
            outcome = self.parser.item(start);
            self.parser.lexer.hash_joins_names = false;
            if outcome.is_err() || self.parser.lexer.position() >= strict_end {
                outcome = self.parser.item(start);
            }
        }
        let keyword = self.root_keyword();
        match (outcome, keyword) {
            (Ok(()), Some(keyword)) => {
                (ItemKind::Parsed(keyword), std::mem::take(&mut self.parser.warnings))
            }
            (outcome, _) => {
                let problem = self.runaway_string().or(outcome.err().map(|problem| *problem));
                self.parser.nodes.clear();
                let end = broken_item_end(&mut self.parser.lexer, start, keyword);
                self.parser.lexer.seek(end);
                let problems = problem.into_iter().map(|problem| confined(problem, start, end));
                (ItemKind::Broken(keyword), problems.collect())
            }
        }
    }

    fn root_keyword(&self) -> Option<Keyword> {
        match self.parser.nodes.first()?.kind {
            NodeKind::Apply(keyword) => Some(keyword),
            _ => None,
        }
    }

    /// In a broken item, a string that holds the start of another item was most likely left open.
    fn runaway_string(&self) -> Option<Problem> {
        let text = self.parser.lexer.source();
        let mut strings = self.parser.nodes.iter().filter(|node| node.kind == NodeKind::Quoted);
        let runaway =
            strings.find(|node| holds_item_line(&text[node.start as usize..node.end as usize]))?;
        let span = Span::new(runaway.start as usize, line_end(text, runaway.start as usize));
        Some(Problem::error(ProblemKind::Syntax, span, UNCLOSED_STRING))
    }
}

/// The tree of the item at `span`.
pub(crate) fn parse_item(text: &Text, span: Span) -> Option<SyntaxTree> {
    let source = text.slice(span);
    let mut scanner = Scanner::new(&source, 0, span.start);
    scanner.next_item()?;
    scanner.root().map(SyntaxNode::to_tree)
}

fn confined(mut problem: Problem, start: usize, end: usize) -> Problem {
    let from = if problem.span.start < end { problem.span.start } else { start };
    problem.span = Span::new(from, problem.span.end.min(end));
    problem
}

/// The word that `text` starts with, if a `(` follows it.
fn leading_call(text: &str) -> Option<&str> {
    let text = text.trim_start_matches([' ', '\t']);
    let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    (!word.is_empty() && rest.trim_start_matches([' ', '\t']).starts_with('(')).then_some(word)
}

/// The start of the first line after `offset` that begins like an item.
pub fn next_item_line(text: &str, offset: usize) -> Option<usize> {
    let breaks = memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[offset..]);
    breaks.map(|found| offset + found + 1).find(|&line| {
        leading_call(&text[line..]).and_then(Keyword::from_word).is_some_and(Keyword::never_nests)
    })
}

fn holds_item_line(string: &str) -> bool {
    next_item_line(string, 0).is_some()
}

/// A broken item runs up to the next keyword that cannot nest. Once its parentheses balance, it
/// also ends before a line that starts anew.
fn broken_item_end(lexer: &mut Lexer, start: usize, keyword: Option<Keyword>) -> usize {
    let text = lexer.source();
    lexer.seek(start);
    // The header's own parenthesis is closed only at the end of the file.
    let mut depth = if keyword == Some(Keyword::Ontology) { -1 } else { 0 };
    let mut end = start;
    loop {
        let mut token = lexer.token();
        let starts_line = text[end..token.span.start].contains(['\n', '\r']);
        let is_next_item = match token.kind {
            TokenKind::End => return end,
            TokenKind::Close => depth <= 0 && starts_line,
            TokenKind::Word if lexer.eat(b'(') => {
                lexer.seek(token.span.end);
                match Keyword::from_word(lexer.text(token)) {
                    Some(found) if found.never_nests() => true,
                    Some(Keyword::Annotation) if !keyword.is_some_and(Keyword::is_axiom) => {
                        starts_line
                    }
                    _ => depth <= 0 && starts_line,
                }
            }
            _ => false,
        };
        if is_next_item && end > start {
            return end;
        }
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth -= 1,
            TokenKind::Quoted if holds_item_line(lexer.text(token)) => {
                token.span.end = line_end(text, token.span.start);
            }
            _ => {}
        }
        end = token.span.end;
        lexer.seek(end);
    }
}

/// Skips a comment between items. The OWL API heads each entity with `# Class: :A (its label)`,
/// and writes a label's line breaks as they are. The lines that spill over are skipped as well.
fn comment(lexer: &mut Lexer) -> Option<Problem> {
    let (text, start) = (lexer.source(), lexer.position());
    let end = line_end(text, start);
    lexer.seek(end);
    if !is_unfinished_heading(&text[start..end]) {
        return None;
    }
    let (mut line, mut spill_end) = (end, end);
    while line < text.len() {
        let next = line_end(text, line + 1);
        lexer.look_to(next);
        let content = text[line + 1..next].trim();
        // Whatever looks like an axiom, even a misspelt one, is never taken for a label.
        let is_axiom_like = |word| nearest_keyword(word, Keyword::starts_item).is_some();
        if leading_call(content).is_some_and(is_axiom_like) || is_heading(content) {
            if spill_end == end || !text[..spill_end].trim_end().ends_with(')') {
                return None;
            }
            lexer.seek(spill_end);
            let message = "a label's line break ends this comment early; \
                           the following lines are read as part of it";
            let span = Span::new(start, spill_end);
            return Some(Problem::warning(ProblemKind::NonstandardSyntax, span, message));
        }
        if !content.is_empty() && (!content.starts_with('#') || content.ends_with(')')) {
            spill_end = next;
        }
        line = next;
    }
    None
}

fn is_heading(comment: &str) -> bool {
    const KINDS: [&str; 6] = [
        "Class: ",
        "Object Property: ",
        "Data Property: ",
        "Annotation Property: ",
        "Individual: ",
        "Datatype: ",
    ];
    comment.strip_prefix("# ").is_some_and(|rest| KINDS.iter().any(|kind| rest.starts_with(kind)))
}

fn is_unfinished_heading(comment: &str) -> bool {
    let count = |wanted| memchr::memchr_iter(wanted, comment.as_bytes()).count();
    let is_cut_off = || count(b'(') > 0 && !comment.trim_end().ends_with(')');
    is_heading(comment) && (count(b'(') > count(b')') || is_cut_off())
}
