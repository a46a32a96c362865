//! The names in a text in Turtle, OBO or Manchester syntax: finding, writing and changing them.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use super::change::SourceText;
use super::expectation::{Expectation, LabelComment, Surroundings, window};
use super::manchester::{self, ManchesterNames};
use super::obo::{self, OboIds};
use super::replacement::Replacement;
use super::spelling::Spelling;
use super::turtle;
use crate::Syntax;
use crate::reading::EntityKinds;

/// An OBO header names its ontology and its id spaces within so many bytes.
const OBO_HEAD_BYTES: usize = 64 << 10;

/// How one text writes names. It looks at a bounded part of the text, whatever its size.
pub struct Naming<'a> {
    source: &'a SourceText<'a>,
    scheme: Scheme<'a>,
}

enum Scheme<'a> {
    Turtle(Spelling<'a>),
    Manchester(Spelling<'a>, ManchesterNames),
    Obo(Box<OboIds>),
}

impl<'a> Naming<'a> {
    /// `shorthands` are the ids of OBO's Typedefs that stand for an xref, with its IRI.
    pub fn new(source: &'a SourceText<'a>, shorthands: Vec<(String, Term)>) -> Option<Naming<'a>> {
        let spelling = Spelling::new(source.syntax, source.text, source.prefixes);
        let scheme = match source.syntax {
            Syntax::Turtle => Scheme::Turtle(spelling),
            Syntax::Manchester => Scheme::Manchester(spelling, ManchesterNames::new(source)),
            Syntax::Obo => {
                let head = source.part(Span::new(0, OBO_HEAD_BYTES));
                Scheme::Obo(OboIds::of_head(&head, shorthands, &source.context()).into())
            }
            _ => return None,
        };
        Some(Naming { source, scheme })
    }

    /// `None` if the syntax has no name for it.
    pub fn written(&self, entity: Term) -> Option<String> {
        let iri = self.source.terms.iri_of(entity)?;
        match &self.scheme {
            Scheme::Turtle(spelling) => Some(spelling.of(iri)),
            Scheme::Manchester(spelling, _) => Some(manchester::name(spelling, iri)),
            Scheme::Obo(ids) => ids.id(self.source.terms, entity),
        }
    }

    /// The IRI that a name stands for here.
    pub fn expand(&self, written: &str) -> Option<String> {
        match &self.scheme {
            Scheme::Turtle(_) => self.source.prefixes.expand(written),
            Scheme::Manchester(_, names) => names.expand(written),
            Scheme::Obo(ids) => {
                Some(self.source.iri(ids.resolve(self.source.terms, written)).to_owned())
            }
        }
    }

    pub fn resolve(&self, written: &str) -> Option<Term> {
        self.source.terms.find_iri(&self.expand(written)?)
    }

    pub fn shorthands(&self) -> &[(String, Term)] {
        if let Scheme::Obo(ids) = &self.scheme { ids.shorthands() } else { &[] }
    }

    /// `labelled` gives the entity that has a label, which Manchester syntax may write in quotes.
    pub fn expectation(
        &self,
        offset: usize,
        kinds: &dyn Fn(Term) -> EntityKinds,
        labelled: &dyn Fn(&str) -> Option<Term>,
    ) -> Expectation {
        let (start, text) = match self.scheme {
            Scheme::Turtle(_) => window(self.source.text, offset, turtle::is_boundary),
            Scheme::Manchester(..) => window(self.source.text, offset, manchester::is_boundary),
            Scheme::Obo(_) => window(self.source.text, offset, |_, _| true),
        };
        let resolve = |written: &str| {
            let label = written.strip_prefix('\'').and_then(|it| it.strip_suffix('\''));
            label.and_then(labelled).or_else(|| self.resolve(written))
        };
        let cursor = text.floor_char_boundary(offset.saturating_sub(start));
        let around = Surroundings { text: &text, cursor, resolve: &resolve, kinds };
        let found = match &self.scheme {
            Scheme::Turtle(spelling) => turtle::expectation(&around, spelling, self.source.terms),
            Scheme::Manchester(..) => manchester::expectation(&around, self.source),
            Scheme::Obo(_) => obo::expectation(&around, start == 0),
        };
        let nothing = Expectation { typed: Span::new(cursor, cursor), ..Expectation::default() };
        let found = found.unwrap_or(nothing);
        Expectation { typed: found.typed.shifted(start), ..found }
    }

    /// What follows an entity of this kind in OBO, as ` ! cell`.
    pub fn comment<'l>(
        &self,
        comment: LabelComment,
        (entity, kind): (Term, EntityKind),
        label: impl Fn(Term) -> Option<&'l str>,
    ) -> String {
        let relation =
            comment.relation.filter(|&it| self.written(it).is_some_and(|id| obo::is_opaque(&id)));
        let labels = obo::label_comment(relation.into_iter().chain([entity]).filter_map(label));
        let is_last = comment.only_after.is_none_or(|it| it == kind);
        if is_last && !labels.is_empty() { format!(" ! {labels}") } else { String::new() }
    }
}

/// The entity that is named at `offset`, also in an annotation of an axiom or a broken statement.
pub fn name_at(source: &SourceText, offset: usize) -> Option<(Term, Span)> {
    match source.syntax {
        Syntax::Turtle => turtle::name_at(source, offset),
        Syntax::Obo => obo::name_at(source, offset),
        Syntax::Manchester => manchester::name_at(source, offset),
        _ => None,
    }
}

/// The edits that write the IRI `new` wherever the text names `entity`, in order.
///
/// In Manchester syntax, a word that may be a keyword and a name in quotes change only at the
/// places in `read_at`.
pub fn rename(
    source: &SourceText,
    entity: Term,
    new: &str,
    read_at: &[Span],
) -> Result<Vec<Replacement>, String> {
    match source.syntax {
        Syntax::Turtle => Ok(turtle::rename(source, entity, new)),
        Syntax::Obo => obo::rename(source, entity, new),
        Syntax::Manchester => Ok(manchester::rename(source, entity, new, read_at)),
        other => Err(format!("files in {} are not edited", other.name())),
    }
}

/// Gives the OBO shorthand at `span` another spelling, which changes no IRI. `None` if no
/// shorthand stands there, or if `new` has a prefix.
pub fn rename_shorthand(
    source: &SourceText,
    (entity, span): (Term, Span),
    new: &str,
) -> Option<Result<Vec<Replacement>, String>> {
    (source.syntax == Syntax::Obo).then(|| obo::rename_shorthand(source, entity, span, new))?
}
