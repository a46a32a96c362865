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

    /// Strictly.
    pub fn is_below(&self, node: usize, wanted: usize) -> bool {
        let (mut pending, mut seen) = (Vec::new(), FxHashSet::default());
        let mut next = Some(node);
        while let Some(node) = next {
            let parents = &self.nodes[node].parents;
            if parents.contains(&wanted) {
                return true;
            }
            // A node comes after all that are above it.
            pending.extend(parents.iter().filter(|&&it| it > wanted && seen.insert(it)));
            next = pending.pop();
        }
        false
    }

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
