//! What a closed search hands over: the axioms that it used, or the clause instances.

use std::hash::BuildHasher;
use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Budget, Clause, Concept, Function, Grounding, Hint, Instance, Interrupted,
    Literal, Name, Premise, Slot, Source, Term, Terms, Theory,
};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::assignment::{Basis, Derivation, Fact, Lit, Reason};
use super::graph::{NodeId, Origin};
use super::{Outcome, Search};
use crate::program::{ConceptId, Kind, NAMED, Program};

/// The terms that a refutation was about.
#[derive(Clone, Default)]
pub struct Guide(FxHashSet<u64>);

impl Guide {
    pub(super) fn contains(&self, path: u64) -> bool {
        self.0.contains(&path)
    }
}

/// What was enough to close a search.
#[derive(Clone, Default)]
pub struct Core {
    /// In the order in which they were met, going back from the last conflict.
    pub axioms: Vec<Term>,
    pub individuals: Vec<Term>,
    pub guide: Guide,
}

type Inference = (Option<Lit>, Reason);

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

impl Search<'_> {
    pub(super) fn path(&self, origin: Origin) -> u64 {
        match origin {
            Origin::Constant(term) => FxBuildHasher.hash_one(term),
            Origin::Probe => 0,
            Origin::Successor { parent, concept, index } => FxBuildHasher
                .hash_one((self.nodes[parent.index()].path, self.function(concept, index))),
        }
    }

    fn function(&self, concept: ConceptId, index: u64) -> Option<Function> {
        match (self.kind(concept), self.find_extra(concept).map(|extra| &extra.concept)) {
            (_, Some(Concept::Spare(spare))) => Some(Function::Spare(spare.clone())),
            (Kind::Some(wanted, filler), _) => {
                Some(Function::Some { role: self.program.roles.role(wanted.role), filler: *filler })
            }
            (Kind::AtLeast(_, count), _) => Some(Function::Nth(*count, index)),
            _ => None,
        }
    }

    /// The inferences behind a learned clause: its own, and those of the facts that needed no choice.
    fn inferences(&self, learned: u32, done: &mut FxHashSet<Lit>) -> Vec<Inference> {
        let Basis::Learned(derivation) = &self.clauses[learned as usize].basis else {
            return Vec::new();
        };
        let (mut found, mut pending) = (derivation.steps.clone(), derivation.fixed.clone());
        while let Some(lit) = pending.pop() {
            if done.insert(lit) {
                let reason = self.atoms[lit.atom().index()].reason;
                pending.extend(self.premises(Some(lit), reason));
                found.push((Some(lit), reason));
            }
        }
        found
    }

    /// Every inference that the refutation rests on, and the learned clauses among them.
    fn support(&self, last: u32) -> (Vec<Inference>, Vec<u32>) {
        let (mut all, mut learned, mut next) = (Vec::new(), vec![last], 0);
        let (mut known, mut done) = (FxHashSet::from_iter([last]), FxHashSet::default());
        while let Some(&clause) = learned.get(next) {
            next += 1;
            for inference in self.inferences(clause, &mut done) {
                match self.learned_source(inference.1) {
                    Some(id) => learned.extend(known.insert(id).then_some(id)),
                    None => all.push(inference),
                }
            }
        }
        (all, learned)
    }

    fn learned_source(&self, reason: Reason) -> Option<u32> {
        let Reason::Clause(id) = reason else { return None };
        match self.clauses[id as usize].basis {
            Basis::Learned(_) => Some(id),
            Basis::Lifted(source) => Some(source),
            _ => None,
        }
    }

    /// Why the last question was closed. The search must be a tracing one.
    pub fn core(&self) -> Core {
        let (program, mut core) = (self.program, Core::default());
        let (mut roles, mut nodes) = (FxHashSet::default(), FxHashSet::default());
        for (wanted, reason) in self.refutation.map_or_else(Vec::new, |last| self.support(last).0) {
            let rule_source = |rule: u32| program.rules[rule as usize].sources.first().copied();
            core.axioms.extend(match reason {
                Reason::Rule(rule, _) => rule_source(rule),
                Reason::Group { group, .. } | Reason::Apart { group, .. } => {
                    Some(program.groups[group as usize].axiom)
                }
                Reason::Clause(id) => match self.clauses[id as usize].basis {
                    Basis::Rule(rule) => rule_source(rule),
                    Basis::Join(join, _) => Some(program.joins[join as usize].axiom),
                    _ => None,
                },
                _ => None,
            });
            for lit in self.premises(wanted, reason).into_iter().chain(wanted) {
                match self.atoms[lit.atom().index()].fact {
                    Fact::Is(concept, node) => {
                        nodes.insert(node);
                        roles.extend(self.kind(concept).successors().map(|wanted| wanted.role));
                    }
                    Fact::Edge(role, a, b) => {
                        nodes.extend([a, b]);
                        roles.insert(role);
                    }
                    Fact::Equal(a, b) => nodes.extend([a, b]),
                    Fact::Supposition => {}
                }
            }
        }
        core.axioms.extend(program.roles.axioms_above(roles.into_iter()));
        let mut seen = FxHashSet::default();
        core.axioms.retain(|&axiom| seen.insert(axiom));
        for node in nodes {
            let mut next = Some(&self.nodes[node.index()]);
            while let Some(node) = next.filter(|node| core.guide.0.insert(node.path)) {
                if let Origin::Constant(term) = node.origin
                    && node.concepts.contains_key(&NAMED)
                {
                    core.individuals.push(term);
                }
                next = node.parent().map(|parent| &self.nodes[parent.index()]);
            }
        }
        core.individuals.sort_unstable();
        core
    }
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
        let theory = |theory, literals| Instance { source: Source::Theory(theory), literals };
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
                        source: Source::Clause { index, binding },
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
                    source: Source::Pair { index, positions, subject },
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
