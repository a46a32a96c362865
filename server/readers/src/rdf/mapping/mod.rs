//! OWL 2's mapping from RDF graphs to axioms, with the rules for OWL 1 and SWRL.
//!
//! Each axiom has one main triple, from which its expressions are unfolded. What no axiom has
//! used in the end is reported.

mod annotations;
mod anonymous;
mod assertions;
mod axiom_nodes;
mod class_axioms;
mod data_ranges;
mod evidence;
mod expressions;
mod gathering;
mod header;
mod indexed;
mod keys;
mod kinds;
mod leftovers;
mod lists;
mod lookalikes;
mod main_triples;
mod mapper;
mod names;
mod property_axioms;
mod rereading;
mod restrictions;
mod rules;
mod signs;
mod sorts;
mod spelling;
mod vocabulary;

use owl_lsp_terms::Term;

use self::evidence::Evidence;
use self::header::Headers;
use self::indexed::{IndexedGraph, Spellings};
use self::kinds::Kinds;
use self::mapper::Mapper;
use self::rereading::RdfRereader;
pub(crate) use self::spelling::{
    axiom_predicate_name, describe_near_miss, is_built_in_annotation, is_declaring_type,
    is_ordinary_name,
};
use crate::rdf::{DamagedValue, Graph};
use crate::reading::{
    KindLookup, Parsed, ParsedBody, Preamble, Problems, PropertyInclusion, ReadContext, Reading,
    Rereader, UsageHint,
};

pub fn parse(mut graph: Graph, context: &ReadContext) -> Parsed {
    let prefixes = std::mem::take(&mut graph.prefixes);
    let mut problems = std::mem::take(&mut graph.problems);
    let damaged_values = std::mem::take(&mut graph.damaged_values);
    let graph = IndexedGraph::new(graph, Spellings::default(), context);
    let headers = Headers::find(&graph, context);
    let preamble = Preamble {
        ontologies: headers.ids(context),
        imports: header::imports(&graph, context, &mut problems),
        prefixes,
    };
    let evidence = Evidence::gather(&graph, headers.own(), context);
    let kinds = evidence.certain_kinds(&graph);
    let hints = kinds::hints(&graph, &evidence, context);
    Parsed {
        preamble,
        kinds,
        body: Box::new(RdfBody { graph, evidence, hints, problems, damaged_values }),
    }
}

struct RdfBody {
    graph: IndexedGraph,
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

    fn finish(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Reading {
        self.finish_for_edits(text, context, others).0
    }

    fn finish_for_edits(
        self: Box<Self>,
        _: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> (Reading, Option<Box<dyn Rereader>>) {
        let RdfBody { graph, evidence, hints, problems, damaged_values } = *self;
        let kinds = Kinds::decide(&graph, &evidence, context, others);
        let mut mapper = Mapper::new(&graph, kinds, context, problems);
        mapper.report_damage(damaged_values);
        mapper.map_graph();
        let summary = graph.graph.division.as_ref().and_then(|_| mapper.summary());
        let mut reading = mapper.into_reading();
        let rereader = summary.and_then(|summary| {
            RdfRereader::new(graph, evidence, &hints, summary, &mut reading.problems)
        });
        (reading, rereader.map(|it| Box::new(it) as _))
    }
}
