//! The habits of a text in Turtle.

use owl_lsp_terms::{Node, Terms, vocabulary};

use super::outline::Outline;
use crate::editing::lines::{column, has_break, indentation, starts_line};
use crate::rdf::{RdfNode, Triple};
use crate::reading::CompactSpan;

/// So many triples show the style.
const SAMPLE: usize = 2000;
/// A line that starts further in is aligned with something.
const WIDEST_INDENT: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// In columns, as the OWL API writes.
    Aligned,
    /// A bracket is on one line.
    Inline,
    /// A bracket ends its line, and its content is indented.
    Nested,
    /// One triple on each line, without brackets.
    NTriples,
}

pub(super) struct Style {
    pub layout: Layout,
    pub uses_commas: bool,
    /// What stands before `;`, `,` and `.`.
    pub padding: &'static str,
    /// Of a subject's further predicates, unless they are aligned.
    pub indent: String,
    /// It has `[] a owl:Axiom .`, and not `[ a owl:Axiom ] .`.
    pub has_empty_subjects: bool,
    pub subject_stands_alone: bool,
    /// The last predicate has a `;` too, and the `.` or `]` a line of its own.
    pub ends_with_semicolon: bool,
    pub abbreviates_type: bool,
    pub types_strings: bool,
}

impl Style {
    pub fn of(outline: &Outline, terms: &Terms) -> Style {
        let text = &*outline.text;
        let triples = &outline.triples()[..outline.triples().len().min(SAMPLE)];
        let before = |span: CompactSpan| text[..span.start as usize].trim_ascii_end();
        let is_named = |it: &&Triple| !outline.is_bracket(it.subject_span);
        let named = || triples.iter().filter(is_named);
        let further = || named().filter(|it| before(it.predicate_span).ends_with(';'));
        let is_first =
            |it: &&Triple| before(it.predicate_span).len() == it.subject_span.end as usize;
        let is_on_own_line = |it: &Triple| starts_line(text, it.predicate_span.start as usize);
        let brackets = || named().filter(|it| outline.written(it.object_span).starts_with('['));
        let is_nested = |it: &Triple| {
            outline.written(it.object_span)[1..].trim_start_matches(' ').starts_with(['\n', '\r'])
        };
        let is_aligned = |it: &Triple| {
            column(text, it.predicate_span.start as usize)
                == column(text, it.subject_span.end as usize) + 1
        };
        // Replacing names in the OWL API's text shifts its columns a little.
        let is_nearly_aligned = |it: &Triple| {
            let own = column(text, it.predicate_span.start as usize);
            own > WIDEST_INDENT && own.abs_diff(column(text, it.subject_span.end as usize) + 1) <= 3
        };
        let has_headings = memchr::memmem::find(text.as_bytes(), b"###  ").is_some();
        let is_flat = outline.directives.is_empty()
            && triples
                .iter()
                .all(|it| is_first(&it) && is_named(&it) && !outline.is_bracket(it.object_span))
            && triples.iter().all(|it| outline.written(it.predicate_span).starts_with('<'))
            && triples.windows(2).all(|pair| pair[0].subject_span != pair[1].subject_span);
        let layout = match further().next() {
            _ if is_flat && !triples.is_empty() => Layout::NTriples,
            None if has_headings => Layout::Aligned,
            _ if has_headings
                && mostly(further().map(|it| is_aligned(it) || is_nearly_aligned(it))) =>
            {
                Layout::Aligned
            }
            _ if mostly(brackets().map(is_nested)) => Layout::Nested,
            _ if mostly(further().map(is_aligned))
                && mostly(brackets().map(|it| has_break(outline.written(it.object_span)))) =>
            {
                Layout::Aligned
            }
            _ => Layout::Inline,
        };
        let stops = outline
            .statements
            .iter()
            .take(SAMPLE)
            .filter(|it| it.has_stop)
            .map(|it| &text[..it.span.end - 1]);
        let marks = further()
            .map(|it| before(it.predicate_span).trim_end_matches(';'))
            .chain(stops.clone());
        let types = triples.iter().filter(|it| it.predicate == outline.words.rdf_type);
        let is_string = |it: &&Triple| match it.object {
            RdfNode::Literal(term) => {
                matches!(terms.node(term), Node::Literal { datatype: vocabulary::STRING, .. })
            }
            _ => false,
        };
        let indented = further().filter(|it| is_on_own_line(it));
        let mut indents: Vec<&str> =
            indented.map(|it| indentation(text, it.predicate_span.start as usize)).collect();
        indents.sort_unstable();
        let commonest_indent = indents.chunk_by(|a, b| a == b).rev().max_by_key(|it| it.len());
        let starts = outline.statements.iter().map(|it| &text[it.span.range()]);
        let in_brackets = starts.filter_map(|it| it.strip_prefix('[')).take(SAMPLE);
        let has_comma = |it: &Triple| before(it.object_span).ends_with(',');
        let repeats = |pair: &[Triple]| {
            pair[0].predicate == pair[1].predicate && pair[0].subject_span == pair[1].subject_span
        };
        let repeated = triples.windows(2).filter(|pair| repeats(pair));
        Style {
            layout,
            uses_commas: layout == Layout::Aligned
                || !mostly(repeated.map(|pair| !has_comma(&pair[1]))),
            padding: if mostly(marks.map(|it| !it.ends_with(char::is_whitespace))) {
                ""
            } else {
                " "
            },
            indent: commonest_indent.map_or("    ", |it| it[0]).to_owned(),
            has_empty_subjects: mostly(
                in_brackets.map(|it| it.trim_ascii_start().starts_with(']')),
            ),
            subject_stands_alone: mostly(named().filter(is_first).map(is_on_own_line)),
            ends_with_semicolon: mostly(stops.map(|it| it.trim_ascii_end().ends_with(';'))),
            abbreviates_type: layout != Layout::NTriples
                && !mostly(types.map(|it| outline.written(it.predicate_span) != "a")),
            types_strings: mostly(
                triples
                    .iter()
                    .filter(is_string)
                    .map(|it| !outline.written(it.object_span).ends_with(['"', '\''])),
            ),
        }
    }
}

/// False if there is no case at all.
fn mostly(cases: impl Iterator<Item = bool>) -> bool {
    cases.map(|it| if it { 1 } else { -1 }).sum::<isize>() > 0
}
