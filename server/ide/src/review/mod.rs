//! The review of a change: what two versions of a project state and entail differently.
//!
//! A [`Review`] holds all of it as terms. Its [`ReviewReport`] puts as much of that in words as a
//! person can use, and lays it out as text or Markdown.

mod by_term;
mod doubts;
mod history;
mod inferences;
mod layout;
mod markup;
mod report;
mod summary;
mod version;
mod wording;

use owl_lsp_matrix::Budget;
use owl_lsp_ontology::{AxiomSet, StatedDifference};
use owl_lsp_reasoner::Verdict;
use owl_lsp_session::{InferredDifference, ReasoningSession};

pub use self::doubts::Doubts;
pub use self::history::HistoryRemarks;
use self::inferences::InferenceGroup;
pub use self::inferences::InferredChanges;
pub use self::markup::Markup;
use self::report::Findings;
pub use self::report::{ChangeRow, InferenceRow, InferenceSection, ReviewReport, Row, TermEntry};
pub use self::version::{Side, Version};

pub struct Review<'a> {
    /// The old one first, as in all that comes in twos.
    pub versions: [Version<'a>; 2],
    pub stated: StatedDifference,
    /// What was lost, and what was gained.
    pub inferred: [InferredChanges; 2],
    pub verdicts: [Verdict; 2],
    pub doubts: Doubts,
    groups: Vec<InferenceGroup>,
}

impl<'a> Review<'a> {
    /// The versions and the `sessions` must have one store of terms. The sessions start empty, and
    /// the caller frees them, which takes time.
    pub fn new(
        versions: [Version<'a>; 2],
        sessions: &mut [ReasoningSession; 2],
        budget: &Budget,
    ) -> Review<'a> {
        let (stated, inferred, verdicts, groups) = Default::default();
        let doubts = Doubts::of_reading(&versions, budget);
        let mut review = Review { versions, stated, inferred, verdicts, doubts, groups };
        if review.doubts.is_stated_compared {
            review.compare(sessions, budget);
        }
        review
    }

    fn compare(&mut self, sessions: &mut [ReasoningSession; 2], budget: &Budget) {
        let [old, new] = self.versions.each_ref().map(|it| it.view.project);
        self.stated = StatedDifference::between(old, new);
        for (session, project) in sessions.iter_mut().zip([old, new]) {
            session.update(&AxiomSet::default().sync(project));
        }
        let changed = Side::BOTH.map(|side| Vec::from_iter(side.of(&self.stated).logical_axioms()));
        let has_changed = changed.iter().any(|axioms| !axioms.is_empty());
        let difference = InferredDifference::between(new.terms(), sessions, changed, budget);
        self.doubts.add_of_reasoning(&self.versions, &difference, has_changed);
        self.verdicts = Side::BOTH.map(|side| match difference.reports[side.index()].verdict {
            Verdict::Consistent if self.doubts.lacks_axioms[side.index()] => Verdict::Unknown,
            verdict => verdict,
        });
        let Ok(consequences) = difference.consequences else { return };
        for ((side, found), session) in Side::BOTH.into_iter().zip(consequences).zip(sessions) {
            let (view, stated) = (self.versions[side.index()].view, side.of(&self.stated));
            let (mut changes, mut groups) = InferredChanges::sorted(view, side, found, stated);
            changes.find_causes(&mut groups, view, stated, session, budget);
            changes.is_uncertain = self.verdicts[side.other().index()] == Verdict::Unknown;
            groups.iter_mut().for_each(|group| group.is_uncertain = changes.is_uncertain);
            self.inferred[side.index()] = changes;
            self.groups.append(&mut groups);
        }
        self.groups.sort_by_key(InferenceGroup::rank);
        self.doubts.notes.extend(inferences::notes_on_causes(&self.inferred));
    }

    /// Whether any difference was found.
    pub fn differs(&self) -> bool {
        Side::BOTH.iter().any(|side| !side.of(&self.stated).changes.is_empty())
            || self.inferred.iter().any(|it| !it.links.is_empty())
    }

    /// A few sentences, which hold none of the user's text.
    pub fn summary(&self) -> String {
        summary::summary(&self.stated, &self.groups, &self.verdicts, &self.doubts)
    }

    pub fn report(&self) -> ReviewReport {
        let Review { versions, stated, inferred, doubts, groups, .. } = self;
        ReviewReport::of(Findings { versions, stated, inferred, doubts, groups }, self.summary())
    }
}
