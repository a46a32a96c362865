//! Data ranges, and how to tell one from a class expression.

use owl_lsp_syntax::excerpt;
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::literals::bare_literal;
use super::{ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::{OTHER_XSD_DATATYPES, Operator, RDF, XSD, most_similar};
use crate::manchester::kinds::KindQuestion;
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

pub const FACETS: [&str; 11] = [
    "minInclusive",
    "minExclusive",
    "maxInclusive",
    "maxExclusive",
    "length",
    "minLength",
    "maxLength",
    "pattern",
    "langRange",
    "totalDigits",
    "fractionDigits",
];

impl ManchesterParser<'_> {
    pub(super) fn is_built_in_datatype(&self, name: Term) -> bool {
        let iri = self.context.terms.iri_of(name).unwrap_or_default();
        iri.starts_with("http://www.w3.org/")
            && (name == vocabulary::LITERAL
                || iri.starts_with(XSD)
                || matches!(
                    iri.strip_prefix(RDF),
                    Some("PlainLiteral" | "XMLLiteral" | "langString")
                )
                || matches!(
                    iri.strip_prefix("http://www.w3.org/2002/07/owl#"),
                    Some("real" | "rational")
                ))
    }

    /// Whether what starts at `token` is a data range, as its first name or literal shows.
    pub(super) fn is_data_range(&mut self, mut token: ManchesterToken) -> bool {
        while token.kind == Kind::OpenParenthesis || self.is_prefix_operator(token, Operator::Not) {
            token = self.after(token);
        }
        let next = self.after(token);
        if token.kind == Kind::OpenBrace {
            return self.is_literal(next) && (next.kind == Kind::String || !self.is_known(next));
        }
        if next.operator.is_some_and(Operator::starts_restriction) {
            return false;
        }
        self.peek_name(token).is_some_and(|name| {
            next.kind == Kind::OpenBracket
                || self.is_built_in_datatype(name)
                || self.ask(name, KindQuestion::Datatype)
        })
    }

    /// The operand of a restriction. A connective after it belongs to the class expression, unless
    /// a data range follows, which could not stand there.
    pub(super) fn data_filler(&mut self) -> OrFault {
        if self.peek_name(self.token) == Some(vocabulary::THING) {
            let span = self.advance().span;
            self.warn_of_nonstandard(span, "after a data property this is read as `rdfs:Literal`");
            return Ok(self.note(vocabulary::LITERAL, span.start));
        }
        let eat_before_data = |operator: Operator| {
            move |parser: &mut Self| {
                let span = parser.token.span;
                let continues = parser.token.operator == Some(operator) && {
                    let next = parser.after(parser.token);
                    parser.is_data_range(next)
                };
                if continues {
                    let message =
                        "these data ranges need parentheses, and are read as if they had them";
                    parser.warn_of_nonstandard(span, message);
                }
                continues && parser.eat_operator(operator)
            }
        };
        let conjunction = |parser: &mut Self| {
            parser.joined(
                Keyword::DataIntersectionOf,
                Self::data_operand,
                eat_before_data(Operator::And),
            )
        };
        self.joined(Keyword::DataUnionOf, conjunction, eat_before_data(Operator::Or))
    }

    pub(super) fn data_range(&mut self) -> OrFault {
        let conjunction = |parser: &mut Self| {
            let continues = |parser: &mut Self| parser.eat_operator(Operator::And);
            parser.joined(Keyword::DataIntersectionOf, Self::data_operand, continues)
        };
        self.joined(Keyword::DataUnionOf, conjunction, |parser| parser.eat_operator(Operator::Or))
    }

    fn data_operand(&mut self) -> OrFault {
        self.nested(Self::data_primary)
    }

    fn data_primary(&mut self) -> OrFault {
        let token = self.token;
        let start = token.span.start;
        if self.eat(Kind::OpenParenthesis) {
            let inner = self.data_range()?;
            self.close(token, Kind::CloseParenthesis, "`and`, `or` or `)`")?;
            return Ok(inner);
        } else if self.eat(Kind::OpenBrace) {
            let literals = self.comma_separated(Self::literal)?;
            self.close(token, Kind::CloseBrace, "`,` or `}`")?;
            return self.expression(Keyword::DataOneOf, &literals, start);
        } else if self.is_prefix_operator(token, Operator::Not) {
            self.eat_operator(Operator::Not);
            let operand = self.data_operand()?;
            return self.expression(Keyword::DataComplementOf, &[operand], start);
        }
        let datatype = self.datatype()?;
        if !self.is_built_in_datatype(datatype.term) {
            let is_class = vocabulary::is_top_or_bottom(datatype.term)
                || self.ask(datatype.term, KindQuestion::Class);
            if is_class {
                let name = excerpt(self.written(token));
                let message = format!("`{name}` is a class, but this needs a datatype");
                return Err(ManchesterFault::unmapped(token.span, message));
            }
            self.kinds.note_use(datatype.term, EntityKind::Datatype);
        }
        let opening = self.token;
        if !self.eat(Kind::OpenBracket) {
            return Ok(datatype);
        }
        let mut arguments = NestedTerms::from_slice(&[datatype]);
        loop {
            self.context.poll()?;
            let is_bound = self.facet(&mut arguments)?;
            arguments.push(if is_bound { self.bound(datatype)? } else { self.literal()? });
            if !self.eat(Kind::Comma) {
                self.close(opening, Kind::CloseBracket, "`,` or `]`")?;
                return self.expression(Keyword::DatatypeRestriction, &arguments, start);
            }
        }
    }

    pub(super) fn datatype(&mut self) -> OrFault {
        let (token, word) = (self.token, self.written(self.token));
        let is_simple = token.kind == Kind::Word && !word.contains(':');
        let is_built_in =
            is_simple && (word == "Literal" || OTHER_XSD_DATATYPES.split(' ').any(|it| it == word));
        if !is_built_in || self.is_known(token) {
            return self.name("a datatype");
        }
        let (prefix, datatype) =
            if word == "Literal" { ("rdfs", vocabulary::LITERAL) } else { ("xsd", self.xsd(word)) };
        self.warn_of_nonstandard(token.span, &format!("`{word}` is read as `{prefix}:{word}`"));
        self.advance();
        Ok(self.note(datatype, token.span.start))
    }

    /// Adds the facet to `arguments`, and tells whether its value is a bound.
    fn facet(&mut self, arguments: &mut NestedTerms) -> OrFault<bool> {
        let (token, written) = (self.token, self.written(self.token));
        let local = match written {
            ">=" | "≥" => "minInclusive",
            ">" => "minExclusive",
            "<=" | "≤" => "maxInclusive",
            "<" => "maxExclusive",
            "langPattern" => "langRange",
            _ => written.strip_prefix("xsd:").or(written.strip_prefix("rdf:")).unwrap_or(written),
        };
        if !FACETS.contains(&local) {
            let similar = most_similar(local, FACETS.into_iter().map(|it| (it, it)));
            return Err(self.expected_or_similar("a facet such as `>=` or `length`", similar));
        }
        let facet = match local {
            "langRange" => self.context.terms.iri(&format!("{RDF}{local}")),
            _ => self.xsd(local),
        };
        self.advance();
        arguments.push(self.note(facet, token.span.start));
        Ok(local.ends_with("clusive"))
    }

    /// The OWL API gives a bare bound the restricted datatype. That is followed where the bound
    /// would otherwise lie outside the datatype's value space, as a decimal does for `xsd:double`.
    fn bound(&mut self, datatype: NestedTerm) -> OrFault {
        let (token, written) = (self.token, self.written(self.token));
        let iri = self.context.terms.iri_of(datatype.term).unwrap_or_default();
        let Some(restricted) = iri.strip_prefix(XSD).filter(|_| token.kind == Kind::Word) else {
            return self.literal();
        };
        let lexical = match (restricted, bare_literal(written)) {
            (_, Some(bare)) if bare.datatype == "boolean" => return self.literal(),
            ("double" | "float", Some(bare)) if bare.datatype != restricted => bare.lexical,
            ("decimal", Some(bare))
                if bare.datatype == "float"
                    && !written.contains(char::is_uppercase)
                    && !written.contains('e') =>
            {
                bare.lexical
            }
            ("double" | "float", None) if matches!(written, "INF" | "-INF") => written,
            ("dateTime" | "dateTimeStamp" | "date" | "time", None)
                if written.starts_with(|it: char| it.is_ascii_digit()) =>
            {
                written
            }
            _ => return self.literal(),
        };
        let message =
            format!("this bound is read as an `xsd:{restricted}`, like the datatype it restricts");
        self.warn_of_nonstandard(token.span, &message);
        self.advance();
        Ok(self.note(self.context.typed_literal(lexical, datatype.term), token.span.start))
    }
}
