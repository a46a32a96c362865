//! The statements that no clause makes, and that stand once where they are first implied.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::{OboMapper, StanzaSubject};
use crate::obo::tags::OboTag;
use crate::reading::rereading::{ClaimRank, PartKey};

impl OboMapper<'_, '_> {
    pub(super) fn state_default_namespaces(&mut self) {
        let Some(namespace) = self.settings.default_namespace else { return };
        self.claim_rank = ClaimRank::ImpliedByDefault;
        for subject in std::mem::take(&mut self.without_namespace) {
            if self.context.poll().is_ok() && self.with_namespace.insert(subject.iri) {
                let property = self.tag_property(OboTag::Namespace.as_str(), subject.span);
                self.state_annotation(subject, property, namespace, subject.span);
            }
        }
    }

    pub(super) fn imply_declaration(&mut self, iri: Term, kind: EntityKind, span: Span) {
        let entity = StanzaSubject { iri, kind, span };
        self.claim_declaration(entity, self.claim_rank);
        if !self.declared.contains(&(iri, kind)) && self.implied.insert((iri, kind)) {
            self.implied_declarations.push(entity);
        }
    }

    pub(super) fn claim_declaration(&mut self, entity: StanzaSubject, rank: ClaimRank) {
        if self.context.expects_edits() {
            let axiom = self.declaration(entity.iri, entity.kind);
            self.add_key(entity.span, PartKey::Claims(axiom, rank));
        }
    }

    pub(super) fn declaration(&self, iri: Term, kind: EntityKind) -> Term {
        self.apply(Keyword::Declaration, &[self.apply(kind.keyword(), &[iri])])
    }

    pub(super) fn state_implied_declarations(&mut self) {
        for entity in std::mem::take(&mut self.implied_declarations) {
            if self.context.poll().is_ok() && !self.declared.contains(&(entity.iri, entity.kind)) {
                // The place that needs a tag's property may hold any other name, such as an xref.
                if entity.kind != EntityKind::AnnotationProperty {
                    self.note(entity.iri, entity.span);
                }
                self.state_declaration(entity, entity.span);
            }
        }
    }
}
