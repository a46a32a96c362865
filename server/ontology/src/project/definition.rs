//! Where an entity is declared, and where the axioms about it start.

use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term, Terms};

use super::Project;
use crate::file::{File, FileId};
use crate::index::MentionKind;

/// How an annotation assertion mentions the entity that it is about.
const AS_SUBJECT: [MentionKind; 5] = [
    MentionKind::Labelled,
    MentionKind::Defined,
    MentionKind::GivenSynonym,
    MentionKind::Deprecated,
    MentionKind::Annotated,
];

impl Project<'_> {
    /// The entity's declaration, else its label, else its first use.
    pub fn declaration(self, entity: Term) -> Option<(FileId, Span)> {
        self.declaration_among(entity, &|_| true)
    }

    pub fn declaration_among(
        self,
        entity: Term,
        is_wanted: &dyn Fn(FileId) -> bool,
    ) -> Option<(FileId, Span)> {
        let declared = EntityKind::ALL.map(MentionKind::Declared).into_iter();
        let mut kinds =
            declared.chain([MentionKind::Labelled]).chain(EntityKind::ALL.map(MentionKind::Used));
        let (file, item) = kinds.find_map(|kind| {
            let files = [self.focus].into_iter().chain(self.other_files());
            let mut wanted = files.filter(|file| is_wanted(file.id()));
            wanted.find_map(|file| Some((file, file.first(file.mentions(entity, kind))?)))
        })?;
        Some((file.id(), file.span_of(item, entity)))
    }

    /// The first statement about the entity, in the file that says most of it: one that labels it,
    /// and of these the user's own. Without any, it is the declaration.
    pub fn definition(
        self,
        entity: Term,
        is_own: &dyn Fn(FileId) -> bool,
    ) -> Option<(FileId, Span)> {
        let files = self.other_files().chain([self.focus]);
        let starts = files.filter_map(|file| Some((file, file.first_item_about(entity)?)));
        let best = starts.max_by_key(|(file, _)| {
            let has = |kind| file.has(entity, kind);
            (has(MentionKind::Labelled), is_own(file.id()), has(MentionKind::Defined))
        });
        match best {
            Some((file, item)) => Some((file.id(), file.span_of(item, entity))),
            None => self.declaration(entity),
        }
    }
}

/// Its annotations, and the axioms that an editor lists under it.
fn items_about(file: &File, entity: Term) -> impl Iterator<Item = ItemId> {
    /// With more uses than this, the annotations alone are quicker and lead to the same place.
    const MANY_USES: usize = 1000;
    let is_annotated = AS_SUBJECT.iter().any(|&kind| file.has(entity, kind));
    let annotations = AS_SUBJECT.into_iter().flat_map(move |kind| file.mentions(entity, kind));
    let uses =
        EntityKind::ALL.into_iter().map(move |it| file.mentions(entity, MentionKind::Used(it)));
    let uses = uses.filter(move |uses| !is_annotated || uses.len() <= MANY_USES).flatten();
    annotations.chain(uses.filter(move |&item| file.is_about(item, entity)))
}

impl File {
    /// Where it starts to say something about the entity, its declaration aside.
    pub fn first_item_about(&self, entity: Term) -> Option<ItemId> {
        self.first(items_about(self, entity))
    }

    /// Whether the item declares the entity, or Protégé would list the item under it.
    pub fn is_about(&self, item: ItemId, entity: Term) -> bool {
        match self.axiom(item) {
            Some(axiom) => subject(self.terms(), axiom) == Some(entity),
            None => AS_SUBJECT.iter().any(|&kind| self.mentions(entity, kind).any(|it| it == item)),
        }
    }
}

fn subject(terms: &Terms, axiom: Term) -> Option<Term> {
    use Keyword::*;
    match terms.applied(axiom)? {
        (Declaration, &[entity]) => terms.applied(entity)?.1.first(),
        (
            ClassAssertion
            | ObjectPropertyAssertion
            | NegativeObjectPropertyAssertion
            | DataPropertyAssertion
            | NegativeDataPropertyAssertion,
            arguments,
        ) => arguments.get(1),
        (SubObjectPropertyOf, [chain, property]) if terms.iri_of(*chain).is_none() => {
            Some(property)
        }
        (_, arguments) => arguments.first(),
    }
    .copied()
}
