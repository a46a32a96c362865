//! A checked proof as the user reads it: a headline, steps in words, and the matrix with its
//! connections.
//!
//! `derivation` puts the proof's clause instances in a reading order, `story` tells them, and
//! `headline` names the clash. None of this decides anything: the checker has done that.

mod cast;
mod derivation;
mod headline;
pub mod html;
mod law;
mod namesakes;
mod picture;
mod shortcuts;
mod statement;
mod story;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use self::cast::Cast;
use self::picture::Picture;
use self::story::Story;
use crate::notation::english::grammar::indefinite;
use crate::notation::{ClauseWriter, Notation, printable, with_commas};

const LONGEST_TEXT: usize = 600;

/// A subexpression of an axiom, or the axiom itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AxiomPart {
    pub axiom: Term,
    pub part: Term,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RenderedStep {
    pub text: String,
    /// How many case splits the step is inside.
    pub depth: usize,
    /// In a cited axiom. A supposition has none.
    pub place: Option<AxiomPart>,
    /// Such as `¬Bird(x) ⌢ Bird(x)`.
    pub connection: Option<String>,
}

/// An explanation in words and pictures. It no longer needs the terms or their names.
#[derive(Clone, Debug)]
pub struct RenderedProof {
    /// Names the clash, or states what follows. It stands alone.
    pub headline: String,
    /// In reading order. Every cited axiom has at least one.
    pub steps: Vec<RenderedStep>,
    axioms: Vec<Term>,
    /// The first of the axioms in DL notation, since their source may have only opaque ids.
    in_labels: Vec<String>,
    proved: bool,
    pictures: Vec<Picture>,
}

impl RenderedProof {
    pub fn new(notation: Notation, explanation: &Justification) -> RenderedProof {
        let longer = namesakes::longer_names(notation, explanation.axioms());
        let name = |term| longer.get(&term).cloned().unwrap_or_else(|| notation.bare_name(term));
        let notation = Notation::new(notation.terms, &name);
        let english = notation.english();
        let (mut steps, mut pictures, mut clash) = (Vec::new(), Vec::new(), None);
        for refutation in explanation.proof().iter().flat_map(|proof| proof.refutations()) {
            let proof = refutation.proof();
            let mut derivation = derivation::derive(proof);
            let order = derivation.as_ref().map_or_else(
                || derivation::tableau_order(proof),
                derivation::Derivation::instances,
            );
            let mut writer = ClauseWriter::new(notation);
            let mut cast = Cast::new(english, refutation, proof, &order, &mut writer);
            let mut told = FxHashMap::default();
            if let Some(derivation) = &mut derivation {
                shortcuts::take(&cast, derivation);
                cast.give_nicknames(&derivation.instances());
                told = Story::new(&cast, &mut writer, &mut steps).tell(derivation);
            }
            clash = derivation.map(|derivation| headline::clash(&cast, &derivation));
            pictures.push(Picture::new(&cast, &mut writer, &order, &told));
        }
        if steps.is_empty() && clash.is_none() && !pictures.is_empty() {
            let text = "the proof has too many cases to tell; it rests on these axioms".to_owned();
            steps.push(RenderedStep { text, depth: 0, place: None, connection: None });
        }
        let cited: FxHashSet<Term> =
            steps.iter().filter_map(|step| Some(step.place?.axiom)).collect();
        for &axiom in explanation.axioms().iter().filter(|axiom| !cited.contains(axiom)) {
            let place = Some(AxiomPart { axiom, part: axiom });
            steps.push(RenderedStep {
                text: english.claim(axiom),
                depth: 0,
                place,
                connection: None,
            });
        }
        if steps.is_empty() {
            let text = "this holds in every ontology".to_owned();
            steps.push(RenderedStep { text, depth: 0, place: None, connection: None });
        }
        for step in &mut steps {
            step.text = printable(&step.text, LONGEST_TEXT);
        }
        let clash = clash.unwrap_or_else(|| match explanation.axioms().len() {
            1 => format!("it cannot be that {}", english.claim(explanation.axioms()[0])),
            n => format!("every way to satisfy {} axioms ends in a contradiction", with_commas(n)),
        });
        let headline = match explanation.goal() {
            Goal::Inconsistent => format!("the ontology is inconsistent: {clash}"),
            Goal::Unsatisfiable(class) => {
                format!("nothing can be {}: {clash}", indefinite(&notation.name(class)))
            }
            Goal::Entailed(axiom) => english.claim(axiom),
        };
        RenderedProof {
            headline: printable(&headline, LONGEST_TEXT),
            steps,
            axioms: explanation.axioms().to_vec(),
            in_labels: (explanation.axioms().iter().take(html::MOST_AXIOMS))
                .map(|&axiom| printable(&notation.dl(axiom), LONGEST_TEXT))
                .collect(),
            proved: explanation.is_proved(),
            pictures,
        }
    }

    /// At most `most` steps, but no fewer than three: the first, a count of the rest, and the last.
    pub fn summary(&self, most: usize) -> Vec<RenderedStep> {
        let most = most.max(3);
        if self.steps.len() <= most {
            return self.steps.clone();
        }
        let (first, rest) = self.steps.split_at(most / 2);
        let (skipped, last) = rest.split_at(rest.len() - (most - 1) / 2);
        let gap = RenderedStep {
            text: format!("… {} more steps …", with_commas(skipped.len())),
            connection: None,
            ..skipped[0]
        };
        first.iter().cloned().chain([gap]).chain(last.iter().cloned()).collect()
    }

    /// The matrix with its connections, wrapped to `width` columns where its literals allow.
    pub fn matrix_text(&self, width: usize) -> String {
        let drawn: Vec<String> = self.pictures.iter().map(|each| text::draw(each, width)).collect();
        drawn.join("\n")
    }
}
