//! The members of an RDF list.

use owl_lsp_terms::Term;
use smallvec::SmallVec;

use super::indexed::PlacedNode;
use super::mapper::{Mapped, Mapper, Unmapped};
use super::vocabulary::Word;
use crate::rdf::RdfNode;

pub(super) type Members = SmallVec<[PlacedNode; 4]>;

pub(super) type Operands = SmallVec<[Term; 4]>;

impl Mapper<'_, '_> {
    /// A list that branches, loops or lacks its end is a fault, since its members are not known.
    pub fn members(&mut self, list: PlacedNode) -> Mapped<Members> {
        let (mut members, mut cell) = (Members::new(), list);
        // Brent's method: a loop comes back to the cell at the latest power of two.
        let mut marked = list.node;
        while self.graph.word(cell.node) != Word::Nil {
            if self.graph.edges_between(cell.node, Word::First, Word::Rest).is_empty() {
                let is_misspelt = !members.is_empty()
                    && matches!(cell.node, RdfNode::Iri(iri) if self.graph.spellings.odd.contains_key(&iri));
                if !is_misspelt {
                    return Err(self.not_a_list(cell, members.is_empty()));
                }
                let message =
                    format!("{} does not exist; it is read as `rdf:nil`", self.shown(cell.node));
                self.lenient(cell.span, &message);
                break;
            }
            self.visit(cell.node);
            members.push(self.part(cell, Word::First, "this list")?);
            cell = self.part(cell, Word::Rest, "this list")?;
            if cell.node == marked {
                return Err(self.fault(list.span, "this list runs in a circle"));
            }
            if members.len().is_power_of_two() {
                marked = cell.node;
            }
        }
        Ok(members)
    }

    fn not_a_list(&mut self, cell: PlacedNode, is_first: bool) -> Unmapped {
        match cell.node {
            _ if !is_first => self.incomplete(cell, "this list does not end in `rdf:nil`"),
            RdfNode::Blank(_) => self.incomplete(cell, "expected a list, found a blank node"),
            _ => self.expected("a list", cell),
        }
    }

    /// The members, each as `read` makes it.
    pub fn operands(
        &mut self,
        list: PlacedNode,
        mut read: impl FnMut(&mut Self, PlacedNode) -> Mapped<Term>,
    ) -> Mapped<Operands> {
        self.members(list)?.into_iter().map(|member| read(self, member)).collect()
    }
}
