//! End tags, and where an element ends that has none.

use owl_lsp_syntax::{Span, excerpt};

use super::{OpenElement, XmlReader, fault_event};
use crate::xml::cursor::XmlCursor;
use crate::xml::events::{ElementEnd, XmlEvent, XmlFault};

/// How many open elements an end tag is compared with, beside the root.
const NEAREST_ANCESTORS: usize = 64;

impl<'a> XmlReader<'a> {
    /// At `</`.
    #[inline]
    pub(super) fn end_tag(&mut self) -> Option<XmlEvent<'a>> {
        let start = self.cursor.at;
        self.cursor.at += "</".len();
        let innermost = self.open.last()?.name;
        let mut proper = self.cursor;
        if proper.eat(innermost) && proper.eat(">") {
            self.cursor = proper;
            return Some(proper_end(self.cursor.span_from(start)));
        }
        self.unusual_end_tag(start);
        None
    }

    #[cold]
    fn unusual_end_tag(&mut self, start: usize) {
        let name = self.cursor.name();
        let name_end = self.cursor.at;
        self.cursor.skip_white_space();
        if self.cursor.peek().is_none() && self.suspended.is_empty() {
            // The file is cut off within this tag.
            return;
        }
        let is_complete = self.cursor.eat(">");
        if !is_complete {
            self.cursor.at = name_end;
            self.cursor.take(memchr::memchr2(b'<', b'>', self.cursor.rest()));
            self.cursor.eat(">");
        }
        let span = self.cursor.span(start, if is_complete { self.cursor.at } else { name_end });
        let innermost = self.open.len() - 1;
        let nearest = (innermost.saturating_sub(NEAREST_ANCESTORS)..=innermost).rev();
        let Some(depth) = nearest.chain([0]).find(|&depth| self.open[depth].name == name) else {
            self.lost_parents +=
                usize::from(self.cursor.text[..start].trim_ascii_end().ends_with('>'));
            return self.stray_end_tag(name, span);
        };
        if depth == 0 {
            self.unclosed = self.open[1..].iter().map(|it| it.name_span.start).collect();
        }
        self.close_from(depth + 1, span.start);
        if !is_complete {
            let message = format!("expected `>` after `</{}`", excerpt(name));
            self.queue_fault(XmlFault::error(span, message).hiding_markup());
        }
        self.queued.push_back(proper_end(span));
    }

    /// It matches no open element: it is misspelt, or its start tag is missing.
    fn stray_end_tag(&mut self, name: &str, span: Span) {
        let mut next = self.cursor;
        next.take(memchr::memchr(b'<', next.rest()));
        let is_root = self.open.len() == 1;
        let Some(open) = self.open.last_mut() else { return };
        let is_closed_next = next.eat("</") && next.name() == open.name;
        let is_misspelt =
            !is_root && !is_closed_next && (!open.has_children || is_alike(name, open.name));
        let (found, wanted) = (excerpt(name), excerpt(open.name));
        let message = match is_misspelt {
            true => format!("expected `</{wanted}>`, found `</{found}>`"),
            false => format!("`</{found}>` has no start tag; the open element is `<{wanted}>`"),
        };
        open.has_stray_end_tag = true;
        let is_mismatched = open.has_children;
        self.queue_fault(XmlFault::error(span, message));
        if is_misspelt {
            self.queued.push_back(XmlEvent::End(ElementEnd { span, is_mismatched }));
        }
    }

    /// Ends the open elements at `depth` and below, which have no end tags.
    fn close_from(&mut self, depth: usize, at: usize) {
        for open in self.open[depth..].iter().rev() {
            if !open.is_broken && !open.has_stray_end_tag {
                let message = format!("`<{0}>` has no `</{0}>`", excerpt(open.name));
                self.queued.push_back(fault_event(XmlFault::error(open.name_span, message)));
            }
            self.queued.push_back(missing_end(open, at));
        }
    }

    /// In a second reading: whether the tag just read starts a statement within elements that have
    /// no end tags. If so, their ends are queued in place of its own events.
    #[inline]
    pub(super) fn ends_unclosed_elements(&mut self) -> bool {
        let (Some(resumption), [_, .., innermost]) = (&self.resumption, &self.open[..]) else {
            return false;
        };
        let is_unclosed = resumption.unclosed.binary_search(&innermost.name_span.start).is_ok();
        if !is_unclosed || !(resumption.starts_statement)(&self.element) {
            return false;
        }
        self.queued.clear();
        self.close_from(1, self.element.span.start);
        true
    }

    pub(super) fn end_of_text(&mut self) {
        let XmlCursor { text, .. } = self.cursor;
        if let Some(innermost) = self.open.last().filter(|_| !self.has_fault_at_end) {
            let message = format!("the file ends before `</{}>`", excerpt(innermost.name));
            let end = text.trim_end().len();
            let span = Span::new(text.floor_char_boundary(end.saturating_sub(1)), end);
            self.queue_fault(XmlFault::error(span, message).hiding_markup());
        }
        self.queued.extend(self.open.iter().rev().map(|open| missing_end(open, text.len())));
    }
}

#[inline]
fn proper_end<'a>(span: Span) -> XmlEvent<'a> {
    XmlEvent::End(ElementEnd { span, is_mismatched: false })
}

fn missing_end<'a>(open: &OpenElement, at: usize) -> XmlEvent<'a> {
    XmlEvent::End(ElementEnd { span: Span::new(at, at), is_mismatched: open.has_stray_end_tag })
}

fn is_alike(one: &str, other: &str) -> bool {
    const LONGEST_COMPARED: usize = 100;
    let local = |name: &str| name.rsplit(':').next().unwrap_or(name).to_ascii_lowercase();
    one.len().max(other.len()) <= LONGEST_COMPARED
        && strsim::osa_distance(&local(one), &local(other)) <= 2
}
