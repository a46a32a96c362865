//! The entries, sections and frames that are to go or to come.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::outline::{Frame, Outline, Place, Section};
use super::style::own_indent;
use super::words::{FRAMES, sections_of};
use super::writer::{Home, ManchesterWriter};
use crate::editing::axioms::{compare, oriented};
use crate::editing::change::AnnotatedAxiom;
use crate::editing::lines::{
    after_comment, block_deletion, comment_out, commented, indentation, starts_line,
};
use crate::editing::lists::WrittenList;
use crate::editing::replacement::Replacement;
use crate::manchester::keywords::Heading;

/// With the heading of its section.
type NewEntry = (Heading, AnnotatedAxiom);

/// Each removal says whether the text is to stay as a comment.
#[derive(Default)]
struct FrameChanges {
    head: Option<(Term, bool)>,
    removed: BTreeMap<(usize, usize), bool>,
    added: Vec<NewEntry>,
}

pub(super) struct NewFrame {
    pub home: Home,
    /// What follows the heading.
    pub head: String,
    pub entries: Vec<NewEntry>,
}

pub(super) struct Draft<'a> {
    pub writer: &'a ManchesterWriter<'a>,
    pub outline: &'a Outline,
    changes: BTreeMap<usize, FrameChanges>,
    pub new_frames: Vec<NewFrame>,
}

/// The commas in these part the members of one axiom.
fn holds_one_axiom(section: Heading) -> bool {
    matches!(section, Heading::DisjointUnionOf | Heading::HasKey)
}

fn section_rank(frame: Heading, section: Option<Heading>) -> usize {
    let sections = sections_of(frame);
    sections.iter().position(|&it| Some(it) == section).unwrap_or(sections.len())
}

