//! Axioms about properties, each for every kind that its properties have.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{Keyword, vocabulary};

use super::indexed::PlacedNode;
use super::mapper::{Axioms, Mapped, Mapper};
use super::sorts::{Sort, Sorts};
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};

/// The forms of one axiom for object properties and for data properties.
#[derive(Clone, Copy)]
pub(super) struct KeywordBySort {
    object: Keyword,
    data: Keyword,
}

pub(super) const EQUIVALENT_PROPERTIES: KeywordBySort = KeywordBySort {
    object: Keyword::EquivalentObjectProperties,
    data: Keyword::EquivalentDataProperties,
};
pub(super) const DISJOINT_PROPERTIES: KeywordBySort = KeywordBySort {
    object: Keyword::DisjointObjectProperties,
    data: Keyword::DisjointDataProperties,
};
const SUBPROPERTY: KeywordBySort =
    KeywordBySort { object: Keyword::SubObjectPropertyOf, data: Keyword::SubDataPropertyOf };
const FUNCTIONAL: KeywordBySort = KeywordBySort {
    object: Keyword::FunctionalObjectProperty,
    data: Keyword::FunctionalDataProperty,
};
const DOMAIN: KeywordBySort =
    KeywordBySort { object: Keyword::ObjectPropertyDomain, data: Keyword::DataPropertyDomain };
const RANGE: KeywordBySort =
    KeywordBySort { object: Keyword::ObjectPropertyRange, data: Keyword::DataPropertyRange };

impl KeywordBySort {
    fn of(self, sort: Sort) -> Keyword {
        if sort == Sort::Object { self.object } else { self.data }
    }
}

impl Mapper<'_, '_> {
    /// An axiom whose arguments are all properties of one kind.
    pub fn among_properties(
        &mut self,
        keywords: KeywordBySort,
        properties: &[PlacedNode],
    ) -> Mapped<Axioms> {
        let is_annotation = |it: &&PlacedNode| self.sorts_of(it.node).is_empty();
        let mut logical = properties.to_vec();
        if let Some(&annotation) = properties.iter().find(is_annotation) {
            logical.retain(|it| !is_annotation(&it));
            self.leave_out_annotation_property(annotation);
            if logical.len() < 2 {
                return Ok(Axioms::new());
            }
        }
        let shared = |sorts_of: fn(&Self, RdfNode) -> Sorts| {
            logical
                .iter()
                .map(|it| sorts_of(self, it.node))
                .reduce(Sorts::intersection)
                .unwrap_or_default()
        };
        let (mut sorts, are_alike) =
            (shared(Self::all_sorts_of), !shared(Self::sorts_of).is_empty());
        if sorts.is_empty() {
            sorts = self.sorts_of(logical[0].node);
        }
        let mut axioms = Axioms::new();
        for sort in sorts.iter() {
            let arguments = match are_alike {
                true => logical.iter().map(|&it| self.any_property(it)).collect::<Mapped<_>>()?,
                false => self.properties(&logical, sort)?,
            };
            axioms.push(self.apply(keywords.of(sort), &arguments));
        }
        Ok(axioms)
    }

    fn leave_out_annotation_property(&mut self, property: PlacedNode) {
        let name = self.shown(property.node);
        let message = format!("{name} is an annotation property, so this says nothing about it");
        let cause = "axiom about an annotation property";
        self.report(ProblemKind::UnmappedContent, false, cause, property.span, message);
    }

    pub fn subproperty(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let (sub, sup) = (triple.placed_subject(), triple.placed_object());
        // Drafts of OWL 2 wrote a chain as the subject.
        let is_list = self.graph.has(sub.node, Word::First);
        if let Some(chain) =
            self.optional_part(sub, Word::PropertyChain)?.or(is_list.then_some(sub))
        {
            let message =
                "this form of a chain is outdated; it is read as `owl:propertyChainAxiom`";
            self.lenient(triple.span, message);
            return self.chain(chain, sup);
        }
        let (sub_sorts, super_sorts) = (self.sorts_of(sub.node), self.sorts_of(sup.node));
        if !sub_sorts.is_empty() && !super_sorts.is_empty() {
            return self.among_properties(SUBPROPERTY, &[sub, sup]);
        }
        if [sub, sup].iter().any(|it| matches!(it.node, RdfNode::Literal(_))) {
            return Err(self.expected("a property", sup));
        }
        if sub_sorts != super_sorts {
            let name = self.shown(if sub_sorts.is_empty() { sub.node } else { sup.node });
            let message = format!(
                "{name} is an annotation property, so this axiom is read as one about annotations"
            );
            let cause = "subproperty of an annotation property";
            self.report(ProblemKind::NonstandardSyntax, false, cause, triple.span, message);
        }
        let properties = [self.iri(sub, "a property")?, self.iri(sup, "a property")?];
        self.axiom(Keyword::SubAnnotationPropertyOf, &properties)
    }

