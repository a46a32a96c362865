//! Lines and stanzas that have no meaning where they stand. OBO allows tags of one's own, so the
//! verdict is left open only by what looks logical.

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::EntityKind;

use super::{OboMapper, StanzaSubject};
use crate::obo::spelling::{names_owl_construct, nearest_heading, nearest_tag};
use crate::obo::stanzas::{Stanza, TaggedLine, heading_name};
use crate::obo::tags::{OboTag, StanzaKind};
use crate::obo::values::syntax_error;

const LONGEST_TAG: usize = 32;

/// What the first word of a line seems to be meant as.
#[derive(Clone, Copy)]
pub enum TagGuess {
    Tag(OboTag),
    /// As in `part_of: X:1`.
    Relation,
    OwlConstruct,
    Custom,
}

impl TagGuess {
    fn is_logical(self) -> bool {
        match self {
            TagGuess::Tag(tag) => tag.is_logical(),
            TagGuess::Relation | TagGuess::OwlConstruct => true,
            TagGuess::Custom => false,
        }
    }
}

impl<'a> OboMapper<'a, '_> {
    /// `previous` is the last tag before the line.
    pub(super) fn stray_line(
        &mut self,
        line: &TaggedLine,
        previous: OboTag,
        kind: StanzaKind,
        subject: Option<StanzaSubject>,
    ) {
        if line.tag == OboTag::Missing {
            return self.untagged_line(line, previous, subject);
        }
        let guess = match self.guess(self.written_tag(line)) {
            TagGuess::Custom => self.split_tag(line).map_or(TagGuess::Custom, TagGuess::Tag),
            guess => guess,
        };
        let written = excerpt(self.written_tag(line));
        let message = match guess {
            _ if line.tag != OboTag::Unknown && !guess.is_logical() => {
                format!(
                    "`{written}` cannot stand in {}; it is read as an annotation",
                    kind.description()
                )
            }
            _ if line.tag != OboTag::Unknown => {
                format!("`{written}` cannot stand in {}", kind.description())
            }
            TagGuess::Tag(meant) => {
                format!("unknown tag `{written}`; did you mean `{}`?", meant.as_str())
            }
            TagGuess::Relation => {
                format!("unknown tag `{written}`; did you mean `relationship: {written}`?")
            }
            TagGuess::OwlConstruct => format!("OBO has no tag `{written}`; use `owl-axioms`"),
            TagGuess::Custom => format!("unknown tag `{written}`; it is read as an annotation"),
        };
        // A relation's xref may decide its IRI.
        let is_relation_xref =
            kind == StanzaKind::Typedef && matches!(guess, TagGuess::Tag(OboTag::Xref));
        let incomplete = guess.is_logical() || is_relation_xref;
        let problem = Problem::warning(ProblemKind::UnmappedContent, line.tag_span, &message);
        // Otherwise it is kept as an annotation.
        let problem =
            if incomplete { Problem { incomplete, ..problem } } else { problem.lossless() };
        self.reading.problems.add_once(&message, problem);
        match (guess, subject) {
            (TagGuess::Tag(meant), Some(subject)) if meant.is_logical() => {
                self.definitions.spoil(subject.iri, meant);
            }
            _ if incomplete => {}
            _ => self.annotation_clause(subject, &TaggedLine { tag: OboTag::Unknown, ..*line }),
        }
    }

    fn untagged_line(
        &mut self,
        line: &TaggedLine,
        previous: OboTag,
        subject: Option<StanzaSubject>,
    ) {
        let whole = &self.text[line.span().range()];
        let meant = self.logical_tag_in(line);
        let is_merge_mark =
            ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|it| whole.starts_with(it));
        let is_comment = whole.starts_with('#');
        if is_comment {
            let message = "a comment starts with `!`; this line is read as one";
            return self.warn(ProblemKind::NonstandardSyntax, line.span(), message);
        }
        if meant.is_none() && !is_merge_mark && previous.takes_prose() {
            let message = "this line has no tag, and is not read; a line break in a text is `\\n`";
            let problem = Problem::warning(ProblemKind::NonstandardSyntax, line.span(), message);
            return self.reading.problems.add_once(message, Problem { is_lossy: true, ..problem });
        }
        let message = match meant {
            Some(tag) => format!("expected `tag: value`; did you mean `{}:`?", tag.as_str()),
            None => "expected `tag: value`".to_owned(),
        };
        self.reading.problems.add(syntax_error(line.span(), message));
        match (subject, meant) {
            (Some(subject), Some(tag)) => self.definitions.spoil(subject.iri, tag),
            (Some(subject), None) => self.definitions.spoil_all(subject.iri),
            (None, _) => {}
        }
    }

    /// As in `is_a X:1`, `is a: X:1` or `- is_a: X:1`.
    fn logical_tag_in(&mut self, line: &TaggedLine) -> Option<OboTag> {
        let whole = &self.text[line.span().range()];
        let whole = whole.trim_start_matches(':');
        let before_colon = whole.split_once(':').map(|(before, _)| before);
        let last_word = before_colon.and_then(|it| it.split_ascii_whitespace().next_back());
        // Prose may begin with "is" or "range", but then more than two ids follow.
        let words = whole.split(['!', '{']).next().unwrap_or_default().split_ascii_whitespace();
        let first_word = self.written_tag(line);
        let is_exact = first_word.contains(['_', '-'])
            || matches!(OboTag::from_word(first_word), OboTag::Relationship | OboTag::Idspace);
        let first_word = (is_exact || words.count() <= 3).then_some(first_word);
        let mut candidates = [before_colon, first_word, last_word].into_iter().flatten();
        candidates.find_map(|word| match self.guess(word) {
            TagGuess::Tag(tag) if tag.is_logical() => Some(tag),
            TagGuess::Relation => Some(OboTag::Relationship),
            _ => None,
        })
    }

    /// In a line with a fault, a logical tag shows that a line break is missing.
    pub(super) fn check_for_joined_clause(&mut self, rest: Span, subject: Option<StanzaSubject>) {
        // These are words of prose too.
        let is_telling =
            |tag: &&OboTag| tag.is_logical() && !matches!(tag, OboTag::Domain | OboTag::Range);
        let mut end = rest.start;
        for before_colon in self.text[rest.range()].split_inclusive(':') {
            end += before_colon.len();
            let Some(before_colon) = before_colon.strip_suffix(':') else { break };
            let mut tags = OboTag::KNOWN.iter().filter(is_telling);
            if let Some(&tag) = tags.find(|tag| before_colon.ends_with(tag.as_str())) {
                let span = Span::new(end - tag.as_str().len() - 1, end);
                self.reading.problems.add(syntax_error(span, "a clause must start its own line"));
                subject.into_iter().for_each(|subject| self.definitions.spoil(subject.iri, tag));
            }
        }
    }

    /// A logical tag that a stray colon or line break has cut in two, as in `rela:tionship: r X:1`,
    /// or a predicate of OWL, as in `rdfs:subClassOf: X:1`.
    fn split_tag(&self, line: &TaggedLine) -> Option<OboTag> {
        let own = self.written_tag(line);
        let before = self.text[..line.tag_span.start].trim_end().trim_end_matches('\\');
        let before =
            &before[before.floor_char_boundary(before.len().saturating_sub(LONGEST_TAG))..];
        let start = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let value = &self.text[line.value.range()];
        let end =
            value[..value.floor_char_boundary(LONGEST_TAG)].split(':').next().unwrap_or_default();
        let joined = [[start, own].concat(), [own, end].concat()].into_iter();
        let without_prefix = ["owl", "rdfs"].contains(&own).then(|| end.to_owned());
        joined
            .chain(without_prefix)
            .filter(|it| !it.contains([' ', ':']))
            .filter_map(|it| nearest_tag(&it))
            .find(|it| it.is_logical())
    }

    pub(super) fn unknown_stanza(&mut self, stanza: &Stanza) {
        let heading = &self.text[stanza.heading.range()];
        let shown = excerpt(heading);
        let message = match nearest_heading(heading_name(heading)) {
            Some(meant) => format!("unknown heading `{shown}`; did you mean `[{meant}]`?"),
            None => format!("unknown heading `{shown}`"),
        };
        let problem = syntax_error(stanza.heading, message);
        // With a colon it may be a clause that got a stray bracket.
        match heading.contains(':') {
            true => self.reading.problems.add(problem),
            false => self.skip_lines(&stanza.lines, problem),
        }
    }

    /// Reports `problem`, which costs these lines. It stays an error if one of them may be logical.
    pub(super) fn skip_lines(&mut self, lines: &[TaggedLine], problem: Problem) {
        let mut is_logical = false;
        for line in lines.iter().take_while(|_| self.context.poll().is_ok()) {
            is_logical |=
                line.tag == OboTag::Missing || self.guess(self.written_tag(line)).is_logical();
        }
        let span = problem.span;
        let message = format!("{} (the stanza is not read)", problem.message);
        let problem = match is_logical {
            true => syntax_error(span, &message),
            false => Problem::warning(ProblemKind::UnmappedContent, span, &message),
        };
        self.reading.problems.add_once(&message, problem);
    }

    fn guess(&mut self, word: &'a str) -> TagGuess {
        *self.tag_guesses.entry(word).or_insert_with(|| {
            let typedef = self.names.ids.typedef(word).map(|it| it.kind());
            match OboTag::from_word(word) {
                OboTag::Unknown if typedef == Some(EntityKind::AnnotationProperty) => {
                    TagGuess::Custom
                }
                OboTag::Unknown if typedef.is_some() || word == "part_of" => TagGuess::Relation,
                OboTag::Unknown if names_owl_construct(word) => TagGuess::OwlConstruct,
                OboTag::Unknown => nearest_tag(word).map_or(TagGuess::Custom, TagGuess::Tag),
                known => TagGuess::Tag(known),
            }
        })
    }
}
