//! Decides each property's kind: as its file declares it, else as other files do, else as the
//! axioms about it show.

use std::collections::BTreeMap;

use owl_lsp_terms::{EntityKind, Term, TermMap};

use super::evidence::Evidence;
use super::indexed::IndexedGraph;
use super::signs::PropertyEvidence;
use super::sorts::{Sort, SortSign, Sorts};
use super::spelling::is_ordinary_name;
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::{EntityKinds, KindLookup, ReadContext, UsageHint};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct PropertyKinds {
    /// As declared or shown. Both, if it is illegally punned.
    pub sorts: Sorts,
    /// `sorts`, and that of any values of the other sort, for which its axioms must hold too.
    pub all_sorts: Sorts,
    /// With what other files hint.
    pub evidence: PropertyEvidence,
    pub is_annotation: bool,
    /// Some file says what kind it is.
    pub is_declared: bool,
    /// As other files hint.
    seeming_sorts: Sorts,
}

impl PropertyKinds {
    /// Without the evidence that has no bearing on any axiom, now that the kinds are decided.
    fn as_mapped(self) -> PropertyKinds {
        let is_counted = self.evidence.is_logical && self.sort_to_count().is_none();
        let evidence = PropertyEvidence {
            is_in_axiom: self.evidence.is_in_axiom && !self.is_declared,
            individuals_values: if is_counted {
                self.evidence.individuals_values
            } else {
                Sorts::default()
            },
            ..PropertyEvidence::default()
        };
        PropertyKinds { evidence, seeming_sorts: Sorts::default(), ..self }
    }

    /// That of the values which a cardinality or a key compares, if the kinds settle it.
    pub fn sort_to_count(self) -> Option<Sort> {
        // A stray value of the other sort has its own warning, and must not undo the axiom.
        self.all_sorts.single().or(self.sorts.single().filter(|_| self.is_declared))
    }

    fn is_undecided(self) -> bool {
        self.sorts.is_empty() && !self.is_annotation
    }

