//! Goes through a graph's triples for the evidence that they give.

use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashSet;

use super::evidence::{Evidence, declared_kind, may_be_individual};
use super::indexed::{AxiomNodeKind, IndexedGraph, Operand};
use super::signs::{Filler, KindSign, PropertyEvidence, PropertyLink};
use super::sorts::{Sort, Sorts};
use super::vocabulary::{Word, WordUse};
use crate::rdf::{RdfNode, Triple};
use crate::reading::ReadContext;
use crate::reading::rereading::Placed;

impl Evidence {
    pub fn gather(
        graph: &IndexedGraph,
        ontology: Option<RdfNode>,
        context: &ReadContext,
    ) -> Evidence {
        let signs = graph.graph.division.is_some().then(Vec::new);
        let mut evidence = Evidence { ontology, signs, ..Evidence::default() };
        evidence.find_declarations(graph, context);
        evidence.look_at_all(graph, context);
        evidence
    }

    /// Those that an excerpt gives, where this is the evidence of the whole text.
    pub fn signs_in(&mut self, excerpt: &IndexedGraph, context: &ReadContext) -> Placed<KindSign> {
        let mut own =
            Evidence { ontology: self.ontology, signs: Some(Vec::new()), ..Evidence::default() };
        own.find_declarations(excerpt, context);
        own.declared = std::mem::take(&mut self.declared);
        own.look_at_all(excerpt, context);
        self.declared = own.declared;
        own.signs.unwrap_or_default()
    }

    fn find_declarations(&mut self, graph: &IndexedGraph, context: &ReadContext) {
        for_each_stated_triple(graph, context, |word, triple| {
            if let (Some(kind), RdfNode::Iri(iri)) = (declared_kind(word), triple.subject) {
                self.offset = triple.span.start;
                self.add(KindSign::Declaration(iri, kind));
            }
        });
    }

    fn look_at_all(&mut self, graph: &IndexedGraph, context: &ReadContext) {
        for_each_stated_triple(graph, context, |word, triple| {
            self.offset = triple.span.start;
            self.look_at(graph, word, triple);
        });
        self.seen_cells = FxHashSet::default();
    }

    fn look_at(&mut self, graph: &IndexedGraph, word: Word, triple: &Triple) {
        let Triple { subject, object, .. } = *triple;
        match word {
            _ if word.is_property() || matches!(word, Word::First | Word::Rest) => {
                self.look_at_assertion(graph, triple);
            }
            Word::Variable => self.add(KindSign::Variable(subject)),
            Word::RdfProperty | Word::ObjectProperty | Word::DatatypeProperty => {
                self.note(subject, |_| {})
            }
            Word::FunctionalProperty | Word::InverseFunctionalProperty => {
                let is_inverse = word == Word::InverseFunctionalProperty;
                // A data property can be so too, as a key.
                let is_data = matches!(subject, RdfNode::Iri(iri) if self.declared(graph, iri).contains(EntityKind::DataProperty));
                self.note_logical(subject, (is_inverse && !is_data).then_some(Sort::Object));
            }
            _ if (Word::ReflexiveProperty..=Word::TransitiveProperty).contains(&word) => {
                self.note_logical(subject, Some(Sort::Object));
            }
            Word::InverseOf => {
                self.note_logical(subject, Some(Sort::Object));
                self.note_logical(object, Some(Sort::Object));
            }
            Word::PropertyChainAxiom | Word::PropertyChain => {
                self.note_logical(subject, Some(Sort::Object));
                self.note_members(graph, object, Some(Sort::Object));
            }
            Word::HasKey => self.note_members(graph, object, None),
            Word::OnProperties => self.note_members(graph, object, Some(Sort::Data)),
            Word::Members | Word::DistinctMembers
                if graph.has(subject, Word::AllDisjointProperties) =>
            {
                let members = self.unseen_members(graph, object);
                members.iter().for_each(|&member| self.note_logical(member, None));
                members.windows(2).for_each(|pair| self.link(pair[0], pair[1], false));
            }
            Word::SubPropertyOf => {
                if graph.has(subject, Word::First) {
                    self.note_members(graph, subject, Some(Sort::Object));
                }
                self.link(subject, object, true);
            }
            Word::EquivalentProperty | Word::PropertyDisjointWith => {
                self.note_logical(subject, None);
                self.note_logical(object, None);
                self.link(subject, object, false);
            }
            Word::Domain | Word::Range => self.look_at_domain_or_range(graph, word, triple),
            Word::OnProperty => self.look_at_restriction(graph, triple),
            Word::AssertionProperty => {
                let target =
                    graph.edges_between(subject, Word::TargetIndividual, Word::TargetValue);
                let sort = target.first().map(|&edge| Sort::of_value(graph.triple(edge).object));
                self.note_logical(object, sort);
            }
            Word::PropertyPredicate => {
                let is_data = graph.has(subject, Word::DatavaluedPropertyAtom);
                self.note_logical(object, Some(if is_data { Sort::Data } else { Sort::Object }));
            }
            Word::EquivalentClass => {
                self.note_definition(graph, subject, Some(Operand::Like(object)));
            }
            _ if word.usage() == WordUse::Constructor => {
                self.note_definition(graph, subject, graph.operand(word, object));
            }
            _ => {}
        }
    }

    fn look_at_assertion(&mut self, graph: &IndexedGraph, triple: &Triple) {
        let sorts = Sorts::only(Sort::of_value(triple.object));
        let is_about_individual = Some(triple.subject) != self.ontology
            && match triple.subject {
                RdfNode::Iri(iri) => self.declared.get(iri).is_none_or(|&it| may_be_individual(it)),
                _ => true,
            };
        self.note(RdfNode::Iri(triple.predicate), |property| {
            if graph.axiom_node_kind(triple.subject).is_none() {
                property.values = sorts;
                if is_about_individual {
                    property.individuals_values = sorts;
                }
            }
        });
    }

