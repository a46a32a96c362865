//! Keeps a file's index in step with its text.

use std::sync::Arc;

use owl_lsp_readers::foreign::{Borrowed, Translation, translate};
use owl_lsp_readers::functional::Lowering;
use owl_lsp_readers::{HEAD_BYTES, Syntax};
use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Reparsed, Span, SyntaxTree, Text};
use owl_lsp_terms::{Keyword, Scope, Term, Terms};

use super::{File, FileId, FileSource, Header, Original};
use crate::MAX_FILE_BYTES;
use crate::index::{Entry, MentionKind};
use crate::load::{Loaded, Loader, declared_prefixes, load};

impl File {
    pub(crate) fn empty(id: FileId, source: FileSource, terms: Arc<Terms>, is_batch: bool) -> File {
        let Loaded { document, prefixes, index } = Loaded::default();
        File {
            id,
            source,
            terms,
            is_batch,
            syntax: Syntax::Functional,
            document,
            prefixes,
            index,
            directory: Default::default(),
            last_edit: 0,
            original: None,
            notes: Vec::new(),
            revision: 0,
            edited_at: Default::default(),
            header: Header::default(),
            import_items: Vec::new(),
            journal: Default::default(),
            stamp: None,
        }
    }

    /// Reads `text` afresh. `note` is a problem that came up while decoding it.
    pub(crate) fn set_text(&mut self, text: String, note: Option<Problem>, clock: u64) {
        self.edited_at.clear();
        self.notes = note.into_iter().collect();
        self.syntax = Syntax::of(&text);
        let borrowed = self.original.take().map(|original| original.borrowed).unwrap_or_default();
        if text.len() > MAX_FILE_BYTES {
            let message = "this file is larger than the limit of 1 GiB, so it is not read";
            self.notes.push(Problem::error(ProblemKind::Limit, Span::default(), message));
            self.read_functional("Ontology()".into(), clock);
        } else if self.is_functional() {
            self.read_functional(text, clock);
        } else {
            self.read_foreign(text, &borrowed, clock);
        }
    }

    fn read_foreign(&mut self, text: String, known: &Borrowed, clock: u64) {
        let base = self.path().and_then(|path| url::Url::from_file_path(path).ok());
        let base = base.as_ref().map_or("file:///", url::Url::as_str);
        let mut translation = translate(&text, self.syntax, base, known);
        self.original = None;
        self.read_functional(translation.functional(), clock);
        let Translation { places, problems, borrowed, .. } = translation;
        self.original = Some(Original { text: Text::from(text), places, problems, borrowed });
    }

    /// The IRIs whose kind this file leaves to others, with the kinds that it was read with.
    pub(crate) fn borrowed(&self) -> Option<&Borrowed> {
        self.original.as_ref().map(|original| &original.borrowed)
    }

    pub(crate) fn translate_again(&mut self, known: &Borrowed, clock: u64) {
        self.read_foreign(self.text().to_string(), known, clock);
    }

    fn read_functional(&mut self, text: String, clock: u64) {
        let loader = Loader {
            terms: &self.terms,
            scope: Scope::of_file(self.id.0),
            skips_names: self.is_batch,
        };
        let Loaded { document, prefixes, index } = load(text, loader);
        (self.document, self.prefixes, self.index) = (document, prefixes, index);
        self.directory.take();
        self.read_header();
        self.journal.restart(clock);
        self.revision = clock;
    }

    fn read_header(&mut self) {
        let iris = |item| {
            let names = self.names_in(item).into_iter();
            names.filter_map(|(_, name)| self.prefixes.expand(&name)).map(move |iri| (iri, item))
        };
        let own = self.outline(Keyword::Ontology).into_iter().take(1).flat_map(iris);
        let own = own.map(|(iri, _)| iri).collect();
        let (imports, items) = self.outline(Keyword::Import).into_iter().flat_map(iris).unzip();
        (self.header, self.import_items) = (Header { iris: own, imports }, items);
    }

    pub(crate) fn expect_edits(&mut self) {
        if self.is_functional() {
            self.document.expect_edits();
        }
    }

