//! Strings, numbers and truth values to terms.

use owl_lsp_terms::{Term, vocabulary};

use super::lexer::TurtleTokenKind as Kind;
use super::{TurtleFault, TurtleParser};
use crate::rdf::escapes::{AllowedEscapes, unescape};

impl TurtleParser<'_> {
    pub(super) fn number_or_boolean(&mut self) -> Term {
        let token = self.advance();
        let datatype = match token.kind {
            Kind::Integer => self.vocabulary.integer,
            Kind::Decimal => self.vocabulary.decimal,
            Kind::Double => self.vocabulary.double,
            _ => vocabulary::BOOLEAN,
        };
        self.context.typed_literal(self.written(token), datatype)
    }

    /// `None` if the prefix of its datatype is not declared.
    pub(super) fn string_literal(&mut self) -> Result<Option<Term>, TurtleFault> {
        let token = self.advance();
        let written = self.written(token);
        let quotes = if token.kind == Kind::LongString { 3 } else { 1 };
        let inside = &written[quotes..written.len() - quotes];
        let mut unescaped = String::new();
        let lexical = if memchr::memchr(b'\\', inside.as_bytes()).is_some() {
            if let Some(flaw) = unescape(inside, AllowedEscapes::TurtleString, &mut unescaped) {
                self.warn_of_nonstandard(token.span, flaw.message());
            }
            &unescaped
        } else {
            inside
        };
        if token.kind == Kind::StringOverLines {
            let message = "a string over several lines needs three quote marks at each end";
            self.warn_of_nonstandard(token.span, message);
        } else if token.kind == Kind::LongString && ends_with_bare_quote(inside, &written[..1]) {
            let message = "a quote mark at the end of a string needs a backslash";
            self.warn_of_nonstandard(token.span, message);
        }

        if self.token.kind == Kind::DatatypeMark {
            self.advance();
            if !self.token.kind.is_name() {
                return Err(self.expected("a datatype"));
            }
            let datatype = self.name(!self.is_in_remark())?;
            return Ok(datatype.map(|datatype| self.context.typed_literal(lexical, datatype)));
        }
        let is_directive = self.token.span.start > token.span.end && self.is_at_directive();
        let has_language = self.token.kind == Kind::AtWord && !is_directive;
        let language = if has_language { self.language_tag()? } else { "" };
        Ok(Some(self.context.string_literal(lexical, language)))
    }
}

impl<'a> TurtleParser<'a> {
    fn language_tag(&mut self) -> Result<&'a str, TurtleFault> {
        let (span, tag) = (self.token.span, &self.written(self.token)[1..]);
        if tag.is_empty() {
            return Err(TurtleFault { span, message: "expected a language after `@`".into() });
        }
        let is_valid = tag.split('-').enumerate().all(|(index, part)| {
            let is_allowed =
                |it: u8| it.is_ascii_alphabetic() || (index > 0 && it.is_ascii_digit());
            !part.is_empty() && part.bytes().all(is_allowed)
        });
        if !is_valid {
            self.warn_of_nonstandard(span, "this is not a language tag like `en-US`; it is kept");
        }
        self.advance();
        Ok(tag)
    }
}

fn ends_with_bare_quote(inside: &str, quote: &str) -> bool {
    let backslashes = |before: &str| before.len() - before.trim_end_matches('\\').len();
    inside.strip_suffix(quote).is_some_and(|before| backslashes(before) % 2 == 0)
}
