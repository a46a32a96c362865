//! A file's problems, with one entry for each cause.

use owl_lsp_syntax::{Problem, ProblemKind, ProblemSeverity};
use rustc_hash::FxHashMap;

use super::context::ReadContext;

/// Further problems are only counted, so that memory does not grow with a file of nothing but faults.
const MOST_KEPT: usize = 10_000;
const MOST_LOGGED: usize = 100_000;

#[derive(Default)]
pub struct Problems {
    kept: Vec<CountedProblem>,
    by_cause: FxHashMap<Cause, usize>,
    /// The worst of those that were not kept, with their number.
    overflow: Option<CountedProblem>,
    /// Each as it was added, so that those of a part of the text can be replaced.
    log: Option<Vec<LoggedProblem>>,
}

pub struct LoggedProblem {
    pub problem: Problem,
    cause: Option<Cause>,
}

struct CountedProblem {
    first: Problem,
    more: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cause {
    kind: ProblemKind,
    is_incomplete: bool,
    name: String,
}

impl Problems {
    /// With a log, if the text is going to be edited.
    pub fn for_reading(context: &ReadContext) -> Problems {
        Problems { log: context.expects_edits().then(Vec::new), ..Problems::default() }
    }

    /// A fault that must be mended where it stands.
    pub fn add(&mut self, problem: Problem) {
        self.write_to_log(None, &problem);
        self.keep(problem);
    }

    fn write_to_log(&mut self, cause: Option<&Cause>, problem: &Problem) {
        // A limit may be one on the whole text, which no part of it shows.
        self.log.take_if(|log| log.len() == MOST_LOGGED || problem.kind == ProblemKind::Limit);
        if let Some(log) = &mut self.log {
            log.push(LoggedProblem { problem: problem.clone(), cause: cause.cloned() });
        }
    }

    fn keep(&mut self, problem: Problem) {
        if self.kept.len() < MOST_KEPT {
            return self.kept.push(CountedProblem { first: problem, more: 0 });
        }
        let rank = |it: &Problem| {
            (it.kind == ProblemKind::Limit, it.incomplete, it.severity == ProblemSeverity::Error)
        };
        match &mut self.overflow {
            None => self.overflow = Some(CountedProblem { first: problem, more: 0 }),
            Some(overflow) => {
                overflow.more += 1;
                if rank(&problem) > rank(&overflow.first) {
                    overflow.first = problem;
                }
            }
        }
    }

    /// One of perhaps many symptoms of `cause`. Only the first in the text is shown, with a count.
    pub fn add_once(&mut self, cause: &str, problem: Problem) {
        let cause =
            Cause { kind: problem.kind, is_incomplete: problem.incomplete, name: cause.to_owned() };
        self.write_to_log(Some(&cause), &problem);
        self.count(&cause, &problem);
    }

    fn count(&mut self, cause: &Cause, problem: &Problem) {
        let Some(&at) = self.by_cause.get(cause) else {
            if self.kept.len() < MOST_KEPT {
                self.by_cause.insert(cause.clone(), self.kept.len());
            }
            return self.keep(problem.clone());
        };
        let counted = &mut self.kept[at];
        counted.more += 1;
        if problem.span < counted.first.span {
            counted.first = problem.clone();
        }
    }

    /// A slip of syntax stands alone. What is well formed but has no meaning has one cause wherever
    /// the message is the same.
    pub fn add_by_kind(&mut self, problem: Problem) {
        match problem.kind {
            ProblemKind::UnmappedContent => self.add_once(&problem.message.clone(), problem),
            _ => self.add(problem),
        }
    }

    /// A fault that cost only an annotation. Without a `cause`, its message stands for one.
    pub fn add_for_annotation(&mut self, cause: Option<&str>, problem: Problem) {
        let cause = format!("{}, in an annotation", cause.unwrap_or(&problem.message));
        self.add_once(&cause, problem.costing_an_annotation());
    }

    /// Whether any of them leaves the verdict open.
    pub fn any_incomplete(&self) -> bool {
        self.kept.iter().chain(&self.overflow).any(|it| it.first.incomplete)
    }

    /// Where those of the log start that leave the verdict open.
    pub(crate) fn incomplete_offsets(&self) -> impl Iterator<Item = u32> {
        let incomplete = self.log.iter().flatten().filter(|it| it.problem.incomplete);
        incomplete.map(|it| it.problem.span.start as u32)
    }

    /// `None` if there is no log, or it was given up.
    pub(crate) fn take_log(&mut self) -> Option<Vec<LoggedProblem>> {
        self.log.take()
    }

    /// As `into_vec`. `None` if they are so many that the order of the log would matter.
    pub(crate) fn from_log(log: &[LoggedProblem]) -> Option<Vec<Problem>> {
        let mut problems = Problems::default();
        for LoggedProblem { problem, cause } in log {
            match cause {
                Some(cause) => problems.count(cause, problem),
                None => problems.keep(problem.clone()),
            }
        }
        problems.overflow.is_none().then(|| problems.into_vec())
    }

    /// In the order of the text.
    pub fn into_vec(self) -> Vec<Problem> {
        let with_count = |CountedProblem { mut first, more }, others: &str| {
            if more > 0 {
                first.message += &format!(" (and {more} more {others})");
            }
            first
        };
        let kept = self.kept.into_iter().map(|it| with_count(it, "like this"));
        let overflow = self.overflow.map(|it| with_count(it, "problems, which are not shown"));
        let mut problems: Vec<Problem> = kept.chain(overflow).collect();
        problems.sort_by_key(|problem| problem.span);
        problems
    }
}
