//! The graph in which an unsatisfiable class depends on those that it needs a member of.

use owl_lsp_models::{ConceptId, ContextId};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge_base::{KnowledgeBase, NamedClass};
use crate::satisfiability::ClassStatuses;

/// A vertex. The edges are indices into the list of all.
pub(super) struct UnsatisfiableClass {
    pub term: Term,
    pub concept: ConceptId,
    /// `usize::MAX` if it is not saturated.
    pub label_size: usize,
    pub dependencies: Vec<usize>,
    pub dependents: Vec<usize>,
    /// Its label breaks a constraint that no unsatisfiable superclass breaks.
    pub has_own_clash: bool,
}

pub(super) fn dependency_graph(
    kb: &KnowledgeBase,
    statuses: &ClassStatuses,
) -> Vec<UnsatisfiableClass> {
    let classes: Vec<&NamedClass> =
        kb.signature.classes.iter().filter(|it| statuses.is_unsatisfiable(it.concept)).collect();
    let positions: FxHashMap<ConceptId, usize> =
        classes.iter().zip(0..).map(|(class, at)| (class.concept, at)).collect();
    let saturation = &kb.saturation;
    let unsatisfiable_in = |context: ContextId| {
        let label = saturation.label(context).iter().filter(|&&it| statuses.is_unsatisfiable(it));
        label.filter_map(|concept| positions.get(concept).copied())
    };
    let mut graph: Vec<UnsatisfiableClass> = Vec::new();
    for (at, class) in classes.iter().enumerate() {
        let (mut dependencies, mut has_own_clash, mut label_size) = (Vec::new(), false, usize::MAX);
        if let Some(context) = class.context {
            label_size = saturation.label(context).len();
            dependencies.extend(unsatisfiable_in(context).filter(|&other| other != at));
            let inherited = dependencies
                .iter()
                .filter_map(|&other| classes[other].context)
                .filter(|&it| saturation.label(it).len() < label_size);
            has_own_clash = saturation.clash_count(context)
                > inherited.map(|it| saturation.clash_count(it)).max().unwrap_or(0);
            // Without an unsatisfiable superclass, the nearest among its successors count.
            let (mut pending, mut seen) = (vec![context], FxHashSet::default());
            while let Some(from) = pending.pop().filter(|_| dependencies.is_empty()) {
                for next in saturation.successors(from).filter(|&next| seen.insert(next)) {
                    dependencies.extend(unsatisfiable_in(next).filter(|&other| other != at));
                    pending.extend(saturation.is_unsatisfiable(next).then_some(next));
                }
            }
        } else {
            let told = kb.program.told_superclasses(class.concept);
            dependencies.extend(told.filter_map(|it| positions.get(&it)));
        }
        graph.push(UnsatisfiableClass {
            term: class.term,
            concept: class.concept,
            label_size,
            dependencies,
            dependents: Vec::new(),
            has_own_clash,
        });
    }
    for dependent in 0..graph.len() {
        for edge in 0..graph[dependent].dependencies.len() {
            let dependency = graph[dependent].dependencies[edge];
            graph[dependency].dependents.push(dependent);
        }
    }
    graph
}
