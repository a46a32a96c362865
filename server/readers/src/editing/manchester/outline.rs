//! The frames of a text, their sections, and the entries of these.

use owl_lsp_syntax::{MAX_NESTING, Span};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::words::ManchesterNames;
use crate::editing::change::SourceText;
use crate::manchester::keywords::Heading;
use crate::manchester::lexer::{ManchesterLexer, ManchesterToken, ManchesterTokenKind as Kind};

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// With its annotations.
    pub span: Span,
    /// After them.
    pub core_start: usize,
}

pub(super) struct Section {
    pub heading: Option<Heading>,
    pub heading_span: Span,
    /// There is at least one, if only an empty one.
    pub entries: Vec<Entry>,
}

impl Section {
    pub fn span(&self) -> Span {
        Span::new(self.heading_span.start, self.entries[self.entries.len() - 1].span.end)
    }
}

pub(super) struct Frame {
    pub heading: Heading,
    pub heading_span: Span,
    /// Its subject, or all of a frame that is one axiom.
    pub head: Entry,
    /// Set if the subject is a name or an anonymous individual.
    pub subject: Option<Term>,
    pub sections: Vec<Section>,
}

impl Frame {
    pub fn span(&self) -> Span {
        Span::new(
            self.heading_span.start,
            self.sections.last().map_or(self.head.span.end, |it| it.span().end),
        )
    }
}

/// A frame's head, or with the positions of a section and an entry, that entry.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub frame: usize,
    pub entry: Option<(usize, usize)>,
}

pub(in crate::editing) struct Outline {
    pub(super) text: String,
    pub(super) frames: Vec<Frame>,
    /// Of the frames. Axioms in functional syntax may follow.
    pub(super) end: usize,
    pub(super) has_quoted_names: bool,
    by_subject: FxHashMap<Term, SmallVec<[usize; 1]>>,
}

impl Outline {
    pub fn of(source: &SourceText) -> Outline {
        let (text, names) = (source.whole(), ManchesterNames::new(source));
        let mut tokens = Tokens::new(&text, source);
        let (mut frames, mut by_subject) =
            (Vec::<Frame>::new(), FxHashMap::<_, SmallVec<_>>::default());
        while !matches!(tokens.next.kind, Kind::End | Kind::FunctionalAxioms) {
            let first = tokens.advance();
            match first.kind {
                Kind::Heading(heading) if !heading.is_section() => {
                    let head =
                        tokens.entry(!matches!(heading, Heading::Ontology | Heading::Import), true);
                    let written = &text[head.core_start..head.span.end];
                    let is_one_name = tokens.previous.kind.is_name()
                        && tokens.previous.span.start == head.core_start;
                    let subject = Some(written).filter(|_| is_one_name).and_then(|it| {
                        match it.strip_prefix("_:") {
                            Some(label) => Some(source.context().anonymous(label)),
                            None => Some(source.terms.iri(&names.expand(it)?)),
                        }
                    });
                    subject
                        .into_iter()
                        .for_each(|it| by_subject.entry(it).or_default().push(frames.len()));
                    frames.push(Frame {
                        heading,
                        heading_span: first.span,
                        head,
                        subject,
                        sections: Vec::new(),
                    });
                }
                _ => {
                    let section = tokens.section(first);
                    if let Some(frame) = frames.last_mut() {
                        frame.sections.push(section);
                    }
                }
            }
        }
        let (end, has_quoted_names) = (tokens.next.span.start, tokens.has_quoted_names);
        Outline { text, frames, end, has_quoted_names, by_subject }
    }

    pub(super) fn frames_of(&self, subject: Term) -> &[usize] {
        self.by_subject.get(&subject).map_or(&[], |it| it)
    }

    /// That of the statement which is read from `span`.
    pub(super) fn entry_at(&self, span: Span) -> Option<Place> {
        let frame =
            self.frames.partition_point(|it| it.heading_span.start <= span.start).checked_sub(1)?;
        let is_it = |entry: &Entry| Span::new(entry.core_start, entry.span.end) == span;
        let mut sections = self.frames[frame].sections.iter().enumerate();
        let entry =
            sections.find_map(|(index, it)| Some((index, it.entries.iter().position(is_it)?)));
        (entry.is_some() || is_it(&self.frames[frame].head)).then_some(Place { frame, entry })
    }
}

pub(super) struct Tokens<'a> {
    lexer: ManchesterLexer<'a>,
    pub next: ManchesterToken,
    previous: ManchesterToken,
    has_quoted_names: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, source: &SourceText<'a>) -> Tokens<'a> {
        let mut lexer = ManchesterLexer::new(text);
        lexer.declared_prefixes.extend(source.prefixes.iter().map(|(name, _)| name));
        Tokens {
            next: lexer.token_from(0),
            lexer,
            previous: ManchesterToken::default(),
            has_quoted_names: false,
        }
    }

    pub fn advance(&mut self) -> ManchesterToken {
        self.has_quoted_names |= self.next.kind == Kind::QuotedName;
        self.previous = self.next;
        self.next = self.lexer.token_from(self.next.span.end);
        self.previous
    }

    fn eat(&mut self, is_wanted: impl Fn(Kind) -> bool) -> bool {
        is_wanted(self.next.kind) && {
            self.advance();
            true
        }
    }

    fn section(&mut self, first: ManchesterToken) -> Section {
        let heading = if let Kind::Heading(heading) = first.kind { Some(heading) } else { None };
        let is_one_axiom = matches!(heading, Some(Heading::DisjointUnionOf | Heading::HasKey));
        let mut entries = vec![self.entry(true, is_one_axiom)];
        while self.eat(|it| it == Kind::Comma) {
            entries.push(self.entry(true, is_one_axiom));
        }
        Section { heading, heading_span: first.span, entries }
    }

    fn entry(&mut self, may_be_annotated: bool, has_commas: bool) -> Entry {
        let (start, before) = (self.next.span.start, self.previous.span.end);
        if may_be_annotated {
            self.annotations(0);
        }
        let (core_start, mut depth) = (self.next.span.start, 0usize);
        loop {
            match self.next.kind {
                // Rules have atoms such as `SameAs: (?x, ?y)`.
                Kind::Heading(Heading::SameAs | Heading::DifferentFrom)
                    if has_commas
                        && self.lexer.token_from(self.next.span.end).kind
                            == Kind::OpenParenthesis => {}
                kind if kind.ends_section() => break,
                Kind::Comma
                    if depth == 0
                        && (!has_commas
                            || self.lexer.token_from(self.next.span.end).kind
                                == Kind::Heading(Heading::Annotations)) =>
                {
                    break;
                }
                Kind::OpenParenthesis | Kind::OpenBracket | Kind::OpenBrace => depth += 1,
                Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace => {
                    depth = depth.saturating_sub(1)
                }
                _ => {}
            }
            self.advance();
        }
        let end = self.previous.span.end;
        Entry {
            span: Span::new(if end == before { end } else { start }, end),
            core_start: core_start.min(end),
        }
    }

    /// Those before an entry.
    fn annotations(&mut self, depth: usize) {
        if depth > MAX_NESTING || !self.eat(|it| it == Kind::Heading(Heading::Annotations)) {
            return;
        }
        loop {
            self.annotations(depth + 1);
            self.eat(Kind::is_name);
            self.eat(|it| it.is_name() || it == Kind::String);
            if !self.eat(|it| it == Kind::LanguageTag) && self.eat(|it| it == Kind::DatatypeMark) {
                self.eat(Kind::is_name);
            }
            if !self.eat(|it| it == Kind::Comma) {
                return;
            }
        }
    }
}
