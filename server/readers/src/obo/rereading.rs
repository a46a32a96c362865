//! Reads again the stanzas that an edit bears on. An edit to the header, or to what a Typedef
//! says about ids, may change the meaning of any stanza.

use owl_lsp_syntax::{Span, Text};
use owl_lsp_terms::{EntityKind, Term};

use super::ids::{IdResolver, Typedef};
use super::mapping::{HeaderSettings, OboMapper};
use super::stanzas::{Stanza, StanzaReader};
use super::survey::{SurveyedNames, read_typedef};
use super::tags::StanzaKind;
use crate::reading::rereading::{Excerpt, PartEnd, PartKey, Parts, Placed, Selection};
use crate::reading::{
    Change, EntityKinds, KindLookup, Problems, ReadContext, Reading, Rereader, Revision,
};

pub struct OboRereader {
    /// The header and the stanzas.
    parts: Parts<Typedef>,
    names: SurveyedNames,
    settings: HeaderSettings,
}

/// What the first pass finds in some stanzas, each with its place.
#[derive(Default)]
struct StanzaSurvey {
    keys: Placed<PartKey>,
    typedefs: Placed<Typedef>,
    problems: Problems,
}

impl StanzaSurvey {
    fn add(
        &mut self,
        text: &str,
        stanza: &Stanza,
        names: &mut SurveyedNames,
        context: &ReadContext,
    ) {
        let offset = stanza.heading.start as u32;
        for (iri, kind) in names.kinds_in(text, stanza, context.terms) {
            self.keys.push((offset, PartKey::ShowsKind(iri, kind)));
        }
        if stanza.kind == StanzaKind::Typedef
            && let Some(typedef) = read_typedef(text, stanza, &mut self.problems)
        {
            // A doubt about its xrefs is reported once for all stanzas with this id.
            self.keys.push((offset, PartKey::Shares(context.string_literal(&typedef.id, ""))));
            self.typedefs.push((offset, typedef));
        }
    }

    fn of(excerpt: &Excerpt, names: &mut SurveyedNames, context: &ReadContext) -> StanzaSurvey {
        let problems = Problems::for_reading(context);
        let mut survey = StanzaSurvey { problems, ..StanzaSurvey::default() };
        for mut stanzas in stanzas_of(excerpt, context) {
            while let Some(stanza) = stanzas.next_stanza() {
                survey.add(&excerpt.text, stanza, names, context);
            }
        }
        let mut ids = IdResolver::default();
        survey.typedefs.iter().for_each(|(_, typedef)| ids.add_typedef(typedef.clone()));
        ids.report_doubts(&mut survey.problems);
        survey
    }
}

/// So that they compare equal wherever they stand.
fn without_spans(mut typedefs: Placed<Typedef>) -> Placed<Typedef> {
    typedefs.iter_mut().for_each(|(_, typedef)| typedef.id_span = Span::default());
    typedefs
}

fn stanzas_of<'a>(
    excerpt: &'a Excerpt,
    context: &'a ReadContext,
) -> impl Iterator<Item = StanzaReader<'a>> {
    excerpt.part_spans.iter().map(|&span| StanzaReader::within(&excerpt.text, span, context))
}

fn divide(text: &str, may_stop: &dyn Fn(usize) -> bool, context: &ReadContext) -> Vec<PartEnd> {
    let mut stanzas = StanzaReader::within(text, Span::new(0, text.len()), context);
    let mut ends: Vec<PartEnd> = Vec::new();
    while !ends.last().is_some_and(|last| may_stop(last.end)) && stanzas.next_stanza().is_some() {
        ends.push(stanzas.part_end());
    }
    ends
}

impl OboRereader {
    /// `keys` and `reading` are what the second pass gave.
    pub fn new(
        text: &str,
        context: &ReadContext,
        mut names: SurveyedNames,
        settings: HeaderSettings,
        keys: Placed<PartKey>,
        reading: &mut Reading,
    ) -> Option<OboRereader> {
        let problems = reading.problems.take_log()?;
        let mut survey = StanzaSurvey { keys, ..StanzaSurvey::default() };
        let (mut stanzas, mut ends) = (StanzaReader::new(text, context), Vec::new());
        while let Some(stanza) = stanzas.next_stanza() {
            survey.add(text, stanza, &mut names, context);
            ends.push(stanzas.part_end());
        }
        if context.was_stopped() {
            return None;
        }
        if ends[0].end > 0 {
            survey.keys.push((0, PartKey::Fixed));
        }
        let parts = Parts::new(&ends, survey.keys, without_spans(survey.typedefs), problems);
        Some(OboRereader { parts, names, settings })
    }
}

impl Rereader for OboRereader {
    fn reread(
        &mut self,
        text: &Text,
        change: Change,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Option<Revision> {
        let OboRereader { parts, names, settings } = self;
        let mut selection =
            Selection::of(parts, text, change, |text, stop| Some(divide(text, stop, context)))?;
        let mut changed_names = Vec::new();
        loop {
            let excerpt = selection.excerpt()?;
            let survey = StanzaSurvey::of(&excerpt, names, context);
            if selection.set_signs(&excerpt, without_spans(survey.typedefs)) {
                return None;
            }
            let reading = Reading { problems: survey.problems, ..Reading::default() };
            let mapper = OboMapper::new(&excerpt.text, context, others, names, settings, reading);
            let (reading, mut keys) = mapper.map(stanzas_of(&excerpt, context));
            keys.extend(survey.keys);
            let mut has_same_relations = true;
            for key in selection.set_keys(&excerpt, keys.clone())? {
                let PartKey::ShowsKind(iri, _) = key else { continue };
                changed_names.push(iri);
                if update_used_relation(iri, selection.parts, names) {
                    has_same_relations = false;
                    selection.select_with([PartKey::Mentions(iri)])?;
                }
            }
            if has_same_relations && selection.is_all_in(&excerpt) {
                let Reading { statements, problems } = reading;
                let revision = selection.revision(&excerpt, &keys, &statements, problems)?;
                let shown = |iri| (iri, kinds_shown(iri, selection.parts, names));
                return Some(Revision {
                    kinds: changed_names.into_iter().map(shown).collect(),
                    ..revision
                });
            }
        }
    }
}

/// Says whether `iri` has come or ceased to be a relation that only its uses show.
fn update_used_relation(iri: Term, parts: &Parts<Typedef>, names: &mut SurveyedNames) -> bool {
    let is_used = parts.has_key(PartKey::ShowsKind(iri, EntityKind::ObjectProperty))
        && !names.typedef_kinds.contains_key(&iri);
    if is_used { names.used_relations.insert(iri) } else { names.used_relations.remove(&iri) }
}

fn kinds_shown(iri: Term, parts: &Parts<Typedef>, names: &SurveyedNames) -> EntityKinds {
    let mut kinds = names.embedded_kinds.get(&iri).copied().unwrap_or_default();
    let shown =
        EntityKind::ALL.into_iter().filter(|&it| parts.has_key(PartKey::ShowsKind(iri, it)));
    shown.for_each(|kind| kinds.insert(kind));
    kinds
}
