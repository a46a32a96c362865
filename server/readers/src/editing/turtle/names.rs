//! The names in a text, token by token, so that those of a half-typed statement are among them.

use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::Term;

use super::blocks::HEADING;
use super::words::{SWRL, iri_of};
use crate::editing::change::SourceText;
use crate::editing::lines::{line_end, starts_line};
use crate::editing::replacement::Replacement;
use crate::editing::spelling::respelt;
use crate::rdf::turtle::lexer::{TurtleLexer, TurtleTokenKind as Kind};
use crate::rdf::turtle::names::TurtleNames;
use crate::reading::Problems;

pub(in crate::editing) fn name_at(source: &SourceText, offset: usize) -> Option<(Term, Span)> {
    let mut found = None;
    scan(source, &source.whole(), |span, iri, _| {
        if span.touches(offset) && !source.iri(iri).starts_with(SWRL) {
            found = Some((iri, span));
        }
    });
    found
}

pub(in crate::editing) fn rename(source: &SourceText, entity: Term, new: &str) -> Vec<Replacement> {
    let (text, mut edits) = (source.whole(), Vec::new());
    scan(source, &text, |span, iri, prefixes| {
        if iri == entity {
            let respelt =
                |prefixes| respelt(prefixes, &text[span.range()], source.iri(entity), new);
            edits.push(Replacement::new(span, prefixes.map_or_else(|| new.to_owned(), respelt)));
        }
    });
    edits
}

/// Visits each name of an entity with the prefixes that hold there. A heading has none.
fn scan(source: &SourceText, text: &str, mut visit: impl FnMut(Span, Term, Option<&Prefixes>)) {
    let (context, mut lexer, mut problems) =
        (source.context(), TurtleLexer::starting_at(text, 0), Problems::default());
    let (mut names, mut prefixes) = (TurtleNames::new(&context), Prefixes::default());
    let of_ontologies = ["owl:imports", "owl:versionIRI"].map(|it| source.terms.iri(&iri_of(it)));
    let (mut previous_end, mut is_ontology) = (0, false);
    loop {
        let token = lexer.next_token();
        let (span, written) = (token.span, &text[token.span.range()]);
        for (at, _) in text[previous_end..span.start].match_indices(HEADING) {
            let start = previous_end + at + HEADING.len();
            let iri = text[start..line_end(text, start)].trim_ascii_end();
            if let Some(term) =
                source.terms.find_iri(iri).filter(|_| starts_line(text, previous_end + at))
            {
                visit(Span::new(start, start + iri.len()), term, None);
            }
        }
        previous_end = span.end;
        let is_directive = |word: &str| written.trim_start_matches('@').eq_ignore_ascii_case(word);
        match token.kind {
            Kind::End => return,
            Kind::AtWord | Kind::Word if is_directive("prefix") || is_directive("base") => {
                let name = is_directive("prefix").then(|| lexer.peek_after(token));
                let iri = lexer.peek_after(name.unwrap_or(token));
                if iri.kind == Kind::Iri {
                    let resolved =
                        names.resolve(&text[iri.span.range()], iri.span, &mut problems).to_owned();
                    match name.map(|it| text[it.span.range()].trim_end_matches(':')) {
                        Some(name) => {
                            prefixes.insert(name, &resolved);
                            names.set_prefix(name, resolved);
                        }
                        None => names.set_base(resolved),
                    }
                    lexer.continue_after(iri);
                    previous_end = iri.span.end;
                }
            }
            Kind::Iri | Kind::PrefixedName => {
                if let Ok(iri) = names.term(written, span, &mut problems) {
                    is_ontology |= of_ontologies.contains(&iri);
                    if !is_ontology {
                        visit(span, iri, Some(&prefixes));
                    }
                }
            }
            Kind::Comma => {}
            _ => is_ontology = false,
        }
    }
}
