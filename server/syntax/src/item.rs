//! An item, the unit of parsing: its id and its kind.

use owl_lsp_terms::Keyword;

/// Stays the same while other items are edited. The id of a removed item is used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemId(u32);

impl ItemId {
    #[inline]
    pub const fn from_index(index: usize) -> ItemId {
        ItemId(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// For `Ontology`, this is only the header: the keyword, `(` and the IRIs.
    Parsed(Keyword),
    /// With the keyword that it starts with, if any.
    Broken(Option<Keyword>),
    /// A `)` between items, which should be the one that ends the ontology.
    Close,
    SpilledComment,
}

impl ItemKind {
    #[inline]
    pub(crate) fn is_parsed_axiom(self) -> bool {
        matches!(self, ItemKind::Parsed(keyword) if keyword.is_axiom())
    }
}
