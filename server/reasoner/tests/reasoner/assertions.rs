//! Assertions that are saturated by shape get the answers that the search gives.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::{Answer, Reasoner, Verdict};
use owl_lsp_terms::{Keyword, Term};

use crate::random::{Generator, any_logic};
use crate::{Loaded, corpus, empty_classes, patience, seeds};

fn pick(rng: &mut Rng, choices: &str) -> String {
    let choices: Vec<&str> = choices.split_whitespace().collect();
    choices[rng.usize(..choices.len())].to_owned()
}

/// Mostly about individuals that the generator's axioms never name.
fn plain_assertion(rng: &mut Rng) -> String {
    let [a, b] = [(); 2].map(|()| pick(rng, ":i :i :i :j :j :j :k :k :l :m _:y :a"));
    let literals = r#""0"^^xsd:integer "1"^^xsd:integer "2"^^xsd:integer "3"^^xsd:integer
        "01"^^xsd:integer "a" "true"^^xsd:boolean "a"^^:Opaque"#;
    match rng.u8(..8) {
        0..3 => format!("ClassAssertion({} {a})", pick(rng, ":A :B :C :D :E :F")),
        3..6 => format!("ObjectPropertyAssertion({} {a} {b})", pick(rng, ":r :r :s :t")),
        _ => {
            format!("DataPropertyAssertion({} {a} {})", pick(rng, ":p :p :q"), pick(rng, literals))
        }
    }
}

/// Those that a shape alone cannot check, which the generator seldom makes.
fn axiom_about_neighbours(rng: &mut Rng) -> String {
    let [c, d] = [(); 2].map(|()| pick(rng, ":A :B :C"));
    let [r, s] = [(); 2].map(|()| pick(rng, ":r :r :s ObjectInverseOf(:r)"));
    let range = pick(rng, "xsd:integer xsd:positiveInteger xsd:string :Opaque");
    match rng.u8(..15) {
        0 => format!("FunctionalObjectProperty({r})"),
        1 => format!("SubClassOf({c} ObjectMaxCardinality({} {r} {d}))", rng.u8(1..3)),
        2 => format!("SubClassOf({c} ObjectExactCardinality({} {r}))", rng.u8(1..3)),
        3 => format!("SubClassOf({c} ObjectSomeValuesFrom({r} {d}))"),
        4 => format!("SubClassOf({c} ObjectAllValuesFrom({r} {d}))"),
        5 => format!("SubClassOf(ObjectSomeValuesFrom({} {c}) {d})", pick(rng, ":r :t")),
        6 => format!("DisjointObjectProperties({r} {s})"),
        7 => format!("AsymmetricObjectProperty({r})"),
        8 => "FunctionalDataProperty(:p)".to_owned(),
        9 => format!("SubClassOf({c} DataSomeValuesFrom(:p {range}))"),
        10 => format!("SubClassOf({c} DataAllValuesFrom(:p {range}))"),
        11 => format!("SubClassOf(DataSomeValuesFrom(:p {range}) {c})"),
        12 => "DisjointDataProperties(:p :q)".to_owned(),
        13 => format!("HasKey({c} {})", rng.choice(["(:r) ()", "(:t) ()", "() (:p)"]).unwrap()),
        _ => format!("DisjointClasses({c} {})", pick(rng, ":D :E :F")),
    }
}

fn by_shape(text: &str) -> Loaded {
    let mut loaded = Loaded::new(text);
    loaded.reasoner = Reasoner::new(loaded.terms.clone()).with_shapes_for_any_abox();
    loaded.reasoner.update(&loaded.axioms, &[]);
    loaded
}

fn types(loaded: &mut Loaded) -> Vec<(Term, BTreeSet<Term>)> {
    let realization = loaded.reasoner.realize(&patience(), &mut |_, _| {}).unwrap();
    realization.iter().map(|it| (it.individual, it.classes.iter().copied().collect())).collect()
}

