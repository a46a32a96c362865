//! One step of reading a file in a syntax other than the functional one. It owns all that it needs,
//! so it can run on any thread.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use owl_lsp_readers::Syntax;
use owl_lsp_readers::reading::{
    EntityKinds, KindLookup, Parsed, ParsedBody, Preamble, PropertyInclusion, ReadContext, Reading,
    ReadingPurpose,
};
use owl_lsp_syntax::{Problem, ProblemKind, Span, Text};

use super::identity::FileId;
use super::indexed::{IndexedStatements, KindTable};
use super::target::IndexTarget;

/// Stands for one version of a file's text. It is set when that version is out of date.
pub(super) type Outdated = Arc<AtomicBool>;

pub(crate) struct ReadingJob {
    pub(super) file: FileId,
    pub(super) outdated: Outdated,
    pub(super) text: Text,
    pub(super) syntax: Syntax,
    pub(super) base: String,
    pub(super) target: IndexTarget,
    pub(super) purpose: ReadingPurpose,
    pub(super) step: ReadingStep,
}

pub(super) enum ReadingStep {
    Parse,
    /// With the kinds of each project that the file belongs to.
    Finish(Box<dyn ParsedBody>, Vec<Arc<KindTable>>),
}

pub(crate) struct JobResult {
    pub file: FileId,
    pub(super) outdated: Outdated,
    pub(super) product: JobProduct,
}

pub(super) enum JobProduct {
    Parsed {
        preamble: Preamble,
        kinds: KindTable,
        links: Vec<PropertyInclusion>,
        body: Box<dyn ParsedBody>,
    },
    Finished(Box<IndexedStatements>),
}

impl ReadingJob {
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Needs the stack of a reader.
    pub fn run(self, is_out_of_time: &dyn Fn() -> bool) -> JobResult {
        let ReadingJob { file, outdated, text, syntax, base, target, purpose, step } = self;
        let should_stop = || outdated.load(Ordering::Relaxed) || is_out_of_time();
        let context = ReadContext::new(&target.terms, target.scope, &base, &should_stop)
            .with_purpose(purpose);
        let text = without_byte_order_mark(text.slice(Span::new(0, text.len())));
        let product = match step {
            ReadingStep::Parse => parse(&text, syntax, &context),
            ReadingStep::Finish(body, tables) => {
                let kinds = |iri| {
                    let known = tables.iter().filter_map(|table| table.get(&iri).copied());
                    known.fold(EntityKinds::default(), EntityKinds::union)
                };
                let mut lookup = KindLookup::new(&kinds);
                let finish = || Some(body.finish_for_edits(&text, &context, &mut lookup));
                let (reading, rereader) =
                    all_or_nothing(&context, finish).unwrap_or_else(|failed| (*failed, None));
                JobProduct::Finished(Box::new(IndexedStatements {
                    assumed_kinds: lookup.into_answers(),
                    rereader,
                    ..IndexedStatements::new(reading, &target)
                }))
            }
        };
        JobResult { file, outdated, product }
    }
}

/// An editor may leave it in a buffer. Spaces in its place keep every offset.
fn without_byte_order_mark(text: Cow<'_, str>) -> Cow<'_, str> {
    match text.strip_prefix('\u{feff}') {
        Some(rest) => format!("   {rest}").into(),
        None => text,
    }
}

fn parse(text: &str, syntax: Syntax, context: &ReadContext) -> JobProduct {
    let mut table = KindTable::default();
    match all_or_nothing(context, || owl_lsp_readers::parse(text, syntax, context)) {
        Ok(Parsed { preamble, kinds, body }) => {
            kinds.into_iter().for_each(|(iri, kind)| table.entry(iri).or_default().insert(kind));
            for (iri, hint) in body.usage_hints() {
                table.entry(iri).or_default().insert_hint(hint);
            }
            JobProduct::Parsed { preamble, kinds: table, links: body.open_links(), body }
        }
        Err(body) => JobProduct::Parsed {
            preamble: Preamble::default(),
            kinds: table,
            links: Vec::new(),
            body,
        },
    }
}

/// Part of a graph may mean something else than the whole, so a step that did not end gives
/// nothing but a problem.
fn all_or_nothing<T>(
    context: &ReadContext,
    step: impl FnOnce() -> Option<T>,
) -> Result<T, Box<Reading>> {
    let message = match catch_unwind(AssertUnwindSafe(step)) {
        _ if context.was_stopped() => "the time limit ran out while this file was being read",
        Ok(Some(result)) => return Ok(result),
        Ok(None) | Err(_) => "reading this file failed, which is a bug in owl-lsp",
    };
    let mut reading = Box::<Reading>::default();
    reading.problems.add(unread(message));
    Err(reading)
}

/// For a file of which nothing is used.
pub(super) fn unread(message: &str) -> Problem {
    let warning = Problem::warning(ProblemKind::UnmappedContent, Span::default(), message);
    Problem { incomplete: true, ..warning }
}
