//! Strings, numbers and truth values to terms.

use std::borrow::Cow;

use owl_lsp_syntax::Span;

use super::{ManchesterFault, ManchesterParser, OrFault};
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

/// A literal that is written without quote marks.
pub struct BareLiteral<'a> {
    pub lexical: &'a str,
    /// Its local name in XSD.
    pub datatype: &'static str,
}

pub fn bare_literal(word: &str) -> Option<BareLiteral<'_>> {
    let literal = |lexical, datatype| Some(BareLiteral { lexical, datatype });
    match word {
        "true" | "false" => return literal(word, "boolean"),
        "INFf" | "-INFf" | "NaNf" => return literal(&word[..word.len() - 1], "float"),
        _ if !word.starts_with(|it: char| it.is_ascii_digit() || "+-.".contains(it)) => {
            return None;
        }
        _ => {}
    }
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    let (mantissa, exponent) = match number.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(unsigned(exponent))),
        None => (number, None),
    };
    let (whole, fraction) = unsigned(mantissa).split_once('.').unwrap_or((unsigned(mantissa), ""));
    let are_digits = |digits: &str| digits.bytes().all(|it| it.is_ascii_digit());
    let is_number = whole.len() + fraction.len() > 0
        && are_digits(whole)
        && are_digits(fraction)
        && exponent.is_none_or(|it| !it.is_empty() && are_digits(it));
    match exponent {
        _ if !is_number => None,
        _ if number != word => literal(number, "float"),
        Some(_) => literal(number, "double"),
        None if mantissa.contains('.') => literal(number, "decimal"),
        None => literal(number, "integer"),
    }
}

fn unsigned(number: &str) -> &str {
    number.strip_prefix(['+', '-']).unwrap_or(number)
}

impl<'a> ManchesterParser<'a> {
    pub(super) fn is_literal(&self, token: ManchesterToken) -> bool {
        match token.kind {
            Kind::String => true,
            Kind::Word => bare_literal(self.written(token)).is_some(),
            _ => false,
        }
    }

    pub(super) fn literal(&mut self) -> OrFault {
        let token = self.token;
        let term = if token.kind == Kind::String {
            self.advance();
            let lexical = self.lexical_form(token);
            if self.eat(Kind::DatatypeMark) {
                let datatype = self.datatype()?;
                self.context.typed_literal(&lexical, datatype.term)
            } else {
                let language = self.language_tag()?;
                self.context.string_literal(&lexical, language)
            }
        } else {
            let bare =
                bare_literal(self.written(token)).ok_or_else(|| self.expected("a literal"))?;
            if bare.datatype == "double" {
                let message = "a number with an exponent and no `f` is read as an `xsd:double`";
                self.warn_of_nonstandard(token.span, message);
            }
            self.advance();
            let datatype = self.xsd(bare.datatype);
            self.context.typed_literal(bare.lexical, datatype)
        };
        Ok(self.note(term, token.span.start))
    }

    fn lexical_form(&mut self, token: ManchesterToken) -> Cow<'a, str> {
        let mut rest = &self.text[token.span.start + 1..token.span.end - 1];
        if memchr::memchr(b'\\', rest.as_bytes()).is_none() {
            return Cow::Borrowed(rest);
        }
        let mut lexical = String::with_capacity(rest.len());
        while let Some((before, escape)) = rest.split_once('\\') {
            lexical.push_str(before);
            let backslash = token.span.end - 2 - escape.len();
            let span = Span::new(backslash, backslash + 1);
            if escape.starts_with('\'') {
                self.warn_of_nonstandard(span, "`\\'` is read as `'`");
            }
            if escape.starts_with(['"', '\\', '\'']) {
                lexical.push_str(&escape[..1]);
                rest = &escape[1..];
            } else {
                let message = "a backslash escapes only `\"` and `\\`; this one is read as itself";
                self.warn_of_nonstandard(span, message);
                lexical.push('\\');
                rest = escape;
            }
        }
        Cow::Owned(lexical + rest)
    }

    /// Empty if there is none.
    fn language_tag(&mut self) -> OrFault<&'a str> {
        if self.token.kind != Kind::LanguageTag {
            return Ok("");
        }
        let (span, tag) = (self.token.span, &self.written(self.token)[1..]);
        if tag.is_empty() || tag.contains(':') {
            return Err(ManchesterFault::syntax(span, "expected a language after `@`"));
        }
        if !tag.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-') {
            self.warn_of_nonstandard(span, "this is not a language tag like `en-US`; it is kept");
        }
        self.advance();
        Ok(tag)
    }
}
