//! RDF/XML and Turtle: repairs the graph, lets horned-owl map it, and reports what is left over.

mod data_ranges;
mod graph;
mod implicit;
mod repair;
mod triples;

use horned_owl::io::ParserConfiguration;
use horned_owl::io::rdf::reader::{ConcreteRcRDFOntology, IncompleteParse, OntologyParser, Term};
use horned_owl::model::{Component, DisjointClasses, RcAnnotatedComponent, RcStr};
use owl_lsp_syntax::{Problem, Span, excerpt};
use rustc_hash::FxHashMap;

use self::graph::{RdfGraph, Resource, ResourceId, Triple};
use self::repair::{Repairs, STAND_IN};
use crate::Syntax;
use crate::translation::problems::{failure, refusal, rest_of_line, unmapped};
use crate::translation::{ExternalKinds, TranslationBuilder, bracketed};

type RdfReader = OntologyParser<RcStr, RcAnnotatedComponent, ConcreteRcRDFOntology>;

pub(super) fn read(
    text: &str,
    syntax: Syntax,
    base: &str,
    known: &ExternalKinds,
    translation: &mut TranslationBuilder,
) -> Result<(), Problem> {
    let mut graph = RdfGraph::read(text, syntax, base);
    let fault = graph.fault.take().or_else(|| match syntax {
        Syntax::RdfXml => crate::translation::xml::unclosed(text, syntax),
        _ => None,
    });
    translation.prefixes = std::mem::take(&mut graph.prefixes);
    translation.iris = graph.header_iris();
    for triple in &graph.triples {
        let name = match graph.words(triple) {
            ("owl:imports", _) => graph.name(triple.object),
            ("rdf:type", "owl:Ontology") => None,
            _ => continue,
        };
        translation.imports.extend(name.map(str::to_owned));
        translation.places.add(
            triple.span,
            name.into_iter().chain(graph.name(triple.predicate)).chain(graph.name(triple.object)),
        );
    }
    if graph.triples.is_empty() {
        return Err(fault.unwrap_or_else(|| failure(text, syntax, 0, "it holds no triples")));
    }
    let is_cut_short = fault.is_some();
    translation.problems.extend(fault);

    let mut repairs = Repairs::default();
    implicit::state_annotated_axioms(&mut graph);
    repair::drop_metadata(&mut graph);
    repair::name_anonymous_individuals(&mut graph, &mut repairs);
    repair::modernize(&mut graph);
    graph.outline(&mut translation.places)?;
    implicit::fill_empty_rule_parts(&mut graph, &mut repairs);
    repair::name_inverses(&mut graph, &mut repairs);
    data_ranges::name_compound_ranges(&mut graph, &mut repairs);
    repair::declare_built_in_properties(&mut graph, &mut repairs);
    repair::declare_the_rest(&mut graph, known, &mut repairs);
    repair::write_member_lists(&mut graph, known, &mut repairs);
    translation.external_kinds = std::mem::take(&mut repairs.external_kinds);

    let triples = n_triples(&graph, &mut repairs);
    let configuration = ParserConfiguration::default();
    let (ontology, left) = RdfReader::from_bufread_with_format(
        &mut triples.as_bytes(),
        configuration,
        oxrdfio::RdfFormat::NTriples,
    )
    .and_then(RdfReader::parse)
    .map_err(|error| refusal(text, syntax, &Default::default(), &error))?;
    for mut annotated in ontology {
        match &mut annotated.component {
            Component::OntologyID(_) => continue,
            Component::DisjointUnion(union) if union.0.0.starts_with(STAND_IN) => {
                annotated.component = DisjointClasses(std::mem::take(&mut union.1)).into();
            }
            _ => {}
        }
        translation.add(annotated);
    }
    translation.axioms.append(&mut repairs.axioms);
    translation.axioms.retain(|axiom| !declares_auxiliary_entity(axiom, &repairs));
    for axiom in translation.axioms.iter_mut().filter(|axiom| axiom.contains(STAND_IN)) {
        *axiom = without_stand_ins(axiom, &repairs.stand_ins);
        if axiom.starts_with("DLSafeRule") {
            *axiom = axiom.replace(implicit::FILLER_ATOM, "");
        }
    }
    if !left.is_complete() && !is_cut_short {
        translation.problems.extend(leftovers(text, &graph, &left));
    }
    Ok(())
}

