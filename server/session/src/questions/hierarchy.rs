//! An inferred hierarchy of classes or of properties, and which of its links the user stated.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_reasoner::{Taxonomy, TaxonomyNode};
use owl_lsp_terms::{EntityKind, Keyword, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::inferred::InferredFact;
use crate::axioms::{StatedAxioms, StatedLinks};

const GROUPS_PER_POLL: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HierarchyKind {
    Classes,
    ObjectProperties,
    DataProperties,
}

use HierarchyKind::{Classes, DataProperties, ObjectProperties};

impl HierarchyKind {
    pub const ALL: [HierarchyKind; 3] = [Classes, ObjectProperties, DataProperties];

    fn choose<T>(self, for_classes: T, for_object_properties: T, for_data_properties: T) -> T {
        match self {
            Classes => for_classes,
            ObjectProperties => for_object_properties,
            DataProperties => for_data_properties,
        }
    }

    pub fn entity_kind(self) -> EntityKind {
        self.choose(EntityKind::Class, EntityKind::ObjectProperty, EntityKind::DataProperty)
    }

    pub fn top(self) -> Term {
        use vocabulary::*;
        self.choose(THING, TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY)
    }

    pub fn bottom(self) -> Term {
        use vocabulary::*;
        self.choose(NOTHING, BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY)
    }

    /// Of the axiom that puts one entity under another.
    pub fn inclusion_keyword(self) -> Keyword {
        self.choose(Keyword::SubClassOf, Keyword::SubObjectPropertyOf, Keyword::SubDataPropertyOf)
    }

    pub fn inclusion(self, terms: &Terms, child: Term, parent: Term) -> Goal {
        Goal::Entailed(terms.apply(self.inclusion_keyword(), &[child, parent]))
    }

    pub fn equivalence(self, terms: &Terms, one: Term, other: Term) -> Goal {
        use Keyword::*;
        let keyword =
            self.choose(EquivalentClasses, EquivalentObjectProperties, EquivalentDataProperties);
        Goal::Entailed(terms.apply(keyword, &[one, other]))
    }

    pub fn emptiness(self, terms: &Terms, entity: Term) -> Goal {
        match self {
            Classes => Goal::Unsatisfiable(entity),
            _ => self.inclusion(terms, entity, self.bottom()),
        }
    }
}

/// What is said of classes here holds for properties alike.
pub struct ClassHierarchy {
    kind: HierarchyKind,
    taxonomy: Arc<Taxonomy>,
    /// Each satisfiable class's node in the taxonomy.
    group_of: FxHashMap<Term, usize>,
    children: Vec<Vec<usize>>,
    stated: StatedLinks,
}

impl ClassHierarchy {
    pub(crate) fn new(
        kind: HierarchyKind,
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

        let stated = match kind {
            Classes => axioms.superclasses(budget)?,
            _ => axioms.superproperties(budget)?,
        };
        Ok(ClassHierarchy { kind, taxonomy, group_of, children, stated })
    }

    pub fn kind(&self) -> HierarchyKind {
        self.kind
    }

    pub fn is_at_or_below(&self, class: Term, ancestor: Term) -> bool {
        if ancestor == self.kind.top() || ancestor == class {
            return true;
        }
        let (Some(&start), Some(&wanted)) =
            (self.group_of.get(&class), self.group_of.get(&ancestor))
        else {
            return self.is_unsatisfiable(class);
        };
        start == wanted || self.taxonomy.is_below(start, wanted)
    }

    /// The class with its equivalents and all its satisfiable descendants.
    pub fn at_or_below(&self, class: Term) -> FxHashSet<Term> {
        let mut pending = Vec::from_iter(self.group_of.get(&class).copied());
        let mut groups = FxHashSet::from_iter(pending.clone());
        while let Some(group) = pending.pop() {
            pending.extend(self.children[group].iter().filter(|&&child| groups.insert(child)));
        }
        groups.into_iter().flat_map(|group| &self.taxonomy.nodes[group].classes).copied().collect()
    }

    pub fn unsatisfiable(&self) -> &[Term] {
        &self.taxonomy.unsatisfiable
    }

    pub fn is_unsatisfiable(&self, class: Term) -> bool {
        class == self.kind.bottom()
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
        parent == self.kind.top() || self.stated.contains(class, parent)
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