fn compare_with_search(shaped: &mut Loaded, generator: &mut Generator, place: &str) {
    let mut searched = Loaded::with(&shaped.terms, &shaped.axioms);
    let (found, expected) = (shaped.check(), searched.check());
    let place = format!("{place}:\n{}", shaped.text());
    assert_eq!(found.verdict, expected.verdict, "{place}");
    assert_eq!(found.caveats.is_empty(), expected.caveats.is_empty(), "{place}");
    assert!(found.conflicts.iter().all(|conflict| conflict.is_proved()), "{place}");
    if found.verdict != Verdict::Consistent {
        return;
    }
    assert_eq!(found.caveats, expected.caveats, "{place}");
    assert_eq!(empty_classes(&found), empty_classes(&expected), "{place}");
    match generator.rng.u8(..8) {
        0..3 => assert_eq!(types(shaped), types(&mut searched), "{place}"),
        3 => {
            let text = plain_assertion(&mut generator.rng).replace("_:y", ":k");
            let axiom = parse_axioms(&shaped.terms, &text).unwrap();
            let [found, expected] = [shaped, &mut searched]
                .map(|it| format!("{:?}", it.reasoner.entails(&axiom, &patience())));
            assert_eq!(found, expected, "{text} in {place}");
        }
        4 => {
            let text = format!("SubClassOf({} :A)", generator.class(1));
            let axiom = parse_axioms(&shaped.terms, &text).unwrap()[0];
            let class = shaped.terms.applied(axiom).unwrap().1[0];
            let [found, expected] = [shaped, &mut searched].map(|it| {
                format!("{:?}", it.reasoner.query(class, &patience()).map(|it| it.instances))
            });
            assert_eq!(found, expected, "{text} in {place}");
        }
        _ => {}
    }
}

fn any_axiom(generator: &mut Generator) -> String {
    match generator.rng.u8(..20) {
        0..12 => plain_assertion(&mut generator.rng),
        12..17 => axiom_about_neighbours(&mut generator.rng),
        17 => generator.axiom_about_data(),
        _ => generator.axiom(),
    }
}

#[test]
fn random_ontologies_get_the_answers_of_the_search() {
    let mut with_shapes = 0;
    for seed in seeds(2500) {
        let mut generator = Generator::new(any_logic(seed), seed);
        let text: String = (0..4 + seed % 16).map(|_| any_axiom(&mut generator) + "\n").collect();
        let mut shaped = by_shape(&text);
        shaped.axioms.sort_unstable();
        shaped.axioms.dedup();
        compare_with_search(&mut shaped, &mut generator, &format!("seed {seed}"));
        with_shapes += usize::from(shaped.reasoner.has_shapes());
    }
    assert!(with_shapes > seeds(2500).count() / 2, "{with_shapes}");
}

#[test]
fn random_edits_get_the_answers_of_the_search() {
    for seed in seeds(200) {
        let mut generator = Generator::new(any_logic(seed), seed);
        let schema: String = (0..4).map(|_| axiom_about_neighbours(&mut generator.rng)).collect();
        let mut shaped = by_shape(&schema);
        for step in 0..30 {
            let rng = &mut generator.rng;
            if rng.usize(4..24) < shaped.axioms.len() {
                // The later ones are mostly assertions, whose edits keep the labels.
                shaped.remove(shaped.axioms[rng.usize(3..shaped.axioms.len())]);
            } else {
                let is_plain = rng.u8(..4) > 0;
                let text = if is_plain { plain_assertion(rng) } else { any_axiom(&mut generator) };
                shaped.add(parse_axioms(&shaped.terms, &text).unwrap()[0]);
            }
            if generator.rng.u8(..5) > 0 {
                let place = format!("seed {seed}, step {step}");
                compare_with_search(&mut shaped, &mut generator, &place);
            }
        }
    }
}

#[test]
fn a_clash_in_a_large_component_is_proved_without_compiling_it() {
    let chain: String =
        (0..6000).map(|it| format!("ObjectPropertyAssertion(:t :n{it} :n{})", it + 1)).collect();
    let mut loaded = Loaded::new(&format!(
        "SubClassOf(:A ObjectAllValuesFrom(:t :A)) DisjointClasses(:A :B)
        ClassAssertion(:A :n5960) {chain}"
    ));
    assert_eq!(loaded.check().verdict, Verdict::Consistent);
    let mistake = parse_axioms(&loaded.terms, "ClassAssertion(:B :n6000)").unwrap()[0];
    loaded.add(mistake);
    let report = loaded.check();
    assert_eq!(report.verdict, Verdict::Inconsistent);
    assert!(report.conflicts[0].is_proved());
    assert_eq!(report.conflicts[0].axioms().len(), 44);
    assert!(loaded.reasoner.has_shapes());
    loaded.remove(mistake);
    let class = loaded.class("A");
    assert_eq!(types(&mut loaded).iter().filter(|it| it.1.contains(&class)).count(), 41);
}

