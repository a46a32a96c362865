//! SWRL rules: `Rule: Person(?x), age(?x, ?a) -> Adult(?x)`.

use owl_lsp_terms::{Keyword, Term};

use super::{Expected, QuestionParser, Spellings, Step, Stop};
use crate::manchester::keywords::{SWRL_BUILT_INS, SWRLB};
use crate::manchester::parser::properties::PropertyKind;
use crate::manchester::parser::rules::VARIABLES;
use crate::manchester::question::{Meaning, tokens};

const ARROW: Spellings = &["->", "→"];
const CONJUNCTION: Spellings = &[",", "∧", "^"];

#[derive(Clone, Copy)]
enum AtomForm {
    Class,
    DataRange,
    Property(PropertyKind),
    Equality(&'static str, Keyword),
    /// `?x ≠ ?y`
    DlEquality(&'static str, Keyword),
    BuiltIn,
}

const ATOM_FORMS: [AtomForm; 9] = [
    AtomForm::Class,
    AtomForm::DataRange,
    AtomForm::Property(PropertyKind::Object),
    AtomForm::Property(PropertyKind::Data),
    AtomForm::Equality("SameAs", Keyword::SameIndividualAtom),
    AtomForm::Equality("DifferentFrom", Keyword::DifferentIndividualsAtom),
    AtomForm::DlEquality("=", Keyword::SameIndividualAtom),
    AtomForm::DlEquality("≠", Keyword::DifferentIndividualsAtom),
    AtomForm::BuiltIn,
];

impl QuestionParser<'_> {
    /// The body and the head.
    pub(super) fn rule(&mut self) -> Step<Vec<Term>> {
        let has_body = !ARROW.iter().any(|it| self.is_at(it));
        let body = if has_body { self.atoms()? } else { Vec::new() };
        self.need(ARROW)?;
        let head = match self.atoms() {
            Err(Stop::Unexpected) if self.follows_final_arrow() => Vec::new(),
            head => head?,
        };
        Ok(vec![self.apply(Keyword::Body, &body)?, self.apply(Keyword::Head, &head)?])
    }

    fn follows_final_arrow(&self) -> bool {
        self.rest().is_empty() && ARROW.iter().any(|it| self.question.text.trim_end().ends_with(it))
    }

    fn atoms(&mut self) -> Step<Vec<Term>> {
        self.separated(CONJUNCTION, |parser| parser.best_of(ATOM_FORMS, Self::atom))
    }

    fn atom(&mut self, form: AtomForm) -> Step {
        use PropertyKind::{Data, Object};
        let (keyword, predicate, sorts): (_, _, &[PropertyKind]) = match form {
            AtomForm::Class => (Keyword::ClassAtom, Some(self.class_expression()?), &[Object]),
            AtomForm::DataRange => (Keyword::DataRangeAtom, Some(self.data_range()?), &[Data]),
            AtomForm::Property(kind) => {
                let keyword = kind.choose(Keyword::ObjectPropertyAtom, Keyword::DataPropertyAtom);
                (
                    keyword,
                    Some(self.property(kind)?),
                    if kind == Object { &[Object, Object] } else { &[Object, Data] },
                )
            }
            AtomForm::Equality(word, keyword) => {
                self.expect(Expected::Opening(word, '('));
                // In another case it yields to a property of this name.
                self.progress.doubt += Meaning::NEW * usize::from(!self.rest().starts_with(word));
                if !self.accept_heading(word, false) {
                    return Err(Stop::Unexpected);
                }
                (keyword, None, &[Object, Object])
            }
            AtomForm::DlEquality(symbol, keyword) => {
                let is_variable = self.is_at("?");
                let first = is_variable.then(|| self.argument(Object)).transpose()?;
                let first = first.filter(|_| self.accept(&[symbol])).ok_or(Stop::Unexpected)?;
                let second = self.argument(Object)?;
                return self.apply(keyword, &[first, second]);
            }
            AtomForm::BuiltIn => (Keyword::BuiltInAtom, Some(self.built_in()?), &[Data]),
        };
        let mut arguments = Vec::from_iter(predicate);
        for (index, &sort) in sorts.iter().enumerate() {
            self.need(if index == 0 { &["("] } else { &[","] })?;
            arguments.push(self.argument(sort)?);
        }
        while keyword == Keyword::BuiltInAtom && self.eat(&[","]) {
            arguments.push(self.argument(Data)?);
        }
        self.need(&[")"])?;
        self.apply(keyword, &arguments)
    }

    fn built_in(&mut self) -> Step {
        let (token, names) = (self.peek_name(false).ok_or(Stop::Unexpected)?, self.question.names);
        let local = token.name.text.strip_prefix("swrlb:").unwrap_or(&token.name.text);
        let iri = match SWRL_BUILT_INS.split(' ').any(|it| it == local) {
            true => Some(self.question.terms.iri(&format!("{SWRLB}{local}"))),
            false => names.iri(&token.name).filter(|_| !names.knows(&token.name)),
        };
        let iri = iri.ok_or(Stop::Unexpected)?;
        // An entity of this name comes first.
        let is_standard = self.question.terms.iri_of(iri).is_some_and(|it| it.starts_with(SWRLB));
        self.progress.doubt += Meaning::NEW - usize::from(is_standard);
        self.advance(token.length);
        Ok(iri)
    }

    /// A variable, or a value of a property of this kind.
    fn argument(&mut self, sort: PropertyKind) -> Step {
        self.expect(Expected::Other("a variable such as `?x`"));
        if !self.accept(&["?"]) {
            return self.property_value(sort);
        }
        let token = match tokens::word(self.rest()) {
            word if word.starts_with(char::is_alphanumeric) => Some(tokens::NameToken::bare(word)),
            _ => self.peek_name(false),
        };
        self.expect(Expected::Other("the name of a variable"));
        let token = token.ok_or(Stop::Unexpected)?;
        self.advance(token.length);
        let own = || self.question.terms.iri(&format!("{VARIABLES}{}", token.name.text));
        let iri = self.question.names.iri(&token.name).unwrap_or_else(own);
        self.apply(Keyword::Variable, &[iri])
    }
}
