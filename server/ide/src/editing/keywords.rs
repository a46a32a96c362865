//! What each keyword means, and what its arguments are called.

use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, Keyword};

/// One word for the argument with this index, or nothing past the last.
pub(super) fn parameter_name(keyword: Keyword, category: Category, index: usize) -> &'static str {
    use Keyword::*;
    let own: &[&str] = match keyword {
        SubClassOf => &["subclass", "superclass"],
        SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf => {
            &["subproperty", "superproperty"]
        }
        ObjectPropertyDomain | DataPropertyDomain | AnnotationPropertyDomain => {
            &["property", "domain"]
        }
        ObjectPropertyRange | DataPropertyRange | AnnotationPropertyRange => &["property", "range"],
        ObjectPropertyAssertion | NegativeObjectPropertyAssertion | ObjectPropertyAtom => {
            &["property", "subject", "object"]
        }
        DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyAtom => {
            &["property", "subject", "value"]
        }
        DisjointUnion => &["whole", "part", "part", "part"],
        _ => &[],
    };
    let by_category =
        || Parameters::of(keyword, category).argument(index).map_or("", name_of_category);
    own.get(index).copied().unwrap_or_else(by_category)
}

fn name_of_category(category: Category) -> &'static str {
    use Category::*;
    match category {
        Item => "axiom",
        Annotation => "annotation",
        AnnotationProperty
        | ObjectProperty
        | ObjectPropertyExpression
        | SubObjectProperty
        | DataProperty => "property",
        AnnotationSubject => "subject",
        AnnotationValue | DataArgument => "value",
        Entity => "entity",
        Class | ClassExpression => "class",
        ObjectPropertyList => "(objectProperties)",
        DataPropertyList => "(dataProperties)",
        Datatype => "datatype",
        DataRange => "range",
        Facet => "facet",
        NamedIndividual | Individual | IndividualArgument => "individual",
        Literal => "literal",
        Cardinality => "number",
        Iri => "IRI",
        Body => "body",
        Head => "head",
        Atom => "atom",
    }
}

/// The keyword with a placeholder for each argument that it needs.
pub(super) fn snippet(keyword: Keyword, category: Category) -> String {
    let shape = Parameters::of(keyword, category);
    let arguments = match keyword {
        Keyword::Prefix => "${1:name}:=<${2:IRI}>".to_owned(),
        Keyword::Ontology => "<${1:IRI}>\n$0\n".to_owned(),
        Keyword::Import | Keyword::Variable => "<${1:IRI}>".to_owned(),
        Keyword::Declaration => {
            "${1|Class,ObjectProperty,DataProperty,AnnotationProperty,NamedIndividual,Datatype|}($2)"
                .to_owned()
        }
        Keyword::HasKey => "${1:class} ($2) ($3)".to_owned(),
        Keyword::DLSafeRule => "Body($1) Head($2)".to_owned(),
        _ => {
            let count = shape.required.len() + if shape.repeats { 0 } else { shape.optional.len() };
            let placeholder =
                |index| format!("${{{}:{}}}", index + 1, parameter_name(keyword, category, index));
            (0..count.max(1)).map(placeholder).collect::<Vec<_>>().join(" ")
        }
    };
    format!("{}({arguments})", keyword.as_str())
}

