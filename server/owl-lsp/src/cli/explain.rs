//! `explain`: proofs in full.

use owl_lsp_ide::citations;
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_render::RenderedProof;
use owl_lsp_session::ProofRequest;
use owl_lsp_syntax::Encoding;
use tower_lsp::lsp_types::Url;

use super::arguments::{ExplainArguments, ExplainFormat};
use super::escaping::harmless_html;
use super::formats::text::{StepRow, print_rows};
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult};
use super::terminal::{StandardOutput, remark};

const MATRIX_WIDTH: usize = 100;

pub fn run(arguments: &ExplainArguments, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(&arguments.file, arguments.limit)?;
    let view = input.view();
    let request = match (&arguments.class, &arguments.axiom) {
        (Some(class), _) => parse::why_empty(view, class)?,
        (_, Some(axiom)) => parse::why_entailed(view, axiom)?,
        (None, None) => ProofRequest::Conflicts,
    };
    if let ProofRequest::Goal(Goal::Entailed(axiom)) = request {
        remarks::unknown_names(view, &[axiom]).iter().for_each(|it| remark(it));
    }
    let proofs = input.session().prove(&request, arguments.all.get(), &input.budget);
    let comment = remarks::on_proofs(view, &proofs);
    let rendered = citations::render_proofs(view, &proofs);
    match arguments.format {
        ExplainFormat::Text => {
            for (proof, justification) in rendered.iter().zip(&proofs.justifications) {
                print_proof(&input, proof, justification, out);
            }
            comment.iter().for_each(|comment| out.line(comment));
        }
        ExplainFormat::Html => {
            let uri = |file| {
                let path = input.workspace.file(file).path();
                path.and_then(|path| Url::from_file_path(path).ok())
                    .map(String::from)
                    .unwrap_or_default()
            };
            let (name, note) = (&input.name, comment.as_deref());
            let page = citations::proof_page(view, name, note, &rendered, Encoding::Utf16, &uri);
            out.verbatim(&harmless_html(&page));
            comment.iter().for_each(|comment| remark(comment));
        }
    }
    Ok(CommandOutcome::Good)
}

fn print_proof(
    input: &InputFile,
    rendered: &RenderedProof,
    justification: &Justification,
    out: &mut StandardOutput,
) {
    let view = input.view();
    out.line(&rendered.headline);
    out.line("");
    let steps = rendered.steps.iter().map(|step| StepRow {
        place: step
            .place
            .and_then(|it| view.locate(it))
            .map(|it| input.label(it))
            .unwrap_or_default(),
        depth: step.depth,
        text: &step.text,
        connection: step.connection.as_deref(),
    });
    print_rows(&steps.collect::<Vec<_>>(), true, out);

    out.line("");
    out.line(match (justification.axioms().len(), justification.is_minimal()) {
        (0, _) => "It needs no axiom.",
        (_, true) => "Axioms (none can be left out):",
        (_, false) => "Axioms (the set may not be minimal):",
    });
    input.cite(justification.axioms()).iter().for_each(|line| out.line(line));

    out.line("");
    rendered.matrix_text(MATRIX_WIDTH).trim_end().lines().for_each(|line| out.line(line));
    out.line("");
    out.line(rendered.why_unproved.as_deref().unwrap_or("The checker accepted this proof."));
    out.line("");
}
