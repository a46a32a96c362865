//! One SARIF 2.1.0 log for all the files.

use std::collections::BTreeSet;
use std::path::Path;

use owl_lsp_ide::diagnosis::Diagnosis;
use owl_lsp_ide::{Diagnostic, Location, Severity, count};
use owl_lsp_syntax::Encoding;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Range, Url};

use super::json::print_value;
use crate::cli::input::InputFile;
use crate::cli::paths::path_in_checkout;
use crate::cli::terminal::{StandardOutput, remark};
use crate::positions;

/// GitHub refuses a run with more results, or a result with more locations.
const MOST_RESULTS: usize = 25_000;
const MOST_LOCATIONS: usize = 1000;

/// The gravest first.
const LEVELS: [(Severity, &str); 3] =
    [(Severity::Error, "error"), (Severity::Warning, "warning"), (Severity::Hint, "note")];

#[derive(Default)]
pub struct SarifLog {
    rules: BTreeSet<&'static str>,
    /// Those that may still be among the gravest, each with its index in `LEVELS`.
    results: Vec<(usize, Value)>,
    /// How many diagnostics there are at each of `LEVELS`.
    totals: [usize; 3],
    notifications: Vec<Value>,
    failed: bool,
}

impl SarifLog {
    pub fn add(&mut self, input: &InputFile, diagnosis: &Diagnosis) {
        for diagnostic in &diagnosis.diagnostics {
            let level = LEVELS.iter().take_while(|it| it.0 != diagnostic.severity).count();
            self.rules.insert(diagnostic.code.as_str());
            self.totals[level] += 1;
            if self.totals[..=level].iter().sum::<usize>() <= MOST_RESULTS {
                self.results.push((level, result(input, diagnostic, LEVELS[level].1)));
            }
        }
        let verdict = format!("{}: {}", input.name, diagnosis.status.message);
        self.notifications.push(json!({"level": "note", "message": message(&verdict)}));
    }

    pub fn add_failure(&mut self, cause: &str) {
        self.failed = true;
        self.notifications.push(json!({"level": "error", "message": message(cause)}));
    }

    /// Drops the least grave results until the rest fit, and says how many.
    fn keep_within_limit(&mut self) {
        let (mut room, mut omitted) = (MOST_RESULTS, Vec::new());
        let mut quotas = self.totals;
        for (quota, (_, name)) in quotas.iter_mut().zip(LEVELS) {
            if *quota > room {
                omitted.push(count(*quota - room, name, &format!("{name}s")));
                *quota = room;
            }
            room -= *quota;
        }
        self.results.retain(|&(level, _)| {
            quotas[level].checked_sub(1).inspect(|&rest| quotas[level] = rest).is_some()
        });
        if !omitted.is_empty() {
            let omitted = omitted.join(", ");
            let text = format!("code scanning takes {MOST_RESULTS} results; left out: {omitted}");
            remark(&format!("warning: {text}"));
            self.notifications.push(json!({"level": "warning", "message": message(&text)}));
        }
    }

    pub fn print(mut self, out: &mut StandardOutput) {
        self.keep_within_limit();
        let results: Vec<_> = self.results.into_iter().map(|(_, result)| result).collect();
        let rules: Vec<_> = self.rules.iter().map(|code| json!({"id": code})).collect();
        let run = json!({
            "tool": {"driver": {"name": "owl-lsp", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "invocations": [{"executionSuccessful": !self.failed, "toolExecutionNotifications": self.notifications}],
            "columnKind": "utf16CodeUnits",
            "results": results,
        });
        let schema = "https://json.schemastore.org/sarif-2.1.0.json";
        print_value(&json!({"$schema": schema, "version": "2.1.0", "runs": [run]}), out);
    }
}

fn result(input: &InputFile, diagnostic: &Diagnostic, level: &str) -> Value {
    let related = diagnostic.related.iter().zip(1..MOST_LOCATIONS).map(|(related, id)| {
        json!({
            "id": id,
            "physicalLocation": physical(input, related.location),
            "message": message(&related.message),
        })
    });
    json!({
        "ruleId": diagnostic.code.as_str(),
        "level": level,
        "message": message(&diagnostic.message),
        "locations": [{"physicalLocation": physical(input, diagnostic.location)}],
        "relatedLocations": related.collect::<Vec<_>>(),
    })
}

/// In SARIF square brackets make a link, braces a placeholder, and a backslash an escape.
fn message(text: &str) -> Value {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\\' | '[' | ']' => escaped.push('\\'),
            '{' | '}' => escaped.push(character),
            _ => {}
        }
        escaped.push(character);
    }
    json!({"text": escaped})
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
