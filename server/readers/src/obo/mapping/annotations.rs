//! The clauses that annotate an entity or the ontology. Their faults are only warnings.

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::{OboMapper, StanzaSubject};
use crate::obo::ids::OBO;
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::{LogicalQualifier, OboTag};
use crate::obo::values::{OboToken, Qualifier, ValueCursor, Xref};

const HAS_OBSOLESCENCE_REASON: &str = "IAO_0000231";
const TERMS_MERGED: &str = "IAO_0000227";

/// An annotation clause while it is read.
struct AnnotationClause<'a> {
    line: TaggedLine,
    cursor: ValueCursor<'a>,
    qualifiers: Vec<Qualifier<'a>>,
}

struct PropertyAndValue {
    property: Term,
    value: Term,
}

pub fn synonym_scope(word: &str) -> Option<&'static str> {
    ["EXACT", "RELATED", "NARROW", "BROAD"].into_iter().find(|it| it.eq_ignore_ascii_case(word))
}

impl<'a> OboMapper<'a, '_> {
    /// Without a subject, it annotates the ontology. A value that cannot be read is kept as text.
    pub(super) fn annotation_clause(&mut self, subject: Option<StanzaSubject>, line: &TaggedLine) {
        let cursor = ValueCursor::new(self.text, line);
        let mut clause = AnnotationClause { line: *line, cursor, qualifiers: Vec::new() };
        let PropertyAndValue { property, value } =
            self.property_and_value(&mut clause).unwrap_or_else(|problem| {
                self.check_for_joined_clause(line.value, subject);
                self.report_annotation_fault(problem, line.tag.as_str());
                clause = AnnotationClause { line: *line, cursor, qualifiers: Vec::new() };
                let text = clause.cursor.unquoted();
                PropertyAndValue {
                    property: self.own_property(line),
                    value: self.noted_string(&text),
                }
            });
        // An xref's id may hold anything but a quote, so no fault shows a line that it swallowed.
        // The same goes for a name, in which only these tags cannot be words.
        let written = &self.text[line.value.range()];
        let may_hide_clause = match line.tag {
            OboTag::Xref => true,
            OboTag::Name => {
                written.contains(':')
                    && ["is_a:", "_of:", "_from:"].iter().any(|it| written.contains(it))
            }
            _ => false,
        };
        if may_hide_clause && !written.contains(['"', '!', '{']) {
            self.check_for_joined_clause(line.value, subject);
        }
        let span = self.annotation_trailer(subject, clause.cursor, clause.qualifiers);
        let Some(subject) = subject else {
            return self.state(Keyword::Annotation, &[property, value], span);
        };
        self.state_annotation(subject, property, value, span);
        if line.tag == OboTag::AltId {
            self.state_merged_entity(subject, line, span);
        }
    }

    fn property_and_value(
        &mut self,
        clause: &mut AnnotationClause<'a>,
    ) -> Result<PropertyAndValue, Problem> {
        use OboTag::*;
        let cursor = &mut clause.cursor;
        let value = match clause.line.tag {
            PropertyValue | Relationship => return self.property_value(cursor),
            Synonym | ExactSynonym | NarrowSynonym | BroadSynonym | RelatedSynonym => {
                return self.synonym(clause);
            }
            Def | ExpandAssertionTo | ExpandExpressionTo => {
                let text = cursor.quoted()?;
                self.annotate_with_xrefs(clause)?;
                self.noted_string(&text)
            }
            Xref => {
                let id = cursor.lone_xref_id();
                if let Some(description) = cursor.optional_quoted()? {
                    self.annotate(vocabulary::LABEL, self.string(&description.text));
                }
                self.check_xref(&id);
                self.noted_string(&id)
            }
            Subset => {
                let id = cursor.id("a subset's id")?;
                let subset = self.relation(&id).iri;
                self.note(subset, id.span)
            }
            ReplacedBy | Consider => self.noted_entity(&cursor.id("an id")?),
            IsObsolete | IsAnonymous | Builtin | IsAntiSymmetric | IsCyclic | IsMetadataTag
            | IsClassLevel | IsReflexive | IsSymmetric | IsAsymmetric | IsTransitive
            | IsFunctional | IsInverseFunctional => {
                let start = cursor.rest_span().start;
                let value = self.boolean_literal(cursor.boolean()?);
                self.note(value, Span::new(start, cursor.clause_span().end))
            }
            _ => self.noted_string(&cursor.unquoted()),
        };
        Ok(PropertyAndValue { property: self.own_property(&clause.line), value })
    }

    /// The property of the line's tag.
    fn own_property(&mut self, line: &TaggedLine) -> Term {
        let property = match line.tag {
            OboTag::Remark => vocabulary::COMMENT,
            OboTag::Unknown => self.tag_property(self.written_tag(line), line.tag_span),
            tag => self.tag_property(tag.as_str(), line.tag_span),
        };
        self.note(property, line.tag_span)
    }

    fn property_value(
        &mut self,
        cursor: &mut ValueCursor<'a>,
    ) -> Result<PropertyAndValue, Problem> {
        let id = match cursor.optional_quoted()? {
            Some(quoted) => quoted,
            None => cursor.word().ok_or_else(|| cursor.expected("a property and a value"))?,
        };
        let relation = self.relation(&id);
        self.warn_if_macro(relation, &id);
        let property = self.note_name(relation.iri, &id);
        let quoted = cursor.optional_quoted()?;
        let is_quoted = quoted.is_some();
        let written = quoted.or_else(|| cursor.word()).ok_or_else(|| cursor.expected("a value"))?;
        let before = *cursor;
        let value = match cursor.optional_quoted()?.or_else(|| cursor.word()) {
            Some(datatype) if datatype.text.contains(':') => {
                let iri = self.entity(&datatype);
                self.note_further_name(iri, &datatype);
                self.context.typed_literal(&written.text, iri)
            }
            Some(_) => return Err(before.expected("a datatype such as `xsd:string`")),
            None if is_quoted => self.string(&written.text),
            None => self.relation_or_entity(&written),
        };
        self.note(value, Span::new(written.span.start, cursor.clause_span().end));
        Ok(PropertyAndValue { property, value })
    }

    fn relation_or_entity(&mut self, id: &OboToken<'a>) -> Term {
        if self.names.ids.typedef(&id.text).is_some() {
            self.relation(id).iri
        } else {
            self.entity(id)
        }
    }

    fn synonym(&mut self, clause: &mut AnnotationClause<'a>) -> Result<PropertyAndValue, Problem> {
        let text = clause.cursor.quoted()?;
        let mut next_word = || clause.cursor.word_before_xrefs();
        let mut word = next_word();
        let written_scope = word.as_ref().and_then(|it| synonym_scope(&it.text));
        if written_scope.is_some() {
            word = next_word();
        }
        if let Some(id) = word {
            let (property, kind) =
                (self.tag_property("has_synonym_type", id.span), self.relation(&id));
            self.note_further_name(kind.iri, &id);
            self.annotate(property, kind.iri);
        }
        self.annotate_with_xrefs(clause)?;
        let scope = written_scope.unwrap_or(match clause.line.tag {
            OboTag::ExactSynonym => "EXACT",
            OboTag::NarrowSynonym => "NARROW",
            OboTag::BroadSynonym => "BROAD",
            _ => "RELATED",
        });
        let property = self.tag_property(scope, clause.line.tag_span);
        self.note(property, clause.line.tag_span);
        Ok(PropertyAndValue { property, value: self.noted_string(&text) })
    }

    fn annotate_with_xrefs(&mut self, clause: &mut AnnotationClause<'a>) -> Result<(), Problem> {
        clause.cursor.xref_list(&mut clause.qualifiers, |Xref { id, description }| {
            self.check_xref(&id);
            let (property, value) = (self.tag_property("xref", id.span), self.string(&id.text));
            let Some(description) = description else { return self.annotate(property, value) };
            let label = [vocabulary::LABEL, self.string(&description.text)];
            let label = self.apply(Keyword::Annotation, &label);
            self.annotations.push(self.apply(Keyword::Annotation, &[label, property, value]));
        })
    }

    fn check_xref(&mut self, id: &OboToken) {
        if self.text.as_bytes()[id.span.range()].contains(&b' ') {
            let message = "an xref should hold no space; it is read as one id";
            self.warn(ProblemKind::NonstandardSyntax, id.span, message);
        }
    }

    /// Reads the rest of a clause into the next statement's annotations. Returns the clause.
    pub(super) fn annotation_trailer(
        &mut self,
        subject: Option<StanzaSubject>,
        mut cursor: ValueCursor<'a>,
        mut qualifiers: Vec<Qualifier<'a>>,
    ) -> Span {
        if let Err(problem) = cursor.trailer(&mut qualifiers) {
            self.check_for_joined_clause(cursor.value_span(), subject);
            let message = format!("{}; the rest of the line is not read", problem.message);
            let problem = Problem::warning(ProblemKind::Syntax, problem.span, message);
            self.reading.problems.add_once("rest of the line", problem);
        }
        for qualifier in qualifiers {
            if LogicalQualifier::from_word(&qualifier.name.text).is_some() {
                let message = format!("`{}` has no effect here", excerpt(&qualifier.name.text));
                self.warn(ProblemKind::UnmappedContent, qualifier.name.span, &message);
            } else {
                self.annotate_with_qualifier(qualifier);
            }
        }
        cursor.clause_span()
    }

    pub(super) fn annotate_with_qualifier(&mut self, Qualifier { name, value }: Qualifier<'a>) {
        let property = self.tag_or_qualifier(name.text.clone(), name.span).iri;
        if name.text.contains(':') {
            self.note_further_name(property, &name);
        }
        self.annotate(property, self.string(&value.text));
    }

    /// Annotates the statement that is being built.
    pub(super) fn annotate(&mut self, property: Term, value: Term) {
        self.annotations.push(self.apply(Keyword::Annotation, &[property, value]));
    }

    /// Reports a fault that cannot have cost more than an annotation, once for each `cause`.
    pub(super) fn report_annotation_fault(&mut self, problem: Problem, cause: &str) {
        self.discard_statement();
        let warning = Problem::warning(problem.kind, problem.span, problem.message);
        self.reading.problems.add_once(cause, warning);
    }

    /// An `alt_id` is also an obsolete entity that was merged into the stanza's.
    fn state_merged_entity(&mut self, subject: StanzaSubject, line: &TaggedLine, span: Span) {
        let mut cursor = ValueCursor::new(self.text, line);
        let Some(id) = cursor.word().filter(|_| cursor.is_at_trailer()) else { return };
        if subject.kind == EntityKind::AnnotationProperty {
            return;
        }
        let merged = StanzaSubject { iri: self.entity(&id), kind: subject.kind, span: id.span };
        self.imply_declaration(merged.iri, merged.kind, id.span);
        let obo = |name| self.context.terms.iri(&[OBO, name].concat());
        for (property, value) in [
            (vocabulary::DEPRECATED, self.boolean_literal(true)),
            (vocabulary::REPLACED_BY, subject.iri),
            (obo(HAS_OBSOLESCENCE_REASON), obo(TERMS_MERGED)),
        ] {
            self.state_annotation(merged, property, value, span);
        }
    }

    fn noted_string(&mut self, text: &OboToken) -> Term {
        self.note(self.string(&text.text), text.span)
    }

    fn boolean_literal(&self, value: bool) -> Term {
        self.context.typed_literal(if value { "true" } else { "false" }, vocabulary::BOOLEAN)
    }
}
