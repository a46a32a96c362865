//! A logical clause's ids and qualifiers, and the class expressions that the qualifiers ask for.

use owl_lsp_syntax::{MAX_CARDINALITY, Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term};

use super::{OboMapper, StanzaSubject};
use crate::obo::spelling::nearest_qualifier;
use crate::obo::tags::LogicalQualifier;
use crate::obo::values::{OboToken, Qualifier, ValueCursor, boolean, checked_id};

/// What follows the ids of a logical clause. Each qualifier is taken out by what uses it.
pub struct ClauseTrailer<'a> {
    pub clause: Span,
    unused: Vec<(LogicalQualifier, Qualifier<'a>)>,
}

impl<'a> ClauseTrailer<'a> {
    fn has(&self, wanted: LogicalQualifier) -> bool {
        self.unused.iter().any(|(name, _)| *name == wanted)
    }

    fn take(&mut self, wanted: LogicalQualifier) -> Option<Qualifier<'a>> {
        let index = self.unused.iter().position(|(name, _)| *name == wanted)?;
        Some(self.unused.remove(index).1)
    }

    fn take_number(&mut self, wanted: LogicalQualifier) -> Result<Option<u64>, Problem> {
        self.take(wanted).map(|qualifier| cardinality(&qualifier.value)).transpose()
    }

    /// Whether the qualifier is there and 0. Only then is it taken.
    fn take_zero(&mut self, wanted: LogicalQualifier) -> bool {
        let is_zero =
            |(name, it): &(_, Qualifier)| *name == wanted && cardinality(&it.value) == Ok(0);
        self.unused.iter().any(is_zero) && self.take(wanted).is_some()
    }

    /// For an instance's `relationship`, which with `cardinality="0"` would say the opposite.
    pub fn refuse_unused(&self) -> Result<(), Problem> {
        self.unused.first().map_or(Ok(()), |(name, qualifier)| Err(misplaced(*name, qualifier)))
    }

    fn take_flag(&mut self, wanted: LogicalQualifier) -> Result<bool, Problem> {
        let Some(Qualifier { value, .. }) = self.take(wanted) else { return Ok(false) };
        boolean(&value.text).ok_or_else(|| {
            let message = format!("expected `true` or `false`, found `{}`", excerpt(&value.text));
            Problem::unmapped(value.span, message)
        })
    }
}

fn misplaced(name: LogicalQualifier, qualifier: &Qualifier) -> Problem {
    let message = format!("`{}` can only qualify a clause of a `[Term]`", name.as_str());
    Problem::unmapped(qualifier.name.span, message)
}

fn cardinality(value: &OboToken) -> Result<u64, Problem> {
    let digits = value.text.trim();
    if digits.is_empty() || !digits.bytes().all(|it| it.is_ascii_digit()) {
        let message = format!("expected a non-negative integer, found `{}`", excerpt(digits));
        return Err(Problem::unmapped(value.span, message));
    }
    digits.parse().ok().filter(|&number| number <= MAX_CARDINALITY).ok_or_else(|| {
        let message = format!("a cardinality may be at most {MAX_CARDINALITY}");
        Problem::error(ProblemKind::Limit, value.span, message)
    })
}

