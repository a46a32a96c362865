//! `owl-lsp/term`: the page of one term.

use owl_lsp_ide::questions::remarks;
use owl_lsp_ide::questions::term_page::{self, PageQuestion, PageRow, PageSection};
use owl_lsp_terms::{EntityKind, Term};
use serde::Serialize;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Location;

use super::backend::Backend;
use super::context::DocumentContext;
use super::errors::failure;
use super::hierarchy::{entity, infer};
use super::proofs;
use super::protocol::{Entity, ProofParams, TermParams, TreeKind};

#[derive(serde::Deserialize)]
pub struct TermPageParams {
    #[serde(flatten)]
    term: TermParams,
    /// False asks for what is stated only, which needs no reasoner.
    inferred: Option<bool>,
}

#[derive(Serialize)]
pub struct TermPage {
    #[serde(flatten)]
    term: Entity,
    id: String,
    kinds: Vec<&'static str>,
    deprecated: bool,
    sections: Vec<Section>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tree: Option<PlaceInTree>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

#[derive(Serialize)]
struct Section {
    title: &'static str,
    rows: Vec<Row>,
    unlisted: usize,
}

#[derive(Serialize)]
struct Row {
    text: String,
    terms: Vec<NamedTerm>,
    inferred: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    why: Option<ProofParams>,
}

#[derive(Serialize)]
struct NamedTerm {
    iri: String,
    name: String,
}

#[derive(Serialize)]
struct PlaceInTree {
    kind: TreeKind,
    path: Vec<String>,
}

pub async fn term_page(backend: &Backend, params: TermPageParams) -> Result<TermPage> {
    let uri = &params.term.text_document.uri;
    let (term, question) = backend.require(uri, |cx| {
        let term = cx.term(&params.term).map_err(failure)?;
        Ok((term, PageQuestion::new(cx.view, term)))
    })?;
    let inferred = match params.inferred {
        Some(false) => None,
        _ => Some(infer(backend, uri, move |session, budget| question.ask(session, budget)).await),
    };
    backend.require(uri, |cx| {
        let view = cx.view;
        let (answer, message) = match &inferred {
            Some(Ok((answer, report))) => (Some(answer), remarks::reservations(view, report, None)),
            Some(Err(error)) => {
                (None, Some(format!("Nothing inferred is shown: {}.", error.message)))
            }
            None => (None, None),
        };
        let tree = answer.and_then(|it| it.place_in_tree(view, term)).map(|(kind, path)| {
            let path = path.into_iter().map(|it| view.iri(it).to_owned()).collect();
            PlaceInTree { kind: kind.into(), path }
        });
        let sections = term_page::sections(view, term, answer).into_iter();
        Ok(TermPage {
            term: entity(cx, term, None),
            id: view.id(term),
            kinds: view.project.kinds(term).map(EntityKind::noun).collect(),
            deprecated: view.project.is_deprecated(term),
            sections: sections.map(|it| section(cx, it)).collect(),
            tree,
            message,
        })
    })
}

fn section(cx: DocumentContext<'_>, section: PageSection) -> Section {
    let named =
        |term: Term| NamedTerm { iri: cx.view.iri(term).to_owned(), name: cx.view.name(term) };
    let row = |row: PageRow| Row {
        text: row.text,
        terms: row.terms.into_iter().map(named).collect(),
        inferred: row.inferred,
        location: row.location.and_then(|location| cx.location(location)),
        why: row.why.and_then(|goal| proofs::params_for(cx, goal)),
    };
    let PageSection { title, rows, unlisted } = section;
    Section { title, rows: rows.into_iter().map(row).collect(), unlisted }
}
