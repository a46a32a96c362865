//! The second pass: each clause to its axioms, by section 5 of the OBO 1.4 specification.

mod annotations;
mod definitions;
mod header;
mod instances;
pub(crate) mod properties;
mod qualifiers;
mod stray_lines;
mod terms;
mod typedefs;

use std::borrow::Cow;

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use self::definitions::Definitions;
use self::properties::{Relation, TagProperty};
use self::stray_lines::TagGuess;
use super::stanzas::{Stanza, StanzaReader, TaggedLine};
use super::survey::SurveyedNames;
use super::tags::{OboTag, StanzaKind};
use super::values::{OboToken, ValueCursor, syntax_error};
use crate::reading::{KindLookup, Occurrence, ReadContext, Reading};

pub struct OboMapper<'a, 'k> {
    text: &'a str,
    context: &'a ReadContext<'a>,
    others: &'a mut KindLookup<'k>,
    names: SurveyedNames,
    reading: Reading,
    /// Of the statement that is being built.
    occurrences: Vec<Occurrence>,
    /// Of the statement that is being built.
    annotations: Vec<Term>,

    /// By id.
    relations: FxHashMap<Cow<'a, str>, Relation>,
    /// By tag or qualifier.
    tag_properties: FxHashMap<Cow<'a, str>, TagProperty>,
    tag_guesses: FxHashMap<&'a str, TagGuess>,
    definitions: Definitions,
    /// The relation of `logical-definition-view-relation`.
    view_relation: Option<Term>,
    default_namespace: Option<Term>,
    /// The stanzas that may need the default namespace, and the entities that do not.
    without_namespace: Vec<StanzaSubject>,
    with_namespace: FxHashSet<Term>,
    declared: FxHashSet<(Term, EntityKind)>,
    /// What a use declares, unless a stanza does.
    implied_declarations: Vec<StanzaSubject>,
    implied: FxHashSet<(Term, EntityKind)>,
}

/// An entity, and where its id stands.
#[derive(Clone, Copy)]
struct StanzaSubject {
    iri: Term,
    kind: EntityKind,
    span: Span,
}

impl<'a, 'k> OboMapper<'a, 'k> {
    pub fn new(
        text: &'a str,
        context: &'a ReadContext<'a>,
        others: &'a mut KindLookup<'k>,
        names: SurveyedNames,
        reading: Reading,
    ) -> Self {
        OboMapper {
            text,
            context,
            others,
            names,
            reading,
            occurrences: Vec::new(),
            annotations: Vec::new(),

            relations: FxHashMap::default(),
            tag_properties: FxHashMap::default(),
            tag_guesses: FxHashMap::default(),
            definitions: Definitions::default(),
            view_relation: None,
            default_namespace: None,
            without_namespace: Vec::new(),
            with_namespace: FxHashSet::default(),
            declared: FxHashSet::default(),
            implied_declarations: Vec::new(),
            implied: FxHashSet::default(),
        }
    }

    pub fn map_document(mut self) -> Reading {
        let mut stanzas = StanzaReader::new(self.text, self.context);
        while let Some(stanza) = stanzas.next_stanza() {
            match stanza.kind {
                StanzaKind::Header => self.header(stanza),
                StanzaKind::Unknown => self.unknown_stanza(stanza),
                _ => self.stanza(stanza),
            }
        }
        // A definition whose last lines are unread would say too much.
        if !self.context.was_stopped() {
            self.state_definitions();
            self.state_default_namespaces();
            self.state_implied_declarations();
        }
        self.reading
    }

    fn stanza(&mut self, stanza: &Stanza) {
        let subject = match self.subject(stanza) {
            Ok(subject) => subject,
            Err(problem) => {
                self.skip_lines(&stanza.lines, problem);
                let ids = stanza.lines_with(OboTag::Id);
                return ids.for_each(|id| self.check_for_joined_clause(id.value, None));
            }
        };
        let (lines, unheaded) = stanza.lines.split_at(stanza.own_lines(self.text).len());
        let mut previous = OboTag::Id;
        for line in lines.iter().take_while(|_| self.context.poll().is_ok()) {
            let outcome = match stanza.kind {
                _ if !line.tag.belongs_in(stanza.kind) => {
                    self.stray_line(line, previous, stanza.kind, Some(subject));
                    Ok(())
                }
                StanzaKind::Term => self.term_clause(subject, line),
                StanzaKind::Typedef => self.typedef_clause(subject, line),
                _ => self.instance_clause(subject, line),
            };
            if let Err(problem) = outcome {
                self.discard_statement();
                // What the fault hides may be a line of a definition.
                if self.text[line.value.range()].contains("_of:") {
                    self.definitions.spoil_all(subject.iri);
                }
                self.reading.problems.add_by_kind(problem);
            }
            if line.tag != OboTag::Missing {
                previous = line.tag;
            }
        }
        if let Some(second_id) = unheaded.first() {
            let message =
                "a stanza has one `id`; is a heading such as `[Term]` missing before this?";
            self.reading.problems.add(syntax_error(second_id.span(), message));
            self.definitions.spoil_all(subject.iri);
        }
        if self.default_namespace.is_some() {
            match lines.iter().any(|line| line.tag == OboTag::Namespace) {
                true => _ = self.with_namespace.insert(subject.iri),
                false => self.without_namespace.push(subject),
            }
        }
    }

