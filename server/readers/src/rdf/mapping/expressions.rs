//! Class expressions and property expressions.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::indexed::PlacedNode;
use super::lists::Operands;
use super::mapper::{Mapped, Mapper};
use super::sorts::{Sort, Sorts};
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};
use crate::reading::CompactSpan;

impl Mapper<'_, '_> {
    pub fn class(&mut self, node: PlacedNode) -> Mapped<Term> {
        match node.node {
            RdfNode::Iri(iri) => self.name(iri, node.span),
            RdfNode::Literal(_) => Err(self.expected("a class", node)),
            RdfNode::Blank(_) => self.expression(node, Sort::Object),
        }
    }

    /// A class expression or a data range.
    pub fn set_of(&mut self, node: PlacedNode, sort: Sort) -> Mapped<Term> {
        match sort {
            Sort::Object => self.class(node),
            Sort::Data => self.data_range(node),
        }
    }

    /// What a blank node stands for.
    pub fn expression(&mut self, node: PlacedNode, sort: Sort) -> Mapped<Term> {
        let term = self.unfold(node, |mapper| {
            if let Some(constructor) = mapper.graph.constructor(node.node) {
                // A restriction takes its own parts.
                let triple = match constructor.word {
                    Word::OnProperty | Word::OnProperties | Word::OnDatatype => {
                        mapper.graph.triple(constructor)
                    }
                    _ => mapper.take(constructor)?,
                };
                return mapper.construct(
                    constructor.word,
                    &Triple { subject_span: node.span, ..*triple },
                    sort,
                );
            }
            // OWL 1 lets a class without a name be described by its equivalent.
            let equivalents = mapper.graph.edges_with(node.node, Word::EquivalentClass);
            if let Some(&edge) = equivalents.first() {
                let equivalent = mapper.take(edge)?.placed_object();
                return mapper.set_of(equivalent, sort);
            }

            let is_restriction = mapper.graph.has(node.node, Word::Restriction)
                || !mapper.graph.constraints(node.node).is_empty();
            let message = match sort {
                _ if is_restriction => "this restriction lacks `owl:onProperty`",
                Sort::Object => "this blank node stands for a class, but does not say which",
                Sort::Data => "this blank node stands for a data range, but does not say which",
            };
            Err(mapper.incomplete(node, message))
        })?;
        Ok(self.note(term, node.span))
    }

    /// What one triple of a constructor makes of its subject.
    pub fn construct(&mut self, constructor: Word, triple: &Triple, sort: Sort) -> Mapped<Term> {
        let (node, object, span) = (triple.placed_subject(), triple.placed_object(), triple.span);
        match (constructor, sort) {
            (Word::OnProperty | Word::OnProperties, Sort::Object) => return self.restriction(node),
            (Word::OnDatatype, Sort::Data) => return self.datatype_restriction(node),
            (Word::OnProperty | Word::OnProperties, Sort::Data) => {
                return Err(self.mixes_sorts(span, "expected a data range, found a class".into()));
            }
            (Word::OnDatatype | Word::DatatypeComplementOf, Sort::Object) => {
                return Err(self.mixes_sorts(span, "expected a class, found a data range".into()));
            }
            _ => {}
        }

        let is_class = sort == Sort::Object;
        let either = |class, data| if is_class { class } else { data };
        match constructor {
            Word::IntersectionOf | Word::UnionOf => {
                let operands = self.operands(object, |mapper, it| mapper.operand(it, sort))?;
                let is_union = constructor == Word::UnionOf;
                Ok(match operands[..] {
                    [] if is_union => self.bottom(sort),
                    [] => top(sort),
                    [only] => only,
                    _ if is_union => {
                        self.apply(either(Keyword::ObjectUnionOf, Keyword::DataUnionOf), &operands)
                    }
                    _ => {
                        let keyword =
                            either(Keyword::ObjectIntersectionOf, Keyword::DataIntersectionOf);
                        self.apply(keyword, &operands)
                    }
                })
            }
            Word::OneOf => {
                let read = if is_class { Self::individual } else { Self::literal };
                let members = self.operands(object, read)?;
                if members.is_empty() {
                    return Ok(self.bottom(sort));
                }
                Ok(self.apply(either(Keyword::ObjectOneOf, Keyword::DataOneOf), &members))
            }
            _ => {
                let operand = self.operand(object, sort)?;
                let keyword = either(Keyword::ObjectComplementOf, Keyword::DataComplementOf);
                Ok(self.apply(keyword, &[operand]))
            }
        }
    }

