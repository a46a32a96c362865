//! `owl-lsp/proof`, and the ways to lead the user to it.

use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_ide::{View, citations};
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional;
use owl_lsp_reasoner::Justification;
use owl_lsp_render::RenderedProof;
use owl_lsp_session::{ProofAnswer, ProofRequest, ReasoningSession};
use owl_lsp_terms::Delta;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::backend::Backend;
use super::context::DocumentContext;
use super::errors::failure;
use super::history::{History, with_history};
use super::protocol::{Proof, ProofAxiom, ProofParams, ProofResult, ProofStep, SHOW_PROOF};
use super::uri_spelling;

/// A longer proof is summarized; `owl-lsp explain` prints it in full.
const MOST_STEPS: usize = 500;

pub async fn proof(backend: &Backend, params: ProofParams) -> Result<ProofResult> {
    let uri = &params.text_document.uri;
    if let Some(since) = params.since.clone() {
        return old_proof(backend, &params, since).await;
    }
    if params.axiom.is_some() || params.class.is_some() {
        backend.until_read(uri).await?;
    }
    backend.server().publish();
    let Some(request) = backend.require(uri, |cx| request(cx, &params).map_err(failure))? else {
        let message = Some("There is no finding with a proof here.".into());
        return Ok(ProofResult { proofs: Vec::new(), html: None, message, again: None });
    };
    let request = backend.require(uri, |cx| Ok(cx.document.finding_for(request)))?;
    let most = params.all.unwrap_or(1).max(1);
    let proofs = match &request {
        // A proof that is already made is shown even while the reasoner is busy.
        ProofRequest::Finding(found) if most == 1 => ProofAnswer::of_finding(found.clone()),
        _ => backend.ask(uri, move |session, budget| session.prove(&request, most, budget)).await?,
    };
    backend.require(uri, |cx| Ok(present(cx, cx.view, proofs, &params)))
}

/// Proves from the project as it was at a commit.
async fn old_proof(backend: &Backend, params: &ProofParams, since: String) -> Result<ProofResult> {
    let (uri, asked) = (&params.text_document.uri, params.clone());
    let prove = move |history: History| {
        let terms = history.snapshot.terms();
        let old = history.old_version(terms.clone())?;
        let request = request_by_name(old.view(), &asked).map_err(failure)?;
        let added = history.snapshot.respelt_axioms(old.view().project);
        let mut session = ReasoningSession::new(terms.clone());
        session.update(&Delta { added, removed: Vec::new() });
        let (request, most) = (request.unwrap_or(ProofRequest::Conflicts), asked.all.unwrap_or(1));
        Ok((session.prove(&request, most.max(1), &history.budget), old))
    };
    if params.position.is_some() && params.axiom.is_none() && params.class.is_none() {
        return Err(failure(
            "a position means nothing in an old version; give an axiom or a class",
        ));
    }
    let (proofs, old) = with_history(backend, uri, since, |_| prove).await?;
    let result = backend.require(uri, |cx| Ok(present(cx, old.view(), proofs, params)));
    // Freeing a large ontology would hold up other messages.
    tokio::task::spawn_blocking(move || drop(old));
    result
}

fn request_by_name(
    view: View<'_>,
    params: &ProofParams,
) -> std::result::Result<Option<ProofRequest>, String> {
    Ok(match (&params.axiom, &params.class) {
        (Some(axiom), _) if params.others => Some(parse::why_redundant(view, axiom)?),
        (Some(axiom), _) => Some(parse::why_entailed(view, axiom)?),
        (None, Some(class)) => Some(parse::why_empty(view, class)?),
        (None, None) => None,
    })
}

fn request(
    cx: DocumentContext<'_>,
    params: &ProofParams,
) -> std::result::Result<Option<ProofRequest>, String> {
    Ok(match (request_by_name(cx.view, params)?, params.position) {
        (Some(request), _) => Some(request),
        (None, Some(position)) if params.others => {
            Some(parse::why_redundant_at(cx.view, cx.offset(position))?)
        }
        (None, Some(position)) => cx.document.proof_request_at(cx.view, cx.offset(position)),
        (None, None) => Some(ProofRequest::Conflicts),
    })
}

