//! `workspace/executeCommand`. The commands that answer a question also show the answer as a
//! message, for editors without a plugin.

use std::path::PathBuf;

use owl_lsp_ide::imports::{self, MissingImport};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, MessageType};

use super::backend::Backend;
use super::client::ClientFlags;
use super::errors::{failure, internal_error};
use super::protocol::{
    APPLY_EDIT, CHECK_ENTAILED, DOWNLOAD_IMPORT, DownloadParams, Entity, MERGE_TERMS, NEW_TERM,
    OBSOLETE_TERM, ProofParams, ProofResult, QueryResult, REVIEW, RUN_QUERY, SHOW_PROOF,
};
use super::refactoring;
use super::{edits, hierarchy, proofs, review};
use crate::download::{DEFAULT_PATIENCE, download};

/// How much of a list fits into a message.
const MOST_ITEMS: usize = 20;

pub fn offered(client: ClientFlags) -> Vec<String> {
    let show_proof = (!client.shows_proofs).then_some(SHOW_PROOF);
    [CHECK_ENTAILED, RUN_QUERY, REVIEW, DOWNLOAD_IMPORT]
        .into_iter()
        .chain(show_proof)
        .chain(
            [NEW_TERM, OBSOLETE_TERM, MERGE_TERMS].into_iter().filter(|_| !client.asks_for_terms),
        )
        .chain(client.edits_by_command().then_some(APPLY_EDIT))
        .map(Into::into)
        .collect()
}

fn argument<T: DeserializeOwned>(arguments: Vec<Value>) -> Result<T> {
    serde_json::from_value(arguments.into_iter().next().unwrap_or_default())
        .map_err(|error| Error::invalid_params(error.to_string()))
}

pub async fn execute(backend: &Backend, params: ExecuteCommandParams) -> Result<Value> {
    let ExecuteCommandParams { command, arguments, .. } = params;
    let (message, result) = match command.as_str() {
        SHOW_PROOF => {
            let result = proofs::proof(backend, argument(arguments)?).await?;
            (describe_proofs("", &result), json!(result))
        }
        CHECK_ENTAILED => {
            let result =
                proofs::proof(backend, ProofParams { others: true, ..argument(arguments)? })
                    .await?;
            (describe_proofs("The other axioms entail this one: ", &result), json!(result))
        }
        RUN_QUERY => {
            let result = hierarchy::query(backend, argument(arguments)?).await?;
            (describe_query(&result), json!(result))
        }
        REVIEW => {
            let result = review::review(backend, argument(arguments)?).await?;
            let lines: Vec<_> =
                [&result.summary].into_iter().chain(&result.message).cloned().collect();
            (lines.join("\n"), json!(result))
        }
        NEW_TERM => return refactoring::add_term(backend, argument(arguments)?).await,
        OBSOLETE_TERM | MERGE_TERMS => {
            let merges = command == MERGE_TERMS;
            return refactoring::retire_term(backend, argument(arguments)?, merges).await;
        }
        DOWNLOAD_IMPORT => return download_imports(backend, argument(arguments)?).await,
        APPLY_EDIT if backend.server().client.edits_by_command() => {
            return edits::apply(backend, argument(arguments)?).await;
        }
        _ => return Err(Error::invalid_params(format!("there is no command `{command}`"))),
    };
    backend.server().show(MessageType::INFO, message);
    Ok(result)
}

/// Fetches only what the document's project imports in vain.
async fn download_imports(backend: &Backend, params: DownloadParams) -> Result<Value> {
    let (root, mut missing) = backend.require(&params.text_document.uri, |cx| {
        Ok((cx.view.project.root(), imports::missing(cx.view.project)))
    })?;
    let catalog = backend.server().host.workspace().catalog_path(root);
    let catalog =
        catalog.ok_or_else(|| failure("save the file first: the catalog goes beside it"))?;
    missing.retain(|import| params.iri.as_ref().is_none_or(|wanted| *wanted == import.iri));
    if missing.is_empty() {
        backend.server().show(MessageType::INFO, "There is no missing import to download.".into());
    }
    let (mut saved, mut failures) = (Vec::new(), Vec::new());
    for import in missing {
        let iri = import.iri.clone();
        match download_in_background(backend, import, catalog.clone()).await? {
            Ok(path) => {
                backend
                    .server()
                    .show(MessageType::INFO, format!("Saved <{iri}> as {}.", path.display()));
                saved.push(json!({"iri": iri, "path": path.to_string_lossy()}));
            }
            Err(message) => failures.push(message),
        }
    }
    backend.change(|server| server.host.poll());
    if failures.is_empty() {
        Ok(json!({"saved": saved}))
    } else {
        Err(failure(failures.join("; ")))
    }
}

/// Says once that it is under way, if it takes a while.
async fn download_in_background(
    backend: &Backend,
    import: MissingImport,
    catalog: PathBuf,
) -> Result<std::result::Result<PathBuf, String>> {
    let notice = format!("Downloading <{}>…", import.address());
    let (is_slow, turns_out_slow) = tokio::sync::oneshot::channel();
    let finished = tokio::task::spawn_blocking(move || {
        let mut is_slow = Some(is_slow);
        let mut report = |_| _ = is_slow.take().map(|sender| sender.send(()));
        download(&import, &catalog, DEFAULT_PATIENCE, &mut report)
    });
    if turns_out_slow.await.is_ok() {
        backend.server().show(MessageType::INFO, notice);
    }
    finished.await.map_err(|_| internal_error())
}

fn describe_proofs(lead: &str, result: &ProofResult) -> String {
    let mut lines = Vec::new();
    for proof in &result.proofs {
        lines.push(format!("{lead}{}", proof.title));
        let steps = proof.steps.iter().take(MOST_ITEMS).enumerate();
        lines.extend(steps.map(|(index, step)| format!("{}. {}", index + 1, step.message)));
        if proof.steps.len() > MOST_ITEMS {
            lines.push("… `owl-lsp explain` shows the rest".into());
        }
    }
    lines.extend(result.message.clone());
    lines.join("\n")
}

fn describe_query(result: &QueryResult) -> String {
    let list = |(heading, entities): (&str, &Vec<Entity>)| {
        let names: Vec<_> = entities.iter().take(MOST_ITEMS).map(|it| it.name.as_str()).collect();
        let more = if entities.len() > MOST_ITEMS { ", …" } else { "" };
        format!("{heading} ({}): {}{more}", entities.len(), names.join(", "))
    };
    let lists = [
        ("Equivalent classes", &result.equivalents),
        ("Superclasses", &result.superclasses),
        ("Subclasses", &result.subclasses),
        ("Instances", &result.instances),
    ];
    let empty = (!result.satisfiable).then(|| "The expression is unsatisfiable.".to_owned());
    let lines: Vec<_> =
        empty.into_iter().chain(lists.map(list)).chain(result.message.clone()).collect();
    lines.join("\n")
}
