//! Lays out a review so that it fits a comment on a pull request, and counts what does not fit.

use owl_lsp_render::text::with_commas;

use super::inferences::MOST_EXPLAINED;
use super::markup::Markup;
use super::report::{InferenceSection, ReviewReport, TermEntry};
use super::summary::hedge;
use super::version::Side;
use crate::words::count;

/// GitHub takes 65,536 characters. The rest is for counts, and for a workflow's own words.
const MOST_BYTES: usize = 60_000;
const MOST_CHANGES_OF_A_TERM: usize = 30;

impl ReviewReport {
    pub fn laid_out(&self, markup: Markup) -> String {
        let mut text = markup.opening(&self.names, &self.summary);
        text.extend(self.warnings.iter().map(|it| markup.remark("Warning", it)));
        text.extend(self.notes.iter().map(|it| markup.remark("Note", it)));
        let room = MOST_BYTES.saturating_sub(size(&text));
        let inferences = self.inferences(markup, room / 2);
        let changes = self.changes(markup, room.saturating_sub(size(&inferences.text)));
        text.extend([changes.text, inferences.text]);
        if changes.is_abridged || inferences.is_abridged {
            text += &markup.paragraph("`owl-lsp diff --format json` lists everything.");
        }
        text
    }

    fn changes(&self, markup: Markup, room: usize) -> Part {
        let mut part = Part::default();
        if self.terms.is_empty() {
            return part;
        }
        part.text = markup.heading(match self.is_stated_complete {
            true => "Stated changes",
            false => "Stated changes, as far as could be read",
        });
        let blocks = self.terms.iter().map(|entry| term(entry, markup, room / 4));
        let shown = &self.terms[..part.fill(blocks, room)];
        if shown.len() < self.term_count {
            let changes = self.change_count - shown.iter().map(|it| it.change_count).sum::<usize>();
            let changes = count(changes, "more change", "more changes");
            let terms = count(self.term_count - shown.len(), "term", "terms");
            part.leave_out(markup.item(&format!("… and {changes} to {terms}")));
        }
        part
    }

    /// What a section does not need of its share goes to the later ones.
    fn inferences(&self, markup: Markup, room: usize) -> Part {
        let (stated, sections): (Vec<_>, Vec<_>) =
            self.sections.iter().partition(|it| it.is_stated);
        let mut part = Part::default();
        for (done, section) in sections.iter().enumerate() {
            let share = room.saturating_sub(size(&part.text)) / (sections.len() - done);
            part.append(inference_section(section, markup, share));
        }
        let counted = |section: &&InferenceSection| {
            let verb = if section.side == Side::New { "gained" } else { "lost" };
            let hedge = hedge(section.is_uncertain);
            format!("{} {hedge}{verb}", count(section.count, "subsumption", "subsumptions"))
        };
        if !stated.is_empty() && !sections.is_empty() {
            let counts = Vec::from_iter(stated.iter().map(counted)).join(" and ");
            part.text += &markup.paragraph(&format!("Not listed again: {counts} just as stated."));
        }
        part
    }
}

#[derive(Default)]
struct Part {
    text: String,
    is_abridged: bool,
}

impl Part {
    fn of(text: String) -> Part {
        Part { text, is_abridged: false }
    }

    fn append(&mut self, other: Part) {
        self.text += &other.text;
        self.is_abridged |= other.is_abridged;
    }

    /// Appends the first blocks as long as they fit, and says how many did.
    fn fill(&mut self, blocks: impl Iterator<Item = Part>, mut room: usize) -> usize {
        let mut fitting = 0;
        for block in blocks {
            let Some(left) = room.checked_sub(size(&block.text)) else { break };
            (room, fitting) = (left, fitting + 1);
            self.append(block);
        }
        fitting
    }

    fn leave_out(&mut self, counted: String) {
        self.append(Part { text: counted, is_abridged: true });
    }
}

/// The command line may have to put a backslash before a bracket.
fn size(text: &str) -> usize {
    text.len() + text.matches('[').count()
}

fn term(entry: &TermEntry, markup: Markup, room: usize) -> Part {
    let file = entry.changes.first().map_or("", |change| &change.latest().file);
    let mut part = Part::of(markup.term(entry, file));
    let changes = entry.changes.iter().take(MOST_CHANGES_OF_A_TERM);
    let shown = part.fill(changes.map(|change| Part::of(markup.change(change, file))), room);
    if shown < entry.change_count {
        let more = with_commas(entry.change_count - shown);
        part.leave_out(markup.detail(&format!("… and {more} more")));
    }
    part
}

fn inference_section(section: &InferenceSection, markup: Markup, room: usize) -> Part {
    let mut part = Part::of(markup.heading(&match section.count {
        1 => section.title.to_owned(),
        many => format!("{} ({})", section.title, with_commas(many)),
    }));
    let mut causes_before = &[][..];
    let blocks = section.rows.iter().take(MOST_EXPLAINED).map(|row| {
        let before = std::mem::replace(&mut causes_before, &row.causes);
        Part::of(markup.inference(row, section.side, before))
    });
    let shown = part.fill(blocks, room);
    if shown < section.count {
        part.leave_out(markup.item(&format!("… and {} more", with_commas(section.count - shown))));
    }
    part
}
