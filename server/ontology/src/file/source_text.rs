//! What an editor of the file's text needs of it.

use owl_lsp_readers::editing::{AnnotatedAxiom, SourceText, statement_of};
use owl_lsp_syntax::ItemId;

use super::File;
use crate::disk;

impl File {
    pub fn source_text(&self) -> SourceText<'_> {
        SourceText {
            syntax: self.syntax(),
            text: self.text(),
            parsed: self.parsed(),
            prefixes: self.prefixes(),
            ontology_iri: self.ontology_iri(),
            terms: self.terms(),
            scope: self.target.scope,
            base: disk::base_iri(self.path()),
        }
    }

    /// The item's axiom of any kind, or annotation of the ontology, with its annotations.
    pub fn statement(&self, item: ItemId) -> Option<AnnotatedAxiom> {
        if let Some(statements) = self.content.statements() {
            let statement = statements.indexed.statements.get(item);
            let annotations = statement.annotations.to_vec();
            return Some(AnnotatedAxiom { axiom: statement.axiom, annotations });
        }
        let mut lowering = self.content.functional()?.lowering();
        statement_of(self.tree(item)?.root(), &mut lowering, self.terms())
    }
}
