//! Justifies many equivalences of named classes side by side, without touching the program.

use std::sync::Arc;

use owl_lsp_matrix::reduction::{Goal, Reduction};
use owl_lsp_matrix::{Budget, normalize};
use owl_lsp_models::{ConceptId, ModelQuery, ModelSearch, SearchOutcome, UnsatCore};
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::justification::Justification;
use super::justifier::Justifier;
use super::named_individuals::cite_individuals;
use crate::knowledge_base::KnowledgeBase;

/// Each pair's goal, with its justification unless that takes the general way.
pub(crate) fn justify_equivalences(
    kb: &KnowledgeBase,
    pairs: &[[Term; 2]],
    budget: &Budget,
) -> Vec<(Goal, Option<Arc<Justification>>)> {
    // The numbers of terms must not depend on the threads, so all are interned beforehand.
    let axioms: Vec<Term> =
        pairs.iter().map(|pair| kb.terms.apply(Keyword::EquivalentClasses, pair)).collect();
    let reduction = Reduction::of_conclusion(&kb.terms, &axioms);
    reduction.suppositions.iter().flatten().for_each(|&it| drop(normalize(&kb.terms, it)));
    let justify = |(&pair, &axiom): (&[Term; 2], &Term)| {
        let goal = Goal::Entailed(axiom);
        let core = core_of(kb, pair, budget);
        let found = core.map(|core| Justifier::new(kb.terms.clone(), budget).justify(goal, core));
        (goal, found.filter(|it| it.dispute().is_none()).map(Arc::new))
    };
    let jobs = pairs.iter().zip(&axioms);
    // Reasoning about data values interns more.
    if kb.program.has_data_properties() {
        jobs.map(justify).collect()
    } else {
        owl_lsp_threads::map(jobs, justify)
    }
}

fn core_of(kb: &KnowledgeBase, pair: [Term; 2], budget: &Budget) -> Option<UnsatCore> {
    let concept = |class| match class {
        vocabulary::THING => Some(ConceptId::THING),
        _ => kb.program.find_class(class),
    };
    let (a, b, mut all) = (concept(pair[0])?, concept(pair[1])?, UnsatCore::default());
    for (inside, outside) in [(&[a], &[b]), (&[b], &[a])] {
        let mut search = ModelSearch::tracing(&kb.program).breadth_first();
        if search.ask(ModelQuery { subject: None, inside, outside }, budget).ok()?
            == SearchOutcome::Open
        {
            return None;
        }
        let core = search.unsat_core();
        all.axioms.extend(core.axioms);
        all.individuals.extend(core.individuals);
    }
    cite_individuals(kb, &mut all);
    Some(all)
}
