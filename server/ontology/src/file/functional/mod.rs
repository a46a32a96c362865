//! A text in functional syntax with its prefixes, header and index, kept in step under edits.

mod load;

use std::sync::OnceLock;

use owl_lsp_readers::functional::{Lowering, declared_header, declared_prefixes};
use owl_lsp_readers::reading::Header;
use owl_lsp_syntax::{
    ItemId, ItemKind, ParsedText, Prefixes, Problem, Reparsed, Span, SyntaxNode, SyntaxTree, Text,
};
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::FxHashSet;

use self::load::{Loaded, Loader, load, value_text};
use super::history::History;
use super::problems::prefix_problems;
use super::target::IndexTarget;
use crate::index::{ItemMentions, LocalNames, MentionIndex};

pub(super) struct FunctionalText {
    target: IndexTarget,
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

impl FunctionalText {
    pub fn empty(target: IndexTarget) -> FunctionalText {
        FunctionalText {
            target,
            parsed: ParsedText::default(),
            prefixes: Prefixes::default(),
            header: Header::default(),
            import_items: Vec::new(),
            index: MentionIndex::default(),
            local_names: OnceLock::new(),
        }
    }

    pub fn lowering(&self) -> Lowering<'_> {
        Lowering::new(&self.target.terms, &self.prefixes, self.target.scope)
    }

    pub fn local_names(&self) -> &LocalNames {
        self.local_names.get_or_init(|| self.index.local_names(&self.target.terms))
    }

    /// The items with this keyword, which is not that of an axiom, in order.
    pub fn header_items(&self, keyword: Keyword) -> Vec<ItemId> {
        self.parsed.non_axioms(|kind| kind == ItemKind::Parsed(keyword))
    }

    pub fn load(target: IndexTarget, text: Text) -> FunctionalText {
        let IndexTarget { ref terms, scope, name_search } = target;
        let Loaded { parsed, prefixes, index } = load(text, Loader { terms, scope, name_search });
        let mut loaded =
            FunctionalText { parsed, prefixes, index, ..FunctionalText::empty(target) };
        loaded.read_header();
        loaded
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.parsed.problems();
        problems.extend(prefix_problems(&self.parsed, &self.index));
        problems
    }

    /// Visits the nodes of `wanted` in an item, outside its annotations.
    pub fn visit_occurrences(&self, item: ItemId, wanted: Term, mut visit: impl FnMut(SyntaxNode)) {
        let Some(tree) = self.parsed.tree(item) else { return };
        let mut lowering = self.lowering();
        let is_label = tree.root().keyword() == Some(Keyword::AnnotationAssertion);
        if self.index.value(item).is_some() && !is_label {
            lowering.term_visiting(tree.root(), &mut |node, term| {
                if term == wanted {
                    visit(node);
                }
            });
        } else {
            let names = tree.root().arguments().filter(|node| node.is_iri());
            names.filter(|node| lowering.name(node.text()) == Some(wanted)).for_each(visit);
        }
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
            let mut iris = self.index.terms().filter_map(|term| self.target.terms.iri_of(term));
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
        let mut lowering = Lowering::new(&self.target.terms, &self.prefixes, self.target.scope);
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
            self.index.insert(*item, &own, || value_text(tree.root()));
            if let Some(local_names) = self.local_names.get_mut() {
                local_names.add_all(&self.target.terms, &own);
            }
            history.record_touched(own.terms());
            added_axioms.extend(own.axiom());
        }
        history.record_edit(&self.target.terms, removed_axioms, added_axioms, &self.index, now);
    }
}
