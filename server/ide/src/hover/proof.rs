//! The proof of the finding under the cursor, for editors that show no related locations.

use super::HoverFormat;
use crate::diagnostic::Diagnostic;
use crate::view::View;

/// Deeper cases are marked no further.
const DEEPEST: usize = 6;

pub fn section(view: View<'_>, finding: &Diagnostic, format: HoverFormat) -> String {
    let mut section = format!("{}\n", format.strong(&finding.message));
    for (index, step) in finding.related.iter().enumerate() {
        let file = view.project.file(step.location.file);
        let line = file.text().line_of(step.location.span.start) + 1;
        let place = match file.id() == view.file().id() {
            true => format!("line {line}"),
            false => format!("{}:{line}", file.name()),
        };
        // Markdown would drop an indent, or take it for code.
        let cases = "· ".repeat(step.depth.min(DEEPEST));
        let text = format.text(&format!("{cases}{} ({place})", step.message));
        section += &format!("\n{}. {text}", index + 1);
    }
    section
}
