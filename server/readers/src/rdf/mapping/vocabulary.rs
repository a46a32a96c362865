//! The reserved IRIs that the mapping knows, and what each is for.

/// What an IRI is to the mapping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum WordUse {
    /// A name of the user's, or a reserved one that is read like it.
    Ordinary,
    AnnotationProperty,
    Datatype,
    /// `owl:Thing` and the like.
    Entity,
    /// An object of `rdf:type` that is part of the syntax.
    Type,
    /// A predicate whose triple is an axiom or a part of the header.
    Statement,
    /// A predicate that makes a class or a data range of others.
    Constructor,
    /// A predicate that says what a restriction demands.
    Constraint,
    Facet,
    /// Any other predicate that gives a part of its subject.
    Part,
}

macro_rules! words {
    ($($usage:ident { $($word:ident = $name:literal,)* })*) => {
        /// An IRI by its meaning.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Word {
            #[default]
            Ordinary,
            /// In a reserved namespace, but neither defined there nor like a word with a logic.
            Unknown,
            /// A misspelt word that could have had a logical meaning.
            NearMiss,
            BuiltInAnnotation,
            BuiltInDatatype,
            $($($word,)*)*
        }

        const SYNTAX_WORDS: &[(&str, Word)] = &[$($(($name, Word::$word),)*)*];

        impl Word {
            pub fn usage(self) -> WordUse {
                match self {
                    Word::Ordinary | Word::Unknown | Word::NearMiss => WordUse::Ordinary,
                    Word::BuiltInAnnotation => WordUse::AnnotationProperty,
                    Word::BuiltInDatatype => WordUse::Datatype,
                    $($(Word::$word)|* => WordUse::$usage,)*
                }
            }

            /// As `owl:Class`. It is empty for those that stand for many IRIs.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Word::$word => $name,)*)*
                    _ => "",
                }
            }
        }
    };
}

words! {
    Entity {
        Thing = "owl:Thing",
        Nothing = "owl:Nothing",
        Resource = "rdfs:Resource",
        TopObjectProperty = "owl:topObjectProperty",
        BottomObjectProperty = "owl:bottomObjectProperty",
        TopDataProperty = "owl:topDataProperty",
        BottomDataProperty = "owl:bottomDataProperty",
        Nil = "rdf:nil",
    }
    Type {
        Ontology = "owl:Ontology",
        Class = "owl:Class",
        RdfsClass = "rdfs:Class",
        Restriction = "owl:Restriction",
        SelfRestriction = "owl:SelfRestriction",
        Datatype = "rdfs:Datatype",
        DataRange = "owl:DataRange",
        ObjectProperty = "owl:ObjectProperty",
        DatatypeProperty = "owl:DatatypeProperty",
        AnnotationProperty = "owl:AnnotationProperty",
        OntologyProperty = "owl:OntologyProperty",
        RdfProperty = "rdf:Property",
        NamedIndividual = "owl:NamedIndividual",
        DeprecatedClass = "owl:DeprecatedClass",
        DeprecatedProperty = "owl:DeprecatedProperty",
        FunctionalProperty = "owl:FunctionalProperty",
        InverseFunctionalProperty = "owl:InverseFunctionalProperty",
        ReflexiveProperty = "owl:ReflexiveProperty",
        IrreflexiveProperty = "owl:IrreflexiveProperty",
        SymmetricProperty = "owl:SymmetricProperty",
        AsymmetricProperty = "owl:AsymmetricProperty",
        TransitiveProperty = "owl:TransitiveProperty",
        AllDifferent = "owl:AllDifferent",
        AllDisjointClasses = "owl:AllDisjointClasses",
        AllDisjointProperties = "owl:AllDisjointProperties",
        NegativePropertyAssertion = "owl:NegativePropertyAssertion",
        Axiom = "owl:Axiom",
        Annotation = "owl:Annotation",
        List = "rdf:List",
        Imp = "swrl:Imp",
        AtomList = "swrl:AtomList",
        Variable = "swrl:Variable",
        Builtin = "swrl:Builtin",
        ClassAtom = "swrl:ClassAtom",
        DataRangeAtom = "swrl:DataRangeAtom",
        IndividualPropertyAtom = "swrl:IndividualPropertyAtom",
        DatavaluedPropertyAtom = "swrl:DatavaluedPropertyAtom",
        SameIndividualAtom = "swrl:SameIndividualAtom",
        DifferentIndividualsAtom = "swrl:DifferentIndividualsAtom",
        BuiltinAtom = "swrl:BuiltinAtom",
    }
    Statement {
        Type = "rdf:type",
        Imports = "owl:imports",
        VersionIri = "owl:versionIRI",
        SubClassOf = "rdfs:subClassOf",
        EquivalentClass = "owl:equivalentClass",
        DisjointWith = "owl:disjointWith",
        DisjointUnionOf = "owl:disjointUnionOf",
        HasKey = "owl:hasKey",
        SubPropertyOf = "rdfs:subPropertyOf",
        EquivalentProperty = "owl:equivalentProperty",
        PropertyDisjointWith = "owl:propertyDisjointWith",
        PropertyChainAxiom = "owl:propertyChainAxiom",
        InverseOf = "owl:inverseOf",
        Domain = "rdfs:domain",
        Range = "rdfs:range",
        SameAs = "owl:sameAs",
        DifferentFrom = "owl:differentFrom",
    }
    Constructor {
        OnProperty = "owl:onProperty",
        OnProperties = "owl:onProperties",
        IntersectionOf = "owl:intersectionOf",
        UnionOf = "owl:unionOf",
        ComplementOf = "owl:complementOf",
        OneOf = "owl:oneOf",
        DatatypeComplementOf = "owl:datatypeComplementOf",
        OnDatatype = "owl:onDatatype",
    }
    Constraint {
        SomeValuesFrom = "owl:someValuesFrom",
        AllValuesFrom = "owl:allValuesFrom",
        HasValue = "owl:hasValue",
        HasSelf = "owl:hasSelf",
        MinCardinality = "owl:minCardinality",
        MaxCardinality = "owl:maxCardinality",
        Cardinality = "owl:cardinality",
        MinQualifiedCardinality = "owl:minQualifiedCardinality",
        MaxQualifiedCardinality = "owl:maxQualifiedCardinality",
        QualifiedCardinality = "owl:qualifiedCardinality",
    }
    Facet {
        Length = "xsd:length",
        MinLength = "xsd:minLength",
        MaxLength = "xsd:maxLength",
        Pattern = "xsd:pattern",
        MinInclusive = "xsd:minInclusive",
        MinExclusive = "xsd:minExclusive",
        MaxInclusive = "xsd:maxInclusive",
        MaxExclusive = "xsd:maxExclusive",
        TotalDigits = "xsd:totalDigits",
        FractionDigits = "xsd:fractionDigits",
        LangRange = "rdf:langRange",
    }
    Part {
        OnClass = "owl:onClass",
        OnDataRange = "owl:onDataRange",
        WithRestrictions = "owl:withRestrictions",
        First = "rdf:first",
        Rest = "rdf:rest",
        PropertyChain = "owl:propertyChain",
        Members = "owl:members",
        DistinctMembers = "owl:distinctMembers",
        SourceIndividual = "owl:sourceIndividual",
        AssertionProperty = "owl:assertionProperty",
        TargetIndividual = "owl:targetIndividual",
        TargetValue = "owl:targetValue",
        AnnotatedSource = "owl:annotatedSource",
        AnnotatedProperty = "owl:annotatedProperty",
        AnnotatedTarget = "owl:annotatedTarget",
        Body = "swrl:body",
        Head = "swrl:head",
        ClassPredicate = "swrl:classPredicate",
        PropertyPredicate = "swrl:propertyPredicate",
        DataRangePredicate = "swrl:dataRange",
        BuiltinPredicate = "swrl:builtin",
        Argument1 = "swrl:argument1",
        Argument2 = "swrl:argument2",
        Arguments = "swrl:arguments",
    }
    Ordinary {
        RdfSubject = "rdf:subject",
        RdfPredicate = "rdf:predicate",
        RdfObject = "rdf:object",
    }
}

