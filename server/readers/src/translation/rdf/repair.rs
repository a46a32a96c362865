//! Rewrites the RDF that horned-owl cannot map into RDF that it can, with the same meaning.
//!
//! Where no such RDF exists, a stand-in IRI takes the place of the awkward part, and is swapped
//! for that part's functional syntax afterwards.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{RdfGraph, Resource, ResourceId, Triple};
use super::triples::{add, add_type, list, retain, subjects, value};
use crate::translation::{ExternalKinds, bracketed};

pub(super) const STAND_IN: &str = "urn:x-owl-lsp:stand-in:";

#[derive(Default)]
pub(super) struct Repairs {
    /// What each stand-in, by its number, is replaced with.
    pub stand_ins: Vec<String>,
    /// Axioms that needed no reader.
    pub axioms: Vec<String>,
    /// Entities that are declared only for the reader's sake.
    pub auxiliary: FxHashSet<String>,
    pub external_kinds: ExternalKinds,
    /// The properties whose inverses became stand-ins.
    inverted: Vec<ResourceId>,
}

impl Repairs {
    pub fn stand_in(&mut self, replacement: String) -> String {
        self.stand_ins.push(replacement);
        format!("{STAND_IN}{}", self.stand_ins.len() - 1)
    }
}

fn is_annotation_word(word: &str) -> bool {
    matches!(
        word,
        "rdfs:label"
            | "rdfs:comment"
            | "rdfs:seeAlso"
            | "rdfs:isDefinedBy"
            | "owl:deprecated"
            | "owl:versionInfo"
            | "owl:priorVersion"
            | "owl:backwardCompatibleWith"
            | "owl:incompatibleWith"
    )
}

/// Drops what has no bearing on any entity: the header, and annotations of axioms and expressions.
pub(super) fn drop_metadata(graph: &mut RdfGraph) {
    let described = subjects(graph, |words| {
        matches!(words, ("rdf:type", "owl:Axiom" | "owl:Annotation" | "owl:Ontology"))
    });
    let structures = subjects(graph, |(predicate, object)| {
        matches!(
            predicate,
            "owl:onProperty"
                | "owl:members"
                | "owl:distinctMembers"
                | "owl:sourceIndividual"
                | "swrl:body"
        ) || (predicate == "rdf:type" && matches!(object, "owl:Class" | "rdfs:Datatype"))
    });
    let declared = declared_kinds(graph);
    retain(graph, |graph, triple| {
        let (predicate, object) = graph.words(triple);
        // The ontology's IRI may also name an individual.
        let is_assertion = !graph.is_blank(triple.subject)
            && matches!(
                (declared.get(&triple.predicate), graph.is_literal(triple.object)),
                (Some(EntityKind::ObjectProperty), false) | (Some(EntityKind::DataProperty), true)
            );
        let is_annotation =
            (predicate.is_empty() && !is_assertion) || is_annotation_word(predicate);
        let describes = is_annotation
            || predicate.starts_with("owl:annotated")
            || matches!(predicate, "owl:imports" | "owl:versionIRI")
            || matches!(object, "owl:Axiom" | "owl:Annotation" | "owl:Ontology");
        let says_nothing = predicate == "rdf:type"
            && matches!(
                object,
                "rdf:List" | "rdf:Property" | "owl:DeprecatedClass" | "owl:DeprecatedProperty"
            );
        !(says_nothing
            || (describes && described.contains(&triple.subject))
            || (is_annotation
                && graph.is_blank(triple.subject)
                && structures.contains(&triple.subject)))
    });
}

/// Anonymous individuals become stand-ins, numbered in the order of the text.
pub(super) fn name_anonymous_individuals(graph: &mut RdfGraph, repairs: &mut Repairs) {
    let structures = subjects(graph, |(predicate, object)| match predicate {
        "rdf:type" => !matches!(object, "" | "owl:Thing" | "owl:Nothing" | "owl:NamedIndividual"),
        "" | "owl:sameAs" | "owl:differentFrom" => false,
        _ => !is_annotation_word(predicate),
    });
    for id in 0..graph.resources.len() {
        if graph.is_blank(id) && !structures.contains(&id) {
            let label = format!("_:node{}", repairs.stand_ins.len());
            graph.resources[id] = Resource::Iri(repairs.stand_in(label));
        }
    }
}

