//! Where new lines and stanzas go.

use std::collections::BTreeMap;

use owl_lsp_syntax::Span;

use super::clause::Clause;
use super::draft::Draft;
use super::tag_order::{ClauseKey, clause_key};
use super::written::WrittenClause;
use crate::editing::lines::{
    before_comments, block_insertion, count_breaks, has_break, indentation, line_end, next_line,
};
use crate::editing::lists::sorted_position;
use crate::editing::replacement::Replacement;
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::{OboTag, StanzaKind};

impl Draft<'_> {
    pub fn insertions(&self) -> Vec<Replacement> {
        let mut edits = Vec::new();
        for (&stanza, clauses) in &self.added {
            let lines = self.sorted_lines(self.outline.stanzas[stanza].kind, clauses);
            edits.extend(lines.into_iter().map(|line| self.insertion(stanza, line)));
        }
        edits.extend(self.stanza_insertions());
        edits
    }

    /// Each with its tag and its text.
    fn sorted_lines(&self, kind: StanzaKind, clauses: &[Clause]) -> Vec<(OboTag, String)> {
        let mut lines: Vec<_> =
            clauses.iter().map(|it| (it.tag, it.text() + &self.comment_of(it))).collect();
        lines.sort_by_cached_key(|(tag, line)| key_of_new(kind, *tag, line));
        lines
    }

    fn insertion(&self, stanza: usize, (tag, line): (OboTag, String)) -> Replacement {
        let (text, own) = (&*self.outline.text, &self.outline.stanzas[stanza]);
        let new = key_of_new(own.kind, tag, &line);
        let is_earlier = |it: &&TaggedLine| key_of(own.kind, text, it) <= new;
        // Lines with its own tag decide, wherever the file keeps them.
        let alike = own.lines.iter().position(|it| it.tag == tag);
        let above = match alike {
            Some(first) => own
                .lines
                .iter()
                .filter(|it| it.tag == tag)
                .rfind(is_earlier)
                .or(own.lines[..first].last()),
            None => own.lines.iter().rfind(is_earlier),
        };
        let above = above.map_or(own.heading, TaggedLine::span);
        let (indent, end) = (indentation(text, above.start), line_end(text, above.end));
        match has_break(&text[end..next_line(text, end)]) {
            true => Replacement::insert(
                next_line(text, end),
                format!("{indent}{line}{}", self.line_break),
            ),
            false => Replacement::insert(end, format!("{}{indent}{line}", self.line_break)),
        }
    }

    fn stanza_insertions(&self) -> Vec<Replacement> {
        let (outline, text, stanzas) = (self.outline, &*self.outline.text, &self.outline.stanzas);
        let mut texts: BTreeMap<usize, String> = BTreeMap::new();
        for ((rank, id), clauses) in &self.new_stanzas {
            let (heading, kind) = StanzaKind::WITH_HEADING[*rank];
            let alike: Vec<usize> =
                (0..stanzas.len()).filter(|&it| stanzas[it].kind == kind).collect();
            let ids: Vec<&str> = alike.iter().map(|&it| &text[stanzas[it].id.range()]).collect();
            let is_later = |kind| StanzaKind::WITH_HEADING[*rank..].iter().any(|it| it.1 == kind);
            let next = match sorted_position(&ids, &&**id).and_then(|position| alike.get(position))
            {
                Some(&next) => Some(next),
                None => alike
                    .last()
                    .map(|last| last + 1)
                    .or_else(|| stanzas.iter().position(|it| is_later(it.kind))),
            };
            let next = next.filter(|&it| it < stanzas.len());
            let offset = next
                .map_or(text.len(), |it| before_comments(text, outline.extent(it).start, 0, '!'));
            // A comment right under the stanza above may belong to that.
            let is_set_off = count_breaks(&text[text[..offset].trim_ascii_end().len()..offset]) > 1;
            let offset = next.filter(|_| !is_set_off).map_or(offset, |it| outline.extent(it).start);
            let lines = self.sorted_lines(kind, clauses).into_iter().map(|it| it.1);
            let lines = [format!("[{heading}]"), format!("id: {id}")]
                .into_iter()
                .chain(lines)
                .chain([String::new()]);
            texts.entry(offset).or_default().extend(lines.map(|line| line + self.line_break));
        }
        texts
            .into_iter()
            .map(|(offset, new)| block_insertion(text, offset, &new, self.line_break))
            .collect()
    }
}

fn key_of(kind: StanzaKind, text: &str, line: &TaggedLine) -> ClauseKey {
    clause_key(kind, line.tag, WrittenClause::of(text, line).words.iter().map(|it| &*it.text))
}

fn key_of_new(kind: StanzaKind, tag: OboTag, line: &str) -> ClauseKey {
    let tag_span = Span::new(0, tag.as_str().len());
    key_of(
        kind,
        line,
        &TaggedLine { tag, tag_span, value: Span::new(tag_span.end + 1, line.len()) },
    )
}
