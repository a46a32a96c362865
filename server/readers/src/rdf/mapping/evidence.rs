//! What a graph by itself shows about the kinds of its names.

use owl_lsp_terms::{EntityKind, Term, TermMap};
use rustc_hash::FxHashSet;

use super::header::Headers;
use super::indexed::{AxiomNodeKind, IndexedGraph, Operand};
use super::sorts::{Sort, Sorts};
use super::vocabulary::{Word, WordUse};
use crate::rdf::{RdfNode, Triple};
use crate::reading::{EntityKinds, PropertyInclusion, ReadContext};

#[derive(Clone, Copy, Default)]
pub(super) struct PropertyEvidence {
    pub is_property: bool,
    /// By axioms that only one kind of property can have.
    pub shown: Sorts,
    /// Of the triples that have it as their predicate.
    pub values: Sorts,
    /// Of those whose subject may be an individual.
    pub individuals_values: Sorts,
    /// Some axiom speaks of it, if only as one might of an annotation property.
    pub is_in_axiom: bool,
    /// It stands where no annotation property can.
    pub is_logical: bool,
    pub is_restricted: bool,
    pub has_domain: bool,
    pub has_range: bool,
}

/// The range of a property, or the filler of a restriction on it.
pub(super) struct Filler {
    pub property: Term,
    pub node: RdfNode,
    pub is_range: bool,
}

/// Two properties that should be of one kind.
pub(super) struct PropertyLink {
    pub from: Term,
    pub to: Term,
    pub is_subproperty: bool,
}

#[derive(Default)]
pub(super) struct Evidence {
    ontology: Option<RdfNode>,
    declared: TermMap<EntityKinds>,
    pub properties: TermMap<PropertyEvidence>,
    pub fillers: Vec<Filler>,
    pub links: Vec<PropertyLink>,
    /// Names that are given the meaning of a data range.
    pub defined_datatypes: FxHashSet<Term>,
    pub variables: FxHashSet<RdfNode>,
    /// Lists may share their cells or loop, and one look at each is enough.
    seen_cells: FxHashSet<RdfNode>,
}

/// The kind that a type declares.
pub(super) fn declared_kind(class: Word) -> Option<EntityKind> {
    Some(match class {
        Word::Class | Word::RdfsClass | Word::Restriction => EntityKind::Class,
        Word::Datatype | Word::DataRange => EntityKind::Datatype,
        Word::ObjectProperty => EntityKind::ObjectProperty,
        Word::DatatypeProperty => EntityKind::DataProperty,
        Word::AnnotationProperty | Word::OntologyProperty => EntityKind::AnnotationProperty,
        Word::NamedIndividual => EntityKind::Individual,
        _ => return None,
    })
}

pub(super) fn may_be_individual(declared: EntityKinds) -> bool {
    declared.is_empty() || declared.contains(EntityKind::Individual)
}

impl Evidence {
    pub fn gather(graph: &IndexedGraph, headers: &Headers, context: &ReadContext) -> Evidence {
        let mut evidence = Evidence { ontology: headers.own(), ..Evidence::default() };
        for_each_stated_triple(graph, context, |word, triple| {
            if let (Some(kind), RdfNode::Iri(iri)) = (declared_kind(word), triple.subject) {
                evidence.declared.entry(iri).insert(kind);
            }
        });
        for_each_stated_triple(graph, context, |word, triple| {
            evidence.look_at(graph, word, triple)
        });
        evidence.seen_cells = FxHashSet::default();
        evidence
    }

    /// By the file, or by the standard.
    pub fn declared(&self, graph: &IndexedGraph, iri: Term) -> EntityKinds {
        let mut kinds = self.declared.get(iri).copied().unwrap_or_default();
        kinds.insert(match graph.word(RdfNode::Iri(iri)) {
            Word::BuiltInAnnotation => EntityKind::AnnotationProperty,
            Word::BuiltInDatatype => EntityKind::Datatype,
            Word::Thing | Word::Nothing => EntityKind::Class,
            Word::TopObjectProperty | Word::BottomObjectProperty => EntityKind::ObjectProperty,
            Word::TopDataProperty | Word::BottomDataProperty => EntityKind::DataProperty,
            _ => return kinds,
        });
        kinds
    }

    /// Whether the file itself makes a class or a datatype of `iri`.
    pub fn sort_of_name(&self, graph: &IndexedGraph, iri: Term) -> Option<Sort> {
        let kinds = self.declared(graph, iri);
        if kinds.contains(EntityKind::Datatype) || self.defined_datatypes.contains(&iri) {
            return Some(Sort::Data);
        }
        kinds.contains(EntityKind::Class).then_some(Sort::Object)
    }

