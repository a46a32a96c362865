//! Warnings about the root file that need no reasoning.
//!
//! Each finding is filed under one term, and is looked for again only when an edit touches that
//! term. Its item stays valid until then, since reparsing an item touches all that it mentions.

mod declarations;
mod deprecation;
mod duplicates;
mod fixes;
mod prefixes;
mod spelling;
mod wording;

use owl_lsp_ontology::{ChangeTracker, FileId, Project};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};
use rustc_hash::FxHashMap;

pub use self::fixes::fixes;
use crate::diagnostics::Diagnostic;
use crate::view::View;

pub mod codes {
    pub const UNDECLARED_ENTITY: &str = "undeclared-entity";
    pub const ILLEGAL_PUNNING: &str = "illegal-punning";
    pub const DEPRECATED_TERM: &str = "deprecated-term";
    pub const DUPLICATE_AXIOM: &str = "duplicate-axiom";
    pub const DUPLICATE_LABEL: &str = "duplicate-label";
}

/// Something amiss in an item of the root file.
#[derive(Clone, Copy)]
struct Finding {
    item: ItemId,
    fault: Fault,
}

#[derive(Clone, Copy)]
enum Fault {
    Undeclared { entity: Term, kind: EntityKind },
    Punned { entity: Term, kind: EntityKind, other_kind: EntityKind, other: (FileId, ItemId) },
    Deprecated { entity: Term },
    Repeated { first: ItemId },
    SharedLabel { entity: Term, other_entity: Term, other: (FileId, ItemId) },
}

impl Fault {
    fn code(self) -> &'static str {
        match self {
            Fault::Undeclared { .. } => codes::UNDECLARED_ENTITY,
            Fault::Punned { .. } => codes::ILLEGAL_PUNNING,
            Fault::Deprecated { .. } => codes::DEPRECATED_TERM,
            Fault::Repeated { .. } => codes::DUPLICATE_AXIOM,
            Fault::SharedLabel { .. } => codes::DUPLICATE_LABEL,
        }
    }
}

/// Serves one root file.
#[derive(Default)]
pub struct Linter {
    watcher: ChangeTracker,
    findings: FxHashMap<Term, Vec<Finding>>,
    shapes: duplicates::Shapes,
    speller: spelling::Speller,
}

#[derive(Clone, Default)]
pub struct Warnings {
    /// Each lint's are in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// How many more there are.
    pub unlisted: usize,
}

impl Linter {
    /// Lists the first `most` warnings of each lint. It interns no term, so a reasoner that runs
    /// meanwhile numbers its own the same way every time.
    pub fn warnings(&mut self, view: View<'_>, most: usize) -> Warnings {
        let mut warnings = Warnings::default();
        if !view.root().is_functional() {
            return warnings;
        }
        self.update(view.project);
        let habits = declarations::Habits::of(view.project);
        let is_reported = |finding: &&Finding| {
            view.settings.lint(finding.fault.code())
                && match finding.fault {
                    Fault::Undeclared { kind, .. } => habits.expects_declaration(kind),
                    Fault::Deprecated { .. } => deprecation::is_live(view.project, finding.item),
                    _ => true,
                }
        };
        let mut findings: Vec<Finding> =
            self.findings.values().flatten().filter(is_reported).copied().collect();
        let place =
            |finding: &Finding| (finding.fault.code(), view.root().span(finding.item).start);
        findings.sort_by_cached_key(|finding| (place(finding), finding.entity()));
        let mut writer = wording::Writer::new(view);
        let mut suggestions = self.speller.session(view.project);
        for run in findings.chunk_by(|a, b| a.fault.code() == b.fault.code()) {
            let before = warnings.diagnostics.len();
            for &finding in run.iter().take(most) {
                let meant = match finding.fault {
                    Fault::Undeclared { entity, kind } => match suggestions.meant(entity, kind) {
                        None if habits.lacks_an_import => continue,
                        meant => meant,
                    },
                    _ => None,
                };
                warnings.diagnostics.push(writer.warning(finding, meant));
            }
            if warnings.diagnostics.len() - before == most {
                warnings.unlisted += run.len() - most;
            }
        }
        warnings
    }

    fn update(&mut self, project: Project<'_>) {
        let mut terms = match self.watcher.touched(project) {
            Some(touched) => with_dependents(project, touched),
            None => self.start_over(project),
        };
        terms.sort_unstable();
        terms.dedup();
        for term in terms {
            let found = match project.terms().node(term) {
                Node::Iri(_) => {
                    let mut found = declarations::check(project, term);
                    found.extend(deprecation::check(project, term));
                    found.extend(duplicates::assertions(project.root_file(), term));
                    found
                }
                Node::Literal { .. } => duplicates::labels(project, term),
                Node::Apply(keyword, _) => {
                    if keyword == Keyword::Declaration {
                        self.speller.forget();
                    }
                    let alike = self.shapes.update(project.root_file(), term);
                    for axiom in &alike {
                        self.findings.remove(axiom);
                    }
                    self.findings.remove(&term);
                    if let Some(&first) = alike.first() {
                        self.file(first, duplicates::axioms(project.root_file(), &alike));
                    }
                    continue;
                }
                _ => continue,
            };
            self.file(term, found);
        }
    }

    fn file(&mut self, term: Term, found: Vec<Finding>) {
        match found.is_empty() {
            true => drop(self.findings.remove(&term)),
            false => drop(self.findings.insert(term, found)),
        }
    }

    /// Forgets everything, and gives the terms that can have a finding.
    fn start_over(&mut self, project: Project<'_>) -> Vec<Term> {
        let root = project.root_file();
        self.findings.clear();
        self.speller.forget();
        let mut terms: Vec<Term> = root.irregular_terms().collect();
        self.shapes = duplicates::Shapes::of(root, &mut terms);
        let in_root = |&term: &Term| root.all_mentions(term).next().is_some();
        for file in project.each_file() {
            if file.id() != root.id() {
                terms.extend(file.mentioned().filter(in_root));
            }
            for label in
                file.label_texts().filter(|&label| duplicates::has_language(project, label))
            {
                terms.extend(
                    duplicates::twin(project, label).iter().flat_map(|&twin| [twin, label]),
                );
            }
        }
        terms
    }
}

/// Whether two labels clash also depends on their entities, and on the label's other spelling.
fn with_dependents(project: Project<'_>, mut terms: Vec<Term>) -> Vec<Term> {
    let labels = |&term: &Term| project.each_file().flat_map(move |file| file.labels(term));
    terms.extend(terms.iter().flat_map(labels).collect::<Vec<_>>());
    terms.extend(
        terms.iter().filter_map(|&term| duplicates::twin(project, term)).collect::<Vec<_>>(),
    );
    terms
}

impl Finding {
    fn entity(self) -> Option<(Term, Option<EntityKind>)> {
        match self.fault {
            Fault::Undeclared { entity, kind } | Fault::Punned { entity, kind, .. } => {
                Some((entity, Some(kind)))
            }
            Fault::Deprecated { entity } | Fault::SharedLabel { entity, .. } => {
                Some((entity, None))
            }
            Fault::Repeated { .. } => None,
        }
    }
}
