//! The kinds that other files give to an IRI.

use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashMap;

/// How an RDF file uses a name, mostly a property. That is no kind, but decides one that no file
/// declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UsageHint {
    /// It has a domain, a superproperty or the like.
    IsInAxiom,
    IsRestricted,
    HasIndividualValues,
    HasLiteralValues,
    /// Its range or a subproperty suggests that it is an object property.
    SeemsObjectProperty,
    SeemsDataProperty,
    /// In rules.
    IsVariable,
}

/// The values of `sub` are of the same sort as those of `sup`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PropertyInclusion {
    pub sub: Term,
    pub sup: Term,
}

/// A set, since punning gives one IRI several kinds. Its upper byte holds hints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EntityKinds(u16);

impl EntityKinds {
    pub fn contains(self, kind: EntityKind) -> bool {
        self.0 & 1 << kind as u8 != 0
    }

    pub fn insert(&mut self, kind: EntityKind) {
        self.0 |= 1 << kind as u8;
    }

    pub fn union(self, other: EntityKinds) -> EntityKinds {
        EntityKinds(self.0 | other.0)
    }

    /// Hints do not count.
    pub fn is_empty(self) -> bool {
        self.0 as u8 == 0
    }

    pub fn has_hint(self, hint: UsageHint) -> bool {
        self.0 & 0x100 << hint as u8 != 0
    }

    /// The hints that a property with these kinds gives to its superproperties.
    pub fn passed_upwards(self) -> EntityKinds {
        use UsageHint::*;
        let mut passed = EntityKinds::default();
        for (kind, seems, has_values) in [
            (EntityKind::ObjectProperty, SeemsObjectProperty, HasIndividualValues),
            (EntityKind::DataProperty, SeemsDataProperty, HasLiteralValues),
        ] {
            if self.contains(kind) || self.has_hint(seems) {
                passed.insert_hint(seems);
            }
            if self.has_hint(has_values) {
                passed.insert_hint(has_values);
            }
        }
        if self.contains(EntityKind::AnnotationProperty) { EntityKinds::default() } else { passed }
    }

    /// Without the hints that only serve to decide the kind of a property.
    pub fn without_property_hints(self) -> EntityKinds {
        EntityKinds(self.0 & (0xff | 0x100 << UsageHint::IsVariable as u8))
    }

    pub fn insert_hint(&mut self, hint: UsageHint) {
        self.0 |= 0x100 << hint as u8;
    }
}

/// Remembers its answers, since the file must be read again when one of them changes.
pub struct KindLookup<'a> {
    source: &'a dyn Fn(Term) -> EntityKinds,
    answers: FxHashMap<Term, EntityKinds>,
}

impl<'a> KindLookup<'a> {
    pub fn new(source: &'a dyn Fn(Term) -> EntityKinds) -> KindLookup<'a> {
        KindLookup { source, answers: FxHashMap::default() }
    }

    pub fn kinds(&mut self, iri: Term) -> EntityKinds {
        *self.answers.entry(iri).or_insert_with(|| (self.source)(iri))
    }

    pub fn into_answers(self) -> FxHashMap<Term, EntityKinds> {
        self.answers
    }
}
