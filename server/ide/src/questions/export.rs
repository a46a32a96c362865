//! The inferred hierarchy and types as pairs, and as axioms with full IRIs. All come in no order.

use owl_lsp_reasoner::Taxonomy;
use owl_lsp_session::IndividualTypes;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{NOTHING, THING};

use crate::view::View;

/// Each class with its equivalents and with every member of its direct parent groups.
pub fn subsumptions(taxonomy: &Taxonomy) -> Vec<(Term, Term)> {
    let mut pairs = Vec::new();
    for group in &taxonomy.nodes {
        let parents = group.parents.iter().flat_map(|&parent| &taxonomy.nodes[parent].classes);
        for &above in parents.chain(&group.classes).filter(|&&class| class != THING) {
            let below = group.classes.iter().filter(|&&class| class != above && class != THING);
            pairs.extend(below.map(|&class| (class, above)));
        }
    }
    pairs
}

/// Each individual with each of its direct types.
pub fn memberships(types: &IndividualTypes) -> Vec<(Term, Term)> {
    (types.iter())
        .flat_map(|(individual, classes)| classes.iter().map(move |&class| (individual, class)))
        .collect()
}

pub fn class_assertions(view: View<'_>, types: &IndividualTypes) -> Vec<String> {
    let assertion = |(individual, class)| axiom(view, "ClassAssertion", &[class, individual]);
    memberships(types).into_iter().map(assertion).collect()
}

pub fn class_axioms(view: View<'_>, taxonomy: &Taxonomy) -> Vec<String> {
    let mut axioms = Vec::new();
    for group in &taxonomy.nodes {
        let mut classes = group.classes.clone();
        classes.sort_unstable_by_key(|&class| view.iri(class));
        if classes.len() > 1 {
            axioms.push(axiom(view, "EquivalentClasses", &classes));
        }
        for &parent in group.parents.iter().flat_map(|&parent| &taxonomy.nodes[parent].classes) {
            axioms.extend(classes.iter().map(|&class| axiom(view, "SubClassOf", &[class, parent])));
        }
    }
    let empty = taxonomy.unsatisfiable.iter();
    axioms.extend(empty.clone().map(|&class| axiom(view, "SubClassOf", &[class, NOTHING])));
    let classes = taxonomy.nodes.iter().flat_map(|group| &group.classes).chain(empty);
    let named = classes.filter(|&&class| class != THING);
    axioms.extend(named.map(|&class| format!("Declaration({})", axiom(view, "Class", &[class]))));
    axioms
}

fn axiom(view: View<'_>, keyword: &str, entities: &[Term]) -> String {
    let iris: Vec<_> = entities.iter().map(|&entity| format!("<{}>", view.iri(entity))).collect();
    format!("{keyword}({})", iris.join(" "))
}
