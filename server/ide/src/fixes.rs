//! Tried repairs as edits to the text, with titles that say what they achieve.

use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{ItemId, Span, Text};
use owl_lsp_terms::Term;

use crate::diagnostics::{Status, suspects};
use crate::inference::{Change, Effect, Repair};
use crate::view::{View, count, shorten};

/// Each costs a check of the whole ontology, and a longer menu helps nobody.
const MOST_SUSPECTS: usize = 10;

/// Edits to the root file. They do not overlap.
#[derive(Clone, Debug)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<(Span, String)>,
    pub preferred: bool,
}

/// The cited axioms that an edit to the root file can take out, the likeliest culprit first.
pub fn editable_axioms(view: View<'_>, conflict: &Justification) -> Vec<Term> {
    let axioms = suspects(view, conflict).into_iter().map(|(axiom, _)| axiom);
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

fn importer(view: View<'_>, axiom: Term) -> Option<owl_lsp_ontology::FileId> {
    let mut files = view.project.occurrences(axiom).map(|(file, _)| file);
    files.find(|&file| file != view.project.root())
}

fn is_editable(view: View<'_>, axiom: Term) -> bool {
    view.root().is_functional() && importer(view, axiom).is_none()
}

fn brief(view: View<'_>, term: Term) -> String {
    shorten(&view.mention(term), 100)
}

pub fn repair_fixes(view: View<'_>, report: &Report, repairs: &[Repair]) -> Vec<Fix> {
    let certain = Status::left_out(view, report).is_none();
    let editable = repairs.iter().filter(|repair| is_editable(view, repair.axiom));
    let mut fixes: Vec<_> =
        editable.filter_map(|repair| fix(view, report, repair, certain)).collect();
    fixes.iter_mut().skip(1).for_each(|fix| fix.preferred = false);
    fixes
}

fn fix(view: View<'_>, report: &Report, repair: &Repair, certain: bool) -> Option<Fix> {
    let root = view.root();
    let items = root.items_of(repair.axiom);
    let axiom = brief(view, repair.axiom);
    let (action, edits) = match repair.change {
        Change::Remove => {
            let edits = items.map(|item| comment_out(root.text(), root.span(item)));
            (format!("Comment out {axiom}"), edits.collect())
        }
        Change::Drop { list, index } => {
            let part = brief(view, *view.terms().applied(list)?.1.get(index)?);
            let edits = items.map(|item| drop_argument(view, item, list, index));
            (format!("Drop {part} from {axiom}"), edits.collect::<Option<Vec<_>>>()?)
        }
    };
    let line = root.text().line_of(root.span(root.items_of(repair.axiom).next()?).start) + 1;
    let title = format!("{action} (line {line}): {}", describe(repair.effect, report, certain));
    Some(Fix { title, edits, preferred: repair.effect.mends() })
}

fn describe(effect: Effect, report: &Report, certain: bool) -> String {
    let (mended, conflicts_left) = match effect {
        Effect::AnotherRemains => return "another conflict remains".into(),
        Effect::Undecided => return "its effect could not be decided in time".into(),
        Effect::MendsInconsistency { conflicts_left } => {
            ("the inconsistency".into(), conflicts_left)
        }
        Effect::MendsClasses { classes, conflicts_left } => {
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
        // How the rest is split into errors depends on which proofs are found, so no number is promised.
        title += ", but other errors remain";
    }
    title
}

fn comment_out(text: &Text, span: Span) -> (Span, String) {
    let mut commented = String::from("# ");
    let written = text.slice(span);
    let mut characters = written.chars().peekable();
    while let Some(character) = characters.next() {
        commented.push(character);
        if character == '\n' || character == '\r' && characters.peek() != Some(&'\n') {
            commented.push_str("# ");
        }
    }
    let line_end = text.line_span(text.line_of(span.end)).end.max(span.end);
    let rest = text.slice(Span { start: span.end, end: line_end });
    if !rest.trim().is_empty() && !rest.trim_start().starts_with('#') {
        commented.push_str(text.line_break());
    }
    (span, commented)
}

/// What is left of `whole` when only `operand` and the comments around it are kept.
pub(crate) fn only_operand(text: &Text, whole: Span, operand: Span) -> String {
    let comments = |start, end| {
        let stretch = text.slice(Span::new(start, end));
        let (mut lexer, mut kept, mut gap_start) = (Lexer::new(&stretch, 0), String::new(), 0);
        loop {
            let token = lexer.token();
            let gap = &stretch[gap_start..token.span.start];
            if gap.contains('#') {
                kept.extend([if gap.starts_with('#') { " " } else { "" }, gap]);
            }
            if token.kind == TokenKind::End {
                return kept;
            }
            gap_start = token.span.end;
        }
    };
    let (before, after) = (comments(whole.start, operand.start), comments(operand.end, whole.end));
    format!("{before}{}{after}", text.slice(operand))
}

fn drop_argument(view: View<'_>, item: ItemId, list: Term, index: usize) -> Option<(Span, String)> {
    let (root, text) = (view.root(), view.root().text());
    let is_axiom = root.axiom(item) == Some(list);
    let arguments = root.argument_spans(item, list);
    // The trial changed every occurrence, and counted arguments as the grammar does.
    if !is_axiom && root.spans_of(item, list).len() != 1
        || arguments.len() != view.terms().applied(list)?.1.len()
    {
        return None;
    }
    if arguments.len() == 2 {
        let whole = root.span_of(item, list);
        return Some((whole, only_operand(text, whole, arguments[1 - index])));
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
    Some((span, if touching { " ".into() } else { String::new() }))
}
