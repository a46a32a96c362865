//! Annotations of axioms and of annotations.
//!
//! An `owl:Axiom` node is matched with its triple by the axiom that both give, since writers
//! repeat the expressions under new blank nodes.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::Keyword;

use super::indexed::{AxiomNodeKind, PlacedNode};
use super::mapper::{AnnotatedAxiom, Annotations, Axioms, Mapped, Mapper, Unmapped};
use super::vocabulary::{Word, WordUse};
use crate::rdf::{RdfNode, Triple};
use crate::reading::Occurrence;
use crate::reading::rereading::PartKey;

impl Mapper<'_, '_> {
    pub fn collect_axiom_annotations(&mut self) {
        let mut of_axioms = Vec::new();
        for (edge, triple) in self.graph.triples().take_while(|_| self.context.poll().is_ok()) {
            if self.graph.axiom_node_kind(triple.subject) != Some(AxiomNodeKind::Reification)
                || self.graph.main_edge(triple.subject).triple != edge.triple
            {
                continue;
            }
            let node = triple.placed_subject();
            let Ok(stated) = self.reified_triple(node) else {
                self.abandon(node.node);
                continue;
            };
            // Tools mix up `owl:Axiom` and `owl:Annotation`, so the source decides.
            if self.graph.axiom_node_kind(stated.subject).is_some()
                && self.graph.word_of_triple(&stated).is_property()
            {
                let annotation = (stated.subject, stated.predicate, stated.object);
                self.annotation_nodes.entry(annotation).or_default().push(node.node);
            } else {
                of_axioms.push((node, stated));
            }
        }
        for (node, triple) in of_axioms {
            if self.collect_annotated_axiom(node, &triple).is_err() {
                self.abandon(node.node);
            }
        }
    }

    fn collect_annotated_axiom(&mut self, node: PlacedNode, triple: &Triple) -> Mapped<()> {
        let word = self.graph.word_of_triple(triple);
        let is_dangling = |it| matches!(it, RdfNode::Blank(_)) && self.graph.edges(it).is_empty();
        let takes_expressions = (Word::SubClassOf..=Word::Range).contains(&word);
        if takes_expressions && (is_dangling(triple.subject) || is_dangling(triple.object)) {
            let message = "the annotated axiom has a blank node that is not described; the annotations are left out";
            self.left_out(node.span, message);
            return Err(Unmapped);
        }
        self.occurrences.clear();
        let axioms = match (word.usage(), triple.subject) {
            (WordUse::Constructor, RdfNode::Blank(_)) => Axioms::new(),
            _ => self.axioms_of(word, triple)?,
        };
        let annotations = self.annotations_of(node);
        let repeated = self.occurrences.iter().filter(|it| self.context.is_further_name(it.term));
        let further_names: Box<[Occurrence]> =
            repeated.copied().chain(self.further_names.drain(..)).collect();
        let annotations = annotations?;
        if axioms.is_empty() && !annotations.is_empty() {
            self.left_out(
                node.span,
                "the annotated triple is no axiom; the annotations are left out",
            );
        }
        for axiom in axioms {
            self.unstated.entry(axiom).or_default().push(self.annotated_axioms.len() as u32);
            self.add_key(triple.span, PartKey::Shares(axiom));
            let (annotations, further_names) = (annotations.clone(), further_names.clone());
            self.annotated_axioms.push(AnnotatedAxiom {
                triple: *triple,
                axiom,
                annotations,
                further_names,
            });
        }
        Ok(())
    }

    /// The triple that `node` is about. Its place is that of the target.
    fn reified_triple(&mut self, node: PlacedNode) -> Mapped<Triple> {
        const WHOLE: &str = "this annotated axiom";
        let graph = self.graph;
        let value = |word, former| graph.value(node.node, word).or(graph.value(node.node, former));
        let is_single = |word| graph.edges_with(node.node, word).len() < 2;
        let parts = [
            (Word::AnnotatedSource, Word::RdfSubject),
            (Word::AnnotatedProperty, Word::RdfPredicate),
            (Word::AnnotatedTarget, Word::RdfObject),
        ];
        let [source, property, target] = parts.map(|(word, former)| value(word, former));
        let is_whole = source.and(property).and(target).is_some()
            && parts.iter().all(|&(word, _)| is_single(word))
            && !matches!(source, Some(RdfNode::Literal(_)));
        let has_no_logic = match property {
            Some(RdfNode::Iri(iri)) => {
                let word = graph.word(RdfNode::Iri(iri));
                word.is_property()
                    && word != Word::NearMiss
                    && is_single(Word::AnnotatedProperty)
                    && self.kinds.of_property(iri).sorts.is_empty()
            }
            _ => source.is_none() && target.is_none(),
        };
        if !is_whole && has_no_logic {
            let message =
                "this needs one source, one property and one target; its annotations are left out";
            self.left_out(node.span, message);
            return Err(Unmapped);
        }
        let [source, property, target] =
            parts.map(|(word, former)| self.part_or_former(node, word, former, WHOLE));
        let (source, property, target) = (source?, property?, target?);
        let RdfNode::Iri(predicate) = property.node else {
            return Err(self.expected("a property", property));
        };
        if matches!(source.node, RdfNode::Literal(_)) {
            return Err(self.expected("an IRI or a blank node", source));
        }
        let place = graph.edges_with(node.node, Word::AnnotatedTarget).first();
        Ok(Triple {
            subject: source.node,
            predicate,
            object: target.node,
            span: place.map_or(target.span, |&edge| graph.triple(edge).span),
            subject_span: source.span,
            predicate_span: property.span,
            object_span: target.span,
        })
    }

    /// The triples about a node that stands for an axiom or an annotation, other than its parts.
    pub fn annotations_of(&mut self, node: PlacedNode) -> Mapped<Annotations> {
        let graph = self.graph;
        self.visit(node.node);
        let mut annotations = Annotations::new();
        for &edge in graph.edges_between(node.node, Word::Ordinary, Word::BuiltInAnnotation) {
            if edge.word == Word::NearMiss {
                continue;
            }
            let triple = self.take(edge)?;
            let kinds = self.kinds.of_property(triple.predicate);
            if kinds.is_declared && !kinds.is_annotation {
                let name = self.shown(RdfNode::Iri(triple.predicate));
                let message = format!("{name} is no annotation property, but is read here as one");
                let cause = "logical property on an axiom";
                self.report(ProblemKind::NonstandardSyntax, false, cause, triple.span, message);
            }
            let mut arguments = Annotations::new();
            let annotation = (node.node, triple.predicate, triple.object);
            for inner in self.annotation_nodes.remove(&annotation).unwrap_or_default() {
                let inner = PlacedNode { node: inner, span: triple.span };
                arguments.extend(self.nested(triple.span, |mapper| mapper.annotations_of(inner))?);
            }
            let property = self.respelt(triple.predicate, triple.predicate_span)?;
            let value = self.term_of(triple.object);
            arguments.push(self.note_further_name(property, triple.predicate_span));
            arguments.push(self.note_further_name(value, triple.object_span));
            annotations.push(self.apply(Keyword::Annotation, &arguments));
        }
        Ok(annotations)
    }
}
