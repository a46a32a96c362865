//! Interning, absorbing and walking terms, and the ranges of keywords.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::vocabulary::{self, STRING, THING};
use owl_lsp_terms::{Category, EntityKind, Keyword, Node, Scope, Term, TermMap, Terms};

fn literal(terms: &Terms, lexical: &str, datatype: Term, language: &str) -> Term {
    terms.intern(Node::Literal { lexical, datatype, language })
}

/// A term's whole structure, whatever its numbers.
fn written(terms: &Terms, term: Term) -> String {
    match terms.node(term) {
        Node::Apply(keyword, arguments) => {
            format!(
                "{keyword:?}{:?}",
                Vec::from_iter(arguments.iter().map(|&it| written(terms, it)))
            )
        }
        Node::Literal { lexical, datatype, language } => {
            format!("{lexical}@{language}^^{}", written(terms, datatype))
        }
        leaf => format!("{leaf:?}"),
    }
}

#[test]
fn terms_are_equal_exactly_if_their_structure_is() {
    let terms = Terms::default();
    let (a, b) = (terms.iri("a"), terms.iri("b"));
    let nodes = [
        Node::Iri("1"),
        Node::Number(1),
        Node::Anonymous { label: "1", scope: Scope::STANDALONE },
        Node::Anonymous { label: "1", scope: Scope::INTERNAL },
        Node::Anonymous { label: "1", scope: Scope::SUPPOSED },
        Node::Anonymous { label: "1", scope: Scope::QUESTION },
        Node::Anonymous { label: "1", scope: Scope::of_file(0) },
        Node::Anonymous { label: "1", scope: Scope::of_file(1) },
        Node::Literal { lexical: "1", datatype: a, language: "" },
        Node::Literal { lexical: "1", datatype: b, language: "" },
        Node::Literal { lexical: "1", datatype: b, language: "en" },
        Node::Apply(SubClassOf, &[a, b]),
        Node::Apply(SubClassOf, &[b, a]),
        Node::Apply(DisjointClasses, &[b, a]),
        Node::Apply(DisjointClasses, &[b, a, a, a, a, a]),
    ];
    for node in nodes {
        let next = Term::from_index(terms.len());
        assert_eq!(terms.find(node), None, "{node:?}");
        assert_eq!([terms.intern(node), terms.intern(node)], [next; 2]);
        assert_eq!((terms.node(next), terms.find(node)), (node, Some(next)));
    }
}

#[test]
fn threads_that_intern_at_once_get_the_same_terms() {
    let terms = Terms::default();
    let before = terms.len();
    let intern = || Vec::from_iter((0..20_000).map(|number| terms.intern(Node::Number(number))));
    let (own, other) = std::thread::scope(|threads| {
        let other = threads.spawn(intern);
        (intern(), other.join().unwrap())
    });
    assert!(own == other);
    assert_eq!(terms.len(), before + own.len());
}

#[test]
fn the_built_in_iris_are_in_every_store() {
    let terms = Terms::default();
    assert_eq!(terms.find_iri("http://www.w3.org/2002/07/owl#Thing"), Some(THING));
    assert_eq!(terms.iri_of(STRING), Some("http://www.w3.org/2001/XMLSchema#string"));
    let all = (0..terms.len()).map(Term::from_index);
    let extremes = all.filter(|&term| vocabulary::is_top_or_bottom(term));
    let names = extremes.map(|term| vocabulary::local_name(terms.iri_of(term).unwrap()));
    assert_eq!(
        Vec::from_iter(names).join(" "),
        "Thing Nothing topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty Literal"
    );
}

#[test]
fn absorbing_a_store_is_interning_its_terms_in_order() {
    let fill = |terms: &Terms, numbers: std::ops::Range<usize>| {
        for number in numbers {
            let name = |modulus| terms.iri(&format!("urn:{}", number % modulus));
            let value = literal(terms, &(number % 5).to_string(), name(7), "");
            let restriction = terms.apply(DataHasValue, &[name(3), value]);
            terms.apply(SubClassOf, &[name(400), restriction]);
        }
    };
    let [first, second, whole] = [50..300, 0..600, 50..300].map(|numbers| {
        let terms = Terms::default();
        fill(&terms, numbers);
        terms
    });
    fill(&whole, 0..600);
    let all = |terms: &Terms| {
        Vec::from_iter((0..terms.len()).map(|index| written(terms, Term::from_index(index))))
    };
    let expected = all(&second);
    let absorbed = first.absorb(second);
    assert_eq!(Vec::from_iter(absorbed.iter().map(|&term| written(&first, term))), expected);
    assert_eq!(all(&first), all(&whole));
    assert!(absorbed.iter().all(|&term| first.find(first.node(term)) == Some(term)));
}

