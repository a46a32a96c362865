//! Decides each property's kind: as its file declares it, else as other files do, else as the
//! axioms about it show.

use owl_lsp_terms::{EntityKind, Term, TermMap};
use rustc_hash::FxHashMap;

use super::evidence::{Evidence, PropertyEvidence, Sorts};
use super::indexed::{IndexedGraph, Sort};
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::{EntityKinds, KindLookup, ReadContext};

#[derive(Clone, Copy, Default)]
pub(super) struct PropertyKinds {
    /// Both, if it is illegally punned.
    pub sorts: Sorts,
    pub is_annotation: bool,
    /// Some file says what kind it is.
    pub is_declared: bool,
}

impl PropertyKinds {
    fn is_undecided(self) -> bool {
        self.sorts.is_empty() && !self.is_annotation
    }
}

/// The other end of a link.
#[derive(Clone, Copy)]
struct Neighbour {
    property: Term,
    is_subproperty: bool,
}

pub(super) struct Kinds<'a, 'others> {
    graph: &'a IndexedGraph,
    pub evidence: &'a Evidence,
    others: &'a mut KindLookup<'others>,
    properties: TermMap<PropertyKinds>,
}

impl<'a, 'others> Kinds<'a, 'others> {
    pub fn decide(
        graph: &'a IndexedGraph,
        evidence: &'a Evidence,
        context: &ReadContext,
        others: &'a mut KindLookup<'others>,
    ) -> Self {
        let mut kinds = Kinds { graph, evidence, others, properties: TermMap::default() };
        let all = evidence.properties.iter().filter(|(_, it)| it.is_property);
        let all: Vec<(Term, &PropertyEvidence)> = all.collect();
        for &(iri, property) in all.iter().take_while(|_| context.poll().is_ok()) {
            *kinds.properties.entry(iri) = kinds.as_declared(iri, property);
        }
        let mut neighbours: FxHashMap<Term, Vec<Neighbour>> = FxHashMap::default();
        for link in &evidence.links {
            let below = Neighbour { property: link.from, is_subproperty: link.is_subproperty };
            neighbours.entry(link.to).or_default().push(below);
            let above = Neighbour { property: link.to, is_subproperty: false };
            neighbours.entry(link.from).or_default().push(above);
        }
        let linked: Vec<Term> =
            all.iter().map(|&(iri, _)| iri).filter(|iri| neighbours.contains_key(iri)).collect();

        // From the surest signs to the weakest, each passed on before the next is heard.
        kinds.decide_by_fillers(false, context);
        kinds.spread_sorts(&linked, &neighbours);
        kinds.spread_annotation(&linked, &neighbours);
        kinds.decide_by_fillers(true, context);
        kinds.spread_sorts(&linked, &neighbours);
        kinds.decide_rest(&all, |it| if it.is_in_axiom { it.values } else { Sorts::default() });
        kinds.spread_sorts(&linked, &neighbours);
        kinds.decide_rest(&all, |it| Sorts { object: it.is_logical, data: false });
        kinds.spread_sorts(&linked, &neighbours);
        kinds
    }

    fn as_declared(&mut self, iri: Term, property: &PropertyEvidence) -> PropertyKinds {
        let mut declared = self.evidence.declared(self.graph, iri);
        let own = Sorts::of_property(declared);
        // A domain holds for the values of either sort, so it matters if another file adds one.
        let is_settled =
            !own.is_empty() && own.union(property.values) == own && !property.has_domain;
        let is_syntax = self.graph.word(RdfNode::Iri(iri)).is_structural() && !property.is_in_axiom;
        if !is_settled && !is_syntax {
            declared = declared.union(self.others.kinds(iri));
        }
        let is_annotation = declared.contains(EntityKind::AnnotationProperty);
        let sorts = Sorts::of_property(declared);
        let is_declared = is_annotation || !sorts.is_empty();
        let sorts = if sorts.is_empty() { property.shown } else { sorts };
        PropertyKinds { sorts, is_annotation, is_declared }
    }

    /// A restriction makes a logical property even of an annotation property.
    fn is_open_to_guess(&self, iri: Term) -> bool {
        let kinds = self.of_property(iri);
        kinds.is_undecided() || (kinds.sorts.is_empty() && self.evidence_of(iri).is_restricted)
    }

