//! Parses a text to a graph, and shows it in forms that a test can state at a glance.

use owl_lsp_syntax::{Problem, Span};
use owl_lsp_terms::{Terms, vocabulary};

use crate::rdf_suite::{ParseGraph, parse_graph, show_triples_with};
use crate::support::BASE;

pub struct ShownGraph {
    /// With local names.
    pub triples: Vec<String>,
    /// The text of each triple's subject, predicate and object, and of all of it.
    pub places: Vec<[String; 4]>,
    /// Each as "code `its text`: message", led by "open " if it leaves the verdict open.
    pub problems: Vec<String>,
}

pub fn read_graph(parse: ParseGraph, text: &str) -> ShownGraph {
    let terms = Terms::default();
    let graph = parse_graph(parse, text, &terms, BASE);
    let triples = show_triples_with(&graph, &terms, |iri| vocabulary::local_name(iri).to_owned());
    let spans = graph
        .triples
        .iter()
        .map(|it| [it.subject_span, it.predicate_span, it.object_span, it.span]);
    // Long lists would take quadratic memory.
    let places =
        spans.take(20).map(|it| it.map(|it| text[Span::from(it).range()].to_owned())).collect();
    let show = |problem: &Problem| {
        let open = if problem.incomplete { "open " } else { "" };
        format!(
            "{open}{} `{}`: {}",
            problem.kind.as_str(),
            &text[problem.span.range()],
            problem.message
        )
    };
    ShownGraph { triples, places, problems: graph.problems.into_vec().iter().map(show).collect() }
}

/// Each case is a text, its triples joined by ` | `, and its problems joined likewise.
pub fn assert_graphs(read: impl Fn(&str) -> ShownGraph, cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, triples, problems)| {
        let graph = read(text);
        let found = [graph.triples.join(" | "), graph.problems.join(" | ")];
        (found != [triples, problems]).then(|| format!("{text}\n  {}\n  {}\n", found[0], found[1]))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Readers may recurse as deep as the limit on nesting.
pub fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}
