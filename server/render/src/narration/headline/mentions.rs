//! Whether words name an entity.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, EntityKind, Term, Terms, vocabulary};

use crate::english::English;
use crate::english::grammar::has_word;
use crate::narration::used_part::UsedPart;

/// Those that are the user's own.
pub(super) fn entities(terms: &Terms, part: &UsedPart) -> Vec<(Term, EntityKind)> {
    let category = |index| match part {
        UsedPart::Axiom(keyword, _) => Parameters::of(*keyword, Category::Item).argument(index),
        UsedPart::Assertion { .. } if index == 0 => Some(Category::Individual),
        _ => Some(Category::ClassExpression),
    };
    let mut found = Vec::new();
    for (index, operand) in part.operands().into_iter().enumerate() {
        let Some(category) = category(index) else { continue };
        terms.for_each_iri(operand, category, &mut |iri, category| {
            let is_own = !terms.iri_of(iri).is_some_and(vocabulary::is_built_in);
            found.extend(category.entity_kind().filter(|_| is_own).map(|kind| (iri, kind)));
        });
    }
    found
}

/// A property also counts as its noun or its verb.
pub(super) fn mentions(english: English, text: &str, entity: Term, kind: EntityKind) -> bool {
    let name = english.name(entity);
    let is_word_at = |part: &str, at: usize| {
        let continues = |character: char| character.is_alphanumeric() || "_-".contains(character);
        !part[..at].ends_with(continues) && !part[at + name.len()..].starts_with(continues)
    };
    let is_in = |part: &str| part.match_indices(&name).any(|(at, _)| is_word_at(part, at));
    let has_stem = |sort| has_word(text, &[&format!(" {}", english.property(entity, sort).stem())]);
    match kind {
        _ if name.contains('\'') && text.contains(&name) => true,
        // A word of a longer label does not count.
        _ if text.split('\'').step_by(2).any(is_in) => true,
        EntityKind::ObjectProperty => has_stem(Sort::Object),
        EntityKind::DataProperty => has_stem(Sort::Data),
        _ => false,
    }
}
