//! The quick fixes of a conflict: tried repairs as edits, with titles that say what they achieve.

use owl_lsp_ontology::FileId;
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_render::causes::limit_met;
use owl_lsp_session::{Repair, RepairEffect, Weakening};
use owl_lsp_syntax::{ItemId, Span};
use owl_lsp_terms::Term;

use crate::diagnosis::{blame, doubts};
use crate::edits::{QuickFix, Replacement, comment_out, only_operand};
use crate::view::View;
use crate::words::{count, shorten};

/// Each costs a check of the whole ontology, and a longer menu helps nobody.
const MOST_SUSPECTS: usize = 10;

/// The cited axioms that an edit to the view's file can take out, the likeliest culprit first.
pub fn editable_axioms(
    view: View<'_>,
    conflict: &Justification,
    blamed: Option<Term>,
) -> Vec<Term> {
    let axioms = blame::suspects(view, conflict, blamed).into_iter();
    axioms.filter(|&axiom| is_editable(view, axiom)).take(MOST_SUSPECTS).collect()
}

/// A sentence for each cited axiom that stands in an import, where no fix reaches.
pub fn imported_axioms(view: View<'_>, conflict: &Justification) -> Vec<String> {
    let named = conflict.axioms().iter().filter_map(|&axiom| {
        let file = view.project.file(importer(view, axiom)?);
        Some(format!("{} comes from {}", brief(view, axiom), file.name()))
    });
    named.take(MOST_SUSPECTS).collect()
}

fn importer(view: View<'_>, axiom: Term) -> Option<FileId> {
    let mut files = view.project.occurrences(axiom).map(|(file, _)| file);
    files.find(|&file| file != view.file().id())
}

fn is_editable(view: View<'_>, axiom: Term) -> bool {
    view.file().is_functional() && importer(view, axiom).is_none()
}

fn brief(view: View<'_>, term: Term) -> String {
    shorten(&view.mention(term), 100)
}

pub fn repair_fixes(view: View<'_>, report: &Report, repairs: &[Repair]) -> Vec<QuickFix> {
    let certain = doubts::left_out(view, report).is_none();
    let editable = repairs.iter().filter(|repair| is_editable(view, repair.axiom));
    let mut fixes: Vec<_> =
        editable.filter_map(|repair| fix(view, report, repair, certain)).collect();
    fixes.iter_mut().skip(1).for_each(|fix| fix.preferred = false);
    fixes
}

fn fix(view: View<'_>, report: &Report, repair: &Repair, certain: bool) -> Option<QuickFix> {
    let file = view.file();
    let items = file.items_of(repair.axiom);
    let axiom = brief(view, repair.axiom);
    let (action, edits) = match repair.weakening {
        Weakening::Remove => {
            let edits = items.map(|item| comment_out(file.text(), file.span(item)));
            (format!("Comment out {axiom}"), edits.collect())
        }
        Weakening::Drop { list, index } => {
            let part = brief(view, *view.terms().applied(list)?.1.get(index)?);
            let edits = items.map(|item| drop_argument(view, item, list, index));
            (format!("Drop {part} from {axiom}"), edits.collect::<Option<Vec<_>>>()?)
        }
    };
    let line = file.text().line_of(file.span(file.items_of(repair.axiom).next()?).start) + 1;
    let title = format!("{action} (line {line}): {}", describe(repair.effect, report, certain));
    Some(QuickFix { title, edits, preferred: repair.effect.mends() })
}

fn describe(effect: RepairEffect, report: &Report, certain: bool) -> String {
    let (mended, conflicts_left) = match effect {
        RepairEffect::AnotherRemains => return "another conflict remains".into(),
        RepairEffect::Undecided(cause) => {
            let why = if cause.is_cut_short() { " in time".into() } else { limit_met(cause) };
            return format!("its effect could not be decided{why}");
        }
        RepairEffect::MendsInconsistency { conflicts_left } => {
            ("the inconsistency".into(), conflicts_left)
        }
        RepairEffect::MendsClasses { classes, conflicts_left } => {
            let classes = count(classes, "class", "classes");
            match report.set_aside.is_empty() {
                true => (classes, conflicts_left),
                false => (format!("{classes}, the inconsistency aside"), 0),
            }
        }
    };
    let mut title = format!("mends {mended}");
    if !certain {
        title += " as far as can be checked";
    }
    if conflicts_left > 0 {
        // How the rest is split into errors depends on which proofs are found, so no number is
        // promised.
        title += ", but other errors remain";
    }
    title
}

fn drop_argument(view: View<'_>, item: ItemId, list: Term, index: usize) -> Option<Replacement> {
    let (file, text) = (view.file(), view.file().text());
    let is_axiom = file.axiom(item) == Some(list);
    let arguments = file.argument_spans(item, list);
    // The trial changed every occurrence, and counted arguments as the grammar does.
    if !is_axiom && file.spans_of(item, list).len() != 1
        || arguments.len() != view.terms().applied(list)?.1.len()
    {
        return None;
    }
    if arguments.len() == 2 {
        let whole = file.span_of(item, list);
        return Some(Replacement::new(whole, only_operand(text, whole, arguments[1 - index])));
    }
    let argument = arguments[index];
    let gap = match index.checked_sub(1) {
        Some(previous) => Span { start: arguments[previous].end, end: argument.start },
        None => Span { start: argument.end, end: arguments[1].start },
    };
    let span = match text.slice(gap).trim().is_empty() {
        true => Span { start: gap.start.min(argument.start), end: gap.end.max(argument.end) },
        false => argument,
    };
    // Neighbours that touched the argument must not run together.
    let touching = index > 0 && arguments.get(index + 1).is_some_and(|next| next.start == span.end);
    Some(Replacement::new(span, if touching { " " } else { "" }))
}

#[cfg(test)]
mod tests {
    use owl_lsp_matrix::{Interrupted, Limit};

    use super::*;

    #[test]
    fn time_is_blamed_only_if_it_ran_out() {
        let ending = |cause: Interrupted| {
            describe(RepairEffect::Undecided(cause.into()), &Report::default(), true)
        };
        assert_eq!(ending(Interrupted::OutOfTime), "its effect could not be decided in time");
        assert_eq!(
            ending(Interrupted::AtLimit(Limit::Facts)),
            "its effect could not be decided (it met the limit on the facts in one model)"
        );
    }
}
