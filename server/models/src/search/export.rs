//! The clause instances that close a matrix, for the prover.

use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Budget, Clause, Concept, Grounding, Hint, Instance, InstanceSource,
    Interrupted, Literal, Name, Premise, Slot, Theory,
};
use owl_lsp_terms::Terms;
use rustc_hash::FxHashMap;

use super::assignment::{Basis, Derivation, Fact, Lit, Reason};
use super::graph::{NodeId, Origin};
use super::trace::Inference;
use super::{Core, Outcome, Search};
use crate::program::{Kind, Program};

/// The instances of `matrix` that close every path, if it has no model. The search does not block,
/// so it may go on until the budget ends if there is one.
pub fn ground(
    terms: Arc<Terms>,
    matrix: &[Clause],
    core: &Core,
    budget: &Budget,
) -> Result<Option<Grounding>, Interrupted> {
    let mut program = Program::verbatim(terms, matrix);
    core.individuals.iter().for_each(|&individual| program.add_individual(individual));
    let mut search = Search::tracing(&program);
    search.guide = Some(&core.guide);
    Ok(match search.consistency(budget)? {
        Outcome::Open => None,
        Outcome::Closed => {
            search.refutation.map(|last| Exporter::new(&search, matrix).export(last))
        }
    })
}

/// Translates a verbatim search's refutation into the matrix's own terms.
struct Exporter<'a> {
    search: &'a Search<'a>,
    matrix: &'a [Clause],
    grounding: Grounding,
    slots: Vec<Option<Slot>>,
    instances: FxHashMap<Instance, usize>,
    learned: FxHashMap<u32, usize>,
    fixed: FxHashMap<Lit, Option<usize>>,
}

