//! Reading again the part of a file that an edit, or a change of kinds, bears on.

use std::panic::{AssertUnwindSafe, catch_unwind};

use owl_lsp_readers::reading::{
    Change, EntityKinds, KindLookup, ReadContext, ReadingPurpose, Rereader, Revision,
};
use owl_lsp_terms::Term;

use super::File;
use super::indexed::KindTable;
use crate::disk;

/// It is taken out of its file while it runs, since it asks all files for their kinds.
pub(crate) struct RereadingJob {
    rereader: Box<dyn Rereader>,
    /// Those that have other kinds than the reading assumed.
    changed_names: Vec<Term>,
}

pub(crate) struct Reread {
    rereader: Box<dyn Rereader>,
    revision: Revision,
    assumed_kinds: KindTable,
}

impl RereadingJob {
    /// `kinds` gives those that the file's projects show. It needs the stack of a reader.
    pub fn run(mut self, file: &File, kinds: &dyn Fn(Term) -> EntityKinds) -> Option<Reread> {
        let text = file.content.statements()?;
        let base = disk::base_iri(file.path());
        let context = ReadContext::new(file.terms(), file.target.scope, &base, &|| false)
            .with_purpose(ReadingPurpose::Editing);
        // All of a reading must rest on the same answers, which are corrected for all of it.
        let assumed = |iri| text.indexed.assumed_kinds.get(&iri).copied();
        let answer = |iri| assumed(iri).unwrap_or_else(|| kinds(iri));
        let mut lookup = KindLookup::new(&answer);
        let change = text.unread_edit().map_or(Change::Kinds(&self.changed_names), Change::Text);
        let reread = || self.rereader.reread(&text.text, change, &context, &mut lookup);
        let revision = catch_unwind(AssertUnwindSafe(reread)).ok()??;
        Some(Reread { rereader: self.rereader, revision, assumed_kinds: lookup.into_answers() })
    }
}

impl File {
    /// Whether the last edit waits for a [`RereadingJob`].
    pub(crate) fn has_edit_to_reread(&self) -> bool {
        self.content.statements().is_some_and(|it| it.unread_edit().is_some())
    }

    pub(crate) fn read_next_edit_whole(&mut self) {
        self.content.statements_mut().into_iter().for_each(|it| it.indexed.rereader = None);
    }

    /// `corrections` are to the kinds that its reading assumed.
    pub(crate) fn take_rereading_job(&mut self, corrections: KindTable) -> Option<RereadingJob> {
        let indexed = &mut self.content.statements_mut()?.indexed;
        let (rereader, mut changed_names) = (indexed.rereader.take()?, Vec::new());
        for (iri, kinds) in corrections {
            let old = indexed.assumed_kinds.insert(iri, kinds).unwrap_or_default();
            if old.without_property_hints() != kinds.without_property_hints() {
                changed_names.push(iri);
            }
        }
        Some(RereadingJob { rereader, changed_names })
    }

    /// Without a result, the whole text is to be read. `is_edit` tells whether the cause was an
    /// edit to this file.
    pub(crate) fn accept_reread(&mut self, result: Option<Reread>, is_edit: bool, now: u64) {
        let Some(text) = self.content.statements_mut() else { return };
        let revised = result.and_then(|Reread { rereader, revision, assumed_kinds }| {
            text.indexed.rereader = Some(rereader);
            text.indexed.assumed_kinds.extend(assumed_kinds);
            text.revise(revision, &self.target.terms, &mut self.history)
        });
        let Some(axioms) = revised else {
            self.history.has_unread_edit |= is_edit;
            return text.start_again();
        };
        let added = if is_edit { axioms.added } else { Vec::new() };
        self.history.record_edit(
            &self.target.terms,
            axioms.removed,
            added,
            &text.indexed.index,
            now,
        );
    }
}
