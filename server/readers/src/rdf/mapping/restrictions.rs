//! Restrictions on properties.

use owl_lsp_syntax::MAX_CARDINALITY;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

use super::indexed::{Edge, PlacedNode};
use super::lists::Operands;
use super::mapper::{Mapped, Mapper};
use super::sorts::{Sort, Sorts};
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};

const THIS_RESTRICTION: &str = "this restriction";

impl Mapper<'_, '_> {
    pub fn restriction(&mut self, node: PlacedNode) -> Mapped<Term> {
        let graph = self.graph;
        if !graph.has(node.node, Word::OnProperty) {
            return self.restriction_on_several(node);
        }
        if graph.has(node.node, Word::OnProperties) {
            return Err(self.fault(
                node.span,
                "a restriction has `owl:onProperty` or `owl:onProperties`, not both",
            ));
        }
        let property = self.part(node, Word::OnProperty, THIS_RESTRICTION)?;
        let mut constraints = graph.constraints(node.node);
        if let [others @ .., last] = constraints
            && !others.is_empty()
            && self.is_stray_minimum(node, *last)
        {
            let span = self.take(*last)?.span;
            self.lenient(
                span,
                "a restriction has one constraint; this one says nothing and is left out",
            );
            constraints = others;
        }
        match *constraints {
            [] if graph.has(node.node, Word::SelfRestriction) => {
                self.lenient(
                    node.span,
                    "`owl:SelfRestriction` is outdated; it is read as `owl:hasSelf`",
                );
                let property = self.object_property(property)?;
                Ok(self.apply(Keyword::ObjectHasSelf, &[property]))
            }
            [] => {
                let message = "this restriction lacks a constraint such as `owl:someValuesFrom`";
                Err(self.incomplete(node, message))
            }
            [only] => self.constraint(node, property, only),
            ref several => {
                let mut operands = Operands::new();
                for &edge in several {
                    let span = graph.triple(edge).span;
                    let operand = self.nested(span, |it| it.constraint(node, property, edge))?;
                    operands.push(self.note(operand, span));
                }
                let message =
                    "a restriction has one constraint; these are read as their intersection";
                self.lenient(graph.triple(several[1]).span, message);
                Ok(self.apply(Keyword::ObjectIntersectionOf, &operands))
            }
        }
    }

    /// A minimum of 0 without a class is what remains of an edit.
    fn is_stray_minimum(&self, node: PlacedNode, edge: Edge) -> bool {
        edge.word == Word::MinQualifiedCardinality
            && self.lexical_form(self.graph.triple(edge).object) == Some("0")
            && self.graph.edges_between(node.node, Word::OnClass, Word::OnDataRange).is_empty()
    }

    fn restriction_on_several(&mut self, node: PlacedNode) -> Mapped<Term> {
        let list = self.part(node, Word::OnProperties, THIS_RESTRICTION)?;
        let mut arguments = self.operands(list, |mapper, it| mapper.property(it, Sort::Data))?;
        let constraints = self.graph.constraints(node.node);
        let (keyword, edge) = match *constraints {
            _ if arguments.is_empty() => {
                return Err(self.fault(list.span, "this list has no property"));
            }
            [edge @ Edge { word: Word::SomeValuesFrom, .. }] => (Keyword::DataSomeValuesFrom, edge),
            [edge @ Edge { word: Word::AllValuesFrom, .. }] => (Keyword::DataAllValuesFrom, edge),
            _ => {
                let message =
                    "`owl:onProperties` needs one `owl:someValuesFrom` or `owl:allValuesFrom`";
                return Err(self.incomplete(node, message));
            }
        };
        let range = self.take(edge)?.placed_object();
        arguments.push(self.data_range(range)?);
        Ok(self.apply(keyword, &arguments))
    }

    fn constraint(&mut self, node: PlacedNode, property: PlacedNode, edge: Edge) -> Mapped<Term> {
        use Keyword::*;
        let triple = self.take(edge)?;
        let value = triple.placed_object();
        match edge.word {
            Word::SomeValuesFrom | Word::AllValuesFrom => {
                let sort = self.sort_for_filler(property, value);
                let keyword = match (edge.word, sort) {
                    (Word::SomeValuesFrom, Sort::Object) => ObjectSomeValuesFrom,
                    (Word::SomeValuesFrom, Sort::Data) => DataSomeValuesFrom,
                    (_, Sort::Object) => ObjectAllValuesFrom,
                    (_, Sort::Data) => DataAllValuesFrom,
                };
                let arguments = [self.property(property, sort)?, self.operand(value, sort)?];
                Ok(self.apply(keyword, &arguments))
            }
            Word::HasValue => {
                let sort = Sort::of_value(value.node);
                let arguments = [self.property(property, sort)?, self.leaf(value)];
                Ok(self.apply(
                    if sort == Sort::Data { DataHasValue } else { ObjectHasValue },
                    &arguments,
                ))
            }
            Word::HasSelf => {
                if !matches!(self.lexical_form(value.node), Some("true" | "1")) {
                    return Err(self.expected("`true`", value));
                }
                let property = self.object_property(property)?;
                Ok(self.apply(ObjectHasSelf, &[property]))
            }
            _ => self.cardinality_constraint(node, property, edge.word, triple),
        }
    }

