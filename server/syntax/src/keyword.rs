//! The words that stand before an opening parenthesis.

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

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Keyword::$name => stringify!($name),)*
                    Keyword::List => "",
                }
            }
        }
    };
}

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
