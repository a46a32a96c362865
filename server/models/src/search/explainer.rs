//! Explains the rules' inferences to the SAT core's conflict analysis.
//!
//! An inference's floor is the depth of the shallowest Skolem term whose definition it rests on.
//! Lifting depends on that: see "Lifting" in docs/search.md.

use owl_lsp_matrix::Theory;

use super::graph::CompletionGraph;
use super::ground::{
    ClauseBasis, GroundAtom, GroundAtoms, GroundClause, GroundFact, GroundPayloads, NodeId,
    RuleInstance,
};
use super::sat::{AtomId, Lits, NO_FLOOR, RuleExplainer};

pub(super) struct GraphExplainer<'a> {
    pub graph: &'a CompletionGraph<'a>,
    /// Learned clauses should be fit for lifting.
    pub is_lifting: bool,
}

impl GraphExplainer<'_> {
    fn depth_below(&self, node: NodeId) -> u32 {
        self.graph[node].depth + 1
    }
}

impl RuleExplainer<GroundPayloads> for GraphExplainer<'_> {
    fn premises(&self, rule: RuleInstance) -> Lits {
        match rule {
            RuleInstance::NodeRule(rule, node) => {
                let body = self.graph.program().rules[rule].body.iter();
                let atoms = &self.graph[node].concept_atoms;
                body.map(|concept| atoms[concept].positive()).collect()
            }
            RuleInstance::Propagation { source, edge } => {
                source.into_iter().chain([edge]).map(AtomId::positive).collect()
            }
            RuleInstance::Definition(atom) | RuleInstance::Disjoint { other: atom, .. } => {
                [atom.positive()].into_iter().collect()
            }
            RuleInstance::Distinct { atoms, .. } => {
                atoms.map(AtomId::positive).into_iter().collect()
            }
            RuleInstance::Substitution { from, equal } => {
                [from, equal.positive()].into_iter().collect()
            }
        }
    }

    fn rule_floor(&self, atoms: &GroundAtoms, rule: RuleInstance) -> u32 {
        match rule {
            RuleInstance::Definition(atom) => match atoms[atom].fact {
                GroundFact::Concept(_, node) => self.depth_below(node),
                _ => NO_FLOOR,
            },
            _ => NO_FLOOR,
        }
    }

    fn clause_floor(&self, clause: &GroundClause) -> u32 {
        match (&clause.basis, clause.home) {
            (
                ClauseBasis::Theory(Theory::Witness | Theory::Distinct | Theory::Beyond),
                Some(home),
            ) => self.depth_below(home),
            (ClauseBasis::Query, _) => 0,
            _ => NO_FLOOR,
        }
    }

    fn depth(&self, atom: &GroundAtom) -> u32 {
        match atom.fact {
            GroundFact::Concept(_, node) => self.graph[node].depth,
            GroundFact::Edge(_, a, b) | GroundFact::Equal(a, b) => {
                self.graph[a].depth.max(self.graph[b].depth)
            }
            GroundFact::Assumption => 0,
        }
    }

    /// A clause serves more if it says what a node must not be, and not what its successors were.
    fn excludes_deeper(&self, asserted: &GroundAtom) -> bool {
        self.is_lifting && matches!(asserted.fact, GroundFact::Concept(..))
    }
}
