//! How each part of a review is written, as text or as Markdown.
//!
//! In Markdown all of the user's text stands in code spans. A backslash would not do: GitHub finds
//! mentions, issue numbers and emoji in the text that it has rendered.

use owl_lsp_render::markdown::code_span;

use super::report::{ChangeRow, InferenceRow, Row, TermEntry};
use super::version::Side;
use crate::words::{says_the_same, shorten};

const LONGEST_ROW: usize = 600;
/// Of a long start that the old and the new form share, so much is kept at either end.
const SHARED_CONTEXT: usize = 60;
const MOST_CAUSES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    Text,
    Markdown,
}

/// Each gives whole lines.
impl Markup {
    fn quoted(self, text: &str) -> String {
        match self {
            Markup::Text => shorten(text, LONGEST_ROW),
            Markup::Markdown => code_span(&shorten(text, LONGEST_ROW)),
        }
    }

    /// Text leaves the names and the remarks to the command line and its standard error.
    pub(super) fn opening(self, [old, new]: &[String; 2], summary: &str) -> String {
        match self {
            Markup::Text => format!("{summary}\n"),
            Markup::Markdown => {
                format!("## {} compared with {}\n\n{summary}\n", self.quoted(new), self.quoted(old))
            }
        }
    }

    pub(super) fn remark(self, kind: &str, text: &str) -> String {
        match self {
            Markup::Text => String::new(),
            Markup::Markdown => format!("\n> **{kind}:** {}\n", self.quoted(text)),
        }
    }

    pub(super) fn heading(self, text: &str) -> String {
        match self {
            Markup::Text => format!("\n{text}:\n"),
            Markup::Markdown => format!("\n### {text}\n\n"),
        }
    }

    pub(super) fn paragraph(self, text: &str) -> String {
        format!("\n{text}\n")
    }

    pub(super) fn term(self, entry: &TermEntry, file: &str) -> String {
        let mut title = match (&entry.id, self) {
            (None, Markup::Text) => entry.name.clone(),
            (None, Markup::Markdown) => format!("**{}**", entry.name),
            (Some(_), Markup::Text) => self.quoted(&entry.name),
            (Some(_), Markup::Markdown) => format!("**{}**", self.quoted(&entry.name)),
        };
        let id = entry.id.iter().filter(|id| !says_the_same(id.trim_end_matches('>'), &entry.name));
        title.extend(id.map(|id| format!(" ({})", self.quoted(id))));
        let status = match entry.only_in {
            Some(Side::New) => "new in",
            Some(Side::Old) => "gone from",
            None => "in",
        };
        let bullet = if self == Markup::Text { " " } else { "-" };
        format!("{bullet} {title}, {status} {}\n", self.quoted(file))
    }

    /// It names its file if that is not `file`.
    pub(super) fn change(self, change: &ChangeRow, file: &str) -> String {
        let row = change.latest();
        let place = if row.file == file { String::new() } else { self.place(row) };
        let marks = match self {
            Markup::Text => ["    + ", "    - ", "    ~ was ", "      now "],
            Markup::Markdown => ["  - Added ", "  - Removed ", "  - Was ", "    now "],
        };
        match change {
            ChangeRow::Added(_) => format!("{}{}{place}\n", marks[0], self.quoted(&row.text)),
            ChangeRow::Removed(_) => format!("{}{}{place}\n", marks[1], self.quoted(&row.text)),
            ChangeRow::Changed { old, new } => {
                let [old, new] = near_difference([&old.text, &new.text]).map(|it| self.quoted(&it));
                let line_break = if self == Markup::Text { "\n" } else { "\\\n" };
                format!("{}{old}{line_break}{}{new}{place}\n", marks[2], marks[3])
            }
        }
    }

    fn place(self, row: &Row) -> String {
        let line = row.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!(" ({})", self.quoted(&format!("{}{line}", row.file)))
    }

    /// A line of our own words below a term or an inference.
    pub(super) fn detail(self, text: &str) -> String {
        format!("{}{text}\n", if self == Markup::Text { "    " } else { "  - " })
    }

    /// A line of our own words among the terms or the inferences.
    pub(super) fn item(self, text: &str) -> String {
        format!("{} {text}\n", if self == Markup::Text { " " } else { "-" })
    }

    pub(super) fn inference(self, row: &InferenceRow, side: Side, before: &[Row]) -> String {
        let mut text = self.item(&self.quoted(&row.text));
        if !before.is_empty() && row.causes == before {
            return format!("{}, for the same reason\n", text.trim_end());
        }
        let verb = if side == Side::New { "added" } else { "removed" };
        for cause in row.causes.iter().take(MOST_CAUSES) {
            let (axiom, place) = (self.quoted(&cause.text), self.place(cause));
            text += &self.detail(&format!("because of the {verb} {axiom}{place}"));
        }
        if row.causes.len() > MOST_CAUSES {
            text += &self.detail(&format!("and of {} more", row.causes.len() - MOST_CAUSES));
        }
        text
    }
}

/// If a text will be cut, most of the start that they share makes way for what differs.
fn near_difference(texts: [&str; 2]) -> [String; 2] {
    let shared = texts[0].chars().zip(texts[1].chars()).take_while(|(old, new)| old == new).count();
    let is_cut = texts.iter().any(|text| text.chars().nth(LONGEST_ROW).is_some());
    texts.map(|text| match is_cut && shared > 2 * SHARED_CONTEXT {
        true => {
            let rest = text.chars().skip(shared - SHARED_CONTEXT);
            shorten(text, SHARED_CONTEXT).chars().chain(rest).collect()
        }
        false => text.to_owned(),
    })
}
