//! Workflow commands, which GitHub Actions shows as annotations.

use owl_lsp_ide::Severity;
use owl_lsp_ide::diagnosis::Diagnosis;
use owl_lsp_ontology::FileId;
use owl_lsp_syntax::Encoding;
use tower_lsp::lsp_types::Range;

use crate::cli::escaping::{printable, without_inline_commands};
use crate::cli::input::InputFile;
use crate::cli::paths::path_in_checkout;
use crate::cli::terminal::StandardOutput;
use crate::positions;

/// An annotation has no related locations, so the steps go into its message. Hints are left out,
/// since GitHub shows only ten annotations of a kind.
pub fn print(input: &InputFile, diagnosis: &Diagnosis, out: &mut StandardOutput) {
    for diagnostic in &diagnosis.diagnostics {
        let level = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Hint => continue,
        };
        let file = property(&annotated_file(input, diagnostic.location.file));
        let Range { start, end } =
            positions::range_of(input.view(), diagnostic.location, Encoding::Utf32);
        let mut place = format!("file={file},line={},endLine={}", start.line + 1, end.line + 1);
        if start.line == end.line {
            place += &format!(",col={},endColumn={}", start.character + 1, end.character + 1);
        }
        let mut message = data(&diagnostic.message);
        for (index, related) in diagnostic.related.iter().enumerate() {
            let step =
                format!("{}. {}: {}", index + 1, input.label(related.location), related.message);
            message += &format!("%0A{}", data(&step));
        }
        out.verbatim(&format!("::{level} {place},title={}::{message}", diagnostic.code));
    }
    let summary = data(&format!("{}: {}", input.name, diagnosis.status.message));
    out.verbatim(&format!("::notice title=owl-lsp::{summary}"));
}

fn annotated_file(input: &InputFile, file: FileId) -> String {
    match input.workspace.file(file).path().and_then(path_in_checkout) {
        Some(path) => path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"),
        None => input.file_name(file),
    }
}

fn data(text: &str) -> String {
    without_inline_commands(&printable(text)).replace('%', "%25")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
