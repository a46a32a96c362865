//! The inferred hierarchy as a tree that unfolds one class at a time.

use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{NOTHING, THING};

use crate::inference::{Hierarchy, Inference};
use crate::view::View;

/// A group of equivalent classes, seen from a neighbour in the hierarchy.
#[derive(Clone, Debug)]
pub struct Branch {
    pub class: Term,
    pub equivalents: Vec<Term>,
    pub unsatisfiable: bool,
    /// No axiom states the link to the neighbour.
    pub inferred: bool,
    pub has_children: bool,
    /// The link to the neighbour, or the class's emptiness.
    pub why: Option<Inference>,
}

/// Sorted by name, with the deprecated ones last. The unsatisfiable classes hang under
/// `owl:Nothing`, the last child of `owl:Thing`.
pub fn children(view: View<'_>, hierarchy: &Hierarchy, parent: Term) -> Vec<Branch> {
    let mut branches: Vec<_> = if parent == NOTHING {
        hierarchy.unsatisfiable().iter().map(|&class| empty(class)).collect()
    } else {
        let parents: Vec<_> = hierarchy.equivalents(parent).chain([parent]).collect();
        let branch_of = |group: &[Term]| {
            let stated = links_any(hierarchy, group, &parents);
            branch(view, hierarchy, group, stated, |class| (class, parent))
        };
        hierarchy.children(parent).map(branch_of).collect()
    };
    branches.sort_by_cached_key(|branch| sort_key(view, branch.class));
    if parent == THING && !hierarchy.unsatisfiable().is_empty() {
        branches.push(empty(NOTHING));
    }
    branches
}

pub fn parents(view: View<'_>, hierarchy: &Hierarchy, child: Term) -> Vec<Branch> {
    if hierarchy.is_unsatisfiable(child) {
        return if child == NOTHING { Vec::new() } else { vec![empty(NOTHING)] };
    }
    let branch_of = |group: &[Term]| {
        let stated = links_any(hierarchy, &[child], group);
        branch(view, hierarchy, group, stated, |class| (child, class))
    };
    let mut branches: Vec<_> = hierarchy.parents(child).map(branch_of).collect();
    branches.sort_by_cached_key(|branch| sort_key(view, branch.class));
    branches
}

pub fn sort_by_name(view: View<'_>, entities: &mut [Term]) {
    if entities.len() > 1 {
        entities.sort_by_cached_key(|&entity| sort_key(view, entity));
    }
}

fn sort_key(view: View<'_>, entity: Term) -> (bool, bool, String, &str) {
    (
        entity != THING,
        view.project.is_deprecated(entity),
        view.name(entity).to_lowercase(),
        view.iri(entity),
    )
}

fn links_any(hierarchy: &Hierarchy, classes: &[Term], parents: &[Term]) -> bool {
    classes.iter().any(|&class| parents.iter().any(|&parent| hierarchy.is_stated(class, parent)))
}

fn branch(
    view: View<'_>,
    hierarchy: &Hierarchy,
    group: &[Term],
    stated: bool,
    link: impl FnOnce(Term) -> (Term, Term),
) -> Branch {
    let mut equivalents = group.to_vec();
    sort_by_name(view, &mut equivalents);
    let class = equivalents.remove(0);
    let (child, parent) = link(class);
    Branch {
        class,
        equivalents,
        unsatisfiable: false,
        inferred: !stated,
        has_children: hierarchy.children(class).next().is_some(),
        why: (parent != THING).then_some(Inference::Subclass(child, parent)),
    }
}

fn empty(class: Term) -> Branch {
    let named = class != NOTHING;
    Branch {
        class,
        equivalents: Vec::new(),
        unsatisfiable: true,
        inferred: named,
        has_children: !named,
        why: named.then_some(Inference::Empty(class)),
    }
}
