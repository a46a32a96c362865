//! Data ranges and their facets.

use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::indexed::PlacedNode;
use super::lists::Operands;
use super::mapper::{Mapped, Mapper, Unmapped};
use super::sorts::Sort;
use super::vocabulary::Word;
use crate::rdf::RdfNode;

impl Mapper<'_, '_> {
    pub fn data_range(&mut self, node: PlacedNode) -> Mapped<Term> {
        match node.node {
            RdfNode::Blank(_) => self.expression(node, Sort::Data),
            _ => self.datatype(node),
        }
    }

    fn datatype(&mut self, node: PlacedNode) -> Mapped<Term> {
        if matches!(self.graph.word(node.node), Word::Thing | Word::Resource) {
            let name = self.shown(node.node);
            self.lenient(
                node.span,
                &format!("{name} is no datatype; it is read as `rdfs:Literal`"),
            );
            return Ok(self.note(vocabulary::LITERAL, node.span));
        }
        if let RdfNode::Iri(iri) = node.node
            && self.kinds.sort(node.node) == Some(Sort::Object)
            && !self.kinds.declared_anywhere(iri).contains(EntityKind::Datatype)
        {
            let message = format!("expected a datatype, found the class {}", self.shown(node.node));
            return Err(self.mixes_sorts(node.span, message));
        }
        self.iri(node, "a datatype")
    }

    pub fn datatype_restriction(&mut self, node: PlacedNode) -> Mapped<Term> {
        let datatype = self.part(node, Word::OnDatatype, "this data range")?;
        let mut arguments = Operands::from_slice(&[self.datatype(datatype)?]);
        // Drafts of OWL 2 put the facets on the data range itself.
        self.add_facets(node, &mut arguments)?;
        if arguments.len() > 1 {
            self.lenient(
                node.span,
                "facets belong in `owl:withRestrictions`; they are read as if there",
            );
        }
        let list = match arguments.len() {
            1 => Some(self.part(node, Word::WithRestrictions, "this data range")?),
            _ => self.optional_part(node, Word::WithRestrictions)?,
        };
        for member in list.map(|list| self.members(list)).transpose()?.unwrap_or_default() {
            if self.graph.has(member.node, Word::NearMiss) {
                return Err(Unmapped);
            }
            self.visit(member.node);
            let count = arguments.len();
            self.add_facets(member, &mut arguments)?;
            if arguments.len() == count || self.graph.has(member.node, Word::Unknown) {
                return Err(self.incomplete(member, "expected a facet such as `xsd:minInclusive`"));
            }
        }
        Ok(match arguments[..] {
            [datatype] => datatype,
            _ => self.apply(Keyword::DatatypeRestriction, &arguments),
        })
    }

    fn add_facets(&mut self, node: PlacedNode, arguments: &mut Operands) -> Mapped<()> {
        for &edge in self.graph.edges_between(node.node, Word::Length, Word::LangRange) {
            let triple = self.take(edge)?;
            arguments.push(self.name(triple.predicate, triple.predicate_span)?);
            arguments.push(self.literal(triple.placed_object())?);
        }
        Ok(())
    }
}
