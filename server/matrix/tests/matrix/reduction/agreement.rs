//! A goal fails in an interpretation exactly when some supposition holds in it, for some meaning of
//! the made-up names.

use owl_lsp_matrix::reduction::{Goal, Reduction};
use owl_lsp_matrix::{Caveat, normalize};
use owl_lsp_terms::{EntityKind, Keyword, Node, Scope, Term, Terms, vocabulary};
use owl_lsp_test_support::seeds;

use crate::generator::Generator;
use crate::outcomes::Outcomes;
use crate::semantics::{Interpretation, Set, data, direct};
use crate::text::{logical_keywords, write};

const INTERPRETATIONS: usize = 12;

/// What a name can mean.
enum Meanings {
    OneOf(Set),
    /// Any set of values. It is the same for all objects, since suppositions ask it of only one.
    DataProperty,
}

/// A name in the axiom that has no meaning yet.
fn open_name(model: &Interpretation, axiom: Term) -> Option<(Term, Meanings)> {
    let terms = model.terms;
    let is_open =
        |name| !model.elements.contains_key(&name) && !model.relations.contains_key(&name);
    let mut found = None;
    terms.for_each_leaf(axiom, &mut |leaf| {
        let size = match terms.node(leaf) {
            Node::Anonymous { .. } => model.size,
            Node::Literal { .. } if data::element(terms, leaf).is_none() => data::SIZE,
            _ => return,
        };
        if is_open(leaf) {
            found = Some((leaf, Meanings::OneOf(Set::of(size, |_| true))));
        }
    });
    terms.for_each_entity(axiom, &mut |entity, kind| {
        let meanings = match kind {
            // Whatever has an IRI is subject to keys and rules.
            EntityKind::Individual => Meanings::OneOf(model.named),
            EntityKind::DataProperty => Meanings::DataProperty,
            _ => return,
        };
        if is_open(entity) && !vocabulary::is_built_in(terms.iri_of(entity).unwrap()) {
            found = Some((entity, meanings));
        }
    });
    found
}

/// Whether the axioms hold for some meaning of their open names, each of which must be `allowed`.
fn can_hold(model: &mut Interpretation, axioms: &[Term], allowed: &[Term]) -> bool {
    let [first, rest @ ..] = axioms else { return true };
    let Some((name, meanings)) = open_name(model, *first) else {
        return direct::holds(model, *first) && can_hold(model, rest, allowed);
    };
    let listed = match model.terms.node(name) {
        Node::Literal { datatype, .. } => datatype,
        _ => name,
    };
    assert!(allowed.contains(&listed), "{} is not listed as fresh", write(model.terms, name));
    let holds = match meanings {
        Meanings::OneOf(elements) => elements.iter().any(|element| {
            model.elements.insert(name, element);
            can_hold(model, axioms, allowed)
        }),
        Meanings::DataProperty => (0..1 << data::SIZE).rev().any(|values| {
            model.relations.insert(name, vec![Set(values); model.size]);
            can_hold(model, axioms, allowed)
        }),
    };
    model.elements.remove(&name);
    model.relations.remove(&name);
    holds
}

fn has_counterexample(model: &mut Interpretation, reduction: &Reduction) -> bool {
    reduction.suppositions.iter().any(|it| can_hold(model, it, &reduction.fresh_names))
}

#[test]
fn each_kind_of_axiom_fails_exactly_when_a_supposition_can_hold() {
    let mut outcomes = Outcomes::default();
    for seed in seeds(150) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        let mut models: Vec<_> = (0..INTERPRETATIONS).map(|_| generator.interpretation()).collect();
        for keyword in logical_keywords().chain([Keyword::HasKey, Keyword::DLSafeRule].repeat(2)) {
            let axiom = generator.axiom(keyword);
            let reduction = Reduction::of_goal(&terms, Goal::Entailed(axiom));
            assert!(reduction.is_complete, "seed {seed}: {}", write(&terms, axiom));
            for model in &mut models {
                let holds = direct::holds(model, axiom);
                let fails = has_counterexample(model, &reduction);
                assert_eq!(holds, !fails, "seed {seed}\n{}", model.describe(&[axiom]));
                outcomes.note(keyword.as_str(), holds);
            }
            // A supposition that was left out could be neither refuted nor satisfied.
            for &supposed in reduction.suppositions.iter().flatten() {
                assert!(
                    terms.mentions(axiom, vocabulary::TOP_DATA_PROPERTY)
                        || !normalize(&terms, supposed).caveats.iter().any(Caveat::leaves_out),
                    "seed {seed}: {}",
                    write(&terms, supposed)
                );
            }
        }
    }
    outcomes.assert_both_are_common(logical_keywords().map(Keyword::as_str));
}

#[test]
fn a_class_has_a_member_exactly_when_its_supposition_can_hold() {
    let mut outcomes = Outcomes::default();
    for seed in seeds(200) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        let (class, mut model) = (generator.class(2), generator.interpretation());
        let is_empty = direct::extension(&model, class) == Set::EMPTY;
        let reduction = Reduction::of_goal(&terms, Goal::Unsatisfiable(class));
        let has_member = has_counterexample(&mut model, &reduction);
        assert_eq!(is_empty, !has_member, "seed {seed}\n{}", model.describe(&[class]));
        outcomes.note("class", is_empty);
    }
    outcomes.assert_both_are_common(["class"]);
}

#[test]
fn a_conclusion_with_anonymous_individuals_has_no_match_exactly_when_a_supposition_can_hold() {
    let mut kinds: Vec<Keyword> = logical_keywords().filter(|it| it.is_assertion()).collect();
    kinds.extend([Keyword::ObjectPropertyAssertion; 8]);
    kinds.extend([Keyword::ClassAssertion, Keyword::SubClassOf]);
    let mut outcomes = Outcomes::default();
    for seed in seeds(1500) {
        let terms = Terms::default();
        let mut generator = Generator::new(&terms, seed);
        let mut models: Vec<_> = (0..INTERPRETATIONS).map(|_| generator.interpretation()).collect();
        // Two have the labels of made-up individuals.
        let variables = ["it", "other", "y", "z"]
            .map(|label| terms.intern(Node::Anonymous { label, scope: Scope::QUESTION }));
        generator.names.individuals.retain(|&it| terms.iri_of(it).is_some());
        generator.names.individuals.extend(variables);
        let mut conclusion = Vec::new();
        for _ in 0..generator.random.usize(1..=4) {
            let keyword = generator.pick(&kinds);
            conclusion.push(generator.axiom(keyword));
        }
        let reduction = Reduction::of_conclusion(&terms, &conclusion);
        for model in &mut models {
            let holds = can_hold(model, &conclusion, &variables);
            let fails = has_counterexample(model, &reduction);
            let agrees = if reduction.is_complete { holds != fails } else { !(holds && fails) };
            assert!(agrees, "seed {seed}\n{}", model.describe(&conclusion));
            outcomes.note(if reduction.is_complete { "complete" } else { "incomplete" }, fails);
        }
    }
    outcomes.assert_both_are_common(["complete", "incomplete"]);
}
