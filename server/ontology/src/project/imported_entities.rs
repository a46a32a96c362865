//! What a root file's imports tell the writers.

use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_readers::writing::ImportedEntities;
use owl_lsp_terms::{EntityKind, Term};

use super::Project;
use crate::index::MentionKind;

impl ImportedEntities for Project<'_> {
    fn declared_kinds(&self, iri: Term) -> EntityKinds {
        let mut kinds = EntityKinds::default();
        for file in self.each_file().skip(1) {
            let declared = |&kind: &EntityKind| file.has(iri, MentionKind::Declared(kind));
            EntityKind::ALL.into_iter().filter(declared).for_each(|kind| kinds.insert(kind));
        }
        kinds
    }

    fn label(&self, iri: Term) -> Option<&str> {
        self.best_text(self.each_file().skip(1).flat_map(|file| file.labels(iri)), "en")
    }
}
