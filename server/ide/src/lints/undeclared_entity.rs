//! `undeclared-entity`: an entity is used as a kind that no file declares it to be.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_syntax::{ItemId, ItemKind, excerpt};
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::illegal_punning::rival;
use super::lint::{FindingsByTerm, FixSite, Lint, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::edits::{QuickFix, line_after};
use crate::entities::occurrences::replace;
use crate::entities::spelling::{self, Speller};
use crate::view::View;
use crate::words::count;

#[derive(Default)]
pub struct UndeclaredEntity {
    findings: FindingsByTerm<UndeclaredUse>,
    speller: Speller,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct UndeclaredUse {
    entity: Term,
    kind: EntityKind,
}

impl Lint for UndeclaredEntity {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::UndeclaredEntity
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        match touched {
            TouchedTerm::Entity(entity, kinds) => {
                self.findings.set(entity, first_uses(project, entity, kinds))
            }
            TouchedTerm::Axiom(_, Keyword::Declaration) => self.speller.forget(),
            _ => {}
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let declares = |kind| view.file().declaration_count(kind) > 0;
        let declares_anything = EntityKind::ALL.into_iter().any(declares);
        // OWL does not demand that individuals be declared.
        let declares_individuals = declares(EntityKind::Individual);
        let due = self.findings.iter().filter(|(_, found)| match found.kind {
            EntityKind::Individual => declares_individuals,
            _ => declares_anything,
        });
        // The declaration may be in that import, so only a likely misspelling is reported.
        let lacks_an_import = view.project.imports().iter().any(|import| import.target.is_err());
        let mut spelling = self.speller.round(view.project);
        list.add(due, |writer, item, UndeclaredUse { entity, kind }| {
            let meant = spelling.meant(entity, kind);
            (meant.is_some() || !lacks_an_import).then(|| {
                writer.at_entity(item, entity, Some(kind), message(view, entity, kind, meant))
            })
        });
    }

    fn fixes(&self, site: FixSite<'_>) -> Vec<QuickFix> {
        let Some((entity, kind)) = site.entity() else { return Vec::new() };
        respell(site, entity, kind).into_iter().chain([declare(site, entity, kind)]).collect()
    }
}

/// A kind that another excludes is left to `illegal-punning`.
fn first_uses(
    project: Project<'_>,
    entity: Term,
    kinds: &[EntityKind],
) -> Vec<(ItemId, UndeclaredUse)> {
    let file = project.focus();
    let is_undeclared = |&kind: &EntityKind| {
        rival(kind, kinds).is_none()
            && !project.has(entity, MentionKind::Declared(kind))
            && !project.terms().iri_of(entity).is_some_and(is_built_in)
    };
    let first_use = |kind| {
        let item = file.first(file.mentions(entity, MentionKind::Used(kind)))?;
        Some((item, UndeclaredUse { entity, kind }))
    };
    kinds.iter().copied().filter(is_undeclared).filter_map(first_use).collect()
}

/// `meant` is the entity that this one probably misspells.
fn message(view: View<'_>, entity: Term, kind: EntityKind, meant: Option<Term>) -> String {
    let name = view.written_with_label(entity);
    let mut kinds = EntityKind::ALL.into_iter();
    let mut message =
        match kinds.find(|&other| view.project.has(entity, MentionKind::Declared(other))) {
            Some(other) => {
                format!(
                    "{name} is declared as {}, but not as {}",
                    other.with_article(),
                    kind.with_article()
                )
            }
            None => format!("the {} {name} is not declared", kind.noun()),
        };
    let others = view.file().mentions(entity, MentionKind::Used(kind)).len().saturating_sub(1);
    if others > 0 {
        message += &format!(" (used here and in {})", count(others, "other axiom", "other axioms"));
    }
    if let Some(meant) = meant {
        message += &format!("; did you mean {}?", view.written_with_label(meant));
    }
    message
}

fn respell(
    FixSite { view, item, .. }: FixSite<'_>,
    entity: Term,
    kind: EntityKind,
) -> Option<QuickFix> {
    let (file, meant) = (view.file(), spelling::meant(view.project, entity, kind)?);
    let is_also_other = view.project.kinds(entity).any(|other| other != kind);
    let mut edits = replace(file, entity, view.iri(meant)).ok()?;
    edits.retain(|edit| !is_also_other || file.span(item).touches(edit.span.start));
    Some(QuickFix::new(format!("Change to {}", view.written_with_label(meant)), edits))
}

fn declare(FixSite { view, item, .. }: FixSite<'_>, entity: Term, kind: EntityKind) -> QuickFix {
    let written = view.written(entity);
    let declaration = format!("Declaration({}({written}))", kind.keyword().as_str());
    let previous = preceding_declaration(view, entity, kind).unwrap_or(item);
    let title = format!("Declare `{}` as {}", excerpt(&written), kind.with_article());
    QuickFix::new(title, vec![line_after(view.file(), previous, &declaration)])
}

/// Protégé sorts declarations by kind and then by IRI, so this place keeps its next diff small.
fn preceding_declaration(view: View<'_>, entity: Term, kind: EntityKind) -> Option<ItemId> {
    let file = view.file();
    let declarations = file.parsed().items().filter_map(|item| {
        if file.parsed().kind(item) != ItemKind::Parsed(Keyword::Declaration) {
            return None;
        }
        let (_, declared) = view.terms().applied(file.axiom(item)?)?;
        let (keyword, named) = view.terms().applied(*declared.first()?)?;
        let is_same_kind = keyword == kind.keyword();
        Some((is_same_kind, is_same_kind && view.iri(*named.first()?) < view.iri(entity), item))
    });
    declarations
        .max_by_key(|&(is_same_kind, sorts_before, _)| (is_same_kind, sorts_before))
        .map(|(.., item)| item)
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    const MISSPELT: &str = "
Declaration(Class(:Ant))
Declaration(Class(:Penguin))
Declaration(ObjectProperty(:eats))
SubClassOf(:Pengiun :Ant)
#          ^^^^^^^^ undeclared-entity: the class `:Pengiun` is not declared \
           (used here and in 1 other axiom); did you mean `:Penguin`?
SubClassOf(:Ant :Pengiun)
";

    #[test]
    fn a_misspelt_name_is_respelt_everywhere() {
        let text = check(Fixture::alone, MISSPELT).mended("Change to `:Penguin`");
        assert!(!text.contains("Pengiun"));
    }

    #[test]
    fn a_new_declaration_goes_where_it_sorts() {
        let text = check(Fixture::alone, MISSPELT).mended("Declare `:Pengiun` as a class");
        assert!(
            text.contains("(:Ant))\nDeclaration(Class(:Pengiun))\nDeclaration(Class(:Penguin))")
        );
    }

    #[test]
    fn an_id_is_corrected_only_where_one_candidate_stands_out() {
        check(
            Fixture::importing,
            "
Declaration(Class(:A))
SubClassOf(:A obo:GO_000002)
#             ^^^^^^^^^^^^^ undeclared-entity: the class `obo:GO_000002` is not declared; \
              did you mean `obo:GO_0000002` (cell membrane)?
SubClassOf(:A :GO_0000002)
#             ^^^^^^^^^^^ undeclared-entity: the class `:GO_0000002` is not declared; \
              did you mean `obo:GO_0000002` (cell membrane)?
SubClassOf(:A obo:GO_0000009)
#             ^^^^^^^^^^^^^^ undeclared-entity: the class `obo:GO_0000009` is not declared
SubClassOf(:A obo:RO_0000050)
#             ^^^^^^^^^^^^^^ undeclared-entity: `obo:RO_0000050` (part of) is declared as \
              an object property, but not as a class
",
        );
    }

    #[test]
    fn another_number_is_never_suggested() {
        check(
            Fixture::alone,
            "
Declaration(Class(obo:BFO_0000030))
Declaration(Class(:Type1Diabetes))
SubClassOf(:Type1Diabetes obo:BFO_0000003)
#                         ^^^^^^^^^^^^^^^ undeclared-entity: the class `obo:BFO_0000003` is not \
                          declared
SubClassOf(:Type2Diabetes obo:BFO_0000030)
#          ^^^^^^^^^^^^^^ undeclared-entity: the class `:Type2Diabetes` is not declared
",
        );
    }

    #[test]
    fn declarations_are_not_demanded_where_none_are_due() {
        check(Fixture::importing, "SubClassOf(:A :B)");
        check(
            Fixture::importing,
            "
Declaration(Class(:A))
ClassAssertion(:A :i)
SubClassOf(:A obo:GO_0000001)
SubClassOf(:A owl:Thing)
",
        );
    }

    #[test]
    fn while_an_import_is_missing_only_misspellings_are_reported() {
        check(
            Fixture::alone,
            "
Import(<urn:gone>)
^^^^^^^^^^^^^^^^^^ missing-import: cannot find the import <urn:gone>: download it, \
                   or map it to a local file in catalog-v001.xml
Declaration(Class(:Bird))
SubClassOf(:Brid :Elsewhere)
#          ^^^^^ undeclared-entity: the class `:Brid` is not declared; did you mean `:Bird`?
",
        );
    }
}
