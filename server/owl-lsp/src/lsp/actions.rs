//! Code actions: repairs, proofs, downloads and questions.

use std::time::Duration;

use owl_lsp_ide::host::ConflictFixes;
use owl_lsp_ide::{Diagnostic, DiagnosticCode, fixes};
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_session::InferredFact;
use owl_lsp_syntax::Span;
use serde::Serialize;
use serde_json::json;
use tokio::time::{Instant, timeout_at};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::commands::{CHECK_ENTAILED, DOWNLOAD_IMPORT, SHOW_PROOF};
use super::context::Context;
use super::protocol::{DownloadParams, ProofParams};
use super::{Backend, proofs};
use crate::download;

/// A repair is offered only after its trial, and LSP cannot add to a menu later. So an answer on a
/// finished check's error is held this long at most. Other messages are handled meanwhile.
const GRACE: Duration = Duration::from_secs(5);
/// The same, when the editor asks only because the cursor moved.
const SHORT_GRACE: Duration = Duration::from_millis(750);
/// A selection of the whole file must not start a trial for every error in it.
const MOST_DIAGNOSTICS: usize = 5;
const MOST_QUESTIONS: usize = 5;

impl Backend {
    pub(super) async fn code_actions(
        &self,
        params: CodeActionParams,
    ) -> Result<Option<CodeActionResponse>> {
        let wanted = |kind: Option<&CodeActionKind>| match &params.context.only {
            Some(only) => only.iter().any(|it| Some(it) == kind || it.as_str().is_empty()),
            None => true,
        };
        let with_fixes = wanted(Some(&CodeActionKind::QUICKFIX));
        let unasked = params.context.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC);
        let deadline = Instant::now() + if unasked { SHORT_GRACE } else { GRACE };
        let mut first_version = None;
        loop {
            let published = self.published.notified();
            self.server().publish();
            let menu = self.read(&params.text_document.uri, |cx| {
                let version = cx.document.version();
                let unchanged = *first_version.get_or_insert(version) == version;
                unchanged.then(|| Menu::new(cx, cx.span(params.range), with_fixes))
            })?;
            let Some(Menu { actions, pending }) = menu else { return Ok(None) };
            if !pending || Instant::now() >= deadline {
                let actions = actions.into_iter().filter(|action| wanted(action.kind.as_ref()));
                return Ok(Some(actions.map(Into::into).collect()));
            }
            let _timed_out = timeout_at(deadline, published).await;
        }
    }
}

#[derive(Default)]
struct Menu {
    actions: Vec<CodeAction>,
    /// Some repairs are still being tried.
    pending: bool,
}

impl Menu {
    fn new(cx: Context<'_>, span: Span, with_fixes: bool) -> Menu {
        let mut menu = Menu::default();
        for diagnostic in
            cx.document.diagnostics_at(span).take(MOST_DIAGNOSTICS).filter(|_| with_fixes)
        {
            menu.add_repairs(cx, diagnostic);
            let lint_fixes = fixes::quick_fixes(cx.view, diagnostic);
            menu.actions.extend(lint_fixes.into_iter().map(|fix| cx.quick_fix(fix, diagnostic)));
            menu.actions.extend(show_proof(cx, diagnostic));
            menu.actions.extend(downloads(cx, diagnostic));
        }
        // Two diagnostics on one import offer the same download.
        menu.actions
            .dedup_by(|later, first| later.command.is_some() && later.command == first.command);
        menu.actions.extend(questions(cx, span.start));
        menu.actions.extend(check_entailed(cx, span.start));
        menu
    }

    fn add_repairs(&mut self, cx: Context<'_>, diagnostic: &Diagnostic) {
        let Some(conflict) = diagnostic.justification.as_ref().filter(|_| diagnostic.is_conflict())
        else {
            return;
        };
        match cx.document.fixes(cx.view, conflict) {
            ConflictFixes::Ready(fixes) => {
                self.actions.extend(fixes.into_iter().map(|it| cx.quick_fix(it, diagnostic)))
            }
            ConflictFixes::Pending => self.pending = true,
        }
        if cx.client.disabled_actions {
            let reason = "Imports are not edited: change the axiom where it is maintained.";
            self.actions.extend(
                fixes::conflicts::imported_axioms(cx.view, conflict).into_iter().map(|title| {
                    CodeAction {
                        title,
                        kind: Some(CodeActionKind::QUICKFIX),
                        disabled: Some(CodeActionDisabled { reason: reason.into() }),
                        ..Default::default()
                    }
                }),
            );
        }
    }
}

