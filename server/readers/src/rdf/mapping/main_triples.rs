//! Finds the triple on which each axiom is stated, and hands it to the rule for it.

use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::evidence::declared_kind;
use super::indexed::{AxiomNodeKind, Edge};
use super::mapper::{Axioms, Mapped, Mapper, Unmapped};
use super::property_axioms::{DISJOINT_PROPERTIES, EQUIVALENT_PROPERTIES};
use super::vocabulary::{Word, WordUse};
use crate::rdf::{RdfNode, Triple};
use crate::reading::CompactSpan;

impl Mapper<'_, '_> {
    pub fn map_main_triples(&mut self) {
        for (edge, triple) in self.graph.triples() {
            if self.context.poll().is_err() {
                return;
            }
            self.occurrences.clear();
            if self.map_triple(edge, triple).is_err() {
                self.abandon(triple.object);
                if matches!(triple.subject, RdfNode::Blank(_)) || edge.word.is_structural() {
                    self.abandon(triple.subject);
                }
            }
        }
        self.state_axioms_without_triple();
    }

    fn map_triple(&mut self, edge: Edge, triple: &Triple) -> Mapped<()> {
        if !edge.word.is_property() {
            self.respelt(triple.predicate, triple.predicate_span)?;
        }
        if let (WordUse::Type, RdfNode::Iri(class)) = (edge.word.usage(), triple.object) {
            self.respelt(class, triple.object_span)?;
        }
        if let Some(kind) = self.graph.axiom_node_kind(triple.subject) {
            if self.graph.main_edge(triple.subject).triple == edge.triple {
                return self.map_axiom_node(kind, triple);
            }
            if edge.word.is_property() && edge.word != Word::NearMiss {
                return Ok(());
            }
        }
        if self.is_part_of_expression(edge, triple) {
            return Ok(());
        }
        let axioms = self.axioms_of(edge.word, triple)?;
        self.is_used[edge.triple as usize] = true;
        axioms.into_iter().for_each(|axiom| self.state_with_annotations(axiom, triple.span));
        if let Some(declaration) = self.implied_declaration(edge.word, triple) {
            self.state(declaration, &[], triple.span);
        }
        Ok(())
    }

    /// Such a triple is read when an axiom refers to its subject.
    fn is_part_of_expression(&self, edge: Edge, triple: &Triple) -> bool {
        let (graph, subject) = (self.graph, triple.subject);
        let is_blank = matches!(subject, RdfNode::Blank(_));
        let is_first = |edges: &[Edge]| edges.first().is_some_and(|it| it.triple == edge.triple);
        match edge.word {
            Word::InverseOf if is_blank => {
                graph.value(subject, Word::InverseOf) == Some(triple.object)
            }
            Word::OnProperty | Word::OnProperties | Word::OnDatatype => {
                let is_expression = is_blank && is_first(graph.constructor(subject).as_slice());
                is_expression || !is_first(graph.edges_with(subject, edge.word))
            }
            word if word.usage() == WordUse::Constructor => {
                let is_same =
                    |it: Edge| it.word == word && graph.triple(it).object == triple.object;
                is_blank && graph.constructor(subject).is_some_and(is_same)
            }
            Word::Class
            | Word::RdfsClass
            | Word::Restriction
            | Word::Datatype
            | Word::DataRange => is_blank,
            word => word.is_structural(),
        }
    }

