//! Finds all that states an item: its triple, any copies of that, and the nodes that annotate it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use owl_lsp_syntax::MAX_NESTING;
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::Outline;
use super::words::{is_structural, marks_axiom_node};
use crate::editing::axioms::annotation_parts;
use crate::editing::request::Target;
use crate::rdf::{RdfNode, Triple};
use crate::reading::CompactSpan;

#[derive(Default)]
pub(super) struct Place {
    /// A graph is a set, so a triple may be written twice. Some tools only reify it.
    pub triples: Vec<usize>,
    /// The `owl:Axiom` nodes about the triple. Each makes an item.
    pub reifications: Vec<RdfNode>,
    pub own_reification: Option<RdfNode>,
    /// Or the node that is the whole axiom, as `owl:AllDifferent`, and its copies.
    pub nodes: Vec<RdfNode>,
}

pub(super) struct Places<'a> {
    outline: &'a Outline,
    terms: &'a Terms,
    shapes: FxHashMap<RdfNode, u64>,
    /// The reifications that were found for earlier items.
    taken: FxHashSet<RdfNode>,
}

impl<'a> Places<'a> {
    pub fn new(outline: &'a Outline, terms: &'a Terms) -> Places<'a> {
        Places { outline, terms, shapes: FxHashMap::default(), taken: FxHashSet::default() }
    }

    pub fn find(&mut self, target: &Target) -> Option<Place> {
        let (outline, words) = (self.outline, &self.outline.words);
        let statement = outline.statements.partition_point(|it| it.span.end < target.span.end);
        let triples = &outline.triples()[outline.statements.get(statement)?.triples.clone()];
        // Of several objects after one predicate, each stands for its triple.
        let stating =
            triples.iter().filter(|it| ![words.rest, words.source].contains(&it.predicate));
        let placed = |span: fn(&Triple) -> CompactSpan| {
            stating.clone().find(|it| span(it) == target.span.into())
        };
        let triple = placed(|it| it.span)
            .or_else(|| placed(|it| it.object_span))
            .or_else(|| placed(|it| it.subject_span))?;
        let node = triple.subject;
        if outline.about(node).iter().any(|&it| marks_axiom_node(outline.triple(it), self.terms)) {
            return Some(Place { nodes: self.with_copies(node), ..Place::default() });
        }
        let stated = match triple.predicate == words.target {
            true => self.reified(node)?,
            false => (node, triple.predicate, triple.object),
        };
        let mut place = self.place_of(stated);
        if !place.reifications.is_empty() {
            let is_own = |it: &RdfNode| {
                !self.taken.contains(it) && self.has_annotations(*it, &target.old.annotations)
            };
            place.own_reification = Some(place.reifications.iter().copied().find(is_own)?);
            self.taken.extend(place.own_reification);
        }
        Some(place)
    }

    fn reified(&self, node: RdfNode) -> Option<(RdfNode, Term, RdfNode)> {
        let words = &self.outline.words;
        let part = |predicate| self.outline.part(node, predicate).map(|it| it.object);
        let RdfNode::Iri(property) = part(words.property)? else { return None };
        Some((part(words.source)?, property, part(words.target)?))
    }

    fn place_of(&mut self, (subject, predicate, object): (RdfNode, Term, RdfNode)) -> Place {
        let outline = self.outline;
        // Writers repeat an expression under other blank nodes.
        let candidates: Vec<usize> = match subject {
            RdfNode::Blank(_) => (0..outline.triples().len()).collect(),
            _ => [outline.about(subject), outline.referring_to(subject)].concat(),
        };
        let mut place = Place::default();
        for index in candidates {
            let triple = outline.triple(index);
            let is_source = triple.predicate == outline.words.source;
            let stated = match is_source {
                true => self.reified(triple.subject),
                false => Some((triple.subject, triple.predicate, triple.object)),
            };
            if stated.is_some_and(|it| {
                it.1 == predicate && self.are_alike(it.0, subject) && self.are_alike(it.2, object)
            }) {
                if is_source {
                    place.reifications.push(triple.subject)
                } else {
                    place.triples.push(index)
                }
            }
        }
        place.triples.sort_unstable();
        place.triples.dedup();
        place
    }

    /// A later copy without annotations adds no item, so it must go with the node.
    fn with_copies(&mut self, node: RdfNode) -> Vec<RdfNode> {
        let (outline, mut nodes) = (self.outline, vec![node]);
        let Some(class) = outline.part(node, outline.words.rdf_type) else { return nodes };
        let typed = outline.referring_to(class.object).iter().map(|&it| outline.triple(it).subject);
        for other in typed.skip_while(|&it| it != node).filter(|&it| it != node) {
            let is_plain = outline
                .about(other)
                .iter()
                .all(|&it| is_structural(outline.triple(it), self.terms));
            if is_plain && self.are_alike(node, other) {
                nodes.push(other);
            }
        }
        nodes
    }

    fn has_annotations(&self, node: RdfNode, annotations: &[Term]) -> bool {
        let (outline, words, terms) = (self.outline, &self.outline.words, self.terms);
        let parts = [words.rdf_type, words.source, words.property, words.target];
        let triples = outline.about(node).iter().map(|&it| outline.triple(it));
        let written =
            triples.filter(|it| !parts.contains(&it.predicate)).map(|it| match it.object {
                RdfNode::Iri(value) | RdfNode::Literal(value) => (it.predicate, Some(value)),
                RdfNode::Blank(_) => (it.predicate, None),
            });
        let wanted = annotations.iter().filter_map(|&it| annotation_parts(it, terms));
        let is_blank = |value| matches!(terms.node(value), Node::Anonymous { .. });
        let wanted =
            wanted.map(|(_, property, value)| (property, Some(value).filter(|&it| !is_blank(it))));
        let has_nested = annotations
            .iter()
            .any(|&it| annotation_parts(it, terms).is_some_and(|it| !it.0.is_empty()));
        let is_annotated = outline
            .referring_to(node)
            .iter()
            .any(|&it| outline.triple(it).predicate == words.source);
        has_nested == is_annotated && FxHashSet::from_iter(written) == FxHashSet::from_iter(wanted)
    }

    fn are_alike(&mut self, a: RdfNode, b: RdfNode) -> bool {
        a == b
            || matches!((a, b), (RdfNode::Blank(_), RdfNode::Blank(_)))
                && self.shape(a, 0) == self.shape(b, 0)
    }

    /// A hash of what a node is made of. An anonymous individual is only like itself.
    fn shape(&mut self, node: RdfNode, depth: usize) -> u64 {
        let outline = self.outline;
        if !matches!(node, RdfNode::Blank(_)) || depth > 2 * MAX_NESTING {
            return hash(node);
        }
        if let Some(&known) = self.shapes.get(&node) {
            return known;
        }
        // This ends a circle.
        self.shapes.insert(node, hash(node));
        let shape = match outline.members(node) {
            Some(members) => {
                hash(Vec::from_iter(members.iter().map(|it| self.shape(it.object, depth + 1))))
            }
            None => {
                let triples = outline.about(node).iter().map(|&it| outline.triple(it));
                let terms = self.terms;
                let parts = triples.filter(|it| {
                    it.predicate != outline.words.rdf_type && is_structural(it, terms)
                });
                let mut parts: Vec<_> =
                    parts.map(|it| (it.predicate, self.shape(it.object, depth + 1))).collect();
                parts.sort_unstable();
                if parts.is_empty() { hash(node) } else { hash(parts) }
            }
        };
        self.shapes.insert(node, shape);
        shape
    }
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
