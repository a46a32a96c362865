//! Cuts a file's problems down to as many as a user can take in.

use owl_lsp_syntax::{ParsedText, Problem, ProblemKind, ProblemSeverity};
use rustc_hash::FxHashMap;

use crate::index::MentionIndex;

/// More problems than this would bury the first, which is the one to mend.
const MOST_PROBLEMS: usize = 200;
/// How many of the axioms that one unknown prefix makes unreadable are marked.
const MOST_LOSSES: usize = 10;

/// In the order of the text.
pub(super) fn most_important(mut problems: Vec<Problem>) -> Vec<Problem> {
    problems.sort_by_key(|problem| {
        (
            problem.kind != ProblemKind::Limit,
            !problem.incomplete,
            problem.severity != ProblemSeverity::Error,
            problem.span,
        )
    });
    if problems.len() > MOST_PROBLEMS {
        let more = problems.drain(MOST_PROBLEMS..).count();
        let last = &mut problems[MOST_PROBLEMS - 1].message;
        last.push_str(&format!(" (and {more} more problems, which are not shown)"));
    }
    problems.sort_by_key(|problem| problem.span);
    problems
}

/// One missing prefix may concern every line, so only its first uses are listed.
pub(super) fn prefix_problems(parsed: &ParsedText, index: &MentionIndex) -> Vec<Problem> {
    let mut groups: FxHashMap<(&str, bool), Vec<(usize, &Problem)>> = FxHashMap::default();
    for (&item, own) in &index.problems {
        let start = parsed.span(item).start;
        for problem in own {
            groups
                .entry((&problem.message, problem.incomplete))
                .or_default()
                .push((start, problem));
        }
    }
    let mut problems = Vec::new();
    for ((_, loses_axiom), mut uses) in groups {
        uses.sort_unstable_by_key(|(start, problem)| start + problem.span.start);
        let more = uses.drain(uses.len().min(if loses_axiom { MOST_LOSSES } else { 1 })..).len();
        problems.extend(uses.iter().map(|(start, problem)| problem.moved(0, *start)));
        if let Some(last) = problems.last_mut().filter(|_| more > 0) {
            last.message += &format!(" (and {more} more like this)");
        }
    }
    problems
}
