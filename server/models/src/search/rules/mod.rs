//! The expansion rules. This file hands each true literal to its rule, and brings nodes into the
//! graph.
//!
//! A rule takes just the parts that it needs. One that may add a node takes the whole [`Tableau`],
//! since what is already known of that node can set off any other rule.
//!
//! Invariants:
//! - Whatever a rule assigns or enforces holds in every model, once Skolem terms are read as the
//!   witnesses that they name. Guesses are decisions.
//! - A rule runs when the last of its premises joins the graph. So a backjump that undoes its
//!   effect also undoes a premise, or brings its task back.
//! - A rule that stops at a conflict may leave its work half done, since that level is undone.

mod arithmetic;
mod branching;
mod concepts;
mod counting;
mod data_values;
mod distinctness;
mod edges;
mod enumerations;
mod equality;
mod existentials;
mod joins;
mod lifting;
mod matching;
mod pinning;
mod products;
mod tableau;
mod tasks;

use owl_lsp_matrix::Sort;
use owl_lsp_terms::Term;

pub(crate) use self::branching::BranchHeuristic;
pub(crate) use self::data_values::separate_scarce;
pub(crate) use self::distinctness::deny_if_disjoint;
pub(crate) use self::enumerations::{among, list_members, require_equal_members};
pub(crate) use self::existentials::split;
pub(crate) use self::tableau::{AboxState, IgnoredConcepts, RuleResult, RuleStop, Tableau};
pub(crate) use self::tasks::{run_next_task, run_task};
use super::agenda::NodeTask;
use super::graph::merging::NodeMerge;
use super::graph::{LabelEntry, NodeEdge, NodeOrigin};
use super::ground::{GroundFact, NodeId};
use super::sat::Lit;
use crate::program::ConceptKind;

/// Draws every consequence of the trail that needs no task.
pub(super) fn propagate(tableau: &mut Tableau) -> RuleResult {
    tableau.clauses.reassert_late(&mut tableau.atoms)?;
    while let Some(lit) = tableau.atoms.next_to_propagate() {
        tableau.steps.tick(&tableau.atoms)?;
        tableau.clauses.propagate_literal(&mut tableau.atoms, lit)?;
        apply_literal(tableau, lit)?;
    }
    Ok(())
}

/// Gives a true literal its effect on the graph, unless it has had it.
fn apply_literal(tableau: &mut Tableau, lit: Lit) -> RuleResult {
    let Tableau { atoms, graph, agenda, .. } = tableau;
    let atom = lit.atom();
    let (fact, is_in_graph) = (atoms[atom].fact, atoms[atom].is_in_graph);
    let (a, b) = match fact {
        GroundFact::Concept(_, node) => (node, node),
        GroundFact::Edge(_, a, b) | GroundFact::Equal(a, b) => (a, b),
        GroundFact::Assumption => return Ok(()),
    };
    if !graph.is_live(a) || !graph.is_live(b) {
        return apply_off_graph(tableau, lit, a, b);
    }
    if !lit.is_positive() {
        // A value that a data node must not have narrows it as a range does.
        agenda.recheck_values(graph, a);
        agenda.recheck_values(graph, b);
        return Ok(());
    }
    match fact {
        _ if is_in_graph => Ok(()),
        GroundFact::Concept(concept, node) => {
            concepts::add(tableau, node, LabelEntry { concept, atom })
        }
        GroundFact::Edge(role, from, to) => edges::add(tableau, from, NodeEdge { role, to, atom }),
        GroundFact::Equal(a, b) if a != b => equality::merge(tableau, atom, a, b),
        GroundFact::Equal(..) | GroundFact::Assumption => Ok(()),
    }
}

/// A literal about a merged node moves on, and one that ties an absent node to a live one may
/// bring it in.
fn apply_off_graph(tableau: &mut Tableau, lit: Lit, a: NodeId, b: NodeId) -> RuleResult {
    for node in [a, b] {
        if let Some(merge) = NodeMerge::of_removed(&tableau.graph, node) {
            return Ok(merge.substitute(&mut tableau.graph, &mut tableau.atoms, lit)?);
        }
    }
    for (absent, other) in [(a, b), (b, a)] {
        let graph = &tableau.graph;
        if !graph[absent].is_absent() || !graph.is_live(other) || !lit.is_positive() {
            continue;
        }
        match graph[absent].origin {
            NodeOrigin::Constant(term) => drop(require_constant(tableau, term)?),
            // A Skolem term of the matrix exists once its parent has an edge to it.
            NodeOrigin::Successor(term)
                if tableau.program.is_verbatim && graph.representative(term.parent) == other =>
            {
                tableau.agenda.schedule(graph, NodeTask::Generate, absent);
            }
            NodeOrigin::Successor(term)
                if matches!(graph.kind(term.concept), ConceptKind::AtMost(..)) =>
            {
                pinning::pin(tableau, absent)?;
                activate(tableau, absent)?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Makes an absent node part of the graph, with what is already known of it.
pub(super) fn activate(tableau: &mut Tableau, node: NodeId) -> RuleResult {
    let Tableau { program, graph, agenda, abox, .. } = tableau;
    if !graph[node].is_absent() {
        return Ok(());
    }
    if graph.depends_on_abox(node) {
        abox.require();
    }
    graph.insert(node);
    if graph[node].parent().is_none() || program.is_verbatim || graph[node].sort == Sort::Data {
        concepts::expand(tableau, node)?;
    } else {
        agenda.schedule(graph, NodeTask::BlockOrExpand, node);
    }
    for atom in tableau.graph.assigned_atoms(&tableau.atoms, node) {
        apply_literal(tableau, atom.is(tableau.atoms.holds(atom)))?;
    }
    Ok(())
}

/// The node of a constant. A data value joins the graph at once, an individual with the ABox.
fn require_constant(tableau: &mut Tableau, constant: Term) -> RuleResult<NodeId> {
    let node = tableau.graph.constant(&mut tableau.atoms, constant);
    match tableau.graph[node].sort {
        Sort::Data => activate(tableau, node)?,
        Sort::Object => tableau.abox.require(),
    }
    Ok(node)
}

/// Brings in every individual, on level 0 so that they outlast every query.
pub(super) fn load_abox(tableau: &mut Tableau) -> RuleResult {
    tableau.backtrack(0);
    tableau.abox = AboxState::Loaded;
    let Tableau { program, atoms, graph, .. } = tableau;
    let individuals = program.individuals().into_iter().map(|term| graph.constant(atoms, term));
    for node in individuals.collect::<Vec<_>>() {
        activate(tableau, node)?;
    }
    joins::apply_ground(tableau)
}