    /// A restriction makes a logical property even of an annotation property.
    fn is_open_to_guess(self) -> bool {
        self.is_undecided() || (self.sorts.is_empty() && self.evidence.is_restricted)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LinkDirection {
    Subproperty,
    Superproperty,
    /// Equivalent or disjoint.
    Peer,
}

/// The other end of a link.
#[derive(Clone, Copy)]
struct Neighbour {
    property: Term,
    relation: LinkDirection,
}

pub(super) struct Kinds<'a, 'others> {
    graph: &'a IndexedGraph,
    pub evidence: &'a Evidence,
    others: &'a mut KindLookup<'others>,
    properties: TermMap<PropertyKinds>,
    neighbours: BTreeMap<Term, Vec<Neighbour>>,
}

impl<'a, 'others> Kinds<'a, 'others> {
    pub fn decide(
        graph: &'a IndexedGraph,
        evidence: &'a Evidence,
        context: &ReadContext,
        others: &'a mut KindLookup<'others>,
    ) -> Self {
        let mut kinds = Kinds::by_axioms(graph, evidence, context, others);
        kinds.decide_rest(|it| {
            if it.evidence.is_in_axiom { it.evidence.values } else { Sorts::default() }
        });
        kinds.decide_rest(|it| it.seeming_sorts);
        kinds.decide_rest(|it| Sorts {
            object: it.evidence.is_logical || it.evidence.is_restricted,
            data: false,
        });
        kinds.add_sorts_of_values();
        kinds
    }

    /// From the surest signs to the weakest, each passed on before the next is heard.
    fn by_axioms(
        graph: &'a IndexedGraph,
        evidence: &'a Evidence,
        context: &ReadContext,
        others: &'a mut KindLookup<'others>,
    ) -> Self {
        let neighbours = neighbours(evidence);
        let mut kinds =
            Kinds { graph, evidence, others, properties: TermMap::default(), neighbours };
        let all = evidence.properties.iter().filter(|(_, it)| it.is_property);
        for (iri, property) in all.take_while(|_| context.poll().is_ok()) {
            *kinds.properties.entry(iri) = kinds.as_declared(iri, *property);
        }
        kinds.decide_by_fillers(false, context);
        kinds.spread_annotation();
        kinds.decide_by_fillers(true, context);
        kinds
    }

    fn as_declared(&mut self, iri: Term, mut evidence: PropertyEvidence) -> PropertyKinds {
        let own = self.declared_here(iri);
        let own_sorts = Sorts::of_property(own);
        let is_settled = !own_sorts.is_empty() && own_sorts.union(evidence.values) == own_sorts;
        let is_syntax = self.graph.word(RdfNode::Iri(iri)).is_structural();
        // An axiom holds for values of either sort, so it matters if another file has some.
        let matters = evidence.is_in_axiom || !(is_settled || is_syntax);
        let declared = if matters { own.union(self.others.kinds(iri)) } else { own };
        let hinted_values = Sorts {
            object: declared.has_hint(UsageHint::HasIndividualValues),
            data: declared.has_hint(UsageHint::HasLiteralValues),
        };
        evidence.values = evidence.values.union(hinted_values);
        evidence.individuals_values = evidence.individuals_values.union(hinted_values);
        evidence.is_in_axiom |= declared.has_hint(UsageHint::IsInAxiom);
        evidence.is_restricted |= declared.has_hint(UsageHint::IsRestricted);
        let is_annotation = declared.contains(EntityKind::AnnotationProperty);
        let sorts = Sorts::of_property(declared);
        let is_declared = is_annotation || !sorts.is_empty();
        let sorts = if sorts.is_empty() { evidence.shown } else { sorts };
        let seeming_sorts = Sorts {
            object: declared.has_hint(UsageHint::SeemsObjectProperty),
            data: declared.has_hint(UsageHint::SeemsDataProperty),
        };
        PropertyKinds {
            sorts,
            all_sorts: sorts,
            evidence,
            is_annotation,
            is_declared,
            seeming_sorts,
        }
    }

    fn decide_by_fillers(&mut self, is_range: bool, context: &ReadContext) {
        let fillers = self.evidence.fillers.iter().filter(|it| it.is_range == is_range);
        for filler in fillers.take_while(|_| context.poll().is_ok()) {
            if !self.of_property(filler.property).is_open_to_guess() {
                continue;
            }
            let values = self.of_property(filler.property).evidence.values;
            let sorts = match (filler.word, self.sort_by_sign(filler.sort)) {
                (Word::Resource, _) => continue,
                (Word::Thing, _) if values == Sorts::only(Sort::Data) => values,
                (_, Some(sort)) => Sorts::only(sort),
                (_, None) if values == Sorts::only(Sort::Data) => values,
                (_, None) => Sorts::only(Sort::Object),
            };
            self.properties.entry(filler.property).sorts = sorts;
        }
        self.spread_sorts();
    }

    fn decide_rest(&mut self, guess: impl Fn(&PropertyKinds) -> Sorts) {
        for kinds in self.properties.values_mut().filter(|kinds| kinds.is_open_to_guess()) {
            kinds.sorts = guess(kinds);
        }
        self.spread_sorts();
    }

    /// What is below a logical property is one too, even if it is declared for annotations.
    fn spread_sorts(&mut self) {
        let has_sort = |iri: &Term| !self.of_property(*iri).sorts.is_empty();
        let mut pending: Vec<Term> = self.neighbours.keys().copied().filter(has_sort).collect();
        while let Some(iri) = pending.pop() {
            let sorts = self.of_property(iri).sorts;
            for &Neighbour { property, relation } in &self.neighbours[&iri] {
                let is_subproperty = relation == LinkDirection::Subproperty;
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

    fn spread_annotation(&mut self) {
        let is_annotation = |iri: &Term| self.of_property(*iri).is_annotation;
        let mut pending: Vec<Term> =
            self.neighbours.keys().copied().filter(is_annotation).collect();
        while let Some(iri) = pending.pop() {
            for &Neighbour { property, relation } in &self.neighbours[&iri] {
                let is_subproperty = relation == LinkDirection::Subproperty;
                let own = self.of_property(property).evidence;
                let has_own_logic =
                    own.is_logical || (!is_subproperty && (own.has_domain || own.has_range));
                if self.of_property(property).is_undecided() && !has_own_logic {
                    self.properties.entry(property).is_annotation = true;
                    pending.push(property);
                }
            }
        }
    }

    /// The values of a property are those of its superproperties too.
    fn add_sorts_of_values(&mut self) {
        for kinds in self.properties.values_mut().filter(|kinds| !kinds.sorts.is_empty()) {
            kinds.all_sorts = kinds.sorts.union(kinds.evidence.shown);
            if !kinds.is_annotation {
                kinds.all_sorts = kinds.all_sorts.union(kinds.evidence.individuals_values);
            }
        }
        let mut pending: Vec<Term> = self.neighbours.keys().copied().collect();
        while let Some(iri) = pending.pop() {
            let sorts = self.of_property(iri).all_sorts;
            for &Neighbour { property, relation } in &self.neighbours[&iri] {
                let word = self.graph.word(RdfNode::Iri(property));
                let kinds = self.properties.entry(property);
                let widened = kinds.all_sorts.union(sorts);
                let may_widen = relation != LinkDirection::Subproperty && word == Word::Ordinary;
                if may_widen && !kinds.sorts.is_empty() && widened != kinds.all_sorts {
                    kinds.all_sorts = widened;
                    pending.push(property);
                }
            }
        }
    }

    /// One without sorts is an annotation property.
    pub fn of_property(&self, iri: Term) -> PropertyKinds {
        self.properties.get(iri).copied().unwrap_or_default()
    }

    /// All about the properties that the mapping depends on.
    pub fn as_mapped(&self) -> TermMap<PropertyKinds> {
        let mut mapped = TermMap::default();
        for (iri, kinds) in self.properties.iter().filter(|(_, it)| it.evidence.is_property) {
            *mapped.entry(iri) = kinds.as_mapped();
        }
        mapped
    }

    /// Whether it is outside the standard vocabulary, and no file makes a logical property of it.
    pub fn has_no_logical_use(&mut self, predicate: Term, context: &ReadContext) -> bool {
        let iri = context.terms.iri_of(predicate).unwrap_or_default();
        let elsewhere = self.as_declared(predicate, PropertyEvidence::default());
        is_ordinary_name(iri)
            && self.of_property(predicate).sorts.is_empty()
            && elsewhere.sorts.union(elsewhere.seeming_sorts).is_empty()
            && !(elsewhere.evidence.is_in_axiom || elsewhere.evidence.is_restricted)
    }

    pub fn declared_here(&self, iri: Term) -> EntityKinds {
        self.evidence.declared(self.graph, iri)
    }

    pub fn declared_anywhere(&mut self, iri: Term) -> EntityKinds {
        self.declared_here(iri).union(self.others.kinds(iri))
    }

    /// Whether `node` is a class expression or a data range, if this file shows it.
    pub fn sort_here(&self, node: RdfNode) -> Option<Sort> {
        self.evidence.sort(self.graph, node)
    }

    /// Whether `node` is a class expression or a data range, if any file shows it.
    pub fn sort(&mut self, node: RdfNode) -> Option<Sort> {
        self.sort_by_sign(self.graph.sort_sign(node))
    }

    fn sort_by_sign(&mut self, sign: SortSign) -> Option<Sort> {
        sign.sort(|iri| self.evidence.sort_of_name(self.graph, iri)).or_else(|| {
            sign.sort(|iri| {
                let kinds = self.others.kinds(iri);
                let class = kinds.contains(EntityKind::Class).then_some(Sort::Object);
                kinds.contains(EntityKind::Datatype).then_some(Sort::Data).or(class)
            })
        })
    }
}

fn neighbours(evidence: &Evidence) -> BTreeMap<Term, Vec<Neighbour>> {
    let mut neighbours: BTreeMap<Term, Vec<Neighbour>> = BTreeMap::new();
    for link in &evidence.links {
        let (below, above) = match link.is_subproperty {
            true => (LinkDirection::Subproperty, LinkDirection::Superproperty),
            false => (LinkDirection::Peer, LinkDirection::Peer),
        };
        neighbours
            .entry(link.to)
            .or_default()
            .push(Neighbour { property: link.from, relation: below });
        neighbours
            .entry(link.from)
            .or_default()
            .push(Neighbour { property: link.to, relation: above });
    }
    neighbours
}

/// What the file by itself suggests about its properties and variables.
pub(super) fn hints(
    graph: &IndexedGraph,
    evidence: &Evidence,
    context: &ReadContext,
) -> Vec<(Term, UsageHint)> {
    let mut no_others = KindLookup::new(&|_| EntityKinds::default());
    let alone = Kinds::by_axioms(graph, evidence, context, &mut no_others);
    let mut hints = Vec::new();
    for (iri, kinds) in alone.properties.iter().filter(|(_, it)| it.evidence.is_property) {
        let all = [
            (UsageHint::IsInAxiom, kinds.evidence.is_in_axiom && !kinds.is_annotation),
            (UsageHint::IsRestricted, kinds.evidence.is_restricted),
            (UsageHint::HasIndividualValues, kinds.evidence.individuals_values.object),
            (UsageHint::HasLiteralValues, kinds.evidence.individuals_values.data),
            (UsageHint::SeemsObjectProperty, kinds.sorts.object && !kinds.is_declared),
            (UsageHint::SeemsDataProperty, kinds.sorts.data && !kinds.is_declared),
        ];
        hints.extend(all.into_iter().filter_map(|(hint, holds)| holds.then_some((iri, hint))));
    }
    hints.extend(evidence.variables.iter().filter_map(|variable| match variable {
        RdfNode::Iri(iri) => Some((*iri, UsageHint::IsVariable)),
        _ => None,
    }));
    hints
}
