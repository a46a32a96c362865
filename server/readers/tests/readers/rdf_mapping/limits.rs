//! Graphs that are large, deep, or stand for more than they are.

use std::cell::Cell;

use owl_lsp_readers::rdf::{mapping, turtle};
use owl_lsp_readers::reading::{EntityKinds, KindLookup, ReadContext};
use owl_lsp_syntax::{MAX_NESTING, ProblemKind};
use owl_lsp_terms::{Scope, Terms};

use super::{PREFIXES, assert_cases, declared, undeclared};
use crate::support::{BASE, Read};

fn on_a_reader_s_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

fn kinds(read: &Read) -> Vec<ProblemKind> {
    read.problems.iter().map(|problem| problem.kind).collect()
}

/// Labels keep the text flat, so that the parser's own limit is not reached.
fn chain(length: usize, link: impl Fn(usize) -> String) -> String {
    let links: String = (0..length).map(|it| format!("_:n{it} {} .\n", link(it + 1))).collect();
    format!(":i a _:n0 . {links} _:n{length} owl:complementOf :B . :j a :B .")
}

#[test]
fn a_long_list_needs_no_deep_stack() {
    let members: String = (0..200_000).map(|it| format!(":i{it} ")).collect();
    let read = undeclared(&format!(
        "[] a owl:AllDifferent ; owl:members ({members}) . :A :see ({members}) ."
    ));
    let axiom = read.statements.get(0).axiom;
    assert_eq!(read.terms.applied(axiom).unwrap().1.len(), 200_000);
    assert_eq!(kinds(&read), [ProblemKind::UnmappedContent]);
}

#[test]
fn nesting_has_the_limit_of_the_functional_syntax() {
    on_a_reader_s_stack(|| {
        let nested =
            |length| undeclared(&chain(length, |next| format!("owl:complementOf _:n{next}")));
        assert_eq!(kinds(&nested(MAX_NESTING - 2)), []);
        for length in [MAX_NESTING - 1, 20 * MAX_NESTING] {
            let read = nested(length);
            assert_eq!((kinds(&read), read.statements.len()), (vec![ProblemKind::Limit], 1));
        }
    });
}

#[test]
fn shared_nodes_that_double_at_each_level_are_past_a_limit() {
    let doubling =
        |length| undeclared(&chain(length, |next| format!("owl:unionOf (_:n{next} _:n{next})")));
    assert_eq!(kinds(&doubling(8)), []);
    let read = doubling(60);
    assert_eq!(kinds(&read), [ProblemKind::Limit]);
    assert_eq!(read.logical(), ["ClassAssertion(:B :j)"]);
}

#[test]
fn a_cardinality_has_a_limit() {
    let triples = |number| format!(":i a [ owl:onProperty :r ; owl:minCardinality {number} ] .");
    let axiom = "ClassAssertion(ObjectMinCardinality(1000000000000000000 :r) :i)";
    assert_cases(
        declared,
        &[
            (&triples("1000000000000000000"), &[axiom], &[]),
            (&triples("1000000000000000001"), &[], &["open past the limit"]),
            (&triples("99999999999999999999999"), &[], &["open past the limit"]),
        ],
    );
}

#[test]
fn mapping_stops_when_it_is_asked_to() {
    let triples: String =
        (0..5000).map(|it| format!(":i{it} a [ owl:complementOf :A ] .\n")).collect();
    let (terms, text) = (Terms::default(), [PREFIXES, &triples].concat());
    for looks in [0, 5, 15, 25, 35] {
        let graph =
            turtle::parse(&text, &ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false));
        let looks_left = Cell::new(looks);
        let should_stop = || looks_left.replace(looks_left.get() - 1) <= 0;
        let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &should_stop);
        let body = mapping::parse(graph, &context).body;
        let reading =
            body.finish(&text, &context, &mut KindLookup::new(&|_| EntityKinds::default()));
        assert!(context.was_stopped() && reading.statements.len() < 5000);
    }
}
