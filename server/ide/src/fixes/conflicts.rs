//! The quick fixes of a conflict: tried repairs as edits, with titles that say what they achieve.

use owl_lsp_ontology::{File, FileId};
use owl_lsp_readers::editing::{is_editable, mirror_image};
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_render::causes::limit_met;
use owl_lsp_session::{Repair, RepairEffect, Weakening};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::changes::{Change, Editor, editor};
use crate::diagnosis::{blame, doubts};
use crate::edits::{FileEdits, QuickFix};
use crate::view::View;
use crate::words::{count, shorten};

/// Each costs a check of the whole ontology, and a longer menu helps nobody.
const MOST_SUSPECTS: usize = 10;

/// The cited axioms that edits to the user's files can take out, the likeliest culprit first.
/// Their mirror images follow, where these must go with them.
pub fn editable_axioms(
    view: View<'_>,
    conflict: &Justification,
    blamed: Option<Term>,
) -> Vec<Term> {
    let axioms = blame::suspects(view, conflict, blamed).into_iter();
    let axioms: Vec<_> =
        axioms.filter(|&axiom| can_change(view, axiom)).take(MOST_SUSPECTS).collect();
    // Tools write a disjointness or the like under both of its terms, except in functional syntax.
    let is_written_too = |&image: &Term| {
        files_with(view, image).any(|file| !file.is_functional()) && can_change(view, image)
    };
    let images = axioms.iter().filter_map(|&axiom| mirror_image(axiom, view.terms()));
    axioms.iter().copied().chain(images.filter(is_written_too)).collect()
}

/// A sentence for each cited axiom that stands in an import, where no fix reaches.
pub fn imported_axioms(view: View<'_>, conflict: &Justification) -> Vec<String> {
    let named = conflict.axioms().iter().filter_map(|&axiom| {
        let file = files_with(view, axiom).find(|file| !view.may_edit(file.id()))?;
        Some(format!("{} comes from {}", brief(view, axiom), file.name()))
    });
    named.take(MOST_SUSPECTS).collect()
}

/// The view's file comes first.
fn files_with(view: View<'_>, axiom: Term) -> impl Iterator<Item = &File> {
    let files = [view.file()].into_iter().chain(view.project.other_files());
    files.filter(move |file| file.items_of(axiom).next().is_some())
}

fn can_change(view: View<'_>, axiom: Term) -> bool {
    files_with(view, axiom).all(|file| view.may_edit(file.id()) && is_editable(file.syntax()))
}

fn brief(view: View<'_>, term: Term) -> String {
    shorten(&view.mention(term), 100)
}

pub fn repair_fixes(view: View<'_>, report: &Report, repairs: &[Repair]) -> Vec<QuickFix> {
    let (certain, mut editors) = (doubts::left_out(view, report).is_none(), FxHashMap::default());
    let fix = |repair: &Repair| {
        let (own, other_files): (Vec<_>, _) = edits(view, repair, &mut editors)?
            .into_iter()
            .partition(|it| it.file == view.file().id());
        let title =
            format!("{}: {}", action(view, repair)?, describe(repair.effect, report, certain));
        let edits = own.into_iter().flat_map(|it| it.replacements).collect();
        Some(QuickFix { title, edits, other_files, preferred: repair.effect.mends() })
    };
    let mut fixes: Vec<_> = repairs.iter().filter_map(fix).collect();
    fixes.iter_mut().skip(1).for_each(|fix| fix.preferred = false);
    fixes
}

/// `None` unless the repair can be made wherever its axiom stands, since only that was tried.
fn edits<'a>(
    view: View<'a>,
    repair: &Repair,
    editors: &mut FxHashMap<FileId, Option<Editor<'a>>>,
) -> Option<Vec<FileEdits>> {
    let axioms = || [repair.axiom].into_iter().chain(repair.mirror_image);
    axioms().all(|axiom| can_change(view, axiom)).then_some(())?;
    let change = |item| match repair.weakening.applied_to(repair.axiom, view.terms()) {
        Some(weaker) => Change::ReplaceInPlace(item, weaker),
        None => Change::CommentOut(item),
    };
    let mut all = Vec::new();
    for file in view.project.each_file() {
        let changes: Vec<_> = axioms().flat_map(|axiom| file.items_of(axiom)).map(change).collect();
        if !changes.is_empty() {
            let editor =
                editors.entry(file.id()).or_insert_with(|| editor(view.project, file).ok());
            all.push(FileEdits {
                file: file.id(),
                replacements: editor.as_ref()?.edits(&changes).ok()?,
            });
        }
    }
    Some(all)
}

/// What it does, and where.
fn action(view: View<'_>, repair: &Repair) -> Option<String> {
    let axioms = || [repair.axiom].into_iter().chain(repair.mirror_image);
    let place = |file: &File| {
        let item = axioms().find_map(|axiom| file.items_of(axiom).next())?;
        let line = file.text().line_of(file.span(item).start) + 1;
        Some(match file.id() == view.file().id() {
            true => format!("line {line}"),
            false => format!("line {line} of {}", file.name()),
        })
    };
    let files = [view.file()].into_iter().chain(view.project.other_files());
    let places =
        Some(Vec::from_iter(files.filter_map(place)).join(", ")).filter(|it| !it.is_empty())?;
    let axiom = brief(view, repair.axiom);
    Some(match repair.weakening {
        Weakening::Remove => format!("Comment out {axiom} ({places})"),
        Weakening::Drop { list, index } => {
            let part = brief(view, *view.terms().applied(list)?.1.get(index)?);
            format!("Drop {part} from {axiom} ({places})")
        }
    })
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
