//! Checks the order of a file's items: prefixes, the header, imports, annotations, axioms, `)`.

use std::collections::BTreeMap;

use owl_lsp_terms::Keyword;

use super::items::Items;
use super::positions::ItemPositions;
use crate::scanner::parse_item;
use crate::{ItemId, ItemKind, Prefixes, Problem, ProblemKind, Span, Text};

pub(super) fn problems(text: &Text, items: &Items) -> Vec<Problem> {
    let mut problems = frame_problems(text, items);
    for item in items.non_axioms(|kind| matches!(kind, ItemKind::Parsed(_))) {
        problems.extend(order_problem(items.positions(), item));
    }
    problems.extend(redeclared_prefixes(text, items));
    problems
}

fn redeclared_prefixes(text: &Text, items: &Items) -> Vec<Problem> {
    let positions = items.positions();
    let (mut namespaces, mut problems) = (BTreeMap::new(), Vec::new());
    for item in items.non_axioms(|kind| kind == ItemKind::Parsed(Keyword::Prefix)) {
        let Some(tree) = parse_item(text, positions.span(item)) else { continue };
        let Some((name, iri)) = Prefixes::declared_by(tree.root()) else { continue };
        if namespaces.insert(name.to_owned(), iri.to_owned()).is_some_and(|earlier| earlier != iri)
        {
            let message = "this prefix is declared above with another IRI; the last one holds in the whole file";
            problems.push(Problem::warning(
                ProblemKind::NonstandardSyntax,
                positions.span(item),
                message,
            ));
        }
    }
    problems
}

fn keyword(positions: &ItemPositions, item: ItemId) -> Option<Keyword> {
    match positions.kind(item) {
        ItemKind::Parsed(keyword) => Some(keyword),
        _ => None,
    }
}

/// The problems of `Ontology(` and its `)`.
fn frame_problems(text: &Text, items: &Items) -> Vec<Problem> {
    let positions = items.positions();
    let error = |span, message: &str| Problem::error(ProblemKind::Syntax, span, message);
    let is_broken = |item| matches!(positions.kind(item), ItemKind::Broken(_));
    let headers = items.non_axioms(|kind| {
        matches!(
            kind,
            ItemKind::Parsed(Keyword::Ontology) | ItemKind::Broken(Some(Keyword::Ontology))
        )
    });
    let mut closers = items.non_axioms(|kind| kind == ItemKind::Close);
    let closer = closers.pop();
    let mut problems = Vec::new();
    for &extra in &closers {
        problems.push(error(positions.span(extra), "this `)` closes nothing"));
    }
    for &extra in headers.iter().skip(1) {
        problems.push(error(positions.span(extra), "a file holds only one `Ontology(…)`"));
    }

    let first = positions.from(0).find(|&item| keyword(positions, item) != Some(Keyword::Prefix));
    let end = text.len();
    match first {
        None => problems.push(error(Span::new(end, end), "expected `Ontology(…)`")),
        Some(first) if headers.first() != Some(&first) && !is_broken(first) => {
            let only_spilled =
                positions.kind(first) == ItemKind::SpilledComment && !headers.is_empty();
            if !only_spilled {
                problems.push(error(positions.span(first), "expected `Ontology(` before this"));
            }
        }
        Some(_) => {}
    }

    // A broken last item may have taken the ontology's `)`, and has its own error already.
    let last = positions.before(end + 1).next();
    if let Some(last) =
        last.filter(|&last| Some(last) != closer && !is_broken(last) && !headers.is_empty())
    {
        let end = positions.span(last).end;
        problems.push(match closer {
            Some(closer) => {
                error(positions.span(closer), "this `)` ends the ontology, but more follows")
            }
            None => error(
                text.clamp(Span::new(end - 1, end)),
                "expected `)` to close the ontology after this",
            ),
        });
    }
    problems
}

/// Tools write these out of order, and their meaning is clear all the same.
fn order_problem(positions: &ItemPositions, item: ItemId) -> Option<Problem> {
    let span = positions.span(item);
    let previous = keyword(positions, positions.before(span.start + 1).next()?)?;
    let message = match keyword(positions, item)? {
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
