//! The leaves of an axiom: names, individuals and literals.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{Node, Term};

use super::indexed::PlacedNode;
use super::mapper::{Mapped, Mapper, Unmapped};
use super::spelling::{Spelling, full_iri};
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::{CompactSpan, Occurrence};

/// A shared literal is looked at for each use, which must not take long.
const LONGEST_NUMBER: usize = 1000;

impl<'a> Mapper<'a, '_> {
    /// Of a number or a truth value, without white space around it.
    pub fn lexical_form(&self, node: RdfNode) -> Option<&'a str> {
        let RdfNode::Literal(literal) = node else { return None };
        match self.context.terms.node(literal) {
            Node::Literal { lexical, .. } if lexical.len() <= LONGEST_NUMBER => {
                Some(lexical.trim())
            }
            _ => None,
        }
    }

    /// `what` is the thing expected, as "a datatype".
    pub fn iri(&mut self, node: PlacedNode, what: &str) -> Mapped<Term> {
        match node.node {
            RdfNode::Iri(iri) => self.name(iri, node.span),
            _ => Err(self.expected(what, node)),
        }
    }

    pub fn individual(&mut self, node: PlacedNode) -> Mapped<Term> {
        match node.node {
            RdfNode::Literal(_) => Err(self.expected("an individual", node)),
            _ => Ok(self.leaf(node)),
        }
    }

    pub fn literal(&mut self, node: PlacedNode) -> Mapped<Term> {
        match node.node {
            RdfNode::Literal(literal) => {
                self.check_datatype_of(literal, node.span);
                Ok(self.note(literal, node.span))
            }
            _ => Err(self.expected("a literal", node)),
        }
    }

    /// Any node as it stands, as in an annotation.
    pub fn leaf(&mut self, node: PlacedNode) -> Term {
        let term = self.term_of(node.node);
        self.note(term, node.span)
    }

    pub fn note_further_name(&mut self, term: Term, span: CompactSpan) -> Term {
        if self.context.is_further_name(term) {
            self.further_names.push(Occurrence { term, span });
        }
        term
    }

    pub fn term_of(&mut self, node: RdfNode) -> Term {
        match node {
            RdfNode::Iri(term) | RdfNode::Literal(term) => term,
            RdfNode::Blank(blank) => self.anonymous.term(blank, &self.graph.graph, self.context),
        }
    }

    /// The term for an IRI in an axiom: its successor, if it is of a former vocabulary.
    pub fn name(&mut self, iri: Term, span: CompactSpan) -> Mapped<Term> {
        let term = self.respelt(iri, span)?;
        Ok(self.note(term, span))
    }

    /// Reports an IRI that is not spelt as the standard has it, and fails if it is a near miss.
    pub fn respelt(&mut self, iri: Term, span: CompactSpan) -> Mapped<Term> {
        let Some(&spelling) = self.graph.spellings.odd.get(&iri) else { return Ok(iri) };
        let text = self.context.terms.iri_of(iri).unwrap_or_default();
        let message = spelling.describe(text);
        let cause = match spelling {
            Spelling::Former(standard) => {
                self.report(ProblemKind::NonstandardSyntax, false, "outdated", span, message);
                return Ok(self.context.terms.iri(&full_iri(standard.name)));
            }
            Spelling::MisspeltNamespace { namespace, .. } => namespace,
            _ => text,
        };
        let is_lost = self.graph.word(RdfNode::Iri(iri)) == Word::NearMiss;
        let kind =
            if is_lost { ProblemKind::UnmappedContent } else { ProblemKind::NonstandardSyntax };
        self.report(kind, is_lost, cause, span, message);
        if is_lost { Err(Unmapped) } else { Ok(iri) }
    }
}
