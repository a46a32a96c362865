//! The direct links of one class hierarchy that another does not entail.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_reasoner::Taxonomy;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

use crate::questions::inferred::InferredFact;

/// `SubClassOf(class parent)`. Equivalent classes are linked both ways, an unsatisfiable class is
/// linked to `owl:Nothing` alone, and an inconsistent ontology has one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    pub class: Term,
    pub parent: Term,
}

impl Link {
    pub const INCONSISTENCY: Link = Link { class: THING, parent: NOTHING };

    pub fn goal(self, terms: &Terms) -> Goal {
        match self {
            Link::INCONSISTENCY => Goal::Inconsistent,
            Link { class, parent: NOTHING } => Goal::Unsatisfiable(class),
            Link { class, parent } => InferredFact::Subclass(class, parent).goal(terms),
        }
    }
}

/// What one version entails and the other does not.
#[derive(Default)]
pub struct Consequences {
    /// In no particular order.
    pub links: Vec<Link>,
    /// The same in short: one member speaks for classes that are equivalent.
    pub facts: Vec<Consequence>,
    /// The links that a changed axiom states outright, each with that axiom.
    pub stated: FxHashMap<Link, Term>,
}

pub struct Consequence {
    /// An inconsistency is the emptiness of `owl:Thing`.
    pub fact: InferredFact,
    /// Those of its one or two links that the other version lacks.
    pub links: Vec<Link>,
    /// For a class that is empty only because another is, the root of that.
    pub root: Option<Term>,
}

impl Consequence {
    pub fn goal(&self, terms: &Terms) -> Goal {
        match self.fact {
            InferredFact::Empty(THING) => Goal::Inconsistent,
            fact => fact.goal(terms),
        }
    }
}

/// Where a class stands in the other hierarchy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Node(usize),
    Empty,
    Absent(Term),
}

/// The members of a node that have one place in the other hierarchy, by IRI.
struct Part {
    place: Place,
    classes: Vec<Term>,
}

struct OtherHierarchy<'a> {
    taxonomy: &'a Taxonomy,
    places: FxHashMap<Term, Place>,
}

impl<'a> OtherHierarchy<'a> {
    fn new(taxonomy: &'a Taxonomy) -> OtherHierarchy<'a> {
        let mut places: FxHashMap<Term, Place> =
            taxonomy.unsatisfiable.iter().map(|&class| (class, Place::Empty)).collect();
        for (index, node) in taxonomy.nodes.iter().enumerate() {
            places.extend(node.classes.iter().map(|&class| (class, Place::Node(index))));
        }
        OtherHierarchy { taxonomy, places }
    }

    fn place(&self, class: Term) -> Place {
        self.places.get(&class).copied().unwrap_or(Place::Absent(class))
    }

    /// In the order of their first members.
    fn parts(&self, terms: &Terms, classes: &[Term]) -> Vec<Part> {
        let mut classes = classes.to_vec();
        classes.sort_unstable_by_key(|&class| (self.place(class), terms.iri_of(class)));
        let part = |it: &[Term]| Part { place: self.place(it[0]), classes: it.to_vec() };
        let mut parts: Vec<Part> =
            classes.chunk_by(|&a, &b| self.place(a) == self.place(b)).map(part).collect();
        parts.sort_unstable_by_key(|part| terms.iri_of(part.classes[0]));
        parts
    }

    fn entails(&self, class: Place, parent: Place) -> bool {
        match (class, parent) {
            _ if class == parent => true,
            (Place::Empty, _) | (_, Place::Node(Taxonomy::TOP)) => true,
            (Place::Node(node), Place::Node(wanted)) => self.taxonomy.is_below(node, wanted),
            _ => false,
        }
    }
}

impl Consequences {
    pub(super) fn add_inconsistency(&mut self) {
        self.add_empty(THING);
    }

    pub(super) fn add_links(
        &mut self,
        terms: &Terms,
        own: &Taxonomy,
        other: &Taxonomy,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        let other = OtherHierarchy::new(other);
        for &class in own.unsatisfiable.iter().filter(|&&it| other.place(it) != Place::Empty) {
            self.add_empty(class);
        }
        let parts: Vec<_> = own.nodes.iter().map(|it| other.parts(terms, &it.classes)).collect();
        for (node, own_parts) in own.nodes.iter().zip(&parts) {
            for (index, part) in own_parts.iter().enumerate() {
                budget.check()?;
                self.add_links_to(part, own_parts, &other);
                if index > 0 {
                    self.add_equivalence(&own_parts[0], part, &other);
                }
                for &parent in &node.parents {
                    let added = self.add_links_to(part, &parts[parent], &other);
                    self.add_subsumption(added);
                }
            }
        }
        Ok(())
    }

    fn add_empty(&mut self, class: Term) {
        let link = Link { class, parent: NOTHING };
        self.links.push(link);
        self.add_fact(InferredFact::Empty(class), vec![link]);
    }

    /// Gives the index of the first that was added.
    fn add_links_to(&mut self, part: &Part, parents: &[Part], other: &OtherHierarchy<'_>) -> usize {
        let first = self.links.len();
        for above in parents.iter().filter(|above| !other.entails(part.place, above.place)) {
            for &class in &part.classes {
                self.links.extend(above.classes.iter().map(|&parent| Link { class, parent }));
            }
        }
        first
    }

    fn add_equivalence(&mut self, first: &Part, second: &Part, other: &OtherHierarchy<'_>) {
        let links = [(first, second), (second, first)]
            .into_iter()
            .filter(|(below, above)| !other.entails(below.place, above.place))
            .map(|(below, above)| Link { class: below.classes[0], parent: above.classes[0] });
        let fact = InferredFact::Equivalent(first.classes[0], second.classes[0]);
        self.add_fact(fact, links.collect());
    }

    /// One fact for the links from this index on, which all say the same.
    fn add_subsumption(&mut self, first: usize) {
        let links = &self.links[first..];
        if let Some(&link) = links.iter().find(|it| self.stated.contains_key(it)).or(links.first())
        {
            self.add_fact(InferredFact::Subclass(link.class, link.parent), vec![link]);
        }
    }

    fn add_fact(&mut self, fact: InferredFact, links: Vec<Link>) {
        self.facts.push(Consequence { fact, links, root: None });
    }
}
