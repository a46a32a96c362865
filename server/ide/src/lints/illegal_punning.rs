//! `illegal-punning`: an entity has two kinds that exclude each other.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::{EntityKind, Term};

use super::lint::{FindingsByTerm, FixSite, Lint, ProjectItem, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::edits::{QuickFix, Replacement, removal};
use crate::view::View;

#[derive(Default)]
pub struct IllegalPunning(FindingsByTerm<Pun>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pun {
    entity: Term,
    kind: EntityKind,
    other_kind: EntityKind,
    /// Where it has the other kind.
    other: ProjectItem,
}

impl Lint for IllegalPunning {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::IllegalPunning
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        if let TouchedTerm::Entity(entity, kinds) = touched {
            self.0.set(entity, Vec::from_iter(find(project, entity, kinds)));
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        list.add(self.0.iter(), |writer, item, pun| {
            let [here, elsewhere] = [pun.kind, pun.other_kind].map(EntityKind::with_article);
            let name = view.written_with_label(pun.entity);
            let message =
                format!("{name} is {here} here but {elsewhere} elsewhere, which OWL 2 DL forbids");
            let warning = writer.at_entity(item, pun.entity, Some(pun.kind), message);
            let other = pun.other.locate(view, pun.entity);
            Some(warning.with_related(other, format!("here it is {elsewhere}")))
        });
    }

    fn fixes(&self, site: FixSite<'_>) -> Vec<QuickFix> {
        Vec::from_iter(site.entity().and_then(|(entity, kind)| undeclare(site.view, entity, kind)))
    }
}

/// The typing constraints of OWL 2 DL, in section 5.8.1 of the structural specification.
fn exclude_each_other(one: EntityKind, other: EntityKind) -> bool {
    use EntityKind::*;
    let is_property = |kind| matches!(kind, ObjectProperty | DataProperty | AnnotationProperty);
    let is_set = |kind| matches!(kind, Class | Datatype);
    one != other && (is_property(one) && is_property(other) || is_set(one) && is_set(other))
}

/// The first of `kinds` that excludes `kind`.
pub fn rival(kind: EntityKind, kinds: &[EntityKind]) -> Option<EntityKind> {
    kinds.iter().copied().find(|&other| exclude_each_other(kind, other))
}

/// The mistake is likeliest where the kind is undeclared, and else where it is used least.
fn find(project: Project<'_>, entity: Term, kinds: &[EntityKind]) -> Option<(ItemId, Pun)> {
    let linted = project.focus();
    let is_declared = |kind| project.has(entity, MentionKind::Declared(kind));
    let uses = |kind| {
        project
            .each_file()
            .map(|file| file.mentions(entity, MentionKind::Used(kind)).len())
            .sum::<usize>()
    };
    let roles = |kind| [MentionKind::Used(kind), MentionKind::Declared(kind)];
    let in_linted =
        |&kind: &EntityKind| roles(kind).into_iter().any(|role| linted.has(entity, role));
    let punned = kinds.iter().copied().filter(|&kind| rival(kind, kinds).is_some());
    let kind =
        punned.filter(in_linted).rev().min_by_key(|&kind| (is_declared(kind), uses(kind)))?;
    let item =
        roles(kind).into_iter().find_map(|role| linted.first(linted.mentions(entity, role)))?;
    let other_kind = rival(kind, kinds)?;
    let (file, other) =
        roles(other_kind).into_iter().rev().find_map(|role| project.first_mention(entity, role))?;
    Some((item, Pun { entity, kind, other_kind, other: ProjectItem { file, item: other } }))
}

/// Where one of the two kinds is only declared, that declaration is the mistake.
fn undeclare(view: View<'_>, entity: Term, kind: EntityKind) -> Option<QuickFix> {
    let linted = view.file();
    let rivals = view.project.kinds(entity).filter(|&other| exclude_each_other(kind, other));
    let is_idle = |&kind: &EntityKind| {
        linted.has(entity, MentionKind::Declared(kind))
            && !view.project.has(entity, MentionKind::Used(kind))
    };
    let idle = [kind].into_iter().chain(rivals).find(is_idle)?;
    let items = linted.in_order(linted.mentions(entity, MentionKind::Declared(idle)));
    if !view.project.has(entity, MentionKind::Declared(kind)) {
        let (old, new) = (idle.keyword().as_str(), kind.keyword().as_str());
        let retype = |item| {
            let start = linted.tree(item)?.root().arguments().next()?.span().start;
            Some(Replacement::new(Span::new(start, start + old.len()), new))
        };
        let title = format!("Declare it as {} instead", kind.with_article());
        return Some(QuickFix::new(title, items.into_iter().filter_map(retype).collect()));
    }
    let title = format!("Remove its declaration as {}", idle.with_article());
    Some(QuickFix::new(title, items.into_iter().map(|item| removal(linted, item)).collect()))
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    #[test]
    fn the_kind_that_is_not_declared_gets_the_blame() {
        check(
            Fixture::importing,
            "
DataPropertyRange(obo:RO_0000050 xsd:int)
#                 ^^^^^^^^^^^^^^ illegal-punning: `obo:RO_0000050` (part of) is a data property \
                  here but an object property elsewhere, which OWL 2 DL forbids
#                 -> terms.ofn:8 obo:RO_0000050: here it is an object property
",
        );
    }

    #[test]
    fn a_class_may_be_an_individual_and_a_property() {
        check(Fixture::alone, "ClassAssertion(:A :A) ObjectPropertyDomain(:A :A)");
    }

    #[test]
    fn a_declaration_that_nothing_uses_is_changed_or_removed() {
        let retyped = Fixture::alone("Declaration(ObjectProperty(:p)) FunctionalDataProperty(:p)");
        assert!(
            retyped.mended("Declare it as a data property instead").contains("(DataProperty(:p))")
        );
        let twice = Fixture::alone(
            "Declaration(Class(:A))\nDeclaration(Datatype(:A))\nSubClassOf(:A owl:Thing)",
        );
        assert!(!twice.mended("Remove its declaration as a datatype").contains("Datatype"));
    }
}
