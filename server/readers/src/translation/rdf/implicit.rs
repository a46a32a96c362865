//! Adds the triples that an RDF graph only implies, and that horned-owl needs to see.

use rustc_hash::FxHashSet;

use super::graph::{RdfGraph, Resource, Triple};
use super::repair::Repairs;
use super::triples::{add, add_type, subjects, value};

/// What `fill_empty_rule_parts` leaves in a rule, once the stand-ins are gone.
pub(super) const FILLER_ATOM: &str = "ClassAtom( )";

/// An `owl:Axiom` node should stand beside the triple that it annotates, but some tools omit that.
pub(super) fn state_annotated_axioms(graph: &mut RdfGraph) {
    let nodes = subjects(graph, |words| words == ("rdf:type", "owl:Axiom"));
    if nodes.is_empty() {
        return;
    }
    // Writers repeat an expression under new blank nodes, so these count as alike.
    let shape = |triple: &Triple| {
        [triple.subject, triple.predicate, triple.object]
            .map(|id| Some(id).filter(|&id| !graph.is_blank(id)))
    };
    let stated: FxHashSet<_> = graph.triples.iter().map(shape).collect();
    let by_subject = graph.by_subject();
    let annotated = |triple: &Triple| {
        let part = |word| value(graph, &by_subject, triple.subject, word);
        let (predicate, object) = (part("owl:annotatedProperty")?, part("owl:annotatedTarget")?);
        Some(Triple { subject: triple.object, predicate, object, span: triple.span })
    };
    let is_source = |triple: &&Triple| {
        graph.word(triple.predicate) == "owl:annotatedSource" && nodes.contains(&triple.subject)
    };
    let is_missing = |triple: &Triple| {
        let is_triple = !graph.is_literal(triple.subject) && graph.name(triple.predicate).is_some();
        is_triple && !stated.contains(&shape(triple))
    };
    let sources = graph.triples.iter().filter(is_source);
    let missing: Vec<Triple> = sources.filter_map(annotated).filter(is_missing).collect();
    graph.triples.extend(missing);
}

/// The reader needs an atom in both the body and the head of a rule.
pub(super) fn fill_empty_rule_parts(graph: &mut RdfGraph, repairs: &mut Repairs) {
    for index in 0..graph.triples.len() {
        let triple @ Triple { object: nil, span, .. } = graph.triples[index];
        if !matches!(graph.words(&triple), ("swrl:body" | "swrl:head", "rdf:nil")) {
            continue;
        }
        let [cell, atom] =
            ["cell", "atom"].map(|part| graph.intern(Resource::Blank(format!("{part} {index}"))));
        graph.triples[index].object = cell;
        add_type(graph, cell, "swrl:AtomList", span);
        add(graph, cell, "rdf:first", atom, span);
        add(graph, cell, "rdf:rest", nil, span);
        add_type(graph, atom, "swrl:ClassAtom", span);
        for part in ["swrl:classPredicate", "swrl:argument1"] {
            let nothing = graph.intern(Resource::Iri(repairs.stand_in(String::new())));
            add(graph, atom, part, nothing, span);
        }
    }
}
