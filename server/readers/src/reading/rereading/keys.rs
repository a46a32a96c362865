//! How one part of a text bears on the reading of others.

use owl_lsp_terms::{EntityKind, Term};

/// With an offset in the part that it belongs to.
pub type Placed<T> = Vec<(u32, T)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PartKey {
    /// It is read only with the whole text, as a header or a prefix is.
    Fixed,
    /// All parts with this key are read together. The term is a blank node, an axiom or a subject.
    Shares(Term),
    /// All such parts are read together, since their problems are worded for all of them.
    UsesUndeclaredPrefix,
    /// Its meaning depends on what is known of this name.
    Mentions(Term),
    /// It is read together with all that mention this name, such as the name of a list.
    Shapes(Term),
    /// This axiom is stated once, by the first part among those with the strongest claim.
    Claims(Term, ClaimRank),
    ShowsKind(Term, EntityKind),
    /// The parser lost some of its text.
    IsDamaged,
    /// It is read differently when any part is damaged.
    DependsOnDamage,
    /// What a fault in it costs depends on the kinds of properties.
    HasDamagedValue,
}

/// From the strongest to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ClaimRank {
    /// The axiom is written there, and so is stated whatever other parts do.
    Written,
    Implied,
    ImpliedByDefault,
}

impl ClaimRank {
    pub const ALL: [ClaimRank; 3] =
        [ClaimRank::Written, ClaimRank::Implied, ClaimRank::ImpliedByDefault];
}

impl PartKey {
    /// The key of the parts that must be read along with one that has this key.
    pub fn tied(self) -> Option<PartKey> {
        match self {
            PartKey::Shares(_) | PartKey::UsesUndeclaredPrefix => Some(self),
            PartKey::Mentions(name) => Some(PartKey::Shapes(name)),
            PartKey::Shapes(name) => Some(PartKey::Mentions(name)),
            _ => None,
        }
    }
}
