//! A session's axioms, and the links between names that they state outright.

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_terms::vocabulary::THING;
use owl_lsp_terms::{Delta, Keyword, Term, TermSet, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

const AXIOMS_PER_POLL: usize = 1024;
/// Pairs grow with the square of the list, so a longer list is linked to its start alone.
const MOST_EQUIVALENTS: usize = 16;

pub struct StatedAxioms {
    terms: Arc<Terms>,
    axioms: TermSet,
}

/// Which named classes a class or an individual is said to be in.
#[derive(Default)]
pub struct StatedLinks(FxHashSet<(Term, Term)>);

impl StatedAxioms {
    pub fn new(terms: Arc<Terms>) -> StatedAxioms {
        StatedAxioms { terms, axioms: TermSet::default() }
    }

    pub fn terms(&self) -> &Arc<Terms> {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.axioms.len()
    }

    pub fn contains(&self, axiom: Term) -> bool {
        self.axioms.contains(axiom)
    }

    pub fn update(&mut self, delta: &Delta) {
        for &axiom in &delta.removed {
            self.axioms.remove(axiom);
        }
        self.axioms.extend(delta.added.iter().copied());
    }

    pub fn sorted(&self) -> Vec<Term> {
        self.axioms.iter().collect()
    }

    pub fn superclasses(&self, budget: &Budget) -> Result<StatedLinks, Interrupted> {
        self.links(budget, |links, axiom| links.add_superclasses(&self.terms, axiom))
    }

    pub fn superproperties(&self, budget: &Budget) -> Result<StatedLinks, Interrupted> {
        use Keyword::*;
        self.links(budget, |links, axiom| match self.terms.applied(axiom) {
            Some((SubObjectPropertyOf | SubDataPropertyOf, &[property, parent])) => {
                links.add(&self.terms, property, parent);
            }
            Some((EquivalentObjectProperties | EquivalentDataProperties, properties)) => {
                links.add_equivalents(&self.terms, properties);
            }
            _ => {}
        })
    }

    pub fn types(&self, budget: &Budget) -> Result<StatedLinks, Interrupted> {
        self.links(budget, |links, axiom| {
            if let Some((Keyword::ClassAssertion, &[class, individual])) = self.terms.applied(axiom)
            {
                links.add(&self.terms, individual, class);
            }
        })
    }

    fn links(
        &self,
        budget: &Budget,
        add: impl Fn(&mut StatedLinks, Term),
    ) -> Result<StatedLinks, Interrupted> {
        let mut links = StatedLinks::default();
        for (index, axiom) in self.axioms.iter().enumerate() {
            if index.is_multiple_of(AXIOMS_PER_POLL) {
                budget.check()?;
            }
            add(&mut links, axiom);
        }
        Ok(links)
    }

    /// Links between named classes that stand in one `EquivalentClasses`, in both directions.
    pub fn equivalents(&self) -> FxHashMap<Term, Vec<Term>> {
        let mut links: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for axiom in self.axioms.iter() {
            let classes = match self.terms.applied(axiom) {
                Some((Keyword::EquivalentClasses, classes)) => classes,
                Some((Keyword::SubClassOf, classes @ [THING, _])) => classes,
                _ => continue,
            };
            let mut named = classes.iter().copied().filter(|&it| self.terms.iri_of(it).is_some());
            let Some(first) = named.next() else { continue };
            for other in named {
                links.entry(first).or_default().push(other);
                links.entry(other).or_default().push(first);
            }
        }
        links
    }
}

impl StatedLinks {
    /// Each class with a superclass.
    pub fn of_class_axiom(terms: &Terms, axiom: Term) -> impl Iterator<Item = (Term, Term)> {
        let mut links = StatedLinks::default();
        links.add_superclasses(terms, axiom);
        links.0.into_iter()
    }

    pub fn contains(&self, entity: Term, class: Term) -> bool {
        self.0.contains(&(entity, class))
    }

    fn add_superclasses(&mut self, terms: &Terms, axiom: Term) {
        match terms.applied(axiom) {
            Some((Keyword::SubClassOf, &[class, parent])) => self.add(terms, class, parent),
            Some((Keyword::EquivalentClasses, classes)) => self.add_equivalents(terms, classes),
            Some((Keyword::DisjointUnion, [whole, parts @ ..])) => {
                self.0.extend(parts.iter().map(|&part| (part, *whole)));
            }
            _ => {}
        }
    }

    fn add_equivalents(&mut self, terms: &Terms, members: &[Term]) {
        for &member in members {
            for &other in members.iter().take(MOST_EQUIVALENTS).filter(|&&it| it != member) {
                self.add(terms, member, other);
                self.add(terms, other, member);
            }
        }
    }

    /// Links the entity to a named class, or to the named conjuncts of an intersection.
    fn add(&mut self, terms: &Terms, entity: Term, class: Term) {
        match terms.applied(class) {
            Some((Keyword::ObjectIntersectionOf, conjuncts)) => {
                conjuncts.iter().for_each(|&conjunct| self.add(terms, entity, conjunct));
            }
            Some(_) => {}
            None => self.0.extend([(entity, class)]),
        }
    }
}
