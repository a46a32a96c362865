//! A text in functional syntax with its prefixes, header and index, kept in step under edits.

use std::sync::{Arc, OnceLock};

use owl_lsp_readers::functional::{Header, Lowering, declared_header, declared_prefixes};
use owl_lsp_syntax::{ItemId, ItemKind, ParsedText, Prefixes, Reparsed, Span, SyntaxTree};
use owl_lsp_terms::{Keyword, Scope, Term, Terms};
use rustc_hash::FxHashSet;

use super::history::History;
use super::load::{Loaded, Loader, load};
use crate::index::{ItemMentions, LocalNames, MentionIndex, MentionKind, NameSearch};

pub(super) struct IndexedText {
    pub terms: Arc<Terms>,
    scope: Scope,
    name_search: NameSearch,
    pub parsed: ParsedText,
    pub prefixes: Prefixes,
    pub header: Header,
    /// The item of each import of the header.
    pub import_items: Vec<ItemId>,
    pub index: MentionIndex,
    /// Made on first use, since only an editor needs it.
    local_names: OnceLock<LocalNames>,
}

/// An edit changed what the names in other items mean, so the text must be loaded again.
pub(super) struct PrefixesChanged;

impl IndexedText {
    pub fn empty(terms: Arc<Terms>, scope: Scope, name_search: NameSearch) -> IndexedText {
        IndexedText {
            terms,
            scope,
            name_search,
            parsed: ParsedText::default(),
            prefixes: Prefixes::default(),
            header: Header::default(),
            import_items: Vec::new(),
            index: MentionIndex::default(),
            local_names: OnceLock::new(),
        }
    }

    pub fn lowering(&self) -> Lowering<'_> {
        Lowering::new(&self.terms, &self.prefixes, self.scope)
    }

    pub fn local_names(&self) -> &LocalNames {
        self.local_names.get_or_init(|| self.index.local_names(&self.terms))
    }

    /// The items with this keyword, which is not that of an axiom, in order.
    pub fn outline(&self, keyword: Keyword) -> Vec<ItemId> {
        self.parsed.outline(|kind| kind == ItemKind::Parsed(keyword))
    }

    /// The item's logical axiom or declaration.
    pub fn axiom(&self, item: ItemId) -> Option<Term> {
        let is_label = self.parsed.kind(item) == ItemKind::Parsed(Keyword::AnnotationAssertion);
        self.index.value(item).filter(|_| !is_label)
    }

    pub fn load(&mut self, text: String) {
        let loader =
            Loader { terms: &self.terms, scope: self.scope, name_search: self.name_search };
        let Loaded { parsed, prefixes, index } = load(text, loader);
        (self.parsed, self.prefixes, self.index) = (parsed, prefixes, index);
        self.local_names.take();
        self.read_header();
    }

    fn read_header(&mut self) {
        (self.header, self.import_items) = declared_header(&self.parsed, &self.prefixes);
    }

    /// On failure the index is still that of the text before the edit.
    pub fn edit(
        &mut self,
        span: Span,
        replacement: &str,
        history: &mut History,
        now: u64,
    ) -> Result<(), PrefixesChanged> {
        let reparsed = self.parsed.edit(span, replacement);
        let trees =
            || reparsed.removed.iter().chain(&reparsed.added).filter_map(|(_, tree)| tree.as_ref());
        let touches = |keyword| trees().any(|tree| tree.root().keyword() == Some(keyword));
        if touches(Keyword::Prefix) || touches(Keyword::Ontology) {
            let prefixes = declared_prefixes(&self.parsed);
            if self.depends_on_difference(&prefixes, trees()) {
                return Err(PrefixesChanged);
            }
            self.prefixes = prefixes;
        }
        if [Keyword::Prefix, Keyword::Ontology, Keyword::Import].into_iter().any(touches) {
            self.read_header();
        }
        self.update_index(&reparsed, history, now);
        Ok(())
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

    fn update_index(&mut self, reparsed: &Reparsed, history: &mut History, now: u64) {
        let mut lowering = Lowering::new(&self.terms, &self.prefixes, self.scope);
        let mut own = ItemMentions::default();
        let (mut removed_axioms, mut added_axioms) = (FxHashSet::default(), Vec::new());
        for (item, tree) in &reparsed.removed {
            let Some(tree) = tree else { continue };
            own.read(tree.root(), &mut lowering);
            self.index.remove(*item, &own);
            history.record_touched(own.terms());
            removed_axioms.extend(own.axiom());
        }
        for (item, tree) in &reparsed.added {
            let Some(tree) = tree else { continue };
            own.read(tree.root(), &mut lowering);
            self.index.insert(*item, tree.root(), &own);
            if let Some(local_names) = self.local_names.get_mut() {
                for &(term, mention) in &own.mentions {
                    if let MentionKind::Declared(kind) | MentionKind::Used(kind) = mention {
                        local_names.add(&self.terms, term, kind);
                    }
                }
            }
            history.record_touched(own.terms());
            added_axioms.extend(own.axiom());
        }
        history.record_edit(removed_axioms, added_axioms, &self.index, now);
    }
}
