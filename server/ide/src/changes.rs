//! Changes of a file's axioms to edits of its text. Repairs and refactorings go through here.

use std::cell::OnceCell;

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_readers::editing::EditedFile;
pub use owl_lsp_readers::editing::{AnnotatedAxiom, Change, Editor, Replacement};
use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_syntax::{ItemId, ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Term, vocabulary};

/// The edits are in order and do not overlap. An error is a sentence without its full stop.
pub fn edits_for(
    project: Project<'_>,
    file: &File,
    changes: &[Change],
) -> Result<Vec<Replacement>, String> {
    editor(project, file)?.edits(changes)
}

/// For several lists of changes to one file, which is then outlined only once.
pub fn editor<'a>(project: Project<'a>, file: &'a File) -> Result<Editor<'a>, String> {
    if file.is_being_read() {
        return Err(format!("{} is still being read", file.name()));
    }
    let (has_kind, is_damaged) = Default::default();
    Editor::new(file.source_text(), Box::new(FileInProject { project, file, has_kind, is_damaged }))
}

struct FileInProject<'a> {
    project: Project<'a>,
    file: &'a File,
    has_kind: [OnceCell<bool>; EntityKind::ALL.len()],
    is_damaged: OnceCell<bool>,
}

impl<'a> FileInProject<'a> {
    fn others(&self) -> impl Iterator<Item = &'a File> + '_ {
        self.project.each_file().filter(|other| other.id() != self.file.id())
    }
}

/// Those as which the file declares or uses `iri`.
pub(crate) fn kinds_in(file: &File, iri: Term) -> EntityKinds {
    let mut kinds = EntityKinds::default();
    let has = |&kind: &_| {
        file.has(iri, MentionKind::Declared(kind)) || file.has(iri, MentionKind::Used(kind))
    };
    EntityKind::ALL.into_iter().filter(has).for_each(|kind| kinds.insert(kind));
    kinds
}

fn labels_in(file: &File, iri: Term) -> impl Iterator<Item = Term> {
    let assertions =
        file.mentions(iri, MentionKind::Labelled).filter_map(|item| file.assertion(item));
    assertions.filter(|[property, ..]| *property == vocabulary::LABEL).map(|[.., label]| label)
}

impl EditedFile for FileInProject<'_> {
    fn statement(&self, item: ItemId) -> Option<AnnotatedAxiom> {
        self.file.statement(item)
    }

    fn span(&self, item: ItemId) -> Span {
        self.file.span(item)
    }

    fn spans_of(&self, item: ItemId, part: Term) -> Vec<Span> {
        self.file.spans_of(item, part)
    }

    fn items_mentioning(&self, iri: Term) -> Vec<ItemId> {
        self.file.in_order(self.file.all_mentions(iri))
    }

    fn labels(&self, iri: Term) -> Vec<Term> {
        labels_in(self.file, iri).collect()
    }

    fn label_elsewhere(&self, iri: Term) -> Option<&str> {
        self.project.best_text(self.others().flat_map(|file| labels_in(file, iri)), "en")
    }

    fn kinds(&self, iri: Term) -> EntityKinds {
        kinds_in(self.file, iri)
    }

    fn kinds_elsewhere(&self, iri: Term) -> EntityKinds {
        self.others()
            .map(|file| kinds_in(file, iri))
            .fold(EntityKinds::default(), EntityKinds::union)
    }

    fn is_declared(&self, iri: Term, kind: EntityKind) -> bool {
        self.project.has(iri, MentionKind::Declared(kind))
    }

    fn has_kind(&self, kind: EntityKind) -> bool {
        let is_used =
            || self.file.entities().any(|iri| self.file.has(iri, MentionKind::Used(kind)));
        *self.has_kind[kind as usize]
            .get_or_init(|| self.file.declaration_count(kind) > 0 || is_used())
    }

    fn is_damaged(&self) -> bool {
        *self
            .is_damaged
            .get_or_init(|| self.file.problems().iter().any(|it| it.kind == ProblemKind::Syntax))
    }
}
