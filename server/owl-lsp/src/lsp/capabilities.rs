//! What the server offers a client.

use tower_lsp::lsp_types::*;

use super::client::ClientFlags;
use super::commands;
use super::editing::structure;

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
        ..editing_capabilities(client)
    }
}

fn editing_capabilities(client: ClientFlags) -> ServerCapabilities {
    let characters = |list: &[&str]| Some(list.iter().map(|&it| it.to_owned()).collect());
    let work_done_progress_options = WorkDoneProgressOptions::default();
    let tokens = SemanticTokensOptions {
        legend: structure::legend(),
        range: Some(true),
        // Given the choice, editors ask for the whole file after each edit, whatever its size.
        full: Some(SemanticTokensFullOptions::Bool(!client.token_ranges)),
        ..Default::default()
    };
    let rename = if client.prepares_rename {
        OneOf::Right(RenameOptions { prepare_provider: Some(true), work_done_progress_options })
    } else {
        OneOf::Left(true)
    };
    ServerCapabilities {
        completion_provider: Some(CompletionOptions {
            trigger_characters: characters(&[":"]),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters(&["("]),
            retrigger_characters: characters(&[" ", ")"]),
            ..Default::default()
        }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_link_provider: Some(DocumentLinkOptions {
            resolve_provider: None,
            work_done_progress_options,
        }),
        rename_provider: Some(rename),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        ..Default::default()
    }
}
