//! The names and namespaces of OWL/XML's elements, with those of its drafts.

use owl_lsp_terms::{Category, EntityKind, Keyword};

use crate::xml::{XmlElement, near_miss};

/// Read as OWL's, with a warning.
const TOLERATED_NAMESPACES: [&str; 4] = [
    "",
    "http://www.w3.org/2002/07/owl",
    "http://www.w3.org/2006/12/owl2-xml#",
    "http://www.w3.org/2006/12/owl11-xml#",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ElementKind {
    /// One with the name of its keyword, other than an entity.
    Construct(Keyword),
    Entity(EntityKind),
    AnonymousIndividual,
    Literal,
    Iri,
    AbbreviatedIri,
    FacetRestriction,
    /// Of the drafts: an entity, followed by its annotations.
    EntityAnnotation,
    /// Of the drafts: an annotation with `rdfs:label`.
    Label,
    /// Of the drafts: an annotation with `rdfs:comment`.
    Comment,
}

/// The elements of the recommendation that are no keywords.
const OTHER_ELEMENTS: [ElementKind; 5] = [
    ElementKind::AnonymousIndividual,
    ElementKind::Literal,
    ElementKind::Iri,
    ElementKind::AbbreviatedIri,
    ElementKind::FacetRestriction,
];

impl ElementKind {
    pub fn of(name: &str) -> Option<ElementKind> {
        ElementKind::of_standard(name).or_else(|| ElementKind::of_draft(name))
    }

    #[inline]
    pub fn of_standard(name: &str) -> Option<ElementKind> {
        Some(match name {
            "Class" => ElementKind::Entity(EntityKind::Class),
            "ObjectProperty" => ElementKind::Entity(EntityKind::ObjectProperty),
            "DataProperty" => ElementKind::Entity(EntityKind::DataProperty),
            "AnnotationProperty" => ElementKind::Entity(EntityKind::AnnotationProperty),
            "NamedIndividual" => ElementKind::Entity(EntityKind::Individual),
            "Datatype" => ElementKind::Entity(EntityKind::Datatype),
            "AnonymousIndividual" => ElementKind::AnonymousIndividual,
            "Literal" => ElementKind::Literal,
            "IRI" => ElementKind::Iri,
            "AbbreviatedIRI" => ElementKind::AbbreviatedIri,
            "FacetRestriction" => ElementKind::FacetRestriction,
            _ => ElementKind::Construct(Keyword::from_word(name)?),
        })
    }

    pub fn of_draft(name: &str) -> Option<ElementKind> {
        Some(match name {
            "OWLClass" => ElementKind::Entity(EntityKind::Class),
            "Individual" => ElementKind::Entity(EntityKind::Individual),
            "Constant" => ElementKind::Literal,
            "Imports" => ElementKind::Construct(Keyword::Import),
            "InverseObjectProperty" => ElementKind::Construct(Keyword::ObjectInverseOf),
            "ObjectExistsSelf" => ElementKind::Construct(Keyword::ObjectHasSelf),
            "SubObjectPropertyChain" => ElementKind::Construct(Keyword::ObjectPropertyChain),
            "SameIndividuals" => ElementKind::Construct(Keyword::SameIndividual),
            "DatatypeFacetRestriction" => ElementKind::FacetRestriction,
            "EntityAnnotation" => ElementKind::EntityAnnotation,
            "Label" => ElementKind::Label,
            "Comment" => ElementKind::Comment,
            _ => return None,
        })
    }

    /// In the recommendation.
    pub fn name(self) -> &'static str {
        match self {
            ElementKind::Construct(keyword) => keyword.as_str(),
            ElementKind::Entity(kind) => kind.keyword().as_str(),
            ElementKind::AnonymousIndividual => "AnonymousIndividual",
            ElementKind::Literal => "Literal",
            ElementKind::Iri => "IRI",
            ElementKind::AbbreviatedIri => "AbbreviatedIRI",
            ElementKind::FacetRestriction => "FacetRestriction",
            ElementKind::EntityAnnotation => "AnnotationAssertion",
            ElementKind::Label | ElementKind::Comment => "Annotation",
        }
    }

    #[inline]
    pub fn is_annotation(self) -> bool {
        matches!(
            self,
            ElementKind::Construct(Keyword::Annotation) | ElementKind::Label | ElementKind::Comment
        )
    }

    /// An axiom, or an annotation of the ontology.
    #[inline]
    pub fn is_statement(self) -> bool {
        self.is_annotation()
            || matches!(self, ElementKind::Construct(keyword) if keyword.is_axiom())
    }

    /// Whether it has no place in an annotation or in an axiom about annotations.
    #[inline]
    pub fn is_logical(self) -> bool {
        match self {
            ElementKind::Construct(keyword) => {
                keyword != Keyword::Annotation
                    && !(Keyword::AnnotationAssertion..=Keyword::AnnotationPropertyRange)
                        .contains(&keyword)
            }
            ElementKind::Entity(kind) => kind != EntityKind::AnnotationProperty,
            _ => false,
        }
    }

    /// Whether it may stand at a place of this category.
    #[inline]
    pub fn fits(self, category: Category) -> bool {
        match self {
            ElementKind::Construct(keyword) => category.takes(keyword),
            ElementKind::Entity(kind) => {
                category.entity_kind() == Some(kind) || category == Category::Entity
            }
            ElementKind::AnonymousIndividual => category.takes_anonymous_individual(),
            ElementKind::Literal => category.takes_literal(),
            ElementKind::Iri | ElementKind::AbbreviatedIri => {
                matches!(
                    category,
                    Category::AnnotationSubject | Category::AnnotationValue | Category::Iri
                )
            }
            _ => false,
        }
    }
}

/// The element that `name` most likely misspells.
pub(super) fn nearest_element(name: &str) -> Option<&'static str> {
    let names =
        Keyword::ALL.iter().map(|it| it.as_str()).chain(OTHER_ELEMENTS.map(ElementKind::name));
    near_miss(name, names)
}

pub(super) fn is_tolerated_namespace(namespace: &str) -> bool {
    TOLERATED_NAMESPACES.contains(&namespace)
}

pub(super) fn starts_statement(element: &XmlElement) -> bool {
    match ElementKind::of(element.name.local) {
        Some(ElementKind::Construct(keyword)) => keyword.never_nests(),
        kind => kind == Some(ElementKind::EntityAnnotation),
    }
}
