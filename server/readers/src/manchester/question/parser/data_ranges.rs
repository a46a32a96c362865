//! Data ranges and literals.

use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::{AND, Expected, NOT, OR, QuestionParser, Spellings, Step, Stop};
use crate::manchester::keywords::{RDF, XSD};
use crate::manchester::parser::data_ranges::FACETS;
use crate::manchester::parser::literals::bare_literal;
use crate::manchester::question::tokens;

const COMPARISONS: [(Spellings, &str); 4] = [
    (&[">=", "≥"], "minInclusive"),
    (&["<=", "≤"], "maxInclusive"),
    (&[">"], "minExclusive"),
    (&["<"], "maxExclusive"),
];

impl QuestionParser<'_> {
    pub(super) fn data_range(&mut self) -> Step {
        self.joined(Keyword::DataUnionOf, OR, |parser| {
            parser.joined(Keyword::DataIntersectionOf, AND, Self::data_operand)
        })
    }

    pub(super) fn data_operand(&mut self) -> Step {
        self.nested(Self::data_primary)
    }

    fn data_primary(&mut self) -> Step {
        if self.eat(&["("]) {
            return self.closed_by(&[")"], Self::data_range);
        } else if self.eat(&["{"]) {
            let members = self.closed_by(&["}"], |it| it.separated(&[","], Self::literal))?;
            return self.apply(Keyword::DataOneOf, &members);
        } else if self.eat_prefix(NOT) {
            let operand = self.data_operand()?;
            return self.apply(Keyword::DataComplementOf, &[operand]);
        } else if self.accept(&["⊤"]) {
            return Ok(vocabulary::LITERAL);
        }
        let datatype = self.name(EntityKind::Datatype)?;
        if !self.eat(&["["]) {
            return Ok(datatype);
        }
        let facets = self.closed_by(&["]"], |it| it.separated(&[","], |it| it.facet(datatype)))?;
        self.apply(Keyword::DatatypeRestriction, &[vec![datatype], facets.concat()].concat())
    }

    /// With its value.
    fn facet(&mut self, datatype: Term) -> Step<[Term; 2]> {
        let local = self.facet_name().ok_or(Stop::Unexpected)?;
        let namespace = if local == "langRange" { RDF } else { XSD };
        let facet = self.question.terms.iri(&format!("{namespace}{local}"));
        Ok([
            facet,
            if local.ends_with("clusive") { self.bound(datatype)? } else { self.literal()? },
        ])
    }

    fn facet_name(&mut self) -> Option<&'static str> {
        if let Some(&(_, local)) = COMPARISONS.iter().find(|it| self.eat(it.0)) {
            return Some(local);
        } else if self.accept(&["language", "langPattern"]) {
            return Some("langRange");
        }
        let words = FACETS.into_iter().filter(|it| !it.ends_with("clusive"));
        words.for_each(|it| self.expect(Expected::Token(it)));
        let word = tokens::word(self.rest());
        let local = word.strip_prefix("xsd:").or(word.strip_prefix("rdf:")).unwrap_or(word);
        let local = FACETS.into_iter().find(|it| it.eq_ignore_ascii_case(local))?;
        self.pass_keyword(word.len());
        Some(match local {
            "length" if self.accept(COMPARISONS[0].0) => "minLength",
            "length" if self.accept(COMPARISONS[1].0) => "maxLength",
            _ => local,
        })
    }

    /// As in a file, a bare number that bounds a floating-point datatype is of that datatype.
    fn bound(&mut self, datatype: Term) -> Step {
        let (iri, word) = (self.question.terms.iri_of(datatype), tokens::word(self.rest()));
        match (iri.and_then(|it| it.strip_prefix(XSD)), bare_literal(word)) {
            (Some("float" | "double"), Some(bare)) if bare.datatype != "boolean" => {
                self.advance(word.len());
                Ok(self.context().typed_literal(bare.lexical, datatype))
            }
            _ => self.literal(),
        }
    }

    pub(super) fn literal(&mut self) -> Step {
        self.expect(Expected::Other("a literal"));
        if !tokens::starts_string(self.rest()) {
            let word = tokens::word(self.rest());
            let bare = bare_literal(word).map(|it| (it.lexical, it.datatype));
            let time = is_date_time(word).then_some((word, "dateTime"));
            let (lexical, local) = bare.or(time).ok_or(Stop::Unexpected)?;
            self.advance(word.len());
            let datatype = self.question.terms.iri(&format!("{XSD}{local}"));
            return Ok(self.context().typed_literal(lexical, datatype));
        }
        let unclosed = || Stop::Because("this string has no closing `\"`".into());
        let (lexical, length) = tokens::string(self.rest()).ok_or_else(unclosed)?;
        self.advance(length);
        if self.accept(&["^^"]) {
            let datatype = self.name(EntityKind::Datatype)?;
            return Ok(self.context().typed_literal(&lexical, datatype));
        }
        let mut language = "";
        if self.accept(&["@"]) {
            self.expect(Expected::Other("a language tag"));
            language = Some(tokens::word(self.rest()))
                .filter(|it| !it.is_empty())
                .ok_or(Stop::Unexpected)?;
            self.advance(language.len());
        }
        Ok(self.context().string_literal(&lexical, language))
    }
}

/// DL notation writes these without quote marks.
fn is_date_time(word: &str) -> bool {
    let has_only = |part: &str, marks: &str| {
        part.len() >= "00:00:00".len()
            && part.chars().all(|it| it.is_ascii_digit() || marks.contains(it))
    };
    word.split_once('T').is_some_and(|(date, time)| has_only(date, "-") && has_only(time, ":.+-Z"))
}
