//! Class expressions and properties. `or` binds least, then `and`, and a restriction takes one
//! operand.

use owl_lsp_syntax::MAX_CARDINALITY;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, vocabulary};

use super::{AND, Expected, NOT, OR, QuestionParser, Spellings, Step, Stop, is_keyword};
use crate::manchester::keywords::Operator;
use crate::manchester::parser::properties::PropertyKind;
use crate::manchester::question::tokens;

const INVERSE: Spellings = &["inverse", "inv"];
/// Where a filler may be left out, these are keywords even if they are labels too.
const AFTER_A_CLASS: &str =
    "and that or SubClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey";

const RESTRICTIONS: [(Spellings, Operator); 7] = [
    (&["some"], Operator::Some),
    (&["only"], Operator::Only),
    (&["value"], Operator::Value),
    (&["min"], Operator::Min),
    (&["max"], Operator::Max),
    (&["exactly"], Operator::Exactly),
    (&["Self"], Operator::HasSelf),
];

const QUANTIFIERS: [(&str, Operator); 5] = [
    ("∃", Operator::Some),
    ("∀", Operator::Only),
    ("≥", Operator::Min),
    ("≤", Operator::Max),
    ("=", Operator::Exactly),
];

impl PropertyKind {
    pub(super) const BOTH: [PropertyKind; 2] = [PropertyKind::Object, PropertyKind::Data];

    fn of_entity(self) -> EntityKind {
        match self {
            PropertyKind::Object => EntityKind::ObjectProperty,
            PropertyKind::Data => EntityKind::DataProperty,
        }
    }
}