    pub fn evidence_of(&self, iri: Term) -> PropertyEvidence {
        self.evidence.properties.get(iri).copied().unwrap_or_default()
    }

    fn decide_by_fillers(&mut self, is_range: bool, context: &ReadContext) {
        let fillers = self.evidence.fillers.iter().filter(|it| it.is_range == is_range);
        for filler in fillers.take_while(|_| context.poll().is_ok()) {
            if !self.is_open_to_guess(filler.property) {
                continue;
            }
            let values = self.evidence_of(filler.property).values;
            let sorts = match (self.graph.word(filler.node), self.sort(filler.node)) {
                (Word::Resource, _) => continue,
                (_, Some(sort)) => Sorts::only(sort),
                (_, None) if values == Sorts::only(Sort::Data) => values,
                (_, None) => Sorts::only(Sort::Object),
            };
            self.properties.entry(filler.property).sorts = sorts;
        }
    }

    fn decide_rest(
        &mut self,
        all: &[(Term, &PropertyEvidence)],
        guess: impl Fn(&PropertyEvidence) -> Sorts,
    ) {
        for &(iri, property) in all {
            if self.is_open_to_guess(iri) {
                self.properties.entry(iri).sorts = guess(property);
            }
        }
    }

    /// What is below a logical property is one too, even if it is declared for annotations.
    fn spread_sorts(&mut self, linked: &[Term], neighbours: &FxHashMap<Term, Vec<Neighbour>>) {
        let has_sort = |iri: &Term| !self.of_property(*iri).sorts.is_empty();
        let mut pending: Vec<Term> = linked.iter().copied().filter(has_sort).collect();
        while let Some(iri) = pending.pop() {
            let sorts = self.of_property(iri).sorts;
            for &Neighbour { property, is_subproperty } in &neighbours[&iri] {
                let word = self.graph.word(RdfNode::Iri(property));
                let kinds = self.properties.entry(property);
                let may_be_punned = is_subproperty && word != Word::BuiltInAnnotation;
                if kinds.is_undecided() || (kinds.sorts.is_empty() && may_be_punned) {
                    kinds.sorts = sorts;
                    pending.push(property);
                }
            }
        }
    }

    fn spread_annotation(&mut self, linked: &[Term], neighbours: &FxHashMap<Term, Vec<Neighbour>>) {
        let is_annotation = |iri: &Term| self.of_property(*iri).is_annotation;
        let mut pending: Vec<Term> = linked.iter().copied().filter(is_annotation).collect();
        while let Some(iri) = pending.pop() {
            for &Neighbour { property, is_subproperty } in &neighbours[&iri] {
                let own = self.evidence_of(property);
                let has_own_logic =
                    own.is_logical || (!is_subproperty && (own.has_domain || own.has_range));
                if self.of_property(property).is_undecided() && !has_own_logic {
                    self.properties.entry(property).is_annotation = true;
                    pending.push(property);
                }
            }
        }
    }

    /// One without sorts is an annotation property.
    pub fn of_property(&self, iri: Term) -> PropertyKinds {
        self.properties.get(iri).copied().unwrap_or_default()
    }

    pub fn declared_here(&self, iri: Term) -> EntityKinds {
        self.evidence.declared(self.graph, iri)
    }

    pub fn declared_anywhere(&mut self, iri: Term) -> EntityKinds {
        self.declared_here(iri).union(self.others.kinds(iri))
    }

    /// Whether `node` is a class expression or a data range, if this file shows it.
    pub fn sort_here(&self, node: RdfNode) -> Option<Sort> {
        self.graph.sort(node, &mut |iri| self.evidence.sort_of_name(self.graph, iri))
    }

    /// Whether `node` is a class expression or a data range, if any file shows it.
    pub fn sort(&mut self, node: RdfNode) -> Option<Sort> {
        self.sort_here(node).or_else(|| {
            self.graph.sort(node, &mut |iri| {
                let kinds = self.others.kinds(iri);
                let class = kinds.contains(EntityKind::Class).then_some(Sort::Object);
                kinds.contains(EntityKind::Datatype).then_some(Sort::Data).or(class)
            })
        })
    }
}
