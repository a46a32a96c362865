//! Translates a verbatim search's refutation into instances of the matrix, for the prover.

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Grounding, Hint, Instance, InstanceSource, Literal, Name,
    Premise, Slot, Theory,
};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::trace::RefutationTrace;
use crate::program::{ConceptKind, DisjointnessId, JoinId};
use crate::search::graph::{NodeOrigin, SuccessorTerm};
use crate::search::ground::{ClauseBasis, GroundFact, GroundInference, NodeId, RuleInstance};
use crate::search::sat::{ClauseId, Lit, SatReason};

/// `matrix` is what the search's program was made from.
pub(crate) fn export_grounding(trace: &RefutationTrace, matrix: &[Clause]) -> Grounding {
    let naming = |(index, clause): (usize, &Clause)| Some((clause.named_individual()?, index));
    let mut exporter = GroundingExporter {
        trace,
        matrix,
        naming_clauses: matrix.iter().enumerate().filter_map(naming).collect(),
        grounding: Grounding::default(),
        slots: vec![None; trace.graph.node_count()],
        instances: FxHashMap::default(),
        learned_hints: FxHashMap::default(),
        fixed_hints: FxHashMap::default(),
    };
    let mut learned = trace.support().learned;
    learned.sort_unstable();
    learned.into_iter().for_each(|id| exporter.add_learned(id));
    exporter.grounding
}

struct GroundingExporter<'a> {
    trace: &'a RefutationTrace<'a>,
    matrix: &'a [Clause],
    /// Where each individual's naming clause stands in the matrix.
    naming_clauses: FxHashMap<Term, usize>,
    grounding: Grounding,
    /// Where each node, instance, learned clause and fixed literal stands in the grounding.
    slots: Vec<Option<Slot>>,
    instances: FxHashMap<Instance, usize>,
    learned_hints: FxHashMap<ClauseId, usize>,
    fixed_hints: FxHashMap<Lit, Option<usize>>,
}

