//! Axioms that are written as a node: lists of members, and negative assertions.

use owl_lsp_terms::Keyword;

use super::indexed::PlacedNode;
use super::mapper::{Axioms, Mapped, Mapper};
use super::property_axioms::DISJOINT_PROPERTIES;
use super::sorts::Sort;
use super::vocabulary::Word;
use crate::rdf::RdfNode;

impl Mapper<'_, '_> {
    /// `owl:AllDifferent` and the like.
    pub fn member_axioms(&mut self, node: PlacedNode) -> Mapped<Axioms> {
        let graph = self.graph;
        let lists = graph.edges_between(node.node, Word::Members, Word::DistinctMembers);
        let types = graph.edges_between(node.node, Word::AllDifferent, Word::AllDisjointProperties);
        if lists.is_empty() {
            // Protégé leaves such a node behind.
            let is_bare =
                matches!(graph.edges(node.node), [only] if only.word == Word::AllDifferent);
            if !is_bare {
                return Err(self.incomplete(node, "this axiom lacks `owl:members`"));
            }
            self.left_out(node.span, "this axiom has no members, so it says nothing");
        }
        let mut axioms = Axioms::new();
        for word in [Word::Members, Word::DistinctMembers] {
            let Some(list) = self.optional_part(node, word)? else { continue };
            let class = match *types {
                [only] => only.word,
                [] if word == Word::DistinctMembers => {
                    self.lenient(
                        node.span,
                        "this node lacks its type; it is read as `owl:AllDifferent`",
                    );
                    Word::AllDifferent
                }
                _ => {
                    let message = "`owl:members` needs one type, such as `owl:AllDisjointClasses`";
                    return Err(self.incomplete(node, message));
                }
            };

            let members = self.members(list)?;
            if members.len() < 2 {
                self.left_out(
                    list.span,
                    "this axiom has fewer than two members, so it says nothing",
                );
                self.abandon(list.node);
                continue;
            }
            let (keyword, read): (_, fn(&mut Self, _) -> _) = match class {
                Word::AllDifferent => (Keyword::DifferentIndividuals, Self::individual),
                Word::AllDisjointClasses => (Keyword::DisjointClasses, Self::class),
                _ => {
                    axioms.extend(self.among_properties(DISJOINT_PROPERTIES, &members)?);
                    continue;
                }
            };
            let operands: Mapped<Vec<_>> = members.into_iter().map(|it| read(self, it)).collect();
            axioms.push(self.apply(keyword, &operands?));
        }
        Ok(axioms)
    }

    pub fn negative_assertion(&mut self, node: PlacedNode) -> Mapped<Axioms> {
        const WHOLE: &str = "this negative assertion";
        let source = self.part_or_former(node, Word::SourceIndividual, Word::RdfSubject, WHOLE)?;
        let property =
            self.part_or_former(node, Word::AssertionProperty, Word::RdfPredicate, WHOLE)?;
        let target = match self.optional_part(node, Word::TargetValue)? {
            Some(value) if self.graph.has(node.node, Word::TargetIndividual) => {
                return Err(self.fault(value.span, "a negative assertion has only one target"));
            }
            Some(value) => value,
            None => self.part_or_former(node, Word::TargetIndividual, Word::RdfObject, WHOLE)?,
        };
        let sort = Sort::of_value(target.node);
        let keyword = match target.node {
            RdfNode::Literal(_) => Keyword::NegativeDataPropertyAssertion,
            _ => Keyword::NegativeObjectPropertyAssertion,
        };
        let arguments =
            [self.property(property, sort)?, self.individual(source)?, self.leaf(target)];
        self.axiom(keyword, &arguments)
    }

    /// Drafts of OWL 2 used RDF's own words for the parts of a triple.
    pub fn part_or_former(
        &mut self,
        node: PlacedNode,
        word: Word,
        former: Word,
        whole: &str,
    ) -> Mapped<PlacedNode> {
        if self.graph.has(node.node, word) || !self.graph.has(node.node, former) {
            return self.part(node, word, whole);
        }
        let part = self.part(node, former, whole)?;
        let message = "this form of an axiom is outdated; it is read as that of OWL 2";
        self.lenient(node.span, message);
        Ok(part)
    }
}
