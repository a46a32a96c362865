//! Annotations of entities, of the ontology, of axioms and of other annotations.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::frames::FrameInProgress;
use super::{ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::Heading;
use crate::manchester::kinds::KindQuestion;
use crate::manchester::lexer::ManchesterTokenKind as Kind;

impl ManchesterParser<'_> {
    /// Reads those before an entry, if it has any.
    pub(super) fn entry_annotations(&mut self) -> OrFault<()> {
        if self.token.kind == Kind::Heading(Heading::Annotations) {
            self.entry.is_in_annotations = true;
            let annotations = self.leading_annotations()?;
            self.entry.annotations.extend(annotations.iter().map(|it| it.term));
            let names = self.entry.occurrences.drain(..);
            let names = names.filter(|it| self.context.is_further_name(it.term));
            self.entry.further_names.extend(names);
            self.entry.is_in_annotations = false;
        }
        Ok(())
    }

    fn leading_annotations(&mut self) -> OrFault<NestedTerms> {
        let mut annotations = NestedTerms::new();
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
        self.refuse_misspelt_heading()?;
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

    /// After a trailing comma, `subClassOf B` on the next line has the form of an annotation.
    fn refuse_misspelt_heading(&mut self) -> OrFault<()> {
        let (token, written) = (self.token, self.written(self.token));
        let follows_comma = self.text[..self.previous_end].ends_with(',');
        if token.kind != Kind::Word || !token.starts_line || !follows_comma || written.contains(':')
        {
            return Ok(());
        }
        let value = self.after(token);
        match Heading::similar_to(written) {
            Some(heading) if !self.is_literal(value) && !self.is_known(token) => {
                let message = format!("did you mean `{}:`?", heading.as_str());
                Err(ManchesterFault::syntax(token.span, message))
            }
            _ => Ok(()),
        }
    }

    /// An individual's annotation with a logical property was probably meant as a fact.
    fn check_annotation_of_individual(&mut self, property: Term, span: Span) {
        if self.ask(property, KindQuestion::OnlyLogicalProperty)
            && !self.context.terms.iri_of(property).is_some_and(vocabulary::is_built_in)
        {
            let name = excerpt(&self.text[span.range()]);
            let message = format!("`{name}` is no annotation property; did you mean `Facts:`?");
            self.report(ManchesterFault::unmapped(span, message), true);
        }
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
        let span = self.token.span;
        let Some([property, value]) = self.annotation()? else { return Ok(None) };
        if matches!(&self.frame, FrameInProgress::Entity(it) if it.kind == EntityKind::Individual) {
            self.check_annotation_of_individual(property.term, span);
        }
        let statement = match subject {
            Some(it) => self.apply(Keyword::AnnotationAssertion, &[property, it.into(), value]),
            None => self.apply(Keyword::Annotation, &[property, value]),
        };
        statement.map(Some)
    }
}
