//! What may follow the tokens of an entry that is being typed.

use owl_lsp_terms::EntityKind;

use super::words::CHARACTERISTICS;
use crate::editing::expectation::*;
use crate::manchester::keywords::{Heading, Operator};
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

/// A restriction starts with its property.
const CLASS_EXPRESSION: &[EntityKind] =
    &[EntityKind::Class, EntityKind::ObjectProperty, EntityKind::DataProperty];
const RESTRICTIONS: &[&str] = &["some", "only", "value", "min", "max", "exactly", "Self"];
const FACETS: &[&str] = &["length", "minLength", "maxLength", "pattern", "langRange"];

/// What may come next.
#[derive(Clone, Copy)]
pub(super) struct Next {
    pub kinds: &'static [EntityKind],
    pub words: &'static [&'static str],
    pub may_end: bool,
}

const END: Next = Next { kinds: &[], words: &[], may_end: true };

fn name_of(kinds: &'static [EntityKind]) -> Next {
    Next { kinds, words: &[], may_end: false }
}

/// The entry at the cursor.
pub(super) struct Context<'a> {
    pub around: &'a Surroundings<'a>,
    pub frame: Option<Heading>,
    pub section: Option<Heading>,
    /// Without its annotations.
    pub tokens: Vec<ManchesterToken>,
    /// How many lists of annotations are open before the entry.
    pub annotation_depth: usize,
}