/// Brings the forms of OWL 1 and RDFS to those of OWL 2.
pub(super) fn modernize(graph: &mut RdfGraph) {
    let (class, datatype) = (graph.reserved("owl:Class"), graph.reserved("rdfs:Datatype"));
    for index in 0..graph.triples.len() {
        match graph.words(&graph.triples[index]) {
            ("rdf:type", "rdfs:Class") => graph.triples[index].object = class,
            ("rdf:type", "owl:DataRange") => graph.triples[index].object = datatype,
            _ => {}
        }
    }
    let restrictions = subjects(graph, |(predicate, _)| predicate == "owl:onProperty");
    retain(graph, |graph, triple| {
        !(graph.words(triple) == ("rdf:type", "owl:Class")
            && graph.is_blank(triple.subject)
            && restrictions.contains(&triple.subject))
    });
    let mut typed = subjects(graph, |(predicate, _)| predicate == "rdf:type");
    for index in 0..graph.triples.len() {
        let Triple { subject, predicate, span, .. } = graph.triples[index];
        let kind = match graph.word(predicate) {
            "owl:intersectionOf" | "owl:unionOf" | "owl:complementOf" | "owl:oneOf" => "owl:Class",
            "owl:onProperty" => "owl:Restriction",
            _ => continue,
        };
        if !graph.is_blank(subject) && kind == "owl:Class" {
            let expression = graph.intern(Resource::Blank(format!("definition {index}")));
            graph.triples[index].subject = expression;
            add_type(graph, expression, kind, span);
            add(graph, subject, "owl:equivalentClass", expression, span);
        } else if graph.is_blank(subject) && typed.insert(subject) {
            add_type(graph, subject, kind, span);
        }
    }
}

/// The reader takes an inverse in only some places, and a name in all.
pub(super) fn name_inverses(graph: &mut RdfGraph, repairs: &mut Repairs) {
    let (inverse_of, has_type, property) = (
        graph.reserved("owl:inverseOf"),
        graph.reserved("rdf:type"),
        graph.reserved("owl:ObjectProperty"),
    );
    for index in 0..graph.triples.len() {
        let triple = graph.triples[index];
        if triple.predicate == inverse_of
            && graph.is_blank(triple.subject)
            && let Some(iri) = graph.resources[triple.object].iri()
        {
            let stand_in = repairs.stand_in(format!("ObjectInverseOf({})", bracketed(&iri)));
            repairs.auxiliary.insert(stand_in.clone());
            repairs.inverted.push(triple.object);
            graph.resources[triple.subject] = Resource::Iri(stand_in);
            graph.triples[index] = Triple { predicate: has_type, object: property, ..triple };
        }
    }
}

/// The reader does not know the kinds of the top and bottom properties.
pub(super) fn declare_built_in_properties(graph: &mut RdfGraph, repairs: &mut Repairs) {
    for id in 0..graph.resources.len() {
        let kind = match graph.word(id) {
            "owl:topObjectProperty" | "owl:bottomObjectProperty" => "owl:ObjectProperty",
            "owl:topDataProperty" | "owl:bottomDataProperty" => "owl:DatatypeProperty",
            _ => continue,
        };
        let iri = graph.resources[id].iri().unwrap_or_default();
        graph.resources[id] = Resource::Iri(repairs.stand_in(bracketed(&iri)));
        add_type(graph, id, kind, Span::default());
    }
}

fn declaration_word(kind: EntityKind) -> &'static str {
    match kind {
        EntityKind::Class => "owl:Class",
        EntityKind::ObjectProperty => "owl:ObjectProperty",
        EntityKind::DataProperty => "owl:DatatypeProperty",
        EntityKind::AnnotationProperty => "owl:AnnotationProperty",
        EntityKind::Individual => "owl:NamedIndividual",
        EntityKind::Datatype => "rdfs:Datatype",
    }
}

