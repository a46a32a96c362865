//! Checks the order of a file's items: prefixes, the header, imports, annotations, axioms, `)`.

use std::collections::BTreeMap;

use owl_lsp_terms::Keyword;

use crate::{ItemId, ItemKind, ParsedText, Prefixes, Problem, ProblemKind, Span};

pub(crate) fn problems(document: &ParsedText) -> Vec<Problem> {
    let mut problems = frame_problems(document);
    for item in document.outline(|kind| matches!(kind, ItemKind::Parsed(_))) {
        problems.extend(order_problem(document, item));
    }
    problems.extend(redeclared_prefixes(document));
    problems
}

fn redeclared_prefixes(document: &ParsedText) -> Vec<Problem> {
    let (mut namespaces, mut problems) = (BTreeMap::new(), Vec::new());
    for item in document.outline(|kind| kind == ItemKind::Parsed(Keyword::Prefix)) {
        let Some(tree) = document.tree(item) else { continue };
        let Some((name, iri)) = Prefixes::declared_by(tree.root()) else { continue };
        if namespaces.insert(name.to_owned(), iri.to_owned()).is_some_and(|earlier| earlier != iri)
        {
            let message = "this prefix is declared above with another IRI; the last one holds in the whole file";
            problems.push(Problem::warning(
                ProblemKind::NonstandardSyntax,
                document.span(item),
                message,
            ));
        }
    }
    problems
}

fn keyword(document: &ParsedText, item: ItemId) -> Option<Keyword> {
    match document.kind(item) {
        ItemKind::Parsed(keyword) => Some(keyword),
        _ => None,
    }
}

/// The problems of `Ontology(` and its `)`.
fn frame_problems(document: &ParsedText) -> Vec<Problem> {
    let error = |span, message: &str| Problem::error(ProblemKind::Syntax, span, message);
    let is_broken = |item| matches!(document.kind(item), ItemKind::Broken(_));
    let headers = document.outline(|kind| {
        matches!(
            kind,
            ItemKind::Parsed(Keyword::Ontology) | ItemKind::Broken(Some(Keyword::Ontology))
        )
    });
    let mut closers = document.outline(|kind| kind == ItemKind::Close);
    let closer = closers.pop();
    let mut problems = Vec::new();
    for &extra in &closers {
        problems.push(error(document.span(extra), "this `)` closes nothing"));
    }
    for &extra in headers.iter().skip(1) {
        problems.push(error(document.span(extra), "a file holds only one `Ontology(…)`"));
    }

    let first = document.items().find(|&item| keyword(document, item) != Some(Keyword::Prefix));
    let end = document.text().len();
    match first {
        None => problems.push(error(Span::new(end, end), "expected `Ontology(…)`")),
        Some(first) if headers.first() != Some(&first) && !is_broken(first) => {
            let only_spilled =
                document.kind(first) == ItemKind::SpilledComment && !headers.is_empty();
            if !only_spilled {
                problems.push(error(document.span(first), "expected `Ontology(` before this"));
            }
        }
        Some(_) => {}
    }

    // A broken last item may have taken the ontology's `)`, and has its own error already.
    let last = document.items_before(end + 1).next();
    if let Some(last) =
        last.filter(|&last| Some(last) != closer && !is_broken(last) && !headers.is_empty())
    {
        let end = document.span(last).end;
        problems.push(match closer {
            Some(closer) => {
                error(document.span(closer), "this `)` ends the ontology, but more follows")
            }
            None => error(
                document.text().clamp(Span::new(end - 1, end)),
                "expected `)` to close the ontology after this",
            ),
        });
    }
    problems
}

/// Tools write these out of order, and their meaning is clear all the same.
fn order_problem(document: &ParsedText, item: ItemId) -> Option<Problem> {
    let span = document.span(item);
    let previous = keyword(document, document.items_before(span.start + 1).next()?)?;
    let message = match keyword(document, item)? {
        Keyword::Prefix if previous != Keyword::Prefix => {
            "a prefix belongs before `Ontology(`; it is read as if it stood there"
        }
        Keyword::Import if previous == Keyword::Annotation || previous.is_axiom() => {
            "an import belongs before the annotations and axioms; it is followed all the same"
        }
        Keyword::Annotation if previous.is_axiom() => {
            "an annotation of the ontology belongs before the axioms; it is read as if it stood there"
        }
        _ => return None,
    };
    Some(Problem::warning(ProblemKind::NonstandardSyntax, span, message))
}
