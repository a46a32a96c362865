//! JSON-LD 1.1 with inline contexts to triples with their places.
//!
//! The crates for JSON-LD give no places, stop at the first fault, and drop in silence whatever a
//! context does not map, as the standard asks. Here expansion and the conversion to RDF are one
//! walk over the JSON, which reports all that it leaves out. Named graphs are merged.

mod active_context;
mod contexts;
mod json;
mod keywords;
mod names;
mod nodes;
mod term_definitions;
mod values;

use std::borrow::Cow;

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use self::active_context::{ActiveContext, ContextStore, ExpandedName};
use self::json::{JsonKind, parse_json};
use super::Graph;
use super::shorthands::ShorthandVocabulary;
use crate::reading::ReadContext;

pub fn parse(text: &str, context: &ReadContext) -> Graph {
    let mut graph = Graph::default();
    let document = parse_json(text, context, &mut graph.problems);
    let mut reader = JsonLdReader {
        context,
        vocabulary: ShorthandVocabulary::new(context.terms),
        contexts: ContextStore::new(context.base, document.all_values().len()),
        expanded_keys: FxHashMap::default(),
        unclosed_remarks: FxHashSet::default(),
        has_remote_context: false,
        is_in_remark: false,
        named_graphs: 0,
        depth: 0,
        graph,
    };
    document.roots().for_each(|root| reader.graph_members(root, ActiveContext::INITIAL));
    for string in document.all_values().filter(|it| it.kind() == JsonKind::UnclosedString) {
        let is_remark = reader.unclosed_remarks.contains(&string.span());
        let new = if is_remark { Problem::warning } else { Problem::error };
        reader.graph.problems.add(new(
            ProblemKind::Syntax,
            string.span(),
            "this string is not closed",
        ));
    }
    reader
        .graph
        .triples
        .sort_unstable_by_key(|it| (it.span.start, it.object_span.start, it.predicate));
    reader.graph
}

struct JsonLdReader<'a> {
    context: &'a ReadContext<'a>,
    vocabulary: ShorthandVocabulary,
    contexts: ContextStore<'a>,
    expanded_keys: FxHashMap<(ActiveContext, Cow<'a, str>), ExpandedName>,
    /// The unclosed strings that can only have cost a label or a comment.
    unclosed_remarks: FxHashSet<Span>,
    /// Then names that nothing defines are no news.
    has_remote_context: bool,
    /// A fault costs only a label or a comment.
    is_in_remark: bool,
    named_graphs: usize,
    depth: usize,
    graph: Graph,
}

/// A part could not be read, and that has been reported.
struct PartLost;

type OrLost<T = ()> = Result<T, PartLost>;

impl JsonLdReader<'_> {
    fn error(&mut self, kind: ProblemKind, span: Span, message: &str) -> PartLost {
        let problem = Problem::error(kind, span, message);
        match self.is_in_remark {
            true => self.graph.problems.add_for_annotation(None, problem),
            false => self.graph.problems.add_once(message, problem),
        }
        PartLost
    }

    fn warn(&mut self, kind: ProblemKind, span: Span, message: &str) {
        self.graph.problems.add_once(message, Problem::warning(kind, span, message));
    }
}
