//! The clauses of an `[Instance]`.

use owl_lsp_syntax::{Problem, excerpt};
use owl_lsp_terms::Keyword;

use super::{OboMapper, StanzaSubject};
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::OboTag;
use crate::obo::values::ValueCursor;

impl OboMapper<'_, '_> {
    pub(super) fn instance_clause(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        match line.tag {
            OboTag::InstanceOf => {
                let class = self.noted_entity(&cursor.id("a term's id")?);
                let trailer = self.logical_trailer(cursor)?;
                self.check_unused(&trailer)?;
                let arguments = [class, self.note(subject.iri, subject.span)];
                self.state(Keyword::ClassAssertion, &arguments, trailer.clause);
                return Ok(());
            }
            OboTag::Relationship => {
                let id = cursor.id("a relation and an instance")?;
                if !self.is_metadata_tag(&id) {
                    let relation = self.noted_object_property(&id);
                    self.warn_if_macro(relation, &id);
                    let object = self.noted_entity(&cursor.id("an instance's id")?);
                    let trailer = self.logical_trailer(cursor)?;
                    trailer.refuse_unused()?;
                    let arguments = [relation.iri, self.note(subject.iri, subject.span), object];
                    self.state(Keyword::ObjectPropertyAssertion, &arguments, trailer.clause);
                    return Ok(());
                }
            }
            OboTag::PropertyValue => self.check_property_value(line),
            _ => {}
        }
        self.annotation_clause(Some(subject), line);
        Ok(())
    }

    /// OBO 1.2 relates instances by `property_value`, but since 1.4 that is an annotation. Where
    /// the property is a relation, neither reading is safe.
    fn check_property_value(&mut self, line: &TaggedLine) {
        let mut cursor = ValueCursor::new(self.text, line);
        let Some(id) = cursor.word() else { return };
        let property = self.relation(&id).iri;
        if self.is_logical_property(property, id.span) {
            let message = format!(
                "`property_value` only annotates, but `{}` is a relation; write `relationship`, \
                 or give its Typedef `is_metadata_tag: true`",
                excerpt(&id.text)
            );
            self.reading
                .problems
                .add_once(&id.text, Problem::unmapped(cursor.clause_span(), message));
        }
    }
}
