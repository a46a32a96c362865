//! Diagnostics with source excerpts, as a compiler prints them.

use std::collections::BTreeMap;

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use owl_lsp_ide::diagnosis::Diagnosis;
use owl_lsp_ide::{Diagnostic, DiagnosticCode, Location, Severity, count};
use owl_lsp_ontology::FileId;
use owl_lsp_render::text::with_commas;
use owl_lsp_syntax::{Encoding, Span};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cli::escaping::{is_unprintable, printable};
use crate::cli::input::InputFile;
use crate::cli::terminal::{StandardOutput, remark};

const MOST_EXCERPT_LINES: usize = 6;
const MOST_EXCERPT_BYTES: usize = 8000;
/// Of a code that may abound. The summary counts the rest.
const MOST_EXAMPLES: usize = 3;

/// Prints each diagnostic once, as soon as it can no longer change.
#[derive(Default)]
pub struct DiagnosticPrinter {
    printed: FxHashSet<PrintedDiagnostic>,
    /// How many conflicts were last told of while the check went on.
    announced: usize,
}

#[derive(PartialEq, Eq, Hash)]
struct PrintedDiagnostic {
    code: DiagnosticCode,
    file: FileId,
    start: usize,
    entity: Option<Term>,
    message: String,
}

impl DiagnosticPrinter {
    /// While the check goes on. A further conflict may move the errors or make one of them, so these
    /// wait, and a note tells what there is so far.
    pub fn print_interim(
        &mut self,
        input: &InputFile,
        diagnostics: &[Diagnostic],
        out: &mut StandardOutput,
    ) {
        const MOST_NAMED: usize = 10;
        let (conflicts, settled): (Vec<_>, Vec<_>) =
            diagnostics.iter().cloned().partition(|it| it.is_conflict() || it.follows.is_some());
        self.print_new(input, &settled, out);
        if conflicts.len() > std::mem::replace(&mut self.announced, conflicts.len()) {
            let classes: Vec<Term> = conflicts.iter().filter_map(|it| it.entity).collect();
            let found = match classes.len() {
                empty if empty < conflicts.len() => "the ontology is inconsistent".to_owned(),
                1 => format!("{} is empty", input.view().mention(classes[0])),
                _ => format!("{} are empty", input.view().mention_some(&classes, MOST_NAMED)),
            };
            remark(&format!(
                "note: {found}; the errors follow when the check of {} ends",
                input.name
            ));
        }
    }

    pub fn print_new(
        &mut self,
        input: &InputFile,
        diagnostics: &[Diagnostic],
        out: &mut StandardOutput,
    ) {
        let mut is_new = |diagnostic: &Diagnostic| {
            let Diagnostic { code, location, entity, .. } = *diagnostic;
            let message = diagnostic.message.clone();
            let (file, start) = (location.file, location.span.start);
            self.printed.insert(PrintedDiagnostic { code, file, start, entity, message })
        };
        let mut examples = BTreeMap::<DiagnosticCode, usize>::new();
        let is_due = |diagnostic: &Diagnostic| {
            let alike = examples.entry(diagnostic.code).or_default();
            *alike += usize::from(is_abridged(diagnostic));
            *alike <= MOST_EXAMPLES && is_new(diagnostic)
        };
        print_diagnostics(input, diagnostics, is_due, out);
        out.flush();
    }
}

fn is_abridged(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity != Severity::Error && diagnostic.code.may_abound()
}

fn print_left_out(diagnostics: &[Diagnostic], out: &mut StandardOutput) {
    let mut totals = BTreeMap::<DiagnosticCode, usize>::new();
    for diagnostic in diagnostics.iter().filter(|it| is_abridged(it)) {
        *totals.entry(diagnostic.code).or_default() += 1;
    }
    totals.retain(|_, &mut total| total > MOST_EXAMPLES);
    let more = |(code, total)| format!("{} more {code}", with_commas(total - MOST_EXAMPLES));
    let parts: Vec<_> = totals.into_iter().map(more).collect();
    if !parts.is_empty() {
        out.line(&format!("note: not shown: {}; `--format json` lists all", parts.join(", ")));
    }
}

/// Hints are not printed one by one: their classes are listed under the error that empties them.
fn print_diagnostics(
    input: &InputFile,
    diagnostics: &[Diagnostic],
    mut is_new: impl FnMut(&Diagnostic) -> bool,
    out: &mut StandardOutput,
) {
    let mut hints: FxHashMap<_, Vec<&Diagnostic>> = FxHashMap::default();
    for hint in diagnostics {
        hint.follows
            .into_iter()
            .for_each(|it| hints.entry((it, hint.root)).or_default().push(hint));
    }
    let renderer = if out.colours { Renderer::styled() } else { Renderer::plain() };
    for diagnostic in diagnostics.iter().filter(|it| it.follows.is_none() && is_new(it)) {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Hint => Level::NOTE,
        };
        let title =
            level.primary_title(printable(&diagnostic.message)).id(diagnostic.code.as_str());
        out.lines(&renderer.render(&[title.element(excerpt(input, diagnostic.location))]));

        let rows = diagnostic.related.iter().map(|related| StepRow {
            place: input.label(related.location),
            depth: related.depth,
            text: &related.message,
            connection: related.connection.as_deref(),
        });
        print_rows(&rows.collect::<Vec<_>>(), diagnostic.justification.is_some(), out);
        if diagnostic.is_conflict() {
            let own = hints.remove(&(diagnostic.location, diagnostic.entity));
            print_hints(input, &own.unwrap_or_default(), out);
        }
        out.line("");
    }
}

