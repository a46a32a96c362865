//! `deprecated-term`: an axiom uses an entity that is marked as deprecated.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::lint::{FindingsByTerm, FixSite, Lint, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::edits::{QuickFix, Replacement};
use crate::entities::annotations::successor;
use crate::view::View;

/// A finding is the deprecated entity.
#[derive(Default)]
pub struct DeprecatedTerm(FindingsByTerm<Term>);

impl Lint for DeprecatedTerm {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::DeprecatedTerm
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        if let TouchedTerm::Entity(entity, _) = touched {
            self.0.set(entity, deprecated_uses(project, entity));
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let live = self.0.iter().filter(|&(item, _)| is_live(view.project, item));
        list.add(live, |writer, item, entity| {
            Some(writer.at_entity(item, entity, None, message(view, entity)))
        });
    }

    fn fixes(&self, site: FixSite<'_>) -> Vec<QuickFix> {
        Vec::from_iter(
            site.entity().and_then(|(entity, _)| supersede(site.view, entity, site.item)),
        )
    }
}

/// Each logical axiom that uses the entity. An annotation property may stand on every line, so
/// only its first use is reported.
fn deprecated_uses(project: Project<'_>, entity: Term) -> Vec<(ItemId, Term)> {
    if !project.is_deprecated(entity) {
        return Vec::new();
    }
    let file = project.focus();
    let uses = |kind| file.mentions(entity, MentionKind::Used(kind));
    let logical =
        EntityKind::ALL.into_iter().filter(|&kind| kind != EntityKind::AnnotationProperty);
    let annotating = uses(EntityKind::AnnotationProperty).filter(|&item| {
        use Keyword::*;
        use owl_lsp_syntax::ItemKind::Parsed;
        let kind = file.parsed().kind(item);
        !matches!(
            kind,
            Parsed(SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange)
        )
    });
    let items = file.in_order(logical.flat_map(uses).chain(file.first(annotating)));
    items.into_iter().map(|item| (item, entity)).collect()
}

/// False for an axiom about a deprecated term, such as the one that files it under "obsolete".
fn is_live(project: Project<'_>, item: ItemId) -> bool {
    let axiom = project.focus().axiom(item).and_then(|axiom| project.terms().applied(axiom));
    let Some((keyword, arguments)) = axiom else { return true };
    let subject = arguments.get(usize::from(keyword.as_str().ends_with("Assertion")));
    !subject.is_some_and(|&subject| project.is_deprecated(subject))
}

fn message(view: View<'_>, entity: Term) -> String {
    let name = view.written_with_label(entity);
    match successor(view, entity) {
        Some(other) => {
            format!("{name} is deprecated; use {} instead", view.written_with_label(other))
        }
        None => format!("{name} is deprecated"),
    }
}

fn supersede(view: View<'_>, entity: Term, item: ItemId) -> Option<QuickFix> {
    let (file, other) = (view.file(), successor(view, entity)?);
    let names =
        file.names_in(item).into_iter().filter(|(_, name)| file.resolve(name) == Some(entity));
    let edits = names.map(|(span, _)| Replacement::new(span, view.written(other))).collect();
    Some(QuickFix::new(format!("Replace with {}", view.written_with_label(other)), edits))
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