    /// `word` is that of `triple`, which need not be in the graph.
    pub fn axioms_of(&mut self, word: Word, triple: &Triple) -> Mapped<Axioms> {
        let (subject, object) = (triple.placed_subject(), triple.placed_object());
        match word {
            Word::NearMiss => Err(self.near_miss(triple)),
            _ if word.is_property() => self.property_assertion(triple),
            _ if word.usage() == WordUse::Constructor => self.definition(word, triple),
            Word::Type => self.class_assertion(triple),
            Word::SubClassOf => self.class_pair(Keyword::SubClassOf, triple),
            Word::DisjointWith => self.class_pair(Keyword::DisjointClasses, triple),
            Word::EquivalentClass => self.equivalent_classes(triple),
            Word::DisjointUnionOf => self.disjoint_union(triple),
            Word::HasKey => self.key(triple),
            Word::SubPropertyOf => self.subproperty(triple),
            Word::EquivalentProperty => {
                self.among_properties(EQUIVALENT_PROPERTIES, &[subject, object])
            }
            Word::PropertyDisjointWith => {
                self.among_properties(DISJOINT_PROPERTIES, &[subject, object])
            }
            Word::PropertyChainAxiom => self.chain(object, subject),
            Word::InverseOf => self.inverse_properties(triple),
            Word::Domain | Word::Range => self.domain_or_range(word, triple),
            Word::SameAs => self.individual_pair(Keyword::SameIndividual, triple),
            Word::DifferentFrom => self.individual_pair(Keyword::DifferentIndividuals, triple),
            Word::DeprecatedClass | Word::DeprecatedProperty => self.deprecation(triple),
            Word::Axiom | Word::Annotation
                if self.graph.axiom_node_kind(triple.subject).is_none() =>
            {
                self.left_out(triple.span, "this node does not say what it annotates");
                Ok(Axioms::new())
            }
            Word::RdfProperty => {
                self.report_plain_property(triple);
                Ok(Axioms::new())
            }
            _ if (Word::FunctionalProperty..=Word::TransitiveProperty).contains(&word) => {
                self.characteristic(word, triple)
            }
            _ => match declared_kind(word) {
                Some(_) if word == Word::RdfsClass && self.is_datatype(triple) => Ok(Axioms::new()),
                Some(kind) => self.declaration(kind, triple),
                // The header, and the types of lists, variables and atoms.
                None => Ok(Axioms::new()),
            },
        }
    }

    fn is_datatype(&self, triple: &Triple) -> bool {
        let RdfNode::Iri(iri) = triple.subject else { return false };
        self.kinds.declared_here(iri).contains(EntityKind::Datatype)
    }

    fn near_miss(&mut self, triple: &Triple) -> Unmapped {
        let predicate = triple.placed_predicate();
        let misspelt = match self.graph.word(predicate.node) {
            Word::Type => triple.placed_object(),
            Word::NearMiss => predicate,
            _ => return self.expected("a property", predicate),
        };
        self.iri(misspelt, "a property").err().unwrap_or(Unmapped)
    }

    fn map_axiom_node(&mut self, kind: AxiomNodeKind, main: &Triple) -> Mapped<()> {
        let node = main.placed_subject();
        let axioms = match kind {
            AxiomNodeKind::Reification => return Ok(()),
            AxiomNodeKind::Members => self.member_axioms(node),
            AxiomNodeKind::NegativeAssertion => self.negative_assertion(node),
            AxiomNodeKind::Rule => self.rule(node),
        };
        let axioms = axioms.inspect_err(|_| self.abandon(node.node))?;
        let annotations = self.annotations_of(node).inspect_err(|_| self.further_names.clear())?;
        // A node in brackets or tags is the whole axiom, where a label or a name is not.
        let is_whole = node.span.start <= main.span.start && main.span.end <= node.span.end;
        let span = if is_whole { node.span } else { main.span };
        axioms.into_iter().for_each(|axiom| self.state(axiom, &annotations, span));
        self.further_names.clear();
        Ok(())
    }

    /// Once for each `owl:Axiom` node about it.
    fn state_with_annotations(&mut self, axiom: Term, span: CompactSpan) {
        let Some(positions) = self.unstated.remove(&axiom) else {
            return self.state(axiom, &[], span);
        };
        for position in positions {
            let annotated = &mut self.annotated_axioms[position as usize];
            let annotations = std::mem::take(&mut annotated.annotations);
            self.further_names.extend(std::mem::take(&mut annotated.further_names));
            self.state(axiom, &annotations, span);
        }
    }

    /// Some tools write an `owl:Axiom` node in place of the triple that it annotates.
    fn state_axioms_without_triple(&mut self) {
        for position in 0..self.annotated_axioms.len() {
            let (axiom, triple) = {
                let annotated = &self.annotated_axioms[position];
                (annotated.axiom, annotated.triple)
            };
            if self.unstated.contains_key(&axiom) {
                // Only for the places of its parts.
                self.occurrences.clear();
                let _ = self.axioms_of(self.graph.word_of_triple(&triple), &triple);
                self.state_with_annotations(axiom, triple.span);
            }
        }
    }
}
