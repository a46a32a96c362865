//! What is said of one subject: in a frame, or with the keyword after the subject.

use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, EntityKind, Keyword, Term};

use super::{Expected, NOT, QuestionParser, Spellings, Step, Stop, TYPE};
use crate::manchester::keywords::Heading;
use crate::manchester::parser::properties::PropertyKind;
use crate::manchester::parser::sections::{CHARACTERISTICS, EntryForm, EntryOperand, entry_form};
use crate::manchester::question::tokens;

const COMPOSITION: Spellings = &["o", "∘"];

const DL_RELATIONS: [(&str, Heading); 5] = [
    ("⊑", Heading::SubClassOf),
    ("⊑", Heading::SubPropertyOf),
    ("≡", Heading::EquivalentTo),
    ("=", Heading::SameAs),
    ("≠", Heading::DifferentFrom),
];

impl PropertyKind {
    pub(super) fn assertion(self, is_denied: bool) -> Keyword {
        use Keyword::*;
        match is_denied {
            true => self.choose(NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion),
            false => self.choose(ObjectPropertyAssertion, DataPropertyAssertion),
        }
    }
}

impl QuestionParser<'_> {
    /// After its heading.
    pub(super) fn frame(&mut self, kind: EntityKind) -> Step<Vec<Term>> {
        let subject = self.subject(kind)?;
        self.sections(kind, subject, true)
    }

    pub(super) fn infix_axioms(&mut self, kind: EntityKind) -> Step<Vec<Term>> {
        let subject = match kind {
            EntityKind::ObjectProperty => self.operand(EntryOperand::Chain)?,
            _ => self.subject(kind)?,
        };
        let keyword = self.question.terms.applied(subject).map(|it| it.0);
        if keyword == Some(Keyword::ObjectPropertyChain) {
            self.expect(Expected::Token("SubPropertyOf"));
            if !self.accept_heading("SubPropertyOf", false) && !self.accept(&["⊑"]) {
                return Err(Stop::Unexpected);
            }
            let property = self.property(PropertyKind::Object)?;
            return Ok(vec![self.apply(Keyword::SubObjectPropertyOf, &[subject, property])?]);
        }
        if kind == EntityKind::Class && self.accept(&["("]) {
            let individual = self.closed_by(&[")"], Self::individual)?;
            return Ok(vec![self.apply(Keyword::ClassAssertion, &[subject, individual])?]);
        }
        for (symbol, heading) in DL_RELATIONS {
            if let Some(EntryForm::SubjectFirst(keyword, operand)) = entry_form(kind, heading)
                && self.accept(&[symbol])
            {
                let mut arguments = vec![subject, self.operand(operand)?];
                while Parameters::of(keyword, Category::Item).repeats && self.accept(&[symbol]) {
                    arguments.push(self.operand(operand)?);
                }
                return Ok(vec![self.apply(keyword, &arguments)?]);
            }
        }
        Some(self.sections(kind, subject, false)?)
            .filter(|it| !it.is_empty())
            .ok_or(Stop::Unexpected)
    }

    fn subject(&mut self, kind: EntityKind) -> Step {
        match kind {
            EntityKind::Class => self.class_expression(),
            EntityKind::ObjectProperty => self.property(PropertyKind::Object),
            EntityKind::Individual => self.individual(),
            _ => self.name(kind),
        }
    }

    pub(super) fn operand(&mut self, operand: EntryOperand) -> Step {
        match operand {
            EntryOperand::ClassExpression => self.class_expression(),
            EntryOperand::DataRange => self.data_range(),
            EntryOperand::Property(kind) => self.property(kind),
            EntryOperand::Individual => self.individual(),
            EntryOperand::Chain => self.joined(Keyword::ObjectPropertyChain, COMPOSITION, |it| {
                it.property(PropertyKind::Object)
            }),
            // Only an annotation property has such entries.
            EntryOperand::Name => Err(Stop::Unexpected),
        }
    }

    fn sections(&mut self, kind: EntityKind, subject: Term, is_frame: bool) -> Step<Vec<Term>> {
        let mut axioms = Vec::new();
        loop {
            self.skip_annotations()?;
            // Without a colon, `A SubClassOf B SubClassOf C` would not mean what it seems to.
            let (is_offered, needs_colon) = (is_frame || axioms.is_empty(), !axioms.is_empty());
            let found = Heading::ALL.iter().find_map(|&heading| {
                let form = entry_form(kind, heading).filter(|_| heading != Heading::Annotations)?;
                if let Some(offer) = offer(heading, is_frame).filter(|_| is_offered) {
                    self.expect(offer);
                }
                let words = if heading == Heading::Types { TYPE } else { &[heading.as_str()] };
                words.iter().any(|word| self.accept_heading(word, needs_colon)).then_some(form)
            });
            let Some(form) = found else { return Ok(axioms) };
            axioms.extend(self.separated(&[","], |parser| parser.entry(form, subject))?);
        }
    }

    fn entry(&mut self, form: EntryForm, subject: Term) -> Step {
        self.skip_annotations()?;
        let (keyword, arguments) = match form {
            EntryForm::SubjectFirst(keyword, it) => (keyword, vec![subject, self.operand(it)?]),
            EntryForm::SubjectLast(keyword, it) => (keyword, vec![self.operand(it)?, subject]),
            EntryForm::Characteristic(kind) => (self.characteristic(kind)?, vec![subject]),
            EntryForm::Fact => {
                let is_denied = self.eat_prefix(NOT);
                self.best_of(PropertyKind::BOTH, |parser, kind| {
                    let (property, value) = (parser.property(kind)?, parser.property_value(kind)?);
                    Ok((kind.assertion(is_denied), vec![property, subject, value]))
                })?
            }
            EntryForm::DisjointUnion if self.question.terms.applied(subject).is_some() => {
                return Err(Stop::Because(
                    "`DisjointUnionOf` needs a named class before it".into(),
                ));
            }
            EntryForm::DisjointUnion => {
                let parts = self.several(Self::class_expression)?;
                (Keyword::DisjointUnion, [vec![subject], parts].concat())
            }
            EntryForm::Key => {
                let [objects, data] = self.key_properties()?;
                (Keyword::HasKey, vec![subject, objects, data])
            }
            EntryForm::Annotation | EntryForm::OntologyAnnotation => return Err(Stop::Unexpected),
        };
        self.apply(keyword, &arguments)
    }

    fn characteristic(&mut self, kind: PropertyKind) -> Step<Keyword> {
        let count = if kind == PropertyKind::Object { CHARACTERISTICS.len() } else { 1 };
        let found = CHARACTERISTICS[..count].iter().find(|(word, _)| {
            self.expect(Expected::Token(word));
            self.accept(&[word])
        });
        Ok(kind.choose(found.ok_or(Stop::Unexpected)?.1, Keyword::FunctionalDataProperty))
    }

    /// The object properties and the data properties. DL notation has parentheses around them all.
    fn key_properties(&mut self) -> Step<[Term; 2]> {
        let has_parentheses = self.accept(&["("]);
        let properties = self.separated(&[","], |parser| {
            parser.best_of(PropertyKind::BOTH, |parser, kind| Ok((kind, parser.property(kind)?)))
        })?;
        if has_parentheses {
            self.need(&[")"])?;
        }
        let [objects, data] = PropertyKind::BOTH.map(|kind| {
            properties.iter().filter(|it| it.0 == kind).map(|it| it.1).collect::<Vec<_>>()
        });
        Ok([self.apply(Keyword::List, &objects)?, self.apply(Keyword::List, &data)?])
    }

    /// A frame that was copied from a file has them, and they have no bearing on a question.
    pub(super) fn skip_annotations(&mut self) -> Step<()> {
        let skip_name = |parser: &mut Self| {
            parser.expect(Expected::Other("the rest of the annotation"));
            let token = parser.peek_name(false).ok_or(Stop::Unexpected)?;
            parser.advance(token.length);
            Ok(())
        };
        while self.accept_heading("Annotations", true) {
            self.separated(&[","], |parser| {
                parser.nested(Self::skip_annotations)?;
                skip_name(parser)?;
                match tokens::starts_string(parser.rest()) {
                    true => parser.literal().map(drop),
                    false => skip_name(parser),
                }
            })?;
        }
        Ok(())
    }
}

/// The others are read all the same.
fn offer(heading: Heading, is_frame: bool) -> Option<Expected> {
    use Heading::*;
    match heading {
        SuperClassOf | SuperPropertyOf | Individuals | Instances => None,
        _ if is_frame => Some(Expected::Opening(heading.as_str(), ':')),
        Characteristics | SubPropertyChain | Facts => None,
        Types => Some(Expected::Token(TYPE[0])),
        _ => Some(Expected::Token(heading.as_str())),
    }
}
