//! From RDF graphs to axioms. The graphs are written in Turtle.

mod annotations;
mod constructs;
mod corpus;
mod damage;
mod faults;
mod headers;
mod kinds;
mod leniency;
mod limits;
mod places;

use owl_lsp_readers::rdf::{mapping, turtle};
use owl_lsp_readers::reading::{Parsed, ReadContext};

use crate::support::{Read, read};

const PREFIXES: &str = "@prefix : <http://example.org/t#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .
";

const DECLARATIONS: &str = "
:r a owl:ObjectProperty . :s a owl:ObjectProperty . :A a owl:Class . :B a owl:Class .
:d a owl:DatatypeProperty . :e a owl:DatatypeProperty . :note a owl:AnnotationProperty .
";

fn parse(text: &str, context: &ReadContext) -> Parsed {
    mapping::parse(turtle::parse(text, context), context)
}

fn undeclared(triples: &str) -> Read {
    read(parse, &[PREFIXES, triples].concat())
}

fn declared(triples: &str) -> Read {
    read(parse, &[PREFIXES, DECLARATIONS, triples].concat())
}

/// The triples, their logical axioms in sorted order, and a part of each of their problems.
type Case<'a> = (&'a str, &'a [&'a str], &'a [&'a str]);

/// A problem that leaves the verdict open must be given with its leading "open".
fn assert_cases(read: fn(&str) -> Read, cases: &[Case]) {
    let matches = |(found, wanted): (&String, &&str)| {
        let part = wanted.strip_prefix("open ");
        found.starts_with("open ") == part.is_some() && found.contains(part.unwrap_or(wanted))
    };
    let wrong = cases.iter().filter_map(|&(triples, axioms, problems)| {
        let read = read(triples);
        let (found, reported) = (read.logical(), read.problems());
        let is_right = found == axioms
            && reported.len() == problems.len()
            && reported.iter().zip(problems).all(matches);
        (!is_right).then(|| format!("{triples}\n  {found:?}\n  {reported:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each text gives just its axiom, and no problem.
fn assert_axioms(cases: &[(&str, &str)]) {
    for &(triples, axiom) in cases {
        assert_cases(declared, &[(triples, &[axiom], &[])]);
    }
}