    pub(crate) fn edit(&mut self, span: Span, replacement: &str, clock: u64) {
        self.expect_edits();
        let mut text = self.text().clone();
        let span = text.clamp(span);
        text.replace(span, replacement);
        self.last_edit = span.start;
        let is_large = span.len() + replacement.len() > (64 << 10).max(text.len() / 32);
        let changes_syntax = span.start < HEAD_BYTES
            && Syntax::of(&text.slice(Span::new(0, HEAD_BYTES))) != self.syntax;
        if is_large || changes_syntax || !self.is_functional() || text.len() > MAX_FILE_BYTES {
            return self.reread(text.to_string(), clock);
        }
        self.notes.clear();
        let change = self.document.edit(span, replacement);
        let trees =
            || change.removed.iter().chain(&change.added).filter_map(|(_, tree)| tree.as_ref());
        let touches = |keyword| trees().any(|tree| tree.root().keyword() == Some(keyword));
        if touches(Keyword::Prefix) || touches(Keyword::Ontology) {
            let prefixes = declared_prefixes(&self.document);
            if self.depends_on_difference(&prefixes, trees()) {
                return self.reread(text.to_string(), clock);
            }
            self.prefixes = prefixes;
        }
        if [Keyword::Prefix, Keyword::Ontology, Keyword::Import].into_iter().any(touches) {
            self.read_header();
        }
        self.apply(&change, clock);
        self.revision = clock;
    }

    /// Whether some item would be read differently under `prefixes`.
    fn depends_on_difference<'a>(
        &self,
        prefixes: &Prefixes,
        mut reparsed: impl Iterator<Item = &'a SyntaxTree>,
    ) -> bool {
        if *prefixes == self.prefixes {
            return false;
        }
        let is_header = |tree: &SyntaxTree| {
            matches!(tree.root().keyword(), Some(Keyword::Prefix | Keyword::Ontology))
        };
        // A new name matters only to items that lacked a prefix, and a changed one only if
        // some mentioned IRI lies in its old namespace.
        let is_in_use = |namespace: &str| {
            let mut iris = self.index.terms().filter_map(|term| self.terms.iri_of(term));
            iris.any(|iri| iri.starts_with(namespace))
        };
        !reparsed.all(is_header)
            || !self.index.problems.is_empty()
            || self
                .prefixes
                .iter()
                .any(|(name, old)| prefixes.get(name) != Some(old) && is_in_use(old))
    }

    /// Reads the edited text afresh, and still knows which axioms are new.
    fn reread(&mut self, text: String, clock: u64) {
        let (old, mut edited_at) =
            (std::mem::take(&mut self.index), std::mem::take(&mut self.edited_at));
        self.set_text(text, None, clock);
        edited_at.retain(|&axiom, _| self.has(axiom, MentionKind::Axiom));
        let added = self.index.axioms().filter(|&axiom| !old.has(axiom, MentionKind::Axiom));
        edited_at.extend(added.map(|axiom| (axiom, clock)));
        self.edited_at = edited_at;
    }

    fn apply(&mut self, change: &Reparsed, clock: u64) {
        let mut lowering = Lowering::new(&self.terms, &self.prefixes, Scope::of_file(self.id.0));
        let mut entry = Entry::default();
        let mut removed_axioms = rustc_hash::FxHashSet::<Term>::default();
        for (item, tree) in &change.removed {
            let Some(tree) = tree else { continue };
            entry.read(tree.root(), &mut lowering);
            self.index.remove(*item, &entry);
            self.journal.record(entry.mentions.iter().map(|&(term, _)| term));
            removed_axioms.extend(entry.axiom());
        }
        for (item, tree) in &change.added {
            let Some(tree) = tree else { continue };
            entry.read(tree.root(), &mut lowering);
            self.index.insert(*item, tree.root(), &entry);
            if let Some(directory) = self.directory.get_mut() {
                for &(term, role) in &entry.mentions {
                    if let MentionKind::Declared(kind) | MentionKind::Used(kind) = role {
                        directory.add(&self.terms, term, kind);
                    }
                }
            }
            self.journal.record(entry.mentions.iter().map(|&(term, _)| term));
            if let Some(axiom) = entry.axiom().filter(|axiom| !removed_axioms.contains(axiom)) {
                self.edited_at.insert(axiom, clock);
            }
        }
        for axiom in removed_axioms {
            if !self.has(axiom, MentionKind::Axiom) {
                self.edited_at.remove(&axiom);
            }
        }
    }
}
