//! Unions and intersections of data ranges in RDF, which horned-owl does not map.

use owl_lsp_syntax::{MAX_NESTING, quote};
use rustc_hash::FxHashSet;

use super::graph::{RdfGraph, Resource, ResourceId, Triple};
use super::repair::Repairs;
use super::triples::{list, retain, subjects, value};
use crate::translation::bracketed;

/// Each becomes a stand-in datatype.
pub(super) fn name_compound_ranges(graph: &mut RdfGraph, repairs: &mut Repairs) {
    let datatypes = subjects(graph, |words| words == ("rdf:type", "rdfs:Datatype"));
    let is_compound = |triple: &&Triple| {
        matches!(graph.word(triple.predicate), "owl:unionOf" | "owl:intersectionOf")
            && graph.is_blank(triple.subject)
            && datatypes.contains(&triple.subject)
    };
    let compounds: Vec<ResourceId> =
        graph.triples.iter().filter(is_compound).map(|it| it.subject).collect();
    if compounds.is_empty() {
        return;
    }
    let by_subject = graph.by_subject();
    let (mut named, mut used) = (Vec::new(), FxHashSet::default());
    let mut writer = RangeWriter {
        graph,
        by_subject: &by_subject,
        parts: Vec::new(),
        budget: 100 * graph.triples.len(),
    };
    for range in compounds {
        writer.parts.clear();
        if let Some(text) = writer.range(range, 0) {
            named.push((range, text));
            used.extend(writer.parts.iter().copied());
        }
    }
    // A part that stands elsewhere too keeps its triples.
    let outer = graph.triples.iter().filter(|triple| !used.contains(&triple.subject));
    let mut shared: Vec<ResourceId> = outer.map(|triple| triple.object).collect();
    let compounds: FxHashSet<ResourceId> = named.iter().map(|&(range, _)| range).collect();
    while let Some(part) = shared.pop() {
        if !compounds.contains(&part) && used.remove(&part) {
            shared.extend(by_subject[part].iter().map(|triple| triple.object));
        }
    }
    retain(graph, |graph, triple| {
        !used.contains(&triple.subject)
            || (compounds.contains(&triple.subject) && graph.word(triple.predicate) == "rdf:type")
    });
    for (range, text) in named {
        graph.resources[range] = Resource::Iri(repairs.stand_in(text));
    }
}

struct RangeWriter<'a> {
    graph: &'a RdfGraph,
    by_subject: &'a [Vec<Triple>],
    /// The blank nodes that were written.
    parts: Vec<ResourceId>,
    /// Cyclic or heavily shared blank nodes would never be finished.
    budget: usize,
}

impl RangeWriter<'_> {
    fn range(&mut self, id: ResourceId, depth: usize) -> Option<String> {
        if let Some(iri) = self.graph.resources[id].iri() {
            return Some(bracketed(&iri));
        }
        self.budget = self.budget.checked_sub(1).filter(|_| depth < MAX_NESTING)?;
        self.parts.push(id);
        let (graph, by_subject) = (self.graph, self.by_subject);
        let own = |predicate| value(graph, by_subject, id, predicate);
        let ranges = |writer: &mut Self, member| writer.range(member, depth + 1);
        Some(if let Some(members) = own("owl:unionOf") {
            format!("DataUnionOf({})", self.members(members, ranges)?)
        } else if let Some(members) = own("owl:intersectionOf") {
            format!("DataIntersectionOf({})", self.members(members, ranges)?)
        } else if let Some(members) = own("owl:oneOf") {
            format!(
                "DataOneOf({})",
                self.members(members, |writer, member| writer.literal(member))?
            )
        } else if let Some(range) = own("owl:datatypeComplementOf") {
            format!("DataComplementOf({})", ranges(self, range)?)
        } else {
            let datatype = bracketed(&graph.resources[own("owl:onDatatype")?].iri()?);
            let facets = self.members(own("owl:withRestrictions")?, Self::facet)?;
            format!("DatatypeRestriction({datatype} {facets})")
        })
    }

    fn members(
        &mut self,
        first: ResourceId,
        write: impl Fn(&mut Self, ResourceId) -> Option<String>,
    ) -> Option<String> {
        let (cells, members) = list(self.graph, self.by_subject, first)?;
        self.parts.extend(cells);
        let written: Option<Vec<String>> =
            members.into_iter().map(|member| write(self, member)).collect();
        written.map(|written| written.join(" "))
    }

    fn facet(&mut self, id: ResourceId) -> Option<String> {
        let [triple] = self.by_subject[id][..] else { return None };
        self.parts.push(id);
        let facet = bracketed(&self.graph.resources[triple.predicate].iri()?);
        Some(format!("{facet} {}", self.literal(triple.object)?))
    }

    fn literal(&self, id: ResourceId) -> Option<String> {
        let Resource::Literal(literal) = &self.graph.resources[id] else { return None };
        Some(match literal.language() {
            Some(language) => format!("{}@{language}", quote(literal.value())),
            None => {
                format!("{}^^{}", quote(literal.value()), bracketed(literal.datatype().as_str()))
            }
        })
    }
}