pub(super) fn meaning(keyword: Keyword) -> &'static str {
    use Keyword::*;
    match keyword {
        Prefix => "Gives a namespace a short name.",
        Ontology => "Holds the imports, annotations and axioms.",
        Import => "Brings in all axioms of another ontology.",
        Annotation => "A remark on an axiom or on the ontology, without logical meaning.",
        Declaration => "Says that an entity exists, and of which kind it is.",
        Class => "A set of individuals.",
        Datatype => "A set of data values.",
        ObjectProperty => "A relation between individuals.",
        DataProperty => "A relation from individuals to data values.",
        AnnotationProperty => "A property for remarks, without logical meaning.",
        NamedIndividual => "One thing.",
        ObjectInverseOf => "The property, read backwards.",
        ObjectPropertyChain => "These properties, followed one after the other.",
        DataIntersectionOf => "The values that are in all of these ranges.",
        DataUnionOf => "The values that are in at least one of these ranges.",
        DataComplementOf => "All values outside the range.",
        DataOneOf => "Exactly these values.",
        DatatypeRestriction => "The values of the datatype that satisfy every facet.",
        ObjectIntersectionOf => "Whatever is in all of these classes.",
        ObjectUnionOf => "Whatever is in at least one of these classes.",
        ObjectComplementOf => "Whatever is not in the class.",
        ObjectOneOf => "Exactly these individuals.",
        ObjectSomeValuesFrom => {
            "Whatever the property relates to at least one member of the class."
        }
        ObjectAllValuesFrom => {
            "Whatever the property relates only to members of the class, or to nothing."
        }
        ObjectHasValue => "Whatever the property relates to the individual.",
        ObjectHasSelf => "Whatever the property relates to itself.",
        ObjectMinCardinality => {
            "Whatever the property relates to at least this many members of the class."
        }
        ObjectMaxCardinality => {
            "Whatever the property relates to at most this many members of the class."
        }
        ObjectExactCardinality => {
            "Whatever the property relates to exactly this many members of the class."
        }
        DataSomeValuesFrom => "Whatever has at least one value of the property in the range.",
        DataAllValuesFrom => "Whatever has no value of the property outside the range.",
        DataHasValue => "Whatever has this value for the property.",
        DataMinCardinality => {
            "Whatever has at least this many values of the property in the range."
        }
        DataMaxCardinality => "Whatever has at most this many values of the property in the range.",
        DataExactCardinality => {
            "Whatever has exactly this many values of the property in the range."
        }
        SubClassOf => "Every member of the subclass is a member of the superclass.",
        EquivalentClasses => "These classes have the same members.",
        DisjointClasses => "No two of these classes share a member.",
        DisjointUnion => {
            "Every member of the whole is in exactly one part, and the parts hold nothing else."
        }
        SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf => {
            "Whatever the subproperty relates, the superproperty relates too."
        }
        EquivalentObjectProperties | EquivalentDataProperties => {
            "These properties relate the same pairs."
        }
        DisjointObjectProperties | DisjointDataProperties => {
            "No two of these properties relate the same pair."
        }
        InverseObjectProperties => "Each property is the other, read backwards.",
        ObjectPropertyDomain | DataPropertyDomain => {
            "Whatever has the property is a member of the domain."
        }
        ObjectPropertyRange | DataPropertyRange => "Every value of the property is in the range.",
        FunctionalObjectProperty | FunctionalDataProperty => {
            "Nothing has more than one value of the property."
        }
        InverseFunctionalObjectProperty => "No two things share a value of the property.",
        ReflexiveObjectProperty => "The property relates everything to itself.",
        IrreflexiveObjectProperty => "The property relates nothing to itself.",
        SymmetricObjectProperty => "The property always holds in both directions.",
        AsymmetricObjectProperty => "The property never holds in both directions.",
        TransitiveObjectProperty => "If the property relates x to y and y to z, it relates x to z.",
        DatatypeDefinition => "Gives a data range a name.",
        HasKey => {
            "Named members of the class that share a value of each of these properties are the same."
        }
        SameIndividual | SameIndividualAtom => "These names stand for one individual.",
        DifferentIndividuals | DifferentIndividualsAtom => {
            "No two of these names stand for one individual."
        }
        ClassAssertion | ClassAtom => "The individual is a member of the class.",
        ObjectPropertyAssertion | ObjectPropertyAtom => {
            "The property relates the subject to the object."
        }
        NegativeObjectPropertyAssertion => {
            "The property does not relate the subject to the object."
        }
        DataPropertyAssertion | DataPropertyAtom => "The subject has this value for the property.",
        NegativeDataPropertyAssertion => "The subject does not have this value for the property.",
        AnnotationAssertion => {
            "A remark on the subject, such as its label, without logical meaning."
        }
        AnnotationPropertyDomain => {
            "What the property is meant to annotate, without logical meaning."
        }
        AnnotationPropertyRange => {
            "Which values the property is meant to have, without logical meaning."
        }
        DLSafeRule => "Wherever the body holds of named individuals, so does the head.",
        Body => "The conditions of a rule.",
        Head => "The conclusions of a rule.",
        DataRangeAtom => "The value is in the range.",
        BuiltInAtom => "A built-in test or computation. A rule that has one is not checked.",
        Variable => "Stands for any named individual or value, the same throughout its rule.",
        List => "The properties of a key.",
    }
}