fn print_hints(input: &InputFile, hints: &[&Diagnostic], out: &mut StandardOutput) {
    const NAMES_IN_A_LINE: usize = 10;
    for (heading, has_proof) in
        [("also empty, each by a conflict of its own", true), ("also empty", false)]
    {
        let alike = hints.iter().filter(|hint| hint.justification.is_some() == has_proof);
        let classes: Vec<Term> = alike.filter_map(|hint| hint.entity).collect();
        for line in classes.chunks(NAMES_IN_A_LINE) {
            out.line(&format!("  = {heading}: {}", input.view().mention_some(line, line.len())));
        }
    }
    let inconsistencies = hints.iter().filter(|hint| hint.entity.is_none()).count();
    if inconsistencies > 0 {
        let more = count(inconsistencies, "more inconsistency", "more inconsistencies");
        out.line(&format!("  = {more}: `owl-lsp explain` shows each"));
    }
}

pub fn print_summary(input: &InputFile, diagnosis: &Diagnosis, out: &mut StandardOutput) {
    print_left_out(&diagnosis.diagnostics, out);
    let tally = |severity, one, many| {
        let number = diagnosis.diagnostics.iter().filter(|it| it.severity == severity).count();
        if number > 0 { format!("; {}", count(number, one, many)) } else { String::new() }
    };
    let errors = tally(Severity::Error, "error", "errors");
    let warnings = tally(Severity::Warning, "warning", "warnings");
    out.line(&format!("{}: {}{errors}{warnings}", input.name, diagnosis.status.message));
}

fn excerpt(input: &InputFile, location: Location) -> Element<'static> {
    let text = input.workspace.file(location.file).text();
    let path = printable(&input.file_name(location.file)).into_owned();
    let first = text.line_of(location.span.start);
    let last = text.line_of(location.span.end).min(first + MOST_EXCERPT_LINES - 1);
    let lines = Span { start: text.line_span(first).start, end: text.line_span(last).end };
    if lines.end - lines.start > MOST_EXCERPT_BYTES {
        let column = text.position(location.span.start, Encoding::Utf32).character as usize;
        return Origin::path(path).line(first + 1).char_column(column + 1).into();
    }
    let within = |offset: usize| offset.min(lines.end) - lines.start;
    let marked =
        AnnotationKind::Primary.span(within(location.span.start)..within(location.span.end));
    let source = harmless(&text.slice(lines));
    Snippet::source(source).path(path).line_start(first + 1).annotation(marked).into()
}

/// Keeps every byte offset. The renderer itself makes the ASCII control characters visible.
fn harmless(source: &str) -> String {
    let mut kept = String::with_capacity(source.len());
    for (offset, character) in source.char_indices() {
        if character == '\r' && !source[offset..].starts_with("\r\n") {
            kept.push('\n');
        } else if is_unprintable(character) && !character.is_ascii() {
            kept.push(if character.len_utf8() == 2 { '¿' } else { char::REPLACEMENT_CHARACTER });
        } else {
            kept.push(character);
        }
    }
    kept
}

/// A step of a proof, or another related place.
pub struct StepRow<'a> {
    pub place: String,
    pub depth: usize,
    pub text: &'a str,
    pub connection: Option<&'a str>,
}

pub fn print_rows(rows: &[StepRow<'_>], numbered: bool, out: &mut StandardOutput) {
    /// One long step must not push every connection off the screen.
    const WIDEST_COLUMN: usize = 60;
    const DEEPEST: usize = 12;
    let indented =
        |row: &StepRow<'_>| format!("{}{}", "  ".repeat(row.depth.min(DEEPEST)), row.text);
    let place_width = rows.iter().map(|row| row.place.chars().count()).max().unwrap_or(0);
    let text_widths = rows.iter().map(|row| indented(row).chars().count());
    let text_width = text_widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    let number_width = rows.len().to_string().len();
    for (index, row) in rows.iter().enumerate() {
        let number = if numbered { format!("{:number_width$}.", index + 1) } else { "=".into() };
        let (text, connection) = (indented(row), row.connection.unwrap_or(""));
        let line =
            format!("  {number} {:place_width$}  {text:text_width$}  {connection}", row.place);
        out.line(line.trim_end());
    }
}
