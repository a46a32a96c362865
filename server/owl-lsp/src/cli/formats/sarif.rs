//! One SARIF 2.1.0 log for all the files.

use std::collections::BTreeSet;
use std::path::Path;

use owl_lsp_ide::diagnosis::Diagnosis;
use owl_lsp_ide::{Location, Severity};
use owl_lsp_syntax::Encoding;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Range, Url};

use super::json::print_value;
use crate::cli::input::{InputFile, path_in_checkout};
use crate::cli::terminal::StandardOutput;
use crate::positions;

#[derive(Default)]
pub struct SarifLog {
    rules: BTreeSet<&'static str>,
    results: Vec<Value>,
    notifications: Vec<Value>,
    failed: bool,
}

impl SarifLog {
    pub fn add(&mut self, input: &InputFile, diagnosis: &Diagnosis) {
        for diagnostic in &diagnosis.diagnostics {
            let related = diagnostic.related.iter().enumerate().map(|(index, related)| {
                json!({
                    "id": index + 1,
                    "physicalLocation": physical(input, related.location),
                    "message": message(&related.message),
                })
            });
            self.rules.insert(diagnostic.code.as_str());
            self.results.push(json!({
                "ruleId": diagnostic.code.as_str(),
                "level": match diagnostic.severity {
                    Severity::Error => "error",
                    Severity::Warning => "warning",
                    Severity::Hint => "note",
                },
                "message": message(&diagnostic.message),
                "locations": [{"physicalLocation": physical(input, diagnostic.location)}],
                "relatedLocations": related.collect::<Vec<_>>(),
            }));
        }
        let verdict = format!("{}: {}", input.name, diagnosis.status.message);
        self.notifications.push(json!({"level": "note", "message": message(&verdict)}));
    }

    pub fn add_failure(&mut self, cause: &str) {
        self.failed = true;
        self.notifications.push(json!({"level": "error", "message": message(cause)}));
    }

    pub fn print(&self, out: &mut StandardOutput) {
        let rules: Vec<_> = self.rules.iter().map(|code| json!({"id": code})).collect();
        let run = json!({
            "tool": {"driver": {"name": "owl-lsp", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "invocations": [{"executionSuccessful": !self.failed, "toolExecutionNotifications": self.notifications}],
            "columnKind": "utf16CodeUnits",
            "results": self.results,
        });
        let schema = "https://json.schemastore.org/sarif-2.1.0.json";
        print_value(&json!({"$schema": schema, "version": "2.1.0", "runs": [run]}), out);
    }
}

/// In SARIF square brackets make a link, and braces a placeholder.
fn message(text: &str) -> Value {
    let text = text.replace('[', r"\[").replace(']', r"\]").replace('{', "{{").replace('}', "}}");
    json!({"text": text})
}

fn physical(input: &InputFile, location: Location) -> Value {
    let Range { start, end } = positions::range_of(input.view(), location, Encoding::Utf16);
    json!({
        "artifactLocation": {"uri": input.workspace.file(location.file).path().and_then(uri)},
        "region": {
            "startLine": start.line + 1,
            "startColumn": start.character + 1,
            "endLine": end.line + 1,
            "endColumn": end.character + 1,
        },
    })
}

/// Relative if it can be, since code scanning looks in the repository.
fn uri(path: &Path) -> Option<String> {
    let file = Url::from_file_path(path).ok()?;
    let Some(relative) = path_in_checkout(path) else { return Some(file.into()) };
    let segments: Vec<_> = file.path_segments()?.collect();
    let first = segments.len().checked_sub(relative.components().count())?;
    Some(segments[first..].join("/").replace(':', "%3A"))
}
