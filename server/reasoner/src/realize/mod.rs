//! Realization: the most specific classes of each named individual.

mod instance_checks;

use owl_lsp_matrix::Budget;
use owl_lsp_models::ConceptId;
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::FxHashMap;

pub(crate) use self::instance_checks::entailed_types;
use crate::classify::Taxonomy;
use crate::knowledge_base::KnowledgeBase;
use crate::{Progress, Undecided};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectTypes {
    pub individual: Term,
    /// `owl:Thing` only if there is no other.
    pub classes: Vec<Term>,
}

pub type Realization = Vec<DirectTypes>;

pub(crate) fn realize(
    kb: &KnowledgeBase,
    taxonomy: &Taxonomy,
    budget: &Budget,
    progress: Progress,
) -> Result<Realization, Undecided> {
    // One class speaks for its node.
    let below_top = taxonomy.nodes.iter().enumerate().filter(|&(at, _)| at != Taxonomy::TOP);
    let node_of: FxHashMap<ConceptId, usize> = below_top
        .filter_map(|(at, node)| Some((kb.program.find_class(node.classes[0])?, at)))
        .collect();
    let all_types = entailed_types(kb, &node_of.keys().copied().collect(), budget, progress)?;
    let direct = all_types.into_iter().map(|types| {
        let nodes: Vec<usize> =
            types.classes.iter().map(|class| node_of[class]).chain([Taxonomy::TOP]).collect();
        let ancestors = taxonomy.ancestors(&nodes);
        let lowest = nodes.iter().filter(|node| !ancestors.contains(node));
        let mut classes: Vec<Term> =
            lowest.flat_map(|&node| &taxonomy.nodes[node].classes).copied().collect();
        if classes.len() > 1 {
            classes.retain(|&class| class != vocabulary::THING);
        }
        DirectTypes { individual: types.individual, classes }
    });
    Ok(direct.collect())
}
