//! OWL's structural specification as a table: what each keyword takes, and where it may stand.

use crate::{EntityKind, Keyword};

/// What may stand at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Item,
    Annotation,
    AnnotationProperty,
    AnnotationSubject,
    AnnotationValue,
    Entity,
    Class,
    ClassExpression,
    ObjectProperty,
    ObjectPropertyExpression,
    SubObjectProperty,
    ObjectPropertyList,
    DataProperty,
    DataPropertyList,
    Datatype,
    DataRange,
    Facet,
    NamedIndividual,
    Individual,
    Literal,
    Cardinality,
    Iri,
    Body,
    Head,
    Atom,
    IndividualArgument,
    DataArgument,
}

impl Category {
    /// The words that follow "expected".
    pub fn description(self) -> &'static str {
        match self {
            Category::Item => "an axiom",
            Category::Annotation => "an annotation",
            Category::AnnotationProperty => "an annotation property",
            Category::AnnotationSubject => "an IRI or an anonymous individual",
            Category::AnnotationValue => "a literal, an IRI or an anonymous individual",
            Category::Entity => "an entity such as `Class(…)`",
            Category::Class => "a class",
            Category::ClassExpression => "a class expression",
            Category::ObjectProperty | Category::ObjectPropertyExpression => "an object property",
            Category::SubObjectProperty => "an object property or a chain",
            Category::ObjectPropertyList => "object properties in parentheses",
            Category::DataProperty => "a data property",
            Category::DataPropertyList => "data properties in parentheses",
            Category::Datatype => "a datatype",
            Category::DataRange => "a data range",
            Category::Facet => "a facet such as `xsd:minInclusive`",
            Category::NamedIndividual => "a named individual",
            Category::Individual => "an individual",
            Category::Literal => "a literal",
            Category::Cardinality => "a non-negative integer",
            Category::Iri => "an IRI",
            Category::Body => "`Body(…)`",
            Category::Head => "`Head(…)`",
            Category::Atom => "an atom such as `ClassAtom(…)`",
            Category::IndividualArgument => "an individual or `Variable(…)`",
            Category::DataArgument => "a literal or `Variable(…)`",
        }
    }

    /// The kind of entity that an IRI at this place names.
    #[inline]
    pub fn entity_kind(self) -> Option<EntityKind> {
        Some(match self {
            Category::Class | Category::ClassExpression => EntityKind::Class,
            Category::ObjectProperty
            | Category::ObjectPropertyExpression
            | Category::SubObjectProperty => EntityKind::ObjectProperty,
            Category::DataProperty => EntityKind::DataProperty,
            Category::AnnotationProperty => EntityKind::AnnotationProperty,
            Category::NamedIndividual | Category::Individual | Category::IndividualArgument => {
                EntityKind::Individual
            }
            Category::Datatype | Category::DataRange => EntityKind::Datatype,
            _ => return None,
        })
    }

    #[inline]
    pub fn takes_iri(self) -> bool {
        use Category::*;
        self.entity_kind().is_some()
            || matches!(self, AnnotationSubject | AnnotationValue | Facet | Iri)
    }

    #[inline]
    pub fn takes_anonymous_individual(self) -> bool {
        use Category::*;
        matches!(self, Individual | IndividualArgument | AnnotationSubject | AnnotationValue)
    }

    #[inline]
    pub fn takes_literal(self) -> bool {
        matches!(self, Category::Literal | Category::AnnotationValue | Category::DataArgument)
    }

    #[inline]
    pub fn takes(self, keyword: Keyword) -> bool {
        use Keyword::*;
        let between = |first, last| (first..=last).contains(&keyword);
        match self {
            Category::Item => keyword.starts_item(),
            Category::Annotation => keyword == Annotation,
            Category::Entity => between(Class, NamedIndividual),
            Category::ClassExpression => between(ObjectIntersectionOf, DataExactCardinality),
            Category::ObjectPropertyExpression => keyword == ObjectInverseOf,
            Category::SubObjectProperty => matches!(keyword, ObjectInverseOf | ObjectPropertyChain),
            Category::ObjectPropertyList | Category::DataPropertyList => keyword == List,
            Category::DataRange => between(DataIntersectionOf, DatatypeRestriction),
            Category::Body => keyword == Body,
            Category::Head => keyword == Head,
            Category::Atom => between(ClassAtom, DifferentIndividualsAtom),
            Category::IndividualArgument | Category::DataArgument => keyword == Variable,
            _ => false,
        }
    }
}

