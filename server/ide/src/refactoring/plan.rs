//! The changes of a refactoring, file by file, and what they come to.

use std::collections::BTreeMap;

use owl_lsp_ontology::{File, FileId, FileRole, MentionKind, Project};
use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::is_editable;
use owl_lsp_render::text::printable;
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{Delta, EntityKind, Keyword, Term};
use rustc_hash::FxHashMap;

use crate::changes::{AnnotatedAxiom, Change, editor};
use crate::edits::FileEdits;
use crate::view::View;

const LONGEST_COMMENT: usize = 200;

pub struct Refactoring {
    /// What it does, without a capital: "obsolete cell".
    pub title: String,
    pub edits: Vec<FileEdits>,
    /// What the reasoner would be told.
    pub delta: Delta,
    /// The term that goes out of use, if one does.
    pub retired: Option<Term>,
    /// The term that takes its uses.
    pub successor: Option<Term>,
    /// What can be seen without the reasoner to be wrong with it.
    pub objections: Vec<String>,
    /// A sentence for each axiom of another term that loses the retired one, and each comment.
    pub dropped: Vec<String>,
    pub warnings: Vec<String>,
}

/// Two projects may have files of one name.
fn with_its_folder(file: &File) -> String {
    let folder = file.path().and_then(|path| path.parent()?.file_name());
    folder.map_or_else(String::new, |it| format!("{}/", it.display())) + &file.name()
}

/// A refactoring also reaches the unmarked imports beside the root, which a repair leaves alone:
/// a term that is still used there would be only half changed.
pub(super) fn is_maintained(view: View<'_>, file: &File) -> bool {
    let paths = file.path().zip(view.project.root_file().path());
    view.may_edit(file.id())
        || paths.is_some_and(|(it, root)| FileRole::of(it, root) != FileRole::Foreign)
}

pub(super) struct Plan<'a> {
    view: View<'a>,
    changes: BTreeMap<FileId, Vec<Change>>,
    /// For each changed file outside the view's project, one that has it.
    other_projects: BTreeMap<FileId, Project<'a>>,
    /// The axioms that it adds to the project, or puts in the place of others.
    new_axioms: Vec<Term>,
    pub objections: Vec<String>,
    pub dropped: Vec<String>,
    pub warnings: Vec<String>,
}

impl<'a> Plan<'a> {
    pub fn new(view: View<'a>) -> Plan<'a> {
        let (objections, dropped, warnings) = Default::default();
        Plan {
            view,
            changes: BTreeMap::new(),
            other_projects: BTreeMap::new(),
            new_axioms: Vec::new(),
            objections,
            dropped,
            warnings,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// Lets it change the focus of another project.
    pub fn extend_to(&mut self, project: Project<'a>) {
        self.other_projects.insert(project.focus().id(), project);
    }

    pub fn change(&mut self, file: &File, change: Change) {
        if let Change::Add(AnnotatedAxiom { axiom, .. }) | Change::Replace(_, axiom) = change
            && !self.other_projects.contains_key(&file.id())
        {
            self.new_axioms.push(axiom);
        }
        self.changes.entry(file.id()).or_default().push(change);
    }

    pub fn add(&mut self, file: &File, keyword: Keyword, arguments: &[Term]) {
        self.change(file, Change::Add(self.view.terms().apply(keyword, arguments).into()));
    }

    pub fn declare(&mut self, file: &File, entity: Term, kind: EntityKind) {
        self.add(file, Keyword::Declaration, &[self.view.terms().apply(kind.keyword(), &[entity])]);
    }

    pub fn annotate(&mut self, file: &File, property: Term, subject: Term, value: Term) {
        self.add(file, Keyword::AnnotationAssertion, &[property, subject, value]);
        self.introduce(file, property);
    }

    /// Declares an annotation property that no file does, as Protégé would on saving.
    pub fn introduce(&mut self, file: &File, property: Term) {
        let (kind, terms) = (EntityKind::AnnotationProperty, self.view.terms());
        let declaration =
            terms.apply(Keyword::Declaration, &[terms.apply(kind.keyword(), &[property])]);
        if file.syntax() != Syntax::Obo
            && declares_its_terms(file)
            && !is_built_in(self.view.iri(property))
            && !self.view.project.has(property, MentionKind::Declared(kind))
            && !self.new_axioms.contains(&declaration)
        {
            self.declare(file, property, kind);
        }
    }

    pub fn finish(mut self, title: String) -> Result<Refactoring, String> {
        let (mut edits, mut untried) = (Vec::new(), Vec::new());
        for (&id, changes) in &self.changes {
            let other_project = self.other_projects.get(&id).copied();
            let project = other_project.unwrap_or(self.view.project);
            let file = project.file(id);
            let failure = |why| format!("cannot {title} in {}: {why}", file.name());
            let editor = editor(project, file).map_err(failure)?;
            let replacements = editor.edits(changes).map_err(failure)?;
            for comment in editor.comments_removed_by(&replacements).map_err(failure)? {
                let text = printable(file.text().slice(comment).trim(), LONGEST_COMMENT);
                let line = file.text().line_of(comment.start) + 1;
                self.dropped.push(format!("The comment at {}:{line} goes: {text}", file.name()));
            }
            untried.extend(other_project.map(|_| with_its_folder(file)));
            edits.push(FileEdits { file: id, replacements });
        }
        edits.retain(|it| !it.replacements.is_empty());
        if !untried.is_empty() {
            let files = untried.join(", ");
            self.objections.push(format!("It also changes {files}, which the trial leaves out."));
        }
        let delta = self.delta();
        let Plan { objections, dropped, warnings, .. } = self;
        let (retired, successor) = (None, None);
        Ok(Refactoring { title, edits, delta, retired, successor, objections, dropped, warnings })
    }

    /// An axiom goes only if every copy of it does.
    fn delta(&self) -> Delta {
        let (project, mut copies) = (self.view.project, FxHashMap::<Term, usize>::default());
        for (&file, changes) in
            self.changes.iter().filter(|it| !self.other_projects.contains_key(it.0))
        {
            for change in changes {
                if let Change::Remove(item) | Change::Replace(item, _) = *change
                    && let Some(axiom) = project.file(file).axiom(item)
                {
                    *copies.entry(axiom).or_default() += 1;
                }
            }
        }
        copies.retain(|&axiom, gone| *gone == project.occurrences(axiom).count());
        let mut added = self.new_axioms.clone();
        added.retain(|&it| copies.remove(&it).is_none() && !project.has(it, MentionKind::Axiom));
        let [added, removed] =
            [added, copies.into_keys().collect()].map(|mut axioms: Vec<Term>| {
                axioms.retain(|&axiom| project.terms().is_for_reasoner(axiom));
                axioms.sort_unstable();
                axioms.dedup();
                axioms
            });
        Delta { added, removed }
    }
}

pub(super) fn declares_its_terms(file: &File) -> bool {
    EntityKind::ALL.into_iter().any(|kind| file.declaration_count(kind) > 0)
}

pub(super) fn require_editable(file: &File) -> Result<(), String> {
    match is_editable(file.syntax()) {
        true => Ok(()),
        false => {
            Err(format!("{} is in {}, which is not edited", file.name(), file.syntax().name()))
        }
    }
}
