//! Manchester syntax, as the W3C's note defines it and as the OWL API extends it.
//!
//! What `p some D` means depends on the kinds of `p` and `D`, which a later frame or another file
//! may give. So a pass over the text notes what it assumed, and is repeated if that turns out
//! wrong. A file that has its properties first, as tools write it, takes one pass.

mod keywords;
mod kinds;
mod lexer;
mod parser;
pub mod question;

use owl_lsp_syntax::{Problem, Span};
use owl_lsp_terms::Term;

use self::kinds::FileKinds;
use self::parser::{ManchesterPass, read_pass};
use crate::Syntax;
use crate::reading::{
    EntityKinds, KindLookup, Parsed, ParsedBody, ReadContext, Reading, UsageHint,
};
use crate::reserved_names::with_misuses_reported;

/// Only a chain of undeclared properties, each of which gets its kind from the next, needs more.
const MOST_PASSES: usize = 8;

/// Whether `word` and a colon start a frame or a section.
pub(crate) fn is_heading(word: &str) -> bool {
    keywords::Heading::from_word(word).is_some()
}

pub fn parse(text: &str, context: &ReadContext) -> Parsed {
    let nothing = &mut |_| EntityKinds::default();
    let mut pass = read_pass(text, context, None, FileKinds::default(), nothing);
    if !context.was_stopped()
        && let Some(prefixes) = pass.late_prefixes.take()
    {
        drop(pass);
        pass = read_pass(text, context, Some(prefixes), FileKinds::default(), nothing);
    }
    Parsed { preamble: pass.preamble.clone(), kinds: pass.kinds.list(), body: Box::new(pass) }
}

impl ParsedBody for ManchesterPass {
    fn usage_hints(&self) -> Vec<(Term, UsageHint)> {
        self.kinds.hints()
    }

    fn finish(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Reading {
        with_misuses_reported(self.settle(text, context, others), Syntax::Manchester, context)
    }
}

impl ManchesterPass {
    /// Reads again until what a pass assumed of the kinds was right.
    fn settle(self, text: &str, context: &ReadContext, others: &mut KindLookup) -> Reading {
        let others = &mut |iri: Term| others.kinds(iri);
        let mut pass = self;
        for _ in 1..MOST_PASSES {
            if context.was_stopped() || pass.kinds.were_answers_right(others) {
                return pass.reading;
            }
            let ManchesterPass { kinds, reading, late_prefixes, .. } = pass;
            drop(reading);
            pass = read_pass(text, context, late_prefixes, kinds.without_answers(), others);
        }
        if !pass.kinds.were_answers_right(others) {
            let message = "cannot tell object from data properties; give each a frame";
            let span = pass.preamble.ontologies.first().map_or(Span::default(), |it| it.span);
            pass.reading.problems.add(Problem::unmapped(span, message));
        }
        pass.reading
    }
}
