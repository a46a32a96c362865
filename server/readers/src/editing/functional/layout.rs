//! Recognizes Protégé's layout: declarations, sections with a block for each entity, and the rest.

use owl_lsp_syntax::{ItemId, ItemKind, Span};
use owl_lsp_terms::{Keyword, Term};

use super::passage::Passage;
use crate::editing::lines::{
    after_comment, count_breaks, ends_line, line_end, line_start, next_line, space_after,
    starts_line,
};
use crate::writing::functional::sections::{BANNER_RULE, SECTIONS};

/// An entity within a section, which is a position in [`SECTIONS`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Block {
    pub section: usize,
    pub entity: Term,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Header,
    Declarations,
    Banner(usize),
    Heading(Block),
    Axioms(Block),
    Rest,
    Close,
}

impl Part {
    /// Grows along the text, and is the same within a section.
    pub fn rank(self) -> usize {
        match self {
            Part::Header => 0,
            Part::Declarations => 1,
            Part::Banner(section)
            | Part::Heading(Block { section, .. })
            | Part::Axioms(Block { section, .. }) => 2 + section,
            Part::Rest => 2 + SECTIONS.len(),
            Part::Close => 3 + SECTIONS.len(),
        }
    }
}

/// An item, a banner, a heading or a comment, with its indentation and any comment after it.
pub(super) struct Piece {
    pub span: Span,
    pub part: Part,
    pub item: Option<ItemId>,
}

pub(super) struct Layout<'a> {
    pub text: &'a str,
    /// The first is of the header, and the last is the closing parenthesis.
    pub pieces: Vec<Piece>,
}

impl<'a> Layout<'a> {
    /// `None` if the text is laid out otherwise.
    pub fn of(passage: &Passage, text: &'a str) -> Option<Layout<'a>> {
        let parsed = passage.parsed;
        let header =
            *parsed.non_axioms(|kind| kind == ItemKind::Parsed(Keyword::Ontology)).first()?;
        let mut layout = Layout { text, pieces: Vec::new() };
        for item in parsed.items().skip_while(|&item| item != header) {
            let span = parsed.span(item);
            layout.add_comments(passage, span.start);
            let part = match (parsed.kind(item), layout.current_part()) {
                (_, Part::Close) => return None,
                (ItemKind::Close, _) => Part::Close,
                (ItemKind::Parsed(keyword), Part::Header) if keyword.is_axiom() => {
                    Part::Declarations
                }
                (_, part) => part,
            };
            layout.add(Span::new(span.start, after_comment(text, span.end)), part, Some(item));
        }
        let last_heading = layout.pieces.iter().rposition(|it| matches!(it.part, Part::Heading(_)));
        let is_recognized = match last_heading {
            Some(_) => layout.pieces.iter().any(|it| matches!(it.part, Part::Banner(_))),
            None => layout.is_new_from_protege(passage, parsed.span(header).start),
        };
        last_heading.into_iter().for_each(|heading| layout.mark_rest(heading));
        (is_recognized && layout.current_part() == Part::Close).then_some(layout)
    }

    /// Until an entity has an axiom, only the blank lines before the header tell.
    fn is_new_from_protege(&self, passage: &Passage, header: usize) -> bool {
        let before = &self.text[..header];
        let mut items =
            self.pieces.iter().filter(|it| it.part == Part::Declarations).flat_map(|it| it.item);
        count_breaks(&before[before.trim_ascii_end().len()..]) == 3
            && items.all(|item| passage.parsed.kind(item) == ItemKind::Parsed(Keyword::Declaration))
    }

    /// That of an axiom after the last piece.
    fn current_part(&self) -> Part {
        match self.pieces.last().map_or(Part::Header, |piece| piece.part) {
            Part::Heading(block) => Part::Axioms(block),
            part => part,
        }
    }

    fn add(&mut self, span: Span, part: Part, item: Option<ItemId>) {
        let start = if starts_line(self.text, span.start) {
            line_start(self.text, span.start)
        } else {
            span.start
        };
        let end =
            if ends_line(self.text, span.end) { line_end(self.text, span.end) } else { span.end };
        self.pieces.push(Piece { span: Span::new(start, end), part, item });
    }

    /// Those between the last piece and `end`.
    fn add_comments(&mut self, passage: &Passage, end: usize) {
        let text = &self.text[..end];
        while let Some(last) = self.pieces.last()
            && last.span.end < end
            && let start = space_after(text, last.span.end)
            && start < end
        {
            let other = || (line_end(text, start), self.current_part());
            let (end, part) =
                banner(text, start).or_else(|| heading(passage, text, start)).unwrap_or_else(other);
            self.add(Span::new(start, end), part, None);
        }
    }

    /// The last block ends where there is more than one blank line.
    fn mark_rest(&mut self, last_heading: usize) {
        let is_set_off = |&index: &usize| count_breaks(self.gap_before(index)) > 2;
        let close = self.pieces.len() - 1;
        let first = (last_heading + 1..close).find(is_set_off).unwrap_or(close);
        self.pieces[first..close].iter_mut().for_each(|piece| piece.part = Part::Rest);
    }

    pub fn gap_before(&self, index: usize) -> &'a str {
        &self.text[self.pieces[index - 1].span.end..self.pieces[index].span.start]
    }
}

fn banner(text: &str, start: usize) -> Option<(usize, Part)> {
    let second = next_line(text, start);
    let third = next_line(text, second);
    let line = |start| text[start..line_end(text, start)].trim_ascii();
    let title = line(second).strip_prefix('#')?.trim_ascii();
    let section = SECTIONS.iter().position(|section| section.title == title)?;
    (line(start) == BANNER_RULE && line(third) == BANNER_RULE)
        .then(|| (line_end(text, third), Part::Banner(section)))
}

/// As `# Class: :A (label)`, where the label may have several lines.
fn heading(passage: &Passage, text: &str, start: usize) -> Option<(usize, Part)> {
    let mut end = line_end(text, start);
    let (word, rest) = text[start..end].strip_prefix("# ")?.split_once(": ")?;
    let section = SECTIONS.iter().position(|section| section.heading == word)?;
    let entity = passage.terms().iri(&passage.prefixes.expand(rest.split_once(" (")?.0)?);
    while !text[..end].ends_with(')') && text[next_line(text, end)..].starts_with('#') {
        end = line_end(text, next_line(text, end));
    }
    Some((end, Part::Heading(Block { section, entity })))
}