pub(super) fn header_iris(head: &str, syntax: Syntax) -> Vec<String> {
    RdfGraph::read(head, syntax, "file:///").header_iris()
}

fn n_triples(graph: &RdfGraph, repairs: &mut Repairs) -> String {
    let write = |(id, resource): (ResourceId, &Resource)| match (resource, resource.iri()) {
        (Resource::Literal(literal), _) => {
            let has_bad_tag = |tag| oxrdf::Literal::new_language_tagged_literal("", tag).is_err();
            match literal.language().is_some_and(has_bad_tag) {
                true => oxrdf::Literal::from(literal.value()).to_string(),
                false => literal.to_string(),
            }
        }
        (_, Some(iri)) if oxrdf::NamedNodeRef::new(&iri).is_ok() => format!("<{iri}>"),
        (_, Some(malformed)) => format!("<{}>", repairs.stand_in(bracketed(&malformed))),
        (_, None) => format!("_:b{id}"),
    };
    let written: Vec<String> = graph.resources.iter().enumerate().map(write).collect();
    let mut text = String::new();
    for Triple { subject, predicate, object, .. } in &graph.triples {
        text.extend([
            &written[*subject],
            " ",
            &written[*predicate],
            " ",
            &written[*object],
            " .\n",
        ]);
    }
    text
}

fn declares_auxiliary_entity(axiom: &str, repairs: &Repairs) -> bool {
    let iri = axiom.strip_prefix("Declaration(").and_then(|rest| rest.split(['<', '>']).nth(1));
    iri.is_some_and(|iri| repairs.auxiliary.contains(iri) || iri.starts_with(STAND_IN))
}

fn without_stand_ins(axiom: &str, stand_ins: &[String]) -> String {
    let opening = format!("<{STAND_IN}");
    let mut pieces = axiom.split(&opening);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let found = piece
            .split_once('>')
            .and_then(|(number, rest)| Some((stand_ins.get(number.parse::<usize>().ok()?)?, rest)));
        text.extend(
            found.map_or([opening.as_str(), piece], |(replacement, rest)| [replacement, rest]),
        );
    }
    text
}

fn id_of(graph: &RdfGraph, term: &Term<RcStr>) -> Option<ResourceId> {
    match term {
        Term::Iri(iri) => graph.id_of_iri(iri),
        Term::OWL(word) => graph.id_of_iri(word.as_ref()),
        Term::RDF(word) => graph.id_of_iri(word.as_ref()),
        Term::RDFS(word) => graph.id_of_iri(word.as_ref()),
        Term::SWRL(word) => graph.id_of_iri(word.as_ref()),
        // The label is private, but shows in the debug form: `BNode("b12")`.
        Term::BNode(node) => {
            format!("{node:?}").trim_matches(|c: char| !c.is_ascii_digit()).parse().ok()
        }
        Term::FacetTerm(facet) => graph.id_of_iri(facet.as_ref()),
        Term::Literal(_) => None,
    }
}

/// Leftover expressions and lists are not among them: outside an axiom they say nothing.
fn leftovers(text: &str, graph: &RdfGraph, left: &IncompleteParse<RcStr>) -> Vec<Problem> {
    let mut spans: FxHashMap<[Option<ResourceId>; 3], Span> = FxHashMap::default();
    for triple in &graph.triples {
        for object in [Some(triple.object), None] {
            spans
                .entry([Some(triple.subject), Some(triple.predicate), object])
                .or_insert(triple.span);
        }
    }
    let named = left.simple.iter().map(|triple| triple.triple());
    let triples = named.chain(left.bnode.iter().filter_map(|triples| triples.first()));
    let describe = |triple: &[Term<RcStr>; 3]| {
        let ids = triple.each_ref().map(|term| id_of(graph, term));
        let predicate = ids[1].and_then(|id| graph.name(id)).unwrap_or_default();
        let span = spans.get(&ids).copied().unwrap_or_else(|| rest_of_line(text, 0));
        unmapped(span, &format!("this use of {}", excerpt(predicate)))
    };
    let mut problems: Vec<Problem> = triples.map(describe).collect();
    problems.sort_by(|a, b| (a.span, &a.message).cmp(&(b.span, &b.message)));
    problems.dedup_by_key(|problem| problem.span);
    problems
}