#[test]
fn the_types_are_those_that_follow_singly() {
    let mut with_cases = 0;
    for seed in seeds(300) {
        let mut generator = Generator::new(any_logic(seed), seed);
        let cases =
            "SubClassOf(:A ObjectUnionOf(:B :C)) ClassAssertion(:A :a) ClassAssertion(:A :b)";
        let data: String = (0..4).map(|_| plain_assertion(&mut generator.rng)).collect();
        let mut loaded = Loaded::new(&format!("{cases} {data} {}", generator.ontology()));
        if loaded.check().verdict != Verdict::Consistent {
            continue;
        }
        with_cases += 1;
        for class in ["A", "B", "C", "D", "E", "F"].map(|name| loaded.class(name)) {
            let found = loaded.reasoner.query(class, &patience()).unwrap().instances;
            for (individual, direct) in types(&mut loaded) {
                let mut follows = |class| {
                    let axiom = loaded.terms.apply(Keyword::ClassAssertion, &[class, individual]);
                    matches!(loaded.reasoner.entails(&[axiom], &patience()), Answer::Yes(()))
                };
                assert_eq!(found.contains(&individual), follows(class), "seed {seed}");
                assert!(direct.into_iter().all(follows), "seed {seed}");
            }
        }
    }
    assert!(with_cases > seeds(300).count() / 4);
}

#[test]
fn a_clash_beyond_the_nearest_assertions_is_found() {
    let spokes: String =
        (0..5000).map(|it| format!("ObjectPropertyAssertion(:s :hub :n{it})")).collect();
    let mut loaded = Loaded::new(&format!(
        "{spokes} SubClassOf(:A ObjectAllValuesFrom(:r :B)) DisjointClasses(:B :C)
        ClassAssertion(:C :hub) ClassAssertion(:A :far) ObjectPropertyAssertion(:r :far :hub)"
    ));
    assert_eq!(loaded.check().conflicts[0].axioms().len(), 5);
}

#[test]
fn a_removal_that_brings_an_axiom_into_force_is_checked() {
    for text in [
        "TransitiveObjectProperty(:r) AsymmetricObjectProperty(:r)
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :a)",
        r#"DatatypeDefinition(:D xsd:string) DatatypeDefinition(:D xsd:integer)
        DataPropertyRange(:p :D) DataPropertyAssertion(:p :a "x")"#,
        "SubObjectPropertyOf(:t :r) SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)
        ObjectPropertyDomain(:t :A) DisjointClasses(:A :B)
        ClassAssertion(:B :a) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :b :c)",
    ] {
        for mut loaded in [by_shape(text), Loaded::new(text)] {
            assert_eq!(loaded.check().verdict, Verdict::Unknown, "{text}");
            loaded.remove(loaded.axioms[0]);
            assert_eq!(loaded.check().verdict, Verdict::Inconsistent, "{text}");
        }
    }
}

#[test]
fn labels_that_grow_in_many_steps_are_left_to_the_search() {
    let link = |it: usize| {
        format!(
            "SubClassOf(ObjectSomeValuesFrom(:t :C{it}) :D{it}) ClassAssertion(:C{it} :n{it})
            ObjectPropertyAssertion(:t :n{it} :n{})",
            it + 1
        )
    };
    let chain: String = (0..40).map(link).collect();
    let mut loaded = by_shape(&format!("TransitiveObjectProperty(:t) {chain}"));
    assert_eq!(types(&mut loaded)[0].1.len(), 40);
    assert!(!loaded.reasoner.has_shapes());
}

#[test]
fn the_students_of_lubm_are_those_of_its_reference_answers() {
    let Some(folder) = corpus::folder("lubm") else { return };
    let mut loaded = Loaded::new(&corpus::read(&folder.join("lubm1.ofn")));
    let cut_short = patience().within(Duration::from_millis(150));
    loaded.reasoner.check(&cut_short, &mut |_, _| {});
    let student = loaded.terms.iri("http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#Student");
    let found = loaded.reasoner.query(student, &patience()).unwrap().instances;
    let found: BTreeSet<_> = found.iter().filter_map(|&it| loaded.terms.iri_of(it)).collect();
    let expected = corpus::read(&folder.join("q06.answers"));
    assert_eq!(found, expected.lines().map(|it| it.trim_matches(['<', '>'])).collect());
    assert!(loaded.reasoner.has_shapes());
}