    fn look_at_domain_or_range(&mut self, graph: &IndexedGraph, word: Word, triple: &Triple) {
        self.note(triple.subject, |property| {
            property.is_in_axiom = true;
            property.is_logical |= matches!(triple.object, RdfNode::Blank(_));
            property.has_domain |= word == Word::Domain;
            property.has_range |= word == Word::Range;
        });
        if let (Word::Range, RdfNode::Iri(property)) = (word, triple.subject) {
            self.note_filler(graph, property, triple.object, true);
        }
    }

    fn look_at_restriction(&mut self, graph: &IndexedGraph, triple: &Triple) {
        let RdfNode::Iri(property) = triple.object else { return };
        self.note(triple.object, |property| property.is_restricted = true);

        let value = |word| graph.value(triple.subject, word);
        let filler = [Word::SomeValuesFrom, Word::AllValuesFrom, Word::OnClass];
        let filler = filler.into_iter().find_map(value);
        let is_top = |node| matches!(graph.word(node), Word::Thing | Word::Resource);
        let of_filler = |&node: &RdfNode| self.sort(graph, node);
        let sort = (value(Word::HasValue).map(Sort::of_value))
            .or(value(Word::HasSelf).map(|_| Sort::Object))
            .or(value(Word::OnDataRange).map(|_| Sort::Data))
            .or_else(|| filler.filter(|&node| !is_top(node)).as_ref().and_then(of_filler));
        self.note_logical(triple.object, sort);
        if let (None, Some(node)) = (sort, filler) {
            self.note_filler(graph, property, node, false);
        }
    }

    fn note_filler(&mut self, graph: &IndexedGraph, property: Term, node: RdfNode, is_range: bool) {
        let (word, sort) = (graph.word(node), graph.sort_sign(node));
        self.add(KindSign::Filler(Filler { property, word, sort, is_range }));
    }

    fn note_definition(&mut self, graph: &IndexedGraph, name: RdfNode, operand: Option<Operand>) {
        let RdfNode::Iri(iri) = name else { return };

        let sort = match operand {
            Some(Operand::Of(sort)) => Some(sort),
            Some(Operand::Like(node)) => self.sort(graph, node),
            None => None,
        };
        if sort == Some(Sort::Data) {
            self.add(KindSign::DefinedDatatype(iri));
        }
    }

    fn note(&mut self, property: RdfNode, change: impl FnOnce(&mut PropertyEvidence)) {
        if let RdfNode::Iri(iri) = property {
            let mut evidence = PropertyEvidence { is_property: true, ..Default::default() };
            change(&mut evidence);
            self.add(KindSign::Property(iri, evidence));
        }
    }

    fn note_logical(&mut self, property: RdfNode, sort: Option<Sort>) {
        self.note(property, |property| {
            (property.is_in_axiom, property.is_logical) = (true, true);
            property.shown = property.shown.union(sort.map(Sorts::only).unwrap_or_default());
        });
    }

    fn note_members(&mut self, graph: &IndexedGraph, list: RdfNode, sort: Option<Sort>) {
        for member in self.unseen_members(graph, list) {
            self.note_logical(member, sort);
        }
    }

    fn unseen_members(&mut self, graph: &IndexedGraph, list: RdfNode) -> Vec<RdfNode> {
        let cells = std::iter::successors(Some(list), |&cell| graph.value(cell, Word::Rest));
        let unseen = cells.take_while(|&cell| self.seen_cells.insert(cell));
        unseen.filter_map(|cell| graph.value(cell, Word::First)).collect()
    }

    fn link(&mut self, from: RdfNode, to: RdfNode, is_subproperty: bool) {
        match (from, to) {
            (RdfNode::Iri(from), RdfNode::Iri(to)) => {
                self.add(KindSign::Link(PropertyLink { from, to, is_subproperty }));
            }
            // A blank property is an inverse or a chain.
            (RdfNode::Blank(_), named) | (named, RdfNode::Blank(_)) => {
                self.note_logical(named, Some(Sort::Object));
            }
            _ => {}
        }
        for property in [from, to] {
            self.note(property, |property| property.is_in_axiom = true);
        }
    }
}

/// With those of `owl:Axiom` nodes, which may be written nowhere else.
fn for_each_stated_triple(
    graph: &IndexedGraph,
    context: &ReadContext,
    mut visit: impl FnMut(Word, &Triple),
) {
    for (edge, triple) in graph.triples().take_while(|_| context.poll().is_ok()) {
        visit(edge.word, triple);
        if matches!(edge.word, Word::AnnotatedTarget | Word::RdfObject)
            && let Some(reified) = reified_triple(graph, triple)
        {
            visit(graph.word_of_triple(&reified), &reified);
        }
    }
}

/// The triple that an `owl:Axiom` node is about, given that of the node's target.
fn reified_triple(graph: &IndexedGraph, target: &Triple) -> Option<Triple> {
    let node = target.subject;
    graph.axiom_node_kind(node).filter(|&kind| kind == AxiomNodeKind::Reification)?;
    let value = |word, former| graph.value(node, word).or_else(|| graph.value(node, former));
    let subject = value(Word::AnnotatedSource, Word::RdfSubject)?;
    let RdfNode::Iri(predicate) = value(Word::AnnotatedProperty, Word::RdfPredicate)? else {
        return None;
    };
    Some(Triple { subject, predicate, ..*target })
}
