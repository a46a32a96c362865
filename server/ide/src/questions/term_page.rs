//! All about one term on one page: what is stated, what is inferred, and where it is used.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::File;
use owl_lsp_reasoner::Undecided;
use owl_lsp_render::text::printable;
use owl_lsp_session::{
    ClassHierarchy, HierarchyKind, IndividualTypes, InferredFact, ReasoningSession,
};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};
use rustc_hash::FxHashSet;

use super::class_tree::{self, ClassTreeNode, HierarchyQuestion};
use super::writing::ManchesterWriter;
use crate::entities::annotations::LONGEST_TEXT;
use crate::standard_labels::standard_label;
use crate::view::{Location, View};

const MOST_ROWS: usize = 500;
/// An axiom of 20,000 members does not link to each.
const MOST_LINKS: usize = 50;

pub struct PageSection {
    pub title: &'static str,
    pub rows: Vec<PageRow>,
    /// How many more rows there are.
    pub unlisted: usize,
}

#[derive(Default)]
pub struct PageRow {
    pub text: String,
    pub location: Option<Location>,
    /// The other terms that the text names.
    pub terms: Vec<Term>,
    /// No axiom states it.
    pub inferred: bool,
    pub why: Option<Goal>,
}

impl PageSection {
    fn of<T>(
        title: &'static str,
        all: Vec<T>,
        row: impl FnMut(T) -> Option<PageRow>,
    ) -> PageSection {
        let unlisted = all.len().saturating_sub(MOST_ROWS);
        PageSection {
            title,
            rows: all.into_iter().take(MOST_ROWS).filter_map(row).collect(),
            unlisted,
        }
    }
}

/// What the reasoner is to work out for a page.
#[derive(Clone)]
pub struct PageQuestion {
    hierarchy: Option<HierarchyQuestion>,
    wants_types: bool,
}

pub struct PageAnswer {
    hierarchy: Option<Arc<ClassHierarchy>>,
    types: Option<Arc<IndividualTypes>>,
}

impl PageQuestion {
    pub fn new(view: View<'_>, entity: Term) -> PageQuestion {
        let is = |kind| view.project.is_of_kind(entity, kind);
        let kind = HierarchyKind::ALL
            .into_iter()
            .find(|kind| is(kind.entity_kind()) || kind.top() == entity);
        PageQuestion {
            hierarchy: kind.map(|kind| HierarchyQuestion::new(view, kind)),
            wants_types: is(EntityKind::Class) || is(EntityKind::Individual),
        }
    }

    pub fn ask(
        &self,
        session: &mut ReasoningSession,
        budget: &Budget,
    ) -> Result<PageAnswer, Undecided> {
        Ok(PageAnswer {
            hierarchy: self.hierarchy.as_ref().map(|it| it.ask(session, budget)).transpose()?,
            types: self.wants_types.then(|| session.types(budget, &mut |_, _| {})).transpose()?,
        })
    }
}

impl PageAnswer {
    /// The tree that holds the term, and the way down to it.
    pub fn place_in_tree(
        &self,
        view: View<'_>,
        entity: Term,
    ) -> Option<(HierarchyKind, Vec<Term>)> {
        let hierarchy = self.hierarchy.as_ref()?;
        Some((hierarchy.kind(), class_tree::path_to(view, hierarchy, entity)))
    }
}

/// Those that have rows. Without an `answer` there is only what is stated.
pub fn sections(view: View<'_>, entity: Term, answer: Option<&PageAnswer>) -> Vec<PageSection> {
    let (mut annotations, mut axioms, mut uses) = (Vec::new(), Vec::new(), Vec::new());
    for file in [view.file()].into_iter().chain(view.project.other_files()) {
        for item in file.in_order(file.all_mentions(entity)) {
            let keyword = file.axiom(item).and_then(|it| Some(view.terms().applied(it)?.0));
            match (keyword, file.is_about(item, entity)) {
                (Some(Keyword::Declaration), _) => {}
                (None, true) => annotations.push((file, item)),
                (Some(_), true) => axioms.push((file, item)),
                (_, false) => uses.push((file, item)),
            }
        }
    }
    uses.sort_by_key(|(file, item)| file.axiom(*item).is_none());
    // Imports repeat each other.
    let (mut seen, writer) = (FxHashSet::default(), ManchesterWriter::new(view));
    let mut row = |(file, item)| {
        stated_row(view, &writer, entity, file, item).filter(|it| seen.insert(it.text.clone()))
    };
    let mut sections = vec![
        PageSection::of("Annotations", annotations, &mut row),
        PageSection::of("Axioms", axioms, &mut row),
    ];
    sections.extend(answer.into_iter().flat_map(|answer| inferred(view, entity, answer)));
    sections.push(PageSection::of("Uses", uses, &mut row));
    sections.retain(|section| !section.rows.is_empty());
    sections
}