impl QuestionParser<'_> {
    pub(super) fn class_expression(&mut self) -> Step {
        self.joined(Keyword::ObjectUnionOf, OR, |parser| {
            parser.joined(Keyword::ObjectIntersectionOf, AND, Self::class_operand)
        })
    }

    fn class_operand(&mut self) -> Step {
        self.nested(Self::class_primary)
    }

    fn class_primary(&mut self) -> Step {
        self.expect(Expected::Name(EntityKind::Class));
        if self.eat(&["("]) {
            self.closed_by(&[")"], Self::class_expression)
        } else if self.eat(&["{"]) {
            let members = self.closed_by(&["}"], |it| it.separated(&[","], Self::individual))?;
            self.apply(Keyword::ObjectOneOf, &members)
        } else if self.eat_prefix(NOT) {
            let operand = self.class_operand()?;
            self.apply(Keyword::ObjectComplementOf, &[operand])
        } else if self.accept(&["⊤"]) {
            Ok(vocabulary::THING)
        } else if self.accept(&["⊥"]) {
            Ok(vocabulary::NOTHING)
        } else if let Some(&(_, operator)) = QUANTIFIERS.iter().find(|it| self.accept(&[it.0])) {
            self.dl_restriction(operator)
        } else if self.is_at_restriction() {
            let kinds = self.property_kinds(false);
            self.best_of(kinds, Self::restriction)
        } else {
            self.name(EntityKind::Class)
        }
    }

    fn is_at_restriction(&mut self) -> bool {
        let before = self.progress;
        PropertyKind::BOTH.into_iter().for_each(|it| self.expect(Expected::Name(it.of_entity())));
        let is_restriction = self.eat_prefix(INVERSE)
            || self.peek_name(false).is_some_and(|token| {
                let names = self.question.names;
                let is = |kind| names.meaning(&token.name, kind).is_some();
                let is_property = is(EntityKind::ObjectProperty) || is(EntityKind::DataProperty);
                let is_class = is(EntityKind::Class);
                self.advance(token.length);
                if is_property && is_class {
                    RESTRICTIONS.iter().for_each(|it| self.expect(Expected::Token(it.0[0])));
                }
                is_property && !is_class
                    || self.is_at("⁻")
                    || RESTRICTIONS.iter().any(|it| self.is_at(it.0[0]))
            });
        self.progress = before;
        is_restriction
    }

    /// Those that the next name has, or both.
    fn property_kinds(&mut self, before_dot: bool) -> Vec<PropertyKind> {
        let (token, names) = (self.peek_name(before_dot), self.question.names);
        let has = |kind: &PropertyKind| {
            token.as_ref().is_some_and(|it| names.meaning(&it.name, kind.of_entity()).is_some())
        };
        let kinds: Vec<_> = PropertyKind::BOTH.into_iter().filter(has).collect();
        let is_inverse = INVERSE.iter().any(|it| self.is_at(it));
        if kinds.is_empty() || is_inverse { PropertyKind::BOTH.into() } else { kinds }
    }

    pub(super) fn property(&mut self, kind: PropertyKind) -> Step {
        self.property_before(kind, false)
    }

    fn property_before(&mut self, kind: PropertyKind, before_dot: bool) -> Step {
        if kind == PropertyKind::Data {
            return self.name_before(EntityKind::DataProperty, before_dot);
        }
        if self.eat_prefix(INVERSE) {
            let inner = self.nested(|parser| match parser.eat(&["("]) {
                true => parser.closed_by(&[")"], |it| it.property(kind)),
                false => parser.property_before(kind, before_dot),
            })?;
            return self.inverse(inner);
        }
        let named = self.name_before(EntityKind::ObjectProperty, before_dot)?;
        if self.accept(&["⁻"]) { self.inverse(named) } else { Ok(named) }
    }

    fn inverse(&mut self, property: Term) -> Step {
        match self.question.terms.applied(property) {
            Some((Keyword::ObjectInverseOf, &[named])) => Ok(named),
            _ => self.apply(Keyword::ObjectInverseOf, &[property]),
        }
    }

    /// The individual or the literal after a property of this kind.
    pub(super) fn property_value(&mut self, kind: PropertyKind) -> Step {
        if kind == PropertyKind::Object { self.individual() } else { self.literal() }
    }

    fn restriction(&mut self, kind: PropertyKind) -> Step {
        let property = self.property(kind)?;
        let allowed =
            |it: &&(_, Operator)| kind == PropertyKind::Object || it.1 != Operator::HasSelf;
        let found = RESTRICTIONS.iter().filter(allowed).find(|it| self.eat(it.0));
        let &(_, operator) = found.ok_or(Stop::Unexpected)?;
        let arguments = match operator {
            Operator::HasSelf => vec![property],
            Operator::Value => vec![property, self.property_value(kind)?],
            Operator::Some | Operator::Only => return self.quantified(operator, kind, property),
            _ => {
                let number = self.cardinality()?;
                let filler = self.is_at_filler(kind).then(|| self.filler(kind)).transpose()?;
                [number, property].into_iter().chain(filler).collect()
            }
        };
        self.apply(constructor(operator, kind), &arguments)
    }

    fn quantified(&mut self, operator: Operator, kind: PropertyKind, property: Term) -> Step {
        let may_be_self = operator == Operator::Some && kind == PropertyKind::Object;
        if may_be_self && self.is_at("Self") && !self.knows_word(tokens::word(self.rest())) {
            self.pass_keyword("Self".len());
            return self.apply(Keyword::ObjectHasSelf, &[property]);
        }
        let filler = self.filler(kind)?;
        self.apply(constructor(operator, kind), &[property, filler])
    }

    /// After its quantifier.
    fn dl_restriction(&mut self, operator: Operator) -> Step {
        let counts = !matches!(operator, Operator::Some | Operator::Only);
        let number = counts.then(|| self.cardinality()).transpose()?;
        let kinds = self.property_kinds(true);
        self.best_of(kinds, |parser, kind| {
            let property = parser.property_before(kind, true)?;
            let Some(number) = number else {
                parser.need(&["."])?;
                let restriction = parser.quantified(operator, kind, property)?;
                return parser.as_value_restriction(restriction, kind);
            };
            let filler = parser.eat(&["."]).then(|| parser.filler(kind)).transpose()?;
            let arguments: Vec<_> = [number, property].into_iter().chain(filler).collect();
            parser.apply(constructor(operator, kind), &arguments)
        })
    }

    /// `∃r.{a}` is how DL notation writes `r value a`.
    fn as_value_restriction(&mut self, restriction: Term, kind: PropertyKind) -> Step {
        use Keyword::*;
        let terms = self.question.terms;
        if let Some((ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, filler])) =
            terms.applied(restriction)
            && let Some((ObjectOneOf | DataOneOf, &[value])) = terms.applied(filler)
        {
            return self.apply(constructor(Operator::Value, kind), &[property, value]);
        }
        Ok(restriction)
    }

    fn filler(&mut self, kind: PropertyKind) -> Step {
        if kind == PropertyKind::Object { self.class_operand() } else { self.data_operand() }
    }

    /// After a cardinality, where the filler may be left out.
    fn is_at_filler(&mut self, kind: PropertyKind) -> bool {
        let (rest, word) = (self.rest(), tokens::word(self.rest()));
        if rest.is_empty() {
            // This only notes what could follow.
            drop(self.filler(kind));
        }
        match Operator::from_word_in_any_case(word) {
            _ if word.is_empty() => rest.starts_with(|it| "({<\"¬⊤⊥∃∀≥≤".contains(it)),
            Some(Operator::Not | Operator::Inverse) => true,
            _ if AFTER_A_CLASS.split(' ').any(|it| it == word) => false,
            _ => !is_keyword(word) || self.knows_word(word),
        }
    }

    fn cardinality(&mut self) -> Step {
        self.expect(Expected::Other("a non-negative integer"));
        let digits = tokens::word(self.rest());
        if digits.is_empty() || !digits.bytes().all(|it| it.is_ascii_digit()) {
            return Err(Stop::Unexpected);
        }
        let number = digits.parse().ok().filter(|&it: &u64| it <= MAX_CARDINALITY);
        let too_large = || Stop::Because("this cardinality is past the limit of 10^18".into());
        let number = number.ok_or_else(too_large)?;
        self.advance(digits.len());
        Ok(self.question.terms.intern(Node::Number(number)))
    }
}

fn constructor(operator: Operator, kind: PropertyKind) -> Keyword {
    use Keyword::*;
    match operator {
        Operator::Some => kind.choose(ObjectSomeValuesFrom, DataSomeValuesFrom),
        Operator::Only => kind.choose(ObjectAllValuesFrom, DataAllValuesFrom),
        Operator::Value => kind.choose(ObjectHasValue, DataHasValue),
        Operator::Min => kind.choose(ObjectMinCardinality, DataMinCardinality),
        Operator::Max => kind.choose(ObjectMaxCardinality, DataMaxCardinality),
        Operator::Exactly => kind.choose(ObjectExactCardinality, DataExactCardinality),
        _ => ObjectHasSelf,
    }
}
