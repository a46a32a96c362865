//! The constructors of axioms and expressions, by their names in the structural specification.

macro_rules! keywords {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Keyword {
            $($name,)*
            /// A bare pair of parentheses, as around the property lists of `HasKey`.
            List,
        }

        impl Keyword {
            pub const ALL: &[Keyword] = &[$(Keyword::$name,)*];

            #[inline]
            pub fn from_word(word: &str) -> Option<Keyword> {
                match word {
                    $(stringify!($name) => Some(Keyword::$name),)*
                    _ => None,
                }
            }

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Keyword::$name => stringify!($name),)*
                    Keyword::List => "",
                }
            }
        }
    };
}

// The order matters: the axioms form one run, with the logical ones first.
keywords! {
    Prefix Ontology Import Annotation Declaration Class Datatype ObjectProperty DataProperty
    AnnotationProperty NamedIndividual ObjectInverseOf ObjectPropertyChain DataIntersectionOf
    DataUnionOf DataComplementOf DataOneOf DatatypeRestriction ObjectIntersectionOf
    ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom
    ObjectHasValue ObjectHasSelf ObjectMinCardinality ObjectMaxCardinality
    ObjectExactCardinality DataSomeValuesFrom DataAllValuesFrom DataHasValue DataMinCardinality
    DataMaxCardinality DataExactCardinality SubClassOf EquivalentClasses DisjointClasses
    DisjointUnion SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties
    InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange FunctionalObjectProperty
    InverseFunctionalObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty
    SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty SubDataPropertyOf
    EquivalentDataProperties DisjointDataProperties DataPropertyDomain DataPropertyRange
    FunctionalDataProperty DatatypeDefinition HasKey SameIndividual DifferentIndividuals
    ClassAssertion ObjectPropertyAssertion NegativeObjectPropertyAssertion DataPropertyAssertion
    NegativeDataPropertyAssertion AnnotationAssertion SubAnnotationPropertyOf
    AnnotationPropertyDomain AnnotationPropertyRange DLSafeRule Body Head ClassAtom
    DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom SameIndividualAtom
    DifferentIndividualsAtom Variable
}

impl Keyword {
    #[inline]
    pub fn is_axiom(self) -> bool {
        self == Keyword::Declaration || (Keyword::SubClassOf..=Keyword::DLSafeRule).contains(&self)
    }

    /// Whether this starts an axiom that bears on what follows from the ontology.
    #[inline]
    pub fn is_logical_axiom(self) -> bool {
        self == Keyword::DLSafeRule
            || (Keyword::SubClassOf..=Keyword::NegativeDataPropertyAssertion).contains(&self)
    }

    /// Whether this states something about individuals.
    #[inline]
    pub fn is_assertion(self) -> bool {
        (Keyword::SameIndividual..=Keyword::NegativeDataPropertyAssertion).contains(&self)
    }

    /// Whether this can only stand at the top level. Error recovery resumes at such a keyword.
    #[inline]
    pub fn never_nests(self) -> bool {
        self.is_axiom() || matches!(self, Keyword::Prefix | Keyword::Ontology | Keyword::Import)
    }

    #[inline]
    pub fn starts_item(self) -> bool {
        self.never_nests() || self == Keyword::Annotation
    }
}
