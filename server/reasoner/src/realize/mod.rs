//! Realization: the most specific classes of each named individual.

mod instance_checks;

use owl_lsp_matrix::Budget;
use owl_lsp_models::{AboxQuestion, ConceptId};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use self::instance_checks::EntailedTypes;
use crate::classify::Taxonomy;
use crate::knowledge_base::KnowledgeBase;
use crate::{Progress, Undecided, assertions};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectTypes {
    pub individual: Term,
    /// `owl:Thing` only if there is no other.
    pub classes: Vec<Term>,
}

pub type Realization = Vec<DirectTypes>;

pub(crate) fn realize(
    kb: &mut KnowledgeBase,
    taxonomy: &Taxonomy,
    budget: &Budget,
    progress: Progress,
) -> Result<Realization, Undecided> {
    settle_types(kb, budget)?;
    // One class speaks for its node.
    let below_top = taxonomy.nodes.iter().enumerate().filter(|&(at, _)| at != Taxonomy::TOP);
    let node_of: FxHashMap<ConceptId, usize> = below_top
        .filter_map(|(at, node)| Some((kb.program.find_class(node.classes[0])?, at)))
        .collect();
    let all_types = entailed_types(kb, &node_of.keys().copied().collect(), budget, progress)?;
    let direct = all_types.into_iter().flat_map(|types| {
        let mut nodes: Vec<usize> =
            types.classes.iter().map(|class| node_of[class]).chain([Taxonomy::TOP]).collect();
        nodes.sort_unstable();
        let ancestors = taxonomy.ancestors(&nodes);
        let lowest = nodes.iter().filter(|node| !ancestors.contains(node));
        let mut classes: Vec<Term> =
            lowest.flat_map(|&node| &taxonomy.nodes[node].classes).copied().collect();
        if classes.len() > 1 {
            classes.retain(|&class| class != vocabulary::THING);
        }
        let with_classes = move |individual| DirectTypes { individual, classes: classes.clone() };
        types.individuals.into_iter().map(with_classes)
    });
    let mut direct: Realization = direct.collect();
    direct.sort_unstable_by_key(|it| it.individual);
    Ok(direct)
}

/// The knowledge base must be consistent. This may renumber the concepts.
pub(crate) fn settle_types(kb: &mut KnowledgeBase, budget: &Budget) -> Result<(), Undecided> {
    match assertions::settle(kb, AboxQuestion::Types, budget)? {
        None => Ok(()),
        Some(_) => Err(Undecided::searches_disagree("consistent assertions have a clash")),
    }
}

/// Each named individual with all of its classes among `wanted`, after [`settle_types`].
pub(crate) fn entailed_types(
    kb: &KnowledgeBase,
    wanted: &FxHashSet<ConceptId>,
    budget: &Budget,
    progress: Progress,
) -> Result<Vec<EntailedTypes>, Undecided> {
    let mut types = instance_checks::by_search(kb, wanted, budget, progress)?;
    for mut group in kb.abox.groups() {
        group.members.retain(|&it| kb.terms.iri_of(it).is_some());
        let classes = group.label.iter().copied().filter(|it| wanted.contains(it)).collect();
        types.push(EntailedTypes { individuals: group.members, classes });
    }
    Ok(types)
}