    /// Also declares it.
    fn subject(&mut self, stanza: &Stanza) -> Result<StanzaSubject, Problem> {
        let line = stanza.lines_with(OboTag::Id).next();
        let line = line.ok_or_else(|| syntax_error(stanza.heading, "this stanza has no `id`"))?;
        let mut cursor = ValueCursor::new(self.text, line);
        let id = cursor.id("an id")?;
        cursor.trailer(&mut Vec::new())?;
        let (iri, kind) = match self.names.ids.typedef(&id.text) {
            Some(typedef) if stanza.kind == StanzaKind::Typedef => {
                let kind = typedef.kind();
                (self.relation(&id).iri, kind)
            }
            _ if stanza.kind == StanzaKind::Instance => (self.entity(&id), EntityKind::Individual),
            _ => (self.entity(&id), EntityKind::Class),
        };
        let subject = StanzaSubject { iri, kind, span: id.span };
        self.declared.insert((iri, kind));
        self.state_declaration(subject, cursor.clause_span());
        if stanza.kind == StanzaKind::Typedef && self.names.ids.is_shorthand(&id.text) {
            let property = self.tag_property("shorthand", line.tag_span);
            let shorthand = self.string(&id.text);
            self.state_annotation(subject, property, shorthand, cursor.clause_span());
        }
        Ok(subject)
    }

    fn state_default_namespaces(&mut self) {
        let Some(namespace) = self.default_namespace else { return };
        for subject in std::mem::take(&mut self.without_namespace) {
            if self.context.poll().is_ok() && self.with_namespace.insert(subject.iri) {
                let property = self.tag_property(OboTag::Namespace.as_str(), subject.span);
                self.state_annotation(subject, property, namespace, subject.span);
            }
        }
    }

    fn imply_declaration(&mut self, iri: Term, kind: EntityKind, span: Span) {
        if !self.declared.contains(&(iri, kind)) && self.implied.insert((iri, kind)) {
            self.implied_declarations.push(StanzaSubject { iri, kind, span });
        }
    }

    fn state_implied_declarations(&mut self) {
        for entity in std::mem::take(&mut self.implied_declarations) {
            if self.context.poll().is_ok() && !self.declared.contains(&(entity.iri, entity.kind)) {
                self.state_declaration(entity, entity.span);
            }
        }
    }

    fn state_declaration(&mut self, entity: StanzaSubject, span: Span) {
        self.note(entity.iri, entity.span);
        let entity = self.apply(entity.kind.keyword(), &[entity.iri]);
        self.state(Keyword::Declaration, &[entity], span);
    }

    fn state_annotation(
        &mut self,
        subject: StanzaSubject,
        property: Term,
        value: Term,
        span: Span,
    ) {
        self.note(subject.iri, subject.span);
        self.state(Keyword::AnnotationAssertion, &[property, subject.iri, value], span);
    }

    /// Completes the statement that is being built.
    fn state(&mut self, keyword: Keyword, arguments: &[Term], span: Span) {
        let axiom = self.apply(keyword, arguments);
        for occurrence in &self.occurrences {
            self.reading.statements.note(occurrence.term, occurrence.span);
        }
        self.reading.statements.push(axiom, &self.annotations, span);
        self.discard_statement();
    }

    /// States what a clause implies, and leaves the statement that is being built as it is.
    fn state_aside(&mut self, keyword: Keyword, arguments: &[Term], span: Span) {
        self.reading.statements.push(self.apply(keyword, arguments), &[], span);
    }

    fn discard_statement(&mut self) {
        self.occurrences.clear();
        self.annotations.clear();
    }

    /// Returns `term`.
    fn note(&mut self, term: Term, span: Span) -> Term {
        self.occurrences.push(Occurrence { term, span: span.into() });
        term
    }

    fn entity(&mut self, id: &OboToken) -> Term {
        self.names.ids.entity(self.context.terms, &id.text)
    }

    fn noted_entity(&mut self, id: &OboToken) -> Term {
        let iri = self.entity(id);
        self.note(iri, id.span)
    }

    fn apply(&self, keyword: Keyword, arguments: &[Term]) -> Term {
        self.context.terms.apply(keyword, arguments)
    }

    fn string(&self, text: &str) -> Term {
        self.context.string_literal(text, "")
    }

    fn written_tag(&self, line: &TaggedLine) -> &'a str {
        &self.text[line.tag_span.range()]
    }

    /// One warning for all places with this message. The verdict stays as it is.
    fn warn(&mut self, kind: ProblemKind, span: Span, message: &str) {
        self.reading.problems.add_once(message, Problem::warning(kind, span, message));
    }
}
