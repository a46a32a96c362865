//! OWL 2's mapping from RDF graphs to axioms, with the rules for OWL 1 and SWRL.
//!
//! Each axiom has one main triple, from which its expressions are unfolded. What no axiom has
//! used in the end is reported.

mod annotations;
mod assertions;
mod axiom_nodes;
mod class_axioms;
mod data_ranges;
mod evidence;
mod expressions;
mod header;
mod indexed;
mod kinds;
mod leftovers;
mod lists;
mod lookalikes;
mod main_triples;
mod mapper;
mod names;
mod property_axioms;
mod restrictions;
mod rules;
mod sorts;
mod spelling;
mod vocabulary;

use owl_lsp_terms::Term;

use self::evidence::Evidence;
use self::header::Headers;
use self::indexed::IndexedGraph;
use self::kinds::Kinds;
use self::mapper::Mapper;
pub(crate) use self::spelling::{
    axiom_predicate_name, describe_near_miss, is_built_in_annotation, is_declaring_type,
    is_ordinary_name,
};
use crate::rdf::{DamagedValue, Graph};
use crate::reading::{
    KindLookup, Parsed, ParsedBody, Preamble, Problems, PropertyInclusion, ReadContext, Reading,
    UsageHint,
};

pub fn parse(mut graph: Graph, context: &ReadContext) -> Parsed {
    let prefixes = std::mem::take(&mut graph.prefixes);
    let mut problems = std::mem::take(&mut graph.problems);
    let damaged_values = std::mem::take(&mut graph.damaged_values);
    let graph = IndexedGraph::new(graph, context);
    let headers = Headers::find(&graph, context);
    let preamble = Preamble {
        ontologies: headers.ids(context),
        imports: header::imports(&graph, context, &mut problems),
        prefixes,
    };
    let evidence = Evidence::gather(&graph, &headers, context);
    let kinds = evidence.certain_kinds(&graph);
    let hints = kinds::hints(&graph, &evidence, context);
    Parsed {
        preamble,
        kinds,
        body: Box::new(RdfBody { graph, headers, evidence, hints, problems, damaged_values }),
    }
}

struct RdfBody {
    graph: IndexedGraph,
    headers: Headers,
    evidence: Evidence,
    hints: Vec<(Term, UsageHint)>,
    problems: Problems,
    damaged_values: Vec<DamagedValue>,
}

impl ParsedBody for RdfBody {
    fn usage_hints(&self) -> Vec<(Term, UsageHint)> {
        self.hints.clone()
    }

    fn open_links(&self) -> Vec<PropertyInclusion> {
        self.evidence.open_links(&self.graph)
    }

    fn finish(self: Box<Self>, _: &str, context: &ReadContext, others: &mut KindLookup) -> Reading {
        let RdfBody { graph, headers, evidence, mut problems, damaged_values, .. } = *self;
        let mut kinds = Kinds::decide(&graph, &evidence, context, others);
        for value in damaged_values {
            let is_annotation = kinds.has_no_logical_use(value.predicate, context);
            value.report(is_annotation, &mut problems);
        }
        let mut mapper = Mapper::new(&graph, &headers, kinds, context, problems);
        mapper.collect_axiom_annotations();
        mapper.map_main_triples();
        mapper.report_leftovers();
        mapper.report_predicates_in_a_wrong_namespace();
        mapper.into_reading()
    }
}