/// The words come from the version that it was `proved_in`, and the places from today's.
fn present(
    cx: DocumentContext<'_>,
    proved_in: View<'_>,
    found: ProofAnswer,
    params: &ProofParams,
) -> ProofResult {
    let wants = |format| params.formats.iter().any(|wanted| wanted == format);
    let width = wants("matrix").then(|| params.width.unwrap_or(100).clamp(20, 1000));
    let message = remarks::on_proofs(proved_in, &found);
    let rendered = citations::render_proofs(proved_in, &found);
    let html = wants("html").then(|| {
        let name = cx.view.file().name();
        let uri = |file| {
            cx.uri(file).map(|uri| uri_spelling::unwrap(uri.as_str()).into()).unwrap_or_default()
        };
        citations::proof_page(cx.view, &name, message.as_deref(), &rendered, cx.encoding, &uri)
    });
    let proofs = rendered.iter().zip(&found.justifications);
    let proofs = proofs
        .map(|(rendered, justification)| one_proof(cx, proved_in, rendered, justification, width));
    ProofResult {
        proofs: proofs.collect(),
        html,
        message,
        again: params_to_repeat(cx, &found.request)
            .map(|again| ProofParams { since: params.since.clone(), ..again }),
    }
}

/// They hold no position, which an edit would move.
fn params_to_repeat(cx: DocumentContext<'_>, request: &ProofRequest) -> Option<ProofParams> {
    match *request {
        ProofRequest::Conflicts => params_for(cx, Goal::Inconsistent),
        ProofRequest::Finding(ref found) => params_for(cx, found.goal()),
        ProofRequest::Goal(goal) => params_for(cx, goal),
        ProofRequest::Redundancy(axiom) => {
            Some(ProofParams { others: true, ..params_for(cx, Goal::Entailed(axiom))? })
        }
    }
}

fn one_proof(
    cx: DocumentContext<'_>,
    proved_in: View<'_>,
    rendered: &RenderedProof,
    justification: &Justification,
    width: Option<usize>,
) -> Proof {
    let steps = rendered.summary(MOST_STEPS).into_iter().map(|step| ProofStep {
        location: step.place.and_then(|place| cx.location(cx.view.locate(place)?)),
        message: step.text,
        depth: step.depth,
        connection: step.connection,
    });
    let cited = proved_in.in_reading_order(justification.axioms());
    let with_labels = citations::with_labels(proved_in, &cited);
    let axioms = cited.into_iter().zip(with_labels).map(|(axiom, manchester)| ProofAxiom {
        text: citations::quote(proved_in, axiom),
        manchester,
        location: cx.view.locate_axiom(axiom).and_then(|location| cx.location(location)),
    });
    Proof {
        title: rendered.headline.clone(),
        proved: justification.is_proved(),
        steps: steps.collect(),
        axioms: axioms.collect(),
        matrix: width.map(|width| rendered.matrix_text(width)),
    }
}

/// The request that proves this goal.
pub fn params_for(cx: DocumentContext<'_>, goal: Goal) -> Option<ProofParams> {
    Some(params_in(cx.view, cx.uri(cx.view.file().id())?, goal))
}

pub fn params_in(view: View<'_>, document: Url, goal: Goal) -> ProofParams {
    let mut params = ProofParams::new(document);
    match goal {
        Goal::Inconsistent => {}
        Goal::Unsatisfiable(class) => params.class = Some(view.iri(class).to_owned()),
        Goal::Entailed(axiom) => {
            params.axiom = Some(functional::with_full_iris(view.terms(), axiom))
        }
    }
    params
}

/// The target of a Markdown link that shows this goal's proof.
pub fn link(cx: DocumentContext<'_>, goal: Goal) -> Option<String> {
    if !cx.client.command_links {
        return None;
    }
    let arguments = uri_spelling::encode_unwrapped(&[params_for(cx, goal)?]).ok()?;
    // VS Code decodes the link twice, so a URI's own escapes are hidden from it in JSON's.
    let arguments = arguments.replace('%', "\\u0025");
    let encoded =
        percent_encoding::utf8_percent_encode(&arguments, percent_encoding::NON_ALPHANUMERIC);
    Some(format!("command:{SHOW_PROOF}?{encoded}"))
}
