//! Whole statements that go or come, with the OWL API's `###  IRI` headings and its sections.

use std::cell::Cell;
use std::collections::BTreeMap;

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use super::descriptions::{emptied, sort};
use super::draft::{Additions, BlankStatement, Draft};
use super::forms::Properties;
use super::outline::{Outline, TurtleStatement};
use super::style::Layout;
use super::writer::TurtleWriter;
use crate::editing::lines::{
    after_comment, block_deletion, block_insertion, comment_out, deletion, ends_line, line_end,
    line_start, next_line, next_token, space_after, space_before, starts_line,
};
use crate::editing::replacement::Replacement;
use crate::rdf::RdfNode;
use crate::writing::order::iri_key;

pub(super) const HEADING: &str = "###  ";
const RULE: &str = "#################################################################";
const KINDS: [EntityKind; 6] = {
    use EntityKind::*;
    [AnnotationProperty, Datatype, ObjectProperty, DataProperty, Class, Individual]
};
/// One for each of [`KINDS`], and two more.
#[rustfmt::skip]
const TITLES: [&str; 8] = [
    "Annotation properties", "Datatypes", "Object Properties", "Data properties", "Classes",
    "Individuals", "Annotations", "General axioms",
];

pub(super) fn edits(writer: &TurtleWriter, draft: &Draft) -> Vec<Replacement> {
    let (outline, emptied) = (writer.outline, emptied(writer, draft));
    let (mut edits, mut homeless) = (Vec::new(), Vec::new());
    let next_label = Cell::new(draft.next_label());
    let is_flat = writer.style.layout == Layout::NTriples;
    let gap = writer.line_break.repeat(if is_flat { 1 } else { 2 });
    for (subject, additions) in &draft.additions {
        let host = subject
            .and_then(|it| draft.host_of(writer.request, it))
            .map(|it| outline.statement_of(it));
        let host = host.filter(|it| emptied.binary_search(it).is_err());
        let statements =
            statements(writer, *subject, host.is_none() || is_flat, additions, &next_label);
        match host {
            _ if statements.is_empty() => {}
            Some(host) => {
                let last = (host..=last_of_block(outline, host))
                    .rfind(|it| emptied.binary_search(it).is_err());
                edits.push(after(writer, last.unwrap_or(host), &gap, &statements.join(&gap)));
            }
            None => homeless.push((*subject, statements.join(&gap))),
        }
    }
    edits.extend(removals(writer, draft, &emptied));
    let sections = Sections::of(outline);
    let has_headings = writer.style.layout == Layout::Aligned || !sections.headings.is_empty();
    if !sections.banners.is_empty() && has_headings {
        edits.extend(sections.insertions(writer, homeless));
    } else if !homeless.is_empty() {
        let text = Vec::from_iter(homeless.into_iter().map(|it| it.1)).join(&gap);
        let last = (0..outline.statements.len()).rfind(|it| emptied.binary_search(it).is_err());
        edits.push(match last.filter(|&it| is_flat && outline.statements[it].has_stop) {
            Some(last) => after(writer, last, &gap, &text),
            None => block_insertion(&outline.text, sections.end, &(text + &gap), writer.line_break),
        });
    }
    edits
}

/// The subject's own statement, if it needs one, and then the others.
fn statements(
    writer: &TurtleWriter,
    subject: Option<Term>,
    needs_own: bool,
    additions: &Additions,
    next_label: &Cell<usize>,
) -> Vec<String> {
    let mut properties = additions.properties.clone();
    sort(writer.request, &mut properties);
    let own = subject
        .filter(|_| needs_own && !properties.is_empty())
        .map(|it| (Some(writer.leaf(it)), &properties));
    fn blank(it: &BlankStatement) -> (Option<String>, &Properties) {
        (it.label.as_ref().map(|label| format!("_:{label}")), &it.properties)
    }
    let mut written = Vec::new();
    for (name, properties) in own.into_iter().chain(additions.statements.iter().map(blank)) {
        if writer.style.layout == Layout::NTriples {
            let name = name
                .unwrap_or_else(|| format!("_:genid{}", next_label.replace(next_label.get() + 1)));
            written.extend(writer.triples(&name, properties, next_label));
        } else {
            written.push(writer.statement(name.as_deref(), properties, subject.is_some()));
        }
    }
    written
}

/// The last of the statements about blank nodes that follow this one, with no comment between.
fn last_of_block(outline: &Outline, first: usize) -> usize {
    let belongs = |[previous, next]: &&[TurtleStatement; 2]| {
        matches!(outline.subject_of(next), RdfNode::Blank(_))
            && next.has_stop
            && space_after(&outline.text, previous.span.end) == next.span.start
    };
    first + outline.statements[first..].array_windows().take_while(belongs).count()
}

fn after(writer: &TurtleWriter, statement: usize, gap: &str, text: &str) -> Replacement {
    let end = after_comment(&writer.outline.text, writer.outline.statements[statement].span.end);
    Replacement::insert(end, format!("{gap}{text}"))
}

