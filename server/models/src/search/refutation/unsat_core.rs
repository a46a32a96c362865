//! The axioms and the terms that were enough to close a search.

use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::trace::RefutationTrace;
use crate::program::{NAMED, RuleId};
use crate::search::graph::{CompletionGraph, NodeOrigin};
use crate::search::ground::{ClauseBasis, GroundFact, GroundReason, NodeId, RuleInstance};
use crate::search::guide::TermGuide;
use crate::search::sat::SatReason;

/// What was enough to close a search. It need not be minimal.
#[derive(Clone, Default)]
pub struct UnsatCore {
    /// In the order in which they were met, going back from the last conflict.
    pub axioms: Vec<Term>,
    pub individuals: Vec<Term>,
    pub guide: TermGuide,
}

impl UnsatCore {
    pub(crate) fn new(trace: &RefutationTrace) -> UnsatCore {
        let (graph, program, mut core) = (trace.graph, trace.graph.program(), UnsatCore::default());
        let (mut roles, mut nodes) = (FxHashSet::default(), FxHashSet::default());
        for inference in trace.support().inferences {
            core.axioms.extend(axiom_behind(trace, inference.reason));
            let uses_label = matches!(
                inference.reason,
                SatReason::Rule(RuleInstance::NodeRule(..)) | SatReason::Clause(_)
            );
            for lit in trace.premises(inference).into_iter().chain(inference.conclusion) {
                match trace.atoms[lit.atom()].fact {
                    GroundFact::Concept(concept, node) => {
                        nodes.insert(node);
                        if uses_label
                            && program.concepts.get(concept).is_some_and(|it| it.spans_paths)
                        {
                            core.guide.insert_path_end(graph[node].hash);
                        }
                        roles.extend(graph.kind(concept).required_neighbours().map(|it| it.role));
                    }
                    GroundFact::Edge(role, a, b) => {
                        nodes.extend([a, b]);
                        roles.insert(role);
                    }
                    GroundFact::Equal(a, b) => nodes.extend([a, b]),
                    GroundFact::Assumption => {}
                }
            }
        }
        core.axioms.extend(program.roles.axioms_above(roles.into_iter()));
        let mut seen = FxHashSet::default();
        core.axioms.retain(|&axiom| seen.insert(axiom));
        nodes.into_iter().for_each(|node| core.add_with_ancestors(graph, node));
        core.individuals.sort_unstable();
        core
    }

    fn add_with_ancestors(&mut self, graph: &CompletionGraph, node: NodeId) {
        let mut next = Some(node);
        while let Some(node) = next.filter(|&node| self.guide.insert(graph[node].hash)) {
            if let NodeOrigin::Constant(term) = graph[node].origin
                && graph[node].concept_atoms.contains_key(&NAMED)
            {
                self.individuals.push(term);
            }
            next = graph[node].parent();
        }
    }
}

/// The property hierarchy is compiled into the propagations, so its axioms are not found here.
fn axiom_behind(trace: &RefutationTrace, reason: GroundReason) -> Option<Term> {
    let program = trace.graph.program();
    let of_rule = |rule: RuleId| program.rules[rule].axioms.first().copied();
    match reason {
        SatReason::Rule(RuleInstance::NodeRule(rule, _)) => of_rule(rule),
        SatReason::Rule(
            RuleInstance::Disjoint { disjointness, .. }
            | RuleInstance::Distinct { disjointness, .. },
        ) => Some(program.disjointness(disjointness).axiom),
        SatReason::Clause(id) => match trace.clauses[id].payload()?.basis {
            ClauseBasis::NodeRule(rule) => of_rule(rule),
            ClauseBasis::Join(join, _) => Some(program.joins[join].axiom),
            _ => None,
        },
        _ => None,
    }
}
