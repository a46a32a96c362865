//! Decisions: which alternative of a clause to try, and guesses that two nodes are equal.

use rustc_hash::FxHashMap;

use super::tableau::{RuleResult, Tableau};
use crate::program::ConceptId;
use crate::search::agenda::{AgendaTask, MOST_ALTERNATIVES_COMPARED, NodeTask};
use crate::search::graph::CompletionGraph;
use crate::search::ground::{GroundAtoms, GroundFact, NodeId, RuleInstance};
use crate::search::placements::Placement;
use crate::search::sat::{ClauseId, ClauseStatus, Lit};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SavedPhase {
    Agrees,
    Unset,
    Disagrees,
}

/// The alternative with the least cost is tried first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct DecisionCost {
    needs_new_node: bool,
    saved_phase: SavedPhase,
    of_fact: u32,
    /// Of two nodes to be merged. Those with the fewest are the least likely to exceed a bound.
    edges: usize,
}

#[derive(Default)]
pub(crate) struct BranchHeuristic {
    /// How often having a concept has led to a conflict, on any node.
    failures: FxHashMap<ConceptId, u32>,
}

impl BranchHeuristic {
    /// Notes that the literal led to a conflict.
    pub fn note_failure(&mut self, atoms: &GroundAtoms, lit: Lit) {
        if let (GroundFact::Concept(concept, _), true) = (atoms[lit.atom()].fact, lit.is_positive())
        {
            *self.failures.entry(concept).or_default() += 1;
        }
    }

    fn cost(&self, graph: &CompletionGraph, atoms: &GroundAtoms, lit: Lit) -> DecisionCost {
        let is_new = |node: NodeId| graph[node].is_absent() && graph[node].parent().is_some();
        let (needs_new_node, of_fact) = match atoms[lit.atom()].fact {
            GroundFact::Concept(concept, node) if lit.is_positive() => {
                let own = graph.program().concepts.get(concept).map_or(0, |info| info.cost);
                let failures = self.failures.get(&concept).copied().unwrap_or(0);
                (is_new(node), u32::from(own) + 1 + 2 * failures)
            }
            GroundFact::Concept(_, node) => (is_new(node), 0),
            GroundFact::Edge(_, a, b) | GroundFact::Equal(a, b) => {
                (is_new(a) || is_new(b), u32::from(lit.is_positive()))
            }
            GroundFact::Assumption => (false, 0),
        };
        let saved_phase = match atoms.saved_phase(lit) {
            Some(true) => SavedPhase::Agrees,
            None => SavedPhase::Unset,
            Some(false) => SavedPhase::Disagrees,
        };
        let edges = match atoms[lit.atom()].fact {
            GroundFact::Equal(a, b) if !graph.program().is_verbatim => {
                graph[a].edges.len() + graph[b].edges.len()
            }
            _ => 0,
        };
        DecisionCost { needs_new_node, saved_phase, of_fact, edges }
    }
}

/// Runs the task of making a literal of this clause true.
pub(super) fn branch(
    tableau: &mut Tableau,
    heuristic: &BranchHeuristic,
    id: ClauseId,
) -> RuleResult {
    let Tableau { atoms, clauses, graph, agenda, placements, .. } = tableau;
    let literals = clauses[id].literals();
    if literals.len() > MOST_ALTERNATIVES_COMPARED && deny_disjoint(graph, atoms, literals) {
        agenda.schedule_branch(atoms, clauses, id);
        return Ok(());
    }
    let home = clauses[id].payload().and_then(|clause| clause.home);
    if home.is_some_and(|home| !graph.is_live(home))
        || clauses.propagate_clause(atoms, id)? == ClauseStatus::Satisfied
    {
        return Ok(());
    }
    let open = literals.iter().copied().filter(|&lit| atoms.is_open(lit));
    let compared = open.take(MOST_ALTERNATIVES_COMPARED);
    if let Some(best) = compared.min_by_key(|&lit| heuristic.cost(graph, atoms, lit)) {
        let hole = Placement::offering(graph, atoms, clauses, id, best)
            .and_then(|it| placements.choose(atoms, &it, atoms.current_level() + 1));
        // The task is done on the decision's level, so that it returns with the decision.
        agenda.cancel_start();
        tableau.decide(hole.unwrap_or(best));
        tableau.agenda.start(AgendaTask::Branch(id));
    }
    Ok(())
}

/// Denies the alternatives that a disjointness forbids. Returns whether there were any.
fn deny_disjoint(graph: &CompletionGraph, atoms: &mut GroundAtoms, literals: &[Lit]) -> bool {
    let mut has_denied = false;
    for &lit in literals {
        if let GroundFact::Concept(concept, node) = atoms[lit.atom()].fact
            && lit.is_positive()
            && atoms.is_open(lit)
            && let Some(info) = graph.program().concepts.get(concept)
            && let mut known = graph[node].disjoint.iter()
            && let Some(other) = known.find(|it| info.position_in(it.disjointness).is_some())
        {
            let rule =
                RuleInstance::Disjoint { disjointness: other.disjointness, other: other.atom };
            atoms.assign_open(!lit, rule.into());
            has_denied = true;
        }
    }
    has_denied
}

/// Tries two nodes as one, and has the task on `node` run again. Returns false, and does neither,
/// if their equality is settled.
pub(super) fn guess_equal(
    tableau: &mut Tableau,
    [a, b]: [NodeId; 2],
    task: NodeTask,
    node: NodeId,
) -> bool {
    let equal = tableau.graph.equal_atom(&mut tableau.atoms, a, b).positive();
    let is_open = tableau.atoms.is_open(equal);
    if is_open {
        // A decision must wait until all before it has had its effect.
        if tableau.atoms.is_propagated() {
            tableau.decide(equal);
        }
        tableau.agenda.schedule(&tableau.graph, task, node);
    }
    is_open
}
