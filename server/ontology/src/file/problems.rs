//! Gathers a file's problems, and cuts them down to as many as a user can take in.

use owl_lsp_syntax::{Problem, ProblemSeverity};
use rustc_hash::FxHashMap;

use super::content::IndexedText;
use super::source_map::SourceMap;

/// More problems than this would bury the first, which is the one to mend.
const MOST_PROBLEMS: usize = 200;
/// How many of the axioms that one unknown prefix makes unreadable are marked.
const MOST_LOSSES: usize = 10;

/// In the order of the text.
pub(super) fn gather(map: SourceMap, reading_problems: &[Problem]) -> Vec<Problem> {
    let mut problems = map.content.parsed.problems();
    problems.extend(prefix_problems(map.content));
    if let Some(original) = map.original {
        problems.retain(|problem| problem.incomplete);
        for problem in &mut problems {
            let item = map.content.parsed.item_at(problem.span.start);
            problem.span = item.map_or_else(|| map.header_span(), |item| map.span(item));
        }
        problems.extend(original.problems.iter().cloned());
    }
    problems.extend(reading_problems.iter().cloned());
    problems.sort_by_key(|problem| {
        (!problem.incomplete, problem.severity != ProblemSeverity::Error, problem.span)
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
fn prefix_problems(content: &IndexedText) -> Vec<Problem> {
    let mut groups: FxHashMap<(&str, bool), Vec<(usize, &Problem)>> = FxHashMap::default();
    for (&item, own) in &content.index.problems {
        let start = content.parsed.span(item).start;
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
