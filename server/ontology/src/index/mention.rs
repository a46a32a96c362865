//! The ways in which an item mentions a term, and a mention packed into one number.

use owl_lsp_syntax::ItemId;
use owl_lsp_terms::EntityKind;

/// How an item mentions a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MentionKind {
    Declared(EntityKind),
    /// In a place that only an entity of this kind can take.
    Used(EntityKind),
    /// This and the next four: as the subject of an annotation assertion.
    Labelled,
    GivenSynonym,
    Defined,
    Deprecated,
    Annotated,
    /// Any other place of an IRI, such as an annotation's value.
    Referenced,
    /// The term is the literal of a label.
    LabelText,
    /// The term is the item's axiom.
    Axiom,
}

const ENTITY_KINDS: u32 = EntityKind::ALL.len() as u32;

/// Numbers the kinds of mention in order. The first two take one number for each kind of entity.
#[repr(u32)]
enum KindNumber {
    Declared = 0,
    Used = ENTITY_KINDS,
    Labelled = 2 * ENTITY_KINDS,
    GivenSynonym,
    Defined,
    Deprecated,
    Annotated,
    Referenced,
    LabelText,
    Axiom,
}

impl MentionKind {
    #[inline]
    fn number(self) -> u32 {
        match self {
            MentionKind::Declared(kind) => KindNumber::Declared as u32 + kind as u32,
            MentionKind::Used(kind) => KindNumber::Used as u32 + kind as u32,
            MentionKind::Labelled => KindNumber::Labelled as u32,
            MentionKind::GivenSynonym => KindNumber::GivenSynonym as u32,
            MentionKind::Defined => KindNumber::Defined as u32,
            MentionKind::Deprecated => KindNumber::Deprecated as u32,
            MentionKind::Annotated => KindNumber::Annotated as u32,
            MentionKind::Referenced => KindNumber::Referenced as u32,
            MentionKind::LabelText => KindNumber::LabelText as u32,
            MentionKind::Axiom => KindNumber::Axiom as u32,
        }
    }
}

/// A kind above an item's index, so that a sorted list keeps each kind's items together, and has
/// the kinds in the order of [`MentionKind`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mention(u32);

impl Mention {
    const KIND_BITS: u32 = (KindNumber::Axiom as u32).ilog2() + 1;
    const ITEM_BITS: u32 = u32::BITS - Mention::KIND_BITS;

    #[inline]
    pub fn new(kind: MentionKind, item: ItemId) -> Mention {
        Mention(kind.number() << Mention::ITEM_BITS | item.index() as u32)
    }

    #[inline]
    pub fn item(self) -> ItemId {
        ItemId::from_index((self.0 & ((1 << Mention::ITEM_BITS) - 1)) as usize)
    }

    /// The same mention, once this many items stand before those that it was counted among.
    #[inline]
    pub fn shifted(self, items: usize) -> Mention {
        Mention(self.0 + items as u32)
    }

    #[inline]
    pub fn is(self, kind: MentionKind) -> bool {
        self.kind_number() == kind.number()
    }

    #[inline]
    pub fn is_before(self, kind: MentionKind) -> bool {
        self.kind_number() < kind.number()
    }

    #[inline]
    pub fn is_after(self, kind: MentionKind) -> bool {
        self.kind_number() > kind.number()
    }

    #[inline]
    fn kind_number(self) -> u32 {
        self.0 >> Mention::ITEM_BITS
    }
}

/// The kinds that occur among some mentions.
#[derive(Clone, Copy)]
pub(super) struct MentionKindSet(u32);

impl MentionKindSet {
    #[inline]
    pub fn of(mentions: &[Mention]) -> MentionKindSet {
        MentionKindSet(mentions.iter().fold(0, |bits, mention| bits | 1 << mention.kind_number()))
    }

    #[inline]
    pub fn contains(self, kind: MentionKind) -> bool {
        self.0 & 1 << kind.number() != 0
    }
}
