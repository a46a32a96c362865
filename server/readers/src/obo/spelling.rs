//! Finds the tag, qualifier or heading that a misspelt one was meant to be.

use super::tags::{LogicalQualifier, OboTag, StanzaKind};

/// What OWL, or a slip of memory, calls the logical tags.
const OTHER_NAMES: [(&str, OboTag); 15] = [
    ("subclass", OboTag::IsA),
    ("subclassof", OboTag::IsA),
    ("subpropertyof", OboTag::IsA),
    ("disjoint", OboTag::DisjointFrom),
    ("disjointwith", OboTag::DisjointFrom),
    ("equivalentclass", OboTag::EquivalentTo),
    ("relation", OboTag::Relationship),
    ("inverse", OboTag::InverseOf),
    ("union", OboTag::UnionOf),
    ("transitive", OboTag::IsTransitive),
    ("symmetric", OboTag::IsSymmetric),
    ("reflexive", OboTag::IsReflexive),
    ("functional", OboTag::IsFunctional),
    ("propertychain", OboTag::HoldsOverChain),
    ("isinstanceof", OboTag::InstanceOf),
];

/// What OWL can state, and OBO only in `owl-axioms`.
const OWL_ONLY: [&str; 7] = [
    "isirreflexive",
    "complementof",
    "oneof",
    "sameas",
    "differentfrom",
    "haskey",
    "disjointunionof",
];

/// No word that is looked for is longer, so a longer one is no near miss.
const LONGEST_WORD: usize = 48;

pub fn nearest_tag(word: &str) -> Option<OboTag> {
    let letters = letters(word)?;
    let renamed = OTHER_NAMES.iter().find(|(name, _)| *name == letters).map(|&(_, tag)| tag);
    renamed.or_else(|| nearest(&letters, OboTag::KNOWN.iter().map(|&tag| (tag.as_str(), tag))))
}

pub fn names_owl_construct(word: &str) -> bool {
    letters(word).is_some_and(|letters| OWL_ONLY.contains(&letters.as_str()))
}

pub fn nearest_qualifier(word: &str) -> Option<LogicalQualifier> {
    let others = [("exactCardinality", LogicalQualifier::Cardinality)];
    let known = LogicalQualifier::ALL.into_iter().map(|it| (it.as_str(), it));
    nearest(&letters(word)?, known.chain(others))
}

pub fn nearest_heading(word: &str) -> Option<&'static str> {
    nearest(&letters(word)?, StanzaKind::WITH_HEADING.into_iter().map(|(name, _)| (name, name)))
}

/// Without case and separators.
fn letters(word: &str) -> Option<String> {
    let letters = word.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase());
    (word.len() <= LONGEST_WORD).then(|| letters.collect())
}

fn nearest<T>(written: &str, known: impl Iterator<Item = (&'static str, T)>) -> Option<T> {
    let within_reach = known.filter_map(|(word, meaning)| {
        let length = word.bytes().filter(u8::is_ascii_alphanumeric).count();
        let most_slips = match length {
            ..3 => 0,
            3..8 => 1,
            _ => 2,
        };
        if length.abs_diff(written.chars().count()) > most_slips {
            return None;
        }
        let slips = strsim::osa_distance(&letters(word)?, written);
        (slips <= most_slips).then_some((slips, meaning))
    });
    within_reach.min_by_key(|&(slips, _)| slips).map(|(_, meaning)| meaning)
}
