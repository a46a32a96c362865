//! The inferred hierarchy as a tree that unfolds one class at a time.

use owl_lsp_reasoner::Report;
use owl_lsp_session::{ClassHierarchy, InferredFact};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{NOTHING, THING};

use crate::view::View;

/// A group of equivalent classes, seen from a neighbour in the hierarchy.
#[derive(Clone, Debug)]
pub struct ClassTreeNode {
    pub class: Term,
    pub equivalents: Vec<Term>,
    pub unsatisfiable: bool,
    /// No axiom states the link to the neighbour.
    pub inferred: bool,
    pub has_children: bool,
    /// The link to the neighbour, or the class's emptiness.
    pub why: Option<InferredFact>,
}

impl ClassTreeNode {
    /// What a flat list must say of the link to the neighbour.
    pub fn marks(&self, report: &Report) -> Vec<&'static str> {
        let marks = [
            self.unsatisfiable.then_some("unsatisfiable"),
            (self.inferred && !self.unsatisfiable).then_some("inferred"),
            (!report.set_aside.is_empty()).then_some("without the conflicting axioms"),
        ];
        marks.into_iter().flatten().collect()
    }
}

/// Sorted by name, with the deprecated ones last. The unsatisfiable classes hang under
/// `owl:Nothing`, the last child of `owl:Thing`.
pub fn children(view: View<'_>, hierarchy: &ClassHierarchy, parent: Term) -> Vec<ClassTreeNode> {
    let mut nodes: Vec<_> = if parent == NOTHING {
        hierarchy.unsatisfiable().iter().map(|&class| empty(class)).collect()
    } else {
        let parents: Vec<_> = hierarchy.equivalents(parent).chain([parent]).collect();
        let node_of = |group: &[Term]| {
            let stated = links_any(hierarchy, group, &parents);
            node(view, hierarchy, group, stated, |class| (class, parent))
        };
        hierarchy.children(parent).map(node_of).collect()
    };
    nodes.sort_by_cached_key(|node| sort_key(view, node.class));
    if parent == THING && !hierarchy.unsatisfiable().is_empty() {
        nodes.push(empty(NOTHING));
    }
    nodes
}

pub fn parents(view: View<'_>, hierarchy: &ClassHierarchy, child: Term) -> Vec<ClassTreeNode> {
    if hierarchy.is_unsatisfiable(child) {
        return if child == NOTHING { Vec::new() } else { vec![empty(NOTHING)] };
    }
    let node_of = |group: &[Term]| {
        let stated = links_any(hierarchy, &[child], group);
        node(view, hierarchy, group, stated, |class| (child, class))
    };
    let mut nodes: Vec<_> = hierarchy.parents(child).map(node_of).collect();
    nodes.sort_by_cached_key(|node| sort_key(view, node.class));
    nodes
}

pub fn sort_by_name(view: View<'_>, entities: &mut [Term]) {
    if entities.len() > 1 {
        entities.sort_by_cached_key(|&entity| sort_key(view, entity));
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct NameOrder<'a> {
    is_below_thing: bool,
    is_deprecated: bool,
    lowercase_name: String,
    iri: &'a str,
}

fn sort_key(view: View<'_>, entity: Term) -> NameOrder<'_> {
    NameOrder {
        is_below_thing: entity != THING,
        is_deprecated: view.project.is_deprecated(entity),
        lowercase_name: view.name(entity).to_lowercase(),
        iri: view.iri(entity),
    }
}

fn links_any(hierarchy: &ClassHierarchy, classes: &[Term], parents: &[Term]) -> bool {
    classes.iter().any(|&class| parents.iter().any(|&parent| hierarchy.is_stated(class, parent)))
}

fn node(
    view: View<'_>,
    hierarchy: &ClassHierarchy,
    group: &[Term],
    stated: bool,
    link: impl FnOnce(Term) -> (Term, Term),
) -> ClassTreeNode {
    let mut equivalents = group.to_vec();
    sort_by_name(view, &mut equivalents);
    let class = equivalents.remove(0);
    let (child, parent) = link(class);
    ClassTreeNode {
        class,
        equivalents,
        unsatisfiable: false,
        inferred: !stated,
        has_children: hierarchy.children(class).next().is_some(),
        why: (parent != THING).then_some(InferredFact::Subclass(child, parent)),
    }
}

fn empty(class: Term) -> ClassTreeNode {
    let named = class != NOTHING;
    ClassTreeNode {
        class,
        equivalents: Vec::new(),
        unsatisfiable: true,
        inferred: named,
        has_children: !named,
        why: named.then_some(InferredFact::Empty(class)),
    }
}