#[test]
fn an_entity_takes_its_kind_from_its_place() {
    use EntityKind as Kind;
    let terms = Terms::default();
    let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| terms.iri(name));
    let apply = |keyword, arguments: &[Term]| terms.apply(keyword, arguments);
    let (two, value) = (terms.intern(Node::Number(2)), literal(&terms, "1", d, ""));
    let anonymous = terms.intern(Node::Anonymous { label: "x", scope: Scope::STANDALONE });
    let rule = {
        let body = apply(Body, &[apply(ClassAtom, &[a, apply(Variable, &[b])])]);
        apply(DLSafeRule, &[body, apply(Head, &[apply(BuiltInAtom, &[c, value])])])
    };
    for (term, expected) in [
        (a, vec![(a, Kind::Class)]),
        (apply(ClassAssertion, &[a, a]), vec![(a, Kind::Class), (a, Kind::Individual)]),
        (apply(ClassAssertion, &[a, anonymous]), vec![(a, Kind::Class)]),
        (apply(Declaration, &[apply(Datatype, &[a])]), vec![(a, Kind::Datatype)]),
        (
            apply(ObjectMinCardinality, &[two, apply(ObjectInverseOf, &[a]), b]),
            vec![(a, Kind::ObjectProperty), (b, Kind::Class)],
        ),
        (
            apply(DataSomeValuesFrom, &[a, b, c]),
            vec![(a, Kind::DataProperty), (b, Kind::DataProperty), (c, Kind::Datatype)],
        ),
        (
            apply(HasKey, &[a, apply(List, &[b]), apply(List, &[b])]),
            vec![(a, Kind::Class), (b, Kind::ObjectProperty), (b, Kind::DataProperty)],
        ),
        // A facet, a variable and a built-in are no entities.
        (
            apply(DatatypeRestriction, &[a, b, value, c, value]),
            vec![(a, Kind::Datatype), (d, Kind::Datatype), (d, Kind::Datatype)],
        ),
        (rule, vec![(a, Kind::Class), (d, Kind::Datatype)]),
    ] {
        let mut found = Vec::new();
        terms.for_each_entity(term, &mut |entity, kind| found.push((entity, kind)));
        assert_eq!(found, expected, "{}", written(&terms, term));
    }
}

#[test]
fn a_literal_is_one_leaf() {
    let terms = Terms::default();
    let (property, value) = (terms.iri("p"), literal(&terms, "1", STRING, ""));
    let axiom = terms.apply(SubClassOf, &[THING, terms.apply(DataHasValue, &[property, value])]);
    let mut leaves = Vec::new();
    terms.for_each_leaf(axiom, &mut |leaf| leaves.push(leaf));
    assert_eq!(leaves, [THING, property, value]);
    assert!(terms.mentions(axiom, property) && !terms.mentions(axiom, STRING));
}

#[test]
fn the_reasoner_gets_logical_axioms_and_the_declarations_of_classes_and_individuals() {
    let terms = Terms::default();
    let declaration =
        |kind: EntityKind| terms.apply(Declaration, &[terms.apply(kind.keyword(), &[THING])]);
    let needed =
        EntityKind::ALL.into_iter().filter(|&kind| terms.is_for_reasoner(declaration(kind)));
    assert_eq!(Vec::from_iter(needed), [EntityKind::Class, EntityKind::Individual]);
    let is_needed = |keyword| terms.is_for_reasoner(terms.apply(keyword, &[THING, THING]));
    assert!(is_needed(SubClassOf));
    assert!(!is_needed(SubAnnotationPropertyOf) && !is_needed(ObjectUnionOf));
    assert!(!terms.is_for_reasoner(THING));
}

