//! The names in a text, token by token, so that those of a half-typed entry are among them.

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

use super::outline::Tokens;
use super::words::{ManchesterNames, is_ambiguous, simple};
use crate::editing::change::SourceText;
use crate::editing::functional;
use crate::editing::replacement::Replacement;
use crate::editing::spelling::respelt;
use crate::manchester::keywords::Heading;
use crate::manchester::lexer::ManchesterTokenKind as Kind;

/// It finds no quoted label, and no name that could be a keyword.
pub(in crate::editing) fn name_at(source: &SourceText, offset: usize) -> Option<(Term, Span)> {
    let text = source.whole();
    let mut names = names(source, &text).into_iter();
    let (span, iri) = names.rfind(|(span, _)| span.touches(offset))?;
    (!is_doubtful(&text[span.range()])).then(|| (source.terms.iri(&iri), span))
}

/// `read_at` holds the places where the reader took something other than a label for the entity.
pub(in crate::editing) fn rename(
    source: &SourceText,
    entity: Term,
    new: &str,
    read_at: &[Span],
) -> Vec<Replacement> {
    let (text, old) = (source.whole(), source.iri(entity));
    let edit = |(span, iri): (Span, String)| {
        let written = &text[span.range()];
        let is_quoted = written.starts_with('\'');
        let is_meant = match is_doubtful(written) {
            true => is_quoted && iri == old || read_at.contains(&span),
            false => iri == old,
        };
        let name = is_meant.then(|| respelt(source.prefixes, written, old, new))?;
        Some(Replacement::new(
            span,
            if is_quoted || !written.contains(':') { simple(name) } else { name },
        ))
    };
    names(source, &text).into_iter().filter_map(edit).collect()
}

fn is_doubtful(written: &str) -> bool {
    written.starts_with('\'') || !written.contains(':') && is_ambiguous(written, |a, b| a == b)
}

/// Each with the IRI that it would be as a name.
fn names(source: &SourceText, text: &str) -> Vec<(Span, String)> {
    let (mut tokens, names, mut found) =
        (Tokens::new(text, source), ManchesterNames::new(source), Vec::new());
    let (mut is_in_header, mut is_variable) = (false, false);
    loop {
        let token = tokens.advance();
        let written = &text[token.span.range()];
        match token.kind {
            Kind::End => return found,
            Kind::Heading(heading) => {
                is_in_header =
                    matches!(heading, Heading::Prefix | Heading::Ontology | Heading::Import)
            }
            Kind::FunctionalAxioms => {
                let own = functional::names(written, &names.prefixes).into_iter();
                found.extend(own.map(|(span, iri)| (span.shifted(token.span.start), iri)));
            }
            kind if kind.is_name() && !is_in_header && (!is_variable || written.contains(':')) => {
                found.extend(names.expand(written).map(|iri| (token.span, iri)));
            }
            _ => {}
        }
        is_variable = token.kind == Kind::QuestionMark;
    }
}
