//! The inferred hierarchy and types, and which of their links the user stated.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_reasoner::{Progress, Taxonomy, TaxonomyNode, Undecided};
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Session;

pub struct Hierarchy {
    taxonomy: Arc<Taxonomy>,
    group_of: FxHashMap<Term, usize>,
    children: Vec<Vec<usize>>,
    /// Pairs of a class and a superclass.
    stated: FxHashSet<(Term, Term)>,
}

pub struct Types {
    direct: FxHashMap<Term, Vec<Term>>,
    /// Pairs of an individual and a class.
    stated: FxHashSet<(Term, Term)>,
}

/// Something that follows about an entity, and that no axiom says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    Empty(Term),
    Equivalent(Term, Term),
    Subclass(Term, Term),
    /// An individual and its class.
    Instance(Term, Term),
}

impl Inference {
    pub fn goal(self, terms: &Terms) -> Goal {
        let entailed =
            |keyword, first, second| Goal::Entailed(terms.apply(keyword, &[first, second]));
        match self {
            Inference::Empty(class) => Goal::Unsatisfiable(class),
            Inference::Equivalent(class, other) => {
                entailed(Keyword::EquivalentClasses, class, other)
            }
            Inference::Subclass(class, parent) => entailed(Keyword::SubClassOf, class, parent),
            Inference::Instance(individual, class) => {
                entailed(Keyword::ClassAssertion, class, individual)
            }
        }
    }
}

impl Session {
    pub fn taxonomy(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<Taxonomy>, Undecided> {
        self.reasoner.classify(budget, progress)
    }

    pub fn hierarchy(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<Hierarchy>, Undecided> {
        if let Some(hierarchy) = &self.hierarchy {
            return Ok(hierarchy.clone());
        }
        let taxonomy = self.taxonomy(budget, progress)?;
        let mut group_of = FxHashMap::default();
        let mut children = vec![Vec::new(); taxonomy.nodes.len()];
        for (index, group) in taxonomy.nodes.iter().enumerate() {
            poll(budget, index)?;
            group_of.extend(group.classes.iter().map(|&class| (class, index)));
            for &parent in &group.parents {
                children[parent].push(index);
            }
        }
        let mut stated = FxHashSet::default();
        for (index, &axiom) in self.axioms.iter().enumerate() {
            poll(budget, index)?;
            state_subclasses(&self.terms, axiom, &mut stated);
        }
        let hierarchy = Hierarchy { taxonomy, group_of, children, stated };
        Ok(self.hierarchy.insert(Arc::new(hierarchy)).clone())
    }

    pub fn types(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<Types>, Undecided> {
        if let Some(types) = &self.types {
            return Ok(types.clone());
        }
        let direct = self.reasoner.realize(budget, progress)?;
        let direct = direct.iter().map(|it| (it.individual, it.classes.clone())).collect();
        let mut stated = FxHashSet::default();
        for (index, &axiom) in self.axioms.iter().enumerate() {
            poll(budget, index)?;
            if let Some((Keyword::ClassAssertion, &[class, individual])) = self.terms.applied(axiom)
            {
                state(&self.terms, individual, class, &mut stated);
            }
        }
        Ok(self.types.insert(Arc::new(Types { direct, stated })).clone())
    }
}

fn poll(budget: &Budget, step: usize) -> Result<(), Interrupted> {
    if step.is_multiple_of(1024) { budget.check() } else { Ok(()) }
}

fn state_subclasses(terms: &Terms, axiom: Term, stated: &mut FxHashSet<(Term, Term)>) {
    /// Pairs grow with the square of the list, so a longer list is linked to its start alone.
    const MOST_EQUIVALENTS: usize = 16;
    match terms.applied(axiom) {
        Some((Keyword::SubClassOf, &[class, parent])) => state(terms, class, parent, stated),
        Some((Keyword::EquivalentClasses, classes)) => {
            for &class in classes {
                for &other in classes.iter().take(MOST_EQUIVALENTS).filter(|&&other| other != class)
                {
                    state(terms, class, other, stated);
                    state(terms, other, class, stated);
                }
            }
        }
        Some((Keyword::DisjointUnion, [whole, parts @ ..])) => {
            stated.extend(parts.iter().map(|&part| (part, *whole)));
        }
        _ => {}
    }
}

fn state(terms: &Terms, entity: Term, class: Term, stated: &mut FxHashSet<(Term, Term)>) {
    match terms.applied(class) {
        Some((Keyword::ObjectIntersectionOf, conjuncts)) => {
            conjuncts.iter().for_each(|&conjunct| state(terms, entity, conjunct, stated));
        }
        Some(_) => {}
        None => stated.extend([(entity, class)]),
    }
}

impl Hierarchy {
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
        parent == THING || self.stated.contains(&(class, parent))
    }

    pub fn inferences(&self, class: Term) -> Vec<Inference> {
        let equivalents = (self.equivalents(class))
            .filter(|&other| !(self.is_stated(class, other) && self.is_stated(other, class)))
            .map(|other| Inference::Equivalent(class, other));
        let parents = (self.parents(class))
            .filter(|group| !group.iter().any(|&parent| self.is_stated(class, parent)))
            .flatten()
            .map(|&parent| Inference::Subclass(class, parent));
        equivalents.chain(parents).collect()
    }
}

impl Types {
    /// Each named individual with its direct types, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (Term, &[Term])> {
        self.direct.iter().map(|(&individual, classes)| (individual, &classes[..]))
    }

    pub fn inferences(&self, individual: Term) -> Vec<Inference> {
        (self.direct.get(&individual).into_iter().flatten())
            .filter(|&&class| class != THING && !self.stated.contains(&(individual, class)))
            .map(|&class| Inference::Instance(individual, class))
            .collect()
    }
}
