//! Why a review may not be the whole truth, in words.

use owl_lsp_matrix::Budget;
use owl_lsp_ontology::{File, PlacedProblem};
use owl_lsp_reasoner::{Undecided, Verdict};
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::InferredDifference;
use owl_lsp_syntax::Span;

use super::history::HistoryRemarks;
use super::version::{Side, Version};
use crate::diagnosis::doubts::left_out;
use crate::words::count;

#[derive(Default)]
pub struct Doubts {
    /// What could not be read or decided. Each is a sentence without its full stop.
    pub warnings: Vec<String>,
    /// What is good to know, and leaves the result complete.
    pub notes: Vec<String>,
    pub is_stated_compared: bool,
    pub is_stated_complete: bool,
    pub is_inferred_compared: bool,
    pub is_inferred_complete: bool,
    /// Whether logical axioms of a version may have gone unread.
    pub(super) lacks_axioms: [bool; 2],
}

impl Doubts {
    pub(super) fn of_reading(versions: &[Version<'_>; 2], budget: &Budget) -> Doubts {
        let mut doubts = Doubts::default();
        let unread = Side::BOTH.map(|side| unread(versions, side));
        doubts.lacks_axioms = unread.each_ref().map(|it| it.iter().any(|it| it.problem.incomplete));
        // A file whose reading was stopped is empty, and so would differ in everything.
        if let Err(cause) = budget.check()
            && doubts.lacks_axioms.contains(&true)
        {
            let why = why_undecided(versions, cause.into());
            doubts.warnings.push(format!("nothing was compared: {why}"));
            return doubts;
        }
        let causes = [0, 1].map(|side| first_of(versions[side], &unread[side]));
        doubts.warn("not read in full", causes);
        doubts.add_of_revision(versions[Side::Old.index()]);
        doubts.is_stated_compared = true;
        doubts.is_stated_complete = doubts.warnings.is_empty();
        doubts
    }

    fn add_of_revision(&mut self, old: Version<'_>) {
        let Some((_, gaps)) = old.commit else { return };
        let HistoryRemarks { warnings, notes } = HistoryRemarks::on(gaps, old.name);
        self.lacks_axioms[Side::Old.index()] |= !warnings.is_empty();
        self.warnings.extend(warnings);
        self.notes.extend(notes);
    }

    pub(super) fn add_of_reasoning(
        &mut self,
        versions: &[Version<'_>; 2],
        difference: &InferredDifference,
        has_changed_axioms: bool,
    ) {
        let before = self.warnings.len();
        if let Err(cause) = difference.consequences {
            let why = why_undecided(versions, cause);
            self.warnings.push(format!("the inferences were not compared: {why}"));
        } else if has_changed_axioms {
            let unused = |side: usize| {
                let report = &difference.reports[side];
                let is_news = report.verdict != Verdict::Inconsistent && !self.lacks_axioms[side];
                is_news.then(|| left_out(versions[side].view, report))?
            };
            self.warn("not used in full", [0, 1].map(unused));
        }
        self.is_inferred_compared = difference.consequences.is_ok();
        self.is_inferred_complete =
            self.warnings.len() == before && self.lacks_axioms == [false; 2];
    }

    fn warn(&mut self, fault: &str, causes: [Option<String>; 2]) {
        if let [Some(old), Some(new)] = &causes
            && old == new
        {
            return self.warnings.push(format!("both versions were {fault}: {new}"));
        }
        for (side, cause) in Side::BOTH.into_iter().zip(causes) {
            self.warnings.extend(cause.map(|it| format!("{} was {fault}: {it}", side.noun())));
        }
    }
}

/// An annotation that is lost from the same text on both sides hides no change.
fn unread(versions: &[Version<'_>; 2], side: Side) -> Vec<PlacedProblem> {
    let [own, other] = [side.index(), 1 - side.index()].map(|it| versions[it].view.project);
    let mut problems = own.problems_shown_in(&|_| true);
    problems.retain(|it| it.problem.loses_content());
    let mut files = Vec::from_iter(problems.iter().map(|it| it.file));
    files.dedup();
    files.retain(|&file| !other.each_file().any(|it| has_same_text(it, own.file(file))));
    problems.retain(|it| it.problem.incomplete || files.contains(&it.file));
    problems
}

fn has_same_text(file: &File, other: &File) -> bool {
    let whole = Span::new(0, file.text().len());
    whole.end == other.text().len() && file.text().slice(whole) == other.text().slice(whole)
}

fn first_of(version: Version<'_>, problems: &[PlacedProblem]) -> Option<String> {
    let PlacedProblem { file, problem } =
        problems.iter().min_by_key(|it| !it.problem.incomplete)?;
    let line = version.view.project.file(*file).text().line_of(problem.span.start) + 1;
    let others = match problems.len() - 1 {
        0 => String::new(),
        others => format!(", and {}", count(others, "other cause", "other causes")),
    };
    Some(format!("{problem} ({}:{line}{others})", (version.file_name)(*file)))
}

fn why_undecided(versions: &[Version<'_>; 2], cause: Undecided) -> String {
    let seconds = versions[Side::New.index()].view.settings.time_limit.0.as_secs_f64();
    match cause.is_cut_short() {
        true => format!("the time limit of {seconds} s ran out"),
        false => why_unanswered(cause),
    }
}
