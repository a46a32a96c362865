//! One step of a proof in words, and what it cites.

use owl_lsp_terms::Term;

/// A subexpression of an axiom, or the axiom itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AxiomPart {
    pub axiom: Term,
    pub part: Term,
}

impl AxiomPart {
    pub(crate) fn whole(axiom: Term) -> AxiomPart {
        AxiomPart { axiom, part: axiom }
    }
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
    pub purpose: StepPurpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepPurpose {
    /// It tells a part of the checked proof.
    Narrates,
    /// It states an axiom of the justification that no narrating step cites.
    ListsAxiom,
    /// It speaks of the other steps, such as how many were left out.
    Remarks,
}
