//! `owl-lsp/proof`, and the ways to lead the user to it.

use owl_lsp_ide::citations;
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional;
use owl_lsp_reasoner::Justification;
use owl_lsp_render::RenderedProof;
use owl_lsp_session::{ProofAnswer, ProofRequest};
use tower_lsp::jsonrpc::Result;

use super::backend::Backend;
use super::context::DocumentContext;
use super::errors::failure;
use super::protocol::{Proof, ProofAxiom, ProofParams, ProofResult, ProofStep, SHOW_PROOF};
use super::uri_spelling;

/// A longer proof is summarized; `owl-lsp explain` prints it in full.
const MOST_STEPS: usize = 500;

pub async fn proof(backend: &Backend, params: ProofParams) -> Result<ProofResult> {
    let uri = &params.text_document.uri;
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
    backend.require(uri, |cx| Ok(present(cx, proofs, &params)))
}

fn request(
    cx: DocumentContext<'_>,
    params: &ProofParams,
) -> std::result::Result<Option<ProofRequest>, String> {
    Ok(match (&params.axiom, &params.class, params.position) {
        (Some(axiom), ..) if params.others => Some(parse::why_redundant(cx.view, axiom)?),
        (Some(axiom), ..) => Some(parse::why_entailed(cx.view, axiom)?),
        (_, Some(class), _) => Some(parse::why_empty(cx.view, class)?),
        (.., Some(position)) if params.others => {
            Some(parse::why_redundant_at(cx.view, cx.offset(position))?)
        }
        (.., Some(position)) => cx.document.proof_request_at(cx.view, cx.offset(position)),
        (None, None, None) => Some(ProofRequest::Conflicts),
    })
}

fn present(cx: DocumentContext<'_>, mut found: ProofAnswer, params: &ProofParams) -> ProofResult {
    let wants = |format| params.formats.iter().any(|wanted| wanted == format);
    let width = wants("matrix").then(|| params.width.unwrap_or(100).clamp(20, 1000));
    let message = remarks::on_proofs(cx.view, &mut found);
    let rendered = citations::render_proofs(cx.view, &found);
    let html = wants("html").then(|| {
        let name = cx.view.file().name();
        let uri = |file| {
            cx.uri(file).map(|uri| uri_spelling::unwrap(uri.as_str()).into()).unwrap_or_default()
        };
        citations::proof_page(cx.view, &name, message.as_deref(), &rendered, cx.encoding, &uri)
    });
    let proofs = rendered.iter().zip(&found.justifications);
    let proofs =
        proofs.map(|(rendered, justification)| one_proof(cx, rendered, justification, width));
    ProofResult {
        proofs: proofs.collect(),
        html,
        message,
        again: params_to_repeat(cx, &found.request),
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
    let cited = cx.view.in_reading_order(justification.axioms());
    let with_labels = citations::with_labels(cx.view, &cited);
    let axioms = cited.into_iter().zip(with_labels).map(|(axiom, manchester)| ProofAxiom {
        text: citations::quote(cx.view, axiom),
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
    let mut params = ProofParams::new(cx.uri(cx.view.file().id())?);
    match goal {
        Goal::Inconsistent => {}
        Goal::Unsatisfiable(class) => params.class = Some(cx.view.iri(class).to_owned()),
        Goal::Entailed(axiom) => {
            params.axiom = Some(functional::with_full_iris(cx.view.terms(), axiom))
        }
    }
    Some(params)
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
