//! What a graph by itself shows about the kinds of its names.

use owl_lsp_terms::{EntityKind, Term, TermMap};
use rustc_hash::FxHashSet;

use super::indexed::IndexedGraph;
use super::signs::{Filler, KindSign, PropertyEvidence, PropertyLink};
use super::sorts::{Sort, Sorts};
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::rereading::Placed;
use crate::reading::{EntityKinds, PropertyInclusion};

#[derive(Default)]
pub(super) struct Evidence {
    pub ontology: Option<RdfNode>,
    pub declared: TermMap<EntityKinds>,
    pub properties: TermMap<PropertyEvidence>,
    pub fillers: Vec<Filler>,
    pub links: Vec<PropertyLink>,
    /// Names that are given the meaning of a data range.
    pub defined_datatypes: FxHashSet<Term>,
    pub variables: FxHashSet<RdfNode>,
    /// Lists may share their cells or loop, and one look at each is enough.
    pub seen_cells: FxHashSet<RdfNode>,
    /// All that was gathered, if the text is going to be edited.
    pub signs: Option<Placed<KindSign>>,
    /// Of the triple at hand.
    pub offset: u32,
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
    /// Starts afresh from `signs`. Returns the names that are now declared or defined otherwise.
    pub fn replace_signs(&mut self, signs: impl Iterator<Item = KindSign>) -> Vec<Term> {
        let old =
            std::mem::replace(self, Evidence { ontology: self.ontology, ..Evidence::default() });
        signs.for_each(|sign| self.add(sign));
        let mut changed = differences(&old.declared, &self.declared);
        changed.extend(old.defined_datatypes.symmetric_difference(&self.defined_datatypes));
        for variable in old.variables.symmetric_difference(&self.variables) {
            changed.extend(variable.iri());
        }
        changed
    }

    #[inline]
    pub fn add(&mut self, sign: KindSign) {
        if let Some(signs) = &mut self.signs {
            signs.push((self.offset, sign));
        }
        match sign {
            KindSign::Declaration(iri, kind) => self.declared.entry(iri).insert(kind),
            KindSign::Property(iri, evidence) => self.properties.entry(iri).add(evidence),
            KindSign::Filler(filler) => self.fillers.push(filler),
            KindSign::Link(link) => self.links.push(link),
            KindSign::DefinedDatatype(iri) => _ = self.defined_datatypes.insert(iri),
            KindSign::Variable(node) => _ = self.variables.insert(node),
        }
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

    pub fn sort(&self, graph: &IndexedGraph, node: RdfNode) -> Option<Sort> {
        graph.sort_sign(node).sort(|iri| self.sort_of_name(graph, iri))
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
}

/// The terms for which the two maps have different values.
pub(super) fn differences<V: Copy + Default + PartialEq>(
    old: &TermMap<V>,
    new: &TermMap<V>,
) -> Vec<Term> {
    let value = |map: &TermMap<V>, term| map.get(term).copied().unwrap_or_default();
    let changed = new.iter().filter(|&(term, &it)| it != value(old, term));
    let dropped = old.iter().filter(|&(term, &it)| it != V::default() && new.get(term).is_none());
    changed.chain(dropped).map(|(term, _)| term).collect()
}
