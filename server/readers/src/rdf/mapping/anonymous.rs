//! The anonymous individuals that blank nodes stand for.

use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::rdf::{BlankNode, Graph, RdfNode};
use crate::reading::ReadContext;
use crate::reading::rereading::{PartKey, Placed};

#[derive(Default)]
pub(super) struct AnonymousIndividuals<'a> {
    terms: FxHashMap<BlankNode, Term>,
    written: Option<WrittenLabels<'a>>,
    /// With those that turned out to be taken.
    made_up_count: usize,
}

struct WrittenLabels<'a> {
    by_node: FxHashMap<BlankNode, &'a str>,
    all: FxHashSet<&'a str>,
}

fn made_up_label(number: usize) -> String {
    format!("genid{number}")
}

impl<'a> AnonymousIndividuals<'a> {
    /// It keeps its written label, or gets one that the file does not use.
    pub fn term(&mut self, node: BlankNode, graph: &'a Graph, context: &ReadContext) -> Term {
        *self.terms.entry(node).or_insert_with(|| {
            let written = self.written.get_or_insert_with(|| {
                let by_node: FxHashMap<_, _> = graph.blank_node_labels().collect();
                WrittenLabels { all: by_node.values().copied().collect(), by_node }
            });
            if let Some(label) = written.by_node.get(&node) {
                return context.anonymous(label);
            }
            loop {
                self.made_up_count += 1;
                let label = made_up_label(self.made_up_count);
                if !written.all.contains(&*label) {
                    return context.anonymous(&label);
                }
            }
        })
    }

    /// A made-up label depends on all the others, and on the written ones that were in their way.
    pub fn add_keys(&self, graph: &Graph, context: &ReadContext, keys: &mut Placed<PartKey>) {
        let Some(written) = self.written.as_ref().filter(|_| self.made_up_count > 0) else {
            return;
        };
        let is_made_up = |node| {
            matches!(node, RdfNode::Blank(it)
                if self.terms.contains_key(&it) && !written.by_node.contains_key(&it))
        };
        let key = |number| PartKey::Shares(context.anonymous(&made_up_label(number)));
        let triples =
            graph.triples.iter().filter(|it| is_made_up(it.subject) || is_made_up(it.object));
        for (position, triple) in triples.enumerate() {
            let numbers = 1..=if position == 0 { self.made_up_count } else { 1 };
            keys.extend(numbers.map(|number| (triple.span.start, key(number))));
        }
    }
}
