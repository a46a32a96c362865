//! `owl-lsp/complete`, for the input boxes in which a class or an axiom is typed.

use owl_lsp_ide::questions::completion::{self, QuestionCompletion, QuestionForm};
use tower_lsp::jsonrpc::Result;

use super::backend::Backend;
use super::protocol::{CompleteItem, CompleteParams, CompleteResult, ExpectedText};

pub async fn complete(backend: &Backend, params: CompleteParams) -> Result<CompleteResult> {
    let form = params.expects.map(|expects| match expects {
        ExpectedText::Expression => QuestionForm::ClassExpression,
        ExpectedText::Axiom => QuestionForm::Axioms,
    });
    backend.require(&params.text_document.uri, |cx| {
        let found = completion::complete(cx.view, &params.text, form);
        let item =
            |QuestionCompletion { label, insert, detail }| CompleteItem { label, insert, detail };
        Ok(CompleteResult {
            typed: found.typed.to_owned(),
            items: found.items.into_iter().map(item).collect(),
            problem: found.problem,
        })
    })
}
