//! The axioms in functional syntax that horned-owl writes at the end, under `# General axioms`.

use owl_lsp_syntax::{ItemKind, Scanner, SyntaxNode};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::{ManchesterFault, ManchesterParser};
use crate::functional::{Lowering, unknown_prefix};

impl ManchesterParser<'_> {
    pub(super) fn functional_axioms(&mut self) {
        let (terms, prefixes) = (self.context.terms, self.names.prefixes.clone());
        let mut lowering = Lowering::new(terms, &prefixes, self.context.scope);
        let mut scanner = Scanner::new(self.text, self.advance().span.start, 0);
        while self.context.poll().is_ok()
            && let Some(item) = scanner.next_item()
        {
            item.problems.into_iter().for_each(|problem| self.reading.problems.add(problem));
            let root = match (item.kind, scanner.root()) {
                (ItemKind::Parsed(it), Some(root))
                    if it.is_axiom() || it == Keyword::Annotation =>
                {
                    root
                }
                (ItemKind::Broken(_) | ItemKind::SpilledComment, _) => continue,
                _ => {
                    self.report(ManchesterFault::syntax(item.span, "expected an axiom"), true);
                    continue;
                }
            };
            let statements = &mut self.reading.statements;
            let axiom = lowering.term_visiting(root, &mut |node, term| {
                statements.note(term, node.span());
            });
            match axiom.zip(annotations(root, &mut lowering, terms)) {
                Some((axiom, annotations)) => statements.push(axiom, &annotations, item.span),
                None => {
                    statements.discard_notes();
                    let mut names = root.descendants().filter(|node| node.is_iri());
                    let unknown = names.find(|name| lowering.name(name.text()).is_none());
                    self.reading.problems.add(unknown_prefix(unknown.unwrap_or(root)));
                }
            }
        }
    }
}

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
