//! The order in which the OWL API writes statements that it has read from functional syntax.
//!
//! It takes `"a"` for an `rdf:PlainLiteral`, and so sorts it among those with a language and before
//! `"a"^^xsd:string`. That difference shows only in the text.

use std::cmp::Ordering;

use owl_lsp_syntax::{NodeKind, Scanner, SyntaxNode};
use owl_lsp_terms::vocabulary::{PLAIN_LITERAL, STRING};
use owl_lsp_terms::{Keyword, Node, Term, Terms};

use super::passage::Passage;
use crate::editing::axioms::normalized;
use crate::editing::change::AnnotatedAxiom;
use crate::functional::Lowering;
use crate::writing::DocumentStatement;
use crate::writing::order::OwlApiOrder;

/// A written item as the OWL API sorts it.
pub(super) struct SortKey(DocumentStatement);

impl SortKey {
    pub fn of(passage: &Passage, written: &str) -> Option<SortKey> {
        let mut scanner = Scanner::new(written, 0, 0);
        scanner.next_item()?;
        let (root, terms, mut lowering) = (scanner.root()?, passage.terms(), passage.lowering());
        let (annotations, arguments): (Vec<_>, _) =
            root.children().partition(|it| it.is_annotation());
        let mut all = |nodes: Vec<SyntaxNode>| -> Option<Vec<Term>> {
            nodes.into_iter().map(|node| as_written(node, &mut lowering, terms)).collect()
        };
        let axiom = terms.apply(root.keyword()?, &all(arguments)?);
        Some(SortKey(normalized(AnnotatedAxiom { axiom, annotations: all(annotations)? }, terms)))
    }

    pub fn is_annotation_assertion(&self, terms: &Terms) -> bool {
        matches!(terms.applied(self.0.axiom), Some((Keyword::AnnotationAssertion, _)))
    }

    pub fn compare(&self, other: &SortKey, terms: &Terms) -> Ordering {
        let order = OwlApiOrder::new(terms, &[self.0.clone(), other.0.clone()]);
        let by_annotations = || order.compare_lists(&self.0.annotations, &other.0.annotations);
        order.compare(self.0.axiom, other.0.axiom).then_with(by_annotations)
    }
}

/// The statement with its operands and annotations in the order in which they would be written.
pub(super) fn sorted(statement: &AnnotatedAxiom, terms: &Terms) -> AnnotatedAxiom {
    let retype = |axiom, annotations: &[Term], from, to| AnnotatedAxiom {
        axiom: retyped(axiom, from, to, terms),
        annotations: annotations.iter().map(|&it| retyped(it, from, to, terms)).collect(),
    };
    let plain =
        normalized(retype(statement.axiom, &statement.annotations, STRING, PLAIN_LITERAL), terms);
    retype(plain.axiom, &plain.annotations, PLAIN_LITERAL, STRING)
}

fn as_written(node: SyntaxNode, lowering: &mut Lowering, terms: &Terms) -> Option<Term> {
    match node.kind() {
        NodeKind::Apply(keyword) => {
            let parts = node.children().map(|child| as_written(child, lowering, terms));
            Some(terms.apply(keyword, &parts.collect::<Option<Vec<_>>>()?))
        }
        NodeKind::Literal if !node.children().any(SyntaxNode::is_iri) => {
            Some(retyped(lowering.term(node)?, STRING, PLAIN_LITERAL, terms))
        }
        _ => lowering.term(node),
    }
}

/// Gives another datatype to each literal of the datatype `from` that has no language.
fn retyped(term: Term, from: Term, to: Term, terms: &Terms) -> Term {
    match terms.node(term) {
        Node::Literal { lexical, datatype, language: "" } if datatype == from => {
            terms.intern(Node::Literal { lexical, datatype: to, language: "" })
        }
        Node::Apply(keyword, arguments) => {
            let arguments: Vec<_> =
                arguments.iter().map(|&it| retyped(it, from, to, terms)).collect();
            terms.apply(keyword, &arguments)
        }
        _ => term,
    }
}
