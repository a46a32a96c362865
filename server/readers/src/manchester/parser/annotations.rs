//! Annotations of entities, of the ontology, of axioms and of other annotations.

use owl_lsp_terms::{Keyword, Term};

use super::{ManchesterFault, ManchesterParser, NestedTerm, Operands, OrFault};
use crate::manchester::keywords::Heading;
use crate::manchester::lexer::ManchesterTokenKind as Kind;

impl ManchesterParser<'_> {
    /// Reads those before an entry, if it has any.
    pub(super) fn entry_annotations(&mut self) -> OrFault<()> {
        if self.token.kind == Kind::Heading(Heading::Annotations) {
            self.entry.is_in_annotations = true;
            let annotations = self.leading_annotations()?;
            self.entry.annotations.extend(annotations.iter().map(|it| it.term));
            self.entry.occurrences.clear();
            self.entry.is_in_annotations = false;
        }
        Ok(())
    }

    fn leading_annotations(&mut self) -> OrFault<Operands> {
        let mut annotations = Operands::new();
        if self.token.kind != Kind::Heading(Heading::Annotations) {
            return Ok(annotations);
        }
        self.advance_past_heading();
        loop {
            let mut arguments = self.nested(Self::leading_annotations)?;
            if let Some(annotation) = self.annotation()? {
                arguments.extend(annotation);
                annotations.push(self.apply(Keyword::Annotation, &arguments)?);
            }
            if !self.eat(Kind::Comma) {
                return Ok(annotations);
            }
        }
    }

    /// The property and the value, or `None` if one of them has an undeclared prefix.
    fn annotation(&mut self) -> OrFault<Option<[NestedTerm; 2]>> {
        let property = self.name("an annotation property");
        let property = self.unless_undeclared(property)?;
        let value = match self.token.kind {
            _ if self.is_literal(self.token) => self.literal(),
            kind if kind.is_name() => self.individual(),
            _ => Err(self.expected("a literal or a name")),
        };
        let value = self.unless_undeclared(value)?;
        Ok(property.zip(value).map(<[NestedTerm; 2]>::from))
    }

    fn unless_undeclared(&mut self, read: OrFault) -> OrFault<Option<NestedTerm>> {
        match read {
            Err(fault @ ManchesterFault::UndeclaredPrefix(_)) => {
                self.report(fault, false);
                Ok(None)
            }
            _ => read.map(Some),
        }
    }

    /// An entry of `Annotations:`, about `subject` or else about the ontology.
    pub(super) fn annotation_entry(
        &mut self,
        subject: Option<Term>,
    ) -> OrFault<Option<NestedTerm>> {
        let Some([property, value]) = self.annotation()? else { return Ok(None) };
        let statement = match subject {
            Some(it) => self.apply(Keyword::AnnotationAssertion, &[property, it.into(), value]),
            None => self.apply(Keyword::Annotation, &[property, value]),
        };
        statement.map(Some)
    }
}
