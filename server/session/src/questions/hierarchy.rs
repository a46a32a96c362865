//! The inferred class hierarchy, and which of its links the user stated.

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_reasoner::{Taxonomy, TaxonomyNode};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use rustc_hash::FxHashMap;

use super::inferred::InferredFact;
use crate::axioms::{StatedAxioms, StatedLinks};

const GROUPS_PER_POLL: usize = 1024;

pub struct ClassHierarchy {
    taxonomy: Arc<Taxonomy>,
    /// Each satisfiable class's node in the taxonomy.
    group_of: FxHashMap<Term, usize>,
    children: Vec<Vec<usize>>,
    stated: StatedLinks,
}

impl ClassHierarchy {
    pub(crate) fn new(
        taxonomy: Arc<Taxonomy>,
        axioms: &StatedAxioms,
        budget: &Budget,
    ) -> Result<ClassHierarchy, Interrupted> {
        let mut group_of = FxHashMap::default();
        let mut children = vec![Vec::new(); taxonomy.nodes.len()];
        for (index, group) in taxonomy.nodes.iter().enumerate() {
            if index.is_multiple_of(GROUPS_PER_POLL) {
                budget.check()?;
            }
            group_of.extend(group.classes.iter().map(|&class| (class, index)));
            for &parent in &group.parents {
                children[parent].push(index);
            }
        }

        Ok(ClassHierarchy { taxonomy, group_of, children, stated: axioms.superclasses(budget)? })
    }

    pub fn unsatisfiable(&self) -> &[Term] {
        &self.taxonomy.unsatisfiable
    }

    pub fn is_unsatisfiable(&self, class: Term) -> bool {
        class == NOTHING
            || !self.group_of.contains_key(&class) && self.unsatisfiable().contains(&class)
    }

    fn group(&self, class: Term) -> Option<&TaxonomyNode> {
        self.group_of.get(&class).map(|&index| &self.taxonomy.nodes[index])
    }

    fn members<'a>(&'a self, groups: &'a [usize]) -> impl Iterator<Item = &'a [Term]> {
        groups.iter().map(|&index| &self.taxonomy.nodes[index].classes[..])
    }

    pub fn equivalents(&self, class: Term) -> impl Iterator<Item = Term> {
        let group = self.group(class).map_or(&[][..], |group| &group.classes);
        group.iter().copied().filter(move |&other| other != class)
    }

    /// The direct parents, in groups of equivalent classes.
    pub fn parents(&self, class: Term) -> impl Iterator<Item = &[Term]> {
        self.members(self.group(class).map_or(&[], |group| &group.parents))
    }

    /// The direct satisfiable children, in groups of equivalent classes.
    pub fn children(&self, class: Term) -> impl Iterator<Item = &[Term]> {
        self.members(self.group_of.get(&class).map_or(&[], |&index| &self.children[index]))
    }

    pub fn is_stated(&self, class: Term, parent: Term) -> bool {
        parent == THING || self.stated.contains(class, parent)
    }

    pub fn inferences(&self, class: Term) -> Vec<InferredFact> {
        let equivalents = (self.equivalents(class))
            .filter(|&other| !(self.is_stated(class, other) && self.is_stated(other, class)))
            .map(|other| InferredFact::Equivalent(class, other));
        let parents = (self.parents(class))
            .filter(|group| !group.iter().any(|&parent| self.is_stated(class, parent)))
            .flatten()
            .map(|&parent| InferredFact::Subclass(class, parent));
        equivalents.chain(parents).collect()
    }
}