/// The arguments of a keyword, not counting annotations.
#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// What the grammar demands.
    pub required: &'static [Category],
    /// A group that may follow, at most once unless `repeats`.
    pub optional: &'static [Category],
    pub repeats: bool,
}

impl Parameters {
    /// The parameters of `keyword` where it stands as a `category`.
    #[inline]
    pub fn of(keyword: Keyword, category: Category) -> Parameters {
        use Category::*;
        use Keyword as K;
        const CLASS: Category = ClassExpression;
        const ROLE: Category = ObjectPropertyExpression;
        let exactly = |required| Parameters { required, optional: &[], repeats: false };
        let maybe = |required, optional| Parameters { required, optional, repeats: false };
        let many = |required, optional| Parameters { required, optional, repeats: true };
        match keyword {
            K::Prefix | K::Import | K::Variable => exactly(&[Iri]),
            K::Ontology => many(&[], &[Item]),
            K::Annotation => exactly(&[AnnotationProperty, AnnotationValue]),
            K::Declaration => exactly(&[Entity]),
            K::Class => exactly(&[Class]),
            K::Datatype => exactly(&[Datatype]),
            K::ObjectProperty | K::ObjectInverseOf => exactly(&[ObjectProperty]),
            K::DataProperty | K::FunctionalDataProperty => exactly(&[DataProperty]),
            K::AnnotationProperty => exactly(&[AnnotationProperty]),
            K::NamedIndividual => exactly(&[NamedIndividual]),
            K::ObjectPropertyChain
            | K::EquivalentObjectProperties
            | K::DisjointObjectProperties => many(&[ROLE, ROLE], &[ROLE]),
            K::DataIntersectionOf | K::DataUnionOf => many(&[DataRange, DataRange], &[DataRange]),
            K::DataComplementOf => exactly(&[DataRange]),
            K::DataOneOf => many(&[Literal], &[Literal]),
            K::DatatypeRestriction => many(&[Datatype, Facet, Literal], &[Facet, Literal]),
            K::ObjectIntersectionOf
            | K::ObjectUnionOf
            | K::EquivalentClasses
            | K::DisjointClasses => many(&[CLASS, CLASS], &[CLASS]),
            K::ObjectComplementOf => exactly(&[CLASS]),
            K::ObjectOneOf => many(&[Individual], &[Individual]),
            K::ObjectSomeValuesFrom
            | K::ObjectAllValuesFrom
            | K::ObjectPropertyDomain
            | K::ObjectPropertyRange => exactly(&[ROLE, CLASS]),
            K::ObjectHasValue => exactly(&[ROLE, Individual]),
            K::ObjectMinCardinality | K::ObjectMaxCardinality | K::ObjectExactCardinality => {
                maybe(&[Cardinality, ROLE], &[CLASS])
            }
            K::DataSomeValuesFrom | K::DataAllValuesFrom | K::DataPropertyRange => {
                exactly(&[DataProperty, DataRange])
            }
            K::DataHasValue => exactly(&[DataProperty, Literal]),
            K::DataMinCardinality | K::DataMaxCardinality | K::DataExactCardinality => {
                maybe(&[Cardinality, DataProperty], &[DataRange])
            }
            K::SubClassOf => exactly(&[CLASS, CLASS]),
            K::DisjointUnion => many(&[Class, CLASS, CLASS], &[CLASS]),
            K::SubObjectPropertyOf => exactly(&[SubObjectProperty, ROLE]),
            K::InverseObjectProperties => exactly(&[ROLE, ROLE]),
            K::ObjectHasSelf
            | K::FunctionalObjectProperty
            | K::InverseFunctionalObjectProperty
            | K::ReflexiveObjectProperty
            | K::IrreflexiveObjectProperty
            | K::SymmetricObjectProperty
            | K::AsymmetricObjectProperty
            | K::TransitiveObjectProperty => exactly(&[ROLE]),
            K::SubDataPropertyOf => exactly(&[DataProperty, DataProperty]),
            K::EquivalentDataProperties | K::DisjointDataProperties => {
                many(&[DataProperty, DataProperty], &[DataProperty])
            }
            K::DataPropertyDomain => exactly(&[DataProperty, CLASS]),
            K::DatatypeDefinition => exactly(&[Datatype, DataRange]),
            K::HasKey => exactly(&[CLASS, ObjectPropertyList, DataPropertyList]),
            K::SameIndividual | K::DifferentIndividuals => {
                many(&[Individual, Individual], &[Individual])
            }
            K::ClassAssertion => exactly(&[CLASS, Individual]),
            K::ObjectPropertyAssertion | K::NegativeObjectPropertyAssertion => {
                exactly(&[ROLE, Individual, Individual])
            }
            K::DataPropertyAssertion | K::NegativeDataPropertyAssertion => {
                exactly(&[DataProperty, Individual, Literal])
            }
            K::AnnotationAssertion => {
                exactly(&[AnnotationProperty, AnnotationSubject, AnnotationValue])
            }
            K::SubAnnotationPropertyOf => exactly(&[AnnotationProperty, AnnotationProperty]),
            K::AnnotationPropertyDomain | K::AnnotationPropertyRange => {
                exactly(&[AnnotationProperty, Iri])
            }
            K::DLSafeRule => exactly(&[Body, Head]),
            K::Body | K::Head => many(&[], &[Atom]),
            K::ClassAtom => exactly(&[CLASS, IndividualArgument]),
            K::DataRangeAtom => exactly(&[DataRange, DataArgument]),
            K::ObjectPropertyAtom => exactly(&[ROLE, IndividualArgument, IndividualArgument]),
            K::DataPropertyAtom => exactly(&[DataProperty, IndividualArgument, DataArgument]),
            K::BuiltInAtom => many(&[Iri, DataArgument], &[DataArgument]),
            K::SameIndividualAtom | K::DifferentIndividualsAtom => {
                exactly(&[IndividualArgument, IndividualArgument])
            }
            K::List if category == DataPropertyList => many(&[], &[DataProperty]),
            K::List => many(&[], &[ROLE]),
        }
    }

