//! The commands that add, obsolete and merge terms.

use owl_lsp_ide::FileEdits;
use owl_lsp_ide::questions::parse;
use owl_lsp_ide::refactoring::effects::Effects;
use owl_lsp_ide::refactoring::offers::Offer;
use owl_lsp_ide::refactoring::{
    IdError, NewTerm, Refactoring, Retirement, new_term, next_iri, retire,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::backend::Backend;
use super::context::DocumentContext;
use super::edits::{send_edit, workspace_edit};
use super::errors::failure;
use super::notices;
use super::protocol::{MERGE_TERMS, NEW_TERM, OBSOLETE_TERM, TermParams};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct NewTermParams {
    text_document: TextDocumentIdentifier,
    label: String,
    parent: Option<String>,
    definition: Option<String>,
    user: Option<String>,
    /// A completion has already written this one.
    iri: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RetirementParams {
    #[serde(flatten)]
    term: TermParams,
    #[serde(alias = "target", alias = "replacedBy", alias = "into")]
    replacement: Option<String>,
    #[serde(default)]
    dry_run: bool,
    #[serde(default)]
    force: bool,
}

#[derive(Serialize)]
struct RetirementResult {
    title: String,
    applied: bool,
    breaks: Vec<String>,
    lost: Vec<String>,
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edit: Option<WorkspaceEdit>,
}

/// The name and the argument of the command that carries it out.
pub fn command_for(cx: DocumentContext<'_>, offer: Offer) -> Option<(&'static str, Value)> {
    let (view, document) = (cx.view, json!({"uri": cx.uri(cx.view.file().id())?}));
    Some(match offer {
        Offer::NewSubclass(parent) => {
            let mut argument = json!({"textDocument": document, "parent": view.iri(parent)});
            if !cx.client.asks_for_terms {
                argument["label"] =
                    format!("new subclass of {}", view.name(parent).replace(char::is_control, " "))
                        .into();
            }
            (NEW_TERM, argument)
        }
        Offer::Obsolete(term) => {
            (OBSOLETE_TERM, json!({"textDocument": document, "term": view.iri(term)}))
        }
        Offer::Merge { source, target } => {
            let target = target.map(|it| view.iri(it));
            (
                MERGE_TERMS,
                json!({"textDocument": document, "source": view.iri(source), "target": target}),
            )
        }
    })
}

fn edit_of(cx: DocumentContext<'_>, refactoring: &Refactoring) -> WorkspaceEdit {
    let edit = |it: &FileEdits| cx.document_edit(it.file, it.replacements.clone());
    workspace_edit(cx.client, refactoring.edits.iter().filter_map(edit))
}

/// `None` if the client cannot ask, or the user does not answer.
async fn ask_user(backend: &Backend, question: &str, choices: Vec<String>) -> Option<String> {
    if !backend.server().client.asks_questions {
        return None;
    }
    let choice = |title| MessageActionItem { title, properties: Default::default() };
    let choices = Some(choices.into_iter().map(choice).collect());
    let asked = backend.client.show_message_request(
        MessageType::WARNING,
        notices::inert(question),
        choices,
    );
    Some(asked.await.ok()??.title)
}

pub async fn add_term(backend: &Backend, mut params: NewTermParams) -> Result<Value> {
    let uri = &params.text_document.uri;
    params.user = params.user.or_else(|| backend.server().chosen_range_owner.clone());
    let iri = loop {
        backend.until_read(uri).await?;
        let next = |cx: DocumentContext<'_>| match &params.iri {
            Some(iri) => Ok(Ok(iri.clone())),
            None => Ok(next_iri(cx.view, &params.label, params.user.as_deref())),
        };
        match backend.require(uri, next)? {
            Ok(iri) => break iri,
            Err(IdError::Other(message)) => return Err(failure(message)),
            Err(IdError::UnknownUser { message, owners }) => {
                let question = format!("{message}. Whose range is yours?");
                let chosen = ask_user(backend, &question, owners.clone()).await;
                let chosen =
                    chosen.filter(|it| owners.contains(it) && params.user.as_ref() != Some(it));
                let refusal =
                    || Error { data: Some(json!({"owners": owners})), ..failure(message) };
                params.user = Some(chosen.ok_or_else(refusal)?);
                backend.server().chosen_range_owner.clone_from(&params.user);
            }
        }
    };
    let (edit, warnings) = backend.require(uri, |cx| {
        let parent = params.parent.as_deref().filter(|it| !it.trim().is_empty());
        let parent =
            parent.map(|it| parse::known_expression(cx.view, it)).transpose().map_err(failure)?;
        let new = NewTerm {
            iri: &iri,
            label: &params.label,
            parent,
            definition: params.definition.as_deref(),
        };
        let refactoring = new_term(cx.view, &new).map_err(failure)?;
        Ok((edit_of(cx, &refactoring), refactoring.warnings))
    })?;
    if !warnings.is_empty() {
        backend.server().show(MessageType::WARNING, warnings.join("\n"));
    }
    let mut result = json!({"iri": iri});
    if !warnings.is_empty() {
        result["warnings"] = warnings.into();
    }
    if let Some(edit) = apply(backend, edit).await? {
        result["edit"] = json!(edit);
    }
    Ok(result)
}

/// Gives the edit back if the client takes none.
async fn apply(backend: &Backend, edit: WorkspaceEdit) -> Result<Option<WorkspaceEdit>> {
    if backend.server().client.refuses_edits {
        return Ok(Some(edit));
    }
    send_edit(backend, edit).await.map(|()| None)
}

/// Of all files in the project.
fn revisions(cx: DocumentContext<'_>) -> Vec<u64> {
    cx.view.project.each_file().map(|file| file.revision()).collect()
}

pub async fn retire_term(
    backend: &Backend,
    params: RetirementParams,
    merges: bool,
) -> Result<Value> {
    let uri = &params.term.text_document.uri;
    backend.until_read(uri).await?;
    let (refactoring, planned_on) = backend.require(uri, |cx| {
        let successor = params.replacement.as_deref().filter(|it| !it.trim().is_empty());
        let successor =
            successor.map(|it| parse::entity(cx.view, it)).transpose().map_err(failure)?;
        let how = match merges {
            true => Retirement::Merge {
                target: successor
                    .ok_or_else(|| Error::invalid_params("a merge needs a `target`"))?,
            },
            false => Retirement::Obsolete { replacement: successor },
        };
        let refactoring = cx.term(&params.term).and_then(|term| retire(cx.view, term, how));
        Ok((refactoring.map_err(failure)?, revisions(cx)))
    })?;
    let delta = refactoring.delta.clone();
    let trial = backend.ask(uri, move |session, budget| session.try_change(&delta, budget)).await?;
    let effects = backend.require(uri, |cx| Ok(Effects::of(cx.view, &refactoring, &trial)))?;

    let (title, report) = (&refactoring.title, effects.in_short().join("\n"));
    let is_wanted = !params.dry_run
        && (effects.breaks.is_empty() || params.force || {
            let question = format!("Really {title}?\n{report}");
            ask_user(backend, &question, vec!["Do it anyway".into()]).await.is_some()
        });
    let edit = backend.require(uri, |cx| match revisions(cx) == planned_on {
        true => Ok(edit_of(cx, &refactoring)),
        false => Err(failure("the project has changed meanwhile; try again")),
    })?;
    let edit = if is_wanted { apply(backend, edit).await? } else { Some(edit) };
    if !params.dry_run {
        let outcome = if edit.is_none() { "Done" } else { "Not done" };
        let typ = if report.is_empty() { MessageType::INFO } else { MessageType::WARNING };
        let report =
            if report.is_empty() { "Nothing breaks, and nothing else is lost." } else { &report };
        backend.server().show(typ, format!("{outcome}: {title}.\n{report}"));
    }
    let Effects { breaks, lost, warnings, .. } = effects;
    let (title, applied) = (refactoring.title, edit.is_none());
    Ok(json!(RetirementResult { title, applied, breaks, lost, warnings, edit }))
}
