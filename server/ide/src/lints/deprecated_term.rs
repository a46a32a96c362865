//! `deprecated-term`: an axiom uses an entity that is marked as deprecated. The profile shares its
//! fixes, which are in `supersede.rs`.

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::DEPRECATED;
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::FxHashMap;

use super::lint::{FindingsByTerm, Lint, ProfileFault, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Diagnostic;
use crate::entities::assertions::{is_about_annotation_property, keyword, subject};
use crate::entities::successors::{Successors, alternatives};
use crate::view::View;

/// A finding is the deprecated entity.
#[derive(Default)]
pub struct DeprecatedTerm(FindingsByTerm<Term>);

impl Lint for DeprecatedTerm {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::DeprecatedTerm
    }

    fn reads_any_syntax(&self) -> bool {
        true
    }

    fn start(&mut self, project: Project<'_>, terms: &mut Vec<Term>) {
        // Functional syntax has these among its irregular terms, or shares them with an import.
        for file in project.each_file().filter(|_| !project.focus().is_functional()) {
            let flags =
                file.mentions(DEPRECATED, MentionKind::Used(EntityKind::AnnotationProperty));
            terms.extend(flags.filter_map(|item| subject(file, item)));
        }
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        if let TouchedTerm::Entity(entity, _) = touched {
            let items = project.is_deprecated(entity).then(|| uses(project.focus(), entity));
            self.0.set(entity, items.into_iter().flatten().map(|item| (item, entity)).collect());
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let (reported, mut messages) = (list.profile_faults, FxHashMap::default());
        // One axiom may have thousands of findings.
        let mut live = FxHashMap::default();
        let due = self.0.iter().filter(|&(item, entity)| {
            *live.entry(item).or_insert_with(|| is_live(view.project, item))
                && !reported.contains(&ProfileFault::DeprecatedUse(item, entity))
        });
        list.add(due, |writer, item, entity| {
            let message = messages.entry(entity).or_insert_with(|| message(view, entity));
            let warning = writer.at_entity(item, entity, None, message.clone());
            Some(Diagnostic { entity: Some(entity), ..warning })
        });
    }
}

/// Each logical axiom that uses the entity. An annotation property may stand on every line, so
/// only its first use counts.
pub fn uses(file: &File, entity: Term) -> Vec<ItemId> {
    let uses = |kind| file.mentions(entity, MentionKind::Used(kind));
    let logical =
        EntityKind::ALL.into_iter().filter(|&kind| kind != EntityKind::AnnotationProperty);
    let annotating = uses(EntityKind::AnnotationProperty)
        .filter(|&item| !keyword(file, item).is_some_and(is_about_annotation_property));
    file.in_order(logical.flat_map(uses).chain(file.first(annotating)))
}

/// False for an axiom that is only about deprecated terms, such as the one that files a term under
/// "obsolete".
pub fn is_live(project: Project<'_>, item: ItemId) -> bool {
    let terms = project.terms();
    let axiom = project.focus().axiom(item).and_then(|axiom| terms.applied(axiom));
    let Some((keyword, arguments)) = axiom else { return true };
    if !relates_peers(keyword) {
        let subject = arguments.get(usize::from(keyword.as_str().ends_with("Assertion")));
        return !subject.is_some_and(|&subject| project.is_deprecated(subject));
    }
    let name = |&operand: &Term| match terms.applied(operand) {
        Some((Keyword::ObjectInverseOf, &[property])) => Some(property),
        Some(_) => None,
        None => Some(operand),
    };
    let mut names = arguments.iter().filter_map(name).peekable();
    names.peek().is_none() || names.any(|name| !project.is_deprecated(name))
}

/// Whether such an axiom is about each of its operands, and not just the first.
pub fn relates_peers(keyword: Keyword) -> bool {
    use Keyword::*;
    matches!(
        keyword,
        EquivalentClasses
            | DisjointClasses
            | DisjointUnion
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | EquivalentDataProperties
            | DisjointDataProperties
            | SameIndividual
            | DifferentIndividuals
    )
}

pub fn message(view: View<'_>, entity: Term) -> String {
    let Successors { replacements, suggestions } = Successors::of(view, entity);
    let names = |terms| alternatives(terms, |term| view.written_with_label(term));
    let advice = match (replacements.is_empty(), suggestions.is_empty()) {
        (false, _) => format!("; use {} instead", names(&replacements)),
        (true, false) => format!("; consider {}", names(&suggestions)),
        (true, true) => String::new(),
    };
    format!("{} is deprecated{advice}", view.written_with_label(entity))
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    #[test]
    fn a_deprecated_term_is_replaced_except_in_axioms_about_itself() {
        let fixture = check(
            Fixture::importing,
            "
SubClassOf(obo:GO_0000003 :Obsolete)
SubClassOf(:A ObjectComplementOf(obo:GO_0000003))
#                                ^^^^^^^^^^^^^^ deprecated-term: `obo:GO_0000003` (cell wall) \
                                 is deprecated; use `obo:GO_0000002` (cell membrane) instead
",
        );
        let text = fixture.mended("Replace with `obo:GO_0000002` (cell membrane)");
        assert!(text.contains("ObjectComplementOf(obo:GO_0000002)"));
    }
}
