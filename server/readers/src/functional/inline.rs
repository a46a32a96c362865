//! Axioms and expressions given as a piece of text, outside any file.

use owl_lsp_syntax::{
    ItemKind, Prefixes, Problem, ProblemKind, ProblemSeverity, Scanner, SyntaxNode,
    parse_expression,
};
use owl_lsp_terms::{Category, Keyword, Scope, Term, Terms};

use super::lower::{Lowering, unknown_prefix};

/// The axioms for the reasoner in `text`, which is a whole ontology or just axioms.
/// The empty prefix defaults to `http://example.org/test#`.
pub fn parse_axioms(terms: &Terms, text: &str) -> Result<Vec<Term>, Problem> {
    let mut prefixes = Prefixes::default();
    prefixes.insert("", "http://example.org/test#");
    axioms(terms, text, prefixes, Scope::STANDALONE)
}

/// As `parse_axioms`, with a document's prefixes.
pub fn parse_axioms_with(
    terms: &Terms,
    text: &str,
    prefixes: &Prefixes,
) -> Result<Vec<Term>, Problem> {
    axioms(terms, text, prefixes.clone(), Scope::QUESTION)
}

pub fn parse_class_expression(
    terms: &Terms,
    text: &str,
    prefixes: &Prefixes,
) -> Result<Term, Problem> {
    let tree = parse_expression(text, Category::ClassExpression)?;
    lower(Lowering::new(terms, prefixes, Scope::QUESTION), tree.root())
}

fn axioms(
    terms: &Terms,
    text: &str,
    mut prefixes: Prefixes,
    scope: Scope,
) -> Result<Vec<Term>, Problem> {
    let mut scanner = Scanner::new(text, 0, 0);
    let (mut axioms, mut in_ontology) = (Vec::new(), false);
    while let Some(item) = scanner.next_item() {
        if let Some(error) =
            item.problems.into_iter().find(|p| p.severity == ProblemSeverity::Error)
        {
            return Err(error);
        }
        match (item.kind, scanner.root()) {
            (ItemKind::Parsed(Keyword::Ontology), _) => in_ontology = true,
            (ItemKind::Close, _) if in_ontology => in_ontology = false,
            (ItemKind::Close, _) => {
                return Err(Problem::error(
                    ProblemKind::Syntax,
                    item.span,
                    "this `)` closes nothing",
                ));
            }
            (ItemKind::Parsed(keyword), Some(root)) => {
                if let Some((name, iri)) = Prefixes::declared_by(root) {
                    prefixes.insert(name, iri);
                } else if keyword.is_logical_axiom() || keyword == Keyword::Declaration {
                    axioms.push(lower(Lowering::new(terms, &prefixes, scope), root)?);
                }
            }
            _ => {}
        }
    }
    axioms.retain(|&axiom| terms.is_for_reasoner(axiom));
    Ok(axioms)
}

fn lower(mut lowering: Lowering, root: SyntaxNode) -> Result<Term, Problem> {
    lowering.term(root).ok_or_else(|| {
        let mut names = root.descendants().filter(|node| node.is_iri());
        unknown_prefix(names.find(|name| lowering.name(name.text()).is_none()).unwrap_or(root))
    })
}
