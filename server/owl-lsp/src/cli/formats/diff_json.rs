//! A review as one JSON object on one line, with every change and every link.

use owl_lsp_ide::Location;
use owl_lsp_ide::review::{Review, Side};
use owl_lsp_ontology::StatedChange;
use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_reasoner::Verdict;
use owl_lsp_session::Link;
use owl_lsp_syntax::Encoding;
use serde::{Serialize, Serializer};
use tower_lsp::lsp_types::Range;

use super::json::print_value;
use crate::cli::terminal::StandardOutput;
use crate::positions;

#[derive(Serialize)]
struct JsonReview<'a, Statements, Links> {
    old: JsonVersion<'a>,
    new: JsonVersion<'a>,
    differs: bool,
    complete: bool,
    summary: &'a str,
    header: JsonChanges<Statements>,
    stated: JsonChanges<Statements>,
    inferred: JsonChanges<Links>,
    warnings: &'a [String],
    notes: &'a [String],
}

#[derive(Serialize)]
struct JsonVersion<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    commit: Option<&'a str>,
    verdict: &'static str,
}

#[derive(Serialize)]
struct JsonChanges<List> {
    added: List,
    removed: List,
    complete: bool,
}

impl<List> JsonChanges<List> {
    fn of(list: impl Fn(Side) -> List, complete: bool) -> JsonChanges<List> {
        JsonChanges { added: list(Side::New), removed: list(Side::Old), complete }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct JsonStatement {
    text: String,
    file: String,
    range: Range,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    only_annotations: bool,
}

#[derive(Serialize)]
struct JsonLink {
    text: String,
    stated: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    uncertain: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    causes: Option<Vec<JsonStatement>>,
}

/// A list whose members are made as they are written, since there may be millions.
struct Streamed<Members>(Members);

impl<Members: Clone + Iterator<Item: Serialize>> Serialize for Streamed<Members> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

pub fn print(review: &Review<'_>, out: &mut StandardOutput) {
    let statements = |side: Side, is_in_header: bool| {
        let changes = side.of(&review.stated).changes.iter();
        let wanted = changes.filter(move |it| it.statement.is_in_header() == is_in_header);
        Streamed(wanted.map(move |change| statement(review, side, change)))
    };
    let links = |side: Side| {
        Streamed(review.inferred[side.index()].links.iter().map(move |&it| link(review, side, it)))
    };
    let doubts = &review.doubts;
    let json = JsonReview {
        old: version(review, Side::Old),
        new: version(review, Side::New),
        differs: review.differs(),
        complete: doubts.warnings.is_empty(),
        summary: &review.summary(),
        header: JsonChanges::of(|side| statements(side, true), doubts.is_stated_complete),
        stated: JsonChanges::of(|side| statements(side, false), doubts.is_stated_complete),
        inferred: JsonChanges::of(links, doubts.is_inferred_complete),
        warnings: &doubts.warnings,
        notes: &doubts.notes,
    };
    print_value(&json, out);
}

fn version<'a>(review: &Review<'a>, side: Side) -> JsonVersion<'a> {
    let version = review.versions[side.index()];
    JsonVersion {
        name: version.name,
        commit: version.commit.map(|(id, _)| id),
        verdict: match review.verdicts[side.index()] {
            Verdict::Consistent => "consistent",
            Verdict::Inconsistent => "inconsistent",
            Verdict::Unknown => "unknown",
        },
    }
}

fn statement(review: &Review<'_>, side: Side, change: &StatedChange) -> JsonStatement {
    let (version, statement) = (review.versions[side.index()], &change.statement);
    let location = Location { file: statement.file, span: statement.span };
    JsonStatement {
        text: statement.to_functional(version.view.terms()),
        file: (version.file_name)(statement.file),
        range: positions::range_of(version.view, location, Encoding::Utf16),
        only_annotations: change.is_of_annotations,
    }
}

fn link(review: &Review<'_>, side: Side, link: Link) -> JsonLink {
    let inferred = &review.inferred[side.index()];
    let terms = review.versions[side.index()].view.terms();
    let [class, parent] = [link.class, link.parent].map(|it| with_full_iris(terms, it));
    let cause = |&at: &usize| statement(review, side, &side.of(&review.stated).changes[at]);
    JsonLink {
        text: format!("SubClassOf({class} {parent})"),
        stated: inferred.is_stated(link),
        uncertain: inferred.is_uncertain,
        causes: inferred.causes(link).map(|causes| causes.iter().map(cause).collect()),
    }
}
