//! From axioms as text to their justification and its rendering.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::{Answer, Justification, Reasoner};
use owl_lsp_render::{Notation, RenderedProof, short_name};
use owl_lsp_terms::Terms;

pub const PENGUIN: &str = "SubClassOf(:Bird :Flier) SubClassOf(:Penguin :Bird)
    SubClassOf(:Penguin ObjectComplementOf(:Flier))";

pub const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/render/narrations.txt");

/// A paragraph of [`EXAMPLES`]: axioms, a question, and then the headline and the steps.
pub struct Example {
    pub axioms: String,
    pub question: String,
    pub words: String,
}

pub fn examples() -> Vec<Example> {
    let example = |paragraph: &str| {
        let (axioms, rest) = paragraph.trim().split_once("\n? ").expect("a question");
        let (question, words) = rest.split_once('\n').unwrap_or((rest, ""));
        Example { axioms: axioms.into(), question: question.into(), words: words.into() }
    };
    let text = std::fs::read_to_string(EXAMPLES).unwrap().replace('\r', "");
    text.split("\n\n").map(example).collect()
}

/// `question` is `inconsistent`, `empty CLASS` or `follows AXIOM`.
pub fn justify(terms: &Arc<Terms>, axioms: &str, question: &str) -> Option<Arc<Justification>> {
    let parse = |text| parse_axioms(terms, text).expect("the test's axioms parse");
    let goal = match question.split_once(' ') {
        Some(("empty", name)) => {
            Goal::Unsatisfiable(terms.iri(&format!("http://example.org/test#{name}")))
        }
        Some((_, axiom)) => Goal::Entailed(parse(axiom)[0]),
        None => Goal::Inconsistent,
    };
    let mut reasoner = Reasoner::new(terms.clone());
    let mut axioms = parse(axioms);
    let mut seen = rustc_hash::FxHashSet::default();
    axioms.retain(|&axiom| seen.insert(axiom));
    reasoner.update(&axioms, &[]);
    match reasoner.justify(goal, &[], 1, &Budget::default()) {
        Answer::Yes(mut justifications) => justifications.pop(),
        Answer::No | Answer::Unknown(_) => None,
    }
}

pub fn with_notation<T>(terms: &Terms, work: impl FnOnce(Notation) -> T) -> T {
    let names = |term| match short_name(terms.iri_of(term).unwrap_or_default()) {
        "Evil" => "<script>alert(\"&\")</script>".to_owned(),
        name => name.to_owned(),
    };
    work(Notation::new(terms, &names))
}

pub fn render(axioms: &str, question: &str) -> RenderedProof {
    let terms = Arc::default();
    let justification = justify(&terms, axioms, question).expect("the test's goal follows");
    with_notation(&terms, |notation| RenderedProof::new(notation, &justification))
}

/// `length` subclass axioms from `C0` that end in a clash.
pub fn chain(length: usize) -> String {
    let links: String =
        (0..length).map(|at| format!("SubClassOf(:C{at} :C{})\n", at + 1)).collect();
    format!("{links}DisjointClasses(:C0 :C{length})")
}

/// 13 axioms by which a `Loft` has seven pigeons in six holes.
pub fn overfull_loft() -> String {
    let (pigeons, holes) = (0..7, 0..6);
    let mut axioms = String::new();
    for pigeon in pigeons.clone() {
        let places: String = holes.clone().map(|hole| format!(" :P{pigeon}H{hole}")).collect();
        axioms += &format!("SubClassOf(:Loft ObjectUnionOf({places}))");
    }
    for hole in holes {
        let rivals: String = pigeons.clone().map(|pigeon| format!(" :P{pigeon}H{hole}")).collect();
        axioms += &format!("DisjointClasses({rivals})");
    }
    axioms
}

/// The headline, and the steps indented by their depth.
pub fn words(proof: &RenderedProof) -> String {
    let steps =
        proof.steps.iter().map(|step| format!("\n{}{}", "  ".repeat(step.depth + 1), step.text));
    proof.headline.clone() + &steps.collect::<String>()
}
