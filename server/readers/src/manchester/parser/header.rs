//! Prefixes, the ontology's IRIs, and imports.

use owl_lsp_syntax::{Span, excerpt};

use super::{ManchesterFault, ManchesterParser, OrFault};
use crate::manchester::lexer::ManchesterTokenKind as Kind;
use crate::reading::{ImportDeclaration, OntologyId, check_namespace_length};

impl ManchesterParser<'_> {
    pub(super) fn prefix_declaration(&mut self) -> OrFault<()> {
        // The lexer cannot know yet that this word is no heading.
        let span = Span::new(self.token.span.start, self.lexer.word_end(self.token.span.start));
        let prefix = self.text[span.range()].strip_suffix(':').filter(|it| !it.contains(':'));
        let next = self.lexer.token_from(span.end);
        let is_next_frame = matches!(self.token.kind, Kind::Heading(_)) && self.token.starts_line;
        let Some(prefix) = prefix.filter(|_| !is_next_frame) else {
            return Err(self.expected("a prefix that ends in `:`"));
        };
        self.lexer.declared_prefixes.insert(prefix);
        (self.previous_end, self.token) = (span.end, next);
        if self.written(self.token) == "=" {
            let span = self.advance().span;
            self.warn_of_nonstandard(span, "no `=` belongs between a prefix and its IRI");
        }
        if self.token.kind != Kind::Iri {
            return Err(self.expected("an IRI in angle brackets"));
        }
        let iri = self.advance();
        self.warn_of_space_in_iri(iri);
        let namespace = &self.text[iri.span.start + 1..iri.span.end - 1];
        check_namespace_length(namespace, iri.span)?;
        if self.names.declare(prefix, namespace).is_some_and(|old| old != namespace) {
            let prefix = excerpt(prefix);
            let message =
                format!("the prefix `{prefix}:` is declared twice; from here on this IRI counts");
            self.warn_of_nonstandard(span, &message);
        } else if self.names.was_prefix_used || !self.preamble.ontologies.is_empty() {
            self.warn_of_nonstandard(span, "prefixes belong before `Ontology:`");
        }
        Ok(())
    }

    pub(super) fn ontology_header(&mut self, heading: Span) -> OrFault<()> {
        if !self.preamble.ontologies.is_empty() {
            let message = "a file holds one ontology; this one is read as part of the first";
            self.warn_of_nonstandard(heading, message);
        }
        let mut id = OntologyId { span: heading, ..OntologyId::default() };
        let result = [&mut id.iri, &mut id.version].into_iter().try_for_each(|iri| {
            if self.token.kind.is_name() && !self.is_at_end_of_entry() {
                *iri = Some(self.header_iri()?);
            }
            Ok::<(), ManchesterFault>(())
        });
        self.preamble.ontologies.push(id);
        result
    }

    pub(super) fn import(&mut self, heading: Span) -> OrFault<()> {
        let iri = self.header_iri()?;
        self.preamble.imports.push(ImportDeclaration { iri, span: self.span_from(heading.start) });
        Ok(())
    }

    fn header_iri(&mut self) -> OrFault<String> {
        let (span, name) = (self.token.span, self.name("an IRI")?);
        let iri = self.context.terms.iri_of(name.term).unwrap_or_default();
        // That of the ontology may have to stand in for the empty prefix.
        check_namespace_length(iri, span)?;
        Ok(iri.to_owned())
    }
}
