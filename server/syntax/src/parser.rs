//! Parses one item against the grammar's table, and stops at the first error.

use owl_lsp_terms::grammar::{Parameters, takes_annotations, takes_several_data_properties};
use owl_lsp_terms::{Category, Keyword};

use crate::lexer::{Lexer, Token, TokenKind};
use crate::spelling::nearest_keyword;
use crate::tree::RawNode;
use crate::{NodeKind, Problem, ProblemKind, Span, SyntaxNode, SyntaxTree, excerpt};

/// How deep parentheses may nest in one item. Every later stage recurses this deep.
pub const MAX_NESTING: usize = 1000;
pub const MAX_CARDINALITY: u64 = 1_000_000_000_000_000_000;

type ParseResult<T = ()> = Result<T, Box<Problem>>;

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub nodes: Vec<RawNode>,
    pub warnings: Vec<Problem>,
}

/// Parses a text that holds exactly one thing of the given category.
pub fn parse_expression(text: &str, category: Category) -> Result<SyntaxTree, Problem> {
    let mut parser = Parser::new(text, 0);
    let first = parser.lexer.token();
    parser.argument(first, category, 0).map_err(|problem| *problem)?;
    match parser.lexer.token() {
        Token { kind: TokenKind::End, .. } => {
            Ok(SyntaxNode { text, nodes: &parser.nodes, base: 0 }.to_tree())
        }
        extra => Err(*parser.unexpected(extra, "nothing more", None)),
    }
}

