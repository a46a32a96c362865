//! What the client can do, reduced to a few flags, and what the server offers it.

use owl_lsp_syntax::Encoding;
use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::commands;
use super::editing::EditingFlags;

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
    pub editing: EditingFlags,
}

impl ClientFlags {
    pub fn new(params: &InitializeParams) -> ClientFlags {
        let client = &params.capabilities;
        let encodings = client.general.as_ref().and_then(|it| it.position_encodings.as_ref());
        let actions = client.text_document.as_ref().and_then(|it| it.code_action.as_ref());
        let options = params.initialization_options.as_ref().unwrap_or(&Value::Null);
        let shows_proofs = (options["clientCommands"].as_array())
            .is_some_and(|names| names.iter().any(|name| name == commands::SHOW_PROOF));
        ClientFlags {
            utf8: encodings.is_some_and(|offered| offered.contains(&PositionEncodingKind::UTF8)),
            configuration: client.workspace.as_ref().and_then(|it| it.configuration) == Some(true),
            progress: client.window.as_ref().and_then(|it| it.work_done_progress) == Some(true),
            disabled_actions: actions.and_then(|it| it.disabled_support) == Some(true),
            shows_proofs,
            command_links: shows_proofs && options["commandLinks"] == true,
            editing: EditingFlags::new(client),
        }
    }

    pub fn encoding(self) -> Encoding {
        if self.utf8 { Encoding::Utf8 } else { Encoding::Utf16 }
    }
}

pub fn server_capabilities(client: ClientFlags) -> ServerCapabilities {
    let encoding =
        if client.utf8 { PositionEncodingKind::UTF8 } else { PositionEncodingKind::UTF16 };
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        position_encoding: Some(encoding),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::offered(client),
            ..Default::default()
        }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..client.editing.server_capabilities()
    }
}
