//! What the user's own files state about one term.

use std::cell::OnceCell;

use owl_lsp_ontology::{File, FileId, MentionKind, Project};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::LABEL;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::scope::ProfileScope;
use super::vocabulary::SUBSET_PROPERTY;
use crate::entities::assertions::{Annotation, annotation_property_axiom, annotations_of};
use crate::lints::lint::ProjectItem;

pub struct Description<'a> {
    pub project: Project<'a>,
    pub scope: &'a ProfileScope,
    pub entity: Term,
    pub is_own: bool,
    pub is_deprecated: bool,
    /// In the scope's order of files, and then in that of the text.
    pub annotations: Vec<(ProjectItem, Annotation<'a>)>,
    home: OnceCell<Option<ProjectItem>>,
}

impl<'a> Description<'a> {
    pub fn new(project: Project<'a>, scope: &'a ProfileScope, entity: Term) -> Description<'a> {
        let in_file = |file: &'a File| {
            annotations_of(file, entity)
                .map(|annotation| (place(file, annotation.item), annotation))
        };
        Description {
            project,
            scope,
            entity,
            is_own: scope.is_own_term(project, entity),
            is_deprecated: project.is_deprecated(entity),
            annotations: scope.own_files(project).flat_map(in_file).collect(),
            home: OnceCell::new(),
        }
    }

    pub fn iri(&self, term: Term) -> &'a str {
        self.project.terms().iri_of(term).unwrap_or_default()
    }

    pub fn with_property(
        &self,
        property: Term,
    ) -> impl Iterator<Item = (ProjectItem, &Annotation<'a>)> {
        let wanted = self.annotations.iter().filter(move |(_, it)| it.property == property);
        wanted.map(|(place, annotation)| (*place, annotation))
    }

    /// Whether any file of the project gives it such an annotation.
    pub fn has_anywhere(&self, is_wanted: impl Fn(&Annotation<'_>) -> bool) -> bool {
        let in_file = |file| annotations_of(file, self.entity).any(|it| is_wanted(&it));
        self.annotations.iter().any(|(_, annotation)| is_wanted(annotation))
            || self.scope.foreign_files(self.project).any(in_file)
    }

    /// Where to report what the term lacks: at its label, else where a file first describes it.
    /// Nothing for a term that the own files only declare or use, and for an ontology or a subset.
    pub fn home(&self) -> Option<ProjectItem> {
        *self.home.get_or_init(|| {
            let labels = self.with_property(LABEL).map(|(place, _)| place);
            let home = self.earliest(labels);
            let home = home.or_else(|| self.earliest(self.annotations.iter().map(|it| it.0)));
            let home = home.or_else(|| self.earliest(self.describing_axioms()))?;
            let iri = Some(self.iri(self.entity));
            let is_ontology = self.project.each_file().any(|file| file.ontology_iri() == iri);
            let is_subset = is_subproperty(self.project, self.entity, SUBSET_PROPERTY);
            (!is_ontology && !is_subset).then_some(home)
        })
    }

    /// The first mention of any kind, for a fault of the IRI itself.
    pub fn first_mention(&self) -> Option<ProjectItem> {
        let in_own_files = |roles: [MentionKind; 6]| {
            self.earliest(roles.into_iter().flat_map(|role| self.mentions(role)))
        };
        self.home()
            .or_else(|| in_own_files(EntityKind::ALL.map(MentionKind::Declared)))
            .or_else(|| in_own_files(EntityKind::ALL.map(MentionKind::Used)))
    }

    /// In the own files, in no order.
    pub fn mentions(&self, role: MentionKind) -> impl Iterator<Item = ProjectItem> {
        let in_file =
            move |file: &'a File| file.mentions(self.entity, role).map(|item| place(file, item));
        self.scope.own_files(self.project).flat_map(in_file)
    }

    /// In the project's order of files, so that it is the same from whichever file it is seen.
    fn earliest(&self, places: impl Iterator<Item = ProjectItem>) -> Option<ProjectItem> {
        let rank = |file: FileId| self.project.files().iter().position(|&other| other == file);
        places.min_by_key(|&ProjectItem { file, item }| {
            (rank(file), self.project.file(file).span(item).start, item)
        })
    }

    fn describing_axioms(&self) -> impl Iterator<Item = ProjectItem> {
        let uses = EntityKind::ALL.into_iter().flat_map(|it| self.mentions(MentionKind::Used(it)));
        uses.filter(|place| describes(self.project.file(place.file), place.item, self.entity))
    }
}

fn place(file: &File, item: ItemId) -> ProjectItem {
    ProjectItem { file: file.id(), item }
}

/// A type, or a relation that holds both ways, may be stated of a term that is described elsewhere.
fn describes(file: &File, item: ItemId, entity: Term) -> bool {
    use Keyword::*;
    let Some(axiom) = file.axiom(item) else {
        return annotation_property_axiom(file, item).is_some_and(|(_, [it, _])| it == entity);
    };
    let is_description = matches!(
        file.terms().applied(axiom).map(|(keyword, _)| keyword),
        Some(
            SubClassOf
                | DisjointUnion
                | HasKey
                | SubObjectPropertyOf
                | SubDataPropertyOf
                | DisjointObjectProperties
                | DisjointDataProperties
                | ObjectPropertyDomain
                | ObjectPropertyRange
                | DataPropertyDomain
                | DataPropertyRange
                | ObjectPropertyAssertion
                | DataPropertyAssertion
        )
    );
    is_description && file.is_about(item, entity)
}

/// Whether any file puts the annotation property directly under `parent`.
pub fn is_subproperty(project: Project<'_>, property: Term, parent: &str) -> bool {
    let role = MentionKind::Used(EntityKind::AnnotationProperty);
    let in_file = |file: &File| {
        let Some(parent) = project.terms().find_iri(parent) else { return false };
        let stated = Some((Keyword::SubAnnotationPropertyOf, [property, parent]));
        let (own, parents) = (file.mentions(property, role), file.mentions(parent, role));
        let mut fewer = if own.len() < parents.len() { own } else { parents };
        fewer.any(|item| annotation_property_axiom(file, item) == stated)
    };
    project.each_file().filter(|file| file.has(property, role)).any(in_file)
}
