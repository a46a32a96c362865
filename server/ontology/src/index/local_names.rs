//! The local names of all that were entities of a file at some time. Nothing is ever removed.

use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Term, TermMap, Terms};

use super::item::ItemMentions;
use super::mention::MentionKind;
use super::names::{NameMatch, NameTable};

/// A local name belongs to no item in particular.
const ANY_ITEM: ItemId = ItemId::from_index(0);

#[derive(Default)]
pub(crate) struct LocalNames {
    names: NameTable,
    /// For each kind, whether the entity ever had it.
    kinds: TermMap<[bool; EntityKind::ALL.len()]>,
}

impl LocalNames {
    pub fn add(&mut self, terms: &Terms, entity: Term, kind: EntityKind) {
        let kinds = self.kinds.entry(entity);
        let is_new = !kinds.contains(&true);
        kinds[kind as usize] = true;
        if let Some(iri) = terms.iri_of(entity).filter(|_| is_new) {
            self.names.insert(ANY_ITEM, entity, local_name(iri));
        }
    }

    /// The entities of an item.
    pub fn add_all(&mut self, terms: &Terms, own: &ItemMentions) {
        for &(term, mention) in &own.mentions {
            if let MentionKind::Declared(kind) | MentionKind::Used(kind) = mention {
                self.add(terms, term, kind);
            }
        }
    }

    pub fn may_be(&self, entity: Term, kind: EntityKind) -> bool {
        self.kinds.get(entity).is_some_and(|kinds| kinds[kind as usize])
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Term, &str)> {
        self.names.iter()
    }

    pub fn search(&self, words: &[&str], visit: impl FnMut(NameMatch)) {
        self.names.search(words, visit);
    }
}
