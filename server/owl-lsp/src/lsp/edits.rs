//! Workspace edits, in the form that the client takes.

use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::backend::Backend;
use super::client::ClientFlags;
use super::errors::failure;
use super::protocol::DocumentEdit;

/// With the documents' versions, the client can refuse an edit that a keystroke has overtaken.
pub fn workspace_edit(
    client: ClientFlags,
    edits: impl IntoIterator<Item = DocumentEdit>,
) -> WorkspaceEdit {
    let edits = edits.into_iter();
    if !client.versioned_edits {
        return WorkspaceEdit::new(edits.map(|it| (it.text_document.uri, it.edits)).collect());
    }
    let versioned = edits.map(|DocumentEdit { text_document, edits }| TextDocumentEdit {
        text_document,
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    let document_changes = Some(DocumentChanges::Edits(versioned.collect()));
    WorkspaceEdit { document_changes, ..Default::default() }
}

/// Carries out a quick fix for a client whose code actions can only be commands.
pub async fn apply(backend: &Backend, edit: DocumentEdit) -> Result<Value> {
    let document = edit.text_document.clone();
    let edit = backend.require(&document.uri, |cx| {
        if document.version != Some(cx.document.version()) {
            return Err(failure("the file has changed since this fix was offered"));
        }
        Ok(workspace_edit(cx.client, [edit]))
    })?;
    send_edit(backend, edit).await.map(|()| Value::Null)
}

pub async fn send_edit(backend: &Backend, edit: WorkspaceEdit) -> Result<()> {
    match backend.client.apply_edit(edit).await? {
        ApplyWorkspaceEditResponse { applied: true, .. } => Ok(()),
        ApplyWorkspaceEditResponse { failure_reason, .. } => {
            Err(failure(failure_reason.unwrap_or_else(|| "the editor refused the edit".into())))
        }
    }
}
