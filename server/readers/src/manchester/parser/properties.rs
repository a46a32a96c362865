//! Properties, and whether each is about individuals or about data.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword};

use super::{
    ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault, is_spelt_as_operator,
};
use crate::manchester::keywords::Operator;
use crate::manchester::kinds::KindQuestion;
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PropertyKind {
    Object,
    Data,
}

impl PropertyKind {
    pub fn choose(self, for_object: Keyword, for_data: Keyword) -> Keyword {
        if self == PropertyKind::Object { for_object } else { for_data }
    }
}

/// A property as written, before its kind is settled.
#[derive(Clone, Copy)]
pub(super) struct WrittenProperty {
    pub term: NestedTerm,
    pub span: Span,
    /// It is written with `inverse`, so it is known to be an object property.
    pub has_inverse: bool,
}

impl ManchesterParser<'_> {
    /// Whether `token` is `not` or `inverse`, rather than a name that is spelt like one.
    pub(super) fn is_prefix_operator(&mut self, token: ManchesterToken, which: Operator) -> bool {
        token.operator == Some(which) && {
            let (next, written) = (self.after(token), self.written(token));
            let opens = matches!(next.kind, Kind::OpenParenthesis | Kind::OpenBrace);
            let is_infix = |it| !matches!(it, Operator::Not | Operator::Inverse);
            let is_standard = is_spelt_as_operator(written) && written != "inv";
            let has_operand = opens
                || next.kind.is_name()
                    && (!next.operator.is_some_and(is_infix) || self.is_known(next));
            has_operand && (is_standard || !self.is_known(token))
        }
    }

    pub(super) fn property(&mut self) -> OrFault<WrittenProperty> {
        let start = self.token.span.start;
        if !self.is_prefix_operator(self.token, Operator::Inverse) {
            return self.named_property();
        }
        self.eat_operator(Operator::Inverse);
        let opening = self.token;
        let has_parentheses = self.eat(Kind::OpenParenthesis);
        let inner = self.nested(Self::object_property)?;
        if has_parentheses {
            self.close(opening, Kind::CloseParenthesis, "`)`")?;
        }
        let term = match self.context.terms.applied(inner.term) {
            Some((Keyword::ObjectInverseOf, &[property])) => property.into(),
            _ => self.expression(Keyword::ObjectInverseOf, &[inner], start)?,
        };
        Ok(WrittenProperty { term, span: self.span_from(start), has_inverse: true })
    }

    fn named_property(&mut self) -> OrFault<WrittenProperty> {
        let span = self.token.span;
        Ok(WrittenProperty { term: self.name("a property")?, span, has_inverse: false })
    }

    /// `inverse b` is a whole fact where a property is called `inverse`.
    pub(super) fn fact_property(&mut self) -> OrFault<WrittenProperty> {
        let is_name = self.token.operator == Some(Operator::Inverse) && {
            let value = self.after(self.token);
            let end = self.after(value).kind;
            (end == Kind::Comma || end.ends_section()) && self.is_known(self.token)
        };
        if is_name { self.named_property() } else { self.property() }
    }

    pub(super) fn object_property(&mut self) -> OrFault {
        self.property_of_kind(PropertyKind::Object)
    }

    pub(super) fn property_of_kind(&mut self, kind: PropertyKind) -> OrFault {
        let property = self.property()?;
        self.require_kind(property, kind, self.span_from(property.span.start))?;
        Ok(property.term)
    }

    pub(super) fn is_only(&mut self, property: WrittenProperty, kind: PropertyKind) -> bool {
        let question = match kind {
            _ if property.has_inverse => return kind == PropertyKind::Object,
            PropertyKind::Object => KindQuestion::OnlyObjectProperty,
            PropertyKind::Data => KindQuestion::OnlyDataProperty,
        };
        self.ask(property.term.term, question)
    }

    /// For where the text at `span` leaves no doubt of the kind.
    pub(super) fn require_kind(
        &mut self,
        property: WrittenProperty,
        kind: PropertyKind,
        span: Span,
    ) -> OrFault<()> {
        let (other, needed, found) = match kind {
            PropertyKind::Object => {
                (PropertyKind::Data, EntityKind::ObjectProperty, EntityKind::DataProperty)
            }
            PropertyKind::Data => {
                (PropertyKind::Object, EntityKind::DataProperty, EntityKind::ObjectProperty)
            }
        };
        if self.is_only(property, other) {
            let name = excerpt(&self.text[property.span.range()]);
            let (found, needed) = (found.with_article(), needed.with_article());
            let message = format!("`{name}` is {found}, but this needs {needed}");
            return Err(ManchesterFault::unmapped(span, message));
        }
        if !property.has_inverse {
            self.kinds.note_use(property.term.term, needed);
        }
        Ok(())
    }

    /// For where the text gives no sign of the kind.
    pub(super) fn kind_without_sign(&mut self, property: WrittenProperty) -> OrFault<PropertyKind> {
        if self.is_only(property, PropertyKind::Data) {
            return Ok(PropertyKind::Data);
        }
        if !property.has_inverse
            && self.ask(property.term.term, KindQuestion::ObjectAndDataProperty)
        {
            let name = excerpt(&self.text[property.span.range()]);
            let message =
                format!("`{name}` is both an object and a data property; which is meant here?");
            return Err(ManchesterFault::unmapped(property.span, message));
        }
        Ok(PropertyKind::Object)
    }

    /// The individual or the literal after a property, and the kind that it shows.
    pub(super) fn property_value(
        &mut self,
        property: WrittenProperty,
    ) -> OrFault<(PropertyKind, NestedTerm)> {
        let is_literal = self.is_literal(self.token)
            && !(self.token.kind == Kind::Word
                && self.is_only(property, PropertyKind::Object)
                && self.is_known(self.token));
        let (kind, value) = if is_literal {
            (PropertyKind::Data, self.literal()?)
        } else if self.token.kind.is_name() {
            (PropertyKind::Object, self.individual()?)
        } else {
            return Err(self.expected("an individual or a literal"));
        };
        self.require_kind(property, kind, self.span_from(property.span.start))?;
        Ok((kind, value))
    }

    /// Properties that must all be of one kind.
    pub(super) fn property_list(&mut self) -> OrFault<(PropertyKind, NestedTerms)> {
        let mut properties = vec![self.property()?];
        while self.eat(Kind::Comma) {
            self.context.poll()?;
            properties.push(self.property()?);
        }
        let mut kinds = [PropertyKind::Data, PropertyKind::Object].into_iter();
        let known = kinds.find(|&kind| properties.iter().any(|&it| self.is_only(it, kind)));
        for &property in &properties {
            match known {
                Some(kind) => self.require_kind(property, kind, property.span)?,
                None => drop(self.kind_without_sign(property)?),
            }
        }
        Ok((known.unwrap_or(PropertyKind::Object), properties.iter().map(|it| it.term).collect()))
    }

    /// The object and the data properties of a key. The OWL API puts commas between them.
    pub(super) fn key_properties(&mut self) -> OrFault<[NestedTerm; 2]> {
        let (mut object, mut data) = (NestedTerms::new(), NestedTerms::new());
        loop {
            self.context.poll()?;
            let property = self.property()?;
            match self.kind_without_sign(property)? {
                PropertyKind::Object => object.push(property.term),
                PropertyKind::Data => data.push(property.term),
            }
            let next = self.after(self.token);
            if self.token.kind == Kind::Comma && next.kind.is_name() {
                self.advance();
            } else if !self.token.kind.is_name() || self.is_at_end_of_entry() {
                return Ok([
                    self.apply(Keyword::List, &object)?,
                    self.apply(Keyword::List, &data)?,
                ]);
            }
        }
    }
}
