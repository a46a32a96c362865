//! A justification as the user reads it: a headline, steps in words, and the matrix with its
//! connections.

use owl_lsp_checker::CheckedProof;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use crate::causes::why_unproved;
use crate::clauses::ClauseWriter;
use crate::derivation::ForwardDerivation;
use crate::english::English;
use crate::english::axiom::claim;
use crate::narration::headline::{ClashAccount, HeadlineOptions, headline};
use crate::narration::referents::Referents;
use crate::narration::simplify::simplify;
use crate::narration::steps::{StepOfInstance, narrate};
use crate::notation::Notation;
use crate::picture::{self, MatrixPicture};
use crate::proof_view::ProofView;
use crate::rendered_step::{AxiomPart, RenderedStep, StepPurpose};
use crate::text::{one_line, printable, sentence, with_commas, without_middle};

const LONGEST_TEXT: usize = 600;
const MOST_AXIOMS: usize = 300;
/// The first step, a count of the rest, and the last.
const SHORTEST_SUMMARY: usize = 3;

/// It no longer needs the terms or their names.
#[derive(Clone, Debug)]
pub struct RenderedProof {
    /// Names the clash, or states what follows. It stands alone.
    pub headline: String,
    /// In reading order. Every axiom of the justification has at least one.
    pub steps: Vec<RenderedStep>,
    /// A sentence, if the checker has accepted no proof.
    pub why_unproved: Option<String>,
    pub(crate) first_axioms: Vec<ListedAxiom>,
    pub(crate) axiom_count: usize,
    /// One for each refutation.
    pub(crate) pictures: Vec<MatrixPicture>,
}

/// An axiom's source may have only opaque ids, where its Manchester syntax has labels.
#[derive(Clone, Debug)]
pub(crate) struct ListedAxiom {
    pub axiom: Term,
    pub text: String,
}

impl RenderedProof {
    /// Where the justification has a proof, its goal and axioms are the ones that the checker saw.
    pub fn new(notation: Notation, justification: &Justification) -> RenderedProof {
        RenderedProof::with_headline(notation, justification, HeadlineOptions::default())
    }

    pub fn with_headline(
        notation: Notation,
        justification: &Justification,
        options: HeadlineOptions,
    ) -> RenderedProof {
        notation.telling_apart(justification.axioms(), |notation| {
            RenderedProof::write(notation, justification, options)
        })
    }

    fn write(
        notation: Notation,
        justification: &Justification,
        options: HeadlineOptions,
    ) -> RenderedProof {
        let axioms = justification.axioms();
        let english = English::new(notation.namer);
        let options =
            HeadlineOptions { axiom: options.axiom.filter(|it| axioms.contains(it)), ..options };
        let narration = justification.proof().map(|it| Narration::new(notation, it, options.axiom));
        let Narration { mut steps, clash, pictures, has_untold_part } =
            narration.unwrap_or_default();
        let uncited = uncited_axioms(english, axioms, &steps);
        if has_untold_part {
            steps.push(remark_on_untold(&steps, &uncited));
        }
        steps.extend(uncited);
        if steps.is_empty() {
            steps.push(remark("this holds in every ontology"));
        }
        for step in &mut steps {
            step.text = without_middle(&one_line(&step.text), LONGEST_TEXT);
        }
        let listed = |&axiom| ListedAxiom {
            axiom,
            text: printable(&notation.manchester(axiom), LONGEST_TEXT),
        };
        RenderedProof {
            headline: headline(notation, justification.goal(), axioms, options, clash),
            steps,
            why_unproved: justification.why_unproved().map(|it| sentence(&why_unproved(it))),
            first_axioms: axioms.iter().take(MOST_AXIOMS).map(listed).collect(),
            axiom_count: axioms.len(),
            pictures,
        }
    }

