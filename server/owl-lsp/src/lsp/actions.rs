//! Code actions.

use std::time::Duration;

use owl_lsp_ide::actions::{self, ActionEffect, OfferedAction, WantedActions};
use owl_lsp_syntax::Span;
use serde::Serialize;
use serde_json::json;
use tokio::time::{Instant, timeout_at};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::backend::Backend;
use super::context::DocumentContext;
use super::edits::workspace_edit;
use super::protocol::{
    APPLY_EDIT, CHECK_ENTAILED, DOWNLOAD_IMPORT, DownloadParams, ProofParams, SHOW_PROOF,
};
use super::{proofs, refactoring};

/// A repair is offered only after its trial, and LSP cannot add to a menu later. So an answer on a
/// finished check's error is held this long at most. Other messages are handled meanwhile.
const GRACE: Duration = Duration::from_secs(5);
/// The same, when the editor asks only because the cursor moved.
const SHORT_GRACE: Duration = Duration::from_millis(750);

pub async fn code_actions(
    backend: &Backend,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let wanted = |kind: Option<&CodeActionKind>| match &params.context.only {
        Some(only) => only.iter().any(|it| Some(it) == kind || it.as_str().is_empty()),
        None => true,
    };
    let on_diagnostics = wanted(Some(&CodeActionKind::QUICKFIX));
    let unasked = params.context.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC);
    let deadline = Instant::now() + if unasked { SHORT_GRACE } else { GRACE };
    let mut first_version = None;
    loop {
        let published = backend.published.notified();
        backend.server().publish();
        let menu = backend.read(&params.text_document.uri, |cx| {
            let version = cx.document.version();
            let unchanged = *first_version.get_or_insert(version) == version;
            unchanged.then(|| {
                let kinds = WantedActions {
                    on_diagnostics,
                    unavailable: cx.client.disabled_actions,
                    can_ask: cx.client.asks_for_terms,
                };
                let menu = actions::menu(cx.view, cx.document, cx.span(params.range), kinds);
                let actions = menu.actions.into_iter().filter_map(|it| code_action(cx, it));
                let actions = actions.filter(|action| wanted(action.kind.as_ref()));
                (actions.map(|it| literal_or_command(cx, it)).collect(), menu.pending)
            })
        })?;
        let Some((actions, pending)) = menu else { return Ok(None) };
        if !pending || Instant::now() >= deadline {
            return Ok(Some(actions));
        }
        let _timed_out = timeout_at(deadline, published).await;
    }
}

/// A client that takes neither literals nor `workspace/applyEdit` has no other way to get an edit.
fn literal_or_command(cx: DocumentContext<'_>, action: CodeAction) -> CodeActionOrCommand {
    match action.command {
        Some(command) if !cx.client.action_literals => command.into(),
        _ => action.into(),
    }
}

fn code_action(cx: DocumentContext<'_>, offered: OfferedAction<'_>) -> Option<CodeAction> {
    let uri = cx.uri(cx.view.file().id())?;
    let position = |offset| cx.range(Span::new(offset, offset)).start;
    let mut action = CodeAction {
        title: offered.title,
        kind: offered.diagnostic.map(|_| CodeActionKind::QUICKFIX),
        diagnostics: offered.diagnostic.map(|it| vec![cx.diagnostic(it)]),
        ..Default::default()
    };
    match offered.effect {
        ActionEffect::Edit { edits, preferred } => {
            let edits = edits.into_iter().map(|it| cx.document_edit(it.file, it.replacements));
            let edits = edits.collect::<Option<Vec<_>>>()?;
            match &edits[..] {
                _ if !cx.client.edits_by_command() => {
                    action.edit = Some(workspace_edit(cx.client, edits))
                }
                // The command edits one open document.
                [edit] if edit.text_document.version.is_some() => {
                    set_command(&mut action, APPLY_EDIT, edit)
                }
                _ => return None,
            }
            action.is_preferred = Some(preferred);
        }
        ActionEffect::Unavailable { reason } => {
            action.kind = Some(CodeActionKind::QUICKFIX);
            action.disabled = Some(CodeActionDisabled { reason: reason.into() });
        }
        ActionEffect::ShowProof { goal, offset } => {
            let params =
                ProofParams { position: offset.map(position), ..proofs::params_for(cx, goal)? };
            set_command(&mut action, SHOW_PROOF, params);
        }
        ActionEffect::CheckRedundancy { offset } => {
            let params = ProofParams {
                position: Some(position(offset)),
                others: true,
                ..ProofParams::new(uri)
            };
            let name = if cx.client.shows_proofs { SHOW_PROOF } else { CHECK_ENTAILED };
            set_command(&mut action, name, params);
        }
        ActionEffect::Refactor(offer) => {
            let (name, argument) = refactoring::command_for(cx, offer)?;
            action.kind = Some(CodeActionKind::REFACTOR);
            set_command(&mut action, name, argument);
        }
        ActionEffect::Download { iri } => {
            let params =
                DownloadParams { text_document: TextDocumentIdentifier::new(uri), iri: Some(iri) };
            set_command(&mut action, DOWNLOAD_IMPORT, params);
        }
    }
    Some(action)
}

fn set_command(action: &mut CodeAction, name: &str, argument: impl Serialize) {
    action.command =
        Some(Command::new(action.title.clone(), name.into(), Some(vec![json!(argument)])));
}
