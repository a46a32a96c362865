//! Learned clauses that hold of everything, and so spare other nodes the same conflict.
//!
//! A clause about one node holds of any other, unless its derivation used the restriction that
//! made the node or an ancestor. "Lifting" in docs/search.md gives the argument.

use owl_lsp_matrix::Sort;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::{ConceptId, Program, THING};
use crate::search::graph::CompletionGraph;
use crate::search::ground::{
    ClauseBasis, GroundAtoms, GroundClause, GroundClauses, GroundConflict, GroundFact, NodeId,
};
use crate::search::sat::{ClauseId, ClauseStatus, Lit, Lits};

/// Every node with a concept is compared with these, so the oldest make room.
const MOST_FOR_ONE_CONCEPT: usize = 128;
const MOST_LITERALS: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct ConceptLiteral {
    concept: ConceptId,
    is_positive: bool,
}

struct LiftedClause {
    /// One of these is true of every object. Sorted.
    literals: Box<[ConceptLiteral]>,
    /// The learned clause that it came from, and that clause's node.
    learned: ClauseId,
    learned_on: NodeId,
}

impl LiftedClause {
    /// The learned clause as one about any object, if it holds of all.
    fn from_learned(
        graph: &CompletionGraph,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        learned: ClauseId,
    ) -> Option<LiftedClause> {
        let (ground, floor) = (clauses[learned].literals(), clauses[learned].derivation()?.floor);
        let GroundFact::Concept(_, node) = atoms[ground.first()?.atom()].fact else { return None };
        if ground.len() > MOST_LITERALS
            || graph[node].sort == Sort::Data
            || graph[node].is_constant()
            || floor <= graph[node].depth
        {
            return None;
        }
        let generalize = |lit: &Lit| match atoms[lit.atom()].fact {
            GroundFact::Concept(concept, at) if at == node => {
                Some(ConceptLiteral { concept, is_positive: lit.is_positive() })
            }
            _ => None,
        };
        let mut literals = ground.iter().map(generalize).collect::<Option<Box<[_]>>>()?;
        literals.sort_unstable();
        Some(LiftedClause { literals, learned, learned_on: node })
    }

    /// Whether no literal is true of the node, and at most one is open.
    fn is_unit_or_false(&self, graph: &CompletionGraph, atoms: &GroundAtoms, node: NodeId) -> bool {
        let (known, mut open) = (&graph[node].concept_atoms, 0);
        self.literals.iter().all(|literal| {
            let atom = known.get(&literal.concept);
            let value = atom.and_then(|atom| atoms.value(atom.is(literal.is_positive)));
            open += usize::from(value.is_none());
            value != Some(true) && open < 2
        })
    }
}

pub(crate) struct LiftedClauses {
    is_enabled: bool,
    all: Vec<LiftedClause>,
    known: FxHashSet<Box<[ConceptLiteral]>>,
    /// Positions in `all`, by the concepts that may make the clause unit.
    by_trigger: FxHashMap<ConceptId, Vec<u32>>,
}

impl LiftedClauses {
    /// A verbatim search lifts nothing, since a lifted clause is no instance of the matrix.
    pub(super) fn new(program: &Program) -> LiftedClauses {
        LiftedClauses {
            is_enabled: !program.is_verbatim,
            all: Vec::new(),
            known: FxHashSet::default(),
            by_trigger: FxHashMap::default(),
        }
    }

    pub fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    pub fn disable(&mut self) {
        self.is_enabled = false;
    }

    /// Keeps a learned clause for other nodes, if it holds of them.
    pub fn lift(
        &mut self,
        graph: &CompletionGraph,
        atoms: &GroundAtoms,
        clauses: &GroundClauses,
        learned: ClauseId,
    ) {
        if !self.is_enabled {
            return;
        }
        let Some(clause) = LiftedClause::from_learned(graph, atoms, clauses, learned) else {
            return;
        };
        if !self.known.insert(clause.literals.clone()) {
            return;
        }
        let conditions = clause.literals.iter().filter(|it| !it.is_positive).map(|it| it.concept);
        let has_one_at_most = conditions.clone().nth(1).is_none();
        for concept in conditions.chain(has_one_at_most.then_some(THING)) {
            let list = self.by_trigger.entry(concept).or_default();
            if list.len() == MOST_FOR_ONE_CONCEPT {
                list.drain(..MOST_FOR_ONE_CONCEPT / 4);
            }
            list.push(self.all.len() as u32);
        }
        self.all.push(clause);
    }

    /// Draws what the lifted clauses leave no choice about, now that the node has the concept.
    #[inline]
    pub(super) fn apply(
        &self,
        graph: &mut CompletionGraph,
        atoms: &mut GroundAtoms,
        clauses: &mut GroundClauses,
        node: NodeId,
        concept: ConceptId,
    ) -> Result<(), GroundConflict> {
        let Some(list) = self.by_trigger.get(&concept) else { return Ok(()) };
        let triggered = list.iter().map(|&at| &self.all[at as usize]);
        let forced =
            triggered.filter(|it| it.learned_on != node && it.is_unit_or_false(graph, atoms, node));
        for lifted in forced.collect::<Vec<_>>() {
            let ground = |it: &ConceptLiteral| {
                graph.concept_atom(atoms, it.concept, node).is(it.is_positive)
            };
            let literals: Lits = lifted.literals.iter().map(ground).collect();
            let clause =
                || GroundClause { basis: ClauseBasis::Lifted(lifted.learned), home: Some(node) };
            let status = clauses.enforce(atoms, &literals, 0, clause)?;
            debug_assert_eq!(status, ClauseStatus::Satisfied);
        }
        Ok(())
    }
}
