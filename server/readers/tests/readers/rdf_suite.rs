//! The W3C's tests of the RDF syntaxes, and the comparison of graphs that they call for.
#![allow(dead_code)]

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use owl_lsp_readers::rdf::{BlankNode, Graph, RdfNode, turtle};
use owl_lsp_readers::reading::ReadContext;
use owl_lsp_terms::{Node, Scope, Term, Terms, vocabulary};
use owl_lsp_test_support::corpus;

pub type ParseGraph = fn(&str, &ReadContext) -> Graph;

pub struct SuiteTest {
    /// The path of its input within the suite.
    pub name: String,
    pub text: String,
    pub base: String,
    pub is_valid: bool,
    /// In N-Triples.
    pub expected: Option<String>,
}

pub fn parse_graph(parse: ParseGraph, text: &str, terms: &Terms, base: &str) -> Graph {
    let mut graph = parse(text, &ReadContext::new(terms, Scope::STANDALONE, base, &|| false));
    graph.damaged_values.drain(..).for_each(|it| it.report(false, &mut graph.problems));
    graph
}

/// The tests that the manifest of `rdf-syntax/SUITE` lists, or `None` without the corpus.
pub fn suite_tests(suite: &str) -> Option<Vec<SuiteTest>> {
    let folder = corpus::folder("rdf-syntax")?.join(suite);
    let base = format!("https://w3c.github.io/rdf-tests/rdf/rdf11/{suite}/");
    let terms = Terms::default();
    let text = corpus::read(&folder.join("manifest.ttl"));
    let manifest = parse_graph(turtle::parse, &text, &terms, &base);
    let value = |subject: RdfNode, name: &str| {
        let about = manifest.triples.iter().filter(|it| it.subject == subject);
        let mut found = about.filter(|it| terms.iri_of(it.predicate).unwrap().ends_with(name));
        let RdfNode::Iri(object) = found.next()?.object else { return None };
        terms.iri_of(object).map(|iri| iri.strip_prefix(&base).unwrap_or(iri))
    };
    let subjects: BTreeSet<RdfNode> = manifest.triples.iter().map(|it| it.subject).collect();
    let test = |subject: RdfNode| {
        let name = value(subject, "#action")?;
        Some(SuiteTest {
            name: name.to_owned(),
            text: corpus::read(&folder.join(name)),
            base: format!("{base}{name}"),
            is_valid: !value(subject, "#type")?.contains("Negative"),
            expected: value(subject, "#result").map(|name| corpus::read(&folder.join(name))),
        })
    };
    Some(subjects.into_iter().filter_map(test).collect())
}

impl SuiteTest {
    /// A valid text must give its triples and no problem, and an invalid one some problem.
    pub fn check(&self, parse: ParseGraph) -> Result<(), String> {
        let terms = Terms::default();
        let mut graph = parse_graph(parse, &self.text, &terms, &self.base);
        let problems = std::mem::take(&mut graph.problems).into_vec();
        if problems.is_empty() != self.is_valid {
            return Err(format!("{}: the problems are {problems:?}", self.name));
        }
        let Some(expected) = &self.expected else { return Ok(()) };
        let expected = parse_graph(turtle::parse, expected, &terms, &self.base);
        if are_isomorphic(&graph, &expected) {
            return Ok(());
        }
        let [found, expected] = [graph, expected].map(|it| show_triples(&it, &terms));
        Err(format!("{}: found {found:#?}, expected {expected:#?}", self.name))
    }
}

/// In the order of the text.
pub fn show_triples_with(
    graph: &Graph,
    terms: &Terms,
    show_iri: impl Fn(&str) -> String,
) -> Vec<String> {
    let iri = |term: Term| show_iri(terms.iri_of(term).unwrap());
    let show = |node: RdfNode| match node {
        RdfNode::Iri(term) => iri(term),
        RdfNode::Blank(BlankNode(number)) => format!("_:{number}"),
        RdfNode::Literal(term) => match terms.node(term) {
            Node::Literal { lexical, datatype: vocabulary::STRING, .. } => format!("{lexical:?}"),
            Node::Literal { lexical, datatype, language: "" } => {
                format!("{lexical:?}^^{}", iri(datatype))
            }
            Node::Literal { lexical, language, .. } => format!("{lexical:?}@{language}"),
            other => panic!("{other:?} is no literal"),
        },
    };
    let triples = graph.triples.iter();
    triples.map(|it| [show(it.subject), iri(it.predicate), show(it.object)].join(" ")).collect()
}

pub fn show_triples(graph: &Graph, terms: &Terms) -> Vec<String> {
    show_triples_with(graph, terms, |iri| format!("<{iri}>"))
}

type TripleSet = BTreeSet<[RdfNode; 3]>;
type Colours = BTreeMap<BlankNode, u64>;

/// Whether two graphs over one store differ only in the names of their blank nodes.
pub fn are_isomorphic(left: &Graph, right: &Graph) -> bool {
    let sets = [left, right].map(|graph| -> TripleSet {
        graph.triples.iter().map(|it| [it.subject, RdfNode::Iri(it.predicate), it.object]).collect()
    });
    let colours = sets.each_ref().map(|set| {
        let blank =
            |node: &RdfNode| if let RdfNode::Blank(it) = node { Some((*it, 0)) } else { None };
        set.iter().flatten().filter_map(blank).collect()
    });
    have_matching(&sets, colours)
}

/// Colours blank nodes by their surroundings, and tries each partner where a colour is shared.
fn have_matching(sets: &[TripleSet; 2], [left, right]: [Colours; 2]) -> bool {
    let (left, right) = (refined(&sets[0], left), refined(&sets[1], right));
    if coloured(&sets[0], &left) != coloured(&sets[1], &right) {
        return false;
    }
    let mut seen = BTreeSet::new();
    let Some((&node, &colour)) = left.iter().find(|(_, colour)| !seen.insert(**colour)) else {
        return true;
    };
    right.iter().filter(|(_, other)| **other == colour).any(|(&partner, _)| {
        let (mut left, mut right) = (left.clone(), right.clone());
        left.insert(node, hash((colour, "chosen")));
        right.insert(partner, hash((colour, "chosen")));
        have_matching(sets, [left, right])
    })
}

fn refined(set: &TripleSet, mut colours: Colours) -> Colours {
    let count = |colours: &Colours| colours.values().collect::<BTreeSet<_>>().len();
    loop {
        let mut next: Colours = colours.iter().map(|(&node, it)| (node, hash(it))).collect();
        for triple in set {
            for (position, node) in triple.iter().enumerate() {
                if let RdfNode::Blank(node) = node {
                    let sum = next.get_mut(node).unwrap();
                    *sum = sum.wrapping_add(hash((position, colour_triple(triple, &colours))));
                }
            }
        }
        if count(&next) == count(&colours) {
            return next;
        }
        colours = next;
    }
}

fn coloured(set: &TripleSet, colours: &Colours) -> Vec<[u64; 3]> {
    let mut triples: Vec<_> = set.iter().map(|it| colour_triple(it, colours)).collect();
    triples.sort_unstable();
    triples
}

fn colour_triple(triple: &[RdfNode; 3], colours: &Colours) -> [u64; 3] {
    triple.map(|node| if let RdfNode::Blank(it) = node { colours[&it] } else { hash(node) })
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
