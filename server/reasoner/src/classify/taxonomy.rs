//! The inferred class hierarchy.

use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

/// Equivalent satisfiable classes, with their place in the hierarchy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TaxonomyNode {
    pub classes: Vec<Term>,
    /// Indices of the direct parent nodes.
    pub parents: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Taxonomy {
    /// Each comes after its parents.
    pub nodes: Vec<TaxonomyNode>,
    pub unsatisfiable: Vec<Term>,
}

impl Taxonomy {
    /// The node of `owl:Thing` and its equivalents, which is the only one without parents.
    pub const TOP: usize = 0;

    /// The nodes that are strictly above one of `nodes`.
    pub(crate) fn ancestors(&self, nodes: &[usize]) -> FxHashSet<usize> {
        let mut found = FxHashSet::default();
        let mut pending: Vec<usize> = nodes.to_vec();
        while let Some(node) = pending.pop() {
            pending.extend(self.nodes[node].parents.iter().filter(|&&parent| found.insert(parent)));
        }
        found
    }
}
