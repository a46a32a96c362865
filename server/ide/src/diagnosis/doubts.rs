//! Why a report may not be the whole truth, in words.

use owl_lsp_matrix::Caveat;
use owl_lsp_ontology::PlacedProblem;
use owl_lsp_reasoner::{Report, Undecided, Verdict};
use owl_lsp_render::causes::{limit_met, why_unanswered};

use super::caveats;
use crate::view::{Location, View};
use crate::words::count;

/// Why the reasoner worked on less than the whole project, if it did. Then a "no" is a "maybe".
pub fn left_out(view: View<'_>, report: &Report) -> Option<String> {
    left_out_among(view, &view.problems(), report)
}

/// Why an axiom with this caveat is not used in full.
pub(crate) fn cause_of(view: View<'_>, caveat: &Caveat) -> String {
    caveats::describe(view, caveat).cause
}

/// Why the report may lack a conflict, if it may.
pub(crate) fn any(view: View<'_>, problems: &[PlacedProblem], report: &Report) -> Option<String> {
    left_out_among(view, problems, report).or_else(|| unfinished(view, report))
}

fn left_out_among(view: View<'_>, problems: &[PlacedProblem], report: &Report) -> Option<String> {
    let mut unread = problems.iter().filter(|it| it.problem.incomplete);
    let mut unused = report.caveats.iter().filter(|(_, caveat)| caveat.leaves_out());
    let (location, cause) = match unread.next() {
        Some(PlacedProblem { file, problem }) => {
            (Some(Location { file: *file, span: problem.span }), problem.message.clone())
        }
        None => {
            let (axiom, caveat) = unused.next()?;
            (view.locate_axiom(*axiom), caveats::describe(view, caveat).cause)
        }
    };
    let place = location.map(|location| {
        let file = view.project.file(location.file);
        format!("{}:{}", file.name(), file.text().line_of(location.span.start) + 1)
    });
    let others = unread.count() + unused.count();
    let others =
        (others > 0).then(|| format!("and {}", count(others, "other cause", "other causes")));
    let aside: Vec<_> = place.into_iter().chain(others).collect();
    Some(if aside.is_empty() { cause } else { format!("{cause} ({})", aside.join(", ")) })
}

/// Why the check did not decide everything, if it did not.
pub(super) fn unfinished(view: View<'_>, report: &Report) -> Option<String> {
    let excused = report.caveats.iter().any(|(_, caveat)| caveat.leaves_out());
    let cause = if report.is_cut_short() {
        format!("the time limit of {} s ran out", view.settings.time_limit.0.as_secs_f64())
    } else if let Some(bug @ Undecided::Bug(_)) = report.stopped {
        why_unanswered(bug)
    } else if report.stopped.is_some()
        || !report.open.is_empty()
        || report.verdict == Verdict::Unknown && !excused
    {
        let limit = report.stopped.map(limit_met).unwrap_or_default();
        format!("the search ended without an answer{limit}")
    } else {
        return None;
    };
    Some(if !report.open.is_empty() {
        let classes = count(report.open.len(), "class", "classes");
        format!("{cause}, leaving {classes} open: {}", view.mention_some(&report.open, 10))
    } else if report.verdict == Verdict::Unknown {
        format!("{cause}, leaving consistency and every class open")
    } else {
        cause
    })
}
