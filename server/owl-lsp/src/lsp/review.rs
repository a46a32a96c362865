//! `owl-lsp/review`: what the project, with its unsaved buffers, changes against a commit.

use std::sync::Arc;

use owl_lsp_ide::View;
use owl_lsp_ide::review::{self, ChangeRow, Markup, Review, ReviewReport, Side, Version};
use owl_lsp_ontology::{File, FileSource};
use owl_lsp_session::ReasoningSession;
use owl_lsp_syntax::Encoding;
use owl_lsp_terms::Terms;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Location, TextDocumentIdentifier, Url};

use super::backend::Backend;
use super::history::{History, with_history};
use super::proofs;
use super::protocol::ProofParams;
use crate::positions;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ReviewParams {
    text_document: TextDocumentIdentifier,
    since: Option<String>,
}

#[derive(Serialize)]
pub struct ReviewResult {
    pub summary: String,
    terms: Vec<ReviewedTerm>,
    inferences: Vec<Inferences>,
    markdown: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Serialize)]
struct ReviewedTerm {
    #[serde(skip_serializing_if = "Option::is_none")]
    iri: Option<String>,
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<Location>,
    added: Vec<Row>,
    removed: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<Location>,
}

#[derive(Serialize)]
struct Inferences {
    title: &'static str,
    rows: Vec<Inference>,
}

#[derive(Serialize)]
struct Inference {
    #[serde(flatten)]
    row: Row,
    why: ProofParams,
    causes: Vec<Row>,
}

/// What the thread needs to speak of places as the client does.
struct ClientPlaces {
    document: Url,
    uris: FxHashMap<FileSource, Url>,
    encoding: Encoding,
}

pub async fn review(backend: &Backend, params: ReviewParams) -> Result<ReviewResult> {
    let (uri, since) = (params.text_document.uri, params.since.unwrap_or_else(|| "HEAD".into()));
    with_history(backend, &uri, since.clone(), |cx| {
        let with_uri = |file: &File| Some((file.source().clone(), cx.uri(file.id())?));
        let uris = cx.view.project.each_file().filter_map(with_uri).collect();
        let places = ClientPlaces { document: uri.clone(), uris, encoding: cx.encoding };
        move |history| compare(&history, &since, &places)
    })
    .await
}

fn compare(history: &History, since: &str, places: &ClientPlaces) -> Result<ReviewResult> {
    // The editor's store never shrinks, and filling it would lock the editor out.
    let terms = Arc::<Terms>::default();
    let (new, old) = (history.new_version(terms.clone())?, history.old_version(terms.clone())?);
    let (new, old, commit) =
        (new.view(), old.view(), Some((history.revision.commit(), old.gaps())));
    let file_names = [old, new].map(|view| move |file| view.project.file(file).name());
    let versions = [
        Version { view: old, name: since, file_name: &file_names[0], commit },
        Version { view: new, name: &new.file().name(), file_name: &file_names[1], commit: None },
    ];
    let mut sessions = [(); 2].map(|()| ReasoningSession::new(terms.clone()));
    let report = Review::new(versions, &mut sessions, &history.budget).report();
    let presenter = Presenter { view: new, places, commit: history.revision.commit() };
    Ok(ReviewResult {
        terms: report.terms.iter().map(|entry| presenter.term(entry)).collect(),
        inferences: report.sections.iter().map(|section| presenter.inferences(section)).collect(),
        markdown: report.laid_out(Markup::Markdown),
        message: message(&report),
        summary: report.summary,
    })
}

fn message(report: &ReviewReport) -> Option<String> {
    let warnings = report.warnings.iter().map(|it| format!("Warning: {it}."));
    let notes = report.notes.iter().map(|it| format!("Note: {it}."));
    let abridged = "The lists are cut short; `owl-lsp diff --format json` has everything.";
    let all: Vec<String> =
        warnings.chain(notes).chain(report.is_abridged().then(|| abridged.into())).collect();
    (!all.is_empty()).then(|| all.join(" "))
}

struct Presenter<'a> {
    view: View<'a>,
    places: &'a ClientPlaces,
    commit: &'a str,
}

impl Presenter<'_> {
    fn location(&self, location: Option<owl_lsp_ide::Location>) -> Option<Location> {
        let uri = self.places.uris.get(self.view.project.file(location?.file).source())?;
        let range = positions::range_of(self.view, location?, self.places.encoding);
        Some(Location::new(uri.clone(), range))
    }

    fn row(&self, row: &review::Row) -> Row {
        Row { text: row.text.clone(), location: self.location(row.location) }
    }

    fn term(&self, entry: &review::TermEntry) -> ReviewedTerm {
        let (mut added, mut removed) = (Vec::new(), Vec::new());
        for change in &entry.changes {
            if let ChangeRow::Added(new) | ChangeRow::Changed { new, .. } = change {
                added.push(self.row(new));
            }
            if let ChangeRow::Removed(old) | ChangeRow::Changed { old, .. } = change {
                removed.push(self.row(old));
            }
        }
        let iri = entry.entity.map(|entity| self.view.iri(entity).to_owned());
        let (name, location) = (entry.name.clone(), self.location(entry.location));
        ReviewedTerm { iri, name, location, added, removed }
    }

    fn inferences(&self, section: &review::InferenceSection) -> Inferences {
        let inference = |row: &review::InferenceRow| Inference {
            row: Row { text: row.text.clone(), location: self.location(row.location) },
            why: ProofParams {
                since: (section.side == Side::Old).then(|| self.commit.to_owned()),
                ..proofs::params_in(self.view, self.places.document.clone(), row.goal)
            },
            causes: row.causes.iter().map(|cause| self.row(cause)).collect(),
        };
        Inferences { title: section.title, rows: section.rows.iter().map(inference).collect() }
    }
}
