//! The inferred hierarchy of properties, by way of that of classes.
//!
//! If no axiom mentions `F`, then `r` is a subproperty of `s` exactly when `∃r.F ⊑ ∃s.F`, since `F`
//! may hold just the one thing that `r` leads to and `s` does not.

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Reasoner, Taxonomy, TaxonomyNode, Undecided};
use owl_lsp_terms::{Keyword, Term, Terms};
use rustc_hash::FxHashMap;

use super::hierarchy::HierarchyKind;

/// No IRI of a file has angle brackets.
const NAMESPACE: &str = "urn:owl-lsp:<property-hierarchy>:";

/// The reasoner gets its own axioms back.
pub fn classify(
    reasoner: &mut Reasoner,
    terms: &Terms,
    kind: HierarchyKind,
    properties: &[Term],
    budget: &Budget,
) -> Result<Taxonomy, Undecided> {
    let (some, filler) = match kind {
        HierarchyKind::DataProperties => (Keyword::DataSomeValuesFrom, "datatype"),
        _ => (Keyword::ObjectSomeValuesFrom, "class"),
    };
    let filler = terms.iri(&format!("{NAMESPACE}{filler}"));
    let (mut property_of, mut definitions) = (FxHashMap::default(), Vec::new());
    for &property in properties.iter().filter(|&&it| it != kind.top() && it != kind.bottom()) {
        let class = terms.iri(&format!("{NAMESPACE}{}", property.index()));
        let restriction = terms.apply(some, &[property, filler]);
        definitions.push(terms.apply(Keyword::EquivalentClasses, &[class, restriction]));
        property_of.insert(class, property);
    }
    reasoner.update(&definitions, &[]);
    let classes = reasoner.classify(budget, &mut |_, _| {});
    reasoner.update(&[], &definitions);
    Ok(of_properties(&*classes?, &property_of, kind))
}

/// No class of the ontology lies below one that stands for a property, so none lies between two.
fn of_properties(
    classes: &Taxonomy,
    property_of: &FxHashMap<Term, Term>,
    kind: HierarchyKind,
) -> Taxonomy {
    let translated = |classes: &[Term]| -> Vec<Term> {
        classes.iter().filter_map(|class| property_of.get(class).copied()).collect()
    };
    let mut nodes = vec![TaxonomyNode { classes: vec![kind.top()], parents: Vec::new() }];
    let mut positions = FxHashMap::default();
    for (position, node) in classes.nodes.iter().enumerate() {
        let properties = translated(&node.classes);
        if properties.is_empty() {
            continue;
        }
        let mut parents: Vec<usize> =
            node.parents.iter().filter_map(|parent| positions.get(parent).copied()).collect();
        if parents.is_empty() {
            parents.push(Taxonomy::TOP);
        }
        positions.insert(position, nodes.len());
        nodes.push(TaxonomyNode { classes: properties, parents });
    }
    Taxonomy { nodes, unsatisfiable: translated(&classes.unsatisfiable) }
}
