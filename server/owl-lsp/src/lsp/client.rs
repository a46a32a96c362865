//! What the client can do, reduced to a few flags.

use owl_lsp_syntax::Encoding;
use serde_json::Value;
use tower_lsp::lsp_types::{InitializeParams, PositionEncodingKind};

use super::protocol::SHOW_PROOF;

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientFlags {
    pub utf8: bool,
    pub configuration: bool,
    pub progress: bool,
    pub disabled_actions: bool,
    /// It has its own view for proofs.
    pub shows_proofs: bool,
    /// It follows `command:` links in hover.
    pub command_links: bool,
    pub snippets: bool,
    pub label_details: bool,
    pub nested_symbols: bool,
    pub token_ranges: bool,
    pub hint_refresh: bool,
    pub token_refresh: bool,
}

impl ClientFlags {
    pub fn new(params: &InitializeParams) -> ClientFlags {
        let client = &params.capabilities;
        let encodings = client.general.as_ref().and_then(|it| it.position_encodings.as_ref());
        let text = client.text_document.clone().unwrap_or_default();
        let workspace = client.workspace.clone().unwrap_or_default();
        let item = text.completion.as_ref().and_then(|it| it.completion_item.as_ref());
        let symbols = text.document_symbol.as_ref();
        let actions = text.code_action.as_ref();
        let options = params.initialization_options.as_ref().unwrap_or(&Value::Null);
        let shows_proofs = (options["clientCommands"].as_array())
            .is_some_and(|names| names.iter().any(|name| name == SHOW_PROOF));
        ClientFlags {
            utf8: encodings.is_some_and(|offered| offered.contains(&PositionEncodingKind::UTF8)),
            configuration: workspace.configuration == Some(true),
            progress: client.window.as_ref().and_then(|it| it.work_done_progress) == Some(true),
            disabled_actions: actions.and_then(|it| it.disabled_support) == Some(true),
            shows_proofs,
            command_links: shows_proofs && options["commandLinks"] == true,
            hint_refresh: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            token_refresh: workspace.semantic_tokens.and_then(|it| it.refresh_support)
                == Some(true),
            snippets: item.and_then(|it| it.snippet_support) == Some(true),
            label_details: item.and_then(|it| it.label_details_support) == Some(true),
            nested_symbols: symbols.and_then(|it| it.hierarchical_document_symbol_support)
                == Some(true),
            token_ranges: text.semantic_tokens.as_ref().and_then(|it| it.requests.range)
                == Some(true),
        }
    }

    pub fn encoding(self) -> Encoding {
        if self.utf8 { Encoding::Utf8 } else { Encoding::Utf16 }
    }
}
