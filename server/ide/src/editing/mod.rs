//! What an editor asks about the text. None of it needs the reasoner.
//!
//! Offsets and spans are those of the project's root file, which must be in functional syntax.

pub mod completion;
mod cursor;
pub mod describe;
pub mod folding;
pub mod format;
pub mod hints;
mod keywords;
pub mod navigation;
pub mod rename;
mod search;
pub mod signature;
pub mod symbols;
pub mod tokens;

use owl_lsp_render::text::printable;
use owl_lsp_terms::Term;

use crate::view::View;

const LONGEST_NAME: usize = 120;

impl View<'_> {
    /// How many symbols or folds are listed. Editors ask again after every edit, and in a very
    /// large file no list could be whole, so it is kept short enough not to delay typing.
    fn longest_list(self) -> usize {
        if self.root().text().len() > 16 << 20 { 1000 } else { 5000 }
    }

    /// The entity's IRI as the root file would write it.
    pub(crate) fn written(self, entity: Term) -> String {
        self.project.prefixes().abbreviate(self.iri(entity))
    }

    /// The entity's label on one line.
    pub(crate) fn label(self, entity: Term) -> Option<String> {
        let label = self.project.label(entity, &self.settings.language)?;
        Some(printable(label.trim(), LONGEST_NAME))
    }

    /// "`obo:GO_0005623` (cell)", for a message about the text.
    pub(crate) fn written_with_label(self, entity: Term) -> String {
        let written = printable(&self.written(entity), LONGEST_NAME);
        match self.label(entity).filter(|label| !hints::says_the_same(&written, label)) {
            Some(label) => format!("`{written}` ({label})"),
            None => format!("`{written}`"),
        }
    }
}
