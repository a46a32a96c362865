//! Enforces a join's clause wherever its conditions match.

use owl_lsp_matrix::{Slot, Sort};

use super::matching::{JoinBinding, JoinMatch, JoinMatcher, find_edge};
use super::require_constant;
use super::tableau::{RuleResult, Tableau};
use crate::program::{AtomPattern, HeadLiteral, Join, JoinArgument, JoinId};
use crate::search::agenda::PostponedId;
use crate::search::graph::{CompletionGraph, SuccessorTerm};
use crate::search::ground::{ClauseBasis, GroundClause, NodeId};
use crate::search::guide::TermGuide;
use crate::search::sat::Lits;

/// Enforces the joins without conditions, which nothing else would trigger.
pub(super) fn apply_ground(tableau: &mut Tableau) -> RuleResult {
    for (id, join) in tableau.program.joins.iter() {
        if join.concepts.is_empty() && join.edges.is_empty() {
            apply(tableau, id, &[])?;
        }
    }
    Ok(())
}

/// Enforces the join for every match that binds these variables to these nodes.
pub(super) fn apply(tableau: &mut Tableau, id: JoinId, start: &[(Slot, NodeId)]) -> RuleResult {
    let (program, Tableau { atoms, graph, .. }) = (tableau.program, &*tableau);
    let join = &program.joins[id];
    let is_anonymous =
        |&(_, node): &(Slot, NodeId)| graph[node].sort == Sort::Object && !graph[node].is_pinned;
    if !join.is_in_force
        || join.is_guarded && start.iter().any(is_anonymous) && !program.is_verbatim
    {
        return Ok(());
    }
    let Some(binding) = (JoinMatcher { graph, atoms, join }).start(start) else { return Ok(()) };
    let mut partial = vec![binding];
    while let Some(binding) = partial.pop() {
        let Tableau { atoms, graph, agenda, steps, postponed, .. } = tableau;
        steps.tick(atoms)?;
        if (JoinMatcher { graph, atoms, join }).extend(&binding, &mut partial) {
            continue;
        }
        if agenda.guide().is_some_and(|guide| can_wait(graph, guide, join, &binding)) {
            agenda.schedule_chain(postponed.insert(JoinMatch { join: id, binding }));
        } else {
            instantiate(tableau, id, &binding)?;
        }
    }
    Ok(())
}

/// Closing a long path under its chains takes cubic time, but a proof needs only the edges that
/// start or end where a restriction looks along the path.
fn can_wait(
    graph: &CompletionGraph,
    guide: &TermGuide,
    join: &Join,
    binding: &JoinBinding,
) -> bool {
    let [HeadLiteral { atom: AtomPattern::Edge(edge), is_positive: true }] = join.head[..] else {
        return false;
    };
    let is_path_end =
        |slot: Slot| binding[slot as usize].is_none_or(|node| guide.is_path_end(graph[node].hash));
    join.edges.len() > 1 && guide.is_large() && !is_path_end(edge.from) && !is_path_end(edge.to)
}

pub(super) fn still_matches(tableau: &Tableau, id: PostponedId) -> bool {
    let Tableau { program, atoms, graph, postponed, .. } = tableau;
    let JoinMatch { join, binding } = &postponed[id];
    JoinMatcher { graph, atoms, join: &program.joins[*join] }.holds(binding)
}

pub(super) fn resume(tableau: &mut Tableau, id: PostponedId) -> RuleResult {
    let JoinMatch { join, binding } = tableau.postponed[id].clone();
    instantiate(tableau, join, &binding)
}

fn instantiate(tableau: &mut Tableau, id: JoinId, binding: &JoinBinding) -> RuleResult {
    let join = &tableau.program.joins[id];
    let mut nodes: Vec<NodeId> = Vec::new();
    for (argument, bound) in join.arguments.iter().zip(binding) {
        nodes.push(match *argument {
            JoinArgument::Variable => bound.unwrap_or(NodeId::new(0)),
            JoinArgument::Constant(term) => require_constant(tableau, term)?,
            JoinArgument::Successor(concept, of) => {
                let term = SuccessorTerm { parent: nodes[of as usize], concept, index: 0 };
                tableau.graph.successor(&mut tableau.atoms, term)
            }
        });
    }
    let Tableau { atoms, graph, .. } = tableau;
    let at = |slot: Slot| nodes[slot as usize];
    let concepts =
        join.concepts.iter().map(|it| graph.concept_atom(atoms, it.concept, at(it.slot)));
    let mut literals: Lits = concepts.map(|atom| atom.negative()).collect();
    let edges =
        join.edges.iter().filter_map(|it| find_edge(graph, it.role, at(it.from), at(it.to)));
    literals.extend(edges.map(|atom| atom.negative()));
    let conditions = literals.len();
    for literal in &join.head {
        let atom = match literal.atom {
            AtomPattern::Concept(it) => graph.concept_atom(atoms, it.concept, at(it.slot)),
            AtomPattern::Edge(it) => graph.edge_atom(atoms, it.role, at(it.from), at(it.to)),
            AtomPattern::Equal(a, b) => graph.equal_atom(atoms, at(a), at(b)),
        };
        literals.push(atom.is(literal.is_positive));
    }
    // On a node that is merged away the clause is matched again, unless it names the node.
    let home = binding.iter().flatten().next().copied();
    let clause = || GroundClause { basis: ClauseBasis::Join(id, nodes.as_slice().into()), home };
    tableau.enforce(&literals, conditions, clause)
}
