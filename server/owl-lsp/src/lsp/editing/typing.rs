//! Completion, signature help, inlay hints and formatting.

use owl_lsp_ide::editing::completion::{self, Completion, CompletionKind, NewClass};
use owl_lsp_ide::editing::signature::SignatureParameter;
use owl_lsp_ide::editing::{format, hints, signature};
use owl_lsp_syntax::Span;
use owl_lsp_terms::EntityKind;
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::lsp::backend::Backend;
use crate::lsp::context::DocumentContext;
use crate::lsp::protocol::NEW_TERM;

const WIDEST_TAB: u32 = 16;

pub fn complete(backend: &Backend, params: CompletionParams) -> Result<Option<CompletionList>> {
    backend.read_at(&params.text_document_position, |cx, offset| {
        let found = completion::complete(cx.view, offset);
        let (range, typed) = (cx.range(found.typed), cx.view.file().text().slice(found.typed));
        let item = |(rank, completion): (usize, Completion)| CompletionItem {
            sort_text: Some(format!("{rank:04}")),
            // The editor filters again, and must not drop what was found by another name.
            filter_text: Some(format!("{typed} {}", completion.matched).trim_start().to_owned()),
            ..completion_item(cx, range, completion)
        };
        let new_class = completion::new_class(cx.view, &found, cx.host.ids());
        let mut items: Vec<_> = found.items.into_iter().enumerate().map(item).collect();
        items.extend(new_class.and_then(|it| new_class_item(cx, range, &typed, it)));
        Some(CompletionList { is_incomplete: true, items })
    })
}

pub fn signature(backend: &Backend, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
    let TextDocumentPositionParams { text_document, position } =
        params.text_document_position_params;
    backend.read_functional(&text_document, |cx| {
        let signature = signature::signature(cx.view, cx.offset(position))?;
        let label = |span: Span| match cx.client.label_offsets {
            true => ParameterLabel::LabelOffsets([span.start as u32, span.end as u32]),
            false => ParameterLabel::Simple(signature.label[span.start..span.end].into()),
        };
        let parameter =
            |&SignatureParameter { span, description }: &SignatureParameter| ParameterInformation {
                label: label(span),
                documentation: Some(Documentation::String(description.into())),
            };
        let information = SignatureInformation {
            parameters: Some(signature.parameters.iter().map(parameter).collect()),
            label: signature.label,
            documentation: Some(Documentation::String(signature.meaning.into())),
            active_parameter: None,
        };
        Some(SignatureHelp {
            signatures: vec![information],
            active_signature: Some(0),
            active_parameter: Some(signature.active as u32),
        })
    })
}

pub fn hints(backend: &Backend, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
    backend.read(&params.text_document.uri, |cx| {
        let (offsets, labels): (Vec<_>, Vec<_>) = hints::hints(cx.view, cx.span(params.range))
            .into_iter()
            .map(|it| (it.offset, it.label))
            .unzip();
        let hint = |(position, label): (Position, String)| InlayHint {
            position,
            label: label.into(),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: Some(true),
            padding_right: None,
            data: None,
        };
        Some(cx.positions(&offsets).into_iter().zip(labels).map(hint).collect())
    })
}

pub fn format_all(
    backend: &Backend,
    params: DocumentFormattingParams,
) -> Result<Option<Vec<TextEdit>>> {
    backend.read_functional(&params.text_document, |cx| {
        Some(formatted(cx, Span::new(0, cx.view.file().text().len()), &params.options))
    })
}

pub fn format_range(
    backend: &Backend,
    params: DocumentRangeFormattingParams,
) -> Result<Option<Vec<TextEdit>>> {
    backend.read_functional(&params.text_document, |cx| {
        Some(formatted(cx, cx.span(params.range), &params.options))
    })
}

fn formatted(cx: DocumentContext<'_>, span: Span, options: &FormattingOptions) -> Vec<TextEdit> {
    let spaces = " ".repeat(options.tab_size.clamp(1, WIDEST_TAB) as usize);
    let edits =
        format::format(cx.view.file(), span, if options.insert_spaces { &spaces } else { "\t" });
    cx.text_edits(cx.view.file().id(), edits)
}

fn new_class_item(
    cx: DocumentContext<'_>,
    range: Range,
    typed: &str,
    new: NewClass,
) -> Option<CompletionItem> {
    let (title, file) = (format!("New class “{}”", new.label), cx.view.file().id());
    let argument =
        json!({"textDocument": {"uri": cx.uri(file)?}, "label": new.label, "iri": new.iri});
    Some(CompletionItem {
        label: title.clone(),
        kind: Some(CompletionItemKind::CONSTRUCTOR),
        detail: Some(new.written.clone()),
        documentation: (!new.warnings.is_empty())
            .then(|| Documentation::String(new.warnings.join("\n"))),
        sort_text: Some("9999".into()),
        filter_text: Some(typed.to_owned()),
        text_edit: Some(TextEdit::new(range, new.written).into()),
        command: new
            .edits
            .is_none()
            .then(|| Command::new(title, NEW_TERM.into(), Some(vec![argument]))),
        additional_text_edits: new.edits.map(|edits| cx.text_edits(file, edits)),
        ..Default::default()
    })
}

fn completion_item(
    cx: DocumentContext<'_>,
    range: Range,
    completion: Completion,
) -> CompletionItem {
    let client = cx.client;
    let snippet = completion.snippet.filter(|_| client.snippets);
    let detail = Some(completion.detail).filter(|detail| !detail.is_empty());
    let beside = detail
        .clone()
        .filter(|_| client.label_details && completion.kind != CompletionKind::Keyword);
    CompletionItem {
        label: completion.label,
        label_details: beside
            .map(|it| CompletionItemLabelDetails { detail: None, description: Some(it) }),
        kind: Some(match completion.kind {
            CompletionKind::Keyword => CompletionItemKind::KEYWORD,
            CompletionKind::Prefix => CompletionItemKind::MODULE,
            CompletionKind::Entity(Some(EntityKind::Class)) => CompletionItemKind::CLASS,
            CompletionKind::Entity(Some(EntityKind::ObjectProperty)) => {
                CompletionItemKind::PROPERTY
            }
            CompletionKind::Entity(Some(EntityKind::DataProperty)) => CompletionItemKind::FIELD,
            CompletionKind::Entity(Some(EntityKind::Individual)) => CompletionItemKind::VALUE,
            CompletionKind::Entity(Some(EntityKind::Datatype)) if client.later_completion_kinds => {
                CompletionItemKind::STRUCT
            }
            CompletionKind::Entity(_) => CompletionItemKind::REFERENCE,
        }),
        detail,
        documentation: completion.documentation.map(Documentation::String),
        tags: completion.deprecated.then(|| vec![CompletionItemTag::DEPRECATED]),
        insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, snippet.unwrap_or(completion.insert)).into()),
        ..Default::default()
    }
}
