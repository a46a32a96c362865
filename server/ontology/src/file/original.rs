//! The user's own text of a file in another syntax, which is indexed by its translation.

use std::path::Path;

use owl_lsp_readers::{ExternalKinds, Places, Syntax, Translation, translate};
use owl_lsp_syntax::{Problem, Text};
use url::Url;

pub(super) struct Original {
    pub text: Text,
    pub places: Places,
    pub problems: Vec<Problem>,
    pub external_kinds: ExternalKinds,
}

impl Original {
    /// Also gives the translation into functional syntax. `path` resolves relative IRIs.
    pub fn read(
        text: String,
        syntax: Syntax,
        path: Option<&Path>,
        known: &ExternalKinds,
    ) -> (Original, String) {
        let base = path.and_then(|path| Url::from_file_path(path).ok());
        let base = base.as_ref().map_or("file:///", Url::as_str);
        let Translation { functional, places, problems, external_kinds } =
            translate(&text, syntax, base, known);
        (Original { text: Text::from(text), places, problems, external_kinds }, functional)
    }
}
