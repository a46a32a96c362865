//! The first pass: the preamble, the Typedefs, and the kind of each entity.

use std::borrow::Cow;

use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashSet;

use super::directives::read_directives;
use super::ids::IdResolver;
use super::owl_axioms::read_owl_axioms;
use super::stanzas::{Stanza, StanzaReader};
use super::tags::{OboTag, StanzaKind};
use super::values::{OboToken, ValueCursor};
use crate::reading::{Preamble, ReadContext, Reading};

/// Faults in stanzas are left for the second pass to report.
#[derive(Default)]
pub struct Survey {
    pub preamble: Preamble,
    pub kinds: Vec<(Term, EntityKind)>,
    pub ids: IdResolver,
    pub reading: Reading,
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
        let mut stanzas = StanzaReader::new(text, context);
        while let Some(stanza) = stanzas.next_stanza() {
            match stanza.kind {
                StanzaKind::Header => survey.header(text, stanza, context),
                StanzaKind::Term => written.add(text, stanza, EntityKind::Class),
                StanzaKind::Instance => written.add(text, stanza, EntityKind::Individual),
                StanzaKind::Typedef => survey.typedef(text, stanza),
                StanzaKind::Unknown => {}
            }
        }
        survey.ids.resolve_shorthands(context.terms, &mut survey.reading.problems);
        survey.add_kinds(written, context);
        survey
    }

    fn header(&mut self, text: &str, header: &Stanza, context: &ReadContext) {
        self.preamble = read_directives(text, header, &mut self.ids, &mut self.reading.problems);
        read_owl_axioms(text, header, context, &mut self.preamble, &mut self.reading);
        let mut kinds = FxHashSet::default();
        for statement in self.reading.statements.iter() {
            context.terms.for_each_entity(statement.axiom, &mut |iri, kind| {
                if kinds.insert((iri, kind)) {
                    self.kinds.push((iri, kind));
                }
            });
        }
    }

    fn typedef(&mut self, text: &str, stanza: &Stanza) {
        let Some(id) = stanza_id(text, stanza) else { return };
        let typedef = self.ids.typedef_mut(&id.text, id.span);
        for line in stanza.own_lines() {
            let mut cursor = ValueCursor::new(text, line);
            match line.tag {
                OboTag::IsMetadataTag => typedef.is_metadata_tag |= cursor.boolean() == Ok(true),
                OboTag::IsClassLevel => typedef.is_class_level |= cursor.boolean() == Ok(true),
                OboTag::ExpandAssertionTo | OboTag::ExpandExpressionTo => typedef.is_macro = true,
                OboTag::Xref => {
                    let xref = cursor.lone_xref_id().text;
                    if !xref.is_empty() && !xref.contains(char::is_whitespace) {
                        typedef.xrefs.push(xref.into_owned());
                    }
                }
                _ => {}
            }
        }
    }

    fn add_kinds(&mut self, written: WrittenIds, context: &ReadContext) {
        let terms = context.terms;
        for (id, kind) in written.entities.into_iter().take_while(|_| context.poll().is_ok()) {
            self.kinds.push((self.ids.entity(terms, &id), kind));
        }
        for index in 0..self.ids.typedefs().len() {
            let typedef = &self.ids.typedefs()[index];
            let (id, kind) = (typedef.id.clone(), typedef.kind());
            self.kinds.push((self.ids.property(terms, &id), kind));
        }
        let annotation_properties: FxHashSet<Term> = (self.kinds.iter())
            .filter_map(|&(iri, kind)| (kind == EntityKind::AnnotationProperty).then_some(iri))
            .collect();
        for id in written.relations {
            let iri = self.ids.property(terms, &id);
            if !annotation_properties.contains(&iri) {
                self.kinds.push((iri, EntityKind::ObjectProperty));
            }
        }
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

fn stanza_id<'a>(text: &'a str, stanza: &Stanza) -> Option<OboToken<'a>> {
    ValueCursor::new(text, stanza.lines_with(OboTag::Id).next()?).id("an id").ok()
}
