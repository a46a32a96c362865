//! Sources that show their expected diagnostics under the text.
//!
//! ```text
//! SubClassOf(:A :B)
//! #             ^^ code: the message
//! #             -> zoo.ofn:5 :B: the message of a related location
//! ```
//!
//! Carets that start in the first column have no `#` before them. Line numbers do not count the
//! annotations.

use owl_lsp_syntax::Span;

use super::Fixture;

/// Asserts that the source has exactly the diagnostics that it shows. `in_project` makes a project
/// of an ontology's body, and the one without the annotations is returned.
#[track_caller]
pub fn check(in_project: fn(&str) -> Fixture, annotated: &str) -> Fixture {
    let annotated = annotated.trim_matches('\n');
    let plain: Vec<_> = annotated.lines().filter(|line| !is_annotation(line)).collect();
    let fixture = in_project(&plain.join("\n"));
    let (found, expected) = (annotate(&fixture), in_project(annotated).text());
    assert!(found == expected, "expected:\n{expected}\nfound:\n{found}");
    fixture
}

fn is_annotation(line: &str) -> bool {
    let rest = line.trim_start_matches(['#', ' ']);
    rest.starts_with('^') || rest.starts_with("-> ")
}

fn annotate(fixture: &Fixture) -> String {
    let (text, diagnostics) = (fixture.view().file().text(), fixture.diagnostics());
    let mut annotated = String::new();
    for (number, line) in fixture.text().lines().enumerate() {
        annotated += &format!("{line}\n");
        for diagnostic in
            diagnostics.iter().filter(|it| text.line_of(it.location.span.start) == number)
        {
            let span = diagnostic.location.span;
            let column =
                fixture.at(Span::new(text.line_span(number).start, span.start)).chars().count();
            let margin = format!("{:column$.column$}", "#");
            let carets = "^".repeat(fixture.at(span).chars().count().max(1));
            annotated += &format!("{margin}{carets} {}: {}\n", diagnostic.code, diagnostic.message);
            for related in &diagnostic.related {
                annotated += &format!(
                    "{margin}-> {}: {}\n",
                    fixture.show(related.location),
                    related.message
                );
            }
        }
    }
    annotated
}
