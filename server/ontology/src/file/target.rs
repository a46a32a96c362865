//! Where a file's terms go, and what is kept of them.

use std::sync::Arc;

use owl_lsp_terms::{Scope, Terms};

use crate::index::NameSearch;

#[derive(Clone)]
pub(super) struct IndexTarget {
    pub terms: Arc<Terms>,
    /// Keeps the file's anonymous individuals apart from those of others.
    pub scope: Scope,
    pub name_search: NameSearch,
}
