//! The header clauses that annotate the ontology, or define subsets and synonym types.

use owl_lsp_syntax::{Problem, ProblemKind};
use owl_lsp_terms::{Keyword, Term};

use super::OboMapper;
use super::annotations::synonym_scope;
use crate::obo::ids::is_url;
use crate::obo::stanzas::{Stanza, TaggedLine};
use crate::obo::tags::{OboTag, StanzaKind};
use crate::obo::values::ValueCursor;

/// What the header says about the meaning of stanzas, beyond that of their ids.
#[derive(Default)]
pub struct HeaderSettings {
    /// The relation of `logical-definition-view-relation`.
    pub view_relation: Option<Term>,
    pub default_namespace: Option<Term>,
}

impl OboMapper<'_, '_> {
    pub(super) fn header(&mut self, header: &Stanza) {
        let ontology = header.lines_with(OboTag::Ontology).next();
        let ontology = ontology.map(|line| ValueCursor::new(self.text, line).unquoted().text);
        let mut previous = OboTag::Remark;
        for line in header.lines.iter().take_while(|_| self.context.poll().is_ok()) {
            let mut cursor = ValueCursor::new(self.text, line);
            match line.tag {
                // The first pass has read these.
                OboTag::Ontology | OboTag::Import | OboTag::Idspace | OboTag::OwlAxioms => {}
                OboTag::DataVersion => {
                    let version = cursor.unquoted();
                    let makes_version_iri = (ontology.as_ref()).is_some_and(|id| {
                        !id.is_empty() && (!id.contains(':') || is_url(&version.text))
                    });
                    if !makes_version_iri {
                        self.annotation_clause(None, line);
                    }
                }
                OboTag::Subsetdef | OboTag::Synonymtypedef => {
                    if let Err(problem) = self.annotation_type(line) {
                        self.check_for_joined_clause(line.value, None);
                        self.report_annotation_fault(problem, line.tag.as_str());
                    }
                }
                tag if tag.belongs_in(StanzaKind::Header) => {
                    self.header_setting(line);
                    self.annotation_clause(None, line);
                }
                _ => self.stray_line(line, previous, StanzaKind::Header, None),
            }
            // A header holds prose, except where axioms may run on.
            previous = if line.tag == OboTag::OwlAxioms { line.tag } else { OboTag::Remark };
        }
    }

    /// What a clause does besides annotating the ontology.
    fn header_setting(&mut self, line: &TaggedLine) {
        let value = ValueCursor::new(self.text, line).unquoted();
        match line.tag {
            _ if value.text.is_empty() => {}
            OboTag::DefaultNamespace if self.settings.default_namespace.is_none() => {
                self.settings.default_namespace = Some(self.string(&value.text));
            }
            OboTag::ViewRelation if self.settings.view_relation.is_none() => {
                self.settings.view_relation = Some(self.entity(&value));
            }
            // The specification expands these into another ontology, which this one need not import.
            tag if tag.is_xref_macro() => {
                let message =
                    "the `treat-xrefs-as-…` macros are not expanded: xrefs stay annotations";
                let problem =
                    Problem::warning(ProblemKind::UnmappedContent, line.tag_span, message);
                self.reading.problems.add_once(message, problem.lossless());
            }
            _ => {}
        }
    }

    /// A `subsetdef` or a `synonymtypedef`.
    fn annotation_type(&mut self, line: &TaggedLine) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        let id = cursor.id("an id and a description")?;
        let description = cursor.quoted()?;
        let is_subset = line.tag == OboTag::Subsetdef;
        let mut after_scope = cursor;
        let scope =
            after_scope.word().and_then(|it| synonym_scope(&it.text)).filter(|_| !is_subset);
        let span = self.annotation_trailer(
            None,
            if scope.is_some() { after_scope } else { cursor },
            Vec::new(),
        );

        let iri = self.relation(&id).iri;
        let parent = self.tag_property(line.tag.as_str(), line.tag_span);
        self.note(iri, id.span);
        self.state(Keyword::SubAnnotationPropertyOf, &[iri, parent], span);

        let property = self.tag_property(if is_subset { "comment" } else { "name" }, line.tag_span);
        let text = self.note(self.string(&description.text), description.span);
        self.note(iri, id.span);
        self.state(Keyword::AnnotationAssertion, &[property, iri, text], span);
        if let Some(scope) = scope {
            let arguments = [self.tag_property("scope", span), iri, self.tag_property(scope, span)];
            self.note(iri, id.span);
            self.state(Keyword::AnnotationAssertion, &arguments, span);
        }
        Ok(())
    }
}
