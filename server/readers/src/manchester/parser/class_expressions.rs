//! Class expressions. `or` binds least, then `and`, and a restriction takes one operand.

use owl_lsp_syntax::{MAX_CARDINALITY, ProblemKind, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, vocabulary};

use super::properties::{PropertyKind, WrittenProperty};
use super::{ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::Operator;
use crate::manchester::kinds::KindQuestion;
use crate::manchester::lexer::ManchesterTokenKind as Kind;

/// Each level of `onlysome` doubles the size of what it stands for.
const MOST_NESTED_ONLY_SOME: usize = 4;

impl ManchesterParser<'_> {
    pub(super) fn class_expression(&mut self) -> OrFault {
        let continues = |parser: &mut Self| parser.eat_operator(Operator::Or);
        self.joined(Keyword::ObjectUnionOf, Self::conjunction, continues)
    }

    fn conjunction(&mut self) -> OrFault {
        let continues = |parser: &mut Self| parser.eat_operator(Operator::And);
        self.joined(Keyword::ObjectIntersectionOf, Self::class_operand, continues)
    }

    /// One operand, or several under `keyword`.
    #[inline]
    pub(super) fn joined(
        &mut self,
        keyword: Keyword,
        operand: impl Fn(&mut Self) -> OrFault,
        eat_connective: impl Fn(&mut Self) -> bool,
    ) -> OrFault {
        let start = self.token.span.start;
        let mut operands = NestedTerms::new();
        operands.push(operand(self)?);
        while eat_connective(self) {
            operands.push(operand(self)?);
        }
        if operands.len() == 1 {
            Ok(operands[0])
        } else {
            self.expression(keyword, &operands, start)
        }
    }

    fn class_operand(&mut self) -> OrFault {
        let class = self.nested(Self::primary)?;
        if class.height == 0 && self.entry.open_fillers == 0 {
            self.kinds.note_use(class.term, EntityKind::Class);
        }
        Ok(class)
    }

    fn primary(&mut self) -> OrFault {
        let token = self.token;
        let start = token.span.start;
        if self.eat(Kind::OpenParenthesis) {
            let inner = self.class_expression()?;
            self.close(token, Kind::CloseParenthesis, "`and`, `or` or `)`")?;
            Ok(inner)
        } else if self.eat(Kind::OpenBrace) {
            let individuals = self.comma_separated(Self::individual)?;
            self.close(token, Kind::CloseBrace, "`,` or `}`")?;
            self.expression(Keyword::ObjectOneOf, &individuals, start)
        } else if self.is_prefix_operator(token, Operator::Not) {
            self.eat_operator(Operator::Not);
            let operand = self.class_operand()?;
            self.expression(Keyword::ObjectComplementOf, &[operand], start)
        } else if self.is_prefix_operator(token, Operator::Inverse) {
            let property = self.property()?;
            self.restriction(property)
        } else {
            let term = self.name("a class expression")?;
            if self.token.operator.is_some_and(Operator::starts_restriction) {
                self.restriction(WrittenProperty { term, span: token.span, has_inverse: false })
            } else if self.is_built_in_datatype(term.term) {
                let name = excerpt(self.written(token));
                let message = format!("`{name}` is a datatype, but this needs a class");
                Err(ManchesterFault::unmapped(token.span, message))
            } else {
                Ok(term)
            }
        }
    }

    fn restriction(&mut self, property: WrittenProperty) -> OrFault {
        use Keyword::*;
        let (start, keyword_span) = (property.span.start, self.token.span);
        let Some(operator) = self.token.operator.filter(|it| it.starts_restriction()) else {
            return Err(self.expected("`some`, `only`, `value`, `min`, `max`, `exactly` or `Self`"));
        };
        self.eat_operator(operator);
        let (for_object, for_data) = match operator {
            Operator::Some if self.is_at_self() => {
                self.eat_operator(Operator::HasSelf);
                let span = self.span_from(keyword_span.start);
                self.warn_of_nonstandard(span, "`some Self` is read as `Self`");
                return self.self_restriction(property);
            }
            Operator::HasSelf => return self.self_restriction(property),
            Operator::Value => {
                let (kind, value) = self.property_value(property)?;
                let keyword = kind.choose(ObjectHasValue, DataHasValue);
                return self.expression(keyword, &[property.term, value], start);
            }
            Operator::OnlySome => {
                let message =
                    "`onlysome` is read as `some` of each class and `only` of their union";
                self.warn_of_nonstandard(keyword_span, message);
                return self.only_some(property);
            }
            Operator::Some => (ObjectSomeValuesFrom, DataSomeValuesFrom),
            Operator::Only => (ObjectAllValuesFrom, DataAllValuesFrom),
            Operator::Min => (ObjectMinCardinality, DataMinCardinality),
            Operator::Max => (ObjectMaxCardinality, DataMaxCardinality),
            _ => (ObjectExactCardinality, DataExactCardinality),
        };
        let mut arguments = NestedTerms::new();
        let counts = !matches!(operator, Operator::Some | Operator::Only);
        if counts {
            arguments.push(self.cardinality()?);
        }
        arguments.push(property.term);
        let kind = if counts && !self.is_at_filler() {
            self.kind_without_sign(property)?
        } else {
            let (kind, filler) = self.filler(property)?;
            arguments.push(filler);
            kind
        };
        self.expression(kind.choose(for_object, for_data), &arguments, start)
    }

    fn is_at_self(&mut self) -> bool {
        self.token.operator == Some(Operator::HasSelf)
            && !self.is_known(self.token)
            && !self.after(self.token).operator.is_some_and(Operator::starts_restriction)
    }

    fn self_restriction(&mut self, property: WrittenProperty) -> OrFault {
        self.require_kind(property, PropertyKind::Object, self.span_from(property.span.start))?;
        self.expression(Keyword::ObjectHasSelf, &[property.term], property.span.start)
    }

    fn cardinality(&mut self) -> OrFault {
        let (span, digits) = (self.token.span, self.written(self.token));
        if self.token.kind != Kind::Word || !digits.bytes().all(|it| it.is_ascii_digit()) {
            return Err(self.expected("a non-negative integer"));
        }
        let Some(number) = digits.parse().ok().filter(|&it: &u64| it <= MAX_CARDINALITY) else {
            let message = "this cardinality is past the limit of 10^18";
            return Err(ManchesterFault::new(ProblemKind::Limit, span, message));
        };
        self.advance();
        Ok(self.note(self.context.terms.intern(Node::Number(number)), span.start))
    }

    /// After a cardinality, where the filler may be left out.
    fn is_at_filler(&mut self) -> bool {
        match (self.token.kind, self.token.operator) {
            (_, Some(Operator::And | Operator::Or)) => {
                !super::is_spelt_as_operator(self.written(self.token)) && self.is_known(self.token)
            }
            (Kind::OpenParenthesis | Kind::OpenBrace, _) => true,
            (kind, _) => kind.is_name() && !self.is_at_end_of_entry(),
        }
    }

    fn filler(&mut self, property: WrittenProperty) -> OrFault<(PropertyKind, NestedTerm)> {
        let start = property.span.start;
        if self.is_only(property, PropertyKind::Data) {
            return Ok((PropertyKind::Data, self.data_filler()?));
        }
        if self.is_data_range(self.token) {
            let range = self.data_filler()?;
            self.require_kind(property, PropertyKind::Data, self.span_from(start))?;
            return Ok((PropertyKind::Data, range));
        }
        self.entry.open_fillers += 1;
        let class = self.nested(Self::primary);
        self.entry.open_fillers -= 1;
        let class = class?;
        let first = self.first_operand(class.term);
        if self.context.terms.applied(first).is_some() || vocabulary::is_top_or_bottom(first) {
            self.require_kind(property, PropertyKind::Object, self.span_from(start))?;
        } else if !property.has_inverse {
            let name = property.term.term;
            let is_both = self.ask(name, KindQuestion::ObjectAndDataProperty);
            if is_both && !self.ask(first, KindQuestion::Class) {
                self.kind_without_sign(property)?;
            }
            if !self.kinds.is_declared(name, EntityKind::ObjectProperty) {
                self.kinds.note_guess(name, first);
            }
        }
        Ok((PropertyKind::Object, class))
    }

    /// Within all `and`, `or` and `not`, which a data range may have too.
    fn first_operand(&self, mut class: Term) -> Term {
        use Keyword::{ObjectComplementOf, ObjectIntersectionOf, ObjectUnionOf};
        while let Some((ObjectIntersectionOf | ObjectUnionOf | ObjectComplementOf, &[first, ..])) =
            self.context.terms.applied(class)
        {
            class = first;
        }
        class
    }

    fn only_some(&mut self, property: WrittenProperty) -> OrFault {
        let (start, opening) = (property.span.start, self.token);
        self.require_kind(property, PropertyKind::Object, self.span_from(start))?;
        if self.entry.only_some_depth == MOST_NESTED_ONLY_SOME {
            let message =
                format!("`onlysome` nests deeper than the limit of {MOST_NESTED_ONLY_SOME} levels");
            return Err(ManchesterFault::new(ProblemKind::Limit, self.span_from(start), message));
        }
        let is_list = self.eat(Kind::OpenBracket);
        self.entry.only_some_depth += 1;
        let classes = match is_list {
            true => self.comma_separated(Self::class_expression),
            false => self.class_expression().map(|class| NestedTerms::from_slice(&[class])),
        };
        self.entry.only_some_depth -= 1;
        let classes = classes?;
        if is_list {
            self.close(opening, Kind::CloseBracket, "`,` or `]`")?;
        }
        let mut conjuncts = NestedTerms::new();
        for &class in &classes {
            let arguments = [property.term, class];
            conjuncts.push(self.expression(Keyword::ObjectSomeValuesFrom, &arguments, start)?);
        }
        let any = match classes[..] {
            [class] => class,
            _ => self.expression(Keyword::ObjectUnionOf, &classes, opening.span.start)?,
        };
        conjuncts.push(self.expression(
            Keyword::ObjectAllValuesFrom,
            &[property.term, any],
            start,
        )?);
        self.expression(Keyword::ObjectIntersectionOf, &conjuncts, start)
    }
}