fn declared_kinds(graph: &RdfGraph) -> FxHashMap<ResourceId, EntityKind> {
    let kind = |triple: &Triple| match graph.words(triple) {
        ("rdf:type", "owl:NamedIndividual") => None,
        ("rdf:type", "owl:OntologyProperty") => Some(EntityKind::AnnotationProperty),
        (
            "rdf:type",
            "owl:TransitiveProperty" | "owl:SymmetricProperty" | "owl:InverseFunctionalProperty",
        ) => Some(EntityKind::ObjectProperty),
        ("rdf:type", word) => {
            EntityKind::ALL.into_iter().find(|&kind| declaration_word(kind) == word)
        }
        _ => None,
    };
    graph.triples.iter().filter_map(|triple| Some((triple.subject, kind(triple)?))).collect()
}

/// Declares the IRIs whose kind decides how a triple is read: as other files declare them, else
/// as their use here shows. A predicate that no axiom speaks of is an annotation property.
pub(super) fn declare_the_rest(graph: &mut RdfGraph, known: &ExternalKinds, repairs: &mut Repairs) {
    use EntityKind::*;
    let declared = declared_kinds(graph);
    let is_data = |id| {
        graph.is_literal(id)
            || graph.word(id).starts_with("xsd:")
            || graph.word(id) == "rdfs:Literal"
            || declared.get(&id) == Some(&Datatype)
    };
    let by_value = |id| Some(if is_data(id) { DataProperty } else { ObjectProperty });
    let by_subject = graph.by_subject();
    let filler = |restriction: ResourceId| {
        let fills = |t: &&Triple| {
            matches!(
                graph.word(t.predicate),
                "owl:someValuesFrom"
                    | "owl:allValuesFrom"
                    | "owl:hasValue"
                    | "owl:onClass"
                    | "owl:onDataRange"
            )
        };
        by_subject[restriction].iter().find(fills).and_then(|triple| by_value(triple.object))
    };

    // For each IRI, the kind that axioms about it show, and whether any axiom speaks of it.
    let mut uses: std::collections::BTreeMap<ResourceId, (Option<EntityKind>, bool)> =
        Default::default();
    let mut note = |id: ResourceId, kind: Option<EntityKind>, in_axiom: bool| {
        let seen = uses.entry(id).or_default();
        *seen = (seen.0.or(kind), seen.1 || in_axiom);
    };
    repairs.inverted.iter().for_each(|&id| note(id, Some(ObjectProperty), true));
    for triple in &graph.triples {
        let Triple { subject, predicate, object, .. } = *triple;
        match graph.words(triple) {
            ("", _) => note(predicate, None, false),
            ("owl:hasKey", _) => {
                let keys = list(graph, &by_subject, object).unwrap_or_default().1;
                keys.into_iter().for_each(|key| note(key, None, true));
            }
            ("owl:onProperty", _) => note(object, filler(subject), true),
            ("rdfs:range", _) => note(subject, by_value(object), true),
            ("rdfs:domain", _) | ("rdf:type", "owl:FunctionalProperty") => {
                note(subject, None, true)
            }
            (
                "rdf:type",
                "owl:ReflexiveProperty" | "owl:IrreflexiveProperty" | "owl:AsymmetricProperty",
            ) => note(subject, Some(ObjectProperty), true),
            ("owl:propertyChainAxiom", _) => {
                let links = list(graph, &by_subject, object).unwrap_or_default().1;
                for id in links.into_iter().chain([subject]) {
                    note(id, Some(ObjectProperty), true);
                }
            }
            ("owl:assertionProperty" | "swrl:propertyPredicate", _) => {
                let is_about_data = |own: &Triple| {
                    matches!(
                        graph.words(own),
                        ("owl:targetValue", _) | ("rdf:type", "swrl:DatavaluedPropertyAtom")
                    )
                };
                let is_data = by_subject[subject].iter().any(is_about_data);
                note(object, Some(if is_data { DataProperty } else { ObjectProperty }), true);
            }
            ("owl:equivalentClass", _) => {
                note(subject, Some(if is_data(object) { Datatype } else { Class }), true)
            }
            (
                "rdfs:subPropertyOf"
                | "owl:equivalentProperty"
                | "owl:propertyDisjointWith"
                | "owl:inverseOf",
                word,
            ) => {
                let shown = (graph.word(predicate) == "owl:inverseOf").then_some(ObjectProperty);
                let shown = shown.or(is_annotation_word(word).then_some(AnnotationProperty));
                note(subject, shown.or(declared.get(&object).copied()), true);
                note(object, shown.or(declared.get(&subject).copied()), true);
            }
            _ => {}
        }
    }
    // Whatever else speaks of a predicate, such as a key, keeps it from passing for an annotation.
    for triple in &graph.triples {
        let (predicate, object) = graph.words(triple);
        let is_logical = match predicate {
            "rdf:type" => !matches!(object, "" | "owl:NamedIndividual" | "owl:Class" | "owl:Thing"),
            "owl:sameAs" | "owl:differentFrom" => false,
            _ => !predicate.is_empty() && !is_annotation_word(predicate),
        };
        for id in [triple.subject, triple.object].into_iter().filter(|_| is_logical) {
            uses.entry(id).and_modify(|(_, in_axiom)| *in_axiom = true);
        }
    }
    for (id, (shown, in_axiom)) in uses {
        let Resource::Iri(iri) = graph.resources[id].clone() else { continue };
        if declared.contains_key(&id) {
            continue;
        }
        let external = known.get(&iri).copied().flatten();
        repairs.external_kinds.insert(iri.clone(), external);
        if let Some(kind) = external.or(shown).or((!in_axiom).then_some(AnnotationProperty)) {
            add_type(graph, id, declaration_word(kind), Span::default());
            repairs.auxiliary.insert(iri);
        }
    }
}

