//! The order in which the OWL API writes the clauses of a stanza, and which of them it comments.

use crate::obo::tags::OboTag::{self, *};
use crate::obo::tags::StanzaKind;

#[rustfmt::skip]
const IN_TERMS: &[OboTag] = &[
    Id, IsAnonymous, Name, Namespace, AltId, Def, Comment, Subset, Synonym, Xref, Builtin,
    InstanceOf, IsA, IntersectionOf, UnionOf, EquivalentTo, DisjointFrom, Relationship,
    PropertyValue, IsObsolete, ReplacedBy, Consider, CreatedBy, CreationDate,
];

#[rustfmt::skip]
const IN_TYPEDEFS: &[OboTag] = &[
    Id, IsAnonymous, Name, Namespace, AltId, Def, Comment, Subset, Synonym, Xref, PropertyValue,
    Domain, Range, Builtin, HoldsOverChain, IsAntiSymmetric, IsCyclic, IsReflexive, IsSymmetric,
    IsTransitive, IsFunctional, IsInverseFunctional, IsA, IntersectionOf, UnionOf, EquivalentTo,
    DisjointFrom, InverseOf, TransitiveOver, EquivalentToChain, DisjointOver, Relationship,
    IsObsolete, ReplacedBy, Consider, CreatedBy, CreationDate, ExpandAssertionTo,
    ExpandExpressionTo, IsMetadataTag, IsClassLevel, IsAsymmetric,
];

/// The tags of such a stanza in order, without those that are outdated.
pub(super) fn tags_of(kind: StanzaKind) -> Vec<OboTag> {
    let tags = match kind {
        StanzaKind::Header => OboTag::KNOWN,
        StanzaKind::Typedef => IN_TYPEDEFS,
        _ => IN_TERMS,
    };
    tags.iter().copied().filter(|tag| tag.belongs_in(kind)).collect()
}

pub(super) type ClauseKey = (usize, bool, Vec<(String, String)>);

/// `words` are without their quotes and escapes.
pub(super) fn clause_key<'a>(
    kind: StanzaKind,
    tag: OboTag,
    words: impl Iterator<Item = &'a str>,
) -> ClauseKey {
    let tags = if kind == StanzaKind::Typedef { IN_TYPEDEFS } else { IN_TERMS };
    let tag = if (ExactSynonym..=RelatedSynonym).contains(&tag) { Synonym } else { tag };
    let rank = tags.iter().position(|&it| it == tag).unwrap_or(tags.len());
    let words: Vec<_> = words.take(2).map(|it| (it.to_lowercase(), it.to_owned())).collect();
    // The genus comes first.
    (rank, tag == IntersectionOf && words.len() > 1, words)
}

pub(super) fn has_label_comment(tag: OboTag) -> bool {
    matches!(tag, Relationship | InstanceOf | EquivalentToChain | DisjointOver)
        || (IsA..=TransitiveOver).contains(&tag)
}
