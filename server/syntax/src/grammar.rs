//! The grammar as a table: what each keyword takes, and where it may stand.

use crate::Keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum EntityKind {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
    Datatype,
}

impl EntityKind {
    pub const ALL: [EntityKind; 6] = [
        EntityKind::Class,
        EntityKind::ObjectProperty,
        EntityKind::DataProperty,
        EntityKind::AnnotationProperty,
        EntityKind::Individual,
        EntityKind::Datatype,
    ];

    pub fn noun(self) -> &'static str {
        self.with_article().split_once(' ').map_or("", |(_, noun)| noun)
    }

    pub fn with_article(self) -> &'static str {
        match self {
            EntityKind::Class => "a class",
            EntityKind::ObjectProperty => "an object property",
            EntityKind::DataProperty => "a data property",
            EntityKind::AnnotationProperty => "an annotation property",
            EntityKind::Individual => "an individual",
            EntityKind::Datatype => "a datatype",
        }
    }

    /// The keyword that declares an entity of this kind.
    pub fn keyword(self) -> Keyword {
        match self {
            EntityKind::Class => Keyword::Class,
            EntityKind::ObjectProperty => Keyword::ObjectProperty,
            EntityKind::DataProperty => Keyword::DataProperty,
            EntityKind::AnnotationProperty => Keyword::AnnotationProperty,
            EntityKind::Individual => Keyword::NamedIndividual,
            EntityKind::Datatype => Keyword::Datatype,
        }
    }
}

/// What may stand at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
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

impl Sort {
    /// The words that follow "expected".
    pub fn description(self) -> &'static str {
        match self {
            Sort::Item => "an axiom",
            Sort::Annotation => "an annotation",
            Sort::AnnotationProperty => "an annotation property",
            Sort::AnnotationSubject => "an IRI or an anonymous individual",
            Sort::AnnotationValue => "a literal, an IRI or an anonymous individual",
            Sort::Entity => "an entity such as `Class(…)`",
            Sort::Class => "a class",
            Sort::ClassExpression => "a class expression",
            Sort::ObjectProperty | Sort::ObjectPropertyExpression => "an object property",
            Sort::SubObjectProperty => "an object property or a chain",
            Sort::ObjectPropertyList => "object properties in parentheses",
            Sort::DataProperty => "a data property",
            Sort::DataPropertyList => "data properties in parentheses",
            Sort::Datatype => "a datatype",
            Sort::DataRange => "a data range",
            Sort::Facet => "a facet such as `xsd:minInclusive`",
            Sort::NamedIndividual => "a named individual",
            Sort::Individual => "an individual",
            Sort::Literal => "a literal",
            Sort::Cardinality => "a non-negative integer",
            Sort::Iri => "an IRI",
            Sort::Body => "`Body(…)`",
            Sort::Head => "`Head(…)`",
            Sort::Atom => "an atom such as `ClassAtom(…)`",
            Sort::IndividualArgument => "an individual or `Variable(…)`",
            Sort::DataArgument => "a literal or `Variable(…)`",
        }
    }

    /// The kind of entity that an IRI at this place names.
    pub fn entity_kind(self) -> Option<EntityKind> {
        Some(match self {
            Sort::Class | Sort::ClassExpression => EntityKind::Class,
            Sort::ObjectProperty | Sort::ObjectPropertyExpression | Sort::SubObjectProperty => {
                EntityKind::ObjectProperty
            }
            Sort::DataProperty => EntityKind::DataProperty,
            Sort::AnnotationProperty => EntityKind::AnnotationProperty,
            Sort::NamedIndividual | Sort::Individual | Sort::IndividualArgument => {
                EntityKind::Individual
            }
            Sort::Datatype | Sort::DataRange => EntityKind::Datatype,
            _ => return None,
        })
    }

    pub fn takes_iri(self) -> bool {
        use Sort::*;
        self.entity_kind().is_some()
            || matches!(self, AnnotationSubject | AnnotationValue | Facet | Iri)
    }

    pub fn takes_anonymous_individual(self) -> bool {
        use Sort::*;
        matches!(self, Individual | IndividualArgument | AnnotationSubject | AnnotationValue)
    }

    pub fn takes_literal(self) -> bool {
        matches!(self, Sort::Literal | Sort::AnnotationValue | Sort::DataArgument)
    }

    pub fn takes(self, keyword: Keyword) -> bool {
        use Keyword::*;
        let between = |first, last| (first..=last).contains(&keyword);
        match self {
            Sort::Item => keyword.starts_item(),
            Sort::Annotation => keyword == Annotation,
            Sort::Entity => between(Class, NamedIndividual),
            Sort::ClassExpression => between(ObjectIntersectionOf, DataExactCardinality),
            Sort::ObjectPropertyExpression => keyword == ObjectInverseOf,
            Sort::SubObjectProperty => matches!(keyword, ObjectInverseOf | ObjectPropertyChain),
            Sort::ObjectPropertyList | Sort::DataPropertyList => keyword == List,
            Sort::DataRange => between(DataIntersectionOf, DatatypeRestriction),
            Sort::Body => keyword == Body,
            Sort::Head => keyword == Head,
            Sort::Atom => between(ClassAtom, DifferentIndividualsAtom),
            Sort::IndividualArgument | Sort::DataArgument => keyword == Variable,
            _ => false,
        }
    }
}

/// The arguments of a keyword, not counting annotations.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// What the grammar demands.
    pub required: &'static [Sort],
    /// A group that may follow, at most once unless `repeats`.
    pub optional: &'static [Sort],
    pub repeats: bool,
}

impl Shape {
    /// The shape of `keyword` where it stands as a `sort`.
    #[inline]
    pub fn of(keyword: Keyword, sort: Sort) -> Shape {
        use Keyword as K;
        use Sort::*;
        const CLASS: Sort = ClassExpression;
        const ROLE: Sort = ObjectPropertyExpression;
        let exactly = |required| Shape { required, optional: &[], repeats: false };
        let maybe = |required, optional| Shape { required, optional, repeats: false };
        let many = |required, optional| Shape { required, optional, repeats: true };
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
            K::List if sort == DataPropertyList => many(&[], &[DataProperty]),
            K::List => many(&[], &[ROLE]),
        }
    }

    /// The sort of the argument with this index, or `None` past the last.
    #[inline]
    pub fn argument(self, index: usize) -> Option<Sort> {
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
pub fn takes_several_data_properties(keyword: Keyword) -> bool {
    matches!(keyword, Keyword::DataSomeValuesFrom | Keyword::DataAllValuesFrom)
}

pub fn takes_annotations(keyword: Keyword) -> bool {
    keyword.is_axiom() || keyword == Keyword::Annotation
}
