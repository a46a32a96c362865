//! The copy rule: makes the ground copies that an open path does not cross yet.
//!
//! A path picks one false literal from each copy. Atoms are false unless a negated literal on the
//! path needs them true, so only a copy whose positive literals all hold is worth making.

use std::collections::VecDeque;

use owl_lsp_matrix::{Argument, Budget, Function, InstanceSource, Interrupted, Slot, Sort};
use rustc_hash::FxHashMap;

use super::Meter;
use super::blocking::Blocking;
use super::facts::{Facts, orientations, unify};
use super::ground::{Fact, Ground, Predicate, Signed};
use super::rules::{Action, Rule, Rules, UNBOUND};
use super::theories::Theories;

#[derive(Clone, Copy)]
pub(super) enum Guide<'a> {
    /// Follow the path, which says for each literal whether it is on it, and keep the copies.
    Path { path: &'a [bool], level: usize },
    /// Follow these facts with stand-ins for the blocked terms. That makes no true copies.
    Fold(&'a Crossing),
}

/// A way through every copy that blocking allows.
pub(super) struct Crossing {
    facts: Facts,
    pub blocking: Blocking,
    /// Whether the theories were followed in full.
    pub is_whole: bool,
}

/// A function's result that is wanted unless one of some facts comes to hold.
pub(super) struct Demand {
    pub function: Function,
    pub argument: Slot,
    pub unless: Vec<Fact>,
}

pub(super) struct Copying<'a, 'g> {
    pub rules: &'a Rules,
    pub ground: &'a mut Ground<'g>,
    guide: Guide<'a>,
    pub meter: Meter<'a>,
    pub facts: Facts,
    pub theories: Theories,
    /// The terms in use, oldest first.
    terms: Vec<Slot>,
    /// Copies that can be crossed in more than one place. They wait until nothing is forced.
    choices: VecDeque<(InstanceSource, Vec<Signed>)>,
    pub demands: Vec<Demand>,
    /// For an `any_two` clause and a subject, the first literal that holds.
    members: FxHashMap<(usize, Slot), (usize, Fact)>,
    /// Results that only the folded model needs.
    late_results: FxHashMap<Function, Slot>,
    /// Some copy cannot be crossed.
    stuck: bool,
}

impl<'a, 'g> Copying<'a, 'g> {
    pub fn new(
        rules: &'a Rules,
        ground: &'a mut Ground<'g>,
        guide: Guide<'a>,
        budget: &'a Budget,
    ) -> Self {
        Copying {
            rules,
            ground,
            guide,
            meter: Meter { budget, steps: 0 },
            facts: Facts::default(),
            theories: Theories::default(),
            terms: Vec::new(),
            choices: VecDeque::new(),
            demands: Vec::new(),
            members: FxHashMap::default(),
            late_results: FxHashMap::default(),
            stuck: false,
        }
    }

    /// `None` if some copy cannot be crossed. When following a path, that copy is a new one.
    pub fn run(mut self) -> Result<Option<Crossing>, Interrupted> {
        let rules = self.rules;
        rules.constants.iter().for_each(|&constant| self.introduce(constant));
        for rule in rules.rules.iter().filter(|rule| rule.body.is_empty()) {
            self.apply(rule, rule.binding.clone())?;
        }
        if let Guide::Fold(tree) = self.guide {
            // Starting from what the tree chose keeps the order of copies from changing a choice.
            let kept = |fact: &&Fact| !fact.slots.iter().any(|&term| tree.blocking.blocks(term));
            for &fact in tree.facts.list.iter().filter(kept) {
                self.facts.add(fact);
            }
        }
        let mut seen = 0;
        loop {
            self.meter.step(self.facts.list.len().max(self.ground.copies.len()))?;
            if let Some(&fact) = self.facts.list.get(seen) {
                seen += 1;
                self.follow(fact)?;
            } else if let Some((source, literals)) = self.choices.pop_front() {
                self.cross(source, &literals);
            } else if self.stuck {
                return Ok(None);
            } else {
                self.meter.budget.check()?;
                self.check_theories()?;
                if seen == self.facts.list.len() && self.choices.is_empty() && !self.stuck {
                    let blocking = self.meet_demands();
                    if seen == self.facts.list.len() && !self.stuck {
                        return Ok(Some(Crossing {
                            facts: self.facts,
                            blocking,
                            is_whole: !self.theories.cut_short,
                        }));
                    }
                }
            }
        }
    }

    pub fn introduce(&mut self, term: Slot) {
        let exists = self.ground.fact_of(Predicate::Exists(self.ground.sort(term)), term, term);
        if !self.facts.holds(exists) {
            self.facts.add(exists);
            self.terms.push(term);
        }
    }

    fn follow(&mut self, fact: Fact) -> Result<(), Interrupted> {
        let (rules, [a, b]) = (self.rules, fact.slots);
        for constant in [UNBOUND, a].into_iter().chain((a != b).then_some(b)) {
            for &(rule, position) in
                rules.index.get(&(fact.predicate, constant)).into_iter().flatten()
            {
                let rule = &rules.rules[rule];
                for binding in orientations(fact)
                    .filter_map(|terms| unify(&rule.binding, rule.body[position], terms))
                {
                    self.apply(rule, binding)?;
                }
            }
        }
        self.follow_theories(fact);
        Ok(())
    }

    fn apply(&mut self, rule: &Rule, partial: Vec<Slot>) -> Result<(), Interrupted> {
        let mut stack = vec![partial];
        while let Some(binding) = self.facts.next_match(rule, &mut stack, &mut self.meter)? {
            self.meter.step(self.choices.len().max(self.demands.len()))?;
            let bind = |fact: &Fact| fact.map(|slot| binding[slot as usize]);
            match rule.action {
                Action::Copy(index, ref literals) => {
                    let literals =
                        literals.iter().map(|(positive, fact)| (*positive, bind(fact))).collect();
                    self.copy(InstanceSource::Clause { index, binding }, literals);
                }
                Action::Apply(ref function, slot) => {
                    let (function, unless) =
                        (function.clone(), rule.heads.iter().map(bind).collect());
                    self.demands.push(Demand {
                        function,
                        argument: binding[slot as usize],
                        unless,
                    });
                }
                Action::Member { index, position } => {
                    let (subject, fact) = (binding[0], bind(&rule.body[0]));
                    let (other, first) =
                        *self.members.entry((index, subject)).or_insert((position, fact));
                    if other != position {
                        let source =
                            InstanceSource::Pair { index, positions: [other, position], subject };
                        self.copy(source, vec![(true, first), (true, fact)]);
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes a copy whose positive literals all hold.
    pub fn copy(&mut self, source: InstanceSource, literals: Vec<Signed>) {
        if literals.iter().filter(|literal| !literal.0).count() <= 1 {
            self.cross(source, &literals);
        } else if !self.is_crossed(&literals) {
            self.choices.push_back((source, literals));
        }
    }

    fn is_crossed(&self, literals: &[Signed]) -> bool {
        literals.iter().any(|&(positive, fact)| !positive && self.facts.holds(fact))
    }

    fn cross(&mut self, source: InstanceSource, literals: &[Signed]) {
        if self.is_crossed(literals) {
            return;
        }
        let mut heads = literals.iter().filter(|literal| !literal.0).map(|literal| literal.1);
        let chosen = match self.guide {
            Guide::Path { path, .. } => {
                self.ground.add_copy(source, literals);
                let on_path = |literal| {
                    self.ground.code(literal).is_some_and(|code| path.get(code) == Some(&true))
                };
                heads
                    .clone()
                    .find(|&head| on_path((false, head)))
                    .or_else(|| heads.find(|&head| !on_path((true, head))))
            }
            // An edge to a stand-in is new, where the tree had one to the blocked term.
            Guide::Fold(tree) => heads.min_by_key(|&head| {
                let is_edge =
                    matches!(self.ground.predicates.get(head.predicate), Predicate::Related(..));
                (!tree.facts.holds(head), !is_edge)
            }),
        };
        match chosen {
            Some(head) => self.facts.add(head),
            None => self.stuck = true,
        }
    }

    fn meet_demands(&mut self) -> Blocking {
        let blocking = match self.guide {
            Guide::Path { level, .. } => {
                Blocking::new(&self.terms, &self.facts, self.ground, level)
            }
            Guide::Fold(_) => Blocking::default(),
        };
        for demand in std::mem::take(&mut self.demands) {
            if blocking.blocks(demand.argument) {
                self.demands.push(demand);
            } else if !demand.unless.iter().any(|&fact| self.facts.holds(fact)) {
                let result = self.result(&demand.function, demand.argument);
                self.introduce(result);
                self.facts.add(self.ground.fact_of(
                    Predicate::Image(demand.function),
                    demand.argument,
                    result,
                ));
            }
        }
        blocking
    }

    fn result(&mut self, function: &Function, argument: Slot) -> Slot {
        let term = self.ground.terms.number(Argument::Apply(function.clone(), argument));
        match self.guide {
            Guide::Fold(tree) if self.ground.sort(term) == Sort::Object => {
                if tree.facts.about(term).is_empty() {
                    let late = *self.late_results.entry(function.clone()).or_insert(term);
                    tree.blocking.first_result(function).unwrap_or(late)
                } else {
                    tree.blocking.stand_in(term)
                }
            }
            _ => term,
        }
    }
}