    /// As `set_of`, where a datatype must not pass for a class.
    pub fn operand(&mut self, node: PlacedNode, sort: Sort) -> Mapped<Term> {
        if let (RdfNode::Iri(iri), Sort::Object) = (node.node, sort) {
            let kinds = self.kinds.declared_here(iri);
            if kinds.contains(EntityKind::Datatype) && !kinds.contains(EntityKind::Class) {
                let message =
                    format!("expected a class, found the datatype {}", self.shown(node.node));
                return Err(self.mixes_sorts(node.span, message));
            }
        }
        self.set_of(node, sort)
    }

    fn bottom(&self, sort: Sort) -> Term {
        match sort {
            Sort::Object => vocabulary::NOTHING,
            Sort::Data => self.apply(Keyword::DataComplementOf, &[vocabulary::LITERAL]),
        }
    }

    /// Empty for an annotation property.
    pub fn sorts_of(&self, property: RdfNode) -> Sorts {
        match property {
            RdfNode::Iri(iri) => self.kinds.of_property(iri).sorts,
            _ => Sorts::only(Sort::Object),
        }
    }

    /// Those for which an axiom about the property must be stated.
    pub fn all_sorts_of(&self, property: RdfNode) -> Sorts {
        match property {
            RdfNode::Iri(iri) => self.kinds.of_property(iri).all_sorts,
            _ => Sorts::only(Sort::Object),
        }
    }

    pub fn object_property(&mut self, node: PlacedNode) -> Mapped<Term> {
        self.property(node, Sort::Object)
    }

    /// A property where only one of this sort can stand.
    pub fn property(&mut self, node: PlacedNode, sort: Sort) -> Mapped<Term> {
        match node.node {
            RdfNode::Blank(_) if sort == Sort::Data => {
                return Err(self.expected("a data property", node));
            }
            RdfNode::Iri(iri) => self.check_kind(iri, node.span, sort),
            _ => {}
        }
        self.any_property(node)
    }

    pub fn any_property(&mut self, node: PlacedNode) -> Mapped<Term> {
        if !matches!(node.node, RdfNode::Blank(_)) {
            return self.iri(node, "a property");
        }
        let term = self.unfold(node, |mapper| mapper.inverse(node))?;
        Ok(self.note(term, node.span))
    }

    /// A property of another kind is read as if it were punned.
    pub fn check_kind(&mut self, property: Term, span: CompactSpan, needed: Sort) {
        let kinds = self.kinds.of_property(property);
        let (cause, actual) = match kinds.sorts.single() {
            Some(sort) if sort != needed => ("mixed sorts", sort.property_kind()),
            _ if kinds.is_annotation => ("logical annotation", EntityKind::AnnotationProperty),
            _ => return,
        };
        let message = format!(
            "{} is {}, but is used here as {}; it is read as both",
            self.shown(RdfNode::Iri(property)),
            actual.with_article(),
            needed.property_kind().with_article()
        );
        self.report(ProblemKind::NonstandardSyntax, false, cause, span, message);
    }

    pub fn properties(&mut self, nodes: &[PlacedNode], sort: Sort) -> Mapped<Operands> {
        nodes.iter().map(|&node| self.property(node, sort)).collect()
    }

    fn inverse(&mut self, node: PlacedNode) -> Mapped<Term> {
        let Some(&edge) = self.graph.edges_with(node.node, Word::InverseOf).first() else {
            let message = "this blank node stands for a property, but lacks `owl:inverseOf`";
            return Err(self.incomplete(node, message));
        };
        let object = self.take(edge)?.placed_object();
        let property = self.object_property(object)?;
        Ok(match self.context.terms.applied(property) {
            Some((Keyword::ObjectInverseOf, &[inverted])) => inverted,
            _ => self.apply(Keyword::ObjectInverseOf, &[property]),
        })
    }
}

fn top(sort: Sort) -> Term {
    match sort {
        Sort::Object => vocabulary::THING,
        Sort::Data => vocabulary::LITERAL,
    }
}
