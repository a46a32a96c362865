//! The commands and messages that owl-lsp adds to LSP. `docs/server.md` describes them.

use owl_lsp_session::HierarchyKind;
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{
    Location, OptionalVersionedTextDocumentIdentifier, Position, TextDocumentIdentifier, TextEdit,
    Url,
};

pub const SHOW_PROOF: &str = "owl-lsp.showProof";
pub const CHECK_ENTAILED: &str = "owl-lsp.checkEntailed";
pub const RUN_QUERY: &str = "owl-lsp.runQuery";
pub const REVIEW: &str = "owl-lsp.review";
pub const DOWNLOAD_IMPORT: &str = "owl-lsp.downloadImport";
pub const NEW_TERM: &str = "owl-lsp.newTerm";
pub const OBSOLETE_TERM: &str = "owl-lsp.obsoleteTerm";
pub const MERGE_TERMS: &str = "owl-lsp.mergeTerms";
pub const APPLY_EDIT: &str = "owl-lsp.applyEdit";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct StatusParams<'a> {
    pub uri: &'a Url,
    pub version: i32,
    pub state: &'static str,
    pub message: &'a str,
    pub conflicts: usize,
    pub root: Url,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_conflict: Option<Location>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProofParams {
    pub text_document: TextDocumentIdentifier,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axiom: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub others: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub since: Option<String>,
    #[serde(skip_serializing)]
    pub all: Option<usize>,
    #[serde(default, skip_serializing)]
    pub formats: Vec<String>,
    #[serde(skip_serializing)]
    pub width: Option<usize>,
}

impl ProofParams {
    pub fn new(uri: Url) -> ProofParams {
        ProofParams {
            text_document: TextDocumentIdentifier { uri },
            position: None,
            class: None,
            axiom: None,
            others: false,
            since: None,
            all: None,
            formats: Vec::new(),
            width: None,
        }
    }
}

#[derive(Serialize)]
pub struct ProofResult {
    pub proofs: Vec<Proof>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub html: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub again: Option<ProofParams>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Serialize)]
pub struct Proof {
    pub title: String,
    pub proved: bool,
    pub steps: Vec<ProofStep>,
    pub axioms: Vec<ProofAxiom>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matrix: Option<String>,
}

#[derive(Serialize)]
pub struct ProofStep {
    pub message: String,
    pub depth: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub connection: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

#[derive(Serialize)]
pub struct ProofAxiom {
    pub text: String,
    pub manchester: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct HierarchyParams {
    pub text_document: TextDocumentIdentifier,
    pub class: Option<String>,
    #[serde(default)]
    pub kind: TreeKind,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TreeKind {
    #[default]
    Classes,
    ObjectProperties,
    DataProperties,
}

impl From<TreeKind> for HierarchyKind {
    fn from(kind: TreeKind) -> HierarchyKind {
        match kind {
            TreeKind::Classes => HierarchyKind::Classes,
            TreeKind::ObjectProperties => HierarchyKind::ObjectProperties,
            TreeKind::DataProperties => HierarchyKind::DataProperties,
        }
    }
}

impl From<HierarchyKind> for TreeKind {
    fn from(kind: HierarchyKind) -> TreeKind {
        match kind {
            HierarchyKind::Classes => TreeKind::Classes,
            HierarchyKind::ObjectProperties => TreeKind::ObjectProperties,
            HierarchyKind::DataProperties => TreeKind::DataProperties,
        }
    }
}

/// A term by any of its names, or else the one at a position.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TermParams {
    pub text_document: TextDocumentIdentifier,
    #[serde(skip_serializing_if = "Option::is_none", alias = "iri", alias = "source")]
    pub term: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Position>,
}

#[derive(Serialize)]
pub struct HierarchyResult {
    pub classes: Vec<HierarchyNode>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct HierarchyNode {
    #[serde(flatten)]
    pub class: Entity,
    pub equivalents: Vec<Entity>,
    pub unsatisfiable: bool,
    pub inferred: bool,
    pub has_children: bool,
}

#[derive(Serialize)]
pub struct Entity {
    pub iri: String,
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<ProofParams>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct QueryParams {
    pub text_document: TextDocumentIdentifier,
    pub expression: String,
}

#[derive(Serialize)]
pub struct QueryResult {
    pub satisfiable: bool,
    pub equivalents: Vec<Entity>,
    pub superclasses: Vec<Entity>,
    pub subclasses: Vec<Entity>,
    pub instances: Vec<Entity>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct CompleteParams {
    pub text_document: TextDocumentIdentifier,
    pub text: String,
    pub expects: Option<ExpectedText>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum ExpectedText {
    Expression,
    Axiom,
}

#[derive(Serialize)]
pub struct CompleteResult {
    pub typed: String,
    pub items: Vec<CompleteItem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
}

#[derive(Serialize)]
pub struct CompleteItem {
    pub label: String,
    pub insert: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DownloadParams {
    pub text_document: TextDocumentIdentifier,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iri: Option<String>,
}

/// A file that is not open has no version.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentEdit {
    pub text_document: OptionalVersionedTextDocumentIdentifier,
    pub edits: Vec<TextEdit>,
}
