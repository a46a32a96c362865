//! Reports the triples that no axiom has used.

use super::indexed::Edge;
use super::mapper::Mapper;
use super::vocabulary::{Word, WordUse};
use crate::rdf::{RdfNode, Triple};

impl Mapper<'_, '_> {
    pub fn report_leftovers(&mut self) {
        let graph = self.graph;
        let unused = graph.triples().filter(|(edge, _)| !self.is_used[edge.triple as usize]);
        let unused: Vec<(Edge, &Triple)> =
            unused.filter(|it| !self.is_accounted_for(it.0)).collect();
        let mut is_part = vec![false; graph.node_count()];
        for number in unused.iter().filter_map(|(_, triple)| graph.number(triple.object)) {
            is_part[number] = true;
        }
        let is_outermost =
            |triple: &Triple| graph.number(triple.subject).is_none_or(|it| !is_part[it]);
        // The parts of a leftover are not counted again. Those in a circle have no outermost one.
        for wants_outermost in [true, false] {
            for &(edge, triple) in unused.iter().filter(|it| is_outermost(it.1) == wants_outermost)
            {
                if self.context.poll().is_err() {
                    return;
                }
                self.report_leftover(edge, triple);
            }
        }
    }

    /// A type only repeats what the parts of its node show.
    fn is_accounted_for(&self, edge: Edge) -> bool {
        let subject = self.graph.triple(edge).subject;
        match self.graph.number(subject) {
            Some(number) if edge.word.usage() == WordUse::Type => {
                self.is_visited[number] || self.graph.axiom_node_kind(subject).is_some()
            }
            // Any other triple that is still unused was a fault.
            _ => {
                let is_annotation = edge.word.is_property()
                    && edge.word != Word::NearMiss
                    && self.graph.axiom_node_kind(subject).is_some();
                !(edge.word.is_structural() || edge.word == Word::InverseOf || is_annotation)
            }
        }
    }

    fn report_leftover(&mut self, edge: Edge, triple: &Triple) {
        let is_list = matches!(edge.word, Word::First | Word::Rest);
        if is_list && !self.kinds.of_property(triple.predicate).sorts.is_empty() {
            // Axioms speak of `rdf:first` or `rdf:rest` as of any property.
            self.occurrences.clear();
            for axiom in self.property_assertion(triple).unwrap_or_default() {
                self.state(axiom, &[], triple.span);
            }
            return;
        }
        if self.is_abandoned(triple.subject) || self.is_damaged(triple.span) {
            return;
        }
        let name = self.shown(RdfNode::Iri(triple.predicate));
        let number = self.graph.number(triple.subject);
        let is_in_axiom = number.is_some_and(|number| self.is_visited[number]);
        let is_named = matches!(triple.subject, RdfNode::Iri(_));
        let is_restriction = self.graph.has(triple.subject, Word::OnProperty);
        if edge.word.is_property() {
            self.left_out(
                triple.span,
                "this annotates no axiom and no annotation, and is left out",
            );
        } else if is_restriction
            && matches!(edge.word, Word::OnClass | Word::OnDataRange)
            && (is_in_axiom || is_named)
        {
            self.left_out(triple.span, &format!("{name} means nothing without a cardinality"));
        } else if is_list {
            self.unused(triple.span, "this list is part of no axiom, and is left out");
        } else if is_named && edge.word.usage() == WordUse::Constraint {
            self.fault(
                triple.span,
                format!("{name} belongs in a restriction with `owl:onProperty`"),
            );
        } else if is_in_axiom
            || is_named && !(Word::ClassPredicate..=Word::Arguments).contains(&edge.word)
        {
            self.fault(triple.span, format!("{name} has no meaning here"));
        } else {
            self.unused(triple.span, "this expression is part of no axiom, and is left out");
        }
        if is_in_axiom || is_named && !is_list {
            self.abandon(triple.object);
        } else {
            self.abandon(triple.subject);
        }
    }
}
