//! The clauses of a `[Typedef]`.

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword};

use super::{OboMapper, StanzaSubject};
use crate::obo::ids::OBO;
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::OboTag;
use crate::obo::values::ValueCursor;

fn characteristic(tag: OboTag) -> Option<Keyword> {
    Some(match tag {
        OboTag::IsReflexive => Keyword::ReflexiveObjectProperty,
        OboTag::IsSymmetric => Keyword::SymmetricObjectProperty,
        OboTag::IsAsymmetric => Keyword::AsymmetricObjectProperty,
        OboTag::IsTransitive => Keyword::TransitiveObjectProperty,
        OboTag::IsFunctional => Keyword::FunctionalObjectProperty,
        OboTag::IsInverseFunctional => Keyword::InverseFunctionalObjectProperty,
        _ => return None,
    })
}

impl OboMapper<'_, '_> {
    pub(super) fn typedef_clause(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        let is_relation = subject.kind == EntityKind::ObjectProperty;
        match line.tag {
            OboTag::IsMetadataTag | OboTag::IsClassLevel => _ = cursor.boolean()?,
            OboTag::DisjointOver => self.warn_beyond_owl(line, "is only kept as an annotation"),
            tag if tag == OboTag::Relationship || !tag.is_logical() => {}
            OboTag::IsA if !is_relation => {
                if let Err(problem) = self.metadata_parent(subject, line) {
                    self.report_annotation_fault(problem, "is_a");
                }
                return Ok(());
            }
            OboTag::Domain | OboTag::Range if !is_relation => {}
            _ if !is_relation && cursor.boolean() == Ok(false) => {}
            tag if !is_relation => {
                let message = format!("`{}` only annotates a metadata tag", tag.as_str());
                self.warn(ProblemKind::UnmappedContent, line.tag_span, &message);
            }
            tag => match characteristic(tag) {
                None => return self.relation_axiom(subject, line),
                Some(keyword) if cursor.boolean()? => {
                    let trailer = self.logical_trailer(cursor)?;
                    self.check_unused(&trailer)?;
                    self.note(subject.iri, subject.span);
                    self.state(keyword, &[subject.iri], trailer.clause);
                    return Ok(());
                }
                Some(_) => {}
            },
        }
        self.annotation_clause(Some(subject), line);
        Ok(())
    }

    fn metadata_parent(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        let id = cursor.id("a metadata tag's id")?;
        let span = self.annotation_trailer(Some(subject), cursor, Vec::new());
        let parent = self.relation(&id).iri;
        let arguments = [self.note(subject.iri, subject.span), self.note(parent, id.span)];
        self.state(Keyword::SubAnnotationPropertyOf, &arguments, span);
        Ok(())
    }

    fn relation_axiom(&mut self, subject: StanzaSubject, line: &TaggedLine) -> Result<(), Problem> {
        use Keyword::*;
        let mut cursor = ValueCursor::new(self.text, line);
        let own = self.note(subject.iri, subject.span);
        let takes_class = matches!(line.tag, OboTag::Domain | OboTag::Range);
        let id = cursor.id(if takes_class { "a term's id" } else { "a relation's id" })?;
        let other =
            if takes_class { self.noted_entity(&id) } else { self.noted_object_property(&id).iri };
        let (keyword, arguments) = match line.tag {
            OboTag::Domain => (ObjectPropertyDomain, [own, other]),
            OboTag::Range => (ObjectPropertyRange, [own, other]),
            OboTag::InverseOf => (InverseObjectProperties, [own, other]),
            OboTag::EquivalentTo => (EquivalentObjectProperties, [own, other]),
            OboTag::DisjointFrom => (DisjointObjectProperties, [own, other]),
            OboTag::IsA | OboTag::IntersectionOf => (SubObjectPropertyOf, [own, other]),
            OboTag::UnionOf => (SubObjectPropertyOf, [other, own]),
            OboTag::TransitiveOver => {
                let chain = self.apply(ObjectPropertyChain, &[own, other]);
                (SubObjectPropertyOf, [self.note(chain, cursor.clause_span()), own])
            }
            _ => {
                let links =
                    [other, self.noted_object_property(&cursor.id("a second relation")?).iri];
                let span = Span::new(id.span.start, cursor.clause_span().end);
                (
                    SubObjectPropertyOf,
                    [self.note(self.apply(ObjectPropertyChain, &links), span), own],
                )
            }
        };
        let trailer = self.logical_trailer(cursor)?;
        self.check_unused(&trailer)?;
        if line.tag == OboTag::EquivalentToChain {
            let mark = self.context.terms.iri(&format!("{OBO}IAO_isReversiblePropertyChain"));
            self.annotate(mark, self.string("true"));
        }
        if matches!(line.tag, OboTag::EquivalentToChain | OboTag::IntersectionOf | OboTag::UnionOf)
        {
            self.warn_beyond_owl(line, "is read in one direction only");
        }
        self.state(keyword, &arguments, trailer.clause);
        Ok(())
    }

    /// The specification defines OBO by its mapping, so the verdict is not left open.
    fn warn_beyond_owl(&mut self, line: &TaggedLine, consequence: &str) {
        let tag = line.tag.as_str();
        let message = format!("OWL cannot state a relation's `{tag}`, so it {consequence}");
        self.warn(ProblemKind::UnmappedContent, line.tag_span, &message);
    }
}
