//! Entities, expressions and axioms in Manchester syntax, so spelt that typing them gives them back.

use std::cell::RefCell;

use owl_lsp_readers::manchester::question::{QuestionForm, TypedName};
use owl_lsp_render::Notation;
use owl_lsp_render::text::printable;
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashMap;

use super::names::{Names, qualifiers};
use crate::view::View;

const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

pub struct ManchesterWriter<'a>(Names<'a>);

impl<'a> ManchesterWriter<'a> {
    pub fn new(view: View<'a>) -> ManchesterWriter<'a> {
        ManchesterWriter(Names::new(view))
    }

    /// A name is told apart from a namesake of another kind only if its place leaves the kind open.
    pub fn write(&self, term: Term) -> String {
        let names = &self.0;
        let plain = written(names, term, &|entity| names.kinds(entity).collect());
        let careful = written(names, term, &|_| EntityKind::ALL.into());
        if plain == careful || self.has_same_entities(&plain, term) { plain } else { careful }
    }

    fn has_same_entities(&self, text: &str, term: Term) -> bool {
        let (names, terms) = (&self.0, self.0.view.terms());
        let form = match terms.applied(term) {
            Some((keyword, _)) if keyword.is_axiom() => QuestionForm::Axioms,
            _ => QuestionForm::ClassExpression,
        };
        let entities = |term| {
            let mut entities = Vec::new();
            terms.for_each_entity(term, &mut |entity, kind| entities.push((entity, kind)));
            entities
        };
        let read = names.question(text, form).read();
        matches!(read.as_deref(), Ok(&[read]) if entities(read) == entities(term))
    }
}

/// The entity for a place that takes these kinds.
pub(super) fn entity_among(names: &Names<'_>, entity: Term, kinds: &[EntityKind]) -> String {
    written(names, entity, &|_| kinds.into())
}

/// `rivals` gives the kinds among which an entity's name must be its own.
fn written(names: &Names<'_>, term: Term, rivals: &dyn Fn(Term) -> Vec<EntityKind>) -> String {
    let chosen = RefCell::new(FxHashMap::default());
    let name = |entity| -> String {
        let choose = || own_name(names, entity, &rivals(entity));
        String::clone(chosen.borrow_mut().entry(entity).or_insert_with(choose))
    };
    Notation::new(names.view.terms(), &name).manchester(term)
}

fn own_name(names: &Names<'_>, entity: Term, rivals: &[EntityKind]) -> String {
    let (name, iri) = (names.view.name(entity), names.view.iri(entity));
    let meant = |text: &str, kinds| {
        let text = printable(text.trim(), usize::MAX).replace('\\', r"\\");
        names.best(&TypedName { text, is_quoted: true }, kinds).map(|it| it.entities)
    };
    if names.kinds(entity).next().is_none() {
        let is_taken = iri.starts_with(SWRLB) && meant(&name, &EntityKind::ALL).is_some();
        return if is_taken { format!("swrlb:{name}") } else { name };
    }
    let telling = qualifiers(iri).into_iter().filter(|&it| it != name);
    let mut spellings =
        [name.clone()].into_iter().chain(telling.map(|it| format!("{} ({it})", name.trim())));
    let own = spellings.find(|it| meant(it, rivals).is_some_and(|meant| meant == [entity]));
    own.unwrap_or_else(|| format!("<{iri}>"))
}
