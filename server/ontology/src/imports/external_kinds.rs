//! Tells RDF and Manchester files the kinds that other files give to their IRIs. These syntaxes
//! cannot be read without knowing each property's kind.

use owl_lsp_readers::ExternalKinds;
use owl_lsp_terms::{EntityKind, Term};

use super::closure::ImportsClosures;
use crate::file::File;
use crate::index::MentionKind;
use crate::store::FileStore;

/// Reads each file again that was read with other kinds than its imports closures now show.
pub(crate) fn share_external_kinds(store: &mut FileStore, closures: &ImportsClosures) {
    for id in store.ids() {
        let Some(read_with) = store.file(id).external_kinds() else { continue };
        let others: Vec<&File> = closures
            .values()
            .filter(|closure| closure.files.contains(&id))
            .flat_map(|closure| &closure.files)
            .filter(|&&other| other != id)
            .map(|&other| store.file(other))
            .collect();
        let kind = |iri: &str| kind_in(&others, store.terms().find_iri(iri)?);
        let known: ExternalKinds = read_with.keys().map(|iri| (iri.clone(), kind(iri))).collect();
        if known != *read_with {
            let (file, now) = store.change(id);
            file.translate_again(&known, now);
        }
    }
}

fn kind_in(files: &[&File], entity: Term) -> Option<EntityKind> {
    let has = |mention| files.iter().any(|file| file.has(entity, mention));
    let mut kinds = EntityKind::ALL.into_iter().filter(|&kind| kind != EntityKind::Individual);
    // Functional syntax shows a property's kind by its use alone.
    let mut properties = [EntityKind::ObjectProperty, EntityKind::DataProperty].into_iter();
    let declared = kinds.find(|&kind| has(MentionKind::Declared(kind)));
    declared.or_else(|| properties.find(|&kind| has(MentionKind::Used(kind))))
}
