//! Random ontologies to each syntax and back.

use std::collections::BTreeSet;

use owl_lsp_readers::writing::OutputSyntax;
use owl_lsp_test_support::generator::{AWKWARD, PORTABLE, random_ontology};
use owl_lsp_test_support::seeds;

use super::{SYNTAXES, convert, in_functional_syntax, written};

#[test]
fn what_every_syntax_can_hold_comes_back_from_each_byte_for_byte() {
    for seed in seeds(300) {
        // In RDF two axioms that differ only in their annotations may become one.
        let source = random_ontology(seed, &[PORTABLE], 1);
        let expected = in_functional_syntax(&source);
        for syntax in SYNTAXES {
            let text = written(&source, syntax);
            assert_eq!(in_functional_syntax(&text), expected, "seed {seed}:\n{text}");
        }
    }
}

#[test]
fn many_such_axioms_together_are_never_refused() {
    for seed in seeds(40) {
        let source = random_ontology(seed, &[PORTABLE], 30);
        SYNTAXES.into_iter().for_each(|syntax| _ = written(&source, syntax));
    }
}

#[test]
fn functional_syntax_holds_everything_and_a_second_conversion_changes_nothing() {
    for seed in seeds(100) {
        let once = in_functional_syntax(&random_ontology(seed, &[PORTABLE, AWKWARD], 20));
        assert_eq!(in_functional_syntax(&once), once, "seed {seed}");
    }
}

#[test]
fn the_order_of_the_source_does_not_matter() {
    let axioms = [
        "EquivalentClasses(:A ObjectUnionOf(:B :C))",
        "DifferentIndividuals(:a :b :c)",
        "SubClassOf(Annotation(:m \"1\") Annotation(:n \"2\") :A :B)",
    ];
    let reordered = [
        "SubClassOf(Annotation(:n \"2\") Annotation(:m \"1\") :A :B)",
        "DifferentIndividuals(:c :a :b)",
        "EquivalentClasses(ObjectUnionOf(:C :B) :A)",
    ];
    for syntax in SYNTAXES {
        let [one, other] = [axioms, reordered].map(|it| super::ontology(&it.join("\n")));
        assert_eq!(written(&one, syntax), written(&other, syntax));
    }
}

#[test]
fn anything_else_is_refused_or_keeps_all_its_names() {
    let declarations = |text: &str| -> BTreeSet<String> {
        let text = in_functional_syntax(text);
        let lines = text.lines().filter(|it| it.starts_with("Declaration(") && !it.contains('"'));
        lines.filter(|it| !it.contains("owl:") && !it.contains("xsd:")).map(Into::into).collect()
    };
    let mut refusals = 0;
    for seed in seeds(300) {
        let source = random_ontology(seed, &[PORTABLE, AWKWARD], 2);
        for syntax in SYNTAXES {
            match convert(&source, syntax) {
                Ok(text) if syntax == OutputSyntax::Functional => assert!(text.ends_with(')')),
                Ok(text) => {
                    let (wanted, found) = (declarations(&source), declarations(&text));
                    assert!(wanted.len() <= found.len(), "seed {seed}:\n{source}\n{text}");
                }
                Err(_) => refusals += 1,
            }
        }
    }
    assert!(refusals > 0);
}
