//! A whole text in functional syntax to statements with their annotations.

use owl_lsp_syntax::{Prefixes, Scanner, SyntaxNode};
use owl_lsp_terms::{Keyword, Scope, Term, Terms};

use super::lower::{Lowering, unknown_prefix};
use crate::reading::Reading;

/// The axioms and the ontology's annotations, without the places of their parts.
pub fn read_statements(text: &str, prefixes: &Prefixes, terms: &Terms, scope: Scope) -> Reading {
    let mut lowering = Lowering::new(terms, prefixes, scope).for_many_items();
    let (mut scanner, mut reading) = (Scanner::new(text, 0, 0), Reading::default());
    while let Some(item) = scanner.next_item() {
        item.problems.into_iter().for_each(|problem| reading.problems.add(problem));
        let is_statement = |keyword: Keyword| keyword.is_axiom() || keyword == Keyword::Annotation;
        let Some(root) = scanner.root().filter(|it| it.keyword().is_some_and(is_statement)) else {
            continue;
        };
        match lowering.term(root).zip(annotations(root, &mut lowering, terms)) {
            Some((axiom, annotations)) => reading.statements.push(axiom, &annotations, item.span),
            None => {
                let mut names = root.descendants().filter(|node| node.is_iri());
                let unknown = names.find(|name| lowering.name(name.text()).is_none());
                reading.problems.add(unknown_prefix(unknown.unwrap_or(root)));
            }
        }
    }
    reading
}

/// Those of an axiom or an annotation, or `None` if a prefix in them is unknown.
fn annotations(node: SyntaxNode, lowering: &mut Lowering, terms: &Terms) -> Option<Vec<Term>> {
    let annotation = |child: SyntaxNode| {
        let mut arguments = annotations(child, lowering, terms)?;
        for argument in child.arguments() {
            arguments.push(lowering.term(argument)?);
        }
        Some(terms.apply(Keyword::Annotation, &arguments))
    };
    node.children().filter(|child| child.is_annotation()).map(annotation).collect()
}
