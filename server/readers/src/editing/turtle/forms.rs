//! OWL 2's mapping from axioms to RDF, as the nested brackets that Turtle writes.

use owl_lsp_terms::{Keyword, Node, Term, Terms};

use super::words::iri_of;

pub(super) type Properties = Vec<(Term, Tree)>;

#[derive(Clone, PartialEq)]
pub(super) enum Tree {
    /// An IRI, a literal or an anonymous individual.
    Leaf(Term),
    /// Of a blank node that is described by a statement of its own, without `_:`.
    Label(String),
    Bracket(Properties),
    List(Vec<Tree>),
}

#[derive(Clone)]
pub(super) enum Form {
    Triple(Tree, Term, Tree),
    /// A blank node that is the whole axiom.
    Node(Properties),
}

pub(super) struct Forms<'a> {
    pub terms: &'a Terms,
}

impl<'a> Forms<'a> {
    pub fn new(terms: &'a Terms) -> Forms<'a> {
        Forms { terms }
    }

    pub fn word(&self, name: &str) -> Term {
        self.terms.iri(&iri_of(name))
    }

    pub fn typed(&self, class: &str, parts: Vec<(&str, Tree)>) -> Properties {
        let class = ("rdf:type", Tree::Leaf(self.word(class)));
        [class].into_iter().chain(parts).map(|(name, tree)| (self.word(name), tree)).collect()
    }

    /// `None` if RDF has no form that is read back as this very axiom.
    pub fn axiom(&self, axiom: Term) -> Option<Form> {
        use Keyword::*;
        let (keyword, arguments) = self.terms.applied(axiom)?;
        let triple = |subject, name, object| {
            Some(Form::Triple(self.tree(subject)?, self.word(name), object))
        };
        let pair = |name| match *arguments {
            [subject, object] => triple(subject, name, self.tree(object)?),
            _ => None,
        };
        let of_type =
            |subject, class: &str| triple(subject, "rdf:type", Tree::Leaf(self.word(class)));
        let members =
            |class, name| Some(Form::Node(self.typed(class, vec![(name, self.list(arguments)?)])));
        match (keyword, arguments) {
            (Declaration, &[entity]) => match self.terms.applied(entity)? {
                (Datatype, &[iri]) => of_type(iri, "rdfs:Datatype"),
                (DataProperty, &[iri]) => of_type(iri, "owl:DatatypeProperty"),
                (kind, named) => of_type(*named.first()?, &format!("owl:{}", kind.as_str())),
            },
            (SubClassOf, _) => pair("rdfs:subClassOf"),
            (EquivalentClasses | DatatypeDefinition, _) => pair("owl:equivalentClass"),
            (DisjointClasses, [_, _]) => pair("owl:disjointWith"),
            (DisjointClasses, _) => members("owl:AllDisjointClasses", "owl:members"),
            (DisjointUnion, [class, parts @ ..]) => {
                triple(*class, "owl:disjointUnionOf", self.list(parts)?)
            }
            (SubObjectPropertyOf, &[sub, sup])
                if let Some((ObjectPropertyChain, links)) = self.terms.applied(sub) =>
            {
                triple(sup, "owl:propertyChainAxiom", self.list(links)?)
            }
            (SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf, _) => {
                pair("rdfs:subPropertyOf")
            }
            (EquivalentObjectProperties | EquivalentDataProperties, _) => {
                pair("owl:equivalentProperty")
            }
            (DisjointObjectProperties | DisjointDataProperties, [_, _]) => {
                pair("owl:propertyDisjointWith")
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                members("owl:AllDisjointProperties", "owl:members")
            }
            (InverseObjectProperties, _) => pair("owl:inverseOf"),
            (ObjectPropertyDomain | DataPropertyDomain | AnnotationPropertyDomain, _) => {
                pair("rdfs:domain")
            }
            (ObjectPropertyRange | DataPropertyRange | AnnotationPropertyRange, _) => {
                pair("rdfs:range")
            }
            (FunctionalDataProperty, &[property]) => of_type(property, "owl:FunctionalProperty"),
            (_, &[property])
                if (FunctionalObjectProperty..=TransitiveObjectProperty).contains(&keyword) =>
            {
                of_type(property, &format!("owl:{}", keyword.as_str().replace("Object", "")))
            }
            (HasKey, &[class, objects, data]) => {
                let properties =
                    [self.terms.applied(objects)?.1, self.terms.applied(data)?.1].concat();
                triple(class, "owl:hasKey", self.list(&properties)?)
            }
            (SameIndividual, _) => pair("owl:sameAs"),
            (DifferentIndividuals, [_, _]) => pair("owl:differentFrom"),
            (DifferentIndividuals, _) => members("owl:AllDifferent", "owl:distinctMembers"),
            (ClassAssertion, &[class, individual]) => {
                triple(individual, "rdf:type", self.tree(class)?)
            }
            (
                ObjectPropertyAssertion | DataPropertyAssertion | AnnotationAssertion,
                &[property, subject, value],
            ) => {
                self.terms.iri_of(property)?;
                Some(Form::Triple(Tree::Leaf(subject), property, Tree::Leaf(value)))
            }
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, subject, value],
            ) => {
                let is_data = keyword == NegativeDataPropertyAssertion;
                let parts = vec![
                    ("owl:sourceIndividual", Tree::Leaf(subject)),
                    ("owl:assertionProperty", self.tree(property)?),
                    (
                        if is_data { "owl:targetValue" } else { "owl:targetIndividual" },
                        Tree::Leaf(value),
                    ),
                ];
                Some(Form::Node(self.typed("owl:NegativePropertyAssertion", parts)))
            }
            (DLSafeRule, &[body, head]) => {
                let parts = vec![("swrl:body", self.tree(body)?), ("swrl:head", self.tree(head)?)];
                Some(Form::Node(self.typed("swrl:Imp", parts)))
            }
            _ => None,
        }
    }

    fn list(&self, members: &[Term]) -> Option<Tree> {
        members.iter().map(|&it| self.tree(it)).collect::<Option<_>>().map(Tree::List)
    }

    fn tree(&self, term: Term) -> Option<Tree> {
        use Keyword::*;
        let Some((keyword, arguments)) = self.terms.applied(term) else {
            return Some(Tree::Leaf(term));
        };
        let at = |index: usize| self.tree(*arguments.get(index)?);
        let class = |name, operands| self.typed("owl:Class", vec![(name, operands)]);
        // The OWL API writes the type of these last.
        let boolean = |name| Some(class(name, self.list(arguments)?).into_iter().rev().collect());
        let range = |name, operands| self.typed("rdfs:Datatype", vec![(name, operands)]);
        let restriction = |name, value| {
            Some(self.typed("owl:Restriction", vec![("owl:onProperty", at(0)?), (name, value)]))
        };
        Some(Tree::Bracket(match keyword {
            Variable => return at(0),
            Body | Head => return self.list(arguments),
            ObjectInverseOf => vec![(self.word("owl:inverseOf"), at(0)?)],
            ObjectIntersectionOf => boolean("owl:intersectionOf")?,
            ObjectUnionOf => class("owl:unionOf", self.list(arguments)?),
            ObjectOneOf => class("owl:oneOf", self.list(arguments)?),
            ObjectComplementOf => class("owl:complementOf", at(0)?),
            DataIntersectionOf => range("owl:intersectionOf", self.list(arguments)?),
            DataUnionOf => range("owl:unionOf", self.list(arguments)?),
            DataOneOf => range("owl:oneOf", self.list(arguments)?),
            DataComplementOf => range("owl:datatypeComplementOf", at(0)?),
            DatatypeRestriction => {
                let facets = arguments.get(1..)?.as_chunks().0.iter();
                let facets =
                    facets.map(|&[facet, value]| Tree::Bracket(vec![(facet, Tree::Leaf(value))]));
                let facets = ("owl:withRestrictions", Tree::List(facets.collect()));
                self.typed("rdfs:Datatype", vec![("owl:onDatatype", at(0)?), facets])
            }
            DataSomeValuesFrom | DataAllValuesFrom if arguments.len() != 2 => return None,
            ObjectSomeValuesFrom | DataSomeValuesFrom => restriction("owl:someValuesFrom", at(1)?)?,
            ObjectAllValuesFrom | DataAllValuesFrom => restriction("owl:allValuesFrom", at(1)?)?,
            ObjectHasValue | DataHasValue => restriction("owl:hasValue", at(1)?)?,
            ObjectHasSelf => restriction("owl:hasSelf", self.literal("true", "xsd:boolean"))?,
            _ if (ClassAtom..=DifferentIndividualsAtom).contains(&keyword) => {
                self.atom(keyword, arguments)?
            }
            _ => self.cardinality(keyword, arguments)?,
        }))
    }

    fn literal(&self, lexical: &str, datatype: &str) -> Tree {
        let datatype = self.word(datatype);
        Tree::Leaf(self.terms.intern(Node::Literal { lexical, datatype, language: "" }))
    }

    fn cardinality(&self, keyword: Keyword, arguments: &[Term]) -> Option<Properties> {
        use Keyword::*;
        let names = match keyword {
            ObjectMinCardinality | DataMinCardinality => {
                ["owl:minCardinality", "owl:minQualifiedCardinality"]
            }
            ObjectMaxCardinality | DataMaxCardinality => {
                ["owl:maxCardinality", "owl:maxQualifiedCardinality"]
            }
            ObjectExactCardinality | DataExactCardinality => {
                ["owl:cardinality", "owl:qualifiedCardinality"]
            }
            _ => return None,
        };
        let (Node::Number(number), filler) =
            (self.terms.node(*arguments.first()?), arguments.get(2))
        else {
            return None;
        };
        let number = self.literal(&number.to_string(), "xsd:nonNegativeInteger");
        let mut parts = vec![("owl:onProperty", self.tree(*arguments.get(1)?)?)];
        parts.push((names[usize::from(filler.is_some())], number));
        if let Some(&filler) = filler {
            let name =
                if keyword >= DataMinCardinality { "owl:onDataRange" } else { "owl:onClass" };
            parts.push((name, self.tree(filler)?));
        }
        Some(self.typed("owl:Restriction", parts))
    }

    fn atom(&self, keyword: Keyword, arguments: &[Term]) -> Option<Properties> {
        const PAIR: [&str; 3] = ["swrl:propertyPredicate", "swrl:argument1", "swrl:argument2"];
        let (class, names): (_, &[&str]) = match keyword {
            Keyword::ClassAtom => ("swrl:ClassAtom", &["swrl:classPredicate", "swrl:argument1"]),
            Keyword::DataRangeAtom => ("swrl:DataRangeAtom", &["swrl:dataRange", "swrl:argument1"]),
            Keyword::ObjectPropertyAtom => ("swrl:IndividualPropertyAtom", &PAIR),
            Keyword::DataPropertyAtom => ("swrl:DatavaluedPropertyAtom", &PAIR),
            Keyword::SameIndividualAtom => ("swrl:SameIndividualAtom", &PAIR[1..]),
            Keyword::DifferentIndividualsAtom => ("swrl:DifferentIndividualsAtom", &PAIR[1..]),
            _ => {
                let (&built_in, values) = arguments.split_first()?;
                let parts = vec![
                    ("swrl:builtin", Tree::Leaf(built_in)),
                    ("swrl:arguments", self.list(values)?),
                ];
                return Some(self.typed("swrl:BuiltinAtom", parts));
            }
        };
        let parts = names.iter().zip(arguments).map(|(&name, &it)| Some((name, self.tree(it)?)));
        Some(self.typed(class, parts.collect::<Option<_>>()?))
    }
}
