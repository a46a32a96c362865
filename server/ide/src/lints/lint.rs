//! What a lint implements, and what it is given to keep its findings and to word them.

use owl_lsp_ontology::{FileId, Project};
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::LintWarnings;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::edits::QuickFix;
use crate::entities::occurrences::place_of_use;
use crate::view::{Location, View};

/// A lint files each finding under one term, and looks for it again only when an edit touches that
/// term. The finding's item stays valid until then, since reparsing an item touches all that it
/// mentions. Places and words are worked out only for the findings that are listed.
///
/// No lint may intern a term.
pub trait Lint: Send {
    fn code(&self) -> DiagnosticCode;

    /// The others look only at functional syntax.
    fn reads_any_syntax(&self) -> bool {
        false
    }

    /// Called once, before the first `check`. `terms` are those that will be checked: in functional
    /// syntax the file's irregular terms, and those that it shares with an import. The lint adds
    /// what else it needs.
    fn start(&mut self, _project: Project<'_>, _terms: &mut Vec<Term>) {}

    /// Adds the terms whose findings depend on those that an edit touched.
    fn add_dependents(&self, _project: Project<'_>, _touched: &mut Vec<Term>) {}

    /// Brings the findings under this term up to date.
    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>);

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>);

    /// The best first.
    fn fixes(&self, _site: FixSite<'_>) -> Vec<QuickFix> {
        Vec::new()
    }
}

#[derive(Clone, Copy)]
pub enum TouchedTerm<'a> {
    /// With the kinds that the project declares it or uses it as.
    Entity(Term, &'a [EntityKind]),
    Literal(Term),
    Axiom(Term, Keyword),
}

/// A lint's findings, each with the item of the view's file that it is in.
pub struct FindingsByTerm<T>(FxHashMap<Term, Vec<(ItemId, T)>>);

impl<T> Default for FindingsByTerm<T> {
    fn default() -> Self {
        FindingsByTerm(FxHashMap::default())
    }
}

impl<T: Copy> FindingsByTerm<T> {
    /// Replaces the findings under the term.
    pub fn set(&mut self, term: Term, found: Vec<(ItemId, T)>) {
        match found.is_empty() {
            true => drop(self.0.remove(&term)),
            false => drop(self.0.insert(term, found)),
        }
    }

    /// In no order.
    pub fn iter(&self) -> impl Iterator<Item = (ItemId, T)> {
        self.0.values().flatten().copied()
    }
}

/// An item of any file of the project.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProjectItem {
    pub file: FileId,
    pub item: ItemId,
}

impl ProjectItem {
    pub fn locate(self, view: View<'_>, entity: Term) -> Location {
        Location { file: self.file, span: view.project.file(self.file).span_of(self.item, entity) }
    }
}

/// A fault in the view's file that the profile reports, and so a lint must not.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ProfileFault {
    DeprecatedUse(ItemId, Term),
    SharedLabel(ItemId),
    /// Of this entity, with the code for labels or that for definitions.
    SeveralTexts(DiagnosticCode, Term),
}

/// Takes one lint's warnings, up to a number.
pub struct WarningList<'a> {
    pub profile_faults: &'a FxHashSet<ProfileFault>,
    writer: WarningWriter<'a>,
    most: usize,
    warnings: &'a mut LintWarnings,
}

impl<'a> WarningList<'a> {
    pub fn new(
        view: View<'a>,
        code: DiagnosticCode,
        most: usize,
        profile_faults: &'a FxHashSet<ProfileFault>,
        warnings: &'a mut LintWarnings,
    ) -> WarningList<'a> {
        let writer = WarningWriter { view, code, item: None, spans: FxHashMap::default() };
        WarningList { profile_faults, writer, most, warnings }
    }

    /// Words the first findings in the order of the text, and counts the rest. Within an item they
    /// keep their own order. `word` may still drop a finding.
    pub fn add<T: Copy + Ord>(
        &mut self,
        findings: impl Iterator<Item = (ItemId, T)>,
        mut word: impl FnMut(&mut WarningWriter<'_>, ItemId, T) -> Option<Diagnostic>,
    ) {
        let (file, listed) = (self.writer.view.file(), &mut self.warnings.diagnostics);
        let mut findings: Vec<_> =
            findings.map(|(item, finding)| (file.span(item).start, finding, item)).collect();
        findings.sort_unstable();
        let before = listed.len();
        for &(_, finding, item) in findings.iter().take(self.most) {
            listed.extend(word(&mut self.writer, item, finding));
        }
        if listed.len() - before == self.most {
            self.warnings.unlisted += findings.len() - self.most;
        }
    }
}

/// Puts a lint's warnings in their places.
pub struct WarningWriter<'a> {
    view: View<'a>,
    code: DiagnosticCode,
    /// Where the entities stand in the latest item, which may have thousands of findings.
    item: Option<ItemId>,
    spans: FxHashMap<(Term, Option<EntityKind>), Span>,
}

impl WarningWriter<'_> {
    pub fn at(&self, span: Span, message: String) -> Diagnostic {
        Diagnostic::new(self.code, Severity::Warning, self.view.in_file(span), message)
    }

    /// Where the item first names the entity, as this kind if one is given.
    pub fn at_entity(
        &mut self,
        item: ItemId,
        entity: Term,
        kind: Option<EntityKind>,
        message: String,
    ) -> Diagnostic {
        let span = self.place(item, (entity, kind));
        self.at(span.unwrap_or_else(|| self.view.file().span(item)), message)
    }

    fn place(&mut self, item: ItemId, entity: (Term, Option<EntityKind>)) -> Option<Span> {
        let file = self.view.file();
        if !file.is_functional() {
            return Some(place_of_use(file, item, entity.0));
        }
        if self.item.replace(item) != Some(item) {
            self.spans = FxHashMap::default();
            for node in file.tree(item)?.root().descendants().filter(|node| node.is_iri()) {
                if let Some((entity, kind)) =
                    file.resolve(node.text()).zip(node.category().entity_kind())
                {
                    self.spans.entry((entity, Some(kind))).or_insert(node.span());
                    self.spans.entry((entity, None)).or_insert(node.span());
                }
            }
        }
        self.spans.get(&entity).copied()
    }
}

/// The place of a warning whose fixes are asked for.
#[derive(Clone, Copy)]
pub struct FixSite<'a> {
    pub view: View<'a>,
    pub item: ItemId,
    pub span: Span,
}

impl FixSite<'_> {
    /// The entity that the warning marks, and what it stands as there.
    pub fn entity(self) -> Option<(Term, EntityKind)> {
        let (file, item, span) = (self.view.file(), self.item, self.span);
        let tree = file.tree(item)?;
        let node = tree.root().descendants().find(|node| node.span() == span && node.is_iri())?;
        file.resolve(node.text()).zip(node.category().entity_kind())
    }
}
