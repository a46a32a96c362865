//! The commands that add, obsolete and merge terms.

use std::path::PathBuf;

use owl_lsp_ide::FileEdits;
use owl_lsp_ide::questions::parse;
use owl_lsp_ide::refactoring::effects::{Effects, trial_question};
use owl_lsp_ide::refactoring::offers::Offer;
use owl_lsp_ide::refactoring::{
    IdError, NewIri, NewTerm, Refactoring, Retirement, Urgency, home_of, new_term, next_iri, retire,
};
use owl_lsp_ontology::{FileSource, FileStamp};
use owl_lsp_terms::Term;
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
    let (NewIri { iri, warnings }, edit) = loop {
        backend.until_read(uri).await?;
        let plan = |cx: DocumentContext<'_>| {
            let new = match params.iri.clone() {
                Some(iri) => Ok(NewIri { iri, warnings: Vec::new() }),
                None => next_iri(
                    cx.view,
                    cx.host.ids(),
                    &params.label,
                    params.user.as_deref(),
                    Urgency::Command,
                ),
            };
            Ok(new.and_then(|new| plan_term(cx, &params, new).map_err(IdError::Other)))
        };
        match backend.require(uri, plan)? {
            Ok(planned) => break planned,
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
    if !warnings.is_empty() {
        backend.server().show(MessageType::WARNING, warnings.join("\n"));
    }
    let mut result = json!({"iri": iri});
    if !warnings.is_empty() {
        result["warnings"] = warnings.into();
    }
    let outcome = apply(backend, edit).await;
    if let Some(edit) = outcome.inspect_err(|_| backend.server().host.ids().release(&iri))? {
        result["edit"] = json!(edit);
    }
    Ok(result)
}

/// Reserves the IRI, so it must run under the same lock as the choice of it.
fn plan_term(
    cx: DocumentContext<'_>,
    params: &NewTermParams,
    NewIri { iri, mut warnings }: NewIri,
) -> std::result::Result<(NewIri, WorkspaceEdit), String> {
    let parent = params.parent.as_deref().filter(|it| !it.trim().is_empty());
    let parent = parent.map(|it| parse::known_expression(cx.view, it)).transpose()?;
    let definition = params.definition.as_deref();
    let refactoring =
        new_term(cx.view, &NewTerm { iri: &iri, label: &params.label, parent, definition })?;
    let edit = edit_of(cx, &refactoring);
    cx.host.ids().reserve(&iri);
    warnings.splice(0..0, refactoring.warnings);
    Ok((NewIri { iri, warnings }, edit))
}

/// Gives the edit back if the client takes none.
async fn apply(backend: &Backend, edit: WorkspaceEdit) -> Result<Option<WorkspaceEdit>> {
    if backend.server().client.refuses_edits {
        return Ok(Some(edit));
    }
    send_edit(backend, edit).await.map(|()| None)
}

/// Of the files on which a plan rests: each on the disk, and in the editor if it is open. Their
/// revisions would not do, since an importer that is loaded for the plan may have them read again.
#[derive(PartialEq)]
struct Versions(Vec<(Option<FileStamp>, Option<i32>)>);

impl Versions {
    fn of(cx: DocumentContext<'_>, outside: &[PathBuf]) -> Versions {
        let in_editor = |file| Some(cx.host.document(file)?.0.version());
        let project = cx.view.project.each_file();
        let project = project.map(|file| (file.path().map(FileStamp::of), in_editor(file.id())));
        let outside = outside.iter().map(|path| {
            let file = cx.host.workspace().find(&FileSource::Path(path.clone()));
            (Some(FileStamp::of(path)), file.and_then(in_editor))
        });
        Versions(project.chain(outside).collect())
    }
}

struct PlannedRetirement {
    refactoring: Refactoring,
    edit: WorkspaceEdit,
    /// The edited files that are not the project's.
    outside: Vec<PathBuf>,
    planned_on: Versions,
}

fn requested(
    cx: DocumentContext<'_>,
    params: &RetirementParams,
    merges: bool,
) -> Result<(Term, Retirement)> {
    let successor = params.replacement.as_deref().filter(|it| !it.trim().is_empty());
    let successor = successor.map(|it| parse::entity(cx.view, it)).transpose().map_err(failure)?;
    let how = match merges {
        true => Retirement::Merge {
            target: successor.ok_or_else(|| Error::invalid_params("a merge needs a `target`"))?,
        },
        false => Retirement::Obsolete { replacement: successor },
    };
    Ok((cx.term(&params.term).map_err(failure)?, how))
}

/// The files that import the document or the term's home are loaded just for this.
fn plan_retirement(
    backend: &Backend,
    params: &RetirementParams,
    merges: bool,
) -> Result<PlannedRetirement> {
    let uri = &params.term.text_document.uri;
    let (term, how, mut imported) = backend.require(uri, |cx| {
        let (term, how) = requested(cx, params, merges)?;
        let files = home_of(cx.view, term).into_iter().chain([cx.view.file()]);
        Ok((term, how, files.map(|file| file.id()).collect::<Vec<_>>()))
    })?;
    imported.dedup();
    let load = |file| backend.server().host.load_importers(file);
    let importers = imported.into_iter().flat_map(load).collect();
    let planned = backend.require(uri, |cx| {
        let (project, refactoring) =
            (cx.view.project, retire(cx.view, term, how).map_err(failure)?);
        let edited = refactoring.edits.iter().map(|it| it.file);
        let outside = edited.filter(|file| !project.files().contains(file));
        let outside: Vec<_> =
            outside.filter_map(|it| Some(project.file(it).path()?.to_owned())).collect();
        let (edit, planned_on) = (edit_of(cx, &refactoring), Versions::of(cx, &outside));
        Ok(PlannedRetirement { refactoring, edit, outside, planned_on })
    });
    backend.change(|server| server.host.unload(importers));
    planned
}

pub async fn retire_term(
    backend: &Backend,
    params: RetirementParams,
    merges: bool,
) -> Result<Value> {
    let uri = &params.term.text_document.uri;
    backend.until_read(uri).await?;
    let PlannedRetirement { refactoring, edit, outside, planned_on } =
        plan_retirement(backend, &params, merges)?;
    let question = backend.require(uri, |cx| Ok(trial_question(cx.view, &refactoring)))?;
    let trial =
        backend.ask(uri, move |session, budget| session.try_change(&question, budget)).await?;
    let effects = backend.require(uri, |cx| Ok(Effects::of(cx.view, &refactoring, &trial)))?;

    let (title, report) = (&refactoring.title, effects.in_short().join("\n"));
    let is_wanted = !params.dry_run
        && (effects.breaks.is_empty() || params.force || {
            let question = format!("Really {title}?\n{report}");
            ask_user(backend, &question, vec!["Do it anyway".into()]).await.is_some()
        });
    if backend.require(uri, |cx| Ok(Versions::of(cx, &outside)))? != planned_on {
        return Err(failure("the project has changed meanwhile; try again"));
    }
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
