//! Classification: the hierarchy of the named classes.

mod equivalents;
mod subsumers;
mod taxonomy;

use std::time::Duration;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{ConceptId, Program};
use owl_lsp_terms::vocabulary;

pub(crate) use self::equivalents::equivalents;
use self::subsumers::Subsumers;
pub use self::taxonomy::{Taxonomy, TaxonomyNode};
use crate::knowledge_base::KnowledgeBase;
use crate::satisfiability::{Satisfiability, SlicedSearch, UnsatCores};
use crate::{Progress, Undecided};

/// The knowledge base must be consistent.
pub(crate) fn classify(
    kb: &mut KnowledgeBase,
    cores: &mut UnsatCores,
    budget: &Budget,
    progress: Progress,
) -> Result<Taxonomy, Undecided> {
    let top = kb.saturate_classes(budget)?;
    let mut satisfiability = Satisfiability::without_search(kb, cores, budget)?;
    let mut sliced = SlicedSearch::new(&kb.program, budget, Duration::MAX);
    satisfiability.search_open_classes(kb, &mut sliced, cores, progress);
    if let Some(cause) = satisfiability.interruption(kb, budget) {
        return Err(cause.into());
    }
    let statuses = satisfiability.statuses;
    let (unsatisfiable, satisfiable): (Vec<_>, Vec<_>) =
        kb.signature.classes.iter().partition(|class| statuses.is_unsatisfiable(class.concept));
    let (mut classes, contexts): (Vec<ConceptId>, Vec<_>) = satisfiable
        .iter()
        .filter_map(|class| Some((class.concept, class.context?)))
        .chain([(ConceptId::THING, top)])
        .unzip();

    let mut subsumers = Subsumers::new(kb.program.concept_count(), classes.iter().copied());
    for (&class, context) in classes.iter().zip(contexts) {
        let label = kb.saturation.label(context).iter().copied();
        subsumers.start_from(class, label, statuses.is_complete(context));
    }
    if subsumers.lacks_an_upper_bound() {
        let current = sliced.model();
        for label in kb.kept_models.iter().chain(&current).flat_map(|it| it.labels()) {
            subsumers.observe(label.iter().copied());
        }
    }
    classes.sort_by_key(|&class| (subsumers.known(class).len(), class));
    for (done, &class) in classes.iter().enumerate() {
        progress(done, classes.len());
        subsumers.test_possible(class, &mut sliced)?;
    }

    let nodes = transitive_reduction(&kb.program, classes, &subsumers);
    let unsatisfiable = unsatisfiable.iter().map(|class| class.term).collect();
    let kept_models = sliced.finish();
    kb.kept_models.extend(kept_models);
    Ok(Taxonomy { nodes, unsatisfiable })
}

fn transitive_reduction(
    program: &Program,
    mut classes: Vec<ConceptId>,
    subsumers: &Subsumers,
) -> Vec<TaxonomyNode> {
    const NO_NODE: usize = usize::MAX;
    let above = |class: ConceptId| subsumers.known(class);
    classes.sort_by_key(|&class| (above(class).len(), class));
    let mut nodes: Vec<TaxonomyNode> = Vec::new();
    let mut node_of = vec![NO_NODE; program.concept_count()];
    // For each class, the last node that it is an indirect subsumer of.
    let mut indirect_for = vec![NO_NODE; program.concept_count()];
    for class in classes {
        if node_of[class.index()] != NO_NODE {
            continue;
        }
        let (number, mut node) = (nodes.len(), TaxonomyNode::default());
        let mut lowest_first = above(class).to_vec();
        lowest_first.sort_by_key(|&subsumer| std::cmp::Reverse(above(subsumer).len()));
        for subsumer in lowest_first {
            if above(subsumer).len() == above(class).len() {
                node_of[subsumer.index()] = number;
                node.classes.push(program.class_term(subsumer).unwrap_or(vocabulary::THING));
            } else if indirect_for[subsumer.index()] != number {
                node.parents.push(node_of[subsumer.index()]);
                above(subsumer).iter().for_each(|higher| indirect_for[higher.index()] = number);
            }
        }
        nodes.push(node);
    }
    nodes
}