impl GroundingExporter<'_> {
    /// The learned clauses that this one rests on must have been added.
    fn add_learned(&mut self, id: ClauseId) {
        let clause = &self.trace.clauses[id];
        let Some(derivation) = clause.derivation() else { return };
        let fixed = derivation.fixed.iter().filter_map(|&lit| self.fixed_hint(lit));
        let mut from: Vec<Premise> = fixed.map(Premise::Lemma).collect();
        from.extend(derivation.inferences.iter().filter_map(|&it| self.premise(it)));
        let hint = self.hint(clause.literals(), from);
        self.learned_hints.insert(id, hint);
    }

    fn hint(&mut self, clause: &[Lit], from: Vec<Premise>) -> usize {
        let claim = self.conjunction(clause);
        self.grounding.hints.push(Hint { claim, from });
        self.grounding.hints.len() - 1
    }

    /// The hint that shows a literal which needed no decision. One about helpers has none.
    fn fixed_hint(&mut self, goal: Lit) -> Option<usize> {
        let mut pending = vec![goal];
        while let Some(&lit) = pending.last() {
            let inference = self.trace.atoms.inference(lit);
            let premises = self.trace.premises(inference);
            let before = pending.len();
            pending.extend(premises.iter().filter(|it| !self.fixed_hints.contains_key(it)));
            if pending.len() > before {
                continue;
            }
            pending.pop();
            if !self.fixed_hints.contains_key(&lit) {
                let hints = premises.iter().filter_map(|premise| self.fixed_hints[premise]);
                let mut from: Vec<Premise> = hints.map(Premise::Lemma).collect();
                from.extend(self.premise(inference));
                let hint = self.literal(lit).map(|_| self.hint(&[lit], from));
                self.fixed_hints.insert(lit, hint);
            }
        }
        self.fixed_hints[&goal]
    }

    fn premise(&mut self, inference: GroundInference) -> Option<Premise> {
        if let SatReason::Clause(id) = inference.reason
            && self.trace.clauses[id].derivation().is_some()
        {
            return self.learned_hints.get(&id).copied().map(Premise::Lemma);
        }
        let instance = self.instance(inference)?;
        let number = self.instances.entry(instance).or_insert_with_key(|instance| {
            self.grounding.instances.push(instance.clone());
            self.grounding.instances.len() - 1
        });
        Some(Premise::Instance(*number))
    }

    /// The inferences that only a compiled program makes have none.
    fn instance(
        &mut self,
        GroundInference { conclusion, reason }: GroundInference,
    ) -> Option<Instance> {
        let theory =
            |theory, literals| Some(Instance { source: InstanceSource::Theory(theory), literals });
        match reason {
            SatReason::Clause(id) => {
                let clause = &self.trace.clauses[id];
                match &clause.payload()?.basis {
                    ClauseBasis::Theory(rule) => theory(*rule, self.conjunction(clause.literals())),
                    ClauseBasis::Join(join, nodes) => Some(self.join_instance(*join, nodes)),
                    ClauseBasis::NodeRule(_) | ClauseBasis::Query | ClauseBasis::Lifted(_) => None,
                }
            }
            SatReason::Given => {
                let denied = self.literal(!conclusion?)?;
                match denied.atom {
                    Atom::Is(Concept::Named, slot) => self.naming_instance(slot, denied),
                    _ => theory(Theory::Reflexivity, vec![denied]),
                }
            }
            SatReason::Rule(RuleInstance::Substitution { from, equal }) => {
                let (from, equal) = (self.literal(from)?, self.literal(equal.positive())?);
                theory(Theory::Substitution, vec![from, equal, self.literal(!conclusion?)?])
            }
            SatReason::Rule(RuleInstance::Disjoint { disjointness, other }) => {
                self.pair_instance(disjointness, [other.positive(), !conclusion?])
            }
            SatReason::Decision | SatReason::Rule(_) => None,
        }
    }

    fn naming_instance(&self, slot: Slot, denied: Literal) -> Option<Instance> {
        let Argument::Constant(individual) = self.grounding.terms[slot as usize] else {
            return None;
        };
        let index = *self.naming_clauses.get(&individual)?;
        let source = InstanceSource::Clause { index, binding: vec![slot] };
        Some(Instance { source, literals: vec![denied] })
    }

    fn join_instance(&mut self, join: JoinId, nodes: &[NodeId]) -> Instance {
        let index = self.trace.graph.program().joins[join].clause;
        let binding: Vec<Slot> = nodes.iter().map(|&node| self.slot(node)).collect();
        let bind = |literal: &Literal| Literal {
            atom: literal.atom.map(|slot| binding[slot as usize]),
            ..*literal
        };
        let literals = self.matrix[index].literals.iter().map(bind).collect();
        Instance { source: InstanceSource::Clause { index, binding }, literals }
    }

    fn pair_instance(&mut self, id: DisjointnessId, pair: [Lit; 2]) -> Option<Instance> {
        let program = self.trace.graph.program();
        let (mut positions, mut subject) = ([0; 2], 0);
        for (position, lit) in positions.iter_mut().zip(pair) {
            let GroundFact::Concept(concept, node) = self.trace.atoms[lit.atom()].fact else {
                return None;
            };
            *position = program.concepts[concept].position_in(id)?;
            subject = self.slot(node);
        }
        let disjointness = program.disjointness(id);
        if pair[0] == pair[1] {
            let members = &disjointness.members;
            positions[1] = members.iter().rposition(|&member| member == members[positions[0]])?;
        }
        Some(Instance {
            source: InstanceSource::Pair { index: disjointness.clause, positions, subject },
            literals: vec![self.literal(pair[0])?, self.literal(pair[1])?],
        })
    }

    fn conjunction(&mut self, disjunction: &[Lit]) -> Vec<Literal> {
        disjunction.iter().filter_map(|&lit| self.literal(!lit)).collect()
    }

    fn literal(&mut self, lit: Lit) -> Option<Literal> {
        let graph = self.trace.graph;
        let atom = match self.trace.atoms[lit.atom()].fact {
            GroundFact::Concept(concept, node) => {
                let concept = match (graph.vocabulary().auxiliary(concept), graph.kind(concept)) {
                    (Some(auxiliary), _) => auxiliary.concept.clone(),
                    (_, ConceptKind::Named) => Concept::Named,
                    (_, ConceptKind::Name(name)) => Concept::Name(*name),
                    (_, ConceptKind::Values(signed, _)) => Concept::Name(Name::Values(*signed)),
                    (_, ConceptKind::AtLeast(_, count)) => Concept::AtLeast(*count),
                    (_, ConceptKind::AtMost(_, count)) => Concept::AtMost(*count),
                    (_, ConceptKind::Nominal(term)) => {
                        let atom =
                            Atom::equal(self.slot(node), self.slot(graph.find_constant(*term)?));
                        return Some(Literal { positive: lit.is_positive(), atom });
                    }
                    _ => return None,
                };
                Atom::Is(concept, self.slot(node))
            }
            GroundFact::Edge(role, from, to) => {
                graph.program().roles.role(role).atom(self.slot(from), self.slot(to))
            }
            GroundFact::Equal(a, b) => Atom::equal(self.slot(a), self.slot(b)),
            GroundFact::Assumption => return None,
        };
        Some(Literal { positive: lit.is_positive(), atom })
    }

    /// The node's term in the grounding, which is added after those of its ancestors.
    fn slot(&mut self, node: NodeId) -> Slot {
        let graph = self.trace.graph;
        let ancestry = std::iter::successors(Some(node), |&it| graph[it].parent());
        let missing: Vec<NodeId> =
            ancestry.take_while(|it| self.slots[it.index()].is_none()).collect();
        for node in missing.into_iter().rev() {
            self.slots[node.index()] = Some(self.grounding.terms.len() as Slot);
            self.grounding.terms.push(match graph[node].origin {
                NodeOrigin::Constant(term) => Argument::Constant(term),
                NodeOrigin::Fresh => Argument::Anything,
                NodeOrigin::Successor(SuccessorTerm { parent, concept, index }) => {
                    let function = graph.vocabulary().skolem_function(concept, index);
                    match (function, self.slots[parent.index()]) {
                        (Some(function), Some(parent)) => Argument::Apply(function, parent),
                        _ => Argument::Anything,
                    }
                }
            });
        }
        self.slots[node.index()].unwrap_or(0)
    }
}