    pub fn chain(&mut self, list: PlacedNode, sup: PlacedNode) -> Mapped<Axioms> {
        let links = self.nested(list.span, |it| it.operands(list, Self::object_property))?;
        let chain = match links[..] {
            [] => return Err(self.fault(list.span, "this chain has no property")),
            [only] => {
                self.lenient(
                    list.span,
                    "a chain needs two properties; this is read as a subproperty",
                );
                only
            }
            _ => self.note(self.apply(Keyword::ObjectPropertyChain, &links), list.span),
        };
        let sup = self.object_property(sup)?;
        self.axiom(Keyword::SubObjectPropertyOf, &[chain, sup])
    }

    pub fn inverse_properties(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let pair =
            self.properties(&[triple.placed_subject(), triple.placed_object()], Sort::Object)?;
        self.axiom(Keyword::InverseObjectProperties, &pair)
    }

    pub fn domain_or_range(&mut self, word: Word, triple: &Triple) -> Mapped<Axioms> {
        let (property, value) = (triple.placed_subject(), triple.placed_object());
        let sorts = self.all_sorts_of(property.node);
        if sorts.is_empty() {
            return self.annotation_domain_or_range(word, property, value);
        }
        if word == Word::Range {
            let sort = self.sort_for_filler(property, value);
            if !sorts.contains(sort) && self.is_annotation_too(property.node) {
                return self.annotation_domain_or_range(word, property, value);
            }
            let arguments = [self.property(property, sort)?, self.operand(value, sort)?];
            return self.axiom(RANGE.of(sort), &arguments);
        }
        let arguments = [self.any_property(property)?, self.class(value)?];
        Ok(sorts.iter().map(|sort| self.apply(DOMAIN.of(sort), &arguments)).collect())
    }

    fn is_annotation_too(&self, property: RdfNode) -> bool {
        matches!(property, RdfNode::Iri(iri) if self.kinds.of_property(iri).is_annotation)
    }

    fn annotation_domain_or_range(
        &mut self,
        word: Word,
        property: PlacedNode,
        value: PlacedNode,
    ) -> Mapped<Axioms> {
        if !matches!(value.node, RdfNode::Iri(_)) {
            let message =
                "the domain or range of an annotation property must be an IRI; this is left out";
            self.left_out(value.span, message);
            self.abandon(value.node);
            return Ok(Axioms::new());
        }
        let keyword = match word {
            Word::Domain => Keyword::AnnotationPropertyDomain,
            _ => Keyword::AnnotationPropertyRange,
        };
        let arguments = [self.leaf(property), self.leaf(value)];
        self.axiom(keyword, &arguments)
    }

    /// `word` is a type such as `owl:TransitiveProperty`.
    pub fn characteristic(&mut self, word: Word, triple: &Triple) -> Mapped<Axioms> {
        let property = triple.placed_subject();
        let keyword = match word {
            Word::FunctionalProperty => return self.among_properties(FUNCTIONAL, &[property]),
            Word::InverseFunctionalProperty => return self.inverse_functional(triple),
            Word::ReflexiveProperty => Keyword::ReflexiveObjectProperty,
            Word::IrreflexiveProperty => Keyword::IrreflexiveObjectProperty,
            Word::SymmetricProperty => Keyword::SymmetricObjectProperty,
            Word::AsymmetricProperty => Keyword::AsymmetricObjectProperty,
            _ => Keyword::TransitiveObjectProperty,
        };
        let property = self.object_property(property)?;
        self.axiom(keyword, &[property])
    }

    /// For a data property, as in FOAF, OWL 2 has only a key.
    fn inverse_functional(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let (node, mut axioms) = (triple.placed_subject(), Axioms::new());
        let property = self.any_property(node)?;
        for sort in self.all_sorts_of(node.node).iter() {
            if sort == Sort::Object {
                axioms.push(self.apply(Keyword::InverseFunctionalObjectProperty, &[property]));
                continue;
            }
            let message =
                "a data property cannot be inverse functional; it is read as a key of `owl:Thing`";
            self.lenient(triple.span, message);
            let (none, key) =
                (self.apply(Keyword::List, &[]), self.apply(Keyword::List, &[property]));
            axioms.push(self.apply(Keyword::HasKey, &[vocabulary::THING, none, key]));
        }
        Ok(axioms)
    }
}
