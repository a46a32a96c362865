//! The first pass: the preamble, the Typedefs, and the kind of each entity.

use std::borrow::Cow;

use owl_lsp_syntax::Problem;
use owl_lsp_terms::{EntityKind, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::read_directives;
use super::ids::{IdResolver, Typedef};
use super::owl_axioms::read_owl_axioms;
use super::stanzas::{Stanza, StanzaReader};
use super::tags::{OboTag, StanzaKind};
use super::values::{OboToken, ValueCursor, checked_id};
use crate::reading::{EntityKinds, Preamble, Problems, ReadContext, Reading};

/// Faults in stanzas are left for the second pass to report.
#[derive(Default)]
pub struct Survey {
    pub preamble: Preamble,
    pub kinds: Vec<(Term, EntityKind)>,
    pub names: SurveyedNames,
    pub reading: Reading,
}

/// What must be known of the whole file before any clause is mapped.
#[derive(Default)]
pub struct SurveyedNames {
    pub ids: IdResolver,
    pub has_imports: bool,
    /// The kind of each Typedef's property.
    pub typedef_kinds: FxHashMap<Term, EntityKind>,
    /// The kinds that `owl-axioms` shows.
    pub embedded_kinds: FxHashMap<Term, EntityKinds>,
    /// The relations that nothing but a `relationship` or an `intersection_of` shows.
    pub used_relations: FxHashSet<Term>,
}

/// Ids as written, since their IRIs are not known before the last Typedef.
#[derive(Default)]
struct WrittenIds<'a> {
    entities: Vec<(Cow<'a, str>, EntityKind)>,
    relations: FxHashSet<Cow<'a, str>>,
}

impl Survey {
    pub fn of(text: &str, context: &ReadContext) -> Survey {
        let (mut survey, mut written) = (Survey::default(), WrittenIds::default());
        survey.reading.problems = Problems::for_reading(context);
        let mut stanzas = StanzaReader::new(text, context);
        while let Some(stanza) = stanzas.next_stanza() {
            match stanza.kind {
                StanzaKind::Header => survey.header(text, stanza, context),
                StanzaKind::Term => written.add(text, stanza, EntityKind::Class),
                StanzaKind::Instance => written.add(text, stanza, EntityKind::Individual),
                StanzaKind::Typedef => {
                    let typedef = read_typedef(text, stanza, &mut survey.reading.problems);
                    typedef.into_iter().for_each(|typedef| survey.names.ids.add_typedef(typedef));
                }
                StanzaKind::Unknown => {}
            }
        }
        survey.names.ids.resolve_shorthands(context.terms);
        survey.names.ids.report_doubts(&mut survey.reading.problems);
        survey.add_kinds(written, context);
        survey
    }

    fn header(&mut self, text: &str, header: &Stanza, context: &ReadContext) {
        self.preamble =
            read_directives(text, header, &mut self.names.ids, &mut self.reading.problems);
        read_owl_axioms(text, header, context, &mut self.preamble, &mut self.reading);
        self.names.has_imports = !self.preamble.imports.is_empty();
        for statement in self.reading.statements.iter() {
            context.terms.for_each_entity(statement.axiom, &mut |iri, kind| {
                let known = self.names.embedded_kinds.entry(iri).or_default();
                if !known.contains(kind) {
                    known.insert(kind);
                    self.kinds.push((iri, kind));
                }
            });
        }
    }

    fn add_kinds(&mut self, written: WrittenIds, context: &ReadContext) {
        let terms = context.terms;
        for (id, kind) in written.entities.into_iter().take_while(|_| context.poll().is_ok()) {
            self.kinds.push((self.names.ids.entity(terms, &id), kind));
        }
        let SurveyedNames { ids, typedef_kinds, .. } = &mut self.names;
        for index in (0..ids.typedefs().len()).take_while(|_| context.poll().is_ok()) {
            let typedef = &ids.typedefs()[index];
            let (id, kind) = (typedef.id.clone(), typedef.kind());
            let iri = ids.property(terms, &id);
            self.kinds.push((iri, kind));
            // Two ids may stand for one property, and one `is_metadata_tag` is enough.
            if kind == EntityKind::AnnotationProperty || !typedef_kinds.contains_key(&iri) {
                typedef_kinds.insert(iri, kind);
            }
        }
        for id in written.relations.into_iter().take_while(|_| context.poll().is_ok()) {
            if let Some(iri) = self.names.undeclared_relation(terms, &id)
                && self.names.used_relations.insert(iri)
            {
                self.kinds.push((iri, EntityKind::ObjectProperty));
            }
        }
    }
}

impl SurveyedNames {
    /// The relation, if only its use shows that it is one.
    fn undeclared_relation(&mut self, terms: &Terms, id: &str) -> Option<Term> {
        let iri = self.ids.property(terms, id);
        let is_known = self.typedef_kinds.contains_key(&iri)
            || self.embedded_kinds.contains_key(&iri)
            || terms.iri_of(iri).is_some_and(vocabulary::is_built_in);
        (!is_known).then_some(iri)
    }

    /// What one stanza adds to [`Survey::kinds`].
    pub fn kinds_in(
        &mut self,
        text: &str,
        stanza: &Stanza,
        terms: &Terms,
    ) -> Vec<(Term, EntityKind)> {
        let (mut written, mut kinds) = (WrittenIds::default(), Vec::new());
        match stanza.kind {
            StanzaKind::Term => written.add(text, stanza, EntityKind::Class),
            StanzaKind::Instance => written.add(text, stanza, EntityKind::Individual),
            StanzaKind::Typedef => kinds.extend(stanza_id(text, stanza).and_then(|id| {
                let kind = self.ids.typedef(&id.text)?.kind();
                Some((self.ids.property(terms, &id.text), kind))
            })),
            StanzaKind::Header | StanzaKind::Unknown => {}
        }
        kinds.extend(written.entities.iter().map(|(id, kind)| (self.ids.entity(terms, id), *kind)));
        let relations =
            written.relations.iter().filter_map(|id| self.undeclared_relation(terms, id));
        kinds.extend(relations.map(|iri| (iri, EntityKind::ObjectProperty)));
        kinds
    }
}

impl<'a> WrittenIds<'a> {
    fn add(&mut self, text: &'a str, stanza: &Stanza, kind: EntityKind) {
        self.entities.extend(stanza_id(text, stanza).map(|id| (id.text, kind)));
        for line in &stanza.lines {
            if matches!(line.tag, OboTag::Relationship | OboTag::IntersectionOf) {
                let mut cursor = ValueCursor::new(text, line);
                let relation = cursor.word().filter(|_| !cursor.is_at_trailer());
                self.relations.extend(relation.map(|it| it.text));
            }
        }
    }
}

/// What one `[Typedef]` says that bears on other stanzas.
pub fn read_typedef(text: &str, stanza: &Stanza, problems: &mut Problems) -> Option<Typedef> {
    let id = stanza_id(text, stanza)?;
    let mut typedef = Typedef { id: id.text.to_string(), id_span: id.span, ..Typedef::default() };
    for line in stanza.own_lines(text) {
        let mut cursor = ValueCursor::new(text, line);
        match line.tag {
            OboTag::IsMetadataTag => typedef.is_metadata_tag |= cursor.boolean() == Ok(true),
            OboTag::IsClassLevel => typedef.is_class_level |= cursor.boolean() == Ok(true),
            OboTag::ExpandAssertionTo | OboTag::ExpandExpressionTo => typedef.is_macro = true,
            OboTag::Xref => {
                let xref = checked_id(cursor.lone_xref_id()).ok().map(|it| it.text);
                match xref.filter(|it| !it.contains(char::is_whitespace)) {
                    Some(xref) => typedef.xrefs.push(xref.into_owned()),
                    None if may_name_the_relation(&id.text, &text[line.value.range()]) => {
                        let message = "this xref decides which relation is meant, but is no id";
                        problems.add(Problem::unmapped(line.value, message));
                    }
                    None => {}
                }
            }
            _ => {}
        }
    }
    Some(typedef)
}

fn stanza_id<'a>(text: &'a str, stanza: &Stanza) -> Option<OboToken<'a>> {
    ValueCursor::new(text, stanza.lines_with(OboTag::Id).next()?).id("an id").ok()
}

/// An id without a prefix stands for its xref from RO or BFO.
fn may_name_the_relation(id: &str, xref: &str) -> bool {
    let xref = xref.trim_start_matches(|it: char| !it.is_alphanumeric());
    !id.contains(':') && (xref.starts_with("RO:") || xref.starts_with("BFO:"))
}
