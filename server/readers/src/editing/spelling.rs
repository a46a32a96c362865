//! Writes IRIs as a file does: with one of its prefixes, or in full.

use std::cell::{OnceCell, RefCell};

use memchr::memmem::find_iter;
use owl_lsp_syntax::{Prefixes, Span, Text};
use rustc_hash::FxHashMap;

use crate::Syntax;
use crate::rdf::turtle::names::is_valid_label;
use crate::writing::functional::names::Abbreviations;

const HEAD_BYTES: usize = 64 << 10;
const SAMPLES: usize = 16;
const SAMPLE_BYTES: usize = 8 << 10;

pub(super) struct Spelling<'a> {
    syntax: Syntax,
    text: &'a Text,
    prefixes: &'a Prefixes,
    is_always_full: bool,
    sample: OnceCell<String>,
    prefers_simple_names: OnceCell<bool>,
    /// By prefix.
    is_in_use: RefCell<FxHashMap<String, bool>>,
}

impl<'a> Spelling<'a> {
    pub fn new(syntax: Syntax, text: &'a Text, prefixes: &'a Prefixes) -> Spelling<'a> {
        let (sample, prefers_simple_names, is_in_use) = Default::default();
        Spelling {
            syntax,
            text,
            prefixes,
            is_always_full: false,
            sample,
            prefers_simple_names,
            is_in_use,
        }
    }

    pub fn always_full(self, is_always_full: bool) -> Spelling<'a> {
        Spelling { is_always_full, ..self }
    }

    /// The head of the text and stretches of the rest, which show its habits at a bounded cost.
    fn sample(&self) -> &str {
        self.sample.get_or_init(|| {
            let step = (self.text.len().saturating_sub(HEAD_BYTES) / SAMPLES).max(SAMPLE_BYTES);
            let starts = (HEAD_BYTES..self.text.len()).step_by(step);
            let parts = starts.map(|start| Span::new(start, start + SAMPLE_BYTES));
            let parts = [Span::new(0, HEAD_BYTES)].into_iter().chain(parts);
            parts.map(|part| self.text.slice(part)).collect()
        })
    }

    pub fn of(&self, iri: &str) -> String {
        let short = match self.syntax {
            Syntax::Functional => Abbreviations::new(self.prefixes).of(iri).to_owned(),
            _ => self.prefixes.abbreviate(iri),
        };
        match short.split_once(':').filter(|_| !short.starts_with('<') && !self.is_always_full) {
            Some((prefix, local)) if is_valid_label(local) && self.is_in_use(prefix) => short,
            _ => format!("<{iri}>"),
        }
    }

    fn is_in_use(&self, prefix: &str) -> bool {
        let mut known = self.is_in_use.borrow_mut();
        *known.entry(prefix.to_owned()).or_insert_with(|| {
            let namespace = self.prefixes.get(prefix).unwrap_or_default();
            self.is_declared(prefix) && self.short_names(prefix) >= self.full_names(namespace)
        })
    }

    /// Only Turtle must declare the standard prefixes.
    fn is_declared(&self, prefix: &str) -> bool {
        let sample = self.sample();
        let follows_directive = |at: usize| {
            let before = sample[..at].trim_ascii_end().as_bytes();
            before[before.len().saturating_sub("prefix".len())..].eq_ignore_ascii_case(b"prefix")
        };
        self.syntax != Syntax::Turtle
            || Prefixes::default().get(prefix).is_none()
            || find_iter(sample.as_bytes(), &format!("{prefix}:")).any(follows_directive)
    }

    fn short_names(&self, prefix: &str) -> usize {
        let (sample, start) = (self.sample(), format!("{prefix}:"));
        let is_name = |&at: &usize| {
            sample[..at].ends_with(|it: char| it.is_ascii_whitespace() || "(^,".contains(it))
                && sample[at + start.len()..]
                    .starts_with(|it: char| it.is_alphanumeric() || it == '_')
        };
        let simple = if prefix.is_empty() { self.simple_names() } else { 0 };
        simple + find_iter(sample.as_bytes(), &start).filter(is_name).count()
    }

    /// Whether Manchester syntax leaves out the colon of the empty prefix, as the OWL API does.
    pub fn prefers_simple_names(&self) -> bool {
        *self
            .prefers_simple_names
            .get_or_init(|| self.simple_names() > 0 || self.short_names("") == 0)
    }

    /// The frames of Manchester syntax whose subject has no prefix at all.
    fn simple_names(&self) -> usize {
        let sample = if self.syntax == Syntax::Manchester { self.sample() } else { "" };
        let subjects = ["Class: ", "Property: ", "Individual: "].into_iter().flat_map(|heading| {
            sample.split(heading).skip(1).filter_map(|rest| rest.split_ascii_whitespace().next())
        });
        subjects.filter(|it| it.starts_with(char::is_alphabetic) && !it.contains(':')).count()
    }

    /// The IRIs of ontologies, which mostly end in an extension, do not count.
    fn full_names(&self, namespace: &str) -> usize {
        let (sample, start) = (self.sample(), format!("<{namespace}"));
        let is_entity = |&at: &usize| {
            let rest = &sample[at + start.len()..];
            let after =
                rest.trim_start_matches(|it: char| it.is_alphanumeric() || "_-".contains(it));
            let line = &sample[super::lines::line_start(sample, at)..at];
            after.len() < rest.len()
                && after.starts_with('>')
                && !["Ontology", "mport"].iter().any(|it| line.len() < 80 && line.contains(it))
        };
        find_iter(sample.as_bytes(), &start).filter(is_entity).count()
    }
}

/// The name to write for `new` where `old` was `written`.
pub fn respelt(prefixes: &Prefixes, written: &str, old: &str, new: &str) -> String {
    let short = prefixes.abbreviate(new);
    // Whoever spelt out an IRI that had a short form prefers it so.
    let keeps_full = written.starts_with('<') && !prefixes.abbreviate(old).starts_with('<');
    let is_valid = short.split_once(':').is_some_and(|(_, local)| is_valid_label(local));
    if is_valid && !keeps_full { short } else { format!("<{new}>") }
}
