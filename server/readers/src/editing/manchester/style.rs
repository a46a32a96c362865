//! The white space with which a text sets off its frames, sections and entries.

use owl_lsp_syntax::Span;

use super::outline::{Frame, Outline};
use super::words::FRAMES;
use crate::editing::lines::{has_break, indentation, line_start, starts_line};

pub(super) struct Style {
    pub before_first_section: String,
    pub between_sections: String,
    pub before_first_entry: String,
    /// Up to the start of the next frame's line.
    pub after_frame: String,
    pub after_empty_frame: String,
}

impl Style {
    pub fn of(outline: &Outline, line_break: &str) -> Style {
        let text = &*outline.text;
        let is_of_entity = |frame: &Frame| {
            frame.subject.is_some() && FRAMES.iter().any(|it| it.0 == frame.heading)
        };
        let frames = || outline.frames.iter().filter(|it| is_of_entity(it));
        let sections = || frames().flat_map(|it| &it.sections);
        let usual = |gaps: &mut dyn Iterator<Item = (usize, usize)>| {
            let gaps = gaps
                .filter_map(|(start, end)| text.get(start..end))
                .filter(|it| it.trim_ascii().is_empty());
            most_frequent(gaps.filter(|it| !it.is_empty()).take(100).collect())
        };
        let first_sections = &mut frames()
            .filter_map(|it| Some((it.head.span.end, it.sections.first()?.heading_span.start)));
        let before_first_section =
            usual(first_sections).unwrap_or_else(|| format!("{line_break}    "));
        let pairs = &mut frames()
            .flat_map(|it| it.sections.windows(2))
            .map(|it| (it[0].span().end, it[1].span().start));
        let plain = sections().filter(|it| it.entries[0].core_start == it.entries[0].span.start);
        let first_entries = &mut plain.map(|it| (it.heading_span.end, it.entries[0].span.start));
        let after = |is_empty: bool| {
            let pairs = outline
                .frames
                .windows(2)
                .filter(|it| is_of_entity(&it[0]) && it[0].sections.is_empty() == is_empty);
            usual(
                &mut pairs.map(|it| (it[0].span().end, line_start(text, it[1].heading_span.start))),
            )
            .filter(|it| has_break(it))
        };
        let after_frame = after(false).unwrap_or_else(|| line_break.repeat(2));
        let after_empty_frame = after(true).unwrap_or_else(|| after_frame.clone());
        // Until a frame has a section, only the blank lines after the empty ones show the OWL API.
        let of_owl_api = |pattern: &str| pattern.replace('\n', line_break);
        if sections().next().is_none() && after_empty_frame == of_owl_api("\n\n    \n") {
            return Style {
                before_first_section: of_owl_api("\n\n    "),
                between_sections: of_owl_api("\n    \n    "),
                before_first_entry: of_owl_api(" \n        "),
                after_frame: of_owl_api("\n    \n    \n"),
                after_empty_frame,
            };
        }
        Style {
            between_sections: usual(pairs).unwrap_or_else(|| before_first_section.clone()),
            before_first_section,
            before_first_entry: usual(first_entries).unwrap_or_else(|| " ".to_owned()),
            after_frame,
            after_empty_frame,
        }
    }

    /// That of the entries in a new section, if each has a line of its own.
    pub fn entry_indent(&self) -> Option<&str> {
        let gap = &self.before_first_entry;
        has_break(gap).then(|| indentation(gap, gap.len()))
    }
}

/// That of an entry which starts its line.
pub(super) fn own_indent(text: &str, entry: Span) -> Option<&str> {
    starts_line(text, entry.start).then(|| indentation(text, entry.start))
}

fn most_frequent(mut gaps: Vec<&str>) -> Option<String> {
    gaps.sort_unstable();
    gaps.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0].to_owned())
}