fn removals(writer: &TurtleWriter, draft: &Draft, emptied: &[usize]) -> Vec<Replacement> {
    let (outline, text, mut edits) = (writer.outline, &*writer.outline.text, Vec::new());
    let mut runs: Vec<Span> = Vec::new();
    for statement in emptied.iter().map(|&it| &outline.statements[it]) {
        if statement.triples.clone().any(|it| draft.removed[&it]) {
            edits.push(comment_out(text, statement.span, writer.line_break));
            continue;
        }
        let start =
            heading_above(writer, draft, statement.span.start, outline.subject_of(statement));
        let span = Span::new(start.unwrap_or(statement.span.start), statement.span.end);
        match runs.last_mut() {
            Some(run) if space_after(text, run.end) == span.start && start.is_none() => {
                run.end = span.end
            }
            _ => runs.push(span),
        }
    }
    edits.extend(runs.into_iter().map(|run| {
        let above = space_before(text, run.start);
        let follows_comment =
            text[line_start(text, above)..above].trim_ascii_start().starts_with('#');
        if text[run.start..].starts_with(HEADING) || follows_comment || above == 0 {
            block_deletion(text, run)
        } else if starts_line(text, run.start) && ends_line(text, run.end) {
            Replacement::delete(line_end(text, above), line_end(text, run.end))
        } else {
            deletion(text, run)
        }
    }));
    edits
}

/// The start of the subject's heading, if nothing about the subject stays.
fn heading_above(
    writer: &TurtleWriter,
    draft: &Draft,
    offset: usize,
    subject: RdfNode,
) -> Option<usize> {
    let (text, RdfNode::Iri(iri)) = (&*writer.outline.text, subject) else { return None };
    let end = space_before(text, offset);
    let start = line_start(text, end);
    (text[start..end].strip_prefix(HEADING)? == writer.request.source.iri(iri)
        && !writer.outline.about(subject).iter().any(|&it| draft.stays(it)))
    .then_some(start)
}

struct Sections<'a> {
    /// Each with its position in [`TITLES`].
    banners: Vec<(usize, usize)>,
    headings: Vec<(usize, &'a str)>,
    /// Before the line that names the writer.
    end: usize,
}

impl<'a> Sections<'a> {
    fn of(outline: &'a Outline) -> Sections<'a> {
        let text = &*outline.text;
        let mut sections = Sections { banners: Vec::new(), headings: Vec::new(), end: text.len() };
        for statement in &outline.statements {
            let (mut at, end) =
                (space_after(text, statement.span.end), next_token(text, statement.span.end));
            while at < end {
                let line = text[at..line_end(text, at)].trim_ascii_end();
                match line.strip_prefix(HEADING) {
                    Some(rest) if rest.starts_with("Generated by") => sections.end = at,
                    Some(iri) => sections.headings.push((at, iri)),
                    None if line == RULE => {
                        let below = next_line(text, at);
                        let title =
                            text[below..line_end(text, below)].trim_start_matches('#').trim_ascii();
                        let section = TITLES.iter().position(|it| it.eq_ignore_ascii_case(title));
                        sections.banners.extend(section.map(|section| (at, section)));
                    }
                    None => {}
                }
                at = space_after(text, line_end(text, at));
            }
        }
        sections
    }

    fn insertions(
        &self,
        writer: &TurtleWriter,
        blocks: Vec<(Option<Term>, String)>,
    ) -> Vec<Replacement> {
        let (source, line_break) = (writer.request.source, writer.line_break);
        let section_of =
            |subject: Option<Term>| match subject.filter(|&it| source.terms.iri_of(it).is_some()) {
                None => TITLES.len() - 1,
                Some(iri) => KINDS
                    .iter()
                    .position(|&kind| writer.request.kinds(iri).contains(kind))
                    .unwrap_or(KINDS.len()),
            };
        let iri = |subject: Option<Term>| subject.map_or("", |it| source.iri(it));
        let mut blocks: Vec<_> =
            blocks.into_iter().map(|(it, text)| (section_of(it), iri(it), text)).collect();
        blocks.sort_by_key(|&(section, iri, _)| (section, iri_key(iri)));
        let (mut texts, mut last_section) = (BTreeMap::<usize, String>::new(), None);
        for (section, iri, block) in blocks {
            let start = self.banners.iter().find(|it| it.1 == section).map(|it| it.0);
            let later =
                self.banners.iter().find(|it| start.map_or(it.1 > section, |start| it.0 > start));
            let end = later.map_or(self.end, |it| it.0);
            let headings = &self.headings[..self.headings.partition_point(|it| it.0 < end)];
            let headings = &headings[headings.partition_point(|it| it.0 < start.unwrap_or(end))..];
            let next = headings.get(headings.partition_point(|it| iri_key(it.1) < iri_key(iri)));
            let text = texts.entry(next.map_or(end, |it| it.0)).or_default();
            if last_section.replace(section) != Some(section) && start.is_none() {
                *text +=
                    &[RULE, &format!("#    {}", TITLES[section]), RULE, "", ""].join(line_break);
            }
            if section < KINDS.len() {
                text.extend([HEADING, iri, line_break]);
            }
            text.extend([block, line_break.repeat(3)]);
        }
        texts
            .into_iter()
            .map(|(offset, text)| block_insertion(&writer.outline.text, offset, &text, line_break))
            .collect()
    }
}
