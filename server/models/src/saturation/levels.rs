//! An order in which each context finds its superclasses and its successors finished.

use owl_lsp_matrix::Sort;
use smallvec::smallvec;

use super::contexts::{ContextGraph, ContextId};
use crate::program::{ConceptId, ConceptKind, Program, THING};

const UNVISITED: u32 = 0;

/// Takes the waiting contexts, each of one concept, and those of the nested expressions that they
/// will link to. They are grouped so that, but for cycles, each needs only earlier groups.
pub(super) fn take_by_level(program: &Program, contexts: &mut ContextGraph) -> Vec<Vec<ContextId>> {
    let concept_of =
        |contexts: &ContextGraph, id: ContextId| contexts[id].core.last().copied().unwrap_or(THING);
    let mut ids = contexts.take_waiting(usize::MAX);
    let mut has_context = vec![false; program.concept_count()];
    ids.iter().for_each(|&id| has_context[concept_of(contexts, id).index()] = true);
    let mut levels = vec![UNVISITED; program.concept_count()];
    // Each concept on the path, with where its part of `needed` starts.
    let (mut path, mut needed) = (Vec::<(ConceptId, usize)>::new(), Vec::new());
    for &id in &ids {
        needed.push(concept_of(contexts, id));
        while let Some(&concept) = needed.last() {
            if levels[concept.index()] == UNVISITED {
                levels[concept.index()] = 1;
                path.push((concept, needed.len()));
                needed.extend(needs(program, concept));
                if let Some(filler) = nested_filler(program, concept) {
                    contexts.with_core(smallvec![THING, filler]);
                    has_context[filler.index()] = true;
                }
                continue;
            }
            if path.pop_if(|&mut (_, start)| start == needed.len()).is_some() {
                levels[concept.index()] += u32::from(has_context[concept.index()]);
            }
            needed.pop();
            if let Some(&(user, _)) = path.last() {
                levels[user.index()] = levels[user.index()].max(levels[concept.index()]);
            }
        }
    }
    ids.extend(contexts.take_waiting(usize::MAX));
    let mut groups: Vec<Vec<ContextId>> = Vec::new();
    for id in ids {
        let level = levels[concept_of(contexts, id).index()] as usize;
        groups.resize_with(groups.len().max(level + 1), Vec::new);
        groups[level].push(id);
    }
    groups
}

/// What a concept gives by itself, and its filler.
fn needs(program: &Program, concept: ConceptId) -> impl Iterator<Item = ConceptId> {
    let info = &program.concepts[concept];
    let heads = info.unary_rules.iter().filter_map(|&rule| match program.rules[rule].head[..] {
        [only] => Some(only),
        _ => None,
    });
    heads.chain(info.kind.required_neighbours().and_then(|required| required.filler))
}

/// The filler of an existential restriction, if it is no class and is all that the edge gives.
fn nested_filler(program: &Program, concept: ConceptId) -> Option<ConceptId> {
    let ConceptKind::Existential(required, _) = &program.concepts[concept].kind else {
        return None;
    };
    let is_plain = program.roles.target_sort(required.role) == Sort::Object
        && program.propagated_by_edge(required.role).is_empty();
    required.filler.filter(|&it| is_plain && it != THING && program.class_term(it).is_none())
}
