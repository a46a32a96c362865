//! The inferred hierarchy as a tree that unfolds one class at a time.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::File;
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_session::{ClassHierarchy, HierarchyKind, ReasoningSession};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;

use crate::view::View;

/// All that the reasoner needs to be told to give a hierarchy.
#[derive(Clone)]
pub struct HierarchyQuestion {
    kind: HierarchyKind,
    properties: Vec<Term>,
}

impl HierarchyQuestion {
    pub fn new(view: View<'_>, kind: HierarchyKind) -> HierarchyQuestion {
        let mut properties = Vec::new();
        if kind != HierarchyKind::Classes {
            properties.extend(view.project.each_file().flat_map(File::entities));
            properties.retain(|&entity| view.project.is_of_kind(entity, kind.entity_kind()));
            properties.sort_unstable();
            properties.dedup();
        }
        HierarchyQuestion { kind, properties }
    }

    pub fn ask(
        &self,
        session: &mut ReasoningSession,
        budget: &Budget,
    ) -> Result<Arc<ClassHierarchy>, Undecided> {
        match self.kind {
            HierarchyKind::Classes => session.hierarchy(budget, &mut |_, _| {}),
            kind => session.property_hierarchy(kind, &self.properties, budget),
        }
    }
}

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
    pub why: Option<Goal>,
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
    let kind = hierarchy.kind();
    let mut nodes: Vec<_> = if parent == kind.bottom() {
        hierarchy.unsatisfiable().iter().map(|&class| empty(view, kind, class)).collect()
    } else {
        let parents: Vec<_> = hierarchy.equivalents(parent).chain([parent]).collect();
        let node_of = |group: &[Term]| {
            let stated = links_any(hierarchy, group, &parents);
            node(view, hierarchy, group, stated, |class| (class, parent))
        };
        hierarchy.children(parent).map(node_of).collect()
    };
    nodes.sort_by_cached_key(|node| sort_key(view, node.class));
    if parent == kind.top() && !hierarchy.unsatisfiable().is_empty() {
        nodes.push(empty(view, kind, kind.bottom()));
    }
    nodes
}

pub fn parents(view: View<'_>, hierarchy: &ClassHierarchy, child: Term) -> Vec<ClassTreeNode> {
    if hierarchy.is_unsatisfiable(child) {
        let kind = hierarchy.kind();
        return Vec::from_iter((child != kind.bottom()).then(|| empty(view, kind, kind.bottom())));
    }
    let node_of = |group: &[Term]| {
        let stated = links_any(hierarchy, &[child], group);
        node(view, hierarchy, group, stated, |class| (child, class))
    };
    let mut nodes: Vec<_> = hierarchy.parents(child).map(node_of).collect();
    nodes.sort_by_cached_key(|node| sort_key(view, node.class));
    nodes
}

/// The nodes from below the top down to that of `class`, by stated links where there is a choice.
/// Each goes by the name that [`children`] gives it.
pub fn path_to(view: View<'_>, hierarchy: &ClassHierarchy, class: Term) -> Vec<Term> {
    let mut own_group: Vec<Term> = hierarchy.equivalents(class).chain([class]).collect();
    sort_by_name(view, &mut own_group);
    let (mut path, mut next) = (Vec::new(), own_group.first().copied());
    while let Some(node) = next.filter(|&it| it != hierarchy.kind().top()) {
        path.push(node);
        let nearest = parents(view, hierarchy, node).into_iter().min_by_key(|it| it.inferred);
        next = nearest.map(|parent| parent.class);
    }
    path.reverse();
    path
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
        why: (parent != hierarchy.kind().top())
            .then(|| hierarchy.kind().inclusion(view.terms(), child, parent)),
    }
}

fn empty(view: View<'_>, kind: HierarchyKind, class: Term) -> ClassTreeNode {
    let named = class != kind.bottom();
    ClassTreeNode {
        class,
        equivalents: Vec::new(),
        unsatisfiable: true,
        inferred: named,
        has_children: !named,
        why: named.then(|| kind.emptiness(view.terms(), class)),
    }
}
