//! Uses of deprecated terms.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::{Fault, Finding};

/// Each logical axiom that uses the entity. An annotation property may stand on every line, so
/// only its first use is reported.
pub(super) fn check(project: Project<'_>, entity: Term) -> Vec<Finding> {
    if !project.is_deprecated(entity) {
        return Vec::new();
    }
    let root = project.root_file();
    let uses = |kind| root.mentions(entity, MentionKind::Used(kind));
    let logical =
        EntityKind::ALL.into_iter().filter(|&kind| kind != EntityKind::AnnotationProperty);
    let annotating = uses(EntityKind::AnnotationProperty).filter(|&item| {
        use Keyword::*;
        use owl_lsp_syntax::ItemKind::Parsed;
        let kind = root.parsed().kind(item);
        !matches!(
            kind,
            Parsed(SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange)
        )
    });
    let items = root.in_order(logical.flat_map(uses).chain(root.first(annotating)));
    items.into_iter().map(|item| Finding { item, fault: Fault::Deprecated { entity } }).collect()
}

/// False for an axiom about a deprecated term, such as the one that files it under "obsolete".
pub(super) fn is_live(project: Project<'_>, item: ItemId) -> bool {
    let axiom = project.root_file().axiom(item).and_then(|axiom| project.terms().applied(axiom));
    let Some((keyword, arguments)) = axiom else { return true };
    let subject = arguments.get(usize::from(keyword.as_str().ends_with("Assertion")));
    !subject.is_some_and(|&subject| project.is_deprecated(subject))
}
