//! What the client can do, reduced to a few flags.
//!
//! They are read from the JSON itself, so what we do not ask for may hold anything.

use owl_lsp_ide::hover::HoverFormat;
use owl_lsp_syntax::Encoding;
use serde_json::Value;

use super::protocol::{NEW_TERM, SHOW_PROOF};

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientFlags {
    pub utf8: bool,
    pub configuration: bool,
    pub progress: bool,
    pub action_literals: bool,
    pub disabled_actions: bool,
    /// It takes `workspace/applyEdit`.
    pub applies_edits: bool,
    /// It has said what it can do in a workspace, and that is not among it.
    pub refuses_edits: bool,
    /// It takes `window/showMessageRequest`.
    pub asks_questions: bool,
    /// It has commands of its own for the refactorings, which ask for what they need.
    pub asks_for_terms: bool,
    pub versioned_edits: bool,
    pub prepares_rename: bool,
    pub hover_format: HoverFormat,
    /// It has its own view for proofs.
    pub shows_proofs: bool,
    /// It follows `command:` links in hover.
    pub command_links: bool,
    pub snippets: bool,
    pub label_details: bool,
    pub label_offsets: bool,
    pub nested_symbols: bool,
    /// It takes more kinds than the first version of LSP had.
    pub later_completion_kinds: bool,
    pub later_outline_kinds: bool,
    pub later_search_kinds: bool,
    pub token_ranges: bool,
    pub hint_refresh: bool,
    pub token_refresh: bool,
}

impl ClientFlags {
    /// `params` are those of `initialize`.
    pub fn new(params: &Value) -> ClientFlags {
        let (client, options) = (&params["capabilities"], &params["initializationOptions"]);
        let (text, workspace) = (&client["textDocument"], &client["workspace"]);
        let (actions, signatures) = (&text["codeAction"], &text["signatureHelp"]);
        let item = &text["completion"]["completionItem"];
        let parameter = &signatures["signatureInformation"]["parameterInformation"];
        let shows_proofs = strings(&options["clientCommands"]).any(|name| name == SHOW_PROOF);
        // A client that says nothing of a feature, as a script does, gets its richest form.
        ClientFlags {
            utf8: strings(&client["general"]["positionEncodings"]).any(|it| it == "utf-8"),
            configuration: is_on(&workspace["configuration"]),
            progress: is_on(&client["window"]["workDoneProgress"]),
            action_literals: actions.is_null() || takes_literals(actions),
            disabled_actions: is_on(&actions["disabledSupport"]),
            applies_edits: is_on(&workspace["applyEdit"]),
            refuses_edits: !workspace.is_null() && !is_on(&workspace["applyEdit"]),
            asks_questions: is_on(&client["window"]["showMessage"]),
            asks_for_terms: strings(&options["clientCommands"]).any(|name| name == NEW_TERM),
            versioned_edits: is_on(&workspace["workspaceEdit"]["documentChanges"]),
            prepares_rename: is_on(&text["rename"]["prepareSupport"]),
            hover_format: hover_format(&text["hover"]["contentFormat"]),
            shows_proofs,
            command_links: shows_proofs && is_on(&options["commandLinks"]),
            snippets: is_on(&item["snippetSupport"]),
            label_details: is_on(&item["labelDetailsSupport"]),
            label_offsets: signatures.is_null() || is_on(&parameter["labelOffsetSupport"]),
            nested_symbols: is_on(&text["documentSymbol"]["hierarchicalDocumentSymbolSupport"]),
            later_completion_kinds: takes_any_kind(&text["completion"], "completionItemKind"),
            later_outline_kinds: takes_any_kind(&text["documentSymbol"], "symbolKind"),
            later_search_kinds: takes_any_kind(&workspace["symbol"], "symbolKind"),
            token_ranges: is_on(&text["semanticTokens"]["requests"]["range"]),
            hint_refresh: is_on(&workspace["inlayHint"]["refreshSupport"]),
            token_refresh: is_on(&workspace["semanticTokens"]["refreshSupport"]),
        }
    }

    pub fn encoding(self) -> Encoding {
        if self.utf8 { Encoding::Utf8 } else { Encoding::Utf16 }
    }

    /// Whether its quick fixes are commands that make the server send the edit.
    pub fn edits_by_command(self) -> bool {
        !self.action_literals && self.applies_edits
    }
}

/// LSP says yes with `true` or with an object of options. Lua writes an empty one as an array.
fn is_on(capability: &Value) -> bool {
    matches!(capability, Value::Bool(true) | Value::Object(_) | Value::Array(_))
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

/// Support for a field that only literals have implies support for them.
fn takes_literals(actions: &Value) -> bool {
    ["codeActionLiteralSupport", "isPreferredSupport", "disabledSupport", "dataSupport"]
        .iter()
        .any(|capability| is_on(&actions[capability]))
}

/// A client that lists its kinds promises to bear with others.
fn takes_any_kind(feature: &Value, kinds: &str) -> bool {
    feature.is_null() || feature[kinds]["valueSet"].is_array()
}

/// The list is in the order of the client's preference.
fn hover_format(formats: &Value) -> HoverFormat {
    let preferred = strings(formats).find(|format| matches!(*format, "markdown" | "plaintext"));
    if formats.is_null() || preferred == Some("markdown") {
        HoverFormat::Markdown
    } else {
        HoverFormat::PlainText
    }
}
