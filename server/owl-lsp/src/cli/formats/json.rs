//! One JSON object on one line for each file.

use std::io::{self, Write};

use owl_lsp_ide::diagnosis::{Diagnosis, ProjectVerdict};
use owl_lsp_ide::{Diagnostic, Location, Severity};
use owl_lsp_readers::functional;
use owl_lsp_reasoner::Report;
use owl_lsp_session::empty_classes;
use owl_lsp_syntax::Encoding;
use owl_lsp_terms::Term;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use tower_lsp::lsp_types::Range;

use crate::cli::escaping::{inline_command_marks, is_unprintable};
use crate::cli::input::InputFile;
use crate::cli::terminal::StandardOutput;
use crate::positions;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FileReport<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<String>,
    verdict: &'static str,
    complete: bool,
    message: &'a str,
    unsatisfiable: Vec<&'a str>,
    undecided: Vec<&'a str>,
    set_aside: Vec<JsonAxiom>,
    diagnostics: JsonDiagnostics<'a>,
}

/// Each is made as it is written, since there may be very many.
struct JsonDiagnostics<'a>(&'a InputFile, &'a [Diagnostic]);

impl Serialize for JsonDiagnostics<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|diagnostic| entry(self.0, diagnostic)))
    }
}

#[derive(Serialize)]
struct JsonDiagnostic<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    #[serde(flatten)]
    place: JsonLocation,
    entity: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<&'a str>,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal: Option<bool>,
    axioms: Vec<JsonAxiom>,
    related: Vec<JsonRelated<'a>>,
}

#[derive(Serialize)]
struct JsonLocation {
    file: String,
    range: Range,
}

#[derive(Serialize)]
struct JsonAxiom {
    #[serde(flatten)]
    place: Option<JsonLocation>,
    text: String,
}

#[derive(Serialize)]
struct JsonRelated<'a> {
    #[serde(flatten)]
    place: JsonLocation,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    connection: Option<&'a str>,
}

pub fn print(input: &InputFile, diagnosis: &Diagnosis, report: &Report, out: &mut StandardOutput) {
    let sorted_iris = |classes: &mut dyn Iterator<Item = _>| {
        let mut iris: Vec<_> = classes.map(|class| input.view().iri(class)).collect();
        iris.sort_unstable();
        iris
    };
    let state = diagnosis.status.state;
    let file_report = FileReport {
        file: &input.name,
        root: Some(input.view().project.root())
            .filter(|&it| it != input.file)
            .map(|it| input.file_name(it)),
        verdict: if state == ProjectVerdict::Incoherent {
            ProjectVerdict::Consistent
        } else {
            state
        }
        .as_str(),
        complete: diagnosis.status.complete,
        message: &diagnosis.status.message,
        unsatisfiable: sorted_iris(&mut empty_classes(report)),
        undecided: sorted_iris(&mut report.open.iter().copied()),
        set_aside: axioms(input, &report.set_aside),
        diagnostics: JsonDiagnostics(input, &diagnosis.diagnostics),
    };
    print_value(&file_report, out);
}

pub fn print_value(value: &impl Serialize, out: &mut StandardOutput) {
    out.streamed(|writer| write_value(value, writer));
}

fn write_value(value: &impl Serialize, writer: &mut impl Write) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(writer, PrintableJson))?)
}

/// Also escapes what JSON allows, but a terminal or a CI runner obeys.
struct PrintableJson;

impl Formatter for PrintableJson {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let mut done = 0;
        for bracket in inline_command_marks(text) {
            write_printable(&text[done..bracket], writer)?;
            writer.write_all(br"\u005b")?;
            done = bracket + 1;
        }
        write_printable(&text[done..], writer)
    }
}

fn write_printable<W: Write + ?Sized>(mut text: &str, writer: &mut W) -> io::Result<()> {
    // JSON has escaped those below the space.
    if text.bytes().fold(0, u8::max) >= 0x7f {
        while let Some((at, character)) = text.char_indices().find(|it| is_unprintable(it.1)) {
            write!(writer, "{}\\u{:04x}", &text[..at], character as u32)?;
            text = &text[at + character.len_utf8()..];
        }
    }
    writer.write_all(text.as_bytes())
}

fn place(input: &InputFile, location: Location) -> JsonLocation {
    let range = positions::range_of(input.view(), location, Encoding::Utf16);
    JsonLocation { file: input.file_name(location.file), range }
}

fn axioms(input: &InputFile, axioms: &[Term]) -> Vec<JsonAxiom> {
    let view = input.view();
    let cite = |axiom| JsonAxiom {
        place: view.locate_axiom(axiom).map(|location| place(input, location)),
        text: functional::with_full_iris(view.terms(), axiom),
    };
    view.in_reading_order(axioms).into_iter().map(cite).collect()
}

fn entry<'a>(input: &'a InputFile, diagnostic: &'a Diagnostic) -> JsonDiagnostic<'a> {
    let view = input.view();
    let justification = diagnostic.justification.as_deref();
    let related = diagnostic.related.iter().map(|related| JsonRelated {
        place: place(input, related.location),
        message: &related.message,
        connection: related.connection.as_deref(),
    });
    JsonDiagnostic {
        code: diagnostic.code.as_str(),
        severity: match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Hint => "hint",
        },
        message: &diagnostic.message,
        place: place(input, diagnostic.location),
        entity: diagnostic.entity.map(|entity| view.iri(entity)),
        root: diagnostic.root.map(|root| view.iri(root)),
        proved: justification.is_some_and(|it| it.is_proved()),
        minimal: justification.map(|it| it.is_minimal()),
        axioms: axioms(input, justification.map_or(&[], |it| it.axioms())),
        related: related.collect(),
    }
}
