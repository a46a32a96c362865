//! Warnings about the view's file that need no reasoning. One lint is one file, with its check, its
//! words, its fixes and its tests.
//!
//! To add one, give it a code and a switch in `codes.rs`, implement `Lint`, and list it in `all`.
//! Tests then ask for its row in `docs/server.md` and its switch in the VS Code extension.
//!
//! The checks of the OBO profile judge a project's own terms across its files, and are in `obo/`.
//!
//! `unstated-equivalence` has a switch too, but needs the reasoner. It is found in `session`'s
//! `questions/equivalences.rs`, and worded in `diagnosis/conflicts.rs`.

mod deprecated_term;
mod duplicate_axiom;
mod duplicate_label;
mod illegal_punning;
mod lint;
mod multiple_texts;
mod obo;
mod remedy;
mod supersede;
mod undeclared_entity;

use owl_lsp_ontology::{ChangeTracker, Project};
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::{Node, Term};

use self::lint::{FixSite, Lint, TouchedTerm, WarningList};
use self::multiple_texts::MultipleTexts;
use self::obo::{OboProfile, ReportedFiles};
use crate::codes::{CodeTag, DiagnosticCode};
use crate::diagnostic::Diagnostic;
use crate::edits::QuickFix;
use crate::view::View;

/// Warnings that start at the same place come in this order.
fn all() -> Vec<Box<dyn Lint>> {
    vec![
        Box::<deprecated_term::DeprecatedTerm>::default(),
        Box::<duplicate_axiom::DuplicateAxiom>::default(),
        Box::<duplicate_label::DuplicateLabel>::default(),
        Box::<illegal_punning::IllegalPunning>::default(),
        Box::new(MultipleTexts::labels()),
        Box::new(MultipleTexts::definitions()),
        Box::<undeclared_entity::UndeclaredEntity>::default(),
    ]
}

/// The fixes of the warning with this code at `span`, which lies in the view's file's `item`.
pub(crate) fn fixes(
    code: DiagnosticCode,
    view: View<'_>,
    item: ItemId,
    span: Span,
) -> Vec<QuickFix> {
    let lint = all().into_iter().find(|lint| lint.code() == code);
    lint.map_or_else(Vec::new, |lint| lint.fixes(FixSite { view, item, span }))
}

/// The fixes of a finding about an entity, in the view's file. They say which is preferred.
pub(crate) fn fixes_about(
    code: DiagnosticCode,
    view: View<'_>,
    entity: Term,
    span: Span,
) -> Vec<QuickFix> {
    match code.tag() {
        Some(CodeTag::Deprecated) => supersede::fixes(view, entity, span),
        _ if code.needs_profile() => obo::fixes(view, code, entity, span),
        _ => Vec::new(),
    }
}

/// Serves one file, and after an edit checks only the terms that the edit touched.
#[derive(Default)]
pub struct Linter {
    changes: ChangeTracker,
    lints: Vec<Box<dyn Lint>>,
    profile: OboProfile,
}

#[derive(Clone, Default)]
pub struct LintWarnings {
    /// Each lint's are in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// How many more there are.
    pub unlisted: usize,
}

impl Linter {
    /// The profile then reports on all of the user's files, and not only on the view's.
    pub fn for_own_files() -> Linter {
        Linter { profile: OboProfile::new(ReportedFiles::AllOwn), ..Linter::default() }
    }

    /// Lists at most `most` warnings of each lint. It interns no term, so a reasoner that runs
    /// meanwhile numbers its own the same way every time.
    pub fn warnings(&mut self, view: View<'_>, most: usize) -> LintWarnings {
        let mut warnings = LintWarnings::default();
        self.update(view.project);
        self.profile.update(view);
        let profile_faults = self.profile.faults_in(view.file().id());
        for lint in self.lints.iter_mut().filter(|lint| view.settings.reports(lint.code())) {
            let mut list =
                WarningList::new(view, lint.code(), most, &profile_faults, &mut warnings);
            lint.warn(view, &mut list);
        }
        warnings.unlisted += self.profile.list(view, most, &mut warnings.diagnostics);
        warnings
    }

    /// Says whether the project's id ranges have changed on the disk.
    pub fn poll(&mut self) -> bool {
        self.profile.poll()
    }

    fn update(&mut self, project: Project<'_>) {
        let mut terms = match self.changes.touched(project) {
            Some(mut touched) => {
                self.lints.iter().for_each(|lint| lint.add_dependents(project, &mut touched));
                touched
            }
            None => self.start_over(project),
        };
        terms.sort_unstable();
        terms.dedup();
        let mut kinds = Vec::new();
        for term in terms {
            let touched = match project.terms().node(term) {
                Node::Iri(_) => {
                    kinds.clear();
                    kinds.extend(project.kinds(term));
                    TouchedTerm::Entity(term, &kinds)
                }
                Node::Literal { .. } => TouchedTerm::Literal(term),
                Node::Apply(keyword, _) => TouchedTerm::Axiom(term, keyword),
                _ => continue,
            };
            self.lints.iter_mut().for_each(|lint| lint.check(project, touched));
        }
    }

    /// Forgets everything, and gives the terms that can have a finding.
    fn start_over(&mut self, project: Project<'_>) -> Vec<Term> {
        let linted = project.focus();
        let mut terms = Vec::new();
        self.lints = all();
        if linted.is_functional() {
            terms.extend(linted.irregular_terms());
            let in_linted = |&term: &Term| linted.all_mentions(term).next().is_some();
            for import in project.other_files() {
                terms.extend(import.mentioned().filter(in_linted));
            }
        } else {
            self.lints.retain(|lint| lint.reads_any_syntax());
        }
        self.lints.iter_mut().for_each(|lint| lint.start(project, &mut terms));
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::Fixture;

    #[test]
    fn each_lint_has_a_switch() {
        let mut fixture = Fixture::importing(
            "Declaration(Class(:A)) Declaration(Class(:A)) SubClassOf(:B obo:GO_0000003)
         FunctionalDataProperty(obo:RO_0000050) AnnotationAssertion(rdfs:label :A \"cell\")
         AnnotationAssertion(nope:x :A \"\")",
        );
        let codes =
            |fixture: &Fixture| fixture.diagnostics().iter().map(|it| it.code).collect::<Vec<_>>();
        let all = codes(&fixture);
        assert_eq!(all.len(), 6, "{all:?}");
        for (index, code) in all.iter().enumerate() {
            assert!(code.has_switch());
            fixture.settings.lints.insert(*code, false);
            assert_eq!(codes(&fixture), all[index + 1..]);
        }
    }

    #[test]
    fn each_lint_is_listed_as_switchable() {
        for lint in all() {
            assert!(lint.code().has_switch(), "{}", lint.code());
        }
    }

    #[test]
    fn an_editor_gets_a_bounded_list_that_says_how_much_is_missing() {
        let uses: String = (0..500).map(|number| format!("SubClassOf(:A :B{number})\n")).collect();
        let found = Fixture::alone(&format!("Declaration(Class(:A))\n{uses}")).diagnostics();
        assert_eq!(found.len(), 101);
        assert!(found[0].message.starts_with("400 more problems"), "{}", found[0].message);
    }
}