fn error(span: Span, message: impl Into<String>) -> Box<Problem> {
    Box::new(Problem::error(ProblemKind::Syntax, span, message))
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, position: usize) -> Parser<'a> {
        Parser { lexer: Lexer::new(text, position), nodes: Vec::new(), warnings: Vec::new() }
    }

    pub fn item(&mut self, start: usize) -> ParseResult {
        self.nodes.clear();
        self.warnings.clear();
        self.lexer.seek(start);
        let first = self.lexer.token();
        self.argument(first, Category::Item, 0)
    }

    #[inline]
    fn push(&mut self, kind: NodeKind, category: Category, span: Span) -> usize {
        let (start, end) = (span.start as u32, span.end as u32);
        self.nodes.push(RawNode { kind, category, start, end, size: 1 });
        self.nodes.len() - 1
    }

    #[inline]
    fn finish(&mut self, node: usize, end: usize) {
        self.nodes[node].size = (self.nodes.len() - node) as u32;
        self.nodes[node].end = end as u32;
    }

    fn tolerate(&mut self, span: Span, message: String) {
        self.warnings.push(Problem::warning(ProblemKind::NonstandardSyntax, span, message));
    }

    fn argument(&mut self, token: Token, category: Category, depth: usize) -> ParseResult {
        match token.kind {
            TokenKind::Name | TokenKind::FullIri => self.name(token, category),
            TokenKind::Quoted if category.takes_literal() => self.literal(token, category),
            TokenKind::Word if category == Category::Cardinality => self.cardinality(token),
            TokenKind::Word => match Keyword::from_word(self.lexer.text(token)) {
                Some(keyword) if category.takes(keyword) => {
                    self.apply(token, keyword, category, depth)
                }
                _ => Err(self.mismatch(token, category)),
            },
            TokenKind::Open if category.takes(Keyword::List) => {
                self.apply(token, Keyword::List, category, depth)
            }
            _ => Err(self.mismatch(token, category)),
        }
    }

    fn apply(
        &mut self,
        word: Token,
        keyword: Keyword,
        category: Category,
        depth: usize,
    ) -> ParseResult {
        if depth >= MAX_NESTING || (keyword != Keyword::List && !self.lexer.eat(b'(')) {
            return Err(cannot_open(word, keyword, depth));
        }
        let node = self.push(NodeKind::Apply(keyword), category, word.span);
        let end = match keyword {
            Keyword::Prefix => self.prefix_declaration()?,
            Keyword::Ontology => self.ontology_iris()?,
            _ => self.arguments(word, keyword, category, depth + 1)?,
        };
        self.finish(node, end);
        Ok(())
    }

    /// Returns the offset after the closing parenthesis.
    fn arguments(
        &mut self,
        word: Token,
        keyword: Keyword,
        category: Category,
        depth: usize,
    ) -> ParseResult<usize> {
        let mut token = self.lexer.token();
        while token.kind == TokenKind::Word
            && takes_annotations(keyword)
            && self.lexer.text(token) == "Annotation"
        {
            self.apply(token, Keyword::Annotation, Category::Annotation, depth)?;
            token = self.lexer.token();
        }
        let parameters = Parameters::of(keyword, category);
        let (mut count, mut previous) = (0, 0);
        while token.kind != TokenKind::Close {
            let expected = match parameters.argument(count) {
                Some(expected) if !parameters.is_complete(count) || !self.ends_item(token) => {
                    expected
                }
                None if self.continues_data_properties(keyword, previous, token) => {
                    self.nodes[previous].category = Category::DataProperty;
                    Category::DataRange
                }
                _ => return Err(self.unclosed(token, keyword)),
            };
            previous = self.nodes.len();
            self.argument(token, expected, depth)?;
            count += 1;
            token = self.lexer.token();
        }
        if !parameters.is_complete(count) {
            self.too_few(word, token, parameters, count)?;
        }
        Ok(token.span.end)
    }

    fn continues_data_properties(&self, keyword: Keyword, previous: usize, next: Token) -> bool {
        takes_several_data_properties(keyword)
            && matches!(self.nodes[previous].kind, NodeKind::FullIri | NodeKind::PrefixedName)
            && !self.ends_item(next)
    }

    #[cold]
    fn too_few(
        &mut self,
        word: Token,
        close: Token,
        parameters: Parameters,
        count: usize,
    ) -> ParseResult {
        if !parameters.is_lone_operand(count) {
            return Err(self.mismatch(close, parameters.argument(count).unwrap_or(Category::Item)));
        }
        let keyword = self.lexer.text(word);
        let message =
            format!("{keyword} needs at least two operands; it is read with just this one");
        self.tolerate(word.span, message);
        Ok(())
    }

    fn prefix_declaration(&mut self) -> ParseResult<usize> {
        let token = self.lexer.token();
        let name = self.lexer.text(token).split('=').next().unwrap_or_default();
        if token.kind != TokenKind::Name
            || name.find(':').map(|colon| colon + 1) != Some(name.len())
        {
            return Err(self.unexpected(token, "a prefix name that ends in `:`", None));
        }
        let span = Span::new(token.span.start, token.span.start + name.len());
        self.push(NodeKind::PrefixName, Category::Iri, span);
        self.lexer.seek(span.end);
        if !self.lexer.eat(b'=') {
            return Err(error(span, "expected `=` after the prefix name"));
        }
        let iri = self.lexer.token();
        if iri.kind != TokenKind::FullIri {
            return Err(self.unexpected(iri, "an IRI in angle brackets", None));
        }
        self.name(iri, Category::Iri)?;
        match self.lexer.token() {
            Token { kind: TokenKind::Close, span, .. } => Ok(span.end),
            other => Err(self.unclosed(other, Keyword::Prefix)),
        }
    }

    /// The header ends after the ontology and version IRIs: what follows are items of their own.
    fn ontology_iris(&mut self) -> ParseResult<usize> {
        let mut end = self.lexer.position();
        for _ in 0..2 {
            let token = self.lexer.token();
            if !matches!(token.kind, TokenKind::FullIri | TokenKind::Name | TokenKind::UnclosedIri)
            {
                break;
            }
            self.argument(token, Category::Iri, 0)?;
            end = token.span.end;
        }
        self.lexer.seek(end);
        Ok(end)
    }

    #[inline]
    fn name(&mut self, token: Token, category: Category) -> ParseResult {
        let bytes = &self.lexer.source().as_bytes()[token.span.start..];
        let (kind, allowed) = match token.kind {
            TokenKind::FullIri => (NodeKind::FullIri, category.takes_iri()),
            _ if bytes.starts_with(b"_:") => {
                (NodeKind::Anonymous, category.takes_anonymous_individual())
            }
            _ => (NodeKind::PrefixedName, category.takes_iri()),
        };
        if !allowed {
            return Err(self.mismatch(token, category));
        }
        if token.unusual {
            self.unusual_name(token)?;
        }
        self.push(kind, category, token.span);
        Ok(())
    }

    #[cold]
    fn unusual_name(&mut self, token: Token) -> ParseResult {
        let text = self.lexer.text(token);
        if token.kind == TokenKind::FullIri {
            if text.bytes().any(|byte| byte <= b' ') {
                let message = "an IRI cannot hold white space; it is read as written";
                self.tolerate(token.span, message.to_owned());
            }
            return Ok(());
        }
        // Reading these as part of the name would quietly make it a different name.
        if let Some(invisible) = text.chars().find(|&c| is_invisible(c)) {
            let number = invisible as u32;
            let message = format!("this name holds the invisible character U+{number:04X}");
            return Err(error(token.span, message));
        }
        if text.ends_with([',', ';']) || text.contains(",:") {
            return Err(error(token.span, "arguments are separated by spaces alone"));
        }
        // An IRI without its brackets is reported for its unknown prefix.
        if text.contains("://") {
            return Ok(());
        }
        if let Some(odd) = text.chars().find(|&c| c.is_ascii_punctuation() && !"_-.:%".contains(c))
        {
            let message = format!(
                "a prefixed name cannot hold `{odd}`; it is read as part of the name, \
                 but other tools need the full IRI"
            );
            self.tolerate(token.span, message);
        }
        Ok(())
    }

    fn literal(&mut self, quoted: Token, category: Category) -> ParseResult {
        let node = self.push(NodeKind::Literal, category, quoted.span);
        self.push(NodeKind::Quoted, Category::Literal, quoted.span);
        if quoted.unusual {
            let message = "a backslash escapes only `\"` and `\\`; this one is kept as written";
            self.tolerate(quoted.span, message.to_owned());
        }
        self.lexer.skip_trivia();
        let mut end = quoted.span.end;
        if matches!(self.lexer.peek_byte(), Some(b'@' | b'^')) {
            let marker = self.lexer.token();
            match marker.kind {
                TokenKind::Language if is_language_tag(&self.lexer.text(marker)[1..]) => {
                    self.push(NodeKind::Language, Category::Literal, marker.span);
                }
                TokenKind::Carets => {
                    let datatype = self.lexer.token();
                    self.argument(datatype, Category::Datatype, 0)?;
                }
                _ => return Err(self.unexpected(marker, "a language tag or `^^`", None)),
            }
            end = self.lexer.position();
        }
        self.finish(node, end);
        Ok(())
    }

    fn cardinality(&mut self, token: Token) -> ParseResult {
        let digits = self.lexer.text(token);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.mismatch(token, Category::Cardinality));
        }
        if !digits.parse::<u64>().is_ok_and(|number| number <= MAX_CARDINALITY) {
            let message = "this cardinality is past the limit of 10^18";
            return Err(Box::new(Problem::error(ProblemKind::Limit, token.span, message)));
        }
        self.push(NodeKind::Number, Category::Cardinality, token.span);
        Ok(())
    }

    /// Whether `token` shows that the item before it was left unfinished.
    #[inline]
    fn ends_item(&self, token: Token) -> bool {
        match token.kind {
            TokenKind::End => true,
            TokenKind::Word => {
                Keyword::from_word(self.lexer.text(token)).is_some_and(Keyword::never_nests)
            }
            _ => false,
        }
    }

    /// Such a `)` is most likely the ontology's.
    fn closes_on_its_own_line(&self, token: Token) -> bool {
        let before = &self.lexer.source()[..token.span.start];
        token.kind == TokenKind::Close
            && before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
    }

    #[cold]
    fn mismatch(&self, token: Token, category: Category) -> Box<Problem> {
        let text = self.lexer.text(token);
        let advice = match token.kind {
            TokenKind::Word if Keyword::from_word(text).is_none() => {
                match nearest_keyword(text, |keyword| category.takes(keyword)) {
                    Some(keyword) => Some(format!("did you mean `{}`?", keyword.as_str())),
                    None if category.takes_literal() => Some("a literal needs quotes".to_owned()),
                    None if category.takes_iri() && !token.unusual => {
                        Some(format!("a name needs a prefix, as in `:{}`", excerpt(text)))
                    }
                    None => None,
                }
            }
            _ => None,
        };
        self.unexpected(token, category.description(), advice)
    }

    #[cold]
    fn unclosed(&self, token: Token, keyword: Keyword) -> Box<Problem> {
        let closed = if keyword == Keyword::List { "the list" } else { keyword.as_str() };
        self.unexpected(token, &format!("`)` to close {closed}"), None)
    }

    fn unexpected(&self, token: Token, expected: &str, advice: Option<String>) -> Box<Problem> {
        match (token.kind, self.nodes.last()) {
            (TokenKind::UnclosedIri, _) => error(token.span, "this IRI has no closing `>`"),
            (TokenKind::UnclosedQuote, _) => error(token.span, UNCLOSED_STRING),
            // The fault is where the typing stopped, not in the innocent item after it.
            (_, Some(last)) if self.ends_item(token) || self.closes_on_its_own_line(token) => {
                let span = Span::new(last.start as usize, last.end as usize);
                error(span, format!("expected {expected} after this"))
            }
            (TokenKind::End, _) => error(token.span, format!("expected {expected}")),
            _ => {
                let found = excerpt(self.lexer.text(token));
                let advice = advice.map(|advice| format!("; {advice}")).unwrap_or_default();
                error(token.span, format!("expected {expected}, found `{found}`{advice}"))
            }
        }
    }
}

pub(crate) const UNCLOSED_STRING: &str = "this string has no closing `\"`";

#[cold]
fn cannot_open(word: Token, keyword: Keyword, depth: usize) -> Box<Problem> {
    if depth < MAX_NESTING {
        return error(word.span, format!("expected `(` after {}", keyword.as_str()));
    }
    let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
    Box::new(Problem::error(ProblemKind::Limit, word.span, message))
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

fn is_language_tag(tag: &str) -> bool {
    tag.starts_with(|c: char| c.is_ascii_alphabetic())
        && tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}
