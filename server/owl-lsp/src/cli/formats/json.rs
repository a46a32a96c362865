//! One JSON object on one line for each file.

use std::io::{self, Write};

use owl_lsp_ide::diagnostics::{Diagnosis, State};
use owl_lsp_ide::inference::empty_classes;
use owl_lsp_ide::{Diagnostic, Location, Severity};
use owl_lsp_ontology::{Encoding, Term};
use owl_lsp_reasoner::Report;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use tower_lsp::lsp_types::Range;

use crate::cli::input::Input;
use crate::cli::terminal::{Output, is_unprintable};
use crate::places;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FileReport<'a> {
    file: &'a str,
    verdict: &'static str,
    complete: bool,
    message: &'a str,
    unsatisfiable: Vec<&'a str>,
    undecided: Vec<&'a str>,
    set_aside: Vec<Axiom>,
    diagnostics: Entries<'a>,
}

/// Each is made as it is written, since there may be hundreds of thousands.
struct Entries<'a>(&'a Input, &'a [Diagnostic]);

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|diagnostic| entry(self.0, diagnostic)))
    }
}

#[derive(Serialize)]
struct Entry<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    #[serde(flatten)]
    place: Place,
    entity: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<&'a str>,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal: Option<bool>,
    axioms: Vec<Axiom>,
    related: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Place {
    file: String,
    range: Range,
}

#[derive(Serialize)]
struct Axiom {
    #[serde(flatten)]
    place: Option<Place>,
    text: String,
}

#[derive(Serialize)]
struct Step<'a> {
    #[serde(flatten)]
    place: Place,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    connection: Option<&'a str>,
}

pub fn print(input: &Input, diagnosis: &Diagnosis, report: &Report, out: &mut Output) {
    let sorted_iris = |classes: &mut dyn Iterator<Item = _>| {
        let mut iris: Vec<_> = classes.map(|class| input.view().iri(class)).collect();
        iris.sort_unstable();
        iris
    };
    let state = diagnosis.status.state;
    let file_report = FileReport {
        file: &input.name,
        verdict: if state == State::Incoherent { State::Consistent } else { state }.as_str(),
        complete: diagnosis.status.complete,
        message: &diagnosis.status.message,
        unsatisfiable: sorted_iris(&mut empty_classes(report)),
        undecided: sorted_iris(&mut report.open.iter().copied()),
        set_aside: axioms(input, &report.set_aside),
        diagnostics: Entries(input, &diagnosis.diagnostics),
    };
    print_value(&file_report, out);
}

pub fn print_value(value: &impl Serialize, out: &mut Output) {
    out.streamed(|writer| {
        Ok(value.serialize(&mut serde_json::Serializer::with_formatter(writer, Printable))?)
    });
}

/// Also escapes the control characters that JSON allows but a terminal obeys.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        // JSON has escaped those below the space.
        if text.bytes().fold(0, u8::max) >= 0x7f {
            while let Some((at, character)) = text.char_indices().find(|it| is_unprintable(it.1)) {
                write!(writer, "{}\\u{:04x}", &text[..at], character as u32)?;
                text = &text[at + character.len_utf8()..];
            }
        }
        writer.write_all(text.as_bytes())
    }
}

fn place(input: &Input, location: Location) -> Place {
    let range = places::range_of(input.view(), location, Encoding::Utf16);
    Place { file: input.file_name(location.file), range }
}

fn axioms(input: &Input, axioms: &[Term]) -> Vec<Axiom> {
    let view = input.view();
    let cite = |axiom| Axiom {
        place: view.locate_axiom(axiom).map(|location| place(input, location)),
        text: view.terms().functional(axiom),
    };
    view.in_reading_order(axioms).into_iter().map(cite).collect()
}

fn entry<'a>(input: &'a Input, diagnostic: &'a Diagnostic) -> Entry<'a> {
    let view = input.view();
    let explanation = diagnostic.explanation.as_deref();
    let related = diagnostic.related.iter().map(|related| Step {
        place: place(input, related.location),
        message: &related.message,
        connection: related.connection.as_deref(),
    });
    Entry {
        code: diagnostic.code,
        severity: match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Hint => "hint",
        },
        message: &diagnostic.message,
        place: place(input, diagnostic.location),
        entity: diagnostic.entity.map(|entity| view.iri(entity)),
        root: diagnostic.root.map(|root| view.iri(root)),
        proved: explanation.is_some_and(|it| it.proved()),
        minimal: explanation.map(|it| it.minimal),
        axioms: axioms(input, explanation.map_or(&[], |it| &it.axioms)),
        related: related.collect(),
    }
}