const ANNOTATION_PROPERTIES: &str = "rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy \
    owl:deprecated owl:versionInfo owl:priorVersion owl:backwardCompatibleWith owl:incompatibleWith";

const DATATYPES: &str = "rdfs:Literal owl:real owl:rational rdf:PlainLiteral rdf:XMLLiteral \
    rdf:langString rdf:dirLangString rdf:HTML rdf:JSON";

/// RDF's own vocabulary, to which OWL gives no meaning.
const ORDINARY_NAMES: &str = "rdf:value rdf:Statement rdf:Bag rdf:Seq rdf:Alt rdf:li rdfs:member \
    rdfs:Container rdfs:ContainerMembershipProperty swrl:Atom";

/// Every name of the standards, as `owl:Class`, but for the XSD datatypes.
pub(super) fn standard_words() -> impl Iterator<Item = (&'static str, Word)> {
    let all = |names: &'static str, word| names.split(' ').map(move |name| (name, word));
    (SYNTAX_WORDS.iter().copied())
        .chain(all(ANNOTATION_PROPERTIES, Word::BuiltInAnnotation))
        .chain(all(DATATYPES, Word::BuiltInDatatype))
        .chain(all(ORDINARY_NAMES, Word::Ordinary))
}

impl Word {
    /// Whether a triple with this predicate is an assertion or an annotation.
    pub fn is_property(self) -> bool {
        use Word::*;
        matches!(self.usage(), WordUse::Ordinary | WordUse::AnnotationProperty)
            || (TopObjectProperty..=BottomDataProperty).contains(&self)
    }

    /// Whether misspelling it can change what follows from the ontology.
    pub fn has_logic(self) -> bool {
        use Word::*;
        match self {
            NearMiss => true,
            Resource | Ontology | VersionIri | Class | RdfsClass | Datatype | DataRange
            | RdfProperty | NamedIndividual | AnnotationProperty | OntologyProperty
            | Annotation | DeprecatedClass | DeprecatedProperty | List | AtomList => false,
            _ => !matches!(self.usage(), WordUse::Ordinary | WordUse::AnnotationProperty),
        }
    }

    /// Whether a triple with this predicate is a piece of an expression, a list or an axiom.
    pub fn is_structural(self) -> bool {
        self.usage() >= WordUse::Constructor
    }
}
