//! An axiom and its clauses agree on small random interpretations.
//!
//! If the axiom holds, the intended expansion satisfies its clauses, so no refutation is wrong. If
//! it fails, no expansion does, so no model is wrong.

use std::collections::BTreeSet;

use owl_lsp_matrix::{Caveat, Clause, Name, matrix_of, normalize};
use owl_lsp_terms::Keyword::{self, *};
use owl_lsp_terms::{Category, Term, Terms, vocabulary};
use owl_lsp_test_support::seeds;

use crate::generator::Generator;
use crate::outcomes::Outcomes;
use crate::semantics::clauses::{self, Expansion};
use crate::semantics::{Interpretation, direct};
use crate::text::{logical_keywords, write};

const INTERPRETATIONS: usize = 12;

/// Returns whether the axioms hold.
fn assert_agreement(model: &Interpretation, axioms: &[Term], matrix: &[Clause], seed: u64) -> bool {
    let holds = axioms.iter().all(|&axiom| direct::holds(model, axiom));
    let case = || format!("seed {seed}\n{}", model.describe(axioms));
    let intended = clauses::hold(model, matrix, Expansion::Intended);
    assert_eq!(intended, holds, "the intended expansion, at {}", case());
    assert_eq!(clauses::hold(model, matrix, Expansion::Any), holds, "any expansion, at {}", case());
    holds
}

/// Few random axioms have a reason to be left out.
fn is_used(terms: &Terms, axiom: Term) -> bool {
    let caveat = normalize(terms, axiom).caveats.into_iter().find(Caveat::leaves_out);
    let Some(caveat) = caveat else { return true };
    let is_expected = matches!(caveat, Caveat::Unsupported { part, .. }
        if part == vocabulary::TOP_DATA_PROPERTY || matches!(terms.applied(part), Some((Variable, _))));
    assert!(is_expected, "{caveat:?} in {}", write(terms, axiom));
    false
}

fn add_keywords(terms: &Terms, term: Term, keywords: &mut BTreeSet<Keyword>) {
    if let Some((keyword, arguments)) = terms.applied(term) {
        keywords.insert(keyword);
        arguments.iter().for_each(|&argument| add_keywords(terms, argument, keywords));
    }
}

#[test]
fn each_kind_of_axiom_agrees_with_its_clauses() {
    let (mut outcomes, mut keywords) = (Outcomes::default(), BTreeSet::new());
    for seed in seeds(200) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        let models: Vec<_> = (0..INTERPRETATIONS).map(|_| generator.interpretation()).collect();
        // The kinds with the most forms get more cases.
        for keyword in logical_keywords().chain([SubClassOf, SubClassOf, DLSafeRule].repeat(3)) {
            let axiom = generator.axiom(keyword);
            if is_used(&terms, axiom) {
                add_keywords(&terms, axiom, &mut keywords);
                let matrix = matrix_of(&terms, &[axiom]);
                for model in &models {
                    let holds = assert_agreement(model, &[axiom], &matrix, seed);
                    outcomes.note(keyword.as_str(), holds);
                }
            }
        }
    }
    outcomes.assert_both_are_common(logical_keywords().map(Keyword::as_str));
    let categories = [
        Category::ClassExpression,
        Category::DataRange,
        Category::SubObjectProperty,
        Category::Atom,
    ];
    let is_missing = |&&it: &&Keyword| {
        categories.iter().any(|category| category.takes(it)) && !keywords.contains(&it)
    };
    assert_eq!(Keyword::ALL.iter().filter(is_missing).collect::<Vec<_>>(), [&BuiltInAtom]);
}

/// `count` of the classes, of which one or two give way to random expressions.
fn operands(generator: &mut Generator, classes: &[Term], count: usize) -> Vec<Term> {
    let mut operands = generator.random.choose_multiple(classes.iter().copied(), count);
    for _ in 0..2 {
        let at = generator.random.usize(..count);
        operands[at] = generator.class(1);
    }
    operands
}

#[test]
fn long_axioms_agree_on_both_sides_of_each_threshold() {
    let mut outcomes = Outcomes::default();
    for seed in seeds(60) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        let sparse = generator.names.sparse_classes.clone();
        let dense = generator.names.dense_classes.clone();
        let mut long = |keyword, classes: &[Term], counts: &[usize]| {
            let count = generator.pick(counts);
            terms.apply(keyword, &operands(&mut generator, classes, count))
        };
        let union = long(ObjectUnionOf, &sparse, &[2, 3, 4]);
        let product = [union, long(ObjectIntersectionOf, &dense, &[2, 3, 4])];
        let intersection = long(ObjectIntersectionOf, &dense, &[63, 65, 68]);
        let copied = [intersection, long(ObjectIntersectionOf, &dense, &[8, 9, 11])];
        let cases = [
            (["product", "named product"], terms.apply(SubClassOf, &product)),
            (["long left side", "named left side"], terms.apply(SubClassOf, &copied)),
            (["pairs", "any two"], long(DisjointClasses, &sparse, &[15, 16, 17, 18])),
        ];
        let models: Vec<_> = (0..INTERPRETATIONS).map(|_| generator.interpretation()).collect();
        for ([below, above], axiom) in cases.into_iter().filter(|it| is_used(&terms, it.1)) {
            let matrix = matrix_of(&terms, &[axiom]);
            let is_past_threshold = matrix.iter().any(|clause| match clause.defines {
                Some(Name::Above(it)) => [union, intersection].contains(&it.expression),
                _ => clause.any_two,
            });
            for model in &models {
                let holds = assert_agreement(model, &[axiom], &matrix, seed);
                outcomes.note(if is_past_threshold { above } else { below }, holds);
            }
        }
    }
    outcomes.assert_both_are_common(["product", "named product"]);
    outcomes.assert_both_are_common(["long left side", "named left side"]);
    outcomes.assert_both_are_common(["pairs", "any two"]);
}

#[test]
fn axioms_that_share_fresh_names_agree_jointly() {
    const KINDS: [Keyword; 8] = [
        SubClassOf,
        SubClassOf,
        EquivalentClasses,
        DisjointClasses,
        ObjectPropertyRange,
        ClassAssertion,
        HasKey,
        DLSafeRule,
    ];
    let mut outcomes = Outcomes::default();
    for seed in seeds(150) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        generator.shared = vec![generator.class(1), generator.class(2)];
        let mut axioms = KINDS.map(|keyword| generator.axiom(keyword)).to_vec();
        axioms.retain(|&axiom| is_used(&terms, axiom));
        for _ in 0..INTERPRETATIONS / 2 {
            // All of them would hardly ever hold: take those that do, and then one more.
            let model = generator.interpretation();
            let (mut chosen, failing): (Vec<Term>, Vec<Term>) =
                axioms.iter().partition(|&&axiom| direct::holds(&model, axiom));
            if generator.one_in(2) {
                chosen.extend(generator.random.choice(failing));
            }
            let matrix = matrix_of(&terms, &chosen);
            let holds = assert_agreement(&model, &chosen, &matrix, seed);
            let is_shared = |clause: &Clause| {
                let defines_too =
                    |it: &Clause| it.defines == clause.defines && it.axiom != clause.axiom;
                clause.defines.is_some() && matrix.iter().any(defines_too)
            };
            outcomes.note("shares a name", matrix.iter().any(is_shared));
            if matrix.iter().any(is_shared) {
                outcomes.note("with a shared name", holds);
            }
        }
    }
    outcomes.assert_both_are_common(["shares a name", "with a shared name"]);
}