impl<'a> Draft<'a> {
    pub fn new(writer: &'a ManchesterWriter<'a>) -> Draft<'a> {
        Draft { writer, outline: writer.outline, changes: BTreeMap::new(), new_frames: Vec::new() }
    }

    pub fn remove(&mut self, place: Place, axiom: Term, as_comment: bool) {
        let changes = self.changes.entry(place.frame).or_default();
        match place.entry {
            Some(entry) => _ = changes.removed.insert(entry, as_comment),
            None => changes.head = Some((axiom, as_comment)),
        }
    }

    /// `None` if no entry can state it.
    pub fn add(&mut self, statement: &AnnotatedAxiom) -> Option<()> {
        let (writer, outline) = (self.writer, self.outline);
        let axiom =
            oriented(statement.axiom, writer.terms(), |it| !outline.frames_of(it).is_empty());
        let (home, entry) =
            writer.entry(axiom, None).filter(|it| it.0.frame != Heading::Ontology)?;
        let is_usable = |index: &&usize| {
            outline.frames[**index].heading == home.frame
                && self.changes.get(index).is_none_or(|it| it.head.is_none())
        };
        let frames =
            home.subject.map_or(&[][..], |it| outline.frames_of(it)).iter().filter(is_usable);
        let written = frames.copied().min_by_key(|&it| outline.frames[it].sections.is_empty());
        let is_same = |it: &NewFrame| {
            home.subject.is_some() && (it.home.frame, it.home.subject) == (home.frame, home.subject)
        };
        let planned = self.new_frames.iter().position(is_same);
        let Some(section) = home.section else {
            let head = writer.annotated(&statement.annotations, entry, None)?;
            match planned {
                Some(planned) if self.new_frames[planned].home.section.is_some() => {
                    (self.new_frames[planned].home, self.new_frames[planned].head) = (home, head);
                }
                _ => self.new_frames.push(NewFrame { home, head, entries: Vec::new() }),
            }
            return Some(());
        };
        let entry = (section, AnnotatedAxiom { axiom, ..statement.clone() });
        match (written, planned) {
            (Some(frame), _) => self.changes.entry(frame).or_default().added.push(entry),
            (_, Some(planned)) => self.new_frames[planned].entries.push(entry),
            _ => self.new_frames.push(NewFrame {
                home,
                head: writer.term(home.subject?)?,
                entries: vec![entry],
            }),
        }
        Some(())
    }

    pub fn into_edits(self) -> Result<Vec<Replacement>, String> {
        let mut edits = Vec::new();
        for (&index, changes) in &self.changes {
            self.edit_frame(&self.outline.frames[index], changes, &mut edits)?;
        }
        edits.extend(self.frame_insertions());
        Ok(edits)
    }

    fn entry_text(&self, statement: &AnnotatedAxiom, indent: Option<&str>) -> String {
        let entry = self.writer.entry(statement.axiom, indent).map(|it| it.1);
        entry
            .and_then(|it| self.writer.annotated(&statement.annotations, it, indent))
            .unwrap_or_default()
    }

    fn comma(&self, indent: Option<&str>) -> String {
        indent.map_or_else(
            || ", ".to_owned(),
            |indent| format!(",{}{indent}", self.writer.line_break),
        )
    }

    fn compare(&self, frame: Heading, a: &NewEntry, b: &NewEntry) -> Ordering {
        let by_section = section_rank(frame, Some(a.0)).cmp(&section_rank(frame, Some(b.0)));
        by_section.then_with(|| compare(a.1.axiom, b.1.axiom, self.writer.terms()))
    }

    /// Its sorted place if the section is sorted, else the end. `written` has axioms by their ends.
    fn position(&self, section: &Section, written: &FxHashMap<usize, Term>, axiom: Term) -> usize {
        let is_in_order = |a: Term, b: Term| compare(a, b, self.writer.terms()).is_le();
        let axioms: Option<Vec<Term>> =
            section.entries.iter().map(|it| written.get(&it.span.end).copied()).collect();
        let sorted = axioms.filter(|all| all.is_sorted_by(|&a, &b| is_in_order(a, b)));
        sorted
            .map_or(section.entries.len(), |all| all.partition_point(|&it| is_in_order(it, axiom)))
    }

    /// Each with its rank in the frame.
    pub fn new_sections(&self, frame: Heading, entries: &[NewEntry]) -> Vec<(usize, String)> {
        let (style, mut entries) = (&self.writer.style, Vec::from_iter(entries));
        entries.sort_by(|a, b| self.compare(frame, a, b));
        let section = |entries: &[&NewEntry]| {
            let (heading, indent) = (entries[0].0, style.entry_indent());
            let entries = Vec::from_iter(entries.iter().map(|it| self.entry_text(&it.1, indent)))
                .join(&self.comma(indent));
            (
                section_rank(frame, Some(heading)),
                format!("{}:{}{entries}", heading.as_str(), style.before_first_entry),
            )
        };
        entries.chunk_by(|a, b| a.0 == b.0 && !holds_one_axiom(a.0)).map(section).collect()
    }

    fn edit_frame(
        &self,
        frame: &Frame,
        changes: &FrameChanges,
        edits: &mut Vec<Replacement>,
    ) -> Result<(), String> {
        let (writer, text, style) = (self.writer, &*self.outline.text, &self.writer.style);
        let entries = frame.sections.iter().map(|it| it.entries.len()).sum::<usize>();
        let is_emptied = changes.added.is_empty() && changes.removed.len() == entries;
        let has_comments = changes.removed.values().any(|&it| it);
        let is_of_entity = FRAMES.iter().any(|it| it.0 == frame.heading);
        let remove = |span, as_comment| match as_comment {
            true => comment_out(text, span, writer.line_break),
            false => block_deletion(text, span),
        };
        match changes.head {
            Some((axiom, _)) if is_of_entity && !is_emptied => {
                return Err(format!("{} is a frame that holds more", writer.request.shown(axiom)));
            }
            Some((_, as_comment)) if !is_of_entity => {
                edits.push(remove(
                    Span::new(frame.heading_span.start, frame.head.span.end),
                    as_comment,
                ));
            }
            // The frame of an expression declares nothing.
            head if is_of_entity && is_emptied && (head.is_some() || frame.subject.is_none()) => {
                edits.push(remove(frame.span(), has_comments || head.is_some_and(|it| it.1)));
                return Ok(());
            }
            _ => {}
        }
        let mut sections =
            WrittenList::new(text, frame.sections.iter().map(Section::span).collect(), "");
        let (mut added, mut kept) = (changes.added.clone(), 0);
        added.sort_by(|a, b| self.compare(frame.heading, a, b));
        let subject = frame.subject.filter(|_| !added.is_empty());
        let written = subject.map(|it| writer.request.axioms_by_end(it)).unwrap_or_default();
        for (index, section) in frame.sections.iter().enumerate() {
            let takes =
                |it: &mut (Heading, _)| Some(it.0) == section.heading && !holds_one_axiom(it.0);
            let placed = |(_, it): NewEntry| (self.position(section, &written, it.axiom), it);
            let own: Vec<_> = added.extract_if(.., takes).map(placed).collect();
            let removed = changes
                .removed
                .range((index, 0)..(index + 1, 0))
                .map(|(&(_, entry), &it)| (entry, it));
            match self.edit_section(section, &Vec::from_iter(removed), &own, edits) {
                true => kept += 1,
                false => sections.remove(index),
            }
        }
        let new = self.new_sections(frame.heading, &added);
        let ends = |is_empty| if is_empty { &style.after_empty_frame } else { &style.after_frame };
        if frame.sections.is_empty() != (kept == 0 && new.is_empty()) || frame.sections.is_empty() {
            // The white space after a frame depends on whether it has a section.
            let (start, end) =
                (after_comment(text, frame.head.span.end), after_comment(text, frame.span().end));
            let old = ends(frame.sections.is_empty());
            let (end, ending) = match text[end..].starts_with(&**old) && is_of_entity {
                true => (end + old.len(), &**ends(new.is_empty())),
                false => (end, ""),
            };
            let lead = if new.is_empty() { "" } else { &style.before_first_section };
            let new = Vec::from_iter(new.into_iter().map(|it| it.1)).join(&style.between_sections);
            edits.push(Replacement::of_difference(
                text,
                Span::new(start, end),
                &format!("{lead}{new}{ending}"),
            ));
            return Ok(());
        }
        for (rank, section) in new {
            let previous = frame
                .sections
                .iter()
                .rposition(|it| section_rank(frame.heading, it.heading) <= rank);
            sections.insert(previous.map_or(0, |it| it + 1), section);
        }
        let separator =
            sections.separator().filter(|it| !it.is_empty()).unwrap_or(&style.between_sections);
        sections.edit(separator, edits);
        Ok(())
    }

    /// Says whether any of its text stays.
    fn edit_section(
        &self,
        section: &Section,
        removed: &[(usize, bool)],
        added: &[(usize, AnnotatedAxiom)],
        edits: &mut Vec<Replacement>,
    ) -> bool {
        let (text, line_break, span) =
            (&*self.outline.text, self.writer.line_break, section.span());
        let mut entries =
            WrittenList::new(text, section.entries.iter().map(|it| it.span).collect(), ",");
        let core = |index: usize| {
            Span::new(section.entries[index].core_start, section.entries[index].span.end)
        };
        let indent = own_indent(text, core(section.entries.len() - 1));
        removed.iter().for_each(|&(entry, _)| entries.remove(entry));
        added.iter().for_each(|(before, it)| entries.insert(*before, self.entry_text(it, indent)));
        let notes =
            removed.iter().filter(|it| it.1).map(|it| &text[section.entries[it.0].span.range()]);
        let notes: Vec<String> =
            notes.map(|entry| format!("{} {entry}", &text[section.heading_span.range()])).collect();
        if entries.becomes_empty() {
            edits.extend((!notes.is_empty()).then(|| comment_out(text, span, line_break)));
            return !notes.is_empty();
        }
        let separator = entries
            .separator()
            .filter(|_| indent.is_none())
            .map_or_else(|| self.comma(indent), str::to_owned);
        entries.edit(&separator, edits);
        // An entry of a longer list becomes a comment before it, which can be turned back by itself.
        let margin = format!("{line_break}{}", indentation(text, span.start));
        let lead = if starts_line(text, span.start) { "" } else { &margin };
        edits.extend(notes.iter().map(|it| {
            Replacement::insert(span.start, format!("{lead}{}{margin}", commented(it, '#')))
        }));
        true
    }
}