impl Context<'_> {
    pub fn written(&self, token: &ManchesterToken) -> &str {
        &self.around.text[token.span.range()]
    }

    /// The brackets of the entry that are still open, by their positions in it.
    pub fn open_brackets(&self) -> Vec<usize> {
        let mut open = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            match token.kind {
                Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace => open.push(position),
                Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace => _ = open.pop(),
                _ => {}
            }
        }
        open
    }

    pub fn next(&self) -> Next {
        use Heading::*;
        let last = self.tokens.last();
        let one = |kinds| {
            if last.is_none_or(|it| it.kind == Kind::OpenParenthesis || it.operator.is_some()) {
                name_of(kinds)
            } else {
                END
            }
        };
        let own = match self.frame {
            Some(ObjectProperty) => OBJECT_PROPERTY,
            Some(DataProperty) => DATA_PROPERTY,
            Some(AnnotationProperty) => ANNOTATION_PROPERTY,
            Some(Datatype) => DATATYPE,
            Some(Individual) => INDIVIDUAL,
            _ => CLASS,
        };
        if last.is_some_and(|it| it.kind == Kind::DatatypeMark) {
            return name_of(DATATYPE);
        }
        match self
            .section
            .filter(|_| self.annotation_depth == 0)
            .or((self.annotation_depth > 0).then_some(Annotations))
            .or(self.frame)
        {
            Some(Annotations) => [name_of(ANNOTATION_PROPERTY), name_of(ANY)]
                .get(self.tokens.len())
                .copied()
                .unwrap_or(END),
            Some(Class) if self.tokens.len() == 1 && !self.is_property(&self.tokens[0]) => END,
            Some(Class) if last.is_none() => name_of(CLASS),
            Some(Range) if own == DATA_PROPERTY => self.in_expression(true),
            Some(EquivalentTo) if own == DATATYPE => self.in_expression(true),
            Some(Range | Domain) if own == ANNOTATION_PROPERTY => one(ANY),
            Some(EquivalentTo | DisjointWith) if own != CLASS => one(own),
            Some(
                Class | SubClassOf | SuperClassOf | EquivalentTo | DisjointWith | DisjointUnionOf
                | Domain | Range | Types | EquivalentClasses | DisjointClasses,
            ) => self.in_expression(false),
            Some(ObjectProperty | DataProperty | AnnotationProperty | Datatype | Individual) => {
                one(own)
            }
            Some(SubPropertyOf | SuperPropertyOf | InverseOf) => one(own),
            Some(SubPropertyChain) if last.is_some_and(|it| self.written(it) == "o") => {
                name_of(OBJECT_PROPERTY)
            }
            Some(SubPropertyChain) if last.is_some_and(|it| it.operator.is_none()) => {
                Next { words: &["o"], ..END }
            }
            Some(SubPropertyChain) => one(OBJECT_PROPERTY),
            Some(Characteristics) if last.is_none() => Next {
                words: if own == DATA_PROPERTY { &CHARACTERISTICS[..1] } else { &CHARACTERISTICS },
                ..name_of(&[])
            },
            Some(HasKey | EquivalentProperties | DisjointProperties) => one(LOGICAL_PROPERTY),
            Some(
                SameAs | DifferentFrom | SameIndividual | DifferentIndividuals | Individuals
                | Instances,
            ) => one(INDIVIDUAL),
            Some(Facts) => {
                match Vec::from_iter(self.tokens.iter().filter(|it| it.operator.is_none()))[..] {
                    [] => Next {
                        words: if last.is_none() { &["not"] } else { &[] },
                        ..name_of(LOGICAL_PROPERTY)
                    },
                    [property] => self.value_of(property),
                    _ => END,
                }
            }
            Some(Rule) if self.open_brackets().is_empty() => {
                if last.is_none_or(|it| it.kind == Kind::Arrow) {
                    name_of(CLASS_EXPRESSION)
                } else {
                    END
                }
            }
            _ => END,
        }
    }

    fn is_property(&self, token: &ManchesterToken) -> bool {
        LOGICAL_PROPERTY
            .iter()
            .any(|&kind| self.around.kinds_of(self.written(token)).contains(kind))
    }

    fn value_of(&self, property: &ManchesterToken) -> Next {
        name_of(if self.around.is_data_property(self.written(property)) { &[] } else { INDIVIDUAL })
    }

    /// Whether the operand at this position is the filler of a data property.
    fn is_data_filler(&self, position: usize) -> bool {
        let before = &self.tokens[position.saturating_sub(3)..position];
        let quantifier =
            before.iter().rposition(|it| it.operator.is_some_and(Operator::starts_restriction));
        let property = quantifier.and_then(|it| before.get(it.checked_sub(1)?));
        property.is_some_and(|it| self.around.is_data_property(self.written(it)))
    }

    fn in_expression(&self, is_data: bool) -> Next {
        let (open, end) = (self.open_brackets(), self.tokens.len());
        let is_data = is_data || open.iter().any(|&it| self.is_data_filler(it));
        let operand = match is_data {
            true => Next { words: &["not"], ..name_of(DATATYPE) },
            false => Next { words: &["not", "inverse"], ..name_of(CLASS_EXPRESSION) },
        };
        let filler = Next {
            words: &["not"],
            ..name_of(if self.is_data_filler(end) { DATATYPE } else { CLASS })
        };
        let Some((last, before)) = self.tokens.split_last() else { return operand };
        let operator_before =
            |distance: usize| before.len().checked_sub(distance).and_then(|it| before[it].operator);
        let starts_member = matches!(last.kind, Kind::Comma | Kind::OpenBrace | Kind::OpenBracket);
        match (open.last().map(|&it| self.tokens[it].kind), last.operator) {
            (Some(Kind::OpenBrace), _) => {
                name_of(if starts_member && !is_data { INDIVIDUAL } else { &[] })
            }
            (Some(Kind::OpenBracket), _) => {
                Next { words: if starts_member { FACETS } else { &[] }, ..name_of(&[]) }
            }
            (_, Some(Operator::Inverse)) => name_of(OBJECT_PROPERTY),
            _ if last.kind == Kind::OpenParenthesis
                && operator_before(1) == Some(Operator::Inverse) =>
            {
                name_of(OBJECT_PROPERTY)
            }
            (_, Some(Operator::Not))
                if operator_before(1).is_some_and(Operator::starts_restriction) =>
            {
                filler
            }
            (_, Some(Operator::And | Operator::Or | Operator::Not)) => operand,
            _ if last.kind == Kind::OpenParenthesis => operand,
            (_, Some(Operator::Some | Operator::Only | Operator::OnlySome)) => filler,
            (_, Some(Operator::Value)) => {
                before.last().map_or(name_of(INDIVIDUAL), |it| self.value_of(it))
            }
            (_, Some(Operator::Min | Operator::Max | Operator::Exactly)) => name_of(&[]),
            _ if matches!(
                operator_before(1),
                Some(Operator::Min | Operator::Max | Operator::Exactly)
            ) =>
            {
                Next { may_end: open.is_empty(), ..filler }
            }
            _ if self.is_property(last)
                || operator_before(3) == Some(Operator::Inverse)
                    && last.kind == Kind::CloseParenthesis =>
            {
                Next { words: RESTRICTIONS, ..name_of(&[]) }
            }
            // An unknown name may be of either kind.
            _ if last.kind.is_name() && self.around.kinds_of(self.written(last)).is_empty() => {
                let words =
                    &["and", "or", "some", "only", "value", "min", "max", "exactly", "Self"];
                Next { words, kinds: &[], may_end: open.is_empty() }
            }
            _ => Next { words: &["and", "or"], kinds: &[], may_end: open.is_empty() },
        }
    }
}
