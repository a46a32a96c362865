//! Proofs in words, kept for as long as the proof is shown and its labels stay the same.

use std::cell::RefCell;
use std::sync::Arc;

use owl_lsp_reasoner::Justification;
use owl_lsp_render::{HeadlineOptions, Notation, RenderedProof, RenderedStep};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::view::View;

/// A longer proof is summarized.
const MOST_STEPS: usize = 40;

#[derive(Default)]
pub struct ProofTexts {
    by_address: FxHashMap<usize, ProofText>,
}

pub struct ProofText {
    /// Keeps the address from being reused.
    _justification: Arc<Justification>,
    names: FxHashMap<Term, String>,
    options: HeadlineOptions,
    pub headline: String,
    pub steps: Vec<RenderedStep>,
    used: bool,
}

impl ProofTexts {
    /// Forgets the texts that were not asked for since the last call.
    pub fn start_round(&mut self) {
        self.by_address.retain(|_, text| std::mem::take(&mut text.used));
    }

    pub fn of(
        &mut self,
        view: View<'_>,
        justification: &Arc<Justification>,
        options: HeadlineOptions,
    ) -> &ProofText {
        let entry = self.by_address.entry(Arc::as_ptr(justification).addr()).and_modify(|text| {
            if text.options != options
                || text.names.iter().any(|(&entity, name)| view.name(entity) != *name)
            {
                *text = ProofText::new(view, justification, options);
            }
        });
        let text = entry.or_insert_with(|| ProofText::new(view, justification, options));
        text.used = true;
        text
    }
}

impl ProofText {
    fn new(
        view: View<'_>,
        justification: &Arc<Justification>,
        options: HeadlineOptions,
    ) -> ProofText {
        let names = RefCell::new(FxHashMap::default());
        let name = |entity| -> String {
            String::clone(names.borrow_mut().entry(entity).or_insert_with(|| view.name(entity)))
        };
        let rendered = RenderedProof::with_headline(
            Notation::new(view.terms(), &name),
            justification,
            options,
        );
        ProofText {
            _justification: justification.clone(),
            steps: rendered.summary(MOST_STEPS),
            headline: rendered.headline,
            names: names.into_inner(),
            options,
            used: true,
        }
    }
}
