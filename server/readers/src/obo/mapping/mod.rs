//! The second pass: each clause to its axioms, by section 5 of the OBO 1.4 specification.

mod annotations;
mod definitions;
mod header;
mod implied;
mod instances;
mod properties;
mod qualifiers;
mod stray_lines;
mod terms;
mod typedefs;

use std::borrow::Cow;

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use self::definitions::Definitions;
pub use self::header::HeaderSettings;
use self::properties::{Relation, TagProperty};
use self::stray_lines::TagGuess;
use super::stanzas::{Stanza, StanzaReader, TaggedLine};
use super::survey::SurveyedNames;
use super::tags::{OboTag, StanzaKind};
use super::values::{OboToken, ValueCursor, syntax_error};
use crate::Syntax;
use crate::reading::rereading::{ClaimRank, PartKey, Placed};
use crate::reading::{KindLookup, Occurrence, ReadContext, Reading};
use crate::reserved_names::with_misuses_reported;

pub struct OboMapper<'a, 'k> {
    text: &'a str,
    context: &'a ReadContext<'a>,
    others: &'a mut KindLookup<'k>,
    names: &'a mut SurveyedNames,
    settings: &'a mut HeaderSettings,
    reading: Reading,
    /// Empty unless the text is going to be edited.
    keys: Placed<PartKey>,
    /// Of the statement that is being built.
    occurrences: Vec<Occurrence>,
    /// Of the statement that is being built.
    annotations: Vec<Term>,
    /// Of the statement that is being built.
    further_names: Vec<Occurrence>,

    /// By id.
    relations: FxHashMap<Cow<'a, str>, Relation>,
    /// By tag or qualifier.
    tag_properties: FxHashMap<Cow<'a, str>, TagProperty>,
    tag_guesses: FxHashMap<&'a str, TagGuess>,
    definitions: Definitions,
    /// The stanzas that may need the default namespace, and the entities that do not.
    without_namespace: Vec<StanzaSubject>,
    with_namespace: FxHashSet<Term>,
    declared: FxHashSet<(Term, EntityKind)>,
    /// What a use declares, unless a stanza does.
    implied_declarations: Vec<StanzaSubject>,
    implied: FxHashSet<(Term, EntityKind)>,
    /// Of what is implied from here on.
    claim_rank: ClaimRank,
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
        names: &'a mut SurveyedNames,
        settings: &'a mut HeaderSettings,
        reading: Reading,
    ) -> Self {
        OboMapper {
            text,
            context,
            others,
            names,
            settings,
            reading,
            keys: Vec::new(),
            occurrences: Vec::new(),
            annotations: Vec::new(),
            further_names: Vec::new(),

            relations: FxHashMap::default(),
            tag_properties: FxHashMap::default(),
            tag_guesses: FxHashMap::default(),
            definitions: Definitions::default(),
            without_namespace: Vec::new(),
            with_namespace: FxHashSet::default(),
            declared: FxHashSet::default(),
            implied_declarations: Vec::new(),
            implied: FxHashSet::default(),
            claim_rank: ClaimRank::Implied,
        }
    }

    /// The stanzas must be in the order of the text.
    pub fn map(
        mut self,
        runs: impl IntoIterator<Item = StanzaReader<'a>>,
    ) -> (Reading, Placed<PartKey>) {
        for mut stanzas in runs {
            while let Some(stanza) = stanzas.next_stanza() {
                match stanza.kind {
                    StanzaKind::Header => self.header(stanza),
                    StanzaKind::Unknown => self.unknown_stanza(stanza),
                    _ => self.stanza(stanza),
                }
            }
        }
        // A definition whose last lines are unread would say too much.
        if !self.context.was_stopped() {
            self.state_definitions();
            self.state_default_namespaces();
            self.state_implied_declarations();
        }
        (with_misuses_reported(self.reading, Syntax::Obo, self.context), self.keys)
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
        if self.settings.default_namespace.is_some() {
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
        self.add_key(id.span, PartKey::Shares(iri));
        self.claim_declaration(subject, ClaimRank::Written);
        self.note(iri, id.span);
        self.state_declaration(subject, cursor.clause_span());
        if stanza.kind == StanzaKind::Typedef && self.names.ids.is_shorthand(&id.text) {
            let property = self.tag_property("shorthand", line.tag_span);
            let shorthand = self.string(&id.text);
            self.state_annotation(subject, property, shorthand, cursor.clause_span());
        }
        Ok(subject)
    }

    fn state_declaration(&mut self, entity: StanzaSubject, span: Span) {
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
        self.reading.statements.note_further_names(self.further_names.drain(..));
        self.reading.statements.push(axiom, &self.annotations, span);
        self.discard_statement();
    }

    fn discard_statement(&mut self) {
        self.occurrences.clear();
        self.annotations.clear();
        self.further_names.clear();
    }

    fn add_key(&mut self, span: Span, key: PartKey) {
        if self.context.expects_edits() {
            self.keys.push((span.start as u32, key));
        }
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
        self.note_name(iri, id)
    }

    /// Returns `iri`.
    fn note_name(&mut self, iri: Term, id: &OboToken) -> Term {
        self.note(iri, id.span_within_quotes(self.text))
    }

    fn note_further_name(&mut self, term: Term, id: &OboToken) {
        if self.context.is_further_name(term) {
            let span = id.span_within_quotes(self.text).into();
            self.further_names.push(Occurrence { term, span });
        }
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