    /// At most `most` steps, but no fewer than three: the first, a count of the rest, and the last.
    pub fn summary(&self, most: usize) -> Vec<RenderedStep> {
        let most = most.max(SHORTEST_SUMMARY);
        if self.steps.len() <= most {
            return self.steps.clone();
        }
        let (first, rest) = self.steps.split_at(most / 2);
        let (skipped, last) = rest.split_at(rest.len() - (most - 1) / 2);
        let gap = RenderedStep {
            text: format!("… {} more steps …", with_commas(skipped.len())),
            connection: None,
            purpose: StepPurpose::Remarks,
            ..skipped[0]
        };
        first.iter().cloned().chain([gap]).chain(last.iter().cloned()).collect()
    }

    /// The matrix with its connections, wrapped to `width` columns where its literals allow.
    pub fn matrix_text(&self, width: usize) -> String {
        let drawn = self.pictures.iter().map(|each| picture::text::draw(each, width));
        drawn.collect::<Vec<_>>().join("\n")
    }
}

/// All that is made from the checked proof.
#[derive(Default)]
struct Narration {
    steps: Vec<RenderedStep>,
    /// Of the last refutation. A conflict has only one.
    clash: Option<ClashAccount>,
    pictures: Vec<MatrixPicture>,
    /// Some refutation has too many cases to tell.
    has_untold_part: bool,
}

impl Narration {
    /// `axiom` is the one that the headline is shown on.
    fn new(notation: Notation, proof: &CheckedProof, axiom: Option<Term>) -> Narration {
        let mut narration = Narration::default();
        for refutation in proof.refutations() {
            narration.add(notation, ProofView::new(notation.namer.terms, refutation), axiom);
        }
        narration
    }

    fn add<'a>(&mut self, notation: Notation<'a>, proof: ProofView<'a>, axiom: Option<Term>) {
        let mut derivation = ForwardDerivation::new(proof.raw());
        let order = derivation.as_ref().map_or_else(|| proof.tableau_order(), |it| it.instances());
        let mut writer = ClauseWriter::new(notation);
        let mut referents =
            Referents::new(English::new(notation.namer), proof, &order, &mut writer);
        let mut step_of_instance = StepOfInstance::default();
        self.has_untold_part |= derivation.is_none();
        if let Some(derivation) = &mut derivation {
            simplify(&referents, derivation);
            referents.name_neighbours(&derivation.instances());
            step_of_instance = narrate(&referents, derivation, &mut writer, &mut self.steps);
        }
        self.clash = Some(ClashAccount::new(&referents, derivation.as_ref(), &order, axiom));
        self.pictures.push(MatrixPicture::new(&referents, &mut writer, &order, &step_of_instance));
    }
}

fn uncited_axioms(english: English, axioms: &[Term], steps: &[RenderedStep]) -> Vec<RenderedStep> {
    let cited: FxHashSet<Term> = steps.iter().filter_map(|step| Some(step.place?.axiom)).collect();
    let listed = |&axiom| RenderedStep {
        text: claim(english, axiom),
        depth: 0,
        place: Some(AxiomPart::whole(axiom)),
        connection: None,
        purpose: StepPurpose::ListsAxiom,
    };
    axioms.iter().filter(|axiom| !cited.contains(axiom)).map(listed).collect()
}

/// It stands between the steps that are told and the axioms that they do not cite.
fn remark_on_untold(told: &[RenderedStep], uncited: &[RenderedStep]) -> RenderedStep {
    remark(match (told, uncited) {
        ([], []) => "the proof has too many cases to tell",
        ([], _) => "the proof has too many cases to tell; it rests on these axioms",
        (_, []) => "the rest of the proof has too many cases to tell",
        _ => "the rest of the proof has too many cases to tell; it also rests on these axioms",
    })
}

fn remark(text: &str) -> RenderedStep {
    let purpose = StepPurpose::Remarks;
    RenderedStep { text: text.to_owned(), depth: 0, place: None, connection: None, purpose }
}
