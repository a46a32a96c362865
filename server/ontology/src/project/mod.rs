//! A file together with its imports, and the questions that span them.

mod changes;
mod definition;
mod imported_entities;
mod language;
mod lookup;
mod originals;
mod problems;

use owl_lsp_readers::functional;
use owl_lsp_syntax::{ItemId, Prefixes, Problem, Span};
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Term, Terms};

pub use self::changes::{AxiomSet, ChangeTracker};
pub use self::language::is_opaque;
use self::language::{LanguageFit, best_fit};
pub use self::lookup::NameFit;
pub use self::problems::PlacedProblem;
use crate::file::{File, FileId};
use crate::imports::{Import, ImportsClosure, ImportsClosures};
use crate::index::MentionKind;
use crate::store::FileStore;

/// A root file with its imports, seen from one of them.
#[derive(Clone, Copy)]
pub struct Project<'a> {
    store: &'a FileStore,
    closures: &'a ImportsClosures,
    root: &'a File,
    focus: &'a File,
    closure: Option<&'a ImportsClosure>,
}

impl<'a> Project<'a> {
    pub(crate) fn new(
        store: &'a FileStore,
        closures: &'a ImportsClosures,
        root: FileId,
    ) -> Project<'a> {
        let file = store.file(root);
        Project { store, closures, root: file, focus: file, closure: closures.get(&root) }
    }

    /// `file` must be one of its files.
    pub fn seen_from(self, file: FileId) -> Project<'a> {
        Project { focus: self.file(file), ..self }
    }

    /// The file whose prefixes count, and which is searched first. By default it is the root.
    pub fn focus(self) -> &'a File {
        self.focus
    }

    /// All but the focus.
    pub fn other_files(self) -> impl Iterator<Item = &'a File> {
        self.each_file().filter(move |file| file.id() != self.focus.id())
    }

    /// The projects of all files that are open or loaded in the same workspace.
    pub fn all_projects(self) -> impl Iterator<Item = Project<'a>> {
        self.closures.keys().map(move |&root| Project::new(self.store, self.closures, root))
    }

    #[inline]
    pub fn root(self) -> FileId {
        self.root.id()
    }

    pub fn root_file(self) -> &'a File {
        self.root
    }

    /// The root first.
    #[inline]
    pub fn files(self) -> &'a [FileId] {
        self.closure.map_or(std::slice::from_ref(&self.root.id), |closure| &closure.files)
    }

    pub fn each_file(self) -> impl Iterator<Item = &'a File> {
        self.files().iter().map(move |&id| self.file(id))
    }

    #[inline]
    pub fn file(self, id: FileId) -> &'a File {
        self.store.file(id)
    }

    #[inline]
    pub fn terms(self) -> &'a Terms {
        self.store.terms()
    }

    pub fn prefixes(self) -> &'a Prefixes {
        self.focus.prefixes()
    }

    /// The imports of every file, followed or not.
    pub fn imports(self) -> &'a [Import] {
        self.closure.map_or(&[], |closure| &closure.imports)
    }

    /// The place of `import` in the file that holds it.
    pub fn import_span(self, import: &Import) -> Span {
        let file = self.file(import.file);
        let found = file.imports().find(|(iri, _)| *iri == import.iri);
        found.map_or_else(|| file.header_span(), |(_, span)| span)
    }

    /// The `Import` that brings in `file`, in the nearest file that `is_shown`, or else in the root.
    pub fn import_leading_to(
        self,
        mut file: FileId,
        is_shown: &dyn Fn(FileId) -> bool,
    ) -> (FileId, Span) {
        // The first import of a file is in a file that was found before it, so this ends.
        while let Some(import) = self.imports().iter().find(|import| import.target == Ok(file))
            && file != self.root()
        {
            if import.file == self.root() || is_shown(import.file) {
                return (import.file, self.import_span(import));
            }
            file = import.file;
        }
        (self.root(), self.root.header_span())
    }

    /// Whether some of its axioms are still missing or out of date.
    pub fn is_being_read(self) -> bool {
        self.each_file().any(File::is_being_read)
    }

    /// All problems to show on the root: its own, and those that its imports bring in.
    pub fn problems(self) -> Vec<Problem> {
        self.problems_shown_in(&|_| false).into_iter().map(|it| it.problem).collect()
    }

    /// As `problems`, but the files that `is_shown` keep their own, and those of their imports.
    pub fn problems_shown_in(self, is_shown: &dyn Fn(FileId) -> bool) -> Vec<PlacedProblem> {
        problems::gather(self, &|file| file == self.root() || is_shown(file))
    }

    /// Whether any file mentions `term` in this way.
    pub fn has(self, term: Term, kind: MentionKind) -> bool {
        self.each_file().any(|file| file.has(term, kind))
    }

    /// Where `axiom` is stated, in the focus if it is there.
    pub fn locate(self, axiom: Term) -> Option<(FileId, ItemId)> {
        self.first_mention(axiom, MentionKind::Axiom)
    }

    pub fn occurrences(self, axiom: Term) -> impl Iterator<Item = (FileId, ItemId)> + use<'a> {
        self.each_file().flat_map(move |file| file.items_of(axiom).map(|item| (file.id(), item)))
    }

    pub fn first_mention(self, term: Term, kind: MentionKind) -> Option<(FileId, ItemId)> {
        let mut files = [self.focus].into_iter().chain(self.other_files());
        files.find_map(|file| Some((file.id(), file.first(file.mentions(term, kind))?)))
    }

    /// The kinds as which `entity` is declared or used.
    pub fn kinds(self, entity: Term) -> impl Iterator<Item = EntityKind> + use<'a> {
        EntityKind::ALL.into_iter().filter(move |&kind| self.is_of_kind(entity, kind))
    }

    pub fn is_of_kind(self, entity: Term, kind: EntityKind) -> bool {
        self.has(entity, MentionKind::Declared(kind)) || self.has(entity, MentionKind::Used(kind))
    }

    pub fn is_deprecated(self, entity: Term) -> bool {
        self.has(entity, MentionKind::Deprecated)
    }

    /// The label in `language`, else one without a language, else in English. One in yet another
    /// language counts only for an opaque id, since a readable name serves the user better.
    pub fn label(self, entity: Term, language: &str) -> Option<&'a str> {
        let (fit, text) = best_fit(
            self.terms(),
            self.each_file().flat_map(|file| file.labels(entity)),
            language,
        )?;
        let is_readable = || self.terms().iri_of(entity).is_some_and(|iri| !is_opaque(iri));
        (fit != LanguageFit::OtherLanguage || !is_readable()).then_some(text)
    }

    /// The text of the literal that best suits `language`.
    pub fn best_text(
        self,
        literals: impl Iterator<Item = Term>,
        language: &str,
    ) -> Option<&'a str> {
        best_fit(self.terms(), literals, language).map(|(_, text)| text)
    }

    /// The label, else the last part of the IRI.
    pub fn name(self, entity: Term, language: &str) -> String {
        match (self.label(entity, language), self.terms().iri_of(entity)) {
            (Some(label), _) => label.to_owned(),
            (None, Some(iri)) => local_name(iri).to_owned(),
            (None, None) => functional::with_prefixes(self.terms(), entity, self.prefixes()),
        }
    }
}