fn command(title: String, name: &str, argument: impl Serialize) -> CodeAction {
    let command = Command::new(title.clone(), name.into(), Some(vec![json!(argument)]));
    CodeAction { title, command: Some(command), ..Default::default() }
}

fn on_diagnostic(cx: Context<'_>, diagnostic: &Diagnostic, action: CodeAction) -> CodeAction {
    let diagnostics = Some(vec![cx.diagnostic(diagnostic)]);
    CodeAction { kind: Some(CodeActionKind::QUICKFIX), diagnostics, ..action }
}

fn show_proof(cx: Context<'_>, diagnostic: &Diagnostic) -> Option<CodeAction> {
    let goal = match &diagnostic.justification {
        Some(justification) => justification.goal(),
        None if diagnostic.code == DiagnosticCode::UnsatisfiableClass => {
            Goal::Unsatisfiable(diagnostic.entity?)
        }
        None => return None,
    };
    let position = Some(cx.range(diagnostic.location.span).start);
    let params = ProofParams { position, ..proofs::params_for(cx, goal)? };
    let mut title = "Show proof".to_owned();
    let mut neighbours = cx.document.diagnostics_at(diagnostic.location.span);
    if let Some(class) = diagnostic.entity
        && neighbours.any(|other| other.entity.is_some_and(|entity| entity != class))
    {
        title += &format!(" for {}", cx.view.mention(class));
    }
    Some(on_diagnostic(cx, diagnostic, command(title, SHOW_PROOF, params)))
}

fn downloads(cx: Context<'_>, diagnostic: &Diagnostic) -> Vec<CodeAction> {
    let project = cx.view.project;
    let Some(uri) = cx.uri(project.root()).filter(|_| cx.view.root().path().is_some()) else {
        return Vec::new();
    };
    let here = diagnostic.location.span;
    let mut actions = Vec::new();
    for import in project.imports().iter().filter(|import| import.target.is_err()) {
        let line = match import.file == project.root() {
            true => Some(project.import_span(import)),
            false => project.import_leading_to(import.file),
        };
        let is_here = line.is_some_and(|line| line.start < here.end && here.start < line.end);
        if is_here && diagnostic.justification.is_none() && download::can_download(&import.iri) {
            let title = format!("Download <{}> and add it to the catalog", import.iri);
            let text_document = TextDocumentIdentifier::new(uri.clone());
            let params = DownloadParams { text_document, iri: Some(import.iri.clone()) };
            actions.push(on_diagnostic(cx, diagnostic, command(title, DOWNLOAD_IMPORT, params)));
        }
    }
    actions
}

/// What hover shows as inferred, for editors that cannot follow its links.
fn questions(cx: Context<'_>, offset: usize) -> Vec<CodeAction> {
    let Some((entity, _)) = cx.view.root().entity_at(offset) else { return Vec::new() };
    let name = |entity| cx.view.mention(entity);
    let inferences =
        cx.document.session().results().inferences(entity).into_iter().take(MOST_QUESTIONS);
    let question = |inference: InferredFact| {
        let predicate = match inference {
            InferredFact::Empty(_) => "unsatisfiable".to_owned(),
            InferredFact::Equivalent(_, other) => format!("equivalent to {}", name(other)),
            InferredFact::Subclass(_, parent) => format!("a subclass of {}", name(parent)),
            InferredFact::Instance(_, class) => format!("an instance of {}", name(class)),
        };
        let params = proofs::params_for(cx, inference.goal(cx.view.terms()))?;
        Some(command(format!("Why is {} {predicate}?", name(entity)), SHOW_PROOF, params))
    };
    inferences.filter_map(question).collect()
}

fn check_entailed(cx: Context<'_>, offset: usize) -> Option<CodeAction> {
    cx.view.axiom_at(offset)?;
    let position = Some(cx.range(Span { start: offset, end: offset }).start);
    let params =
        ProofParams { position, others: true, ..ProofParams::new(cx.uri(cx.view.project.root())?) };
    let name = if cx.client.shows_proofs { SHOW_PROOF } else { CHECK_ENTAILED };
    Some(command("Do the other axioms entail this one?".into(), name, params))
}