/// The axioms with a list of members. The reader knows only one of them, and is slow on long lists.
pub(super) fn write_member_lists(
    graph: &mut RdfGraph,
    known: &ExternalKinds,
    repairs: &mut Repairs,
) {
    let (by_subject, declared) = (graph.by_subject(), declared_kinds(graph));
    let mut done = FxHashSet::default();
    for triple in graph.triples.clone() {
        if !matches!(graph.word(triple.predicate), "owl:members" | "owl:distinctMembers") {
            continue;
        }
        let Some((cells, members)) = list(graph, &by_subject, triple.object) else { continue };
        let iris: Option<Vec<String>> =
            members.iter().map(|&id| graph.resources[id].iri()).collect();
        let Some(class) = value(graph, &by_subject, triple.subject, "rdf:type") else { continue };
        let keyword = match (graph.word(class), &iris) {
            ("owl:AllDifferent", Some(_)) => Keyword::DifferentIndividuals,
            ("owl:AllDisjointClasses", Some(_)) => Keyword::DisjointClasses,
            ("owl:AllDisjointProperties", Some(iris)) if !iris.is_empty() => {
                let external = known.get(&iris[0]).copied().flatten();
                repairs.external_kinds.insert(iris[0].clone(), external);
                match members.iter().find_map(|member| declared.get(member).copied()).or(external) {
                    Some(EntityKind::DataProperty) => Keyword::DisjointDataProperties,
                    Some(EntityKind::ObjectProperty) => Keyword::DisjointObjectProperties,
                    _ => continue,
                }
            }
            ("owl:AllDisjointClasses", None) => {
                // The reader maps the expressions, as the members of a stand-in's disjoint union.
                let union = graph.intern(Resource::Iri(repairs.stand_in(String::new())));
                add(graph, union, "owl:disjointUnionOf", triple.object, triple.span);
                done.insert(triple.subject);
                continue;
            }
            _ => continue,
        };
        let written: Vec<String> = iris.iter().flatten().map(|iri| bracketed(iri)).collect();
        if written.len() > 1 {
            repairs.axioms.push(format!("{}({})", keyword.as_str(), written.join(" ")));
        }
        done.extend(cells.into_iter().chain([triple.subject]));
    }
    retain(graph, |graph, triple| {
        let (predicate, object) = graph.words(triple);
        !(done.contains(&triple.subject)
            && (object.starts_with("owl:All")
                || matches!(
                    predicate,
                    "owl:members" | "owl:distinctMembers" | "rdf:first" | "rdf:rest"
                )))
    });
}