fn stated_row(
    view: View<'_>,
    writer: &ManchesterWriter<'_>,
    entity: Term,
    file: &File,
    item: ItemId,
) -> Option<PageRow> {
    let (text, parts) = match file.axiom(item) {
        Some(axiom) => (writer.write(axiom), vec![axiom]),
        None => {
            let [property, subject, value] = file.assertion(item)?;
            let annotation = format!("{}: {}", view.name(property), value_text(view, value));
            let text = match subject == entity {
                true => annotation,
                false => format!("{} {annotation}", view.mention(subject)),
            };
            (text, vec![subject, value])
        }
    };
    let mut terms = Vec::new();
    for part in parts {
        view.terms().for_each_leaf(part, &mut |leaf| {
            let is_own = || view.is_known(leaf) && !is_built_in(view.iri(leaf));
            if leaf != entity && terms.len() < MOST_LINKS && !terms.contains(&leaf) && is_own() {
                terms.push(leaf);
            }
        });
    }
    let location = Some(Location { file: file.id(), span: file.span(item) });
    Some(PageRow {
        text: printable(&text, 2 * LONGEST_TEXT),
        location,
        terms,
        ..PageRow::default()
    })
}

fn value_text(view: View<'_>, value: Term) -> String {
    match view.terms().node(value) {
        Node::Literal { lexical, language: "", .. } => lexical.to_owned(),
        Node::Literal { lexical, language, .. } => format!("{lexical} ({language})"),
        Node::Iri(iri) if !view.is_known(value) => standard_label(iri).unwrap_or(iri).to_owned(),
        _ => view.mention(value),
    }
}

fn inferred(view: View<'_>, entity: Term, answer: &PageAnswer) -> Vec<PageSection> {
    let terms = view.terms();
    let row = |other: Term, inferred, why| PageRow {
        text: view.name(other),
        location: view.definition(other),
        terms: vec![other],
        inferred,
        why,
    };
    let sorted = |mut entities: Vec<Term>| {
        class_tree::sort_by_name(view, &mut entities);
        entities
    };
    let mut sections = Vec::new();
    if let Some(hierarchy) = &answer.hierarchy {
        let kind = hierarchy.kind();
        let with_equivalents = |nodes: Vec<ClassTreeNode>| -> Vec<_> {
            let members = |node: ClassTreeNode| {
                let all = [node.class].into_iter().chain(node.equivalents);
                all.map(move |member| (member, node.inferred))
            };
            nodes.into_iter().flat_map(members).collect()
        };
        let equivalents = match hierarchy.is_unsatisfiable(entity) {
            true => vec![kind.bottom()],
            false => sorted(hierarchy.equivalents(entity).collect()),
        };
        sections.push(PageSection::of("Equivalent to", equivalents, |other| {
            let is_stated =
                hierarchy.is_stated(entity, other) && hierarchy.is_stated(other, entity);
            let why = match other == kind.bottom() {
                true => kind.emptiness(terms, entity),
                false => kind.equivalence(terms, entity, other),
            };
            Some(row(other, !is_stated, Some(why)))
        }));
        if !hierarchy.is_unsatisfiable(entity) {
            let parents = with_equivalents(class_tree::parents(view, hierarchy, entity));
            sections.push(PageSection::of("Parents", parents, |(parent, inferred)| {
                let why = (parent != kind.top()).then(|| kind.inclusion(terms, entity, parent));
                Some(row(parent, inferred, why))
            }));
        }
        let children = with_equivalents(class_tree::children(view, hierarchy, entity));
        sections.push(PageSection::of("Children", children, |(child, inferred)| {
            Some(row(child, inferred, Some(kind.inclusion(terms, child, entity))))
        }));
    }
    let Some(types) = &answer.types else { return sections };
    let membership = |individual, class, other| {
        let why = InferredFact::Instance(individual, class).goal(terms);
        Some(row(other, !types.is_stated(individual, class), Some(why)))
    };
    let below = answer.hierarchy.as_ref().map(|it| it.at_or_below(entity)).unwrap_or_default();
    let members = types.iter().filter(|(_, classes)| classes.iter().any(|it| below.contains(it)));
    let members = sorted(members.map(|(individual, _)| individual).collect());
    sections.push(PageSection::of("Instances", members, |it| membership(it, entity, it)));
    let classes = sorted(types.of(entity).to_vec());
    sections.push(PageSection::of("Types", classes, |it| membership(entity, it, it)));
    sections
}
