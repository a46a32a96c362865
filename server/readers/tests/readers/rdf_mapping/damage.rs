//! Seeded damage to a valid graph.

use fastrand::Rng;
use owl_lsp_terms::grammar::{Parameters, takes_several_data_properties};
use owl_lsp_terms::{Category, Node, Term, Terms};
use owl_lsp_test_support::seeds;

use super::{declared, undeclared};
use crate::support::Read;

/// One triple on each line. Those about a blank node are parts of an axiom.
const TRIPLES: &str = ":A rdfs:subClassOf _:union
_:union owl:unionOf _:l1
_:l1 rdf:first :B
_:l1 rdf:rest _:l2
_:l2 rdf:first _:some
_:l2 rdf:rest rdf:nil
_:some owl:onProperty _:inverse
_:some owl:someValuesFrom :A
_:inverse owl:inverseOf :r
:d rdfs:range _:range
_:range owl:onDatatype xsd:int
_:range owl:withRestrictions _:l3
_:l3 rdf:first _:facet
_:l3 rdf:rest rdf:nil
_:facet xsd:minInclusive 1
:i a _:count
_:count owl:onProperty :d
_:count owl:maxCardinality 1
_:all a owl:AllDisjointClasses
_:all owl:members _:l1
_:not owl:sourceIndividual :i
_:not owl:assertionProperty :r
_:not owl:targetIndividual :j
_:axiom owl:annotatedSource :r
_:axiom owl:annotatedProperty rdfs:subPropertyOf
_:axiom owl:annotatedTarget :s
_:rule swrl:body rdf:nil
_:rule swrl:head _:l4
_:l4 rdf:first _:atom
_:l4 rdf:rest rdf:nil
_:atom a swrl:ClassAtom
_:atom swrl:classPredicate :A
_:atom swrl:argument1 :i";

const MORE_WORDS: &str = "owl:hasKey owl:oneOf owl:complementOf owl:equivalentClass owl:hasValue \
    owl:propertyChainAxiom owl:onProperties owl:disjointUnionOf owl:onClass owl:Axiom owl:imports \
    owl:AllDisjointProperties owl:FunctionalProperty owl:InverseFunctionalProperty rdfs:domain \
    owl:equivalentProperty owl:sameAs rdfs:label owl:Thing owl:Class rdf:type owl:nothing :note 'é'";

fn text(triples: &[Vec<&str>]) -> String {
    triples.iter().map(|triple| triple.join(" ") + " .\n").collect()
}

fn intact() -> Vec<Vec<&'static str>> {
    TRIPLES.lines().map(|line| line.split(' ').collect()).collect()
}

fn is_open(read: &Read) -> bool {
    read.problems.iter().any(|problem| problem.incomplete)
}

fn fits(terms: &Terms, term: Term, category: Category) -> bool {
    match terms.node(term) {
        Node::Iri(_) => category.takes_iri(),
        Node::Anonymous { .. } => category.takes_anonymous_individual(),
        Node::Literal { .. } => category.takes_literal(),
        Node::Number(_) => category == Category::Cardinality,
        Node::Apply(keyword, arguments) => {
            let parameters = Parameters::of(keyword, category);
            let fits_at = |(index, &argument): (usize, &Term)| {
                let is_last = usize::from(index + 1 == arguments.len());
                let place = if takes_several_data_properties(keyword) { is_last } else { index };
                parameters.argument(place).is_some_and(|category| fits(terms, argument, category))
            };
            category.takes(keyword)
                && parameters.is_complete(arguments.len())
                && arguments.iter().enumerate().all(fits_at)
        }
    }
}

#[test]
fn the_order_of_triples_does_not_matter() {
    let whole = declared(&text(&intact()));
    assert_eq!((whole.logical().len(), whole.problems()), (7, vec![]));
    for seed in seeds(50) {
        let mut triples = intact();
        Rng::with_seed(seed).shuffle(&mut triples);
        let read = declared(&text(&triples));
        assert_eq!((read.all(), read.problems()), (whole.all(), vec![]), "seed {seed}");
    }
}

#[test]
fn a_lost_or_misspelt_part_leaves_the_verdict_open_and_changes_no_axiom() {
    let whole = declared(&text(&intact())).logical();
    for (line, triple) in intact().into_iter().enumerate().filter(|(_, it)| it[0].starts_with("_:"))
    {
        let misspelt = format!("{}x", triple[if triple[1] == "a" { 2 } else { 1 }]);
        let (mut without, mut with_typo) = (intact(), intact());
        without.remove(line);
        with_typo[line][if triple[1] == "a" { 2 } else { 1 }] = &misspelt;
        for read in [without, with_typo].map(|it| declared(&text(&it))) {
            assert!(is_open(&read), "{triple:?}: {:?}", read.problems());
            assert!(read.logical().iter().all(|axiom| whole.contains(axiom)), "{triple:?}");
        }
    }
}

#[test]
fn any_graph_gives_axioms_that_the_grammar_allows() {
    let words: Vec<&str> = TRIPLES.split_whitespace().chain(MORE_WORDS.split(' ')).collect();
    let predicates: Vec<&str> =
        words.iter().copied().filter(|it| !it.starts_with(['_', '1', '\''])).collect();
    for seed in seeds(1500) {
        let (mut rng, mut triples) = (Rng::with_seed(seed), intact());
        for _ in 0..rng.usize(1..12) {
            let (line, place) = (rng.usize(..triples.len()), rng.usize(..3));
            if rng.bool() {
                triples.push(triples[line].clone());
            }
            let choices = if place == 1 { &predicates } else { &words };
            triples[line][place] = rng.choice(choices).unwrap();
        }
        let read = if rng.bool() { declared } else { undeclared }(&text(&triples));
        for statement in read.statements.iter() {
            let is_well_formed = fits(&read.terms, statement.axiom, Category::Item);
            assert!(is_well_formed, "seed {seed}: {}", read.show(statement.axiom));
        }
    }
}