impl<'a> Exporter<'a> {
    fn new(search: &'a Search<'a>, matrix: &'a [Clause]) -> Exporter<'a> {
        let slots = vec![None; search.nodes.len()];
        let (instances, learned, fixed) = Default::default();
        Exporter {
            search,
            matrix,
            grounding: Grounding::default(),
            slots,
            instances,
            learned,
            fixed,
        }
    }

    fn export(mut self, last: u32) -> Grounding {
        let search = self.search;
        let mut learned = search.support(last).1;
        learned.sort_unstable();
        for id in learned {
            let clause = &search.clauses[id as usize];
            let Basis::Learned(derivation) = &clause.basis else { continue };
            let Derivation { steps, fixed, .. } = &**derivation;
            let mut from: Vec<Premise> =
                fixed.iter().filter_map(|&lit| self.fixed_hint(lit)).map(Premise::Lemma).collect();
            from.extend(steps.iter().filter_map(|&step| self.premise(step)));
            let hint = self.hint(&clause.literals, from);
            self.learned.insert(id, hint);
        }
        self.grounding
    }

    fn hint(&mut self, clause: &[Lit], from: Vec<Premise>) -> usize {
        let claim = self.conjunction(clause);
        self.grounding.hints.push(Hint { claim, from });
        self.grounding.hints.len() - 1
    }

    /// The hint that shows a literal which needed no choice. One about helpers has none.
    fn fixed_hint(&mut self, goal: Lit) -> Option<usize> {
        let mut pending = vec![goal];
        while let Some(&lit) = pending.last() {
            let reason = self.search.atoms[lit.atom().index()].reason;
            let premises = self.search.premises(Some(lit), reason);
            let before = pending.len();
            pending.extend(premises.iter().filter(|premise| !self.fixed.contains_key(premise)));
            if pending.len() > before {
                continue;
            }
            pending.pop();
            if !self.fixed.contains_key(&lit) {
                let mut from: Vec<Premise> = premises
                    .iter()
                    .filter_map(|premise| self.fixed[premise])
                    .map(Premise::Lemma)
                    .collect();
                from.extend(self.premise((Some(lit), reason)));
                let hint = self.literal(lit).map(|_| self.hint(&[lit], from));
                self.fixed.insert(lit, hint);
            }
        }
        self.fixed[&goal]
    }

    fn premise(&mut self, (wanted, reason): Inference) -> Option<Premise> {
        let search = self.search;
        let theory =
            |theory, literals| Instance { source: InstanceSource::Theory(theory), literals };
        let instance = match reason {
            Reason::Clause(id) => match &search.clauses[id as usize].basis {
                Basis::Learned(..) => return self.learned.get(&id).copied().map(Premise::Lemma),
                Basis::Theory(rule) => {
                    theory(*rule, self.conjunction(&search.clauses[id as usize].literals))
                }
                Basis::Join(join, nodes) => {
                    let index = search.program.joins[*join as usize].clause;
                    let binding: Vec<Slot> = nodes.iter().map(|&node| self.slot(node)).collect();
                    let bind = |literal: &Literal| Literal {
                        atom: literal.atom.map(|slot| binding[slot as usize]),
                        ..*literal
                    };
                    Instance {
                        literals: self.matrix[index].literals.iter().map(bind).collect(),
                        source: InstanceSource::Clause { index, binding },
                    }
                }
                Basis::Rule(_) | Basis::Supposed | Basis::Lifted(_) => return None,
            },
            Reason::Given => {
                let denied = self.literal(!wanted?)?;
                theory(
                    if matches!(denied.atom, Atom::Equal(..)) {
                        Theory::Reflexivity
                    } else {
                        Theory::Named
                    },
                    vec![denied],
                )
            }
            Reason::Forwarded { from, equal } => theory(
                Theory::Substitution,
                vec![self.literal(from)?, self.literal(equal.positive())?, self.literal(!wanted?)?],
            ),
            Reason::Group { group, other } => {
                let pair = [other.positive(), !wanted?];
                let (mut positions, mut subject) = ([0; 2], 0);
                for (position, lit) in positions.iter_mut().zip(pair) {
                    let Fact::Is(concept, node) = search.atoms[lit.atom().index()].fact else {
                        return None;
                    };
                    *position = search.program.concepts[concept.index()]
                        .groups
                        .iter()
                        .find(|it| it.0 == group)?
                        .1 as usize;
                    subject = self.slot(node);
                }
                if pair[0] == pair[1] {
                    let members = &search.program.groups[group as usize].members;
                    positions[1] =
                        members.iter().rposition(|&member| member == members[positions[0]])?;
                }
                let index = search.program.groups[group as usize].clause;
                Instance {
                    source: InstanceSource::Pair { index, positions, subject },
                    literals: vec![self.literal(pair[0])?, self.literal(pair[1])?],
                }
            }
            Reason::Decision
            | Reason::Rule(..)
            | Reason::Push { .. }
            | Reason::Implied(_)
            | Reason::Apart { .. } => {
                return None;
            }
        };
        let number = self.instances.entry(instance).or_insert_with_key(|instance| {
            self.grounding.instances.push(instance.clone());
            self.grounding.instances.len() - 1
        });
        Some(Premise::Instance(*number))
    }

    fn conjunction(&mut self, disjunction: &[Lit]) -> Vec<Literal> {
        disjunction.iter().filter_map(|&lit| self.literal(!lit)).collect()
    }

    fn literal(&mut self, lit: Lit) -> Option<Literal> {
        let search = self.search;
        let atom = match search.atoms[lit.atom().index()].fact {
            Fact::Is(concept, node) => {
                let concept = match (search.find_extra(concept), search.kind(concept)) {
                    (Some(extra), _) => extra.concept.clone(),
                    (_, Kind::Named) => Concept::Named,
                    (_, Kind::Name(name)) => Concept::Name(*name),
                    (_, Kind::Values(signed, _)) => Concept::Name(Name::Values(*signed)),
                    (_, Kind::AtLeast(_, count)) => Concept::AtLeast(*count),
                    (_, Kind::AtMost(_, count)) => Concept::AtMost(*count),
                    (_, Kind::Nominal(constant)) => {
                        let atom = Atom::equal(
                            self.slot(node),
                            self.slot(*search.constants.get(constant)?),
                        );
                        return Some(Literal { positive: lit.is_positive(), atom });
                    }
                    _ => return None,
                };
                Atom::Is(concept, self.slot(node))
            }
            Fact::Edge(role, from, to) => {
                search.program.roles.role(role).atom(self.slot(from), self.slot(to))
            }
            Fact::Equal(a, b) => Atom::equal(self.slot(a), self.slot(b)),
            Fact::Supposition => return None,
        };
        Some(Literal { positive: lit.is_positive(), atom })
    }

    fn slot(&mut self, node: NodeId) -> Slot {
        let nodes = &self.search.nodes;
        let unnamed = |node: &NodeId| self.slots[node.index()].is_none();
        let line: Vec<NodeId> = std::iter::successors(Some(node), |it| nodes[it.index()].parent())
            .take_while(unnamed)
            .collect();
        for node in line.into_iter().rev() {
            self.slots[node.index()] = Some(self.grounding.terms.len() as Slot);
            self.grounding.terms.push(match nodes[node.index()].origin {
                Origin::Constant(term) => Argument::Constant(term),
                Origin::Probe => Argument::Anything,
                Origin::Successor { parent, concept, index } => {
                    match (self.search.function(concept, index), self.slots[parent.index()]) {
                        (Some(function), Some(parent)) => Argument::Apply(function, parent),
                        _ => Argument::Anything,
                    }
                }
            });
        }
        self.slots[node.index()].unwrap_or(0)
    }
}
