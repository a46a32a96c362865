//! The clauses of a `[Term]`.

use owl_lsp_syntax::Problem;
use owl_lsp_terms::Keyword;

use super::{OboMapper, StanzaSubject};
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::OboTag;
use crate::obo::values::ValueCursor;

impl OboMapper<'_, '_> {
    pub(super) fn term_clause(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        let keyword = match line.tag {
            OboTag::IsA => Keyword::SubClassOf,
            OboTag::EquivalentTo => Keyword::EquivalentClasses,
            OboTag::DisjointFrom => Keyword::DisjointClasses,
            OboTag::Relationship => return self.term_relationship(subject, line),
            OboTag::IntersectionOf | OboTag::UnionOf => return self.definition_part(subject, line),
            _ => {
                self.annotation_clause(Some(subject), line);
                return Ok(());
            }
        };
        let mut cursor = ValueCursor::new(self.text, line);
        let other = cursor.id("a term's id")?;
        let mut trailer = self.logical_trailer(cursor)?;
        let arguments = [self.conditioned_class(subject, &mut trailer)?, self.noted_entity(&other)];
        self.check_unused(&trailer)?;
        self.state(keyword, &arguments, trailer.clause);
        Ok(())
    }

    fn term_relationship(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        let relation = cursor.id("a relation and a term")?;
        if self.is_metadata_tag(&relation) {
            self.annotation_clause(Some(subject), line);
            return Ok(());
        }
        let filler = cursor.id("a term's id")?;
        let mut trailer = self.logical_trailer(cursor)?;
        let class = self.conditioned_class(subject, &mut trailer)?;
        let restriction = self.restriction(&relation, &filler, &mut trailer)?;
        self.check_unused(&trailer)?;
        self.state(Keyword::SubClassOf, &[class, restriction], trailer.clause);
        Ok(())
    }
}
