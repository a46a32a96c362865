//! Where new frames go.

use std::collections::BTreeMap;

use owl_lsp_terms::Term;

use super::draft::Draft;
use super::outline::Frame;
use super::words::FRAMES;
use crate::editing::lines::{before_comments, block_insertion, starts_line};
use crate::editing::lists::sorted_position;
use crate::editing::replacement::Replacement;
use crate::manchester::keywords::Heading;

fn frame_rank(frame: Heading, is_named: bool) -> usize {
    match FRAMES.iter().position(|it| it.0 == frame) {
        _ if matches!(frame, Heading::Prefix | Heading::Ontology | Heading::Import) => 0,
        Some(position) if is_named => 1 + position,
        _ => 1 + FRAMES.len(),
    }
}

impl Draft<'_> {
    pub fn frame_insertions(&self) -> Vec<Replacement> {
        let (writer, text, frames) = (self.writer, &*self.outline.text, &self.outline.frames);
        let iri = |subject: Option<Term>| subject.map_or("", |it| writer.request.source.iri(it));
        let key = |heading, subject| (frame_rank(heading, !iri(subject).is_empty()), iri(subject));
        let mut new_frames = Vec::from_iter(&self.new_frames);
        new_frames.sort_by_key(|it| key(it.home.frame, it.home.subject));
        let (mut texts, style) = (BTreeMap::<usize, String>::new(), &writer.style);
        for new in new_frames {
            let (rank, own) = key(new.home.frame, new.home.subject);
            let rank_of = |index: usize| key(frames[index].heading, frames[index].subject).0;
            let alike: Vec<usize> =
                (0..frames.len()).filter(|&it| rank_of(it) == rank && !own.is_empty()).collect();
            let iris: Vec<&str> = alike.iter().map(|&it| iri(frames[it].subject)).collect();
            let next = match sorted_position(&iris, &own).and_then(|position| alike.get(position)) {
                Some(&next) => Some(next),
                None => alike
                    .last()
                    .map(|last| last + 1)
                    .or_else(|| (0..frames.len()).find(|&it| rank_of(it) > rank)),
            };
            // The OWL API also has `DisjointClasses:` as a section, so other sections may follow it.
            let is_section =
                |it: &Frame| it.heading == Heading::DisjointClasses && !it.sections.is_empty();
            let next =
                (next.unwrap_or(frames.len())..frames.len()).find(|&it| !is_section(&frames[it]));
            let start = next.map_or(self.outline.end, |it| frames[it].heading_span.start);
            let floor =
                next.unwrap_or(frames.len()).checked_sub(1).map_or(0, |it| frames[it].span().end);
            let offset = match next {
                _ if start == text.len() || !starts_line(text, start) => start,
                // The comment that announces the axioms in functional syntax must stay before them.
                None => floor + text[floor..start].find('#').unwrap_or(start - floor),
                Some(_) => before_comments(text, start, floor, '#'),
            };
            let sections = self.new_sections(new.home.frame, &new.entries);
            let written = texts.entry(offset).or_default();
            *written += &format!("{}: {}", new.home.frame.as_str(), new.head);
            for (position, (_, section)) in sections.iter().enumerate() {
                let gap = if position == 0 {
                    &style.before_first_section
                } else {
                    &style.between_sections
                };
                written.extend([gap, section].map(String::as_str));
            }
            *written +=
                if sections.is_empty() { &style.after_empty_frame } else { &style.after_frame };
        }
        texts
            .into_iter()
            .map(|(offset, new)| block_insertion(text, offset, &new, writer.line_break))
            .collect()
    }
}