    /// Those that hold whatever other files say.
    pub fn certain_kinds(&self, graph: &IndexedGraph) -> Vec<(Term, EntityKind)> {
        let mut kinds = Vec::new();
        for (iri, declared) in self.declared.iter().filter(|(_, kinds)| !kinds.is_empty()) {
            let own = EntityKind::ALL.into_iter().filter(|&kind| declared.contains(kind));
            kinds.extend(own.map(|kind| (iri, kind)));
        }
        for (iri, property) in self.properties.iter().filter(|(_, it)| !it.shown.is_empty()) {
            if Sorts::of_property(self.declared(graph, iri)).is_empty() {
                kinds.extend(property.shown.iter().map(|sort| (iri, sort.property_kind())));
            }
        }
        let is_undeclared =
            |iri: &&Term| !self.declared(graph, **iri).contains(EntityKind::Datatype);
        let datatypes = self.defined_datatypes.iter().filter(is_undeclared);
        kinds.extend(datatypes.map(|&iri| (iri, EntityKind::Datatype)));
        kinds
    }

    /// The links to a property that this file does not declare. Peers are linked both ways.
    pub fn open_links(&self, graph: &IndexedGraph) -> Vec<PropertyInclusion> {
        let inclusions = self.links.iter().flat_map(|link| {
            let back = PropertyInclusion { sub: link.to, sup: link.from };
            let forth = PropertyInclusion { sub: link.from, sup: link.to };
            std::iter::once(forth).chain((!link.is_subproperty).then_some(back))
        });
        inclusions.filter(|it| self.declared(graph, it.sup).is_empty()).collect()
    }

    fn look_at(&mut self, graph: &IndexedGraph, word: Word, triple: &Triple) {
        let Triple { subject, object, .. } = *triple;
        match word {
            _ if word.is_property() || matches!(word, Word::First | Word::Rest) => {
                self.look_at_assertion(graph, triple);
            }
            Word::Variable => drop(self.variables.insert(subject)),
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
            Word::Domain | Word::Range => self.look_at_domain_or_range(word, triple),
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
        let property = self.properties.entry(triple.predicate);
        property.is_property = true;
        if graph.axiom_node_kind(triple.subject).is_none() {
            property.values = property.values.union(sorts);
            if is_about_individual {
                property.individuals_values = property.individuals_values.union(sorts);
            }
        }
    }

    fn look_at_domain_or_range(&mut self, word: Word, triple: &Triple) {
        self.note(triple.subject, |property| {
            property.is_in_axiom = true;
            property.is_logical |= matches!(triple.object, RdfNode::Blank(_));
            property.has_domain |= word == Word::Domain;
            property.has_range |= word == Word::Range;
        });
        if let (Word::Range, RdfNode::Iri(property)) = (word, triple.subject) {
            self.fillers.push(Filler { property, node: triple.object, is_range: true });
        }
    }

    fn look_at_restriction(&mut self, graph: &IndexedGraph, triple: &Triple) {
        let RdfNode::Iri(property) = triple.object else { return };
        self.note(triple.object, |property| property.is_restricted = true);

        let value = |word| graph.value(triple.subject, word);
        let filler = [Word::SomeValuesFrom, Word::AllValuesFrom, Word::OnClass];
        let filler = filler.into_iter().find_map(value);
        let is_top = |node| matches!(graph.word(node), Word::Thing | Word::Resource);
        let of_filler = |&node: &RdfNode| graph.sort(node, &mut |it| self.sort_of_name(graph, it));
        let sort = (value(Word::HasValue).map(Sort::of_value))
            .or(value(Word::HasSelf).map(|_| Sort::Object))
            .or(value(Word::OnDataRange).map(|_| Sort::Data))
            .or_else(|| filler.filter(|&node| !is_top(node)).as_ref().and_then(of_filler));
        self.note_logical(triple.object, sort);
        if let (None, Some(node)) = (sort, filler) {
            self.fillers.push(Filler { property, node, is_range: false });
        }
    }

    fn note_definition(&mut self, graph: &IndexedGraph, name: RdfNode, operand: Option<Operand>) {
        let RdfNode::Iri(iri) = name else { return };

        let sort = match operand {
            Some(Operand::Of(sort)) => Some(sort),
            Some(Operand::Like(node)) => graph.sort(node, &mut |it| self.sort_of_name(graph, it)),
            None => None,
        };
        if sort == Some(Sort::Data) {
            self.defined_datatypes.insert(iri);
        }
    }

    fn note(&mut self, property: RdfNode, change: impl FnOnce(&mut PropertyEvidence)) {
        if let RdfNode::Iri(iri) = property {
            let property = self.properties.entry(iri);
            property.is_property = true;
            change(property);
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
                self.links.push(PropertyLink { from, to, is_subproperty });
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
