//! What a closed search rests on: its axioms, and the terms that it was about.

use std::hash::BuildHasher;

use owl_lsp_matrix::{Concept, Function};
use owl_lsp_terms::Term;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Search;
use super::assignment::{Basis, Fact, Lit, Reason};
use super::graph::Origin;
use crate::program::{ConceptId, Kind, NAMED};

/// The terms that a refutation was about.
#[derive(Clone, Default)]
pub struct Guide {
    terms: FxHashSet<u64>,
    /// Those with a restriction on a composite role.
    anchors: FxHashSet<u64>,
}

/// Among fewer terms, every chain is cheap to follow.
const MANY_TERMS: usize = 40;

impl Guide {
    pub(super) fn contains(&self, path: u64) -> bool {
        self.terms.contains(&path)
    }

    pub(super) fn is_anchor(&self, path: u64) -> bool {
        self.anchors.contains(&path)
    }

    pub(super) fn is_long(&self) -> bool {
        self.terms.len() > MANY_TERMS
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

pub(super) type Inference = (Option<Lit>, Reason);

impl Search<'_> {
    pub(super) fn path(&self, origin: Origin) -> u64 {
        match origin {
            Origin::Constant(term) => FxBuildHasher.hash_one(term),
            Origin::Probe => 0,
            Origin::Successor { parent, concept, index } => FxBuildHasher
                .hash_one((self.nodes[parent.index()].path, self.function(concept, index))),
        }
    }

    pub(super) fn function(&self, concept: ConceptId, index: u64) -> Option<Function> {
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
    pub(super) fn support(&self, last: u32) -> (Vec<Inference>, Vec<u32>) {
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
                        if matches!(reason, Reason::Rule(..) | Reason::Clause(_))
                            && program
                                .concepts
                                .get(concept.index())
                                .is_some_and(|it| it.spans_paths)
                        {
                            core.guide.anchors.insert(self.nodes[node.index()].path);
                        }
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
            while let Some(node) = next.filter(|node| core.guide.terms.insert(node.path)) {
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