impl<'a> OboMapper<'a, '_> {
    /// Reads the rest of a logical clause. Its other qualifiers annotate the next statement.
    pub(super) fn logical_trailer(
        &mut self,
        mut cursor: ValueCursor<'a>,
    ) -> Result<ClauseTrailer<'a>, Problem> {
        let (before, mut qualifiers) = (cursor, Vec::new());
        if let Err(problem) = cursor.trailer(&mut qualifiers) {
            if !holds_only_annotations(before.rest()) {
                return Err(problem);
            }
            self.report_annotation_fault(problem, "qualifiers");
            return Ok(ClauseTrailer { clause: before.clause_span(), unused: Vec::new() });
        }
        let mut trailer = ClauseTrailer { clause: cursor.clause_span(), unused: Vec::new() };
        for qualifier in qualifiers {
            let Qualifier { name, value } = &qualifier;
            let Some(logical) = LogicalQualifier::from_word(&name.text) else {
                if let Some(meant) = self.tag_or_qualifier(name.text.clone(), name.span).resembles {
                    let (written, meant) = (excerpt(&name.text), meant.as_str());
                    let message = format!("unknown qualifier `{written}`; did you mean `{meant}`?");
                    return Err(Problem::unmapped(name.span, message));
                }
                self.annotate_with_qualifier(qualifier);
                continue;
            };
            match trailer.unused.iter().find(|(earlier, _)| *earlier == logical) {
                None => trailer.unused.push((logical, qualifier)),
                Some((_, earlier)) if earlier.value.text == value.text => {}
                Some(_) => {
                    let message = format!("`{}` has two values", logical.as_str());
                    return Err(Problem::unmapped(name.span, message));
                }
            }
        }
        Ok(trailer)
    }

    /// The specification gives some qualifiers precedence over others, and none a meaning outside
    /// a restriction. But an axiom without its condition would say too much.
    pub(super) fn check_unused(&mut self, trailer: &ClauseTrailer) -> Result<(), Problem> {
        for (name, qualifier) in &trailer.unused {
            let (word, span) = (name.as_str(), qualifier.name.span);
            if matches!(name, LogicalQualifier::GciRelation | LogicalQualifier::GciFiller) {
                return Err(misplaced(*name, qualifier));
            }
            self.warn(ProblemKind::UnmappedContent, span, &format!("`{word}` has no effect here"));
        }
        Ok(())
    }

    /// The stanza's class, narrowed by `gci_relation` and `gci_filler`.
    pub(super) fn conditioned_class(
        &mut self,
        subject: StanzaSubject,
        trailer: &mut ClauseTrailer<'a>,
    ) -> Result<Term, Problem> {
        let class = self.note(subject.iri, subject.span);
        let relation = trailer.take(LogicalQualifier::GciRelation);
        let (relation, filler) = match (relation, trailer.take(LogicalQualifier::GciFiller)) {
            (None, None) => return Ok(class),
            (Some(relation), Some(filler)) => (relation, filler),
            (Some(lone), None) | (None, Some(lone)) => {
                let message = "`gci_relation` and `gci_filler` must be given together";
                return Err(Problem::unmapped(lone.name.span, message));
            }
        };
        let start = relation.name.span.start.min(filler.name.span.start);
        let span = Span::new(start, relation.value.span.end.max(filler.value.span.end));
        let mut plain = ClauseTrailer { clause: span, unused: Vec::new() };
        let (relation, filler) = (condition_id(relation.value)?, condition_id(filler.value)?);
        let condition = self.restriction_at(&relation, &filler, &mut plain, span)?;
        Ok(self.note(self.apply(Keyword::ObjectIntersectionOf, &[class, condition]), span))
    }

    pub(super) fn restriction(
        &mut self,
        relation: &OboToken<'a>,
        filler: &OboToken<'a>,
        trailer: &mut ClauseTrailer<'a>,
    ) -> Result<Term, Problem> {
        let end = if trailer.unused.is_empty() { filler.span.end } else { trailer.clause.end };
        self.restriction_at(relation, filler, trailer, Span::new(relation.span.start, end))
    }

    /// The first row of the specification's table of class expressions that matches.
    fn restriction_at(
        &mut self,
        relation_id: &OboToken<'a>,
        filler_id: &OboToken<'a>,
        trailer: &mut ClauseTrailer<'a>,
        span: Span,
    ) -> Result<Term, Problem> {
        use {Keyword::*, LogicalQualifier::*};
        let relation = self.noted_object_property(relation_id);
        self.warn_if_macro(relation, relation_id);
        let (property, filler) = (relation.iri, self.noted_entity(filler_id));
        self.imply_declaration(filler, EntityKind::Class, filler_id.span_within_quotes(self.text));

        let terms = self.context.terms;
        let counted = |keyword, number| {
            terms.apply(keyword, &[terms.intern(Node::Number(number)), property, filler])
        };
        let quantified = |keyword| terms.apply(keyword, &[property, filler]);
        let exact = trailer.take_number(Cardinality)?;
        let conjuncts = if let Some(number @ 1..) = exact {
            [Some(counted(ObjectExactCardinality, number)), None]
        } else if exact.is_some() || trailer.take_zero(MaxCardinality) {
            let complement = self.note(terms.apply(ObjectComplementOf, &[filler]), span);
            [Some(terms.apply(ObjectAllValuesFrom, &[property, complement])), None]
        } else if trailer.has(MinCardinality) || trailer.has(MaxCardinality) {
            [
                trailer.take_number(MinCardinality)?.map(|it| counted(ObjectMinCardinality, it)),
                trailer.take_number(MaxCardinality)?.map(|it| counted(ObjectMaxCardinality, it)),
            ]
        } else {
            let (is_some, is_only) = (trailer.take_flag(AllSome)?, trailer.take_flag(AllOnly)?);
            let some = is_some.then(|| quantified(ObjectSomeValuesFrom));
            if is_only { [some, Some(quantified(ObjectAllValuesFrom))] } else { [None, None] }
        };
        let restriction = match conjuncts {
            [Some(first), Some(second)] => terms
                .apply(ObjectIntersectionOf, &[self.note(first, span), self.note(second, span)]),
            [Some(only), None] | [None, Some(only)] => only,
            [None, None] if relation.is_class_level => quantified(ObjectHasValue),
            [None, None] => quantified(ObjectSomeValuesFrom),
        };
        Ok(self.note(restriction, span))
    }
}

fn condition_id(value: OboToken) -> Result<OboToken, Problem> {
    if value.text.contains(' ') {
        return Err(Problem::unmapped(value.span, "an id cannot hold a space"));
    }
    checked_id(value).map_err(|problem| Problem::unmapped(problem.span, problem.message))
}

/// Whether broken qualifiers are all in their braces, and none of them looks logical.
fn holds_only_annotations(trailer: &str) -> bool {
    let Some((inside, after)) = trailer.strip_prefix('{').and_then(|it| it.rsplit_once('}')) else {
        return false;
    };
    let mut words = inside.split(|c: char| !c.is_alphanumeric() && c != '_');
    matches!(after.trim_start().bytes().next(), None | Some(b'!'))
        && words.all(|word| nearest_qualifier(word).is_none())
}
