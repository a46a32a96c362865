//! The stanzas of a text, and their lines.

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ids::OboIds;
use crate::editing::change::SourceText;
use crate::editing::lines::line_start;
use crate::obo::stanzas::{StanzaReader, TaggedLine};
use crate::obo::tags::{OboTag, StanzaKind};
use crate::obo::values::ValueCursor;

pub(super) struct OutlinedStanza {
    pub kind: StanzaKind,
    pub heading: Span,
    pub lines: Vec<TaggedLine>,
    /// As written.
    pub id: Span,
    pub iri: Option<Term>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineId {
    pub stanza: usize,
    pub line: usize,
}

pub(in crate::editing) struct Outline {
    pub(super) text: String,
    pub(super) ids: OboIds,
    /// The header is the first.
    pub(super) stanzas: Vec<OutlinedStanza>,
    by_iri: FxHashMap<Term, SmallVec<[usize; 1]>>,
}

impl Outline {
    pub fn of(source: &SourceText) -> Outline {
        let (text, context) = (source.whole(), source.context());
        let (ids, mut reader) =
            (OboIds::of_text(&text, &context), StanzaReader::new(&text, &context));
        let (mut stanzas, mut by_iri) = (Vec::new(), FxHashMap::<_, SmallVec<_>>::default());
        while let Some(stanza) = reader.next_stanza() {
            let has_entity = !matches!(stanza.kind, StanzaKind::Header | StanzaKind::Unknown);
            let line = stanza.lines_with(OboTag::Id).next().filter(|_| has_entity);
            let id = line.and_then(|line| ValueCursor::new(&text, line).id("an id").ok());
            let iri = id.as_ref().map(|id| ids.resolve(source.terms, &id.text));
            iri.into_iter().for_each(|iri| by_iri.entry(iri).or_default().push(stanzas.len()));
            let (kind, heading, lines) = (stanza.kind, stanza.heading, stanza.lines.clone());
            stanzas.push(OutlinedStanza {
                kind,
                heading,
                lines,
                id: id.map(|it| it.span).unwrap_or_default(),
                iri,
            });
        }
        Outline { text, ids, stanzas, by_iri }
    }

    pub(super) fn stanzas_of(&self, iri: Term) -> &[usize] {
        self.by_iri.get(&iri).map_or(&[], |it| it)
    }

    pub(super) fn stanza_at(&self, offset: usize) -> usize {
        self.stanzas.partition_point(|it| it.heading.start <= offset).saturating_sub(1)
    }

    /// From its heading to that of the next.
    pub(super) fn extent(&self, stanza: usize) -> Span {
        let start = |it: &OutlinedStanza| line_start(&self.text, it.heading.start);
        Span::new(
            start(&self.stanzas[stanza]),
            self.stanzas.get(stanza + 1).map_or(self.text.len(), start),
        )
    }

    pub(super) fn line_at(&self, offset: usize) -> Option<LineId> {
        let stanza = self.stanza_at(offset);
        let lines = &self.stanzas.get(stanza)?.lines;
        let line = lines.partition_point(|it| it.value.end < offset);
        lines.get(line).filter(|it| it.tag_span.start <= offset).map(|_| LineId { stanza, line })
    }

    pub(super) fn line(&self, id: LineId) -> &TaggedLine {
        &self.stanzas[id.stanza].lines[id.line]
    }

    pub(super) fn lines(&self, stanza: usize) -> impl Iterator<Item = LineId> + use<> {
        (0..self.stanzas[stanza].lines.len()).map(move |line| LineId { stanza, line })
    }

    /// In all the stanzas of an entity.
    pub(super) fn lines_with(&self, iri: Term, tag: OboTag) -> Vec<LineId> {
        let lines = self.stanzas_of(iri).iter().flat_map(|&stanza| self.lines(stanza));
        lines.filter(|&it| self.line(it).tag == tag).collect()
    }
}