    fn cardinality_constraint(
        &mut self,
        node: PlacedNode,
        property: PlacedNode,
        word: Word,
        triple: &Triple,
    ) -> Mapped<Term> {
        use Keyword::*;
        let number = self.cardinality(triple.placed_object())?;
        let qualifier = self.qualifier(node, word, triple)?;
        let sort = match qualifier {
            Some(qualifier) => self.sort_for_filler(property, qualifier),
            None => self.sort_of_values(property)?,
        };
        let (on_objects, on_data) = match word {
            Word::MinCardinality | Word::MinQualifiedCardinality => {
                (ObjectMinCardinality, DataMinCardinality)
            }
            Word::MaxCardinality | Word::MaxQualifiedCardinality => {
                (ObjectMaxCardinality, DataMaxCardinality)
            }
            _ => (ObjectExactCardinality, DataExactCardinality),
        };
        let number = self.context.terms.intern(Node::Number(number));
        let mut arguments = Operands::new();
        arguments.push(self.note(number, triple.object_span));
        arguments.push(self.property(property, sort)?);
        if let Some(qualifier) = qualifier {
            arguments.push(self.operand(qualifier, sort)?);
        }
        Ok(self.apply(if sort == Sort::Object { on_objects } else { on_data }, &arguments))
    }

    /// The class or data range whose members a cardinality counts.
    fn qualifier(
        &mut self,
        node: PlacedNode,
        word: Word,
        triple: &Triple,
    ) -> Mapped<Option<PlacedNode>> {
        let between = |first, last| self.graph.edges_between(node.node, first, last);
        let is_qualified = word >= Word::MinQualifiedCardinality;
        let has_qualified =
            !between(Word::MinQualifiedCardinality, Word::QualifiedCardinality).is_empty();
        let has_filler = !between(Word::SomeValuesFrom, Word::HasValue).is_empty();
        let name = word.name();
        match *between(Word::OnClass, Word::OnDataRange) {
            _ if has_qualified && !is_qualified => Ok(None),
            [] if !is_qualified => Ok(None),
            [] => {
                // The filler of another constraint, or text that was lost, may be what was meant.
                // So may the value of a predicate that we do not know.
                let may_be_misnamed = self.graph.edges(node.node).iter().any(|&edge| {
                    matches!(edge.word, Word::Ordinary | Word::Unknown | Word::Range)
                        && !matches!(self.graph.triple(edge).object, RdfNode::Literal(_))
                });
                let lack = format!("`{name}` needs `owl:onClass` or `owl:onDataRange`");
                if has_filler || may_be_misnamed || self.is_damaged(triple.span) {
                    return Err(self.incomplete(PlacedNode { span: triple.span, ..node }, lack));
                }
                self.lenient(triple.span, &format!("{lack}; it is read as counting all values"));
                Ok(None)
            }
            [edge] => {
                if !is_qualified {
                    self.lenient(triple.span, &format!("`{name}` takes no class or data range; it is read as a qualified cardinality"));
                }
                Ok(Some(self.take(edge)?.placed_object()))
            }
            [_, second, ..] => {
                let message = "a restriction has only one `owl:onClass` or `owl:onDataRange`";
                Err(self.fault(self.graph.triple(second).span, message))
            }
        }
    }

    /// The filler decides if its sort is known, and else the property.
    pub fn sort_for_filler(&mut self, property: PlacedNode, filler: PlacedNode) -> Sort {
        let own = self.sorts_of(property.node).single();
        let of_filler = match own {
            Some(_) if matches!(self.graph.word(filler.node), Word::Thing | Word::Resource) => None,
            // An imported class is the rule here, and no reason to ask.
            Some(Sort::Object) => self.kinds.sort_here(filler.node),
            _ => self.kinds.sort(filler.node),
        };
        let is_punned = |it| matches!(it, RdfNode::Iri(iri) if self.kinds.declared_here(iri).contains(EntityKind::Class));
        if own == Some(Sort::Object) && is_punned(filler.node) {
            return Sort::Object;
        }
        of_filler.or(own).unwrap_or(Sort::Object)
    }

    /// The sort of the values that a cardinality or a key compares.
    pub fn sort_of_values(&mut self, property: PlacedNode) -> Mapped<Sort> {
        let RdfNode::Iri(iri) = property.node else { return Ok(Sort::Object) };
        let kinds = self.kinds.of_property(iri);
        if let Some(sort) = kinds.sort_to_count() {
            return Ok(sort);
        }
        let values = kinds.evidence.individuals_values;
        if values.object && values.data {
            let name = self.shown(property.node);
            let message = format!(
                "{name} has both individuals and literals as values, which OWL cannot count together"
            );
            return Err(self.mixes_sorts(property.span, message));
        }
        let declared = Sorts::of_property(self.kinds.declared_here(iri));
        Ok(values.single().or(declared.single()).or(kinds.sorts.single()).unwrap_or(Sort::Object))
    }

    fn cardinality(&mut self, value: PlacedNode) -> Mapped<u64> {
        let written = self.lexical_form(value.node).unwrap_or_default();
        let digits =
            if written == "-0" { "0" } else { written.strip_prefix('+').unwrap_or(written) };
        let whole = digits.split_once('.').filter(|(_, rest)| rest.bytes().all(|it| it == b'0'));
        let digits = whole.map_or(digits, |(whole, _)| whole);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a non-negative integer", value));
        }
        digits.parse().ok().filter(|&number| number <= MAX_CARDINALITY).ok_or_else(|| {
            self.past_limit(value.span, "this cardinality is past the limit of 10^18")
        })
    }
}