    /// The category of the argument with this index, or `None` past the last.
    #[inline]
    pub fn argument(self, index: usize) -> Option<Category> {
        match index.checked_sub(self.required.len()) {
            None => Some(self.required[index]),
            Some(extra) if self.repeats => Some(self.optional[extra % self.optional.len()]),
            Some(extra) => self.optional.get(extra).copied(),
        }
    }

    /// Whether `)` may follow this many arguments.
    #[inline]
    pub fn is_complete(self, count: usize) -> bool {
        let extra = count.checked_sub(self.required.len());
        extra.is_some_and(|extra| self.optional.len() < 2 || extra % self.optional.len() == 0)
    }

    /// Whether this many arguments leave one operand where the grammar wants two or more.
    pub fn is_lone_operand(self, count: usize) -> bool {
        count + 1 == self.required.len()
            && matches!((self.required, self.optional), ([.., a, b], [c]) if a == b && b == c)
    }
}

/// The grammar lets these take several data properties before their data range.
#[inline]
pub fn takes_several_data_properties(keyword: Keyword) -> bool {
    matches!(keyword, Keyword::DataSomeValuesFrom | Keyword::DataAllValuesFrom)
}

#[inline]
pub fn takes_annotations(keyword: Keyword) -> bool {
    keyword.is_axiom() || keyword == Keyword::Annotation
}