/// The predicates are ranges of the enum, so a keyword in the wrong place would shift them. The
/// lists are those of the structural specification, with SWRL's rules and atoms.
#[test]
fn each_range_holds_the_keywords_that_the_specification_lists() {
    const ASSERTIONS: &str = "SameIndividual DifferentIndividuals ClassAssertion
        ObjectPropertyAssertion NegativeObjectPropertyAssertion DataPropertyAssertion
        NegativeDataPropertyAssertion";
    const OTHER_LOGICAL: &str = "SubClassOf EquivalentClasses DisjointClasses DisjointUnion
        SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties
        InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange FunctionalObjectProperty
        InverseFunctionalObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty
        SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty
        SubDataPropertyOf EquivalentDataProperties DisjointDataProperties DataPropertyDomain
        DataPropertyRange FunctionalDataProperty DatatypeDefinition HasKey DLSafeRule";
    const NOT_LOGICAL: &str = "Declaration AnnotationAssertion SubAnnotationPropertyOf
        AnnotationPropertyDomain AnnotationPropertyRange";
    const CLASS_EXPRESSIONS: &str = "ObjectIntersectionOf ObjectUnionOf ObjectComplementOf
        ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom ObjectHasValue ObjectHasSelf
        ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality DataSomeValuesFrom
        DataAllValuesFrom DataHasValue DataMinCardinality DataMaxCardinality DataExactCardinality";
    const DATA_RANGES: &str =
        "DataIntersectionOf DataUnionOf DataComplementOf DataOneOf DatatypeRestriction";
    const ENTITIES: &str =
        "Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual";
    const ATOMS: &str = "ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom
        SameIndividualAtom DifferentIndividualsAtom";

    #[track_caller]
    fn check(predicate: impl Fn(Keyword) -> bool, lists: &[&str]) {
        let words = lists.iter().flat_map(|list| list.split_whitespace());
        let mut expected = Vec::from_iter(words.map(|word| Keyword::from_word(word).unwrap()));
        expected.sort();
        let all = Keyword::ALL.iter().copied().chain([List]);
        assert_eq!(Vec::from_iter(all.filter(|&keyword| predicate(keyword))), expected);
    }
    let axioms = [ASSERTIONS, OTHER_LOGICAL, NOT_LOGICAL].join(" ");
    check(Keyword::is_assertion, &[ASSERTIONS]);
    check(Keyword::is_logical_axiom, &[ASSERTIONS, OTHER_LOGICAL]);
    check(Keyword::is_axiom, &[&axioms]);
    check(Keyword::never_nests, &[&axioms, "Prefix Ontology Import"]);
    check(Keyword::starts_item, &[&axioms, "Prefix Ontology Import Annotation"]);
    check(|keyword| Category::ClassExpression.takes(keyword), &[CLASS_EXPRESSIONS]);
    check(|keyword| Category::DataRange.takes(keyword), &[DATA_RANGES]);
    check(|keyword| Category::Entity.takes(keyword), &[ENTITIES]);
    check(|keyword| Category::Atom.takes(keyword), &[ATOMS]);
}

#[test]
fn a_keyword_takes_as_many_arguments_as_the_grammar_says() {
    for (keyword, expected) in [
        (SubClassOf, &[2][..]),
        (ObjectMinCardinality, &[2, 3]),
        (DisjointUnion, &[3, 4, 5]),
        (DatatypeRestriction, &[3, 5]),
        (Body, &[0, 1, 2, 3, 4, 5]),
    ] {
        let parameters = Parameters::of(keyword, Category::Item);
        let fits = |&count: &usize| {
            parameters.is_complete(count) && (0..count).all(|at| parameters.argument(at).is_some())
        };
        assert_eq!(Vec::from_iter((0..6).filter(fits)), expected, "{keyword:?}");
    }
}

#[test]
fn a_term_map_keeps_its_values_in_order_and_frees_only_unused_pages() {
    let [low, neighbour, high] = [3, 4, 1000].map(Term::from_index);
    let mut map = TermMap::<u8>::default();
    *map.entry(high) = 2;
    *map.entry(low) = 1;
    map.tidy(neighbour, |&value| value == 0);
    let set = map.iter().filter(|(_, value)| **value != 0);
    assert_eq!(Vec::from_iter(set), [(low, &1), (high, &2)]);
    *map.entry(low) = 0;
    map.tidy(low, |&value| value == 0);
    assert_eq!((map.get(low), map.get(high)), (None, Some(&2)));
}
